"""One row of a table: whether it belongs under the header above it, and what its cells say.

These functions keep no state. `reader.py` knows what came before, and whose row it is.
"""

import re
from collections.abc import Collection
from itertools import pairwise

from coursework.grading.sheets.cells import (
    ABOUT,
    is_statement,
    is_value,
    labels_in,
    role_of,
    statements,
)
from coursework.grading.sheets.commas import whole_lines
from coursework.grading.sheets.layouts import Layout, headless_layout
from coursework.grading.sheets.names import Stem, read_heading, read_section, read_stem
from coursework.grading.sheets.sheet import Entry, nameless_entry
from coursework.tables.headers import as_typed, full_name
from coursework.tables.reading import Row
from coursework.tables.units import readings

_TIMESTAMP = re.compile(r"[^=:]*\d[ ,T]+\d\d?:\d\d")
"""A form's timestamp, whose colon would make `2027-03-19 23:30` a name with a value."""
_NO_NAME = re.compile(r"\d[.,]\d|^\d|[=:].")
"""A cell with a number or a statement of its own is not the name of the value beside it."""
_CELLS_OF_A_LINE = 3
"""A name, a value and a unit. A longer row is one of some table that was not recognised."""


def is_answer(row: Row, layout: Layout, known: frozenset[str]) -> bool:
    """Whether the row is plainly a known name with a value. Most are, and need no closer look."""
    if "quantity" not in layout.fields or layout.by_section:
        return False
    heading = row.cell(layout.fields["quantity"])
    if not read_heading(heading, known) or "=" in heading or ":" in heading:
        return False
    return any(is_value(row.cell(column)) for column in layout.values)


def stands_alone(row: Row, layout: Layout, known: frozenset[str], commas: bool) -> bool:
    """Whether the row is a label, a line or a remark among the rows of a table.

    `commas` says that the file is comma-separated.
    """
    if _TIMESTAMP.match(row.cell(layout.fields.get("time"))):
        return False
    first = next(filter(None, row.cells))
    if role_of(first) in ABOUT or (labels_in(Row(0, [first])) and not layout.row_is_sheet):
        # With students across, such a row has a label for each of them.
        return not layout.students_across
    if is_statement(first, known):
        # Between commas, a value beside a statement may be that statement's fraction.
        return commas or not any(map(is_value, row.cells))
    if layout.by_section:
        return headless_layout(row, known) is not None
    if len(row.cells) > 1:
        return False
    is_student_without_answers = layout.row_is_sheet and re.fullmatch(r"\S*\d", first)
    return not is_student_without_answers


def is_nameless(row: Row, layout: Layout) -> bool:
    """Whether the row names no quantity, or is a student's row with no student and no answers."""
    if "quantity" in layout.fields:
        heading = row.cell(layout.fields["quantity"])
        return not heading or is_value(heading)
    if layout.by_section or any(row.cell(at) for at in layout.values):
        return False
    return not any(row.cell(layout.fields.get(role)) for role in (*ABOUT, "surname"))


def person_in(row: Row, layout: Layout) -> dict[str, str]:
    """Return what the row's own columns say of its student, by the roles in `ABOUT`."""
    person = {role: row.cell(layout.fields[role]) for role in ABOUT if role in layout.fields}
    person["name"] = full_name(row, layout.fields)
    return {role: as_typed(value) for role, value in person.items() if value}


def section_of(row: Row, layout: Layout, above: str) -> str:
    """Return the row's section, such as `1L`, or an empty string.

    The side may stand in a column of its own. A side alone belongs to the section `above`.
    """
    if "section" not in layout.fields or not layout.by_section:
        return ""
    section = read_section(row.cell(layout.fields["section"])) or ""
    side = _side_in(row)
    if section.isdigit():
        return section + side
    if section[:1].isdigit():
        return section  # It has its side already.
    if side:
        return above.rstrip("LR") + side
    return ""


def _side_in(row: Row) -> str:
    for cell in row.cells:
        side = read_section(cell) or ""
        if side in ("L", "R"):
            return side
    return ""


def entry_at(
    row: Row,
    layout: Layout,
    at: int,
    section: str,
    units: Row,
    known: frozenset[str],
) -> Entry | None:
    """Return the value in this column, under the name that its column and its row give it.

    `section` is the row's, and `units` the row of units under the header. A remark gives None.
    """
    column = layout.values[at]
    text = row.cells[at]
    name = column.name or row.cell(layout.fields["quantity"])
    unit = row.cell(layout.fields.get("unit")) or units.cell(at) or column.unit
    if not layout.by_section:
        if column.name and not is_value(text) and not read_heading(name, known):
            return None
        return Entry(name, text, unit, row.number)

    stem = Stem(name) if column.name else read_stem(name, known)
    if stem:
        place = section + column.section + stem.side
        if re.fullmatch(r"\d+[LR]?", place):
            return Entry(stem.name + place, text, unit or stem.unit, row.number)
    if is_value(text):
        return nameless_entry(text, row.number)
    return None


def spare_columns(row: Row, layout: Layout) -> list[int]:
    """Return the filled columns that the layout has no use for.

    The column of units is among them if it holds no unit.
    """
    spare = []
    for at, cell in enumerate(row.cells):
        if not cell or at in layout.used:
            continue
        if at != layout.fields.get("unit") or not readings(cell):
            spare.append(at)
    return spare


def is_spare_working(row: Row, layout: Layout, at: int, known: frozenset[str]) -> bool:
    """Whether the number in this spare column is working, and no misplaced answer.

    A named column in a table of sections is working, and so is all of a row that is no answer's.
    """
    if layout.by_section:
        return bool(layout.header.cell(at))
    heading = row.cell(layout.fields.get("quantity"))
    return bool(heading) and not read_heading(heading, known)


def stated_entries(cell: str, row: int, known: frozenset[str]) -> list[Entry]:
    """Return an entry for each statement in a cell of this row."""
    return [Entry(name, value, "", row) for name, value in statements(cell, known)]


def line_entries(
    row: Row,
    labels: Collection[str],
    known: frozenset[str],
    commas: bool,
) -> list[Entry]:
    """Return the entries in a row that belongs to no table, less the values of its `labels`."""
    cells = [cell for cell in row.cells if cell]
    if commas:
        cells = whole_lines(cells, known)
    entries = []
    for before, cell in pairwise(["", *cells]):
        is_coordinate = role_of(cells[0]) == "x" and is_value(cell)
        if role_of(before) or cell in labels or is_coordinate:
            continue
        may_be_named = len(cells) <= _CELLS_OF_A_LINE and before == cells[0]
        if may_be_named and is_value(cell) and not _NO_NAME.search(before):
            entries.append(Entry(before, cell, "", row.number))
        else:
            entries += stated_entries(cell, row.number, known)
    return entries
