"""The stress in the beam and the pressure on the soil, by hand."""

from coursework.calculation.branches import greatest
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import Call, Expr, Named, lift
from coursework.calculation.work import PrintedWork, Step, Work
from coursework.mechanics.beams.solution import Solution
from coursework.mechanics.sections.built_up import modulus
from coursework.mechanics.sections.model import CrossSection
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.shared.sections.bending import find_bending, find_stress

_DUST = 1e-6


def _find_pressure(work: Work, problem: BeamProblem, f: Expr) -> Step:
    """f is in metres."""
    k0, b = work.given("k0", "k_0", problem.beam.k0, "kN/m^2"), work.given("width", "b", problem.checks.width, "m")
    return work.let("p_max", "p_{max}", k0 * Named("f_{max}", f) / b, "kPa", figures=ANSWER_FIGURES)


def _own_peak(work: Work, letter: str, peak: float, signed: bool) -> Expr:
    """A student reads it off a diagram drawn through their own values, so it keeps its true ratio to the largest."""
    steps = [s for name, s in work.named.items() if name[0] == letter and name[1:].rstrip("LR").isdigit()]
    largest = greatest([step if signed else Call("abs", step) for step in steps] or [lift(0)])
    return largest * (peak / largest.value()) if largest.value() > _DUST * peak else lift(peak)


def find_strength(work: Work, problem: BeamProblem, solution: Solution) -> None:
    if section := problem.checks.section:
        find_stress(work, _own_peak(work, "M", solution.peaks[2], False), find_bending(work, section).W)
    if problem.checks.width:
        _find_pressure(work, problem, _own_peak(work, "f", max(solution.extremes["f"].max.value, 0.0), True))


def printed_stress(section: CrossSection, solution: Solution) -> Step:
    work = PrintedWork()
    W = work.given("W", "W", modulus(section) * 1e6, "cm^3", work.figures)
    return find_stress(work, work.number("", solution.peaks[2]), W)


def printed_pressure(problem: BeamProblem, solution: Solution) -> Step:
    work = PrintedWork()
    return _find_pressure(work, problem, work.number("", max(solution.extremes["f"].max.value, 0.0)))
