"""Half an arch as a chain of straight cubic elements, with geometric stiffness and the stiffness of a following load.

Only the points of the axis are shared with the other methods: the axial forces come from the equilibrium of the nodes.
The chain's error falls as the square of an element's length, so two chains are extrapolated. The span and EI are 1.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from coursework.mechanics.arches.model import Arch, Mode
from coursework.mechanics.arrays import Array

ELEMENTS = 32
"""In half the arch, in the finer chain."""
_BENDING = np.array([[4.0, 2.0], [2.0, 4.0]])
_BOWING = np.array([[4.0, -1.0], [-1.0, 4.0]]) / 30


class Buckling(NamedTuple):
    K: float
    thrust: float
    """The horizontal force at the crown under a unit load."""
    reaction: tuple[float, float]
    """At the right support under a unit load: inward, and up."""
    shape: Array
    """The displacements along x and y of the nodes from the crown to the right support; the largest is 1."""


def _free(arch: Arch, mode: Mode, size: int) -> NDArray[np.int_]:
    held = [size - 3, size - 2, size - 1] if arch.supports == "clamped" else [size - 3, size - 2]
    held += [1] if mode == "antisymmetric" else [0] if arch.supports == "three-hinged" else [0, 2]
    return np.delete(np.arange(size), held)


def chain(arch: Arch, mode: Mode, count: int) -> Buckling:
    """With so many elements in half the arch. A node has x, y and an anticlockwise turn."""
    chords = np.diff([arch.point(i / count) for i in range(count + 1)], axis=0)
    lengths = np.hypot(*chords.T)
    size = 3 * (count + 1)
    nodes = np.eye(size).reshape(count + 1, 3, size)
    moved, shared = nodes[1:, :2] - nodes[:-1, :2], (nodes[1:, :2] + nodes[:-1, :2]) / 2
    stretch = np.einsum("ec,ecd->ed", chords / lengths[:, None], moved)
    sway = (chords[:, :1] * moved[:, 1] - chords[:, 1:] * moved[:, 0]) / lengths[:, None] ** 2
    ends = np.stack([nodes[:-1, 2] - sway, nodes[1:, 2] - sway], axis=1)

    # The load on an element is this matrix times its chord, before buckling and, if it follows, after.
    load = np.array([[0.0, float(arch.axis == "circular")], [-1.0, 0.0]])
    forces = np.einsum("ec,ecd->d", chords @ load.T, shared)
    balanced = np.arange(1, size - 3)
    compression = np.linalg.lstsq(stretch[:, balanced].T, -forces[balanced], rcond=None)[0]
    reactions = -forces - compression @ stretch

    def summed(left: Array, right: Array) -> Array:
        return left.reshape(-1, size).T @ right.reshape(-1, size)

    weights = compression * lengths
    elastic = summed(ends / lengths[:, None, None], _BENDING @ ends)
    geometric = summed(sway * weights[:, None], sway) + summed(ends * weights[:, None, None], _BOWING @ ends)
    if arch.follows:
        geometric += summed(shared, load @ moved)

    free = _free(arch, mode, size)
    allowed = np.eye(size)[:, free] @ np.linalg.svd(stretch[:, free])[2][count:].T
    values, vectors = np.linalg.eig(np.linalg.solve(allowed.T @ elastic @ allowed, allowed.T @ geometric @ allowed))
    first = np.argmax(values.real)
    shape = (allowed @ vectors[:, first].real).reshape(-1, 3)[:, :2]
    shape /= -np.hypot(*shape.T).max() * np.sign(shape[np.argmax(abs(shape[:, 1])), 1])
    thrust, along_x, along_y = reactions[[0, -3, -2]].tolist()
    return Buckling(float(1 / values[first].real), thrust, (-along_x, along_y), shape)


@lru_cache(maxsize=256)
def buckle(arch: Arch, mode: Mode) -> Buckling:
    coarse, fine = chain(arch, mode, ELEMENTS // 2), chain(arch, mode, ELEMENTS)
    return fine._replace(K=(4 * fine.K - coarse.K) / 3)
