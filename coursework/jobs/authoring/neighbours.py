"""What a student gets for handing in the faultless answers of a number that differs in one digit."""

import random
from collections.abc import Sequence
from copy import copy
from statistics import fmean
from typing import NamedTuple

from coursework.common.errors import InputError
from coursework.common.numerals import to_decimals
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.grading.marker import Marker
from coursework.grading.sheets.sheet import Entry

PAIRS = 20
"""Of numbers, for each digit. They are drawn alike every time."""


class Neighbours(NamedTuple):
    digit: int
    """From the end of the number, which is 1."""
    sheets: int
    mean: float
    max: float
    """Scores out of 100, with no sheet held."""
    passed: int
    """So many reach the pass mark under the course's rules."""
    held: int
    """For review."""


def _score(marker: Marker, own: RecordBook, other: RecordBook) -> float | None:
    answers = marker.key(marker.course.task(other)).answers
    try:
        return marker.mark(own, [Entry(a.name, f"{a.value:.6g}", "", row) for row, a in enumerate(answers, 1)]).score
    except InputError:
        return None


def neighbours(course: Course, numbers: Sequence[RecordBook], count: int = PAIRS) -> list[Neighbours]:
    draw, found = random.Random(0), []
    marker = Marker(course)
    lenient = copy(marker)
    lenient.rules = marker.rules.model_copy(update={"other_variant": "mark"})
    for digit in range(1, len(numbers[0].text) + 1):
        pairs = []
        for own in draw.sample(list(numbers), count):
            text = list(own.text)
            text[-digit] = str((int(text[-digit]) + draw.randint(1, 9)) % 10)
            pairs.append((own, RecordBook.parse("".join(text))))
        scores = [_score(lenient, *pair) for pair in pairs]
        marks = scores
        if marker.rules.other_variant == "review":
            among = marker.among([number for pair in pairs for number in pair])
            marks = [_score(among, *pair) for pair in pairs]
        earned = [score or 0.0 for score in scores]
        passed = sum(mark is not None and mark >= marker.rules.pass_mark for mark in marks)
        found.append(Neighbours(digit, count, to_decimals(fmean(earned), 1), max(earned), passed, marks.count(None)))
    return found
