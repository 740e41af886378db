"""What the staff's two forms start: grading a class, and making its assignments."""

import tempfile
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path

from coursework.common.errors import InputError, Message, located
from coursework.common.folders import MANIFEST, OutputFolder
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.course.record_book import Student
from coursework.course.roster import Roster, parse_roster
from coursework.grading.corrections import Correction, Origin, parse_corrections
from coursework.grading.gradebook import grade_class
from coursework.grading.marker import Marker
from coursework.jobs.course_corrections import account, gather, keep
from coursework.jobs.handout.assign import assign, make, same_tasks, students_of
from coursework.jobs.issuing import differences
from coursework.jobs.marks.files import mark_files
from coursework.tables.reading import Table, parse_tables
from coursework.tables.writing import to_zip
from coursework.web.background import Job
from coursework.web.forms import Form, Upload
from coursework.web.printer import Printer
from coursework.web.staff.sorting import sort_uploads

MAX_STUDENTS = 2000
Work = Callable[[Job], None]


def _tables(upload: Upload) -> list[Table]:
    with located(upload.name):
        return parse_tables(upload.read())


def _roster(form: Form) -> Roster | None:
    upload = form.file("roster")
    if not upload:
        return None
    roster = parse_roster(_tables(upload), upload.name)
    if len(roster.students) > MAX_STUDENTS:
        raise InputError("web.staff.too_many", limit=MAX_STUDENTS).at(upload.name)
    return roster


def _uploaded(form: Form, words: Words) -> list[Correction]:
    rows = []
    for upload in form.files.get("corrections", ()):
        # It may have the same name as the course's own file.
        origin = Origin(words.say(Message("web.staff.uploaded", name=upload.name)))
        rows += parse_corrections(_tables(upload)[0], origin)
    return rows


def _groups(students: Iterable[Student]) -> list[str]:
    return sorted({student.group for student in students} - {""})


def grading(marker: Marker, form: Form) -> Work:
    """Faults of the form are raised here, before the job starts."""
    roster, found, uploads = _roster(form), gather(marker, gradebook=True), form.files.get("submissions")
    # An upload's time is unknown or by another computer's clock, so it cannot show a sheet to be newer than a row.
    corrections = [replace(row, origin=replace(row.origin, saved=None)) for row in found.rows] + _uploaded(
        form, marker.course.words
    )
    language = marker.course.words.language
    if not uploads:
        raise InputError("web.staff.no_submissions")

    def work(job: Job) -> None:
        job.groups = _groups(roster.students.values() if roster else ())
        sources, passed_over, job.troubles = sort_uploads(form, marker.vocabulary, job.progress)
        records = grade_class(marker, sources, roster, corrections, job.progress, found.ties)
        if len(records) > 2 * MAX_STUDENTS:
            raise InputError("web.staff.too_many", limit=MAX_STUDENTS)
        files = dict(mark_files(marker, records, progress=job.progress))
        job.groups = _groups(record.student for record in records)
        job.notes = [*passed_over, *account(corrections, records), *found.unused, *keep(found, records, None, language)]
        job.notes += differences(marker.course)
        job.files = {"marks.zip": to_zip(files.items())}
        job.files |= {name: files[name] for name in ("gradebook.xlsx", "gradebook.csv")}
        job.records = records

    return work


def assigning(course: Course, printer: Printer, form: Form) -> Work:
    roster, reports = _roster(form), "reports" in form.fields
    if not roster:
        raise InputError("web.staff.no_roster")
    students = students_of(roster)

    def work(job: Job) -> None:
        job.groups = _groups(students)
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
            folder, run = Path(name), partial(printer.run_all, make)
            outcome = assign(course, students, OutputFolder(folder), reports, progress=job.progress, run=run)
            made = (path for path in sorted(folder.rglob("*")) if path.is_file() and path.name != MANIFEST)
            job.files = {"assignments.zip": to_zip((p.relative_to(folder).as_posix(), p.read_bytes()) for p in made)}
        job.notes = [Message("web.job.assigned", count=len(students)), *(row.fault for row in roster.bad_rows)]
        job.notes += [*same_tasks(course, students), *outcome.troubles, *outcome.warnings, *differences(course)]

    return work
