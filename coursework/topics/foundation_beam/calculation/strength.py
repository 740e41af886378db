"""The stress in the beam, σ = |M|max/W, and the pressure on the soil, p = k0·fmax/b, by hand."""

from collections.abc import Sequence

from coursework.calculation.branches import greatest
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import Call, Expr, Named, lift
from coursework.calculation.work import PrintedWork, Step, Work
from coursework.mechanics.beams.hand_method import MOMENT
from coursework.mechanics.beams.solution import Solution
from coursework.mechanics.sections.built_up import modulus
from coursework.mechanics.sections.model import CrossSection
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.foundation_beam.solution import greatest_settlement
from coursework.topics.shared.sections.bending import find_bending, find_stress
from coursework.topics.shared.units import CM3_PER_M3

_DUST = 1e-6
"""Values at the sections that are all under this share of the peak say nothing of it."""


def find_strength(work: Work, problem: BeamProblem, solution: Solution) -> None:
    checks = problem.checks
    if checks.section:
        sizes = [Call("abs", M) for M in _at_sections(work, "M")]
        M_max = _students_peak(sizes, solution.peaks[MOMENT])
        find_stress(work, M_max, find_bending(work, checks.section).W)
    if checks.width:
        f_max = _students_peak(_at_sections(work, "f"), greatest_settlement(solution))
        _find_pressure(work, problem, f_max)


def _at_sections(work: Work, letter: str) -> list[Step]:
    """Return the steps of one quantity at the numbered sections, such as `M1` and `M2L`."""
    return [step for name, step in work.named.items() if name[0] == letter and name[1:].rstrip("LR").isdigit()]


def _students_peak(values: Sequence[Expr], peak: float) -> Expr:
    """Return the peak that a student reads off a diagram drawn through their own values.

    It keeps its true ratio to the largest of those.
    """
    largest = greatest(values or [lift(0)])
    if largest.value() > _DUST * peak:
        return largest * (peak / largest.value())
    return lift(peak)


def _find_pressure(work: Work, problem: BeamProblem, f: Expr) -> Step:
    """Work out the pressure in kPa, from the greatest deflection in metres."""
    k0 = work.given("k0", "k_0", problem.beam.k0, "kN/m^2")
    b = work.given("width", "b", problem.checks.width, "m")
    return work.let("p_max", "p_{max}", k0 * Named("f_{max}", f) / b, "kPa", figures=ANSWER_FIGURES)


def printed_stress(section: CrossSection, solution: Solution) -> Step:
    """Work out the stress for a report, from the diagram's own peak."""
    work = PrintedWork()
    W = work.given("W", "W", modulus(section) * CM3_PER_M3, "cm^3", work.figures)
    return find_stress(work, work.number("", solution.peaks[MOMENT]), W)


def printed_pressure(problem: BeamProblem, solution: Solution) -> Step:
    """Work out the pressure for a report, from the diagram's own peak."""
    work = PrintedWork()
    return _find_pressure(work, problem, work.number("", greatest_settlement(solution)))
