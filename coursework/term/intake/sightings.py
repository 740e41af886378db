"""The sheets that loose files have held. Answers keep their first time when their file is saved again or exported anew."""

import sqlite3
from collections import defaultdict
from dataclasses import replace
from datetime import datetime

from coursework.record.database import Database
from coursework.term.intake.submission import Evidence, Submission


def _number(submission: Submission) -> str:
    return submission.sheet.person.get("record_book", "")


def _paths(submission: Submission) -> list[str]:
    """Return where it lies now, and where it first lay."""
    return [place + submission.source.tail for place in submission.source.places]


def with_first_times(record: Database, work: str, submissions: list[Submission]) -> list[Submission]:
    """Return the submissions, each dated as it was when first read. Those that are new are recorded."""
    seen: dict[tuple[str, str], list[sqlite3.Row]] = defaultdict(list)
    for row in record.query("SELECT * FROM sheets WHERE work = ? ORDER BY rowid", work):
        seen[row["path"], row["attempt"]].append(row)
    dated = []
    new = []
    for submission in submissions:
        if submission.source.places and not submission.source.file.receipt:
            paths = _paths(submission)
            rows = [row for path in paths for row in seen[path, submission.attempt]]
            # In a file of many sheets, two students may have the same answers. In a file of one, the number may be mended.
            rows = [row for row in rows if submission.is_alone or row["number"] == _number(submission)]
            if rows:
                submission = _as_first_seen(submission, rows[0])
            if not any((row["path"], row["number"]) == (paths[0], _number(submission)) for row in rows):
                new.append(submission)
        dated.append(submission)
    if new:
        with record.transaction():
            for submission in new:
                _add(record, work, submission)
    return dated


def _as_first_seen(submission: Submission, first: sqlite3.Row) -> Submission:
    when = submission.when
    appeared = datetime.fromisoformat(first["appeared"])
    if appeared == when.appeared and not when.replaces:
        return submission
    if when.evidence is Evidence.FILE:
        when = replace(when, time=datetime.fromisoformat(first["time"]))
    elif when.time > datetime.fromisoformat(first["time"]) and not submission.is_alone:
        return submission  # It is a later row of a form, with the same answers.
    if appeared != when.appeared:
        when = replace(when, appeared=appeared, replaces=False)
    return replace(submission, when=when)


def _add(record: Database, work: str, submission: Submission) -> None:
    student = submission.student.record_book
    when = submission.when
    record.query(
        "INSERT OR IGNORE INTO sheets VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        work,
        _paths(submission)[0],
        _number(submission),
        submission.attempt,
        student.key if student else "",
        when.time,
        when.evidence.name.lower(),
        when.appeared,
    )
