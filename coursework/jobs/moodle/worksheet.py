"""Moodle's offline grading worksheet filled in, and the feedback as a ZIP that Moodle takes back."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from coursework.common.errors import InputError, Message, located, row_place
from coursework.common.files import decode, read_bytes, safe_name
from coursework.common.numerals import to_decimals
from coursework.course.record_book import Student, parsed_or_none
from coursework.course.roster import same_person
from coursework.grading.marker import Marker
from coursework.jobs.marks.files import feedback_page
from coursework.jobs.moodle.comment import names_another_score, new_comment
from coursework.tables.headers import HEADER_DEPTH
from coursework.tables.numbers import parse_number
from coursework.tables.reading import MAX_BYTES, Row, parse_tables
from coursework.tables.timestamps import readings
from coursework.tables.writing import to_zip
from coursework.term.standing.assessment import Assessment

_HEADINGS = {
    "id": ("identifier", "идентификатор"),
    "name": ("full name", "полное имя"),
    "email": ("email address", "адрес электронной почты"),
    "number": ("id number", "индивидуальный номер"),
    "grade": ("grade", "оценка"),
    "maximum": ("maximum grade", "максимальная оценка"),
    "time": ("last modified (submission)", "последнее изменение (ответ)"),
    "comment": ("feedback comments", "отзыв в виде комментария"),
}
_NEEDED = ("id", "grade", "maximum")


@dataclass
class Worksheet:
    path: Path
    rows: list[list[str]]
    """Every cell as it was downloaded, the header first."""
    columns: dict[str, int]
    filled: dict[int, Assessment] = field(default_factory=dict)
    numbers: Sequence[int] = ()
    """Where each row stood in the file, which may have had titles and blank rows."""

    def cell(self, index: int, name: str) -> str:
        return Row(index, self.rows[index]).cell(self.columns.get(name)).strip()

    def participant(self, index: int) -> str:
        return re.sub(r"\D", "", self.cell(index, "id"))

    @property
    def times(self) -> dict[str, datetime]:
        """When each participant last changed their submission, by the clock of whoever downloaded the worksheet."""
        read = {self.participant(index): readings(self.cell(index, "time")) for index in range(1, len(self.rows))}
        return {participant: times[0] for participant, times in read.items() if len(times) == 1}

    def folder(self, index: int) -> str:
        """Moodle splits this name at its underscores, and goes by the number alone."""
        return (
            f"{safe_name(self.cell(index, 'name')).replace('_', ' ')}_{self.participant(index)}_assignsubmission_file_"
        )

    def row_of(self, assessment: Assessment) -> int | None:
        """By the participant number in the submission's path, else by ID number, email or name, if one row has it."""
        student, sender, rows = assessment.student, assessment.sender, range(1, len(self.rows))
        if sender and sender.folder:
            return next((index for index in rows if self.participant(index) == sender.id), None)
        searches = (
            (i for i in rows if parsed_or_none(self.cell(i, "number")) == student.record_book),
            (i for i in rows if student.email and self.cell(i, "email").lower() == student.email.lower()),
            (i for i in rows if same_person(self.cell(i, "name"), student.name)),
        )
        return next((found[0] for found in map(list, searches) if len(found) == 1), None)

    def fill(self, marker: Marker, assessments: Sequence[Assessment]) -> None:
        """Only graded students' rows change. One whose row is not found gets a warning."""
        found = [(self.row_of(assessment), assessment) for assessment in assessments if assessment.score is not None]
        claims = Counter(index for index, _ in found)
        for index, assessment in found:
            if index is None or claims[index] > 1:
                assessment.warnings.append(
                    Message("teaching.moodle.unmatched", student=assessment.student, file=str(self.path))
                )
                continue
            with located(str(self.path), row_place(self.numbers[index] if self.numbers else index + 1)):
                maximum = parse_number(self.cell(index, "maximum"))
            self.filled[index], row, score = assessment, self.rows[index], assessment.score or 0.0
            row += [""] * (len(self.rows[0]) - len(row))
            row[self.columns["grade"]] = f"{to_decimals(score * maximum / 100, 2):.2f}"
            if (column := self.columns.get("comment")) is not None:
                row[column] = new_comment(marker, assessment, row[column])
                if names_another_score(marker, assessment, row[column]):
                    assessment.warnings.append(
                        Message("cli.old_comment", student=assessment.student, file=str(self.path))
                    )

    def files(self, marker: Marker, pdfs: Mapping[Student, bytes]) -> Iterator[tuple[str, bytes]]:
        """Yield the filled worksheet and the ZIP of feedback. A student who has none of these PDFs gets HTML."""
        written = io.StringIO()
        csv.writer(written).writerows(self.rows)
        yield "moodle/worksheet.csv", written.getvalue().encode("utf-8-sig")
        pages = []
        for index, assessment in sorted(self.filled.items()):
            own = self.folder(index)
            folder = (
                assessment.sender.folder
                if assessment.sender and assessment.sender.folder.endswith(("_file", "_file_"))
                else own
            )
            if assessment.student in pdfs:
                pages.append((f"{folder}/feedback.pdf", pdfs[assessment.student]))
            else:
                pages.append((f"{folder}/feedback.html", feedback_page(marker, assessment)))
        yield "moodle/feedback.zip", to_zip(pages)


def read_worksheet(path: Path) -> Worksheet:
    with located(str(path)):
        data = read_bytes(path, MAX_BYTES)
    return parse_worksheet(path, data)


def parse_worksheet(path: Path, data: bytes) -> Worksheet:
    """Titles above the header are left out, since Moodle would not take them back."""
    with located(str(path)):
        tables = parse_tables(data)
        readings = [_as_downloaded(data, tables[0].separator), *(table.rows for table in tables)]
        starts = [(rows, index) for rows in readings for index in range(min(len(rows), HEADER_DEPTH))]
        rows, start = max(starts, key=lambda found: len(_columns(found[0][found[1]])))
        columns = _columns(rows[start])
        for name in _NEEDED:
            if name not in columns:
                raise InputError("teaching.moodle.not_worksheet", name=Message(f"teaching.moodle.column.{name}"))
    return Worksheet(path, [row.cells for row in rows[start:]], columns, numbers=[row.number for row in rows[start:]])


def _as_downloaded(data: bytes, separator: str) -> list[Row]:
    """The common reader trims cells, and those of a CSV must go back as they came."""
    try:
        records = csv.reader(io.StringIO(decode(data)), delimiter=separator) if separator else ()
        return [Row(number, cells) for number, cells in enumerate(records, 1) if cells]
    except (InputError, csv.Error):
        return []


def _columns(row: Row) -> dict[str, int]:
    headings = [cell.strip().lower() for cell in row.cells]
    return {name: i for name, spellings in _HEADINGS.items() for i, cell in enumerate(headings) if cell in spellings}
