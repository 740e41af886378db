"""The term's marks: students against assignments."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from coursework.common.errors import InputError, Message
from coursework.common.numerals import to_decimals
from coursework.common.progress import Progress, silent
from coursework.course.course import Course
from coursework.course.links import term_roster
from coursework.course.record_book import RecordBook, Student
from coursework.course.roster import Roster, read_roster
from coursework.grading.gradebook import grade_class
from coursework.grading.marker import Marker, grade_of
from coursework.grading.records import Record
from coursework.jobs.course_corrections import gather
from coursework.jobs.marks.feedback import grade_text
from coursework.tables.sources import from_paths
from coursework.tables.writing import Cell, Worksheet, to_csv, to_xlsx


@dataclass
class Entry:
    student: Student
    works: dict[str, Record] = field(default_factory=dict)
    """By the assignment's name."""
    total: float | None = None


@dataclass
class Register:
    course: Course
    entries: list[Entry]
    """By group, and within one in the roster's order."""
    strays: list[Record]
    """Files and roster rows that are nobody's."""
    works: Sequence[Course]

    @property
    def questions(self) -> list[Message]:
        """Everything that needs a person."""
        found = [record.reason for record in self.strays if record.reason]
        for entry in self.entries:
            for name, record in entry.works.items():
                faults = [record.reason] if record.status == "needs-review" else record.warnings
                found += [Message("errors.placed", places=[entry.student, name], cause=fault) for fault in faults]
        return list(dict.fromkeys(found))

    @property
    def groups(self) -> dict[str, list[Entry]]:
        found: dict[str, list[Entry]] = {}
        for entry in self.entries:
            found.setdefault(entry.student.group, []).append(entry)
        return found


def work_records(marker: Marker, roster: Roster | None, progress: Progress = silent) -> list[Record]:
    """One assignment, from its folder of submissions and the course's corrections."""
    folder, found = marker.course.submissions, gather(marker, gradebook=True)
    sources = from_paths([folder], found.paths) if folder.is_dir() else []
    return grade_class(marker, sources, roster, found.rows, progress, found.ties)


def _total(term: Sequence[Course], works: dict[str, Record]) -> float | None:
    counted = [(work.weight, works[work.name]) for work in term if works[work.name].status != "excused"]
    if any(record.status == "needs-review" for _, record in counted) or not any(weight for weight, _ in counted):
        return None
    earned = sum(weight * (record.score or 0.0) for weight, record in counted)
    return to_decimals(earned / sum(weight for weight, _ in counted), 1)


def compile_register(course: Course, marked: Mapping[str, Sequence[Record]], roster: Roster | None) -> Register:
    entries: dict[RecordBook, Entry] = {n: Entry(student) for n, student in (roster.students if roster else {}).items()}
    strays, term = [], [work for work in course.works if work.name in marked]
    for name, records in marked.items():
        for record in records:
            number = record.student.record_book
            if number is None or (roster and number not in roster.students):
                strays.append(record)
            else:
                entries.setdefault(number, Entry(record.student)).works[name] = record
    for entry in entries.values():
        entry.works = {name: entry.works.get(name) or Record(entry.student) for name in marked}
        entry.total = _total(term, entry.works)
    return Register(course, sorted(entries.values(), key=lambda entry: entry.student.group), strays, term)


def register_of(
    course: Course, roster_file: Path | None = None, progress: Progress = silent, only: bool = False
) -> Register:
    """Of the whole term, or `only` of this assignment."""
    if not course.folder:
        raise InputError("term.no_course")
    roster = read_roster(roster_file) if roster_file else term_roster(course)
    marked = {work.name: work_records(Marker(work), roster, progress) for work in ([course] if only else course.works)}
    return compile_register(course, marked, roster)


def entry_json(register: Register, entry: Entry) -> dict[str, object]:
    student, words = entry.student, register.course.words
    works: dict[str, object] = {}
    for name, record in entry.works.items():
        work: dict[str, object] = {"status": record.status}
        work |= {} if record.score is None else {"score": record.score}
        work |= record.standing_json if record.status in ("graded", "needs-review") else {}
        works[name] = work | ({"reason": words.say(record.reason)} if record.status == "needs-review" else {})
    found: dict[str, object] = {"record_book": str(student.record_book), "name": student.name, "group": student.group}
    if entry.total is not None:
        found |= {"total": entry.total, "grade": grade_of(entry.total, register.course.term.settings.grading)}
    return found | {"assignments": works}


def rows_of(register: Register, entries: Sequence[Entry], signed: bool = False) -> list[list[Cell]]:
    """With a header. Each assignment has three columns: the score or the status, attempts, and days late."""
    course, words = register.course, register.course.words
    header: list[object] = [Message("term.column.place"), Message("grading.column.name"), Message("term.column.number")]
    for work in register.works:
        header += [work.name, Message("term.column.attempts"), Message("term.column.days_late")]
    header += [Message("term.column.total"), Message("grading.column.grade")]
    header.append(Message("term.column.signature" if signed else "grading.column.group"))
    rows = [header]
    for place, entry in enumerate(entries, 1):
        row: list[object] = [place, entry.student.name, str(entry.student.record_book)]
        for record in entry.works.values():
            standing = record.standing
            score = Message(f"grading.status.{record.status}") if record.score is None else record.score
            row += [score, standing.attempts or None, standing.days_late(standing.handed_in) or None]
        grade = None if entry.total is None else grade_text(entry.total, course.term.settings.grading)
        rows.append([*row, entry.total, grade, None if signed else entry.student.group])
    return [[c if c is None or isinstance(c, int | float) else words.say(c) for c in row] for row in rows]


def register_file(register: Register, suffix: str) -> bytes:
    """CSV, or a workbook with a page to sign for each group."""
    words, settings = register.course.words, register.course.settings
    if suffix == "csv":
        return to_csv(rows_of(register, register.entries), words.language)
    sheets = []
    for group, entries in (register.groups or {"": []}).items():
        above = [settings.university, words.text("term.register"), settings.discipline]
        above.append(group and words.text("report.group", text=group))
        below = words.text("term.signed", name=settings.instructor or "_" * 24)
        title = group or words.text("term.register_short")
        sheets.append(Worksheet(title, rows_of(register, entries, True), above=list(filter(None, above)), below=below))
    return to_xlsx(sheets)
