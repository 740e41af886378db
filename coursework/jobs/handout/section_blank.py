"""The blank in the form of the book's table of results: a row for each section, and a column for each diagram."""

import re
from collections.abc import Sequence

from coursework.common.errors import Message
from coursework.common.wording import Words
from coursework.jobs.handout.handouts import tables_file, typed_unit
from coursework.jobs.headings import header
from coursework.tables.writing import Cell
from coursework.topics.protocol import Answer

_AT_SECTION = re.compile(r"(f|phi|M|Q|R)(\d+)([LR]?)")
_NOT_ASKED = "—"


def goes_by_section(answers: Sequence[Answer]) -> bool:
    """Moments and at least one other quantity are asked for at numbered sections."""
    stems = {found[1] for answer in answers if (found := _AT_SECTION.fullmatch(answer.name))}
    return "M" in stems and len(stems) > 1


def section_rows(words: Words, number: str, topic: str, answers: Sequence[Answer]) -> list[list[Cell]]:
    """None stands where an answer goes."""
    rows: list[list[Cell]] = [[*header(words, "record_book"), number, *header(words, "topic"), topic]]
    units: dict[str, str] = {}
    asked: set[tuple[str, int, str]] = set()
    others: list[list[Cell]] = []
    for answer in answers:
        if found := _AT_SECTION.fullmatch(answer.name):
            units[found[1]] = typed_unit(words, answer.unit)
            asked.add((found[1], int(found[2]), found[3]))
        else:
            others.append([answer.name, None, typed_unit(words, answer.unit)])
    if others:
        rows += [[], header(words, "quantity", "value", "unit"), *others]
    rows += [[], [*header(words, "section"), *(f"{stem}, {unit}" for stem, unit in units.items())]]
    for section in sorted({section for _, section, _ in asked}):
        sides = sorted({side for _, at, side in asked if at == section and side}) or [""]
        for side in sides:
            # What does not jump is asked for once, in the section's first row.
            wanted = {stem for stem, at, its in asked if at == section and (its or sides[0]) == side}
            label = words.text(Message(f"grading.side.{side}", number=section)) if side else str(section)
            rows.append([label, *(None if stem in wanted else _NOT_ASKED for stem in units)])
    return rows


def section_file(words: Words, number: str, topic: str, answers: Sequence[Answer], suffix: str) -> bytes:
    return tables_file(words, "grading.sheet.details", section_rows(words, number, topic, answers), suffix)
