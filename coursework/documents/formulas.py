"""Formulas that print themselves in symbols, print themselves in numbers, and evaluate.

A `Var` holds exactly the digits that are printed for it, and a line's result is worked out from those digits. So whoever
retypes a line into a calculator gets the printed result.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from coursework.common import notation, numerals

SUM, PRODUCT, ATOM = range(3)
CALCULATOR_DIGITS = 12
FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "arctan": math.atan,
    "exp": math.exp,
    "ln": math.log,
}
_RUSSIAN = {"tan": "tg", "sinh": "sh", "cosh": "ch", "arctan": "arctg"}


class Style(NamedTuple):
    language: str
    numbers: bool


def _bracketed(html: str) -> str:
    """Around a fraction, brackets are as tall as it is."""
    return f'<span class="tall">(</span>{html}<span class="tall">)</span>' if 'class="fr"' in html else f"({html})"


class Printed(NamedTuple):
    """HTML without its leading minus, which the sum or product around it places."""

    html: str
    rank: int = ATOM
    negative: bool = False

    @property
    def whole(self) -> str:
        minus = self.negative and not re.match(r"0(?![.,])", self.html)
        return numerals.MINUS + self.at_least(PRODUCT) if minus else self.html

    def at_least(self, rank: int) -> str:
        return self.html if self.rank >= rank else _bracketed(self.html)

    def signed(self, rank: int) -> str:
        return _bracketed(self.whole) if self.negative else self.at_least(rank)


class Expr:
    def value(self) -> float:
        raise NotImplementedError

    def printed(self, style: Style) -> Printed:
        raise NotImplementedError

    def html(self, language: str, numbers: bool) -> str:
        return self.printed(Style(language, numbers)).whole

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


@dataclass(frozen=True)
class Var(Expr):
    """A symbol with its printed number. An unknown has no number, and a constant has no symbol."""

    symbol: str
    number: float | None = None

    def value(self) -> float:
        assert self.number is not None, f"{self.symbol} is unknown"
        return self.number

    def printed(self, style: Style) -> Printed:
        if self.number is None or (self.symbol and not style.numbers):
            return Printed(notation.to_html(notation.in_language(f"${self.symbol}$", style.language)))
        text = numerals.marked(abs(self.number), style.language)
        return Printed(notation.to_html(text), PRODUCT if "^" in text else ATOM, self.number < 0)


def given(symbol: str, value: float, figures: int = 10) -> Var:
    """A datum, or a value from elsewhere, cut to the digits that will be printed."""
    return Var(symbol, numerals.to_figures(value, figures))


def lift(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else given("", operand)


@dataclass(frozen=True)
class Negative(Expr):
    inner: Expr

    def value(self) -> float:
        return -self.inner.value()

    def printed(self, style: Style) -> Printed:
        inner = self.inner.printed(style)
        return Printed(inner.at_least(PRODUCT), max(inner.rank, PRODUCT), not inner.negative)


@dataclass(frozen=True)
class Sum(Expr):
    terms: tuple[Expr, ...]

    def value(self) -> float:
        # In decimal, as a calculator adds: terms that cancel leave 0, and no binary dust.
        return float(sum(Decimal(f"{term.value():.15g}") for term in self.terms))

    def printed(self, style: Style) -> Printed:
        first, *rest = (term.printed(style) for term in self.terms)
        # The space before a sign may break the line; the one after it may not.
        tail = [f"{numerals.MINUS if term.negative else '+'}\u00a0{term.at_least(PRODUCT)}" for term in rest]
        space = "\u00a0" if len(rest) == 1 and first.html == "1" else " "
        return Printed(space.join([first.whole, *map(_unbroken, tail)]), SUM)


def _unbroken(html: str) -> str:
    """A line would break on either side of a fraction, parting it from its sign or its factor."""
    return f'<span class="term">{html}</span>' if 'class="fr"' in html else html


def total(terms: Iterable[Operand]) -> Expr:
    flat = [part for term in map(lift, terms) for part in (term.terms if isinstance(term, Sum) else [term])]
    return Sum(tuple(flat)) if len(flat) > 1 else flat[0] if flat else lift(0)


@dataclass(frozen=True)
class Product(Expr):
    factors: tuple[Expr, ...]

    def value(self) -> float:
        return math.prod(factor.value() for factor in self.factors)

    def printed(self, style: Style) -> Printed:
        first, *rest = (factor.printed(style) for factor in self.factors)
        html = first.at_least(PRODUCT)
        for factor in rest:
            text = factor.signed(PRODUCT)
            if style.numbers:
                joined = len(rest) == 1 and first.rank == ATOM and isinstance(self.factors[1], Var) and text[0] == "<"
            else:
                joined = bool(re.match(r"<i>|<span class=.tall|[(\u0370-\u03ff]", text)) and "Δ" not in html[-10:]
            html += text if joined else "·" + text
        return Printed(html, PRODUCT, first.negative)


def product(factors: Iterable[Operand]) -> Expr:
    flat = [part for f in map(lift, factors) for part in (f.factors if isinstance(f, Product) else [f])]
    flat = [factor for factor in flat if factor != Var("", 1.0)]
    return Product(tuple(flat)) if len(flat) > 1 else flat[0] if flat else lift(1)


@dataclass(frozen=True)
class Fraction(Expr):
    top: Expr
    bottom: Expr

    def value(self) -> float:
        return self.top.value() / self.bottom.value()

    def printed(self, style: Style) -> Printed:
        top, bottom = self.top.printed(style), self.bottom.printed(style)
        negative = top.negative and top.rank >= PRODUCT
        above = top.html if negative else top.whole
        return Printed(f'<span class="fr"><b>{above}</b><b>{bottom.whole}</b></span>', PRODUCT, negative)


@dataclass(frozen=True)
class Power(Expr):
    base: Expr
    power: int

    def value(self) -> float:
        return self.base.value() ** self.power

    def printed(self, style: Style) -> Printed:
        power = str(self.power).replace("-", numerals.MINUS)
        return Printed(f"{self.base.printed(style).signed(ATOM)}<sup>{power}</sup>", PRODUCT)


@dataclass(frozen=True)
class Root(Expr):
    inner: Expr
    degree: int = 2

    def value(self) -> float:
        return math.pow(self.inner.value(), 1 / self.degree)

    def printed(self, style: Style) -> Printed:
        degree = f'<sup class="degree">{self.degree}</sup>' if self.degree != 2 else ""
        return Printed(f'{degree}<span class="root"><b>{self.inner.printed(style).whole}</b></span>', PRODUCT)


@dataclass(frozen=True)
class Call(Expr):
    """One of FUNCTIONS, with angles in radians."""

    name: str
    argument: Expr

    def value(self) -> float:
        return FUNCTIONS[self.name](self.argument.value())

    def printed(self, style: Style) -> Printed:
        name = _RUSSIAN.get(self.name, self.name) if style.language == "ru" else self.name
        return Printed(name + _bracketed(self.argument.printed(style).whole))


@dataclass(frozen=True)
class Tabulated(Expr):
    """A function read from a table: `Y_1(ξ)` in symbols, and its number, if it has one, in numbers."""

    symbol: str
    argument: Expr
    number: float | None = None

    def value(self) -> float:
        return Var(self.symbol, self.number).value()

    def printed(self, style: Style) -> Printed:
        if style.numbers and self.number is not None:
            return Var("", self.number).printed(style)
        return Printed(f"{notation.to_html(f'${self.symbol}$')}({self.argument.printed(style).whole})")


@dataclass(frozen=True)
class Determinant(Expr):
    rows: Sequence[Sequence[Expr]]

    def expanded(self) -> Expr:
        """Along the first row."""
        if len(self.rows) == 1:
            return self.rows[0][0]
        minors = (Determinant([[*row[:i], *row[i + 1 :]] for row in self.rows[1:]]) for i in range(len(self.rows)))
        terms = [entry * minor.expanded() for entry, minor in zip(self.rows[0], minors, strict=True)]
        return total(-term if i % 2 else term for i, term in enumerate(terms))

    def value(self) -> float:
        return self.expanded().value()

    def printed(self, style: Style) -> Printed:
        rows = ("".join(f"<b>{entry.printed(style).whole}</b>" for entry in row) for row in self.rows)
        return Printed('<span class="det">' + "".join(f"<span>{row}</span>" for row in rows) + "</span>")


@dataclass(frozen=True)
class Line:
    """`symbol = in symbols = in numbers = result unit`. Build it with `line`."""

    expr: Expr
    result: Var
    unit: str = ""

    def html(self, language: str) -> str:
        parts = [self.result.html(language, False)] if self.result.symbol else []
        for part in (self.expr.html(language, False), self.expr.html(language, True), self.result.html(language, True)):
            if not parts or _letters(part) != _letters(parts[-1]):
                parts.append(part)
        return " =\u00a0".join(parts)


def _letters(html: str) -> str:
    return re.sub("</?i>", "", html)


def line(symbol: str, expr: Expr, unit: str = "", *, figures: int = 5, decimals: int | None = None) -> Line:
    """Work a formula out to so many significant figures, or decimals."""
    value = expr.value()
    if decimals is None:
        decimals = figures - 1 - numerals.magnitude(value)
    if abs(value) < numerals.PLAIN_BELOW:
        decimals = max(decimals, 0)  # A zero printed before the point must be a true digit.
    return Line(expr, Var(symbol, numerals.to_decimals(value, decimals)), unit)


@dataclass(frozen=True)
class Equation:
    """`left = right`, in symbols or with the known numbers put in."""

    left: Expr
    right: Expr
    numbers: bool = False
    unit: str = ""

    def html(self, language: str) -> str:
        return " =\u00a0".join(side.html(language, self.numbers) for side in (self.left, self.right))
