"""Documents for download, made by the printer's workers. Where nothing can make a PDF, the HTML stands in."""

from collections.abc import Callable

from coursework.common.errors import InputError
from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.documents.paper import to_html
from coursework.documents.pdf.printing import NoPdfEngine, self_contained, to_pdf
from coursework.jobs.handout.handouts import task_html, task_pdf
from coursework.jobs.papers.report import report_html, report_paper


def _printed(stem: str, html: str, print_it: Callable[[], bytes]) -> tuple[str, bytes]:
    """Return a file's name and content: the PDF, or else the page."""
    try:
        return f"{stem}.pdf", print_it()
    except NoPdfEngine:
        return f"{stem}.html", self_contained(html).encode()


def task_file(course: Course, number: RecordBook) -> tuple[str, bytes]:
    student = Student(number)
    html = task_html(course, student)
    return _printed(f"task-{number}", html, lambda: task_pdf(course, student, html))


def solution_file(course: Course, number: RecordBook) -> tuple[str, bytes]:
    html = report_html(course, course.task(number))
    return _printed(f"report-{number}", html, lambda: to_pdf(html, course.settings.pdf))


def problem_report_file(course: Course, keys: dict[str, object], step: float | None = None) -> tuple[str, bytes]:
    """Return the report on a problem file's keys.

    A grid that the beam cannot take gives way to the report's own, as the explorer's note says.
    """
    task = course.read_problem(keys)
    try:
        html = to_html(report_paper(course, task, step=step))
    except InputError:
        if not step:
            raise
        html = report_html(course, task)
    return _printed("report", html, lambda: to_pdf(html, course.settings.pdf))
