"""Who is in the term: the course's roster, and any other group that was handed tasks."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from coursework.common.errors import InputError, located
from coursework.common.files import read_bytes
from coursework.common.times import now
from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.course.roster import BadRow, Roster, parse_roster, same_person
from coursework.record.database import Database
from coursework.tables.reading import MAX_BYTES, parse_tables
from coursework.term.names import Names, read_names

COURSE_LIST = "*"
"""The name of the course's own roster, whatever its file is called."""
NO_LIST = ""
"""That of students who came one by one, such as from a learning platform. Nobody is dropped from it."""


@dataclass(frozen=True)
class Enrolled:
    student: Student
    list: str
    """The file's path in the course, or its bare name if it lay outside."""
    dropped: bool = False


@dataclass(frozen=True)
class People:
    listed: dict[RecordBook, Student] = field(default_factory=dict)
    dropped: dict[RecordBook, Student] = field(default_factory=dict)
    """Those who were handed a task, and have since left their list."""
    roster: Roster | None = None
    """Everyone whom a sheet may be from. None where a sheet may have any number."""
    names: Names = field(default_factory=Names)
    fault: InputError | None = None
    """Why the course's roster can't be read. Those who were handed tasks from it then stand for it."""

    def student(self, number: RecordBook) -> Student:
        return self.listed.get(number) or self.dropped.get(number) or Student(number)

    def namesake(self, student: Student) -> Student | None:
        """Return the listed student who may be this one under a corrected number."""
        return next((other for other in self.listed.values() if same_person(student.name, other.name)), None)


def _roster_in(path: Path) -> Roster:
    with located(str(path)):
        data = read_bytes(path, MAX_BYTES)
    return _parsed(str(path), data)


@lru_cache(maxsize=32)
def _parsed(name: str, data: bytes) -> Roster:
    with located(name):
        tables = parse_tables(data)
    return parse_roster(tables, name)


@lru_cache(maxsize=50_000)
def _enrolled(record_book: str, name: str, group: str, email: str, list: str, dropped: int) -> Enrolled:
    return Enrolled(Student(RecordBook.parse(record_book), name, group, email), list, bool(dropped))


def enrolled(record: Database) -> dict[RecordBook, Enrolled]:
    """Return everyone who was handed a task, as the record last had them."""
    rows = record.query("SELECT record_book, name, study_group, email, list, dropped FROM students ORDER BY id")
    entries = [_enrolled(*row) for row in rows]
    return {entry.student.record_book: entry for entry in entries if entry.student.record_book}


def note(record: Database, entry: Enrolled) -> None:
    student = entry.student
    assert student.record_book
    record.add(
        "students",
        time=now(),
        student=student.record_book.key,
        record_book=student.record_book.text,
        name=student.name,
        study_group=student.group,
        email=student.email,
        list=entry.list,
        dropped=entry.dropped,
    )


def course_roster(course: Course) -> Roster:
    file = course.roster_file
    return _roster_in(file) if file else Roster()


def list_name(course: Course, path: Path) -> str:
    if course.folder and path.resolve().is_relative_to(course.folder):
        return path.resolve().relative_to(course.folder).as_posix()
    return path.name


def enrol(record: Database, course: Course, students: Iterable[Student], list: str = NO_LIST) -> None:
    """Note that these students, who are the whole of the named list, were handed tasks."""
    on_roster: dict[RecordBook, Student] = {}
    with suppress(InputError):  # A spoilt roster does not stop another group's hand-out.
        on_roster = course_roster(course).students
    given = {student.record_book: student for student in students if student.record_book}
    with record.transaction():
        before = enrolled(record)
        for number, student in given.items():
            entry = Enrolled(student, COURSE_LIST if number in on_roster else list)
            if entry != before.get(number) and not (entry.list == NO_LIST and number in before):
                note(record, entry)
        members = {number: old for number, old in before.items() if old.list == list and not old.dropped}
        # A file of the same name with none of the same students is another group's list.
        if list != NO_LIST and members.keys() & given.keys():
            for number in members.keys() - given.keys():
                note(record, Enrolled(members[number].student, list, dropped=True))


def _group_now(course: Course, list: str, members: dict[RecordBook, Student]) -> Roster:
    """A list that lies in the course's folder is read again, so that an edit to it counts as one to the roster does."""
    if course.folder and list != NO_LIST:
        with suppress(InputError):
            roster = _roster_in(course.folder / list)
            if roster.students.keys() & members.keys():
                return roster
    return Roster(members)


def note_dropped(record: Database, course: Course) -> None:
    """Record who has left another group's list, so that they do not come back if its file is moved."""
    for name, members in _other_groups(course, enrolled(record)).items():
        for number in members.keys() - _group_now(course, name, members).students.keys():
            note(record, Enrolled(members[number], name, dropped=True))


def _other_groups(course: Course, handed: dict[RecordBook, Enrolled]) -> dict[str, dict[RecordBook, Student]]:
    """Return the students who are not the course's roster's, by their list."""
    groups: dict[str, dict[RecordBook, Student]] = {}
    has_roster = bool(course.roster_file)
    for number, entry in handed.items():
        if entry.list != COURSE_LIST and not entry.dropped:
            groups.setdefault(entry.list, {})[number] = entry.student
        elif entry.list == COURSE_LIST and not has_roster:
            groups.setdefault(NO_LIST, {})[number] = entry.student
    return groups


def read_people(record: Database, course: Course) -> People:
    handed = enrolled(record)
    fault = None
    try:
        own = course_roster(course)
    except InputError as error:
        fault = error
        own = Roster({number: entry.student for number, entry in handed.items() if entry.list == COURSE_LIST})
    listed = dict(own.students)
    bad_rows = list(own.bad_rows)
    for name, members in _other_groups(course, handed).items():
        group = _group_now(course, name, members)
        listed |= {number: student for number, student in group.students.items() if number not in listed}
        bad_rows += [row for row in group.bad_rows if row not in bad_rows]
    dropped = {number: entry.student for number, entry in handed.items() if number not in listed}
    names = read_names(record, {*listed, *(work.name for work in course.settings.assignment)})
    return People(listed, dropped, _senders(course, listed, dropped, bad_rows), names, fault)


def _senders(
    course: Course, listed: dict[RecordBook, Student], dropped: dict[RecordBook, Student], bad_rows: list[BadRow]
) -> Roster | None:
    if not course.roster_file and not (course.settings.assignment and listed):
        return None
    # One person under an old and a new number would make a sheet that gives only their name nobody's.
    names = {student.name for student in listed.values()} - {""}
    gone = {number: student for number, student in dropped.items() if student.name not in names}
    return Roster(listed | gone, bad_rows)
