"""Sheets that two explanations fit, made by the simulated students: the one that made the sheet is named.

Each kind of sheet is tried on several variants, so that a test holds a rule of docs/marking.md, and not the
figures to which the search is tuned.
"""

import random
from collections import Counter
from contextlib import suppress

import pytest

from coursework.course.course import Course
from coursework.grading.marker import Marker
from tests.students import student_of
from tests.students.habits import EXACT, NoSolution
from tests.students.slips import Slip
from tests.support import ALL_NUMBERS, trials

VARIANTS = 8


def named(topic, number, *slips, mistyped=None):
    values = student_of(topic).sheet(number, EXACT, *slips)
    values |= {name: values[name] * times for name, times in (mistyped or {}).items()}
    return sorted(trials.causes(trials.mark(number, values, trials.default_marker(topic))))


def variants_showing(topic, *slips, asking=()):
    """Return numbers that ask for these answers, and on whose sheets each of the slips leaves a trace."""
    numbers = []
    for number in ALL_NUMBERS[::37]:
        peaks = {answer.name: answer.peak for answer in trials.answers_of(topic, number)}
        miscalculated = [slip.what for slip in slips if trials.is_miscalculation(slip)]
        if not peaks.keys() >= {*asking, *miscalculated}:
            continue
        with suppress(NoSolution):
            if not trials.leaves_no_trace(student_of(topic), number, EXACT, slips, peaks):
                numbers.append(number)
        if len(numbers) == VARIANTS:
            return numbers
    pytest.fail("too few variants show these slips")


def causes_given(topic, *slips, mistyped=None):
    """Count the sheets by the causes that they are given."""
    numbers = variants_showing(topic, *slips, asking=mistyped or ())
    return Counter(tuple(named(topic, number, *slips, mistyped=mistyped)) for number in numbers)


def test_a_slip_is_named_by_its_digits_and_not_where_it_only_comes_within_tolerance():
    """A root that is miscalculated may happen to land near the one that another slip gives."""
    student = student_of("arch")
    circular = variants_showing("arch", Slip("wrong-mode"), asking=["n"])
    for number in circular:
        true_root = student.sheet(number)["n"]
        other_root = student.sheet(number, EXACT, Slip("wrong-mode"))["n"]
        rounded = float(f"{other_root:.3g}")
        assert named("arch", number, Slip("wrong-root", "n", rounded / true_root)) == ["wrong-mode"], number
        barely_within = 0.981 * other_root
        causes = named("arch", number, Slip("wrong-root", "n", barely_within / true_root))
        assert causes and "wrong-mode" not in causes, number


SHEETS = {
    "a mistyped answer of the same stage": ("eccentric-load", [Slip("wrong-inertia", "I_zy", 1.3)], {"I_z": 2}),
    "the wrong answer is mistyped too": ("rigid-bars", [Slip("wrong-equation", "t", 1.3)], {"t": 0.7}),
    "the wrong curve spoils every segment": ("column", [Slip("wrong-phi", "c")], {"lambda1": 0.7, "mu2": 1.4}),
    "a rigid spring keeps the printed polynomials": ("column", [Slip("spring-rigid")], {"mu1": 0.7, "phi2": 1.4}),
    "a lost spring keeps them too": ("column", [Slip("spring-omitted")], {"mu1": 0.7, "phi2": 1.4}),
    "a miscalculation covers another slip": ("simple-beam", [Slip("wrong-unknowns", "phi0", 1.3)], {}),
    "each spoils one answer": ("oblique-bending", [Slip("deflections-added"), Slip("neutral-perpendicular")], {}),
    "the second root of a wrong equation": ("frame", [Slip("higher-root"), Slip("phi-for-eta")], {}),
    "the likelier of two twins": ("column", [Slip("spring-omitted"), Slip("wrong-stiffness")], {}),
    "an arch's thrust beside its mode": ("arch", [Slip("wrong-force"), Slip("wrong-mode")], {}),
}


@pytest.mark.parametrize(("topic", "slips", "mistyped"), SHEETS.values(), ids=SHEETS)
def test_the_slips_that_made_the_sheet_are_named(topic, slips, mistyped):
    """On one variant in eight, other slips may happen to give the same numbers."""
    given = causes_given(topic, *slips, mistyped=mistyped)
    assert given[tuple(sorted(slip.cause for slip in slips))] >= VARIANTS - 1, given


def test_in_doubt_between_two_wrong_coefficients_no_other_cause_is_named():
    given = causes_given("frame", Slip("wrong-coefficients", "r12", 0.6), mistyped={"r22": 0.7})
    assert given.keys() - {()} == {("wrong-coefficients",)}


def test_one_swapped_pair_of_bounds_is_named():
    sheet = student_of("continuous-beam").sheet("903")
    sheet["M1_min"], sheet["M1_max"] = sheet["M1_max"], sheet["M1_min"]
    assert trials.causes(trials.mark("903", sheet, trials.default_marker("continuous-beam"))) == ["bounds-swapped"]


@pytest.mark.slow
def test_three_random_answers_seldom_get_a_cause():
    """Some variant of a thousand gives any two of them, and some slip any one."""
    draw, marker = random.Random(1), trials.default_marker("rigid-bars")
    with_a_cause = 0
    for number in ("396", "126", "729", "009") * 25:
        true = student_of("rigid-bars").sheet(number)
        sheet = {name: true[name] * draw.uniform(-1, 1) for name in ("k11", "g11", "P_cr")}
        with_a_cause += bool(trials.causes(trials.mark(number, sheet, marker)))
    assert with_a_cause <= 1


@pytest.mark.parametrize("number", ["013", "128"])
def test_a_cause_does_not_depend_on_which_course_solved_the_task_first(number):
    """A server reopens its course, and keys are shared between equal problems."""
    first, second = (Marker(Course.load(language=language)) for language in ("ru", "en"))
    sheet = student_of("foundation-beam").sheet(number, student_of("foundation-beam").EXACT, Slip("load-not-moved"))
    assert [trials.causes(trials.mark(number, sheet, marker)) for marker in (first, second)] == [["load-not-moved"]] * 2


def test_a_reversal_that_puts_nothing_right_is_not_named():
    given = causes_given("column", Slip("wrong-root", "nu", 0.6), mistyped={"nu": 0.7, "P_ritz": 0.5})
    assert not any("sign-convention" in causes for causes in given)


def test_a_step_is_not_blamed_for_the_one_wrong_answer_that_it_is_worked_from():
    slip = Slip("wrong-coefficient", "K", 1.15)
    for number in variants_showing("arch", slip):
        sheet = student_of("arch").sheet(number, EXACT, slip)
        marked = trials.mark(number, sheet | {"K": 0.7 * sheet["K"]}, trials.default_marker("arch"))
        assert marked.first_error == "K" and set(trials.causes(marked)) <= {slip.cause}, number


def test_three_answers_with_a_power_of_ten_put_right_are_no_other_variant():
    given = causes_given("rigid-bars", Slip("wrong-coefficient", "k11", 0.8), Slip("unit-scale", r"k\d\d", 0.001))
    assert not any("other-variant" in causes for causes in given)
