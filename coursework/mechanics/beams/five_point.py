"""The finite-difference equations as a student writes them: five points, with the ghost points eliminated."""

from __future__ import annotations

import math
from dataclasses import dataclass

from coursework.mechanics.beams.grid import Grid
from coursework.mechanics.beams.model import Joint

STENCIL = (1.0, -4.0, 6.0, -4.0, 1.0)
Name = tuple[str, int]
"""An unknown: ("f", node), or ("R", number of the support)."""


@dataclass(frozen=True)
class Linear:
    """`Σ factor·unknown + constant`."""

    factors: dict[Name, float]
    constant: float = 0.0


def combine(parts: list[tuple[float, Linear]], constant: float = 0.0) -> Linear:
    factors: dict[Name, float] = {}
    for weight, part in parts:
        constant += weight * part.constant
        for name, factor in part.factors.items():
            factors[name] = factors.get(name, 0.0) + weight * factor
    return Linear({name: factor for name, factor in sorted(factors.items()) if abs(factor) > 1e-14}, constant)


@dataclass(frozen=True)
class FivePoint:
    grid: Grid
    q: list[float]
    """The load at each node in kN/m: the distributed load, `P/h`, and `∓M/(2h²)` beside a couple."""
    points: dict[int, Linear]
    """f at the nodes and the ghost points, in the unknowns."""
    equations: list[tuple[Name, Linear]]
    """Each equals zero. It is named for the node or support that gives it."""
    supports: list[Joint]
    """The supports whose reactions are unknowns, as `R·h³/EI`: the springs, and those that miss the nodes."""


def five_point(grid: Grid) -> FivePoint:
    beam, n, h = grid.beam, grid.steps, grid.h
    to_f = h**3 / beam.EI
    supports = [j for j in beam.joints if j.stiffness and (j.stiffness < math.inf or len(grid.shares(j.x)) == 2)]
    held = {grid.shares(j.x)[0][0] for j in beam.joints if j.stiffness and j not in supports}
    cell = [0.5, *[1.0] * (n - 1), 0.5]

    forces = grid.spread + grid.forces
    forces[2:] += grid.couples[1:-1] / (2 * h)
    forces[:-2] -= grid.couples[1:-1] / (2 * h)
    points = {i: Linear({} if i in held else {("f", i): 1.0}) for i in range(n + 1)}
    for end, node, inward in zip(beam.ends, (0, n), (1, -1), strict=True):
        edge, first, second = (points[node + inward * i] for i in range(3))
        bent = -inward * float(grid.couples[node]) * h * h / beam.EI
        ghost = first if end == "clamped" else combine([(2, edge), (-1, first)], bent)
        points[node - inward] = ghost
        if end == "free":
            points[node - 2 * inward] = combine([(2, ghost), (-2, first), (1, second)])

    equations: list[tuple[Name, Linear]] = []
    for i in sorted(set(range(n + 1)) - held):
        parts = [(weight, points[i + offset]) for offset, weight in enumerate(STENCIL, -2)]
        parts.append((beam.k0 * h * to_f, points[i]))
        for number, joint in enumerate(supports):
            parts.append((dict(grid.shares(joint.x)).get(i, 0.0) / cell[i], Linear({("R", number): 1.0})))
        equations.append((("f", i), combine(parts, -float(forces[i]) * to_f / cell[i])))
    for number, joint in enumerate(supports):
        shares = grid.shares(joint.x)
        sag = grid.sag(joint.x) if len(shares) > 1 else 0.0
        weights = ((-1, -sag), (0, 1 + 2 * sag), (1, -sag))
        parts = [(share * weight, points[node + offset]) for node, share in shares for offset, weight in weights]
        parts.append((-1 / (to_f * joint.stiffness), Linear({("R", number): 1.0})))
        equations.append((("R", number), combine(parts)))
    q = [float(force) / (h * part) for force, part in zip(forces, cell, strict=True)]
    return FivePoint(grid, q, points, equations, supports)
