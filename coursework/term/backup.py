"""The whole course in one ZIP, which is a course again when it is unpacked."""

import os
import secrets
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from coursework.common.errors import InputError, Message
from coursework.common.files import drafting, writing
from coursework.common.folders import WORK
from coursework.common.progress import Progress, silent
from coursework.record.database import Database
from coursework.term.intake.files import DRAFT_PREFIX, printable
from coursework.term.term import Term

_COMMENT = b"coursework backup"
"""By this a backup knows an earlier one that lies in the course's folder, and leaves it out."""
_PACKED_ALREADY = (".pdf", ".jpg", ".jpeg", ".png", ".zip", ".7z", ".xlsx", ".docx")


def back_up(term: Term, output: Path, force: bool = False, progress: Progress = silent) -> int:
    """Write the backup, whole or not at all, and return the number of files in it.

    The record is copied first. So every hand-in that it has is among the files, and one that comes meanwhile is whole too.
    """
    course = term.course
    if not course.folder or not course.record_file:
        raise InputError("term.no_course")
    if output.exists() and not force:
        raise InputError("term.backup.exists").at(str(output))
    target = output.resolve()
    # It is private, since it holds the students' links and the course's secret.
    with drafting(output, aside=target.parent, private=True) as draft, tempfile.TemporaryDirectory() as aside:
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            archive.comment = _COMMENT
            _add_record(archive, term.record, course.record_file.name, Path(aside))
            files = [path for path in _files(course.folder) if path not in (course.record_file, target)]
            for path in progress(files, len(files), Message("term.backup.progress")):
                _add(archive, path, printable(path.relative_to(course.folder).as_posix()), Path(aside))
            count = len(archive.namelist())
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
    return count


def _add_record(archive: zipfile.ZipFile, record: Database, name: str, aside: Path) -> None:
    copy = Database(aside / secrets.token_hex(6))
    copy.create()
    record.copy_to(copy)
    assert copy.path
    archive.write(copy.path, name)


def _add(archive: zipfile.ZipFile, path: Path, name: str, aside: Path) -> None:
    if path.name.endswith("record.sqlite"):  # That of another course in the same folder.
        _add_record(archive, Database(path), name, aside)
        return
    # A file may go while the backup is made, as Excel's lock files do. One that can't be read is an error.
    with writing(path), suppress(FileNotFoundError):
        archive.write(path, name, zipfile.ZIP_STORED if path.suffix.lower() in _PACKED_ALREADY else None)


def _files(folder: Path, above: frozenset[Path] = frozenset()) -> Iterator[Path]:
    """A link to a folder is followed, since submissions may be kept on another disk."""
    if folder.resolve() in above:
        return
    for path in sorted(folder.iterdir()):
        if _is_left_out(path):
            continue
        if path.is_dir():
            yield from _files(path, above | {folder.resolve()})
        elif path.is_file():
            yield path


def _is_left_out(path: Path) -> bool:
    """Leave out drafts, the cache, earlier backups, and a Python environment that was installed in the course's folder."""
    name = path.name
    if name == WORK or name.startswith((DRAFT_PREFIX, "~$")) or (name.startswith(".") and name.endswith(".part")):
        return True
    if name.endswith(("cache.sqlite", ".sqlite-journal")) or (path / "pyvenv.cfg").exists():
        return True
    if path.suffix.lower() != ".zip" or not path.is_file():
        return False
    with suppress(OSError), path.open("rb") as file:
        file.seek(-len(_COMMENT), os.SEEK_END)
        return file.read() == _COMMENT
    return False
