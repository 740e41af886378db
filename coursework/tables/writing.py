"""CSV and XLSX that open properly in Russian and English Excel, and in which users' text stays text."""

import csv
import io
import math
import re
import textwrap
import zipfile
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from itertools import count, zip_longest
from typing import Any, NamedTuple

Cell = str | float | None
HEADER_FILL = "E3E8F0"
_EPOCH = (2020, 1, 1, 0, 0, 0)
_LONGEST_TEXT = 32_000
"""Excel's cell holds 32 767 characters."""
_LONGEST_TITLE = 28
"""Excel allows 31, which leaves room for a number after it."""
_LINE_HEIGHT = 16
_A4 = 9
_NAME_COLUMN = 1
"""On a form, the students' names stand after their row numbers."""

# Widths in characters.
_NARROWEST = 8
_WIDEST = 70
_WIDEST_ON_FORM = 40
_NUMBER_WIDTH = 11
_FILTER_BUTTON = 2
_MARGIN = 2

_SPOILT = r"0\d+|\d{12,}|\d+[.eE]\d+|\d\d?[-/](?:\d\d?|[1-9]\d{3})|[1-9]\d{3}[-/]\d\d?|\d+([-./])\d\d?\1\d+"
_NOT_IN_TITLES = re.compile(r"[\\/*?:\[\]\x00-\x1f]")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def csv_text(text: str) -> str:
    """Return the text guarded so that Excel keeps it.

    Excel would drop the zeros of `007`, make a date of `21-03`, round a long number, and run `=…` as a formula.
    """
    text = _CONTROL.sub(" ", text)
    if re.fullmatch(_SPOILT, text):
        return f'="{text}"'
    if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r")):
        return "'" + text
    return text


def to_csv(rows: Iterable[Sequence[Cell]], language: str) -> bytes:
    """Return CSV with semicolons and decimal commas for Russian Excel, or commas and points for English.

    Both need the BOM.
    """
    written = io.StringIO()
    writer = csv.writer(written, delimiter=";" if language == "ru" else ",")

    def text(cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return csv_text(cell or "")
        return f"{cell:.12g}".upper().replace(".", "," if language == "ru" else ".")

    writer.writerows([text(cell) for cell in row] for row in rows)
    return written.getvalue().encode("utf-8-sig", "replace")


@dataclass(frozen=True)
class Worksheet:
    title: str
    rows: Sequence[Sequence[Cell]]
    """The first is the header."""
    formats: Mapping[int, str] = field(default_factory=dict)
    """Excel's number formats, by column. `@` keeps whatever is typed there as text."""
    fills: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """RGB colours, by (row, column) from 0."""
    above: Sequence[str] = ()
    """Lines of a title. With one, the table is ruled and set up for printing."""
    below: str = ""


class _Look(NamedTuple):
    """How a cell looks, in XlsxWriter's terms."""

    num_format: str = "General"
    bg_color: str = ""
    bold: bool = False
    align: str = ""
    border: int = 0
    valign: str = ""
    text_wrap: bool = False


def _put(sheet: Any, row: int, column: int, value: Cell, style: Any) -> None:
    text = _CONTROL.sub(" ", value)[:_LONGEST_TEXT] if isinstance(value, str) else ""
    if text:
        sheet.write_string(row, column, text, style)
    elif isinstance(value, str) or value is None or not math.isfinite(value):
        sheet.write_blank(row, column, None, style)
    else:
        sheet.write_number(row, column, value, style)


def _look(worksheet: Worksheet, row: int, column: int, value: Cell) -> _Look:
    number_format = worksheet.formats.get(column, "General")
    # Excel shows a longer text in this format as ####.
    if isinstance(value, str) and 0 < len(value) < 256:
        number_format = "@"
    is_header = row == 0
    colour = HEADER_FILL if is_header else worksheet.fills.get((row, column))
    look = _Look(number_format, f"#{colour}" if colour else "", bold=is_header)
    if not worksheet.above:
        return look
    align = "left" if column == _NAME_COLUMN else "center"
    return look._replace(align=align, border=1, valign="vcenter", text_wrap=True)


def _width(worksheet: Worksheet, head: Cell, *cells: Cell) -> int:
    """Return a column's width in characters. A form's header wraps, so only its longest word counts."""
    if worksheet.above:
        longest_word = max(map(len, str(head or "").split()), default=0)
        widths = [len(str(cell or "")) + _MARGIN for cell in cells]
        return min(max([longest_word + 2 * _MARGIN, *widths]), _WIDEST_ON_FORM)
    lengths = [len(cell) if isinstance(cell, str) else _NUMBER_WIDTH for cell in cells]
    head_length = len(head) + _FILTER_BUTTON if isinstance(head, str) else _NUMBER_WIDTH
    return min(max(_NARROWEST, head_length, *lengths) + _MARGIN, _WIDEST)


def _fill(sheet: Any, worksheet: Worksheet, style: Callable[[_Look], Any]) -> None:
    top = len(worksheet.above) + 1 if worksheet.above else 0
    columns = list(zip_longest(*worksheet.rows, fillvalue=""))
    rows = worksheet.rows
    if worksheet.above:  # A form is ruled to the end of every row.
        rows = list(zip(*columns, strict=True))
    for row, cells in enumerate(rows):
        for column, value in enumerate(cells):
            _put(sheet, top + row, column, value, style(_look(worksheet, row, column, value)))
    for column, cells in enumerate(columns):
        sheet.set_column(column, column, _width(worksheet, *cells))
    sheet.freeze_panes(top + 1, 0)
    if worksheet.above:
        _as_form(sheet, worksheet, top, len(columns), style)
    elif columns:
        sheet.autofilter(0, 0, len(worksheet.rows) - 1, len(columns) - 1)


def _header_height(worksheet: Worksheet) -> int:
    """Return the height, in points, at which every heading of a form shows whole."""
    columns = zip_longest(*worksheet.rows, fillvalue="")
    lines = [len(textwrap.wrap(str(cells[0]), _width(worksheet, *cells) - _MARGIN)) for cells in columns]
    return _LINE_HEIGHT * max(2, *lines)


def _as_form(sheet: Any, worksheet: Worksheet, header: int, width: int, style: Callable[[_Look], Any]) -> None:
    """Add the lines above and below, and print it a page wide, with the header's row on every page."""
    lines = dict(enumerate(worksheet.above))
    lines[header + len(worksheet.rows) + 1] = worksheet.below
    for row, text in lines.items():
        centred = style(_Look(bold=row < header, align="center"))
        sheet.merge_range(row, 0, row, width - 1, "", centred)
        _put(sheet, row, 0, text, centred)
    sheet.set_row(header, _header_height(worksheet))
    sheet.repeat_rows(header)
    sheet.set_landscape()
    sheet.set_paper(_A4)
    sheet.fit_to_pages(1, 0)


def _title(wanted: str, taken: Collection[str]) -> str:
    """Return a title that Excel accepts, and that differs from the `taken` ones in more than case."""
    title = _NOT_IN_TITLES.sub(" ", wanted)[:_LONGEST_TITLE].strip("' ") or "Sheet"
    used = {name.lower() for name in taken}
    return next(name for name in (f"{title}{n or ''}" for n in count()) if name.lower() not in used)


def to_xlsx(worksheets: Iterable[Worksheet]) -> bytes:
    from xlsxwriter import Workbook

    written = io.BytesIO()
    # Otherwise each sheet passes through a temporary file, which can fail and which would hold the marks.
    book = Workbook(written, {"in_memory": True})
    book.set_properties({"author": "coursework", "created": datetime(*_EPOCH)})

    @cache
    def style(look: _Look) -> Any:
        return book.add_format({name: value for name, value in look._asdict().items() if value})

    for worksheet in worksheets:
        _fill(book.add_worksheet(_title(worksheet.title, book.sheetnames)), worksheet, style)
    book.close()
    return written.getvalue()


def to_zip(files: Iterable[tuple[str, bytes]]) -> bytes:
    """Return an archive with no time in it, so that the same content gives the same bytes."""
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w") as archive:
        for name, data in files:
            info = zipfile.ZipInfo(name, _EPOCH)
            info.external_attr = 0o644 << 16
            archive.writestr(info, data, zipfile.ZIP_DEFLATED)
    return written.getvalue()
