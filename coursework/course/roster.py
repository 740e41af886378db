"""A group list, and finding its students by name."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import permutations
from pathlib import Path

from coursework.common.errors import InputError, Message, located, row_place
from coursework.course.record_book import RecordBook, Student
from coursework.course.roster_remarks import is_remark
from coursework.tables.faults import UnworkedFormula
from coursework.tables.headers import HEADER_DEPTH, as_typed, field_of, fields_of, full_name
from coursework.tables.reading import Table, read_tables

MAX_STUDENTS = 50_000
_FORMULA = re.compile(r'=(?!"[^"]*"$|\d+$)')


def name_parts(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.lower().replace("ё", "е"))[:5]


def _run_together(parts: list[str]) -> set[str]:
    """Some or all of the parts, in any order."""
    return {"".join(order) for size in range(1, len(parts) + 1) for order in permutations(parts, size)}


def same_person(first: str, second: str) -> bool:
    """In any order, with initials, without a patronymic, or run together as Canvas writes a name."""
    short, long = sorted((name_parts(first), name_parts(second)), key=len)
    if not short:
        return False
    if len(short) == 1:
        return short[0] in _run_together(long)
    # Canvas keeps the hyphen of a double surname.
    if len(short) < len(long) and "".join(short) in _run_together(long):
        return True

    def fits(a: str, b: str) -> bool:
        return a == b or (a[0] == b[0] and a.isalpha() and 1 in (len(a), len(b)))

    return bool(set(short) & set(long)) and any(
        all(map(fits, short, order)) for order in permutations(long, len(short))
    )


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
        """Everyone who could be this person."""
        if email.lower() in self._index:
            return self._index[email.lower()]
        lists = [self._index[part] for part in name_parts(name) if len(part) > 1 and part in self._index]
        # Canvas keeps the hyphen of a double surname, so that no part of what it writes need be a name.
        lists = lists or [self._index.get("".join(name_parts(name)), [])]
        return [student for student in min(lists, key=len, default=[]) if same_person(name, student.name)]


def read_roster(path: Path) -> Roster:
    return parse_roster(read_tables(path), str(path))


def parse_roster(tables: Iterable[Table], file: str) -> Roster:
    """Every worksheet that has a column of record-book numbers is read."""
    roster = Roster()
    rows: dict[RecordBook, int] = {}
    with located(file):
        for table in tables:
            header = next((row for row in table.rows[:HEADER_DEPTH] if "record_book" in fields_of(row)), None)
            if header is None:
                continue
            fields = fields_of(header, unique=("record_book",))
            if len(table.rows) > MAX_STUDENTS:
                raise InputError("errors.key.bound.max_length", limit=MAX_STUDENTS)
            for row in table.rows[table.rows.index(header) + 1 :]:
                typed = row.cell(fields["record_book"])
                name = as_typed(full_name(row, fields))
                if field_of(typed) == "record_book" or not (typed or name) or is_remark(row, fields):
                    continue
                details = name, as_typed(row.cell(fields.get("group"))), row.cell(fields.get("email"))
                try:
                    if table.separator == "," and len(row.cells) > len(header.cells) and "name" in fields:
                        raise InputError("errors.table.extra_cells")
                    if _FORMULA.match(typed):
                        raise UnworkedFormula("errors.number.formula", text=typed[:40])
                    number = RecordBook.parse(typed)
                    if number in rows:
                        raise InputError("errors.roster.repeated", number=number, row=rows[number])
                    # A bad row counts, so that mending it moves nobody.
                    place = len(roster.students) + len(roster.bad_rows) + 1
                    roster.students[number] = Student(number, *details, place)
                    rows[number] = row.number
                except InputError as error:
                    places: list[Message | str] = [file, *filter(None, [table.sheet]), row_place(row.number)]
                    roster.bad_rows.append(BadRow(Student(None, *details), typed, error.at(*places).message))
        if not roster.students and not roster.bad_rows:
            raise InputError("errors.roster.empty")
    return roster
