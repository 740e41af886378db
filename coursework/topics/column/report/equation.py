"""The report's derivation of the stability equation, and the search for its least root."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from coursework.calculation.formulas import ZERO, Call, Equation, Expr, Var
from coursework.calculation.systems import linear_form
from coursework.calculation.work import Work
from coursework.common import notation
from coursework.common.errors import Message
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.columns import initial_parameters as method
from coursework.mechanics.columns.model import Column
from coursework.topics.column.calculation.equation import (
    STATE,
    ClosedForm,
    by_numbers,
    closed_form,
    coefficient_symbol,
    is_taut,
    root_search,
    states_at,
)
from coursework.topics.column.problem import ColumnProblem
from coursework.topics.shared.report import explain
from coursework.topics.shared.stability.report import write_plot, write_search
from coursework.topics.shared.stability.roots import RootSearch

_PARTNERS = {method.Y: method.Q, method.THETA: method.M, method.M: method.THETA, method.Q: method.Y}
"""A restraint ties y to Q and θ to M, so each unknown at the base gives its partner."""


def write_parameters(problem: ColumnProblem, work: Work, document: Document) -> None:
    """Write each segment's ν as a multiple of the leading one's, and the springs in relative units."""
    lead_number = problem.lead + 1
    document.heading("column.parameters.heading")
    document.text("column.parameters.text", n=lead_number)
    rows = []
    ratios = []
    pairs = zip(problem.column.segments, problem.relative.segments, strict=True)
    for n, (segment, relative) in enumerate(pairs, 1):
        values = (segment.length, segment.EI, segment.compression, relative.length, relative.EI)
        rows.append([n, *(document.words.number(to_figures(value, 7)) for value in values)])
        if f"k{n}" in work.named:
            ratios.append(work.named[f"k{n}"])
    columns = ("segment", "l", "EI", "n", "a", "e")
    header = [Message(f"column.parameters.{key}", n=lead_number) for key in columns]
    document.table(Message("column.parameters.caption"), header, rows)
    explain(document, "column.parameters.ratios", ratios)
    springs = [work.named[spring.name] for spring in problem.springs]
    explain(document, "column.parameters.springs", springs)


def write_equation(column: Column, work: Work, document: Document) -> None:
    """Derive the equation of a column in relative units, and search for its root where a hand can."""
    search = root_search(column)
    unknowns = [Var(f"{STATE[place]}_A") for place, _ in method.starts(column.base)]
    document.heading("column.equation.heading")
    _write_transfer(column, document)
    _write_base(column, unknowns, document)
    _write_top(column, document)
    _write_system(unknowns, document)
    document.text("column.equation.determinant")
    if is_taut(column, search.root):
        document.text("column.equation.taut")
        return
    closed = closed_form(column, search.root)
    if closed:
        _write_closed_form(closed, search, document)
    else:
        document.text("column.equation.numeric")
        _write_plot(search, document)
        write_search(search, partial(_write_carrying, work, column, unknowns, document), document)


def _write_transfer(column: Column, document: Document) -> None:
    """Write the state at the top of a segment, from that at its foot."""
    document.text("column.equation.state")
    # These are the segment's length and EI, in relative units.
    a = Var("a")
    e = Var("e")
    nu = Var("ν_i")
    y, theta, M, Q = (Var(f"{name}_0") for name in STATE)
    sin = Call("sin", nu)
    cos = Call("cos", nu)
    first = a * sin / nu
    second = a**2 * (1 - cos) / (e * nu**2)
    third = a**3 * (nu - sin) / (e * nu**3)
    at_top = (
        y + first * theta - second * M - third * Q,
        cos * theta - a * sin / (e * nu) * M - second * Q,
        e * nu * sin / a * theta + cos * M + first * Q,
        Q,
    )
    document.system(Equation(Var(name), formula) for name, formula in zip(STATE, at_top, strict=True))
    if any(segment.compression < 0 for segment in column.segments):
        document.text("column.equation.stretched")
    if not all(segment.compression for segment in column.segments):
        document.text("column.equation.unloaded")


def _sum(factor_by_symbol: dict[str, float]) -> Expr:
    factors = [to_figures(factor, 5) for factor in factor_by_symbol.values()]
    return linear_form(factors, list(factor_by_symbol))


def _write_base(column: Column, unknowns: Sequence[Var], document: Document) -> None:
    """Write the other two initial parameters in terms of the two unknowns."""
    first, second = map(document.inline, unknowns)
    document.text("column.equation.base", first=first, second=second)
    equations = []
    for (place, state), unknown in zip(method.starts(column.base), unknowns, strict=True):
        partner = _PARTNERS[place]
        equations.append(Equation(Var(f"{STATE[partner]}_A"), _sum({unknown.symbol: state[partner]})))
    document.formulas(equations, columns=2)


def _write_top(column: Column, document: Document) -> None:
    """Write the two conditions at the top, each starting with the term whose factor is 1."""
    document.text("column.equation.top")
    equations = []
    for factors in method.conditions(column.top):
        terms = {f"{name}_B": factor for name, factor in zip(STATE, factors, strict=True)}
        leading = {symbol: factor for symbol, factor in terms.items() if factor == 1}
        equations.append(Equation(_sum(leading | terms), ZERO))
    document.formulas(equations, columns=2)


def _write_system(unknowns: Sequence[Var], document: Document) -> None:
    document.text("column.equation.system")
    first, second = unknowns
    equations = []
    for row in range(2):
        left = Var(coefficient_symbol(row, 0)) * first + Var(coefficient_symbol(row, 1)) * second
        equations.append(Equation(left, ZERO))
    document.system(equations)


def _write_plot(search: RootSearch, document: Document) -> None:
    document.heading("column.root.heading")
    write_plot(search, document)


def _write_closed_form(closed: ClosedForm, exact: RootSearch, document: Document) -> None:
    """Write the equation multiplied out, and search for its root with the digits that are printed."""

    def as_printed(nu: float) -> float:
        return closed.determinant_at(Var("ν", nu)).expr.value()

    def write_sample(nu: Var) -> None:
        document.formulas([closed.determinant_at(Var("", nu.number))])

    explain(document, "column.equation.carried", closed.coefficients)
    in_symbols = closed.determinant_at(Var("ν")).expr
    explain(document, "column.equation.closed", [Equation(Var("D(ν)"), in_symbols)])
    _write_plot(exact, document)
    write_search(replace(exact, function=as_printed), write_sample, document)


def _write_carrying(work: Work, column: Column, unknowns: Sequence[Var], document: Document, nu: Var) -> None:
    """Write one trial by numbers: the states that the two unknowns make, from step to step."""
    steps = [f"{n}–{n + 1}" for n in range(1, len(column.segments))]
    sections = ["A", *steps, "B"]
    header = [Message("column.equation.section"), *map(notation.math, STATE)]
    for unknown, states in zip(unknowns, states_at(column, nu.value()), strict=True):
        rows = []
        for section, state in zip(sections, states, strict=True):
            rows.append([section, *(document.words.number(to_figures(value, 6)) for value in state)])
        document.table(Message("column.equation.states", name=document.inline(unknown)), header, rows)
    document.formulas([by_numbers(work, column, nu)])
