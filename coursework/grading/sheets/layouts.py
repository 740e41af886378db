"""A table's header as the meanings of its columns.

A value is named by its column and its row together. Between them they give the quantity, the
section, the unit and the student, and layouts differ only in which of the two gives what:

    a row for each answer       quantity | value | unit
    a row for each student      record_book | alpha | f1 | M1L     names across
    a row for each section      section | f | M | Q                names across
    a column for each section   quantity | 0 | 1L | 1R             keys across
    a column for each student   quantity | 210345 | 220345         keys across

With keys across, the names run down a *side* column, whose heading is the *corner*.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from coursework.grading.sheets.cells import is_statement, is_value, role_of
from coursework.grading.sheets.names import read_heading, read_section, read_stem
from coursework.grading.sheets.working import is_step_like
from coursework.tables.headers import fields_of
from coursework.tables.reading import Row

LOOK_AHEAD = 5
"""How many rows under a header may be needed to tell what its numbers are."""
_NO_ANSWERS = ("counter", "x", "aside", "section", "topic", "score", "time", "group")
"""The roles of the columns whose numbers are no answers."""
_CORNER_ROLES = ("quantity", "section", "counter", "record_book", "name")
_FEWEST_NAMES = 3
"""So many names make a header with no column of record books. A remark may mention one or two."""
_FEWEST_ACROSS = 2
"""So many stems, sections or students make a header. One alone may be a label with its value."""
_STATED_NUMBER = re.compile(r"[=≈:]\s*[-+−]?\d")


class Column(NamedTuple):
    """What a column of values says of them. The row says the rest."""

    name: str = ""
    section: str = ""
    unit: str = ""
    student: str = ""


@dataclass(frozen=True)
class Layout:
    """The meanings of a table's columns, which are counted from 0."""

    header: Row
    values: dict[int, Column]
    """The columns that hold values."""
    fields: dict[str, int]
    """The columns that say something of their row, by their role."""
    ignored: frozenset[int] = field(default_factory=frozenset)
    """The columns whose numbers are no answers, such as x."""
    by_section: bool = False
    """Whether its names are stems such as `M`, which a section completes."""
    students_across: bool = False

    @cached_property
    def used(self) -> frozenset[int]:
        """The columns in which a number is expected. One in any other is a stray."""
        roles = ("record_book", "quantity", "section", "name")
        labels = [self.fields[role] for role in roles if role in self.fields]
        return frozenset({*self.values, *self.ignored, *labels})

    @property
    def row_is_sheet(self) -> bool:
        """Whether each row holds all the answers of one student."""
        return not self.by_section and "quantity" not in self.fields


def find_layout(
    row: Row,
    below: Sequence[Row],
    known: frozenset[str],
    is_first: bool,
) -> Layout | None:
    """Return the layout of which this row is the header, or None if it is no header.

    Only a first table may have any words in its corner. Raises InputError where a column that
    must be unique stands twice.
    """
    roles = _roles_in(row)
    ignored = frozenset(at for at, cell in enumerate(row.cells) if role_of(cell) in _NO_ANSWERS)
    if "quantity" in roles and "value" in roles:
        fields_of(row, unique=("value", "record_book"))
        value_column = roles.pop("value")
        return Layout(row, {value_column: Column()}, roles, ignored)
    has_numbers = any(is_value(cell) or _STATED_NUMBER.search(cell) for cell in row.cells)
    if not has_numbers:
        layout = _names_across(row, below, roles, ignored, known)
        if layout:
            return layout
    return _keys_across(row, below, roles, known, is_first)


def headless_layout(row: Row, known: frozenset[str]) -> Layout | None:
    """Return the layout of a table that starts with this row and has no header, or None.

    Such a row is a name and a value, with or without a record-book number before them.
    """
    named = _named_columns(row, known)
    if named not in ([0], [1]):
        return None
    (at,) = named
    if not is_value(row.cell(at + 1)) or is_statement(row.cells[at], known):
        return None
    fields = {"quantity": at, "unit": at + 2}
    if at == 1:
        fields["record_book"] = 0
    blank_header = Row(0, [""] * (at + 3))
    return Layout(blank_header, {at + 1: Column()}, fields)


def is_record_book(heading: str) -> bool:
    """Whether the top of a student's column is their number, and not their name or a value."""
    has_word_or_fraction = re.search(r"[^\W\d]{5}|\d[.,]\d*[1-9]\d*$", heading)
    return bool(re.search(r"\d", heading)) and not has_word_or_fraction


def _roles_in(row: Row) -> dict[str, int]:
    """Return the first column of each role."""
    roles: dict[str, int] = {}
    for at, cell in enumerate(row.cells):
        if role := role_of(cell):
            roles.setdefault(role, at)
    if "value" in roles and "name" in roles and "quantity" not in roles:
        # Beside `Value`, `Name` is the quantity's and not the student's.
        roles["quantity"] = roles.pop("name")
    return roles


def _named_columns(row: Row, known: frozenset[str]) -> list[int]:
    return [at for at, cell in enumerate(row.cells) if read_heading(cell, known)]


def _names_across(
    row: Row,
    below: Sequence[Row],
    roles: dict[str, int],
    ignored: frozenset[int],
    known: frozenset[str],
) -> Layout | None:
    """Return the layout with stems over a row for each section, or names over one per student."""
    stems = _stem_columns(row, ignored, known)
    if stems and "section" in roles:
        return Layout(row, stems, roles, ignored, by_section=True)
    named = _named_columns(row, known)
    if len(named) >= _FEWEST_NAMES or (named and "record_book" in roles):
        return _row_for_each_student(row, named, roles, ignored)
    if len(stems) < _FEWEST_ACROSS:
        return None
    is_first_column_free = 0 not in stems and roles.get("x") != 0
    if is_first_column_free and _counts_from_zero(below):
        # Under a heading such as №, only a count from 0 is one of sections.
        roles = roles | {"section": 0}
    return Layout(row, stems, roles, ignored, by_section=True)


def _stem_columns(row: Row, ignored: frozenset[int], known: frozenset[str]) -> dict[int, Column]:
    columns = {}
    for at, cell in enumerate(row.cells):
        stem = read_stem(cell, known)
        if stem and at not in ignored:
            columns[at] = Column(name=stem.name, section=stem.side, unit=stem.unit)
    return columns


def _counts_from_zero(below: Sequence[Row]) -> bool:
    """Whether the first row that has a value starts with section 0."""
    for row in below:
        if any(map(is_value, row.cells)):
            section = read_section(row.cell(0)) or ""
            return section.startswith("0")
    return False


def _row_for_each_student(
    row: Row,
    named: list[int],
    roles: dict[str, int],
    ignored: frozenset[int],
) -> Layout:
    fields_of(row, unique=("record_book",))
    columns = {}
    for at, cell in enumerate(row.cells):
        # A heading that is no answer's still names its numbers, so they are reported like rows
        # of working.
        if at in named or (cell and not role_of(cell)):
            columns[at] = Column(name=cell)
    fields = {}
    for role, at in roles.items():
        if at not in named and role not in ("quantity", "unit"):
            fields[role] = at
    return Layout(row, columns, fields, ignored)


def _keys_across(
    row: Row,
    below: Sequence[Row],
    roles: dict[str, int],
    known: frozenset[str],
    is_first: bool,
) -> Layout | None:
    """Return the layout with sections or students across the top.

    Both are numbers, so the side column tells which: stems go with sections, and whole names
    with students.
    """
    side = roles.get("quantity", roles.get("section", 0))
    if not _may_be_corner(row.cells[side], known, is_first):
        return None
    corner = role_of(row.cells[side])
    keys = {at: cell for at, cell in enumerate(row.cells) if at > side and _may_be_key(cell)}
    fields = {"quantity": side}
    if "unit" in roles:
        fields["unit"] = roles["unit"]
    ignored = frozenset(range(side))

    sections = _section_columns(keys)
    may_be_sections = len(sections) >= _FEWEST_ACROSS and corner not in ("record_book", "name")
    if may_be_sections and any(read_stem(later.cell(side), known) for later in below):
        return Layout(row, sections, fields, ignored, by_section=True)

    if corner in ("section", "counter") or any(read_heading(key, known) for key in keys.values()):
        return None
    students = _student_columns(keys, below, side, corner, known)
    if not students:
        return None
    return Layout(row, students, fields, ignored, students_across=True)


def _may_be_corner(cell: str, known: frozenset[str], is_first: bool) -> bool:
    role = role_of(cell)
    if not cell or role in _CORNER_ROLES:
        return True
    # Students head the column of names as they like. Under another table, such a row is likelier
    # one of its own.
    return is_first and not role and not read_heading(cell, known) and not read_stem(cell, known)


def _may_be_key(cell: str) -> bool:
    return bool(cell) and not role_of(cell)


def _section_columns(keys: dict[int, str]) -> dict[int, Column]:
    columns = {}
    for at, key in keys.items():
        if section := read_section(key):
            columns[at] = Column(section=section)
    return columns


def _student_columns(
    keys: dict[int, str],
    below: Sequence[Row],
    side: int,
    corner: str | None,
    known: frozenset[str],
) -> dict[int, Column]:
    """Return a column for each student, or none unless the rows below bear that reading out."""
    answers = _first_row_of_answers(below, side, corner, known)
    if answers is None:
        return {}
    students = {at: key for at, key in keys.items() if is_record_book(key) or not is_value(key)}
    # A corner that says `Quantity` is evidence enough, even for one student with an empty cell.
    filled = sum(is_value(answers.cell(at)) for at in students)
    if corner != "quantity" and filled < _FEWEST_ACROSS:
        return {}
    has_numbers_above = any(map(is_record_book, students.values()))
    has_numbers_below = any(role_of(row.cell(side)) == "record_book" for row in below)
    if not has_numbers_above and not has_numbers_below:
        return {}
    return {at: Column(student=key) for at, key in students.items()}


def _first_row_of_answers(
    below: Sequence[Row],
    side: int,
    corner: str | None,
    known: frozenset[str],
) -> Row | None:
    for row in below:
        if read_heading(row.cell(side), known):
            return row
    if corner in ("quantity", "record_book") and len(below) == LOOK_AHEAD:
        # The working may come first, and be longer than the rows in sight.
        for row in below:
            if is_step_like(row.cell(side), known):
                return row
    return None
