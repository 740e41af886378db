"""The report's estimate of the critical load by the method of Ritz."""

import math
from collections.abc import Sequence
from functools import partial

from coursework.calculation.digits import with_fewest_digits
from coursework.calculation.formulas import ZERO, Determinant, Equation, Expr, Var, given, total
from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.columns import ritz
from coursework.mechanics.columns.model import Column
from coursework.topics.column.calculation.energy import LOAD_FIGURES, PLACES, TERMS, by_energy
from coursework.topics.shared.calculation import percent_off
from coursework.topics.shared.report import explain

MOST_TERMS = 5
"""The table of estimates goes up to so many terms."""


def write_functions(column: Column, document: Document) -> None:
    """Write the polynomials f1 and f2."""
    functions = enumerate(ritz.trial_functions(column, TERMS), 1)
    document.formulas(Equation(Var(f"f_{number}"), _polynomial(factors)) for number, factors in functions)


def _polynomial(factors: Sequence[float]) -> Expr:
    """Return the polynomial in ξ that has these factors of 1, ξ, ξ²…"""
    terms = []
    for power, factor in enumerate(factors):
        if not factor:
            continue
        term: Expr = given("", abs(factor), 6)
        if power:
            term = term * Var("ξ") ** power
        terms.append(term if factor > 0 else -term)
    return total(terms)


def write_ritz(column: Column, exact: float, document: Document) -> None:
    """Work the estimate with two terms, and hold it and others against the exact load, in kN."""
    document.heading("column.ritz.heading")
    document.text("column.ritz.series", length=column.height)
    write_functions(column, document)
    load_by_terms = {count: ritz.estimate(column, count).load for count in range(1, MOST_TERMS + 1)}
    load = load_by_terms[TERMS]
    if math.isinf(load):
        document.text("column.ritz.none")
    else:
        document.text("column.ritz.energy")
        work = with_fewest_digits(partial(by_energy, column), ())
        if work:
            _write_quadratic(work, document)
        else:  # No count of printed digits gives the estimate, so it is only stated.
            document.formulas([Equation(Var("P_R"), given("", load, LOAD_FIGURES), unit="kN")])
    document.text("column.ritz.bound")
    _write_estimates(load_by_terms, exact, document)


def _write_quadratic(work: Work, document: Document) -> None:
    steps = work.named
    p = Var("p")
    integrals = []
    entries = []
    for subscript in PLACES:
        U = steps[f"U{subscript}"]
        T = steps[f"T{subscript}"]
        integrals += [U, T]
        entries.append(U - p * T)
    document.formulas(integrals, columns=2)

    document.text("column.ritz.minimum")
    first, mixed, last = entries
    determinant = Determinant([[first, mixed], [mixed, last]])
    quadratic = steps["b2"] * p**2 - steps["b1"] * p + steps["b0"]
    document.formulas([Equation(determinant, ZERO), Equation(quadratic, ZERO)], columns=2)
    document.formulas([steps["b2"], steps["b1"], steps["b0"]])
    explain(document, "column.ritz.root", [steps["p_relative"], steps["P_ritz"]])


def _write_estimates(load_by_terms: dict[int, float], exact: float, document: Document) -> None:
    words = document.words
    loads: list[object] = [Message("column.ritz.load")]
    excesses: list[object] = [Message("column.ritz.excess")]
    for load in load_by_terms.values():
        if load < math.inf:
            loads.append(words.number(to_figures(load, LOAD_FIGURES)))
            excesses.append(words.number(percent_off(load, exact), 2))
        else:
            loads.append("—")
            excesses.append("—")
    header = [Message("column.ritz.terms"), *load_by_terms]
    document.table(Message("column.ritz.caption"), header, [loads, excesses])
