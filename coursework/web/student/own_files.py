"""The files that a student chooses on their page: a sheet of answers, and attachments for people to read."""

import io

from coursework.common.errors import InputError, located
from coursework.course.record_book import parsed_or_none
from coursework.grading.marking.review import other_topic, other_work
from coursework.grading.sheets.sheet import MAX_ANSWERS, Sheet
from coursework.grading.sheets.workbook import sheets_in
from coursework.tables.reading import MAX_UNPACKED_XLSX, is_word_document, parse_tables, refuse_foreign
from coursework.tables.unpacking import parts_of
from coursework.term.intake.owners import Owners
from coursework.term.names import Names
from coursework.web.forms import Upload
from coursework.web.student.answer_form import AnswerForm

MAX_SHEET = 1_000_000
MAX_UNPACKED = 3_000_000
"""One student's table has no need of the room that a whole class's has. A report in Word has, for its pictures."""
MAX_ATTACHMENTS = 20


class NotTheirs(InputError):
    """The sheet says that it is another student's, or is for another work."""


def is_report(upload: Upload) -> bool:
    """Whether it is a Word document, which may hold the answers or may be only for people to read."""
    with located(upload.name):
        return is_word_document(upload.read())


def sheets_of(form: AnswerForm, data: bytes, names: Names) -> list[Sheet]:
    refuse_foreign(data)
    is_word = is_word_document(data)
    if len(data) > MAX_SHEET and not is_word:
        raise InputError("errors.too_large", megabytes=MAX_SHEET / 1e6)
    tables = parse_tables(data, MAX_UNPACKED_XLSX if is_word else MAX_UNPACKED)
    if sum(len(table.rows) for table in tables) > MAX_ANSWERS:
        raise InputError("grading.fault.too_long", limit=MAX_ANSWERS)
    return [names.on_sheet(sheet) for _, sheet in sheets_in(tables, form.marker.vocabulary)]


def own_sheet(form: AnswerForm, upload: Upload, names: Names, to_keep: bool = False) -> Sheet:
    """Return this student's sheet in the file. A file that is `to_keep` must hold nothing else, and be no archive."""
    with located(upload.name):
        data = upload.read()
        if to_keep and any(part.tail for part in parts_of(io.BytesIO(data), upload.name)):
            raise InputError("term.web.archive")
        sheets = sheets_of(form, data, names)
        if to_keep and len(sheets) > 1:
            raise InputError("term.web.several")
        sheet = _theirs_among(form, sheets, names)
        course = form.marker.course
        if fault := other_topic(course, sheet) or other_work(course, form.key, form.number, sheet.entries):
            raise NotTheirs(fault.cause.key, **fault.cause.values)
        if sheet.fault:
            raise sheet.fault
        return sheet


def _theirs_among(form: AnswerForm, sheets: list[Sheet], names: Names) -> Sheet:
    """Return the last that has the student's number. A file's only sheet needs none."""
    numbers = [parsed_or_none(sheet.person.get("record_book", "")) for sheet in sheets]
    if numbers == [None]:
        return sheets[0]
    for sheet, number in reversed(list(zip(sheets, numbers, strict=True))):
        # Among classmates, the last digits alone may be another's whole number.
        is_theirs = number and len(sheets) == 1 and Owners(names=names).is_theirs(number, form.number)
        if is_theirs or number == form.number:
            return sheet
    raise NotTheirs("web.task.other_number", numbers=list(filter(None, numbers))[:3], number=form.number)
