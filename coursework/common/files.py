"""Reading users' files within a limit, and writing ours without harming theirs."""

import codecs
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


def decode(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32 where the bytes say so, else a Russian or Western code page. Lines end in LF."""
    try:
        text = data.decode(_encoding(data))
    except UnicodeError:
        raise InputError("errors.not_text") from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if re.search(r"[\0-\x08]", text):
        raise InputError("errors.not_text")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # In UTF-16 the high byte of a Latin letter is 0, and that of a Cyrillic one is 4.
    for name, high in (("utf-16-le", data[1:400:2]), ("utf-16-be", data[0:400:2])):
        if high.count(0) + high.count(4) > 0.7 * len(high):
            return name
    try:
        data.decode("utf-8")
    except UnicodeError:
        lenient = data.decode("utf-8", "replace")
        if len(re.findall(r"[^\0-\x7f\ufffd]", lenient)) > 2 * lenient.count("\ufffd"):
            # UTF-8 with a bad byte: a code page would turn every other letter to nonsense.
            raise InputError("errors.bad_byte").at(row_place(lenient.partition("\ufffd")[0].count("\n") + 1)) from None
        return max(("cp1251", "cp866", "cp1252"), key=lambda name: _likeness(data[:20_000].decode(name, "replace")))
    return "utf-8"


def _likeness(text: str) -> int:
    """How much the text looks like Russian words, or like Latin words with accents."""
    russian = sum(map(len, re.findall(r"(?<![^\W\d_])[А-ЯЁа-яё][а-яё]+(?![^\W\d_])|\b[А-ЯЁ]{2,}\b", text)))
    accented = len(re.findall(r"[A-Za-z][À-ÖØ-öø-ÿ]|[À-ÖØ-öø-ÿ][a-z]", text))
    return russian + accented - 2 * len(re.findall(r"[\u2500-\u259f\ufffd]", text))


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
