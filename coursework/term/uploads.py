"""Files that staff upload for a work. They are put into its folder of submissions, like any that came by mail."""

import os
import re
import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import NamedTuple

from coursework.common.errors import InputError, Message
from coursework.common.files import safe_name, writing
from coursework.common.progress import Progress, silent
from coursework.common.times import now
from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.course.roster import admits
from coursework.grading.marker import Marker
from coursework.grading.marking.review import other_topic
from coursework.grading.sheets.working import WorkingPage
from coursework.term.batch import Batch
from coursework.term.decisions import store
from coursework.term.intake.files import DRAFT_PREFIX, File, upload
from coursework.term.intake.submission import Submission
from coursework.term.standing.sums import standing_of
from coursework.term.term import Term

_LONGEST_STEM = 150
"""Moodle's names are long, and their ends say who sent the file."""


class Arriving(NamedTuple):
    """One sheet or scan of an upload, as it would stand in the work."""

    submission: Submission
    student: Student | None
    """None if it would be nobody's."""
    fault: Message | None
    """Why it would need review."""
    days_late: int


@dataclass
class Preview:
    files: list[File]
    """Those that are new, under the names that they would be kept by."""
    known: list[str]
    """The names of those that the work has already."""
    arriving: list[Arriving]
    added: list[Path] | None = None
    """Where they are, once they have been added."""
    time: datetime = field(default_factory=now)
    """When that was."""


def preview_of(term: Term, marker: Marker, files: Sequence[File], progress: Progress = silent) -> Preview:
    """Say whose these files would be. Nothing is kept."""
    work = marker.course
    new, known = _as_placed(work, files)
    roster = term.people().roster
    group = term.sheets(marker, [])
    arriving = []
    for submission in term.preview(marker, Batch(new), progress):
        number = submission.student.record_book
        if not number or not admits(roster, number):
            arriving.append(Arriving(submission, None, submission.fault, 0))
        elif submission.is_scan:
            arriving.append(Arriving(submission, submission.student, None, 0))
        else:
            days = standing_of(work, group.decisions[number]).days_late(submission.when.time)
            arriving.append(Arriving(submission, submission.student, _fault(marker, number, submission), days))
    return Preview(new, [file.name for file in known], arriving)


def _fault(marker: Marker, number: RecordBook, submission: Submission) -> Message | None:
    if foreign := other_topic(marker.course, submission.sheet):
        return foreign.message
    if submission.fault or isinstance(submission.sheet, WorkingPage):
        return submission.fault
    try:
        marker.knowing([submission.student]).judge_sheet(number, submission.sheet)
    except InputError as error:
        return error.message
    return None


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data


def _as_placed(work: Course, files: Sequence[File]) -> tuple[list[File], list[File]]:
    """Return the new files, each under a name that is free in the work's folder, and those that are there already.

    A file whose own time is not known gets the present one.
    """
    with writing(work.submissions):
        present = list(work.submissions.iterdir()) if work.submissions.is_dir() else []
        taken = {path.name.casefold() for path in present}
        new = []
        known = []
        for file in files:
            assert file.data is not None
            names = _names_for(file.name)
            name = next(names)
            while name.casefold() in taken and not _holds(work.submissions / name, file.data):
                name = next(names)
            if name.casefold() in taken:
                known.append(file)
            else:
                taken.add(name.casefold())
                new.append(upload(name, file.data, file.time or now()))
    return new, known


def _names_for(name: str) -> Iterator[str]:
    """Yield a safe name for the file, and then its copies' names as Windows makes them."""
    # A copy's number in brackets must stay one, or it could be read as a record-book number.
    stem, suffix = os.path.splitext(name.replace("\\", "/").rpartition("/")[2])
    stem = safe_name(re.sub(r"\s*\(\d+\)$", "", stem), _LONGEST_STEM)
    # With no suffix, it could take the name of a student's folder of hand-ins.
    suffix = "." + safe_name(suffix or "dat", 6)
    yield stem + suffix
    for copy in count(2):
        yield f"{stem} ({copy}){suffix}"


def add(term: Term, work: Course, files: Sequence[File]) -> list[Path]:
    """Put the files that are new into the work's folder, all or none, and return their paths. No file is replaced."""
    term.require_writable()
    added: list[Path] = []
    try:
        for file in _as_placed(work, files)[0]:
            added.append(_write(work.submissions, file))
    except InputError:
        _remove(added, files)
        raise
    term.take_in()
    return added


def _write(folder: Path, file: File) -> Path:
    """It appears whole and with its own time, since the record keeps the time that it first sees."""
    assert file.data is not None and file.time
    path = folder / file.name
    draft = folder / f"{DRAFT_PREFIX}{secrets.token_hex(4)}"
    with writing(path):
        folder.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(file.data)
            os.utime(draft, (file.time.timestamp(),) * 2)
            draft.rename(path)
        finally:
            draft.unlink(missing_ok=True)
    return path


def undo(term: Term, work: Course, preview: Preview) -> None:
    """Take the files out again, unless decisions may have been made about them."""
    if any(one.work == work.name and one.time and one.time > preview.time for one in store.in_force(term.record)):
        raise InputError("term.upload_in_use")
    _remove(preview.added or [], preview.files)


def _remove(paths: Sequence[Path], files: Sequence[File]) -> None:
    """Remove the files that `add` has written. One that somebody has changed since is theirs, and stays."""
    for path in paths:
        with writing(path):
            if any(_holds(path, file.data or b"") for file in files):
                path.unlink()
