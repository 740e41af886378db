"""The student's routes: the task, the self-check and the worked solution."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from fastapi import APIRouter
from markupsafe import Markup
from starlette.responses import Response

from coursework.common.errors import InputError, Message
from coursework.common.wording import unit
from coursework.course.example import example_task
from coursework.course.record_book import RecordBook
from coursework.documents.document import Document
from coursework.grading.marker import Item, Marked, Marker
from coursework.jobs.handout.handouts import write_task
from coursework.jobs.handout.section_blank import goes_by_section
from coursework.jobs.handout.working_sheet import steps_to_fill, working_file
from coursework.jobs.marks.feedback import advice, score_line, wrong_line
from coursework.jobs.papers.report import report_document
from coursework.term.checks import take_check
from coursework.web.documents import solution_file, task_file
from coursework.web.forms import Limits, Upload, read_form
from coursework.web.printer import REPORT_COST, TASK_COST
from coursework.web.refusals import Refusal
from coursework.web.site import Visit, Visiting, blocks_html, download, go_to
from coursework.web.student.answer_form import MAX_SHEET, AnswerForm
from coursework.web.student.checks import Check, Checks

router = APIRouter()
SHEET_LIMITS = Limits(file=MAX_SHEET, body=30_000_000, parts=500)
"""The body has room for a phone's photo sent by mistake, which must not cost the typed answers."""


def _number(visit: Visit) -> RecordBook:
    return RecordBook.parse(visit.query.get("number", ""))


def _checks(visit: Visit) -> Checks:
    checks: Checks = visit.request.app.state.checks
    return checks


@lru_cache(maxsize=1024)
def statement_html(marker: Marker, number: str) -> Markup:
    course = marker.course
    document = Document(marker.course.words)
    write_task(course, course.task(RecordBook.parse(number)), document)
    return blocks_html(document)


@lru_cache(maxsize=64)
def _solution_html(marker: Marker, number: str) -> Markup:
    return blocks_html(report_document(marker.course, marker.course.task(RecordBook.parse(number))))


def _note(item: Item) -> object:
    """Return an answer's note. That of an unreadable one loses its place, since it stands beside its own field."""
    if item.note and item.verdict == "unreadable":
        return item.note.values["cause"]
    return item.note


def _task_page(
    visit: Visit, form: AnswerForm, marked: Marked | None = None, fault: Message | None = None, status: int = 200
) -> Response:
    rows: list[dict[str, Any]] = [
        {"name": a.name, "meaning": a.meaning, "unit": unit(a.unit), "typed": form.typed[a.name], "verdict": ""}
        for a in form.key.answers
    ]
    for row, item in zip(rows, marked.items if marked else (), strict=False):
        row |= {"verdict": item.verdict, "note": _note(item)}
    return visit.page(
        "task",
        status,
        number=form.number.text,
        statement=statement_html(visit.marker, form.number.text),
        rows=rows,
        score=marked and score_line(marked.score, visit.marker.rules),
        advice=[*advice(marked), *wrong_line(visit.marker, marked, visit.words, False), *marked.notes]
        if marked
        else [],
        fault=fault,
        source=form.source,
        check=visit.query.get("check", "") if any(form.typed.values()) else "",
        by_section=goes_by_section(form.key.answers),
        working=bool(steps_to_fill(form.key)),
        limit=SHEET_LIMITS.file,
    )


def spend_check(visit: Visit, number: RecordBook, personal: bool) -> None:
    if not take_check(visit.term.record, visit.course, number, personal):
        raise Refusal(403, "no_checks", limit=visit.course.settings.web.checks)


def _checked(form: AnswerForm, upload: Upload | None) -> Check:
    try:
        return Check(form, form.mark(upload))
    except InputError as error:
        return Check(form, fault=error.message, status=422)


async def _shown(visit: Visit, check: Check) -> Response:
    return await visit.site.compute(_task_page, visit, check.form, check.marked, check.fault, check.status)


async def _reply(visit: Visit, check: Check) -> Response:
    """A browser cannot go back to the reply to a form, so it is sent on to an address. A program gets the page."""
    if "text/html" not in visit.request.headers.get("accept", ""):
        return await _shown(visit, check)
    response = go_to("task", number=check.form.number.text, check=_checks(visit).keep(check))
    response.headers["location"] += "#answers"
    return response


async def _form(visit: Visit, fields: Mapping[str, str]) -> AnswerForm:
    number = _number(visit)
    return await visit.site.compute(lambda: AnswerForm(visit.marker, number, fields, visit.term.names()))


@router.get("/")
async def home(visit: Visiting) -> Response:
    return visit.page("home", number="")


@router.get("/task")
async def task(visit: Visiting) -> Response:
    try:
        form = await _form(visit, {})
        id = visit.query.get("check", "")
        gone = Message("web.task.check_gone") if id else None
        return await _shown(visit, _checks(visit).find(id, form) or Check(form, fault=gone))
    except InputError as error:
        return visit.page("home", 422, number=visit.query.get("number", ""), fault=error.message)


@router.post("/task")
async def check(visit: Visiting) -> Response:
    posted = await read_form(visit.request, SHEET_LIMITS)
    form = await _form(visit, posted.fields)
    limits = visit.course.settings.web
    address = visit.request.client.host if visit.request.client else ""
    try:
        visit.require_open("self_check")
        visit.site.rate.take({address: limits.checks_per_address, (address, form.number): limits.checks_per_student})
        await visit.site.compute(spend_check, visit, form.number, False)
    except Refusal as refusal:
        response = await _reply(visit, Check(form, None, refusal.message, refusal.status))
        response.headers.update(refusal.headers)
        return response
    return await _reply(visit, await visit.site.compute(_checked, form, posted.file("sheet")))


@router.api_route("/sheet.{suffix}", methods=["GET", "POST"])
async def sheet(visit: Visiting, suffix: str) -> Response:
    """The blank, or the same with the answers of the chosen file, or else with what was typed."""
    if suffix not in ("csv", "xlsx"):
        raise Refusal(404, "not_found")
    posted = await read_form(visit.request, SHEET_LIMITS)
    form = await _form(visit, posted.fields)
    if upload := posted.file("sheet"):
        try:
            await visit.site.compute(form.load, upload)
        except InputError as error:
            return await _reply(visit, Check(form, fault=error.message, status=422))
    return download(f"{form.number}.{suffix}", await visit.site.compute(form.to_file, suffix))


@router.get("/sections.{suffix}")
async def section_sheet(visit: Visiting, suffix: str) -> Response:
    """The blank as a table of sections."""
    form = await _form(visit, {})
    if suffix not in ("csv", "xlsx") or not goes_by_section(form.key.answers):
        raise Refusal(404, "not_found")
    return download(f"{form.number}.{suffix}", await visit.site.compute(form.to_section_file, suffix))


@router.get("/working.{suffix}")
async def working_sheet(visit: Visiting, suffix: str) -> Response:
    """The optional blank for the steps of the calculation."""
    form = await _form(visit, {})
    if suffix not in ("csv", "xlsx") or not await visit.site.compute(steps_to_fill, form.key):
        raise Refusal(404, "not_found")
    made = await visit.site.compute(working_file, visit.course.words, form.number.text, form.key, suffix)
    return download(f"{form.number}-working.{suffix}", made)


@router.get("/task.pdf")
async def task_sheet(visit: Visiting) -> Response:
    return download(*await visit.site.printer.run(TASK_COST, task_file, visit.course, _number(visit)))


@router.get("/solution")
async def solution(visit: Visiting) -> Response:
    visit.require_open("solutions")
    number = _number(visit).text
    return visit.page("solution", number=number, report=await visit.site.compute(_solution_html, visit.marker, number))


@lru_cache(maxsize=16)
def _example_html(marker: Marker) -> Markup:
    return blocks_html(report_document(marker.course, example_task(marker.course.variants)))


@router.get("/example")
async def example(visit: Visiting) -> Response:
    visit.require_open("example")
    return visit.page("example", report=await visit.site.compute(_example_html, visit.marker))


@router.get("/solution.pdf")
async def solution_pdf(visit: Visiting) -> Response:
    visit.require_open("solutions")
    return download(*await visit.site.printer.run(REPORT_COST, solution_file, visit.course, _number(visit)))
