"""The files in the folders that are given for marking. Listing them reads none."""

import io
import os
import re
import stat
import time
from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
from pathlib import Path
from typing import BinaryIO, NamedTuple

from coursework.common.errors import InputError, Message, located
from coursework.common.files import read_bytes, system_error
from coursework.common.folders import MANIFEST
from coursework.tables.archives import LITTER, MAX_FILES
from coursework.tables.reading import MAX_BYTES

RECEIPT_FOLDER = re.compile(r"(?P<time>\d{4}-\d\d-\d\d_\d\d-\d\d-\d\d\.\d{6})-(?P<receipt>[0-9a-f]{8})")
"""The name of the folder of one hand-in, inside its student's folder."""
RECEIPT_TIME = "%Y-%m-%d_%H-%M-%S.%f"
DRAFT_PREFIX = ".unfinished-"
ATTACHED = "-attached"
_NUMBERING = re.compile(rf"\d\d(?P<attached>{ATTACHED})? ")
"""What starts the name of a file in a hand-in: `01 answers.csv`, or `02-attached report.docx` if it is not to be marked."""
_SMALL = 100_000
_SETTLING_NS = 2_000_000_000
"""The coarsest clock of a file system, FAT's, ticks every two seconds."""


class Status(NamedTuple):
    size: int = 0
    modified_ns: int = 0
    changed_ns: int = 0
    """When it was last written, moved or copied here. On Windows, when it was created or copied here."""

    @property
    def is_settled(self) -> bool:
        """Whether another edit is sure to change this status. A large file takes longer to write than one tick."""
        return self.size > _SMALL or time.time_ns() - self.changed_ns > _SETTLING_NS


class File(NamedTuple):
    name: str
    """For messages."""
    inner: str
    """Its path inside the folder that was given."""
    path: str = ""
    """On disk, with no link or `..` in it. An upload has none."""
    status: Status = Status()
    receipt: str = ""
    """The name of its folder, if it came through a student's link."""
    owner: str = ""
    """The name of that student's folder."""
    data: bytes | None = None
    """An upload's content."""
    time: datetime | None = None
    """An upload's own time, if the browser told it."""

    @property
    def _numbering(self) -> re.Match[str] | None:
        return _NUMBERING.match(os.path.basename(self.path)) if self.receipt else None

    @property
    def is_attached(self) -> bool:
        """Whether its student sent it for people to read. It is then no attempt, whatever it holds."""
        return bool(self._numbering and self._numbering["attached"])

    @property
    def own_name(self) -> str:
        """Its name as its sender knows it, with no folder and no numbering."""
        name = self.name.rpartition("/")[2]
        return name.removeprefix(self._numbering[0]) if self._numbering else name

    def open(self) -> BinaryIO:
        if self.data is not None:
            return io.BytesIO(self.data)
        try:
            return open(self.path, "rb")
        except (OSError, UnicodeEncodeError) as error:
            raise InputError("errors.cannot_read", cause=system_error(error)) from None


def upload(name: str, data: bytes, time: datetime | None = None) -> File:
    return File(name, name, data=data, time=time)


def printable(name: str) -> str:
    """Return as text a name that another unpacker left in a Russian code page."""
    if name.isascii():
        return name
    raw = os.fsencode(name)
    try:
        return raw.decode()
    except UnicodeError:
        return raw.decode("cp866")


def list_paths(paths: Iterable[Path], skip: Iterable[Path] = ()) -> list[File]:
    """Return each file once. A path that does not exist is an error; any other trouble waits until a file is read."""
    skipped = {os.path.realpath(path) for path in skip}
    files: dict[str, File] = {}
    for path in paths:
        if not path.exists():
            raise InputError("errors.cannot_read", cause=Message("errors.system.missing")).at(str(path))
        name = printable(path.as_posix())
        if path.is_dir():
            listed = list_folder(path, name, skipped)
        elif path.is_file():
            real = path.resolve()
            listed = [] if _lies_in(real, skipped) else [_file(name, printable(path.name), str(real), real.stat())]
        else:  # A pipe can be read only once.
            with located(str(path)):
                listed = [upload(name, read_bytes(path, MAX_BYTES), datetime.now().astimezone())]
        for file in listed:
            files.setdefault(file.path or file.name, file)
    return list(files.values())


def list_folder(folder: Path, name: str, skipped: Collection[str] = (), receipts: bool = True) -> list[File]:
    """`name` is what messages call the folder. `skipped` are the real paths of files and folders to leave out.

    Without `receipts`, so are the hand-ins that came through links.
    """
    real = folder.resolve()
    if _lies_in(real, skipped):
        return []
    prefix = "" if name == "." else name.rstrip("/") + "/"
    files = []
    for file in _walk(str(real), prefix, "", skipped, receipts):
        files.append(file)
        if len(files) > MAX_FILES:
            raise InputError("errors.archive.files", limit=float(MAX_FILES)).at(name)
    return files


def _lies_in(real: Path, places: Collection[str]) -> bool:
    return any(str(place) in places for place in (real, *real.parents))


def _walk(folder: str, prefix: str, inner: str, skipped: Collection[str], receipts: bool) -> Iterator[File]:
    try:
        with os.scandir(folder) as listing:
            entries = {entry.name: entry for entry in listing}
    except FileNotFoundError:
        return
    except OSError:
        yield File(prefix + inner, inner, folder)  # Reading it will say why it can't be read.
        return
    # A folder of our own output is not a folder of submissions.
    if inner and MANIFEST in entries:
        return
    subfolders = []
    for name, entry in sorted(entries.items()):
        if entry.path in skipped or name == MANIFEST or name.startswith(DRAFT_PREFIX) or LITTER.fullmatch(name):
            continue
        own = inner + printable(name)
        if entry.is_dir(follow_symlinks=False):
            if receipts or not RECEIPT_FOLDER.fullmatch(name):
                subfolders.append((entry.path, own + "/"))
            continue
        try:
            status = entry.stat()
        except OSError:
            yield File(prefix + own, own, entry.path)
            continue
        path = os.path.realpath(entry.path) if entry.is_symlink() else entry.path
        if stat.S_ISREG(status.st_mode) and path not in skipped:
            yield _file(prefix + own, own, path, status)
    for path, own in subfolders:
        yield from _walk(path, prefix, own, skipped, receipts)


def _file(name: str, inner: str, path: str, status: os.stat_result) -> File:
    known = Status(status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    *_, owner, folder, _ = ["", *path.rsplit(os.sep, 3)]
    if RECEIPT_FOLDER.fullmatch(folder):
        return File(name, inner, path, known, folder, printable(owner))
    return File(name, inner, path, known)
