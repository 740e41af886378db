"""A problem solved by one of the methods: its forces, influence lines and envelopes."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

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
from coursework.topics.continuous_beam.solution.quantities import Quantity, quantities

TENTHS = 10
"""A table divides each span into so many parts."""
DUST = 1e-11
"""A value under this share of its diagram's peak is rounding, and counts as zero."""
LINE_DUST = 1e-10
"""The same share for an ordinate of an influence line."""


def forces_of(beam: ContinuousBeam, method: str = "") -> Forces:
    """Return the forces under the fixed loads and the settlements."""
    # The default is spelt out, so that it shares the cache's entry with its name.
    return _forces(beam, method or "three-moments")


@lru_cache(maxsize=32)
def _forces(beam: ContinuousBeam, method: str) -> Forces:
    if method == "stiffness":
        moments, _ = stiffness.support_forces(beam)
    elif method == "foci":
        moments = foci.support_moments(beam)
    else:
        moments = moment_equations.support_moments(beam)
    return Forces(beam, moments)


def values_of(forces: Forces) -> dict[Quantity, float]:
    """Return the value of each of the beam's quantities, in kN and m."""
    by_kind = {"M": forces.moments, "R": forces.reactions, "Mc": forces.middles}
    return {quantity: by_kind[quantity.kind][quantity.place] for quantity in quantities(forces.beam)}


def unloaded(beam: ContinuousBeam) -> ContinuousBeam:
    """Return the beam with no loads and no settlements."""
    seats = tuple(seat._replace(settlement=0.0) for seat in beam.seats)
    return replace(beam, loads=(), seats=seats)


def under_uniform_load(beam: ContinuousBeam, q: float, start: float, end: float) -> Forces:
    """Return the forces under one uniform load, and nothing else."""
    return forces_of(replace(unloaded(beam), loads=(Distributed(q, q, start, end),)))


@lru_cache(maxsize=2)
def influence_of(beam: ContinuousBeam) -> Influence:
    return Influence(beam)


def line_of(beam: ContinuousBeam, quantity: Quantity) -> Lines:
    """Return the quantity's influence line, as the only one of a set of lines."""
    influence = influence_of(beam)
    if quantity.kind == "M":
        return influence.of_moments([quantity.place])
    if quantity.kind == "R":
        return influence.of_reactions([quantity.place])
    middle = beam.spans[quantity.place].length / 2
    return influence.at_sections([quantity.place], middle, shear=False)


def moving_of(problem: ContinuousProblem) -> Moving:
    return Moving(problem.live, problem.train)


def envelope_of(problem: ContinuousProblem, stations: Sequence[Station], method: str = "") -> Array:
    """Return the envelopes, fixed loads included, by (least or greatest, M or Q, station)."""
    forces = forces_of(problem.beam, method)
    return envelope(forces, moving_of(problem), influence_of(problem.beam), stations)


def top_of(problem: ContinuousProblem, span: int, method: str = "") -> Point:
    """Return the peak of the envelope of M in a span, which its samples miss."""
    forces = forces_of(problem.beam, method)
    return greatest_moment(forces, moving_of(problem), influence_of(problem.beam), span)


@lru_cache(maxsize=32)
def moving_effects(beam: ContinuousBeam, moving: Moving, *, stepped: bool, chords: int) -> dict[Quantity, list[float]]:
    """Return the least and the greatest that the moving loads add to each quantity.

    `stepped` is the check's way, in which a unit force is stepped along the beam. Otherwise the
    influence lines are exact, or with `chords` straight between so many equal parts of a span.
    """
    if stepped:
        effects = stiffness.key_effects(beam, moving)
    elif chords:
        effects = envelopes.key_effects(beam, moving, Influence(beam, chords))
    else:
        effects = envelopes.key_effects(beam, moving, influence_of(beam))
    moments, reactions, middles = effects
    by_kind = {"M": moments.T.tolist(), "R": reactions.T.tolist(), "Mc": middles.T.tolist()}
    return {quantity: by_kind[quantity.kind][quantity.place] for quantity in quantities(beam)}


def base_rigidity(beam: ContinuousBeam) -> float:
    """Return EI₀, to which the spans are reduced: the least EI between two supports."""
    if not beam.bays:
        return beam.spans[0].EI
    return min(beam.spans[j].EI for j in beam.bays)


def station_at(beam: ContinuousBeam, x: float) -> Station:
    """Return the span that holds x, and the place in it. On a support, that is the span to its right."""
    span = bisect_right(beam.nodes, x + beam.outline.slack) - 1
    span = min(max(span, 0), len(beam.spans) - 1)
    local = max(x - beam.nodes[span], 0.0)
    return Station(span, min(local, beam.spans[span].length))


def studied_sections(problem: ContinuousProblem) -> list[float]:
    """Return the sections whose influence lines are given.

    They are the file's own, or else under a moving load the middle of the first span.
    """
    if problem.sections:
        return list(problem.sections)
    if not problem.moves:
        return []
    beam = problem.beam
    first_span = beam.bays[0] if beam.bays else 0
    return [beam.middle(first_span)]


def with_sections(problem: ContinuousProblem, stations: Sequence[Station]) -> list[Station]:
    """Return these stations in order, with the file's sections that are not among them."""
    merged = list(stations)
    slack = problem.beam.outline.slack
    for place in problem.sections:
        section = station_at(problem.beam, place)
        if not any(span == section.span and abs(x - section.x) <= slack for span, x, _ in merged):
            merged.append(section)
    return sorted(merged)


def peaks(forces: Forces) -> dict[str, float]:
    """Return the largest sizes of M, Q and R, by those letters.

    One is 0 where its whole diagram is rounding dust, as when all the supports sink together.
    """
    beam = forces.beam
    M, Q = (extremes.peak for extremes in forces.extremes)
    R = max(map(abs, forces.reactions))
    settlement = max(abs(seat.settlement) for seat in beam.seats)
    settlement_force = settlement * min(span.EI / span.length**3 for span in beam.spans)
    force_noise = DUST * max(settlement_force, R, M / beam.nodes[-1])
    moment_noise = force_noise * min(span.length for span in beam.spans)
    return {
        "M": M if moment_noise < M else 0.0,
        "Q": Q if force_noise < Q else 0.0,
        "R": R if force_noise < R else 0.0,
    }


def tolerance_scales(beam: ContinuousBeam, peak_by_group: Mapping[str, float]) -> dict[str, float]:
    """Return the peaks of M and R for tolerances. One that is zero takes a size from the other."""
    length = max(span.length for span in beam.spans)
    M = peak_by_group["M"]
    R = peak_by_group["R"]
    return {"M": M or ZERO_DIAGRAM * R * length, "R": R or ZERO_DIAGRAM * M / length}


def tidy(value: float, peak: float) -> float:
    """Return the value, or 0 if it is dust beside the peak or the peak is itself 0."""
    return float(value) if abs(value) > DUST * peak > 0 else 0.0
