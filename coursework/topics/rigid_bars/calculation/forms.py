"""The symbols of a chain, and linear forms in its parameters."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from coursework.calculation.formulas import Equal, Equation, Expr, Var, given, total
from coursework.calculation.systems import linear_form
from coursework.mechanics.stability.rigid_chain import Chain, exact
from coursework.mechanics.stability.structure import is_spring
from coursework.topics.rigid_bars.problem import LETTERS

P = Var("P")
FIGURES = 5
"""The factors of a form are printed with so many figures, unless it asks for others."""


def number(value: Fraction | float, figures: int = FIGURES) -> Var:
    return given("", float(value), figures)


def signed_sum(terms: Iterable[tuple[Fraction | float, Expr]], figures: int = FIGURES) -> Expr:
    """Return the sum of factors times expressions, without zero terms and unit factors."""
    signed = []
    for factor, expr in terms:
        if factor:
            term = number(abs(float(factor)), figures) * expr
            signed.append(term if factor > 0 else -term)
    return total(signed)


def in_parameters(factors: Sequence[Fraction]) -> Expr:
    """Return `so much a_1 + so much a_2`."""
    values = [number(factor).value() for factor in factors]
    return linear_form(values, [f"a_{i + 1}" for i in range(len(factors))])


def stated(symbol: str, definition: Expr | None, factors: Sequence[Fraction]) -> Equation:
    """Return `symbol = definition = so much a_1 + so much a_2`."""
    sides = [in_parameters(factors)]
    if definition:
        sides.insert(0, definition)
    return Equation(Var(symbol), Equal(sides))


def shift(chain: Chain, joint: int) -> list[Expr]:
    """Return a joint's shift Δ as the terms of a sum: none for a joint that stays in place."""
    if any(state.shifts[joint] for state in chain.unit_states):
        return [Var(f"Δ_{LETTERS[joint]}")]
    return []


def drift(chain: Chain, upper: int, lower: int) -> list[Expr]:
    """Return the terms of one joint's shift less another's."""
    return [*shift(chain, upper), *(-term for term in shift(chain, lower))]


def twist(chain: Chain, joint: int) -> Expr:
    """Return the angle through which a joint's rotational spring is turned, in the bars' angles θ."""
    if joint == 0:
        return Var("θ_1")
    if joint == len(chain.lengths):
        return Var(f"θ_{joint}")
    return Var(f"θ_{joint + 1}") - Var(f"θ_{joint}")


def length(chain: Chain, bar: int) -> Var:
    return given(f"l_{bar + 1}", chain.lengths[bar])


def entry(elastic: Fraction | float, geometric: Fraction | float, figures: int) -> Expr:
    """Return `k − g·P` in numbers, without a term that is zero."""
    terms: list[Expr] = []
    if elastic:
        terms.append(number(elastic, figures))
    if geometric:
        terms.append(signed_sum([(-geometric, P)], figures))
    return total(terms)


def spring_forces(chain: Chain) -> list[Equation]:
    """Return the force R = c·Δ or the moment M = r·γ of each spring, in the parameters."""
    equations = []
    for j, (lateral, rotational) in enumerate(chain.joints):
        letter = LETTERS[j]
        if is_spring(lateral):
            factors = [exact(lateral) * state.shifts[j] for state in chain.unit_states]
            equations.append(stated(f"R_{letter}", Var(f"c_{letter}") * Var(f"Δ_{letter}"), factors))
        if is_spring(rotational):
            factors = [exact(rotational) * state.twists[j] for state in chain.unit_states]
            equations.append(stated(f"M_{letter}", Var(f"r_{letter}") * twist(chain, j), factors))
    return equations
