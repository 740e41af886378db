"""The finite-difference equations as two three-point ones at each node, in f and M together.

In this form EI and k0 may change from node to node, and a hinge is one more unknown. The nodal M leaves out the steps that
the couples make, since those are known.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import bmat, csc_array

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.grid import Grid
from coursework.mechanics.beams.model import Couple, Joint


class ThreePoint(NamedTuple):
    """The unknowns are f and M of node i at 2i and 2i + 1, then the supports' reactions, then the hinges' jumps in φ,
    then the couples of the rotational springs.

    Rows come in the same order: a node's curvature and its equilibrium, f at each support, M at each hinge, and φ at each
    rotational spring.
    """

    matrix: csc_array
    sides: Array
    units: Array
    """What each unknown is measured in, in kN and m. These make them all curvatures."""
    supports: list[Joint]
    hinges: list[Joint]
    rotational: Sequence[Joint] = ()


def three_point(grid: Grid) -> ThreePoint:
    """A rotational spring's column is what a unit couple in its place adds to the right-hand sides."""
    system, beam = _under_loads(grid), grid.beam
    if not (springs := [joint for joint in beam.joints if joint.rotational]):
        return system
    bare, EI = replace(beam, supports=[replace(s, settlement=0.0) for s in beam.supports]), system.units[1]
    couples = [Grid(replace(bare, loads=[Couple(EI, joint.x)]), grid.steps) for joint in springs]
    columns = np.column_stack([-_under_loads(unit).sides for unit in couples])
    rows, corner, sides = np.zeros(columns.T.shape), np.diag([EI / joint.rotational for joint in springs]), []
    for index, joint in enumerate(springs):
        for unknown, factor in _slope(grid, joint.x, system):
            rows[index, unknown] += factor * system.units[unknown]
        corner[index] += [_bent(unit, joint.x) for unit in couples]
        sides.append(-_bent(grid, joint.x))
    scales = 1 / np.maximum(grid.h, corner.diagonal())
    border = [csc_array(block * scales[:, None]) for block in (rows, corner)]
    return system._replace(
        matrix=csc_array(bmat([[system.matrix, csc_array(columns)], border])),
        sides=np.r_[system.sides, sides * scales],
        units=np.r_[system.units, [EI] * len(springs)],
        rotational=springs,
    )


def _cell(grid: Grid, x: float) -> tuple[int, list[tuple[int, float, float]]]:
    """The first node of the step that holds x, and the step's stretches: a joint's index, and two distances from that node."""
    node, places = min(grid.shares(x)[0][0], grid.steps - 1), grid.beam.places
    start, end = grid.x[node : node + 2].tolist()
    cuts = [start, *places[bisect_right(places, start) : bisect_left(places, end)], end]
    last = len(places) - 2
    return node, [(min(bisect_right(places, (a + b) / 2) - 1, last), a - start, b - start) for a, b in pairwise(cuts)]


def _weight(grid: Grid, x: float, node: int, at: float) -> float:
    """By how much φ at x exceeds the slope of its step's chord, for a unit of M/EI·dx so far from the step's first node."""
    return float(grid.x[node] + at > x) - at / grid.h


def _bent(grid: Grid, x: float) -> float:
    """What the couples' part of M adds to φ at x, beyond the chord."""
    node, stretches = _cell(grid, x)
    return sum(
        grid.couple_sums[index] / grid.beam.joints[index].EI * (b - a) * _weight(grid, x, node, (a + b) / 2)
        for index, a, b in stretches
    )


def _slope(grid: Grid, x: float, system: ThreePoint) -> list[tuple[int, float]]:
    """φ at x in terms of the unknowns, less `_bent`: the chord, and the curvature and the hinges within the step."""
    (node, stretches), h = _cell(grid, x), grid.h
    terms = [(2 * node, -1 / h), (2 * node + 2, 1 / h)]
    for index, a, b in stretches:
        for at, share in ((a, 1 / 6), ((a + b) / 2, 4 / 6), (b, 1 / 6)):
            weight = _weight(grid, x, node, (a + b) / 2) + ((a + b) / 2 - at) / h
            factor = share * (b - a) * weight / grid.beam.joints[index].EI
            terms += [(2 * node + 1, factor * (1 - at / h)), (2 * node + 3, factor * at / h)]
    for unknown, hinge in enumerate(system.hinges, system.units.size - len(system.hinges)):
        if 0 < (at := hinge.x - grid.x[node]) < h:
            terms.append((unknown, -_weight(grid, x, node, at)))
    return terms


def _under_loads(grid: Grid) -> ThreePoint:
    beam, n, h = grid.beam, grid.steps, grid.h
    supports, hinges = [j for j in beam.joints if j.stiffness], [j for j in beam.joints if j.hinge]
    EI = min(joint.EI for joint in beam.joints)
    to_f, to_R, soft = h * h, EI / h, grid.flexibility * EI
    units = np.r_[np.tile([to_f, EI], n + 1), [to_R] * len(supports), [h] * len(hinges)]
    extra = {joint.x: index for index, joint in enumerate(supports, 2 * (n + 1))}
    entries: list[tuple[ArrayLike, ArrayLike, ArrayLike]] = []
    sides = np.zeros(units.size)
    f, M = 2 * np.arange(n + 1), 2 * np.arange(n + 1) + 1

    # Equilibrium of each node's cell. An end has half a cell, which is its ghost point eliminated.
    cell = np.r_[0.5, np.ones(n - 1), 0.5]
    entries += [(M, M, 2 * cell), (M[1:], M[:-1], -1), (M[:-1], M[1:], -1), (M, f, cell * grid.k0 * h**4 / EI)]
    sides[M] = (grid.spread + grid.forces) / to_R

    # Curvature. At an end that is not clamped, M is known instead.
    inner = f[1:-1]
    entries += [(inner, inner, 2), (inner, inner - 2, -1), (inner, inner + 2, -1), (inner, inner + 1, -soft[1:-1])]
    sides[f], bends = grid.bending, 1 / cell
    for end, node, neighbour, moment in ((beam.left, 0, 1, 0.0), (beam.right, n, n - 1, -grid.couples.sum())):
        if end == "clamped":
            entries.append((f[node], [f[node], f[neighbour], M[node]], [2, -2, -soft[node]]))
        else:
            entries.append((f[node], M[node], 1))
            sides[f[node]], bends[node] = moment / EI, 0

    for joint in supports:
        row, sag = extra[joint.x], grid.sag(joint.x)
        sides[row] = joint.settlement / to_f
        for node, share in grid.shares(joint.x):
            entries += [(M[node], row, share), (row, [f[node], M[node]], [share, sag * share * soft[node]])]
            sides[row] -= sag * share * grid.bending[node]
        if joint.stiffness < math.inf:
            entries.append((row, row, -to_R / (to_f * joint.stiffness)))

    places = beam.places
    for row, joint in enumerate(hinges, units.size - len(hinges)):
        sides[row] = -grid.couple_sums[bisect_left(places, joint.x)] / EI
        for node, share in grid.shares(joint.x):
            entries += [(f[node], row, share * bends[node]), (row, M[node], share)]
        # Inside the hinge's step, a force puts a kink in M just as the hinge does in f.
        for other in beam.joints[bisect_left(places, joint.x - h) : bisect_left(places, joint.x + h)]:
            peak = grid.peak(joint.x, other.x)
            sides[row] -= other.force * peak / EI
            if other.stiffness:
                entries += [(row, extra[other.x], -peak / h), (extra[other.x], row, -peak / h)]
    return ThreePoint(_assemble(entries, units.size), sides, units, supports, hinges)


def _assemble(entries: Sequence[tuple[ArrayLike, ArrayLike, ArrayLike]], size: int) -> csc_array:
    blocks = [np.broadcast_arrays(*map(np.atleast_1d, entry)) for entry in entries]
    rows, columns, values = (np.concatenate(part) for part in zip(*blocks, strict=True))
    return csc_array((values.astype(float), (rows, columns)), shape=(size, size))
