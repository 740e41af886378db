"""The beam as two plane bendings, by either method.

The first plane takes the loads' parts along −v, "down", and gives M_u and f_v. The second takes those along +u, and gives
M_v and f_u. A positive moment stretches the side that its plane's loads point to.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.hand_method import F0, MOMENT
from coursework.mechanics.beams.model import Beam, Distributed, Load
from coursework.mechanics.sections import two_planes
from coursework.mechanics.sections.equilibrium import Mesh
from coursework.mechanics.sections.model import XY, CrossSection, rotated, tidy
from coursework.mechanics.sections.properties import Properties, properties
from coursework.mechanics.sections.stresses import Stress, stress_of
from coursework.mechanics.sections.two_planes import Place
from coursework.mechanics.simple_beams import mohr, statics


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


def scaled(load: Load, change: Callable[[float], float]) -> Load:
    if isinstance(load, Distributed):
        return replace(load, q_start=change(load.q_start), q_end=change(load.q_end))
    return replace(load, value=change(load.value))


def shares(angle: float, alpha: float) -> XY:
    """The parts of a unit load that fall in the two planes. Its angle is in degrees, and `alpha` in radians."""
    cos, sin = rotated((1.0, 0.0), math.radians(angle) - alpha)
    return tidy(cos, 1), tidy(sin, 1)


def plane_beams(beam: Beam, angles: Sequence[float], alpha: float, rigidities: XY) -> list[Beam]:
    parts = [shares(angle, alpha) for angle in angles]
    return [
        replace(
            beam, EI=EI, loads=[scaled(load, part[i].__mul__) for load, part in zip(beam.loads, parts, strict=True)]
        )
        for i, EI in enumerate(rigidities)
    ]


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
    mesh, solver = Mesh(section), initial_parameters.solve if statics.redundants(beam) else mohr.solve
    planes, found = [solver(plane) for plane in plane_beams(beam, angles, 0.0, (1.0, 1.0))], mesh.properties()
    slopes = [mesh.stress(0.0, unit).slope for unit in ((0.0, -1.0), (1.0, 0.0))]
    dangerous = []
    for place in two_planes.dangerous_places(planes, section.outline, mesh.centre, slopes):
        down, across = two_planes.values_at(planes, MOMENT, place)
        dangerous.append(Dangerous(place, rotated((down, across), -found.alpha), mesh.stress(0.0, (across, -down))))
    x = two_planes.most_deflected(planes, slopes)
    down, across = two_planes.values_at(planes, F0, Place(x, True))
    z, y = mesh.stress(0.0, (across / E, -down / E)).slope
    return ObliqueAnalysis(found, dangerous, x, rotated((-y, z), -found.alpha))
