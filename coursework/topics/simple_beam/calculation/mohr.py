"""The report's check: one displacement by Mohr's integral, and how far the two methods are apart.

A unit force at the section gives the moments M* and the reactions R* and C*. Then

    f = Σ ∫ M·M* dx / EI + Σ R*·R/c + C*·C/r

The integral is taken stretch by stretch. The other terms are for springs and for an elastic clamp.
"""

import math
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from coursework.calculation.digits import ANSWER_FIGURES, target_for, with_fewest_digits
from coursework.calculation.formulas import Expr, InNumbers, given, lift, total
from coursework.calculation.work import Step, Target, Work
from coursework.mechanics.beams.hand_method import F0, MOMENT, PHI0
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.simple_beams import mohr, statics
from coursework.topics.shared.beams.determinate import divided
from coursework.topics.shared.units import MM_PER_M
from coursework.topics.simple_beam.problem import SimpleProblem

_SIMPSON = (1, 4, 1)
"""Weights at equal steps, which are exact where M is a parabola."""
_BOOLE = (7, 32, 12, 32, 7)
"""Likewise, where M is a cubic."""
_LEAST_DEFLECTION = 1e-6
"""A section that moves by under this share of the peak stands still, and would check nothing."""
_DUST = 1e-12
"""A unit moment under this share of the length is what binary arithmetic has left of a zero."""


class Area(NamedTuple):
    """The integral of M·M* over one stretch."""

    start: float
    end: float
    step: Step


class Integral(NamedTuple):
    x: float
    areas: list[Area]
    result: Step
    exact: Step
    """The same deflection by the universal equation."""

    def gap(self, solution: ExactSolution) -> tuple[float, float]:
        """Return the difference between the two methods, and its scale, in mm."""
        return self.result.expr.value() - self.exact.expr.value(), solution.peaks[F0] * MM_PER_M


def find_integral(problem: SimpleProblem, solution: ExactSolution) -> Integral | None:
    """Work out one deflection with the fewest digits that give it. None if a calculator cannot."""
    x, subscript = _place(problem, solution)
    f = solution.tidy(F0, solution.at(x).f)
    target = target_for(f * MM_PER_M, solution.peaks[F0] * MM_PER_M)
    return with_fewest_digits(partial(_work_integral, solution, x, subscript, target), (), ANSWER_FIGURES)


def _place(problem: SimpleProblem, solution: ExactSolution) -> tuple[float, str]:
    """Return x and the subscript of the section that moves most, or else of a part's middle."""
    x = max(problem.sections, key=lambda x: abs(solution.at(x).f))
    if abs(solution.at(x).f) > _LEAST_DEFLECTION * solution.peaks[F0]:
        return x, str(problem.sections.index(x))
    longest = max(statics.parts(problem.beam), key=lambda part: part.end - part.start)
    return (longest.start + longest.end) / 2, "C"


def _work_integral(solution: ExactSolution, x: float, subscript: str, target: Target, work: Work) -> Integral:
    areas = _areas(work, solution, x)
    terms = []
    if areas:
        EI = work.number("EI", solution.beam.EI, work.figures + 1)
        terms.append(divided([area.step for area in areas], EI))
    terms += _spring_terms(work, solution, x)
    result = work.let("", f"f_{{{subscript}}}", total(terms) * MM_PER_M, "mm", decimals=target.decimals)
    work.targets[result] = target
    return Integral(x, areas, result, work.let("", "", target.value, decimals=target.decimals))


def _areas(work: Work, solution: ExactSolution, x: float) -> list[Area]:
    """Work out the integral over each stretch on which neither diagram is zero."""
    beam = solution.beam
    areas: list[Area] = []
    for start, end in pairwise(sorted({*beam.places, beam.joint_at(x).x})):
        joint_before = next(joint for joint in reversed(beam.joints) if joint.x <= start)
        weights = _BOOLE if joint_before.slope else _SIMPSON
        places = np.linspace(start, end, len(weights))
        unit_moments = mohr.unit_moments(beam, x, 1, 0, places)
        terms: list[Expr] = []
        for weight, place, unit_M in zip(weights, places.tolist(), unit_moments, strict=True):
            right = place < end  # At a jump, M is the one inside the stretch.
            M = solution.tidy(MOMENT, solution.at(place).M[right])
            if M and abs(unit_M) > _DUST * beam.length:
                terms.append(weight * work.number("", M) * work.number("", unit_M))
        if terms:
            formula = InNumbers(lift(end - start) / sum(weights) * total(terms))
            step = work.let("", f"J_{{{len(areas) + 1}}}", formula, "kN*m^3")
            areas.append(Area(start, end, step))
    return areas


def _spring_terms(work: Work, solution: ExactSolution, x: float) -> list[Expr]:
    """Return what the elastic supports add to the deflection at x."""
    terms = []
    for true, unit in zip(solution.reactions, mohr.unit_reactions(solution.beam, x, 1, 0), strict=True):
        joint = solution.beam.joint_at(true.x)
        if unit.force and joint.stiffness < math.inf:
            R = work.number("R", true.force)
            terms.append(work.number("r", unit.force) * R / given("c", joint.stiffness))
        if joint.rotational:
            C = work.number("C", solution.tidy(MOMENT, true.couple))
            terms.append(work.number("C^{*}", unit.couple) * C / given("r", joint.rotational))
    return terms


def greatest_gap(problem: SimpleProblem, solution: ExactSolution, checked: ExactSolution) -> float:
    """Return the greatest difference in f and φ at the sections, as a share of the diagram's size."""
    ours = np.array([(section.f, section.phi) for section in map(solution.at, problem.sections)])
    theirs = np.array([(section.f, section.phi) for section in map(checked.at, problem.sections)])
    sizes = [solution.sizes[quantity] or 1.0 for quantity in (F0, PHI0)]
    return float((np.abs(ours - theirs) / sizes).max())
