"""The commands for one problem: `variant`, `solve` and `report`; and `table`, for the functions that it needs."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from coursework.cli.options import (
    AssignmentName,
    CourseFile,
    Force,
    Json,
    Language,
    Name,
    OwnRoster,
    TopicName,
    open_course,
)
from coursework.cli.terminal import print_json, print_table, say, warn
from coursework.common.errors import Message, located
from coursework.common.files import safe_name, write_output
from coursework.common.wording import Words, unit

if TYPE_CHECKING:
    from coursework.course.course import Course
    from coursework.course.variants import Task
    from coursework.documents.paper import Paper


def _print_rows(task: "Task", words: Words) -> None:
    from coursework.jobs.papers.statement import cell_texts

    for picked in task.picked:
        say(words, Message("cli.picked", how=picked.how, row=picked.row) if picked.row else picked.how, 2)
        say(words, "; ".join(map(words.say, cell_texts(task, picked, words))), 4)


def _task_or_rows(course: "Course", number: str) -> "Task":
    """A draft of a rule makes no problem yet, but it can show which cells it picks."""
    from coursework.course.record_book import RecordBook
    from coursework.course.variants import Task, UnfilledRule

    try:
        return course.task(number)
    except UnfilledRule:
        picked = course.variants.picks(course.student(RecordBook.parse(number)))
        _print_rows(Task(course.topic, None, picked=picked, rule=course.variants.rule), course.words)
        raise


def variant(
    number: Annotated[str, typer.Argument(help="number", metavar="NUMBER")],
    name: Name = "",
    roster: OwnRoster = None,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    course = open_course(course_file, topic, language, assignment).for_student(number, name, roster)
    task = _task_or_rows(course, number)
    words = course.words
    say(words, task.topic.title)
    if task.record_book:
        say(words, Message("report.record_book", text=task.record_book))
    _print_rows(task, words)
    say(words, Message("cli.task"))
    for line in (*task.topic.describe(task.problem), *task.notes):
        say(words, line, 2)


def solve(
    targets: Annotated[list[str], typer.Argument(help="target", metavar="NUMBER|PROBLEM.toml...")],
    as_json: Json = False,
    method: Annotated[str | None, typer.Option(help="method", metavar="NAME")] = None,
    step: Annotated[str | None, typer.Option(help="step", metavar="METRES")] = None,
    steps: Annotated[bool, typer.Option("--steps", help="steps")] = False,
    name: Name = "",
    roster: OwnRoster = None,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.jobs.papers.marked_method import method_asked
    from coursework.jobs.papers.report import answer_number
    from coursework.tables.units import parse_quantity
    from coursework.topics.steps import listed_steps

    course = open_course(course_file, topic, language, assignment)
    with located("--step"):
        metres = None if step is None else parse_quantity(step, "m")
    solved = []
    for target in targets:
        task = course.for_student(target, name, roster).task(target)
        with located(target):
            chosen = method_asked(course, task, method, metres)
            result = task.topic.solver.solve(task.problem, chosen)
            solved.append(
                (target, task, result, listed_steps(task.topic, task.problem, chosen, result.answers) if steps else [])
            )
    for target, task, result, working in solved:
        if as_json:
            more = {"steps": [row._asdict() for row in working]} if steps else {}
            print_json({"target": target, "topic": task.topic.name, **result.to_json(), **more})
            continue
        say(course.words, Message("cli.solved", title=task.topic.title, target=target))
        header = [Message(f"report.answers.{key}") for key in ("name", "value", "unit", "meaning")]
        rows = [
            [a.name, answer_number(a.value, course.words, a.discrete), unit(a.unit), a.meaning] for a in result.answers
        ]
        print_table(course.words, header, rows)
        if steps:
            rows = [[row.name, row.value, unit(row.unit), row.needs] for row in working]
            print_table(course.words, [*header[:3], Message("cli.needs")], rows)


def report(
    target: Annotated[str, typer.Argument(help="target", metavar="NUMBER|PROBLEM.toml")],
    output: Annotated[Path | None, typer.Option("--output", "-o", help="paper", metavar="FILE")] = None,
    name: Name = "",
    roster: OwnRoster = None,
    group: Annotated[str, typer.Option(help="group", metavar="TEXT", show_default=False)] = "",
    university: Annotated[str | None, typer.Option(help="university", metavar="TEXT")] = None,
    department: Annotated[str | None, typer.Option(help="department", metavar="TEXT")] = None,
    force: Force = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.jobs.papers.report import PAPER_FORMATS, page_format, report_paper

    course = open_course(course_file, topic, language, assignment, university=university, department=department)
    course = course.for_student(target, name, roster)
    task = course.task(target)
    if roster and task.record_book:
        listed = course.student(task.record_book)
        name = listed.name
        group = group or listed.group
    path = output or Path(f"report-{safe_name(str(task.record_book or Path(target).stem))}.pdf")
    page_format(path, PAPER_FORMATS)
    with located(target):
        paper = report_paper(course, task, name, group)
    save(paper, path, force)


def save(paper: "Paper", path: Path, force: bool) -> None:
    from coursework.jobs.papers.report import save_paper

    words = paper.words
    failures = paper.document.failures
    path, trouble = save_paper(paper, path, force=force)
    say(words, str(path))
    if trouble:
        warn(words, Message("cli.saved_html", path=str(path), cause=trouble))
    if failures:
        for message in (Message("report.check.written", path=str(path)), *failures):
            warn(words, message)
    if trouble or failures:
        raise typer.Exit(1)


def table(
    name: Annotated[str | None, typer.Argument(help="table_name", metavar="[NAME]")] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="table_file", metavar="FILE")] = None,
    force: Force = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.jobs.papers.function_tables import table_csv, table_list, table_paper

    course = open_course(course_file, topic, language, assignment)
    path = output or Path(f"{name}.pdf")
    if name is None:
        print_table(course.words, [Message(f"report.answers.{key}") for key in ("table", "meaning")], table_list())
    elif path.suffix.lower() == ".csv":
        write_output(path, table_csv(course.words, name), force=force)
        say(course.words, str(path))
    else:
        save(table_paper(course, name), path, force)
