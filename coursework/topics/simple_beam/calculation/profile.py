"""The cross-section, given or chosen: its I in cm⁴, its W in cm³, and the rigidity EI in kN·m²."""

from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation.branches import computed
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import DATA_FIGURES, PI, Expr, Named, Root, given
from coursework.calculation.work import LEAST_FIGURES, Step, Work
from coursework.topics.shared.sections.bending import find_bending, per_modulus
from coursework.topics.shared.units import CM3_PER_M3, CM4_PER_M4, CM_PER_M, KPA_PER_MPA
from coursework.topics.simple_beam.problem import SimpleProblem


class WorkedProfile(NamedTuple):
    """A problem that gives EI alone has no I or W."""

    I: Step | None
    W: Step | None
    EI: Step


class Chosen(NamedTuple):
    needed: Step
    """The W that the largest moment needs."""
    steps: list[Step]
    """The profile's number; or b and h, or d."""
    profile: WorkedProfile


def find_profile(work: Work, problem: SimpleProblem) -> WorkedProfile:
    """Work out the properties of a given section."""
    if not problem.profile.section:
        return take_profile(work, problem)
    bending = find_bending(work, problem.profile.section)
    return _with_rigidity(work, problem, bending.I, bending.W)


def take_profile(work: Work, problem: SimpleProblem) -> WorkedProfile:
    """Work out a rectangle or a circle. The I and W of any other section are taken as known."""
    profile = problem.profile
    figures = _figures(work)
    if profile.sizes:
        sizes = [work.given(name, name, size * CM_PER_M, "cm") for name, size in profile.named_sizes]
        inertia, modulus = _of_shape(sizes)
        I = work.let("I", "I", inertia, "cm^4", figures=figures + 2)
        W = work.let("W", "W", modulus, "cm^3", figures=figures)
        return _with_rigidity(work, problem, I, W)
    known_I = None
    if profile.I:
        I_figures = figures + 2 if profile.section else DATA_FIGURES
        known_I = work.given("I", "I", profile.I * CM4_PER_M4, "cm^4", I_figures)
    known_W = None
    if profile.W:
        known_W = work.given("W", "W", profile.W * CM3_PER_M3, "cm^3", figures)
    return _with_rigidity(work, problem, known_I, known_W)


def find_choice(work: Work, problem: SimpleProblem, M: Expr, index: str = "req") -> Chosen:
    """Choose the section from W ≥ |M|/[σ]. A student's own moment gives their own profile, and that their own I and W."""
    selection = problem.selection
    assert selection and problem.allowable_stress
    allowed = work.given("sigma_allow", "[σ]", problem.allowable_stress / KPA_PER_MPA, "MPa")
    needed = work.let("W_req", f"W_{{{index}}}", per_modulus(M, allowed), "cm^3", figures=ANSWER_FIGURES)
    if selection.rows:
        lightest = computed(lambda W: float(selection.lightest(W / CM3_PER_M3).number), needed)
        number = work.let("profile", "№", lightest)
        steps = [number]
        inertia = computed(lambda chosen: selection.numbered(chosen).Iz * CM4_PER_M4, number)
        modulus = computed(lambda chosen: selection.numbered(chosen).W * CM3_PER_M3, number)
    elif selection.kind == "circle":
        steps = [work.let("d", "d", Root(32 * needed / PI, 3), "cm")]
        inertia, modulus = _of_shape(steps)
    else:
        ratio = given("n", selection.ratio)
        b = work.let("b", "b", Root(6 * needed / ratio**2, 3), "cm")
        h = work.let("h", "h", ratio * b, "cm")
        steps = [b, h]
        inertia, modulus = _of_shape(steps)
    I = work.let("I", "I", inertia, "cm^4")
    W = work.let("W", "W", modulus, "cm^3")
    return Chosen(needed, steps, _with_rigidity(work, problem, I, W))


def _figures(work: Work) -> int:
    """Every deflection is divided by EI, so the section has a figure to spare."""
    return max(work.figures, LEAST_FIGURES) + 1


def _of_shape(sizes: Sequence[Step]) -> tuple[Expr, Expr]:
    """Return I and W, from b and h or from d."""
    if len(sizes) == 2:
        b, h = sizes
        return b * h**3 / 12, b * h**2 / 6
    [d] = sizes
    return PI * d**4 / 64, PI * d**3 / 32


def _with_rigidity(work: Work, problem: SimpleProblem, I: Step | None, W: Step | None) -> WorkedProfile:
    if problem.E and I:
        rigidity = work.given("E", "E", problem.E, "kPa") * Named("I", I / CM4_PER_M4)
        return WorkedProfile(I, W, work.let("EI", "EI", rigidity, "kN*m^2", figures=_figures(work)))
    stated = problem.beam.EI if problem.elastic else None
    return WorkedProfile(I, W, work.given("EI", "EI", stated, "kN*m^2", _figures(work)))
