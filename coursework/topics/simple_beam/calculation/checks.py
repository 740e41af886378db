"""The cross-section, given or chosen; strength and stiffness. A report checks the diagrams' own largest values."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from coursework.calculation.branches import computed, greatest
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import DATA_FIGURES, PI, Call, Expr, Named, Root, given
from coursework.calculation.work import Step, Work
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.topics.shared.calculation import aimed, printed
from coursework.topics.shared.sections.bending import find_bending, find_stress, per_modulus
from coursework.topics.simple_beam.problem import SimpleProblem
from coursework.topics.simple_beam.solution import largest_deflections, part_usages


class WorkedProfile(NamedTuple):
    I: Step | None
    W: Step | None
    EI: Step


class Stiffness(NamedTuple):
    parts: dict[str, tuple[Step, Step]]
    """The allowable deflection, and the share of it that is used."""
    usage: Step


def _of_shape(sizes: Sequence[Step]) -> tuple[Expr, Expr]:
    """I and W, from b and h or from d."""
    if len(sizes) == 2:
        b, h = sizes
        return b * h**3 / 12, b * h**2 / 6
    return PI * sizes[0] ** 4 / 64, PI * sizes[0] ** 3 / 32


def find_profile(work: Work, problem: SimpleProblem) -> WorkedProfile:
    profile, I, W, figures = problem.profile, None, None, max(work.figures, 5) + 1
    if profile.section and not work.printing:
        _, _, I, W, _ = find_bending(work, profile.section)
    elif profile.sizes:
        inertia, modulus = _of_shape([work.given(name, name, size * 100, "cm") for name, size in profile.named_sizes])
        I = work.let("I", "I", inertia, "cm^4", figures=figures + 2)
        W = work.let("W", "W", modulus, "cm^3", figures=figures)
    else:
        kept = figures + 2 if profile.section else DATA_FIGURES
        I = work.given("I", "I", profile.I * 1e8, "cm^4", kept) if profile.I else None
        W = work.given("W", "W", profile.W * 1e6, "cm^3", figures) if profile.W else None
    return with_rigidity(work, problem, I, W)


def with_rigidity(work: Work, problem: SimpleProblem, I: Step | None, W: Step | None) -> WorkedProfile:
    figures = max(work.figures, 5) + 1
    if not (problem.E and I):
        stated = problem.beam.EI if problem.elastic else None
        return WorkedProfile(I, W, work.given("EI", "EI", stated, "kN*m^2", figures))
    rigidity = work.given("E", "E", problem.E, "kPa") * Named("I", I / 1e8)
    return WorkedProfile(I, W, work.let("EI", "EI", rigidity, "kN*m^2", figures=figures))


class Chosen(NamedTuple):
    needed: Step
    steps: list[Step]
    """The profile's number; or b and h, or d."""
    profile: WorkedProfile


def find_choice(work: Work, problem: SimpleProblem, M: Expr, index: str = "req") -> Chosen:
    """The section that the largest moment needs. A student's own moment gives their own profile, and that their own I and W."""
    selection, limit = problem.selection, problem.allowable_stress
    assert selection and limit
    allowed = work.given("sigma_allow", "[σ]", limit / 1e3, "MPa")
    needed = work.let("W_req", f"W_{{{index}}}", per_modulus(M, allowed), "cm^3", figures=ANSWER_FIGURES)
    if selection.rows:
        steps = [work.let("profile", "№", computed(lambda W: float(selection.lightest(W / 1e6).number), needed))]
        inertia = computed(lambda number: selection.numbered(number).Iz * 1e8, steps[0])
        modulus = computed(lambda number: selection.numbered(number).W * 1e6, steps[0])
    elif selection.kind == "circle":
        steps = [work.let("d", "d", Root(32 * needed / PI, 3), "cm")]
        inertia, modulus = _of_shape(steps)
    else:
        ratio = given("n", selection.ratio)
        b = work.let("b", "b", Root(6 * needed / ratio**2, 3), "cm")
        steps = [b, work.let("h", "h", ratio * b, "cm")]
        inertia, modulus = _of_shape(steps)
    I, W = work.let("I", "I", inertia, "cm^4"), work.let("W", "W", modulus, "cm^3")
    return Chosen(needed, steps, with_rigidity(work, problem, I, W))


def find_stiffness(work: Work, problem: SimpleProblem, sizes: Mapping[str, Expr]) -> Stiffness:
    """From each part's largest |f|, in mm."""
    parts = {}
    for (name, start, end), ratio in problem.limits:
        length = work.given(f"length_{name}", "L", (end - start) * 1e3, "mm")
        allowed = work.let(f"f_allow_{name}", "[f]", length / ratio, "mm")
        share = Named("|f|", Call("abs", sizes[name])) / allowed
        parts[name] = allowed, work.let(f"k_{name}", "k", share, figures=ANSWER_FIGURES)
    return Stiffness(parts, work.let("k_f", "k_f", greatest([k for _, k in parts.values()]), figures=ANSWER_FIGURES))


def printed_choice(problem: SimpleProblem, exact: ExactSolution, index: str) -> tuple[Chosen, Step, Step]:
    """With the stress in the section that the exact moment calls for, and the limit."""
    work, W = Work(printing=True), problem.profile.W
    assert W
    chosen = find_choice(work, problem, M := work.number("", exact.peaks[2]), index)
    return chosen, find_stress(work, M, work.given("", "W", W * 1e6, "cm^3")), work.named["sigma_allow"]


def printed_strength(problem: SimpleProblem, exact: ExactSolution, index: str) -> list[Step]:
    """The stress; and with a limit, that limit and the modulus that it needs."""

    def worked(work: Work) -> list[Step]:
        moment, W = exact.peaks[2], find_profile(work, problem).W
        assert W and problem.profile.W
        stress = aimed(work, find_stress(work, M := work.number("", moment), W), moment / problem.profile.W / 1e3)
        if not (limit := problem.allowable_stress):
            return [stress]
        allowed = work.given("", "[σ]", limit / 1e3, "MPa")
        needed = work.let("", f"W_{{{index}}}", per_modulus(M, allowed), "cm^3", figures=ANSWER_FIGURES)
        return [stress, allowed, aimed(work, needed, moment / limit * 1e6)]

    return printed(worked, least=ANSWER_FIGURES)


def printed_stiffness(problem: SimpleProblem, exact: ExactSolution, index: str) -> tuple[Stiffness, Step]:
    """With the I or EI that the limits need."""

    def worked(work: Work) -> tuple[Stiffness, Step]:
        sizes = {name: work.number("", f * 1e3) for name, (_, f) in largest_deflections(exact).items()}
        found, (I, _, EI) = find_stiffness(work, problem, sizes), find_profile(work, problem)
        for name, usage in part_usages(problem, exact).items():
            aimed(work, found.parts[name][1], usage)
        has = I or EI
        return found, work.let("", f"{has.symbol}_{{{index}}}", found.usage * has, has.unit, figures=ANSWER_FIGURES)

    return printed(worked, least=ANSWER_FIGURES)
