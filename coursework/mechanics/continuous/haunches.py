"""The flexibility of a span whose section varies, integrated by Gauss's rule on each haunch."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from coursework.mechanics.arrays import Array
from coursework.mechanics.continuous.model import Haunch, Span

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(20)


class Coefficients(NamedTuple):
    """The end rotations of a simple span under unit end moments, over those of a prismatic one."""

    kappa: float
    """Of the left end under its own moment: κ·l/3EI."""
    mu: float
    """Of the right end under its own: μ·l/3EI."""
    nu: float
    """Of either end under the other's: ν·l/6EI."""


def depth(haunch: Haunch, rise: Array) -> Array:
    """Over the depth in the middle of the span. `rise` runs from 0 where the haunch begins to 1 at the support."""
    return np.asarray(1 + (haunch.ratio ** (-1 / 3) - 1) * rise ** (1 if haunch.shape == "straight" else 2))


def zones(span: Span) -> list[tuple[float, float]]:
    """Each haunch as (where it begins, its support), from the span's left end."""
    if not span.haunch:
        return []
    ends = [(span.haunch.left * span.length, 0.0), ((1 - span.haunch.right) * span.length, span.length)]
    return [(inner, outer) for inner, outer in ends if inner != outer]


def relief(span: Span, start: ArrayLike, end: ArrayLike) -> Iterator[tuple[Array, Array]]:
    """Points and weights, along a new last axis, that give ∫g·(I_m/I − 1)dx from `start` to `end` for a smooth g."""
    for inner, outer in zones(span):
        assert span.haunch
        low, high = (np.clip(x, min(inner, outer), max(inner, outer))[..., None] for x in (start, end))
        points = low + (high - low) * (1 + _POINTS) / 2
        yield points, (high - low) / 2 * _WEIGHTS * (depth(span.haunch, (points - inner) / (outer - inner)) ** -3 - 1)


def integrals(span: Span, x: Array) -> Array:
    """Rows k = 0, 1, 2 of ∫tᵏ·I_m/I dt from 0 to each x."""
    found = np.array([x, x**2 / 2, x**3 / 3])
    for points, weights in relief(span, 0.0, x):
        found += [(weights * points**power).sum(axis=-1) for power in range(3)]
    return found


@lru_cache(maxsize=1024)
def coefficients(haunch: Haunch | None) -> Coefficients:
    if haunch is None:
        return Coefficients(1.0, 1.0, 1.0)
    area, first, second = integrals(Span(1.0, 1.0, haunch), np.ones(1))[:, 0].tolist()
    return Coefficients(3 * (area - 2 * first + second), 3 * second, 6 * (first - second))
