"""The exact answers."""

from dataclasses import replace
from functools import lru_cache, partial

from coursework.common.errors import InputError, Message
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import Point
from coursework.mechanics.sections.built_up import Rolled
from coursework.mechanics.simple_beams import elastic_line, mohr
from coursework.mechanics.simple_beams.statics import parts
from coursework.topics.protocol import Answer, Inspection, Method, Result, Stage
from coursework.topics.shared.beams.answers import (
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
    Stage(Message("simple-beam.stage.values")),  # The span's largest f may be read off the student's own values.
    Stage(Message("simple-beam.stage.checks")),
)


@lru_cache(maxsize=32)
def needed_modulus(problem: SimpleProblem) -> float:
    assert problem.allowable_stress
    return elastic_line.solve(problem.beam).peaks[2] / problem.allowable_stress


@lru_cache(maxsize=32)
def sized(problem: SimpleProblem) -> SimpleProblem:
    """With the section that its largest moment calls for, if one is to be chosen."""
    if not (selection := problem.selection):
        return problem
    if selection.rows:
        row = selection.lightest(needed_modulus(problem))
        profile = Profile(row.Iz, row.W)
    elif needed := needed_modulus(problem):
        sizes = selection.sizes(needed)
        profile = Profile.rectangle(*sizes) if sizes[1:] else Profile.circle(*sizes)
    else:
        raise InputError("simple-beam.error.unbent").at("select")
    EI = problem.E * profile.I if problem.E and profile.I else problem.beam.EI
    return replace(problem, profile=profile, beam=replace(problem.beam, EI=EI))


def stress_usage(problem: SimpleProblem, row: Rolled) -> float:
    """σ/[σ], if this profile were taken."""
    return needed_modulus(problem) / row.W


def check(problem: SimpleProblem) -> None:
    if problem.selection and not passes(usages(sized(problem), solution_of(problem, Method()))["strength"]):
        raise InputError("simple-beam.error.too_weak", W=needed_modulus(problem) * 1e6).at("select")


@lru_cache(maxsize=32)
def solution_of(problem: SimpleProblem, method: Method) -> ExactSolution:
    beam = sized(problem).beam
    return mohr.solve(beam) if method.name == "mohr" else elastic_line.solve(beam)


def largest_deflections(solution: ExactSolution) -> dict[str, Point]:
    """By the part's name, with its sign."""
    points = [Point(x, solution.tidy(0, f)) for x, f in solution.candidates[0]]
    return {
        name: max((point for point in points if start <= point.x <= end), key=lambda point: abs(point.value))
        for name, start, end in parts(solution.beam)
    }


def part_usages(problem: SimpleProblem, solution: ExactSolution) -> dict[str, float]:
    """|f|/[f] of each part that has a limit."""
    points = largest_deflections(solution)
    return {name: abs(points[name].value) * ratio / (end - start) for (name, start, end), ratio in problem.limits}


def usages(problem: SimpleProblem, solution: ExactSolution) -> dict[str, float]:
    W, limit = problem.profile.W, problem.allowable_stress
    over = problem.selection.overstress if problem.selection else 0.0
    found = {"strength": solution.peaks[2] / W / limit / (1 + over)} if W and limit else {}
    return found | {"stiffness": max(part_usages(problem, solution).values())} if problem.limits else found


def _at_sections(problem: SimpleProblem, solution: ExactSolution) -> list[Answer]:
    """In the order of the work: Q, M, φ, f."""
    beam, staged = problem.beam, []
    first, *others = (joint.x for joint in beam.joints if joint.stiffness)
    clamp = None if others else first
    asked = zip(questions(beam, problem.sections), section_answers(solution, problem.sections, 0), strict=True)
    for (quantity, _, x, _), answer in sorted(asked, key=lambda pair: -pair[0].quantity):
        stage = (VALUES if x else INITIAL) if quantity < 2 else REACTIONS if (quantity, x) == (2, clamp) else FORCES
        if problem.elastic or quantity >= 2:
            staged.append(replace(answer, stage=stage))
    return staged


def _largest(problem: SimpleProblem, solution: ExactSolution) -> list[Answer]:
    def answer(name: str, symbol: str, value: float, unit: str, stage: int, peak: float = 0.0) -> Answer:
        meaning = Message(f"simple-beam.meaning.{name}")
        return Answer(name, value, unit, peak or value, symbol, meaning, name, stage, unsigned=True)

    moment = solution.peaks[2]
    found = [answer("M_max", "M_{max}", moment, "kN*m", MOMENT if problem.selection else VALUES, solution.sizes[2])]
    if selection := problem.selection:
        needed = needed_modulus(problem)
        found.append(answer("W_req", "W", needed * 1e6, "cm^3", NEEDED))
        if selection.rows:
            number = float(selection.lightest(needed).number)
            found.append(replace(answer("profile", "№", number, "", CHOICE), discrete=True))
        found += [answer(name, name, size * 100, "cm", CHOICE) for name, size in problem.profile.named_sizes]
    if problem.elastic and (span := largest_deflections(solution).get("span")):
        found.append(answer("f_span", "f_{max}", abs(span.value) * 1e3, "mm", SPAN, solution.sizes[0] * 1e3))
    if problem.profile.W and not (selection and problem.profile.sizes):  # Such sizes give the allowable stress itself.
        found.append(answer("sigma_max", "σ_{max}", moment / problem.profile.W / 1e3, "MPa", CHECKS))
    if problem.limits:
        found.append(answer("k_f", "k_f", usages(problem, solution)["stiffness"], "", CHECKS))
    return found


def solve(problem: SimpleProblem, method: Method) -> Result:
    problem, solution = sized(problem), solution_of(problem, method)
    answers = [
        *reaction_answers(solution, problem.sections, REACTIONS, ends=True),
        *_at_sections(problem, solution),
        *_largest(problem, solution),
    ]
    checks = {name: verdict(usage) for name, usage in usages(problem, solution).items()}
    if problem.selection:
        answers.sort(key=lambda answer: answer.stage)

    drawn, stage = drawn_extremes(solution, problem.elastic), MOMENT if problem.selection else VALUES
    more = partial(extreme_answers, drawn, problem.beam.length, stage, ["M_max"])

    return Result(tuple(answers), details(solution, problem.listed, problem.elastic) | {"checks": checks}, more)


def estimate(problem: SimpleProblem, method: Method) -> dict[str, float]:
    problem = sized(problem)
    solution = elastic_line.solve(problem.beam)
    values = section_values(solution, problem.sections)
    values |= {f"R{problem.sections.index(x)}": force for x, force, _ in solution.reactions}
    return values | {answer.name: answer.value for answer in _largest(problem, solution)}


def inspect(problem: SimpleProblem) -> Inspection:
    found = usages(sized(problem), solution_of(problem, Method()))
    flags = [Message("beams.flag.idle-load")] if has_idle_load(problem.beam) else []
    failures = {"strength": "sections.flag.fails-strength", "stiffness": "simple-beam.flag.fails-stiffness"}
    flags += [Message(failures[name]) for name, usage in found.items() if not passes(usage)]
    symbols = {"strength": "σ/[σ]", "stiffness": "f/[f]"}
    return Inspection(tuple(flags), tuple((symbols[name], usage) for name, usage in found.items()))
