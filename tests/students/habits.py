"""How people round, read tables and find roots."""

import math
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from itertools import islice, pairwise

import numpy as np
from scipy.optimize import brentq


class Rounding:
    """For habits that have `half_up`. None keeps every digit."""

    def round(self, value, decimals):
        if decimals is None or not self.half_up:
            return value if decimals is None else round(value, decimals)
        return float(Decimal(f"{value:.12g}").scaleb(decimals).to_integral_value(ROUND_HALF_UP).scaleb(-decimals))

    def figures(self, value, count):
        return self.round(value, count - 1 - math.floor(math.log10(abs(value)))) if value and count else value


@dataclass(frozen=True)
class Habits(Rounding):
    written_figures: int | None = None
    kept_figures: int | None = None
    """Of a value that the work goes on from."""
    half_up: bool = True
    table: bool = False
    """Takes functions from a printed table rather than a calculator."""
    interpolates: bool = False
    other_way: bool = False
    """Takes the second of the two usual derivations."""
    root_step: float | None = None
    """The gap between the two last trials, which a chord then joins."""

    def unrounded(self):
        return replace(self, written_figures=None, kept_figures=None, root_step=None, interpolates=True)

    def keep(self, value):
        if np.ndim(value):
            return np.array([self.keep(part) for part in value])
        return self.figures(float(value), self.kept_figures)

    def read(self, function, x, step, decimals):
        """A function's value, or its several values, from a calculator or from a table with this step."""
        if not self.table:
            return function(x)
        if not self.interpolates:
            return np.round(function(step * self.round(x / step, 0)), decimals)
        row, share = divmod(x / step, 1)
        below, above = (np.round(function(step * i), decimals) for i in (row, row + 1))
        return np.round(below + share * (above - below), decimals)

    def root(self, smooth, by_hand, skip=0, start=0.1):
        """The least root, or the next. `smooth` has the roots of `by_hand`, without its poles or its rounding."""
        exact = next(islice(roots(smooth, start), skip, None), None)
        if exact is None:
            raise NoSolution
        step = self.root_step
        if not step:
            return exact
        row = math.floor(exact / step)
        for shift in (0, -1, 1, -2, 2):
            low = (row + shift) * step
            before, after = by_hand(low), by_hand(low + step)
            if before * after < 0:
                return low + step * before / (before - after)
        return exact


class NoSolution(Exception):
    """A slip has led where the student would see that something is wrong."""


def roots(function, start, stop=15, step=0.04):
    trials = ((x, function(x)) for x in np.arange(start, stop, step).tolist())
    for (low, before), (high, after) in pairwise(trials):
        if before * after < 0:
            yield brentq(function, low, high)


EXACT = Habits()


def any_habits(draw):
    written = draw.choice([3, 3, 4, 5])
    return Habits(
        written_figures=written,
        kept_figures=draw.choice([written, written, written + 1, None]),
        half_up=draw.random() < 0.5,
        table=draw.random() < 0.5,
        interpolates=draw.random() < 0.5,
        other_way=draw.random() < 0.5,
        root_step=draw.choice([0.02, 0.01, 0.01, None]),
    )
