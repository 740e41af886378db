"""The cells of a variant table, `table.csv`, checked against its rule."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from coursework.common.errors import InputError, Message, located, row_place
from coursework.common.suggest import LATIN, unknown_name
from coursework.course.printed_headings import Heading, is_dash, name_of
from coursework.course.printed_table import (
    DASH,
    Printed,
    cipher_letters,
    cipher_positions,
    is_letters,
    read_printed,
    spread,
)
from coursework.course.rule import TEXT, Pick, Rule
from coursework.tables.numbers import parse_number
from coursework.tables.reading import Row, Table, read_tables
from coursework.tables.units import parse_quantity

MAX_ROWS = 10_000
_HEADER_DEPTH = 30
"""How many rows are searched for the heading."""
_KEY_HEADINGS = ("row", "строка", "№", "вариант")
Cell = float | str
"""A number in its column's unit, a word, or `DASH`."""


class TableRow(NamedTuple):
    line: int
    cells: dict[str, Cell]
    """A column that has fewer rows than the others leaves its cells out."""


@dataclass(frozen=True)
class VariantTable:
    path: Path
    rows: dict[str, TableRow]
    rule: Rule
    """With the units and the picks that it leaves to the table."""

    def names(self, pick: Pick) -> list[str]:
        """Return the names of the rows in which the pick has anything."""
        return [name for name, row in self.rows.items() if not row.cells.keys().isdisjoint(pick.columns)]

    def column(self, name: str) -> list[Cell]:
        """Return the column's different values, from the top."""
        return list(dict.fromkeys(row.cells[name] for row in self.rows.values() if name in row.cells))


class _Layout(NamedTuple):
    table: Table
    printed: Printed
    places: dict[str, int]
    """Of those of the rule's columns that the table has."""


def column_place(name: str) -> Message:
    return Message("errors.column", name=name)


def label(text: str) -> str:
    """Return a row's or a scheme's name, without what a spreadsheet may have added to a whole number."""
    if "(" in text:  # In a name, brackets are not an accountant's minus.
        return text
    try:
        return f"{parse_number(text):.15g}"
    except InputError:
        return text


def read_variant_table(path: Path, rule: Rule) -> VariantTable:
    """Read the worksheet that has most of the rule's columns. It must have them all."""
    tables = read_tables(path)
    with located(str(path)):
        layouts = [_layout(table, rule) for table in tables]
        layout = max(layouts, key=lambda layout: len(layout.places))
        for name in rule.columns:
            if name not in layout.places:
                header = row_place(layout.printed.header.number)
                raise InputError("errors.variants.no_column", name=name).at(header)
        rule = _completed(rule, layout.printed, layout.places)
        return VariantTable(path, _rows(layout, rule), rule)


def _rows(layout: _Layout, rule: Rule) -> dict[str, TableRow]:
    printed = layout.printed
    doubtful = _doubtful(layout.table)
    rows: dict[str, TableRow] = {}
    for row in printed.rows:
        is_note = len(row.cells) == 1
        if is_note or row.cells == printed.header.cells or is_letters(row, printed.key):
            continue
        if len(rows) == MAX_ROWS:
            raise InputError("errors.key.bound.max_length", limit=MAX_ROWS)
        with located(row_place(row.number)):
            name = label(row.cell(printed.key))
            if len(row.cells) > len(printed.headings):
                raise InputError("errors.table.extra_cells")
            if not name or name in rows:
                raise InputError("errors.variants.row_name", name=name)
            rows[name] = TableRow(row.number, _cells(row, layout, rule, doubtful))
    return rows


def _cells(row: Row, layout: _Layout, rule: Rule, doubtful: set[str]) -> dict[str, Cell]:
    texts = {name: row.cell(place) for name, place in layout.places.items() if row.cell(place)}
    for name, text in texts.items():
        if text in doubtful and rule.columns[name].unit != TEXT:
            raise InputError("errors.variants.thousands", text=text).at(column_place(name))
    cells = {}
    for name, text in texts.items():
        printed_unit = layout.printed.headings[layout.places[name]].unit
        with located(column_place(name)):
            cells[name] = _cell(text, name, printed_unit, rule)
    return cells


def _layout(table: Table, rule: Rule) -> _Layout:
    """Read the table as plain if one row has all the rule's own names, and otherwise as printed."""
    plain = _plain_layout(table, rule)
    header = plain.printed.header
    below = table.rows[table.rows.index(header) + 1 :]
    # A row with no name under the header is more of the heading, such as the units.
    has_one_row = not below or below[0].cell(plain.printed.key)
    if len(plain.places) == len(rule.columns) and has_one_row:
        return plain
    printed = read_printed(table)
    if printed is None:
        return plain
    names = ["" if place == printed.key else heading.name for place, heading in enumerate(printed.headings)]
    places = _places(names, rule, name_of)
    if len(places) < len(plain.places):
        return plain
    return _Layout(table, printed, places)


def _plain_layout(table: Table, rule: Rule) -> _Layout:
    header = _header(table, rule)
    places = _places(header.cells, rule)
    before_first_column = max(min(places.values(), default=0) - 1, 0)
    named = (place for place, cell in enumerate(header.cells) if cell.lower() in _KEY_HEADINGS)
    key = next(named, before_first_column)
    headings = [Heading(cell, "", cell) for cell in header.cells]
    rows = [row for row in spread(table) if row.number > header.number]
    return _Layout(table, Printed(header, headings, key, rows), places)


def cipher_picks(printed: Printed, columns: dict[str, int], digits: int) -> dict[str, Pick]:
    """Return a pick for each letter under the table. A column with no letter is in none."""
    letters = cipher_letters(printed.rows, printed.key, len(printed.headings))
    groups: dict[str, list[str]] = {}
    for name in sorted(columns, key=columns.__getitem__):
        groups.setdefault(letters.get(columns[name], ""), []).append(name)
    positions = cipher_positions(set(letters.values()), digits)
    return {
        letter: Pick(rule="digit", position=positions[letter], columns=groups[letter])
        for letter in sorted(groups.keys() & positions)
    }


def _completed(rule: Rule, printed: Printed, places: dict[str, int]) -> Rule:
    """Return the rule with the units and the picks that it leaves to the table."""
    columns = dict(rule.columns)
    for name, column in rule.columns.items():
        printed_unit = printed.headings[places[name]].unit
        if printed_unit and not column.unit:
            columns[name] = column.model_copy(update={"unit": printed_unit})
    picks = rule.pick or list(cipher_picks(printed, places, rule.digits).values())
    for name in columns:
        if not any(name in pick.columns for pick in picks):
            raise InputError("errors.variants.no_pick", name=name)
    return rule.model_copy(update={"columns": columns, "pick": picks})


def _doubtful(table: Table) -> set[str]:
    """Return the cells whose mark may part thousands.

    Those are `1,500` where the plain decimals have a point, and `150,000` anywhere.
    """
    cells = {cell for row in table.rows for cell in row.cells}
    decimals = {cell for cell in cells if re.fullmatch(r"[-−]?\d+[.,]\d+", cell)}
    like_thousands = {cell for cell in decimals if re.fullmatch(r"[-−]?[1-9]\d{0,2}[.,]\d{3}", cell)}
    decimal_marks = set("".join(decimals - like_thousands)) & set(".,")
    doubtful = set()
    for cell in like_thousands:
        has_other_mark = decimal_marks and cell[-4] not in decimal_marks
        if has_other_mark or re.search(r"\d\d[.,]000", cell):
            doubtful.add(cell)
    return doubtful


def _folded(text: str) -> str:
    return text.translate(LATIN).lower().replace(" ", "_")


def _places(cells: list[str], rule: Rule, *more: Callable[[str], str]) -> dict[str, int]:
    """Return where each of the rule's columns stands among these headings.

    Exact names are matched first, and then looser ones, so case counts only where it tells two columns apart.
    """
    places: dict[str, int] = {}
    for fold in (str, *more, _folded):
        for name in rule.columns:
            free = [place for place in range(len(cells)) if place not in places.values()]
            matches = [place for place in free if fold(cells[place]) == fold(name)]
            if matches and name not in places:
                places[name] = matches[0]
    return places


def _header(table: Table, rule: Rule) -> Row:
    """Return the row that names most of the columns."""
    # In a document, any number of paragraphs may stand above the table.
    wide = [row for row in table.rows if len(row.cells) > 1]
    candidates = table.rows[:_HEADER_DEPTH] + wide[:_HEADER_DEPTH]
    header = max(candidates, key=lambda row: len(_places(row.cells, rule)))
    for name in rule.columns:
        if header.cells.count(name) > 1:
            raise InputError("errors.table.column_twice", name=name).at(row_place(header.number))
    return header


def _cell(text: str, name: str, printed_unit: str, rule: Rule) -> Cell:
    if name == "scheme" and rule.schemes:
        if label(text) not in rule.schemes:
            raise unknown_name("errors.variants.scheme", text, rule.schemes)
        return label(text)
    unit = rule.columns[name].unit
    if unit == TEXT:
        return text
    if is_dash(text):
        return DASH
    if unit:
        return parse_quantity(text, unit, printed_unit)
    return parse_number(text)
