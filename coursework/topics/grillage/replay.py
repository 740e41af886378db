"""The hand method in plain numbers, in the sheet's units."""

import math
from functools import lru_cache

import numpy as np

from coursework.mechanics.grillage.bubnov import Reduction, closed_forms
from coursework.mechanics.grillage.deflections import Array, equations, gaps
from coursework.mechanics.grillage.model import SIDES, BeamForces, Grillage
from coursework.mechanics.long_beams.bedded_span import BeddingFactors, coefficients
from coursework.topics.grillage.problem import GrillageProblem
from coursework.topics.grillage.questions import MM, beam_values, force_name, tabulated
from coursework.topics.working import Working

TABLE_STEP, TABLE_DECIMALS = 0.1, 3


@lru_cache(maxsize=16)
def _grouping(grillage: Grillage) -> tuple[list[int], Array]:
    """The equations that symmetry leaves, and the matrix that gives every force from their unknowns."""
    columns = len(grillage.cross.places)
    images = np.array([i * columns + j for i, j in map(grillage.image, grillage.crossings)])
    rows = sorted(set(images.tolist()))
    return rows, (images[:, None] == rows).astype(float)


def _followed(working: Working, name: str, values: Array, exact: float) -> Array:
    """The sheet shows one number of a whole table.

    Its error is shared by all the others, as a wrong EI or load would be; or, in the way `one-coefficient`, only by
    the places where that same number stands.
    """
    ratio = working.step(name, exact * MM) / (exact * MM) if exact else 1.0
    if working.way == "one-coefficient":
        return np.where(abs(values - exact) <= 1e-9 * abs(exact), values * ratio, values)
    return values * ratio


def redo(problem: GrillageProblem, working: Working) -> None:
    with np.errstate(all="ignore"):
        _redo(problem, working)


def _redo(problem: GrillageProblem, working: Working) -> None:
    grillage, (i, j) = problem.grillage, problem.focus
    columns = len(grillage.cross.places)
    focus, exact = i * columns + j, equations(grillage)
    delta = _followed(working, "delta", exact.delta, float(exact.delta[focus, focus]))
    gamma = _followed(working, "gamma", exact.gamma, float(exact.gamma[focus, focus]))
    w = _followed(working, "w", exact.w, float(exact.w[focus]))
    v = _followed(working, "v", exact.v, float(exact.v[focus]))

    rows, spread = _grouping(grillage)
    matrix, sides = (gamma, w) if problem.fault == "rigid-main" else (delta + gamma, gaps(w, v))
    matrix = np.diag(matrix.diagonal()) if problem.fault == "uncoupled" else matrix
    reduced = matrix[np.ix_(rows, rows)] if problem.fault == "mirror-forgotten" else matrix[rows] @ spread
    unknowns = np.linalg.solve(reduced, sides[rows])
    solved = unknowns.tolist()
    for crossing in problem.asked:
        place = grillage.distinct.index(grillage.image(crossing))
        unknowns[place] = working.step(force_name(grillage, crossing), solved[place])
    found = spread @ unknowns

    # The stiffer beam loses fewer digits, but a student may take either: one of the ways takes the other.
    by_main = (exact.delta[focus, focus] <= exact.gamma[focus, focus]) == (working.way != "table")
    working.step("f", MM * float(v[focus] + delta[focus] @ found if by_main else w[focus] - gamma[focus] @ found))
    forces, beams = found.reshape(-1, columns).tolist(), {}
    for side, index in zip(SIDES, problem.focus, strict=True):
        span = grillage.loaded(side, index, forces)
        beams[side] = BeamForces(span.reactions, span.moments(grillage.stations(side)))
    for name, value in beam_values(problem, beams).items():
        working.step(name, value)
    if reduction := tabulated(grillage):
        _redo_bubnov(reduction, MM * float(gamma[focus].sum()), MM * float(w[focus]), working)


def _interpolated(u: float) -> BeddingFactors:
    """Between the rows of the book's table, whose first is at one step."""
    row, share = divmod(max(u / TABLE_STEP, 1), 1)
    pairs = zip(coefficients(row * TABLE_STEP), coefficients((row + 1) * TABLE_STEP), strict=True)
    return BeddingFactors(
        *(round(a, TABLE_DECIMALS) * (1 - share) + round(b, TABLE_DECIMALS) * share for a, b in pairs)
    )


def _redo_bubnov(reduction: Reduction, gamma: float, w: float, working: Working) -> None:
    span = reduction.span
    k = working.step("k", 1 / (gamma * reduction.spacing))
    q = working.step("q", w / (gamma * reduction.spacing) + span.q)
    u = working.step("u", span.length / 2 * math.pow(k * MM / (4 * span.EI), 0.25))
    table = _interpolated(u) if working.way == "table" else coefficients(u)
    f, middle, end = closed_forms(span.ends, span.length, q, k, table)
    working.step("f_mid", f)
    working.step("M_mid", middle)
    working.step("M_end", end)
    working.step("X_mid", (w - f) / gamma)
