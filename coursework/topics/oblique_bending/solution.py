"""The exact answers: the beam as two plane bendings, by either method.

The first plane takes the loads' parts along −v, "down", and gives M_u and f_v. The second takes those along +u, and gives
M_v and f_u. A positive moment stretches the side that its plane's loads point to.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.hand_method import F0, MOMENT
from coursework.mechanics.beams.model import Beam, Distributed, Load
from coursework.mechanics.sections import two_planes
from coursework.mechanics.sections.equilibrium import Mesh
from coursework.mechanics.sections.model import XY, Contour, CrossSection, rotated, tidy
from coursework.mechanics.sections.properties import Properties, properties
from coursework.mechanics.sections.stresses import Stress, stress_of
from coursework.mechanics.sections.two_planes import Place
from coursework.mechanics.simple_beams import mohr, statics
from coursework.topics.oblique_bending.problem import ObliqueProblem
from coursework.topics.protocol import Answer, Inspection, Method, Result, Stage
from coursework.topics.shared.beams.idle import has_idle_load
from coursework.topics.shared.sections import solution as shared
from coursework.topics.shared.sections.solution import ACTIONS, RESULTS, STRESSES, question

STAGES = (
    *shared.SECTION_STAGES,
    Stage(Message("oblique-bending.stage.planes"), "wrong-components"),
    Stage(Message("oblique-bending.stage.stresses")),
    Stage(Message("oblique-bending.stage.allowable")),
)
MM = 1000.0
SUFFIXES = ("", "2")
"""Of the answers about the first dangerous section and the second."""


class Dangerous(NamedTuple):
    place: Place
    moments: XY
    """M_u and M_v."""
    stress: Stress


class ObliqueAnalysis(NamedTuple):
    section: Properties
    dangerous: list[Dangerous]
    """The section of the greatest tension; then that of the greatest compression, if it is another."""
    x: float
    """Of the greatest total deflection."""
    deflections: XY
    """f_v and f_u there."""

    def extremes(self, outline: Contour) -> XY:
        return self.dangerous[-1].stress.extremes(outline)[0], self.dangerous[0].stress.extremes(outline)[1]


def scaled(load: Load, change: Callable[[float], float]) -> Load:
    if isinstance(load, Distributed):
        return replace(load, q_start=change(load.q_start), q_end=change(load.q_end))
    return replace(load, value=change(load.value))


def shares(angle: float, alpha: float) -> XY:
    """The parts of a unit load that fall in the two planes. Its angle is in degrees, and `alpha` in radians."""
    cos, sin = rotated((1.0, 0.0), math.radians(angle) - alpha)
    return tidy(cos, 1), tidy(sin, 1)


def plane_beams(beam: Beam, angles: Sequence[float], alpha: float, rigidities: XY) -> list[Beam]:
    parts = [(load, shares(angle, alpha)) for load, angle in zip(beam.loads, angles, strict=True)]
    loads = ([scaled(load, part[i].__mul__) for load, part in parts] for i in (0, 1))
    return [replace(beam, EI=EI, loads=own) for EI, own in zip(rigidities, loads, strict=True)]


def bending_stress(section: Properties, moments: XY) -> Stress:
    return stress_of(section, 0.0, (moments[1], -moments[0]))


@lru_cache(maxsize=2048)
def by_principal_axes(section: CrossSection, beam: Beam, angles: tuple[float, ...], E: float) -> ObliqueAnalysis:
    exact = properties(section)
    planes = [initial_parameters.solve(b) for b in plane_beams(beam, angles, exact.alpha, (E * exact.Iu, E * exact.Iv))]
    slopes = [bending_stress(exact, unit).slope for unit in ((1.0, 0.0), (0.0, 1.0))]
    places = two_planes.dangerous_places(planes, section.outline, exact.centre, slopes)
    moments = [two_planes.values_at(planes, MOMENT, place) for place in places]
    x = two_planes.most_deflected(planes, ((1.0, 0.0), (0.0, 1.0)))
    dangerous = [Dangerous(place, M, bending_stress(exact, M)) for place, M in zip(places, moments, strict=True)]
    return ObliqueAnalysis(exact, dangerous, x, two_planes.values_at(planes, F0, Place(x, True)))


def by_equilibrium(section: CrossSection, beam: Beam, angles: tuple[float, ...], E: float) -> ObliqueAnalysis:
    """In the vertical and the horizontal plane, with EI = 1. The slope of the stresses over E is the curvature.

    Rigid supports hold both planes alike, so the moments do not depend on the section. Only the results are turned
    into the principal axes, to be compared.
    """
    mesh = Mesh(section)
    solver = initial_parameters.solve if statics.redundants(beam) else mohr.solve
    planes = [solver(plane) for plane in plane_beams(beam, angles, 0.0, (1.0, 1.0))]
    found = mesh.properties()
    slopes = [mesh.stress(0.0, unit).slope for unit in ((0.0, -1.0), (1.0, 0.0))]
    dangerous = []
    for place in two_planes.dangerous_places(planes, section.outline, mesh.centre, slopes):
        down, across = two_planes.values_at(planes, MOMENT, place)
        dangerous.append(Dangerous(place, rotated((down, across), -found.alpha), mesh.stress(0.0, (across, -down))))
    x = two_planes.most_deflected(planes, slopes)
    down, across = two_planes.values_at(planes, F0, Place(x, True))
    z, y = mesh.stress(0.0, (across / E, -down / E)).slope
    return ObliqueAnalysis(found, dangerous, x, rotated((-y, z), -found.alpha))


def analysis_of(problem: ObliqueProblem) -> ObliqueAnalysis:
    return by_principal_axes(problem.section, problem.beam, problem.angles, problem.E)


def neutral_angle(slope: XY) -> float:
    """Of the neutral line from the u axis, in (−90°, 90°], for a plane of stress with this slope along u and v."""
    return math.degrees(math.atan(-slope[0] / slope[1])) if tidy(slope[1], abs(slope[0])) else 90.0


def direction(deflections: XY, alpha: float) -> float:
    """In (−180°, 180°], measured like a load's angle."""
    down, across = rotated(deflections, alpha)
    return math.degrees(math.atan2(tidy(across, abs(down)), down))


def _questions(problem: ObliqueProblem) -> list[Answer]:
    """Where the bending is plane after all, the parts that are zero are not asked, nor the angles that follow."""
    values = estimate(problem, Method())
    count = len(analysis_of(problem).dangerous)

    def asked(name: str, symbol: str, unit: str, peak: float, stage: int, group: str = "", where: str = "") -> Answer:
        place = Message(f"oblique-bending.meaning.{where}") if where else ""
        meaning = Message(f"oblique-bending.meaning.{name.removesuffix('2')}", place=place)
        return question(name, symbol, unit, peak, stage, meaning, group)

    found = shared.section_questions(problem.section)
    for suffix, where in zip(SUFFIXES, ("tension", "compression") if count > 1 else ("only",), strict=False):
        moments = {axis: values[f"M_{axis}{suffix}"] for axis in "uv" if values[f"M_{axis}{suffix}"]}
        peak = math.hypot(*moments.values())
        for axis in moments:
            found.append(asked(f"M_{axis}{suffix}", f"M_{{{axis}{suffix}}}", "kN*m", peak, ACTIONS, f"M_{axis}", where))
        if len(moments) == 2:
            found.append(asked(f"beta{suffix}", "β_2" if suffix else "β", "deg", 90.0, STRESSES, "beta", where))
    found += shared.stress_questions(values)
    if values["n_allow"]:
        found.append(asked("n_allow", "[n]", "", values["n_allow"], RESULTS))
    if not problem.elastic:
        return found
    parts = [name for name in ("f_v", "f_u") if values[name]]
    found += [asked(name, name, "mm", values["f"], ACTIONS) for name in parts]
    found.append(replace(asked("f", "f", "mm", values["f"], STRESSES), unsigned=True))
    if len(parts) == 2:
        found.append(asked("psi", "ψ", "deg", max(90.0, abs(values["psi"])), STRESSES))
    return found


def _values(problem: ObliqueProblem, analysis: ObliqueAnalysis) -> dict[str, float]:
    """Straight from the planes of stress and the displacement."""
    alpha = analysis.section.alpha
    outline = problem.section.outline
    values = shared.section_values(problem.section, analysis.section)
    for suffix, (_, (Mu, Mv), stress) in zip(SUFFIXES, analysis.dangerous, strict=False):
        beta = neutral_angle(rotated(stress.slope, -alpha))
        values |= {f"M_u{suffix}": Mu, f"M_v{suffix}": Mv, f"beta{suffix}": beta}
    extremes = analysis.extremes(outline)
    usage = problem.limits.usage(*extremes)
    fv, fu = analysis.deflections
    values |= shared.stress_values(extremes) | {"n_allow": 1 / usage if usage else 0.0}
    return values | {"f_v": fv * MM, "f_u": fu * MM, "f": math.hypot(fv, fu) * MM, "psi": direction((fv, fu), alpha)}


def estimate(problem: ObliqueProblem, method: Method) -> dict[str, float]:
    return _values(problem, analysis_of(problem))


def solve(problem: ObliqueProblem, method: Method) -> Result:
    section = problem.section
    analyse = by_equilibrium if method.name == "equilibrium" else by_principal_axes
    values = _values(problem, analysis := analyse(section, problem.beam, problem.angles, problem.E))
    points = {}
    for i, (end, found) in enumerate((("min", analysis.dangerous[-1]), ("max", analysis.dangerous[0]))):
        point = found.stress.dangerous_points(section.outline)[i]
        points[end] = {"x": found.place.x, "point": shared.in_file_axes(section, point)}
    down, across = rotated(analysis.deflections, analysis.section.alpha)
    more: dict[str, object] = {"points": points}
    if problem.elastic:
        more["deflection"] = {"x": analysis.x, "z": across, "y": -down}
    details = shared.details(section, analysis.section, values, problem.limits) | more
    return Result(shared.answered(_questions(problem), values), details)


def inspect(problem: ObliqueProblem) -> Inspection:
    values = estimate(problem, Method())
    odd = {
        "beams.flag.idle-load": has_idle_load(problem.beam),
        "oblique-bending.flag.plane": not values["M_u"] or not values["M_v"],
    }
    return shared.inspection(values, problem.limits, [Message(key) for key in odd if odd[key]])
