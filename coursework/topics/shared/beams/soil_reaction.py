"""The foundation's upward force, and its moment about the left end, as a student can repeat them.

By Gauss's three-point rule, a stretch of length s takes ΔR = s/18·(5·p_a + 8·p_b + 5·p_c), where p = k0·f.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

from coursework.calculation.formulas import Expr, Var, total
from coursework.calculation.work import Step, Work
from coursework.common.numerals import magnitude, to_figures
from coursework.mechanics.beams.hand_method import F0, SHEAR
from coursework.mechanics.beams.initial_parameters import ExactSolution

FIGURES = 6
POINT_NAMES = "abc"
_OFFSETS = (-sqrt(0.15), 0.0, sqrt(0.15))
"""Where the rule's points are, from the middle of a stretch and in its lengths."""
_WEIGHTS = (5, 8, 5)
_ERROR = 1e-5
"""A stretch is halved until the rule is within this share of the beam's Q."""
_MAX_GAUSS = 32
"""A beam that needs more stretches has its reaction stated, and not worked."""
_MAX_STATED = 14
"""A reaction is stated from joint to joint for up to so many stretches, and otherwise as a whole."""
_MAX_DECIMALS = 12
_DUST = 1e-6
"""A reaction under this share of the beam's Q does not set the decimals."""


class Stretch(NamedTuple):
    """A piece of the beam, with the rule's three places and the foundation's reaction p there, in kN/m."""

    start: float
    end: float
    x: list[float]
    p: list[float]


class Column(NamedTuple):
    """The foundation's forces or moments."""

    cells: list[Step]
    """One for each stretch."""
    total: Step
    decimals: int


class SoilReaction(NamedTuple):
    spans: list[tuple[float, float]]
    """Where each stretch starts and ends."""
    forces: Column
    moments: Column
    gauss: list[Stretch]
    """The working, where it is short enough to print."""


def soil_reaction(work: Work, solution: ExactSolution) -> SoilReaction:
    beam = solution.beam
    gauss = _gauss_stretches(solution)
    if gauss:
        spans = [(stretch.start, stretch.end) for stretch in gauss]
    elif len(beam.places) <= _MAX_STATED + 1:
        spans = list(pairwise(beam.places))
    else:
        spans = [(0.0, beam.length)]

    exact = [solution.foundation_reaction(start, end) for start, end in spans]
    least_force = _DUST * solution.sizes[SHEAR]
    force_decimals = _decimals([force for force, _ in exact], least_force)
    moment_decimals = _decimals([moment for _, moment in exact], least_force * beam.length)
    forces = []
    moments = []
    if gauss:
        x_decimals, p_decimals = decimals_of(gauss)
        for stretch in gauss:
            force, moment = _gauss_sums(stretch, x_decimals, p_decimals)
            forces.append(work.let("", "ΔR", force, "kN", decimals=force_decimals))
            moments.append(work.let("", "ΔM", moment, "kN*m", decimals=moment_decimals))
    else:
        for exact_force, exact_moment in exact:
            forces.append(work.let("", "", Var("", exact_force), decimals=force_decimals))
            moments.append(work.let("", "", Var("", exact_moment), decimals=moment_decimals))
    of_forces = _summed(work, forces, force_decimals)
    of_moments = _summed(work, moments, moment_decimals)
    return SoilReaction(spans, of_forces, of_moments, gauss)


def decimals_of(stretches: Sequence[Stretch]) -> tuple[int, int]:
    """Return the decimals with which x and p are printed and used."""
    peak = max(max(map(abs, stretch.p)) for stretch in stretches)
    x_decimals = FIGURES - 1 - magnitude(stretches[-1].end)
    p_decimals = FIGURES - 1 - magnitude(peak or 1.0)
    return x_decimals, min(p_decimals, _MAX_DECIMALS)


def _decimals(values: Sequence[float], least_size: float) -> int:
    return FIGURES - 1 - magnitude(max(*map(abs, values), least_size))


def _summed(work: Work, cells: list[Step], decimals: int) -> Column:
    return Column(cells, work.let("", "", total(cells), decimals=decimals), decimals)


def _gauss_stretches(solution: ExactSolution) -> list[Stretch]:
    """Return stretches on which the rule is close, in order of x; none where they would be too many to print."""
    waiting = [(a.k0, a.x, b.x) for a, b in pairwise(solution.beam.joints) if a.k0]
    stretches: list[Stretch] = []
    while waiting:
        if len(stretches) + len(waiting) > _MAX_GAUSS:
            return []
        k0, start, end = waiting.pop(0)
        stretch = _sampled(solution, k0, start, end)
        if _is_close(solution, stretch):
            stretches.append(stretch)
        else:
            middle = to_figures((start + end) / 2, 10)
            waiting = [(k0, start, middle), (k0, middle, end), *waiting]
    return stretches


def _sampled(solution: ExactSolution, k0: float, start: float, end: float) -> Stretch:
    x = [(start + end) / 2 + offset * (end - start) for offset in _OFFSETS]
    p = k0 * solution.sample(x)[F0]
    return Stretch(start, end, x, p.tolist())


def _is_close(solution: ExactSolution, stretch: Stretch) -> bool:
    """Whether the rule gives both the force and the moment of this stretch."""
    length = stretch.end - stretch.start
    parts = [length * weight / sum(_WEIGHTS) * p for weight, p in zip(_WEIGHTS, stretch.p, strict=True)]
    moment_by_rule = sum(part * x for part, x in zip(parts, stretch.x, strict=True))
    force, moment = solution.foundation_reaction(stretch.start, stretch.end)
    force_error = sum(parts) - force
    moment_error = (moment_by_rule - moment) / solution.beam.length  # As a force.
    return max(abs(force_error), abs(moment_error)) <= _ERROR * max(solution.sizes[SHEAR], abs(force))


def _gauss_sums(stretch: Stretch, x_decimals: int, p_decimals: int) -> tuple[Expr, Expr]:
    """Return the formulas of the force and the moment, from x and p as they are printed."""
    forces = []
    moments = []
    for name, weight, place, reaction in zip(POINT_NAMES, _WEIGHTS, stretch.x, stretch.p, strict=True):
        # Adding zero turns −0 into 0.
        x = Var(f"x_{name}", round(place, x_decimals) + 0.0)
        p = Var(f"p_{name}", round(reaction, p_decimals) + 0.0)
        forces.append(weight * p)
        moments.append(weight * p * x)
    share = Var("s", to_figures(stretch.end - stretch.start, 10)) / sum(_WEIGHTS)
    return share * total(forces), share * total(moments)
