"""What one student is told about their sheet."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import PurePath

from coursework.common.errors import Message
from coursework.common.messages import Joined
from coursework.common.numerals import to_figures
from coursework.common.wording import Words, unit
from coursework.course.course import Course
from coursework.course.settings import Grading
from coursework.documents.document import Document
from coursework.documents.typesetting import is_opaque, typeset
from coursework.grading.diagnosis.first_error import as_worked
from coursework.grading.diagnosis.penalty import Relief
from coursework.grading.marker import Item, Marked, Marker, grade_of
from coursework.grading.marking.key import key_of
from coursework.jobs.papers.report import answer_number, titled_page
from coursework.term.standing.assessment import Assessment
from coursework.topics.protocol import Mark


def grade_text(score: float, rules: Grading) -> object:
    grade = grade_of(score, rules)
    return Message(f"grading.grade.{grade}") if isinstance(grade, str) else grade


def score_line(score: float, rules: Grading) -> Message:
    in_points = "grading.score" if rules.points == 100 else "grading.score_points"
    key = in_points if rules.scale == "points" else "grading.score_grade"
    return Message(key, score=float(score), grade=grade_text(score, rules), points=float(rules.points))


def advice(marked: Marked) -> list[Message]:
    """The cause in plain words, and the step to redo. It holds no expected value."""
    lines = [*marked.explanation, *([Message("grading.redo", step=marked.redo)] if marked.redo else [])]
    if marked.relief and marked.score > marked.plain_score:
        lines.append(_sum(marked, marked.relief))
    elif any(item.verdict == "carried" for item in marked.items):
        lines.append(Message("grading.carried_note", share=100 * marked.rules.carried))
    return lines or [Message("grading.all_correct" if marked.score == 100 else "grading.rest_correct")]


def _sum(marked: Marked, relief: Relief) -> Message:
    """`100 × (1 − 0.2) = 80`."""
    scores = {"solved": marked.solved_score, "score": marked.score, "plain": marked.plain_score}
    if relief.kept == relief.done < 1:
        return Message("grading.penalty.share", share=to_figures(relief.done, 4), **scores)
    penalties: object = relief.penalties[0]
    for penalty in relief.penalties[1:]:
        penalties = Message("grading.penalty.and", first=penalties, second=penalty)
    return Message("grading.penalty.sum", penalties=penalties, **scores)


def wrong_line(marker: Marker, marked: Marked, words: Words, reveal: bool) -> list[Message]:
    """Its formula with the student's own numbers, and with `reveal` what that gives. A named slip says more than a bare answer."""
    line = marked.wrong_line
    if not line or (marked.findings and not line.has_working):
        return []
    key = key_of(marked.task.topic, marked.task.problem, marked.method)
    step, written = as_worked(key, line, reveal), to_figures(line.written[line.name], 7)
    lines = [Message("grading.line.first", name=line.name, value=words.number(written))]
    needs = [needed.name for needed in key.work.named[line.name].needs] if step else []
    has_formula = False
    if step and (reveal or needs):
        with suppress(ArithmeticError):  # Where withheld numbers choose the branch, there is no formula to show.
            formula = Document(words).typeset(step) if reveal else typeset(step, words.language)
            has_formula = not is_opaque(step.expr)
            if reveal or has_formula:
                lines.append(Message(f"grading.line.{'gives' if reveal else 'formula'}", formula=formula))
    if needs and not has_formula:
        lines.append(Message("grading.line.needs", names=needs))
    if marked.other_signs:
        lines.append(Message("grading.line.signs"))
    return lines


def item_table(items: tuple[Item, ...], words: Words, expected: bool) -> tuple[list[object], list[list[object]]]:
    columns = ["quantity", "submitted", *(["expected"] if expected else []), "unit", "verdict"]
    rows: list[list[object]] = [
        [
            item.answer.name,
            "–" if item.submitted is None else words.number(to_figures(item.submitted, 7)),
            *([answer_number(item.answer.value, words, item.answer.discrete)] if expected else []),
            unit(item.answer.unit),
            Message(f"grading.verdict.{item.verdict}"),
        ]
        for item in items
    ]
    return [Message(f"grading.column.{column}") for column in columns], rows


def item_notes(marked: Marked) -> list[Message]:
    named = (
        Message("errors.placed", places=i.answer.name, cause=i.note) if i.verdict != "unreadable" else i.note
        for i in marked.items
        if i.note
    )
    return list(named)


def reveals(course: Course, assessment: Assessment) -> bool:
    """Whether this student's feedback shows the true values. Attempts with no limit remain until their own deadline."""
    settings, standing = course.settings, assessment.standing
    if settings.grading.reveal == "after-attempts" and standing.allowed:
        return standing.attempts >= standing.allowed
    return course.reveals_answers(standing.deadline)


def _renamed(value: object, names: Mapping[str, str]) -> object:
    if isinstance(value, Message):
        return Message(value.key, **{gap: _renamed(inner, names) for gap, inner in value.values.items()})
    if isinstance(value, list | tuple):
        return [_renamed(item, names) for item in value]
    return names.get(value, value) if type(value) is str else value


def _without_paths(assessment: Assessment, text: object) -> object:
    """A student knows a file by its name, and has no business with the assistant's folders."""
    names = {decision.inbox: PurePath(decision.inbox).name for decision in assessment.decisions}
    return _renamed(text, names | {file.name: file.inner for file in assessment.handed})


def write_feedback(marker: Marker, assessment: Assessment, document: Document, reveal: bool) -> None:
    words, marked = document.words, assessment.marked
    if assessment.score is not None:
        document.subheading(score_line(assessment.score, marker.rules))
    elif assessment.reason:
        document.remark("grading.under_review", reason=_without_paths(assessment, assessment.reason))
    if assessment.standing.allowed:
        document.text("term.attempts", used=assessment.standing.attempts, limit=assessment.standing.allowed)
    if marked:
        document.remark(Message("grading.text", text=Joined(" ", advice(marked))))
        for line in wrong_line(marker, marked, words, reveal):
            document.text(line)
        header, rows = item_table(marked.items, words, reveal)
        document.table("", header, rows, "words verdicts", [item.verdict for item in marked.items])
    if notes := [*(item_notes(marked) if marked else ()), *assessment.remarks]:
        document.bullets(_without_paths(assessment, note) for note in notes)
    if marked and reveal:
        marks = [
            Mark(i.answer.name, marked.sign_of(i.answer) * i.submitted, i.verdict == "correct")
            for i in marked.items
            if i.submitted is not None
        ]
        draw = marked.task.topic.solver.draw_marks
        if draw and (drawing := draw(marked.task.problem, marked.method, marks, words)):
            document.figure(drawing, Message("grading.figure"))
    if marked:
        rules = marker.rules
        document.text(f"grading.how.{rules.tolerance}", relative=100 * rules.relative, floor=100 * rules.floor)


def feedback_html(marker: Marker, assessment: Assessment) -> str:
    course, document = marker.course, Document(marker.course.words)
    write_feedback(marker, assessment, document, reveals(course, assessment))
    return titled_page("report.html", "grading.feedback", course, assessment.student, document)
