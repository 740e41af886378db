"""Exact critical loads, by the count of Wittrick and Williams.

The number of critical loads below P is the number of negative eigenvalues of the exact stiffness matrix at P, plus
the number of times that members have buckled between still joints. Narrowing an interval on that count cannot take a
pole for a root, nor step over a double root or two close ones.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import accumulate

import numpy as np

from coursework.common.errors import Mechanism
from coursework.mechanics.arrays import Array
from coursework.mechanics.stability.chords import first_loss
from coursework.mechanics.stability.freedoms import STRAIGHT, find_freedoms
from coursework.mechanics.stability.functions import cotangent, own_root, own_roots_below, phi1, phi2, phi3, phi4
from coursework.mechanics.stability.structure import Member, NoCompression, Structure, is_spring

PRECISION = 1e-12


class Stiffness:
    """The exact stiffness matrix against P, in the coordinates that make it the unit matrix at P = 0.

    Those coordinates keep a member that is a billion times stiffer than its neighbours from drowning them.
    """

    def __init__(self, structure: Structure) -> None:
        self.freedoms = freedoms = find_freedoms(structure)
        self._members = [(structure.nu(member, 1.0), member.hinges) for member in structure.members]
        strains, weights = [], []
        for index, member in enumerate(structure.members):
            bends, per_length = freedoms.bends(structure, index), member.EI / structure.length(member)
            strains += [bends[0] + bends[1], bends[0] - bends[1]] if len(bends) == 2 else bends
            weights += [3 * per_length, per_length][: len(bends)]
        self._bending = len(strains)
        size = max(structure.length(member) for member in structure.members)
        for node, motion in zip(structure.nodes, freedoms.motion, strict=True):
            for spring, row, arm in zip(node.restraints, motion, (size, size, 1), strict=True):
                if is_spring(spring):
                    strains.append(row / arm)
                    weights.append(spring * arm**2)
        rows = np.array(strains).reshape(len(strains), freedoms.count)
        if freedoms.count:
            unitless = rows * np.where(np.arange(freedoms.count) < len(freedoms.turns), 1, size)
            if len(rows) < freedoms.count or np.linalg.svd(unitless, compute_uv=False)[-1] < STRAIGHT:
                raise Mechanism("frame.error.mechanism")
        self._strains, triangle = np.linalg.qr(np.sqrt(weights)[:, None] * rows)
        self.to_unknowns: Array = np.linalg.inv(triangle).astype(float)
        chords = freedoms.chords @ self.to_unknowns
        levers = np.array([member.compression * structure.length(member) for member in structure.members])
        self._overturning = (chords.T * levers) @ chords

    def at(self, load: float) -> Array:
        root, factors = math.sqrt(load), []
        for unit, hinges in self._members:
            if hinges == 0:
                factors += [phi4(unit * root), cotangent(unit * root / 2)]
            elif hinges == 1:
                factors.append(phi1(unit * root))
        factors += [1.0] * (len(self._strains) - self._bending)
        matrix: Array = (self._strains.T * factors) @ self._strains - load * self._overturning
        return matrix

    def _own_roots(self, load: float) -> int:
        root = math.sqrt(load)
        return sum(own_roots_below(unit * root, hinges) for unit, hinges in self._members)

    def count_below(self, load: float) -> int:
        return self._own_roots(load) + int(np.count_nonzero(np.linalg.eigvalsh(self.at(load)) < 0))

    def margin(self, order: int, load: float) -> float:
        """The eigenvalue whose turning negative brings the count up to `order`; infinite where there is none."""
        index = order - 1 - self._own_roots(load)
        if not 0 <= index < self.freedoms.count:
            return math.copysign(math.inf, index)
        return float(np.linalg.eigvalsh(self.at(load))[index])


def count_below(structure: Structure, load: float) -> int:
    """How many critical loads lie below this one, each counted as often as it has modes."""
    return Stiffness(structure).count_below(load)


def upper_bound(structure: Structure) -> float:
    """The least load at which a member buckles between still joints. Freeing the joints can only lower it."""
    compressed = [member for member in structure.members if member.compression > 0]
    if not compressed:
        raise NoCompression
    return min((own_root(member.hinges) / structure.nu(member, 1.0)) ** 2 for member in compressed)


def bracket(structure: Structure, count: Callable[[float], int], order: int) -> tuple[float, float]:
    low, high = 0.0, 1.01 * upper_bound(structure)  # off the pole, and so are the midpoints
    while count(high) < order:
        low, high = high, 2 * high
    return low, high


def critical_load(structure: Structure, order: int = 1) -> float:
    """The least critical P, or the one of that order. Raises Mechanism or NoCompression."""
    stiffness = Stiffness(structure)
    low, high = bracket(structure, stiffness.count_below, order)
    return first_loss(partial(stiffness.margin, order), low, high, PRECISION)


@dataclass(frozen=True, eq=False)
class Mode:
    """A buckled shape, scaled so that its largest displacement is 1 and points right (or up)."""

    load: float
    nodes: Array  # [node, x | y | clockwise turn]
    members: Array  # [member, point, x | y]: displacements at equal steps from its start to its end


def buckling_mode(structure: Structure, order: int = 1, points: int = 41) -> Mode:
    """Where two modes share a load, this is one of them, and the next order gives another."""
    load = critical_load(structure, order)
    # Pieces this short have no poles, so a member that buckles between still joints shows in the eigenvector too.
    counts = [max(1, math.ceil(structure.nu(member, load) / 2.5)) for member in structure.members]
    fine = structure.divided(counts)
    stiffness = Stiffness(fine)
    unknowns = stiffness.to_unknowns @ np.linalg.eigh(stiffness.at(load))[1][:, order - 1]
    nodes = stiffness.freedoms.motion @ unknowns
    shapes = np.zeros((len(counts), points, 2))
    for shape, count, first in zip(shapes, counts, accumulate(counts, initial=0), strict=False):
        places = np.linspace(0, count, points)
        pieces = np.minimum(places.astype(int), count - 1)
        for k in range(count):
            shape[pieces == k] = _bent(fine, fine.members[first + k], load, nodes, places[pieces == k] - k)
    flat = shapes.reshape(-1, 2)
    sizes = np.hypot(flat[:, 0], flat[:, 1])
    peak = flat[np.argmax(sizes >= (1 - 1e-6) * sizes.max())]
    scale = math.copysign(sizes.max(), peak[np.argmax(abs(peak))])
    return Mode(load, nodes[: len(structure.nodes)] / scale, shapes / scale)


def _bent(structure: Structure, member: Member, load: float, nodes: Array, shares: Array) -> Array:
    """The displacements of a member at these shares of its length, from those of its nodes."""
    cosine, sine = structure.direction(member)
    across, length, nu = np.array([sine, -cosine]), structure.length(member), structure.nu(member, load)
    start, end = nodes[member.start], nodes[member.end]
    chord = (end[:2] - start[:2]) @ across / length
    first = 0.0 if member.hinged_start else start[2] - chord
    second = 0.0 if member.hinged_end else end[2] - chord
    carried = -phi3(nu) / (2 * phi2(nu))  # the turn that leaves a hinged end without a moment
    first, second = carried * second if member.hinged_start else first, carried * first if member.hinged_end else second
    t, u = 2 * shares - 1, abs(nu) / 2
    if u < 1e-3:
        bow, wave = (1 - t**2) / 2, (t**3 - t) / 2
    elif nu > 0:
        bow = (np.cos(u * t) - math.cos(u)) / (u * math.sin(u))
        wave = (np.sin(u * t) - t * math.sin(u)) / (u * math.cos(u) - math.sin(u))
    else:
        rising, falling, far = np.exp(u * (t - 1)), np.exp(-u * (t + 1)), math.exp(-2 * u)
        bow = (1 + far - rising - falling) / (u * (1 - far))
        wave = (rising - falling - t * (1 - far)) / (u * (1 + far) - (1 - far))
    offsets = length / 4 * ((first - second) * bow + (first + second) * wave)
    shape: Array = np.outer(1 - shares, start[:2]) + np.outer(shares, end[:2]) + np.outer(offsets, across)
    return shape
