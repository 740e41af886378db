"""The register as JSON, as a table, and as a workbook to sign."""

from collections.abc import Sequence

from coursework.common.errors import Message
from coursework.grading.marker import grade_of
from coursework.jobs.headings import as_cells
from coursework.jobs.marks.feedback import grade_text
from coursework.tables.writing import Cell, Worksheet, to_csv, to_xlsx
from coursework.term.register import Entry, Register


def entry_json(register: Register, entry: Entry) -> dict[str, object]:
    student = entry.student
    data: dict[str, object] = {"record_book": str(student.record_book), "name": student.name, "group": student.group}
    if not entry.is_listed:
        data["listed"] = False
    if entry.total is not None:
        data["total"] = entry.total
    if entry.total_so_far is not None:
        data["total_so_far"] = entry.total_so_far
    if entry.final is not None:
        data["grade"] = grade_of(entry.final, register.course.term.settings.grading)
    data["assignments"] = {name: _work_json(register, entry, name) for name in entry.works}
    return data


def _work_json(register: Register, entry: Entry, name: str) -> dict[str, object]:
    assessment = entry.works[name]
    data: dict[str, object] = {"status": assessment.status}
    if name in entry.not_due:
        data["due"] = False
    if assessment.score is not None:
        data["score"] = assessment.score
    if assessment.status in ("graded", "needs-review"):
        data |= assessment.standing_json
    if assessment.status == "needs-review":
        data["reason"] = register.course.words.say(assessment.reason)
    return data


def rows_of(register: Register, entries: Sequence[Entry], signed: bool = False) -> list[list[Cell]]:
    """Return the entries under a header.

    Each assignment has three columns: the score or the status, attempts, and days late.
    """
    header: list[object] = [Message("term.column.place"), Message("grading.column.name"), Message("term.column.number")]
    for work in register.works:
        header += [work.name, Message("term.column.attempts"), Message("term.column.days_late")]
    is_over = not any(entry.not_due for entry in entries)
    header += [Message("term.column.total" if is_over else "term.column.total_so_far"), Message("grading.column.grade")]
    header.append(Message("term.column.signature" if signed else "grading.column.group"))
    rows = [header]
    for place, entry in enumerate(entries, 1):
        group = entry.student.group if entry.is_listed else Message("term.people.not_listed")
        rows.append([place, *_cells(register, entry), None if signed else group])
    return [as_cells(register.course.words, row) for row in rows]


def _cells(register: Register, entry: Entry) -> list[object]:
    cells: list[object] = [entry.student.name, str(entry.student.record_book)]
    for name, assessment in entry.works.items():
        mark: object = assessment.score
        if name in entry.not_due:
            mark = Message("term.not_due")
        elif mark is None or assessment.status == "excused":
            mark = Message(f"grading.status.{assessment.status}")
        cells += [mark, assessment.standing.attempts or None, assessment.days_late or None]
    grade = None
    if entry.final is not None:
        grade = grade_text(entry.final, register.course.term.settings.grading)
    return [*cells, entry.total_so_far, grade]


def register_file(register: Register, suffix: str) -> bytes:
    """Return CSV, or a workbook with a page to sign for each group."""
    words = register.course.words
    settings = register.course.settings
    if suffix == "csv":
        return to_csv(rows_of(register, [*register.entries, *register.apart]), words.language)
    sheets = []
    for group, entries in (register.groups or {"": []}).items():
        above = [settings.university, words.text("term.register"), settings.discipline]
        above.append(group and words.text("report.group", text=group))
        below = words.text("term.signed", name=settings.instructor or "_" * 24)
        title = group or words.text("term.register_short")
        sheets.append(Worksheet(title, rows_of(register, entries, True), above=list(filter(None, above)), below=below))
    if register.apart:
        sheets.append(Worksheet(words.text("term.people.apart_title"), rows_of(register, register.apart)))
    return to_xlsx(sheets)
