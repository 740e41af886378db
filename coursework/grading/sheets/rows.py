"""One row under a layout: whether it belongs to the table, and what its cells say."""

import re

from coursework.grading.sheets.cells import ABOUT, is_value, labelled, role_of, states
from coursework.grading.sheets.layouts import Layout, headless
from coursework.grading.sheets.names import read_heading, read_section, read_stem
from coursework.grading.sheets.sheet import Entry
from coursework.tables.reading import Row
from coursework.tables.units import readings

_TIMESTAMP = re.compile(r"[^=:]*\d[ ,T]+\d\d?:\d\d")
"""Its colon would make `2027-03-19 23:30` a name with a value."""


def is_answer(row: Row, layout: Layout, known: frozenset[str]) -> bool:
    """Most rows are, and need no closer look."""
    at = layout.fields.get("quantity")
    if at is None or layout.by_section or not read_heading(row.cell(at), known) or "=" in row.cells[at]:
        return False
    return any(is_value(row.cell(column)) for column in layout.values) and ":" not in row.cells[at]


def stands_alone(row: Row, layout: Layout, known: frozenset[str], commas: bool) -> bool:
    """A label, a line or a remark among the rows of a table."""
    if _TIMESTAMP.match(row.cell(layout.fields.get("time"))):
        return False
    first = next(filter(None, row.cells))
    if role_of(first) in ABOUT or (labelled(Row(0, [first])) and not layout.row_is_sheet):
        return not layout.students_across
    if states(first, known):
        return commas or not any(map(is_value, row.cells))
    if layout.by_section:
        return headless(row, known) is not None
    return len(row.cells) == 1 and not (layout.row_is_sheet and re.fullmatch(r"\S*\d", first))


def section_of(row: Row, layout: Layout, above: str) -> str:
    """A side alone, or in a column of its own, belongs to the section `above`."""
    if "section" not in layout.fields or not layout.by_section:
        return ""
    section = read_section(row.cell(layout.fields["section"])) or ""
    side = next((side for cell in row.cells if (side := read_section(cell)) in ("L", "R")), "") or ""
    if not section[:1].isdigit():
        return above.rstrip("LR") + side if side else ""
    return section + side if section.isdigit() else section


def entry_at(row: Row, layout: Layout, at: int, section: str, units: Row, known: frozenset[str]) -> Entry | None:
    """The value in this column, under the name that its column and its row give it."""
    column, text = layout.values[at], row.cells[at]
    name = column.name or row.cell(layout.fields["quantity"])
    unit = row.cell(layout.fields.get("unit")) or units.cell(at) or column.unit
    if not layout.by_section:
        named = not column.name or is_value(text) or read_heading(name, known)
        return Entry(name, text, unit, row.number) if named else None
    stem = (name, "", "") if column.name else read_stem(name, known)
    place = stem and re.fullmatch(r"\d+[LR]?", section + column.section + stem[1])
    if stem and place:
        return Entry(stem[0] + place[0], text, unit or stem[2], row.number)
    return Entry("", text, "", row.number) if is_value(text) else None


def spare_columns(row: Row, layout: Layout) -> list[int]:
    """The filled columns that the layout has no use for, with that of units if it holds none."""
    unit = layout.fields.get("unit")
    return [
        at
        for at, cell in enumerate(row.cells)
        if cell and at not in layout.used and not (at == unit and readings(cell))
    ]
