"""The answer sheets in all the tables of one file. This is the way into `sheets/`."""

from collections.abc import Iterable

from coursework.common.errors import InputError
from coursework.grading.sheets.names import read_heading
from coursework.grading.sheets.pieces import Worksheet, joined
from coursework.grading.sheets.reader import parse_sheets
from coursework.grading.sheets.sheet import Sheet
from coursework.grading.sheets.working import WorkingPage, attach, is_working
from coursework.tables.reading import Table


def sheets_in(tables: Iterable[Table], vocabulary: frozenset[str]) -> list[tuple[str, Sheet]]:
    """Return each sheet with its worksheet's name.

    Beside a worksheet of answers, one of notes is passed over, and one of steps joins it.
    A file with no sheet gives an empty one, whose fault says why.
    """
    worksheets: list[Worksheet] = []
    failure = InputError("grading.fault.no_answers")
    for table in tables:
        try:
            worksheets.append(Worksheet(table.sheet, parse_sheets(table, vocabulary)))
        except InputError as error:
            failure = error
    with_answers = _with_answers(worksheets, vocabulary)
    pages: list[Sheet] = []
    for worksheet in worksheets:
        if not any(worksheet is other for other in with_answers):
            pages += worksheet.sheets
    sheets = joined(with_answers, vocabulary)
    if len(sheets) > 1:
        # Among several sheets, a page with no number could be anyone's.
        pages = [page for page in pages if page.person.get("record_book")]
    for _, home in sheets:
        attach(pages, home)
    return sheets or [("", Sheet(fault=failure))]


def _with_answers(worksheets: list[Worksheet], vocabulary: frozenset[str]) -> list[Worksheet]:
    """Return the worksheets that hold answers. The rest are pages of working."""
    chosen = [worksheet for worksheet in worksheets if not _is_all_working(worksheet, vocabulary)]
    if any(_names_a_quantity(worksheet, vocabulary) for worksheet in chosen):
        return chosen
    # The answers may be outnumbered by the steps beside them.
    chosen = [worksheet for worksheet in worksheets if not _has_working_page(worksheet)]
    return chosen or worksheets


def _is_all_working(worksheet: Worksheet, vocabulary: frozenset[str]) -> bool:
    sheets = worksheet.sheets
    return bool(sheets) and all(is_working(sheet, vocabulary) for sheet in sheets)


def _names_a_quantity(worksheet: Worksheet, vocabulary: frozenset[str]) -> bool:
    headings = (entry.heading for sheet in worksheet.sheets for entry in sheet.entries)
    return any(read_heading(heading, vocabulary) for heading in headings)


def _has_working_page(worksheet: Worksheet) -> bool:
    return any(isinstance(sheet, WorkingPage) for sheet in worksheet.sheets)
