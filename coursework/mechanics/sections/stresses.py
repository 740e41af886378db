"""Normal stresses by the principal axes, the check of strength, and the kern. Tension is positive, in kN/m²."""

import math
from typing import NamedTuple

from coursework.mechanics.sections.model import XY, Circle, Contour, dot, minus, rotated, tidy
from coursework.mechanics.sections.properties import Properties


class Stress(NamedTuple):
    """`σ = mean + slope·(point − centre)`, with the slope in the axes z and y."""

    centre: XY
    mean: float
    slope: XY

    def at(self, point: XY) -> float:
        bending = dot(self.slope, minus(point, self.centre))
        return tidy(self.mean + bending, abs(self.mean))

    def dangerous_points(self, outline: Contour) -> tuple[XY, XY]:
        """Where the stress is least, and where it is greatest."""
        return outline.farthest((-self.slope[0], -self.slope[1])), outline.farthest(self.slope)

    def extremes(self, outline: Contour) -> XY:
        least, greatest = self.dangerous_points(outline)
        return self.at(least), self.at(greatest)


def stress_of(section: Properties, force: float, moments: XY) -> Stress:
    """`moments` are ∫σ·u dA and ∫σ·v dA."""
    slope = rotated((moments[0] / section.Iv, moments[1] / section.Iu), section.alpha)
    return Stress(section.centre, force / section.A, slope)


class StressLimits(NamedTuple):
    """The allowable stresses, both positive. One that is None is not checked."""

    tension: float | None = None
    compression: float | None = None

    def usage(self, least: float, greatest: float) -> float:
        """The greatest ratio of a stress to its limit. The load may be divided by it."""
        return max(0.0, greatest / (self.tension or math.inf), -least / (self.compression or math.inf))


class Tangent(NamedTuple):
    """A line that touches the section and does not cut it."""

    point: XY
    normal: XY
    """Outward, of unit length."""
    end: XY | None = None
    """The other end of the hull's side that it runs along."""


def tangents(outline: Contour, alpha: float = 0.0, count: int = 8) -> list[Tangent]:
    """Along each side of the convex hull. A circle gets `count` of them, the first across the u axis."""
    if isinstance(outline, Circle):
        normals = [rotated((1.0, 0.0), alpha + math.tau * i / count) for i in range(count)]
        return [Tangent(outline.farthest(normal), normal) for normal in normals]
    sides = zip(outline.hull, outline.hull[1:] + outline.hull[:1], strict=True)
    return [Tangent(a, ((b[1] - a[1]) / math.dist(a, b), (a[0] - b[0]) / math.dist(a, b)), b) for a, b in sides]


def kern_point(section: Properties, tangent: Tangent) -> XY:
    """The (u, v) of the force whose neutral line is this tangent."""
    static_moment = section.A * dot(tangent.normal, minus(tangent.point, section.centre))
    along_u, along_v = rotated(tangent.normal, -section.alpha)
    return -section.Iv * tidy(along_u, 1) / static_moment, -section.Iu * tidy(along_v, 1) / static_moment
