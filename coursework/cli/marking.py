"""The commands for answer sheets: `check` and `grade`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from coursework.cli.options import (
    AssignmentName,
    CourseFile,
    Force,
    Json,
    Language,
    TopicName,
    course_path,
    open_course,
)
from coursework.cli.terminal import ShownProgress, print_json, print_table, report_kept, say, warn
from coursework.common.errors import InputError, Message
from coursework.common.folders import OutputFolder

if TYPE_CHECKING:
    from coursework.course.course import Course
    from coursework.grading.gradebook import Record
    from coursework.grading.marker import Marker


ProblemFile = Annotated[Path | None, typer.Option("--problem", help="problem", metavar="FILE")]


def _marker(course: "Course", problem: Path | None) -> "Marker":
    from coursework.grading.marker import Marker

    return Marker(course.with_problem(problem) if problem else course)


def _print_sheet(marker: "Marker", record: "Record", expected: bool) -> None:
    from coursework.jobs.marks.feedback import advice, item_notes, item_table, score_line, wrong_line

    words = marker.course.words
    say(words, Message("report.record_book", text=record.student.record_book))
    if record.marked:
        print_table(words, *item_table(record.marked.items, words, expected))
        for line in (
            *item_notes(record.marked),
            *record.remarks,
            *advice(record.marked),
            *wrong_line(marker, record.marked, words, expected),
        ):
            say(words, line)
    if record.score is not None:
        say(words, score_line(record.score, marker.rules))


def _print_class(marker: "Marker", records: "list[Record]") -> None:
    from coursework.jobs.marks.feedback import grade_text
    from coursework.jobs.marks.summary import cause_name, status_line

    rows = [
        [
            record.student.record_book or "–",
            record.student.name,
            Message(f"grading.status.{record.status}"),
            *(["", ""] if record.score is None else [float(record.score), grade_text(record.score, marker.rules)]),
            [cause_name(finding.cause, marker) for finding in (record.marked.findings if record.marked else ())],
        ]
        for record in records
    ]
    header = [
        Message(f"grading.column.{name}") for name in ("record_book", "name", "status", "score", "grade", "causes")
    ]
    print_table(marker.course.words, header, rows)
    say(marker.course.words, status_line(records))


def _warn_of(marker: "Marker", records: "list[Record]") -> bool:
    from coursework.jobs.marks.statistics import seems_another_course

    if seems_another_course(records):
        warn(marker.course.words, Message("grading.all_low"))
    for record in records:
        for fault in [record.reason] if record.status == "needs-review" else record.warnings:
            warn(marker.course.words, fault)
    return any(record.needs_a_person for record in records)


def check(
    file: Annotated[Path, typer.Argument(help="sheet", metavar="FILE")],
    as_json: Json = False,
    problem: ProblemFile = None,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.jobs.marks.grade import grade_paths

    marker = _marker(open_course(course_file, topic, language, assignment), problem)
    records = grade_paths(marker, [file], self_check=True)
    if not any(record.marked for record in records):
        raise InputError("grading.text", text=records[0].reason)
    for record in records:
        if as_json:
            print_json(record.to_json(marker.rules, marker.course.words, expected=False))
        elif record.marked:
            _print_sheet(marker, record, expected=False)
    raise typer.Exit(int(_warn_of(marker, records)))


def grade(
    paths: Annotated[list[Path], typer.Argument(help="submissions", metavar="PATH")],
    roster: Annotated[Path | None, typer.Option(help="roster", metavar="ROSTER")] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="marks", metavar="DIR")] = None,
    as_json: Json = False,
    problem: ProblemFile = None,
    corrections: Annotated[list[Path] | None, typer.Option(help="corrections", metavar="FILE")] = None,
    pdf: Annotated[bool, typer.Option("--pdf", help="pdf")] = False,
    worksheet: Annotated[Path | None, typer.Option("--moodle-worksheet", help="worksheet", metavar="FILE")] = None,
    force: Force = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.jobs.course_corrections import account, gather, keep
    from coursework.jobs.marks.grade import grade_paths, save_marks, work_holding
    from coursework.jobs.moodle.worksheet import read_worksheet

    assignment = assignment or (None if topic else work_holding(course_path(course_file), paths))
    marker = _marker(open_course(course_file, topic, language, assignment), problem)
    words, progress = marker.course.words, ShownProgress(marker.course.words)
    output = output or (Path("marks") if pdf or worksheet else None)
    folder = OutputFolder(output, force) if output else None
    moodle = read_worksheet(worksheet) if worksheet else None
    if pdf:
        from coursework.documents.pdf.printing import require_engine

        require_engine()
    found = gather(marker, output, corrections or ())
    records = grade_paths(marker, paths, roster, found, progress, [worksheet])
    for line in (*account(found.rows, records), *found.unused, *keep(found, records, output, words.language)):
        warn(words, line)
    if moodle:
        moodle.fill(marker, records)
    if folder:
        with folder:
            save_marks(marker, records, folder, pdf, progress)
            for name, data in moodle.files(marker, pdf) if moodle else ():
                folder.write(name, data)
    if as_json:
        for record in records:
            print_json(record.to_json(marker.rules, words))
    elif len(records) == 1 and records[0].marked:
        _print_sheet(marker, records[0], expected=True)
    else:
        _print_class(marker, records)
    troubles = [_warn_of(marker, records), report_kept(words, folder)]
    raise typer.Exit(int(any(troubles)))
