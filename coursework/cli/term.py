"""The commands that show a term: `register`, `history` and `defence`."""

from pathlib import Path
from typing import Annotated

import typer

from coursework.cli.options import (
    AssignmentName,
    CourseFile,
    Force,
    Json,
    Language,
    Number,
    TopicName,
    open_course,
    open_own_course,
    open_term,
)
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
    from coursework.course.roster import read_roster
    from coursework.grading.marker import Marker
    from coursework.jobs.marks.register import entry_json, register_file, rows_of
    from coursework.term.register import register_of

    choices = [".xlsx", ".csv"]
    if output and output.suffix.lower() not in choices:
        raise InputError("errors.suffix", choices=choices).at(str(output))
    course = open_course(course_file, topic, language, assignment, whole_term=True)
    words = course.words
    listed = read_roster(roster) if roster else None
    works = [course] if assignment else course.works
    markers = [Marker(work) for work in works]
    register = register_of(open_term(course), markers, listed, ShownProgress(words))
    entries = [*register.entries, *register.apart]
    if output:
        write_output(output, register_file(register, output.suffix.lower()[1:]), force=force)
    if as_json:
        for entry in entries:
            print_json(entry_json(register, entry))
    elif output:
        say(words, str(output))
    else:
        header, *rows = rows_of(register, entries)
        print_table(words, header, [["" if cell is None else cell for cell in row] for row in rows])
    questions = register.questions
    for line in (*register.notes, *register.waivable, *questions):
        warn(words, line)
    raise typer.Exit(int(bool(questions)))


def history(
    number: Number,
    as_json: Json = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.course.record_book import RecordBook
    from coursework.grading.marker import Marker
    from coursework.term.history import history_of

    course = open_own_course(course_file, topic, language, assignment, compare=True)
    words = course.words
    term = open_term(course)
    people = term.people()
    wanted = people.names.number(RecordBook.parse(number))
    events = history_of(term, [Marker(work) for work in course.works], wanted)
    if not events and wanted not in people.listed:
        raise InputError("term.history.unknown", number=wanted)
    if assignment:
        events = [event for event in events if event.work == course.name]
    if as_json:
        for event in events:
            time = event.time.astimezone(course.zone).isoformat()
            line = {"time": time, "assignment": event.work, "event": event.kind, "text": words.say(event.text)}
            print_json(line | event.details)
        return
    say(words, people.student(wanted))
    if not events:
        say(words, Message("term.history.nothing"))
        return
    header = [
        Message("term.column.time", zone=str(course.zone)),
        Message("grading.column.assignment"),
        Message("term.column.event"),
    ]
    print_table(words, header, [[words.moment(event.time, course.zone), event.work, event.text] for event in events])


def defence(
    number: Number,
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
    from coursework.jobs.marks.defence import defence_paper, questions_for
    from coursework.jobs.papers.report import save_paper
    from coursework.term.standing.assessment import Assessment

    marker = Marker(open_course(course_file, topic, language, assignment))
    wanted = RecordBook.parse(number)
    words = marker.course.words
    task = marker.course.task(wanted)
    assessment = Assessment(marker.course.student(wanted))
    if marker.course.folder:
        assessment = open_term(marker.course).assessment(marker, wanted)
    questions = questions_for(marker, task, assessment.marked)
    paper = defence_paper(marker, assessment, task, questions)
    if not as_json:
        save(paper, output or Path(f"defence-{safe_name(wanted.text)}.pdf"), force)
        return
    if output:
        save_paper(paper, output, force=force)
    asked = [{"kind": q.kind, "question": words.say(q.text), "answer": words.say(q.answer)} for q in questions]
    print_json({"record_book": wanted.text, "questions": asked})
