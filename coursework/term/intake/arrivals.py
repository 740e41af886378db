"""When a file came. That is written down when the file is first seen, and its own time is never asked again."""

import os
from datetime import UTC, datetime, timedelta, tzinfo
from pathlib import Path
from typing import NamedTuple

from coursework.common.times import in_zone, now
from coursework.record.database import Database
from coursework.term.intake.files import RECEIPT_FOLDER, RECEIPT_TIME, File, printable

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_LAST_SECOND = 200_000_000_000
"""In the year 8307. A spoilt file may claim a time that has no date."""


class Arrival(NamedTuple):
    time: datetime | None
    """The receipt's, or else the file's own. An upload's may be unknown."""
    appeared: datetime | None = None
    """When staff could first have seen it. A file that was copied here may be much older than that."""
    places: tuple[str, ...] = ()
    """Its path in the course, and the one that it first came under."""
    replaces: bool = False
    """Another file lay at its path before it."""
    is_imported: bool = False
    """It was in a stored course before that had a record."""


def time_in_name(folder: str, zone: tzinfo) -> datetime | None:
    """Return the time in the name of a hand-in's folder, which is by the course's clock."""
    parts = RECEIPT_FOLDER.fullmatch(folder)
    try:
        return in_zone(datetime.strptime(parts["time"], RECEIPT_TIME), zone) if parts else None
    except (ValueError, OverflowError):
        return None


def _instant(nanoseconds: int) -> datetime:
    return _EPOCH + timedelta(microseconds=min(max(nanoseconds // 1000, 0), _LAST_SECOND * 10**6))


def _first_seen(file: File, place: str) -> Arrival:
    modified = _instant(file.status.modified_ns)
    seen = now()
    appeared = max((time for time in (modified, _instant(file.status.changed_ns)) if time <= seen), default=seen)
    return Arrival(modified, appeared, (place, place))


def _prefixes(home: Path) -> list[tuple[str, str]]:
    """Return real folders, each with its path in the course. Submissions may be a link to a folder on another disk."""
    prefixes = [(os.path.join(home, ""), "")]
    for folder in (home / "submissions", *home.glob("submissions/*/")):
        if not folder.resolve().is_relative_to(home):
            prefixes.append((os.path.join(folder.resolve(), ""), f"{folder.relative_to(home).as_posix()}/"))
    return prefixes


def imported_at(record: Database) -> datetime | None:
    """Return when the record was made, if the course had been stored before that."""
    for row in record.query("SELECT created FROM course WHERE imported"):
        return datetime.fromisoformat(row["created"])
    return None


class Arrivals:
    def __init__(self, record: Database, home: Path) -> None:
        self._record = record
        self._home = home
        self._prefixes = _prefixes(home)
        self._imported = imported_at(record)

    def place_of(self, path: str) -> str:
        """Return a real path as the record has it: relative to the course if it lies inside."""
        for real, in_course in self._prefixes:
            if path.startswith(real):
                path = in_course + path.removeprefix(real)
                break
        return printable(path.replace(os.sep, "/"))

    def of_receipt(self, file: File, zone: tzinfo) -> Arrival | None:
        """A hand-in that the record lacks, such as one from another server, goes by the name of its folder."""
        rows = self._record.query("SELECT time FROM receipts WHERE folder = ?", file.receipt)
        time = datetime.fromisoformat(rows[0]["time"]) if rows else time_in_name(file.receipt, zone)
        return Arrival(time, time, (self.place_of(file.path),)) if time else None

    def of_loose_files(self, files: list[tuple[File, str]]) -> list[Arrival]:
        """Return the arrival of each file, which comes with its hash. Those seen for the first time are recorded."""
        known = [self._recorded(self.place_of(file.path), hash) for file, hash in files]
        if all(known):
            return [arrival for arrival in known if arrival]
        with self._record.transaction():
            return [arrival or self._take_in(*pair) for arrival, pair in zip(known, files, strict=True)]

    def _recorded(self, place: str, hash: str) -> Arrival | None:
        for earlier, row in enumerate(self._record.query("SELECT * FROM files WHERE path = ? ORDER BY id", place)):
            if row["hash"] == hash:
                time = datetime.fromisoformat(row["time"])
                appeared = datetime.fromisoformat(row["appeared"])
                is_imported = self._imported is not None and appeared <= self._imported
                return Arrival(time, appeared, (place, row["first_path"]), earlier > 0, is_imported)
        return None

    def _take_in(self, file: File, hash: str) -> Arrival:
        place = self.place_of(file.path)
        if not self._recorded(place, hash):  # Another process may have been first.
            new = self._moved_away(hash) or _first_seen(file, place)
            self._record.add(
                "files", path=place, hash=hash, time=new.time, appeared=new.appeared, first_path=new.places[-1]
            )
        arrival = self._recorded(place, hash)
        assert arrival
        return arrival

    def _moved_away(self, hash: str) -> Arrival | None:
        """The same bytes, gone from where they were, are that file. While it is still there, they are someone's copy."""
        for row in self._record.query("SELECT path FROM files WHERE hash = ? ORDER BY id", hash):
            if not os.path.lexists(self._home / row["path"]):
                return self._recorded(row["path"], hash)
        return None

    def places_under(self, folder: Path) -> list[str]:
        """Return the paths inside this folder at which loose files have been seen."""
        prefix = self.place_of(os.path.join(folder.resolve(), ""))
        rows = self._record.query("SELECT DISTINCT path FROM files WHERE substr(path, 1, ?) = ?", len(prefix), prefix)
        return [row["path"].removeprefix(prefix) for row in rows]
