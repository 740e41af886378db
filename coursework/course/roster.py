"""A group list, and finding its students by name."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import permutations
from pathlib import Path

from coursework.common.errors import InputError, Message, located, row_place
from coursework.course.record_book import RecordBook, Student
from coursework.course.roster_remarks import is_remark
from coursework.tables.faults import UnworkedFormula
from coursework.tables.headers import HEADER_DEPTH, as_typed, field_of, fields_of, full_name
from coursework.tables.reading import Row, Table, read_tables

MAX_STUDENTS = 50_000
_MOST_PARTS = 5
"""Of a name. Every order of them is tried, so the cost grows as a factorial."""
_FORMULA = re.compile(r'=(?!"[^"]*"$|\d+$)')
"""Excel's `="012"` and `=12` are only ways to type a number."""


def name_parts(name: str) -> list[str]:
    """Return a name's words in lower case, with ё as е."""
    return re.findall(r"[^\W_]+", name.lower().replace("ё", "е"))[:_MOST_PARTS]


def _run_together(parts: list[str]) -> set[str]:
    """Return every way to write some or all of the parts as one word, in any order."""
    words: set[str] = set()
    for size in range(1, len(parts) + 1):
        words.update("".join(order) for order in permutations(parts, size))
    return words


def _is_same_or_initial(first: str, second: str) -> bool:
    is_initial = first.isalpha() and 1 in (len(first), len(second))
    return first == second or (is_initial and first[0] == second[0])


def same_person(first: str, second: str) -> bool:
    """Whether two names may be one person's.

    They may be in any order, with initials, without a patronymic, or run together as Canvas writes a name.
    """
    short, long = sorted((name_parts(first), name_parts(second)), key=len)
    if not short:
        return False
    if len(short) == 1:
        return short[0] in _run_together(long)
    # Canvas keeps the hyphen of a double surname.
    if len(short) < len(long) and "".join(short) in _run_together(long):
        return True
    if set(short).isdisjoint(long):
        return False
    orders = permutations(long, len(short))
    return any(all(map(_is_same_or_initial, short, order)) for order in orders)


@dataclass(frozen=True)
class BadRow:
    student: Student
    typed: str
    fault: Message


@dataclass(frozen=True)
class Roster:
    students: dict[RecordBook, Student] = field(default_factory=dict)
    bad_rows: list[BadRow] = field(default_factory=list)
    """Those with a malformed or repeated number."""

    @cached_property
    def _index(self) -> dict[str, list[Student]]:
        index: dict[str, list[Student]] = {}
        for student in self.students.values():
            for key in {student.email.lower(), *_run_together(name_parts(student.name))} - {""}:
                index.setdefault(key, []).append(student)
        return index

    def named(self, name: str, email: str = "") -> list[Student]:
        """Return everyone who could be this person."""
        if email.lower() in self._index:
            return self._index[email.lower()]
        parts = name_parts(name)
        namesakes = [self._index[part] for part in parts if len(part) > 1 and part in self._index]
        if namesakes:
            candidates = min(namesakes, key=len)
        else:
            # Canvas keeps the hyphen of a double surname, so no part of what it writes need be a name.
            candidates = self._index.get("".join(parts), [])
        return [student for student in candidates if same_person(name, student.name)]


def read_roster(path: Path) -> Roster:
    return parse_roster(read_tables(path), str(path))


def parse_roster(tables: Iterable[Table], file: str) -> Roster:
    """Return the students of every worksheet that has a column of record-book numbers."""
    roster = Roster()
    first_rows: dict[RecordBook, int] = {}
    with located(file):
        for table in tables:
            _take_in(table, file, roster, first_rows)
        if not roster.students and not roster.bad_rows:
            raise InputError("errors.roster.empty")
    return roster


def _take_in(table: Table, file: str, roster: Roster, first_rows: dict[RecordBook, int]) -> None:
    """Add a worksheet's rows to the roster. `first_rows` says where each number has been met."""
    headers = (row for row in table.rows[:HEADER_DEPTH] if "record_book" in fields_of(row))
    header = next(headers, None)
    if header is None:
        return
    fields = fields_of(header, unique=("record_book",))
    if len(table.rows) > MAX_STUDENTS:
        raise InputError("errors.key.bound.max_length", limit=MAX_STUDENTS)
    for row in table.rows[table.rows.index(header) + 1 :]:
        typed = row.cell(fields["record_book"])
        person = _person(row, fields)
        is_header_again = field_of(typed) == "record_book"
        if is_header_again or not (typed or person.name) or is_remark(row, fields):
            continue
        try:
            # A comma in a name that is not quoted moves every cell after it.
            if table.separator == "," and len(row.cells) > len(header.cells) and "name" in fields:
                raise InputError("errors.table.extra_cells")
            number = _new_number(typed, first_rows)
        except InputError as error:
            error.at(file, *filter(None, [table.sheet]), row_place(row.number))
            roster.bad_rows.append(BadRow(person, typed, error.message))
            continue
        # A bad row counts, so that mending it moves nobody.
        place = len(roster.students) + len(roster.bad_rows) + 1
        roster.students[number] = replace(person, record_book=number, place=place)
        first_rows[number] = row.number


def _person(row: Row, fields: dict[str, int]) -> Student:
    """Return what the row says of a student, apart from the number."""
    return Student(
        name=as_typed(full_name(row, fields)),
        group=as_typed(row.cell(fields.get("group"))),
        email=row.cell(fields.get("email")),
    )


def _new_number(typed: str, first_rows: dict[RecordBook, int]) -> RecordBook:
    if _FORMULA.match(typed):
        raise UnworkedFormula("errors.number.formula", text=typed[:40])
    number = RecordBook.parse(typed)
    if number in first_rows:
        raise InputError("errors.roster.repeated", number=number, row=first_rows[number])
    return number


def admits(roster: Roster | None, number: RecordBook) -> bool:
    """Whether the number is a student's. With no roster, any number is."""
    return not roster or number in roster.students
