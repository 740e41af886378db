"""The check of a solved beam's equilibrium. Forces are summed upward, and moments clockwise about the left end."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from coursework.calculation.formulas import Expr, Named, Var, total
from coursework.calculation.work import Step, Work
from coursework.common.numerals import magnitude, to_figures
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.topics.shared.beams.loads import load_sums
from coursework.topics.shared.beams.names import support_indices
from coursework.topics.shared.beams.soil_reaction import Stretch, gauss_stretches, gauss_sums, places_of

_FIGURES = 6
SupportForces = tuple[str, float, Var, Var]
"""A support's index, place, force and couple."""
_MAX_STRETCHES = 14
_DUST = 0.01
"""Terms under this share of the beam's own Q or M are no scale for their sum, as the forces are under a couple alone."""


class Column(NamedTuple):
    """The soil's forces or moments by stretch, and last their sum."""

    cells: list[Step]
    decimals: int


class Balance(NamedTuple):
    residual: Step
    scale: float
    share: float
    """The residual in per cent of the largest term; 0 where that is not the scale."""


class Equilibrium(NamedTuple):
    stretches: list[tuple[float, float]]
    soil: list[Column]
    reactions: list[SupportForces]
    forces: Balance
    moments: Balance
    gauss: list[Stretch]
    """The working of the soil's reaction, where it is short enough to print."""


def equilibrium(solution: ExactSolution, sections: Sequence[float], soil_index: str) -> Equilibrium:
    work, beam = Work(printing=True, figures=_FIGURES), solution.beam
    stretches = list(pairwise(beam.places if len(beam.places) <= _MAX_STRETCHES + 1 else [0.0, beam.length]))
    gauss = gauss_stretches(solution) if beam.alpha_l else []
    stretches = [(stretch.start, stretch.end) for stretch in gauss] or stretches
    soil = _soil(work, solution, stretches, gauss) if beam.alpha_l else []
    forces: list[Expr] = [Named(f"R_{{{soil_index}}}", soil[0].cells[-1])] if soil else []
    moments: list[Expr] = [-Named(f"M_{{{soil_index}}}", soil[1].cells[-1])] if soil else []
    indices, reactions = support_indices(beam, sections), []
    for x, force, couple in solution.reactions:
        R = work.number(f"R_{{{indices[x]}}}", solution.tidy(3, force))
        C = work.number(f"C_{{{indices[x]}}}", solution.tidy(2, couple))
        reactions.append((indices[x], x, R, C))
        forces.append(R)
        moments += [moment for moment, acts in ((-(R * x), x), (C, C.value())) if acts]
    loads, turning = load_sums(work, beam)
    forces, moments = forces + [-load for load in loads], moments + turning
    _, _, M, Q = solution.sizes
    sums = _balance(work, "ΣY", forces, "kN", Q), _balance(work, "ΣM", moments, "kN*m", M)
    return Equilibrium(stretches, soil, reactions, *sums, gauss)


def _soil(
    work: Work, solution: ExactSolution, stretches: Sequence[tuple[float, float]], gauss: Sequence[Stretch]
) -> list[Column]:
    exact = [solution.foundation_reaction(start, end) for start, end in stretches]
    decimals = [
        _FIGURES - 1 - magnitude(max(*map(abs, values), 1e-6 * solution.sizes[3] * arm))
        for values, arm in zip(zip(*exact, strict=True), (1, solution.beam.length), strict=True)
    ]
    rows: list[Sequence[Step]] = [gauss_sums(work, stretch, places_of(gauss), decimals) for stretch in gauss]
    rows = rows or [
        [work.let("", "", Var("", value), decimals=d) for value, d in zip(row, decimals, strict=True)] for row in exact
    ]
    return [
        Column([*cells, work.let("", "", total(cells), decimals=d)], d)
        for cells, d in zip(zip(*rows, strict=True), decimals, strict=True)
    ]


def _balance(work: Work, symbol: str, terms: Sequence[Expr], unit: str, inner: float) -> Balance:
    largest = max((abs(term.value()) for term in terms), default=0.0)
    scale = inner if 0 < largest < _DUST * inner else largest
    residual = work.let("", symbol, total(terms), unit, size=scale)
    share = 100 * abs(residual.value()) / scale if 0 < scale == largest else 0.0
    return Balance(residual, scale, to_figures(share, 1))
