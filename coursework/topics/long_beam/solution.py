"""What the answer sheet asks for."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import cast

from coursework.common.errors import Message
from coursework.mechanics.beams.model import QUANTITIES
from coursework.mechanics.long_beams.model import LongBeam, Sleeper
from coursework.mechanics.long_beams.sleeper import Response, as_whole_beam, by_symmetry
from coursework.mechanics.long_beams.solution import LongSolution, by_superposition, made_long
from coursework.mechanics.long_beams.superposition import Superposition, load_causes, superpose
from coursework.topics.long_beam.problem import MAX_ASKED, Loaded, Problem, Rail
from coursework.topics.protocol import Answer, Inspection, Method, Result, Stage
from coursework.topics.shared.beams.answers import details, extreme_answers, extremes_as_json, section_answers
from coursework.topics.shared.beams.names import PER_BASE

BOOK = Method("superposition")
CHECK = Method("finite-beam")
_CAUSES = {
    "sleeper_alpha": "wrong-alpha",
    "stiffness": "wrong-stiffness",
    "alpha": "wrong-alpha",
    "end": "wrong-unknowns",
    "sums": "",
    "worst": "wrong-position",
    "pressure": "",
    "sleeper": "",
}
"""The steps of the work in their order, each with the name of a mistake that is carried on from it."""
STAGES = tuple(Stage(Message(f"long-beam.stage.{name}"), cause) for name, cause in _CAUSES.items())
_STAGE = {name: number for number, name in enumerate(_CAUSES)}


def _answer(name: str, value: float, unit: str, symbol: str, stage: str, peak: float = 0.0) -> Answer:
    meaning = Message(f"long-beam.meaning.{name}")
    return Answer(name, value, unit, max(peak, abs(value)), symbol, meaning, name, _STAGE[stage])


def response_of(sleeper: Sleeper, method: Method = BOOK) -> Response:
    return as_whole_beam(sleeper) if method == CHECK else by_symmetry(sleeper)


def beam_of(problem: Problem, method: Method = BOOK) -> LongBeam:
    """A rail has its first axle at x = 0."""
    if isinstance(problem, Loaded):
        return problem.beam
    bed = problem.bed
    k0 = response_of(bed, method).stiffness / bed.spacing if isinstance(bed, Sleeper) else bed
    return LongBeam(problem.EI, k0, loads=problem.train)


def solve(problem: Problem, method: Method) -> Result:
    beam = beam_of(problem, method)
    sections = problem.sections if isinstance(problem, Loaded) else beam.places
    solved = (made_long if method == CHECK else by_superposition)(beam, sections)
    if isinstance(problem, Rail):
        answers = list(_rail_answers(problem, beam, solved, method))
    else:
        answers = list(_loaded_answers(problem, solved, method))
    found = details(solved.solution, solved.window.inside(sections))
    for section, x in zip(cast(list[dict[str, object]], found["sections"]), sections, strict=True):
        section["x"] = x
    found["extremes"] = extremes_as_json(solved.extremes)
    extremes = solved.extremes
    last = max(answer.stage for answer in answers)
    taken = [answer.name for answer in answers]
    wave = math.tau / beam.alpha
    more = partial(extreme_answers, extremes, wave, last, taken)
    return Result(tuple(answers), {"foundation": beam.k0, **found}, more)


def estimate(problem: Problem, method: Method) -> Mapping[str, float]:
    if method == CHECK:
        return {answer.name: answer.value for answer in solve(problem, method).answers}
    beam = beam_of(problem)
    if isinstance(problem, Rail):
        return {answer.name: answer.value for answer in _rail_answers(problem, beam, by_superposition(beam), method)}
    sums = superpose(beam)
    found = {"alpha": beam.alpha}
    if beam.left != "infinite":
        found["Pk"], found["Mk"] = Superposition(beam).compensation()
    for number, x in enumerate(problem.sections):
        for name, per_base, left, right in zip(QUANTITIES, PER_BASE, sums.at(x, False), sums.at(x), strict=True):
            found |= {f"{name}{number}": right * per_base, f"{name}{number}L": left, f"{name}{number}R": right}
    return found


def _loaded_answers(problem: Loaded, solved: LongSolution, method: Method) -> Iterator[Answer]:
    beam = problem.beam
    solution = solved.solution
    yield _answer("alpha", beam.alpha, "1/m", "α", "alpha")
    if beam.left != "infinite" and load_causes(beam):
        force, couple = _compensation(beam, solved) if method == CHECK else Superposition(beam).compensation()
        yield _answer("Pk", solution.tidy(3, force), "kN", "P_k", "end", solution.sizes[3])
        yield _answer("Mk", solution.tidy(2, couple), "kN*m", "M_k", "end", solution.sizes[2])
    for answer in section_answers(solution, solved.window.inside(problem.sections), 0):
        yield replace(answer, stage=_STAGE["sums"])


def _compensation(beam: LongBeam, solved: LongSolution) -> tuple[float, float]:
    """From two finite beams: what the end changes in Q and M at x = 0."""
    inner = {cause.source for cause in load_causes(beam)}
    endless = made_long(replace(beam, left="infinite", loads=tuple(beam.loads[i] for i in sorted(inner))), [0.0])
    free = endless.solution.at(endless.window.inside([0.0])[0])
    held = solved.solution.at(0.0)
    return free.Q[1] - held.Q[1], held.M[1] - free.M[1]


def _rail_answers(rail: Rail, beam: LongBeam, solved: LongSolution, method: Method) -> Iterator[Answer]:
    bed = rail.bed
    f, _, M, _ = solved.extremes.values()
    if isinstance(bed, Sleeper):
        response = response_of(bed, method)
        yield _answer("alpha1", bed.alpha, "1/m", "α_1", "sleeper_alpha")
        yield _answer("D", response.stiffness, "kN/m", "D", "stiffness")
    yield _answer("alpha", beam.alpha, "1/m", "α", "alpha")
    asked = solved.window.inside(beam.places) if 1 < len(rail.train) <= MAX_ASKED else []
    for name, quantity, per_base, unit, peak in (("f", 0, 1000, "mm", f.peak), ("M", 2, 1, "kN*m", M.peak)):
        for number, x in enumerate(asked, 1):
            value = solved.solution.at(x).side(True)[quantity]
            meaning = Message(f"long-beam.meaning.{name}", n=number)
            value = value * per_base
            scale = peak * per_base
            yield Answer(f"{name}{number}", value, unit, scale, f"{name}_{number}", meaning, name, _STAGE["sums"])
    yield replace(_answer("f_max", 1000 * f.max.value, "mm", "f_{max}", "worst"), group="f")
    yield replace(_answer("M_max", M.max.value, "kN*m", "M_{max}", "worst"), group="M")
    yield replace(_answer("M_min", M.min.value, "kN*m", "M_{min}", "worst", M.peak), group="M")
    if rail.W:
        yield _answer("sigma", M.max.value / rail.W / 1000, "MPa", "σ", "pressure")
    if isinstance(bed, Sleeper):
        force = response.stiffness * f.max.value
        peak = force * max(abs(response.under_rail), abs(response.middle))
        yield _answer("R_max", force, "kN", "R_{max}", "pressure")
        yield _answer("Ms", force * response.under_rail, "kN*m", "M_s", "sleeper", peak)
        yield replace(_answer("Mc", force * response.middle, "kN*m", "M_c", "sleeper", peak), group="Ms")
        yield _answer("p", bed.ballast * f.max.value, "kPa", "p", "sleeper")


def influence_section(problem: Loaded, solved: LongSolution) -> float:
    """Unless the file names one, the inner section with the largest moment."""
    if problem.influence is not None:
        return problem.influence
    moments = [max(map(abs, solved.solution.at(x).M)) for x in solved.window.inside(problem.sections)]
    ranked = zip(problem.sections, moments, strict=True)
    return max(ranked, key=lambda pair: (problem.beam.left == "infinite" or pair[0] > 0, pair[1]))[0]


def inspect(problem: Problem) -> Inspection:
    beam = beam_of(problem)
    return Inspection(figures=(("α", beam.alpha), ("αΔx", beam.alpha * (beam.places[-1] - beam.places[0]))))
