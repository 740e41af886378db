"""The coefficients r_ik: term by term, in the base ν, and at one trial value of it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from coursework.calculation.branches import Either, FunctionRows, LookUp, Reading, Rounded, rowwise
from coursework.calculation.formulas import ONE, UNKNOWN, ZERO, Determinant, Equation, Expr, Tabulated, Var, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.stability.equation import StabilityEquation, Term, collected
from coursework.mechanics.stability.functions import FUNCTIONS
from coursework.mechanics.stability.least_root import eigenvalues
from coursework.topics.frame.problem.typed import coefficient_name
from coursework.topics.frame.solution import Analysis, coefficient_symbol, coefficient_unit
from coursework.topics.frame.tables import SYMBOLS

MAX_WRITTEN = 6
"""The order up to which coefficients are written out."""
LEAST_EIGENVALUE = 1e-3
"""Of the scaled matrix at ν = 0. Below it, the printed digits of the coefficients cancel in the determinant."""
CONFUSED = {"eta1": "phi1", "eta2": "phi4"}
"""What the mistake `phi-for-eta` reads in place of a function."""
_TABLE = FunctionRows(rowwise(lambda nu: [f(nu) for f in FUNCTIONS.values()], 6), 0.01, {"table": Reading(0.01)})
Place = tuple[int, int]


class Part(NamedTuple):
    """A term as it is written: ±size·function(ratio·ν)."""

    term: Term
    size: Expr
    ratio: Expr
    clamped: str = ""
    """The function that the mistake `all-clamped` reads instead."""

    def written(self, argument: Expr, value: Expr = UNKNOWN) -> Expr:
        size = self.size
        function = self.term.function
        if function:
            size *= argument**2 if function == "square" else Tabulated(SYMBOLS[function], argument, value)
        stretched = function == "square" and self.term.ratio < 0
        return -size if (self.term.factor < 0) != stretched else size


class Trial(NamedTuple):
    functions: dict[Step, dict[str, Step]]
    """By their argument."""
    coefficients: dict[Place, Step]


def in_numbers(work: Work, equation: StabilityEquation) -> dict[Place, list[Part]]:
    """With like terms collected."""

    def part(term: Term) -> Part:
        factor, ratio = (term.at(1.0), ONE) if term.function == "square" else (term.factor, Var("", term.ratio))
        return Part(term, work.number("", abs(factor), work.figures + 1), ratio)

    return {place: list(map(part, collected(terms))) for place, terms in equation.coefficients().items()}


def in_base(work: Work, equation: StabilityEquation) -> list[Equation]:
    """As functions of the base ν."""

    def formula(parts: Iterable[Part]) -> Expr:
        return total(part.written(work.number("", part.ratio.value()) * Var("ν")) for part in parts)

    return [Equation(Var(coefficient_symbol(*at)), formula(parts)) for at, parts in in_numbers(work, equation).items()]


def _looked_up(function: str, argument: Step) -> Expr:
    columns = (list(FUNCTIONS).index(name) for name in (function, CONFUSED.get(function, function)))
    right, wrong = (LookUp(_TABLE, column, argument) for column in columns)
    return Either(right, {"phi-for-eta": wrong})


def at_trial(work: Work, written: Mapping[Place, Sequence[Part]], nu: Var, analysis: Analysis | None) -> Trial:
    """A typed equation has no analysis, and so no units."""
    trial = Trial({}, {})
    arguments = dict[Expr, Step]()

    def worked(part: Part) -> Expr:
        function = part.term.function
        member = part.term.member
        if function not in SYMBOLS:
            return part.written(Rounded(part.ratio * nu, {"table": 2}))

        def let(stem: str, expr: Expr) -> Step:
            return work.let("" if member is None else f"{stem}{member + 1}", "", expr, decimals=work.figures)

        argument = arguments[part.ratio] = arguments.get(part.ratio) or let("nu", part.ratio * nu)
        if function not in (row := trial.functions.setdefault(argument, {})):
            row[function] = let(f"{function}_", _looked_up(function, argument))
        if not part.clamped:
            return part.written(argument, row[function])
        return part.written(argument, Either(row[function], {"all-clamped": _looked_up(part.clamped, argument)}))

    for place, parts in written.items():
        name = coefficient_name(*place)
        unit = coefficient_unit(analysis, *place) if analysis else ""
        trial.coefficients[place] = work.let(name, coefficient_symbol(*place), total(map(worked, parts)), unit)
    return trial


def determinant_of(order: int, entry: Callable[[int, int], Expr]) -> Expr:
    rows = [[entry(i, k) for k in range(order)] for i in range(order)]
    return Determinant(rows) if order > 1 else rows[0][0]


def scaled_determinant(work: Work, equation: StabilityEquation, trial: Trial) -> list[Step]:
    """R, and D = R/R(0). No steps where the printed digits would cancel."""
    if eigenvalues(equation, 0.0)[0] < LEAST_EIGENVALUE:
        return []
    printed = {at: Var("", r.value()) for place, r in trial.coefficients.items() for at in (place, place[::-1])}
    now = work.let("", "R", determinant_of(equation.order, lambda i, k: printed.get((i, k), ZERO)))
    return [now, work.let("", "D", now / work.number("R(0)", float(np.linalg.det(equation.at(0.0)))), figures=3)]
