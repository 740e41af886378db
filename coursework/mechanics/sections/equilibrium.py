"""The check: a plane of stress from the three equations of equilibrium, integrated numerically over the area.

It uses neither the vertex formulas, nor the parallel axes, nor the principal ones.
"""

import math

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.sections.model import XY, Circle, Contour, CrossSection, Member, rotated, tidy
from coursework.mechanics.sections.parts import trapezoids
from coursework.mechanics.sections.properties import Properties
from coursework.mechanics.sections.stresses import Stress, Tangent

_NODES = ((1 - 3**-0.5) / 2, (1 + 3**-0.5) / 2)
"""Gauss's rule on 0…1, with weights of a half. It is exact for cubics, which is all that a plane of stress needs."""


def _nodes(contour: Contour) -> list[tuple[float, float, float]]:
    """Rows of z, y and the area that the point stands for."""
    found = []
    if isinstance(contour, Circle):
        (z, y), radius = contour.centre, contour.d / 2
        for t in _NODES:
            ring = [rotated((radius * t, 0.0), math.tau * i / 8) for i in range(8)]
            found += [(z + dz, y + dy, math.pi * radius**2 * t / 8) for dz, dy in ring]
        return found
    for trapezoid in trapezoids(contour.points):
        height = trapezoid.levels[1] - trapezoid.levels[0]
        for t in _NODES:
            y, left, right = (a + t * (b - a) for a, b in trapezoid)
            found += [(left + s * (right - left), y, (right - left) * height / 4) for s in _NODES]
    return found


def _lumps(member: Member) -> list[tuple[float, float, float]]:
    """Four equal areas that have the member's own area, centroid and moments."""
    arms = np.linalg.cholesky(2 * np.array([[member.Iy, member.Izy], [member.Izy, member.Iz]]) / member.A).T
    return [(z, y, member.A / 4) for z, y in (member.centre + np.vstack([arms, -arms])).tolist()]


class Mesh:
    def __init__(self, section: CrossSection) -> None:
        lumps = [lump for member in section.members for lump in _lumps(member)]
        rows = np.array(lumps or [(z, y, sign * A) for contour, sign in section.signed for z, y, A in _nodes(contour)])
        self.points: Array = rows[:, :2]
        self.areas: Array = rows[:, 2]
        z, y = np.average(self.points, axis=0, weights=self.areas).tolist()
        self.centre = z, y
        basis = np.column_stack([np.ones(len(rows)), self.points - self.centre])
        self.matrix = basis.T @ (basis * self.areas[:, None])

    def stress(self, force: float, moments: XY) -> Stress:
        """The plane whose ∫σ dA, ∫σ·z dA and ∫σ·y dA about the centroid are these."""
        mean, along_z, along_y = np.linalg.solve(self.matrix, [force, *moments]).tolist()
        return Stress(self.centre, mean, (along_z, along_y))

    def kern_point(self, tangent: Tangent) -> XY:
        """The (z, y) of the resultant of stresses that vanish on the tangent."""
        stresses = (self.points - tangent.point) @ tangent.normal
        z, y = np.average(self.points, axis=0, weights=stresses * self.areas).tolist()
        return z, y

    def properties(self) -> Properties:
        """For comparing the answers only. The principal axes are the eigenvectors of the matrix of moments."""
        (A, _, _), (_, Iy, Izy), (_, _, Iz) = self.matrix.tolist()
        if not tidy(Izy, Iz + Iy):
            return Properties(A, self.centre, Iz, Iy, 0.0, 0.0, Iz, Iy)
        moments, axes = np.linalg.eigh(self.matrix[1:, 1:])
        angles = [math.atan(y / z) for z, y in axes.T.tolist()]
        u = min((0, 1), key=lambda i: abs(angles[i] - 1e-9))
        return Properties(A, self.centre, Iz, Iy, Izy, angles[u], float(moments[1 - u]), float(moments[u]))
