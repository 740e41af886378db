"""The staff's pages for a term: the register, one student's work, and marking a part down the list."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from fastapi import APIRouter, Depends
from starlette.responses import Response

from coursework.common.errors import InputError, Message
from coursework.course.links import address_of, give_links, read_links
from coursework.course.record_book import RecordBook, Student
from coursework.documents.document import Document
from coursework.grading.records import Record
from coursework.jobs.course_corrections import Gathered
from coursework.jobs.marks.feedback import is_released, write_feedback
from coursework.jobs.marks.register import Register, compile_register, register_file, work_records
from coursework.jobs.moodle.worksheet import parse_worksheet
from coursework.tables.writing import to_zip
from coursework.web.forms import Form, Limits, read_form
from coursework.web.lti.desk import overview
from coursework.web.refusals import Refusal
from coursework.web.site import Visit, Visiting, blocks_html, download, go_to
from coursework.web.student.hand_in import scan_type

_LIMITS = Limits(file=10_000_000, body=10_000_000, parts=5000)
_DECISIONS = ("quantity", "verdict", "score", "deadline", "file", "comment")


async def staff_of_a_term(visit: Visiting) -> None:
    visit.site.access.require(visit.request)
    if not visit.course.assignment:
        raise Refusal(404, "not_found")


router = APIRouter(dependencies=[Depends(staff_of_a_term)])


def _page(visit: Visit, template: str, fault: Message | None, **context: Any) -> Response:
    parts = list(visit.course.assignment.by_hand if visit.course.assignment else ())
    return visit.page(
        template, 422 if fault else 200, mark=visit.site.access.form_mark, fault=fault, parts=parts, **context
    )


async def _posted(visit: Visit, act: Callable[[Visit, Form], Response], page: Callable[..., Response]) -> Response:
    form = await read_form(visit.request, _LIMITS)
    visit.site.access.require_mark(form)
    try:
        return await visit.site.compute(act, visit, form)
    except InputError as error:
        return await visit.site.compute(page, visit, error.message, form.fields)


def _register(visit: Visit) -> Register:
    marks, language = visit.site.marks, visit.words.language
    marked = {work.name: marks.records(visit.site.marker(work.name, language)) for work in visit.course.works}
    return compile_register(visit.course, marked, marks.roster)


def _unreleased(visit: Visit, records: Sequence[Record]) -> list[Record]:
    return [record for record in records if record.status == "graded" and not is_released(visit.course, record)]


def _register_page(visit: Visit, fault: Message | None = None, typed: Mapping[str, str] | None = None) -> Response:
    records = visit.site.marks.records(visit.marker)
    strays = [record for record in records if record.unclaimed]
    unreleased = len(_unreleased(visit, records))
    return _page(
        visit, "register", fault, register=_register(visit), strays=strays, unreleased=unreleased, lti=overview(visit)
    )


def student_named(visit: Visit, typed: str | None = None) -> Student:
    number, roster = (
        RecordBook.parse(visit.query.get("number", "") if typed is None else typed),
        visit.site.marks.roster,
    )
    if roster and number not in roster.students:
        raise InputError("errors.roster.absent", number=number)
    return roster.students[number] if roster else Student(number)


def _act_on_class(visit: Visit, form: Form) -> Response:
    marks, course = visit.site.marks, visit.course
    if upload := form.file("worksheet"):
        worksheet = parse_worksheet(Path(upload.name), upload.read())
        worksheet.fill(visit.marker, work_records(visit.marker, marks.roster))
        return download("moodle.zip", to_zip(worksheet.files(visit.marker, False)))
    if file := form.fields.get("file"):
        marks.decide(
            course, [(Record(student_named(visit, form.fields.get("number", ""))), {"file": file, "attempt": ""})]
        )
    elif "release" in form.fields:
        waiting = _unreleased(visit, marks.records(visit.marker))
        marks.decide(course, [(record, {"verdict": "released"}) for record in waiting])
    else:
        raise InputError("term.web.nothing_chosen")
    return go_to("register")


def _files(visit: Visit, student: Student, corrections: Gathered | None = None) -> list[dict[str, Any]]:
    files = []
    for source in visit.site.marks.sources(visit.marker, student, corrections):
        try:
            kind = scan_type(source.read())
        except InputError:
            kind = None
        files.append({"name": source.name, "short": source.name.rpartition("/")[2], "time": source.time, "type": kind})
    return files


def _work_page(visit: Visit, fault: Message | None = None, typed: Mapping[str, str] | None = None) -> Response:
    student, document = student_named(visit), Document(visit.words)
    record = visit.site.marks.record(visit.marker, student)
    write_feedback(visit.marker, record, document, reveal=True)
    key = next((k for k, holder in read_links(visit.course).items() if holder.record_book == student.record_book), "")
    return _page(
        visit,
        "student-work",
        fault,
        record=record,
        released=is_released(visit.course, record),
        feedback=blocks_html(document),
        files=_files(visit, student),
        address=key and address_of(visit.course, key),
        typed=typed or {},
    )


def _act_on_work(visit: Visit, form: Form) -> Response:
    student = student_named(visit)
    if "revoke" in form.fields:
        give_links(visit.course, [student], revoke=True)
        return go_to("student", number=student.record_book)
    record = visit.site.marks.record(visit.marker, student)
    if form.fields.get("attempt") != record.attempt:
        raise InputError("term.web.newer")
    cells = {name: text for name in _DECISIONS if (text := form.fields.get(name, "").strip())}
    changes_mark = "score" in cells or "quantity" in cells or "deadline" in cells or cells.get("verdict") == "excused"
    if not cells or (changes_mark and "comment" not in cells):
        raise InputError("term.web.reason")
    visit.site.marks.decide(visit.course, [(record, cells)])
    return go_to("student", number=student.record_book)


def _list_page(visit: Visit, fault: Message | None = None, typed: Mapping[str, str] | None = None) -> Response:
    records = [
        r for r in visit.site.marks.records(visit.marker) if r.student.record_book and r.files and not r.unclaimed
    ]
    corrections = visit.site.marks.corrections(visit.marker)
    rows = [
        (record, [file for file in _files(visit, record.student, corrections) if file["type"]]) for record in records
    ]
    return _page(visit, "by-hand", fault, rows=rows, typed=typed or {})


def _act_on_list(visit: Visit, form: Form) -> Response:
    """A field is `PART NUMBER`. Only what was changed becomes a row, so two assistants can share the list."""
    decisions = []
    for record in visit.site.marks.records(visit.marker):
        for part in record.standing.weights:
            field = f"{part} {record.student.record_book}"
            if (text := form.fields.get(field, "").strip()) and text != form.fields.get(f"was {field}"):
                decisions.append((record, {"quantity": part, "score": text}))
    visit.site.marks.decide(visit.course, decisions)
    return go_to("by-hand")


@router.get("/register")
async def register(visit: Visiting) -> Response:
    return await visit.site.compute(_register_page, visit)


@router.post("/register")
async def act_on_class(visit: Visiting) -> Response:
    return await _posted(visit, _act_on_class, _register_page)


@router.get("/register.xlsx")
async def register_workbook(visit: Visiting) -> Response:
    return download("register.xlsx", await visit.site.compute(lambda: register_file(_register(visit), "xlsx")))


@router.get("/student")
async def work(visit: Visiting) -> Response:
    return await visit.site.compute(_work_page, visit)


@router.post("/student")
async def act_on_work(visit: Visiting) -> Response:
    return await _posted(visit, _act_on_work, _work_page)


@router.get("/by-hand")
async def by_hand(visit: Visiting) -> Response:
    return await visit.site.compute(_list_page, visit)


@router.post("/by-hand")
async def act_on_list(visit: Visiting) -> Response:
    return await _posted(visit, _act_on_list, _list_page)
