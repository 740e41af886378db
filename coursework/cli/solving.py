"""The commands for one problem: `variant`, `solve` and `report`; and `table`, for the functions that it needs."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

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
    from coursework.topics.protocol import Result
    from coursework.topics.steps import ListedStep


def _print_rows(task: "Task", words: Words) -> None:
    from coursework.jobs.papers.statement import cell_texts

    for picked in task.picked:
        say(words, Message("cli.picked", how=picked.how, row=picked.row) if picked.row else picked.how, 2)
        say(words, "; ".join(map(words.say, cell_texts(task, picked, words))), 4)


def _task_or_rows(course: "Course", number: str) -> "Task":
    """Return the task. A draft of a rule makes none yet, so the cells that it picks are printed first."""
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


class _Solved(NamedTuple):
    target: str
    task: "Task"
    result: "Result"
    steps: "list[ListedStep] | None"
    """None unless they were asked for."""

    def to_json(self) -> dict[str, object]:
        keys = {"target": self.target, "topic": self.task.topic.name, **self.result.to_json()}
        if self.steps is not None:
            keys["steps"] = [step._asdict() for step in self.steps]
        return keys


def _print_solved(words: Words, solved: _Solved) -> None:
    from coursework.jobs.papers.report import answer_number

    say(words, Message("cli.solved", title=solved.task.topic.title, target=solved.target))
    header = [Message(f"report.answers.{key}") for key in ("name", "value", "unit")]
    rows = []
    for answer in solved.result.answers:
        value = answer_number(answer.value, words, answer.discrete)
        rows.append([answer.name, value, unit(answer.unit), answer.meaning])
    print_table(words, [*header, Message("report.answers.meaning")], rows)
    if solved.steps is not None:
        rows = [[step.name, step.value, unit(step.unit), step.needs] for step in solved.steps]
        print_table(words, [*header, Message("cli.needs")], rows)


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
            working = listed_steps(task.topic, task.problem, chosen, result.answers) if steps else None
        solved.append(_Solved(target, task, result, working))
    # Nothing is printed until all are solved, so a fault leaves no half of an output.
    for one in solved:
        if as_json:
            print_json(one.to_json())
        else:
            _print_solved(course.words, one)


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
    """Write the paper and say where. The status is 1 if it had to be HTML, or one of its checks failed."""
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
