"""The register, which is the staff's home: every student's marks, and what is done to a whole work at once."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from fastapi import APIRouter, Depends
from starlette.responses import Response

from coursework.common.errors import InputError, Message
from coursework.common.files import digest
from coursework.course.course import Course
from coursework.jobs.marks.register import final_grade, mark_of, register_file, state_of
from coursework.jobs.moodle.worksheet import parse_worksheet
from coursework.tables.writing import to_zip
from coursework.term import deciding
from coursework.term.closings import set_closed
from coursework.term.register import Entry, Register, register_of
from coursework.term.standing.assessment import Assessment
from coursework.term.to_do import to_do
from coursework.web import released_templates
from coursework.web.forms import Form
from coursework.web.lti.desk import overview
from coursework.web.site import Visit, Visiting, download
from coursework.web.staff.acting import (
    Typed,
    author_of,
    decide,
    made,
    posted,
    staff_of_a_term,
    staff_page,
    student_named,
    undo,
)
from coursework.web.staff.review import troubles

router = APIRouter(dependencies=[Depends(staff_of_a_term)])


class Cell(NamedTuple):
    work: str
    state: str
    mark: object
    assessment: Assessment
    is_released: bool


class Row(NamedTuple):
    entry: Entry
    cells: list[Cell]
    grade: object


def _row(register: Register, entry: Entry) -> Row:
    cells = []
    for work in register.works:
        name = work.name
        assessment = entry.works[name]
        cells.append(Cell(name, state_of(entry, name), mark_of(entry, name), assessment, assessment.is_released(work)))
    return Row(entry, cells, final_grade(register, entry))


def _class(visit: Visit) -> list[Assessment]:
    return visit.term.marks(visit.marker).assessments


def _unreleased(work: Course, assessments: Sequence[Assessment]) -> list[Assessment]:
    return [one for one in assessments if one.status == "graded" and not one.is_released(work)]


def _checksum(assessments: Sequence[Assessment]) -> str:
    """It changes with these students' marks, and with any hand-in of theirs."""
    marks = [(one.student.record_book, one.attempt, one.score, len(one.submissions)) for one in assessments]
    return digest(repr(marks).encode())


def _seen_field(assessment: Assessment) -> str:
    """Return the name of the field by which a form says that its page showed this very mark."""
    return f"seen {_checksum([assessment])}"


def _on_screen(form: Form, assessments: Sequence[Assessment]) -> list[Assessment]:
    """Return those that the form's page showed just as they are now.

    A script's form may give only `shown`, a checksum of them all, or nothing, which means all.
    """
    if any(name.startswith("seen ") for name in form.fields):
        return [one for one in assessments if _seen_field(one) in form.fields]
    if assessments and form.fields.get("shown") not in (None, _checksum(assessments)):
        raise InputError("term.web.marks_changed")
    return list(assessments)


def _register_page(visit: Visit, fault: Message | None = None, typed: Typed | None = None) -> Response:
    register = register_of(visit.term, visit.markers)
    assessments = register.marks[visit.course.name].assessments
    unreleased = _unreleased(visit.course, assessments)
    late = [one for one in assessments if one.is_late_by_file_time]
    items = to_do(register)
    rules = visit.course.term.settings.grading
    return staff_page(
        visit,
        "register",
        fault,
        typed,
        register=register,
        groups={group: [_row(register, entry) for entry in entries] for group, entries in register.groups.items()},
        apart=[_row(register, entry) for entry in register.apart],
        has_scale=rules.scale != "points" or rules.points != 100,
        to_do=len(items),
        nobodys=[item.file.places for item in items if item.file],
        troubles=troubles(visit, items),
        late=[one.student for one in late],
        late_seen=list(map(_seen_field, late)),
        unreleased=len(unreleased),
        unreleased_seen=list(map(_seen_field, unreleased)),
        held_back="held" in visit.query and bool(unreleased),
        lti=overview(visit, assessments),
        shown=_checksum(unreleased),
        **released_templates.of_register(assessments),
    )


def _fill_worksheet(visit: Visit, name: str, data: bytes) -> Response:
    worksheet = parse_worksheet(Path(name), data)
    worksheet.fill(visit.marker, visit.term.marks(visit.marker, moodle_times=worksheet.times).assessments)
    return download("moodle.zip", to_zip(worksheet.files(visit.marker, pdfs={})))


def _release(visit: Visit, form: Form) -> dict[str, object]:
    """Return the query of the page that says what was released, and whether any mark was not."""
    unreleased = _unreleased(visit.course, _class(visit))
    shown = _on_screen(form, unreleased)
    query: dict[str, object] = {**made(decide(visit, form, [(one, {"verdict": "released"}) for one in shown]))}
    if len(shown) < len(unreleased):
        query["held"] = 1
    return query


def _change_class(visit: Visit, form: Form) -> Mapping[str, object]:
    """Do what the form's button asks, and return the query of the next page."""
    fields = form.fields
    if "withdraw" in fields:
        undo(visit, form)
        return {}
    if file := fields.get("file"):
        return made(
            decide(visit, form, [(student_named(visit, fields.get("number", "")), {"file": file, "attempt": ""})])
        )
    if "release" in fields:
        return _release(visit, form)
    if "waive" in fields:
        shown = _on_screen(form, _class(visit))
        return made(deciding.waive_file_times(visit.term, visit.marker, shown, author_of(visit, fields)))
    if "close" in fields:
        visit.term.require_writable()
        set_closed(visit.term.record, visit.course.name, fields["close"] == "yes", author_of(visit, fields))
        return {}
    raise InputError("term.web.nothing_chosen")


def _act_on_class(visit: Visit, form: Form) -> Response:
    if upload := form.file("worksheet"):
        return _fill_worksheet(visit, upload.name, upload.read())
    _class(visit)  # Marking may take long, so it is done before other assistants are made to wait.
    with visit.site.deciding:
        return visit.go_to("register", "", **_change_class(visit, form))


@router.get("/register")
async def register(visit: Visiting) -> Response:
    return await visit.site.mark_class(_register_page, visit)


@router.post("/register")
async def act_on_class(visit: Visiting) -> Response:
    return await posted(visit, _act_on_class, _register_page, visit.site.mark_class)


@router.get("/register.xlsx")
async def register_workbook(visit: Visiting) -> Response:
    workbook = await visit.site.mark_class(lambda: register_file(register_of(visit.term, visit.markers), "xlsx"))
    return download("register.xlsx", workbook)
