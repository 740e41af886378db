"""The files that were handed in: from paths, folders and archives. Nothing is unpacked to disk."""

import contextlib
import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from pathlib import Path

from coursework.common.errors import InputError, Message, located
from coursework.common.files import read_bytes
from coursework.common.folders import MANIFEST
from coursework.tables.archives import LITTER, MAX_FILES, SEVEN_ZIP, ZIP, Room, members
from coursework.tables.reading import MAX_BYTES

MAX_ARCHIVE_BYTES = 500_000_000
MAX_UNPACKED = 1_000_000_000
MAX_NESTING = 2
HAND_IN = re.compile(r"(?P<time>\d{4}-\d\d-\d\d_\d\d-\d\d-\d\d\.\d{6})-(?P<receipt>[0-9a-f]{8})")
"""The name of the folder of one hand-in, inside its student's folder. The time is in the name, so that it outlives copying."""
HAND_IN_TIME = "%Y-%m-%d_%H-%M-%S.%f"
DRAFT_PREFIX = ".unfinished-"
_SIGNATURE_BYTES = 4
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
    owner: str = ""
    """The number of the student through whose link it came. Its time is then the server's."""
    dated: bool = True
    """Otherwise its time is only that of the upload."""
    path: Path | None = None
    """On disk: the file, or the archive that holds it."""

    @property
    def sender(self) -> Sender | None:
        return None if self.owner else self._parts()[0]

    @property
    def own_path(self) -> str:
        """The part of its path that the student chose."""
        return self._parts()[1]

    def _parts(self) -> tuple[Sender | None, str]:
        if found := _MOODLE.search(self.name.replace("\\", "/")):
            tail = "_" if found.string.startswith("_/", found.end("prefix")) else ""
            return Sender(found["name"], found["id"], found["prefix"] + tail), found["rest"]
        if found := _CANVAS.fullmatch(self.inner.rpartition("/")[2]):
            return Sender(found["name"], found["id"]), found["rest"]
        return None, self.inner


def from_paths(paths: Iterable[Path], skip: Iterable[Path] = ()) -> list[Source]:
    """A path that does not exist is an error. Any other trouble waits in its Source, to be raised by `read`."""
    seen, budget, found = {path.resolve() for path in skip}, _Budget(), []
    folders = {path for path in seen if path.is_dir()}
    for path in paths:
        if not path.exists():
            raise InputError("errors.cannot_read", cause=Message("errors.system.missing")).at(str(path))
        for file in _walk(path) if path.is_dir() else [path]:
            if (real := file.resolve()) in seen or not folders.isdisjoint(real.parents):
                continue
            seen.add(real)
            inner = file.relative_to(path).as_posix() if path.is_dir() else file.name
            time = datetime.fromtimestamp(file.lstat().st_mtime)
            packed = _may_be_archive(file.name, partial(_start, file))
            read = partial(read_bytes, file, MAX_ARCHIVE_BYTES if packed else MAX_BYTES)
            with located(str(path)):
                opened = _opened(Source(_printable(file.as_posix()), _printable(inner), time, read), packed, budget, 0)
            found += [_as_handed_in(replace(source, path=file), file) for source in opened]
    return found


def _as_handed_in(source: Source, file: Path) -> Source:
    if stamp := HAND_IN.fullmatch(file.parent.name):
        with contextlib.suppress(ValueError):
            return replace(source, time=datetime.strptime(stamp["time"], HAND_IN_TIME), owner=file.parent.parent.name)
    return source


def from_uploads(files: Iterable[tuple[str, bytes]], times: Sequence[datetime | None] = ()) -> list[Source]:
    """`times` are the files' own, or None where one is not known. With none at all, the files are taken as made now."""
    now, budget, found = datetime.now(), _Budget(), []
    for index, (name, data) in enumerate(files):
        time = times[index] if times else now
        # Whether it is an archive is seen when it is opened, which costs little for what is in memory.
        found += _opened(Source(name, name, time or now, partial(bytes, data), dated=bool(time)), True, budget, 0)
    return found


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
        finished = (f for f in folders if not LITTER.fullmatch(f) and not f.startswith(DRAFT_PREFIX))
        folders[:] = sorted(f for f in finished if not Path(root, f, MANIFEST).exists())
        paths = (Path(root, name) for name in sorted(files) if not LITTER.fullmatch(name) and name != MANIFEST)
        yield from (path for path in paths if path.is_file() or not path.exists())


@dataclass
class _Budget:
    files: int = MAX_FILES
    unpacked: int = MAX_UNPACKED


def _start(file: Path, count: int) -> bytes:
    if not file.is_file():  # A pipe can be read only once.
        return b""
    with file.open("rb") as opened:
        return opened.read(count)


def _may_be_archive(name: str, start: Callable[[int], bytes]) -> bool:
    try:
        return name.lower().endswith(".zip") or start(_SIGNATURE_BYTES).startswith((*ZIP, SEVEN_ZIP))
    except (InputError, OSError):
        return False  # Reading it will say why.


def _failing(error: InputError) -> bytes:
    raise error


def _opened(source: Source, packed: bool, budget: _Budget, depth: int) -> list[Source]:
    budget.files -= 1
    if budget.files < 0:
        raise InputError("errors.archive.files", limit=float(MAX_FILES))
    try:
        inside = members(source.read(), Room(budget.files, budget.unpacked, MAX_BYTES)) if packed else None
        if inside is None:
            return [source]
        budget.unpacked -= sum(member.size for member in inside)
        if depth >= MAX_NESTING:
            raise InputError("errors.archive.nested")
    except InputError as error:
        return [replace(source, read=partial(_failing, error))]
    stem = re.sub(r"\.\w{1,4}$", "", source.inner)
    prefix = stem + "/" if depth or "/" in source.inner or len(inside) == 1 else ""
    found = []
    for name, time, _, read in inside:
        member = Source(
            f"{source.name}/{name}", prefix + name, time or source.time, read, dated=bool(time) or source.dated
        )
        found += _opened(member, _may_be_archive(name, read), budget, depth + 1)
    return found
