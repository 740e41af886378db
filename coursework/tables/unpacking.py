"""A file that was handed in as the files that it holds: itself, or an archive's members. Nothing is unpacked to disk."""

import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import BinaryIO, NamedTuple

from coursework.common.errors import InputError
from coursework.tables.archives import MAX_FILES, SEVEN_ZIP, ZIP, Member, Room, members
from coursework.tables.reading import MAX_DOCUMENT_BYTES

MAX_ARCHIVE_BYTES = 500_000_000
MAX_UNPACKED = 1_000_000_000
MAX_NESTING = 2


class Part(NamedTuple):
    tail: str
    """What follows the archive's name in messages, like `/Student 01/answers.csv`. Empty for the file itself."""
    inner: str
    """Its path as the one who sent it knows it."""
    time: datetime | None
    """As its archive has it."""
    read: Callable[..., bytes]
    """Gives the whole file, or as many of its first bytes as are asked for. Any trouble with the file is raised here."""


@dataclass
class _Budget:
    """What an archive and those inside it may still hold."""

    files: int = MAX_FILES
    unpacked: int = MAX_UNPACKED


def parts_of(file: BinaryIO, inner: str) -> list[Part]:
    """The file must stay open while they are read. `inner` is its path in the folder that was given."""
    whole = Part("", inner, None, partial(_read, file))
    if not _may_be_archive(whole):
        return [whole]
    if file.seek(0, io.SEEK_END) > MAX_ARCHIVE_BYTES:
        return [_failed(whole, InputError("errors.too_large", megabytes=MAX_ARCHIVE_BYTES / 1e6))]
    return _unpacked(whole, lambda: file, _Budget(), depth=0)


def _read(file: BinaryIO, count: int | None = None) -> bytes:
    if count is None and file.seek(0, io.SEEK_END) > MAX_DOCUMENT_BYTES:
        raise InputError("errors.too_large", megabytes=MAX_DOCUMENT_BYTES / 1e6)
    file.seek(0)
    return file.read(count or -1)


def _may_be_archive(part: Part) -> bool:
    try:
        return part.inner.lower().endswith(".zip") or part.read(len(SEVEN_ZIP)).startswith((*ZIP, SEVEN_ZIP))
    except InputError:
        return False  # Reading it will say why.


def _failed(part: Part, error: InputError) -> Part:
    def fail(count: int | None = None) -> bytes:
        raise error

    return part._replace(read=fail)


def _unpacked(archive: Part, content: Callable[[], BinaryIO], budget: _Budget, depth: int) -> list[Part]:
    try:
        inside = members(content(), Room(budget.files, budget.unpacked, MAX_DOCUMENT_BYTES))
        if inside is None:
            return [archive]
        budget.files -= len(inside)
        budget.unpacked -= sum(member.size for member in inside)
        if depth >= MAX_NESTING:
            raise InputError("errors.archive.nested")
    except InputError as error:
        return [_failed(archive, error)]
    # The name of a whole class's archive says nothing of any one student. That of a student's own may give their number.
    prefix = ""
    if depth or "/" in archive.inner or len(inside) == 1:
        prefix = re.sub(r"\.\w{1,4}$", "", archive.inner) + "/"
    parts = []
    for member in inside:
        part = Part(f"{archive.tail}/{member.name}", prefix + member.name, member.time or archive.time, member.read)
        if _may_be_archive(part):
            parts += _unpacked(part, partial(_in_memory, member), budget, depth + 1)
        else:
            parts.append(part)
    return parts


def _in_memory(member: Member) -> BinaryIO:
    return io.BytesIO(member.read())
