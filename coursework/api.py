"""The commands as functions, for scripts and notebooks. They give what `--json` prints, and raise InputError."""

import warnings
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from coursework.course.course import Course, Target
from coursework.course.differences import differences
from coursework.course.variants import Task

PathName = str | PathLike[str]


def _warn_of_edits(course: Course, depth: int = 3) -> None:
    for line in differences(course):
        warnings.warn(course.words.say(line), stacklevel=depth)


def _task(course: Course, target: Target | Mapping[str, Any], name: str, roster: PathName | None) -> Task:
    if isinstance(target, Mapping):
        return course.read_problem(dict(target))
    _warn_of_edits(course, 4)
    return course.for_student(target, name, roster).task(target)


def solve(
    target: Target | Mapping[str, Any],
    *,
    method: str | None = None,
    step: float | None = None,
    course: PathName | None = None,
    topic: str | None = None,
    steps: bool = False,
    name: str = "",
    roster: PathName | None = None,
    assignment: str | None = None,
) -> dict[str, Any]:
    """Solve a record-book number, a problem file, or a dict with a problem file's keys."""
    from coursework.jobs.papers.marked_method import method_asked
    from coursework.topics.steps import listed_steps

    opened = Course.load(course, assignment, topic=topic)
    task = _task(opened, target, name, roster)
    chosen = method_asked(opened, task, method, step)
    result = task.topic.solver.solve(task.problem, chosen)
    solved: dict[str, Any] = {"topic": task.topic.name, **result.to_json()}
    if steps:
        solved["steps"] = [row._asdict() for row in listed_steps(task.topic, task.problem, chosen, result.answers)]
    return solved


def report(
    target: Target | Mapping[str, Any],
    output: PathName,
    *,
    name: str = "",
    group: str = "",
    course: PathName | None = None,
    topic: str | None = None,
    lang: str | None = None,
    force: bool = False,
    roster: PathName | None = None,
    assignment: str | None = None,
) -> Path:
    """Write the worked solution as `.pdf`, `.docx` or `.html`. Returns the file written: HTML where nothing can make a PDF."""
    from coursework.jobs.papers.report import report_paper, save_paper

    opened = Course.load(course, assignment, topic=topic, language=lang)
    paper = report_paper(opened, _task(opened, target, name, roster), name, group)
    return save_paper(paper, Path(output), force=force)[0]


def grade(
    paths: PathName | Iterable[PathName],
    *,
    roster: PathName | None = None,
    course: PathName | None = None,
    topic: str | None = None,
    lang: str | None = None,
    corrections: PathName | None = None,
    assignment: str | None = None,
) -> list[dict[str, Any]]:
    """Mark the sheets in these files, folders or ZIP archives. `corrections` adds to the course's. Nothing is written."""
    from coursework.grading.marker import Marker
    from coursework.jobs.marks.grade import Request, grade_paths, work_holding
    from coursework.term.term import Term

    listed = [Path(paths)] if isinstance(paths, str | PathLike) else list(map(Path, paths))
    if course and not assignment and not topic:
        assignment = work_holding(Path(course), listed)
    marker = Marker(Course.load(course, assignment, topic=topic, language=lang))
    _warn_of_edits(marker.course)
    request = Request(listed, Path(roster) if roster else None, [Path(corrections)] if corrections else [])
    marks = grade_paths(Term.open(marker.course, writes=False), marker, request)
    words = marker.course.words
    for line in (*marks.notes, *marks.faults):
        warnings.warn(words.say(line), stacklevel=2)
    return [assessment.to_json(marker.rules, words) for assessment in marks.assessments]
