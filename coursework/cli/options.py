"""The options that follow any command. Each `help` is a key of the wording file `cli`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from coursework.cli.terminal import warn
from coursework.common.errors import InputError, Message
from coursework.common.overrides import wording_faults

if TYPE_CHECKING:
    from coursework.course.course import Course
    from coursework.term.term import Term

CourseFile = Annotated[Path | None, typer.Option("--course", help="course", metavar="FILE")]
TopicName = Annotated[str | None, typer.Option("--topic", help="topic", metavar="NAME")]
Language = Annotated[str | None, typer.Option("--lang", help="lang", metavar="ru|en")]
AssignmentName = Annotated[str | None, typer.Option("--assignment", help="assignment", metavar="NAME")]
Json = Annotated[bool, typer.Option("--json", help="json")]
Force = Annotated[bool, typer.Option("--force", help="force")]
Name = Annotated[str, typer.Option("--name", help="name", metavar="TEXT", show_default=False)]
OwnRoster = Annotated[Path | None, typer.Option("--roster", help="own_roster", metavar="ROSTER")]
Number = Annotated[str, typer.Argument(help="number", metavar="NUMBER")]
Author = Annotated[str, typer.Option("--author", help="author", metavar="TEXT", show_default=False)]
COURSE_FILE = Path("course.toml")


def course_path(given: Path | None) -> Path | None:
    return given or (COURSE_FILE if COURSE_FILE.is_file() else None)


def open_course(
    path: Path | None,
    topic: str | None,
    language: str | None,
    assignment: str | None,
    *,
    compare: bool = True,
    whole_term: bool = False,
    **more: str | None,
) -> "Course":
    """Return the course, and warn of its faults. If `compare`, also of a table that has changed since `assign`."""
    from coursework.course.causes import unknown_causes
    from coursework.course.course import Course
    from coursework.course.differences import differences

    course = Course.load(course_path(path), assignment, topic=topic, language=language, **more)
    others = [work.name for work in course.works if work.name != course.name]
    if others and not (assignment or topic or whole_term):
        warn(course.words, Message("term.first", name=course.name, others=others))
    if course.folder:
        for fault in [*wording_faults(course.folder), *unknown_causes(course)]:
            warn(course.words, Message("cli.warning", cause=fault))
    if compare:
        for warning in differences(course):
            warn(course.words, warning)
    return course


def open_own_course(
    path: Path | None, topic: str | None, language: str | None, assignment: str | None, compare: bool = False
) -> "Course":
    """Return the course for a command on the record. The built-in one has none, and is refused."""
    course = open_course(path, topic, language, assignment, compare=compare, whole_term=True)
    if not course.folder:
        raise InputError("term.no_course")
    return course


def open_term(course: "Course") -> "Term":
    from coursework.term.term import Term

    term = Term.open(course)
    warn_if_read_only(course, term)
    return term


def warn_if_read_only(course: "Course", term: "Term") -> None:
    """Warn that nothing which this run sees will be recorded."""
    if term.read_only:
        warn(course.words, Message("term.read_only", cause=term.read_only.message))
