"""The files in a ZIP or 7z archive, read within limits."""

import contextlib
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import partial
from pathlib import PurePosixPath
from typing import Any, BinaryIO, NamedTuple

from coursework.common.errors import InputError

ZIP = (b"PK\x03\x04", b"PK\x05\x06")
SEVEN_ZIP = b"7z\xbc\xaf"
MAX_FILES = 50_000
MAX_UNPACKED_7Z = 300_000_000
"""Its files are compressed as one stream, so all of them are unpacked at once."""
LITTER = re.compile(r"__MACOSX|\.DS_Store|Thumbs\.db|desktop\.ini|~\$.*|\._.*|\.~lock\..*|\.git", re.IGNORECASE)
_PIECE = 1_000_000
_DOCUMENT_PARTS = {"[Content_Types].xml", "mimetype", "xl/workbook.xml", "word/document.xml"}
# Stored, LZMA, LZMA2, BZip2, and the filters Delta and BCJ: these unpack no more than they are asked for.
_BOUNDED_7Z = {b"\x00", b"\x03\x01\x01", b"\x21", b"\x04\x02\x02", b"\x03", b"\x03\x03\x01\x03"}


class Room(NamedTuple):
    """What an archive may hold."""

    files: int
    unpacked: int
    each: int


class Member(NamedTuple):
    name: str
    time: datetime | None
    """A 7z keeps UTC. A ZIP keeps the clock of whoever packed it, with no offset."""
    size: int
    """What unpacking it costs."""
    read: Callable[..., bytes]
    """The whole file, or as many of its first bytes as are asked for."""


@contextlib.contextmanager
def undamaged() -> Iterator[None]:
    """A damaged file makes unpackers and parsers raise errors of every kind."""
    try:
        yield
    except InputError:
        raise
    except Exception:
        raise InputError("errors.table.damaged") from None


def members(file: BinaryIO, room: Room) -> list[Member] | None:
    """By name, without a system's litter. None for what is no archive, such as a workbook, which is a ZIP too.

    The file must stay open while they are read.
    """
    with undamaged():
        file.seek(0)
        start = file.read(len(SEVEN_ZIP))
        if start == SEVEN_ZIP:
            inside = _seven_zip(file, room)
        elif start.startswith(ZIP) or zipfile.is_zipfile(file):
            archive = _open_zip(file, room.files)
            if _DOCUMENT_PARTS.intersection(archive.namelist()):
                return None
            inside = [_zip_member(archive, info, room.each) for info in archive.infolist() if not info.is_dir()]
        else:
            return None
    inside = [member for member in inside if not any(map(LITTER.fullmatch, member.name.split("/")))]
    _check(len(inside), sum(member.size for member in inside), room)
    if not inside:
        raise InputError("errors.table.empty")
    return sorted(inside, key=lambda member: member.name)


def document_parts(data: bytes, most_unpacked: int) -> dict[str, bytes]:
    """The parts of an Office or OpenDocument file."""
    with undamaged():
        archive = _open_zip(io.BytesIO(data), MAX_FILES)
    listed = archive.infolist()
    _check(len(listed), sum(info.file_size for info in listed), Room(MAX_FILES, most_unpacked, most_unpacked))
    return {info.filename: _unzip(archive, info, most_unpacked) for info in listed}


def repacked(parts: dict[str, bytes]) -> bytes:
    """A library believes the sizes that a ZIP declares, so it is given one in which they are true."""
    with zipfile.ZipFile(written := io.BytesIO(), "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return written.getvalue()


def _check(files: int, unpacked: int, room: Room) -> None:
    if files > room.files:
        raise InputError("errors.archive.files", limit=float(MAX_FILES))
    if unpacked > room.unpacked:
        raise InputError("errors.table.unpacked", megabytes=room.unpacked / 1e6)


def _open_zip(file: BinaryIO, most_files: int) -> zipfile.ZipFile:
    """zipfile would list millions of entries before we could count them, so their signatures are counted first."""
    file.seek(0)
    entries = sum(piece.count(b"PK\x01\x02") for piece in iter(partial(file.read, _PIECE), b""))
    if entries > 2 * most_files + 1000:
        raise InputError("errors.archive.files", limit=float(MAX_FILES))
    return zipfile.ZipFile(file)


def _zip_member(archive: zipfile.ZipFile, info: zipfile.ZipInfo, limit: int) -> Member:
    name = info.filename
    time = None
    if not info.flag_bits & 0x800:
        with contextlib.suppress(UnicodeError):
            raw = name.encode("cp437")
            name = raw.decode("cp866")
            name = raw.decode("utf-8")
    with contextlib.suppress(ValueError):
        time = datetime(*info.date_time)
    # A member past the limit for one file is never read, so it costs nothing.
    size = info.file_size if info.file_size <= limit else 0
    return Member(name.replace("\\", "/"), time, size, partial(_unzip, archive, info, limit))


def _unzip(archive: zipfile.ZipFile, info: zipfile.ZipInfo, limit: int, count: int | None = None) -> bytes:
    if info.file_size > limit:
        raise InputError("errors.too_large", megabytes=limit / 1e6)
    if info.flag_bits & 1:
        raise InputError("errors.archive.password")
    # Only these two can be unpacked a bounded piece at a time, whatever size the archive declares.
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("errors.archive.method")
    with undamaged(), archive.open(info) as member:
        return member.read(count or info.file_size + 1)


def _seven_zip(packed: BinaryIO, room: Room) -> list[Member]:
    import py7zr
    from py7zr.io import BytesIOFactory

    unpacked = BytesIOFactory(room.each + 1)
    packed.seek(0)
    try:
        with py7zr.SevenZipFile(packed) as archive:
            if archive.needs_password():
                raise InputError("errors.archive.password")
            listed = [info for info in archive.list() if not info.is_directory]
            size = sum(info.uncompressed for info in listed)
            _check(len(listed), size, room._replace(unpacked=min(room.unpacked, MAX_UNPACKED_7Z)))
            if size and not _methods(archive) <= _BOUNDED_7Z:
                raise InputError("errors.archive.method")
            if len({info.filename for info in listed}) < len(listed):
                raise InputError("errors.table.damaged")
            archive.extract(targets=[i.filename for i in listed if i.uncompressed <= room.each], factory=unpacked)
    except py7zr.PasswordRequired:
        raise InputError("errors.archive.password") from None

    def read(info: py7zr.FileInfo, count: int | None = None) -> bytes:
        if info.uncompressed > room.each:
            raise InputError("errors.too_large", megabytes=room.each / 1e6)
        if not info.uncompressed:
            return b""
        with undamaged():
            file = unpacked.products[PurePosixPath(info.filename.lstrip("/")).as_posix()]
            file.seek(0)
            return file.read(count)

    return [Member(i.filename, i.creationtime, i.uncompressed, partial(read, i)) for i in listed]


def _methods(archive: Any) -> set[bytes]:
    """Return the ids of the compression methods, from py7zr's own header. That is why its version is capped.

    The public `archiveinfo` needs a file on disk, and leaves out the methods that it has no name for.
    """
    return {coder["method"] for folder in archive.header.main_streams.unpackinfo.folders for coder in folder.coders}
