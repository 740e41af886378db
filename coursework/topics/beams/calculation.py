"""The hand calculation as a report prints it: each step from the printed numbers of the one before."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeVar

from coursework.common.numerals import magnitude, to_decimals, to_figures
from coursework.documents.document import Scale
from coursework.documents.formulas import CALCULATOR_DIGITS, Equation, Expr, Line, Var, given, lift, line, total
from coursework.documents.linear_system import SolvedSystem, solve_system
from coursework.mechanics.beams.hand_method import Cause, Condition, HandMethod, hand_method
from coursework.mechanics.beams.solution import Solution
from coursework.topics.beams.answers import jumps
from coursework.topics.beams.diagrams import scales
from coursework.topics.beams.names import UNITS, hinge_indices, section_number, support_indices
from coursework.topics.beams.terms import Terms, cause_values

MAX_CAUSES = 28
MAX_UNKNOWNS = 8
MAX_ALPHA_L = 20.0


class TermRow(NamedTuple):
    x: float
    side: str
    terms: list[float | None]
    """None where the cause does not act yet."""
    total: float


@dataclass(frozen=True)
class TermTable:
    """One quantity term by term, in the units of its scale."""

    scale: Scale
    factor_lines: list[Line]
    columns: list[tuple[float, Cause]]
    rows: list[TermRow]
    decimals: int


@dataclass(frozen=True)
class UniformCalculation:
    terms: Terms
    values: list[Var]
    """Of the causes, with the unknowns still unknown."""
    conditions: list[Equation]
    system: SolvedSystem
    tables: list[TermTable]


class _WithTables(Protocol):
    @property
    def tables(self) -> list[TermTable]:
        """Of f, φ, M and Q, and so again for each further part."""


Worked = TypeVar("Worked", bound=_WithTables)


def table_places(solution: Solution, sections: Sequence[float]) -> list[float]:
    """The sections, and round places between them: enough to draw the diagrams by hand."""
    beam = solution.beam
    least = beam.length / 14
    step = next(s for s in (10.0 ** magnitude(least) * m for m in (1, 2, 2.5, 5, 10)) if s >= least * (1 - 1e-9))
    named = {*beam.places, *(beam.joint_at(x).x for x in sections)}
    between = (to_figures(i * step, 10) for i in range(math.ceil(beam.length / step)))
    return sorted(named | {x for x in between if all(abs(x - other) > step / 4 for other in named)})


def calculate(solution: Solution, sections: Sequence[float]) -> UniformCalculation | None:
    """For a beam with one EI and one k0. None for any other, and where a calculator has too few digits."""
    beam, method = solution.beam, hand_method(solution.beam)
    if len(beam.parts) > 1 or not is_workable(method):
        return None
    values = cause_values(method, support_indices(beam, sections), hinge_indices(beam, sections))

    def work(figures: int, places: list[float], guard: int) -> UniformCalculation:
        return _calculate(Terms(method, figures), values, scales(solution), places, guard)

    return with_fewest_digits(solution, sections, work)


def is_workable(method: HandMethod) -> bool:
    return (
        len(method.causes) <= MAX_CAUSES and len(method.unknowns) <= MAX_UNKNOWNS and method.beam.alpha_l <= MAX_ALPHA_L
    )


def with_fewest_digits(
    solution: Solution, sections: Sequence[float], work: Callable[[int, list[float], int], Worked]
) -> Worked | None:
    """The shortest calculation that reproduces the exact solution.

    `work` takes the figures to keep, the places of the tables' rows, and the guard digits of their terms.
    """
    beam = solution.beam
    exact = {x: solution.at(x) for x in table_places(solution, sections)}
    close: list[Worked] = []
    figures = 5 + int(beam.alpha_l / 3)
    while figures <= CALCULATOR_DIGITS and len(close) < 5:
        try:
            found = work(figures, list(exact), 3 if close else 2)
        except ZeroDivisionError:
            figures += 1
            continue
        compared = [
            (row, table.scale.of(exact[row.x].side(row.side == "R")[index % 4]), table.scale.decimals)
            for index, table in enumerate(found.tables)
            for row in table.rows
        ]
        if all(abs(row.total - value) < 0.25 * 10.0**-decimals for row, value, decimals in compared):
            # At a section the table and the diagram show the same number, so even the last digit should agree.
            at_sections = (entry for entry in compared if section_number(beam, sections, entry[0].x) is not None)
            if all(to_decimals(row.total, d) == to_decimals(value, d) for row, value, d in at_sections):
                return found
            close.append(found)
            # Often the tables' own rounding tips the digit, and one more guard digit is enough.
            if len(close) == 1:
                continue
        figures += 1
    return close[-1] if close else None


def _calculate(
    terms: Terms, values: list[Var], units: list[Scale], places: list[float], guard: int
) -> UniformCalculation:
    method = terms.method
    equations, matrix, sides = [], [], []
    for condition in method.conditions:
        left = _condition(terms, condition, values)
        equations.append(Equation(total(left.values()), given("", condition.value)))
        unit_causes = _condition(terms, condition, [lift(1)] * len(values))
        matrix.append([unit_causes[i].value() if i in left else 0.0 for i in method.unknowns])
        sides.append(total([condition.value, *(-left[i] for i in left if i not in method.unknowns)]).value())
    unknowns = [(values[i].symbol, UNITS[method.causes[i].kind]) for i in method.unknowns]
    system = solve_system(matrix, sides, unknowns, terms.figures)
    solved = dict(zip(method.unknowns, system.results, strict=True))
    known = [solved.get(index, value) for index, value in enumerate(values)]
    tables = [term_table(terms, known, quantity, scale, places, guard) for quantity, scale in enumerate(units)]
    return UniformCalculation(terms, values, equations, system, tables)


def _condition(terms: Terms, condition: Condition, values: Sequence[Expr]) -> dict[int, Expr]:
    """The left-hand side, by cause."""
    found = terms_at(terms, condition.quantity, condition.x, values)
    if (index := condition.spring) is not None:
        # The spring's own Y4(0) is zero, so its term in f is free to hold −R/c.
        found[index] = spring_term(condition, values[index])
    return found


def terms_at(terms: Terms, quantity: int, x: float, values: Sequence[Expr]) -> dict[int, Expr]:
    """Just left of x, by cause."""
    return {
        index: terms.term(cause, quantity, values[index], x)
        for index, cause in enumerate(terms.method.causes)
        if terms.method.acts(cause, x, False) and terms.acts_on(cause, quantity)
    }


def spring_term(condition: Condition, reaction: Expr) -> Expr:
    return reaction if condition.quantity else -(reaction / given("c", -1 / condition.factor))


def term_table(
    terms: Terms, values: list[Var], quantity: int, scale: Scale, places: list[float], guard: int
) -> TermTable:
    method = terms.method
    lines: dict[Expr, Line] = {}
    columns = []
    for cause, value in zip(method.causes, values, strict=True):
        if terms.acts_on(cause, quantity) and cause.x < method.beam.length:
            sign, factor = terms.factor(cause, quantity, value)
            if factor not in lines:
                lines[factor] = line("", factor, terms.factor_unit(cause, quantity), figures=terms.figures)
            columns.append((to_figures(sign * scale.of(lines[factor].result.value()), terms.figures), cause))
    decimals, rows = scale.decimals + guard, []
    part = method.part
    for x in (x for x in places if part.start <= x <= part.end):
        sides = ["L"] * (x > part.start) + ["R"] * (x < part.end)
        for side in sides if jumps(method.beam, quantity, x) else [""]:
            cells = [
                to_decimals(factor * terms.shape(cause, quantity, x).value(), decimals)
                if method.acts(cause, x, side != "L")
                else None
                for factor, cause in columns
            ]
            rows.append(TermRow(x, side, cells, to_decimals(math.fsum(filter(None, cells)), decimals)))
    worked = [worked for factor, worked in lines.items() if not isinstance(factor, Var)]
    return TermTable(scale, worked, columns, rows, decimals)
