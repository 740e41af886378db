"""A user's file as rows of text. Its content says what kind it is, whatever its name."""

import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from coursework.common.errors import InputError, located
from coursework.common.files import decode, read_bytes, read_text
from coursework.common.resources import is_built_in
from coursework.tables import archives, web_page
from coursework.tables.delimited import records, require_closed_quotes, separator_of
from coursework.tables.faults import Scan
from coursework.tables.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, too_many_cells
from coursework.tables.merges import MARKS
from coursework.tables.scans import PDF, scan_type

MAX_BYTES = 20_000_000
MAX_DOCUMENT_BYTES = 40_000_000
"""A scan, or a report in Word with photos in it, may be larger than any table."""
MAX_UNPACKED_XLSX = 60_000_000
_MOST_LINES = 4 * MAX_ROWS
"""Empty lines make no rows, and a quoted cell may have several."""
_XLS = b"\xd0\xcf\x11\xe0"
_FOREIGN = {
    b"Rar!": "containers.rar",
    b"{\\rtf": "containers.other_document",
    b"\x1f\x8b": "errors.table.archive",
}


class Row(NamedTuple):
    number: int
    cells: list[str]
    """Trimmed, without the empty ones at the end."""

    def cell(self, column: int | None) -> str:
        """Return the text in that column. It is empty past the row's end, and for no column."""
        if column is None or column >= len(self.cells):
            return ""
        return self.cells[column]


@dataclass(frozen=True)
class Table:
    """The rows that hold anything."""

    rows: list[Row]
    separator: str = ""
    """Empty for a worksheet."""
    sheet: str = ""
    merged: dict[int, dict[int, str]] = field(default_factory=dict, compare=False)
    """By row number and column, the places that a merged cell covers. They are empty in `rows`."""


def read_tables(path: Path) -> list[Table]:
    with located(str(path)):
        if is_built_in(path):
            return [text_table(read_text(path, MAX_BYTES))]
        return parse_tables(read_bytes(path, MAX_BYTES))


def parse_tables(data: bytes, most_unpacked: int = MAX_UNPACKED_XLSX) -> list[Table]:
    """Return one table for a text or a document, and one for each visible worksheet that is not empty."""
    refuse_foreign(data)
    limit = MAX_DOCUMENT_BYTES if data.startswith(archives.ZIP) else MAX_BYTES
    if len(data) > limit:
        raise InputError("errors.too_large", megabytes=limit / 1e6)
    data = _unpacked(data, most_unpacked)
    tables = [_unwrapped(table) for table in _tables(data, most_unpacked) if table.rows]
    if not tables:
        raise InputError("errors.table.empty")
    return tables


def _unpacked(data: bytes, most_unpacked: int) -> bytes:
    """Return the one file in an archive. Anything that is no archive, a workbook too, stays as it is."""
    if not data.startswith((*archives.ZIP, archives.SEVEN_ZIP)):
        return data
    room = archives.Room(archives.MAX_FILES, most_unpacked, min(MAX_BYTES, most_unpacked))
    members = archives.members(io.BytesIO(data), room)
    if members is None:
        return data
    if len(members) > 1 or members[0].name.lower().endswith((".zip", ".7z")):
        raise InputError("containers.several")
    return members[0].read()


def refuse_foreign(start: bytes) -> None:
    """Raise InputError if a file's first bytes show it to be a picture, a PDF or another kind that holds no table."""
    for signature, key in _FOREIGN.items():
        if start.startswith(signature):
            raise InputError(key)
    if kind := scan_type(start):
        raise Scan("errors.table.pdf" if kind == PDF else "errors.table.picture")


def is_word_document(data: bytes) -> bool:
    """Raises InputError for a ZIP file that is damaged, or holds too much."""
    return data.startswith(archives.ZIP) and "word/document.xml" in archives.document_parts(data, MAX_UNPACKED_XLSX)


def _tables(data: bytes, most_unpacked: int) -> list[Table]:
    refuse_foreign(data)
    if data.startswith((_XLS, *archives.ZIP)):
        with archives.undamaged():
            return [_with_merges(rows, name) for name, rows in _office(data, most_unpacked)]
    text = decode(data)
    if web_page.is_web_page(text):
        with archives.undamaged():
            return [_with_merges(web_page.page_rows(text))]
    if text.startswith("<?xml"):
        raise InputError("containers.other_workbook")
    return [text_table(text)]


def _with_merges(grid: list[list[str]], sheet: str = "") -> Table:
    """Return the table, with the marks of merged cells moved out of its rows."""
    merged: dict[int, dict[int, str]] = {}
    for number, cells in enumerate(grid, 1):
        for column, cell in enumerate(cells):
            if cell in MARKS:
                merged.setdefault(number, {})[column] = cell
                cells[column] = ""
    return Table(_rows(enumerate(grid, 1)), sheet=sheet, merged=merged)


def _office(data: bytes, most_unpacked: int) -> list[tuple[str, list[list[str]]]]:
    from coursework.tables import word, xls_ods, xlsx

    if data.startswith(_XLS):
        return xls_ods.xls_worksheets(data)
    parts = archives.document_parts(data, most_unpacked)
    kind = parts.get("mimetype", b"")
    if "xl/workbook.xml" in parts:
        return xlsx.worksheets(parts)
    if "word/document.xml" in parts:
        return [("", word.document_rows(parts))]
    if b"opendocument.spreadsheet" in kind:
        return xls_ods.ods_worksheets(parts)
    if b"opendocument.text" in kind:
        raise InputError("containers.other_document")
    raise InputError("errors.table.not_workbook")


def _rows(numbered: Iterable[tuple[int, list[str]]]) -> list[Row]:
    """Trim the cells, drop the empty rows, and hold the limits of size."""
    rows: list[Row] = []
    count = 0
    for number, raw in numbered:
        cells = [cell.strip().strip("\u200b\ufeff") for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        count += len(cells)
        if len(cells) > MAX_COLUMNS or len(rows) >= MAX_ROWS or count > MAX_CELLS:
            raise too_many_cells()
        if cells:
            rows.append(Row(number, cells))
    return rows


def text_table(text: str, separator: str = "") -> Table:
    """Read delimited text. Unless the separator is given or declared, it is found from the rows."""
    if text.count("\n") > _MOST_LINES:
        raise too_many_cells()
    declared = re.match(r'"?sep=([^"\n])"?[;,]*(?=\n)', text, re.IGNORECASE)
    if declared:
        separator = declared[1]
        text = text[declared.end() :]
    elif not separator:
        separator = separator_of(text)
    rows = _rows(records(text, separator))
    require_closed_quotes(text, separator)
    return Table(rows, separator)


def _unwrapped(table: Table) -> Table:
    """Part a table of one column if most of its rows have a separator.

    Excel opens a file with a foreign separator as one column, and saves it so.
    """
    if any(len(row.cells) > 1 for row in table.rows):
        return table
    lines = {row.number: row.cells[0].replace("\n", " ") for row in table.rows}
    separator = separator_of("\n".join(lines.values()))
    if 2 * sum(separator in line for line in lines.values()) <= len(lines):
        return table
    parted = []
    for number, line in lines.items():
        _, cells = next(records(line, separator))
        parted.append((number, cells))
    return Table(_rows(parted), separator, table.sheet)
