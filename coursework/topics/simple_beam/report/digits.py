"""What the report chooses about the calculation: which of its stages to print, with what symbols and digits."""

from functools import partial
from typing import NamedTuple

from coursework.calculation.digits import ANSWER_FIGURES, target_for, with_fewest_digits
from coursework.calculation.work import PrintedWork, Step, Work
from coursework.common.wording import Words
from coursework.mechanics.beams.hand_method import F0, MOMENT
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.topics.shared.beams import names, universal
from coursework.topics.shared.beams.determinate import (
    MAX_LOADS,
    InitialParameters,
    Statics,
    find_initial_parameters,
    find_statics,
)
from coursework.topics.shared.calculation import aimed, printed
from coursework.topics.shared.sections.bending import find_stress, per_modulus
from coursework.topics.shared.units import CM3_PER_M3, KPA_PER_MPA, MM_PER_M
from coursework.topics.simple_beam.calculation.checks import Stiffness, find_stiffness
from coursework.topics.simple_beam.calculation.profile import Chosen, WorkedProfile, find_choice, take_profile
from coursework.topics.simple_beam.calculation.values import Cuts, Value, Values, find_displacements, find_forces
from coursework.topics.simple_beam.problem import SimpleProblem
from coursework.topics.simple_beam.solution import largest_deflections, part_usages

MAX_SECTIONS = 25
"""With more, the working is too long to print."""


class PrintedValue(NamedTuple):
    x: float
    subscript: str
    summed: Step | None
    result: Step


class PrintedValues(NamedTuple):
    at_sections: dict[int, list[PrintedValue]]
    """By quantity."""
    extremes: list[PrintedValue]
    """Those of M or f between the sections."""


class PrintedBeam(NamedTuple):
    work: Work
    profile: WorkedProfile
    statics: Statics
    forces: PrintedValues
    initial: InitialParameters | None = None
    displacements: PrintedValues | None = None


def printed_beam(problem: SimpleProblem, exact: ExactSolution, words: Words) -> PrintedBeam | None:
    """Work the beam with the fewest digits that give the exact values. None where it has too many terms to print.

    The section has a part of the report to itself, so here its properties are taken as known.
    """
    if len(problem.beam.loads) > MAX_LOADS or len(problem.sections) > MAX_SECTIONS:
        return None
    return with_fewest_digits(partial(_work_beam, problem, exact, words), ())


def _work_beam(problem: SimpleProblem, exact: ExactSolution, words: Words, work: Work) -> PrintedBeam:
    profile = take_profile(work, problem)
    statics = find_statics(work, problem.beam, problem.sections)
    forces = _restated(find_forces(work, exact, statics), MOMENT, words)
    if not problem.elastic:
        return PrintedBeam(work, profile, statics, forces)
    initial = find_initial_parameters(work, statics, profile.EI)
    displacements = _restated(find_displacements(work, exact, statics, initial, profile.EI), F0, words)
    return PrintedBeam(work, profile, statics, forces, initial, displacements)


def _restated(values: Values, turning: int, words: Words) -> PrintedValues:
    """Give the values their subscripts in the reader's language. `turning` is the quantity that the turns are of."""
    at_sections: dict[int, list[PrintedValue]] = {}
    for quantity, of_quantity in values.at_sections.items():
        at_sections[quantity] = []
        for value in of_quantity:
            subscript = str(values.cuts.statics.sections.index(value.x))
            if value.side:
                subscript += words.text(f"simple-beam.side.{value.side}")
            at_sections[quantity].append(_line(values.cuts, quantity, value, subscript))

    worked = [turn.worked for turn in values.turns if turn.worked]
    extremes = []
    for number, value in enumerate(worked, 1):
        subscript = words.text("simple-beam.side.extreme")
        if len(worked) > 1:
            subscript += str(number)
        extremes.append(_line(values.cuts, turning, value, subscript))
    return PrintedValues(at_sections, extremes)


def _line(cuts: Cuts, quantity: int, value: Value, subscript: str) -> PrintedValue:
    """Print a value as the table of answers does, and ask for enough digits on the way that it comes out so."""
    exact = cuts.exact
    per_base = names.PER_BASE[quantity]
    true = exact.tidy(quantity, exact.at(value.x).side(value.side != "L")[quantity])
    target = target_for(true * per_base, exact.peaks[quantity] * per_base)
    if value.summed:
        value.summed.symbol = f"{universal.SYMBOLS[quantity]}_{{{subscript}}}"
    symbol = f"{names.SYMBOLS[quantity]}_{{{subscript}}}"
    result = cuts.work.let("", symbol, value.formula, names.SHEET_UNITS[quantity], decimals=target.decimals)
    cuts.work.targets[result] = target
    return PrintedValue(value.x, subscript, value.summed, result)


def printed_choice(problem: SimpleProblem, exact: ExactSolution, index: str) -> tuple[Chosen, Step, Step]:
    """Return the section that the exact moment calls for, the stress in it, and the allowable stress."""
    assert problem.profile.W
    work = PrintedWork()
    M = work.number("", exact.peaks[MOMENT])
    chosen = find_choice(work, problem, M, index)
    stress = find_stress(work, M, work.given("", "W", problem.profile.W * CM3_PER_M3, "cm^3"))
    return chosen, stress, work.named["sigma_allow"]


def printed_strength(problem: SimpleProblem, exact: ExactSolution, index: str) -> list[Step]:
    """Return the stress from the diagram's own peak; and if it has a limit, that limit and the W that it needs."""
    moment = exact.peaks[MOMENT]
    limit = problem.allowable_stress

    def check(work: Work) -> list[Step]:
        W = take_profile(work, problem).W
        assert W and problem.profile.W
        M = work.number("", moment)
        stress = aimed(work, find_stress(work, M, W), moment / problem.profile.W / KPA_PER_MPA)
        if not limit:
            return [stress]
        allowed = work.given("", "[σ]", limit / KPA_PER_MPA, "MPa")
        needed = work.let("", f"W_{{{index}}}", per_modulus(M, allowed), "cm^3", figures=ANSWER_FIGURES)
        return [stress, allowed, aimed(work, needed, moment / limit * CM3_PER_M3)]

    return printed(check, least=ANSWER_FIGURES)


def printed_stiffness(problem: SimpleProblem, exact: ExactSolution, index: str) -> tuple[Stiffness, Step]:
    """Return the check from the diagram's own peaks, and the I or EI that the limits need."""

    def check(work: Work) -> tuple[Stiffness, Step]:
        largest = largest_deflections(exact)
        f_max_by_part = {name: work.number("", f * MM_PER_M) for name, (_, f) in largest.items()}
        stiffness = find_stiffness(work, problem, f_max_by_part)
        for name, usage in part_usages(problem, exact).items():
            aimed(work, stiffness.parts[name].usage, usage)
        profile = take_profile(work, problem)
        present = profile.I or profile.EI
        symbol = f"{present.symbol}_{{{index}}}"
        return stiffness, work.let("", symbol, stiffness.usage * present, present.unit, figures=ANSWER_FIGURES)

    return printed(check, least=ANSWER_FIGURES)
