"""Grading from files on disk, and saving the marks."""

from collections.abc import Sequence
from pathlib import Path

from coursework.common.errors import InputError
from coursework.common.folders import OutputFolder
from coursework.common.progress import Progress, silent
from coursework.course.course import Course
from coursework.course.roster import read_roster
from coursework.grading.gradebook import Record, grade_class
from coursework.grading.marker import Marker
from coursework.jobs.course_corrections import Gathered
from coursework.tables.sources import from_paths


def grade_paths(
    marker: Marker,
    paths: Sequence[Path],
    roster: Path | None = None,
    corrections: Gathered | None = None,
    progress: Progress = silent,
    skip: Sequence[Path | None] = (),
    self_check: bool = False,
) -> list[Record]:
    listed = read_roster(roster) if roster else None
    rows, ties, own = (corrections.rows, corrections.ties, corrections.paths) if corrections else ([], {}, [])
    course = marker.course
    others = [work.submissions for work in course.works if work.name != course.name and not self_check]
    sources = from_paths(paths, filter(None, [roster, course.path, course.record_file, *own, *others, *skip]))
    if not sources and not listed:
        raise InputError("grading.fault.no_files").at(*map(str, paths[:3]))
    return grade_class(marker, sources, listed, rows, progress, ties, self_check)


def work_holding(course_file: Path | None, paths: Sequence[Path]) -> str | None:
    """The assignment in whose folder of submissions all of these lie."""
    for work in Course.load(course_file).works:
        if work.assignment and all(path.resolve().is_relative_to(work.submissions.resolve()) for path in paths):
            return work.name
    return None


def save_marks(
    marker: Marker, records: Sequence[Record], folder: OutputFolder, pdf: bool = False, progress: Progress = silent
) -> None:
    from coursework.jobs.marks.files import write_marks

    write_marks(marker, records, folder, pdf, progress)
