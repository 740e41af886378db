"""Sheets that two explanations fit, made by the simulated students: the one that made the sheet is named."""

import pytest

from coursework.course.course import Course
from coursework.grading.marker import Marker
from tests.students import student_of
from tests.students.slips import Slip
from tests.support import trials


def named(topic, number, *slips, mistyped=None):
    student = student_of(topic)
    values = student.sheet(number, student.EXACT, *slips)
    values |= {name: values[name] * times for name, times in (mistyped or {}).items()}
    return sorted(trials.causes(trials.mark(number, values, trials.default_marker(topic))))


def test_a_slip_that_only_comes_within_tolerance_yields_to_a_miscalculation():
    exact = student_of("arch").sheet("748")["n"]
    other_mode = student_of("arch").sheet("748", student_of("arch").EXACT, Slip("wrong-mode"))["n"]
    assert named("arch", "748", Slip("wrong-mode")) == ["wrong-mode"]
    assert named("arch", "748", Slip("wrong-root", "n", 0.992 * other_mode / exact)) == ["wrong-mode"]
    assert named("arch", "748", Slip("wrong-root", "n", 0.984 * other_mode / exact)) == ["wrong-root"]


@pytest.mark.parametrize(
    ("topic", "number", "slip", "mistyped"),
    [
        ("frame", "967", Slip("wrong-coefficients", "r12", 0.6), {"r22": 0.7}),
        ("eccentric-load", "244", Slip("wrong-inertia", "I_zy", 1.3), {"I_z": 2}),
    ],
)
def test_a_mistyped_answer_does_not_hide_a_mistake_of_the_same_stage(topic, number, slip, mistyped):
    assert named(topic, number, slip, mistyped=mistyped) == [slip.cause]


def test_a_wrong_answer_that_is_mistyped_too_is_found_from_those_that_follow():
    assert named("rigid-bars", "324", Slip("wrong-equation", "t", 1.3), mistyped={"t": 0.7}) == ["wrong-equation"]


def test_the_wrong_curve_spoils_every_segment():
    assert named("column", "855", Slip("wrong-phi", "c"), mistyped={"lambda1": 0.7, "mu2": 1.4}) == ["wrong-phi"]


@pytest.mark.parametrize(
    ("topic", "number", "causes"),
    [
        ("oblique-bending", "173", ["deflections-added", "neutral-perpendicular"]),
        ("frame", "165", ["higher-root", "phi-for-eta"]),
        ("column", "236", ["spring-omitted", "wrong-stiffness"]),
    ],
    ids=["each spoils one answer", "the second root of a wrong equation", "the likelier of two twins"],
)
def test_both_of_two_slips_are_named(topic, number, causes):
    assert named(topic, number, *map(Slip, causes)) == causes


def test_a_slip_is_not_named_where_a_miscalculation_covers_it():
    """Both lift the beam off its supports, which k_f shows."""
    assert named("simple-beam", "777", Slip("wrong-unknowns", "phi0", 1.3)) == ["wrong-unknowns"]


def test_one_swapped_pair_of_bounds_is_named():
    sheet = student_of("continuous-beam").sheet("903")
    sheet["M1_min"], sheet["M1_max"] = sheet["M1_max"], sheet["M1_min"]
    assert trials.causes(trials.mark("903", sheet, trials.default_marker("continuous-beam"))) == ["bounds-swapped"]


@pytest.mark.parametrize(
    "shares", [(0.817, 0.393, -0.766), (0.802, 0.308, 0.582), (0.839, 0.688, 0.917), (-0.655, -0.788, -0.571)]
)
def test_three_random_answers_get_no_cause(shares):
    """Some variant of a thousand gives any two of them, and some slip any one."""
    for number in ("396", "126", "729", "009"):
        true = student_of("rigid-bars").sheet(number)
        sheet = {name: true[name] * share for name, share in zip(("k11", "g11", "P_cr"), shares, strict=True)}
        assert trials.causes(trials.mark(number, sheet, trials.default_marker("rigid-bars"))) == [], number


@pytest.mark.parametrize("number", ["013", "128"])
def test_a_cause_does_not_depend_on_which_course_solved_the_task_first(number):
    """A server reopens its course, and keys are shared between equal problems."""
    first, second = (Marker(Course.load(language=language)) for language in ("ru", "en"))
    sheet = student_of("foundation-beam").sheet(number, student_of("foundation-beam").EXACT, Slip("load-not-moved"))
    assert [trials.causes(trials.mark(number, sheet, marker)) for marker in (first, second)] == [["load-not-moved"]] * 2


@pytest.mark.parametrize(("number", "cause"), [("606", "spring-rigid"), ("186", "spring-omitted")])
def test_a_column_on_other_supports_keeps_the_polynomials_that_its_task_prints(number, cause):
    assert named("column", number, Slip(cause), mistyped={"mu1": 0.7, "phi2": 1.4}) == [cause]


def test_the_thrust_of_a_circular_arch_is_named_beside_another_slip():
    assert named("arch", "408", Slip("wrong-force"), Slip("wrong-mode")) == ["wrong-force", "wrong-mode"]


def test_a_reversal_that_puts_nothing_right_is_not_named():
    causes = named("column", "978", Slip("wrong-root", "nu", 0.6), mistyped={"nu": 0.7, "P_ritz": 0.5})
    assert "sign-convention" not in causes


def test_a_step_is_not_blamed_for_the_one_wrong_answer_that_it_is_worked_from():
    sheet = student_of("arch").sheet("068", student_of("arch").EXACT, Slip("wrong-coefficient", "K", 1.15))
    marked = trials.mark("068", sheet | {"K": 0.7 * sheet["K"]}, trials.default_marker("arch"))
    assert trials.causes(marked) == [] and marked.first_error == "K"


def test_three_answers_with_a_power_of_ten_put_right_are_no_other_variant():
    slips = Slip("wrong-coefficient", "k11", 0.8), Slip("unit-scale", r"k\d\d", 0.001)
    assert "other-variant" not in named("rigid-bars", "846", *slips)
