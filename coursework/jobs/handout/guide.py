"""The department's booklet for an assignment, put together from the course."""

from collections.abc import Sequence
from dataclasses import replace

from coursework.common.errors import Message
from coursework.common.lines import line
from coursework.common.messages import Joined
from coursework.common.wording import unit
from coursework.course.course import Course
from coursework.course.example import example_task
from coursework.course.printed_table import DASH
from coursework.course.record_book import Student
from coursework.course.rule import TEXT, Pick, Rule
from coursework.course.variants import Task, Variants
from coursework.documents.document import Document, Item
from coursework.documents.paper import Paper
from coursework.documents.references import with_references
from coursework.jobs.handout.handouts import write_hand_in
from coursework.jobs.papers.function_tables import tabulated, write_table
from coursework.jobs.papers.report import in_layout, titled, write_report
from coursework.jobs.papers.schemes import scheme_documents
from coursework.jobs.papers.statement import column_symbol

_MOST_COLUMNS = 9
"""A pick with more columns of data is printed as several tables, so that each fits the page's width."""


def _how(pick: Pick, rule: Rule) -> Joined:
    """Return the sentences that tell a student how this pick chooses their row."""
    kind = "digit" if pick.rule == "last-digit" else pick.rule
    count = pick.reach(rule.digits) if pick.by_number else pick.position
    key = "last" if kind == "digit" and count == 1 else kind
    sentences = [Message(f"guide.pick.{key}", count=count, modulus=pick.modulus)]
    if kind == "sum" and pick.above_nine != "keep":
        sentences.append(Message(f"guide.pick.{pick.above_nine}"))
    sentences += [Message("guide.pick.exception", value=value, row=row) for value, row in pick.rows.items()]
    return Joined(" ", sentences)


def _column_heading(rule: Rule, name: str, language: str) -> object:
    symbol = column_symbol(rule, name, language)
    measure = rule.columns[name].unit
    if measure in ("", TEXT):
        return symbol
    return Message("report.column", name=symbol, unit=unit(measure))


def _write_table(variants: Variants, document: Document) -> None:
    """Write a table for each pick, since each has rows of its own."""
    rule = variants.rule
    table = variants.table
    for number, pick in enumerate(rule.pick, 1):
        document.text("guide.group", number=number, how=_how(pick, rule))
        for start in range(0, len(pick.columns), _MOST_COLUMNS):
            columns = pick.columns[start : start + _MOST_COLUMNS]
            headings = [_column_heading(rule, column, document.words.language) for column in columns]
            rows = []
            for name in dict.fromkeys(table.names(pick)):
                cells = [table.rows[name].cells.get(column, DASH) for column in columns]
                rows.append([name, *("–" if cell == DASH else cell for cell in cells)])
            document.table(Message("guide.table", number=number), [Message("report.rows.row"), *headings], rows)


def _write_choice(course: Course, document: Document) -> None:
    document.heading("guide.choice")
    if course.settings.variants == "personal":
        document.text("guide.personal")
    else:
        document.text("guide.rule")
        _write_table(course.variants, document)


def _write_schemes(course: Course, document: Document) -> None:
    """Write each scheme's figures, with its title as their caption."""
    document.heading("guide.schemes")
    document.text("guide.schemes_about")
    _, *schemes = scheme_documents(course)
    for scheme in schemes:
        title = scheme.items[0].text
        for item in scheme.items:
            if item.kind == "figure":
                document.add(replace(item, text=title))


def _write_example(course: Course, task: Task, document: Document) -> None:
    """Write a worked report as one part of the guide. Its own parts become subsections."""
    document.heading("guide.example")
    part = int(document.items[-1].number)
    start = len(document.items)
    write_report(course, task, document)
    for index, item in enumerate(document.items[start:], start):
        if item.kind == "heading":
            text = line(f"{part}.{int(item.number) - part} ", item.text)
            document.items[index] = replace(item, kind="subheading", text=text)


def _write_function_table(name: str, document: Document) -> None:
    table = tabulated(name)
    document.heading(table.title)
    document.items[-1] = replace(document.items[-1], style="new-page")
    write_table(table, document)


def _what_to_find(paragraphs: Sequence[Item]) -> list[Item]:
    """Return a statement's first paragraph, and any that the course has worded itself."""
    return [item for item in paragraphs if item is paragraphs[0] or item.key == "grading.text"]


def _on_signs(paragraphs: Sequence[Item]) -> list[Item]:
    """Return the paragraphs that a topic's wording files under `…signs` or `…notation`."""
    return [item for item in paragraphs if item.key.endswith(("signs", "notation"))]


def guide_paper(course: Course, tables: Sequence[str] | None = None) -> Paper:
    """Return the booklet. `tables` names its tables of functions: by default, the one that the method reads."""
    task = example_task(course.variants)
    statement = Document(course.words)
    task.topic.solver.write_task(task.problem, statement)
    paragraphs = [item for item in statement.items if item.kind == "text"]

    document = Document(course.words)
    document.heading("report.task")
    document.items += _what_to_find(paragraphs)
    _write_choice(course, document)
    _write_schemes(course, document)
    if signs := _on_signs(paragraphs):
        document.heading("guide.signs")
        document.items += signs
    _write_example(course, task, document)
    document.heading("guide.hand_in")
    document.text("guide.hand_in_about")
    document.text("guide.for_example")
    write_hand_in(course, task, document)
    if tables is None:
        tables = course.topic.tables[:1]
    for name in tables:
        _write_function_table(name, document)
    document.items = with_references(document.items, document.words)
    paper = titled("guide.kind", course, course.title, Student(), document)
    return replace(in_layout(paper, course, course.topic), by_student=False)
