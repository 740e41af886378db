"""A student's own page, which their personal link opens: the task, the hand-in, the receipts and the mark."""

import asyncio
from datetime import datetime

from fastapi import APIRouter
from starlette.responses import Response

from coursework.common.errors import CannotWrite, InputError, Message
from coursework.common.times import now
from coursework.common.wording import unit
from coursework.course.record_book import RecordBook
from coursework.documents.document import Document
from coursework.grading.marker import Marked
from coursework.jobs.marks.feedback import advice, reveals, score_line, write_feedback
from coursework.term.checks import checks_left
from coursework.term.hand_ins import hand_ins
from coursework.term.links import holder_of
from coursework.web.forms import Form, read_form
from coursework.web.refusals import Refusal
from coursework.web.site import Visit, Visiting, blocks_html, go_to
from coursework.web.student.answer_form import AnswerForm
from coursework.web.student.hand_in import LIMITS, accept
from coursework.web.student.task import spend_check, statement_html

router = APIRouter()


def _holder(visit: Visit) -> RecordBook:
    number = holder_of(visit.term.record, visit.query.get("key", ""))
    if not number or not visit.course.assignment:
        raise Refusal(404, "no_link")
    return number


def _form(visit: Visit, number: RecordBook, posted: Form) -> AnswerForm:
    return AnswerForm(visit.marker, number, posted.fields, visit.term.names())


def _page(
    visit: Visit, form: AnswerForm, checked: Marked | None = None, fault: Message | None = None, status: int = 200
) -> Response:
    course = visit.course
    assessment = visit.term.assessment(visit.marker, form.number)
    standing = assessment.standing
    feedback = Document(visit.words)
    if assessment.is_released(course):
        write_feedback(visit.marker, assessment, feedback, reveals(course, assessment))
    verdicts = {item.answer.name: item.verdict for item in checked.items} if checked else {}
    rows = [(a.name, a.meaning, unit(a.unit), form.typed[a.name], verdicts.get(a.name, "")) for a in form.key.answers]
    return visit.page(
        "personal",
        status,
        key=visit.query["key"],
        student=assessment.student,
        statement=statement_html(visit.marker, form.number.text),
        rows=rows,
        checked=[score_line(checked.score, visit.marker.rules), *advice(checked)] if checked else [],
        checks_left=checks_left(visit.term.record, course, form.number, personal=True),
        hand_ins=hand_ins(visit.term.record, course, form.number),
        receipt=visit.query.get("receipt"),
        standing=standing,
        own_deadline=standing.deadline != course.settings.deadline and standing.deadline,
        waiting=bool(assessment.submissions),
        feedback=blocks_html(feedback) if feedback.items else "",
        fault=fault,
        limit=LIMITS.file,
    )


def _check(visit: Visit, number: RecordBook, posted: Form) -> Response:
    form = _form(visit, number, posted)
    visit.require_open("self_check")
    spend_check(visit, number, personal=True)
    return _page(visit, form, form.mark(posted.file("sheet")))


def _hand_in(visit: Visit, number: RecordBook, posted: Form, arrived: datetime) -> Response:
    kept = accept(visit.term, _form(visit, number, posted), posted, arrived)
    return go_to("my", key=visit.query["key"], receipt=kept.receipt)


def _refused(visit: Visit, number: RecordBook, posted: Form, error: InputError | Refusal) -> Response:
    """Whatever goes wrong, the typed answers stay on the page."""
    form = _form(visit, number, posted)
    if isinstance(error, Refusal):
        return _page(visit, form, fault=error.message, status=error.status)
    if isinstance(error, CannotWrite):  # Its place is a path on the server.
        return _page(visit, form, fault=Message("term.web.not_stored", cause=error.cause), status=507)
    return _page(visit, form, fault=error.message, status=422)


@router.get("/my")
async def own_page(visit: Visiting) -> Response:
    return await visit.site.compute(lambda: _page(visit, _form(visit, _holder(visit), Form())))


@router.post("/my")
async def hand_in(visit: Visiting) -> Response:
    # The link is looked up while the upload is read: a wait for the record must not make a hand-in later than it was.
    reading = asyncio.ensure_future(_upload(visit))
    try:
        number = await visit.site.take_hand_in(_holder, visit)
        visit.site.rate.take({number: visit.course.settings.web.checks_per_student})
    except BaseException:
        reading.cancel()
        await asyncio.gather(reading, return_exceptions=True)
        raise
    posted, arrived = await reading
    await visit.site.take_hand_in(visit.site.served.refresh)
    visit = Visit(visit.request)
    try:
        if visit.query.get("do") == "check":
            return await visit.site.compute(_check, visit, number, posted)
        return await visit.site.take_hand_in(_hand_in, visit, number, posted, arrived)
    except (InputError, Refusal) as error:
        return await visit.site.compute(_refused, visit, number, posted, error)


async def _upload(visit: Visit) -> tuple[Form, datetime]:
    """Return the form, and the instant at which the last of it arrived."""
    return await read_form(visit.request, LIMITS), now()
