"""The answers' fields as a page lays them out: in the book's table where they go by section, and otherwise in a list."""

from collections.abc import Sequence
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.common.notation import Notation, math
from coursework.common.wording import unit
from coursework.grading.marker import Marked
from coursework.jobs.handout.section_blank import SectionTable, goes_by_section, section_table
from coursework.jobs.marks.feedback import on_page
from coursework.topics.protocol import ON_GRID, Answer
from coursework.web.student.answer_form import AnswerForm

_MOST_COLUMNS = 4
"""More do not fit a phone. The reactions, of which there are few, then go into the list."""


class Field(NamedTuple):
    place: int
    """Its place among the answers, from 1."""
    name: str
    symbol: Notation
    meaning: Message
    unit: Message
    typed: str
    verdict: str
    note: object


class Table(NamedTuple):
    caption: Message | None
    columns: list[tuple[Notation, Message]]
    """The symbol and the unit of each."""
    rows: list[tuple[Message | str, list[Field | None]]]

    @property
    def noted(self) -> list[Field]:
        return [field for _, fields in self.rows for field in fields if field and field.note]


class Layout(NamedTuple):
    fields: list[Field]
    """All of them, in the order of the answers."""
    before: list[Field]
    tables: list[Table]
    after: list[Field]


def _fields(form: AnswerForm, marked: Marked | None) -> list[Field]:
    """Without a check, a field has a verdict only if it can't be read."""
    answers = form.key.answers
    verdicts = dict.fromkeys(form.faults, "unreadable")
    notes: dict[str, object] = dict.fromkeys(form.doubtful, Message("student.doubtful_comma"))
    if marked:
        verdicts = {item.answer.name: item.verdict for item in marked.items}
        notes = {item.answer.name: on_page(item.note, answers) for item in marked.items}
    notes |= form.faults
    fields = []
    for index, answer in enumerate(answers, 1):
        name = answer.name
        shown = form.typed[name], verdicts.get(name, ""), notes.get(name)
        fields.append(Field(index, name, math(answer.symbol), answer.meaning, unit(answer.unit), *shown))
    return fields


def _section_tables(answers: Sequence[Answer]) -> dict[str, SectionTable]:
    """Return the table of the exact answers, and that of the grid's if they are asked for too, by their names' suffix."""
    if not goes_by_section(answers):
        return {}
    if len(section_table(answers).columns) > _MOST_COLUMNS:
        answers = [answer for answer in answers if answer.group != "R"]
    tables = {suffix: section_table(answers, suffix) for suffix in ("", ON_GRID)}
    return {suffix: table for suffix, table in tables.items() if table.rows}


def layout_of(form: AnswerForm, marked: Marked | None = None) -> Layout:
    fields = _fields(form, marked)
    by_name = {field.name: field for field in fields}
    tables = []
    for suffix, table in _section_tables(form.key.answers).items():
        columns = [(math(column.symbol.partition("_")[0]), unit(column.unit)) for column in table.columns]
        rows = [(row.label, [by_name.pop(one.name) if one else None for one in row.answers]) for row in table.rows]
        tables.append(Table(Message("student.on_grid") if suffix else None, columns, rows))
    listed = list(by_name.values())
    first_in_table = min((field.place for field in fields if field.name not in by_name), default=len(fields) + 1)
    before = [field for field in listed if field.place < first_in_table]
    return Layout(fields, before, tables, listed[len(before) :])
