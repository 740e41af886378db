"""What an unquoted comma has split over two cells of a comma-separated file."""

import re

from coursework.common.errors import InputError
from coursework.grading.sheets.cells import is_unit, role_of, states
from coursework.grading.sheets.layouts import Layout
from coursework.grading.sheets.names import read_stem
from coursework.tables.reading import Row

_WHOLE = re.compile(r"[-+−–=≈]?\d{1,3}(?:\s?\d{3})*|[-+−–=≈]?\d+")
_FRACTION = re.compile(r"\d+(?![.,\d]|\s*/)\D.*|\d+")


def rejoined(row: Row, layout: Layout) -> Row:
    """Raises InputError where the row can be read in two ways."""
    width = len(layout.header.cells)
    if len(layout.values) == 1 and "quantity" in layout.fields:
        return _one_value(row, next(iter(layout.values)), layout.fields.get("unit"), width)
    if len(row.cells) > width:
        return _many_values(row, list(layout.values), width)
    for at in layout.values if not layout.row_is_sheet else ():
        if at and _WHOLE.fullmatch(row.cell(at - 1)) and re.fullmatch(r"0\d+", row.cell(at)):
            raise InputError("grading.fault.split", text=f"{row.cell(at - 1)},{row.cell(at)}")
    return row


def with_whole_headings(row: Row, known: frozenset[str]) -> Row:
    """`f, мм` is one heading."""
    cells: list[str] = []
    for cell in row.cells:
        if cells and is_unit(cell) and cell not in ("M", "М") and _takes_unit(cells[-1], known):
            cells[-1] += f", {cell}"
        else:
            cells.append(cell)
    return Row(row.number, cells)


def whole_lines(cells: list[str], known: frozenset[str]) -> list[str]:
    """`f1, мм = 0,002` is one line."""
    lines: list[str] = []
    for cell in cells:
        last = lines[-1] if lines else ""
        fraction = cell[0].isdigit() and re.search(r"[\s=:≈][-+−–]?\d+$", last) and states(last, known)
        if fraction or (last and "=" in cell and "=" not in last and is_unit(cell.partition("=")[0].strip())):
            lines[-1] += f",{cell}"
        else:
            lines.append(cell)
    return lines


def _takes_unit(cell: str, known: frozenset[str]) -> bool:
    return "," not in cell and (role_of(cell) == "x" or read_stem(cell, known) is not None)


def _one_value(row: Row, at: int, unit: int | None, width: int) -> Row:
    whole, fraction = row.cell(at), row.cell(at + 1)
    if not ((not whole or _WHOLE.fullmatch(whole)) and _FRACTION.fullmatch(fraction)):
        return row
    joined = Row(row.number, [*row.cells[:at], f"{whole},{fraction}", *row.cells[at + 2 :]])
    if len(row.cells) > width or unit == at + 1:
        return joined
    if not whole:
        return row
    raise InputError("grading.fault.split", text=f"{whole},{fraction}")


def _many_values(row: Row, named: list[int], width: int) -> Row:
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
