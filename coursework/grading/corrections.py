"""A teaching assistant's own decisions, kept in a small table so that they survive a regrade."""

import contextlib
import csv
import io
import re
import threading
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path

from coursework.common.errors import InputError, Message, located, row_place
from coursework.common.files import write_atomically
from coursework.common.messages import ShippedWords
from coursework.course.record_book import RecordBook
from coursework.grading.sheets.names import fold
from coursework.tables.headers import HEADER_DEPTH, as_typed, fields_of
from coursework.tables.numbers import parse_number
from coursework.tables.reading import Row, Table, read_tables
from coursework.tables.writing import to_csv

COLUMNS = ("record_book", "quantity", "verdict", "score", "file", "comment", "attempt")
TERM_COLUMNS = ("assignment", "deadline")
FINAL = "!"
"""After an attempt, it says that the row settles a disagreement."""
_OWN_HEADINGS = {"attempt": "attempt", "попытка": "attempt", "to_review": "to_review", "что разобрать": "to_review"}
_OWN_HEADINGS |= {"assignment": "assignment", "работа": "assignment", "deadline": "deadline", "срок": "deadline"}
_EXCUSES = {"excused": True, "освобождён": True, "освобожден": True, "освобождена": True}
_EXCUSES |= {"required": False, "обязательно": False}
_RELEASES = ("released", "открыто")
_VERDICTS = {"correct": "correct", "верно": "correct", "wrong": "wrong", "неверно": "wrong"}
_VERDICTS |= {"carried": "carried", "следствие": "carried"}
_APPENDING = threading.Lock()


@dataclass(frozen=True)
class Origin:
    """The file that a row stands in."""

    name: str
    saved: datetime | None = None
    elsewhere: bool = False
    """It is in another run's output folder, and so may be about another group."""


@dataclass(frozen=True)
class Correction:
    """One row."""

    origin: Origin
    row: int
    number: RecordBook
    quantity: str = ""
    verdict: str = ""
    score: float | None = None
    file: str = ""
    """A file that is this student's, whatever it says itself."""
    comment: str = ""
    attempt: str | None = None
    """None in a table that has no such column."""
    final: bool = False
    assignment: str = ""
    deadline: date | None = None
    excused: bool | None = None
    releases: bool = False
    """The student may see the mark and the feedback."""
    part_score: float | None = None
    """For the part that `quantity` names, which is marked by hand."""
    deduction: float = 0.0
    typed: Mapping[str, str] = field(default_factory=dict, compare=False)
    """Its cells, by column."""

    @property
    def is_standing(self) -> bool:
        """It is about the student's work as a whole, and decides nothing about a sheet."""
        about_work = (
            self.releases or self.deadline or self.deduction or self.excused is not None or self.part_score is not None
        )
        return bool(about_work) and not (self.verdict or self.file or self.score is not None)

    def part(self, parts: Mapping[str, str]) -> str:
        """`parts` are by their folded names."""
        if fold(self.quantity) not in parts:
            fault = InputError("term.no_part", name=self.quantity, parts=list(parts.values()))
            raise (fault if parts else InputError("grading.fault.correction")).at(*self.place)
        return parts[fold(self.quantity)]

    @property
    def place(self) -> list[Message | str]:
        return [self.origin.name, row_place(self.row)]

    @property
    def may_be_absent(self) -> bool:
        """Its student or file was once seen, so their absence from a run is no slip of the pen."""
        return bool(self.attempt) or self.origin.elsewhere or self.is_standing


Corrections = Sequence[Correction]


def _header(table: Table) -> tuple[Row, dict[str, int]]:
    header = next((row for row in table.rows[:HEADER_DEPTH] if "record_book" in fields_of(row)), None)
    if header is None:
        raise InputError("errors.variants.no_column", name="record_book")
    own = {_OWN_HEADINGS[cell.lower()]: at for at, cell in enumerate(header.cells) if cell.lower() in _OWN_HEADINGS}
    return header, fields_of(header) | own


def is_review_list(path: Path) -> bool:
    try:
        return "to_review" in _header(read_tables(path)[0])[1]
    except InputError:
        return False


def read_corrections(path: Path, name: str = "", elsewhere: bool = False) -> list[Correction]:
    table = read_tables(path)[0]
    return parse_corrections(table, Origin(name or str(path), datetime.fromtimestamp(path.stat().st_mtime), elsewhere))


def parse_corrections(table: Table, origin: Origin) -> list[Correction]:
    """In a list of review cases, those not yet filled in are passed over."""
    corrections = []
    with located(origin.name):
        header, fields = _header(table)
        for row in table.rows[table.rows.index(header) + 1 :]:
            typed = {
                column: as_typed(row.cell(fields[column])) for column in (*COLUMNS, *TERM_COLUMNS) if column in fields
            }
            if "to_review" in fields and not any(map(typed.get, ("verdict", "score", "deadline"))):
                if not (typed.get("comment") or (typed.get("file") and typed["record_book"])):
                    continue
                typed["quantity"] = ""
            with located(row_place(row.number)):
                if table.separator == "," and len(row.cells) > len(header.cells):
                    raise InputError("errors.table.extra_cells")
                corrections.append(parse_correction(origin, row.number, typed))
    return corrections


def parse_correction(origin: Origin, row: int, typed: Mapping[str, str]) -> Correction:
    number = RecordBook.parse(typed["record_book"])
    quantity, verdict, attempt = (typed.get(column, "") for column in ("quantity", "verdict", "attempt"))
    score = parse_number(typed["score"]) if typed.get("score") else None
    if score is not None and not (0 if quantity and not verdict else -100) <= score <= 100:
        raise InputError("grading.fault.score")
    excused = None if quantity else _EXCUSES.get(verdict.lower())
    releases = not quantity and verdict.lower() in _RELEASES
    verdict = "" if releases or excused is not None else verdict
    part_score, deduction = None, 0.0
    if quantity and not verdict and score is not None:
        part_score, score = score, None
    elif bool(quantity) != bool(verdict):
        raise InputError("grading.fault.correction")
    elif score is not None and score < 0:
        deduction, score = -score, None
    if verdict and verdict.lower() not in _VERDICTS:
        raise InputError("errors.choice", value=verdict, choices=list(_VERDICTS))
    if not re.fullmatch(f"(s[0-9a-f]{{6}})?{FINAL}?", attempt.lower()):
        raise InputError("grading.fault.attempt", text=attempt[:40])
    return Correction(
        origin,
        row,
        number,
        quantity=quantity,
        verdict=_VERDICTS.get(verdict.lower(), ""),
        score=score,
        file=typed.get("file", "").replace("\\", "/"),
        comment=typed.get("comment", ""),
        attempt=attempt.lower().removesuffix(FINAL) if "attempt" in typed else None,
        final=attempt.endswith(FINAL),
        assignment=typed.get("assignment", ""),
        deadline=_date(typed["deadline"]) if typed.get("deadline") else None,
        excused=excused,
        releases=releases,
        part_score=part_score,
        deduction=deduction,
        typed=typed,
    )


def _date(text: str) -> date:
    """As typed, or as a spreadsheet saves it."""
    for form in ("%Y-%m-%d", "%d.%m.%Y", "%d.%m.%y"):
        with contextlib.suppress(ValueError):
            return datetime.strptime(text.split()[0], form).date()
    raise InputError("term.date", text=text[:40])


def heading(column: str, language: str) -> str:
    """A course's own wording does not apply, since these tables are read back."""
    return column if language == "en" else ShippedWords(language).say(Message(f"grading.column.{column}"))


def append_rows(path: Path, rows: Iterable[Mapping[str, str]], language: str) -> None:
    """All or none. The file is made if need be, and gains the columns that it lacks; its own cells stay as they are."""
    with _APPENDING:
        blank = Table([Row(1, [heading(column, language) for column in COLUMNS])], ";" if language == "ru" else ",")
        table = read_tables(path)[0] if path.exists() else blank
        with located(str(path)):
            header, fields = _header(table)
            if not table.separator:
                raise InputError("grading.fault.not_csv")
        lines = {row.number: list(row.cells) for row in table.rows}
        headings = lines[header.number]
        headings += [""] * (max(map(len, lines.values())) - len(headings))
        for row in rows:
            for column in (column for column in row if row[column] and column not in fields):
                fields[column] = len(headings)
                headings.append(heading(column, language))
            cells = {fields[column]: text for column, text in row.items() if text}
            guarded = to_csv([[cells.get(at, "") for at in range(len(headings))]], "en").decode("utf-8-sig")
            lines[max(lines) + 1] = next(csv.reader(io.StringIO(guarded)))
        written = io.StringIO()
        csv.writer(written, delimiter=table.separator).writerows(lines.get(n + 1, []) for n in range(max(lines)))
        write_atomically(path, written.getvalue().encode("utf-8-sig"))
