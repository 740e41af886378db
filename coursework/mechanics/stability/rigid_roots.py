"""The critical loads and modes of a chain of rigid bars: the positive roots of `det(K − P·G) = 0`."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from coursework.mechanics.stability.rigid_chain import Chain, Pencil, count_positive, without

FARTHEST = 1e10
"""A higher root that is this many times the nearest one, of either sign, has no digits left and is not given."""
SAME = 1e-7
"""Roots that differ by less than this share are one multiple root."""
_DUST = 1e-9


class ChainMode(NamedTuple):
    load: float
    shifts: tuple[float, ...]
    """Of every joint. The largest is 1."""


def mode_of(load: float, shifts: list[float]) -> ChainMode:
    largest = max(map(abs, shifts))
    unit = next(shift for shift in shifts if abs(shift) > largest * (1 - _DUST))
    return ChainMode(load, tuple(shift / unit if abs(shift) > _DUST * largest else 0.0 for shift in shifts))


def is_multiple(mode: ChainMode, modes: list[ChainMode]) -> bool:
    return sum(abs(other.load - mode.load) <= SAME * mode.load for other in modes) > 1


def polynomial(pencil: Pencil) -> tuple[Fraction, Fraction, Fraction]:
    """`d0 − d1·P + d2·P²`, the determinant for two degrees of freedom."""
    ((a, b), (c, d)), ((e, f), (g, h)) = pencil
    return a * d - b * c, a * h + d * e - b * g - c * f, e * h - f * g


def buckle(chain: Chain, pencil: Pencil) -> list[ChainMode]:
    """In rising order, a multiple root once for each of its modes. The pencil is symmetric and `K` positive definite.

    `K` is made diagonal in fractions, so that springs of very different stiffness cost the least load no digits.
    """
    size = len(pencil.elastic)
    rows = [
        [*k, *g, *state.shifts] for k, g, state in zip(pencil.elastic, pencil.geometric, chain.unit_states, strict=True)
    ]
    columns = [[Fraction(i == j) for j in range(size)] for i in range(size)]
    rows = [row + column for row, column in zip(rows, columns, strict=True)]
    for i in range(size):
        rows[i + 1 :] = [without(row, rows[i], i) for row in rows[i + 1 :]]
    turned = [
        [sum(a * b for a, b in zip(u[size : 2 * size], v[-size:], strict=True) if a and b) for v in rows] for u in rows
    ]
    scales = np.array([float(row[i]) for i, row in enumerate(rows)]) ** -0.5
    inverses, vectors = np.linalg.eigh(np.array(turned, dtype=float) * np.outer(scales, scales))
    shapes = (vectors.T * scales) @ np.array([row[2 * size : -size] for row in rows], dtype=float)
    found = list(zip(inverses.tolist(), shapes.tolist(), strict=True))[::-1][: count_positive(pencil.geometric)]
    least = float(np.abs(inverses).max()) / FARTHEST
    return [mode_of(1 / value, shape) for i, (value, shape) in enumerate(found) if not i or value > least]
