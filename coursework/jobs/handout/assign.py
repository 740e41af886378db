"""Everything to hand out to a group, and the instructor's key."""

import io
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import NamedTuple

from coursework.common.errors import InputError, Message
from coursework.common.files import digest
from coursework.common.folders import OutputFolder
from coursework.common.progress import Progress, silent
from coursework.course.course import Course
from coursework.course.record_book import Student
from coursework.course.roster import Roster
from coursework.course.settings import LOCAL_ADDRESS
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
from coursework.term.people import NO_LIST
from coursework.term.term import Term
from coursework.topics.protocol import EITHER

MERGED = "tasks/all.pdf"


class Order(NamedTuple):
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


def make(order: Order) -> Made:
    """The page is always written, since that is quick and tells whether anything changed; the PDF only if it did."""
    course, student, name, old, link = order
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
    try:
        return Made(name, recipe, None if recipe == old else render(), None, failures)
    except NoPdfEngine as error:
        return Made(name.removesuffix("pdf") + "html", recipe, self_contained(html).encode(), error.message, failures)


def students_of(roster: Roster) -> list[Student]:
    if not roster.students:
        raise InputError("grading.text", text=roster.bad_rows[0].fault)
    return list(roster.students.values())


def same_tasks(course: Course, students: Sequence[Student]) -> list[Message]:
    """A warning for each set of students who share a problem."""
    course, holders = course.knowing(students), dict[object, list[Student]]()
    for student in students:
        assert student.record_book
        holders.setdefault(course.task(student.record_book).problem, []).append(student)
    return [Message("teaching.assign.same", students=same) for same in holders.values() if len(same) > 1]


def _sheets(course: Course, stems: dict[str, Student], keys: Sequence[Key]) -> Iterator[tuple[str, bytes]]:
    words, topic = course.words, course.label
    rules, key, by_grid = course.settings.grading, list[list[Cell]](), list[list[Cell]]()
    for (stem, student), own in zip(stems.items(), keys, strict=True):
        number, answers = str(student.record_book), own.answers
        key += sheet_rows(words, number, answers, [answer.value for answer in answers], topic)
        blank = sheet_rows(words, number, answers, topic=topic)
        for suffix in ("csv", "xlsx"):
            yield f"answer-sheets/{stem}.{suffix}", sheet_file(words, blank, suffix)
        if goes_by_section(answers):
            yield f"answer-sheets/by-section/{stem}.xlsx", section_file(words, number, topic, answers, "xlsx")
        if working := working_file(words, number, own, "xlsx"):
            yield f"answer-sheets/working/{stem}.xlsx", working
        if rules.method == EITHER and own.topic.stepped:
            others = key_of(own.topic, own.problem, own.topic.on_grid(rules.step)).answers
            by_grid += sheet_rows(words, number, others, [answer.value for answer in others], topic)
    for suffix in ("csv", "xlsx"):
        if by_grid:
            yield f"instructor/key-grid.{suffix}", sheet_file(words, by_grid, suffix)
        yield f"instructor/key.{suffix}", sheet_file(words, key, suffix)


def _mail_merge(course: Course, links: dict[Student, str]) -> bytes:
    words = course.words
    rows: list[list[Cell]] = [[str(s.record_book), s.name, s.group, s.email, link] for s, link in links.items()]
    return to_csv([header(words, "record_book", "name", "group", "email", "link"), *rows], words.language)


def _merge(folder: OutputFolder, recipes: dict[str, str]) -> None:
    from pypdf import PdfWriter

    recipe = digest("".join(recipes.values()).encode())
    if folder.recipe(MERGED) == recipe:
        folder.reuse(MERGED)
        return
    writer = PdfWriter()
    for name in recipes:
        writer.append(io.BytesIO(folder.read(name)), import_outline=False)
    writer.write(merged := io.BytesIO())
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
) -> Outcome:
    """`run` makes the orders in someone else's pool of workers. `reissue` gives everyone what the table gives now."""
    with handing_out(term, course, students, list_name, reissue) as hand_out:
        outcome = _hand_out(term, hand_out, students, folder, reports, jobs, progress, run, suffix)
    outcome.warnings += hand_out.warnings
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
) -> Outcome:
    course = hand_out.course
    stems = dict(zip(file_stems(students), students, strict=True))
    # A fault of the table or of a template shows itself here, before anything is written.
    tasks = [course.task(student.record_book or "") for student in students]
    sheets = _sheets(course, stems, [key_of(task.topic, task.problem, method_of(course, task)) for task in tasks])
    task_html(course, students[0])
    places = ["instructor/reports", "tasks"] if reports else ["tasks"]
    names = [(f"{place}/{stem}.{suffix}", student) for place in places for stem, student in stems.items()]
    outcome, recipes = Outcome(), {}
    links = addresses(term, course, students)
    if links and course.settings.web.address == LOCAL_ADDRESS:
        outcome.warnings.append(Message("term.link.local", address=LOCAL_ADDRESS))

    def write_sheets(count: int | None) -> None:
        for name, data in islice(sheets, count):
            folder.write(name, data, precious=name.startswith("answer-sheets/"))

    with folder:
        folder.claim("tasks/", "answer-sheets/", "instructor/")
        orders = [
            Order(hand_out.of(student), student, name, folder.recipe(name), links.get(student, ""))
            for name, student in names
        ]
        results = run(orders) if run else in_parallel(make, orders, jobs)
        for made in progress(results, len(orders), Message("teaching.assign.progress")):
            write_sheets(4)  # A few at a time, while the workers are busy.
            outcome.counts["html" if made.trouble else "made" if made.data else "unchanged"] += 1
            outcome.troubles.update(filter(None, [made.trouble]))
            outcome.failures += [Message("errors.placed", places=made.name, cause=cause) for cause in made.failures]
            recipes[made.name] = made.recipe
            if made.data:
                folder.write(made.name, made.data, made.recipe)
            else:
                folder.reuse(made.name)
        write_sheets(None)
        if links:
            folder.write("instructor/links.csv", _mail_merge(course, links))
        # With a page missing, one student would go without a task and nobody would notice.
        pages = [f"tasks/{stem}.pdf" for stem in stems]
        if all(name in recipes for name in pages):
            _merge(folder, {name: recipes[name] for name in pages})
    return outcome
