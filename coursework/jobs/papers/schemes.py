"""Every scheme of a table drawn with its data, to lay beside the printed guide."""

from collections.abc import Sequence
from dataclasses import replace

from coursework.common.errors import InputError, Message
from coursework.common.lines import Line
from coursework.common.messages import Joined
from coursework.course.course import Course
from coursework.course.printed_table import DASH
from coursework.course.record_book import Student
from coursework.course.variant_table import Cell
from coursework.course.variants import Picked, Task, Variants
from coursework.documents.document import Document
from coursework.documents.html_blocks import blocks_of
from coursework.jobs.papers.report import titled_page
from coursework.jobs.papers.statement import cell_texts

MAX_SCHEMES = 100
"""Where each row stands for a scheme, a long table would give a drawing for every row. The rest are only counted."""
_TRIES = 50
"""So many of a scheme's variants are tried, in search of one that shows it as printed."""


def _scheme_of(picks: Sequence[Picked]) -> Cell:
    for picked in picks:
        if "scheme" in picked.cells:
            return picked.cells["scheme"]
    return picks[0].row


def _listed_schemes(variants: Variants) -> Sequence[Cell]:
    """Return the column of schemes. With no such column, each row of the first pick stands for one."""
    if "scheme" in variants.rule.columns:
        return variants.table.column("scheme")
    return variants.table.names(variants.rule.pick[0])


def _by_scheme(course: Course) -> dict[Cell, list[Student]]:
    """Return who gets each scheme, in the table's order."""
    variants = course.variants
    by_scheme: dict[Cell, list[Student]] = {scheme: [] for scheme in _listed_schemes(variants)}
    for student in variants.trials():
        try:
            picks = variants.picks(student)
        except InputError:
            continue  # The audit itself names the cell.
        by_scheme[_scheme_of(picks)].append(student)
    return {scheme: students for scheme, students in by_scheme.items() if students}


def _example(course: Course, students: list[Student]) -> Task:
    """Return the task of one of these students: one with no dash and no moved load, if there is one."""

    def dashes(student: Student) -> int:
        return sum(cell == DASH for picked in course.variants.picks(student) for cell in picked.cells.values())

    tasks = []
    faults = []
    for student in sorted(students, key=dashes)[:_TRIES]:
        try:
            tasks.append(course.variants.task(student))
        except InputError as error:
            faults.append(error)
    if not tasks:
        raise faults[0]
    return min(tasks, key=lambda task: len(task.notes))


def _write_scheme(task: Task, document: Document) -> None:
    words = document.words
    statement = Document(words)
    task.topic.solver.write_task(task.problem, statement)
    document.items += [replace(item, text=Line()) for item in statement.items if item.kind == "figure"]
    for picked in task.picked:
        if data := cell_texts(task, picked, words):
            document.text("teaching.schemes.row", row=picked.row, data=Joined("; ", data))
    for note in task.notes:
        document.remark(note)


def scheme_documents(course: Course) -> list[Document]:
    """Return a small document for each scheme, after one that introduces them."""
    words = course.words
    sections = []
    kind = "scheme" if "scheme" in course.variants.rule.columns else "row_title"
    by_scheme = _by_scheme(course)
    for scheme, students in list(by_scheme.items())[:MAX_SCHEMES]:
        document = Document(words)
        document.subheading(f"teaching.schemes.{kind}", name=scheme)
        try:
            _write_scheme(_example(course, students), document)
        except InputError as error:
            document.remark(error.message)
        sections.append(document)
    opening = Document(words)
    opening.text("teaching.schemes.about")
    if len(by_scheme) > MAX_SCHEMES:
        opening.remark(Message("teaching.schemes.cut", limit=MAX_SCHEMES, count=len(by_scheme)))
    return [opening, *sections]


def schemes_html(course: Course) -> str:
    opening, *sections = scheme_documents(course)
    schemes = list(map(blocks_of, sections))
    return titled_page("schemes.html", "teaching.schemes.kind", course, Student(), opening, schemes=schemes)
