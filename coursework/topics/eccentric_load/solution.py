"""The exact answers, by either method."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from coursework.common.errors import Message
from coursework.common.notation import math as italic
from coursework.mechanics.sections.equilibrium import Mesh
from coursework.mechanics.sections.model import XY, Circle, CrossSection, minus, rotated, tidy
from coursework.mechanics.sections.properties import Properties, properties
from coursework.mechanics.sections.stresses import Stress, kern_point, stress_of, tangents
from coursework.topics.eccentric_load.problem import EccentricProblem
from coursework.topics.protocol import Answer, Inspection, Method, Result, Stage
from coursework.topics.shared.sections import solution as shared
from coursework.topics.shared.sections.points import CM
from coursework.topics.shared.sections.solution import ACTIONS, RESULTS, STRESSES, point_names, question

STAGES = (
    *shared.SECTION_STAGES,
    Stage(Message("eccentric-load.stage.force"), "wrong-eccentricity"),
    Stage(Message("eccentric-load.stage.stresses")),
    Stage(Message("eccentric-load.stage.allowable")),
)
ASKED_TANGENTS = 3
"""Kern points are asked for among the first so many."""
ROUND_POINTS = 72
"""How many points stand for the kern of a round section."""


def eccentricity(problem: EccentricProblem, found: Properties) -> XY:
    """A force within rounding dust of an axis stands on it."""
    u, v = found.principal(problem.at)
    return tidy(u, problem.section.size), tidy(v, problem.section.size)


def exact_stress(problem: EccentricProblem) -> Stress:
    u, v = eccentricity(problem, exact := properties(problem.section))
    return stress_of(exact, problem.force, (problem.force * u, problem.force * v))


def place_in_kern(problem: EccentricProblem) -> str:
    least, greatest = exact_stress(problem).extremes(problem.section.outline)
    return "outside" if least < 0 < greatest else "inside" if least and greatest else "edge"


def kern_is_round(section: CrossSection) -> bool:
    exact = properties(section)
    outline = section.outline
    centred = isinstance(outline, Circle) and not tidy(math.dist(outline.centre, exact.centre), section.size)
    return centred and not tidy(exact.Iu - exact.Iv, exact.Iu)


def _kern_questions(section: CrossSection, values: Mapping[str, float]) -> list[Answer]:
    """Of the hull's first two sides; for a round outline, of the tangents across the two axes."""
    if kern_is_round(section):
        return [question("r_K", "r_K", "cm", values["r_K"], STRESSES, Message("eccentric-load.meaning.r_K"))]
    found = []
    touching = tangents(section.outline)
    for number in (1, 3) if isinstance(section.outline, Circle) else (1, 2):
        start, _, end = touching[number - 1]
        side = "–".join(point_names(section, [start, end])) if end else italic("uv"[number > 1])
        peak = math.hypot(values[f"u_K{number}"], values[f"v_K{number}"])
        for axis in "uv":
            name = f"{axis}_K{number}"
            kind = "side" if end else "tangent"
            meaning = Message(f"eccentric-load.meaning.{kind}", axis=italic(axis), side=side)
            if abs(values[name]) > 0.01 * peak:
                found.append(question(name, f"{axis}_{{K{number}}}", "cm", peak, STRESSES, meaning, "K"))
    return found


def _questions(problem: EccentricProblem) -> list[Answer]:
    """An axis that the neutral line does not cross has no intercept."""
    values = estimate(problem, Method())
    axes = [axis for axis in "uv" if values[f"{axis}_P"]]
    arm = math.hypot(values["u_P"], values["v_P"])

    def asked(name: str, peak: float, stage: int, group: str) -> Answer:
        return question(name, name, "cm", peak, stage, Message(f"eccentric-load.meaning.{name}"), group)

    allowable = question("P_allow", "[P]", "kN", values["P_allow"], RESULTS, Message("eccentric-load.meaning.P_allow"))
    return [
        *shared.section_questions(problem.section),
        *(asked(f"{axis}_P", arm, ACTIONS, "P") for axis in axes),
        *(asked(f"a_{axis}", abs(values[f"a_{axis}"]), STRESSES, "a") for axis in axes),
        *shared.stress_questions(values),
        *_kern_questions(problem.section, values),
        *([replace(allowable, unsigned=True)] if values["P_allow"] else []),
    ]


def _values(problem: EccentricProblem, found: Properties, stress: Stress, kern: Sequence[XY]) -> dict[str, float]:
    """`kern` has the (u, v) of its first points. `r_K` is asked for where it is a circle."""
    extremes = stress.extremes(problem.section.outline)
    values = shared.section_values(problem.section, found) | shared.stress_values(extremes)
    for axis, arm, slope in zip("uv", eccentricity(problem, found), rotated(stress.slope, -found.alpha), strict=True):
        values |= {f"{axis}_P": arm * CM, f"a_{axis}": -stress.mean / slope * CM if arm and slope else 0.0}
    for number, (u, v) in enumerate(kern, 1):
        values |= {f"u_K{number}": u * CM, f"v_K{number}": v * CM}
    usage = problem.limits.usage(*extremes)
    return values | {"r_K": math.hypot(*kern[0]) * CM, "P_allow": abs(problem.force) / usage if usage else 0.0}


def estimate(problem: EccentricProblem, method: Method) -> dict[str, float]:
    exact = properties(problem.section)
    asked = tangents(problem.section.outline, exact.alpha)[:ASKED_TANGENTS]
    return _values(problem, exact, exact_stress(problem), [kern_point(exact, tangent) for tangent in asked])


def _by_equilibrium(problem: EccentricProblem) -> tuple[dict[str, float], Properties, Stress, list[XY]]:
    outline = problem.section.outline
    mesh = Mesh(problem.section)
    found = mesh.properties()
    z, y = minus(problem.at, mesh.centre)
    stress = mesh.stress(problem.force, (problem.force * z, problem.force * y))
    asked = [found.principal(mesh.kern_point(tangent)) for tangent in tangents(outline, found.alpha)[:ASKED_TANGENTS]]
    kern = [mesh.kern_point(tangent) for tangent in tangents(outline, found.alpha, ROUND_POINTS)]
    return _values(problem, found, stress, asked), found, stress, kern


def kern_outline(section: CrossSection) -> list[XY]:
    """In the axes z and y."""
    exact = properties(section)
    return [exact.point(kern_point(exact, tangent)) for tangent in tangents(section.outline, exact.alpha, ROUND_POINTS)]


def solve(problem: EccentricProblem, method: Method) -> Result:
    section = problem.section
    if method.name == "equilibrium":
        values, found, stress, kern = _by_equilibrium(problem)
    else:
        values = estimate(problem, method)
        found = properties(section)
        stress = exact_stress(problem)
        kern = kern_outline(section)
    least, greatest = (shared.in_file_axes(section, point) for point in stress.dangerous_points(section.outline))
    more = {"points": {"min": least, "max": greatest}, "kern": [shared.in_file_axes(section, point) for point in kern]}
    details = shared.details(section, found, values, problem.limits) | more
    return Result(shared.answered(_questions(problem), values), details)


def inspect(problem: EccentricProblem) -> Inspection:
    values = estimate(problem, Method())
    odd = {"in-kern": place_in_kern(problem) != "outside", "on-axis": not values["u_P"] or not values["v_P"]}
    return shared.inspection(values, problem.limits, [Message(f"eccentric-load.flag.{key}") for key in odd if odd[key]])
