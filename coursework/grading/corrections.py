"""A teaching assistant's own decisions, kept in a small table so that they survive a regrade."""

from dataclasses import dataclass, field
from pathlib import Path

from coursework.common.errors import InputError, Message, located, row_place
from coursework.course.record_book import RecordBook
from coursework.tables.headers import HEADER_DEPTH, fields_of
from coursework.tables.numbers import parse_number
from coursework.tables.reading import Table, read_tables

COLUMNS = ("record_book", "quantity", "verdict", "score", "file", "comment")
_VERDICTS = {"correct": "correct", "верно": "correct", "wrong": "wrong", "неверно": "wrong"}
_VERDICTS |= {"carried": "carried", "следствие": "carried"}


@dataclass
class Correction:
    place: tuple[Message | str, ...]
    verdicts: dict[str, str] = field(default_factory=dict)
    """By the quantity's name as it was typed."""
    score: float | None = None
    files: list[str] = field(default_factory=list)
    """Files that are this student's, whatever they say themselves."""
    comments: list[str] = field(default_factory=list)


Corrections = dict[RecordBook, Correction]


def read_corrections(path: Path) -> Corrections:
    return parse_corrections(read_tables(path)[0], str(path))


def parse_corrections(table: Table, file: str) -> Corrections:
    header = next((row for row in table.rows[:HEADER_DEPTH] if "record_book" in fields_of(row)), None)
    if header is None:
        raise InputError("errors.variants.no_column", name="record_book").at(file)
    fields, corrections = fields_of(header), Corrections()
    for row in table.rows[table.rows.index(header) + 1 :]:
        number, quantity, verdict, score, name, comment = (row.cell(fields.get(column)) for column in COLUMNS)
        with located(file, row_place(row.number)):
            if table.separator == "," and len(row.cells) > len(header.cells):
                raise InputError("errors.table.extra_cells")
            correction = corrections.setdefault(RecordBook.parse(number), Correction((file, row_place(row.number))))
            if bool(quantity) != bool(verdict):
                raise InputError("grading.fault.correction")
            if verdict:
                if verdict.lower() not in _VERDICTS:
                    raise InputError("errors.choice", value=verdict, choices=list(_VERDICTS))
                correction.verdicts[quantity] = _VERDICTS[verdict.lower()]
            if score:
                correction.score = parse_number(score)
                if not 0 <= correction.score <= 100:
                    raise InputError("grading.fault.score")
            correction.files += filter(None, [name.replace("\\", "/")])
            correction.comments += filter(None, [comment])
    return corrections
