"""The hand method as people really do it, many ways at once: α rounded, and ξ cut to the step of a printed table."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from coursework.mechanics.beams.hand_method import TABLE, HandMethod, krylov
from coursework.mechanics.beams.solution import Array

Place = tuple[int, float, bool]
"""A quantity, its x, and whether it is taken just right of x."""
BY_K0, BY_EI, AS_TABLE_4_3 = range(3)
"""A factor can be written with k0 or with 4·EI·α⁴, and the two differ once α is rounded. Table 4.3 mixes them."""
_MAX_TIES = 6
_CELLS = np.array(TABLE)


class Way(NamedTuple):
    alpha: float
    xi: Array
    """For each of `Influence.spans`."""
    form: int = BY_K0
    decimals: int = 12
    """Of Krylov's functions."""


def _roundings(values: Array, decimals: int) -> list[Array]:
    """Rounded, with each exact half sent up and sent down: people and programs differ there."""
    scaled = np.round(values * 10**decimals, 7)
    up = np.floor(scaled + 0.5)
    ties = sorted(set(scaled[up - scaled == 0.5].tolist()))[-_MAX_TIES:]
    if not ties:
        return [up / 10**decimals]
    choices = np.array(list(product((0, 1), repeat=len(ties))))
    return list((up - np.tensordot(choices, [scaled == tie for tie in ties], 1)) / 10**decimals)


class Influence:
    """What each cause adds to each condition and at each place."""

    def __init__(self, method: HandMethod, places: Sequence[Place]) -> None:
        self.method = method
        rows = [*((condition.quantity, condition.x, False) for condition in method.conditions), *places]
        pairs = [[(c.x, x) if method.acts(c, x, right) else None for c in method.causes] for _, x, right in rows]
        spans = {pair: index for index, pair in enumerate(sorted({pair for row in pairs for pair in row if pair}))}
        self.spans = np.array(list(spans))
        self._span = np.array([[spans[pair] if pair else 0 for pair in row] for row in pairs])
        cells = _CELLS[[cause.kind for cause in method.causes]][:, [row[0] for row in rows]].transpose(2, 1, 0)
        acting = np.array([[bool(pair) for pair in row] for row in pairs])
        self._factor = cells[0] * acting * [cause.sign for cause in method.causes]
        self._alpha_power, self._k0_power, self._function = cells[1:]
        own = [cause.source is None and not cause.reaction for cause in method.causes]
        self._by_EI = np.array([[False] * len(own), [True] * len(own), own])

    def arguments(self, alpha: float, decimals: int | None = None, by_difference: bool = False) -> list[Array]:
        """ξ for each span: `α·(x − a)` rounded, or the difference of `α·x` and `α·a`, each rounded."""
        if by_difference and decimals is not None:
            return [ends[:, 1] - ends[:, 0] for ends in _roundings(alpha * self.spans, decimals)]
        xi = alpha * (self.spans[:, 1] - self.spans[:, 0])
        return [xi] if decimals is None else _roundings(xi, decimals)

    def work(self, ways: Sequence[Way]) -> tuple[Array, Array, Array]:
        """For each way: the unknowns that it gives, what a unit of each adds at the places, and what the loads add."""
        method, beam = self.method, self.method.beam
        alpha, xi, form, decimals = (np.array(column) for column in zip(*ways, strict=True))
        scale = 10.0 ** decimals[:, None]
        Y = np.round(np.array(krylov(xi)) * scale) / scale
        functions = np.concatenate([Y, [1 - Y[0], xi - Y[1]]])[self._function, :, self._span].transpose(2, 0, 1)
        # Powers of α run from −3 to 3, and those of k0 from −1 to 1.
        alphas = (alpha[:, None] ** np.arange(-3.0, 4))[:, self._alpha_power + 3]
        k0 = np.where(self._by_EI[form], 4 * beam.EI * alpha[:, None] ** 4, beam.k0)
        k0s = (k0[:, :, None] ** np.arange(-1.0, 2))[:, np.arange(k0.shape[1]), self._k0_power + 1]
        terms = self._factor * alphas * k0s * functions
        for row, condition in enumerate(method.conditions):
            if condition.spring is not None:
                terms[:, row, condition.spring] += condition.factor
        count = len(method.conditions)
        unit, loads = terms[:, :, method.unknowns], terms @ [cause.value or 0.0 for cause in method.causes]
        sides = [condition.value for condition in method.conditions] - loads[:, :count]
        return solve_each(unit[:, :count], sides), unit[:, count:], loads[:, count:]


def solve_each(matrices: Array, sides: Array) -> Array:
    """A stack of small systems; NaN for one that is singular or has overflowed."""
    try:
        return np.asarray(np.linalg.solve(matrices, sides[:, :, None])[:, :, 0], float)
    except np.linalg.LinAlgError:
        if len(sides) == 1:
            return np.full(sides.shape, math.nan)
        return np.concatenate([solve_each(matrices[i : i + 1], sides[i : i + 1]) for i in range(len(sides))])


def to_figures(values: Array, figures: int) -> Array:
    scale = 10.0 ** (figures - 1 - np.floor(np.log10(np.where(values == 0, 1, np.abs(values)))))
    return np.asarray(np.round(values * scale) / scale)
