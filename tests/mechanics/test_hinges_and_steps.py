"""Hinges, steps in EI and k0, and settling supports, against closed forms."""

import math
from dataclasses import replace

import mpmath
import pytest
from pytest import approx

from coursework.common.errors import InputError
from coursework.mechanics.beams import finite_differences
from coursework.mechanics.beams.initial_parameters import solve
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Segment, Support
from tests.support.beams import END_PAIRS, errors, random_beam


def test_a_span_hung_on_a_cantilever():
    solution = solve(Beam(6, 1e3, 0, "clamped", "pinned", loads=[Force(10, 4)], hinges=[2]))
    hinge, sink = solution.at(2), 5 * 2**3 / 3e3
    assert (hinge.f, hinge.M, hinge.Q) == (approx(sink), (0, 0), approx((5, 5)))
    assert hinge.slopes == approx((5 * 2**2 / 2e3, 10 * 4**2 / 16e3 - sink / 4))


def test_a_hinge_makes_two_semi_infinite_beams():
    beam = Beam(2000, 9e4, 3.2e4, loads=[Force(100, 1000)], hinges=[1000])
    hinge, turn = solve(beam).at(1000), 100 * beam.alpha**2 / beam.k0
    assert (hinge.f, *hinge.slopes) == approx((100 * beam.alpha / beam.k0, turn, -turn), rel=1e-10)


@pytest.mark.parametrize("ratio", [1e-8, 3, 1e8])
def test_a_stepped_cantilever(ratio):
    beam = Beam(5, 1e3, 0, "clamped", loads=[Force(10, 5)], segments=[Segment(0, 2, 1e3 * ratio)])
    assert solve(beam).at(5).f == approx(10 / 3e3 * (3**3 + (5**3 - 3**3) / ratio), rel=1e-11)


def test_an_overhang_beyond_a_long_foundation():
    beam = Beam(503, 9e4, 3.2e4, loads=[Force(100, 0)], segments=[Segment(0, 3, 5e4, 0)])
    alpha = beam.alpha
    assert solve(beam).at(3).f == approx(2 * alpha * (100 + alpha * 300) / beam.k0, rel=1e-10)
    assert solve(beam).foundation_reaction(0, 503)[0] == approx(100, rel=1e-10)


def stepped_beam(seed, ends, x=(1.13, 2.9, 4.41, 6.02)):
    """With a force, a spring and a step on hinges, and a couple on a step."""
    beam = random_beam(seed, 4, ends)
    supports = [replace(beam.supports[0], settlement=1e-3), Support(x[2], 2e4, -2e-3)]
    segments = [Segment(x[0], x[1], 3 * beam.EI, 0), Segment(x[1], x[3], beam.EI / 2, 2 * beam.k0)]
    loads = [*beam.loads, Force(40, x[1]), Couple(60, x[3])]
    return replace(beam, supports=supports, loads=loads, hinges=x[1:3], segments=segments)


@pytest.mark.parametrize(("seed", "ends"), list(enumerate(END_PAIRS)))
def test_the_grid_is_of_the_second_order_with_steps_and_hinges_between_nodes(seed, ends):
    beam = stepped_beam(seed, ends)
    for steps in (211, 997, 4999):
        assert errors(finite_differences.solve(beam, 7 / steps), solve(beam)).max() < 300 / steps**2


def test_halving_the_step_quarters_the_error_with_them_on_nodes():
    segments, loads = [Segment(2, 5, 3e5, 1e4)], [Force(100, 3), Couple(50, 2), Distributed(10, 10, 0, 6)]
    beam = Beam(
        6, 1e5, 3e4, "clamped", supports=[Support(6, settlement=1e-3)], loads=loads, hinges=[3], segments=segments
    )
    coarse, fine = (errors(finite_differences.solve(beam, step), solve(beam), 6) for step in (0.1, 0.05))
    assert coarse / fine == approx(4, rel=0.03)


def test_settlements():
    clamped = solve(Beam(4, 1e4, 0, "clamped", "clamped", [Support(4, settlement=0.01)]))
    assert (clamped.at(4).f, clamped.at(0).M[0]) == approx((0.01, -6 * 1e4 * 0.01 / 16))
    for stiffness in (math.inf, 500):
        middle = solve(Beam(4, 1e4, 0, "pinned", "pinned", [Support(2, stiffness, 0.01)]))
        assert middle.reactions[1].force == approx(-0.01 / (4**3 / 48e4 + 1 / stiffness))
    tip = solve(Beam(4, 1e4, 0, "clamped", supports=[Support(4, 500, 0.01)]))
    assert tip.reactions[1].force == approx(-0.01 / (4**3 / 3e4 + 1 / 500))
    assert solve(Beam(4, 1e4, 0, "pinned", supports=[Support(3, settlement=0.01)])).peaks[2:] == [0, 0]


@pytest.mark.parametrize(
    ("ends", "supports", "hinges", "segments", "stands"),
    [
        (("pinned", "pinned"), [], [4], [], False),
        (("pinned", "pinned"), [4], [4], [], True),
        (("pinned", "clamped"), [], [4], [], True),
        (("free", "clamped"), [4], [4], [], False),
        (("clamped", "clamped"), [], [2, 6], [], True),
        (("clamped", "clamped"), [1, 7], [2, 4, 6], [], False),
        (("pinned", "pinned"), [3, 7], [2, 6], [], True),
        (("free", "free"), [], [], [Segment(1, 2, 1, 1)], True),
        (("free", "free"), [], [4], [Segment(1, 4, 1, 1)], False),
        (("free", "free"), [], [4], [Segment(1, 5, 1, 1)], True),
    ],
)
def test_mechanisms(ends, supports, hinges, segments, stands):
    def beam():
        return Beam(8, 1, 0, *ends, list(map(Support, supports)), [Distributed(1, 1, 0, 8)], hinges, segments)

    if stands:
        solution = solve(beam())
        assert sum(R.force for R in solution.reactions) + solution.foundation_reaction(0, 8)[0] == approx(8)
    else:
        with pytest.raises(InputError, match="mechanism"):
            beam()


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        ({"hinges": [0]}, "inside the beam"),
        ({"hinges": [2], "loads": [Couple(1, 2)]}, "on the hinge"),
        ({"segments": [Segment(0, 3, 1, 1), Segment(2, 4, 1, 1)]}, "overlap from 2 to 3"),
        ({"segments": [Segment(3, 1, 1, 1)]}, "reversed"),
        ({"segments": [Segment(0, 5, 1, 0)]}, "mechanism"),
        ({"supports": [Support(1), Support(1, settlement=0.1)]}, "different amounts"),
    ],
)
def test_refusals(fields, text):
    with pytest.raises(InputError, match=text):
        Beam(5, 1, 1, **fields)


@pytest.mark.parametrize("alpha_l", [0.01, 3, 60])
@pytest.mark.parametrize("ratio", [1e-4, 1e4])
def test_steps_and_a_hinge_against_transfer_matrices_in_many_digits(alpha_l, ratio):
    EI, k0 = 9e4, 3.6e5 * (alpha_l / 10) ** 4
    parts = [
        Segment(0, 3, EI, k0),
        Segment(3, 4, EI * ratio, 0),
        Segment(4, 7, EI * ratio, k0 * ratio),
        Segment(7, 10, EI, k0),
    ]
    solution = solve(Beam(10, EI, k0, loads=[Force(100, 4), Distributed(7, 7, 0, 10)], hinges=[7], segments=parts))
    with mpmath.workdps(80):
        # Columns: f0, φ0, the hinge's kink, the loads. Rows: f, φ, M, Q, and 1.
        state, ends = mpmath.matrix([[1, 0, 0, 0], [0, 1, 0, 0], [0] * 4, [0] * 4, [0, 0, 0, 1]]), []
        for part in parts:
            state[3, 3] -= 100 * (part.start == 4)
            state[1, 2] += part.start == 7
            rates = [
                [0, 1, 0, 0, 0],
                [0, 0, -1 / mpmath.mpf(part.EI), 0, 0],
                [0, 0, 0, 1, 0],
                [part.k0, 0, 0, 0, -7],
                [0] * 5,
            ]
            state = mpmath.expm(mpmath.matrix(rates) * (part.end - part.start)) * state
            ends.append(state.copy())
        conditions = mpmath.matrix([ends[2].tolist()[2], *state.tolist()[2:4]])
        unknowns = mpmath.matrix([*mpmath.lu_solve(conditions[:, :3], -conditions[:, 3]), 1])
        for part, end in zip(parts, ends, strict=True):
            for ours, true, peak in zip(
                solution.at(part.end).side(False), end * unknowns, solution.peaks, strict=False
            ):
                assert ours == approx(float(true), abs=1e-9 * peak)
