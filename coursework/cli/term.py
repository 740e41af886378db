"""The commands for a whole term."""

from pathlib import Path
from typing import Annotated

import typer

from coursework.cli.options import AssignmentName, CourseFile, Force, Json, Language, TopicName, open_course
from coursework.cli.solving import save
from coursework.cli.terminal import ShownProgress, print_json, print_table, say, warn
from coursework.common.errors import InputError, Message
from coursework.common.files import safe_name, write_output


def register(
    roster: Annotated[Path | None, typer.Option(help="term_roster", metavar="ROSTER")] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="register_file", metavar="FILE")] = None,
    as_json: Json = False,
    force: Force = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.jobs.marks.register import entry_json, register_file, register_of, rows_of

    if output and output.suffix.lower() not in (choices := [".xlsx", ".csv"]):
        raise InputError("errors.suffix", choices=choices).at(str(output))
    course = open_course(course_file, topic, language, assignment, whole_term=True)
    words, found = course.words, register_of(course, roster, ShownProgress(course.words), only=bool(assignment))
    if output:
        write_output(output, register_file(found, output.suffix.lower()[1:]), force=force)
    if as_json:
        for entry in found.entries:
            print_json(entry_json(found, entry))
    elif output:
        say(words, str(output))
    else:
        header, *rows = rows_of(found, found.entries)
        print_table(words, header, [["" if cell is None else cell for cell in row] for row in rows])
    for question in found.questions:
        warn(words, question)
    raise typer.Exit(int(bool(found.questions)))


def revoke(
    number: Annotated[str, typer.Argument(help="number", metavar="NUMBER")],
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.course.links import address_of, give_links, read_links
    from coursework.course.record_book import RecordBook

    course, wanted = open_course(course_file, topic, language, assignment, whole_term=True), RecordBook.parse(number)
    holders = [student for student in read_links(course).values() if student.record_book == wanted]
    if not holders:
        raise InputError("term.link.none", number=wanted)
    for key in give_links(course, holders, revoke=True).values():
        say(course.words, Message("term.link.revoked", address=address_of(course, key)))


def defence(
    number: Annotated[str, typer.Argument(help="number", metavar="NUMBER")],
    output: Annotated[Path | None, typer.Option("--output", "-o", help="paper", metavar="FILE")] = None,
    as_json: Json = False,
    force: Force = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.course.record_book import RecordBook
    from coursework.grading.marker import Marker
    from coursework.jobs.marks.defence import defence_paper, questions_for, record_of
    from coursework.jobs.papers.report import save_paper

    marker, wanted = Marker(open_course(course_file, topic, language, assignment)), RecordBook.parse(number)
    words, task, record = marker.course.words, marker.course.task(wanted), record_of(marker, wanted)
    questions = questions_for(marker, task, record.marked)
    paper = defence_paper(marker, record, task, questions)
    if not as_json:
        save(paper, output or Path(f"defence-{safe_name(wanted.text)}.pdf"), force)
        return
    if output:
        save_paper(paper, output, force=force)
    asked = [{"kind": q.kind, "question": words.say(q.text), "answer": words.say(q.answer)} for q in questions]
    print_json({"record_book": wanted.text, "questions": asked})
