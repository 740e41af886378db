"""One file that was handed in: looking at it, giving it to a student, and dismissing it. Also the reference diagram."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from fastapi import APIRouter, Depends
from starlette.responses import Response

from coursework.common.errors import InputError, Message
from coursework.course.record_book import RecordBook
from coursework.course.roster import admits
from coursework.documents.drawing.pictures import to_png
from coursework.documents.scans import page_count, page_picture
from coursework.grading.marker import Marker
from coursework.jobs.papers.report import report_document
from coursework.tables.scans import scan_type
from coursework.term import deciding
from coursework.term.intake.contents import read_part
from coursework.term.intake.submission import Source, Submission
from coursework.term.to_do import file_place
from coursework.web.forms import Form
from coursework.web.printer import TASK_COST
from coursework.web.refusals import Refusal
from coursework.web.site import Visit, Visiting, download
from coursework.web.staff.acting import (
    Typed,
    author_of,
    decide,
    posted,
    staff_of_a_term,
    staff_page,
    student_named,
    withdraw,
)

MAX_PAGES = 40
"""Of one PDF. The rest are in the file itself."""
_MAX_ENTRIES = 200
_SHOWN_IN_PLACE = ("application/pdf", "image/jpeg", "image/png", "image/gif", "image/webp")
router = APIRouter(dependencies=[Depends(staff_of_a_term)])


class Attachment(NamedTuple):
    """A file for people to read, as a page shows it."""

    name: str
    query: dict[str, str]
    pages: int
    """0 for one that can only be downloaded, such as a report in Word."""


def file_query(file: Submission) -> dict[str, str]:
    """Return what finds a file again. A hand-in's is looked for in its own student's folder."""
    if file.source.file.receipt and file.student.record_book:
        return {"id": file.id, "number": file.student.record_book.text}
    return {"id": file.id}


def _content(source: Source) -> bytes:
    return read_part(source.file, source.tail)


def _pages_of(visit: Visit, file: Submission) -> int:
    def count() -> int:
        try:
            return min(page_count(_content(file.source)), MAX_PAGES)
        except InputError:
            return 0

    return visit.term.cache.kept(f"pages {file.id}", "1", count) if file.source.scan_type else 0


def _attachment(visit: Visit, file: Submission) -> Attachment:
    return Attachment(file.source.own_name, file_query(file), _pages_of(visit, file))


def attachments_of(visit: Visit, submissions: Sequence[Submission]) -> list[Attachment]:
    """Return the files that people read: photos and PDFs, and reports in Word, even one that gives the answers."""
    readable = [one for one in submissions if one.is_scan or one.source.own_name.lower().endswith(".docx")]
    return [_attachment(visit, file) for file in readable]


def _found(visit: Visit) -> tuple[Submission, bool]:
    """Return the file that the address names, and whether it is dismissed. It is found by its id, and never by a path."""
    numbers = [RecordBook.parse(visit.query["number"])] if "number" in visit.query else []
    group = visit.term.sheets(visit.marker, numbers)
    present = [file for files in (group.strays, *group.sheets.values()) for file in files]
    for files, is_dismissed in ((present, False), (group.dismissed, True)):
        for file in files:
            if file.id == visit.query.get("id"):
                return file, is_dismissed
    raise Refusal(404, "file_gone")


def _file_page(visit: Visit, fault: Message | None = None, typed: Typed | None = None) -> Response:
    file, is_dismissed = _found(visit)
    people = visit.term.people()
    number = file.student.record_book
    is_known = number and (admits(people.roster, number) or file.source.file.receipt)
    return staff_page(
        visit,
        "file",
        fault,
        typed,
        file=file,
        query=file_query(file),
        owner=file.student if is_known else None,
        is_dismissed=is_dismissed,
        scan=_attachment(visit, file),
        entries=file.sheet.entries[:_MAX_ENTRIES],
        students=list(people.listed.values()),
        place=file_place(file),
    )


def _give(visit: Visit, form: Form, file: Submission, is_dismissed: bool) -> None:
    """What holds no answers is given as an attachment, and so changes no mark."""
    if file.is_claimed or is_dismissed:
        raise InputError("staff.file.settled")
    if not file.whole_file or file.source.file.receipt:
        raise Refusal(404, "not_found")
    cells = {"file": file.whole_file, "attempt": ""}
    if file.sheet.fault or form.fields.get("give") == "attachment":
        cells["verdict"] = "attached"
    decide(visit, form, [(student_named(visit, form.fields.get("number", "")), cells)])


def _act_on_file(visit: Visit, form: Form) -> Response:
    with visit.site.deciding:
        file, is_dismissed = _found(visit)
        is_undo = form.fields.get("dismiss") == "no"
        if not is_undo and form.fields.get("claims", "") != " ".join(map(str, file.claims)):
            raise InputError("staff.file.settled")
        if "give" in form.fields:
            _give(visit, form, file, is_dismissed)
        elif "take back" in form.fields:
            withdraw(visit, form, file.claims)
        elif "dismiss" in form.fields and is_undo == is_dismissed:
            deciding.dismiss(visit.term, visit.marker, file, not is_undo, author_of(visit, form.fields))
    return visit.go_to("file", "", **file_query(file))


def _as_it_came(source: Source) -> Response:
    """Only a kind of scan that every browser shows is opened in place."""
    data = _content(source)
    kind = scan_type(data)
    if kind in _SHOWN_IN_PLACE:
        return Response(data, media_type=kind)
    return download(source.own_name, data)


def _student_file(visit: Visit) -> Response:
    """A file is asked for by its id, or by its name among one student's own."""
    if "id" in visit.query:
        return _as_it_came(_found(visit)[0].source)
    for source in student_named(visit).handed:
        if source.name == visit.query.get("name"):
            return _as_it_came(source)
    raise Refusal(404, "not_found")


@lru_cache(maxsize=512)
def _diagram(marker: Marker, number: RecordBook) -> bytes:
    """The report's tallest figure: for a beam, its diagrams."""
    items = report_document(marker.course, marker.course.task(number)).items
    return to_png(max((item.drawing for item in items if item.drawing), key=lambda d: d.bounds.top - d.bounds.bottom))


@router.get("/file")
async def file_page(visit: Visiting) -> Response:
    return await visit.site.compute(_file_page, visit)


@router.post("/file")
async def act_on_file(visit: Visiting) -> Response:
    return await posted(visit, _act_on_file, _file_page, visit.site.compute)


@router.get("/student-file")
async def student_file(visit: Visiting) -> Response:
    return await visit.site.compute(_student_file, visit)


@router.get("/scan.jpg")
async def scan_page(visit: Visiting) -> Response:
    """One page of a scan, counted from 1."""
    pages = {str(index + 1): index for index in range(MAX_PAGES)}
    if visit.query.get("page") not in pages:
        raise Refusal(404, "not_found")
    data = await visit.site.compute(lambda: _content(_found(visit)[0].source))
    picture = await visit.site.printer.run(TASK_COST, page_picture, data, pages[visit.query["page"]])
    return Response(picture, media_type="image/jpeg", headers={"Cache-Control": "private, max-age=3600"})


@router.get("/diagram.png")
async def diagram(visit: Visiting) -> Response:
    number = RecordBook.parse(visit.query.get("number", ""))
    return Response(await visit.site.compute(_diagram, visit.marker, number), media_type="image/png")
