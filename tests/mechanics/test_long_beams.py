"""Superposition against closed forms, and against the finite beam's solver."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from coursework.mechanics.beams.initial_parameters import solve
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force
from coursework.mechanics.long_beams.bedded_span import coefficients
from coursework.mechanics.long_beams.influence import influence, worst_position
from coursework.mechanics.long_beams.model import LongBeam, Sleeper
from coursework.mechanics.long_beams.sleeper import as_whole_beam, by_symmetry
from coursework.mechanics.long_beams.solution import by_superposition, made_long
from coursework.mechanics.long_beams.superposition import superpose

EI, K0, ALPHA = 1e5, 25e3, 0.5
ENDS = ("infinite", "free", "pinned", "clamped")


@pytest.mark.parametrize(
    ("left", "load", "expected"),
    [
        ("infinite", Force(1, 0), (ALPHA / (2 * K0), 0, 1 / (4 * ALPHA), -0.5)),
        ("infinite", Couple(1, 0), (0, ALPHA**3 / K0, 0.5, -ALPHA / 2)),
        ("free", Force(1, 0), (2 * ALPHA / K0, -2 * ALPHA**2 / K0, 0, -1)),
        ("free", Couple(1, 0), (-2 * ALPHA**2 / K0, 4 * ALPHA**3 / K0, 1, 0)),
        ("pinned", Couple(1, 0), (0, 2 * ALPHA**3 / K0, 1, -ALPHA)),
        ("free", Distributed(1, 1, 0, math.inf), (1 / K0, 0, 0, 0)),
        ("pinned", Distributed(1, 1, 0, math.inf), (0, ALPHA / K0, 0, 1 / (2 * ALPHA))),
        ("clamped", Distributed(1, 1, 0, math.inf), (0, 0, -1 / (2 * ALPHA**2), 1 / ALPHA)),
    ],
)
def test_closed_forms_at_the_origin(left, load, expected):
    assert superpose(LongBeam(EI, K0, left, (load,))).at(0) == pytest.approx(expected, rel=1e-12, abs=1e-14)


@pytest.mark.parametrize("left", ENDS)
def test_it_agrees_with_a_finite_beam_made_long(left):
    draw = random.Random(left)
    for _ in range(10):
        a, b, c, d = (draw.choice([0, draw.uniform(0, 12)]) for _ in range(4))
        spread = Distributed(draw.uniform(-9, 9), draw.uniform(-9, 9), c, c + draw.uniform(0.1, 9))
        beam = LongBeam(
            EI, K0, left, (Force(draw.uniform(-9, 9), a), Couple(7, b), spread, Distributed(2, 2, d, math.inf))
        )
        places = [*beam.places, draw.uniform(0, 20)]
        ours, theirs = by_superposition(beam, places), made_long(beam, places)
        peaks = np.array(theirs.solution.peaks)
        for right in (False, True):
            found = [np.array([s.at(x).side(right) for x in w.inside(places)]) for s, w in (ours, theirs)]
            assert (abs(found[0] - found[1]) < 1e-9 * peaks).all()
        for mine, other, peak in zip(ours.extremes.values(), theirs.extremes.values(), peaks, strict=True):
            assert [p.value for p in mine] == pytest.approx([p.value for p in other], abs=1e-9 * peak)


@pytest.mark.parametrize("left", ENDS)
@pytest.mark.parametrize("section", [0.0, 1.5])
def test_influence_lines_give_a_force_a_couple_and_a_uniform_load(left, section):
    beam = LongBeam(EI, K0, left)
    nodes, weights = np.polynomial.legendre.leggauss(12)
    area = sum(
        weight * np.array(influence(beam, section, 3 + node)) for node, weight in zip(nodes, weights, strict=True)
    )
    slope = (np.array(influence(beam, section, 5 + 1e-5)) - influence(beam, section, 5 - 1e-5)) / 2e-5
    solution, window = made_long(replace(beam, loads=(Force(9, 1), Distributed(4, 4, 2, 4), Couple(6, 5))), [section])
    found = 9 * np.array(influence(beam, section, 1)) + 4 * area + 6 * slope
    assert (abs(found - solution.at(*window.inside([section])).side(True)) < 1e-8 * np.array(solution.peaks)).all()


def test_two_close_axles_sink_most_between_them():
    assert worst_position((Force(100, 0), Force(100, 0.8)), 1.0).f_max == pytest.approx(0.4)


def test_no_position_of_a_moving_train_is_worse():
    draw = random.Random(3)
    for _ in range(20):
        places = np.cumsum([0, *(draw.uniform(0.3, 4) for _ in range(draw.randrange(6)))])
        forces = np.array([draw.uniform(30, 120) for _ in places])

        def sums(x, sign, places=places, forces=forces):
            xi = abs(np.atleast_1d(x)[:, None] - places)
            return (np.exp(-xi) * (np.cos(xi) + sign * np.sin(xi))) @ forces

        worst = worst_position(tuple(map(Force, forces.tolist(), places.tolist())), 1.0)
        sweep = np.arange(-7, places[-1] + 7, 0.002)
        assert sums(worst.f_max, 1) >= sums(sweep, 1).max() - 1e-9
        assert sums(worst.M_max, -1) >= sums(sweep, -1).max() - 1e-9
        assert sums(worst.M_min, -1) <= sums(sweep, -1).min() + 1e-9


@pytest.mark.parametrize("rigidity", [9, 800, 1e9])
def test_half_a_sleeper_agrees_with_the_whole(rigidity):
    sleeper = Sleeper(2.7, 0.25, rigidity, 5e4, 1.6, 0.6)
    assert by_symmetry(sleeper) == pytest.approx(as_whole_beam(sleeper), rel=1e-9)


@pytest.mark.parametrize("u", [0.3, 1.5, 4.6])
def test_timoshenkos_coefficients_agree_with_the_solver(u):
    def span(end, load):
        return solve(Beam(1, 1, 4 * (2 * u) ** 4, end, end, loads=[load]))

    k0, uniform = 4 * (2 * u) ** 4, Distributed(1, 1, 0, 1)
    pinned, clamped, turned = span("pinned", uniform), span("clamped", uniform), span("pinned", Couple(1, 0))
    expected = [
        1 - k0 * pinned.at(0.5).f,
        1 - k0 * clamped.at(0.5).f,
        8 * pinned.at(0.5).M[0],
        24 * clamped.at(0.5).M[0],
    ]
    expected += [-12 * clamped.at(0).M[0], 24 * pinned.at(0).phi, 3 * turned.at(0).phi, -6 * turned.at(1).phi]
    assert coefficients(u) == pytest.approx(expected, abs=1e-11)
