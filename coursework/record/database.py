"""An SQLite database that any number of threads and processes may use at once.

A connection lasts for one piece of work, so that a file which is copied, restored or deleted is never held open. The
journal is SQLite's default one, since WAL does not work on a network drive. Nothing but SQLite may open the file: on
POSIX, closing any handle of a file drops all of the process's locks on it.
"""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

from coursework.common.errors import CannotWrite, InputError, Message, ReadOnly
from coursework.common.files import writing

WAIT_SECONDS = 60
"""For another process's write, which takes milliseconds unless it is the import of a stored course."""
_OWNER_ONLY = 0o600
_CREATING = threading.Lock()


class _InUse(threading.local):
    """This thread's connections, by file. Work inside other work shares its connection, and so its transaction."""

    def __init__(self) -> None:
        self.connections: dict[Path, sqlite3.Connection] = {}


_in_use = _InUse()


def _connect(target: Path | str) -> sqlite3.Connection:
    connection = sqlite3.connect(target, WAIT_SECONDS, isolation_level=None, check_same_thread=False)
    connection.row_factory = sqlite3.Row
    return connection


def _stored(value: object) -> object:
    """An instant is kept in UTC, as ISO text of one length, which sorts as time does."""
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat(timespec="microseconds")
    return value


class Damaged(InputError):
    """The file is not a database, or not a sound one."""


def _fault(error: sqlite3.Error) -> InputError:
    name = getattr(error, "sqlite_errorname", "")
    cause = Message("errors.system.other", detail=str(error))
    if name.startswith(("SQLITE_BUSY", "SQLITE_LOCKED")):
        return CannotWrite("errors.cannot_write", cause=Message("errors.record.busy"))
    if name.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return CannotWrite("errors.cannot_write", cause=cause)
    # CANTOPEN is what a folder gives in which the journal can't be made.
    if name.startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_PERM")):
        return ReadOnly("errors.cannot_write", cause=cause)
    return Damaged("errors.record.damaged", detail=str(error))


class Database:
    def __init__(self, path: Path | None = None) -> None:
        """With no path, it lies in memory and ends with this object."""
        self.path = path
        self._memory = None if path else _connect(":memory:")
        self._memory_lock = threading.RLock()

    def __del__(self) -> None:
        if self._memory:
            self._memory.close()

    def create(self) -> None:
        """Make the file if there is none, and see that only its owner can read it: a copy may have lost its mode."""
        assert self.path
        with _CREATING, writing(self.path):
            with suppress(FileExistsError):
                os.close(os.open(self.path, os.O_CREAT | os.O_EXCL, _OWNER_ONLY))
            if self.path.stat().st_mode & 0o077:
                with suppress(PermissionError):  # Only its owner may change its mode.
                    self.path.chmod(_OWNER_ONLY)

    @contextmanager
    def connected(self) -> Iterator[sqlite3.Connection]:
        """Any fault of SQLite's inside is raised as an InputError."""
        try:
            if self._memory:
                with self._memory_lock:
                    yield self._memory
            else:
                with self._on_disk() as connection:
                    yield connection
        except sqlite3.Error as error:
            raise _fault(error).at(self.path.name if self.path else ":memory:") from None

    @contextmanager
    def _on_disk(self) -> Iterator[sqlite3.Connection]:
        assert self.path
        if self.path in _in_use.connections:
            yield _in_use.connections[self.path]
            return
        # SQLite would make a new one, which anyone could read.
        if not self.path.exists():
            raise InputError("errors.cannot_read", cause=Message("errors.system.missing")).at(self.path.name)
        with closing(_connect(self.path)) as connection:
            _in_use.connections[self.path] = connection
            try:
                yield connection
            finally:
                del _in_use.connections[self.path]

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All of the changes inside are kept, or none. Other writers wait, so what is read inside stays true."""
        with self.connected() as connection:
            if connection.in_transaction:
                yield
                return
            connection.execute("BEGIN IMMEDIATE")
            try:
                yield
                connection.execute("COMMIT")
            finally:
                connection.rollback()

    def require_writable(self) -> None:
        """Try a write and take it back. Permissions alone don't tell, on Windows or on a network drive."""
        with self.connected() as connection:
            connection.execute("BEGIN IMMEDIATE")
            try:
                connection.execute(f"PRAGMA user_version = {self.version}")
            finally:
                connection.rollback()

    def query(self, statement: str, *values: object) -> list[sqlite3.Row]:
        with self.connected() as connection:
            return connection.execute(statement, tuple(map(_stored, values))).fetchall()

    def add(self, table: str, /, **cells: object) -> None:
        """Append a row. The names are the program's own, never a user's text."""
        self.query(f"INSERT INTO {table} ({', '.join(cells)}) VALUES ({', '.join('?' * len(cells))})", *cells.values())

    @property
    def version(self) -> int:
        """The number of migrations that have been run. A file that is absent or still empty has 0."""
        if self.path and not self.path.is_file():
            return 0
        return int(self.query("PRAGMA user_version")[0][0])

    def copy_to(self, other: "Database") -> None:
        """The copy is of one moment, whoever is writing."""
        with self.connected() as source, other.connected() as target:
            source.backup(target)
