"""The stability equation as a report works it: multiplied out, or by numbers at one ν.

Columns are in relative units, so that the load is ν².
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from coursework.calculation.digits import with_fewest_digits
from coursework.calculation.formulas import Call, Determinant, Equation, Expr, Var, given, product, total
from coursework.calculation.work import Step, Target, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.columns import initial_parameters as method
from coursework.mechanics.columns.closed_form import Series, Wave, multiplied_out
from coursework.mechanics.columns.model import Column
from coursework.topics.column.solution import critical_load
from coursework.topics.shared.stability.roots import FIGURES, RootSearch

STATE = ("y", "θ", "M", "Q")
MAX_SEGMENTS = 4
MAX_TERMS = 30
"""An equation of more segments or terms is not multiplied out."""
MAX_STRETCH = 10.0
"""Past this sum of the stretched segments' ν, the determinant is a small difference of huge terms."""
_SAME_LOAD = 1e-6
"""Two critical loads that differ by a smaller share are one double root."""
_LEAST_COEFFICIENT = 1e-4
"""A smaller coefficient at the root is taken to vanish."""


class ClosedForm(NamedTuple):
    """The stability equation multiplied out."""

    coefficients: list[Equation]
    """d11, d12, d21 and d22, as functions of ν."""
    determinant_at: Callable[[Var], Step]


def root_search(column: Column) -> RootSearch:
    root = math.sqrt(critical_load(column, 1))
    second_root = math.sqrt(critical_load(column, 2))
    return RootSearch(lambda nu: method.determinant(column, nu**2), root, second_root)


def has_double_root(column: Column) -> bool:
    return critical_load(column, 2) < (1 + _SAME_LOAD) * critical_load(column, 1)


def states_at(column: Column, nu: float) -> list[list[method.Vector[float]]]:
    """Return, for each of the two unknowns, the states that it makes from step to step."""
    matrices = [method.segment_matrix(segment, nu**2) for segment in column.segments]
    return [method.carried(start, matrices) for _, start in method.starts(column.base)]


def is_taut(column: Column, nu: float) -> bool:
    """Return whether segments are stretched so hard that a calculator would lose the determinant."""
    stretch = -sum(min(segment.nu(nu**2), 0) for segment in column.segments)
    return stretch > MAX_STRETCH


def coefficient_symbol(row: int, column: int) -> str:
    """Return `d_{12}` for row 0 and column 1."""
    return f"d_{{{row + 1}{column + 1}}}"


def closed_form(column: Column, root: float) -> ClosedForm | None:
    """Return the equation with the figures that keep its root.

    That is None where it is too long, or no figures are enough.
    """
    if len(column.segments) > MAX_SEGMENTS:
        return None
    rows, determinant = multiplied_out(column)
    # D is zero at the root, so one value just past it gives the slope.
    slope = method.determinant(column, (1.001 * root) ** 2) / (0.001 * root)
    if len(determinant.terms) > MAX_TERMS:
        return None

    def written(work: Work) -> ClosedForm:
        def determinant_at(nu: Var) -> Step:
            return work.let("", "D", _formula(determinant, column, work.figures, nu))

        # The printed digits move the root this far, which must not show in its own figures.
        shift = work.let("", "", determinant_at(Var("ν", root)) / slope)
        work.targets[shift] = Target(0.0, root / 100, decimals=FIGURES - magnitude(root))
        coefficients = []
        for i, row in enumerate(rows):
            for j, series in enumerate(row):
                formula = _formula(series, column, work.figures, Var("ν"))
                coefficients.append(Equation(Var(coefficient_symbol(i, j)), formula))
        return ClosedForm(coefficients, determinant_at)

    return with_fewest_digits(written, ())


def _formula(series: Series, column: Column, figures: int, nu: Var) -> Expr:
    """Return a series with its terms gathered by their sines and cosines.

    The longest products come first, and in each bracket the highest power of ν.
    """
    polynomials: dict[tuple[Wave, ...], dict[int, float]] = {}
    for (waves, exponent), factor in series.terms.items():
        polynomials.setdefault(waves, {})[exponent] = factor

    terms = []
    for waves in sorted(polynomials, key=lambda waves: (-len(waves), waves)):
        factors = polynomials[waves]
        exponents = sorted(factors, reverse=True)
        # The sign of the first power is taken out of the bracket.
        sign = math.copysign(1, factors[exponents[0]])
        bracket = total(_power(sign * factors[p], p, figures, nu) for p in exponents)
        functions = [_wave(wave, column, figures, nu) for wave in waves]
        term = product([bracket, *functions])
        terms.append(term if sign > 0 else -term)
    return total(terms)


def _wave(wave: Wave, column: Column, figures: int, nu: Var) -> Expr:
    """Return the sine or cosine of a segment's k·ν, which is hyperbolic in tension."""
    name = "cos" if wave.cosine else "sin"
    if wave.stretched:
        name += "h"
    k = given("", abs(column.segments[wave.segment].nu(1)), figures)
    return Call(name, k * nu)


def _power(factor: float, exponent: int, figures: int, nu: Var) -> Expr:
    """Return the factor times a power of ν. A negative power is written as a fraction."""
    term: Expr = given("", abs(factor), figures)
    if exponent > 0:
        term = term * nu**exponent
    elif exponent < 0:
        term = term / nu**-exponent
    return term if factor > 0 else -term


def _coefficients(column: Column, nu: float, figures: int) -> list[list[Var]]:
    """Return the numbers d_ij at this ν, row by row."""
    rows = []
    for i, row in enumerate(method.coefficients_at(column, nu**2)):
        rows.append([given(coefficient_symbol(i, j), d, figures) for j, d in enumerate(row)])
    return rows


def by_numbers(work: Work, column: Column, nu: Var) -> Step:
    """Return the determinant D at one ν, from the numbers that its coefficients come to."""
    return work.let("", "D", Determinant(_coefficients(column, nu.value(), figures=8)), figures=4)


def shape_ratio(work: Work, column: Column, root: float) -> Step | None:
    """Return the ratio of the two initial parameters, where the equations fix it and neither vanishes."""
    if is_taut(column, root):
        return None
    first, second = (STATE[place] for place, _ in method.starts(column.base))
    for a, b in _coefficients(column, root, figures=5):
        if min(abs(a.value()), abs(b.value())) > _LEAST_COEFFICIENT:
            return work.let("", f"{second}_A/{first}_A", -(a / b), figures=4)
    return None
