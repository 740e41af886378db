"""Finite differences (Korobko §6): a second solver that shares no formula with initial parameters.

The five-point equation is solved as two three-point ones, in f and M together. The solution is the same, but the
condition grows like n² and not n⁴, so a fine grid is not lost in rounding. `five_point` has the form that students write.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse.linalg import splu

from coursework.common.errors import InputError, Mechanism
from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.contact import find_contact
from coursework.mechanics.beams.grid import MAX_DEFAULT_STEPS, Grid, grid_for
from coursework.mechanics.beams.model import Beam, Couple, Point, Section
from coursework.mechanics.beams.solution import Solution, Zone, checked_places, joined
from coursework.mechanics.beams.three_point import ThreePoint, three_point

STEPS_IN_CONTACT = 600


class GridSolution(Solution):
    """Central differences, with the jumps that they smear put back.

    Each diagram is a smooth part, read from the grid, plus what the loads, reactions and hinges add by statics alone.
    """

    def __init__(
        self,
        grid: Grid,
        f: Array,
        M: Array,
        reactions: dict[float, float],
        kinks: dict[float, float],
        couples: Sequence[Couple] = (),
    ) -> None:
        """`M` is the nodal moment without the couples' steps, and `kinks` are the jumps in φ at the hinges.

        `couples` are those of the rotational springs, which once found act as loads do.
        """
        self.beam, self.grid, self.f, self.M = grid.beam, grid, f, M
        if couples:
            grid = Grid(replace(grid.beam, loads=[*grid.beam.loads, *couples]), grid.steps)
        beam, h = grid.beam, grid.h
        self._statics = _statics(beam, reactions, kinks)
        nodal = grid.spread + grid.forces - grid.at_nodes(list(reactions.items()))
        self._M = M + _twice_summed(nodal, h)
        self._f = f - _twice_summed(grid.at_nodes(list(kinks.items())), h)
        self._curvature = M * grid.flexibility + grid.bending
        # φ and Q have kinks where EI and k0 step, so their integrals stop there as well as at the nodes.
        parts = beam.parts
        starts, EI, k0 = np.array([(part.start, part.EI, part.k0) for part in parts]).T
        self._x = x = np.union1d(grid.x, starts)
        part = starts.searchsorted(x[:-1], "right") - 1
        start = 0 if beam.left == "clamped" else (self._f[1] - self._f[0]) / h + h * self._curvature[0] / 2
        self._phi = start - _trapezoids(np.interp(x, grid.x, M), np.diff(x) / EI[part])
        self._Q = _trapezoids(np.interp(x, grid.x, f), np.diff(x) * k0[part])

    def sample(self, x: ArrayLike, right: bool = True) -> Array:
        beam, grid = self.beam, self.grid
        places = checked_places(beam, x)
        joint = self._statics[0, 1:].searchsorted(places + beam.slack if right else places - beam.slack)
        start, q, slope, Q, M, couples, turn, kink, drop, EI, k0 = self._statics[:, joint]
        t = places - start
        f, smooth_M, curvature = (np.interp(places, grid.x, row) for row in (self._f, self._M, self._curvature))
        phi, smooth_Q = (np.interp(places, self._x, row) for row in (self._phi, self._Q))
        f += drop + kink * t
        sag = grid.sag(places) * grid.h**2
        return np.array(
            [
                f + sag * curvature,
                phi + kink - turn - couples * t / EI,
                smooth_M - sag * k0 * f + couples + M + t * (Q - t * (q / 2 + t * slope / 6)),
                smooth_Q + Q - t * (q + t * slope / 2),
            ]
        )

    def at(self, x: float) -> Section:
        before, (f, phi, M, Q) = (self.sample(x, right)[:, 0].tolist() for right in (False, True))
        if self.beam.joint_at(x).hinge:
            return Section(x, f, phi, (0.0, 0.0), (before[3], Q), before[1])
        return Section(x, before[0], before[1], (before[2], M), (before[3], Q))

    @property
    def candidates(self) -> list[list[Point]]:
        x = np.union1d(self.grid.x, self.beam.places)
        values = np.stack([self.sample(x, False), self.sample(x, True)], axis=2).reshape(4, -1)
        return [
            [Point(float(x[i // 2]), float(row[i])) for i in sorted((row.argmin(), row.argmax()))] for row in values
        ]

    def lifted(self) -> list[Zone]:
        """With f taken as straight between the nodes, supports and hinges."""
        x = np.union1d(self.grid.x, [joint.x for joint in self.beam.joints if joint.stiffness or joint.hinge])
        f = self.sample(x)[0]
        f[np.abs(f) <= 1e-11 * np.abs(f).max()] = 0
        x, f = np.r_[x[0], x, x[-1]], np.r_[0, f, 0]
        i = np.flatnonzero(np.diff(f < 0))
        zeros = np.where(f[i + 1] == 0, x[i + 1], x[i] + (x[i + 1] - x[i]) * f[i] / (f[i] - f[i + 1])).tolist()
        return joined(zip(zeros[::2], zeros[1::2], strict=True), self.beam.slack)


def _twice_summed(nodal: Array, h: float) -> Array:
    """At each node, the moment of the nodal values on its left."""
    return h * np.concatenate(([0.0], np.cumsum(np.cumsum(nodal)[:-1])))


def _trapezoids(values: Array, weights: Array) -> Array:
    return np.concatenate(([0.0], np.cumsum((values[:-1] + values[1:]) * weights) / 2))


def _statics(beam: Beam, reactions: dict[float, float], kinks: dict[float, float]) -> Array:
    """A column for just right of each joint.

    Its rows: x; q and its slope; Q and M from the forces; the sum of couples, and its integral over EI; the sum of the
    hinges' kinks, and its integral; EI and k0.
    """
    rows = []
    x = q = slope = Q = M = couples = turn = kink = drop = 0.0
    EI = beam.EI
    for joint in beam.joints[:-1]:
        t = joint.x - x
        M += t * (Q - t * (q / 2 + t * slope / 6))
        Q += reactions.get(joint.x, 0.0) - joint.force - t * (q + t * slope / 2)
        turn += couples * t / EI
        drop += kink * t
        kink += kinks.get(joint.x, 0.0)
        x, q, slope, couples, EI = joint.x, joint.q, joint.slope, couples + joint.couple, joint.EI
        rows.append((x, q, slope, Q, M, couples, turn, kink, drop, EI, joint.k0))
    return np.array(rows).T


def solve(beam: Beam, step: float | None = None) -> GridSolution:
    return solve_on(grid_for(beam, step))


def solve_tensionless(beam: Beam, step: float | None = None) -> GridSolution:
    """The grid finds contact zones of its own. With no step given, it is halved whenever they shrink too far for it."""
    steps = grid_for(beam, step).steps

    def on_grid(resting: Beam) -> GridSolution:
        nonlocal steps
        widest = max((part.end - part.start for part in resting.parts if part.k0), default=beam.length)
        while step is None and steps * widest < STEPS_IN_CONTACT * beam.length and steps < MAX_DEFAULT_STEPS:
            steps *= 2
        return solve_on(Grid(resting, steps))

    try:
        return find_contact(beam, on_grid)
    except InputError:
        raise InputError("beams.errors.contact_grid", step=beam.length / steps) from None


def solve_on(grid: Grid) -> GridSolution:
    system, count = three_point(grid), 2 * (grid.steps + 1)
    unknowns = solve_system(system)
    extra = iter(unknowns[count:].tolist())
    reactions, kinks = ({joint.x: next(extra) for joint in joints} for joints in (system.supports, system.hinges))
    couples = [Couple(next(extra), joint.x) for joint in system.rotational]
    return GridSolution(grid, unknowns[:count:2], unknowns[1:count:2], reactions, kinks, couples)


def solve_system(system: ThreePoint) -> Array:
    """The unknowns in kN and m."""
    try:
        factors = splu(system.matrix)
    except RuntimeError:
        raise Mechanism("errors.beam.mechanism") from None
    unknowns: Array = factors.solve(system.sides)
    for _ in range(2):
        unknowns += factors.solve(system.sides - system.matrix @ unknowns)
    return unknowns * system.units
