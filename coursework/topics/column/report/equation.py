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
    by_numbers,
    closed_form,
    is_taut,
    root_search,
    states_at,
)
from coursework.topics.column.problem import ColumnProblem
from coursework.topics.shared.report import explain
from coursework.topics.shared.stability.report import write_plot, write_search


def write_parameters(problem: ColumnProblem, work: Work, document: Document) -> None:
    """Each segment's ν as a multiple of the leading one's, and the springs in relative units."""
    segments = problem.column.segments
    lead = problem.lead
    words = document.words
    document.heading("column.parameters.heading")
    document.text("column.parameters.text", n=lead + 1)
    rows = [
        [i + 1, *(words.number(to_figures(value, 7)) for value in (*segment, *relative[:2]))]
        for i, (segment, relative) in enumerate(zip(segments, problem.relative.segments, strict=True))
    ]
    header = [Message(f"column.parameters.{key}", n=lead + 1) for key in ("segment", "l", "EI", "n", "a", "e")]
    document.table(Message("column.parameters.caption"), header, rows)
    ratios = filter(None, (work.named.get(f"k{i + 1}") for i in range(len(segments))))
    explain(document, "column.parameters.ratios", ratios)
    explain(document, "column.parameters.springs", [work.named[spring.name] for spring in problem.springs])


def _write_transfer(column: Column, document: Document) -> None:
    document.text("column.equation.state")
    a = Var("a")
    e = Var("e")
    nu = Var("ν_i")
    y, theta, moment, shear = (Var(f"{name}_0") for name in STATE)
    sin = Call("sin", nu)
    cos = Call("cos", nu)
    first = a * sin / nu
    second = a**2 * (1 - cos) / (e * nu**2)
    ends = (
        y + first * theta - second * moment - a**3 * (nu - sin) / (e * nu**3) * shear,
        cos * theta - a * sin / (e * nu) * moment - second * shear,
        e * nu * sin / a * theta + cos * moment + first * shear,
        shear,
    )
    document.system(Equation(Var(name), end) for name, end in zip(STATE, ends, strict=True))
    if any(segment.compression < 0 for segment in column.segments):
        document.text("column.equation.stretched")
    if not all(segment.compression for segment in column.segments):
        document.text("column.equation.unloaded")


def _sum(terms: Sequence[tuple[float, Var]]) -> Expr:
    return linear_form([to_figures(factor, 5) for factor, _ in terms], [unknown.symbol for _, unknown in terms])


def _write_conditions(column: Column, document: Document) -> list[Var]:
    """Returns the two unknowns."""
    starts = method.starts(column.base)
    unknowns = [Var(f"{STATE[place]}_A") for place, _ in starts]
    document.text("column.equation.base", first=document.inline(unknowns[0]), second=document.inline(unknowns[1]))
    known = [
        Equation(Var(f"{STATE[3 - place]}_A"), _sum([(state[3 - place], unknown)]))
        for (place, state), unknown in zip(starts, unknowns, strict=True)
    ]
    document.formulas(known, columns=2)
    document.text("column.equation.top")
    top = [Var(f"{name}_B") for name in STATE]
    pairs = (zip(row, top, strict=True) for row in method.conditions(column.top))
    sums = [_sum(sorted(terms, key=lambda term: term[0] != 1)) for terms in pairs]
    document.formulas([Equation(left, ZERO) for left in sums], columns=2)
    document.text("column.equation.system")
    rows = [[Var(f"d_{{{i}{j}}}") for j in (1, 2)] for i in (1, 2)]
    document.system(Equation(row[0] * unknowns[0] + row[1] * unknowns[1], ZERO) for row in rows)
    return unknowns


def _write_carrying(work: Work, column: Column, unknowns: Sequence[Var], document: Document, nu: Var) -> None:
    """One trial by numbers: the states that the two unknowns make, from step to step."""
    places = ["A", *(f"{i}–{i + 1}" for i in range(1, len(column.segments))), "B"]
    for unknown, states in zip(unknowns, states_at(column, nu.value()), strict=True):
        cells = ([document.words.number(to_figures(value, 6)) for value in state] for state in states)
        rows = [[place, *row] for place, row in zip(places, cells, strict=True)]
        caption = Message("column.equation.states", name=document.inline(unknown))
        document.table(caption, [Message("column.equation.section"), *map(notation.math, STATE)], rows)
    document.formulas([by_numbers(work, column, nu)])


def write_equation(column: Column, work: Work, document: Document) -> None:
    exact = root_search(column)
    document.heading("column.equation.heading")
    _write_transfer(column, document)
    unknowns = _write_conditions(column, document)
    document.text("column.equation.determinant")
    if is_taut(column, exact.root):
        document.text("column.equation.taut")
        return
    if closed := closed_form(column, exact.root):
        coefficients, at = closed
        explain(document, "column.equation.carried", coefficients)
        explain(document, "column.equation.closed", [Equation(Var("D(ν)"), at(Var("ν")).expr)])
    else:
        document.text("column.equation.numeric")
    document.heading("column.root.heading")
    write_plot(exact, document)
    if closed:
        search = replace(exact, function=lambda nu: at(Var("ν", nu)).expr.value())
        write_search(search, lambda nu: document.formulas([at(Var("", nu.number))]), document)
    else:
        write_search(exact, partial(_write_carrying, work, column, unknowns, document), document)
