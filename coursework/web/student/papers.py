"""What a student may download or read beside their page: the task sheet, blanks, the example and the worked solution."""

from functools import lru_cache

from fastapi import APIRouter
from markupsafe import Markup
from starlette.responses import Response

from coursework.course.example import example_task
from coursework.course.record_book import RecordBook
from coursework.grading.marker import Marker
from coursework.grading.marking.key import Key
from coursework.jobs.handout.section_blank import goes_by_section, section_file
from coursework.jobs.handout.working_sheet import steps_to_fill, working_file
from coursework.jobs.papers.report import report_document
from coursework.web.documents import solution_file, task_file
from coursework.web.printer import REPORT_COST, TASK_COST
from coursework.web.refusals import Refusal
from coursework.web.site import Visit, Visiting, blocks_html, download
from coursework.web.student.page import has_solution
from coursework.web.student.visitor import stranger

router = APIRouter()


async def _key(visit: Visit, number: RecordBook, suffix: str) -> Key:
    if suffix not in ("csv", "xlsx"):
        raise Refusal(404, "not_found")
    return await visit.site.compute(lambda: visit.marker.key(visit.course.task(number)))


@router.get("/sections.{suffix}")
async def section_sheet(visit: Visiting, suffix: str) -> Response:
    """The blank as a table of sections."""
    number = stranger(visit).number
    answers = (await _key(visit, number, suffix)).answers
    if not goes_by_section(answers):
        raise Refusal(404, "not_found")
    made = await visit.site.compute(section_file, visit.words, number.text, visit.course.label, answers, suffix)
    return download(f"{number}.{suffix}", made)


@router.get("/working.{suffix}")
async def working_sheet(visit: Visiting, suffix: str) -> Response:
    """The optional blank for the steps of the calculation."""
    number = stranger(visit).number
    key = await _key(visit, number, suffix)
    if not await visit.site.compute(steps_to_fill, key):
        raise Refusal(404, "not_found")
    made = await visit.site.compute(working_file, visit.words, number.text, key, suffix)
    return download(f"{number}-working.{suffix}", made)


@router.get("/task.pdf")
async def task_sheet(visit: Visiting) -> Response:
    return download(*await visit.site.printer.run(TASK_COST, task_file, visit.course, stranger(visit).number))


@lru_cache(maxsize=16)
def _example_html(marker: Marker) -> Markup:
    return blocks_html(report_document(marker.course, example_task(marker.course.variants)))


@router.get("/example")
async def example(visit: Visiting) -> Response:
    visit.require_open("example")
    return visit.page("example", report=await visit.site.compute(_example_html, visit.marker))


async def _solved_number(visit: Visit) -> RecordBook:
    """Return the number whose solution is asked for, if that is open."""
    if not visit.course.settings.web.solutions or visit.marker.rules.reveal == "never":
        raise Refusal(403, "closed_solutions")
    number = stranger(visit).number
    if not await visit.site.compute(has_solution, visit, number):
        raise Refusal(403, "solution_not_yet")
    return number


@lru_cache(maxsize=64)
def _solution_html(marker: Marker, number: str) -> Markup:
    return blocks_html(report_document(marker.course, marker.course.task(RecordBook.parse(number))))


@router.get("/solution")
async def solution(visit: Visiting) -> Response:
    number = (await _solved_number(visit)).text
    return visit.page("solution", number=number, report=await visit.site.compute(_solution_html, visit.marker, number))


@router.get("/solution.pdf")
async def solution_pdf(visit: Visiting) -> Response:
    number = await _solved_number(visit)
    return download(*await visit.site.printer.run(REPORT_COST, solution_file, visit.course, number))
