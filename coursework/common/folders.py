"""A folder of our output: built aside, put in place whole, and never at the cost of someone else's file."""

import contextlib
import json
import shutil
from itertools import count
from pathlib import Path
from types import TracebackType
from typing import NamedTuple, Self

from coursework.common.errors import InputError, Message, located
from coursework.common.files import digest, write_atomically, writing
from coursework.common.swap import checksum, lock, prune, swap, undo

MANIFEST = ".coursework.json"
WORK = ".coursework-unfinished"
PREVIOUS = "previous"


class _Entry(NamedTuple):
    content: str
    """The file's checksum."""
    recipe: str
    """What it was made from."""


class OutputFolder:
    """Nothing changes until its `with` ends without an error. Names inside it have forward slashes.

    While files are swapped, the manifest lists the changes as pending, so that the run after a kill can take them back.
    """

    def __init__(self, path: Path, force: bool = False) -> None:
        with writing(path):
            if path.exists() and not path.is_dir():
                raise InputError("errors.cannot_write", cause=Message("errors.system.not_folder")).at(str(path))
        self.path = path
        self.force = force
        self.kept: list[Path] = []
        """Files that someone else made or edited, and that were left as they are."""
        self.previous: Path | None = None
        """Where copies were put of what this run would have lost."""
        self._work = path / WORK
        self._old: dict[str, _Entry] = {}
        self._new: dict[str, _Entry] = {}
        self._precious: set[str] = set()
        self._claimed: tuple[str, ...] = ()
        self._to_copy: set[str] = set()

    def __enter__(self) -> Self:
        with writing(self.path):
            self._created = [folder for folder in (self.path, *self.path.parents) if not folder.exists()]
            self._work.mkdir(parents=True, exist_ok=True)
            # By this name the lock also keeps the drafts from being taken for submissions.
            with located(str(self.path)):
                self._lock = lock(self._work / MANIFEST)
            try:
                self._recover()
            except BaseException:
                self._lock.close()
                raise
        self._drafts = {path.stem: path.suffix[1:] for path in self._work.glob("new/*")}
        return self

    def __exit__(self, kind: object, error: object, trace: TracebackType | None) -> None:
        try:
            if error is None:
                self._commit()
        finally:
            with self._lock, writing(self.path):
                self._recover()
            # After Ctrl-C, as after a kill, the next run goes on from the drafts.
            if not (isinstance(error, KeyboardInterrupt) and any(entry.recipe for entry in self._new.values())):
                shutil.rmtree(self._work, ignore_errors=True)
            for folder in self._created:
                with contextlib.suppress(OSError):
                    folder.rmdir()

    def claim(self, *prefixes: str) -> None:
        """Our earlier files with such names go, unless this run writes or reuses them. Another command's files stay."""
        self._claimed += prefixes

    def earlier(self) -> dict[str, str]:
        """The recipe of each claimed file that the last run wrote."""
        return {name: entry.recipe for name, entry in self._old.items() if name.startswith(self._claimed)}

    def keep_earlier(self) -> None:
        """Have a copy of the last run's files put in a new subfolder, `previous`."""
        self._to_copy.update(self.earlier())

    def recipe(self, name: str) -> str | None:
        """What the file was made from, if we have it untouched: in place, or as an interrupted run's draft."""
        name = self._spelling(name)
        return self._drafts.get(digest(name.encode())) or (self._old[name].recipe if self._is_ours(name) else None)

    def reuse(self, name: str) -> None:
        """The file of which `recipe` told is this run's too."""
        name = self._spelling(name)
        recipe = self._drafts.get(digest(name.encode()))
        self._new[name] = _Entry(checksum(self._draft(name, recipe)) or "", recipe) if recipe else self._old[name]

    def write(self, name: str, data: bytes, recipe: str = "", precious: bool = False) -> None:
        """A recipe is a checksum. Someone's changes to a precious file are kept even when forced."""
        name = self._spelling(name)
        write_atomically(self._draft(name, recipe), data, shown=self.path / name)
        self._new[name] = _Entry(digest(data), recipe)
        if precious:
            self._precious.add(name)

    def read(self, name: str) -> bytes:
        """This run's version of the file."""
        name = self._spelling(name)
        draft = self._draft(name, self._new[name].recipe)
        with writing(self.path / name):
            return (draft if draft.exists() else self.path / name).read_bytes()

    def _draft(self, name: str, recipe: str) -> Path:
        return self._work / "new" / ".".join(filter(None, [digest(name.encode()), recipe]))

    def _is_ours(self, name: str) -> bool:
        return name in self._old and checksum(self.path / name) == self._old[name].content

    def _spelling(self, name: str) -> str:
        """Where case does not count, as on Windows, a file goes on under the name that it has."""
        with contextlib.suppress(OSError, UnicodeEncodeError):
            if name not in self._old and (self.path / name).exists():
                twins = (old for old in self._old if old.lower() == name.lower())
                return next((old for old in twins if (self.path / old).samefile(self.path / name)), name)
        return name

    def _save(self, files: dict[str, _Entry], pending: dict[str, str | None] | None = None) -> None:
        listed = {"files": files, "pending": pending} if pending else {"files": files}
        data = json.dumps(listed, indent=0, sort_keys=True).encode()
        write_atomically(self.path / MANIFEST, data, aside=self._work)

    def _recover(self) -> None:
        """Read the manifest, and take back a swap that was begun and not finished."""
        pending: dict[str, str | None] = {}
        with contextlib.suppress(FileNotFoundError, ValueError, KeyError, TypeError, AttributeError):
            listed = json.loads((self.path / MANIFEST).read_bytes())
            self._old = {name: _Entry(*entry) for name, entry in listed["files"].items() if _is_inside(name)}
            pending = {name: new for name, new in listed.get("pending", {}).items() if _is_inside(name)}
        if pending:
            undo(self.path, self._work / "old", pending)
            if self._old:
                self._save(self._old)
            else:
                (self.path / MANIFEST).unlink()
        shutil.rmtree(self._work / "old", ignore_errors=True)

    def _plan(self) -> tuple[dict[str, _Entry], dict[str, _Entry | None]]:
        """The new manifest, and the files to write or remove. Made last, since people edit files during a long run."""
        files = dict(self._old)
        changes = dict[str, _Entry | None]()
        for name in sorted({*self._new, *self.earlier()}):
            new = self._new.get(name)
            found = checksum(self.path / name)
            known = [entry.content for entry in (new, self._old.get(name)) if entry]
            if found and found not in known:
                forced = new and self.force and name not in self._precious and (self.path / name).is_file()
                if not forced:
                    self.kept.append(self.path / name)
                    continue
                self._to_copy.add(name)
            if found != (new.content if new else None):
                changes[name] = new
            if new:
                files[name] = new
            else:
                del files[name]
        return files, changes

    def _copies(self) -> dict[str, _Entry]:
        """They are the user's from now on, so the manifest does not list them."""
        names = [name for name in sorted(self._to_copy) if (self.path / name).is_file()]
        if not names:
            return {}
        place = next(place for n in count(1) if not (self.path / (place := f"{PREVIOUS}/{n}")).exists())
        self.previous = self.path / place
        # With a manifest, a folder is never taken for submissions.
        self.write(f"{place}/{MANIFEST}", b'{"files": {}}')
        for name in names:
            with writing(self.path / name):
                self.write(f"{place}/{name}", (self.path / name).read_bytes())
        return {name: entry for name, entry in self._new.items() if name.startswith(f"{place}/")}

    def _commit(self) -> None:
        files, changes = self._plan()
        changes |= self._copies()
        self._save(self._old, {name: new.content if new else None for name, new in changes.items()})
        drafts = {name: self._draft(name, new.recipe) if new else None for name, new in changes.items()}
        swap(self.path, self._work / "old", drafts)
        self._save(files)
        prune(self.path, changes)


def _is_inside(name: str) -> bool:
    return not Path(name).anchor and ".." not in Path(name).parts
