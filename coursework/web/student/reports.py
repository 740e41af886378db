"""The answers in a student's report in Word, which has prose, working and pictures around them."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from coursework.common.errors import InputError, located
from coursework.grading.sheets.sheet import MAX_ANSWERS, Sheet
from coursework.grading.sheets.workbook import sheets_in
from coursework.tables.reading import Table, parse_tables
from coursework.term.names import Names
from coursework.web.forms import Upload
from coursework.web.student.answer_form import AnswerForm
from coursework.web.student.own_files import NotTheirs, own_sheet

_MOST_TABLES = 100
"""Only so many of a report's last tables are tried."""


class Found(NamedTuple):
    answers: AnswerForm
    sheet: Sheet | None
    """The whole document as marking reads it. None if marking could not, and only one of its tables was read."""


class NoAnswers(InputError):
    """The report does not give the answers. A few values in its text are not those."""


def _read(form: AnswerForm, sheet: Sheet) -> AnswerForm:
    """A document that is a plain list of answers may have few of them. One that has working too must have most."""
    has_most = 2 * sum(map(form.key.asks, sheet.entries)) >= len(form.key.answers)
    if not has_most and not all(map(form.key.asks, sheet.entries)):
        raise InputError("student.few_answers")
    form.marker.read_blind(form.number, sheet)
    return form.with_answers_of(sheet)


def _tables_alone(form: AnswerForm, data: bytes) -> Iterator[AnswerForm]:
    """Yield the answers of each table that has most of them, the last table first. A paragraph is a row of one cell."""
    rows = parse_tables(data)[0].rows
    tables = [list(run) for is_table, run in groupby(rows, lambda row: len(row.cells) > 1) if is_table]
    for table in reversed(tables[-_MOST_TABLES:]):
        if len(table) <= MAX_ANSWERS:
            (_, sheet), *more = sheets_in([Table(table)], form.marker.vocabulary)
            try:
                answers = _read(form, sheet)
            except InputError:
                continue
            if not more and 2 * answers.count >= len(answers.typed):
                yield answers


def answers_in(form: AnswerForm, upload: Upload, names: Names) -> Found:
    """Return the report's answers, or raise NotTheirs, or NoAnswers with the cause. `form` holds what is typed.

    A document with a few answers does not take the place of more that are typed.
    """
    try:
        sheet = own_sheet(form, upload, names, to_keep=True)
        answers = _read(form, sheet)
        if 2 * answers.count < len(answers.typed) and answers.count < form.count:
            raise InputError("student.few_answers")
        return Found(answers, sheet)
    except NotTheirs:
        raise
    except InputError as error:
        cause = error.cause
    with located(upload.name):
        try:
            in_tables = list(_tables_alone(form, upload.data))
        except InputError:
            in_tables = []  # It can't be read at all, which `cause` says.
        if not in_tables:
            raise NoAnswers(cause.key, **cause.values)
    return Found(max(in_tables, key=lambda answers: answers.count), None)
