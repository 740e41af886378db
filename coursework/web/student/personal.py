"""A student's own page, which their personal link opens: the task, the hand-in, the receipts and the mark."""

from fastapi import APIRouter
from starlette.responses import Response

from coursework.common.errors import InputError, Message
from coursework.common.wording import unit
from coursework.course.hand_ins import hand_ins
from coursework.course.links import read_links
from coursework.course.record_book import Student
from coursework.documents.document import Document
from coursework.grading.marker import Marked
from coursework.jobs.marks.feedback import advice, is_released, reveals, score_line, write_feedback
from coursework.web.forms import Form, read_form
from coursework.web.refusals import Refusal
from coursework.web.site import Visit, Visiting, blocks_html, go_to
from coursework.web.student.answer_form import AnswerForm
from coursework.web.student.hand_in import LIMITS, accept
from coursework.web.student.task import statement_html

router = APIRouter()


def holder(visit: Visit) -> Student:
    student = read_links(visit.course).get(visit.query.get("key", ""))
    if not student:
        raise Refusal(404, "no_link")
    return student


def _form(visit: Visit, student: Student, posted: Form) -> AnswerForm:
    assert student.record_book
    return AnswerForm(visit.marker, student.record_book, posted.fields)


def _page(
    visit: Visit,
    student: Student,
    form: AnswerForm,
    checked: Marked | None = None,
    fault: Message | None = None,
    status: int = 200,
) -> Response:
    course, record = visit.course, visit.site.marks.record(visit.marker, student)
    feedback = Document(visit.words)
    if is_released(course, record):
        write_feedback(visit.marker, record, feedback, reveals(course, record))
    verdicts = {item.answer.name: item.verdict for item in checked.items} if checked else {}
    rows = [(a.name, a.meaning, unit(a.unit), form.typed[a.name], verdicts.get(a.name, "")) for a in form.key.answers]
    return visit.page(
        "personal",
        status,
        key=visit.query["key"],
        student=student,
        statement=statement_html(visit.marker, form.number.text),
        rows=rows,
        checked=[score_line(checked.score, visit.marker.rules), *advice(checked)] if checked else [],
        checks_left=visit.site.check_limit.left(course, form.number, personal=True),
        hand_ins=hand_ins(course.submissions, form.number),
        receipt=visit.query.get("receipt"),
        standing=record.standing,
        own_deadline=record.standing.deadline != course.settings.deadline and record.standing.deadline,
        waiting=bool(record.files),
        feedback=blocks_html(feedback) if feedback.items else "",
        fault=fault,
        limit=LIMITS.file,
    )


def _act(visit: Visit, student: Student, posted: Form) -> Response:
    """Whatever goes wrong, the typed answers stay on the page."""
    form = _form(visit, student, posted)
    try:
        if visit.query.get("do") == "check":
            visit.require_open("self_check")
            visit.site.check_limit.take(visit.course, form.number, personal=True)
            return _page(visit, student, form, form.mark(posted.file("sheet")))
        kept = accept(visit.site.marks, visit.marker, student, form, posted)
        return go_to("my", key=visit.query["key"], receipt=kept.receipt)
    except Refusal as refusal:
        return _page(visit, student, form, fault=refusal.message, status=refusal.status)
    except InputError as error:
        if error.cause.key == "errors.cannot_write":  # Its place is a path on the server.
            return _page(visit, student, form, fault=Message("term.web.not_stored", cause=error.cause), status=507)
        return _page(visit, student, form, fault=error.message, status=422)


@router.get("/my")
async def own_page(visit: Visiting) -> Response:
    student = holder(visit)
    return await visit.site.compute(lambda: _page(visit, student, _form(visit, student, Form())))


@router.post("/my")
async def hand_in(visit: Visiting) -> Response:
    student = holder(visit)
    visit.site.rate.take({student: visit.course.settings.web.checks_per_student})
    return await visit.site.compute(_act, visit, student, await read_form(visit.request, LIMITS))
