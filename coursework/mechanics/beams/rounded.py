"""The hand method as people really do it, many ways at once: α rounded, and ξ cut to the step of a printed table."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from coursework.mechanics.beams.hand_method import TABLE, Cause, HandMethod, by_parts, krylov, ordinary_cell
from coursework.mechanics.beams.solution import Array

Place = tuple[int, float, bool]
"""A quantity, its x, and whether it is taken just right of x."""
Restarts = Mapping[tuple[int, int], float]
"""By part and quantity, initial parameters that are taken as given in place of what the part before yields."""
BY_K0, BY_EI, AS_TABLE_4_3 = range(3)
"""A factor can be written with k0 or with 4·EI·α⁴, and the two differ once α is rounded. Table 4.3 mixes them."""
_MAX_TIES = 6
_CELLS = np.array(TABLE)


class Way(NamedTuple):
    alphas: tuple[float, ...]
    """For each of the beam's parts."""
    xi: Array
    """One of `UnitEffects.arguments`."""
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


class _Part:
    """What each cause of one part adds at each of its rows."""

    def __init__(self, method: HandMethod, rows: Sequence[Place]) -> None:
        self.method, causes, part = method, method.causes, method.part
        pairs = [[(c.x, x) if method.acts(c, x, right) else None for c in causes] for _, x, right in rows]
        spans = {pair: index for index, pair in enumerate(sorted({pair for row in pairs for pair in row if pair}))}
        self.spans = np.array(list(spans) if part.k0 else []).reshape(-1, 2) - part.start
        signs = np.array([[bool(pair) for pair in row] for row in pairs]) * [cause.sign for cause in causes]
        if not part.k0:
            self._factor = signs * [[_ordinary(c, quantity, x, part.EI) for c in causes] for quantity, x, _ in rows]
            return
        self._span = np.array([[spans[pair] if pair else 0 for pair in row] for row in pairs])
        cells = _CELLS[[cause.kind for cause in causes]][:, [row[0] for row in rows]].transpose(2, 1, 0)
        self._factor = cells[0] * signs
        self._alpha_power, self._k0_power, self._function = cells[1:]
        own = [cause.source is None and not cause.reaction for cause in causes]
        self._by_EI = np.array([[False] * len(own), [True] * len(own), own])

    def terms(self, alpha: Array, xi: Array, form: NDArray[np.intp], decimals: Array) -> Array:
        """By way, row and cause."""
        part = self.method.part
        if not part.k0:
            return np.tile(self._factor, (len(alpha), 1, 1))
        scale = 10.0 ** decimals[:, None]
        Y = np.round(np.array(krylov(xi)) * scale) / scale
        functions = np.concatenate([Y, [1 - Y[0], xi - Y[1]]])[self._function, :, self._span].transpose(2, 0, 1)
        # Powers of α run from −3 to 3, and those of k0 from −1 to 1.
        alphas = (alpha[:, None] ** np.arange(-3.0, 4))[:, self._alpha_power + 3]
        k0 = np.where(self._by_EI[form], 4 * part.EI * alpha[:, None] ** 4, part.k0)
        k0s = (k0[:, :, None] ** np.arange(-1.0, 2))[:, np.arange(k0.shape[1]), self._k0_power + 1]
        return np.asarray(self._factor * alphas * k0s * functions)


def _ordinary(cause: Cause, quantity: int, x: float, EI: float) -> float:
    (sign, bending), power = ordinary_cell(cause.kind, quantity), cause.kind - quantity
    return sign * (x - cause.x) ** power / math.factorial(power) / (EI if bending else 1) if power >= 0 else 0.0


class UnitEffects:
    """What the unknowns and the loads add to each condition and at each place."""

    def __init__(self, method: HandMethod, places: Sequence[Place]) -> None:
        self.method, methods = method, by_parts(method)
        rows = [*((condition.quantity, condition.x, False) for condition in method.conditions), *places]
        starts = [each.part.start for each in methods]
        owners = [part_number(starts, x, right) for _, x, right in rows]
        self._rows = [[row for row, owner in enumerate(owners) if owner == part] for part in range(len(methods))]
        self._parts = [
            _Part(
                each,
                [
                    *(rows[row] for row in own),
                    *((i, each.part.end, False) for i in range(4) if each is not methods[-1]),
                ],
            )
            for each, own in zip(methods, self._rows, strict=True)
        ]
        self._spans = np.concatenate([part.spans for part in self._parts])
        self._owner = np.repeat(np.arange(len(methods)), [len(part.spans) for part in self._parts])
        # A value is a row of factors of the unknowns, and last a constant.
        unknowns = [method.causes[index] for index in method.unknowns]
        self._values = [
            np.array([[*(c == unknown for unknown in unknowns), c.value or 0.0] for c in each.causes])
            for each in methods
        ]

    def arguments(
        self, alphas: Sequence[float], decimals: int | None = None, by_difference: bool = False
    ) -> list[Array]:
        """ξ for each span: `α·(x − a)` rounded, or the difference of `α·x` and `α·a`, each rounded."""
        alpha = np.array(alphas)[self._owner]
        if by_difference and decimals is not None:
            return [ends[:, 1] - ends[:, 0] for ends in _roundings(alpha[:, None] * self._spans, decimals)]
        xi = alpha * (self._spans[:, 1] - self._spans[:, 0])
        return [xi] if decimals is None else _roundings(xi, decimals)

    def work(self, ways: Sequence[Way], restarts: Restarts | None = None) -> tuple[Array, Array, Array]:
        """For each way: the unknowns that it gives, what a unit of each adds at the places, and what the loads add."""
        method, count = self.method, len(self.method.conditions)
        alphas, xi, form, decimals = (np.array(column) for column in zip(*ways, strict=True))
        terms = [
            part.terms(alphas[:, i], xi[:, self._owner == i], form, decimals) for i, part in enumerate(self._parts)
        ]
        rows = self._chained(terms, {})
        for row, condition in enumerate(method.conditions):
            if condition.spring is not None:
                rows[:, row, method.unknowns.index(condition.spring)] += condition.factor
        sides = [condition.value for condition in method.conditions] - rows[:, :count, -1]
        places = (self._chained(terms, restarts) if restarts else rows)[:, count:]
        return solve_each(rows[:, :count, :-1], sides), places[:, :, :-1], places[:, :, -1]

    def _chained(self, terms: Sequence[Array], restarts: Restarts) -> Array:
        """Each part's last four rows are the next one's first four causes."""
        rows = np.empty((len(terms[0]), sum(map(len, self._rows)), self._values[0].shape[1]))
        found = terms[0] @ self._values[0]
        for part, own in enumerate(self._rows):
            if part:
                start = found[:, -4:].copy()
                for quantity in (i for i in range(4) if (part, i) in restarts):
                    start[:, quantity, :-1], start[:, quantity, -1] = 0, restarts[part, quantity]
                found = terms[part] @ self._values[part] + terms[part][:, :, :4] @ start
            rows[:, own] = found[:, : len(own)]
        return rows


def part_number(starts: Sequence[float], x: float, right: bool) -> int:
    """Of the part, from 0, in which a value just right or just left of x is worked out."""
    return max(0, (bisect_right if right else bisect_left)(starts, x) - 1)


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
