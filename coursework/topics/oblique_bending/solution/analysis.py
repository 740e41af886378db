"""The beam as two plane bendings, by either method.

The first plane takes the loads' parts along −v, "down", and gives M_u and f_v. The second takes
those along +u, and gives M_v and f_u. A positive moment stretches the side that its plane's loads
point to.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from operator import mul
from typing import NamedTuple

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


class Role(NamedTuple):
    """What makes a section dangerous."""

    name: str
    """What the wording calls it."""
    suffix: str
    """What ends the names of the answers about it."""
    ends: tuple[str, ...]
    """Which of the beam's extreme stresses, `min` and `max`, are in it."""


_ONLY = Role("only", "", ("min", "max"))
_TENSION = Role("tension", "", ("max",))
_COMPRESSION = Role("compression", "2", ("min",))


class Dangerous(NamedTuple):
    """A section with the greatest tension, the greatest compression, or both."""

    role: Role
    place: Place
    moments: XY
    """M_u and M_v, in kN·m."""
    stress: Stress


class ObliqueAnalysis(NamedTuple):
    section: Properties
    dangerous: list[Dangerous]
    """The section of the greatest tension; then that of the greatest compression, if it is another."""
    x: float
    """The place of the greatest total deflection."""
    deflections: XY
    """f_v and f_u there, in m."""

    @property
    def most_stretched(self) -> Dangerous:
        return self.dangerous[0]

    @property
    def most_compressed(self) -> Dangerous:
        return self.dangerous[-1]

    @property
    def is_bent(self) -> bool:
        return any(self.most_stretched.moments)

    def extremes(self, outline: Contour) -> XY:
        """Return the least and the greatest stress over the whole beam, in kPa."""
        least, _ = self.most_compressed.stress.extremes(outline)
        _, greatest = self.most_stretched.stress.extremes(outline)
        return least, greatest


def scaled(load: Load, change: Callable[[float], float]) -> Load:
    """Return the load with each of its sizes changed."""
    if isinstance(load, Distributed):
        return replace(load, q_start=change(load.q_start), q_end=change(load.q_end))
    return replace(load, value=change(load.value))


def shares(angle: float, alpha: float) -> XY:
    """Return the parts of a unit load that fall in the two planes.

    The load's angle is in degrees, and the turn `alpha` of the axes is in radians.
    """
    cos, sin = rotated((1.0, 0.0), math.radians(angle) - alpha)
    return tidy(cos, 1), tidy(sin, 1)


def plane_beams(beam: Beam, angles: Sequence[float], alpha: float, rigidities: XY) -> list[Beam]:
    """Return the beam in each of two planes that are turned by `alpha`, under the loads' parts there."""
    beams = []
    for plane, EI in enumerate(rigidities):
        loads = []
        for load, angle in zip(beam.loads, angles, strict=True):
            share = shares(angle, alpha)[plane]
            loads.append(scaled(load, partial(mul, share)))
        beams.append(replace(beam, EI=EI, loads=loads))
    return beams


def bending_stress(section: Properties, moments: XY) -> Stress:
    """Return the plane of stress σ = M_v·u/I_v − M_u·v/I_u."""
    Mu, Mv = moments
    return stress_of(section, 0.0, (Mv, -Mu))


def _with_roles(places: Sequence[Place]) -> list[tuple[Role, Place]]:
    if len(places) == 1:
        return [(_ONLY, places[0])]
    stretched, compressed = places
    return [(_TENSION, stretched), (_COMPRESSION, compressed)]


@lru_cache(maxsize=2048)
def by_principal_axes(section: CrossSection, beam: Beam, angles: tuple[float, ...], E: float) -> ObliqueAnalysis:
    """Solve the beam in the two principal planes, by initial parameters."""
    exact = properties(section)
    beams = plane_beams(beam, angles, exact.alpha, (E * exact.Iu, E * exact.Iv))
    planes = [initial_parameters.solve(plane) for plane in beams]
    unit_in_each_plane = ((1.0, 0.0), (0.0, 1.0))
    slopes = [bending_stress(exact, moments).slope for moments in unit_in_each_plane]

    places = two_planes.dangerous_places(planes, section.outline, exact.centre, slopes)
    dangerous = []
    for role, place in _with_roles(places):
        moments = two_planes.values_at(planes, MOMENT, place)
        dangerous.append(Dangerous(role, place, moments, bending_stress(exact, moments)))

    x = two_planes.most_deflected(planes, unit_in_each_plane)
    return ObliqueAnalysis(exact, dangerous, x, two_planes.values_at(planes, F0, Place(x, right=True)))


def by_equilibrium(section: CrossSection, beam: Beam, angles: tuple[float, ...], E: float) -> ObliqueAnalysis:
    """Solve the beam in the vertical and the horizontal plane, with EI = 1.

    Rigid supports hold both planes alike, so the moments do not depend on the section. Only the
    results are turned into the principal axes, to be compared.
    """
    mesh = Mesh(section)
    solver = initial_parameters.solve if statics.redundants(beam) else mohr.solve
    planes = [solver(plane) for plane in plane_beams(beam, angles, alpha=0.0, rigidities=(1.0, 1.0))]
    geometry = mesh.properties()
    # These are the slopes of the stress under a unit moment in each plane.
    slopes = [mesh.stress(0.0, (0.0, -1.0)).slope, mesh.stress(0.0, (1.0, 0.0)).slope]

    places = two_planes.dangerous_places(planes, section.outline, mesh.centre, slopes)
    dangerous = []
    for role, place in _with_roles(places):
        M_down, M_across = two_planes.values_at(planes, MOMENT, place)
        moments = rotated((M_down, M_across), -geometry.alpha)
        dangerous.append(Dangerous(role, place, moments, mesh.stress(0.0, (M_across, -M_down))))

    # The slope of the stresses over E is the curvature. So what turns moments into that slope also
    # turns the deflections for EI = 1 into the true ones.
    x = two_planes.most_deflected(planes, slopes)
    down, across = two_planes.values_at(planes, F0, Place(x, right=True))
    z, y = mesh.stress(0.0, (across / E, -down / E)).slope
    return ObliqueAnalysis(geometry, dangerous, x, rotated((-y, z), -geometry.alpha))


def analysis_of(problem: ObliqueProblem) -> ObliqueAnalysis:
    """Return the analysis by the book's method."""
    return by_principal_axes(problem.section, problem.beam, problem.angles, problem.E)


def neutral_angle(slope: XY) -> float:
    """Return the angle from the u axis to the neutral line, in (−90°, 90°].

    The plane of stress has this slope along u and v.
    """
    along_u, along_v = slope
    if not tidy(along_v, abs(along_u)):
        return 90.0
    return math.degrees(math.atan(-along_u / along_v))


def direction(deflections: XY, alpha: float) -> float:
    """Return the angle ψ of the total deflection, in (−180°, 180°], measured like a load's."""
    down, across = rotated(deflections, alpha)
    return math.degrees(math.atan2(tidy(across, abs(down)), down))
