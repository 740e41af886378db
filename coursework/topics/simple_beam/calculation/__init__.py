"""A determinate beam by hand: statics, the universal equation, and the checks of strength and stiffness."""

from collections.abc import Callable
from typing import NamedTuple

from coursework.calculation.digits import with_fewest_digits
from coursework.calculation.formulas import total
from coursework.calculation.work import Step, Ways, Work
from coursework.topics.protocol import Method
from coursework.topics.shared.beams.determinate import (
    MAX_LOADS,
    InitialParameters,
    Statics,
    find_initial_parameters,
    find_statics,
)
from coursework.topics.shared.sections.bending import find_stress
from coursework.topics.simple_beam.calculation import checks
from coursework.topics.simple_beam.calculation.checks import find_choice
from coursework.topics.simple_beam.calculation.values import WAYS, Values, find_displacements, find_forces
from coursework.topics.simple_beam.problem import SimpleProblem
from coursework.topics.simple_beam.solution import sized, solution_of

MAX_SECTIONS = 25
MAX_TERMS = 2500
"""Loads times sections. Nobody works a larger beam by hand, so the key alone marks it."""


class Worked(NamedTuple):
    work: Work
    profile: checks.WorkedProfile
    statics: Statics
    forces: Values
    initial: InitialParameters | None = None
    displacements: Values | None = None


def _beam(work: Work, problem: SimpleProblem, letter: Callable[[str], str] = str) -> Worked:
    exact, chosen = solution_of(problem, Method()), problem.selection and not work.printing
    profile = None if chosen else checks.find_profile(work, problem)
    statics = find_statics(work, problem.beam, problem.sections)
    forces = find_forces(work, exact, statics, letter)
    profile = profile or find_choice(work, problem, forces.largest["M"]).profile
    if not problem.elastic:
        return Worked(work, profile, statics, forces)
    initial = find_initial_parameters(work, statics, profile.EI)
    displacements = find_displacements(work, exact, statics, initial, profile.EI, letter)
    return Worked(work, profile, statics, forces, initial, displacements)


def calculate(problem: SimpleProblem, method: Method, work: Work) -> None:
    if len(problem.beam.loads) * len(problem.sections) > MAX_TERMS:
        return
    work.ways, found = Ways(WAYS), _beam(work, sized(problem))
    if found.profile.W:
        find_stress(work, found.forces.largest["M"], found.profile.W)
    if problem.limits and found.displacements:
        checks.find_stiffness(work, problem, found.displacements.largest)


def for_report(problem: SimpleProblem, letter: Callable[[str], str] = str) -> Worked | None:
    """None where there are too many terms to print."""
    if len(problem.beam.loads) > MAX_LOADS or len(problem.sections) > MAX_SECTIONS:
        return None
    return with_fewest_digits(lambda work: _beam(work, problem, letter), ())


def balance(worked: Worked) -> tuple[Step, float]:
    """The check of the reactions, and its largest term."""
    terms = [*worked.statics.reactions.values(), *(-force for force in worked.statics.forces)]
    largest = max(abs(term.value()) for term in terms)
    return worked.work.let("", "ΣY", total(terms), "kN", figures=worked.work.figures - 2, size=largest), largest
