"""The staff's pages for a term: the register, one student's work, and marking a part down the list."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from fastapi import APIRouter, Depends
from starlette.responses import Response

from coursework.common.errors import InputError, Message
from coursework.common.files import digest
from coursework.course.record_book import RecordBook
from coursework.documents.document import Document
from coursework.jobs.marks.feedback import write_feedback
from coursework.jobs.marks.register import register_file
from coursework.jobs.moodle.worksheet import parse_worksheet
from coursework.tables.writing import to_zip
from coursework.term import deciding, links
from coursework.term.history import history_of
from coursework.term.register import register_of
from coursework.term.standing.assessment import Assessment
from coursework.web.forms import Form, Limits, read_form
from coursework.web.lti.desk import overview
from coursework.web.refusals import Refusal
from coursework.web.site import Visit, Visiting, blocks_html, download, go_to

_LIMITS = Limits(file=10_000_000, body=10_000_000, parts=5000)
_DECISIONS = ("quantity", "verdict", "score", "deadline", "file", "comment")
_AUTHOR_COOKIE = "author"
_A_YEAR = 365 * 86400


async def staff_of_a_term(visit: Visiting) -> None:
    visit.site.access.require(visit.request)
    if not visit.course.assignment:
        raise Refusal(404, "not_found")


router = APIRouter(dependencies=[Depends(staff_of_a_term)])


def _author(visit: Visit, fields: Mapping[str, str]) -> str:
    """Return the name on the form, or else the one that was last given in this browser."""
    return fields.get("author", unquote(visit.request.cookies.get(_AUTHOR_COOKIE, "")))[: deciding.MAX_AUTHOR]


def _page(
    visit: Visit, template: str, fault: Message | None, typed: Mapping[str, str] | None, **context: Any
) -> Response:
    return visit.page(
        template,
        422 if fault else 200,
        mark=visit.site.access.form_mark,
        fault=fault,
        parts=visit.course.parts,
        typed=typed or {},
        author=_author(visit, typed or {}),
        **context,
    )


async def _posted(
    visit: Visit,
    act: Callable[[Visit, Form], Response],
    page: Callable[..., Response],
    run: Callable[..., Awaitable[Response]],
) -> Response:
    """Act on the form, or show the page again with its fault. `run` is the site's queue for work of that size."""
    form = await read_form(visit.request, _LIMITS)
    visit.site.access.require_mark(form)
    try:
        response = await run(act, visit, form)
    except InputError as error:
        return await run(page, visit, error.message, form.fields)
    if "author" in form.fields:
        response.set_cookie(_AUTHOR_COOKIE, quote(_author(visit, form.fields)), max_age=_A_YEAR, httponly=True)
    return response


def _decide(visit: Visit, form: Form, decisions: Sequence[tuple[Assessment, Mapping[str, str]]]) -> None:
    deciding.decide(visit.term, visit.marker, decisions, _author(visit, form.fields))


def _class(visit: Visit) -> list[Assessment]:
    return visit.term.marks(visit.marker).assessments


def _unreleased(visit: Visit, assessments: Sequence[Assessment]) -> list[Assessment]:
    return [one for one in assessments if one.status == "graded" and not one.is_released(visit.course)]


def _checksum(assessments: Sequence[Assessment]) -> str:
    return digest(repr([(one.student.record_book, one.attempt, one.score) for one in assessments]).encode())


def _release(visit: Visit, form: Form) -> None:
    """Only the marks that the page showed are released. A script's form does not say which those were."""
    unreleased = _unreleased(visit, _class(visit))
    if unreleased and form.fields.get("shown") not in (None, _checksum(unreleased)):
        raise InputError("term.web.marks_changed")
    _decide(visit, form, [(one, {"verdict": "released"}) for one in unreleased])


def _register_page(visit: Visit, fault: Message | None = None, typed: Mapping[str, str] | None = None) -> Response:
    register = register_of(visit.term, visit.markers)
    assessments = register.marks[visit.course.name].assessments
    unreleased = _unreleased(visit, assessments)
    strays = [one for one in assessments if one.unclaimed]
    asked = [one.reason for one in strays]
    troubles = [question for question in register.faults if question not in asked]
    if stale := visit.site.served.fault:
        troubles.insert(0, Message("term.web.stale", cause=stale))
    return _page(
        visit,
        "register",
        fault,
        typed,
        register=register,
        strays=strays,
        troubles=troubles,
        late=[one.student for one in assessments if one.is_late_by_file_time],
        unreleased=len(unreleased),
        shown=_checksum(unreleased),
        lti=overview(visit, assessments),
    )


def student_named(visit: Visit, typed: str | None = None) -> Assessment:
    """Return the work of the student whose number is typed, or else is in the address."""
    people = visit.term.people()
    number = people.names.number(RecordBook.parse(visit.query.get("number", "") if typed is None else typed))
    assessment = visit.term.assessment(visit.marker, number)
    is_known = not people.roster or number in people.listed or number in people.dropped
    if not is_known and (typed is not None or not assessment.submissions):
        raise InputError("errors.roster.absent", number=number)
    return assessment


def _act_on_class(visit: Visit, form: Form) -> Response:
    if upload := form.file("worksheet"):
        worksheet = parse_worksheet(Path(upload.name), upload.read())
        worksheet.fill(visit.marker, visit.term.marks(visit.marker, moodle_times=worksheet.times).assessments)
        return download("moodle.zip", to_zip(worksheet.files(visit.marker, pdfs={})))
    if file := form.fields.get("file"):
        _decide(visit, form, [(student_named(visit, form.fields.get("number", "")), {"file": file, "attempt": ""})])
    elif "release" in form.fields:
        _release(visit, form)
    elif "waive" in form.fields:
        deciding.waive_file_times(visit.term, visit.marker, _class(visit), _author(visit, form.fields))
    else:
        raise InputError("term.web.nothing_chosen")
    return go_to("register")


def _files(assessment: Assessment) -> list[dict[str, Any]]:
    return list(
        {
            sheet.source.name: {
                "name": sheet.source.name,
                "short": sheet.source.name.rpartition("/")[2],
                "time": sheet.when.time,
                "type": sheet.source.scan_type,
            }
            for sheet in assessment.submissions
        }.values()
    )


def _work_page(visit: Visit, fault: Message | None = None, typed: Mapping[str, str] | None = None) -> Response:
    assessment = student_named(visit)
    number = assessment.student.record_book
    assert number
    document = Document(visit.words)
    write_feedback(visit.marker, assessment, document, reveal=True)
    key = links.key_of(visit.term.record, number)
    return _page(
        visit,
        "student-work",
        fault,
        typed,
        record=assessment,
        released=assessment.is_released(visit.course),
        feedback=blocks_html(document),
        files=_files(assessment),
        address=key and links.address_of(visit.course, key),
        events=[event for event in history_of(visit.term, [visit.marker], number) if event.work == visit.course.name],
    )


def _act_on_work(visit: Visit, form: Form) -> Response:
    assessment = student_named(visit)
    number = assessment.student.record_book
    assert number
    if "revoke" in form.fields:
        visit.term.require_writable()
        links.revoke(visit.term.record, number)
    elif "withdraw" in form.fields:
        id = form.fields["withdraw"]
        if not (id.isascii() and id.isdigit() and len(id) < 10):
            raise Refusal(404, "not_found")
        deciding.withdraw(visit.term, visit.markers, int(id), _author(visit, form.fields))
    else:
        _decide(visit, form, [(assessment, _cells(form, assessment))])
    return go_to("student", number=number)


def _cells(form: Form, assessment: Assessment) -> dict[str, str]:
    if form.fields.get("attempt", "") != assessment.attempt:
        raise InputError("term.web.newer")
    cells = {name: text for name in _DECISIONS if (text := form.fields.get(name, "").strip())}
    if "deadline" in cells:
        cells["deadline"] = f"{cells['deadline']} {form.fields.get('hour', '')}".strip()
    elif form.fields.get("hour"):
        raise InputError("term.web.hour_alone")
    changes_mark = cells.keys() & {"score", "quantity", "deadline"} or cells.get("verdict") == "excused"
    if not cells or (changes_mark and "comment" not in cells):
        raise InputError("term.web.reason")
    return cells


def _list_page(visit: Visit, fault: Message | None = None, typed: Mapping[str, str] | None = None) -> Response:
    handed_in = [one for one in _class(visit) if one.student.record_book and one.submissions and not one.unclaimed]
    rows = [(one, [file for file in _files(one) if file["type"]]) for one in handed_in]
    return _page(visit, "by-hand", fault, typed, rows=rows)


def _act_on_list(visit: Visit, form: Form) -> Response:
    """A field is `PART NUMBER`. Only what was changed becomes a decision, so two assistants can share the list."""
    decisions = []
    for assessment in _class(visit):
        for part in assessment.standing.weights:
            field = f"{part} {assessment.student.record_book}"
            if (text := form.fields.get(field, "").strip()) and text != form.fields.get(f"was {field}"):
                decisions.append((assessment, {"quantity": part, "score": text}))
    _decide(visit, form, decisions)
    return go_to("by-hand")


@router.get("/register")
async def register(visit: Visiting) -> Response:
    return await visit.site.mark_class(_register_page, visit)


@router.post("/register")
async def act_on_class(visit: Visiting) -> Response:
    return await _posted(visit, _act_on_class, _register_page, visit.site.mark_class)


@router.get("/register.xlsx")
async def register_workbook(visit: Visiting) -> Response:
    workbook = await visit.site.mark_class(lambda: register_file(register_of(visit.term, visit.markers), "xlsx"))
    return download("register.xlsx", workbook)


@router.get("/student")
async def work(visit: Visiting) -> Response:
    return await visit.site.compute(_work_page, visit)


@router.post("/student")
async def act_on_work(visit: Visiting) -> Response:
    return await _posted(visit, _act_on_work, _work_page, visit.site.compute)


@router.get("/by-hand")
async def by_hand(visit: Visiting) -> Response:
    return await visit.site.mark_class(_list_page, visit)


@router.post("/by-hand")
async def act_on_list(visit: Visiting) -> Response:
    return await _posted(visit, _act_on_list, _list_page, visit.site.mark_class)
