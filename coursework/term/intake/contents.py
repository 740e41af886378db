"""What a file holds. It is read once: the cache knows it by its status afterwards, and its sheets by its hash."""

import copy
import hashlib
import json
import os
from datetime import datetime
from typing import BinaryIO, NamedTuple

from coursework.common.errors import InputError
from coursework.common.files import digest, system_error
from coursework.grading.sheets.sheet import Sheet
from coursework.grading.sheets.workbook import sheets_in
from coursework.tables.faults import Scan
from coursework.tables.reading import parse_tables, refuse_foreign
from coursework.tables.scans import scan_type
from coursework.tables.unpacking import MAX_ARCHIVE_BYTES, Part, parts_of
from coursework.term.cache import Cache, program_version
from coursework.term.intake.files import File

_START_BYTES = 16


class Identity(NamedTuple):
    hash: str
    start: bytes
    """Its first bytes, which tell a scan from a sheet."""


class Written(NamedTuple):
    """One sheet in a file."""

    worksheet: str
    sheet: Sheet
    attempt: str
    """A fingerprint of the answers, so that it outlives saving or downloading again."""


class Content(NamedTuple):
    """A file, or a member of an archive. See `Part`."""

    tail: str
    inner: str
    time: datetime | None
    sheets: tuple[Written, ...]
    """What holds no answers has one sheet, with a fault."""
    scan_type: str | None = None


def identity_of(file: File, place: str, cache: Cache) -> Identity:
    """Raises InputError if the file can't be read."""

    def read() -> Identity:
        if file.status.size > MAX_ARCHIVE_BYTES:
            raise InputError("errors.too_large", megabytes=MAX_ARCHIVE_BYTES / 1e6)
        with file.open() as opened:
            try:
                start = opened.read(_START_BYTES)
                checksum = hashlib.sha256(start)
                while piece := opened.read(2**20):
                    checksum.update(piece)
            except OSError as error:
                raise InputError("errors.cannot_read", cause=system_error(error)) from None
        return Identity(checksum.hexdigest()[:16], start)

    if file.path and file.status.is_settled:
        return cache.kept(f"file {place}", repr(tuple(file.status)), read)
    return read()


def unreadable(file: File, error: InputError, hash: str = "", start: bytes = b"") -> Content:
    return Content("", file.inner, None, (_faulty(error, hash or digest(b"")),), scan_type(start))


def contents_of(
    file: File, identity: Identity, vocabulary: frozenset[str], version: str, cache: Cache
) -> list[Content]:
    """`version` is a checksum of the vocabulary."""
    try:
        refuse_foreign(identity.start)
        if file.is_attached:
            raise Scan("term.attached")
    except InputError as error:
        return [unreadable(file, error, identity.hash, identity.start)]
    slot = f"sheets {identity.hash} {file.inner}"
    version += program_version()
    contents: list[Content] | None = cache.get(slot, version)
    if contents is None:
        with file.open() as opened:
            contents = [_read(part, vocabulary) for part in parts_of(opened, file.inner)]
            if file.path and _is_unchanged(file, opened):
                cache.put(slot, version, contents)
    return contents


def _is_unchanged(file: File, opened: BinaryIO) -> bool:
    """One that was saved again since it was hashed must not have its new sheets kept under the old hash."""
    status = os.fstat(opened.fileno())
    return (status.st_size, status.st_mtime_ns) == (file.status.size, file.status.modified_ns)


def _read(part: Part, vocabulary: frozenset[str]) -> Content:
    data = b""
    try:
        data = part.read()
        sheets = sheets_in(parse_tables(data), vocabulary)
    except InputError as error:
        return Content(part.tail, part.inner, part.time, (_faulty(error, digest(data)),), scan_type(data))
    written = []
    for worksheet, sheet in sheets:
        sheet.fault = sheet.fault and _detached(sheet.fault)
        answers = sorted((entry.heading, entry.text, entry.unit) for entry in sheet.entries)
        written.append(Written(worksheet, sheet, _attempt(digest(json.dumps(answers).encode() if answers else data))))
    return Content(part.tail, part.inner, part.time, tuple(written))


def _faulty(error: InputError, hash: str) -> Written:
    return Written("", Sheet(fault=_detached(error)), _attempt(hash))


def _attempt(hash: str) -> str:
    """The letter keeps Excel from seeing a number."""
    return "s" + hash[:6]


def _detached(error: InputError) -> InputError:
    """An error that was raised holds the frames that it came through, and with them the whole file."""
    return copy.copy(error)


def read_part(file: File, tail: str) -> bytes:
    """Return the bytes of the file, or of that member of it."""
    with file.open() as opened:
        if not tail:
            return opened.read(MAX_ARCHIVE_BYTES)
        for part in parts_of(opened, file.inner):
            if part.tail == tail:
                return part.read()
    raise InputError("errors.table.damaged")
