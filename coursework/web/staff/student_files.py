"""What staff see beside a student's mark: the files that were handed in, and the reference diagram."""

from functools import lru_cache

from fastapi import APIRouter, Depends
from starlette.responses import Response

from coursework.course.record_book import RecordBook
from coursework.documents.drawing.pictures import to_png
from coursework.grading.marker import Marker
from coursework.jobs.papers.report import report_document
from coursework.term.intake.contents import read_part, scan_type
from coursework.web.refusals import Refusal
from coursework.web.site import Visit, Visiting, download
from coursework.web.staff.register import staff_of_a_term, student_named

router = APIRouter(dependencies=[Depends(staff_of_a_term)])


def _file(visit: Visit) -> Response:
    """By its name among this student's own, never by a path. Only what is known to be a scan is shown in place."""
    sources = {source.name: source for source in student_named(visit).handed}
    source = sources.get(visit.query.get("name", ""))
    if source is None:
        raise Refusal(404, "not_found")
    data = read_part(source.file, source.tail)
    if kind := scan_type(data):
        return Response(data, media_type=kind)
    return download(source.name.rpartition("/")[2], data)


@lru_cache(maxsize=512)
def _diagram(marker: Marker, number: RecordBook) -> bytes:
    """The report's tallest figure: for a beam, its diagrams."""
    items = report_document(marker.course, marker.course.task(number)).items
    return to_png(max((item.drawing for item in items if item.drawing), key=lambda d: d.bounds.top - d.bounds.bottom))


@router.get("/student-file")
async def student_file(visit: Visiting) -> Response:
    return await visit.site.compute(_file, visit)


@router.get("/diagram.png")
async def diagram(visit: Visiting) -> Response:
    number = RecordBook.parse(visit.query.get("number", ""))
    return Response(await visit.site.compute(_diagram, visit.marker, number), media_type="image/png")
