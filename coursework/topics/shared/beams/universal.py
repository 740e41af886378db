"""The universal equation of a beam with no foundation, after the part on initial parameters of D. V. Mukhin's lecture.

With f downward, a clockwise couple m, a downward force P and a downward load q that each begin at x = a:

    EI·f(x) = EIf0 + EIφ0·x − M0·x²/2! − Q0·x³/3! − Σ m·(x − a)²/2! + Σ P·(x − a)³/3! + Σ q·(x − a)⁴/4!

Each derivative lowers the powers by one, and gives EIφ, then −M, then −Q. A term acts only to the right of its a. The
lecture numbers no equations, and has y upward.
"""

import math
from typing import NamedTuple

from coursework.calculation.abridging import UnlessZero
from coursework.calculation.formulas import Beyond, Expr, Unbroken, Var, lift, total
from coursework.mechanics.beams.hand_method import Cause, HandMethod
from coursework.mechanics.simple_beams.elastic_line import term_sign

SYMBOLS = ("EIf", "EIφ", "M", "Q")
UNITS = ("kN*m^3", "kN*m^2", "kN*m", "kN")


class UniversalTerms(NamedTuple):
    """The causes that have terms in the equation, in the order of x, each with its size."""

    method: HandMethod
    values: dict[Cause, Expr]

    def starting(self, values: dict[int, Expr]) -> "UniversalTerms":
        """Return the terms with these initial parameters, which are given by kind, put before them."""
        first = {Cause(kind, 0.0, 1, None): values[kind] for kind in sorted(values)}
        return self._replace(values=first | self.values)

    def at(self, quantity: int, x: float, right: bool = True, place: Expr | None = None) -> list[Expr]:
        """Return the terms that act at x, just right or left of it. `place` is the formula of x, where it has one."""
        place = place or lift(x)
        terms: list[Expr] = []
        for cause, value in self.values.items():
            if cause.kind < quantity or not self.method.acts(cause, x, right):
                continue
            if cause.kind == quantity or cause.x < x:  # Otherwise the term has a factor x − a, which is zero.
                terms.append(UnlessZero(_term(cause, value, quantity, place), value))
        return terms

    def equation(self, quantity: int) -> Expr:
        """Return the equation of the whole beam as it is printed, with no term for a cause that is zero."""
        terms: list[Expr] = []
        for cause, value in self.values.items():
            if cause.kind >= quantity and value.value():
                term = _term(cause, value, quantity, Var("x"))
                terms.append(Beyond(term, cause.x) if cause.x else term)
        return total(terms)


def _term(cause: Cause, value: Expr, quantity: int, x: Expr) -> Expr:
    """Return ±value·(x − a)ⁿ/n!."""
    power = cause.kind - quantity
    term = value
    if power:
        distance = Unbroken(x - cause.x) if cause.x else x
        term = value * distance**power
    if power > 1:
        term /= math.factorial(power)
    return term if term_sign(cause, quantity) > 0 else -term
