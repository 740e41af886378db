"""The stiffness method on the grid, without torsion. It shares no formula with the force method.

A crossing has one deflection, and a slope for each of its two beams. Cubic elements are exact at their nodes.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.grillage.model import SIDES, BeamForces, Grillage, GrillageForces, Side
from coursework.mechanics.grillage.span import GridBeam


class _Element(NamedTuple):
    """A whole beam. Its unknowns are the deflection and the slope at each node in turn, the ends included."""

    elements: list[tuple[Array, Array]]
    matrix: Array
    loads: Array
    free: list[int]


def _element(span: GridBeam, start: float, end: float) -> tuple[Array, Array]:
    h = end - start
    shape = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    arms = np.array([1, h, 1, h])
    loads = span.q * h * np.array([1 / 2, 1 / 12, 1 / 2, -1 / 12])
    for force in span.forces:
        if start < force.x <= end:
            z = (force.x - start) / h
            shares = [1 - 3 * z**2 + 2 * z**3, z * (1 - z) ** 2, z**2 * (3 - 2 * z), z**3 - z**2]
            loads += force.value * np.array(shares)
    return span.EI / h**3 * shape * np.outer(arms, arms), loads * arms


def _member(span: GridBeam, stations: Sequence[float]) -> _Element:
    elements = [_element(span, start, end) for start, end in pairwise([0.0, *stations, span.length])]
    size = 2 * len(elements) + 2
    matrix, loads = np.zeros((size, size)), np.zeros(size)
    for index, (stiffness, forces) in enumerate(elements):
        own = slice(2 * index, 2 * index + 4)
        matrix[own, own] += stiffness
        loads[own] += forces
    return _Element(elements, matrix, loads, [*range(2, size - 2), *((1, size - 1) if span.ends == "pinned" else ())])


def _solve_scaled(matrix: Array, loads: Array) -> Array:
    scale = 1 / np.sqrt(matrix.diagonal())
    return np.asarray(scale * np.linalg.solve(matrix * np.outer(scale, scale), scale * loads))


def deflections_alone(span: GridBeam, stations: Sequence[float]) -> list[float]:
    """Of one beam that no other touches."""
    _, matrix, loads, free = _member(span, stations)
    return list(_solve_scaled(matrix[np.ix_(free, free)], loads[free])[: 2 * len(stations) : 2].tolist())


def solve(grillage: Grillage) -> GrillageForces:
    rows, columns = len(grillage.main.places), len(grillage.cross.places)
    nodes = np.arange(rows * columns).reshape(rows, columns)
    size, members = nodes.size, []
    for side in SIDES:
        for span, shared in zip(grillage.spans[side], nodes if side == "main" else nodes.T, strict=True):
            member = _member(span, grillage.stations(side))
            numbers = np.full(len(member.free), -1)
            numbers[: 2 * len(shared) : 2] = shared
            slopes = len(numbers) - len(shared)
            numbers[numbers < 0] = size + np.arange(slopes)
            size += slopes
            members.append((side, member, numbers))
    matrix, loads = np.zeros((size, size)), np.zeros(size)
    for _, member, numbers in members:
        matrix[np.ix_(numbers, numbers)] += member.matrix[np.ix_(member.free, member.free)]
        loads[numbers] += member.loads[member.free]
    found = _solve_scaled(matrix, loads)

    forces = []
    beams: dict[Side, list[BeamForces]] = {"main": [], "cross": []}
    for side, member, numbers in members:
        own = np.zeros(len(member.loads))
        own[member.free] = found[numbers]
        ends = [stiffness @ own[2 * k : 2 * k + 4] - load for k, (stiffness, load) in enumerate(member.elements)]
        moments = [*(float(end[1]) for end in ends), -float(ends[-1][3])]
        beams[side].append(BeamForces((-float(ends[0][0]), -float(ends[-1][2])), moments))
        if side == "main":
            forces.append([float(before[2] + after[0]) for before, after in pairwise(ends)])
    return GrillageForces(forces, found[: nodes.size].reshape(rows, columns).tolist(), beams)
