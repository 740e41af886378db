"""The stability equation of one or two degrees of freedom, solved from its coefficients."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from coursework.calculation.abridging import Abridged, nonzero_total
from coursework.calculation.branches import Either, greatest, if_positive
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import ZERO, Expr, Root
from coursework.calculation.work import Step, Work
from coursework.mechanics.stability.rigid_roots import is_multiple, polynomial
from coursework.topics.rigid_bars.solution import Buckling, load_name, load_symbol

Entries = Sequence[Sequence[Expr]]
_FAR_APART = 200
"""Past this s²/|t|, the small root is the product over the large one: a difference would cancel its digits."""
_LOST = 0.2
"""A mode comes from the first equation, unless its subtraction keeps less than this share of what the second's does."""


class Ratio(NamedTuple):
    """The ratio ρ = a₂/a₁ of a mode."""

    equation: int
    """The one that it is taken from, counted from 0."""
    step: Step


@dataclass
class Roots:
    """The steps from det(k − P·g) = 0 to the critical loads and the modes."""

    k: Entries
    g: Entries
    kind: Literal["single", "linear", "double", "distinct", "negative"] = "single"
    """It is `negative` where the other root is not a critical load."""
    factors: list[Step] = field(default_factory=list)
    """Those of d₀ − d₁·P + d₂·P² = 0. A linear equation has no d₂."""
    reduced: list[Step] = field(default_factory=list)
    """s and t of P² − s·P + t = 0."""
    loads: list[Step] = field(default_factory=list)
    ratios: dict[int, Ratio] = field(default_factory=dict)
    """By mode, from 0."""


def solve_pencil(work: Work, k: Entries, g: Entries, exact: Buckling, ratios: Sequence[int]) -> Roots:
    """Write the roots of det(k − P·g) = 0, and the ratio of the parameters in the modes `ratios`."""
    roots = Roots(k, g)
    if len(k) == 1:
        formulas = [k[0][0] / g[0][0]]
    else:
        formulas = _expand_determinant(work, roots, exact)
    for index, formula in enumerate(formulas):
        roots.loads.append(work.let(load_name(index), load_symbol(index), formula, "kN"))
    for index in ratios:
        roots.ratios[index] = _ratio(work, roots, index)
    return roots


def _expand_determinant(work: Work, roots: Roots, exact: Buckling) -> list[Expr]:
    """Write the equation of two degrees of freedom into `roots`, and return its critical loads' formulas."""
    k = roots.k
    g = roots.g
    d0 = work.let("d0", "d_0", _crossed((k, k)))
    d1 = work.let("d1", "d_1", _crossed((k, g), (g, k)))
    _, _, exact_d2 = polynomial(exact.pencil)
    if not exact_d2:
        roots.kind = "linear"
        roots.factors = [d0, d1]
        return [d0 / d1]

    d2 = work.let("d2", "d_2", _crossed((g, g)))
    s = work.let("s", "s", d1 / d2, "kN")
    t = work.let("t", "t", d0 / d2, "kN^2")
    roots.factors = [d0, d1, d2]
    roots.reduced = [s, t]
    lesser, greater = _quadratic_roots(s, t)
    # With t < 0 the lesser root is negative, so the greater is the least critical load.
    first = Either(if_positive(t, lesser, greater), {"higher-root": greater})
    second = Either(greater, {"higher-root": lesser})
    if is_multiple(exact.modes[0], exact.modes):
        roots.kind = "double"
        return [Abridged(first, s / 2), Abridged(second, s / 2)]
    roots.kind = "negative" if t.value() < 0 else "distinct"
    if len(exact.modes) == 1:
        return [first]
    return [first, second]


def _crossed(*pairs: tuple[Entries, Entries]) -> Expr:
    """Return the sum of a₁₁·b₂₂ − a₁₂·b₂₁ over these pairs of matrices a and b."""
    diagonal = [a[0][0] * b[1][1] for a, b in pairs]
    off_diagonal = [-(a[0][1] * b[1][0]) for a, b in pairs]
    return nonzero_total(diagonal + off_diagonal)


def _quadratic_roots(s: Step, t: Step) -> tuple[Expr, Expr]:
    """Return the lesser and the greater root of P² − s·P + t = 0."""
    # Rounding may take a double root's discriminant below zero.
    half_gap = Root(greatest([(s / 2) ** 2 - t, ZERO]))
    lesser = s / 2 - half_gap
    greater = s / 2 + half_gap
    if s.value() ** 2 > _FAR_APART * abs(t.value()):
        if s.value() > 0:
            return t / greater, greater
        return lesser, t / lesser
    return lesser, greater


def _ratio(work: Work, roots: Roots, index: int) -> Ratio:
    """Write a₂/a₁ of a mode, from the equation that cancellation spoils less."""
    P = roots.loads[index]
    by_equation = []
    shares_kept = []
    for (k1, k2), (g1, g2) in zip(roots.k, roots.g, strict=True):
        denominator = nonzero_total([k2, -(g2 * P)])
        by_equation.append(nonzero_total([g1 * P, -k1]) / denominator)
        # Where k₂ is zero, nothing is subtracted.
        size = abs(denominator.value())
        shares_kept.append(size / (abs(k2.value()) or size or 1))
    equation = 1 if shares_kept[0] < _LOST * min(shares_kept[1], 1) else 0
    number = index + 1
    ratio = Either(by_equation[equation], {f"other-equation{number}": by_equation[1 - equation]})
    return Ratio(equation, work.let(f"rho{number}", f"ρ_{number}", ratio, figures=ANSWER_FIGURES))
