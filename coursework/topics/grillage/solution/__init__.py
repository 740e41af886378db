"""The exact answers for a grillage."""

from dataclasses import replace
from itertools import chain

from coursework.common.errors import Message
from coursework.mechanics.grillage import deflections, stiffness
from coursework.mechanics.grillage.bubnov import reduction_of
from coursework.mechanics.grillage.model import SIDES, GrillageForces
from coursework.topics.grillage.problem import GrillageProblem
from coursework.topics.grillage.problem.symbols import SYMBOLS
from coursework.topics.grillage.solution.details import details_of
from coursework.topics.grillage.solution.questions import STAGES as STAGES
from coursework.topics.grillage.solution.questions import questions
from coursework.topics.grillage.solution.values import by_deflections, by_stiffness
from coursework.topics.protocol import Inspection, Method, Result
from coursework.topics.shared.units import MM_PER_M

DUST = 1e-11
"""A value under this share of its peak is rounding, and counts as zero."""
_LEAST_PULL = 1e-9
"""A negative X under this share of the largest one is rounding too."""


def estimate(problem: GrillageProblem, method: Method) -> dict[str, float]:
    if method.name == "stiffness":
        return by_stiffness(problem, stiffness.solve(problem.grillage))
    return by_deflections(problem)


def solve(problem: GrillageProblem, method: Method) -> Result:
    if method.name == "stiffness":
        solved = stiffness.solve(problem.grillage)
        values = by_stiffness(problem, solved)
    else:
        solved = deflections.solve(problem.grillage)
        values = by_deflections(problem)
    peaks = _peaks(problem)
    answers = []
    for question in questions(problem):
        value = values.get(question.name, 0.0)
        group_peak = peaks.get(question.group, 0.0)
        peak = max(peaks.get(question.name, group_peak), abs(value))
        tidied = value if abs(value) > DUST * peak else 0.0
        answers.append(replace(question, value=tidied, peak=peak))
    return Result(tuple(answers), details_of(problem.grillage, solved))


def _peaks(problem: GrillageProblem) -> dict[str, float]:
    """Return the scales of the tolerances, by an answer's name or group. Both methods share them."""
    solved = deflections.solve(problem.grillage)
    peaks = {
        "X": max(map(abs, chain.from_iterable(solved.forces))),
        "f": MM_PER_M * max(map(abs, chain.from_iterable(solved.deflections))),
    }
    for side, beam in zip(SIDES, problem.focus, strict=True):
        span = problem.grillage.loaded(side, beam, solved.forces)
        tenths = tuple(span.length * tenth / 10 for tenth in range(1, 10))
        M_peak = max(map(abs, [*solved.beams[side][beam].moments, *span.moments(tenths)]))
        peaks[f"M {side}"] = M_peak
        # A reaction is an ordinate of the shear diagram, which is no smaller than the moments imply.
        peaks[f"R{SYMBOLS[side].start}"] = max(*map(abs, span.reactions), 2 * M_peak / span.length)
    # Beams that would deflect alike by themselves pass no force, and then X has no scale of its own.
    if peaks["X"] <= DUST * peaks["RC"]:
        peaks["X"] = peaks["RC"]
    return peaks


def is_pulled(solved: GrillageForces) -> bool:
    """Return whether some main beam hangs on a cross beam instead of holding it up."""
    forces = list(chain.from_iterable(solved.forces))
    return min(forces) < -_LEAST_PULL * max(map(abs, forces))


def inspect(problem: GrillageProblem) -> Inspection:
    flags = []
    figures = []
    if is_pulled(deflections.solve(problem.grillage)):
        flags.append(Message("grillage.flag.hanging"))
    reduction = reduction_of(problem.grillage)
    if isinstance(reduction, str):
        flags.append(Message("grillage.flag.no-reduction"))
    else:
        figures.append(("u", reduction.u))
    return Inspection(tuple(flags), tuple(figures))
