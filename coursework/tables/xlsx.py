"""An XLSX workbook's cells as text, with the formulas that have no stored value worked out where that is plain."""

import io
import re
import warnings
from collections.abc import Iterator
from typing import Any

from coursework.common.errors import InputError
from coursework.tables.archives import repacked
from coursework.tables.arithmetic import MAX_LENGTH, evaluate
from coursework.tables.limits import MAX_CELLS, too_many_cells
from coursework.tables.merges import marked
from coursework.tables.numbers import parse_number

MAX_CHAIN = 100
"""How many formulas deep a reference is followed."""
_REFERENCE = re.compile(r"(?<![\w.$])\$?([A-Z]{1,3})\$?(\d+)")
# Excel takes -2^2 for 4 and 2^3^2 for 64, unlike a textbook.
_OWN_PRECEDENCE = re.compile(r"[=(*/^+-]\s*-\s*(?:[\w.$]+|\(.*\))\s*\^|\^[^*/]*\^")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})([1-9]\d{0,6}):([A-Z]{1,3})([1-9]\d{0,6})"')
Formulas = dict[tuple[int, int], str]
"""By row and column, from 0."""


def worksheets(parts: dict[str, bytes]) -> list[tuple[str, list[list[str]]]]:
    """Return the name and the rows of each visible worksheet. `parts` are the files inside the workbook."""
    from openpyxl import load_workbook
    from openpyxl.reader.excel import ExcelReader

    data = repacked(parts)
    has_formulas = any(re.search(rb"<(\w+:)?f[ >]", parts[name]) for name in parts if name.startswith("xl/worksheets/"))
    never_calculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', parts["xl/workbook.xml"]))
    sheets = []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True)
        reader.read()
        part_names = {sheet.name: relation.target for sheet, relation in reader.parser.find_sheets()}
        # openpyxl gives either the values or the formulas, so the formulas need a second reading.
        typed = load_workbook(io.BytesIO(data), read_only=True) if has_formulas else None
        for sheet in reader.wb.worksheets:
            if sheet.sheet_state != "visible":
                continue
            grid = _grid(sheet, typed[sheet.title] if typed else None, never_calculated)
            merges = _merges(parts[part_names[sheet.title]])
            sheets.append((sheet.title, marked(grid, merges)))
    return sheets


def _merges(worksheet_xml: bytes) -> Iterator[tuple[int, int, int, int]]:
    """Yield the top, left, bottom and right of each merged cell, counted from 0.

    openpyxl gives these only when it loads a whole workbook into memory.
    """
    from openpyxl.utils import column_index_from_string

    for merge in _MERGE.finditer(worksheet_xml):
        left, right = (column_index_from_string(letters.decode()) - 1 for letters in (merge[1], merge[3]))
        yield int(merge[2]) - 1, left, int(merge[4]) - 1, right


def _grid(sheet: Any, typed: Any, never_calculated: bool) -> list[list[str]]:
    """Return a worksheet's texts. `typed` is the same worksheet with its formulas, or None if it has none."""
    formulas = _formulas(typed) if typed else Formulas()
    unstored = Formulas()
    grid = []
    for row, cells in enumerate(_rows(sheet)):
        grid.append([_cell_text(cell) for cell in cells])
        for column, cell in enumerate(cells):
            if (row, column) in formulas and cell.value is None and cell.data_type == "n":
                unstored[row, column] = formulas[row, column]
    # Some programs store 0 for every formula, and leave the working to Excel.
    if never_calculated and all(grid[row][column] in ("", "0") for row, column in formulas):
        unstored = formulas
    for (row, column), formula in unstored.items():
        grid[row][column] = formula
    for place in list(unstored):
        _work_out(grid, unstored, place, 0)
    return grid


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    """Yield the rows that are there, whatever size the worksheet declares."""
    sheet.reset_dimensions()
    count = 0
    for cells in sheet.iter_rows():
        count += len(cells) + 1  # An empty row costs time too.
        if count > MAX_CELLS:
            raise too_many_cells()
        yield cells


def _formulas(typed: Any) -> Formulas:
    formulas = Formulas()
    for row, cells in enumerate(_rows(typed)):
        for column, cell in enumerate(cells):
            if cell.data_type == "f":
                # An array formula is an object that holds its text.
                formulas[row, column] = str(getattr(cell.value, "text", cell.value))
    return formulas


def _work_out(grid: list[list[str]], waiting: Formulas, place: tuple[int, int], depth: int) -> None:
    """Put the value of the formula at this place into the grid, after those that it refers to.

    A formula that is more than arithmetic on this worksheet's cells keeps its text, as does one with no cells.
    """
    from openpyxl.utils import column_index_from_string

    def cell(reference: re.Match[str]) -> str:
        row = int(reference[2]) - 1
        column: int = column_index_from_string(reference[1]) - 1
        _work_out(grid, waiting, (row, column), depth + 1)
        if 0 <= row < len(grid) and column < len(grid[row]):
            return grid[row][column]
        return ""

    if depth >= MAX_CHAIN:
        return
    formula = waiting.pop(place, "")
    if not _REFERENCE.search(formula) or _OWN_PRECEDENCE.search(formula[:MAX_LENGTH]):
        return
    lone_reference = _REFERENCE.fullmatch(formula, 1)
    if lone_reference:
        text = cell(lone_reference) or formula
    else:
        try:
            plain = _REFERENCE.sub(lambda reference: f"({parse_number(cell(reference))!r})", formula[1:])
            text = f"{evaluate(plain, {}).value:.15g}"
        except InputError:
            return
    grid[place[0]][place[1]] = text


def _cell_text(cell: Any) -> str:
    """Return the value in full, with the leading zeros that a format such as 000000 shows."""
    value = cell.value
    # Excel keeps 15 digits, so a larger number is not known to be whole.
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    if type(value) is int and re.fullmatch("0+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return "" if value is None else str(value)
