"""Formulas that people work differently: by another derivation, with rounding, from a table, or down another branch."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from coursework.calculation.formulas import ZERO, Expr, Operand, Wrapper, lift
from coursework.calculation.rows import Array, Mask, Rows, Values


@dataclass(eq=False)
class Either(Wrapper):
    """`inner` is the book's formula, and the one printed. Whoever has one of these habits uses that formula instead.

    >>> from coursework.calculation.work import Work
    >>> work = Work()
    >>> d = work.given("d", "d", 10, "cm")
    >>> radius = work.let("r", "r", Either(d / 2, {"diameter-for-radius": d}), "cm")
    >>> radius.value()
    5.0
    >>> [steps["r"] for steps in work.values(["", "diameter-for-radius"])]
    [5.0, 10.0]
    """

    inner: Expr
    instead: dict[str, Operand]

    def over(self, rows: Rows) -> Values:
        values = self.inner.over(rows)
        for habit, other in self.instead.items():
            if (mask := rows.having(habit)) is not None:
                values = np.where(mask, lift(other).over(rows), values)
        return values


def habit(name: str) -> Expr:
    """1 for whoever has it, and otherwise 0: an input that tells a call to `mechanics` of a way or a mistake."""
    return Either(ZERO, {name: 1})


@dataclass(eq=False)
class Rounded(Wrapper):
    """Whoever has one of these habits rounds it to so many decimals."""

    inner: Expr
    decimals: Mapping[str, int]

    def over(self, rows: Rows) -> Values:
        return rows.once(self, lambda: self._rounded(rows))

    def _rounded(self, rows: Rows) -> Values:
        values = self.inner.over(rows)
        for habit, decimals in self.decimals.items():
            if (mask := rows.having(habit)) is not None:
                values = np.where(mask, rows.nearest(values, 10.0**-decimals, mask), values)
        return values


FIGURES_KEPT = {"three-figures": 3, "four-figures": 4}


@dataclass(eq=False)
class Shortened(Wrapper):
    """Whoever has a habit of FIGURES_KEPT goes on with so many figures of it, though the sheet does not show them."""

    inner: Expr

    def over(self, rows: Rows) -> Values:
        values = self.inner.over(rows)
        for habit, figures in FIGURES_KEPT.items():
            if (mask := rows.having(habit)) is not None:
                step = 10 ** (np.floor(np.log10(np.abs(values) + (values == 0))) + 1 - figures)
                values = np.where(mask, rows.nearest(values, step, mask), values)
        return values


@dataclass(eq=False)
class Choice(Expr):
    """The option whose key is the greatest, and the first of equal ones. A student's own values choose their own branch."""

    keys: Sequence[Expr]
    options: Sequence[Expr]

    @property
    def chosen(self) -> Expr:
        keys = [key.value() for key in self.keys]
        return self.options[keys.index(max(keys))]

    def value(self) -> float:
        return self.chosen.value()

    def over(self, rows: Rows) -> Values:
        best = self.keys[0].over(rows)
        chosen = self.options[0].over(rows)
        for key, option in zip(self.keys[1:], self.options[1:], strict=True):
            size = key.over(rows)
            chosen = np.where(size > best, option.over(rows), chosen)
            best = np.maximum(size, best)
        return np.where(np.isnan(best), np.nan, chosen)


def greatest(options: Sequence[Expr]) -> Expr:
    return Choice(options, options)


def least(options: Sequence[Expr]) -> Expr:
    return Choice([-option for option in options], options)


def if_positive(test: Expr, then: Operand, otherwise: Operand) -> Expr:
    return Choice([ZERO, test], [lift(otherwise), lift(then)])


class Opaque(Expr):
    """Has no formula to print: a step that is one prints as `symbol = number`."""

    is_leaf = True


class Reading(NamedTuple):
    """How a printed table is read: at the nearest row or between two, with so many decimals in its cells."""

    step: float | None = None
    """None for a calculator's own value, of which only the decimals are cut."""
    decimals: int = 12
    interpolated: bool = False


@dataclass(eq=False)
class FunctionRows:
    """A printed table of functions of one argument."""

    columns: Callable[[Values], Sequence[Values] | Array]
    """Must take arrays; `rowwise` makes a function do so."""
    step: float
    """Between the rows of the handout."""
    readings: Mapping[str, Reading] = field(default_factory=dict)
    """By habit. Everyone else has the exact values."""

    def read(self, argument: Values, rows: Rows) -> Array:
        """By column."""
        argument = argument + rows.zeros
        values = exact = np.asarray(self.columns(argument))
        for habit, reading in self.readings.items():
            if (mask := rows.having(habit)) is not None:
                values = np.where(mask, self._printed(argument, exact, reading, rows, mask), values)
        return values

    def _printed(self, x: Values, exact: Array, reading: Reading, rows: Rows, mask: Mask) -> Array:
        step = reading.step
        scale = 10.0**reading.decimals

        def cells(values: Sequence[Values] | Array) -> Array:
            return np.asarray(np.rint(np.asarray(values) * scale) / scale)

        if step is None:
            return cells(exact)
        if not reading.interpolated:
            return cells(self.columns(rows.nearest(x, step, mask)))
        row, share = np.divmod(np.divide(x, step), 1)
        return np.asarray(cells(self.columns(row * step)) * (1 - share) + cells(self.columns((row + 1) * step)) * share)


@dataclass(eq=False)
class LookUp(Opaque):
    table: FunctionRows
    column: int
    argument: Expr

    def value(self) -> float:
        return float(self.table.columns(self.argument.value())[self.column])

    def over(self, rows: Rows) -> Values:
        row = rows.once((self.table, self.argument), lambda: self.table.read(self.argument.over(rows), rows))
        return np.asarray(row[self.column])


def rowwise(function: Callable[..., Sequence[float]], count: int) -> Callable[..., Array]:
    """A function of floats that gives `count` floats, made to take arrays. Where it fails, it gives NaN."""

    def safely(inputs: tuple[float, ...]) -> Sequence[float]:
        try:
            return function(*inputs) if all(map(math.isfinite, inputs)) else [math.nan] * count
        except (ArithmeticError, ValueError):  # A student's wild value may describe no structure at all.
            return [math.nan] * count

    def mapped(*inputs: Values) -> Array:
        arrays = np.broadcast_arrays(*inputs)
        listed = list(zip(*(array.ravel().tolist() for array in arrays), strict=True))
        results = {each: safely(each) for each in set(listed)}
        return np.array([results[each] for each in listed], float).T.reshape(count, *arrays[0].shape)

    return mapped


@dataclass(eq=False)
class Procedure:
    """One call that gives several values. `function` takes the inputs' arrays."""

    function: Callable[..., Array]
    inputs: Sequence[Expr]

    @cached_property
    def values(self) -> list[float]:
        values: list[float] = self.function(*(part.value() for part in self.inputs)).tolist()
        if any(map(math.isnan, values)):
            raise ArithmeticError("these inputs give no value")
        return values


@dataclass(eq=False)
class Computed(Opaque):
    procedure: Procedure
    index: int
    known: float | None = None

    def value(self) -> float:
        return self.procedure.values[self.index] if self.known is None else self.known

    def over(self, rows: Rows) -> Values:
        procedure = self.procedure
        values = rows.once(procedure, lambda: procedure.function(*(part.over(rows) for part in procedure.inputs)))
        return np.asarray(values[self.index])


def computed(function: Callable[..., float], *inputs: Operand, known: float | None = None) -> Expr:
    """A call to `mechanics` that states its inputs, such as a root. `known` is its value for faultless ones, to print."""
    return Computed(Procedure(rowwise(lambda *values: [function(*values)], 1), list(map(lift, inputs))), 0, known)


def computed_all(function: Callable[..., Sequence[float]], count: int, *inputs: Operand) -> list[Expr]:
    """The same, for a function that gives `count` values."""
    procedure = Procedure(rowwise(function, count), list(map(lift, inputs)))
    return [Computed(procedure, index) for index in range(count)]
