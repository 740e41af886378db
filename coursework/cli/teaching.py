"""The instructor's commands: `init`, `assign`, `guide`, `audit` and `export moodle`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from coursework.cli.options import AssignmentName, CourseFile, Force, Json, Language, TopicName, open_course, open_term
from coursework.cli.solving import save
from coursework.cli.terminal import ShownProgress, print_json, print_table, report_kept, say, warn
from coursework.common.errors import InputError, Message
from coursework.common.files import write_output
from coursework.common.folders import OutputFolder
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.common.resources import built_in

if TYPE_CHECKING:
    from coursework.course.course import Course
    from coursework.course.record_book import Student
    from coursework.jobs.authoring.audit import Audit

RosterFile = Annotated[Path, typer.Argument(help="roster", metavar="ROSTER")]
_MAX_FAULTS = 20


def _group(course: "Course", path: Path) -> "tuple[list[Student], bool]":
    """Return the roster's students, and whether any row had to be left out."""
    from coursework.course.roster import read_roster
    from coursework.jobs.handout.assign import students_of

    roster = read_roster(path)
    students = students_of(roster)
    for row in roster.bad_rows:
        warn(course.words, row.fault)
    return students, bool(roster.bad_rows)


def init(
    folder: Annotated[Path, typer.Argument(help="new_folder", metavar="DIR")],
    table: Annotated[Path | None, typer.Option("--from-table", help="from_table", metavar="FILE")] = None,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.jobs.authoring.init import init
    from coursework.topics import DEFAULT_TOPIC

    course = open_course(course_file, topic, language, assignment, compare=False, variants="table")
    init(course, folder, table)
    if table:
        rule = str(Path("variants", course.table_folder, "rule.toml"))
        say(course.words, Message("teaching.init.drafted", path=str(folder), rule=rule, title=course.topic.title))
        return
    say(course.words, Message("teaching.init.done", path=str(folder)))
    if course.variants.path.is_relative_to(built_in("variants")):
        book = course.topic.name == DEFAULT_TOPIC
        say(course.words, Message("teaching.init.reconstructed" if book else "teaching.init.invented"))


def assign(
    roster: RosterFile = Path("roster.csv"),
    output: Annotated[Path, typer.Option("--output", "-o", help="handout", metavar="DIR")] = Path("handout"),
    reports: Annotated[bool, typer.Option("--reports", help="reports")] = False,
    suffix: Annotated[str, typer.Option("--format", help="task_format", metavar="pdf|docx")] = "pdf",
    jobs: Annotated[int | None, typer.Option(help="jobs", metavar="N", min=1)] = None,
    reissue: Annotated[bool, typer.Option("--reissue", help="reissue")] = False,
    force: Force = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.course.differences import differences
    from coursework.jobs.handout.assign import assign, same_tasks
    from coursework.term.people import list_name

    choices = ["pdf", "docx"]
    if suffix not in choices:
        raise InputError("errors.choice", value=suffix, choices=choices).at("--format")
    course = open_course(course_file, topic, language, assignment, compare=not reissue)
    folder = OutputFolder(output, force)
    words = course.words
    students, left_out = _group(course, roster)
    outcome = assign(
        open_term(course),
        course,
        students,
        folder,
        reports,
        jobs,
        ShownProgress(words),
        reissue=reissue,
        suffix=suffix,
        list_name=list_name(course, roster),
    )
    warnings = [*outcome.warnings, *same_tasks(course, students)]
    if reissue:  # Otherwise these were given as the course was opened.
        warnings += differences(course)
    for warning in warnings:
        warn(words, warning)
    counts = {name: outcome.counts[name] for name in ("made", "unchanged")}
    say(words, Message("teaching.assign.done", path=str(output), students=len(students), **counts))
    for line in outcome.enrolment:
        say(words, line)
    for trouble in outcome.troubles:
        warn(words, Message("cli.saved_html", path=str(output / "**" / "*.html"), cause=trouble))
    for failure in outcome.failures:
        warn(words, failure)
    report_kept(words, folder)
    # A sheet that someone has filled in is as it should be, and needs no one.
    edited = any(not path.is_relative_to(output / "answer-sheets") for path in folder.kept)
    raise typer.Exit(int(left_out or edited or bool(outcome.troubles or outcome.failures)))


def guide(
    output: Annotated[Path, typer.Option("--output", "-o", help="paper", metavar="FILE")] = Path("guide.pdf"),
    tables: Annotated[list[str] | None, typer.Option("--table", help="guide_table", metavar="NAME")] = None,
    force: Force = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.jobs.handout.guide import guide_paper
    from coursework.jobs.papers.report import PAPER_FORMATS, page_format

    page_format(output, PAPER_FORMATS)
    save(guide_paper(open_course(course_file, topic, language, assignment), tables or None), output, force)


def _save_schemes(course: "Course", path: Path, force: bool, quiet: bool) -> bool:
    """Write the page of schemes, and return whether it had to be saved as HTML instead."""
    from coursework.jobs.papers.report import page_format, save_page
    from coursework.jobs.papers.schemes import schemes_html

    page_format(path)
    path, trouble = save_page(schemes_html(course), path, course.settings.pdf, force=force)
    if trouble:
        warn(course.words, Message("cli.saved_html", path=str(path), cause=trouble))
    elif not quiet:
        say(course.words, str(path))
    return bool(trouble)


def _print_audit(course: "Course", outcome: "Audit") -> None:
    words = course.words
    say(words, course.topic.title)
    say(words, Message("teaching.audit.count", numbers=outcome.tried, problems=len(outcome.problems)))
    for name, values in outcome.figures.items():
        least, whose_least = min(values)
        greatest, whose_greatest = max(values)
        line = Message(
            "teaching.audit.range",
            name=math(name),
            least=to_figures(least, 3),
            first=whose_least,
            greatest=to_figures(greatest, 3),
            second=whose_greatest,
        )
        say(words, line)
    if outcome.flags:
        header = [Message(f"teaching.audit.{name}") for name in ("finding", "numbers", "examples")]
        print_table(words, header, [[flag, len(numbers), numbers[:5]] for flag, numbers in outcome.flags.items()])
    if outcome.neighbours:
        say(words, Message("teaching.neighbours.title"))
        header = [Message(f"teaching.neighbours.{name}") for name in outcome.neighbours[0]._fields]
        print_table(words, header, [list(row) for row in outcome.neighbours])
    if not outcome.faults:
        say(words, Message("teaching.audit.sound"))


def audit(
    as_json: Json = False,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="schemes", metavar="FILE")] = None,
    force: Force = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.jobs.authoring.audit import audit

    course = open_course(course_file, topic, language, assignment)
    words = course.words
    trouble = _save_schemes(course, output, force, as_json) if output else False
    outcome = audit(course, words, ShownProgress(words))
    if as_json:
        print_json(outcome.to_json())
    else:
        _print_audit(course, outcome)
    for cause, numbers in list(outcome.faults.items())[:_MAX_FAULTS]:
        warn(words, Message("teaching.audit.fault", cause=cause, count=len(numbers), examples=numbers[:3]))
    raise typer.Exit(int(bool(outcome.faults) or trouble))


def moodle(
    roster: RosterFile,
    output: Annotated[Path, typer.Option("--output", "-o", help="bank", metavar="FILE")],
    worksheet: Annotated[
        Path | None, typer.Option("--moodle-worksheet", help="tasks_worksheet", metavar="FILE")
    ] = None,
    tasks: Annotated[bool, typer.Option("--tasks", help="moodle_tasks")] = False,
    force: Force = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.grading.marker import Marker
    from coursework.jobs.handout.assign import same_tasks
    from coursework.jobs.moodle.bank import question_bank
    from coursework.jobs.moodle.tasks import export_tasks
    from coursework.jobs.moodle.worksheet import read_worksheet

    if tasks != bool(worksheet):
        raise InputError("teaching.moodle.together")
    if tasks and output.suffix.lower() != ".zip":
        raise InputError("errors.suffix", choices=[".zip"]).at(str(output))
    course = open_course(course_file, topic, language, assignment)
    students, left_out = _group(course, roster)
    course = course.knowing(students)
    for warning in same_tasks(course, students):
        warn(course.words, warning)
    progress = ShownProgress(course.words)
    troubles = []
    if worksheet:
        troubles = export_tasks(open_term(course), course, students, read_worksheet(worksheet), output, force, progress)
    else:
        write_output(output, question_bank(Marker(course), students, progress), force=force)
    for trouble in troubles:
        warn(course.words, trouble)
    say(course.words, str(output))
    raise typer.Exit(int(left_out or bool(troubles)))
