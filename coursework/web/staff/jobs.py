"""What the staff's two forms start: grading a class, and making its assignments."""

import tempfile
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from coursework.common.errors import InputError, Message, located
from coursework.common.files import safe_name
from coursework.common.folders import MANIFEST, OutputFolder
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.course.differences import differences
from coursework.course.record_book import Student
from coursework.course.roster import Roster, parse_roster
from coursework.grading.marker import Marker
from coursework.jobs.handout.assign import assign, make, same_tasks, students_of
from coursework.jobs.marks.files import mark_files
from coursework.jobs.marks.grade import account
from coursework.tables.reading import Table, parse_tables
from coursework.tables.writing import to_zip
from coursework.term.batch import Batch, Given, given_table
from coursework.term.term import Term
from coursework.term.uploads import preview_of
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


def _uploaded(form: Form, words: Words) -> list[Given]:
    """One may have the same name as the course's own file."""
    uploads = form.files.get("corrections", ())
    return [given_table(words.say(Message("web.staff.uploaded", name=one.name)), one.read()) for one in uploads]


def _groups(students: Iterable[Student]) -> list[str]:
    return sorted({student.group for student in students} - {""})


def grading(term: Term, marker: Marker, form: Form) -> Work:
    """Faults of the form are raised here, before the job starts."""
    roster = _roster(form)
    corrections = _uploaded(form, marker.course.words)
    if not form.files.get("submissions"):
        raise InputError("web.staff.no_submissions")

    def work(job: Job) -> None:
        job.groups = _groups(roster.students.values() if roster else ())
        uploads = sort_uploads(form, marker.vocabulary, job.progress)
        job.troubles = uploads.troubles
        batch = Batch(uploads.files, corrections, makes_gradebook=True, passed_over=uploads.passed_over)
        # With no course there is no record to keep, and each batch reads the corrections in the current folder anew.
        own = term if marker.course.folder else Term.open(marker.course)
        marks = own.marks(marker, batch=batch, roster=roster, progress=job.progress)
        assessments = marks.assessments
        if len(assessments) > 2 * MAX_STUDENTS:
            raise InputError("web.staff.too_many", limit=MAX_STUDENTS)
        files = dict(mark_files(marker, assessments, progress=job.progress))
        job.groups = _groups(assessment.student for assessment in assessments)
        job.notes = [*uploads.notes, *account(marks), *differences(marker.course)]
        job.files = {"marks.zip": to_zip(files.items())}
        job.files |= {name: files[name] for name in ("gradebook.xlsx", "gradebook.csv")}
        job.assessments = assessments
        if marker.course.assignment:
            job.notes = uploads.notes
            job.preview = preview_of(term, marker, uploads.to_keep, job.progress)

    return work


def assigning(term: Term, course: Course, printer: Printer, served: str, form: Form) -> Work:
    roster = _roster(form)
    reports = "reports" in form.fields
    if not roster:
        raise InputError("web.staff.no_roster")
    students = students_of(roster)
    list_name = safe_name(form.files["roster"][0].name, 200)

    def work(job: Job) -> None:
        job.groups = _groups(students)
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
            folder = Path(name)
            run = partial(printer.run_all, make)
            outcome = assign(
                term,
                course,
                students,
                OutputFolder(folder),
                reports,
                progress=job.progress,
                run=run,
                list_name=list_name,
                served=served,
            )
            made = (path for path in sorted(folder.rglob("*")) if path.is_file() and path.name != MANIFEST)
            job.files = {"assignments.zip": to_zip((p.relative_to(folder).as_posix(), p.read_bytes()) for p in made)}
        job.notes = [Message("web.job.assigned", count=len(students)), *(row.fault for row in roster.bad_rows)]
        if course.assignment:
            job.notes += outcome.enrolment or [Message("term.people.unchanged")]
        job.notes += [*same_tasks(course, students), *outcome.troubles, *outcome.warnings, *differences(course)]

    return work
