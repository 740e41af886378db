"""Formulas as lines, in symbols or with the numbers put in."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation import formulas as tree
from coursework.calculation.branches import Choice, Opaque
from coursework.calculation.formulas import Equation, Expr, Var
from coursework.calculation.work import Step
from coursework.common import notation, numerals
from coursework.common.lines import Brackets, Determinant, Fraction, Group, Line, Radical, Run, join, line

SUM, PRODUCT, ATOM = range(3)
_RUSSIAN = {"tan": "tg", "sinh": "sh", "cosh": "ch", "arctan": "arctg"}
_EQUALS = " =\u00a0"


class Style(NamedTuple):
    language: str
    numbers: bool
    dots: bool = False
    """Between all factors, for plain text, where letters side by side would run together."""


class Printed(NamedTuple):
    """A line without its leading minus, which the sum or product around it places."""

    line: Line
    rank: int = ATOM
    negative: bool = False

    @property
    def whole(self) -> Line:
        minus = self.negative and not _starts_with_zero(self.line)
        return line(numerals.MINUS, self.at_least(PRODUCT)) if minus else self.line

    def at_least(self, rank: int) -> Line:
        return self.line if self.rank >= rank else line(Brackets(self.line))

    def signed(self, rank: int) -> Line:
        return line(Brackets(self.whole)) if self.negative else self.at_least(rank)


def _starts_with_zero(formula: Line) -> bool:
    first = formula.pieces[0]
    return isinstance(first, Run) and bool(re.match(r"0(?![.,])", first.text))


def _symbol(symbol: str, style: Style) -> Printed:
    return Printed(notation.to_line(notation.in_language(f"${symbol}$", style.language)))


def _number(number: float, style: Style) -> Printed:
    text = numerals.marked(abs(number), style.language)
    return Printed(notation.to_line(text), PRODUCT if "^" in text else ATOM, number < 0)


def printed(expr: Expr, style: Style) -> Printed:
    match expr:
        case Var(symbol, None) | Var("π" as symbol, math.pi):
            return _symbol(symbol, style)
        case Var() | Step() | tree.Named():
            if expr.symbol and (not style.numbers or math.isnan(expr.value())):
                return _symbol(expr.symbol, style)
            withheld = isinstance(expr, tree.Named) and math.isnan(expr.value())
            return (
                printed(expr.inner, style)
                if isinstance(expr, tree.Named) and withheld
                else _number(expr.value(), style)
            )
        case tree.Negative(inner):
            found = printed(inner, style)
            return Printed(found.at_least(PRODUCT), max(found.rank, PRODUCT), not found.negative)
        case tree.Sum(terms):
            return _sum([printed(term, style) for term in terms])
        case tree.Product(factors):
            return _product(factors, style)
        case tree.Fraction(top, bottom):
            above, below = printed(top, style), printed(bottom, style)
            negative = above.negative and above.rank >= PRODUCT
            return Printed(line(Fraction(above.line if negative else above.whole, below.whole)), PRODUCT, negative)
        case tree.Power(base, power):
            raised = Run(str(power).replace("-", numerals.MINUS), level=1)
            return Printed(line(printed(base, style).signed(ATOM), raised), PRODUCT)
        case tree.Root(inner, degree):
            return Printed(line(Radical(printed(inner, style).whole, degree)), PRODUCT)
        case tree.Call("abs", argument):
            return Printed(line("|", printed(argument, style).whole, "|"))
        case tree.Call(name, argument):
            name = _RUSSIAN.get(name, name) if style.language == "ru" else name
            return Printed(line(name, Brackets(printed(argument, style).whole)))
        case tree.Equal(sides):
            return Printed(join(_EQUALS, dict.fromkeys(printed(side, style).whole for side in sides)), SUM)
        case Choice():
            return printed(expr.chosen, style)
        case tree.Wrapper():
            return _wrapped(expr, style)
    return _number(numerals.to_figures(expr.value(), tree.DATA_FIGURES), style)


def _wrapped(expr: tree.Wrapper, style: Style) -> Printed:
    match expr:
        case tree.Tabulated(symbol, argument, inner):
            if style.numbers and inner != tree.UNKNOWN and not math.isnan(inner.value()):
                return _number(inner.value(), style)
            return Printed(line(notation.to_line(f"${symbol}$"), Brackets(printed(argument, style).whole)))
        case tree.Constant(symbol):
            return _symbol(symbol, style)
        case tree.InNumbers(inner):
            return printed(inner, style._replace(numbers=True))
        case tree.Unbroken(inner):
            found = printed(inner, style)
            return found._replace(line=found.line.replace(" −", "\u00a0−"))
        case tree.Beyond(inner, x):
            term, place = printed(inner, style), printed(tree.lift(x), style).whole
            mark = line(Run("x", italic=True), "\u2009>\u2009", place).at_level(-1)
            return Printed(line(term.at_least(PRODUCT), "\u2009|", mark), PRODUCT, term.negative)
        case tree.Determinant(entries):
            rows = tuple(tuple(printed(entry, style).whole for entry in row) for row in entries)
            return Printed(line(Determinant(rows)))
    return printed(expr.inner, style)


def _sum(terms: list[Printed]) -> Printed:
    first, *rest = terms
    # The space before a sign may break the line; the one after it may not.
    tail = [line(numerals.MINUS if term.negative else "+", "\u00a0", term.at_least(PRODUCT)) for term in rest]
    # A line would break on either side of a fraction, parting it from its sign or its factor.
    tail = [line(Group(term, "term")) if term.is_tall else term for term in tail]
    space = "\u00a0" if len(rest) == 1 and first.line == line("1") else " "
    return Printed(join(space, [first.whole, *tail]), SUM)


def _product(factors: Sequence[Expr], style: Style) -> Printed:
    first, *rest = (printed(factor, style) for factor in factors)
    so_far = first.at_least(PRODUCT)
    for factor in rest:
        text = factor.signed(PRODUCT)
        start = text.pieces[0]
        if style.numbers:
            is_letter = isinstance(factors[1], Var) and isinstance(start, Run) and start.italic
            joined = len(rest) == 1 and first.rank == ATOM and is_letter
        else:
            is_letter = isinstance(start, Run) and (start.italic or bool(re.match("[(\u0370-\u03ff]", start.text)))
            joined = (is_letter or isinstance(start, Brackets)) and not _ends_in_increment(so_far)
        so_far = line(so_far, "" if joined and not style.dots else "·", text)
    return Printed(so_far, PRODUCT, first.negative)


def _ends_in_increment(formula: Line) -> bool:
    """A letter set right after `Δ` or `Δx` would read as a part of it."""
    last = formula.pieces[-1]
    return isinstance(last, Run) and not last.level and "Δ" in str(formula)[-2:]


def is_opaque(expr: Expr) -> bool:
    while isinstance(expr, tree.Wrapper) and not isinstance(expr, tree.Named | tree.Tabulated):
        expr = expr.inner
    return isinstance(expr, Opaque)


def typeset(formula: Step | Equation, language: str) -> Line:
    """A step is `symbol = in symbols = in numbers = result`, less the parts that repeat the one before.

    A number that is NaN is withheld, and its symbol stands in its place.
    """
    symbols, numbers = Style(language, False), Style(language, True)
    if isinstance(formula, Equation):
        style = numbers if formula.numbers else symbols
        return join(_EQUALS, (printed(side, style).whole for side in (formula.left, formula.right)))
    parts = [printed(formula, symbols).whole] if formula.symbol else []
    worked = [] if is_opaque(formula.expr) else [printed(formula.expr, symbols), printed(formula.expr, numbers)]
    for part in worked if math.isnan(formula.value()) else (*worked, printed(formula, numbers)):
        if not parts or str(part.whole) != str(parts[-1]):
            parts.append(part.whole)
    return join(_EQUALS, parts)
