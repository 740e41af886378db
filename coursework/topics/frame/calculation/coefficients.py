"""The coefficients r_ik: term by term, in the base ν, and at one trial value of it."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from coursework.calculation.branches import Either, FunctionRows, LookUp, Reading, Rounded, rowwise
from coursework.calculation.formulas import ONE, UNKNOWN, ZERO, Determinant, Equation, Expr, Tabulated, Var, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.stability.equation import StabilityEquation, Term, collected
from coursework.mechanics.stability.functions import FUNCTIONS
from coursework.mechanics.stability.least_root import eigenvalues
from coursework.topics.frame.problem import Place, coefficient_name
from coursework.topics.frame.solution import coefficient_symbol, coefficient_unit
from coursework.topics.frame.solution.analysis import Analysis
from coursework.topics.frame.tables import SYMBOLS

MAX_WRITTEN = 6
"""The order up to which coefficients are written out."""
MAX_LISTED_UNKNOWNS = 2 * MAX_WRITTEN
"""The order up to which a report lists the unknowns, or coefficients with like terms collected."""
LEAST_EIGENVALUE = 1e-3
"""If the scaled matrix at ν = 0 has a lesser one, the printed digits cancel in the determinant."""
CONFUSED = {"eta1": "phi1", "eta2": "phi4"}
"""What the mistake `phi-for-eta` reads in place of a function."""
TABLE_DECIMALS = {"table": 2}
"""Whoever reads the printed table of the functions keeps two decimals of ν."""
_TABLE_STEP = 0.01


def _functions_at(nu: float) -> list[float]:
    return [function(nu) for function in FUNCTIONS.values()]


_TABLE = FunctionRows(rowwise(_functions_at, len(FUNCTIONS)), _TABLE_STEP, {"table": Reading(_TABLE_STEP)})


class Part(NamedTuple):
    """A term as it is written: ±size·function(ratio·ν)."""

    term: Term
    size: Expr
    ratio: Expr
    clamped: str = ""
    """The function that the mistake `all-clamped` reads instead."""

    def written(self, argument: Expr, value: Expr = UNKNOWN) -> Expr:
        """Return the term with its sign. `value` is that of its function, where it is known."""
        function = self.term.function
        formula = self.size
        is_negative = self.term.factor < 0
        if function == "square":
            formula = formula * argument**2
            if self.term.ratio < 0:  # ν² stands for N·l²/EI, which is negative in tension.
                is_negative = not is_negative
        elif function:
            formula = formula * Tabulated(SYMBOLS[function], argument, value)
        return -formula if is_negative else formula


class Trial(NamedTuple):
    """The functions and the coefficients at one value of ν."""

    functions: dict[Step, dict[str, Step]]
    """The functions' values, by their argument and then by name."""
    coefficients: dict[Place, Step]


def in_numbers(work: Work, equation: StabilityEquation) -> dict[Place, list[Part]]:
    """Return the terms of each coefficient with numbers for their sizes, and like terms collected."""
    parts = {}
    for place, terms in equation.coefficients().items():
        parts[place] = [_part_in_numbers(work, term) for term in collected(terms)]
    return parts


def _part_in_numbers(work: Work, term: Term) -> Part:
    figures = work.figures + 1
    if term.function == "square":
        # The square of the ratio goes into the factor.
        return Part(term, work.number("", abs(term.at(1.0)), figures), ONE)
    return Part(term, work.number("", abs(term.factor), figures), Var("", term.ratio))


def in_base(work: Work, equation: StabilityEquation) -> list[Equation]:
    """Return the coefficients as functions of the base ν."""
    equations = []
    for place, parts in in_numbers(work, equation).items():
        terms = [part.written(work.number("", part.ratio.value()) * Var("ν")) for part in parts]
        equations.append(Equation(Var(coefficient_symbol(*place)), total(terms)))
    return equations


def _looked_up(function: str, argument: Step) -> Expr:
    """Return a function's value from the table, where the mistake `phi-for-eta` may read another."""
    columns = list(FUNCTIONS)
    right = LookUp(_TABLE, columns.index(function), argument)
    wrong = LookUp(_TABLE, columns.index(CONFUSED.get(function, function)), argument)
    return Either(right, {"phi-for-eta": wrong})


def at_trial(work: Work, written: Mapping[Place, Sequence[Part]], nu: Var, analysis: Analysis | None) -> Trial:
    """Work the coefficients out at this ν. A typed equation has no analysis, and so no units."""
    trial = Trial({}, {})
    argument_by_ratio: dict[Expr, Step] = {}

    def add_step(stem: str, member: int | None, formula: Expr) -> Step:
        name = "" if member is None else f"{stem}{member + 1}"
        return work.let(name, "", formula, decimals=work.figures)

    def with_value(part: Part) -> Expr:
        function = part.term.function
        if function not in SYMBOLS:  # A constant or ν² needs no table.
            return part.written(Rounded(part.ratio * nu, TABLE_DECIMALS))

        # An argument or a function is one step, named after the first member that needs it.
        member = part.term.member
        if part.ratio not in argument_by_ratio:
            argument_by_ratio[part.ratio] = add_step("nu", member, part.ratio * nu)
        argument = argument_by_ratio[part.ratio]
        values = trial.functions.setdefault(argument, {})
        if function not in values:
            values[function] = add_step(f"{function}_", member, _looked_up(function, argument))

        value: Expr = values[function]
        if part.clamped:
            value = Either(value, {"all-clamped": _looked_up(part.clamped, argument)})
        return part.written(argument, value)

    for place, parts in written.items():
        formula = total(with_value(part) for part in parts)
        name = coefficient_name(*place)
        unit = coefficient_unit(analysis, *place) if analysis else ""
        trial.coefficients[place] = work.let(name, coefficient_symbol(*place), formula, unit)
    return trial


def determinant_of(order: int, entry: Callable[[int, int], Expr]) -> Expr:
    """Return the determinant of these entries. One of the first order is written as its entry."""
    if order == 1:
        return entry(0, 0)
    return Determinant([[entry(i, k) for k in range(order)] for i in range(order)])


def scaled_determinant(work: Work, equation: StabilityEquation, trial: Trial) -> list[Step]:
    """Return the steps R and D = R/R(0), or none where the printed digits would cancel."""
    if eigenvalues(equation, 0.0)[0] < LEAST_EIGENVALUE:
        return []
    entries = {}
    for (row, column), r in trial.coefficients.items():
        entries[row, column] = Var("", r.value())
        entries[column, row] = Var("", r.value())
    R = work.let("", "R", determinant_of(equation.order, lambda i, k: entries.get((i, k), ZERO)))
    unloaded = work.number("R(0)", float(np.linalg.det(equation.at(0.0))))
    D = work.let("", "D", R / unloaded, figures=3)
    return [R, D]
