"""The grader's four promises, measured on simulated sheets. The tests hold them; the benchmark prints them."""

import random
from collections import Counter
from functools import cache

from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.grading.marker import Marker
from coursework.grading.sheets import Entry
from tests.support import ALL_NUMBERS, students


@cache
def default_marker():
    return Marker(Course())


def mark(number, values, marker=None):
    entries = [Entry(name, repr(value), "", 0) for name, value in values.items()]
    return (marker or default_marker()).mark(RecordBook.parse(number), entries)


def causes(marked):
    return [finding.cause for finding in marked.findings]


def honest_sheets(habits, seed=1):
    """Over all numbers: those that lose a mark. `habits` of None draws each student's own."""
    draw = random.Random(seed)
    sheets = ((number, habits or students.any_habits(draw)) for number in ALL_NUMBERS)
    return [(n, h) for n, h in sheets if (marked := mark(n, students.sheet(n, h))).score < 100 or marked.findings]


def share_caught(habits, numbers=ALL_NUMBERS, seed=2):
    """One answer on each honest sheet is moved by 5 % of its diagram's peak."""
    draw, caught = random.Random(seed), 0
    for number in numbers:
        values = students.sheet(number, habits or students.any_habits(draw))
        marker = default_marker()
        answer = draw.choice(marker.key(marker.course.task(number)).answers)
        values[answer.name] += draw.choice([-0.05, 0.05]) * answer.peak
        caught += next(item for item in mark(number, values).items if item.answer == answer).verdict == "wrong"
    return caught / len(numbers)


def mean_score_of_zeros():
    return (
        sum(mark(n, dict.fromkeys(students.asked(students.task_of(students.rows_of(n))), 0)).score for n in ALL_NUMBERS)
        / 1000
    )


def named_causes(cause, numbers, seed=3):
    """What the grader calls each sheet with this slip. A slip that changes no mark leaves nothing to name."""
    draw, named = random.Random(seed), Counter()
    for number in numbers:
        values = students.slipped(number, cause, students.any_habits(draw), draw)
        if values and (marked := mark(number, values)).redo:
            named["+".join(causes(marked))] += 1
    return named


def random_sheets_with_a_cause(numbers, seed=4):
    draw, marker, found = random.Random(seed), default_marker(), []
    for number in numbers:
        values = {a.name: draw.uniform(-1, 1) * a.peak for a in marker.key(marker.course.task(number)).answers}
        found += [number] * bool(mark(number, values).findings)
    return found
