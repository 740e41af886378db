"""Step 3: the boundary conditions of table 4.4, written as linear equations in the unknowns.

The book has two unknowns, the initial parameters that the left end leaves free. Each inner support or hinge adds one more,
with its condition. Where EI or k0 steps, the method starts anew, and f, φ, M and Q are carried over the step.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from coursework.calculation.abridging import Abridged
from coursework.calculation.digits import CALCULATOR_DIGITS
from coursework.calculation.formulas import ONE, Equation, Expr, Named, Var, given, total
from coursework.calculation.reversal import sign_by
from coursework.calculation.work import Step, sign_of_product
from coursework.mechanics.beams.hand_method import F0, PHI0, Condition
from coursework.topics.foundation_beam.calculation.terms import Terms
from coursework.topics.shared.beams.loads import SIGNS, CauseValue, tag_of

Form = dict[str, Step]
"""A linear form: the factor of each unknown, by its symbol."""
CONSTANT = ""
"""The key of a form's constant, which comes from the loads."""
LikeTerms = dict[str, list[Expr]]
"""The terms that add up to each factor of a form."""


class Relation(NamedTuple):
    """A sum of terms that equals `other`: a condition's value, or an initial parameter of the next part."""

    other: Var
    terms: list[Expr]
    own: Form
    """The sum in the symbols of its own part."""
    whole: Form
    """The sum in the unknowns of the whole beam."""
    sign: str

    def equation(self, terms: Expr, numbers: bool = True) -> Equation:
        if self.other.symbol:
            return Equation(self.other, terms, numbers, sign=self.sign)
        return Equation(terms, self.other, numbers, sign=self.sign)


@dataclass
class Relations:
    """Writes the relations of a beam's parts, from left to right."""

    is_worked: Callable[[Expr], bool]
    """Whether a sum of like terms gets a step and a place in its form."""
    carried: dict[str, Form] = field(default_factory=dict)
    """The initial parameters of the later parts, by symbol, in the unknowns of the whole beam."""

    def write(
        self,
        terms: Terms,
        causes: list[CauseValue],
        name: str,
        other: Var,
        at: Condition,
        spring: Step | Var | None = None,
    ) -> Relation:
        """Write a quantity just left of a place, and collect its like terms. `spring` is an elastic support's reaction."""
        sign = sign_of_product(SIGNS[at.quantity])
        written: list[Expr] = []
        like: LikeTerms = {}
        for cause, value, tag in causes:
            acts = terms.method.acts(cause, at.x, right=False) and terms.acts_on(cause, at.quantity)
            if not acts or value == spring:
                continue
            term = terms.term(cause, at.quantity, value, at.x)
            written.append(term)
            if isinstance(value, Step):
                known = terms.work.let(f"{name}_{tag}", "", term, figures=CALCULATOR_DIGITS, sign=sign)
                like.setdefault(CONSTANT, []).append(known)
            else:
                like[value.symbol] = [terms.term(cause, at.quantity, ONE, at.x)]
        if spring:
            written.append(_spring_term(at, spring))
            like[spring.symbol] = [_spring_term(at, ONE)]

        own = self._collect(terms, name, like, sign)
        whole = own
        if own.keys() & self.carried.keys():
            whole = self._collect(terms, f"{name}_all", self._substituted(own), sign)
        return Relation(other, written, own, whole, SIGNS[at.quantity])

    def _substituted(self, form: Form) -> LikeTerms:
        """Put the earlier parts' forms in place of the initial parameters that were carried over."""
        like: LikeTerms = {}
        for symbol, factor in form.items():
            replacement: Mapping[str, Expr] = self.carried.get(symbol, {symbol: ONE})
            for unknown, inner_factor in replacement.items():
                like.setdefault(unknown, []).append(factor * inner_factor)
        return like

    def _collect(self, terms: Terms, name: str, like: LikeTerms, sign: str) -> Form:
        form = {}
        for symbol, like_terms in like.items():
            factor = total(like_terms)
            if self.is_worked(factor):
                step_name = f"{name}_{tag_of(symbol) or 'loads'}"
                form[symbol] = terms.work.let(step_name, "", factor, sign=sign_of_product(sign, sign_by(symbol)))
        return form


def _spring_term(at: Condition, reaction: Expr) -> Expr:
    """Return what an elastic support adds to its own condition."""
    if at.quantity == PHI0:
        return reaction / given("r", 1 / at.factor)
    if at.quantity == F0:
        # The spring's own Y4(0) is zero, so its term in f is free to hold −R/c.
        return -(reaction / given("c", -1 / at.factor))
    return reaction


def expression(form: Form, known: Mapping[str, Expr]) -> Expr:
    """Return the form as a formula, with the `known` values put in. The constant comes last, and ±1 is not printed."""
    terms: list[Expr] = []
    for symbol, factor in form.items():
        if symbol == CONSTANT:
            continue
        value = known.get(symbol, Var(symbol))
        term = Named("", factor) * value
        if abs(factor.value()) == 1:
            term = Abridged(term, value if factor.value() > 0 else -value)
        terms.append(term)
    if CONSTANT in form:
        terms.append(form[CONSTANT])
    return total(terms)
