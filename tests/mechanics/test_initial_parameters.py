import math

import numpy as np
import pytest
from scipy.linalg import solve_banded

from coursework.mechanics.beams.initial_parameters import solve
from coursework.mechanics.beams.model import QUANTITIES, Beam, Couple, Distributed, Force, Support
from tests.support.beams import END_PAIRS, both_sides, random_beam
from tests.support.oracle import Oracle


def assert_exact(beam):
    solution, oracle = solve(beam), Oracle(beam)
    near = [x + 1 / (beam.alpha or 1) for x in beam.places if x + 1 / (beam.alpha or 1) < beam.length]
    for x in [*beam.places, *near[:4], beam.length / math.pi]:
        for right in (False, True):
            error = np.abs(np.subtract(solution.at(x).side(right), oracle.at(x, right)))
            assert (error <= 1e-9 * np.array(solution.peaks)).all(), (x, error / solution.peaks)


@pytest.mark.parametrize("ends", END_PAIRS)
@pytest.mark.parametrize("alpha_l", [0, 1e-4, 0.5, 3, 40])
def test_agrees_with_high_precision(ends, alpha_l):
    assert_exact(random_beam(END_PAIRS.index(ends), alpha_l, ends))


@pytest.mark.slow
def test_agrees_with_high_precision_on_a_very_long_beam():
    assert_exact(random_beam(1, 1000))


@pytest.mark.parametrize(
    "beam",
    [
        Beam(5, 9e4, 1e-9, loads=[Force(100, 2)]),
        Beam(5, 9e4, 0, supports=[Support(0, 1e-6), Support(5, 1e-6)], loads=[Force(100, 2)]),
        Beam(5, 9e4, 3e4, supports=[Support(0, 1e18), Support(3, 1e18), Support(5, 40)], loads=[Force(100, 2)]),
        Beam(5, 9e4, 3e4, supports=[Support(3), Support(3.00001)], loads=[Force(100, 2), Force(5, 2 + 1e-10)]),
        Beam(5, 9e4, 3e4, loads=[Distributed(1, 2, 0, 5), Distributed(0, 1e9, 2, 2 + 1e-8)]),
        Beam(5e-3, 9e-8, 3e4, "clamped", loads=[Couple(1e-9, 2e-3)]),
        Beam(5e3, 9e12, 3, "pinned", supports=[Support(0), Support(5e3)], loads=[Force(1e7, 2e3)]),
    ],
    ids=["soft soil", "soft springs", "stiff springs", "close together", "steep load", "tiny", "huge"],
)
def test_awkward_sizes(beam):
    assert_exact(beam)


def test_2000_supports_against_the_three_moment_equations():
    x = np.r_[0, np.cumsum(np.random.default_rng(1).uniform(0.5, 3, 2001))]
    spans, q = np.diff(x), 12.0
    beam = Beam(x[-1], 9e4, 0, "pinned", "pinned", [Support(s) for s in x[1:-1]], [Distributed(q, q, 0, x[-1])])
    bands = np.array([spans[:-1], 2 * (spans[:-1] + spans[1:]), spans[1:]])
    expected = solve_banded((1, 1), bands, -q * (spans[:-1] ** 3 + spans[1:] ** 3) / 4)
    solution = solve(beam)
    assert np.abs(solution.sample(x[1:-1])[2] - expected).max() < 1e-9 * np.abs(expected).max()
    assert sum(reaction.force for reaction in solution.reactions) == pytest.approx(q * x[-1], rel=1e-11)


def test_2000_supports_on_a_foundation_act_as_clamps_by_symmetry():
    q = [Distributed(10, 10, 0, 2001)]
    many = solve(Beam(2001, 100, 25, "clamped", "clamped", [Support(x) for x in range(1, 2001)], q))
    one = Oracle(Beam(1, 100, 25, "clamped", "clamped", loads=[Distributed(10, 10, 0, 1)]))
    assert many.at(1234.25).side(True) == pytest.approx(one.at(0.25, True), rel=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_no_sample_beats_the_extremes_and_they_are_attained(seed):
    solution = solve(random_beam(seed, [0, 2, 9][seed % 3]))
    dense = both_sides(solution, np.linspace(0, 7, 20_001))
    for index, name in enumerate(QUANTITIES):
        low, high = solution.extremes[name]
        slack = 1e-11 * solution.peaks[index]
        assert low.value - slack <= dense[index].min() and dense[index].max() <= high.value + slack
        for point in (low, high):
            assert np.abs(both_sides(solution, point.x)[index] - point.value).min() <= slack


def test_two_turning_points_close_together_are_both_found():
    # Q = (x − 1)² − 1e-8 along a cantilever, so M turns at 1 ± 1e-4.
    beam = Beam(3, 1, 0, right="clamped", loads=[Force(-(1 - 1e-8), 0), Distributed(2, -4, 0, 3)])
    assert [point.x for point in solve(beam).turning_points[2]] == pytest.approx([1 - 1e-4, 1 + 1e-4], abs=1e-9)


def test_a_beam_that_only_sinks_has_no_bending():
    solution = solve(Beam(5, 9e4, 3.3e4, loads=[Distributed(7, 19, 0, 5)]))
    assert solution.at(5).f == pytest.approx(19 / 3.3e4, rel=1e-12)
    assert solution.peaks[2:] == [0, 0]


def test_lift_off_of_a_rigid_beam_under_an_end_force():
    # The linear pressure under a rigid beam changes sign at two thirds of its length.
    assert solve(Beam(3, 1e12, 1, loads=[Force(1, 0)])).lifted() == [pytest.approx((2, 3))]
