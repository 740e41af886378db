"""CSV and XLSX that open properly in Russian and English Excel, and in which users' text stays text."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from typing import Any

Cell = str | float | None
_EPOCH = (2020, 1, 1, 0, 0, 0)
_SPOILT = r"0\d+|\d{12,}|\d+[.eE]\d+|\d\d?[-/](?:\d\d?|[1-9]\d{3})|[1-9]\d{3}[-/]\d\d?|\d+([-./])\d\d?\1\d+"
_NOT_IN_TITLES = re.compile(r"[\\/*?:\[\]\x00-\x1f]")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def _csv_text(text: str) -> str:
    """Excel would drop the zeros of `007`, make a date of `21-03`, round a long number, and run `=…` as a formula."""
    text = _CONTROL.sub(" ", text)
    if re.fullmatch(_SPOILT, text):
        return f'="{text}"'
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r")) else text


def to_csv(rows: Iterable[Sequence[Cell]], language: str) -> bytes:
    """Russian Excel expects semicolons and decimal commas, and English Excel commas and points. Both need the BOM."""
    written = io.StringIO()
    writer = csv.writer(written, delimiter=";" if language == "ru" else ",")

    def text(cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return _csv_text(cell or "")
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


def _as_form(sheet: Any, worksheet: Worksheet) -> None:
    """A page wide, with the header on every page."""
    from openpyxl.styles import Alignment, Border, Font, Side

    ruled = Border(*[Side("thin")] * 4)
    for row in sheet.iter_rows():
        for cell in row:
            cell.border = ruled
            cell.alignment = Alignment("left" if cell.column == 2 else "center", "center", wrap_text=True)
    for column in sheet.iter_cols():
        longest = max(len(word) for word in str(column[0].value or "").split() or [""])
        widest = max((len(str(cell.value or "")) for cell in column[1:]), default=0)
        sheet.column_dimensions[column[0].column_letter].width = min(max(longest + 4, widest + 2), 40)
    header, width = len(worksheet.above) + 2, sheet.max_column
    sheet.insert_rows(1, header - 1)
    for row, text in (*enumerate(worksheet.above, 1), (sheet.max_row + 2, worksheet.below)):
        sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=width)
        cell = sheet.cell(row, 1, _CONTROL.sub(" ", text))
        cell.data_type, cell.font, cell.alignment = "s", Font(bold=row < header), Alignment("center")
    sheet.row_dimensions[header].height = 32
    sheet.print_title_rows, sheet.freeze_panes = f"{header}:{header}", f"A{header + 1}"
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
    sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight = True, 0


def _fill(sheet: Any, worksheet: Worksheet) -> None:
    from openpyxl.cell import Cell as SheetCell
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    @cache
    def style(number_format: str, colour: str | None, bold: bool) -> Any:
        """Made once for all like cells: openpyxl hashes a whole font or fill each time that it is given one."""
        model = SheetCell(sheet)
        model.number_format = number_format
        if bold:
            model.font = Font(bold=True)
        if colour:
            model.fill = PatternFill("solid", fgColor=colour)
        return model._style

    widths: dict[int, int] = {}
    for r, row in enumerate(worksheet.rows):
        cells = []
        for c, value in enumerate(row):
            number_format, width, is_text = worksheet.formats.get(c, "General"), 11, isinstance(value, str)
            if isinstance(value, str):
                number_format = "@" if 0 < len(value) < 256 else number_format
                width = len(value) if r else len(value) + 2
                value = _CONTROL.sub(" ", value)[:32_000] or None
            colour = worksheet.fills.get((r, c)) if r else "E3E8F0"
            cells.append(cell := SheetCell(sheet, r + 1, c + 1, value, style(number_format, colour, r == 0)))
            if is_text and value:
                cell.data_type = "s"
            widths[c] = max(widths.get(c, 8), width)
        sheet.append(cells)
    for c, width in widths.items():
        sheet.column_dimensions[get_column_letter(c + 1)].width = min(width + 2, 70)


def to_xlsx(worksheets: Iterable[Worksheet]) -> bytes:
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    for worksheet in worksheets:
        sheet = book.create_sheet(_NOT_IN_TITLES.sub(" ", worksheet.title)[:28].strip("' ") or None)
        _fill(sheet, worksheet)
        if worksheet.above:
            _as_form(sheet, worksheet)
        else:
            sheet.freeze_panes, sheet.auto_filter.ref = "A2", sheet.dimensions
    book.properties.creator = "coursework"
    book.properties.created = book.properties.modified = datetime(*_EPOCH)
    return _saved(book)


def _saved(book: Any) -> bytes:
    from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
    from openpyxl.worksheet._writer import WorksheetWriter
    from openpyxl.writer.excel import ExcelWriter

    class InMemory(ExcelWriter):  # type: ignore[misc]
        """openpyxl's own passes each sheet through a temporary file, which can fail and which would hold the marks."""

        def write_worksheet(self, sheet: Any) -> None:
            writer = WorksheetWriter(sheet, io.BytesIO())
            writer.write()
            sheet._drawing, sheet._rels = SpreadsheetDrawing(), writer._rels
            self._archive.writestr(sheet.path[1:], writer.read())
            self.manifest.append(sheet)

    written = io.BytesIO()
    InMemory(book, zipfile.ZipFile(written, "w")).save()
    with zipfile.ZipFile(written) as archive:
        return to_zip((name, archive.read(name)) for name in archive.namelist())


def to_zip(files: Iterable[tuple[str, bytes]]) -> bytes:
    """With no time in it, so that the same content gives the same bytes."""
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w") as archive:
        for name, data in files:
            info = zipfile.ZipInfo(name, _EPOCH)
            info.external_attr = 0o644 << 16
            archive.writestr(info, data, zipfile.ZIP_DEFLATED)
    return written.getvalue()
