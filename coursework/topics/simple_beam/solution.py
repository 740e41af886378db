"""The exact answers for a statically determinate beam."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial

from coursework.common.errors import InputError, Message
from coursework.mechanics.beams import hand_method as hand
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import Beam, Point
from coursework.mechanics.sections.built_up import Rolled
from coursework.mechanics.simple_beams import elastic_line, mohr
from coursework.mechanics.simple_beams.statics import parts, supports
from coursework.topics.protocol import Answer, Inspection, Method, Result, Stage
from coursework.topics.shared.beams.answers import (
    BeamQuestion,
    details,
    drawn_extremes,
    extreme_answers,
    questions,
    reaction_answers,
    section_answers,
    section_values,
)
from coursework.topics.shared.beams.idle import has_idle_load
from coursework.topics.shared.sections.verdicts import passes, verdict
from coursework.topics.shared.units import CM3_PER_M3, CM_PER_M, KPA_PER_MPA, MM_PER_M
from coursework.topics.simple_beam.problem import Profile, SimpleProblem

REACTIONS, FORCES, MOMENT, NEEDED, CHOICE, INITIAL, VALUES, SPAN, CHECKS = range(9)
STAGES = (
    Stage(Message("simple-beam.stage.reactions"), "wrong-reactions"),
    Stage(Message("simple-beam.stage.forces")),
    Stage(Message("simple-beam.stage.forces")),  # These three are for a section that is chosen.
    Stage(Message("simple-beam.stage.choice")),
    Stage(Message("simple-beam.stage.choice")),
    Stage(Message("simple-beam.stage.initial"), "wrong-unknowns"),
    Stage(Message("simple-beam.stage.values")),
    # The span's largest f may be read off the student's own values.
    Stage(Message("simple-beam.stage.values")),
    Stage(Message("simple-beam.stage.checks")),
)
_FAILURE_FLAGS = {"strength": "sections.flag.fails-strength", "stiffness": "simple-beam.flag.fails-stiffness"}
_USAGE_SYMBOLS = {"strength": "σ/[σ]", "stiffness": "f/[f]"}


@lru_cache(maxsize=32)
def needed_modulus(problem: SimpleProblem) -> float:
    """Return W = |M|max/[σ], in m³."""
    assert problem.allowable_stress
    return elastic_line.solve(problem.beam).peaks[hand.MOMENT] / problem.allowable_stress


@lru_cache(maxsize=32)
def sized(problem: SimpleProblem) -> SimpleProblem:
    """Return the problem with the section that its largest moment needs, if one is to be chosen."""
    selection = problem.selection
    if not selection:
        return problem
    needed = needed_modulus(problem)
    if selection.rows:
        row = selection.lightest(needed)
        profile = Profile(row.Iz, row.W)
    elif not needed:
        raise InputError("simple-beam.error.unbent").at("select")
    elif selection.kind == "circle":
        profile = Profile.circle(*selection.sizes(needed))
    else:
        profile = Profile.rectangle(*selection.sizes(needed))
    EI = problem.beam.EI
    if problem.E and profile.I:
        EI = problem.E * profile.I
    return replace(problem, profile=profile, beam=replace(problem.beam, EI=EI))


def stress_usage(problem: SimpleProblem, row: Rolled) -> float:
    """Return σ/[σ], if this profile were taken."""
    return needed_modulus(problem) / row.W


def check(problem: SimpleProblem) -> None:
    """Refuse a problem for which even the strongest profile is too weak."""
    if not problem.selection:
        return
    usage = usages(sized(problem), solution_of(problem, Method()))["strength"]
    if not passes(usage):
        W = needed_modulus(problem) * CM3_PER_M3
        raise InputError("simple-beam.error.too_weak", W=W).at("select")


@lru_cache(maxsize=32)
def solution_of(problem: SimpleProblem, method: Method) -> ExactSolution:
    beam = sized(problem).beam
    if method.name == "mohr":
        return mohr.solve(beam)
    return elastic_line.solve(beam)


def largest_deflections(solution: ExactSolution) -> dict[str, Point]:
    """Return the deflection of the largest size in each part, with its sign, by the part's name."""
    points = [Point(x, solution.tidy(hand.F0, f)) for x, f in solution.candidates[hand.F0]]
    largest = {}
    for name, start, end in parts(solution.beam):
        in_part = [point for point in points if start <= point.x <= end]
        largest[name] = max(in_part, key=lambda point: abs(point.value))
    return largest


def part_usages(problem: SimpleProblem, solution: ExactSolution) -> dict[str, float]:
    """Return |f|/[f] of each part that has a limit."""
    largest = largest_deflections(solution)
    usage_by_part = {}
    for (name, start, end), ratio in problem.limits:
        usage_by_part[name] = abs(largest[name].value) * ratio / (end - start)
    return usage_by_part


def usages(problem: SimpleProblem, solution: ExactSolution) -> dict[str, float]:
    """Return the share that is used of each limit. A permitted overstress raises that of strength."""
    usage_by_check = {}
    if problem.profile.W and problem.allowable_stress:
        overstress = problem.selection.overstress if problem.selection else 0.0
        stress = solution.peaks[hand.MOMENT] / problem.profile.W
        usage_by_check["strength"] = stress / problem.allowable_stress / (1 + overstress)
    if problem.limits:
        usage_by_check["stiffness"] = max(part_usages(problem, solution).values())
    return usage_by_check


def solve(problem: SimpleProblem, method: Method) -> Result:
    solution = solution_of(problem, method)
    problem = sized(problem)
    answers = [
        *reaction_answers(solution, problem.sections, REACTIONS, ends=True),
        *_at_sections(problem, solution),
        *_design_answers(problem, solution),
    ]
    if problem.selection:
        # The section is chosen before any deflection can be found.
        answers.sort(key=lambda answer: answer.stage)
    checks = {name: verdict(usage) for name, usage in usages(problem, solution).items()}
    all_details = details(solution, problem.listed, problem.elastic) | {"checks": checks}
    extremes = drawn_extremes(solution, problem.elastic)
    more = partial(extreme_answers, extremes, problem.beam.length, _stage_of_extremes(problem), ["M_max"])
    return Result(tuple(answers), all_details, more)


def _at_sections(problem: SimpleProblem, solution: ExactSolution) -> list[Answer]:
    """Return the values at the sections in the order of the work: Q, M, φ, f."""
    asked = questions(problem.beam, problem.sections)
    answers = section_answers(solution, problem.sections, 0)
    pairs = sorted(zip(asked, answers, strict=True), key=lambda pair: -pair[0].quantity)
    staged = []
    for question, answer in pairs:
        if problem.elastic or question.quantity in (hand.MOMENT, hand.SHEAR):
            staged.append(replace(answer, stage=_stage_of(problem.beam, question)))
    return staged


def _stage_of(beam: Beam, question: BeamQuestion) -> int:
    if question.quantity in (hand.F0, hand.PHI0):
        return VALUES if question.x else INITIAL
    if question.quantity == hand.MOMENT and _is_only_support(beam, question.x):
        return REACTIONS  # The moment at a clamp is one of its reactions.
    return FORCES


def _is_only_support(beam: Beam, x: float) -> bool:
    return [joint.x for joint in supports(beam)] == [x]


def _stage_of_extremes(problem: SimpleProblem) -> int:
    return MOMENT if problem.selection else VALUES


def _size(name: str, symbol: str, value: float, unit: str, stage: int, peak: float = 0.0) -> Answer:
    """Return an answer that is right with either sign. By default it is its own scale."""
    meaning = Message(f"simple-beam.meaning.{name}")
    return Answer(name, value, unit, peak or value, symbol, meaning, name, stage, unsigned=True)


def _design_answers(problem: SimpleProblem, solution: ExactSolution) -> Iterator[Answer]:
    """Yield the largest M and f, the chosen section, and the checks."""
    M_max = solution.peaks[hand.MOMENT]
    yield _size("M_max", "M_{max}", M_max, "kN*m", _stage_of_extremes(problem), solution.sizes[hand.MOMENT])
    yield from _choice_answers(problem)
    if problem.elastic:
        in_span = largest_deflections(solution).get("span")
        if in_span:
            peak = solution.sizes[hand.F0] * MM_PER_M
            yield _size("f_span", "f_{max}", abs(in_span.value) * MM_PER_M, "mm", SPAN, peak)
    # The stress in a rectangle or a circle that was chosen is the allowable stress itself.
    is_cut_to_size = problem.selection and problem.profile.sizes
    if problem.profile.W and not is_cut_to_size:
        yield _size("sigma_max", "σ_{max}", M_max / problem.profile.W / KPA_PER_MPA, "MPa", CHECKS)
    if problem.limits:
        yield _size("k_f", "k_f", usages(problem, solution)["stiffness"], "", CHECKS)


def _choice_answers(problem: SimpleProblem) -> Iterator[Answer]:
    selection = problem.selection
    if not selection:
        return
    needed = needed_modulus(problem)
    yield _size("W_req", "W", needed * CM3_PER_M3, "cm^3", NEEDED)
    if selection.rows:
        number = float(selection.lightest(needed).number)
        yield replace(_size("profile", "№", number, "", CHOICE), discrete=True)
    for name, size in problem.profile.named_sizes:
        yield _size(name, name, size * CM_PER_M, "cm", CHOICE)


def estimate(problem: SimpleProblem, method: Method) -> dict[str, float]:
    """Return the answers' values alone, which is quicker than `solve`."""
    problem = sized(problem)
    solution = elastic_line.solve(problem.beam)
    values = section_values(solution, problem.sections)
    values |= {f"R{problem.sections.index(x)}": force for x, force, _ in solution.reactions}
    return values | {answer.name: answer.value for answer in _design_answers(problem, solution)}


def inspect(problem: SimpleProblem) -> Inspection:
    flags = []
    figures = []
    if has_idle_load(problem.beam):
        flags.append(Message("beams.flag.idle-load"))
    for name, usage in usages(sized(problem), solution_of(problem, Method())).items():
        figures.append((_USAGE_SYMBOLS[name], usage))
        if not passes(usage):
            flags.append(Message(_FAILURE_FLAGS[name]))
    return Inspection(tuple(flags), tuple(figures))
