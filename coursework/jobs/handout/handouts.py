"""What one student is handed: the task sheet and the blank answer sheet."""

import re
from collections.abc import Sequence

from coursework.common.errors import Message
from coursework.common.messages import Joined
from coursework.common.wording import Words, unit
from coursework.course.course import Course
from coursework.course.record_book import Student
from coursework.course.settings import Assignment
from coursework.course.variants import Task
from coursework.documents.document import Document, Item
from coursework.documents.drawing.qr import draw_qr
from coursework.documents.paper import Paper, to_html
from coursework.documents.pdf.printing import to_one_page
from coursework.jobs.headings import header
from coursework.jobs.papers.marked_method import answers_of as answers_of
from coursework.jobs.papers.marked_method import method_line
from coursework.jobs.papers.report import titled
from coursework.jobs.papers.statement import write_statement
from coursework.tables.writing import HEADER_FILL, Cell, Worksheet, to_csv, to_xlsx
from coursework.topics.protocol import Answer

BLANK_FILL = "FFF9DB"
_FITS = (1.0, 1.1, 1.25, 1.5, 2.0)


def write_task(course: Course, task: Task, document: Document) -> None:
    """The statement, what to hand in, and when."""
    write_statement(task, document)
    if line := method_line(course, task):
        document.text(line)
    document.subheading("teaching.task.hand_in")
    write_hand_in(course, task, document)


def _term_rules(work: Assignment) -> list[Message]:
    rules = [Message("term.rule.attempts", count=work.attempts)] if work.attempts else []
    if work.late.per_day:
        rules.append(Message("term.rule.late", per_day=100.0 * work.late.per_day, most=100.0 * work.late.most))
    if parts := [Message("term.rule.part", part=part, share=100.0 * share) for part, share in work.by_hand.items()]:
        rules.append(Message("term.rule.by_hand", parts=parts))
    return rules


def write_hand_in(course: Course, task: Task, document: Document) -> None:
    settings, words = course.settings, document.words
    answers, groups = answers_of(course, task), dict[tuple[str, str], list[str]]()
    for answer in answers:
        groups.setdefault((answer.group, answer.unit), []).append(answer.name)
    listed = [Message("teaching.task.group", names=n, unit=unit(u)) if u else n for (_, u), n in groups.items()]
    lines = [Message("teaching.task.sheet", answers=Joined("; ", listed))]
    if any(re.search(r"\dL$", answer.name) for answer in answers):
        lines.append(Message("teaching.task.sides"))
    document.text("grading.text", text=Joined(" ", lines))
    if rules := _term_rules(course.assignment) if course.assignment else ():
        document.text("grading.text", text=Joined(" ", rules))
    if settings.deadline:
        document.subheading("teaching.task.deadline", date=words.deadline(settings.deadline, course.zone))


def task_paper(course: Course, student: Student, link: str = "") -> Paper:
    assert student.record_book
    task, document = course.task(student.record_book), Document(course.words)
    write_task(course, task, document)
    if link:
        document.items.append(Item("figure", style="qr", drawing=draw_qr(link)))
        document.text("term.link.sheet", address=link)
    return titled("teaching.task.kind", course, course.title, student, document)


def task_html(course: Course, student: Student, fit: float = 1.0, link: str = "") -> str:
    return to_html(task_paper(course, student, link), "task.html", fit=fit)


def task_pdf(course: Course, student: Student, html: str | None = None, link: str = "") -> bytes:
    """Print the task on one A4 page: one that would run over is set smaller. `html` is the page, if it is at hand."""

    def html_for(fit: float) -> str:
        if html and fit == 1:
            return html
        return task_html(course, student, fit, link)

    return to_one_page(html_for, _FITS, course.settings.pdf)


def typed_unit(words: Words, name: str) -> str:
    """A unit in characters that every code page has, so that it survives Excel's plain CSV."""
    return re.sub(r"(.+)\^\{−1\}", r"1/\1", words.unit(name)) if words.language == "ru" else name


def sheet_header(words: Words) -> list[Cell]:
    return header(words, "record_book", "quantity", "value", "unit", "meaning", "topic")


def sheet_rows(
    words: Words, number: str, answers: Sequence[Answer], values: Sequence[Cell] | None = None, topic: str = ""
) -> list[list[Cell]]:
    """The long layout, without its header. With no values it is a blank."""
    return [
        [
            number,
            answer.name,
            value,
            typed_unit(words, answer.unit),
            words.say(answer.meaning).replace("\u00a0", " "),
            topic,
        ]
        for answer, value in zip(answers, values or [None] * len(answers), strict=True)
    ]


def sheet_file(words: Words, rows: list[list[Cell]], suffix: str) -> bytes:
    table = [sheet_header(words), *rows]
    if suffix == "csv":
        return to_csv(table, words.language)
    # In a cell formatted as text, Excel does not make a date of 1.03.
    blanks = {(index, 2): BLANK_FILL for index, row in enumerate(table) if row[2] is None}
    return to_xlsx([Worksheet(words.text("grading.sheet.details"), table, {2: "@"} if blanks else {}, blanks)])


def tables_file(words: Words, title: str, rows: list[list[Cell]], suffix: str) -> bytes:
    """A blank of several tables, each after an empty row. None stands where a value goes."""
    if suffix == "csv":
        return to_csv(rows, words.language)
    fills = {(r, c): BLANK_FILL for r, row in enumerate(rows) for c, cell in enumerate(row) if cell is None}
    fills |= {(r, c): HEADER_FILL for r, row in enumerate(rows) if r and not rows[r - 1] for c in range(len(row))}
    as_text = dict.fromkeys(range(max(map(len, rows))), "@")
    return to_xlsx([Worksheet(words.text(title), rows, as_text, fills)])
