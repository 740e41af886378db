"""The cells of a variant table, `table.csv`, checked against its rule."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from coursework.common.errors import InputError, Message, located, row_place
from coursework.common.suggest import LATIN, unknown_name
from coursework.course.printed_table import (
    DASH,
    Heading,
    Printed,
    cipher_letters,
    cipher_positions,
    is_dash,
    is_letters,
    name_of,
    read_printed,
    spread,
)
from coursework.course.rule import TEXT, Pick, Rule
from coursework.tables.numbers import parse_number
from coursework.tables.reading import Row, Table, read_tables
from coursework.tables.units import parse_quantity

MAX_ROWS = 10_000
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
        """The rows in which the pick has anything."""
        return [name for name, row in self.rows.items() if not row.cells.keys().isdisjoint(pick.columns)]

    def column(self, name: str) -> list[Cell]:
        """Its different values, from the top."""
        return list(dict.fromkeys(row.cells[name] for row in self.rows.values() if name in row.cells))


def column_place(name: str) -> Message:
    return Message("errors.column", name=name)


def label(text: str) -> str:
    """A row's or a scheme's name, without what a spreadsheet may have added to a whole number."""
    if "(" in text:  # In a name, brackets are not an accountant's minus.
        return text
    try:
        return f"{parse_number(text):.15g}"
    except InputError:
        return text


def read_variant_table(path: Path, rule: Rule) -> VariantTable:
    tables = read_tables(path)
    with located(str(path)):
        table, printed, columns = max(((t, *_layout(t, rule)) for t in tables), key=lambda found: len(found[2]))
        header = printed.header
        key = printed.key
        for name in rule.columns:
            if name not in columns:
                raise InputError("errors.variants.no_column", name=name).at(row_place(header.number))
        units = {name: printed.headings[index].unit for name, index in columns.items()}
        rule = _completed(rule, printed, columns)
        rows: dict[str, TableRow] = {}
        doubtful = _doubtful(table)
        for row in printed.rows:
            if len(row.cells) == 1 or row.cells == header.cells or is_letters(row, key):
                continue
            if len(rows) == MAX_ROWS:
                raise InputError("errors.key.bound.max_length", limit=MAX_ROWS)
            with located(row_place(row.number)):
                name = label(row.cell(key))
                if len(row.cells) > len(printed.headings):
                    raise InputError("errors.table.extra_cells")
                if not name or name in rows:
                    raise InputError("errors.variants.row_name", name=name)
                for column, index in columns.items():
                    if row.cell(index) in doubtful and rule.columns[column].unit != TEXT:
                        raise InputError("errors.variants.thousands", text=row.cell(index)).at(column_place(column))
                rows[name] = TableRow(
                    row.number, {n: _cell(row.cell(i), n, units[n], rule) for n, i in columns.items() if row.cell(i)}
                )
    return VariantTable(path, rows, rule)


def _layout(table: Table, rule: Rule) -> tuple[Printed, dict[str, int]]:
    """The table's parts, and the places of the rule's columns. One row of the rule's own names needs no guessing."""
    header, columns = _header(table, rule)
    named = (i for i, cell in enumerate(header.cells) if cell.lower() in ("row", "строка", "№", "вариант"))
    key = next(named, max(min(columns.values(), default=0) - 1, 0))
    rows = [row for row in spread(table) if row.number > header.number]
    plain = Printed(header, [Heading(cell, "", cell) for cell in header.cells], key, rows)
    if len(columns) == len(rule.columns) and all(
        row.cell(key) for row in table.rows[table.rows.index(header) + 1 :][:1]
    ):
        return plain, columns
    if printed := read_printed(table):
        names = ["" if i == printed.key else heading.name for i, heading in enumerate(printed.headings)]
        if len(found := _places(names, rule, name_of)) >= len(columns):
            return printed, found
    return plain, columns


def cipher_picks(printed: Printed, columns: dict[str, int], digits: int) -> dict[str, Pick]:
    """By the letters under the table, for the columns that have one."""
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
    columns = dict(rule.columns)
    for name, column in rule.columns.items():
        if not column.unit and (unit := printed.headings[places[name]].unit):
            columns[name] = column.model_copy(update={"unit": unit})
    picks = rule.pick or list(cipher_picks(printed, places, rule.digits).values())
    for name in columns:
        if not any(name in pick.columns for pick in picks):
            raise InputError("errors.variants.no_pick", name=name)
    return rule.model_copy(update={"columns": columns, "pick": picks})


def _doubtful(table: Table) -> set[str]:
    """Cells whose mark may part thousands: the other decimals have another mark, or it is `150,000` among `0,2`."""
    decimals = {cell for row in table.rows for cell in row.cells if re.fullmatch(r"[-−]?\d+[.,]\d+", cell)}
    shaped = {cell for cell in decimals if re.fullmatch(r"[-−]?[1-9]\d{0,2}[.,]\d{3}", cell)}
    marks = {mark for cell in decimals - shaped for mark in ".," if mark in cell}
    return {cell for cell in shaped if (marks and cell[-4] not in marks) or re.search(r"\d\d[.,]000", cell)}


def _folded(text: str) -> str:
    return text.translate(LATIN).lower().replace(" ", "_")


def _places(cells: list[str], rule: Rule, *more: Callable[[str], str]) -> dict[str, int]:
    """Case counts only where it tells two columns apart."""
    found: dict[str, int] = {}
    for fold in (str, *more, _folded):
        for name in rule.columns:
            matches = [i for i, cell in enumerate(cells) if fold(cell) == fold(name) and i not in found.values()]
            if matches and name not in found:
                found[name] = matches[0]
    return found


def _header(table: Table, rule: Rule) -> tuple[Row, dict[str, int]]:
    """The row that names most of the columns, and their places."""
    # In a document, any number of paragraphs may stand above the table.
    wide = [row for row in table.rows if len(row.cells) > 1]
    header = max(table.rows[:30] + wide[:30], key=lambda row: len(_places(row.cells, rule)))
    for name in rule.columns:
        if header.cells.count(name) > 1:
            raise InputError("errors.table.column_twice", name=name).at(row_place(header.number))
    return header, _places(header.cells, rule)


def _cell(text: str, name: str, printed_unit: str, rule: Rule) -> Cell:
    unit = rule.columns[name].unit
    with located(column_place(name)):
        if name == "scheme" and rule.schemes:
            if label(text) not in rule.schemes:
                raise unknown_name("errors.variants.scheme", text, rule.schemes)
            return label(text)
        if unit == TEXT:
            return text
        return DASH if is_dash(text) else parse_quantity(text, unit, printed_unit) if unit else parse_number(text)
