"""The grids that the solver works, being too much for the hand: their equations in f and M together, and their errors."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from coursework.calculation.formulas import Equation, given
from coursework.calculation.systems import linear_form
from coursework.common.numerals import to_figures
from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.contact import founded
from coursework.mechanics.beams.finite_differences import STEPS_IN_CONTACT, GridSolution, solve_on, solve_tensionless
from coursework.mechanics.beams.grid import Grid, grid_for, support_gap
from coursework.mechanics.beams.model import Beam
from coursework.mechanics.beams.solution import Solution
from coursework.mechanics.beams.three_point import three_point
from coursework.topics.foundation_beam.calculation.five_point import indexed
from coursework.topics.foundation_beam.problem import BeamProblem

_FIGURES = 7
_MILLI = 1000.0
MAX_REPORT_STEPS = 40_000
"""Of any grid that a report solves: finer ones would take it many seconds."""
_HALVINGS = 3
GRID_TOLERANCE = 0.01


def tidied(values: Array) -> list[float]:
    return [to_figures(value, _FIGURES) if abs(value) > 1e-11 * abs(values).max() else 0.0 for value in values.tolist()]


def paired_equations(grid: Grid) -> list[Equation]:
    """The solver's own rows, each scaled to mm or to kN·m."""
    system = three_point(grid)
    nodes, supports, hinges = range(grid.steps + 1), len(system.supports), len(system.hinges)
    symbols = [indexed(name, i) for i in nodes for name in "fM"]
    symbols += [f"R_{{s{i + 1}}}" for i in range(supports)] + [f"Δφ_{{h{i + 1}}}" for i in range(hinges)]
    springs = [index for index, joint in enumerate(system.supports, 1) if joint.rotational]
    symbols += [f"C_{{s{index}}}" for index in springs]
    per_base = np.r_[np.tile([_MILLI, 1], len(nodes)), [1] * supports, [_MILLI] * hinges, [1] * len(springs)]
    columns = system.units * per_base
    to_f, to_M = columns[:2]
    scales = np.r_[columns[: 2 * len(nodes)], [to_f] * supports, [to_M] * (hinges + len(springs))]
    for end, node in ((grid.beam.left, 0), (grid.beam.right, grid.steps)):
        scales[2 * node] = to_f if end == "clamped" else to_M
    equations = []
    for row, kept, side, scale in zip(system.matrix.toarray(), tidied(system.sides), system.sides, scales, strict=True):
        factors = (np.where(abs(row) > 1e-13, row, 0) * scale / columns).tolist()
        left = linear_form([to_figures(factor, _FIGURES) for factor in factors], symbols)
        equations.append(Equation(left, given("", side * scale if kept else 0.0, _FIGURES), True))
    return equations


def nodal_data(grid: Grid) -> list[list[float]]:
    """EI, k0, the force, and the curvature from the couples."""
    return [tidied(values) for values in (1 / grid.flexibility, grid.k0, grid.spread + grid.forces, grid.bending)]


def grid_errors(solution: GridSolution, exact: Solution, nodes: ArrayLike) -> list[float]:
    """Each diagram's greatest error at these nodes and at the loads, in per cent of its peak."""
    x = np.union1d(nodes, exact.beam.places)
    peaks = np.array([peak or math.inf for peak in exact.peaks])
    gaps = [np.abs(solution.sample(x, right) - exact.sample(x, right)).max(axis=1) for right in (False, True)]
    return [to_figures(error, 3) if error > 1e-7 else 0.0 for error in (100 * np.maximum(*gaps) / peaks).tolist()]


def halvings(beam: Beam, steps: int) -> list[GridSolution] | str:
    """On this grid and on finer ones. Or why there are none: `too_fine` or `too_many`."""
    if steps << _HALVINGS > MAX_REPORT_STEPS:
        return "too_fine" if support_gap(beam) * MAX_REPORT_STEPS < beam.length * 2**_HALVINGS else "too_many"
    return [solve_on(Grid(beam, steps << halving)) for halving in range(_HALVINGS + 1)]


def convergence(solutions: Sequence[GridSolution], exact: Solution) -> Iterator[tuple[Grid, list[float], float]]:
    """Each grid with its errors, and how many times the greatest has fallen; 0 where that cannot be said."""
    before = 0.0
    for solution in solutions:
        errors = grid_errors(solution, exact, solutions[0].grid.x)
        yield solution.grid, errors, before / max(errors) if max(errors) else 0.0
        before = max(errors)


def settled_gap(solutions: Sequence[GridSolution], exact: Solution) -> tuple[int, float]:
    """The steps and the error. A coarse grid's error is its own, so the step is halved until that is gone."""
    grid, nodes = solutions[-1], solutions[0].grid.x
    while (gap := max(grid_errors(grid, exact, nodes)) / 100) > GRID_TOLERANCE:
        if 2 * grid.grid.steps > MAX_REPORT_STEPS:
            break
        grid = solve_on(Grid(exact.beam, 2 * grid.grid.steps))
    return grid.grid.steps, gap


def grid_in_contact(problem: BeamProblem, exact: Solution) -> GridSolution | None:
    """With zones of its own. None where there are none, or they are too short for a grid."""
    zones = founded(exact.beam)
    if not zones:
        return None
    steps = STEPS_IN_CONTACT * problem.beam.length / max(end - start for start, end in zones)
    return solve_tensionless(problem.beam) if max(grid_for(problem.beam).steps, steps) <= MAX_REPORT_STEPS else None
