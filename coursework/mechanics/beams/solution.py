"""What both solvers of a beam offer."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.model import QUANTITIES, Beam, Extremes, Point, Reaction, Section

Zone = tuple[float, float]
_NOISE = 1e-13
ZERO_DIAGRAM = 0.01
"""A diagram that is zero is measured against this share of what its loads could have caused."""


class Solution(ABC):
    beam: Beam

    @abstractmethod
    def at(self, x: float) -> Section:
        """The four quantities at x, with both sides of a jump."""

    @abstractmethod
    def sample(self, x: ArrayLike, right: bool = True) -> Array:
        """Rows f, φ, M, Q at many places, just to the right of them or just to the left."""

    @property
    @abstractmethod
    def candidates(self) -> list[list[Point]]:
        """For each quantity, in order of x, all the points among which its extremes are."""

    @abstractmethod
    def lifted(self) -> list[Zone]:
        """Where f < 0, so that a real beam would leave its foundation."""

    @cached_property
    def reactions(self) -> list[Reaction]:
        """From the jump in Q at each support, and in M at each clamp and rotational spring."""
        beam, found = self.beam, []
        for joint in beam.joints:
            if joint.stiffness:
                section = self.at(joint.x)
                first, last = joint is beam.joints[0], joint is beam.joints[-1]
                force = (0 if last else section.Q[1]) - (0 if first else section.Q[0]) + joint.force
                clamp = (first and beam.left == "clamped") or (last and beam.right == "clamped")
                couple = (0 if last else section.M[1]) - (0 if first else section.M[0]) - joint.couple
                found.append(Reaction(joint.x, force, couple if clamp or joint.rotational else 0.0))
        return found

    @cached_property
    def extremes(self) -> dict[str, Extremes]:
        """The least and the greatest value of each diagram; the leftmost of equal ones."""
        return {
            name: _extremes(points, noise)
            for name, points, noise in zip(QUANTITIES, self.candidates, self._noise, strict=True)
        }

    @property
    def peaks(self) -> list[float]:
        return [self.extremes[name].peak for name in QUANTITIES]

    @property
    def sizes(self) -> list[float]:
        """The peaks, for tolerances: a diagram that is zero takes a size from the loads."""
        peaks = self.peaks
        if all(peaks):
            return peaks
        caused = _caused(self.beam, on_supports=True)
        return [peak or ZERO_DIAGRAM * size for peak, size in zip(peaks, caused, strict=True)]

    @cached_property
    def _noise(self) -> list[float]:
        """The size below which a whole diagram is zero, as M is for a free beam under a uniform load."""
        return [_NOISE * size for size in _caused(self.beam, on_supports=False)]

    def tidy(self, quantity: int, value: float) -> float:
        """The value, or 0 where it is only rounding dust. A reaction may be real where its diagram is zero."""
        peak = self.extremes[QUANTITIES[quantity]].peak
        return value if abs(value) > (1e-12 * peak or 10 * self._noise[quantity]) else 0.0


def _extremes(points: Sequence[Point], noise: float) -> Extremes:
    low, high = min(point.value for point in points), max(point.value for point in points)
    if max(-low, high) <= noise:
        return Extremes(Point(0.0, 0.0), Point(0.0, 0.0))
    dust = 1e-12 * max(-low, high)
    found = (next(point for point in points if abs(point.value - value) <= dust) for value in (low, high))
    return Extremes(*(Point(point.x, point.value if abs(point.value) > dust else 0.0) for point in found))


def _caused(beam: Beam, on_supports: bool) -> list[float]:
    """The order of f, φ, M and Q under such loads, with or without the forces that stand on rigid supports."""
    held = [0.0, *(joint.x for joint in beam.joints if joint.stiffness == math.inf), beam.length]
    parts = beam.parts
    alpha, EI = max(part.alpha for part in parts), max(part.EI for part in parts)
    span = min(max(b - a for a, b in pairwise(held)), 1 / alpha if alpha else math.inf)
    force = max(
        (abs(a.force) if on_supports or a.stiffness < math.inf else 0)
        + abs(a.couple) / span
        + abs(a.settlement) * min(a.EI / span**3, a.stiffness)
        + max(abs(a.q), abs(a.q + a.slope * (b.x - a.x))) * min(span, b.x - a.x)
        for a, b in pairwise([*beam.joints, beam.joints[-1]])
    )
    return [force * span**3 / EI, force * span**2 / EI, force * span, force]


def checked_places(beam: Beam, x: ArrayLike) -> Array:
    places = np.atleast_1d(np.asarray(x, dtype=float))
    if places.size:
        beam.check_place(places.min())
        beam.check_place(places.max())
    return places


def joined(zones: Iterable[Zone], slack: float = 0.0) -> list[Zone]:
    """With those that touch made one."""
    found: list[Zone] = []
    for start, end in zones:
        found.append((found.pop()[0] if found and start - found[-1][1] <= slack else start, end))
    return found
