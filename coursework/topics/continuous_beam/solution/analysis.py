"""A problem solved by one of the methods, and the quantities that the sheet asks about."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.model import Distributed, Point
from coursework.mechanics.beams.solution import ZERO_DIAGRAM
from coursework.mechanics.continuous import envelopes, foci, moment_equations, stiffness
from coursework.mechanics.continuous.cubics import Lines
from coursework.mechanics.continuous.envelopes import Moving, Station, envelope, greatest_moment
from coursework.mechanics.continuous.forces import Forces
from coursework.mechanics.continuous.influence import Influence
from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.topics.continuous_beam.problem import ContinuousProblem

KINDS = ("M", "R", "Mc")
"""The moment at a support, its reaction, and the moment in the middle of a span."""
TENTHS = 10


class Quantity(NamedTuple):
    kind: str
    place: int
    """The node, or for "Mc" the span from 0."""

    @property
    def number(self) -> int:
        return self.place + (self.kind == "Mc")

    @property
    def name(self) -> str:
        return f"{self.kind}{self.number}"

    @property
    def unit(self) -> str:
        return "kN" if self.kind == "R" else "kN*m"

    @property
    def sign(self) -> str:
        return "" if self.kind == "R" else "moment"

    def symbol(self, bound: str = "") -> str:
        return f"{self.kind[0]}_{{{self.kind[1:]}{self.number}{f',{bound}' if bound else ''}}}"

    def x(self, beam: ContinuousBeam) -> float:
        return beam.middle(self.place) if self.kind == "Mc" else beam.nodes[self.place]

    def line(self, beam: ContinuousBeam) -> Lines:
        influence = influence_of(beam)
        if self.kind == "Mc":
            return influence.at_sections([self.place], beam.spans[self.place].length / 2, False)
        return (influence.of_moments if self.kind == "M" else influence.of_reactions)([self.place])


def quantities(beam: ContinuousBeam) -> list[Quantity]:
    places = (beam.bent, beam.supported, beam.bays)
    return [Quantity(kind, place) for kind, some in zip(KINDS, places, strict=True) for place in some]


def values_of(forces: Forces) -> dict[Quantity, float]:
    found = dict(zip(KINDS, (forces.moments, forces.reactions, forces.middles), strict=True))
    return {quantity: found[quantity.kind][quantity.place] for quantity in quantities(forces.beam)}


def unloaded(beam: ContinuousBeam) -> ContinuousBeam:
    return replace(beam, loads=(), seats=tuple(seat._replace(settlement=0.0) for seat in beam.seats))


def forces_of(beam: ContinuousBeam, method: str = "") -> Forces:
    return _forces(beam, method or "three-moments")


@lru_cache(maxsize=32)
def _forces(beam: ContinuousBeam, method: str) -> Forces:
    if method == "stiffness":
        return Forces(beam, stiffness.support_forces(beam)[0])
    return Forces(beam, (foci if method == "foci" else moment_equations).support_moments(beam))


def loaded(beam: ContinuousBeam, q: float, start: float, end: float) -> Forces:
    """Under one uniform load, and nothing else."""
    return forces_of(replace(unloaded(beam), loads=(Distributed(q, q, start, end),)))


@lru_cache(maxsize=2)
def influence_of(beam: ContinuousBeam) -> Influence:
    return Influence(beam)


def moving_of(problem: ContinuousProblem) -> Moving:
    return Moving(problem.live, problem.train)


def envelope_of(problem: ContinuousProblem, stations: Sequence[Station], method: str = "") -> Array:
    return envelope(forces_of(problem.beam, method), moving_of(problem), influence_of(problem.beam), stations)


def top_of(problem: ContinuousProblem, span: int, method: str = "") -> Point:
    """The peak of the envelope of M, which its samples miss."""
    return greatest_moment(forces_of(problem.beam, method), moving_of(problem), influence_of(problem.beam), span)


@lru_cache(maxsize=32)
def moving_effects(beam: ContinuousBeam, moving: Moving, stepped: bool, chords: int) -> dict[Quantity, list[float]]:
    """The least and the greatest that the moving loads add to each quantity. `stepped` is the check's way."""
    if stepped:
        effects = stiffness.key_effects(beam, moving)
    else:
        effects = envelopes.key_effects(beam, moving, Influence(beam, chords) if chords else influence_of(beam))
    found = {kind: part.T.tolist() for kind, part in zip(KINDS, effects, strict=True)}
    return {quantity: found[quantity.kind][quantity.place] for quantity in quantities(beam)}


def base_rigidity(beam: ContinuousBeam) -> float:
    """EI₀, to which the spans are reduced."""
    return min(beam.spans[j].EI for j in beam.bays or [0])


def station_at(beam: ContinuousBeam, x: float) -> Station:
    """A section on a support is taken just to its right."""
    span = min(max(bisect_right(beam.nodes, x + beam.outline.slack) - 1, 0), len(beam.spans) - 1)
    return Station(span, min(max(x - beam.nodes[span], 0.0), beam.spans[span].length))


def studied(problem: ContinuousProblem) -> list[float]:
    """The sections whose influence lines are given: the file's, or under a moving load the middle of the first span."""
    beam = problem.beam
    return list(problem.sections) or ([beam.middle(beam.bays[0] if beam.bays else 0)] if problem.moves else [])


def with_sections(problem: ContinuousProblem, stations: Sequence[Station]) -> list[Station]:
    """These stations in order, and the file's sections that are not among them."""
    found = list(stations)
    slack = problem.beam.outline.slack
    for section in (station_at(problem.beam, x) for x in problem.sections):
        if not any(span == section.span and abs(x - section.x) <= slack for span, x, _ in found):
            found.append(section)
    return sorted(found)


def peaks(forces: Forces) -> dict[str, float]:
    """Of M, Q and R; 0 where the whole diagram is rounding dust, as when all the supports sink together."""
    beam = forces.beam
    found = {name: extremes.peak for name, extremes in zip("MQ", forces.extremes, strict=True)}
    found["R"] = max(map(abs, forces.reactions))
    sinking = max(abs(seat.settlement) for seat in beam.seats) * min(s.EI / s.length**3 for s in beam.spans)
    shortest = min(span.length for span in beam.spans)
    noise = 1e-11 * max(sinking, found["R"], found["M"] / beam.nodes[-1])
    return {name: peak if peak > noise * (shortest if name == "M" else 1) else 0.0 for name, peak in found.items()}


def sizes(beam: ContinuousBeam, found: dict[str, float]) -> dict[str, float]:
    """The peaks of M and R, for tolerances: one that is zero takes a size from the other."""
    length = max(span.length for span in beam.spans)
    return {
        "M": found["M"] or ZERO_DIAGRAM * found["R"] * length,
        "R": found["R"] or ZERO_DIAGRAM * found["M"] / length,
    }


def tidy(value: float, peak: float) -> float:
    return float(value) if abs(value) > 1e-11 * peak > 0 else 0.0
