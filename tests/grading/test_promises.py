"""Fair, strict, and able to name the mistake, on simulated students who share no code with the grader."""

import random
from collections import Counter

import pytest

from coursework.common.errors import InputError
from tests.students import TOPICS, student_of
from tests.students import foundation_beam as students
from tests.support import ALL_NUMBERS, some, trials

FOUNDATION = "foundation-beam"


@pytest.mark.parametrize("habits", [students.CALCULATOR, students.TABLE, None], ids=["calculator", "table", "mixed"])
def test_faultless_sheets_score_100_and_get_no_cause(habits):
    assert len(trials.honest_losses(FOUNDATION, habits=habits)) <= 2


def test_an_answer_off_by_a_twentieth_of_its_peak_is_wrong():
    numbers = some(ALL_NUMBERS, 27)
    assert len(trials.missed_errors(FOUNDATION, numbers)) <= 0.05 * len(numbers)


def test_a_sheet_of_zeros_earns_next_to_nothing():
    assert trials.mean_score_of_zeros(FOUNDATION, some(ALL_NUMBERS, 13)) < 3


@pytest.mark.slow
def test_single_slips_are_named():
    right = Counter()
    for index, cause in enumerate(students.CAUSES):
        named = trials.named_causes(FOUNDATION, cause, some(ALL_NUMBERS[index:], 13))
        right.update(right=named[cause], total=named.total())
        assert named[cause] >= 0.85 * named.total() > 0, (cause, named)
    assert right["right"] >= 0.95 * right["total"]


def test_random_sheets_get_no_cause():
    assert trials.random_sheets_with_a_cause(FOUNDATION, some(ALL_NUMBERS, 73)) == []


@pytest.mark.parametrize("topic", TOPICS)
def test_every_topic_is_fair(topic):
    numbers = some(ALL_NUMBERS, 27)
    assert len(losses := trials.honest_losses(topic, numbers)) <= 0.005 * len(numbers), losses


@pytest.mark.slow
@pytest.mark.parametrize("topic", TOPICS)
def test_every_topic_catches_95_errors_in_100(topic):
    numbers = some(ALL_NUMBERS, 47)
    assert len(missed := trials.missed_errors(topic, numbers)) <= 0.05 * len(numbers), missed


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "promised"), [("one slip", 0.95), ("two slips", 0.9), ("a slip and mistyped answers", 0.9)]
)
def test_slips_are_named_as_often_as_promised(kind, promised):
    """The topics are pooled, since 20 sheets cannot tell 90 % from 80. One that names half its slips fails the pool."""
    total, misses = Counter(), {}
    for topic in TOPICS:
        counts, misses[topic] = trials.naming(topic, 20, *trials.FAULTY[kind])
        total += counts
    assert total["named"] >= promised * total["sheets"], misses
    # About 1 % get a false cause. Of 220 sheets that is two, and chance makes it more than five once in forty samples.
    assert total["false"] <= 5, misses


@pytest.mark.parametrize(
    ("topic", "cause"),
    [
        ("frame", "hinged-as-clamped"),
        ("column", "wrong-stiffness"),
        ("eccentric-load", "axes-turned-back"),
        ("eccentric-load", "no-parallel-axes"),
        ("long-beam", "odd-sign"),
        ("long-beam", "end-ignored"),
        ("rigid-bars", "half-lost"),
    ],
)
def test_a_slip_is_named_in_each_of_its_forms(topic, cause):
    named = trials.named_causes(topic, cause, ALL_NUMBERS[::97])
    assert named[cause] >= 0.9 * named.total() > 0, named


def test_another_variants_quantities_are_not_taken_for_second_values():
    marked = trials.mark("345", student_of("continuous-beam").sheet("341"), trials.default_marker("continuous-beam"))
    assert trials.causes(marked) == ["other-variant"]
    with pytest.raises(InputError) as refused:
        trials.mark("237", student_of("long-beam").sheet("579"), trials.default_marker("long-beam"))
    assert refused.value.cause.key == "grading.fault.other_task"


@pytest.mark.parametrize("topic", TOPICS)
def test_two_slips_make_one_sheet(topic):
    student, draw = student_of(topic), random.Random(1)
    early = next(filter(None, (student.slip("342", cause, draw) for cause in student.CAUSES)))
    late = student.slip("342", "unit-scale", draw)
    both = student.sheet("342", student.EXACT, early, late)
    assert both not in [student.sheet("342", student.EXACT, slip) for slip in (early, late)]
