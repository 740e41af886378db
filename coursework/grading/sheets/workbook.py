"""The answer sheets in all the tables of one file."""

from collections.abc import Iterable

from coursework.common.errors import InputError
from coursework.grading.sheets.names import read_heading
from coursework.grading.sheets.pieces import joined
from coursework.grading.sheets.reader import parse_sheets
from coursework.grading.sheets.sheet import Sheet
from coursework.grading.sheets.working import WorkingPage, attach, is_working
from coursework.tables.reading import Table

_Worksheet = tuple[str, list[Sheet]]


def sheets_in(tables: Iterable[Table], vocabulary: frozenset[str]) -> list[tuple[str, Sheet]]:
    """Return each sheet with its worksheet's name.

    Beside a worksheet of answers, one of notes is passed over, and one of steps joins it.
    """
    worksheets: list[_Worksheet] = []
    failure = InputError("grading.fault.no_answers")
    for table in tables:
        try:
            worksheets.append((table.sheet, parse_sheets(table, vocabulary)))
        except InputError as error:
            failure = error
    answers = _of_answers(worksheets, vocabulary)
    pages = [sheet for pair in worksheets if not any(pair is other for other in answers) for sheet in pair[1]]
    sheets = joined(answers, vocabulary)
    if len(sheets) > 1:
        pages = [page for page in pages if page.person.get("record_book")]
    for _, home in sheets:
        attach(pages, home)
    return sheets or [("", Sheet(fault=failure))]


def _of_answers(worksheets: list[_Worksheet], vocabulary: frozenset[str]) -> list[_Worksheet]:
    chosen = [pair for pair in worksheets if not pair[1] or not all(is_working(sheet, vocabulary) for sheet in pair[1])]
    entries = (entry for _, sheets in chosen for sheet in sheets for entry in sheet.entries)
    if any(read_heading(entry.heading, vocabulary) for entry in entries):
        return chosen
    # The answers may be outnumbered by the steps beside them.
    return [pair for pair in worksheets if not any(isinstance(sheet, WorkingPage) for sheet in pair[1])] or worksheets
