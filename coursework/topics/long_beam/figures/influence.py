"""Influence lines, under a unit force or under a train in its worst position."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from coursework.common.wording import Words
from coursework.documents.diagram import WIDTH, Diagram, Ordinate
from coursework.documents.document import Scale
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import Drawing, Pen
from coursework.mechanics.beams.hand_method import F0, MOMENT, SHEAR
from coursework.mechanics.beams.model import Force
from coursework.mechanics.long_beams.influence import influence
from coursework.mechanics.long_beams.model import LongBeam
from coursework.topics.long_beam.figures.diagrams import HEIGHT, VIEW_XI
from coursework.topics.long_beam.figures.schemes import draw_bare_beam
from coursework.topics.shared.beams import diagrams
from coursework.topics.shared.beams.names import PER_BASE, SYMBOLS
from coursework.topics.shared.beams.scheme import MAX_LABELLED
from coursework.topics.shared.beams.train import draw_axles

_ORDINATE_UNITS = {F0: "mm/kN", MOMENT: "m", SHEAR: ""}
"""The quantities that get influence lines, with the unit of an ordinate."""
_LOAD_REACH_XI = 7
_AXLE_REACH_XI = 12
"""Fixed loads and axles that are further from the section than these, as ξ, are left out."""
_ON_SECTION_XI = 1e-6
_DUST = 1e-7
"""A line whose peak is under this share of its usual size is zero, and is not drawn."""
_MAX_POINTS = 3000


class _Span(NamedTuple):
    """The piece of the beam that is drawn, in m."""

    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start

    def millimetres(self, x: float) -> float:
        return (x - self.start) / self.length * WIDTH


class _UnitForce(NamedTuple):
    """Where the unit force stands. Its side matters only on the section itself."""

    x: float
    from_right: bool = True


def _span_around(beam: LongBeam, section: float, places: Sequence[float], margin_xi: float) -> _Span:
    """Return the span that shows the section's first half-waves, and these places with a margin."""
    view = VIEW_XI / beam.alpha
    margin = margin_xi / beam.alpha
    start = min([section - view, *(x - margin for x in places)])
    end = max([section + view, *(x + margin for x in places)])
    return _Span(start, end)


def draw_influence(beam: LongBeam, section: float, words: Words) -> Drawing:
    """Draw the lines of f, M and Q, with ordinates wherever a load stands, starts or stops within reach."""
    near = [x for x in beam.places if abs(x - section) * beam.alpha < _LOAD_REACH_XI]
    span = _span_around(beam, section, near, 0.3)
    shows_end = beam.left != "infinite" and (span.start <= 0 or 0 in near)
    if shows_end:
        span = span._replace(start=0.0)
    at = span.millimetres(section)
    drawing = draw_bare_beam(beam.left if shows_end else "infinite", at)
    # The unit force stands on the side of the section that has more room.
    x = at + 18 if at < WIDTH / 2 else at - 18
    signs.arrow(drawing, (x, 10), (x, 0.5), Pen(0.5))
    drawing.label("$P$ = 1", (x, 10), signs.ABOVE, size=9.5)
    lines = _influence_lines(beam, section, span, near, words)
    return diagrams.stack(drawing, lines, [at], words, HEIGHT)


def draw_position(beam: LongBeam, section: float, quantity: int, words: Words) -> Drawing:
    """Draw the train over the influence line of f or M, with the section so far from its first axle."""
    train = [load for load in beam.loads if isinstance(load, Force)]
    axles = [axle for axle in train if abs(axle.x - section) * beam.alpha < _AXLE_REACH_XI]
    places = [axle.x for axle in axles]
    span = _span_around(beam, section, places, 0.4)
    drawing = draw_bare_beam("infinite", span.millimetres(section))
    draw_axles(drawing, axles, span.millimetres, words)
    all_lines = _influence_lines(beam, section, span, places, words)
    lines = [line for line in all_lines if line.symbol == SYMBOLS[quantity]]
    return diagrams.stack(drawing, lines, [span.millimetres(x) for x in places], words, HEIGHT)


def _influence_lines(
    beam: LongBeam, section: float, span: _Span, marked: Sequence[float], words: Words
) -> list[Diagram]:
    """Return the lines of f, M and Q, with their ordinates on the section and at the marked places."""
    labelled = []
    if len(marked) <= MAX_LABELLED:
        labelled = [x for x in marked if abs(x - section) * beam.alpha > _ON_SECTION_XI]
    forces = _unit_forces(beam, section, span, labelled)
    effects = {force: influence(beam, section, force.x, force.from_right) for force in forces}
    usual_sizes = {F0: beam.alpha / beam.k0, MOMENT: 1 / beam.alpha, SHEAR: 1}
    lines = []
    for quantity, unit in _ORDINATE_UNITS.items():
        values = {force: effect[quantity] for force, effect in effects.items()}
        peak = max(map(abs, values.values()))
        if peak > _DUST * usual_sizes[quantity]:
            scale = Scale.fitting(peak, unit, per_base=PER_BASE[quantity])
            if words.upward and quantity == F0:
                scale = scale.opposite
            curve = [(force.x, value) for force, value in values.items()]
            ordinates = _ordinates(values, quantity, section, span, labelled)
            lines.append(Diagram(SYMBOLS[quantity], scale, curve, ordinates, diagrams.DOWNWARD[quantity]))
    return lines


def _unit_forces(beam: LongBeam, section: float, span: _Span, labelled: Sequence[float]) -> list[_UnitForce]:
    """Return, from left to right, enough places of the force for the lines to look smooth."""
    count = min(int(120 + 5 * beam.alpha * span.length), _MAX_POINTS)
    places = [section, *np.linspace(span.start, span.end, count).tolist(), *labelled]
    forces = {_UnitForce(x) for x in places}
    if section > span.start:
        forces.add(_UnitForce(section, from_right=False))
    return sorted(forces)


def _ordinates(
    values: dict[_UnitForce, float], quantity: int, section: float, span: _Span, labelled: Sequence[float]
) -> list[Ordinate]:
    """Return a line's ordinates at the labelled places, and on the section if it jumps there or has room."""
    ordinates = [Ordinate(x, values[_UnitForce(x)]) for x in labelled]
    just_left = _UnitForce(section, from_right=False)
    just_right = _UnitForce(section)
    if quantity == SHEAR and just_left in values:
        ordinates.append(Ordinate(section, values[just_left], -1))
        ordinates.append(Ordinate(section, values[just_right], 1))
    elif all(abs(x - section) > diagrams.CROWDED * span.length for x in labelled):
        ordinates.append(Ordinate(section, values[just_right]))
    return ordinates
