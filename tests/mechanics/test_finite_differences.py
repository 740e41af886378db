from dataclasses import replace

import numpy as np
import pytest

from coursework import InputError
from coursework.mechanics.beams import finite_differences, initial_parameters
from coursework.mechanics.beams.five_point import five_point
from coursework.mechanics.beams.grid import Grid, grid_for
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Support
from tests.support.beams import END_PAIRS, errors, random_beam


def on_nodes(ends):
    loads = [Force(100, 2), Couple(80, 3), Couple(30, 0), Couple(-20, 8), Force(10, 8), Distributed(20, 35, 1, 6)]
    return Beam(8, 9e4, 3.2e4, *ends, [Support(5), Support(7, 5e4)], loads)


def fitted_orders(beam, counts, neighbours=1):
    exact = initial_parameters.solve(beam)
    table = [
        np.max([errors(finite_differences.solve_on(Grid(beam, n + i)), exact, 997) for i in range(neighbours)], axis=0)
        for n in counts
    ]
    return -np.polyfit(np.log(counts), np.log(table), 1)[0]


@pytest.mark.parametrize("ends", END_PAIRS)
def test_all_four_converge_at_second_order(ends):
    assert fitted_orders(on_nodes(ends), [64, 128, 256, 512]) == pytest.approx([2] * 4, abs=0.1)


@pytest.mark.parametrize("ends", END_PAIRS)
@pytest.mark.parametrize("alpha_l", [0, 4])
def test_second_order_when_loads_and_supports_miss_the_nodes(ends, alpha_l):
    # The error's constant varies with where a load falls in its cell, so each point is the worst of six grids.
    beam = random_beam(3, alpha_l, ends)
    beam = replace(beam, supports=[*beam.supports, Support(6.5 + 1 / 7)])
    assert fitted_orders(beam, [80, 200, 500, 1250], neighbours=6) == pytest.approx([2] * 4, abs=0.25)


@pytest.mark.parametrize(
    "beam",
    [Beam(5, 9e4, 3.2e4, loads=[Force(100, 2)]), on_nodes(("clamped", "free")), random_beam(5, 0)],
    ids=["free", "clamped", "ordinary"],
)
def test_rounding_does_not_swamp_100_000_steps(beam):
    assert errors(finite_differences.solve_on(Grid(beam, 100_000)), initial_parameters.solve(beam)).max() < 1e-5


@pytest.mark.parametrize("ends", END_PAIRS)
@pytest.mark.parametrize("steps", [8, 11])
def test_solves_the_five_point_equations(ends, steps):
    grid = Grid(on_nodes(ends), steps)
    system = five_point(grid)
    names = [name for name, _ in system.equations]
    matrix = [[equation.factors.get(name, 0) for name in names] for _, equation in system.equations]
    found = dict(zip(names, np.linalg.solve(matrix, [-e.constant for _, e in system.equations]), strict=True))
    expected = [found.get(("f", node), 0) for node in range(steps + 1)]
    assert finite_differences.solve_on(grid).f == pytest.approx(expected, rel=1e-9, abs=1e-15)


def test_four_steps_by_hand():
    # A pinned beam with h = EI = q = 1: 6f1 − 4f2 = 1 and −8f1 + 6f2 = 1, by symmetry.
    beam = Beam(4, 1, 0, "pinned", "pinned", loads=[Distributed(1, 1, 0, 4)])
    assert finite_differences.solve(beam, 1).f == pytest.approx([0, 2.5, 3.5, 2.5, 0])


def test_a_step_that_does_not_divide_the_beam_is_shortened():
    assert grid_for(on_nodes(("free", "free")), 0.3).steps == 27


@pytest.mark.parametrize(
    ("step", "cause"), [(0, "above zero"), (1e-9, "steps"), (4, "supports"), (float("nan"), "zero")]
)
def test_bad_steps(step, cause):
    with pytest.raises(InputError, match=cause):
        finite_differences.solve(on_nodes(("pinned", "pinned")), step)
