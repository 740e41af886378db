"""Changing many files of a folder, all or none. The folder itself never moves: it may be the user's own."""

import contextlib
import errno
import os
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

from coursework.common.errors import InputError
from coursework.common.files import digest, writing


def checksum(path: Path) -> str | None:
    """None where there is nothing. A file that cannot be read is an error, since it may be ours and out of date."""
    with writing(path):
        if path.is_file():
            return digest(path.read_bytes())
        return "not a file" if os.path.lexists(path) else None


def lock(path: Path) -> contextlib.ExitStack:
    """Lock this file until the result is closed or the process ends, however it ends."""
    import filelock

    held = contextlib.ExitStack()
    try:
        held.enter_context(filelock.FileLock(path, timeout=0, thread_local=False))
    except filelock.Timeout:
        raise InputError("errors.folder_busy") from None
    except OSError as error:
        # Some network drives have no locks, and work must still be possible there.
        if error.errno not in (errno.ENOLCK, errno.EOPNOTSUPP):
            raise
    return held


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        os.replace(source, target)
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        shutil.move(source, target)


def _parked(aside: Path, name: str) -> Path:
    return aside / digest(name.encode())


def swap(folder: Path, aside: Path, changes: Mapping[str, Path | None]) -> None:
    """Each name gets its new file, or none. All the old leave before any new one comes, so the two never mix."""
    for name in changes:
        with writing(folder / name):
            if (folder / name).is_file():
                _move(folder / name, _parked(aside, name))
    for name, draft in changes.items():
        if draft:
            with writing(folder / name):
                _move(draft, folder / name)


def undo(folder: Path, aside: Path, changes: Mapping[str, str | None]) -> None:
    """Take back a swap from wherever it stopped, given the new files' checksums. It can itself be stopped and repeated."""
    for name, new in changes.items():
        if new and checksum(folder / name) == new:
            (folder / name).unlink()
    for name in changes:
        if _parked(aside, name).exists() and not os.path.lexists(folder / name):
            _move(_parked(aside, name), folder / name)
    prune(folder, changes)


def prune(folder: Path, names: Iterable[str]) -> None:
    """Remove the subfolders that these files have left empty."""
    for parent in sorted({parent for name in names for parent in Path(name).parents[:-1]}, reverse=True):
        with contextlib.suppress(OSError):
            if not any((folder / parent).iterdir()):
                (folder / parent).rmdir()
