"""The terms of the universal equation as formulas. Those of f and φ are multiplied by EI."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from coursework.calculation.formulas import Beyond, Expr, Unbroken, Var, lift, total
from coursework.mechanics.beams.hand_method import Cause, HandMethod
from coursework.mechanics.simple_beams.elastic_line import term_sign

SYMBOLS = ("EIf", "EIφ", "M", "Q")
UNITS = ("kN*m^3", "kN*m^2", "kN*m", "kN")


def divided(terms: Sequence[Expr], by: Expr) -> Expr:
    """A long sum stays out of the numerator, which cannot wrap."""
    return total(terms) / by if len(terms) <= 6 else 1 / by * total(terms)


def _term(cause: Cause, value: Expr, quantity: int, x: Expr) -> Expr:
    power = cause.kind - quantity
    term = value * (Unbroken(x - cause.x) if cause.x else x) ** power if power else value
    term = term / math.factorial(power) if power > 1 else term
    return term if term_sign(cause, quantity) > 0 else -term


class UniversalTerms(NamedTuple):
    method: HandMethod
    values: dict[Cause, Expr]
    printing: bool
    """A report leaves out the causes that are zero. A student's may not be."""

    def starting(self, values: dict[int, Expr]) -> "UniversalTerms":
        """With these initial parameters too, by kind."""
        first = {Cause(kind, 0.0, 1, None): values[kind] for kind in sorted(values)}
        return self._replace(values=first | self.values)

    def _acting(self, quantity: int) -> list[tuple[Cause, Expr]]:
        pairs = ((cause, value) for cause, value in self.values.items() if cause.kind >= quantity)
        return [(cause, value) for cause, value in pairs if not self.printing or value.value()]

    def at(self, quantity: int, x: float, right: bool = True, place: Expr | None = None) -> list[Expr]:
        """The terms that are not zero at x. `place` is its formula, where it has one."""
        place = place or lift(x)
        return [
            _term(cause, value, quantity, place)
            for cause, value in self._acting(quantity)
            if self.method.acts(cause, x, right) and (cause.kind == quantity or cause.x < x)
        ]

    def equation(self, quantity: int) -> Expr:
        """For the whole beam."""
        terms: list[Expr] = []
        for start, group in groupby(self._acting(quantity), key=lambda pair: pair[0].x):
            found = [_term(cause, value, quantity, Var("x")) for cause, value in group]
            terms += [Beyond(term, start) for term in found] if start else found
        return total(terms)
