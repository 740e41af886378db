"""A table as answer sheets: the long layout, the wide one, and forms' exports."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

from coursework.common.errors import InputError, Message, row_place
from coursework.course.record_book import parsed_or_none
from coursework.grading.names import read_heading
from coursework.tables.headers import HEADER_DEPTH, as_typed, field_of, fields_of, full_name
from coursework.tables.numbers import tidy
from coursework.tables.reading import Row, Table
from coursework.tables.units import readings

_PERSON = ("record_book", "name", "group", "email")
_LABELLED = re.compile(r"(.+?)\s*(?::|=|(?<=№))\s*(\S.*)|(.+?)\s+(\S*\d\S*)")
_IN_TITLE = re.compile(
    r"(?:зач[её]тн\w+ книжк\w+|зач[её]тк\w|record[ _-]?book)\s*(?:№|no\.?|number|#)?\s*:?\s*(\S*\d)", re.IGNORECASE
)
_WHOLE = re.compile(r"[-+−–=≈]?\d{1,3}(?:\s?\d{3})*|[-+−–=≈]?\d+")
_FRACTION = re.compile(r"\d+(?![.,\d]|\s*/)\D.*|\d+")
_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2},\d{3}")


class Entry(NamedTuple):
    heading: str
    text: str
    unit: str
    row: int


@dataclass
class Sheet:
    """What one student handed in once, still as text."""

    person: dict[str, str] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    row: int = 0
    """Where it starts, in a file that holds several."""
    time: datetime | None = None
    fault: InputError | None = None


def parse_sheets(table: Table, known: frozenset[str]) -> list[Sheet]:
    """`known` is the topic's vocabulary. Raises InputError where the table is no answer sheet."""
    above: dict[str, str] = {}
    for index, row in enumerate(table.rows[:HEADER_DEPTH]):
        fields = fields_of(row)
        if "value" in fields and "quantity" not in fields and "name" in fields:
            fields["quantity"] = fields.pop("name")
        if {"quantity", "value"} <= fields.keys():
            fields_of(row, unique=("value", "record_book"))
            return _checked(_long(table, index + 1, fields, len(row.cells), above), table)
        named = [column for column, cell in enumerate(row.cells) if read_heading(cell, known)]
        numbers = [cell for cell in row.cells if re.match(r"[-+−–=≈]?[\d,.]+(?:[eE][-+]?\d+)?$", tidy(cell))]
        if not numbers and (len(named) > 2 or (named and "record_book" in fields)):
            return _checked(_wide(table, index, fields_of(row, unique=("record_book",)), named, above), table)
        if len(named) == 1 and (at := named[0]) <= 1 and row.cell(at + 1) in numbers:
            fields = {"quantity": at, "value": at + 1, "unit": at + 2} | ({"record_book": 0} if at else {})
            if not any({"quantity", "value"} <= fields_of(later).keys() for later in table.rows[index:HEADER_DEPTH]):
                return _checked(_long(table, index, fields, at + 3, above), table)
        above = _labelled(row) | above
    raise InputError("grading.fault.no_header")


def _labelled(row: Row) -> dict[str, str]:
    """`Зачётная книжка: 345`, in one cell or in two."""
    pairs = list(pairwise(filter(None, row.cells)))
    for cell in row.cells:
        if found := _LABELLED.fullmatch(cell[:200]):
            pairs.append((found[1] or found[3], found[2] or found[4]))
        if found := _IN_TITLE.search(cell[:300]):
            pairs.append(("record_book", found[1]))
    return {
        name: value
        for label, value in pairs[::-1]
        if (name := field_of(label)) in _PERSON and name and not field_of(value)
    }


def _person(row: Row, fields: dict[str, int]) -> dict[str, str]:
    found = {name: row.cell(fields.get(name)) for name in _PERSON} | {"name": full_name(row, fields)}
    return {name: as_typed(value) for name, value in found.items() if value}


def _long(table: Table, start: int, fields: dict[str, int], width: int, above: dict[str, str]) -> list[Sheet]:
    sheets: dict[object, Sheet] = {}
    number: object = None
    for row in table.rows[start:]:
        fault = None
        if table.separator == ",":
            try:
                row = _rejoined(row, fields, width)
            except InputError as error:
                fault = error.at(row_place(row.number))
        heading, text = row.cell(fields["quantity"]), row.cell(fields["value"])
        if not heading or field_of(heading) == "quantity":
            continue
        person = _person(row, fields) if len(fields) > 2 else {}
        # An empty cell repeats the number above it, as a merged cell does.
        if typed := person.get("record_book"):
            number = parsed_or_none(typed) or typed
        if number not in sheets:
            sheets[number] = Sheet(above | person, row=row.number)
        sheet = sheets[number]
        sheet.fault = sheet.fault or fault
        if (name := field_of(heading)) in _PERSON and name and text:
            sheet.person[name] = text
        elif text:
            sheet.entries.append(Entry(heading, text, row.cell(fields.get("unit")), row.number))
    if len(sheets) == 2 and None in sheets and "record_book" not in sheets[None].person:
        unnumbered, sheet = sheets.pop(None), sheets[number]
        sheet.entries[:0], sheet.fault = unnumbered.entries, unnumbered.fault or sheet.fault
    if len(sheets) > 1 and len({entry.heading for sheet in sheets.values() for entry in sheet.entries}) > 1:
        # Dragging the number down a column in Excel counts it up: those rows are not other students' sheets.
        for sheet in sheets.values():
            if len(sheet.entries) == 1 and not sheet.fault:
                sheet.fault = InputError("grading.fault.lone_row").at(row_place(sheet.row))
    return list(sheets.values())


def _rejoined(row: Row, fields: dict[str, int], width: int) -> Row:
    """An unquoted decimal comma splits a value over two cells."""
    at = fields["value"]
    whole, fraction = row.cell(at), row.cell(at + 1)
    if not ((not whole or _WHOLE.fullmatch(whole)) and _FRACTION.fullmatch(fraction)):
        return row
    joined = Row(row.number, [*row.cells[:at], f"{whole},{fraction}", *row.cells[at + 2 :]])
    if len(row.cells) > width or fields.get("unit") == at + 1:
        return joined
    if not whole:
        return row
    raise InputError("grading.fault.split", text=f"{whole},{fraction}")


def _wide(table: Table, start: int, fields: dict[str, int], named: list[int], above: dict[str, str]) -> list[Sheet]:
    header, units = table.rows[start], Row(0, [])
    sheets: list[Sheet] = []
    for row in table.rows[start + 1 :]:
        remark = len(row.cells) == 1 and not re.fullmatch(r"\S*\d", row.cells[0])
        if remark or row.cells == header.cells:
            continue
        fault = None
        if table.separator == "," and len(row.cells) > len(header.cells):
            try:
                row = _rejoined_wide(row, named, len(header.cells))
            except InputError as error:
                fault = error.at(row_place(row.number))
        cells = [column for column in named if row.cell(column)]
        if not sheets and cells and all(row.cell(c) not in ("1", "-") and readings(row.cell(c)) for c in cells):
            units = row
        elif (person := _person(row, fields)) or cells:
            entries = [Entry(header.cells[c], row.cell(c), units.cell(c), row.number) for c in cells]
            sheets.append(Sheet(above | person, entries, row.number, _time(row.cell(fields.get("time"))), fault))
    return sheets


def _rejoined_wide(row: Row, named: list[int], width: int) -> Row:
    """Read only if there is exactly one way to pair the cells that fills the header's columns."""
    ways: list[list[str]] = []
    dead: set[tuple[int, int]] = set()

    def extend(done: list[str], at: int) -> None:
        before = len(ways)
        if at >= len(row.cells):
            if len(done) <= width:
                ways.append(done)
            return
        if before > 1 or len(done) >= width or (len(done), at) in dead:
            return
        if len(done) in named and _WHOLE.fullmatch(row.cells[at]) and _FRACTION.fullmatch(row.cell(at + 1)):
            extend([*done, f"{row.cells[at]},{row.cells[at + 1]}"], at + 2)
        if not (len(done) in named and re.match(r"[-+−]?0\d|-0$", row.cells[at])):
            extend([*done, row.cells[at]], at + 1)
        if len(ways) == before:
            dead.add((len(done), at))

    if width <= 200:
        extend([], 0)
    if len(ways) != 1:
        raise InputError("errors.table.extra_cells")
    return Row(row.number, ways[0])


def _checked(sheets: list[Sheet], table: Table) -> list[Sheet]:
    """Among numbers with decimal points, `1,062` may be a thousand and sixty-two."""
    for sheet in sheets:
        doubtful = [entry for entry in sheet.entries if _THOUSANDS.fullmatch(entry.text)]
        if doubtful and table.separator == "," and not sheet.fault:
            others = [entry.text for entry in sheet.entries if entry not in doubtful]
            if any("." in text for text in others) and not any("," in text for text in others):
                sheet.fault = InputError("grading.fault.thousands", text=doubtful[0].text).at(
                    row_place(doubtful[0].row)
                )
    return sheets


def _time(text: str) -> datetime | None:
    """`12/01/2025` could be either month, so rows that are dated that way keep their order."""
    for pattern in ("%d.%m.%Y %H:%M:%S", "%Y-%m-%d %H:%M:%S"):
        try:
            return datetime.strptime(text[:19], pattern)
        except ValueError:
            continue
    return None


def entry_place(entry: Entry) -> Message:
    return Message("grading.entry", row=entry.row, name=entry.heading[:40])
