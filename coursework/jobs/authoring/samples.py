"""Simulated submissions for a new course, from the topic's own calculation and slips."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import cycle

from coursework.common.errors import InputError, Message
from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.course.record_book import Student
from coursework.course.variants import Task
from coursework.grading.marking.key import Key, key_of
from coursework.grading.marking.rounding import by_hand
from coursework.jobs.handout.handouts import sheet_header, sheet_rows
from coursework.jobs.headings import file_stems
from coursework.jobs.papers.marked_method import method_of
from coursework.tables.writing import Cell, Worksheet, to_csv, to_xlsx
from coursework.topics.protocol import Slip

_KINDS = ("faultless", "rounded", "slip", "rounded", "slip")


def _slipped(task: Task, key: Key, turn: int) -> list[float]:
    """A slip that changes the answers and leaves the same questions; failing that, reversed signs."""
    found = [slip for slip in task.topic.solver.slips(task.problem, task.printed) if not slip.value]
    slips = list({slip.cause: slip for slip in reversed(found)}.values())[::-1]
    for slip in slips[turn % len(slips) :] + slips if slips else ():
        try:
            values = slipped_values(key, slip)
        except InputError:
            continue
        if all(a.name in values for a in key.answers) and any(
            abs(values[a.name] - a.value) > 0.1 * a.peak for a in key.answers
        ):
            return [to_figures(values[answer.name], 4) for answer in key.answers]
    return [-to_figures(answer.value, 4) for answer in key.answers]


def slipped_values(key: Key, slip: Slip) -> Mapping[str, float]:
    if slip.problem is not None:
        return key.topic.solver.values(slip.problem, key.method)
    return {answer.name: answer.value for answer in key.mistaken(slip.mistake).answers}


def simulated_submissions(course: Course, students: Sequence[Student]) -> Iterator[tuple[str, bytes]]:
    """In turn as plain CSV, as Russian Excel saves CSV, and as a workbook."""
    for index, (stem, student, kind) in enumerate(zip(file_stems(students), students, cycle(_KINDS), strict=False)):
        assert student.record_book
        task, russian = course.drawn(student), index % 3 == 1
        key, words = key_of(task.topic, task.problem, method_of(course, task)), Words("ru") if russian else course.words
        exact = [to_figures(answer.value, 6) for answer in key.answers]
        values = _slipped(task, key, index // 2) if kind == "slip" else by_hand(key) if kind == "rounded" else exact
        title: list[Cell] = [words.text("teaching.init.simulated", kind=Message(f"teaching.init.{kind}"))]
        rows = [
            title,
            sheet_header(words),
            *sheet_rows(words, student.record_book.text, key.answers, values, course.label),
        ]
        if index % 3 == 2:
            yield f"{stem}.xlsx", to_xlsx([Worksheet(words.text("grading.sheet.details"), rows)])
        else:
            data = to_csv(rows, words.language)
            yield f"{stem}.csv", data.decode("utf-8-sig").encode("cp1251", "replace") if russian else data
