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
    """Those that lead to W. None where a table gives it."""


def find_bending(work: Work, section: CrossSection, find: SectionFinder = find_section) -> Bending:
    worked = find(work, section)
    I = aimed(work, worked.whole.moments[0], properties(section).Iz * CM**4)
    y = worked.whole.y
    if tabulated := tabulated_modulus(section):
        return Bending(work, worked, I, work.given("W", "W", tabulated * CM**3, "cm^3"), [])
    low, high = (Var("", round(corner[1] * CM, 9)) for corner in section.outline.bounds)
    fibre = work.let("y_max", "y_{max}", greatest([high - unless_zero(y), unless_zero(y) - low]), "cm")
    W = aimed(work, work.let("W", "W", I / fibre, "cm^3"), modulus(section) * CM**3)
    return Bending(work, worked, I, W, [fibre, W])


def per_modulus(M: Expr, by: Step) -> Expr:
    """kN·m over cm³ in MPa, or over MPa in cm³."""
    return Named("M_{max}", Call("abs", M)) * lift(10) ** 3 / by


def find_stress(work: Work, M: Expr, W: Step) -> Step:
    return work.let("sigma_max", "σ_{max}", per_modulus(M, W), "MPa", figures=ANSWER_FIGURES)
