"""Formulas as they read where deflections are positive upward. They are worked downward, and turned only for print.

Each reversed quantity is replaced by minus its opposite, and the minus signs are gathered, so a turned line has the digits
of the line that was worked.
"""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from coursework.calculation import formulas as tree
from coursework.calculation.branches import Choice, Either, Opaque
from coursework.calculation.formulas import Equation, Expr, Var
from coursework.calculation.systems import System
from coursework.calculation.work import DEFLECTION, Step

_SYMBOL = re.compile(r"(EI|Δ)?[fφw]([_(*].*)?|[vd]_\{.*")
"""An unknown has nothing but its symbol to be known by. A grillage has w, v and their difference d."""


Leaf = Var | Step | tree.Named


def sign_by(symbol: str) -> str:
    return DEFLECTION if _SYMBOL.fullmatch(symbol) else ""


def _in_print(leaf: Leaf) -> int:
    marked = isinstance(leaf, Step) and leaf.sign == DEFLECTION
    return -1 if marked or sign_by(leaf.symbol) else 1


def _on_sheet(leaf: Leaf) -> int:
    inner = leaf.inner if isinstance(leaf, tree.Named) else leaf
    return -1 if isinstance(inner, Step) and inner.on_sheet.per_worked < 0 else 1


def _times(sign: int, expr: Expr) -> Expr:
    """Return the formula times the sign. A minus goes into a sum or a bare number."""
    if sign > 0:
        return expr
    match expr:
        case tree.Sum(terms):
            return tree.Sum(tuple(_times(-1, term) for term in terms))
        case tree.Fraction(tree.Sum() as top, bottom):
            return tree.Fraction(_times(-1, top), bottom)
        case tree.InNumbers(inner):
            return tree.InNumbers(_times(-1, inner))
        case tree.Equal(sides):
            return tree.Equal([_times(-1, side) for side in sides])
        case Var("", number) if number is not None:
            return Var("", 0.0 - number)
    return -expr


def _turned(expr: Expr, sign_of: Callable[[Leaf], int] = _in_print) -> tuple[int, Expr]:
    """Return a sign and a formula in the reversed quantities, whose product is this formula."""
    turned = partial(_turned, sign_of=sign_of)
    match expr:
        case Var(_, None):
            return sign_of(expr), expr
        case Var() | Step() | tree.Named() if sign_of(expr) < 0:
            return -1, Var(expr.symbol, 0.0 - expr.value())
        case tree.InNumbers() | tree.Unbroken() | tree.Beyond():
            sign, inner = turned(expr.inner)
            return sign, replace(expr, inner=inner)
        case tree.Determinant(rows) if any(turned(entry)[0] < 0 for row in rows for entry in row):
            return turned(expr.inner)
        case Either() | tree.Abridgement():
            return turned(expr.inner)
        case Choice():
            return turned(expr.chosen)
    return _turned_operation(expr, turned)


def _turned_operation(expr: Expr, turned: Callable[[Expr], tuple[int, Expr]]) -> tuple[int, Expr]:
    """Turn the operands, and gather their signs by the rule of this operation."""
    match expr:
        case tree.Negative(inner):
            sign, inner = turned(inner)
            return sign, -inner
        case tree.Sum(parts) | tree.Equal(parts):
            pairs = [turned(part) for part in parts]
            first = pairs[0][0]
            return first, type(expr)(tuple(_times(first * sign, part) for sign, part in pairs))
        case tree.Product(parts):
            signs, factors = zip(*map(turned, parts), strict=True)
            return math.prod(signs), tree.Product(factors)
        case tree.Fraction(top, bottom):
            above, top = turned(top)
            below, bottom = turned(bottom)
            return above * below, tree.Fraction(top, bottom)
        case tree.Power(base, power):
            sign, base = turned(base)
            return sign if power % 2 else 1, tree.Power(base, power)
        case tree.Call(name, argument):
            sign, argument = turned(argument)
            if name != "abs":
                argument = _times(sign, argument)
            return 1, tree.Call(name, argument)
        case tree.Root(inner, degree):
            return 1, tree.Root(_times(*turned(inner)), degree)
    return 1, expr


def _restated(step: Step, sign: int, expr: Expr) -> Step:
    """Return the step with this formula, and with its own value times the sign."""
    restated = Step(step.name, step.symbol, expr, step.unit)
    restated.number = sign * step.value() + 0.0
    return restated


def upward(formula: Step | Equation) -> Step | Equation:
    """Return the formula as it reads with deflections positive upward.

    An equation with no `sign`, and a step with no symbol, keep the sign of their first term.
    """
    if isinstance(formula, Equation):
        first, left = _turned(formula.left)
        second, right = _turned(formula.right)
        own = first
        if formula.sign:
            own = -1 if formula.sign == DEFLECTION else 1
        return replace(formula, left=_times(own * first, left), right=_times(own * second, right))
    sign, expr = _turned(formula.expr)
    own = _in_print(formula) if formula.symbol or formula.sign else sign
    return _restated(formula, own, expr if isinstance(expr, Opaque) else _times(own * sign, expr))


def as_on_sheet(step: Step) -> Step:
    """Return the step in the signs in which a student's sheet holds it and those that it needs."""
    if all(_on_sheet(each) > 0 for each in (step, *step.needs)):
        return step
    sign, expr = _turned(step.expr, _on_sheet)
    own = _on_sheet(step)
    return _restated(step, own, expr if isinstance(expr, Opaque) else _times(own * sign, expr))


def upward_system(system: System) -> System:
    """Return the system as it reads with deflections positive upward.

    The columns of reversed unknowns change sign, and so do the rows that are conditions on deflections.
    """
    columns = [_in_print(root) for root in system.roots]
    rows = [-1 if sign == DEFLECTION else 1 for sign in system.signs] or [1] * len(columns)
    matrix = [
        [Var("", row * column * entry.value() + 0.0) for column, entry in zip(columns, entries, strict=True)]
        for row, entries in zip(rows, system.matrix, strict=True)
    ]
    sides = [Var("", row * side.value() + 0.0) for row, side in zip(rows, system.sides, strict=True)]
    determinants = []
    whole = math.prod(rows + columns)
    for index, step in enumerate(system.determinants, -1):
        entries = [list(row) for row in matrix]
        sign = whole
        if index >= 0:  # After the system's own come Cramer's, with the right sides in one column.
            sign *= columns[index]
            for row, side in zip(entries, sides, strict=True):
                row[index] = side
        determinants.append(_restated(step, sign, tree.InNumbers(tree.Determinant(entries))))
    formulas = [step / determinants[0] for step in determinants[1:]] or [root.expr for root in system.roots]
    if len(sides) == 1:
        formulas = [tree.InNumbers(sides[0] / matrix[0][0])]
    return System(matrix, sides, determinants, list(map(_restated, system.roots, columns, formulas)))
