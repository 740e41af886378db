"""A section under a beam that bends in one plane: its I and W by hand, and its stress."""

from typing import NamedTuple

from coursework.calculation.abridging import unless_zero
from coursework.calculation.branches import greatest
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import Call, Expr, Named, Var, lift
from coursework.calculation.work import Step, Work
from coursework.mechanics.sections.built_up import modulus, tabulated_modulus
from coursework.mechanics.sections.model import CrossSection
from coursework.mechanics.sections.properties import properties
from coursework.topics.shared.calculation import aimed
from coursework.topics.shared.sections.calculation import SectionFinder, WorkedSection, find_section
from coursework.topics.shared.sections.points import CM


class Bending(NamedTuple):
    work: Work
    section: WorkedSection
    I: Step
    W: Step
    steps: list[Step]
    """The steps that lead to W. There are none where a table gives it."""


def find_bending(work: Work, section: CrossSection, find: SectionFinder = find_section) -> Bending:
    """Work Iz in cm⁴, and W = Iz/y_max in cm³."""
    worked = find(work, section)
    Iz, *_ = worked.whole.moments
    I = aimed(work, Iz, properties(section).Iz * CM**4)
    tabulated = tabulated_modulus(section)
    if tabulated:
        return Bending(work, worked, I, work.given("W", "W", tabulated * CM**3, "cm^3"), [])
    # Rounding drops the binary dust.
    bottom, top = (Var("", round(y * CM, 9)) for _, y in section.outline.bounds)
    y_C = unless_zero(worked.whole.y)
    y_max = work.let("y_max", "y_{max}", greatest([top - y_C, y_C - bottom]), "cm")
    W = work.let("W", "W", I / y_max, "cm^3")
    aimed(work, W, modulus(section) * CM**3)
    return Bending(work, worked, I, W, [y_max, W])


def per_modulus(M: Expr, by: Step) -> Expr:
    """Return |M| in kN·m divided by W in cm³, which gives MPa, or by a stress in MPa, which gives cm³."""
    return Named("M_{max}", Call("abs", M)) * lift(10) ** 3 / by


def find_stress(work: Work, M: Expr, W: Step) -> Step:
    return work.let("sigma_max", "σ_{max}", per_modulus(M, W), "MPa", figures=ANSWER_FIGURES)
