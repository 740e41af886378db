"""Filling a new record from what a course stored before it had one. The old files are only read.

Nothing else in the program knows these files, apart from `Course.issued`, which reads the tasks until there is a record.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

from coursework.common.errors import InputError, located
from coursework.common.files import digest, read_bytes
from coursework.common.folders import MANIFEST, PREVIOUS
from coursework.common.times import now
from coursework.course.course import COURSE_FILE, Course
from coursework.course.formats import Versioned, read_kept
from coursework.course.issued import add_issued, read_stored
from coursework.course.record_book import RecordBook, Student
from coursework.course.roster import Roster
from coursework.grading.marker import Marker
from coursework.record.database import Database
from coursework.tables.reading import MAX_BYTES, read_tables
from coursework.tables.schema import Schema
from coursework.term import people
from coursework.term.decisions import store
from coursework.term.decisions.decision import Binding, Decision
from coursework.term.decisions.inboxes import OTHER_WORK, Inboxes, saved_at
from coursework.term.hand_ins import note_hand_ins
from coursework.term.ledger import Entries, Ledger
from coursework.term.names import Names
from coursework.topics import REGISTRY

MEMORY_FILE = ".corrections.json"
"""It has the attempts that rows typed without one were made for, and the output folders that lie far from the course."""


class _Holder(Schema):
    record_book: str
    name: str = ""
    group: str = ""
    email: str = ""


class _Links(Versioned):
    links: dict[str, _Holder] = {}


def was_in_use(course: Course, home: Path) -> bool:
    """Whether an earlier version has left its files here, and so may have given marks that must stay."""
    if (home / MEMORY_FILE).is_file() or (home / "issued").is_dir():
        return True
    # With no course file no record is kept, so an output folder may as well be from today's version.
    return bool(course.folder) and any(_output_folders(home))


def import_course(record: Database, course: Course) -> None:
    """Call it inside the transaction that makes the record."""
    assert course.folder
    stored = course.folder / "issued"
    for path in sorted(stored.glob(f"{course.prefix}*.json")):
        if path.name != "links.json" and not _is_another_courses(path, course):
            add_issued(record, path.stem.removeprefix(course.prefix), read_stored(path), saved_at(path))
    if course.settings.assignment:
        _import_links(record, course, stored / "links.json")
        for work in course.works:
            note_hand_ins(record, work)
    _import_checks(record, stored / "checks.txt")
    for path in sorted(stored.glob("lti/*.json")):
        old = read_kept(path, Entries, MAX_BYTES)
        with Ledger(record, path.stem).changing() as entries:
            entries.accounts.update(old.accounts)
            entries.cells.update(old.cells)
    import_decisions(record, course, course.folder)


def _is_another_courses(path: Path, course: Course) -> bool:
    """A second course file in the folder puts its own name before its works' names."""
    if course.prefix or not course.folder or path.stem in (work.name for work in course.works):
        return False
    return any(path.name.startswith(f"{other.stem}-") for other in course.folder.glob("*.toml"))


def _import_links(record: Database, course: Course, path: Path) -> None:
    if not path.is_file():
        return
    roster = Roster()
    with suppress(InputError):
        roster = people.course_roster(course)
    groups = {student.group for student in roster.students.values()} - {""}
    for key, holder in read_kept(path, _Links, MAX_BYTES).links.items():
        with located(str(path)):
            number = RecordBook.parse(holder.record_book)
        record.add("links", key=key, time=saved_at(path), student=number.key, record_book=number.text)
        # Which list they came from was not kept. One who is of the roster's group and not on it has been taken off it.
        was_on_roster = number in roster.students or holder.group in groups
        student = Student(number, holder.name, holder.group, holder.email)
        people.note(record, people.Enrolled(student, people.COURSE_LIST if was_on_roster else people.NO_LIST))


def _import_checks(record: Database, path: Path) -> None:
    if not path.is_file():
        return
    with located(str(path)):
        try:
            lines = read_bytes(path, MAX_BYTES).decode("utf-8-sig").splitlines()
        except UnicodeDecodeError:
            raise InputError("errors.issued.damaged") from None
    time = saved_at(path)
    for line in lines:
        work, _, account = line.partition(" ")
        record.add("checks", time=time, work=work, account=account)


def import_decisions(record: Database, course: Course, home: Path) -> None:
    """Find the output folders in `home`, and take in the tables there and its own."""
    memory = _memory(home)
    inboxes = Inboxes(record, home)
    for folder in [*_output_folders(home), *(home / str(name) for name in memory["folders"])]:
        inboxes.watch(folder, _work_of(course, folder), imported=True)
    if not was_in_use(course, home):
        return
    inboxes.take_in(course, Names(), lambda decision: _as_stored(decision, memory["ties"]))
    _withdraw_repeats(record)


def _memory(home: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        kept = json.loads((home / MEMORY_FILE).read_bytes())
        ties = {key: Binding(attempt, tuple(sheets), firm) for key, (attempt, sheets, firm) in kept["ties"].items()}
        return {"ties": ties, "folders": list(kept["folders"])}
    return {"ties": {}, "folders": []}


def _as_stored(decision: Decision, ties: dict[str, Binding]) -> Decision:
    """Give the decision its tie, which was kept under a checksum of its row. An extension had no hour."""
    comment = "" if decision.verdict or decision.file or decision.score is not None else decision.comment
    said = (
        decision.number.key,
        decision.quantity,
        decision.verdict,
        decision.score,
        decision.file,
        comment,
        decision.attempt or "",
    )
    deadline = decision.deadline
    if isinstance(deadline, datetime):
        deadline = deadline.date()
    return replace(decision, imported=True, deadline=deadline, binding=ties.get(digest(repr(said).encode())))


def _withdraw_repeats(record: Database) -> None:
    """Equal deductions counted once, so those that were stored go on doing so."""
    seen = set()
    for decision in store.in_force(record):
        said = (decision.number, decision.work, decision.inbox, decision.deduction, decision.comment, decision.attempt)
        if decision.deduction and said in seen:
            store.note_withdrawal(record, decision.id, store.Withdrawal(now(), "", "repeat"))
        seen.add(said)


def _output_folders(home: Path) -> Iterator[Path]:
    """Yield those up to two levels down, but not those of a course in a subfolder, nor the copies of earlier runs."""
    for depth in ("*", "*/*"):
        for manifest in sorted(home.glob(f"{depth}/{MANIFEST}")):
            between = {manifest.parent, manifest.parent.parent} - {home}
            if not any(step.name == PREVIOUS or (step / COURSE_FILE).exists() for step in between):
                yield manifest.parent


def _work_of(course: Course, folder: Path) -> str:
    """Tell whose marks an output folder holds: by its manifest, or else by what its first student was asked."""
    labels = {name: name for name in REGISTRY} | {work.label: work.name for work in course.works}
    with suppress(OSError, ValueError, KeyError, TypeError, IndexError):
        recipe = json.loads((folder / MANIFEST).read_bytes())["files"]["gradebook.csv"][1]
        for label, work in labels.items():
            # A course may have become a term since, and its one work the first assignment.
            if digest(label.encode()) == recipe and not (course.settings.assignment and label in REGISTRY):
                return work
    return OTHER_WORK if _asks_otherwise(course.works[0], folder) else ""


def _asks_otherwise(course: Course, folder: Path) -> bool:
    try:
        rows = read_tables(folder / "details.csv")[0].rows[1:]
        asked = {row.cell(2) for row in rows if row.cell(0) == rows[0].cell(0)}
        task = course.task(RecordBook.parse(rows[0].cell(0)))
        return asked != {answer.name for answer in Marker(course).key(task).answers}
    except (InputError, IndexError):
        return False
