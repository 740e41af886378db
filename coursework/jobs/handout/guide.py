"""The department's booklet for an assignment, put together from the course."""

from collections.abc import Sequence
from dataclasses import replace

from coursework.common.errors import Message
from coursework.common.lines import line
from coursework.common.messages import Joined
from coursework.common.notation import Notation, math
from coursework.common.wording import unit
from coursework.course.course import Course
from coursework.course.example import example_task
from coursework.course.printed_table import DASH
from coursework.course.record_book import Student
from coursework.course.rule import TEXT, Pick, Rule
from coursework.course.variants import Task, Variants
from coursework.documents.document import Document
from coursework.documents.paper import Paper
from coursework.documents.references import with_references
from coursework.jobs.handout.handouts import write_hand_in
from coursework.jobs.papers.function_tables import tabulated, write_table
from coursework.jobs.papers.report import in_layout, titled, write_report
from coursework.jobs.papers.schemes import scheme_documents
from coursework.jobs.papers.statement import column_label

_MOST_COLUMNS = 9


def _how(pick: Pick, rule: Rule) -> Joined:
    kind = "digit" if pick.rule == "last-digit" else pick.rule
    count = pick.reach(rule.digits) if pick.by_number else pick.position
    key = "last" if (kind, count) == ("digit", 1) else kind
    sentences = [Message(f"guide.pick.{key}", count=count, modulus=pick.modulus)]
    if kind == "sum" and pick.above_nine != "keep":
        sentences.append(Message(f"guide.pick.{pick.above_nine}"))
    sentences += [Message("guide.pick.exception", value=value, row=row) for value, row in pick.rows.items()]
    return Joined(" ", sentences)


def _column_heading(rule: Rule, name: str, language: str) -> object:
    label, measure = column_label(rule, name, language).strip(), rule.columns[name].unit
    shown = Notation(label) if label else math(name)
    return Message("report.column", name=shown, unit=unit(measure)) if measure not in ("", TEXT) else shown


def _write_table(variants: Variants, document: Document) -> None:
    """A table for each pick, as its rows are its own."""
    rule, table = variants.rule, variants.table
    for number, pick in enumerate(rule.pick, 1):
        document.text("guide.group", number=number, how=_how(pick, rule))
        for start in range(0, len(pick.columns), _MOST_COLUMNS):
            columns = pick.columns[start : start + _MOST_COLUMNS]
            header = [Message("report.rows.row"), *(_column_heading(rule, c, document.words.language) for c in columns)]
            cells = {name: [table.rows[name].cells.get(c, DASH) for c in columns] for name in table.names(pick)}
            rows = [[name, *("–" if cell == DASH else cell for cell in row)] for name, row in cells.items()]
            document.table(Message("guide.table", number=number), header, rows)


def _write_example(course: Course, task: Task, document: Document) -> None:
    """Its parts become subsections."""
    document.heading("guide.example")
    part, start = int(document.items[-1].number), len(document.items)
    write_report(course, task, document)
    for index, item in enumerate(document.items[start:], start):
        if item.kind == "heading":
            text = line(f"{part}.{int(item.number) - part} ", item.text)
            document.items[index] = replace(item, kind="subheading", text=text)


def guide_paper(course: Course, tables: Sequence[str] | None = None) -> Paper:
    """`tables` names the tables of functions: by default, the one that the topic's method reads."""
    task, document, statement = example_task(course.variants), Document(course.words), Document(course.words)
    task.topic.solver.write_task(task.problem, statement)
    texts = [item for item in statement.items if item.kind == "text"]
    document.heading("report.task")
    document.items += [item for item in texts if item is texts[0] or item.key == "grading.text"]
    document.heading("guide.choice")
    if course.settings.variants == "personal":
        document.text("guide.personal")
    else:
        document.text("guide.rule")
        _write_table(course.variants, document)
    document.heading("guide.schemes")
    document.text("guide.schemes_about")
    for scheme in scheme_documents(course)[1:]:
        for item in scheme.items:
            if item.kind == "figure":
                document.add(replace(item, text=scheme.items[0].text))
    if signs := [item for item in texts if item.key.endswith(("signs", "notation"))]:
        document.heading("guide.signs")
        document.items += signs
    _write_example(course, task, document)
    document.heading("guide.hand_in")
    document.text("guide.hand_in_about")
    document.text("guide.for_example")
    write_hand_in(course, task, document)
    for name in course.topic.tables[:1] if tables is None else tables:
        table = tabulated(name)
        document.heading(table.title)
        document.items[-1] = replace(document.items[-1], style="new-page")
        write_table(table, document)
    document.items = with_references(document.items, document.words)
    paper = titled("guide.kind", course, course.title, Student(), document)
    return replace(in_layout(paper, course, course.topic), by_student=False)
