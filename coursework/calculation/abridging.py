"""Formulas that a report prints in a shorter form than the one by which a student's own values are redone.

A hand method says what may be shortened, and never asks who will read it. `PrintedWork` applies `abridged` to each step.
"""

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace

from coursework.calculation.formulas import ZERO, Abridgement, Expr, Negative, Product, Sum, product, total


@dataclass(unsafe_hash=True)
class UnlessZero(Abridgement):
    """A term that a report leaves out where `cause` is zero. A student's may not be, so the grader keeps it."""

    inner: Expr
    cause: Expr


@dataclass(unsafe_hash=True)
class Abridged(Abridgement):
    """A formula in whose place a report prints and works `short`. For faultless data the two have one value."""

    inner: Expr
    short: Expr

    def value(self) -> float:
        return self.short.value()


def unless_zero(term: Expr) -> Expr:
    """Mark a term that a report leaves out where it is zero itself."""
    return UnlessZero(term, term)


def nonzero_total(terms: Iterable[Expr]) -> Expr:
    """Return the sum of these terms, of which a report prints those that are not zero.

    >>> from coursework.calculation.formulas import Var
    >>> moment = nonzero_total([Var("M_1", 12.0), Var("M_2", 0.0)])
    >>> len(moment.terms)
    2
    >>> abridged(moment)
    Var(symbol='M_1', number=12.0)
    """
    return total(map(unless_zero, terms))


def is_left_out(expr: Expr) -> bool:
    """Whether a report leaves this term out of a sum."""
    match expr:
        case UnlessZero(_, cause):
            return not cause.value()
        case Negative(inner):
            return is_left_out(inner)
        case Sum(terms):
            return all(map(is_left_out, terms))
    return False


def abridged(expr: Expr) -> Expr:
    """Return the formula as a report prints it."""
    if is_left_out(expr):
        return ZERO
    match expr:
        case UnlessZero(inner, _):
            return abridged(inner)
        case Abridged(_, short):
            return abridged(short)
        case Sum(terms):
            return total(abridged(term) for term in terms if not is_left_out(term))
        case Negative(inner):
            return -abridged(inner)
        case Product(factors):
            return product(map(abridged, factors))
    return _with_abridged_parts(expr)


def _with_abridged_parts(expr: Expr) -> Expr:
    if expr.is_leaf:
        return expr
    changes: dict[str, object] = {}
    for field in fields(expr):  # type: ignore[arg-type]  # Every kind of formula is a dataclass.
        part = getattr(expr, field.name)
        if isinstance(part, Expr):
            changes[field.name] = abridged(part)
        elif isinstance(part, list | tuple) and all(isinstance(item, Expr) for item in part):
            changes[field.name] = [abridged(item) for item in part]
    return replace(expr, **changes)  # type: ignore[type-var]
