"""The class at a glance, for the teaching assistant."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import quote

from coursework.common.errors import Message
from coursework.common.wording import Words
from coursework.course.record_book import Student
from coursework.documents.document import Document
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import MEDIUM, Box, Drawing, Pen
from coursework.grading.marker import Marker
from coursework.jobs.marks.statistics import Pair, Statistics, class_statistics, seems_another_course
from coursework.jobs.papers.report import titled_page
from coursework.term.standing.assessment import Assessment

MAX_PAIRS = 100


def who(assessment: Assessment) -> str:
    return str(assessment.student) or "–"


def _histogram(counts: list[int], words: Words) -> Drawing:
    drawing = Drawing()
    for ten, count in enumerate(counts):
        if count:
            height = 32 * count / max(counts)
            drawing.polygon(Box(13 * ten + 0.6, 0, 13 * ten + 12.4, height).corners, Pen(0.2, "#c9d6ea"))
            drawing.label(str(count), (13 * ten + 6.5, height), signs.UP)
    drawing.line([(0, 0), (130, 0)], MEDIUM)
    for ten in range(11):
        drawing.label(str(10 * ten), (13 * ten, 0), signs.DOWN)
    drawing.label(words.label("grading.column.score"), (65, -5), signs.DOWN)
    return drawing


def _fact(pair: Pair) -> Message:
    if not pair.shared:
        return Message("grading.summary.classmates_variant")
    key = "grading.summary.shared_and_variant" if pair.same_variant else "grading.summary.shared"
    return Message(key, count=len(pair.shared), names=[*pair.shared[:6], "…"] if pair.shared[6:] else pair.shared)


def _columns(*names: str) -> list[Message]:
    return [Message(f"grading.column.{name}") for name in names]


def _write_review(assessments: Sequence[Assessment], document: Document) -> None:
    document.heading("grading.summary.review")
    rows = []
    for assessment in assessments:
        unread = [
            item.note for item in (assessment.marked.items if assessment.marked else ()) if item.verdict == "unreadable"
        ]
        faults = [assessment.reason] if assessment.status == "needs-review" else []
        rows += [[who(assessment), fault] for fault in (*faults, *assessment.remarks, *unread)]
    if rows:
        document.table("", _columns("student", "notes"), rows, "words")
    else:
        document.text("grading.summary.nothing")
    if missing := [who(assessment) for assessment in assessments if assessment.status == "missing"]:
        document.text("grading.summary.missing", students=missing)


def _write_questions(statistics: Statistics, document: Document) -> None:
    words = document.words
    document.heading("grading.summary.questions")
    document.text("grading.summary.questions_how")
    rows = [
        [name, asked, words.number(100 * (1 - correct), 0), "–" if value is None else words.number(value, 2)]
        for name, asked, correct, value in statistics.questions
    ]
    document.table("", _columns("quantity", "asked", "difficulty", "discrimination"), rows)


def write_summary(marker: Marker, assessments: Sequence[Assessment], document: Document) -> None:
    statistics, words = class_statistics(marker.course, assessments), document.words
    document.heading("grading.summary.scores")
    document.text(status_line(assessments))
    if seems_another_course(assessments):
        document.remark("grading.all_low")
    if statistics.spread:
        document.text(
            "grading.summary.spread", **{name: words.number(value, 1) for name, value in statistics.spread.items()}
        )
        document.figure(_histogram(statistics.histogram, words), "")
    _write_review(assessments, document)
    if statistics.causes:
        document.heading("grading.summary.slips")
        rows = [[cause_name(cause, marker), count] for cause, count in statistics.causes]
        document.table("", _columns("causes", "sheets"), rows, "words")
    if statistics.pairs:
        document.heading("grading.summary.pairs")
        document.text("grading.summary.pairs_how")
        rows = [[who(pair.first), who(pair.second), _fact(pair)] for pair in statistics.pairs[:MAX_PAIRS]]
        document.table("", _columns("first", "second", "fact"), rows, "words")
        if len(statistics.pairs) > MAX_PAIRS:
            document.text("grading.summary.more_pairs", count=len(statistics.pairs) - MAX_PAIRS)
    if statistics.questions:
        _write_questions(statistics, document)


def cause_name(cause: str, marker: Marker) -> Message:
    """A topic or its family names its own causes under `[causes]` in its wording; the common ones are the grader's."""
    topic = marker.course.topic
    keys = (f"{owner}.causes.{cause}" for owner in (topic.name, topic.family) if owner)
    return Message(next(filter(marker.course.words.has, keys), f"grading.causes.{cause}"))


def status_line(assessments: Sequence[Assessment]) -> Message:
    statuses = [assessment.status for assessment in assessments]
    counts = {
        name: statuses.count(status)
        for name, status in (("graded", "graded"), ("missing", "missing"), ("review", "needs-review"))
    }
    return Message("grading.statuses", **counts)


def _address(file: Path | None, folder: Path | None) -> str:
    """Relative where it can be, so that the course's folder may move."""
    if not (file and folder):
        return ""
    try:
        return quote(os.fsencode(Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()))
    except ValueError:  # It is on another drive.
        return file.resolve().as_uri()


def summary_html(
    marker: Marker, assessments: Sequence[Assessment], told: Mapping[str, Assessment], folder: Path | None
) -> str:
    """`told` are those with feedback, by file stem. The page will stand in `folder`."""
    pages = {id(assessment): quote(f"feedback/{stem}.html") for stem, assessment in told.items()}
    students = [
        {
            "name": who(assessment),
            "feedback": pages.get(id(assessment)),
            "sheets": [(file.inner, _address(file.path, folder)) for file in assessment.handed],
        }
        for assessment in assessments
        if assessment.handed or id(assessment) in pages
    ]
    course, document = marker.course, Document(marker.course.words)
    write_summary(marker, assessments, document)
    return titled_page("summary.html", "grading.summary.title", course, Student(), document, students=students)
