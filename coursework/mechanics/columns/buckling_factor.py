"""The factor φ by which buckling lowers the design strength of a compressed bar."""

import math
from itertools import pairwise
from typing import NamedTuple

ELASTIC = 7.6
"""A slender bar's φ is at most this over the square of its reduced slenderness."""
Table = tuple[tuple[float, float], ...]
"""Pairs of slenderness and φ, in rising order of slenderness."""


class SteelCurve(NamedTuple):
    alpha: float
    beta: float
    slender: float
    """The reduced slenderness past which the elastic limit on φ holds."""
    stocky: float = 0.4
    """Below this reduced slenderness φ is 1."""


CURVES = {"a": SteelCurve(0.03, 0.06, 3.8), "b": SteelCurve(0.04, 0.09, 4.4), "c": SteelCurve(0.04, 0.14, 5.8)}
"""The types of steel section in SP 16.13330.2011."""
EDITIONS = {2011: CURVES, 2017: CURVES | {name: CURVES[name]._replace(stocky=0.6) for name in "ab"}}


def of_steel(reduced: float, curve: SteelCurve) -> float:
    """By SP 16.13330, from the reduced slenderness λ·√(R/E)."""
    if reduced < curve.stocky:
        return 1.0
    delta = 9.87 * (1 - curve.alpha + curve.beta * reduced) + reduced**2
    phi = 19.74 / (delta + math.sqrt(delta**2 - 39.48 * reduced**2))  # the code's formula, with nothing to cancel
    return min(phi, ELASTIC / reduced**2 if reduced > curve.slender else 1.0)


def from_table(slenderness: float, table: Table) -> float:
    """Linear between the rows. Past the last, φ falls with the square of the slenderness, as Euler's stress does."""
    if slenderness <= table[0][0]:
        return table[0][1]
    for (a, at_a), (b, at_b) in pairwise(table):
        if slenderness <= b:
            return at_a + (at_b - at_a) * (slenderness - a) / (b - a)
    return table[-1][1] * (table[-1][0] / slenderness) ** 2
