"""Giving an assignment another name, or a student another number. No task, mark or link changes.

The files change last, inside the record's transaction. After a crash the register names what is left over, and the same
command finishes the job.
"""

import os
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from pathlib import Path

from coursework.common.errors import InputError, located
from coursework.common.files import decode, read_bytes, safe_name, write_atomically, writing
from coursework.common.times import now
from coursework.common.toml_files import MAX_BYTES, parse_toml, plain_spaces
from coursework.course.issued import Issued, add_issued, issued_in
from coursework.course.record_book import RecordBook, Student, parsed_or_none
from coursework.course.roster import read_roster, same_person
from coursework.course.settings import Settings, folder_name
from coursework.grading.marker import Marker
from coursework.tables.editing import EditedTable
from coursework.tables.headers import HEADER_DEPTH, fields_of
from coursework.tables.reading import read_tables
from coursework.tables.schema import validate
from coursework.tables.writing import csv_text
from coursework.term import people
from coursework.term.hand_ins import student_folder
from coursework.term.ledger import Account, Cell, Ledger
from coursework.term.term import Term

_BY_WORK = (
    "issued",
    "checks",
    "receipts",
    "sheets",
    "moodle_times",
    "inboxes",
    "decisions",
    "marks",
    "closings",
    "dismissals",
)


def is_work(term: Term, name: str) -> bool:
    """Whether an assignment has this name, or had it before course.toml was edited."""
    course = term.course
    if not course.assignment:
        return False
    if name in (work.name for work in course.works):
        return True
    if safe_name(name) == name and (course.submissions.parent / name).is_dir():
        return True
    return any(term.record.query(f"SELECT 1 FROM {table} WHERE work = ? LIMIT 1", name) for table in _BY_WORK)


def rename_work(term: Term, old: str, new: str) -> None:
    """It may have been renamed in course.toml already."""
    course = term.course
    assert course.path
    term.require_writable()
    with located(new):
        folder_name(new)
    names = [work.name for work in course.works]
    if new == old or (old in names and new.casefold() in (name.casefold() for name in names if name != old)):
        raise InputError("term.rename.taken", name=new)
    if old not in names and new not in names:
        raise InputError("term.rename.neither", old=old, new=new, works=names)
    settings = _renamed_settings(course.path, old, new) if old in names else None
    folders = course.submissions.parent
    with term.record.transaction():
        moves = _moves(folders / old, folders / new)
        for table in _BY_WORK:
            term.record.query(f"UPDATE OR REPLACE {table} SET work = ? WHERE work = ?", new, old)
        _move_places(term, f"submissions/{old}/", f"submissions/{new}/")
        for ledger in _ledgers(term):
            with ledger.changing() as entries:
                for cell in entries.cells.values():
                    if cell.work == old:
                        cell.work = new
        term.record.add("renames", time=now(), kind="work", old=old, new=new)
        _apply(moves, {course.path: settings} if settings else {})


def _renamed_settings(path: Path, old: str, new: str) -> bytes:
    """Return course.toml with the one name changed, and its comments and layout as they were."""
    import tomlkit

    with located(str(path)):
        data = read_bytes(path, MAX_BYTES)
        document = tomlkit.parse(plain_spaces(decode(data)))
        for assignment in document.get("assignment", []):
            if assignment["name"] == old:
                assignment["name"] = new
        text = tomlkit.dumps(document)
        validate(Settings, parse_toml(text))
    return text.replace("\n", "\r\n" if b"\r" in data else "\n").encode()


def rename_student(term: Term, old: RecordBook, new: RecordBook) -> None:
    """Their list may have been corrected already."""
    term.require_writable()
    known = term.people()
    _require_free(known, old, new)
    lists = {path: _corrected(path, old, new) for path in _lists_with(term, old)}
    tasks = {work.name: _task_to_keep(term, Marker(work), known.student(old), new) for work in term.course.works}
    enrolled = people.enrolled(term.record)
    if old not in enrolled and old not in known.listed and not any(tasks.values()):
        raise InputError("term.rename.unknown", name=old.text)
    record = term.record
    with record.transaction():
        moves = [
            move for work in term.course.works for move in _moves(student_folder(work, old), student_folder(work, new))
        ]
        for table in ("issued", "receipts", "sheets", "marks", "dismissals"):
            record.query(f"UPDATE {table} SET student = ? WHERE student = ?", new.key, old.key)
        for table in ("links", "decisions", "students"):
            record.query(
                f"UPDATE {table} SET student = ?, record_book = ? WHERE student = ?", new.key, new.text, old.key
            )
        record.query("UPDATE checks SET account = ? WHERE account = ?", new.key, old.key)
        record.query(
            "UPDATE issued SET entry = json_set(entry, '$.record_book', ?) WHERE student = ?", new.text, new.key
        )
        for work, task in tasks.items():
            if task and task.students[new.key] != issued_in(record, work).students.get(new.key):
                add_issued(record, work, task, now())
        for ledger in _ledgers(term):
            with ledger.changing() as entries:
                numbered: list[Account | Cell] = [*entries.accounts.values(), *entries.cells.values()]
                for entry in numbered:
                    if parsed_or_none(entry.record_book) == old:
                        entry.record_book = new.text
        record.add("renames", time=now(), kind="student", old=old.text, new=new.text)
        _apply(moves, lists)


def _require_free(known: people.People, old: RecordBook, new: RecordBook) -> None:
    """The new number may be on a list only as this student's own, in place of the old one."""
    holder = known.student(new)
    student = known.student(old)
    is_another = holder.name and student.name and not same_person(holder.name, student.name)
    if old == new or is_another or (old in known.listed and new in known.listed):
        raise InputError("term.rename.number_taken", student=holder)


def _task_to_keep(term: Term, marker: Marker, student: Student, new: RecordBook) -> Issued | None:
    """Return the old number's task as the new one's, where the student holds it or has worked it."""
    work = marker.course
    old = student.record_book
    assert old
    held = work.issued.only(old)
    has_worked = bool(term.assessment(marker, old).submissions)
    if not held.students and not has_worked:
        return None
    if term.assessment(marker, new).submissions and work.task(old).problem != work.task(new).problem:
        if has_worked:
            raise InputError("term.rename.two_tasks", work=work.name, old=old, new=new)
        old = new
        held = work.issued.only(new)
    if not held.students:
        student = Student(old, student.name, place=student.place)
        held = held.with_tasks({student: work.knowing([student]).task(old)}, work.edition)
    entry = held.students[old.key].model_copy(update={"record_book": new.text})
    return Issued(rules=held.rules, students={new.key: entry})


def _lists_with(term: Term, number: RecordBook) -> Iterator[Path]:
    course = term.course
    assert course.folder
    paths = {course.folder / entry.list for entry in people.enrolled(term.record).values()}
    for path in {*paths, *filter(None, [course.roster_file])}:
        with suppress(InputError):
            if number in read_roster(path).students:
                yield path


def _corrected(path: Path, old: RecordBook, new: RecordBook) -> bytes:
    """A workbook is not rewritten, since that would lose what we can't read of it."""
    table = read_tables(path)[0]
    if not table.separator:
        raise InputError("term.rename.workbook", old=old, new=new).at(str(path))
    header = next(row for row in table.rows[:HEADER_DEPTH] if "record_book" in fields_of(row))
    column = fields_of(header)["record_book"]
    edited = EditedTable(table)
    for row in table.rows:
        if parsed_or_none(row.cell(column)) == old:
            edited.lines[row.number][column] = csv_text(new.text)
    return edited.to_bytes()


def _ledgers(term: Term) -> list[Ledger]:
    return [Ledger(term.record, row["platform"]) for row in term.record.query("SELECT DISTINCT platform FROM ledger")]


def _move_places(term: Term, old: str, new: str) -> None:
    for table in ("files", "sheets"):
        change = f"UPDATE OR IGNORE {table} SET path = ? || substr(path, ?) WHERE substr(path, 1, ?) = ?"
        term.record.query(change, new, len(old) + 1, len(old), old)


def _moves(source: Path, target: Path) -> list[tuple[Path, Path]]:
    """Return the renames that merge one folder into another. No file takes the place of another."""
    if not source.exists():
        return []
    # Where case does not count, a name that differs only in case is the folder itself.
    if not os.path.lexists(target) or source.samefile(target):
        return [(source, target)]
    if not (source.is_dir() and target.is_dir()):
        raise InputError("term.rename.in_the_way").at(str(target))
    return [move for path in sorted(source.iterdir()) for move in _moves(path, target / path.name)]


def _apply(moves: list[tuple[Path, Path]], files: dict[Path, bytes]) -> None:
    """Make all of the changes, or none: on Windows, a file that is open in Excel can't be moved or replaced."""
    with ExitStack() as undo:
        for source, target in moves:
            with writing(source):
                source.rename(target)
            undo.callback(target.rename, source)
        for path, data in files.items():
            with writing(path):
                before = path.read_bytes()
            write_atomically(path, data)
            undo.callback(write_atomically, path, before)
        undo.pop_all()
