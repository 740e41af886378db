"""The grids that the solver works, being too much for the hand: their equations and their errors.

Where EI or k0 steps, or the beam has hinges or settlements, each node has two equations:

    −M[i−1] + 2·M[i] − M[i+1] + k0[i]·h²·f[i] + h·R[i] = h·F[i]
    −f[i−1] + 2·f[i] − f[i+1] − h²·M[i]/EI[i] + h·Δφ[i] = h²·κ[i]

F, R and Δφ are the node's shares of the loads, reactions and hinges, and κ is the couples' curvature.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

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
from coursework.mechanics.beams.three_point import ThreePoint, three_point
from coursework.topics.foundation_beam.calculation.five_point import indexed
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.shared.units import MM_PER_M

MAX_REPORT_STEPS = 40_000
"""A report solves no finer grid, which would take it many seconds."""
GRID_TOLERANCE = 0.01
"""The share of each diagram's peak within which a grid agrees with the exact solution."""
_HALVINGS = 3
"""The table of convergence has the coarse grid and so many finer ones."""
_FIGURES = 7
"""The equations' numbers need many, since differences of f lose digits."""
# Under these, a value is what binary arithmetic has left of a zero.
_DUST_OF_LARGEST = 1e-11
_DUST_IN_MATRIX = 1e-13
_DUST_IN_PER_CENT = 1e-7


def _tidied(values: Array) -> list[float]:
    """Return the values as they are printed, with zeros in place of dust."""
    cleaned = np.where(abs(values) > _DUST_OF_LARGEST * abs(values).max(), values, 0.0)
    return [to_figures(value, _FIGURES) for value in cleaned.tolist()]


def paired_equations(grid: Grid) -> list[Equation]:
    """Return the solver's own rows, each scaled to mm or to kN·m."""
    system = three_point(grid)
    symbols, per_base = zip(*_unknowns(grid, system), strict=True)
    column_scales = system.units * np.array(per_base)
    row_scales = _row_scales(grid, system, column_scales)
    sides = np.where(_tidied(system.sides), system.sides, 0.0)
    equations = []
    for row, side, scale in zip(system.matrix.toarray(), sides, row_scales, strict=True):
        factors = np.where(abs(row) > _DUST_IN_MATRIX, row, 0) * scale / column_scales
        left = linear_form([to_figures(factor, _FIGURES) for factor in factors.tolist()], symbols)
        equations.append(Equation(left, given("", side * scale, _FIGURES), numbers=True))
    return equations


def _unknowns(grid: Grid, system: ThreePoint) -> Iterator[tuple[str, float]]:
    """Yield each unknown's symbol, and how many of its printed unit make one in kN, m and rad."""
    for node in range(grid.steps + 1):
        yield indexed("f", node), MM_PER_M
        yield indexed("M", node), 1.0
    for number in range(1, len(system.supports) + 1):
        yield f"R_{{s{number}}}", 1.0
    for number in range(1, len(system.hinges) + 1):
        yield f"Δφ_{{h{number}}}", MM_PER_M  # So h·Δφ is in mm, as f is.
    for number, joint in enumerate(system.supports, 1):
        if joint.rotational:
            yield f"C_{{s{number}}}", 1.0


def _row_scales(grid: Grid, system: ThreePoint, column_scales: Array) -> list[float]:
    """Return the factor that puts each of the solver's rows in mm or in kN·m."""
    to_f, to_M = column_scales[:2]
    scales = [to_f, to_M] * (grid.steps + 1)
    for end, node in ((grid.beam.left, 0), (grid.beam.right, grid.steps)):
        if end != "clamped":
            scales[2 * node] = to_M  # In place of the curvature, this row gives the end's M.
    scales += [to_f] * len(system.supports)
    scales += [to_M] * (len(system.hinges) + len(system.rotational))
    return scales


def nodal_data(grid: Grid) -> list[list[float]]:
    """Return four columns by node: EI, k0, the force, and the curvature from the couples."""
    columns = (1 / grid.flexibility, grid.k0, grid.spread + grid.forces, grid.bending)
    return [_tidied(column) for column in columns]


def grid_errors(solution: GridSolution, exact: Solution, nodes: ArrayLike) -> list[float]:
    """Return each diagram's greatest error at these nodes and the loads, in per cent of its peak."""
    x = np.union1d(nodes, exact.beam.places)
    peaks = np.array([peak or math.inf for peak in exact.peaks])
    on_the_left = np.abs(solution.sample(x, False) - exact.sample(x, False)).max(axis=1)
    on_the_right = np.abs(solution.sample(x, True) - exact.sample(x, True)).max(axis=1)
    errors = 100 * np.maximum(on_the_left, on_the_right) / peaks
    errors = np.where(errors > _DUST_IN_PER_CENT, errors, 0.0)
    return [to_figures(error, 3) for error in errors.tolist()]


def why_no_grids(beam: Beam, steps: int) -> Literal["too_fine", "too_many"] | None:
    """Return why a report cannot afford the halvings of this grid, or None if it can.

    `too_fine` means that two supports stand too close for any grid within the limit.
    """
    if steps * 2**_HALVINGS <= MAX_REPORT_STEPS:
        return None
    if support_gap(beam) * MAX_REPORT_STEPS < beam.length * 2**_HALVINGS:
        return "too_fine"
    return "too_many"


def halvings(beam: Beam, steps: int) -> list[GridSolution]:
    """Solve the beam on this grid, and on finer ones."""
    return [solve_on(Grid(beam, steps * 2**halving)) for halving in range(_HALVINGS + 1)]


class Refinement(NamedTuple):
    grid: Grid
    errors: list[float]
    """Those of f, φ, M and Q at the coarsest grid's nodes, in per cent."""
    gain: float
    """How many times the greatest error has fallen, or 0 where that cannot be said."""


def convergence(solutions: Sequence[GridSolution], exact: Solution) -> Iterator[Refinement]:
    worst_before = 0.0
    for solution in solutions:
        errors = grid_errors(solution, exact, solutions[0].grid.x)
        worst = max(errors)
        gain = worst_before / worst if worst else 0.0
        yield Refinement(solution.grid, errors, gain)
        worst_before = worst


def settled_gap(solutions: Sequence[GridSolution], exact: Solution) -> tuple[int, float]:
    """Return the steps of the grid that checks the solution, and its error as a share of a peak.

    A coarse grid's error is its own, so the step is halved until that is gone.
    """
    nodes = solutions[0].grid.x
    finest = solutions[-1]
    while True:
        steps = finest.grid.steps
        gap = max(grid_errors(finest, exact, nodes)) / 100
        if gap <= GRID_TOLERANCE or 2 * steps > MAX_REPORT_STEPS:
            return steps, gap
        finest = solve_on(Grid(exact.beam, 2 * steps))


def grid_in_contact(problem: BeamProblem, exact: Solution) -> GridSolution | None:
    """Let a grid find contact zones of its own. None if there are none, or they are too short."""
    zones = founded(exact.beam)
    if not zones:
        return None
    longest = max(end - start for start, end in zones)
    steps_for_zone = STEPS_IN_CONTACT * problem.beam.length / longest
    if max(grid_for(problem.beam).steps, steps_for_zone) > MAX_REPORT_STEPS:
        return None
    return solve_tensionless(problem.beam)
