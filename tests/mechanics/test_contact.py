"""A foundation that cannot pull, against closed forms, the grid, and a linear programme for tipping."""

import math
import random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

from coursework.common.errors import InputError
from coursework.mechanics.beams.contact import find_contact, founded
from coursework.mechanics.beams.finite_differences import solve_tensionless
from coursework.mechanics.beams.initial_parameters import solve
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Segment, Support
from coursework.mechanics.beams.rigid import as_rigid
from coursework.mechanics.beams.tipping import check_upright
from tests.support import some
from tests.support.beams import errors


@pytest.mark.parametrize("length", [4, 30, 480])
def test_a_weightless_long_beam_under_one_force(length):
    """α = 1. The contact is π/α long, and f and M are coth(π/2) times those of a foundation that pulls."""
    x = 0.45 * length
    solution = find_contact(Beam(length, 1e4, 4e4, loads=[Force(100, x)]), solve)
    assert founded(solution.beam) == [approx((x - math.pi / 2, x + math.pi / 2), abs=1e-7)]
    growth = 1 / math.tanh(math.pi / 2)
    assert (solution.at(x).f, solution.at(x).M[0]) == approx((100 / 8e4 * growth, 100 / 4 * growth), rel=1e-9)


@pytest.mark.parametrize("gap", [0.9, 0.2, 1e-4])
def test_a_rigid_footing_rests_on_a_triangle(gap):
    beam = Beam(3, 1e13, 1e4, loads=[Force(600, 3 - gap)])
    solution, rigid = find_contact(beam, solve), as_rigid(beam, tensionless=True)
    for zone, pressure in ((founded(solution.beam)[0], 1e4 * solution.at(3).f), (rigid.contact, rigid.pressure[1])):
        assert (3 - zone[0], pressure) == approx((3 * gap, 2 * 600 / (3 * gap)), rel=1e-5)


@pytest.mark.parametrize("tensionless", [False, True])
@pytest.mark.parametrize("supports", [[], [Support(0)], [Support(1.2)]])
def test_the_rigid_formulas_are_the_limit_of_a_stiff_beam(supports, tensionless):
    beam = Beam(3, 1e13, 1e4, supports=supports, loads=[Force(600, 2), Couple(200, 1), Distributed(5, 40, 0.5, 3)])
    exact, rigid = find_contact(beam, solve) if tensionless else solve(beam), as_rigid(beam, tensionless)
    for x in (0, 0.7, 2, 3):
        assert rigid.f(x) == approx(exact.at(x).f, abs=1e-7 * exact.peaks[0])
        assert approx(exact.at(x).M, abs=1e-7 * exact.peaks[2]) == rigid.statics().at(x).M


def any_beam(seed, alpha_l):
    draw, k0 = random.Random(seed), 4 * alpha_l**4

    def x():
        return draw.choice([draw.uniform(0.1, 9.9), draw.randrange(1, 10)])

    loads = [Force(draw.uniform(-40, 100), x()) for _ in range(3)] + [
        Couple(draw.uniform(-80, 80), draw.uniform(0, 10))
    ]
    loads += [Distributed(0.3, 0.6, 0, 10)] * draw.randrange(2)
    ends = draw.choices(["free", "pinned", "clamped"], [4, 1, 1], k=2)
    supports = [Support(x(), draw.choice([math.inf, 1e3])) for _ in range(draw.randrange(2))]
    segments = [Segment(2.5, 4.5, 3e4, k0 * draw.choice([0, 2]))] * draw.randrange(2)
    return Beam(10, 1e4, k0, *ends, supports, loads, sorted({x() for _ in range(draw.randrange(3))}), segments)


def tips(beam):
    """Whether some rising of the bars, none of it into the ground or a support, lets the loads do work."""
    nodes = [0, *beam.hinges, 10]

    def shape(x):
        return np.array([np.interp(x, nodes, unit) for unit in np.eye(len(nodes))])

    def turn(x):
        return (shape(x + 1e-7) - shape(x - 1e-7)) / 2e-7

    work = sum(j.force * shape(j.x) + j.couple * turn(j.x) for j in beam.joints)
    for a, b in zip(beam.joints, beam.joints[1:], strict=False):
        for t in (b.x - a.x) * (0.5 + np.array([-1, 1]) / math.sqrt(12)):
            work = work + (a.q + a.slope * t) * shape(a.x + t) * (b.x - a.x) / 2
    ground = np.array([shape(x) for part in beam.parts if part.k0 for x in beam.places if part.start <= x <= part.end])
    held = [shape(j.x) for j in beam.joints if j.stiffness]
    held += [shape(x) for x, end in ((1e-2, beam.left), (10 - 1e-2, beam.right)) if end == "clamped"]
    best = linprog(
        -work, ground, np.zeros(len(ground)), [*held, -ground.sum(axis=0)], [0] * len(held) + [1], (None, None)
    )
    return best.status == 3 or (best.status == 0 and best.fun < 1e-7)


@pytest.mark.parametrize("seed", some(range(400), 7))
def test_random_beams(seed):
    try:
        beam = any_beam(seed, [0.5, 3, 8, 25][seed % 4])
    except InputError:
        return
    if tips(beam):
        with pytest.raises(InputError, match="tip"):
            check_upright(beam)
        return
    solution = find_contact(beam, solve)
    x = np.linspace(0.001, 9.999, 1000)
    f = solution.sample(x)[0]
    given, used = (np.array([j.k0 for j in b.joints])[np.searchsorted(b.places, x) - 1] for b in (beam, solution.beam))
    assert used * f == approx(given * np.maximum(f, 0), abs=1e-9 * beam.k0 * solution.peaks[0])
    if seed % 4 < 2:
        grid = solve_tensionless(beam)
        if seed in (57, 256):  # These have two hinges, and need a finer grid.
            grid = solve_tensionless(beam, grid.grid.h / 2)
        assert errors(grid, solution).max() < 1e-3


@pytest.mark.parametrize(
    "loads", [[Force(-1, 1)], [Force(1, 0)], [Force(1, 3)], [Couple(1, 1)], [Force(10, 2), Couple(10.1, 2)]]
)
def test_tipping_is_refused(loads):
    with pytest.raises(InputError, match="tip the beam over"):
        find_contact(Beam(3, 1e4, 1e4, loads=loads), solve)


def test_no_load_and_no_contact():
    assert find_contact(Beam(3, 1e4, 1e4), solve).peaks == [0] * 4
    raised = find_contact(Beam(3, 1e4, 1e4, "clamped", loads=[Force(-10, 3)]), solve)
    assert (founded(raised.beam), raised.at(3).f) == ([], approx(-10 * 27 / 3e4))


def test_the_grid_finds_the_zones_to_the_second_order():
    beam = Beam(8, 1e4, 4e4, loads=[Force(100, 4)])
    for steps in (40, 160, 640):
        ((start, end),) = founded(solve_tensionless(beam, 8 / steps).beam)
        assert end - start == approx(math.pi, abs=(8 / steps) ** 2)
