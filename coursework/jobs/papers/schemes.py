"""Every scheme of a table drawn with its data, to lay beside the printed guide."""

from dataclasses import replace

from coursework.common.errors import InputError, Message
from coursework.common.lines import Line
from coursework.common.messages import Joined
from coursework.course.course import Course
from coursework.course.printed_table import DASH
from coursework.course.record_book import Student
from coursework.course.variant_table import Cell
from coursework.course.variants import Task
from coursework.documents.document import Document
from coursework.documents.html_blocks import blocks_of
from coursework.jobs.papers.report import titled_page
from coursework.jobs.papers.statement import cell_texts

MAX_SCHEMES = 100
_TRIES = 50
"""Of one scheme's variants, in search of one that shows it as printed."""


def _by_scheme(course: Course) -> dict[Cell, list[Student]]:
    """In the table's order. With no column of schemes, each row of the first pick stands for one."""
    variants = course.variants
    named = "scheme" in variants.rule.columns
    order = variants.table.column("scheme") if named else variants.table.names(variants.rule.pick[0])
    found: dict[Cell, list[Student]] = {scheme: [] for scheme in order}
    for student in variants.trials():
        try:
            picked = variants.picks(student)
        except InputError:
            continue  # The audit itself names the cell.
        found[next((p.cells["scheme"] for p in picked if "scheme" in p.cells), picked[0].row)].append(student)
    return {scheme: students for scheme, students in found.items() if students}


def _example(course: Course, students: list[Student]) -> Task:
    """One with no dash and no moved load, if there is one."""

    def dashes(student: Student) -> int:
        return sum(cell == DASH for picked in course.variants.picks(student) for cell in picked.cells.values())

    tasks, faults = [], []
    for student in sorted(students, key=dashes)[:_TRIES]:
        try:
            tasks.append(course.variants.task(student))
        except InputError as error:
            faults.append(error)
    if not tasks:
        raise faults[0]
    return min(tasks, key=lambda task: len(task.notes))


def _write_scheme(task: Task, document: Document) -> None:
    words, statement = document.words, Document(document.words)
    task.topic.solver.write_task(task.problem, statement)
    document.items += [replace(item, text=Line()) for item in statement.items if item.kind == "figure"]
    for picked in task.picked:
        if data := cell_texts(task, picked, words):
            document.text("teaching.schemes.row", row=picked.row, data=Joined("; ", data))
    for note in task.notes:
        document.remark(note)


def scheme_documents(course: Course) -> list[Document]:
    """A small one for each scheme, after one that introduces them."""
    words, sections = course.words, []
    kind = "scheme" if "scheme" in course.variants.rule.columns else "row_title"
    found = _by_scheme(course)
    for scheme, students in list(found.items())[:MAX_SCHEMES]:
        document = Document(words)
        document.subheading(f"teaching.schemes.{kind}", name=scheme)
        try:
            _write_scheme(_example(course, students), document)
        except InputError as error:
            document.remark(error.message)
        sections.append(document)
    opening = Document(words)
    opening.text("teaching.schemes.about")
    if len(found) > MAX_SCHEMES:
        opening.remark(Message("teaching.schemes.cut", limit=MAX_SCHEMES, count=len(found)))
    return [opening, *sections]


def schemes_html(course: Course) -> str:
    opening, *sections = scheme_documents(course)
    schemes = list(map(blocks_of, sections))
    return titled_page("schemes.html", "teaching.schemes.kind", course, Student(), opening, schemes=schemes)
