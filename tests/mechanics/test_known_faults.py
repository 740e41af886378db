"""Faults that other beam solvers have had, each run on both of ours. Expected values are by statics."""

import pytest

from coursework import InputError
from coursework.mechanics.beams import finite_differences, initial_parameters
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Support


@pytest.fixture(params=[initial_parameters.solve, finite_differences.solve], ids=["exact", "grid"])
def simple(request):
    return lambda *loads, length=4: request.param(Beam(length, 1e4, 0, "pinned", "pinned", loads=loads))


def near(value):
    return pytest.approx(value, abs=1e-4)


def test_a_couple_on_a_supported_end(simple):
    assert near((8, 8)) == simple(Couple(8, 0)).at(0).M
    assert [reaction.force for reaction in simple(Couple(8, 4)).reactions] == near([-2, 2])


def test_a_section_exactly_at_a_couple(simple):
    assert near((-2, 6)) == simple(Couple(8, 1)).at(1).M
    assert near((-0.6, 7.4)) == simple(Couple(8, 0.1 + 0.2)).at(0.3).M


def test_a_load_that_ends_at_the_beams_end(simple):
    assert near((-15, -15)) == simple(Distributed(10, 10, 2, 4)).at(4).Q


def test_decimal_load_limits(simple):
    assert near((2 / 3, 2 / 3)) == simple(Distributed(10, 10, 0.1, 0.1 + 0.2), length=0.3).at(0).Q


def test_a_stretch_of_zero_shear(simple):
    assert simple(Force(5, 1), Force(5, 3)).extremes["M"].max.value == near(5)


def test_a_load_whose_start_lies_after_its_end(simple):
    with pytest.raises(InputError, match="reversed"):
        simple(Distributed(10, 10, 3, 1))


@pytest.mark.parametrize(
    ("left", "supports"),
    [("free", []), ("pinned", []), ("pinned", [Support(0)]), ("free", [Support(2), Support(2, 50)])],
)
def test_a_mechanism_is_refused(left, supports):
    with pytest.raises(InputError, match="mechanism"):
        Beam(4, 1e4, 0, left, "free", supports, [Force(1, 2)])


def test_a_stable_beam_is_not_called_unstable():
    beam = Beam(4, 1e12, 0, supports=[Support(0, 1e-3), Support(4, 1e-3)], loads=[Force(8, 1)])
    assert near((6, 6)) == initial_parameters.solve(beam).at(1).M


def test_a_peak_between_samples(simple):
    assert simple(Force(4, 1.23456789)).extremes["M"].max == near((1.23456789, 1.23456789 * (4 - 1.23456789)))


def test_two_loads_at_one_point_both_count(simple):
    assert near((6, 10)) == simple(Force(3, 2), Force(5, 2), Couple(1, 2), Couple(3, 2)).at(2).M


def test_values_at_x_0_are_not_zeros(simple):
    assert simple(Force(8, 2)).at(0).side(False) == pytest.approx((0, 8 * 16 / 16e4, 0, 4), rel=1e-4, abs=1e-9)
