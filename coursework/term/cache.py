"""What is slow to work out and can always be worked out again. The file may be deleted at any time."""

import dataclasses
import hashlib
import io
import pickle
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from coursework.common.errors import InputError, Message
from coursework.common.resources import built_in
from coursework.record.database import Damaged, Database

Value = TypeVar("Value")
_TABLE = "CREATE TABLE IF NOT EXISTS kept (slot TEXT PRIMARY KEY, version TEXT NOT NULL, value BLOB NOT NULL)"
_BATCH = 200
"""So many values are written together, since each write waits for the disk."""
_HARMLESS = {
    "builtins": {"frozenset", "set"},
    "datetime": {"date", "datetime", "timedelta", "timezone"},
    "numpy": {"dtype"},
    "numpy.core.multiarray": {"scalar"},
    "numpy._core.multiarray": {"scalar"},
}


@cache
def program_version() -> str:
    """Return a checksum of the program's code and its tables, since its version number does not follow every change."""
    checksum = hashlib.sha256()
    code = Path(__file__).parents[1].rglob("*.py")
    for path in [*sorted(code), *sorted(built_in("variants").rglob("*.csv"))]:
        checksum.update(path.read_bytes())
    return checksum.hexdigest()[:16]


class _PlainData(pickle.Unpickler):
    """A course's folder may come from anyone, so a cache can name only our own classes of plain data."""

    def find_class(self, module: str, name: str) -> Any:
        return _plain_class(module, name)


@cache
def _plain_class(module: str, name: str) -> Any:
    is_ours = module.startswith("coursework.") and "__" not in module and name.isidentifier()
    if is_ours or name in _HARMLESS.get(module, ()):
        named = pickle.Unpickler(io.BytesIO()).find_class(module, name)
        if not is_ours:
            return named
        is_our_class = isinstance(named, type) and named.__module__ == module
        if is_our_class and (dataclasses.is_dataclass(named) or issubclass(named, tuple | str | Message | InputError)):
            return named
    raise pickle.UnpicklingError(f"{module}.{name}")


class _Session(threading.local):
    def __init__(self) -> None:
        self.depth = 0
        self.usable = False
        self.unwritten: dict[str, tuple[str, bytes]] = {}


class Cache:
    """A slot holds one value, which is given back only while its version is the one asked for.

    No fault of the file is an error: the value is then worked out again.
    """

    def __init__(self, path: Path | None = None) -> None:
        """With no path it keeps nothing."""
        self._database = Database(path) if path else None
        self._session = _Session()

    @contextmanager
    def opened(self) -> Iterator[None]:
        """Keep one connection for all that this thread reads inside, and write in batches."""
        session = self._session
        with ExitStack() as stack:
            if not session.depth:
                session.usable = self._connect(stack)
                stack.callback(self._write)
            session.depth += 1
            try:
                yield
            finally:
                session.depth -= 1

    def _connect(self, stack: ExitStack) -> bool:
        if not self._database or not self._database.path:
            return False
        try:
            with ExitStack() as attempt:
                self._database.create()
                attempt.enter_context(self._database.connected())
                self._database.query(_TABLE)
                stack.push(attempt.pop_all())
        except Damaged:
            with suppress(OSError):
                self._database.path.unlink()
            return False
        except InputError:
            return False
        return True

    def get(self, slot: str, version: str) -> Any:
        """Return the value, or None. Call it inside `opened`."""
        if not (self._database and self._session.usable):
            return None
        try:
            kept = self._session.unwritten.get(slot)
            if kept is None:
                rows = self._database.query("SELECT version, value FROM kept WHERE slot = ?", slot)
                kept = tuple(rows[0]) if rows else ("", b"")
            return _PlainData(io.BytesIO(kept[1])).load() if kept[0] == version else None
        except Exception:  # A damaged value makes pickle raise errors of every kind.
            return None

    def put(self, slot: str, version: str, value: object) -> None:
        """Call it inside `opened`."""
        if self._session.usable:
            self._session.unwritten[slot] = version, pickle.dumps(value)
            if len(self._session.unwritten) >= _BATCH:
                self._write()

    def kept(self, slot: str, version: str, make: Callable[[], Value]) -> Value:
        """Return the slot's value, made and kept if need be. It must not be None."""
        if not self._session.depth:
            with self.opened():
                return self.kept(slot, version, make)
        value: Value | None = self.get(slot, version)
        if value is None:
            value = make()
            self.put(slot, version, value)
        return value

    def _write(self) -> None:
        unwritten = self._session.unwritten
        if self._database and unwritten:
            with suppress(InputError), self._database.transaction():
                for slot, (version, value) in unwritten.items():
                    self._database.query("INSERT OR REPLACE INTO kept VALUES (?, ?, ?)", slot, version, value)
        unwritten.clear()
