"""A system of linear equations, solved as a student would."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from coursework.calculation.branches import Computed, Procedure
from coursework.calculation.formulas import Determinant, Equation, Expr, InNumbers, Named, Var, product, total
from coursework.calculation.rows import Array, Values
from coursework.calculation.work import Step, Unit, Work, sign_of_product

MAX_CRAMER = 3


class Unknown(NamedTuple):
    """As `Work.let` takes them."""

    name: str
    symbol: str
    unit: str = ""
    sheet: Unit | None = None
    sign: str = ""


@dataclass(frozen=True)
class System:
    matrix: Sequence[Sequence[Expr]]
    sides: Sequence[Expr]
    determinants: list[Step]
    """Cramer's; none for a system too large for them."""
    roots: list[Step]
    signs: Sequence[str] = ()
    """Of each row, as in `Equation.sign`."""

    @property
    def equations(self) -> list[Equation]:
        symbols = [root.symbol for root in self.roots]
        return [
            Equation(linear_form([entry.value() for entry in row], symbols), Named("", side), True)
            for row, side in zip(self.matrix, self.sides, strict=True)
        ]


def linear_form(factors: Sequence[float], symbols: Sequence[str]) -> Expr:
    """`a·x + b·y`, to print, without zero terms and unit factors."""
    terms = [(factor, product([Var("", abs(factor)), Var(s)])) for factor, s in zip(factors, symbols, strict=True)]
    return total(term if factor > 0 else -term for factor, term in terms if factor)


def solve_system(
    work: Work,
    matrix: Sequence[Sequence[Expr]],
    sides: Sequence[Expr],
    unknowns: Sequence[Unknown],
    figures: int | None = None,
    determinant: str = "det",
    signs: Sequence[str] = (),
) -> System:
    """Each entry is a step or a constant. `determinant` is the name of Cramer's, and with 1, 2, 3 of the others."""
    count = len(sides)
    determinants = []
    values: list[Expr]
    if count == 1:
        values = [InNumbers(sides[0] / matrix[0][0])]
    elif count <= MAX_CRAMER:
        whole = sign_of_product(*signs, *(unknown.sign for unknown in unknowns))
        determinants.append(work.let(determinant, "Δ", InNumbers(Determinant(matrix)), figures=figures, sign=whole))
        for column in range(count):
            replaced = [[*row[:column], side, *row[column + 1 :]] for row, side in zip(matrix, sides, strict=True)]
            name = determinant and f"{determinant}{column + 1}"
            symbol = f"Δ_{column + 1}"
            sign = sign_of_product(whole, unknowns[column].sign)
            determinants.append(work.let(name, symbol, InNumbers(Determinant(replaced)), figures=figures, sign=sign))
        values = [step / determinants[0] for step in determinants[1:]]
    else:
        gauss = Procedure(_eliminated, [entry for row in (*matrix, sides) for entry in row])
        values = [Computed(gauss, index) for index in range(count)]
    roots = [
        work.let(name, symbol, value, unit, figures=figures, sheet=sheet, sign=sign)
        for (name, symbol, unit, sheet, sign), value in zip(unknowns, values, strict=True)
    ]
    return System(matrix, sides, determinants, roots, signs)


def _eliminated(*entries: Values) -> Array:
    """The matrix row by row, and then the right-hand sides."""
    count = math.isqrt(len(entries))
    table = np.stack(np.broadcast_arrays(*entries), axis=-1)
    rows = table.reshape(-1, count + 1, count)
    return solve_each(rows[:, :-1], rows[:, -1]).T.reshape(count, *table.shape[:-1])


def solve_each(matrices: Array, sides: Array) -> Array:
    """A stack of small systems; NaN for one that is singular or has overflowed."""
    with np.errstate(all="ignore"):
        regular = np.isfinite(np.linalg.slogdet(matrices)[1])
    roots = np.full(sides.shape, math.nan)
    roots[regular] = np.linalg.solve(matrices[regular], sides[regular, :, None])[:, :, 0]
    return roots
