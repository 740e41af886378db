"""The files that were handed in: from paths, folders and ZIP archives. Nothing is unpacked to disk."""

import contextlib
import io
import os
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path

from coursework.common.errors import InputError, Message, located
from coursework.common.files import read_bytes
from coursework.common.folders import MANIFEST
from coursework.tables.reading import MAX_BYTES

MAX_ARCHIVE_BYTES = 500_000_000
MAX_UNPACKED = 1_000_000_000
MAX_FILES = 50_000
MAX_NESTING = 2
_LITTER = re.compile(r"__MACOSX|\.DS_Store|Thumbs\.db|desktop\.ini|~\$.*|\._.*|\.~lock\..*|\.git", re.IGNORECASE)
_MOODLE = re.compile(r"(?P<prefix>(?P<name>[^/]+?)_(?P<id>\d+)_assignsubmission_[a-z]+)_?(?:/|_|$)(?P<rest>.*)")
_CANVAS = re.compile(r"(?P<name>[^\W\d_][^/_]*)(?:_LATE)?_(?P<id>\d+)_\d+_(?P<rest>[^/]+)", re.IGNORECASE)


@dataclass(frozen=True)
class Sender:
    """Who a learning system says handed the file in. Its `id` is that system's own, and no record-book number."""

    name: str
    id: str
    folder: str = ""
    """Moodle's folder for this student, in which feedback goes back."""


@dataclass(frozen=True)
class Source:
    name: str
    """For messages: `group.zip/Student 01/answers.csv`."""
    inner: str
    """Its path inside the folder or archive."""
    time: datetime
    read: Callable[[], bytes]

    @property
    def sender(self) -> Sender | None:
        return self._parts()[0]

    @property
    def own_path(self) -> str:
        """The part of its path that the student chose."""
        return self._parts()[1]

    def _parts(self) -> tuple[Sender | None, str]:
        if found := _MOODLE.search(self.name.replace("\\", "/")):
            slash = found.string[found.end("prefix") :].startswith("_/")
            return Sender(found["name"], found["id"], found["prefix"] + "_" * slash), found["rest"]
        if found := _CANVAS.fullmatch(self.inner.rpartition("/")[2]):
            return Sender(found["name"], found["id"]), found["rest"]
        return None, self.inner


def from_paths(paths: Iterable[Path], skip: Iterable[Path] = ()) -> list[Source]:
    """A path that does not exist is an error. Any other trouble waits in its Source, to be raised by `read`."""
    seen, budget, found = {path.resolve() for path in skip}, _Budget(), []
    for path in paths:
        if not path.exists():
            raise InputError("errors.cannot_read", cause=Message("errors.system.missing")).at(str(path))
        for file in _walk(path) if path.is_dir() else [path]:
            if (real := file.resolve()) in seen:
                continue
            seen.add(real)
            inner = file.relative_to(path).as_posix() if path.is_dir() else file.name
            time = datetime.fromtimestamp(file.lstat().st_mtime)
            limit = MAX_ARCHIVE_BYTES if _is_archive(file.name) else MAX_BYTES
            with located(str(path)):
                found += _opened(
                    Source(_printable(file.as_posix()), _printable(inner), time, partial(read_bytes, file, limit)),
                    budget,
                    0,
                )
    return found


def from_uploads(files: Iterable[tuple[str, bytes]]) -> list[Source]:
    now, budget = datetime.now(), _Budget()
    return [
        source for name, data in files for source in _opened(Source(name, name, now, partial(bytes, data)), budget, 0)
    ]


def _printable(name: str) -> str:
    """A name that another unpacker left in a Russian code page, as text."""
    raw = os.fsencode(name)
    try:
        return raw.decode()
    except UnicodeError:
        return raw.decode("cp866")


def _walk(folder: Path) -> Iterator[Path]:
    """A folder of our own output inside it is not a folder of submissions."""
    for root, folders, files in os.walk(folder):
        folders[:] = sorted(f for f in folders if not _LITTER.fullmatch(f) and not Path(root, f, MANIFEST).exists())
        paths = (Path(root, name) for name in sorted(files) if not _LITTER.fullmatch(name) and name != MANIFEST)
        yield from (path for path in paths if path.is_file() or not path.exists())


@dataclass
class _Budget:
    files: int = MAX_FILES
    unpacked: int = MAX_UNPACKED


def _is_archive(name: str) -> bool:
    return name.lower().endswith(".zip")


def _failing(error: InputError) -> bytes:
    raise error


def _opened(source: Source, budget: _Budget, depth: int) -> list[Source]:
    budget.files -= 1
    if budget.files < 0:
        raise InputError("errors.archive.files", limit=float(MAX_FILES))
    if not _is_archive(source.name):
        return [source]
    try:
        members = _members(source, budget, depth)
    except InputError as error:
        return [Source(source.name, source.inner, source.time, partial(_failing, error))]
    return [found for member in members for found in _opened(member, budget, depth + 1)]


def _members(source: Source, budget: _Budget, depth: int) -> list[Source]:
    if depth >= MAX_NESTING:
        raise InputError("errors.archive.nested")
    data = source.read()
    if data.count(b"PK\x01\x02") > 2 * budget.files + 1000:
        raise InputError("errors.archive.files", limit=float(MAX_FILES))
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
        raise InputError("errors.table.damaged") from None
    named = [(_member_name(info), info) for info in archive.infolist() if not info.is_dir()]
    named = [(name, info) for name, info in named if not any(map(_LITTER.fullmatch, name.split("/")))]
    # A member past the limit for one file is never read, so it costs nothing.
    size = sum(info.file_size for _, info in named if info.file_size <= MAX_BYTES)
    if len(named) > budget.files:
        raise InputError("errors.archive.files", limit=float(MAX_FILES))
    if size > budget.unpacked:
        raise InputError("errors.table.unpacked", megabytes=MAX_UNPACKED / 1e6)
    if not named:
        raise InputError("errors.table.empty")
    budget.unpacked -= size
    prefix = source.inner[:-4] + "/" if depth or "/" in source.inner or len(named) == 1 else ""
    return [
        Source(f"{source.name}/{name}", prefix + name, _member_time(info, source.time), partial(_unpack, archive, info))
        for name, info in sorted(named, key=lambda pair: pair[0])
    ]


def _member_name(info: zipfile.ZipInfo) -> str:
    name = info.filename
    if not info.flag_bits & 0x800:
        with contextlib.suppress(UnicodeError):
            raw = name.encode("cp437")
            name = raw.decode("cp866")
            name = raw.decode("utf-8")
    return name.replace("\\", "/")


def _member_time(info: zipfile.ZipInfo, default: datetime) -> datetime:
    try:
        return datetime(*info.date_time)
    except ValueError:
        return default


def _unpack(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> bytes:
    if info.file_size > MAX_BYTES:
        raise InputError("errors.too_large", megabytes=MAX_BYTES / 1e6)
    if info.flag_bits & 1:
        raise InputError("errors.archive.password")
    # Only these two can be unpacked a bounded piece at a time, whatever size the archive declares.
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("errors.archive.method")
    try:
        with archive.open(info) as member:
            return member.read(MAX_BYTES + 1)
    except Exception:  # zipfile and zlib raise errors of many kinds for a damaged member.
        raise InputError("errors.table.damaged") from None
