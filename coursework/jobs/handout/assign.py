"""Everything to hand out to a group, and the instructor's key."""

import io
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice, product
from typing import NamedTuple

from coursework.common.errors import InputError, Message
from coursework.common.files import digest
from coursework.common.folders import OutputFolder
from coursework.common.progress import Progress, silent
from coursework.course.course import Course
from coursework.course.record_book import Student
from coursework.course.roster import Roster
from coursework.documents.paper import to_html
from coursework.documents.pdf.printing import NoPdfEngine, recipe_of, self_contained, to_pdf
from coursework.grading.marking.key import Key, key_of
from coursework.jobs.handout.handouts import sheet_file, sheet_rows, task_html, task_paper, task_pdf
from coursework.jobs.handout.section_blank import goes_by_section, section_file
from coursework.jobs.handout.working_sheet import working_file
from coursework.jobs.headings import file_stems, header
from coursework.jobs.papers.marked_method import method_of
from coursework.jobs.papers.report import report_paper
from coursework.jobs.workers import in_parallel
from coursework.tables.writing import Cell, to_csv
from coursework.term.issuing import HandOut, addresses, handing_out
from coursework.term.links import home_of, is_local
from coursework.term.people import NO_LIST
from coursework.term.term import Term
from coursework.topics.protocol import EITHER

MERGED = "tasks/all.pdf"
_SHEETS_PER_PAGE = 4
"""So many blanks are written each time a page is ready, which uses the wait for the workers."""


class Order(NamedTuple):
    """One task sheet or report to make. `name` is its path in the output folder."""

    course: Course
    student: Student
    name: str
    recipe: str | None
    """The checksum of the page from which the file now on disk was made."""
    link: str = ""


class Made(NamedTuple):
    name: str
    recipe: str
    data: bytes | None
    """None where the file on disk is still right."""
    trouble: Message | None = None
    failures: tuple[Message, ...] = ()
    """What a report's failed checks say."""


@dataclass
class Outcome:
    counts: Counter[str] = field(default_factory=Counter)
    troubles: set[Message] = field(default_factory=set)
    """Why some pages are HTML and not PDF."""
    failures: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    enrolment: list[Message] = field(default_factory=list)
    """Who has joined or left the term."""


def make(order: Order) -> Made:
    """Make the file that is ordered.

    Its HTML is always made, since that is quick and tells whether anything changed; the PDF only if it did.
    """
    course, student, name, old_recipe, link = order
    assert student.record_book
    render: Callable[[], bytes]
    if name.startswith("tasks/"):
        paper = task_paper(course, student, link)
        html = to_html(paper, "task.html", fit=1.0)
        render = partial(task_pdf, course, student, html, link=link)
    else:
        paper = report_paper(course, course.task(student.record_book), student.name, student.group)
        html = to_html(paper)
        render = partial(to_pdf, html, paper.engine)
    if name.endswith(".docx"):
        from coursework.documents.word.writer import to_docx

        render = partial(to_docx, paper)
    recipe = recipe_of(html, paper.engine)
    failures = tuple(paper.document.failures)
    if recipe == old_recipe:
        return Made(name, recipe, None, failures=failures)
    try:
        return Made(name, recipe, render(), failures=failures)
    except NoPdfEngine as error:
        html_name = name.removesuffix("pdf") + "html"
        return Made(html_name, recipe, self_contained(html).encode(), error.message, failures)


def students_of(roster: Roster) -> list[Student]:
    """Return the roster's students. Where it has none, raise the fault of its first row."""
    if not roster.students:
        raise InputError("grading.text", text=roster.bad_rows[0].fault)
    return list(roster.students.values())


def same_tasks(course: Course, students: Sequence[Student]) -> list[Message]:
    """Return a warning for each set of students who share a problem."""
    course = course.knowing(students)
    holders: dict[object, list[Student]] = {}
    for student in students:
        assert student.record_book
        holders.setdefault(course.task(student.record_book).problem, []).append(student)
    return [Message("teaching.assign.same", students=same) for same in holders.values() if len(same) > 1]


def _blanks(course: Course, stem: str, number: str, key: Key) -> Iterator[tuple[str, bytes]]:
    """Yield the path and the content of each of one student's blank answer sheets."""
    words = course.words
    rows = sheet_rows(words, number, key.answers, topic=course.label)
    for suffix in ("csv", "xlsx"):
        yield f"answer-sheets/{stem}.{suffix}", sheet_file(words, rows, suffix)
    if goes_by_section(key.answers):
        by_section = section_file(words, number, course.label, key.answers, "xlsx")
        yield f"answer-sheets/by-section/{stem}.xlsx", by_section
    if working := working_file(words, number, key, "xlsx"):
        yield f"answer-sheets/working/{stem}.xlsx", working


def _key_rows(course: Course, number: str, key: Key) -> list[list[Cell]]:
    values = [answer.value for answer in key.answers]
    return sheet_rows(course.words, number, key.answers, values, course.label)


def _sheets(course: Course, stems: dict[str, Student], keys: Sequence[Key]) -> Iterator[tuple[str, bytes]]:
    """Yield the path and the content of everyone's blanks, and then of the instructor's keys."""
    rules = course.settings.grading
    key_rows: list[list[Cell]] = []
    grid_rows: list[list[Cell]] = []
    for (stem, student), key in zip(stems.items(), keys, strict=True):
        number = str(student.record_book)
        key_rows += _key_rows(course, number, key)
        yield from _blanks(course, stem, number, key)
        if rules.method == EITHER and key.topic.stepped:
            grid_key = key_of(key.topic, key.problem, key.topic.on_grid(rules.step))
            grid_rows += _key_rows(course, number, grid_key)
    for suffix in ("csv", "xlsx"):
        if grid_rows:
            yield f"instructor/key-grid.{suffix}", sheet_file(course.words, grid_rows, suffix)
        yield f"instructor/key.{suffix}", sheet_file(course.words, key_rows, suffix)


def _write_sheets(folder: OutputFolder, sheets: Iterable[tuple[str, bytes]]) -> None:
    for name, data in sheets:
        folder.write(name, data, precious=name.startswith("answer-sheets/"))


def _write_page(folder: OutputFolder, page: Made, outcome: Outcome) -> None:
    """Write a task sheet or a report, or keep the one that is there, and note which in `outcome`."""
    if page.trouble:
        outcome.counts["html"] += 1
        outcome.troubles.add(page.trouble)
    elif page.data:
        outcome.counts["made"] += 1
    else:
        outcome.counts["unchanged"] += 1
    for cause in page.failures:
        outcome.failures.append(Message("errors.placed", places=page.name, cause=cause))
    if page.data:
        folder.write(page.name, page.data, page.recipe)
    else:
        folder.reuse(page.name)


def _mail_merge(course: Course, links: dict[Student, str]) -> bytes:
    """Return a CSV from which each student can be mailed their personal link."""
    rows = [header(course.words, "record_book", "name", "group", "email", "link")]
    for student, link in links.items():
        rows.append([str(student.record_book), student.name, student.group, student.email, link])
    return to_csv(rows, course.words.language)


def _merge(folder: OutputFolder, pages: Sequence[str], recipes: dict[str, str]) -> None:
    """Join the task sheets into one PDF for printing, if all of them were made."""
    # With a page missing, one student would go without a task and nobody would notice.
    if any(name not in recipes for name in pages):
        return
    from pypdf import PdfWriter

    recipe = digest("".join(recipes[name] for name in pages).encode())
    if folder.recipe(MERGED) == recipe:
        folder.reuse(MERGED)
        return
    writer = PdfWriter()
    for name in pages:
        writer.append(io.BytesIO(folder.read(name)), import_outline=False)
    merged = io.BytesIO()
    writer.write(merged)
    folder.write(MERGED, merged.getvalue(), recipe)


def assign(
    term: Term,
    course: Course,
    students: Sequence[Student],
    folder: OutputFolder,
    reports: bool = False,
    jobs: int | None = None,
    progress: Progress = silent,
    run: Callable[[Sequence[Order]], Iterator[Made]] | None = None,
    reissue: bool = False,
    suffix: str = "pdf",
    list_name: str = NO_LIST,
    served: str = "",
) -> Outcome:
    """Write the group's files into the folder, and record their tasks as handed out.

    `run` makes the orders in someone else's pool of workers. `reissue` gives everyone what the table gives now.
    `served` is the address of the server that asks, for the personal links.
    """
    with handing_out(term, course, students, list_name, reissue) as hand_out:
        outcome = _hand_out(term, hand_out, students, folder, reports, jobs, progress, run, suffix, served)
    outcome.warnings += hand_out.warnings
    outcome.enrolment = hand_out.enrolment
    return outcome


def _hand_out(
    term: Term,
    hand_out: HandOut,
    students: Sequence[Student],
    folder: OutputFolder,
    reports: bool,
    jobs: int | None,
    progress: Progress,
    run: Callable[[Sequence[Order]], Iterator[Made]] | None,
    suffix: str,
    served: str,
) -> Outcome:
    course = hand_out.course
    stems = dict(zip(file_stems(students), students, strict=True))
    # A fault of the table or of a template shows itself here, before anything is written.
    tasks = [course.task(student.record_book or "") for student in students]
    keys = [key_of(task.topic, task.problem, method_of(course, task)) for task in tasks]
    task_html(course, students[0])

    outcome = Outcome()
    links = addresses(term, course, students, served)
    if links and is_local(home_of(course, served)):
        outcome.warnings.append(Message("term.link.local", address=home_of(course, served)))
    places = ["instructor/reports", "tasks"] if reports else ["tasks"]
    sheets = _sheets(course, stems, keys)
    recipes = {}
    with folder:
        folder.claim("tasks/", "answer-sheets/", "instructor/")
        orders = []
        for place, (stem, student) in product(places, stems.items()):
            name = f"{place}/{stem}.{suffix}"
            orders.append(Order(hand_out.of(student), student, name, folder.recipe(name), links.get(student, "")))
        pages = run(orders) if run else in_parallel(make, orders, jobs)
        for page in progress(pages, len(orders), Message("teaching.assign.progress")):
            _write_sheets(folder, islice(sheets, _SHEETS_PER_PAGE))
            _write_page(folder, page, outcome)
            recipes[page.name] = page.recipe
        _write_sheets(folder, sheets)
        if links:
            folder.write("instructor/links.csv", _mail_merge(course, links))
        _merge(folder, [f"tasks/{stem}.pdf" for stem in stems], recipes)
    return outcome
