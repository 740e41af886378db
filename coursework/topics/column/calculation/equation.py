"""The stability equation as a report works it: multiplied out, or by numbers at one ν. Columns are in relative units."""

import math
from collections.abc import Callable
from itertools import groupby

from coursework.calculation.digits import with_fewest_digits
from coursework.calculation.formulas import Call, Determinant, Equation, Expr, Var, given, product, total
from coursework.calculation.work import Step, Target, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.columns import initial_parameters as method
from coursework.mechanics.columns.closed_form import Series, Wave, multiplied_out
from coursework.mechanics.columns.model import Column
from coursework.topics.column.solution import critical_load
from coursework.topics.shared.stability.roots import RootSearch

STATE = ("y", "θ", "M", "Q")
MAX_SEGMENTS = 4
MAX_TERMS = 30
"""A longer equation is not multiplied out."""
MAX_STRETCH = 10.0
"""Past this sum of the stretched segments' ν, the determinant is a small difference of huge terms."""
ClosedForm = tuple[list[Equation], Callable[[Var], Step]]
"""The four coefficients, and their determinant at a ν."""


def root_search(column: Column) -> RootSearch:
    root, second = (math.sqrt(critical_load(column, order)) for order in (1, 2))
    return RootSearch(lambda nu: method.determinant(column, nu**2), root, second)


def has_double_root(column: Column) -> bool:
    return critical_load(column, 2) < (1 + 1e-6) * critical_load(column, 1)


def states_at(column: Column, nu: float) -> list[list[method.Vector[float]]]:
    """For each of the two unknowns, the states that it makes from step to step."""
    matrices = [method.segment_matrix(segment, nu**2) for segment in column.segments]
    return [method.carried(start, matrices) for _, start in method.starts(column.base)]


def is_taut(column: Column, nu: float) -> bool:
    return -sum(min(segment.nu(nu**2), 0) for segment in column.segments) > MAX_STRETCH


def _formula(series: Series, column: Column, figures: int, nu: Var) -> Expr:
    """With the terms gathered by their sines and cosines."""

    def wave(of: Wave) -> Expr:
        name = ("cos" if of.cosine else "sin") + ("h" if of.stretched else "")
        return Call(name, given("", abs(column.segments[of.segment].nu(1)), figures) * nu)

    def power(factor: float, exponent: int) -> Expr:
        size = given("", abs(factor), figures)
        term = size if not exponent else size * nu**exponent if exponent > 0 else size / nu**-exponent
        return term if factor > 0 else -term

    terms = []
    ordered = sorted(series.terms.items(), key=lambda item: (-len(item[0][0]), item[0][0], -item[0][1]))
    for waves, group in groupby(ordered, key=lambda item: item[0][0]):
        powers = [(factor, exponent) for (_, exponent), factor in group]
        sign = math.copysign(1, powers[0][0])
        term = product([total(power(sign * factor, exponent) for factor, exponent in powers), *map(wave, waves)])
        terms.append(term if sign > 0 else -term)
    return total(terms)


def closed_form(column: Column, root: float) -> ClosedForm | None:
    """With the figures that keep its root. None where it is too long, or no figures are enough."""
    if len(column.segments) > MAX_SEGMENTS:
        return None
    rows, whole = multiplied_out(column)
    slope = method.determinant(column, (1.001 * root) ** 2) / (0.001 * root)

    def written(work: Work) -> ClosedForm:
        def at(nu: Var) -> Step:
            return work.let("", "D", _formula(whole, column, work.figures, nu))

        shift = work.let("", "", at(Var("ν", root)) / slope)  # How far the printed digits move the root.
        work.targets[shift] = Target(0.0, root / 100, 5 - magnitude(root))
        entries = {Var(f"d_{{{i + 1}{j + 1}}}"): rows[i][j] for i in range(2) for j in range(2)}
        return [Equation(d, _formula(series, column, work.figures, Var("ν"))) for d, series in entries.items()], at

    return with_fewest_digits(written, ()) if len(whole.terms) <= MAX_TERMS else None


def _coefficients(column: Column, nu: float, figures: int) -> list[list[Var]]:
    rows = method.coefficients_at(column, nu**2)
    return [[given(f"d_{{{i}{j}}}", entry, figures) for j, entry in enumerate(row, 1)] for i, row in enumerate(rows, 1)]


def by_numbers(work: Work, column: Column, nu: Var) -> Step:
    return work.let("", "D", Determinant(_coefficients(column, nu.value(), 8)), figures=4)


def shape_ratio(work: Work, column: Column, root: float) -> Step | None:
    """The ratio of the two initial parameters, where the equations fix it and neither vanishes."""
    first, second = (STATE[place] for place, _ in method.starts(column.base))
    for a, b in () if is_taut(column, root) else _coefficients(column, root, 5):
        if min(abs(a.value()), abs(b.value())) > 1e-4:
            return work.let("", f"{second}_A/{first}_A", -(a / b), figures=4)
    return None
