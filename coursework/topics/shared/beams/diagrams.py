"""A beam's diagrams, aligned under its drawing."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from coursework.common.numerals import magnitude, to_figures
from coursework.common.wording import Words
from coursework.documents.diagram import Diagram, Ordinate, Overlay, draw_diagram
from coursework.documents.document import Scale
from coursework.documents.drawing.canvas import BLUE, GUIDE, RED, XY, Drawing
from coursework.mechanics.beams.hand_method import F0, MOMENT
from coursework.mechanics.beams.model import QUANTITIES, Beam
from coursework.mechanics.beams.solution import Solution
from coursework.topics.protocol import Mark
from coursework.topics.shared.beams.answers import jumps, questions
from coursework.topics.shared.beams.names import PER_BASE, SHEET_UNITS, SYMBOLS
from coursework.topics.shared.beams.scheme import MAX_LABELLED, across, draw_scheme, named_places

DOWNWARD = (True, False, True, False)
"""f is drawn as the beam bends, and M on the tension side."""
PLACED = (F0, MOMENT)
"""The quantities whose extremes are labelled with their places."""
CROWDED = 0.04
"""Two ordinates within this share of the drawn length are too close for a label each."""
_MAX_TABLE_STEPS = 14
_MAX_POINTS = 3000
_DUST = 1e-9
"""A difference of less than this share is rounding."""


def scales(solution: Solution, words: Words | None = None) -> list[Scale]:
    """Return the scales of f, φ, M and Q.

    With `words` they have the course's units and signs. A calculation keeps to the book's.
    """
    fitted = []
    for quantity, peak in enumerate(solution.peaks):
        scale = Scale.fitting(peak, SHEET_UNITS[quantity], per_base=PER_BASE[quantity])
        if words:
            scale = scale.seen(QUANTITIES[quantity], peak, words)
        fitted.append(scale)
    return fitted


def table_places(beam: Beam, sections: Sequence[float]) -> list[float]:
    """Return the sections, and round places between them: enough to draw the diagrams by hand."""
    least = beam.length / _MAX_TABLE_STEPS
    round_steps = [10.0 ** magnitude(least) * multiple for multiple in (1, 2, 2.5, 5, 10)]
    step = next(step for step in round_steps if step >= least * (1 - _DUST))
    named = named_places(beam, sections)
    places = set(named)
    for i in range(math.ceil(beam.length / step)):
        x = to_figures(i * step, 10)
        if all(abs(x - other) > step / 4 for other in named):
            places.add(x)
    return sorted(places)


def curves(solution: Solution, x: Sequence[float] | None = None) -> list[list[XY]]:
    """Return each diagram at the given places, or at enough to look smooth, with both sides of each jump."""
    if x is None:
        x = _smooth_places(solution)
    just_left = solution.sample(x, False)
    just_right = solution.sample(x, True)
    all_curves = []
    for peak, left, right in zip(solution.peaks, just_left, just_right, strict=True):
        if not peak:
            left = right = np.zeros(len(x))  # Only dust is there.
        curve: list[XY] = []
        for place, before, after in zip(x, left.tolist(), right.tolist(), strict=True):
            if abs(after - before) > _DUST * peak:
                curve.append((place, before))
            curve.append((place, after))
        all_curves.append(curve)
    return all_curves


def _smooth_places(solution: Solution) -> list[float]:
    """Return even places, more of them for more waves and joints, and those of the joints and the extremes."""
    beam = solution.beam
    count = min(int(90 + 4 * beam.alpha_l + 4 * len(beam.joints)), _MAX_POINTS)
    special = list(beam.places)
    for extremes in solution.extremes.values():
        special += [point.x for point in extremes]
    for quantity in PLACED:
        special += [point.x for point in solution.candidates[quantity]]
    places: list[float] = np.union1d(np.linspace(0, beam.length, count), special).tolist()
    return places


def overlaid(solution: Solution, x: Sequence[float] | None = None) -> dict[int, list[Overlay]]:
    """Return a solution's curves by quantity, to be drawn over the diagrams of another."""
    return {quantity: [Overlay(curve, joined=True)] for quantity, curve in enumerate(curves(solution, x))}


def _ordinates(solution: Solution, quantity: int, sections: Sequence[float], scale: Scale) -> list[Ordinate]:
    """Return the ordinates to label: at the joints and sections, and the extremes that those do not show."""

    def shown(value: float) -> float:
        return round(scale.of(value), scale.decimals)

    beam = solution.beam
    ordinates = []
    places = named_places(beam, sections)
    if len(places) <= MAX_LABELLED:
        for x in places:
            section = solution.at(x)
            left = section.side(right=False)[quantity]
            right = section.side(right=True)[quantity]
            if jumps(beam, quantity, x):
                ordinates += [Ordinate(x, left, -1), Ordinate(x, right, 1)]
            else:
                ordinates.append(Ordinate(x, left))
    for x, value in solution.extremes[QUANTITIES[quantity]]:
        nearby = [shown(other.value) for other in ordinates if abs(other.x - x) < CROWDED * beam.length]
        if shown(value) and shown(value) not in nearby:
            ordinates.append(Ordinate(x, value, extreme=True))
    # A zero gets a label only as a side of a jump.
    return [ordinate for ordinate in ordinates if ordinate.side or shown(ordinate.value)]


def draw_diagrams(
    solution: Solution,
    sections: Sequence[float],
    words: Words,
    overlays: Mapping[int, Sequence[Overlay]] | None = None,
    quantities: Sequence[int] = range(4),
    labelled: bool = True,
    scheme: Drawing | None = None,
    origin: float = 0.0,
) -> Drawing:
    """Draw the beam, or `scheme` in its place, with the diagrams of these quantities under it.

    `overlays` are by quantity, in kN and m. `origin` is the x that is printed for the beam's left end.
    """
    beam = solution.beam
    drawing = scheme or draw_scheme(beam, sections, words, dimensions=False)
    all_scales = scales(solution, words)
    all_curves = curves(solution)
    diagrams = []
    for quantity in quantities:
        scale = all_scales[quantity]
        ordinates = _ordinates(solution, quantity, sections, scale) if labelled else []
        extra = (overlays or {}).get(quantity, ())
        diagram = Diagram(SYMBOLS[quantity], scale, all_curves[quantity], ordinates, DOWNWARD[quantity], extra)
        if labelled and quantity in PLACED:
            diagram = replace(diagram, origin=origin)
        diagrams.append(diagram)
    return stack(drawing, diagrams, [across(beam, x) for x in sections], words)


def stack(
    drawing: Drawing, diagrams: Sequence[Diagram], guides: Sequence[float], words: Words, height: float = 24.0
) -> Drawing:
    """Add the diagrams under the drawing, with a dashed line down through them at each guide, in millimetres."""
    top = bottom = drawing.bounds.bottom
    for diagram in diagrams:
        bottom = drawing.add_below(draw_diagram(diagram, words, height), gap=4)
    if len(guides) <= MAX_LABELLED:
        for x in guides:
            drawing.line([(x, top), (x, bottom)], GUIDE)
    return drawing


def marked(x: float, value: float, right: bool) -> Overlay:
    """Return a student's answer on a diagram: a blue dot if it is right, and otherwise a red cross."""
    return Overlay([(x, value)], BLUE if right else RED, crossed=not right)


def draw_marks(
    solution: Solution,
    sections: Sequence[float],
    marks: Sequence[Mark],
    words: Words,
    quantities: Sequence[int] = range(4),
    origin: float = 0.0,
) -> Drawing:
    """Draw the true diagrams, with a student's values at the sections over them."""
    asked = {question.name: question for question in questions(solution.beam, sections)}
    overlays: dict[int, list[Overlay]] = {}
    for mark in marks:
        question = asked.get(mark.name)
        if question:
            value = mark.value / PER_BASE[question.quantity]
            overlays.setdefault(question.quantity, []).append(marked(question.x, value, mark.right))
    return draw_diagrams(solution, sections, words, overlays, quantities, origin=origin)
