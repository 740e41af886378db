"""The term's marks for the web pages: from the same files and by the same code as `coursework grade`."""

import os
import threading
from collections.abc import Callable, Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from coursework.common.errors import InputError, located
from coursework.course.course import Course
from coursework.course.hand_ins import home_of
from coursework.course.links import links_file, term_roster
from coursework.course.record_book import RecordBook, Student
from coursework.course.roster import Roster
from coursework.grading.corrections import FINAL, Origin, append_rows, parse_correction
from coursework.grading.gradebook import grade_class, owners_of
from coursework.grading.marker import Marker
from coursework.grading.records import Record
from coursework.jobs.course_corrections import CORRECTIONS_FILE, Gathered, gather
from coursework.jobs.marks.register import work_records
from coursework.tables.sources import Source, from_paths

Kept = TypeVar("Kept")


def _state(paths: Iterable[Path | None]) -> Hashable:
    """It changes when any of these files does, or any file in these folders."""
    files = []
    for path in filter(None, paths):
        files += [Path(root, name) for root, _, names in os.walk(path) for name in names] if path.is_dir() else [path]
    return tuple((str(file), _version(file)) for file in files)


def _version(file: Path) -> tuple[int, int] | None:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


class TermMarks:
    """What it has worked out is kept until a file that it came from changes."""

    def __init__(self, course: Course) -> None:
        self._course, self._lock = course, threading.RLock()
        self._kept: dict[Hashable, tuple[Hashable, Any]] = {}

    def _cached(self, key: Hashable, paths: Iterable[Path | None], make: Callable[[], Kept]) -> Kept:
        state, kept = _state(paths), self._kept.get(key)
        if kept is None or kept[0] != state:
            self._kept[key] = kept = state, make()
        made: Kept = kept[1]
        return made

    @property
    def _corrections_file(self) -> Path:
        return Path(self._course.folder or "", CORRECTIONS_FILE)

    @property
    def _lists(self) -> list[Path | None]:
        return [self._course.roster_file, links_file(self._course)]

    @property
    def roster(self) -> Roster | None:
        return self._cached("roster", self._lists, lambda: term_roster(self._course))

    def corrections(self, marker: Marker) -> Gathered:
        return gather(marker, gradebook=True)

    def records(self, marker: Marker) -> list[Record]:
        """The whole class."""
        course = marker.course
        paths = [course.submissions, course.record_file, *self._lists, *self.corrections(marker).files]
        with self._lock:
            return self._cached((course.name, course.words), paths, lambda: work_records(marker, self.roster))

    def sources(self, marker: Marker, student: Student, found: Gathered | None = None) -> list[Source]:
        """Their own hand-ins, and their files among those that staff have put in the folder."""
        assert student.record_book
        course, roster, found = marker.course, self.roster, found or self.corrections(marker)
        homes = {home_of(course.submissions, number) for number in (roster.students if roster else ())}
        loose = sorted(set(course.submissions.glob("*")) - homes)

        def sort_out() -> list[tuple[Source, set[RecordBook | None]]]:
            sources = from_paths([course.submissions], [*homes, *found.paths]) if loose else []
            return [(source, owners_of(source, marker, roster, found.rows)) for source in sources]

        claims = tuple((row.file, row.number) for row in found.rows if row.file)
        sorted_out = self._cached((course.name, "loose", claims), [*loose, *self._lists], sort_out)
        home = home_of(course.submissions, student.record_book)
        own = from_paths([home]) if home.is_dir() else []
        return [source for source, owners in sorted_out if student.record_book in owners] + own

    def record(self, marker: Marker, student: Student) -> Record:
        """One student's, without marking the class."""
        found = self.corrections(marker)
        sources = self.sources(marker, student, found)
        rows = [row for row in found.rows if row.number == student.record_book]
        records = grade_class(marker, sources, self.roster, rows, ties=found.ties, only=student.record_book)
        return next((r for r in records if r.student.record_book == student.record_book), Record(student))

    def decide(self, course: Course, decisions: Iterable[tuple[Record, Mapping[str, str]]]) -> None:
        """Each becomes a row of the course's corrections, which settles any earlier row about the same thing."""
        parts = course.assignment.by_hand if course.assignment else {}
        rows = [
            {
                "record_book": str(r.student.record_book),
                "assignment": course.name,
                "attempt": r.attempt + FINAL,
                **cells,
            }
            for r, cells in decisions
        ]
        for row in rows:
            # A row that the file could not be read with must not get into it.
            with located(row["record_book"]):
                correction = parse_correction(Origin(CORRECTIONS_FILE), 0, row)
                if correction.quantity and (correction.quantity in parts) != (correction.part_score is not None):
                    raise InputError("term.no_part", name=correction.quantity, parts=list(parts))
        if rows:
            append_rows(self._corrections_file, rows, self._course.words.language)
