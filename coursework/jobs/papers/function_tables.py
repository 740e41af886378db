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
"""So many rows of a table go on a page that holds nothing else."""
_TITLE_ROWS = 4
_NOTE_ROWS = 3
"""The room that the title and each note take on the first page, in rows."""
_MOST_PAIRED_COLUMNS = 5
"""A wider table does not fit twice across the page."""


def table_topics() -> dict[str, SomeTopic]:
    """Return each table's name, with the topic that computes it."""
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
    rows = []
    for row in table.rows:
        cells = zip(row, table.columns, strict=True)
        rows.append([_printed(cell, column.decimals, document.words) for cell, column in cells])
    if len(header) > _MOST_PAIRED_COLUMNS or len(rows) <= _PAGE_ROWS:
        document.table("", header, rows)
        return
    # Two halves side by side, a page at a time, so that the argument runs down one half and then down the other.
    on_page = 2 * (_PAGE_ROWS - _TITLE_ROWS - _NOTE_ROWS * len(table.notes))
    while rows:
        document.halves("", header, rows[:on_page], "paired")
        rows = rows[on_page:]
        on_page = 2 * _PAGE_ROWS


def table_paper(course: Course, name: str) -> Paper:
    table = tabulated(name)
    document = Document(course.words)
    write_table(table, document)
    return titled("report.function_table", course, table.title, Student(), document)


def _saved(cell: object, decimals: int, words: Words) -> Cell:
    if isinstance(cell, int | float):
        return to_decimals(cell, decimals) if math.isfinite(cell) else "∞"
    return None if cell is None else words.say(cell)


def table_csv(words: Words, name: str) -> bytes:
    table = tabulated(name)
    rows: list[list[Cell]] = [[column.key for column in table.columns]]
    for row in table.rows:
        cells = zip(row, table.columns, strict=True)
        rows.append([_saved(cell, column.decimals, words) for cell, column in cells])
    return to_csv(rows, words.language)


def table_list() -> list[list[str | Message]]:
    return [[name, tabulated(name).title] for name in table_topics()]
