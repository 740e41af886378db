"""The diagrams of M and Q under the fixed loads, their envelopes, and a student's marks on them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from coursework.common.wording import Words
from coursework.documents.diagram import Diagram, Ordinate
from coursework.documents.document import Scale
from coursework.documents.drawing.canvas import XY, Drawing
from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.hand_method import MOMENT
from coursework.mechanics.beams.model import Couple, Extremes, Point
from coursework.mechanics.continuous.envelopes import Station
from coursework.mechanics.continuous.forces import Forces
from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.topics.continuous_beam.figures.ordinates import ordinates_at
from coursework.topics.continuous_beam.figures.scheme import MAX_LABELLED_SPANS, draw_over
from coursework.topics.continuous_beam.problem import ContinuousProblem
from coursework.topics.continuous_beam.solution import analysis
from coursework.topics.continuous_beam.solution.quantities import quantities, questions
from coursework.topics.protocol import Mark, Method
from coursework.topics.shared.beams.diagrams import marked
from coursework.topics.shared.beams.own_diagrams import own_diagram
from coursework.topics.shared.beams.scheme import MAX_LABELLED

# Heights of a diagram, in mm.
_FIXED_HEIGHT = 32
_ENVELOPE_HEIGHT = 42

_CHORDS = 120
"""A curve is drawn with about so many chords along the whole beam."""
_SAME_PLACE = 1e-9
"""Places within this share of their span's length are one place."""
_ZERO_SHEAR = 1e-8
"""A shear force under this share of its peak is zero, so that M has an extreme there."""


def draw_forces(forces: Forces, words: Words) -> Drawing:
    stations = _stations(forces)
    diagrams = [_moment_diagram(forces, stations, words), _shear_diagram(forces, stations, words)]
    return draw_over(forces.beam, diagrams, words, _FIXED_HEIGHT)


def draw_envelopes(problem: ContinuousProblem, tops: Sequence[Point], words: Words) -> Drawing:
    """Draw the envelopes of M and Q. `tops` are the greatest moments in the spans."""
    beam = problem.beam
    stations = _stations(analysis.forces_of(beam))
    moments, shears = analysis.envelope_of(problem, stations).swapaxes(0, 1)
    diagrams = [
        _moment_envelope(beam, stations, moments, tops, words),
        _shear_envelope(beam, stations, shears, words),
    ]
    return draw_over(analysis.unloaded(beam), diagrams, words, _ENVELOPE_HEIGHT)


def draw_marks(problem: ContinuousProblem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
    """Draw the student's moments over the diagram of M, and their bounds over its envelope."""
    beam = problem.beam
    asked = {question.name: question for question in questions(problem)}
    on_diagram = []
    on_envelope = []
    for mark in marks:
        question = asked.get(mark.name)
        if question is None or question.quantity.group != "M":
            continue
        overlay = marked(question.quantity.x(beam), mark.value, mark.right)
        if question.bound:
            on_envelope.append(overlay)
        else:
            on_diagram.append(overlay)

    forces = analysis.forces_of(beam)
    stations = _stations(forces)
    diagrams = [replace(_moment_diagram(forces, stations, words), overlays=on_diagram)]
    if problem.moves:
        moments, _ = analysis.envelope_of(problem, stations).swapaxes(0, 1)
        envelope = _moment_envelope(beam, stations, moments, [], words)
        diagrams.append(replace(envelope, overlays=on_envelope))
    return draw_over(beam, diagrams, words, _FIXED_HEIGHT)


def draw_own(problem: ContinuousProblem, method: Method, values: Mapping[str, float], words: Words) -> Drawing:
    """Draw the beam over the student's own diagram of M under the fixed loads."""
    beam = problem.beam
    moments = [quantity for quantity in quantities(beam) if quantity.group == "M"]
    typed = [Ordinate(moment.x(beam), values[moment.name]) for moment in moments if moment.name in values]
    couples = {load.x for load in beam.loads if isinstance(load, Couple)}
    unbent = [x for node, x in enumerate(beam.nodes) if node not in beam.bent and x not in couples]
    diagrams = [own_diagram(MOMENT, typed, unbent, beam.nodes[-1], words)] if typed else []
    return draw_over(beam, diagrams, words, _FIXED_HEIGHT)


def _stations(forces: Forces) -> list[Station]:
    """Return enough stations for a smooth curve, with both sides of where a load stands or ends."""
    beam = forces.beam
    stations = []
    for j, span in enumerate(beam.spans):
        starts = [piece.x for piece in forces.pieces[j]]
        in_span = {Station(j, x) for x in starts} | {Station(j, x, right=True) for x in starts}
        # An even number of parts puts a station in the middle of the span.
        parts = 2 * math.ceil(1 + _CHORDS / 2 * span.length / beam.nodes[-1])
        evenly_spaced = np.linspace(0, span.length, parts + 1)[1:].tolist()
        for x in [*evenly_spaced, *forces.turning_points(j)]:
            gap = min(abs(x - start) for start in starts)
            if x == span.length or gap > _SAME_PLACE * span.length:
                in_span.add(Station(j, x))
        stations += sorted(in_span)
    return stations


def _scale(name: str, unit: str, peak: float, words: Words) -> Scale:
    return Scale.fitting(peak, unit).seen(name, peak, words)


def _curve(beam: ContinuousBeam, stations: Sequence[Station], values: Sequence[float]) -> list[XY]:
    """Return the values at the stations as points, with x along the beam."""
    places = [beam.place(station.span, station.x) for station in stations]
    return list(zip(places, values, strict=True))


def _moment_diagram(forces: Forces, stations: Sequence[Station], words: Words) -> Diagram:
    peak = analysis.peaks(forces)["M"]
    scale = _scale("M", "kN*m", peak, words)
    sections = [forces.at(*station) for station in stations]
    curve = _curve(forces.beam, stations, [analysis.tidy(M, peak) for M, _ in sections])
    if len(_corners(forces)) <= MAX_LABELLED:
        ordinates = ordinates_at(_at_corners(forces, stations, curve), scale)
        ordinates += _smooth_extremes(forces)
    else:
        extremes, _ = forces.extremes
        ordinates = _extremes_alone(extremes, peak)
    return Diagram("M", scale, curve, ordinates, downward=True, origin=0.0)


def _shear_diagram(forces: Forces, stations: Sequence[Station], words: Words) -> Diagram:
    peak = analysis.peaks(forces)["Q"]
    scale = _scale("Q", "kN", peak, words)
    sections = [forces.at(*station) for station in stations]
    curve = _curve(forces.beam, stations, [analysis.tidy(Q, peak) for _, Q in sections])
    if len(_corners(forces)) <= MAX_LABELLED:
        ordinates = _without_repeats(ordinates_at(_at_corners(forces, stations, curve), scale))
    else:
        _, extremes = forces.extremes
        ordinates = _extremes_alone(extremes, peak)
    return Diagram("Q", scale, curve, ordinates)


def _corners(forces: Forces) -> set[tuple[int, float]]:
    """Return (span, x) of each end of a span, and of each place where a load stands or ends."""
    corners = set()
    for j, span in enumerate(forces.beam.spans):
        corners |= {(j, piece.x) for piece in forces.pieces[j]}
        corners.add((j, span.length))
    return corners


def _at_corners(forces: Forces, stations: Sequence[Station], curve: Sequence[XY]) -> list[XY]:
    corners = _corners(forces)
    pairs = zip(stations, curve, strict=True)
    return [point for station, point in pairs if (station.span, station.x) in corners]


def _smooth_extremes(forces: Forces) -> list[Ordinate]:
    """Return the ordinates of M where Q passes through zero between two corners."""
    shear_peak = analysis.peaks(forces)["Q"]
    ordinates = []
    for j in range(len(forces.beam.spans)):
        # The turning points include those of Q.
        for x in forces.turning_points(j):
            M, Q = forces.at(j, x)
            if abs(Q) < _ZERO_SHEAR * shear_peak:
                ordinates.append(Ordinate(forces.beam.place(j, x), M, extreme=True))
    return ordinates


def _extremes_alone(extremes: Extremes, peak: float) -> list[Ordinate]:
    """Return the least and the greatest ordinate, for a diagram that has no room for more."""
    if not peak:
        return []
    return [Ordinate(x, value, extreme=True) for x, value in extremes]


def _without_repeats(ordinates: Sequence[Ordinate]) -> list[Ordinate]:
    """Return the ordinates with only the first of the two that bound a level stretch."""
    repeats = set()
    for start, end in pairwise(ordinates):
        face_each_other = start.side >= 0 >= end.side
        if face_each_other and start.value == end.value:
            repeats.add(end)
    return [ordinate for ordinate in ordinates if ordinate not in repeats]


def _moment_envelope(
    beam: ContinuousBeam, stations: Sequence[Station], bounds: Array, tops: Sequence[Point], words: Words
) -> Diagram:
    """Return the envelope of M. `bounds` has a row of least values and a row of greatest ones."""
    scale = _scale("M", "kN*m", float(np.abs(bounds).max()), words)
    low, high = (_curve(beam, stations, row) for row in bounds.tolist())
    lows_at_ends = []
    sagging_at_ends = []
    for i in _labelled_ends(beam, stations):
        lows_at_ends.append(low[i])
        least, greatest = bounds[:, i]
        if greatest > max(0, least):
            sagging_at_ends.append(high[i])
    ordinates = [
        *ordinates_at(lows_at_ends, scale),
        *(Ordinate(top.x, top.value, extreme=True) for top in tops),
        *ordinates_at(sagging_at_ends, scale),
    ]
    return Diagram("M", scale, high, ordinates, downward=True, other=low, origin=0.0)


def _shear_envelope(beam: ContinuousBeam, stations: Sequence[Station], bounds: Array, words: Words) -> Diagram:
    """Return the envelope of Q, with the bound of the larger size labelled at each end of a span."""
    scale = _scale("Q", "kN", float(np.abs(bounds).max()), words)
    low, high = (_curve(beam, stations, row) for row in bounds.tolist())
    labelled = []
    for i in _labelled_ends(beam, stations):
        least, greatest = bounds[:, i]
        labelled.append(high[i] if abs(greatest) > abs(least) else low[i])
    return Diagram("Q", scale, high, ordinates_at(labelled, scale), other=low)


def _labelled_ends(beam: ContinuousBeam, stations: Sequence[Station]) -> list[int]:
    """Return the indices of the stations at the ends of spans, or none if there are too many spans."""
    if len(beam.spans) > MAX_LABELLED_SPANS:
        return []
    return [i for i, (j, x, _) in enumerate(stations) if x in (0, beam.spans[j].length)]
