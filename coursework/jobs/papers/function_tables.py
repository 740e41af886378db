"""The books' tables of functions, computed afresh, as handouts."""

import math

from coursework.common.errors import Message
from coursework.common.numerals import to_decimals
from coursework.common.suggest import unknown_name
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.course.record_book import Student
from coursework.documents.document import Document
from coursework.documents.paper import Paper
from coursework.jobs.papers.report import titled
from coursework.tables.writing import Cell, to_csv
from coursework.topics import REGISTRY, get_topic
from coursework.topics.protocol import FunctionTable, SomeTopic

_PAGE_ROWS = 51


def table_topics() -> dict[str, SomeTopic]:
    """Each table's name, with the topic that computes it."""
    return {name: topic for topic in map(get_topic, REGISTRY) for name in topic.tables}


def tabulated(name: str) -> FunctionTable:
    topic = topic_of(name)
    assert topic.solver.tabulate, f"{topic.name} lists tables"
    return topic.solver.tabulate(name)


def topic_of(name: str) -> SomeTopic:
    topics = table_topics()
    if name not in topics:
        raise unknown_name("errors.table.name", name, topics)
    return topics[name]


def _printed(cell: object, decimals: int, words: Words) -> object:
    if isinstance(cell, int | float):
        return words.number(cell, decimals) if math.isfinite(cell) else "∞"
    return "–" if cell is None else cell


def write_table(table: FunctionTable, document: Document) -> None:
    for note in table.notes:
        document.text(note)
    header = [column.heading for column in table.columns]
    rows = [
        [_printed(c, to.decimals, document.words) for c, to in zip(row, table.columns, strict=True)]
        for row in table.rows
    ]
    if len(header) <= 5 and len(rows) > _PAGE_ROWS:
        # Two halves side by side, a page at a time, so that the argument runs down one half and then down the other.
        size = 2 * (_PAGE_ROWS - 4 - 3 * len(table.notes))
        while rows:
            page, rows, size = rows[:size], rows[size:], 2 * _PAGE_ROWS
            document.halves("", header, page, "paired")
    else:
        document.table("", header, rows)


def table_paper(course: Course, name: str) -> Paper:
    table, document = tabulated(name), Document(course.words)
    write_table(table, document)
    return titled("report.function_table", course, table.title, Student(), document)


def table_csv(words: Words, name: str) -> bytes:
    table: FunctionTable = tabulated(name)

    def saved(cell: object, decimals: int) -> Cell:
        if isinstance(cell, int | float):
            return to_decimals(cell, decimals) if math.isfinite(cell) else "∞"
        return None if cell is None else words.say(cell)

    rows = (
        [saved(cell, column.decimals) for cell, column in zip(row, table.columns, strict=True)] for row in table.rows
    )
    return to_csv([[column.key for column in table.columns], *rows], words.language)


def table_list() -> list[list[str | Message]]:
    return [[name, tabulated(name).title] for name in table_topics()]
