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
"""So many pairs of numbers are tried for each digit. They are drawn alike every time."""


class Neighbours(NamedTuple):
    digit: int
    """Its place from the end of the number: the last digit is 1."""
    sheets: int
    mean: float
    max: float
    """Scores out of 100, with no sheet held."""
    passed: int
    """So many reach the pass mark under the course's rules."""
    held: int
    """So many are held for review."""


def _score(marker: Marker, number: RecordBook, neighbour: RecordBook) -> float | None:
    """Return what `number` gets for the answers of `neighbour`, or None if the sheet is held."""
    answers = marker.key(marker.course.task(neighbour)).answers
    entries = [Entry(answer.name, f"{answer.value:.6g}", "", row) for row, answer in enumerate(answers, 1)]
    try:
        return marker.mark(number, entries).score
    except InputError:
        return None


def _with_other_digit(number: RecordBook, digit: int, draw: random.Random) -> RecordBook:
    text = list(number.text)
    text[-digit] = str((int(text[-digit]) + draw.randint(1, 9)) % 10)
    return RecordBook.parse("".join(text))


def neighbours(course: Course, numbers: Sequence[RecordBook], count: int = PAIRS) -> list[Neighbours]:
    """Return a row for each digit of the numbers, from the last to the first."""
    draw = random.Random(0)
    marker = Marker(course)
    lenient = copy(marker)
    lenient.rules = marker.rules.model_copy(update={"other_variant": "mark"})
    rows = []
    for digit in range(1, len(numbers[0].text) + 1):
        sample = draw.sample(list(numbers), count)
        pairs = [(number, _with_other_digit(number, digit, draw)) for number in sample]
        scores = [_score(lenient, *pair) for pair in pairs]
        marks = scores
        if marker.rules.other_variant == "review":
            among = marker.among([number for pair in pairs for number in pair])
            marks = [_score(among, *pair) for pair in pairs]
        earned = [score or 0.0 for score in scores]
        mean = to_decimals(fmean(earned), 1)
        passed = sum(mark is not None and mark >= marker.rules.pass_mark for mark in marks)
        rows.append(Neighbours(digit, count, mean, max(earned), passed, held=marks.count(None)))
    return rows
