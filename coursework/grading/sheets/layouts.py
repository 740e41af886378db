"""A table's header as the meanings of its columns.

A value is named by its column and its row together. Between them they give the quantity, the section, the unit and the
student, and layouts differ only in which of the two gives what.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from coursework.grading.sheets.cells import is_value, role_of, states
from coursework.grading.sheets.names import read_heading, read_section, read_stem
from coursework.grading.sheets.working import is_step_like
from coursework.tables.headers import fields_of
from coursework.tables.reading import Row

LOOK_AHEAD = 5
"""How many rows under a header may be needed to tell what its numbers are."""
_NO_ANSWERS = ("counter", "x", "aside", "section", "topic", "score", "time", "group")


class Column(NamedTuple):
    """What a column of values says of them. The row says the rest."""

    name: str = ""
    section: str = ""
    unit: str = ""
    student: str = ""


@dataclass(frozen=True)
class Layout:
    header: Row
    values: dict[int, Column]
    fields: dict[str, int]
    """The columns that say something of their row."""
    ignored: frozenset[int] = field(default_factory=frozenset)
    """Those whose numbers are no answers, such as x."""
    by_section: bool = False
    """Its names are stems such as `M`, which a section completes."""
    students_across: bool = False

    @cached_property
    def used(self) -> frozenset[int]:
        labels = (self.fields.get(role) for role in ("record_book", "quantity", "section", "name"))
        return frozenset({*self.values, *self.ignored, *(at for at in labels if at is not None)})

    @property
    def row_is_sheet(self) -> bool:
        return not self.by_section and "quantity" not in self.fields


def find_layout(row: Row, below: Sequence[Row], known: frozenset[str], first: bool) -> Layout | None:
    """The layout of which this row is the header. Only the `first` table may have any words in its corner."""
    roles = {role: at for at, cell in reversed(list(enumerate(row.cells))) if (role := role_of(cell))}
    ignored = frozenset(at for at, cell in enumerate(row.cells) if role_of(cell) in _NO_ANSWERS)
    if "value" in roles and "quantity" not in roles and "name" in roles:
        roles["quantity"] = roles.pop("name")
    if {"quantity", "value"} <= roles.keys():
        fields_of(row, unique=("value", "record_book"))
        return Layout(row, {roles.pop("value"): Column()}, roles, ignored)
    if not any(is_value(cell) or re.search(r"[=≈:]\s*[-+−]?\d", cell) for cell in row.cells) and (
        layout := _names_across(row, below, roles, ignored, known)
    ):
        return layout
    return _keys_across(row, below, roles, known, first)


def _names_across(
    row: Row, below: Sequence[Row], roles: dict[str, int], ignored: frozenset[int], known: frozenset[str]
) -> Layout | None:
    named = [at for at, cell in enumerate(row.cells) if read_heading(cell, known)]
    stems = {at: stem for at, cell in enumerate(row.cells) if at not in ignored and (stem := read_stem(cell, known))}
    if stems and "section" in roles:
        return Layout(row, {at: Column(*stem) for at, stem in stems.items()}, roles, ignored, by_section=True)
    if len(named) > 2 or (named and "record_book" in roles):
        fields_of(row, unique=("record_book",))
        # A heading that is no answer's still names its numbers, so they are reported like rows of working.
        columns = [at for at, cell in enumerate(row.cells) if at in named or (cell and not role_of(cell))]
        roles = {role: at for role, at in roles.items() if at not in named and role not in ("quantity", "unit")}
        return Layout(row, {at: Column(row.cells[at]) for at in columns}, roles, ignored)
    if len(stems) > 1:
        # Under a heading such as №, only a count from 0 is one of sections.
        first = next((later for later in below if any(map(is_value, later.cells))), Row(0, []))
        if 0 not in stems and roles.get("x") != 0 and (read_section(first.cell(0)) or "").startswith("0"):
            roles = roles | {"section": 0}
        return Layout(row, {at: Column(*stem) for at, stem in stems.items()}, roles, ignored, by_section=True)
    return None


def _keys_across(
    row: Row, below: Sequence[Row], roles: dict[str, int], known: frozenset[str], first: bool
) -> Layout | None:
    """Sections or students across the top. Both are numbers, so the names down the side tell which."""
    at = roles.get("quantity", roles.get("section", 0))
    corner = role_of(row.cells[at])
    free = first and not corner and not read_heading(row.cells[at], known) and not read_stem(row.cells[at], known)
    if row.cells[at] and not free and corner not in ("quantity", "section", "counter", "record_book", "name"):
        return None
    keys = {column: cell for column, cell in enumerate(row.cells) if column > at and cell and not role_of(cell)}
    fields = {"quantity": at} | {role: roles[role] for role in ("unit",) if role in roles}
    ignored = frozenset(range(at))
    sections = {column: section for column, cell in keys.items() if (section := read_section(cell))}
    if corner in ("record_book", "name") or len(sections) < 2:
        sections = {}
    if sections and any(read_stem(later.cell(at), known) for later in below):
        return Layout(row, {c: Column(section=s) for c, s in sections.items()}, fields, ignored, by_section=True)
    answers = next((later for later in below if read_heading(later.cell(at), known)), None)
    if corner in ("quantity", "record_book") and len(below) == LOOK_AHEAD:
        # The working may come first, and be long.
        answers = answers or next((later for later in below if is_step_like(later.cell(at), known)), None)
    if not answers or corner in ("section", "counter") or any(read_heading(cell, known) for cell in keys.values()):
        return None
    keys = {column: cell for column, cell in keys.items() if is_record_book(cell) or not is_value(cell)}
    enough = 1 if corner == "quantity" else 2
    filled = sum(is_value(answers.cell(column)) for column in keys)
    numbered = any(map(is_record_book, keys.values())) or any(role_of(r.cell(at)) == "record_book" for r in below)
    if len(keys) < enough or filled < enough - (corner == "quantity") or not numbered:
        return None
    return Layout(row, {c: Column(student=cell) for c, cell in keys.items()}, fields, ignored, students_across=True)


def is_record_book(heading: str) -> bool:
    """As against a name, at the top of a student's column."""
    return bool(re.search(r"\d", heading)) and not re.search(r"[^\W\d]{5}|\d[.,]\d*[1-9]\d*$", heading)


def headless(row: Row, known: frozenset[str]) -> Layout | None:
    """The layout of which this is the first row: a name and a value, with or without a number before them."""
    named = [at for at, cell in enumerate(row.cells) if read_heading(cell, known)]
    if len(named) != 1 or (at := named[0]) > 1 or not is_value(row.cell(at + 1)) or states(row.cells[at], known):
        return None
    fields = {"quantity": at, "unit": at + 2} | ({"record_book": 0} if at else {})
    return Layout(Row(0, [""] * (at + 3)), {at + 1: Column()}, fields)
