"""An upper bound on a column's critical load by the method of Ritz and Timoshenko, with polynomials in ξ = x/l.

Besides the rigid supports, the polynomials meet the static conditions that do not depend on P: the moment at each end
that is not quite free, and the balance of the two lateral reactions. Two terms then do the work of four or five.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.columns.model import Column
from coursework.mechanics.stability.structure import RIGID, Restraint

Polynomial = tuple[float, ...]
"""The factors of 1, ξ, ξ²…"""
_AS_RIGID = 1e5
"""The polynomials do not strain a spring whose relative stiffness is above this: its energy would drown the rest."""


class Estimate(NamedTuple):
    load: float
    """Infinite where the forces do no positive work on any sum of the polynomials."""
    shape: Polynomial


def _relative(column: Column) -> Column:
    """In units of the height and of the lowest segment's EI."""
    scaled = column.relative(column.height, column.segments[0].EI, 1)
    ends = [[RIGID if value > _AS_RIGID else value for value in end] for end in (scaled.base, scaled.top)]
    return Column(scaled.segments, Restraint(*ends[0]), Restraint(*ends[1]))


def _constraints(column: Column, size: int) -> list[list[Fraction]]:
    def derivative(order: int, at: int) -> list[Fraction]:
        return [Fraction(math.perm(p, order) * at ** max(p - order, 0)) for p in range(size)]

    def mixed(first: Sequence[Fraction], factor: float, second: Sequence[Fraction]) -> list[Fraction]:
        exact = Fraction(f"{factor:.9g}")
        return [a + exact * b for a, b in zip(first, second, strict=True)]

    rows = []
    for at, end in enumerate((column.base, column.top)):
        if end.lateral == RIGID:
            rows.append(derivative(0, at))
        if end.rotational == RIGID:
            rows.append(derivative(1, at))
        elif any(end):
            ratio = (2 * at - 1) * end.rotational / column.segments[-at].EI
            rows.append(mixed(derivative(2, at), ratio, derivative(1, at)))
    below, above = column.base.lateral, column.top.lateral
    if RIGID not in (below, above):
        rows.append(mixed(derivative(0, 0), above / below, derivative(0, 1)) if below else derivative(0, 1))
    return rows


def trial_functions(column: Column, count: int) -> list[Polynomial]:
    """The admissible polynomials of the lowest degrees. Each starts at a power of its own, with the factor 1."""
    size = count + 4
    return list(_admissible(tuple(map(tuple, _constraints(_relative(column), size))), size)[:count])


@lru_cache(maxsize=64)
def _admissible(rows: tuple[tuple[Fraction, ...], ...], size: int) -> tuple[Polynomial, ...]:
    kept: dict[int, list[Fraction]] = {}
    for power in range(size):
        # What the power leaves in each constraint, then the polynomial itself: elimination clears the former first.
        vector = [row[power] for row in rows] + [Fraction(p == power) for p in range(size)]
        while (first := next(i for i, value in enumerate(vector) if value)) in kept:
            vector = [a - vector[first] * b if b else a for a, b in zip(vector, kept[first], strict=True)]
        kept[first] = [value / vector[first] for value in vector]
    found = [vector[len(rows) :] for first, vector in kept.items() if first >= len(rows)]
    return tuple(tuple(map(float, vector)) for vector in found)


def energies(column: Column, functions: Sequence[Polynomial]) -> tuple[Array, Array]:
    """U and T, for which twice the energy is a·(U − P·l²/EI₁·T)·a in units of EI₁/l³."""
    scaled, factors = _relative(column), np.array(functions)
    powers = np.arange(factors.shape[1])
    slopes = factors[:, 1:] * powers[1:]
    curvatures = slopes[:, 1:] * powers[1:-1]
    exponents = powers[:-1, None] + powers[:-1] + 1
    strain, work = np.zeros((2, len(functions), len(functions)))
    for segment, (low, high) in zip(scaled.segments, pairwise(scaled.levels), strict=True):
        integrals = (high**exponents - low**exponents) / exponents
        strain += segment.EI * curvatures @ integrals[:-1, :-1] @ curvatures.T
        work += segment.compression * slopes @ integrals @ slopes.T
    motions = factors[:, 0], slopes[:, 0], factors.sum(axis=1), slopes.sum(axis=1)
    for spring, motion in zip((*scaled.base, *scaled.top), motions, strict=True):
        if spring != RIGID:
            strain += spring * np.outer(motion, motion)
    return strain, work


def estimate(column: Column, count: int = 2, like: Column | None = None) -> Estimate:
    """With `like`, by that column's polynomials, which need not be admissible here."""
    functions = trial_functions(like or column, count)
    strain, work = energies(column, functions)
    if not np.diag(strain).all():
        return Estimate(math.inf, ())
    scale = np.diag(strain) ** -0.5
    sizes, axes = np.linalg.eigh(strain * np.outer(scale, scale))
    sound = sizes > 1e-11  # a sum whose energy is lost in rounding is left out, which keeps the bound
    basis = scale[:, None] * axes[:, sound] / np.sqrt(sizes[sound])
    values, vectors = np.linalg.eigh(basis.T @ work @ basis)
    positive = values[-1] > 1e-9 * abs(values[0])
    load = column.segments[0].EI / column.height**2 / float(values[-1]) if positive else math.inf
    return Estimate(load, tuple((basis @ vectors[:, -1] @ np.array(functions)).tolist()))
