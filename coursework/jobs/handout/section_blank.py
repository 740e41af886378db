"""The blank in the form of the book's table of results: a row for each section, and a column for each diagram."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.common.wording import Words
from coursework.jobs.handout.handouts import tables_file, typed_unit
from coursework.jobs.headings import header
from coursework.tables.writing import Cell
from coursework.topics.protocol import Answer

_AT_SECTION = re.compile(r"(f|phi|M|Q|R)(\d+)([LR]?)")
_QUANTITY = r"\1"
_NOT_ASKED = "—"


class SectionRow(NamedTuple):
    label: Message | str
    answers: list[Answer | None]
    """One for each column. None stands where nothing is asked."""


class SectionTable(NamedTuple):
    columns: list[Answer]
    """An answer of each column, which has the column's group and unit."""
    rows: list[SectionRow]

    @property
    def answers(self) -> list[Answer]:
        return [answer for row in self.rows for answer in row.answers if answer]


class _Asked(NamedTuple):
    """The parts of an answer's name, such as `Q2L`."""

    quantity: str
    section: int
    side: str
    """`L` or `R`, or empty where the quantity does not jump."""


def goes_by_section(answers: Sequence[Answer]) -> bool:
    """Whether moments and at least one other quantity are asked for at numbered sections."""
    quantities = {asked.quantity for asked in _at_sections(answers, "")}
    return "M" in quantities and len(quantities) > 1


def _at_sections(answers: Sequence[Answer], suffix: str) -> dict[_Asked, Answer]:
    asked = {}
    for answer in answers:
        if answer.name.endswith(suffix) and (match := _AT_SECTION.fullmatch(answer.name.removesuffix(suffix))):
            quantity, digits, side = match.groups()
            asked[_Asked(quantity, int(digits), side)] = answer
    return asked


def _rows_at(section: int, asked: Mapping[_Asked, Answer], quantities: Sequence[str]) -> Iterator[SectionRow]:
    """Yield a section's row, or a row for each of its sides."""
    here = {place: answer for place, answer in asked.items() if place.section == section}
    sides = sorted({place.side for place in here if place.side}) or [""]
    for side in sides:
        # What does not jump is asked for once, in the section's first row.
        wanted = {place.quantity: answer for place, answer in here.items() if (place.side or sides[0]) == side}
        label = Message(f"grading.side.{side}", number=section) if side else str(section)
        yield SectionRow(label, [wanted.get(quantity) for quantity in quantities])


def section_table(answers: Sequence[Answer], suffix: str = "") -> SectionTable:
    """Return the table of those answers that are asked at numbered sections, and whose names end in `suffix`."""
    asked = _at_sections(answers, suffix)
    columns = {place.quantity: answer for place, answer in asked.items()}
    rows: list[SectionRow] = []
    for section in sorted({place.section for place in asked}):
        rows += _rows_at(section, asked, list(columns))
    return SectionTable(list(columns.values()), rows)


def section_rows(words: Words, number: str, topic: str, answers: Sequence[Answer]) -> list[list[Cell]]:
    """Return the blank's rows. None stands where an answer goes."""
    table = section_table(answers)
    rows: list[list[Cell]] = [[*header(words, "record_book"), number, *header(words, "topic"), topic]]
    if others := [answer for answer in answers if answer not in table.answers]:
        rows += [[], header(words, "quantity", "value", "unit")]
        rows += [[answer.name, None, typed_unit(words, answer.unit)] for answer in others]
    headings = [
        f"{_AT_SECTION.sub(_QUANTITY, column.name)}, {typed_unit(words, column.unit)}" for column in table.columns
    ]
    rows += [[], [*header(words, "section"), *headings]]
    for row in table.rows:
        rows.append([words.say(row.label), *(None if answer else _NOT_ASKED for answer in row.answers)])
    return rows


def section_file(words: Words, number: str, topic: str, answers: Sequence[Answer], suffix: str) -> bytes:
    return tables_file(words, "grading.sheet.details", section_rows(words, number, topic, answers), suffix)
