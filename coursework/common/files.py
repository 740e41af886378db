"""Reading users' files within a limit, and writing ours without harming theirs."""

import errno
import hashlib
import io
import os
import re
import secrets
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from coursework.common.errors import CannotWrite, InputError, Message, ReadOnly, row_place
from coursework.common.resources import is_built_in

ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "cp866", "cp1252")
"""What Excel and Notepad save on a Russian or a Western Windows. docs/formats.md lists them for users."""
_BYTE_ORDER_MARK = "\ufeff"
_END_OF_FILE = "\x1a\0"
"""Old programs end a text with Ctrl-Z, or pad it with zeros."""
_CONTROL_CHARACTER = re.compile(r"[\0-\x08]")
_STAMP = re.compile(rb"(?:%|<!-- )coursework:([0-9a-f]{16})(?: -->)?\n")
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LARGEST_OUTPUT = 500_000_000
_NAME_BYTES = 240
"""File systems take 255, and a suffix is still to come."""


def system_error(error: OSError | UnicodeEncodeError) -> Message:
    if isinstance(error, UnicodeEncodeError):
        return Message("errors.system.encoding")
    known: dict[type, str] = {
        FileNotFoundError: "missing",
        PermissionError: "denied",
        IsADirectoryError: "folder",
        NotADirectoryError: "not_folder",
        FileExistsError: "not_folder",
    }
    return Message(f"errors.system.{known.get(type(error), 'other')}", detail=error.strerror or str(error))


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (OSError, UnicodeEncodeError) as error:
        raise InputError("errors.cannot_read", cause=system_error(error)) from None
    if len(data) > limit:
        raise InputError("errors.too_large", megabytes=limit / 1e6)
    return data


def read_text(path: Path, limit: int) -> str:
    """Read a text file. One that ships with the program is UTF-8, and a user's is decoded as it was saved."""
    data = read_bytes(path, limit)
    if is_built_in(path):
        return _with_plain_line_ends(data.decode("utf-8"))
    return decode(data)


def decode(data: bytes) -> str:
    """Return the text of a user's file, which may be in any of `ENCODINGS`. Its lines end in LF."""
    import chardet

    encoding = chardet.detect(data, max_bytes=len(data) + 1, include_encodings=ENCODINGS)["encoding"]
    if encoding is None:
        raise InputError("errors.not_text")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        row = data.count(b"\n", 0, error.start) + 1
        raise InputError("errors.bad_byte").at(row_place(row)) from None
    text = text.lstrip(_BYTE_ORDER_MARK).rstrip(_END_OF_FILE)
    if _CONTROL_CHARACTER.search(text):
        raise InputError("errors.not_text")
    return _with_plain_line_ends(text)


def _with_plain_line_ends(text: str) -> str:
    # A CSV written in text mode on Windows has two carriage returns.
    return re.sub(r"\r\r\n|\r\n?", "\n", text)


def safe_name(text: str, limit: int = 60) -> str:
    """A user's text as part of a file name that Windows accepts."""
    name = re.sub(r"[^\w\-. ]+", "_", text)[:limit]
    name = name.encode()[:_NAME_BYTES].decode(errors="ignore").strip(". ") or "_"
    return "_" + name if _RESERVED.fullmatch(name) else name


def version_of(path: Path) -> tuple[int, int, int] | None:
    """It changes when the file is edited or replaced. None where there is no file."""
    if not path.is_file():
        return None
    status = path.stat()
    return status.st_mtime_ns, status.st_size, status.st_ino


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Any fault inside is told as a failure to write this path."""
    try:
        yield
    except (OSError, UnicodeEncodeError) as error:
        is_forbidden = isinstance(error, OSError) and error.errno in (errno.EACCES, errno.EPERM, errno.EROFS)
        kind = ReadOnly if is_forbidden else CannotWrite
        raise kind("errors.cannot_write", cause=system_error(error)).at(str(path)) from None


@contextmanager
def drafting(
    path: Path, *, shown: Path | None = None, aside: Path | None = None, private: bool = False
) -> Iterator[Path]:
    """Give a draft to write, which then takes the file's place. An error names `shown`; the draft lies in the folder `aside`."""
    draft = (aside or path.parent) / f".{secrets.token_hex(6)}.part"
    with writing(shown or path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            if private:
                draft.touch(0o600)
            yield draft
            os.replace(draft, path)
        finally:
            draft.unlink(missing_ok=True)


def write_atomically(
    path: Path, data: bytes, *, shown: Path | None = None, aside: Path | None = None, private: bool = False
) -> None:
    """The file appears whole or not at all. See `drafting`."""
    with drafting(path, shown=shown, aside=aside, private=private) as draft:
        draft.write_bytes(data)


def _stamped(data: bytes) -> bytes:
    """PDF, HTML or XML with its own checksum in a comment, by which we know it later as ours and unedited."""
    if data.startswith(b"%PDF"):
        end = data.rindex(b"startxref")
        return data[:end] + f"%coursework:{digest(data)}\n".encode() + data[end:]
    return data + f"<!-- coursework:{digest(data)} -->\n".encode() if data.startswith(b"<") else data


def word_stamp(body: bytes) -> str:
    """A Word file carries the checksum of its text as its identifier."""
    return f"coursework:{digest(body)}"


def _is_our_word_file(data: bytes) -> bool:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as parts:
            body, about = (
                parts.open(name).read(_LARGEST_OUTPUT) for name in ("word/document.xml", "docProps/core.xml")
            )
    except (zipfile.BadZipFile, KeyError, zlib.error, RuntimeError):
        return False
    return word_stamp(body).encode() in about


def _replaceable(path: Path, data: bytes) -> bool:
    if not path.is_file() or path.stat().st_size > _LARGEST_OUTPUT:
        return False
    old = path.read_bytes()
    if _is_our_word_file(old):
        return True
    stamp = _STAMP.search(old, max(0, len(old) - 200))
    return old in (b"", data) or bool(stamp and stamp[1].decode() == digest(old[: stamp.start()] + old[stamp.end() :]))


def write_output(path: Path, data: bytes, *, force: bool = False) -> None:
    """Write one document. It replaces our own earlier output, and anything else only when forced."""
    with writing(path):
        refused = path.exists() and not force and not _replaceable(path, data)
    if refused:
        raise InputError("errors.exists").at(str(path))
    write_atomically(path, _stamped(data))
