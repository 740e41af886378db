"""Work handed in through the browser: `submissions/ASSIGNMENT/NUMBER/TIME-RECEIPT/`, a folder for each hand-in."""

import os
import secrets
import shutil
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from coursework.common.errors import InputError
from coursework.common.files import safe_name, writing
from coursework.course.course import Course
from coursework.course.record_book import RecordBook, parsed_or_none
from coursework.record.database import Database
from coursework.tables.scans import scan_type
from coursework.term.intake.arrivals import time_in_name
from coursework.term.intake.dismissals import has_dismissed
from coursework.term.intake.files import ATTACHED, DRAFT_PREFIX, RECEIPT_TIME

MAX_HAND_INS = 60
"""Of one student, for one assignment. Each photo that is added by itself is one."""
Files = Sequence[tuple[str, bytes]]


class Overtaken(Exception):
    """Another hand-in of the same student was kept first."""


class HandIn(NamedTuple):
    folder: Path
    time: datetime

    @property
    def receipt(self) -> str:
        return self.folder.name.rpartition("-")[2]

    @property
    def files(self) -> list[Path]:
        return sorted(path for path in self.folder.iterdir() if path.is_file())

    def holds(self, files: Files) -> bool:
        kept = self.files
        if [(path.name, path.stat().st_size) for path in kept] != [(name, len(data)) for name, data in files]:
            return False
        return all(path.read_bytes() == data for path, (_, data) in zip(kept, files, strict=True))


def numbered(sheets: Files, attachments: Files) -> Files:
    """Return the files under the names that they are kept by. No two are alike, and none is taken for a system's own file.

    A scan is never marked. Any other attachment has a name which says that it is not to be.
    """
    marks = [""] * len(sheets) + ["" if scan_type(data) else ATTACHED for _, data in attachments]
    named = []
    for index, (name, data) in enumerate([*sheets, *attachments]):
        stem, _, suffix = name.rpartition(".") if "." in name else (name, "", "dat")
        named.append((f"{index + 1:02d}{marks[index]} {safe_name(stem, 40)}.{safe_name(suffix, 5)}", data))
    return named


def student_folder(work: Course, number: RecordBook) -> Path:
    return work.submissions / safe_name(number.key)


def _folders_in(folder: Path) -> list[str]:
    try:
        with os.scandir(folder) as entries:
            return [entry.name for entry in entries if entry.is_dir()]
    except OSError:
        return []


def hand_ins(record: Database, work: Course, number: RecordBook) -> list[HandIn]:
    """Return one student's, the oldest first."""
    rows = record.query("SELECT folder, time FROM receipts WHERE work = ? AND student = ?", work.name, number.key)
    recorded = {row["folder"]: datetime.fromisoformat(row["time"]) for row in rows}
    home = student_folder(work, number)
    times = {name: recorded.get(name) or time_in_name(name, work.zone) for name in _folders_in(home)}
    return sorted((HandIn(home / name, time) for name, time in times.items() if time), key=lambda kept: kept.time)


def note_hand_ins(record: Database, work: Course) -> None:
    """Record those that the record lacks: from before it was made, or from a server that was killed as it took them."""
    recorded = {row["folder"] for row in record.query("SELECT folder FROM receipts")}
    rows = []
    for home in _folders_in(work.submissions):
        for name in set(_folders_in(work.submissions / home)) - recorded:
            if (time := time_in_name(name, work.zone)) and (number := parsed_or_none(home)):
                rows.append((name, time, work.name, number.key))
    if rows:
        with record.transaction():
            for row in rows:
                record.query("INSERT OR IGNORE INTO receipts VALUES (?, ?, ?, ?)", *row)


def repeated(record: Database, earlier: Sequence[HandIn], files: Files) -> HandIn | None:
    """Return the student's last hand-in if it holds these very files, as after a double click, and they still count."""
    if not earlier or has_dismissed(record, earlier[-1].folder.name):
        return None
    last = earlier[-1]
    with writing(last.folder):
        return last if last.holds(files) else None


def store(
    record: Database, work: Course, number: RecordBook, files: Files, arrived: datetime, after: int | None = None
) -> HandIn:
    """Keep the files, which are `numbered`. When it returns, they and their receipt are on disk.

    They appear together, by one rename, or not at all. The same files again get the same receipt.
    `after` is how many hand-ins the caller has reckoned with. If another has come since, it raises Overtaken.
    """
    home = student_folder(work, number)
    receipt = secrets.token_hex(4)
    draft = home / f"{DRAFT_PREFIX}{receipt}"
    folder = home / f"{arrived.astimezone(work.zone):{RECEIPT_TIME}}-{receipt}"
    with writing(home):
        try:
            _write(draft, files)
            # Only the last step is inside the transaction, since every other writer waits for it.
            with record.transaction():
                earlier = hand_ins(record, work, number)
                if same := repeated(record, earlier, files):
                    return same
                if after is not None and len(earlier) != after:
                    raise Overtaken
                if len(earlier) >= MAX_HAND_INS:
                    raise InputError("term.web.many_hand_ins", limit=MAX_HAND_INS)
                record.add("receipts", folder=folder.name, time=arrived, work=work.name, student=number.key)
                draft.rename(folder)
                _sync(home)
                _sync(work.submissions)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return HandIn(folder, arrived)


def _write(draft: Path, files: Files) -> None:
    draft.mkdir(parents=True)
    for name, data in files:
        with (draft / name).open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
    _sync(draft)


def _sync(folder: Path) -> None:
    """So that a name outlives a power cut. Windows can't open a folder, and journals its names itself."""
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
