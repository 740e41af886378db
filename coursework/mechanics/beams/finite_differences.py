"""Finite differences (Korobko §6): a second solver that shares no formula with initial parameters.

The five-point equation is solved as two three-point ones, in f and M together. The solution is the same, but the
condition grows like n² and not n⁴, so a fine grid is not lost in rounding. `five_point` has the form that students write.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from coursework.common.errors import InputError
from coursework.mechanics.beams.grid import Grid, grid_for
from coursework.mechanics.beams.model import Beam, Point, Section
from coursework.mechanics.beams.solution import Array, Solution, checked_places


class GridSolution(Solution):
    """Central differences, with the jumps that they smear put back.

    Each diagram is a smooth part, read from the grid, plus what the loads and reactions add by statics alone.
    """

    def __init__(self, grid: Grid, f: Array, M: Array, reactions: dict[float, float]) -> None:
        """`M` is the nodal moment without the couples' steps."""
        self.beam, self.grid, self.f = grid.beam, grid, f
        beam, h = grid.beam, grid.h
        self._statics = _statics(beam, reactions)
        self._Q = _trapezoids(beam.k0 * f, h)
        nodal = grid.spread + grid.forces - grid.at_nodes(list(reactions.items()))
        self._M = M + h * np.concatenate(([0], np.cumsum(np.cumsum(nodal)[:-1])))
        self._curvature = (M + _steps(grid)) / beam.EI
        start = 0 if beam.left == "clamped" else (f[1] - f[0]) / h + h * self._curvature[0] / 2
        self._phi = start - _trapezoids(M, h) / beam.EI

    def sample(self, x: ArrayLike, right: bool = True) -> Array:
        beam, grid = self.beam, self.grid
        places = checked_places(beam, x)
        joint = self._statics[0, 1:].searchsorted(places + beam.slack if right else places - beam.slack)
        start, q, slope, Q, M, couples, turn = self._statics[:, joint]
        t = places - start
        f, phi, smooth_M, smooth_Q = (np.interp(places, grid.x, row) for row in (self.f, self._phi, self._M, self._Q))
        sag = grid.sag(places) * grid.h**2
        return np.array(
            [
                f + sag * np.interp(places, grid.x, self._curvature),
                phi - (turn + couples * t) / beam.EI,
                smooth_M - sag * beam.k0 * f + couples + M + t * (Q - t * (q / 2 + t * slope / 6)),
                smooth_Q + Q - t * (q + t * slope / 2),
            ]
        )

    def at(self, x: float) -> Section:
        (f, phi, M_left, Q_left), (_, _, M, Q) = (self.sample(x, right)[:, 0].tolist() for right in (False, True))
        return Section(x, f, phi, (M_left, M), (Q_left, Q))

    def candidates(self) -> list[list[Point]]:
        x = np.union1d(self.grid.x, self.beam.places)
        values = np.stack([self.sample(x, False), self.sample(x, True)], axis=2).reshape(4, -1)
        return [
            [Point(float(x[i // 2]), float(row[i])) for i in sorted((row.argmin(), row.argmax()))] for row in values
        ]


def _steps(grid: Grid) -> Array:
    """What the couples add to the nodal M."""
    return np.asarray(np.cumsum(grid.couples) - grid.couples * np.r_[0, np.full(grid.steps - 1, 0.5), 1])


def _trapezoids(values: Array, h: float) -> Array:
    return np.concatenate(([0.0], np.cumsum(values[:-1] + values[1:]) * h / 2))


def _statics(beam: Beam, reactions: dict[float, float]) -> Array:
    """Just right of each joint: x, q, its slope, Q and M from the forces, the sum of couples and its integral."""
    rows = []
    x = q = slope = Q = M = couples = turn = 0.0
    for joint in beam.joints[:-1]:
        t = joint.x - x
        M += t * (Q - t * (q / 2 + t * slope / 6))
        Q += reactions.get(joint.x, 0.0) - joint.force - t * (q + t * slope / 2)
        turn += couples * t
        x, q, slope, couples = joint.x, joint.q, joint.slope, couples + joint.couple
        rows.append((x, q, slope, Q, M, couples, turn))
    return np.array(rows).T


def solve(beam: Beam, step: float | None = None) -> GridSolution:
    return solve_on(grid_for(beam, step))


def solve_on(grid: Grid) -> GridSolution:
    beam, n, h = grid.beam, grid.steps, grid.h
    supports = [joint for joint in beam.joints if joint.stiffness]
    # The unknowns are f/h², M/EI and R·h/EI. Node i has columns and rows 2i and 2i + 1; the supports come last.
    to_f, to_R = h * h, beam.EI / h
    size = 2 * (n + 1) + len(supports)
    entries: list[tuple[ArrayLike, ArrayLike, ArrayLike]] = []
    sides = np.zeros(size)
    f, M = 2 * np.arange(n + 1), 2 * np.arange(n + 1) + 1

    # Equilibrium of each node's cell. An end has half a cell, which is its ghost point eliminated.
    cell = np.r_[0.5, np.ones(n - 1), 0.5]
    entries += [(M, M, 2 * cell), (M[1:], M[:-1], -1), (M[:-1], M[1:], -1), (M, f, cell * beam.k0 * h**4 / beam.EI)]
    sides[M] = (grid.spread + grid.forces) / to_R

    # Curvature. A pair of forces at a couple's neighbours makes the same step in M as here: half of it at the node.
    steps = _steps(grid)
    inner = f[1:-1]
    entries += [(inner, inner, 2), (inner, inner - 2, -1), (inner, inner + 2, -1), (inner, inner + 1, -1)]
    sides[inner] = steps[1:-1] / beam.EI
    for end, node, neighbour, moment in ((beam.left, 0, 1, 0.0), (beam.right, n, n - 1, -grid.couples.sum())):
        if end == "clamped":
            entries.append((f[node], [f[node], f[neighbour], M[node]], [2, -2, -1]))
        else:
            entries.append((f[node], M[node], 1))
        sides[f[node]] = (steps[node] if end == "clamped" else moment) / beam.EI

    for row, joint in enumerate(supports, 2 * (n + 1)):
        sag = grid.sag(joint.x)
        for node, share in grid.shares(joint.x):
            entries += [(M[node], row, share), (row, [f[node], M[node]], [share, sag * share])]
            sides[row] -= sag * share * steps[node] / beam.EI
        if joint.stiffness < math.inf:
            entries.append((row, row, -to_R / (to_f * joint.stiffness)))

    unknowns = _solve_sparse(entries, sides)
    reactions = {joint.x: float(R * to_R) for joint, R in zip(supports, unknowns[2 * (n + 1) :], strict=True)}
    return GridSolution(grid, unknowns[f] * to_f, unknowns[M] * beam.EI, reactions)


def _solve_sparse(entries: list[tuple[ArrayLike, ArrayLike, ArrayLike]], sides: Array) -> Array:
    blocks = [np.broadcast_arrays(*map(np.atleast_1d, entry)) for entry in entries]
    rows, columns, values = (np.concatenate(part) for part in zip(*blocks, strict=True))
    matrix = csc_array((values.astype(float), (rows, columns)), shape=(sides.size, sides.size))
    try:
        factors = splu(matrix)
    except RuntimeError:
        raise InputError("errors.beam.mechanism") from None
    unknowns: Array = factors.solve(sides)
    for _ in range(2):
        unknowns += factors.solve(sides - matrix @ unknowns)
    return unknowns
