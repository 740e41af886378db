"""A Moodle XML bank: a cloze question for each student's variant."""

import base64
import re
from collections.abc import Sequence
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.common.progress import Progress, silent
from coursework.common.wording import unit
from coursework.course.record_book import Student
from coursework.course.settings import Grading
from coursework.documents.document import Document
from coursework.documents.drawing.canvas import Drawing
from coursework.documents.drawing.pictures import to_png
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.grading.marker import Marker
from coursework.grading.marking.key import Key
from coursework.grading.marking.rounding import rounding_errors
from coursework.jobs.papers.marked_method import method_line
from coursework.jobs.papers.report import write_answers
from coursework.jobs.papers.statement import write_statement

_GAP = "\ue001"
_WRITTEN = 0.006
"""What writing an answer to three figures may add, as a share of it."""


class Part(NamedTuple):
    html: str
    files: dict[str, str]


class Question(NamedTuple):
    name: str
    text: Part
    feedback: Part


def _accepted(key: Key, rules: Grading) -> dict[str, list[str]]:
    """Moodle carries no error forward, so each tolerance covers a calculator's rounding by itself."""
    errors = rounding_errors(key) if key.topic.is_by_hand(key.method) else [0.0] * len(key.answers)
    found = {}
    for answer, error in zip(key.answers, errors, strict=True):
        size = abs(answer.value)
        tolerance = max(rules.relative * size, rules.floor * answer.peak, error + _WRITTEN * (size + error))
        if answer.discrete:
            tolerance = 0.0
        values = [size, -size] if answer.unsigned and size else [answer.value]
        found[answer.name] = [f"={value:.7g}:{tolerance * 1.001:.4g}".replace("+", "") for value in values]
    return found


def _gaps(keys: Sequence[Key], rules: Grading) -> list[str]:
    """Moodle judges each gap alone, so where either method will do, it cannot insist on one for the whole sheet."""
    answers, accepted = keys[0].answers, [_accepted(key, rules) for key in keys]
    weights = [rules.weight(answer.name, answer.group) for answer in answers]
    scale = next((scale for scale in (1, 2, 4, 10) if all((weight * scale) % 1 < 1e-9 for weight in weights)), 100)
    gaps = []
    for answer, weight in zip(answers, weights, strict=True):
        numbers = "~".join(dict.fromkeys(number for found in accepted for number in found.get(answer.name, ())))
        gaps.append(f"{{{max(1, round(weight * scale))}:NUMERICAL:{numbers}}}" if weight else "–")
    return gaps


def _part(document: Document, gaps: Sequence[str] = ()) -> Part:
    files: dict[str, str] = {}

    def picture_url(drawing: Drawing) -> str:
        files[name := f"figure{len(files) + 1}.png"] = base64.b64encode(to_png(drawing)).decode()
        return f"@@PLUGINFILE@@/{name}"

    html = render("blocks.html", document.words, blocks=blocks_of(document), picture_url=picture_url)
    # Any other brace could be taken for a gap.
    html = html.replace("{", "&#123;").replace("}", "&#125;").replace("<table>", '<table class="table table-sm">')
    remaining = iter(gaps)
    return Part(re.sub(_GAP, lambda _: next(remaining, ""), html), files)


def _question(marker: Marker, student: Student) -> Question:
    assert student.record_book
    words, task = marker.course.words, marker.course.task(student.record_book)
    key, text, feedback = marker.key(task), Document(words), Document(words)
    write_statement(task, text)
    if line := method_line(marker.course, task):
        text.text(line)
    text.text("teaching.moodle.answer")
    text.text("teaching.moodle.point")
    columns = [Message(f"report.answers.{name}") for name in ("name", "meaning", "value", "unit")]
    text.table("", columns, [[a.name, a.meaning, _GAP, unit(a.unit)] for a in key.answers], "words")
    if (draw := task.topic.solver.draw_marks) and (drawing := draw(task.problem, key.method, (), words)):
        feedback.figure(drawing, "")
    write_answers(key.answers, feedback)
    return Question(
        re.sub(r"[\x00-\x1f\ufffe\uffff]", " ", str(student)),
        _part(text, _gaps(marker.keys(task), marker.rules)),
        _part(feedback),
    )


def question_bank(marker: Marker, students: Sequence[Student], progress: Progress = silent) -> bytes:
    course = marker.course
    name = " — ".join(filter(None, [course.settings.discipline, course.words.say(course.topic.title)]))
    questions = [_question(marker, s) for s in progress(students, len(students), Message("teaching.assign.progress"))]
    return render("moodle.xml", course.words, category=name.replace("/", "//"), questions=questions).encode()
