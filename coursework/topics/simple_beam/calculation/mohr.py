"""The report's check: one displacement by Mohr's integral, and how far the two methods are apart."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from coursework.calculation.digits import ANSWER_FIGURES, target_for, with_fewest_digits
from coursework.calculation.formulas import Expr, InNumbers, given, lift, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.simple_beams import mohr, statics
from coursework.topics.shared.beams.determinate import divided
from coursework.topics.simple_beam.problem import SimpleProblem

_SIMPSON, _BOOLE = (1, 4, 1), (7, 32, 12, 32, 7)
"""Weights at equal steps: exact where M is a parabola, and where it is a cubic."""


class Integral(NamedTuple):
    x: float
    areas: list[tuple[float, float, Step]]
    result: Step
    exact: Step
    """The same by the universal equation."""

    def gap(self, solution: ExactSolution) -> tuple[float, float]:
        """Between the two, and its scale."""
        return self.result.expr.value() - self.exact.expr.value(), solution.peaks[0] * 1e3


def _place(problem: SimpleProblem, solution: ExactSolution) -> tuple[float, str]:
    """The section that sinks or rises most; the middle of the span where none does."""
    x = max(problem.sections, key=lambda x: abs(solution.at(x).f))
    if abs(solution.at(x).f) > 1e-6 * solution.peaks[0]:
        return x, str(problem.sections.index(x))
    _, start, end = max(statics.parts(problem.beam), key=lambda part: part.end - part.start)
    return (start + end) / 2, "C"


def _areas(work: Work, solution: ExactSolution, x: float) -> list[tuple[float, float, Step]]:
    """The integral over each stretch on which the unit diagram is not zero."""
    beam = solution.beam
    found: list[tuple[float, float, Step]] = []
    for start, end in pairwise(sorted({*beam.places, beam.joint_at(x).x})):
        sloped = next(joint.slope for joint in reversed(beam.joints) if joint.x <= start)
        weights = _BOOLE if sloped else _SIMPSON
        places = np.linspace(start, end, len(weights))
        terms: list[Expr] = []
        for weight, at, unit in zip(weights, places.tolist(), mohr.unit_moments(beam, x, 1, 0, places), strict=True):
            M = solution.tidy(2, solution.at(at).M[at < end])
            if M and abs(unit) > 1e-12 * beam.length:
                terms.append(weight * work.number("", M) * work.number("", unit))
        if terms:
            expr = InNumbers(lift(end - start) / sum(weights) * total(terms))
            found.append((start, end, work.let("", f"J_{{{len(found) + 1}}}", expr, "kN*m^3")))
    return found


def find_integral(problem: SimpleProblem, solution: ExactSolution) -> Integral | None:
    beam, (x, index) = problem.beam, _place(problem, solution)
    target = target_for(solution.tidy(0, solution.at(x).f) * 1e3, solution.peaks[0] * 1e3)

    def worked(work: Work) -> Integral:
        areas = _areas(work, solution, x)
        terms = [divided([area for *_, area in areas], work.number("EI", beam.EI, work.figures + 1))] if areas else []
        for (at, R, _), (_, unit, _) in zip(solution.reactions, mohr.unit_reactions(beam, x, 1, 0), strict=True):
            if unit and (stiffness := beam.joint_at(at).stiffness) < math.inf:
                terms.append(work.number("r", unit) * work.number("R", R) / given("c", stiffness))
        if turning := beam.joint_at(solution.reactions[0].x).rotational:
            C, unit = solution.reactions[0].couple, mohr.unit_reactions(beam, x, 1, 0)[0].couple
            terms.append(work.number("C^{*}", unit) * work.number("C", solution.tidy(2, C)) / given("r", turning))
        result = work.let("", f"f_{{{index}}}", total(terms) * 1000, "mm", decimals=target.decimals)
        work.targets[result] = target
        return Integral(x, areas, result, work.let("", "", target.value, decimals=target.decimals))

    return with_fewest_digits(worked, (), ANSWER_FIGURES)


def greatest_gap(problem: SimpleProblem, solution: ExactSolution, checked: ExactSolution) -> float:
    """In f and φ at the sections, as a share of the diagram's size."""
    ours, theirs = (np.array([found.at(x).side(True)[:2] for x in problem.sections]) for found in (solution, checked))
    return float((np.abs(ours - theirs) / [size or 1.0 for size in solution.sizes[:2]]).max())
