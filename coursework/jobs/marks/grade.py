"""Grading a batch of files from disk."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from coursework.common.errors import InputError, Message
from coursework.common.progress import Progress, silent
from coursework.course.course import Course
from coursework.course.roster import read_roster
from coursework.grading.marker import Marker
from coursework.term.batch import Batch, read_given
from coursework.term.intake.files import list_paths
from coursework.term.standing.assessment import Assessment
from coursework.term.term import Marks, Term


@dataclass(frozen=True)
class Request:
    paths: Sequence[Path]
    roster: Path | None = None
    corrections: Sequence[Path] = ()
    output: Path | None = None
    worksheet: Path | None = None
    moodle_times: Mapping[str, datetime] | None = None
    """When each participant last changed their submission, as that worksheet has it."""


def grade_paths(term: Term, marker: Marker, request: Request, progress: Progress = silent) -> Marks:
    work = marker.course
    roster = read_roster(request.roster) if request.roster else None
    corrections = [read_given(path) for path in request.corrections]
    if request.output:
        term.inboxes.watch(request.output, work.name)
    others = [other.submissions for other in work.works if other.name != work.name]
    skip = [request.roster, request.worksheet, *request.corrections, *term.own_files, *others]
    files = list_paths(request.paths, filter(None, skip))
    if not files and not roster:
        raise InputError("grading.fault.no_files").at(*map(str, request.paths[:3]))
    batch = Batch(files, corrections, request.output, makes_gradebook=bool(request.output))
    return term.marks(marker, batch=batch, roster=roster, moodle_times=request.moodle_times, progress=progress)


def check_file(marker: Marker, path: Path) -> list[Assessment]:
    """Mark the answers alone, with none of the term's rules or decisions."""
    files = list_paths([path])
    if not files:
        raise InputError("grading.fault.no_files").at(str(path))
    return Term.empty(marker.course).marks(marker, batch=Batch(files, answers_alone=True)).assessments


def account(marks: Marks) -> list[Message]:
    """Say which tables of decisions were used, whose decisions had no use in this run, and what else there is to tell."""
    lines = []
    if tables := list(dict.fromkeys(decision.inbox for decision in marks.decisions if decision.inbox)):
        lines.append(Message("grading.decision.used", files=tables))
    if marks.absent:
        lines.append(Message("grading.decision.absent", numbers=marks.absent))
    if late := [one.student for one in marks.assessments if one.is_late_by_file_time]:
        lines.append(Message("term.time.in_batch", count=len(late), students=late[:3]))
    return [*lines, *marks.notes, *marks.faults]


def work_holding(course_file: Path | None, paths: Sequence[Path]) -> str | None:
    """Return the assignment in whose folder of submissions all of these lie."""
    for work in Course.load(course_file).works:
        if work.assignment and all(path.resolve().is_relative_to(work.submissions.resolve()) for path in paths):
            return work.name
    return None
