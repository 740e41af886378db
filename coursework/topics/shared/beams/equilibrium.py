"""The check of a solved beam's equilibrium. Forces are summed upward, and moments clockwise about the left end.

The foundation's reaction is found by Gauss's three-point rule, as a student can repeat it.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

from coursework.calculation.formulas import Expr, Named, Var, total
from coursework.calculation.work import PrintedWork, Step, Work
from coursework.common.numerals import magnitude, to_figures
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.topics.shared.beams.loads import load_sums
from coursework.topics.shared.beams.names import support_indices

_FIGURES = 6
SupportForces = tuple[str, float, Var, Var]
"""A support's index, place, force and couple."""
_MAX_STRETCHES = 14
_DUST = 0.01
"""Terms under this share of the beam's own Q or M are no scale for their sum, as the forces are under a couple alone."""
_OFFSETS = (-sqrt(0.15), 0.0, sqrt(0.15))
"""From the middle of a stretch, in its lengths."""
_WEIGHTS = (5, 8, 5)
_ERROR = 1e-5
"""A stretch is halved until the rule is within this share of the beam's Q."""
_MAX_GAUSS = 32
_MAX_DECIMALS = 12


class Stretch(NamedTuple):
    start: float
    end: float
    x: list[float]
    p: list[float]


def _stretch(solution: ExactSolution, k0: float, start: float, end: float) -> Stretch:
    x = [(start + end) / 2 + offset * (end - start) for offset in _OFFSETS]
    return Stretch(start, end, x, (k0 * solution.sample(x)[0]).tolist())


def _is_close(solution: ExactSolution, stretch: Stretch) -> bool:
    start, end, xs, ps = stretch
    parts = [(end - start) * weight / sum(_WEIGHTS) * p for weight, p in zip(_WEIGHTS, ps, strict=True)]
    force, moment = solution.foundation_reaction(start, end)
    arm_error = (sum(part * x for part, x in zip(parts, xs, strict=True)) - moment) / solution.beam.length
    return max(abs(sum(parts) - force), abs(arm_error)) <= _ERROR * max(solution.sizes[3], abs(force))


def _gauss_stretches(solution: ExactSolution) -> list[Stretch]:
    """In order of x; none where they would be too many to print."""
    waiting = [(a.k0, a.x, b.x) for a, b in pairwise(solution.beam.joints) if a.k0][::-1]
    found: list[Stretch] = []
    while waiting:
        if len(found) + len(waiting) > _MAX_GAUSS:
            return []
        k0, start, end = waiting.pop()
        if _is_close(solution, stretch := _stretch(solution, k0, start, end)):
            found.append(stretch)
        else:
            middle = to_figures((start + end) / 2, 10)
            waiting += [(k0, middle, end), (k0, start, middle)]
    return found


def places_of(stretches: Sequence[Stretch]) -> tuple[int, int]:
    """The decimals of x and of p."""
    peak = max(abs(p) for stretch in stretches for p in stretch.p)
    return _FIGURES - 1 - magnitude(stretches[-1].end), min(_FIGURES - 1 - magnitude(peak or 1.0), _MAX_DECIMALS)


def _gauss_sums(work: Work, stretch: Stretch, places: tuple[int, int], decimals: list[int]) -> tuple[Step, Step]:
    """The force and the moment, from x and p cut to their `places`."""
    x, p = (
        [Var(f"{symbol}_{name}", round(value, digits) + 0.0) for name, value in zip("abc", values, strict=True)]
        for symbol, values, digits in zip("xp", (stretch.x, stretch.p), places, strict=True)
    )
    share = Var("s", to_figures(stretch.end - stretch.start, 10)) / sum(_WEIGHTS)
    force = share * total([weight * p_i for weight, p_i in zip(_WEIGHTS, p, strict=True)])
    moment = share * total([weight * p_i * x_i for weight, p_i, x_i in zip(_WEIGHTS, p, x, strict=True)])
    return (
        work.let("", "ΔR", force, "kN", decimals=decimals[0]),
        work.let("", "ΔM", moment, "kN*m", decimals=decimals[1]),
    )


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
    work = PrintedWork(figures=_FIGURES)
    beam = solution.beam
    stretches = list(pairwise(beam.places if len(beam.places) <= _MAX_STRETCHES + 1 else [0.0, beam.length]))
    gauss = _gauss_stretches(solution) if beam.alpha_l else []
    stretches = [(stretch.start, stretch.end) for stretch in gauss] or stretches
    soil = _soil(work, solution, stretches, gauss) if beam.alpha_l else []
    forces: list[Expr] = [Named(f"R_{{{soil_index}}}", soil[0].cells[-1])] if soil else []
    moments: list[Expr] = [-Named(f"M_{{{soil_index}}}", soil[1].cells[-1])] if soil else []
    indices = support_indices(beam, sections)
    reactions = []
    for x, force, couple in solution.reactions:
        R = work.number(f"R_{{{indices[x]}}}", solution.tidy(3, force))
        C = work.number(f"C_{{{indices[x]}}}", solution.tidy(2, couple))
        reactions.append((indices[x], x, R, C))
        forces.append(R)
        moments += [moment for moment, acts in ((-(R * x), x), (C, C.value())) if acts]
    loads, turning = load_sums(work, beam)
    forces = forces + [-load for load in loads]
    moments = moments + turning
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
    rows: list[Sequence[Step]] = [_gauss_sums(work, stretch, places_of(gauss), decimals) for stretch in gauss]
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
