"""The stability equation of one or two degrees of freedom, solved from its coefficients."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from coursework.calculation.abridging import Abridged, nonzero_total
from coursework.calculation.branches import Either, greatest, if_positive
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import ZERO, Expr, Root
from coursework.calculation.work import Step, Work
from coursework.mechanics.stability.rigid_roots import is_multiple, polynomial
from coursework.topics.rigid_bars.solution import Buckling, load_name, load_symbol

Entries = Sequence[Sequence[Expr]]
_FAR_APART = 200
"""Of s²/t. Of roots so far apart, the small one is the product over the large one: a difference would cancel its digits."""
_LOST = 0.2
"""A mode comes from the first equation, unless its subtraction keeps less than this share of what the second's does."""


@dataclass
class Roots:
    k: Entries
    g: Entries
    kind: str = "single"
    """Or `linear`, `double`, `distinct`, or `negative` where the other root is not a critical load."""
    factors: list[Step] = field(default_factory=list)
    reduced: list[Step] = field(default_factory=list)
    loads: list[Step] = field(default_factory=list)
    ratios: dict[int, tuple[int, Step]] = field(default_factory=dict)
    """For a mode: the equation that its ratio is taken from, and the ratio."""


def solve_pencil(work: Work, k: Entries, g: Entries, exact: Buckling, ratios: Sequence[int]) -> Roots:
    """`det(k − P·g) = 0`, and the ratio of the parameters in these modes."""
    found = Roots(k, g)
    roots = [k[0][0] / g[0][0]] if len(k) == 1 else _quadratic(work, found, exact)
    found.loads = [work.let(load_name(i), load_symbol(i), root, "kN") for i, root in enumerate(roots)]
    for index in ratios:
        load = found.loads[index]
        bottoms = [nonzero_total([k[i][1], -(g[i][1] * load)]) for i in (0, 1)]
        kept = [abs(b.value()) / (abs(k[i][1].value()) or abs(b.value()) or 1) for i, b in enumerate(bottoms)]
        row = int(kept[0] < _LOST * min(kept[1], 1))
        own, other = (nonzero_total([g[i][0] * load, -k[i][0]]) / bottoms[i] for i in (row, 1 - row))
        ratio = Either(own, {f"other-equation{index + 1}": other})
        found.ratios[index] = row, work.let(f"rho{index + 1}", f"ρ_{index + 1}", ratio, figures=ANSWER_FIGURES)
    return found


def _quadratic(work: Work, found: Roots, exact: Buckling) -> list[Expr]:
    def crossed(number: int, *pairs: tuple[Entries, Entries]) -> Step:
        terms = [a[0][0] * b[1][1] for a, b in pairs] + [-(a[0][1] * b[1][0]) for a, b in pairs]
        found.factors.append(work.let(f"d{number}", f"d_{number}", nonzero_total(terms)))
        return found.factors[-1]

    k = found.k
    g = found.g
    modes = exact.modes
    d0 = crossed(0, (k, k))
    d1 = crossed(1, (k, g), (g, k))
    if not polynomial(exact.pencil)[2]:
        found.kind = "linear"
        return [d0 / d1]
    d2 = crossed(2, (g, g))
    found.reduced = s, t = [work.let("s", "s", d1 / d2, "kN"), work.let("t", "t", d0 / d2, "kN^2")]
    found.kind = "double" if is_multiple(modes[0], modes) else "negative" if t.value() < 0 else "distinct"
    # Rounding may take a double root's discriminant below zero.
    half = Root(greatest([(s / 2) ** 2 - t, ZERO]))
    apart = s.value() ** 2 > _FAR_APART * abs(t.value())
    lesser = t / (s / 2 + half) if apart and s.value() > 0 else s / 2 - half
    greater = t / (s / 2 - half) if apart and s.value() < 0 else s / 2 + half
    first = Either(if_positive(t, lesser, greater), {"higher-root": greater})
    second = Either(greater, {"higher-root": lesser})
    if found.kind == "double":
        return [Abridged(first, s / 2), Abridged(second, s / 2)]
    return [first, second] if modes[1:] else [first]
