"""A self-check. It is counted only once there is something to check."""

from dataclasses import replace

from coursework.common.errors import InputError, Message, located
from coursework.grading.marker import Marked
from coursework.grading.sheets.sheet import Sheet
from coursework.grading.sheets.working import WorkingPage, attach
from coursework.term.checks import take_check
from coursework.web.forms import Upload
from coursework.web.refusals import Refusal
from coursework.web.student.answer_form import AnswerForm
from coursework.web.student.desk import Desk
from coursework.web.student.drafts import Draft
from coursework.web.student.own_files import is_report, own_sheet
from coursework.web.student.reports import NoAnswers, answers_in


def with_file_read(desk: Desk, draft: Draft) -> tuple[Draft, Sheet | None]:
    """Return the draft with its file's answers in the fields, and the file's sheet. Working replaces nothing that is typed."""
    if not draft.sheet:
        return draft, None
    name = draft.sheet.name
    if is_report(draft.sheet):
        return _with_report_read(desk, draft, draft.sheet)
    sheet = own_sheet(desk.blank, draft.sheet, desk.names)
    if isinstance(sheet, WorkingPage):
        return replace(draft, source=Message("web.task.with_working", name=name)), sheet
    with located(name):
        filled = desk.blank.with_answers_of(sheet)
        if not filled.count:
            raise InputError("grading.fault.no_answers")
    return _filled(draft, filled, name), sheet


def _filled(draft: Draft, answers: AnswerForm, name: str) -> Draft:
    return replace(draft, typed=answers.typed, is_from_sheet=True, source=Message("web.task.from_file", name=name))


def _with_report_read(desk: Desk, draft: Draft, report: Upload) -> tuple[Draft, Sheet | None]:
    """A report that holds no answers stays chosen, and the typed ones stand."""
    try:
        answers, sheet = answers_in(desk.form(draft.typed), report, desk.names)
    except NoAnswers as error:
        if not any(draft.typed.values()):
            raise
        return replace(draft, source=Message("student.fields_checked", cause=error.message)), None
    return _filled(draft, answers, report.name), sheet


def checked(desk: Desk, draft: Draft) -> Draft:
    """Return the draft with its verdicts."""
    if draft.marked:
        return draft
    draft, sheet = with_file_read(desk, draft)
    form = desk.form(draft.typed)
    if not form.values:
        raise InputError("student.none_readable" if form.count else "student.none_typed")
    if draft.sheet and sheet and not isinstance(sheet, WorkingPage):
        return replace(draft, marked=_check_file(desk, draft.sheet.name, sheet))
    typed = Sheet(entries=form.entries)
    attach([sheet] if sheet else [], typed)
    _spend(desk)
    return replace(draft, marked=desk.visit.marker.mark(desk.number, typed.entries))


def _check_file(desk: Desk, name: str, sheet: Sheet) -> Marked:
    """A file is marked as it would be if handed in, so that a student learns of a need for review in time."""
    with located(name):
        desk.visit.marker.read_blind(desk.number, sheet)
    _spend(desk)
    with located(name):
        return desk.visit.marker.mark_sheet(desk.number, sheet)


def _spend(desk: Desk) -> None:
    course = desk.visit.course
    if not take_check(desk.visit.term.record, course, desk.number, personal=bool(desk.visitor.key)):
        raise Refusal(403, "no_checks", limit=course.settings.web.checks)
