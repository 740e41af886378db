"""The hand method redone from a student's own reactions, initial parameters and largest values."""

import math
from dataclasses import replace
from functools import lru_cache

from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import Beam, Reaction
from coursework.mechanics.simple_beams import statics
from coursework.mechanics.simple_beams.elastic_line import ElasticLine, elastic_line, ends_a_load
from coursework.topics.protocol import Method
from coursework.topics.simple_beam.limits import stiffness_usage
from coursework.topics.simple_beam.problem import Mistake, SimpleProblem
from coursework.topics.working import Working

Reactions = tuple[Reaction, ...]


def estimate(problem: SimpleProblem, method: Method) -> dict[str, float]:
    """Every name that a sheet could have at these sections, asked for or not."""
    redo(problem, working := Working())
    return working.found


def redo(problem: SimpleProblem, working: Working) -> None:
    true = statics.reactions(problem.beam)
    reactions = tuple(_reaction(problem, reaction, working) for reaction in true)
    errors = [Reaction(x, R - exact.force, C - exact.couple) for (x, R, C), exact in zip(reactions, true, strict=True)]
    moment = working.step("M_max", _forces(problem, reactions, errors, working))
    sizes = _displacements(problem, reactions, working)
    if "span" in sizes:
        sizes["span"] = abs(working.step("f_span", sizes["span"] * 1e3)) / 1e3
    if problem.profile.W:
        working.step("sigma_max", abs(moment) / problem.profile.W / 1e3)
    if problem.limits:
        working.step("k_f", stiffness_usage(problem, sizes))


def _reaction(problem: SimpleProblem, true: Reaction, working: Working) -> Reaction:
    """The sheet has the bending moment at a clamp, whose sign needs no convention of its own."""
    number, applied = problem.sections.index(true.x), problem.beam.joint_at(true.x).couple
    force = working.step(f"R{number}", true.force)
    if "clamped" not in problem.beam.ends:
        return Reaction(true.x, force)
    inward = -1 if true.x else 1
    return Reaction(true.x, force, inward * working.step(f"M{number}", inward * (true.couple + applied)) - applied)


@lru_cache(maxsize=32)
def _line(beam: Beam, reactions: Reactions, mistake: Mistake) -> ElasticLine:
    line = elastic_line(beam, reactions)
    if mistake == "load-not-ended":
        line = replace(line, causes=[cause for cause in line.causes if not ends_a_load(cause)])
    elif mistake == "reaction-omitted":
        line = replace(line, causes=[cause for cause in line.causes if not cause.reaction])
    return line if mistake == "origin-fixed" else line.supported()


@lru_cache(maxsize=32)
def _solution(beam: Beam, reactions: Reactions, mistake: Mistake, f0: float, phi0: float) -> ExactSolution:
    """Replays differ in few of these, and the search for extremes is the costly part."""
    return replace(_line(beam, reactions, mistake), f0=f0, phi0=phi0).solution()


def _forces(problem: SimpleProblem, reactions: Reactions, errors: list[Reaction], working: Working) -> float:
    """Q and M at the sections. Returns the largest |M|.

    With reactions that are off, the part to the right of a cut gives other values than the part to its left. The way says
    from where on the student took the right part. `past-the-support` still takes M over the last support from the left.
    """
    beam, line = problem.beam, _line(problem.beam, reactions, "")
    solution = _solution(beam, reactions, "", line.f0, line.phi0)
    turns = dict.fromkeys(("overhang-from-right", "past-the-support"), reactions[-1].x)
    turn = (turns | {"nearer-end": beam.length / 2, "from-right": 0.0}).get(working.way, math.inf)
    unbalanced = sum(R for _, R, _ in errors), sum(C - R * at for at, R, C in errors)

    def cut(x: float, M: float, Q: float, right: bool) -> tuple[float, float]:
        end = beam.ends[1] if x == beam.length else ""
        if (x, right) < (turn, True) or end == "free":
            return M, Q
        from_left = end == "pinned" or (x == turn and working.way == "past-the-support")
        return M - (not from_left) * (unbalanced[0] * x + unbalanced[1]), Q - unbalanced[0]

    numbers = {x: number for number, x in enumerate(problem.sections)}
    moments = [cut(x, M, 0.0, True)[0] for x, M in solution.turning_points[2]]
    for x in sorted({*beam.places, *numbers}):
        *_, M, Q = solution.at(x)
        left, right = cut(x, M[0], Q[0], x == 0), cut(x, M[1], Q[1], x < beam.length)
        if x not in numbers:
            moments += [left[0], right[0]]
            continue
        for side, (moment, shear) in (("", right), ("L", left), ("R", right)):
            working.step(f"Q{numbers[x]}{side}", shear)
            name = f"M{numbers[x]}{side}"
            # The moment at a clamp came with the reactions.
            taken = working.step(name, working.found.get(name, moment))
            moments += [taken] * (bool(side) == bool(0 < x < beam.length and M[0] != M[1]))
    return max(map(abs, moments))


def _displacements(problem: SimpleProblem, reactions: Reactions, working: Working) -> dict[str, float]:
    """f and φ at the sections. Returns each part's largest |f|, in metres."""
    beam, line = problem.beam, _line(problem.beam, reactions, problem.mistake)
    f0, phi0 = working.step("f0", line.f0 * 1e3) / 1e3, working.step("phi0", line.phi0)
    solution = _solution(beam, reactions, problem.mistake, f0, phi0)
    deflections = {stretch.x: stretch.f for stretch in solution.stretches} | dict(solution.turning_points[0])
    for number, x in enumerate(problem.sections[1:], 1):
        section = solution.at(x)
        deflections[x] = working.step(f"f{number}", section.f * 1e3) / 1e3
        working.step(f"phi{number}", section.phi)
    deflections |= {joint.x: 0.0 for joint in beam.joints if joint.stiffness == math.inf}
    return {
        name: max(abs(f) for x, f in deflections.items() if start <= x <= end)
        for name, start, end in statics.parts(beam)
    }
