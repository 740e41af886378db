"""A user's file as rows of text. Its content says what kind it is, whatever its name."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from coursework.common.errors import InputError, located, row_place
from coursework.common.files import decode, read_bytes, read_text
from coursework.common.resources import is_built_in
from coursework.tables import archives, web_page
from coursework.tables.faults import Scan
from coursework.tables.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, too_many_cells
from coursework.tables.merges import MARKS

MAX_BYTES = 20_000_000
MAX_UNPACKED_XLSX = 60_000_000
SEPARATORS = "\t;|,"
_CLOCK = re.compile(r"(?:\b|(?<=\dT))\d\d?(?::\d\d)+")
_DECIMAL = r"\d+,\d+(?![.,]?\d)"
_PROSE = r"(?:[^,]|, )*"
_STATEMENT = re.compile(rf'(?!")(?=[^=:≈]*[^\W\d_])[^,=:≈]*(?:, [^\d,=:≈]*)?[=:≈]{_PROSE}(?:$|(?<![\w.]){_DECIMAL})')
_SPACED = re.compile(rf"[^,]* [-+−–]?{_DECIMAL}[^,]*$")
_RECORD = re.compile(r",(?! )|(?:^|, )[-+−]?[\d.]+(?:,|$)")
_XLS = b"\xd0\xcf\x11\xe0"
_PDF = b"%PDF"
_PICTURES = (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"RIFF", b"II*\0", b"MM\0*")
"""JPEG, PNG, GIF, WebP, and TIFF in either order of bytes."""
_FOREIGN = {
    b"Rar!": "containers.rar",
    b"{\\rtf": "containers.other_document",
    b"\x1f\x8b": "errors.table.archive",
}
_PHONE_PHOTO = (b"ftypheic", b"ftypheix", b"ftypmif1", b"ftypavif")


class Row(NamedTuple):
    number: int
    cells: list[str]
    """Trimmed, without the empty ones at the end."""

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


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
    """One table for a text file or a document, and one for each visible worksheet that is not empty."""
    if len(data) > MAX_BYTES:
        raise InputError("errors.too_large", megabytes=MAX_BYTES / 1e6)
    tables = [_unwrapped(table) for table in _tables(_unpacked(data, most_unpacked), most_unpacked) if table.rows]
    if not tables:
        raise InputError("errors.table.empty")
    return tables


def _unpacked(data: bytes, most_unpacked: int) -> bytes:
    """An archive of one file stands for that file."""
    if not data.startswith((*archives.ZIP, archives.SEVEN_ZIP)):
        return data
    room = archives.Room(archives.MAX_FILES, most_unpacked, min(MAX_BYTES, most_unpacked))
    found = archives.members(io.BytesIO(data), room)
    if found is None:
        return data
    if len(found) > 1 or found[0].name.lower().endswith((".zip", ".7z")):
        raise InputError("containers.several")
    return found[0].read()


def refuse_foreign(start: bytes) -> None:
    """Raise InputError if a file's first bytes show it to be a picture, a PDF or another kind that holds no table."""
    for signature, key in _FOREIGN.items():
        if start.startswith(signature):
            raise InputError(key)
    if start.startswith(_PDF):
        raise Scan("errors.table.pdf")
    if start.startswith(_PICTURES) or start.startswith(_PHONE_PHOTO, 4):
        raise Scan("errors.table.picture")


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
    raise InputError("containers.other_document" if b"opendocument.text" in kind else "errors.table.not_workbook")


def _rows(numbered: Iterable[tuple[int, list[str]]]) -> list[Row]:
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


def _records(text: str, separator: str, strict: bool = False) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            yield number, cells
    except csv.Error as error:
        if "expected after" not in str(error):
            raise InputError("errors.table.quote").at(row_place(number + 1)) from None


def _separator(text: str) -> str:
    """Commas may be decimal, so another separator wins if it parts even half as many rows."""
    sample = text[:30_000]
    counts = {
        separator: sum(sum(map(bool, map(str.strip, cells))) > 1 for _, cells in _records(sample, separator))
        for separator in SEPARATORS
        if separator in sample
    }
    best = next((separator for separator in counts if 2 * counts[separator] >= max(counts.values())), ",")
    if best == "," and _is_lines(sample):
        return max(";\t", key=sample.count)
    return best


def _is_lines(sample: str) -> bool:
    """Whether the commas stand in lines like `alpha = 0,408`, and so part nothing."""
    if not re.search(r"[=:≈]| [-+−–]?\d+,\d", sample):
        return False
    lines = [_CLOCK.sub("", line[:200]) for line in sample.split("\n")[:200] if "," in line]
    others = [line for line in lines if not _STATEMENT.match(line)]
    if any(re.search(_DECIMAL, line) for line in lines if line not in others):
        # Sentences between the working have commas too.
        sentences = [line for line in others if not _RECORD.search(line)]
        lines, others = ([line for line in group if line not in sentences] for group in (lines, others))
    # `alpha 0,408` looks like `Student 01,345`, so it counts only where no line could be a header.
    return bool(lines) and (2 * len(others) < len(lines) or all(map(_SPACED.match, others)))


def text_table(text: str, separator: str = "") -> Table:
    """Read delimited text. Unless the separator is given or declared, it is found from the rows."""
    if text.count("\n") > 4 * MAX_ROWS:
        raise too_many_cells()
    if declared := re.match(r'"?sep=([^"\n])"?[;,]*(?=\n)', text, re.IGNORECASE):
        separator = declared[1]
        text = text[declared.end() :]
    elif not separator:
        separator = _separator(text)
    rows = _rows(_records(text, separator))
    if '"' in text:
        # An unclosed quote would swallow every row after it without a word.
        for _ in _records(text, separator, strict=True):
            pass
    return Table(rows, separator)


def _unwrapped(table: Table) -> Table:
    """Excel opens a file with a foreign separator as one column, and saves it so."""
    if any(len(row.cells) > 1 for row in table.rows):
        return table
    lines = [row.cells[0].replace("\n", " ") for row in table.rows]
    separator = _separator("\n".join(lines))
    if 2 * sum(separator in line for line in lines) <= len(lines):
        return table
    parted = ((row.number, next(_records(line, separator))[1]) for row, line in zip(table.rows, lines, strict=True))
    return Table(_rows(parted), separator, table.sheet)
