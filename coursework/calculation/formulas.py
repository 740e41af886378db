"""Formulas as plain data. `value` works one out as a calculator would, and `over` does so for many ways of working at once.

A leaf holds exactly the digits that are printed for it. So whoever retypes a printed line gets the printed result.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar

import numpy as np

from coursework.calculation.rows import Rows, Values
from coursework.common import numerals

DATA_FIGURES = 10
FUNCTIONS = {"sin": np.sin, "cos": np.cos, "tan": np.tan, "sinh": np.sinh, "cosh": np.cosh}
FUNCTIONS |= {"arcsin": np.arcsin, "arctan": np.arctan, "exp": np.exp, "ln": np.log, "abs": np.fabs}


class Expr:
    is_leaf: ClassVar[bool] = False
    """Whether it is printed as one symbol or number, whatever it was worked out from."""

    def value(self) -> float:
        raise NotImplementedError

    def over(self, rows: Rows) -> Values:
        raise NotImplementedError

    def __add__(self, other: Operand) -> Expr:
        return total([self, other])

    def __radd__(self, other: Operand) -> Expr:
        return total([other, self])

    def __sub__(self, other: Operand) -> Expr:
        return total([self, -lift(other)])

    def __rsub__(self, other: Operand) -> Expr:
        return total([other, -self])

    def __mul__(self, other: Operand) -> Expr:
        return product([self, other])

    def __rmul__(self, other: Operand) -> Expr:
        return product([other, self])

    def __truediv__(self, other: Operand) -> Expr:
        return Fraction(self, lift(other))

    def __rtruediv__(self, other: Operand) -> Expr:
        return Fraction(lift(other), self)

    def __pow__(self, power: int) -> Expr:
        return self if power == 1 else Power(self, power)

    def __neg__(self) -> Expr:
        return self.inner if isinstance(self, Negative) else Negative(self)


Operand = Expr | float


def operands(node: object) -> Iterator[Expr]:
    """The formulas that this one is made of."""
    if isinstance(node, list | tuple | dict):
        parts = node.values() if isinstance(node, dict) else node
    elif isinstance(node, Abridgement):
        parts = [node.inner]
    else:
        parts = [getattr(node, name) for name in getattr(node, "__dataclass_fields__", ())]
    for part in parts:
        if isinstance(part, Expr):
            yield part
        elif not isinstance(part, str | float):
            yield from operands(part)


@dataclass(unsafe_hash=True)
class Var(Expr):
    """A symbol with a fixed number. An unknown has no number, and a constant has no symbol."""

    is_leaf = True
    symbol: str
    number: float | None = None

    def value(self) -> float:
        assert self.number is not None, f"{self.symbol} is unknown"
        return self.number

    def over(self, rows: Rows) -> Values:
        return self.value()


ZERO = Var("", 0.0)
ONE = Var("", 1.0)
UNKNOWN = Var("")


def given(symbol: str, value: float, figures: int = DATA_FIGURES) -> Var:
    """A number that no step stands for, such as a distance read off the drawing, cut to the digits that are printed."""
    return Var(symbol, numerals.to_figures(value, figures))


def lift(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Var("", float(f"{operand:.{DATA_FIGURES}g}") + 0.0)


@dataclass(unsafe_hash=True)
class Negative(Expr):
    inner: Expr

    def value(self) -> float:
        return -self.inner.value()

    def over(self, rows: Rows) -> Values:
        return -self.inner.over(rows)


@dataclass(unsafe_hash=True)
class Sum(Expr):
    terms: tuple[Expr, ...]

    def value(self) -> float:
        # In decimal, as a calculator adds: terms that cancel leave 0, and no binary dust.
        return float(sum(Decimal(f"{term.value():.15g}") for term in self.terms))

    def over(self, rows: Rows) -> Values:
        summed = self.terms[0].over(rows)
        for term in self.terms[1:]:
            summed = summed + term.over(rows)
        return summed


def total(terms: Iterable[Operand]) -> Expr:
    flat: list[Expr] = []
    for term in terms:
        flat += term.terms if isinstance(term, Sum) else [lift(term)]
    return Sum(tuple(flat)) if len(flat) > 1 else flat[0] if flat else ZERO


@dataclass(unsafe_hash=True)
class Product(Expr):
    factors: tuple[Expr, ...]

    def value(self) -> float:
        return math.prod(factor.value() for factor in self.factors)

    def over(self, rows: Rows) -> Values:
        multiplied = self.factors[0].over(rows)
        for factor in self.factors[1:]:
            multiplied = multiplied * factor.over(rows)
        return multiplied


def product(factors: Iterable[Operand]) -> Expr:
    """Factors of 1 are left out."""
    flat: list[Expr] = []
    for operand in factors:
        factor = operand if isinstance(operand, Expr) else lift(operand)
        if isinstance(factor, Product):
            flat += factor.factors
        elif not isinstance(factor, Var) or factor.symbol or factor.number != 1:
            flat.append(factor)
    return Product(tuple(flat)) if len(flat) > 1 else flat[0] if flat else ONE


@dataclass(unsafe_hash=True)
class Fraction(Expr):
    top: Expr
    bottom: Expr

    def value(self) -> float:
        return self.top.value() / self.bottom.value()

    def over(self, rows: Rows) -> Values:
        return self.top.over(rows) / self.bottom.over(rows)


@dataclass(unsafe_hash=True)
class Power(Expr):
    base: Expr
    power: int

    def value(self) -> float:
        return self.base.value() ** self.power

    def over(self, rows: Rows) -> Values:
        return self.base.over(rows) ** self.power


@dataclass(unsafe_hash=True)
class Root(Expr):
    inner: Expr
    degree: int = 2

    def value(self) -> float:
        return math.pow(self.inner.value(), 1 / self.degree)

    def over(self, rows: Rows) -> Values:
        return np.power(self.inner.over(rows), 1 / self.degree)


@dataclass(unsafe_hash=True)
class Call(Expr):
    """One of FUNCTIONS, with angles in radians."""

    name: str
    argument: Expr

    def value(self) -> float:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            return float(FUNCTIONS[self.name](self.argument.value()))

    def over(self, rows: Rows) -> Values:
        return np.asarray(FUNCTIONS[self.name](self.argument.over(rows)))


class Wrapper(Expr):
    """Has the value of `inner`. A subclass changes how that is printed, or how it is redone."""

    inner: Expr

    def value(self) -> float:
        return self.inner.value()

    def over(self, rows: Rows) -> Values:
        return self.inner.over(rows)


class Abridgement(Wrapper):
    """Is `inner` to everyone but a report, which may shorten it. See `abridging.py`."""


@dataclass(unsafe_hash=True)
class Named(Wrapper):
    """Printed as this symbol, and then as one number. With an empty symbol, as the number alone."""

    symbol: str
    inner: Expr


@dataclass(unsafe_hash=True)
class Tabulated(Wrapper):
    """A function that is read from a table: `Y_1(ξ)` in symbols, and its number, if it has one, in numbers."""

    symbol: str
    argument: Expr
    inner: Expr = UNKNOWN


@dataclass(unsafe_hash=True)
class Constant(Wrapper):
    """Printed as its symbol among numbers too, as π is."""

    symbol: str
    inner: Expr


PI = Constant("π", Var("", math.pi))


@dataclass(unsafe_hash=True)
class InNumbers(Wrapper):
    """A formula that has no form in symbols."""

    inner: Expr


@dataclass(unsafe_hash=True)
class Unbroken(Wrapper):
    """A short difference, such as `x − a`, kept on one line."""

    inner: Expr


@dataclass(unsafe_hash=True)
class Beyond(Wrapper):
    """A term with the bar that says from which x on it acts."""

    inner: Expr
    x: float


@dataclass
class Determinant(Wrapper):
    entries: Sequence[Sequence[Expr]]

    def __post_init__(self) -> None:
        self.inner = _expanded(self.entries)


def _expanded(rows: Sequence[Sequence[Expr]]) -> Expr:
    """Along the first row."""
    if len(rows) == 1:
        return rows[0][0]
    terms = [entry * _expanded([[*row[:i], *row[i + 1 :]] for row in rows[1:]]) for i, entry in enumerate(rows[0])]
    return total(-term if i % 2 else term for i, term in enumerate(terms))


@dataclass
class Equal(Expr):
    """The right side of an equation that goes on: `… = b = c`. A side that prints as an earlier one does is left out."""

    sides: Sequence[Expr]


@dataclass(frozen=True)
class Equation:
    """`left = right`, in symbols or with the known numbers put in."""

    left: Expr
    right: Expr
    numbers: bool = False
    unit: str = ""
    sign: str = ""
    """As in `Step.sign`, where the left side alone does not show what quantity this is."""
