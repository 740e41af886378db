"""The commands that change or keep a term's record: `revoke`, `withdraw`, `waive`, `rename` and `backup`."""

from pathlib import Path
from typing import Annotated

import typer

from coursework.cli.options import (
    AssignmentName,
    Author,
    CourseFile,
    Force,
    Language,
    Number,
    TopicName,
    open_own_course,
    open_term,
)
from coursework.cli.terminal import ShownProgress, say
from coursework.common.errors import InputError, Message


def revoke(
    number: Number,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.course.record_book import RecordBook
    from coursework.term import links

    course = open_own_course(course_file, topic, language, assignment)
    wanted = RecordBook.parse(number)
    term = open_term(course)
    if not links.key_of(term.record, wanted):
        raise InputError("term.link.none", number=wanted)
    term.require_writable()
    say(course.words, Message("term.link.revoked", address=links.address_of(course, links.revoke(term.record, wanted))))


def withdraw(
    decision: Annotated[int, typer.Argument(help="decision", metavar="N", min=1, max=10**9)],
    author: Author = "",
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.grading.marker import Marker
    from coursework.term import deciding
    from coursework.term.history import what_it_says

    course = open_own_course(course_file, topic, language, assignment)
    term = open_term(course)
    [withdrawn] = deciding.withdraw(term, [Marker(work) for work in course.works], [decision], author)
    says = what_it_says(withdrawn, course)
    say(course.words, Message("term.decision.withdrawn", id=decision, number=withdrawn.number, says=says))
    if withdrawn.inbox:
        say(course.words, Message("term.decision.row_idle", place=withdrawn.place, id=decision))


def waive(
    author: Author = "",
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.grading.marker import Marker
    from coursework.term.deciding import waive_file_times

    course = open_own_course(course_file, topic, language, assignment)
    term = open_term(course)
    for work in [course] if assignment else course.works:
        marker = Marker(work)
        assessments = term.marks(marker, progress=ShownProgress(course.words)).assessments
        numbers = [decision.number for decision in waive_file_times(term, marker, assessments, author)]
        key = "term.time.waived" if numbers else "term.time.none_late"
        say(course.words, Message(key, work=work.name, numbers=numbers))


def rename(
    old: Annotated[str, typer.Argument(help="old_name", metavar="OLD")],
    new: Annotated[str, typer.Argument(help="new_name", metavar="NEW")],
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.course.record_book import RecordBook, parsed_or_none
    from coursework.term.rename import is_work, rename_student, rename_work

    course = open_own_course(course_file, topic, language, assignment)
    term = open_term(course)
    if is_work(term, old):
        rename_work(term, old, new)
        say(course.words, Message("term.rename.work", old=old, new=new))
    elif number := parsed_or_none(old):
        rename_student(term, number, RecordBook.parse(new))
        say(course.words, Message("term.rename.student", old=old, new=new))
    else:
        raise InputError("term.rename.unknown", name=old)


def backup(
    output: Annotated[Path, typer.Option("--output", "-o", help="backup_file", metavar="FILE")],
    force: Force = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.term.backup import back_up

    if output.suffix.lower() != ".zip":
        raise InputError("errors.suffix", choices=[".zip"]).at(str(output))
    course = open_own_course(course_file, topic, language, assignment)
    term = open_term(course)
    if term.read_only:
        term.take_in()  # A ZIP does not keep files' times exactly, and opening such a course does not record them.
    count = back_up(term, output, force, ShownProgress(course.words))
    say(course.words, Message("term.backup.done", path=str(output), count=count))
