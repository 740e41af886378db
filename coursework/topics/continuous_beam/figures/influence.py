"""Influence lines under the beam, and a train that stands on one."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from coursework.common.wording import Words
from coursework.documents.diagram import Diagram, Ordinate
from coursework.documents.document import Scale
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import MEDIUM, Drawing
from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.model import Force
from coursework.mechanics.continuous.cubics import Lines
from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.topics.continuous_beam.figures.ordinates import ordinates_at
from coursework.topics.continuous_beam.figures.scheme import MAX_LABELLED_SPANS, draw_over
from coursework.topics.continuous_beam.solution.analysis import LINE_DUST, unloaded
from coursework.topics.shared.beams.scheme import MAX_LABELLED, across
from coursework.topics.shared.beams.train import draw_axles

_CURVE_POINTS = 300
_LEAST_LABELLED = 0.01
"""A span's extreme gets a label only above this share of the line's largest ordinate."""
_NEAR = 0.04
_ALIKE = 0.01
"""Ordinates need one label if they are _NEAR, as a share of the beam, and differ by less than this share."""


def draw_lines(
    beam: ContinuousBeam, line_by_symbol: Mapping[str, Lines], sections: Mapping[str, float], words: Words
) -> Drawing:
    """Draw the influence lines under the beam, which has a named tick at each of the sections."""
    diagrams = [_diagram(beam, symbol, line) for symbol, line in line_by_symbol.items()]
    drawing = draw_over(unloaded(beam), diagrams, words, height=19)
    for name, x in sections.items():
        at = across(beam.outline, x)
        drawing.line([(at, -1.5), (at, 2)], MEDIUM)
        drawing.label(f"${name}$", (at, 2), signs.ABOVE)
    return drawing


def draw_position(beam: ContinuousBeam, symbol: str, line: Lines, axles: Sequence[Force], words: Words) -> Drawing:
    """Draw the axles that are on the beam, over an influence line with its ordinates under them."""
    ordinates = []
    if len(axles) <= MAX_LABELLED:
        places = [axle.x for axle in axles]
        values = line.ordinates(0, np.array(places)).tolist()
        ordinates = [Ordinate(x, y) for x, y in zip(places, values, strict=True)]
    diagram = replace(_diagram(beam, symbol, line), ordinates=ordinates)
    drawing = draw_over(unloaded(beam), [diagram], words, height=22)
    draw_axles(drawing, axles, lambda x: across(beam.outline, x), words, dimensions=False)
    return drawing


def _diagram(beam: ContinuousBeam, symbol: str, line: Lines) -> Diagram:
    length = beam.nodes[-1]
    # A moment's ordinates are in metres, and a force's are plain numbers.
    is_moment = symbol.startswith("M")
    scale = Scale("m" if is_moment else "", decimals=3)
    usual_size = length if is_moment else 1

    # Each place comes twice, for the two sides of a jump.
    places = np.union1d(np.linspace(0, length, _CURVE_POINTS), line.breaks[0])
    x = np.repeat(places, 2)
    y = np.column_stack([line.ordinates(0, places, right) for right in (False, True)]).ravel()
    y[np.abs(y) <= LINE_DUST * usual_size] = 0.0
    curve = list(zip(x.tolist(), y.tolist(), strict=True))

    labelled = _places_of_extremes(beam, x, y)
    ordinates = ordinates_at([(place, value) for place, value in curve if place in labelled], scale)
    return Diagram(symbol, scale, curve, _thinned(ordinates, length))


def _places_of_extremes(beam: ContinuousBeam, x: Array, y: Array) -> set[float]:
    """Return where the line is least and greatest in each span, as far as that is worth a label."""
    if len(beam.spans) > MAX_LABELLED_SPANS:
        return set()
    places = set()
    for start, end in pairwise(beam.nodes):
        in_span = np.flatnonzero((x >= start) & (x <= end))
        least = in_span[y[in_span].argmin()]
        greatest = in_span[y[in_span].argmax()]
        places |= {x[i] for i in (least, greatest) if abs(y[i]) > _LEAST_LABELLED * abs(y).max()}
    return places


def _thinned(ordinates: Sequence[Ordinate], length: float) -> list[Ordinate]:
    """Return the ordinates without those that all but repeat one just before them."""
    kept: list[Ordinate] = []
    for ordinate in ordinates:
        near = [other.value for other in kept if ordinate.x - other.x < _NEAR * length]
        if not any(abs(value - ordinate.value) < _ALIKE * abs(ordinate.value) for value in near):
            kept.append(ordinate)
    return kept
