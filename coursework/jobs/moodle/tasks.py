"""Each student's task sheet and blank, as the ZIP that Moodle takes as an assignment's feedback files."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from coursework.common.errors import InputError, Message
from coursework.common.files import write_output
from coursework.common.progress import Progress, silent
from coursework.course.course import Course
from coursework.course.record_book import Student, parsed_or_none
from coursework.course.settings import LOCAL_ADDRESS
from coursework.jobs.handout.assign import Order, make
from coursework.jobs.handout.handouts import answers_of, sheet_file, sheet_rows
from coursework.jobs.moodle.worksheet import Worksheet
from coursework.jobs.workers import in_parallel
from coursework.tables.writing import to_zip
from coursework.term.issuing import HandOut, addresses, handing_out
from coursework.term.standing.assessment import Assessment
from coursework.term.term import Term


def _row(worksheet: Worksheet, student: Student) -> int | None:
    """Return the index of the student's row, if the worksheet has one that is surely theirs."""
    index = worksheet.row_of(Assessment(student))
    if index is None or not worksheet.participant(index):
        return None
    if student.email and worksheet.cell(index, "email").lower() == student.email.lower():
        return index
    # A namesake with another ID number must not get this student's task and link.
    if parsed_or_none(worksheet.cell(index, "number")) in (None, student.record_book):
        return index
    return None


def _files(
    term: Term, hand_out: HandOut, folders: dict[Student, str], progress: Progress
) -> tuple[dict[str, bytes], set[Message]]:
    """Return the ZIP's files by their paths, and why any pages are HTML and not PDF."""
    course = hand_out.course
    is_served = course.settings.web.address != LOCAL_ADDRESS
    links = addresses(term, course, list(folders)) if is_served else {}
    files = {}
    for student, folder in folders.items():
        number = str(student.record_book)
        rows = sheet_rows(course.words, number, answers_of(course, course.task(number)), topic=course.label)
        files[f"{folder}/answers.xlsx"] = sheet_file(course.words, rows, "xlsx")
    orders = [
        Order(hand_out.of(student), student, f"tasks/{folder}/task.pdf", None, links.get(student, ""))
        for student, folder in folders.items()
    ]
    troubles = set()
    for page in progress(in_parallel(make, orders), len(orders), Message("teaching.assign.progress")):
        assert page.data
        files[page.name.removeprefix("tasks/")] = page.data
        if page.trouble:
            troubles.add(page.trouble)
    return files, troubles


def export_tasks(
    term: Term,
    course: Course,
    students: Sequence[Student],
    worksheet: Worksheet,
    output: Path,
    force: bool = False,
    progress: Progress = silent,
) -> list[Message]:
    """Write the ZIP, and return what needs a person: above all, who goes without a task."""
    file = str(worksheet.path)
    rows = {student: _row(worksheet, student) for student in students}
    claims = Counter(rows.values())
    folders = {}
    warnings = []
    for student in students:
        row = rows[student]
        if row is not None and claims[row] == 1:
            folders[student] = worksheet.folder(row)
        else:
            warnings.append(Message("teaching.moodle.no_row", student=student, file=file))
    if not folders:
        raise InputError("teaching.moodle.nobody").at(file)
    for index in range(1, len(worksheet.rows)):
        if index not in claims and worksheet.participant(index):
            name = worksheet.cell(index, "name") or worksheet.cell(index, "id")
            warnings.append(Message("teaching.moodle.no_task", name=name, file=file))
    with handing_out(term, course, list(folders)) as hand_out:
        files, troubles = _files(term, hand_out, folders, progress)
        write_output(output, to_zip(sorted(files.items())), force=force)
    warnings += hand_out.warnings
    warnings += [Message("cli.saved_html", path=str(output), cause=cause) for cause in troubles]
    return warnings
