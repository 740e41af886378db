"""The exact answers."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from coursework.common.errors import Message
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.contact import edges, find_contact, founded, pulled
from coursework.mechanics.beams.grid import fitting_steps, hinge_gap, support_gap
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import Beam, characteristic
from coursework.mechanics.beams.rigid import Rigid, as_rigid
from coursework.mechanics.beams.solution import Solution
from coursework.mechanics.sections.built_up import modulus
from coursework.topics.foundation_beam.problem import LATER_PARTS, BeamProblem
from coursework.topics.protocol import BOTH, HAND_STEP, ON_GRID, Answer, Inspection, Kept, Method, Result, Stage
from coursework.topics.shared.beams.answers import (
    couple_answers,
    details,
    extreme_answers,
    hinge_answers,
    questions,
    reaction_answers,
    section_answers,
    section_values,
)
from coursework.topics.shared.beams.idle import has_idle_load
from coursework.topics.shared.sections.verdicts import passes, verdict

if TYPE_CHECKING:
    from coursework.mechanics.beams.finite_differences import GridSolution

GRID = "finite-differences"
ALPHA, CONTACT, UNKNOWNS, VALUES = range(4)
"""The stages of the work. Values in the next few parts of a stepped beam have the stages after these."""
STAGES = (
    # Honest rounding moves answers by up to 44 % of a diagram's peak, because the terms grow like e^ξ and cancel.
    Stage(
        Message("foundation-beam.stage.alpha"),
        "wrong-alpha",
        kept=tuple(Kept(count, decimals=True) for count in (4, 3, 2)),
        careful=Kept(3, decimals=True),
        replayed=False,
    ),
    Stage(Message("foundation-beam.stage.contact"), "wrong-contact"),
    Stage(Message("beams.stage.unknowns"), "wrong-unknowns", kept=(Kept(3), Kept(4)), fitted=True),
    *(Stage(Message("beams.stage.values")) for _ in range(1 + LATER_PARTS)),
    Stage(Message("foundation-beam.stage.checks")),
)
CHECKS = len(STAGES) - 1
NEARLY_RIGID = 1.2
"""Below this αl the rigid beam is worth comparing with."""


@lru_cache(maxsize=32)
def _in_contact(beam: Beam) -> ExactSolution:
    return find_contact(beam, initial_parameters.solve)


def exact_solution(problem: BeamProblem) -> ExactSolution:
    return (_in_contact if problem.tensionless else initial_parameters.solve)(problem.beam)


def coarse_steps(beam: Beam, sections: Sequence[float]) -> int:
    """Few enough steps to write out, with the loads on nodes where that can be had."""
    parts = beam.parts
    widest = max((end - start for start, end in founded(beam)), default=math.inf)
    gap = min(support_gap(beam), hinge_gap(beam), widest / 3)
    least = math.ceil(max(6, max(part.alpha for part in parts) * beam.length, beam.length / gap - 1e-9))
    for fitting in (fitting_steps(beam, sections), fitting_steps(beam)):
        if fitting and (steps := math.ceil(least / fitting) * fitting) <= max(16, 2 * least):
            return steps
    return max(10, least)


def step_of(problem: BeamProblem, method: Method) -> float | None:
    if method.step != HAND_STEP:
        return method.step
    beam = exact_solution(problem).beam if problem.tensionless else problem.beam
    return beam.length / coarse_steps(beam, problem.sections)


def grid_solution(problem: BeamProblem, step: float | None) -> "GridSolution":
    from coursework.mechanics.beams import finite_differences as grid

    return (grid.solve_tensionless if problem.tensionless else grid.solve)(problem.beam, step)


def solution_of(problem: BeamProblem, method: Method) -> Solution:
    return grid_solution(problem, step_of(problem, method)) if method.name == GRID else exact_solution(problem)


def contact_edges(problem: BeamProblem, solution: Solution) -> dict[str, float]:
    """Where the beam leaves its foundation or comes back to it, by the answers' names."""
    found = edges(problem.beam, founded(solution.beam)) if problem.tensionless else []
    return {f"z{number}": x for number, x in enumerate(found, 1)}


def rigid_beam(problem: BeamProblem) -> Rigid | None:
    return as_rigid(problem.beam, problem.tensionless) if problem.beam.alpha_l < NEARLY_RIGID else None


def _checked(problem: BeamProblem, solution: Solution) -> tuple[float | None, float | None]:
    """The stress in the beam and the pressure on the soil, where they are wanted."""
    section, _, width, _ = problem.checks
    pressure = problem.beam.k0 * max(solution.extremes["f"].max.value, 0.0) / width if width else None
    return solution.peaks[2] / modulus(section) if section else None, pressure


def usages(problem: BeamProblem, solution: Solution) -> dict[str, float]:
    limits = problem.checks.allowable_stress, problem.checks.allowable_pressure
    named = zip(("strength", "pressure"), _checked(problem, solution), limits, strict=True)
    return {name: value / limit for name, value, limit in named if value is not None and limit}


def _strength_answers(problem: BeamProblem, solution: Solution) -> Iterator[Answer]:
    stress, pressure = _checked(problem, solution)
    if stress is not None:
        value, meaning = stress / 1e3, Message("foundation-beam.strength.meaning.stress")
        yield Answer("sigma_max", value, "MPa", value, "σ_{max}", meaning, "sigma_max", CHECKS, unsigned=True)
    if pressure is not None:
        meaning = Message("foundation-beam.strength.meaning.pressure")
        yield Answer("p_max", pressure, "kPa", pressure, "p_{max}", meaning, "p_max", CHECKS, unsigned=True)


def _by_both(problem: BeamProblem, step: float | None) -> Result:
    """No answer rests on the grid's, so they come last. α is the same by both methods."""
    exact, grid = solve(problem, Method()), solve(problem, Method(GRID, step))
    last = max(answer.stage for answer in exact.answers)
    more = [
        replace(a, name=a.name + ON_GRID, meaning=Message("foundation-beam.marked.meaning", what=a.meaning), stage=last)
        for a in grid.answers
        if a.stage != ALPHA
    ]
    return replace(exact, answers=(*exact.answers, *more), details={**exact.details, "step": grid.details["step"]})


def solve(problem: BeamProblem, method: Method) -> Result:
    if method.name == BOTH:
        return _by_both(problem, method.step)
    solution, sections = solution_of(problem, method), problem.sections
    answers = (
        *_alphas(problem),
        *_edges(problem, solution),
        *_staged(problem, section_answers(solution, sections, UNKNOWNS)),
        *reaction_answers(solution, sections, UNKNOWNS),
        *couple_answers(solution, sections, UNKNOWNS),
        *hinge_answers(solution, sections, UNKNOWNS),
        *_strength_answers(problem, solution),
    )
    found = details(solution, problem.listed) | _more_details(problem, solution)
    return Result(answers, found, lambda: extreme_answers(solution.extremes, problem.beam.length, CHECKS))


def _edges(problem: BeamProblem, solution: Solution) -> Iterator[Answer]:
    """The scale of a contact zone's ends is the longest zone."""
    for name, x in contact_edges(problem, solution).items():
        longest = max(end - start for start, end in founded(solution.beam))
        meaning = Message("foundation-beam.contact.meaning", number=name[1:])
        yield Answer(name, x, "m", longest, f"z_{{{name[1:]}}}", meaning, "z", CONTACT)


def _alphas(problem: BeamProblem) -> list[Answer]:
    answers = []
    for (EI, k0), name in problem.alphas.items():
        alpha, index = characteristic(EI, k0), name.removeprefix("alpha")
        meaning = Message("foundation-beam.alpha.meaning")
        if index:
            part = next(part for part in problem.parts if (part.EI, part.k0) == (EI, k0))
            meaning = Message("foundation-beam.alpha.meaning_part", start=part.start, end=part.end)
        answers.append(Answer(name, alpha, "1/m", alpha, f"α_{{{index}}}" if index else "α", meaning, "alpha", ALPHA))
    return answers


def _staged(problem: BeamProblem, answers: list[Answer]) -> list[Answer]:
    """A part is worked out from the values at the end of the one before."""
    starts = [part.start for part in problem.parts][: LATER_PARTS + 1]
    if len(starts) == 1:
        return answers
    asked = questions(problem.beam, problem.sections)
    parts = [(bisect_right if q.side == "R" else bisect_left)(starts, q.x) for q in asked]
    return [replace(a, stage=a.stage + max(0, part - 1)) for a, part in zip(answers, parts, strict=True)]


def _more_details(problem: BeamProblem, solution: Solution) -> dict[str, object]:
    found: dict[str, object] = {}
    if grid := getattr(solution, "grid", None):
        found["step"] = grid.h
    if used := usages(problem, solution):
        found["checks"] = {name: verdict(usage) for name, usage in used.items()}
    if problem.tensionless:
        found["contact"] = [list(zone) for zone in founded(solution.beam)]
    if problem.beam.segments or problem.grounds:
        found["parts"] = [
            {"from": p.start, "to": p.end, "EI": p.EI, "k0": p.k0, "alpha": p.alpha} for p in problem.parts
        ]
    if rigid := rigid_beam(problem):
        ends = [rigid.f(0), rigid.f(problem.beam.length)]
        found["rigid"] = {"contact": list(rigid.contact), "pressure": list(rigid.pressure), "f": ends}
    return found


def estimate(problem: BeamProblem, method: Method) -> dict[str, float]:
    solution = solution_of(problem, method)
    alphas = {name: characteristic(*kind) for kind, name in problem.alphas.items()}
    values = contact_edges(problem, solution) | section_values(solution, problem.sections)
    values |= {answer.name: answer.value for answer in _strength_answers(problem, solution)}
    if method.name == BOTH:
        grid = estimate(problem, Method(GRID, method.step))
        values |= {name + ON_GRID: value for name, value in grid.items() if name not in alphas}
    return alphas | values


def inspect(problem: BeamProblem) -> Inspection:
    beam, solution = problem.beam, exact_solution(problem)
    used = usages(problem, solution)
    odd = {
        "sections.flag.fails-strength": not passes(used.get("strength", 0)),
        "foundation-beam.flag.fails-pressure": not passes(used.get("pressure", 0)),
        "beams.flag.idle-load": has_idle_load(beam),
        "beams.flag.lift-off": not problem.tensionless and pulled(solution),
        "foundation-beam.flag.full-contact": problem.tensionless and founded(solution.beam) == founded(beam),
    }
    return Inspection(tuple(Message(key) for key, found in odd.items() if found), (("αl", beam.alpha_l),))
