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
from coursework.mechanics.beams.model import QUANTITIES, Beam
from coursework.mechanics.beams.solution import Solution
from coursework.topics.protocol import Mark
from coursework.topics.shared.beams.answers import jumps, questions
from coursework.topics.shared.beams.names import PER_BASE, SHEET_UNITS, SYMBOLS
from coursework.topics.shared.beams.scheme import MAX_LABELLED, across, draw_scheme

DOWNWARD = (True, False, True, False)
"""f is drawn as the beam bends, and M on the tension side."""
PLACED = (0, 2)
"""f and M, whose extremes are labelled with their places."""


def scales(solution: Solution, words: Words | None = None) -> list[Scale]:
    """With `words`, in the course's units and signs; a calculation keeps to the book's."""
    peaks = solution.peaks
    book = [Scale.fitting(peak, SHEET_UNITS[i], per_base=PER_BASE[i]) for i, peak in enumerate(peaks)]
    return [scale.seen(QUANTITIES[i], peaks[i], words) for i, scale in enumerate(book)] if words else book


def table_places(beam: Beam, sections: Sequence[float]) -> list[float]:
    """The sections, and round places between them: enough to draw the diagrams by hand."""
    least = beam.length / 14
    step = next(s for s in (10.0 ** magnitude(least) * m for m in (1, 2, 2.5, 5, 10)) if s >= least * (1 - 1e-9))
    named = {*beam.places, *(beam.joint_at(x).x for x in sections)}
    between = (to_figures(i * step, 10) for i in range(math.ceil(beam.length / step)))
    return sorted(named | {x for x in between if all(abs(x - other) > step / 4 for other in named)})


def curves(solution: Solution, x: Sequence[float] | None = None) -> list[list[XY]]:
    """Each diagram at the given places, or at enough to look smooth, with both sides of each jump."""
    beam = solution.beam
    if x is None:
        count = min(int(90 + 4 * beam.alpha_l + 4 * len(beam.joints)), 3000)
        peaks = [point.x for extremes in solution.extremes.values() for point in extremes]
        turns = [point.x for quantity in PLACED for point in solution.candidates[quantity]]
        x = np.union1d(np.linspace(0, beam.length, count), [*beam.places, *peaks, *turns]).tolist()
    found = []
    for quantity, (left, right) in enumerate(zip(solution.sample(x, False), solution.sample(x, True), strict=True)):
        if not solution.peaks[quantity]:
            left = right = np.zeros(len(x))
        curve: list[XY] = []
        for place, before, after in zip(x, left.tolist(), right.tolist(), strict=True):
            jump = abs(after - before) > 1e-9 * solution.peaks[quantity]
            curve += [(place, before), (place, after)] if jump else [(place, after)]
        found.append(curve)
    return found


def overlaid(solution: Solution, x: Sequence[float] | None = None) -> dict[int, list[Overlay]]:
    """Another solution, to be drawn over the diagrams."""
    return {quantity: [Overlay(curve, joined=True)] for quantity, curve in enumerate(curves(solution, x))}


def _ordinates(solution: Solution, quantity: int, sections: Sequence[float], scale: Scale) -> list[Ordinate]:
    beam = solution.beam
    found = []
    places = sorted({*beam.places, *(beam.joint_at(x).x for x in sections)})
    for x in places if len(places) <= MAX_LABELLED else ():
        section = solution.at(x)
        for side in (-1, 1) if jumps(beam, quantity, x) else (0,):
            found.append(Ordinate(x, section.side(side > 0)[quantity], side))
    for x, value in solution.extremes[QUANTITIES[quantity]]:
        shown = round(scale.of(value), scale.decimals)
        near = (o for o in found if abs(o.x - x) < 0.04 * beam.length)
        if shown and not any(round(scale.of(o.value), scale.decimals) == shown for o in near):
            found.append(Ordinate(x, value, extreme=True))
    return [ordinate for ordinate in found if ordinate.side or round(scale.of(ordinate.value), scale.decimals)]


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
    """`overlays` are by quantity, in kN and m. `scheme` stands above the diagrams in place of the beam's own drawing.

    `origin` is the x that is printed for the beam's left end.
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
        diagrams.append(replace(diagram, origin=origin) if labelled and quantity in PLACED else diagram)
    return stack(drawing, diagrams, [across(beam, x) for x in sections], words)


def stack(
    drawing: Drawing, diagrams: Sequence[Diagram], guides: Sequence[float], words: Words, height: float = 24.0
) -> Drawing:
    """Add the diagrams under the drawing, with a dashed line down through them at each guide, in millimetres."""
    top = bottom = drawing.bounds.bottom
    for diagram in diagrams:
        bottom = drawing.add_below(draw_diagram(diagram, words, height), gap=4)
    for x in guides if len(guides) <= MAX_LABELLED else ():
        drawing.line([(x, top), (x, bottom)], GUIDE)
    return drawing


def marked(x: float, value: float, right: bool) -> Overlay:
    """A student's answer on a diagram: a blue dot if it is right, and otherwise a red cross."""
    return Overlay([(x, value)], BLUE if right else RED, crossed=not right)


def draw_marks(
    solution: Solution,
    sections: Sequence[float],
    marks: Sequence[Mark],
    words: Words,
    quantities: Sequence[int] = range(4),
    origin: float = 0.0,
) -> Drawing:
    asked = {question.name: question for question in questions(solution.beam, sections)}
    overlays: dict[int, list[Overlay]] = {}
    for name, value, right in marks:
        if question := asked.get(name):
            point = (question.x, value / PER_BASE[question.quantity])
            overlays.setdefault(question.quantity, []).append(marked(*point, right))
    return draw_diagrams(solution, sections, words, overlays, quantities, origin=origin)
