"""Finding every file of a course's corrections, and keeping what an assistant filled in."""

import contextlib
import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path

from coursework.common.errors import InputError, Message, located
from coursework.common.files import write_atomically
from coursework.common.folders import MANIFEST, PREVIOUS
from coursework.course.course import COURSE_FILE, Course
from coursework.course.record_book import RecordBook
from coursework.grading.attempts import Tie, Ties
from coursework.grading.corrections import FINAL, Correction, append_rows, is_review_list, read_corrections
from coursework.grading.marker import Marker
from coursework.grading.records import Record
from coursework.grading.sheets.names import fold
from coursework.tables.reading import read_tables

CORRECTIONS_FILE = "corrections.csv"
REVIEW_FILE = "review.csv"
MEMORY_FILE = ".corrections.json"
"""Beside the corrections: the attempts that rows typed without one were made for, and where output folders are."""


@dataclass
class Gathered:
    home: Path
    files: dict[Path, list[Correction]] = field(default_factory=dict)
    """By resolved path, the course's own first."""
    unused: list[Message] = field(default_factory=list)
    ties: Ties = field(default_factory=dict)
    folders: list[str] = field(default_factory=list)

    @property
    def rows(self) -> list[Correction]:
        return [row for rows in self.files.values() for row in rows]

    @property
    def paths(self) -> list[Path]:
        """None of these is a submission."""
        return [*self.files, self.home / MEMORY_FILE]


def home_of(course: Course) -> Path:
    """With no course file it is the current folder, where `init` would put one."""
    return course.folder or Path.cwd().resolve()


def gather(marker: Marker, output: Path | None = None, given: Sequence[Path] = (), gradebook: bool = False) -> Gathered:
    """A run that makes no gradebook only names an output folder's format-1 file, so that a stored course keeps its marks."""
    found = _remembered(home_of(marker.course))
    home, here = found.home, [output.resolve()] if output else []
    # A script may use the built-in course while it stands in another's folder.
    at_home = marker.course.folder or not (home / COURSE_FILE).exists()
    others = [*_output_folders(home, "*", "*/*"), *((home / name).resolve() for name in found.folders)]
    folders = list(dict.fromkeys([home, *here, *others] if at_home else here))
    named = [path.resolve() for path in given]
    for folder in folders:
        elsewhere = folder not in (home, *here)
        for path in (path for path in _tables_in(folder) if path not in named):
            rows = read_corrections(path, _shown(path, home), elsewhere)
            rows = _of_this_work(marker.course, rows, own=folder in here and folder != home)
            if rows and elsewhere and _is_of_other_work(marker, folder):
                found.unused.append(Message("grading.decision.other_work", file=_shown(path, home)))
            elif rows and elsewhere and rows[0].attempt is None and not (output or gradebook):
                found.unused.append(Message("grading.decision.needs_output", file=_shown(path, home)))
            else:
                found.files[path] = rows
        for path in ((folder / name).with_suffix(".xlsx") for name in (CORRECTIONS_FILE, REVIEW_FILE)):
            if os.path.isfile(path) and path not in named:
                found.unused.append(Message("grading.decision.workbook", file=_shown(path, home)))
    for path in given:
        found.files[path.resolve()] = _of_this_work(marker.course, read_corrections(path), own=True)
    near = {
        folder for root in (Path.cwd(), *(folder.parent for folder in here)) for folder in _output_folders(root, "*")
    }
    for path in sorted(folder / CORRECTIONS_FILE for folder in near.difference(folders)):
        with contextlib.suppress(InputError):
            if path not in found.files and read_corrections(path):
                found.unused.append(Message("grading.decision.outside", file=str(path)))
    return found


def _of_this_work(course: Course, rows: list[Correction], own: bool) -> list[Correction]:
    """A row that names no assignment is the first one's, unless its file is this run's `own`."""
    if not course.assignment:
        return rows
    kept = []
    for row in rows:
        having = [work for work in course.settings.assignment if fold(row.quantity) in map(fold, work.by_hand)]
        unnamed = course.name if own else (having or course.settings.assignment)[0].name
        with located(*row.place):
            if course.work(row.assignment or unnamed).name == course.name:
                kept.append(row)
    return kept


def _remembered(home: Path) -> Gathered:
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        kept = json.loads((home / MEMORY_FILE).read_bytes())
        ties = {key: Tie(*tie) for key, tie in kept["ties"].items()}
        return Gathered(home, ties=ties, folders=list(map(str, kept["folders"])))
    return Gathered(home)


def _shown(path: Path, home: Path) -> str:
    return path.relative_to(home).as_posix() if path.is_relative_to(home) else str(path)


def _output_folders(root: Path, *depths: str) -> Iterator[Path]:
    """Not those of a course in a subfolder, nor the copies of earlier runs."""
    for folder in (path.parent for depth in depths for path in sorted(root.glob(f"{depth}/{MANIFEST}"))):
        between = {folder, folder.parent} - {root}
        if not any(step.name == PREVIOUS or (step / COURSE_FILE).exists() for step in between):
            yield folder.resolve()


def _tables_in(folder: Path) -> list[Path]:
    """Someone's own `review.csv` is not one."""
    own, review = (folder / CORRECTIONS_FILE).resolve(), (folder / REVIEW_FILE).resolve()
    return [path for path in (own, review) if os.path.isfile(path) and (path == own or is_review_list(path))]


def _is_of_other_work(marker: Marker, folder: Path) -> bool:
    """Its first student was asked for other quantities than this run would ask."""
    try:
        rows = read_tables(folder / "details.csv")[0].rows[1:]
        asked = {row.cell(2) for row in rows if row.cell(0) == rows[0].cell(0)}
        number = RecordBook.parse(rows[0].cell(0))
        return asked != {answer.name for answer in marker.key(marker.course.task(number)).answers}
    except (InputError, IndexError):
        return False


def account(rows: Sequence[Correction], records: Sequence[Record]) -> list[Message]:
    """Which files were used, and whose rows had no use in this run."""
    lines = []
    if names := list(dict.fromkeys(row.origin.name for row in rows)):
        lines.append(Message("grading.decision.used", files=names))
    present = {record.student.record_book for record in records}
    if absent := list(dict.fromkeys(row.number for row in rows if row.number not in present)):
        lines.append(Message("grading.decision.absent", numbers=absent))
    return lines


def keep(found: Gathered, records: Sequence[Record], output: Path | None, language: str) -> list[Message]:
    """Before the output folder is written anew: what was filled in there goes to the course's own file."""
    lines, review = [], (output / REVIEW_FILE).resolve() if output else None
    try:
        _remember(found, output)
        if review and found.files.get(review):
            _move_in(found, records, review, language)
            lines.append(Message("grading.decision.moved", file=str(review), home=str(found.home / CORRECTIONS_FILE)))
    except InputError as error:
        lines.append(Message("grading.decision.not_kept", cause=error.message))
    return lines


def _remember(found: Gathered, output: Path | None) -> None:
    folders = list(found.folders)
    if output and (folder := output.resolve()) != found.home and found.home not in folder.parents[:2]:
        folders = sorted({*folders, _shown(folder, found.home)})
    before = _remembered(found.home)
    # A run that has no decisions and no course leaves nothing in the current folder.
    if (found.ties, folders) != (before.ties, before.folders) and (found.rows or (found.home / COURSE_FILE).exists()):
        write_atomically(found.home / MEMORY_FILE, json.dumps({"ties": found.ties, "folders": folders}).encode())


def _move_in(found: Gathered, records: Sequence[Record], review: Path, language: str) -> None:
    own, attempts = found.home / CORRECTIONS_FILE, {record.student.record_book: record.attempt for record in records}
    there, new = found.files.get(own.resolve(), []), []
    for row in found.files[review]:
        attempt = row.attempt or attempts.get(row.number, "")
        if not any(replace(row, origin=old.origin, row=old.row, attempt=attempt) == old for old in there):
            new.append({**row.typed, "attempt": attempt + FINAL if row.final else attempt})
    if new:
        append_rows(own, new, language)
    # The file is set aside, since it may hold more than we read. One that is open in Excel stays, and is reported later.
    with contextlib.suppress(OSError):
        if read_corrections(review, found.files[review][0].origin.name) == found.files[review]:
            copies = (review.parent / PREVIOUS / f"review {n}.csv" for n in count(1))
            (review.parent / PREVIOUS).mkdir(exist_ok=True)
            review.rename(next(copy for copy in copies if not copy.exists()))
