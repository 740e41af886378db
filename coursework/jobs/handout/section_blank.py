"""The blank in the form of the book's table of results: a row for each section, and a column for each diagram."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.common.wording import Words
from coursework.jobs.handout.handouts import tables_file, typed_unit
from coursework.jobs.headings import header
from coursework.tables.writing import Cell
from coursework.topics.protocol import Answer

_AT_SECTION = re.compile(r"(f|phi|M|Q|R)(\d+)([LR]?)")
_NOT_ASKED = "—"


class _Asked(NamedTuple):
    """The parts of an answer's name, such as `Q2L`."""

    quantity: str
    section: int
    side: str
    """`L` or `R`, or empty where the quantity does not jump."""


def goes_by_section(answers: Sequence[Answer]) -> bool:
    """Whether moments and at least one other quantity are asked for at numbered sections."""
    matches = [_AT_SECTION.fullmatch(answer.name) for answer in answers]
    quantities = {match[1] for match in matches if match}
    return "M" in quantities and len(quantities) > 1


def _rows_at(words: Words, section: int, asked: Sequence[_Asked], columns: Sequence[str]) -> Iterator[list[Cell]]:
    """Yield a section's row, or a row for each of its sides."""
    here = [answer for answer in asked if answer.section == section]
    sides = sorted({answer.side for answer in here if answer.side}) or [""]
    for side in sides:
        # What does not jump is asked for once, in the section's first row.
        wanted = {answer.quantity for answer in here if (answer.side or sides[0]) == side}
        label = str(section)
        if side:
            label = words.text(Message(f"grading.side.{side}", number=section))
        yield [label, *(None if quantity in wanted else _NOT_ASKED for quantity in columns)]


def section_rows(words: Words, number: str, topic: str, answers: Sequence[Answer]) -> list[list[Cell]]:
    """Return the blank's rows. None stands where an answer goes."""
    units: dict[str, str] = {}
    asked: list[_Asked] = []
    others: list[list[Cell]] = []
    for answer in answers:
        if match := _AT_SECTION.fullmatch(answer.name):
            quantity, digits, side = match.groups()
            units[quantity] = typed_unit(words, answer.unit)
            asked.append(_Asked(quantity, int(digits), side))
        else:
            others.append([answer.name, None, typed_unit(words, answer.unit)])
    rows: list[list[Cell]] = [[*header(words, "record_book"), number, *header(words, "topic"), topic]]
    if others:
        rows += [[], header(words, "quantity", "value", "unit"), *others]
    headings = [f"{quantity}, {unit}" for quantity, unit in units.items()]
    rows += [[], [*header(words, "section"), *headings]]
    for section in sorted({answer.section for answer in asked}):
        rows += _rows_at(words, section, asked, list(units))
    return rows


def section_file(words: Words, number: str, topic: str, answers: Sequence[Answer], suffix: str) -> bytes:
    return tables_file(words, "grading.sheet.details", section_rows(words, number, topic, answers), suffix)
