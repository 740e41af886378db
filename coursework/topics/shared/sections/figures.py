"""A section to scale: with its dimensions, its parts and axes, or its stress diagram."""

import math
from collections.abc import Sequence
from itertools import pairwise

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.document import Scale
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLUE, GUIDE, HATCH, HOLLOW, MEDIUM, RED, THIN, XY, Drawing, Pen, arc
from coursework.mechanics.sections.model import CrossSection, Polygon, dot, rotated
from coursework.mechanics.sections.parts import SectionPart
from coursework.mechanics.sections.stresses import Stress
from coursework.topics.protocol import Mark
from coursework.topics.shared.sections.points import CM, MPA
from coursework.topics.shared.sections.solution import point_names
from coursework.topics.shared.sections.view import View, along, beside

_NEUTRAL = Pen(0.45, colour=RED, dashes=(2.4, 1.0))
_DEPTH = 17.0
"""The greatest ordinate of a stress diagram, in mm."""


def _dimensions(view: View, words: Words) -> None:
    """In cm, under the section and to its left. Coordinates too close to label leave only the overall size."""
    section = view.section
    left, bottom, _, _ = view.drawing.bounds
    points = [
        point
        for contour, _ in section.signed
        for point in (contour.points if isinstance(contour, Polygon) else contour.bounds)
    ]
    for i in (0, 1):
        places = sorted({round(point[i], 12) for point in points})
        if len(places) > 8 or any((b - a) * view.scale < 3 for a, b in pairwise(places)):
            places = [places[0], places[-1]]
        ends = [view.at((place, place))[i] for place in places]
        chain = [(left - 3, end) if i else (end, bottom - 6) for end in ends]
        texts = [words.number(to_figures((b - a) * CM, 4)) for a, b in pairwise(places)]
        signs.dimensions(view.drawing, chain, texts, 8.5)


def task_view(section: CrossSection, size: float) -> View:
    """With the axes that the data are given in. Finish it with `finished`."""
    view = View(section, size)
    origin = view.at((0, 0))
    low, high = (view.at(corner) for corner in section.outline.bounds)
    for i, (name, way) in enumerate((("z", signs.RIGHT), ("y", signs.UP))):
        tip = along(origin, way, max(high[i] - origin[i], 0) + 9)
        signs.arrow(view.drawing, along(origin, way, min(low[i] - origin[i], 0)), tip, THIN, head=2.2)
        view.drawing.label(f"${name}$", tip, beside(way), 10)
    return view


def finished(view: View, words: Words) -> Drawing:
    view.number_vertices()
    view.labelled()
    _dimensions(view, words)
    return view.drawing


def draw_parts(section: CrossSection, pieces: Sequence[SectionPart]) -> Drawing:
    view = View(section, 56)
    drawing = view.drawing
    alpha = view.exact.alpha
    for part in pieces:
        points = view.traced(part.contour)
        drawing.line([*points, points[0]], Pen(0.15, colour="#555555"), solid=True)
    view.axes("uv", alpha, past=14 if alpha else 8)
    if alpha:
        view.axes(("z_C", "y_C"), 0, GUIDE)
        radius = min(view.reach((1, 0)), view.reach(rotated((1, 0), alpha))) + 4
        drawing.line(arc((0, 0), radius, 0, math.degrees(alpha)), THIN, solid=True)
        middle = rotated((radius, 0), alpha / 2)
        view.name("$α$", middle, middle, 10)
    # Centroids that coincide share one label.
    names = {view.exact.centre: ["$C$"]}
    for number, part in enumerate(pieces, 1):
        centre = part.figure.centre
        centre = next((other for other in names if math.dist(centre, other) * view.scale < 0.01), centre)
        names.setdefault(centre, []).append(f"$C_{{{number}}}$")
    for centre, labels in names.items():
        view.dot(centre, ", ".join(labels), BLUE if centre == view.exact.centre else "#000000")
    return view.labelled()


def stress_view(section: CrossSection, stress: Stress, words: Words, marks: Sequence[Mark] = ()) -> View:
    """The diagram stands beside the section, on a base across the neutral line. `marks` are a student's extremes."""
    view = View(section, 50)
    drawing = view.drawing
    steepness = math.hypot(*stress.slope)
    up = along((0, 0), stress.slope, 1 / steepness) if steepness else signs.UP
    out = (up[1], -up[0]) if (up[1], -up[0]) > (0, 0) else (-up[1], up[0])
    points = section.outline.farthest((-up[0], -up[1])), section.outline.farthest(up)
    values = [stress.at(point) for point in points]
    levels = [dot(view.at(point), up) for point in points]
    peak = max(map(abs, values))
    per_stress = _DEPTH / peak
    base = view.reach(out) + 16 + max(0, -values[0]) * per_stress

    def place(level: float, value: float) -> XY:
        return along(along((0, 0), up, level), out, base + min(max(value * per_stress, -1.5 * _DEPTH), 1.5 * _DEPTH))

    feet = [place(level, 0) for level in levels]
    tips = list(map(place, levels, values))
    drawing.line([feet[0], tips[0], tips[1], feet[1], feet[0]], MEDIUM, solid=True)
    count = math.ceil((levels[1] - levels[0]) / 1.5)
    for i in range(1, count):
        level, value = (a + (b - a) * i / count for a, b in (levels, values))
        drawing.line([place(level, 0), place(level, value)], HATCH)
    view.axes("uv", view.exact.alpha)
    zero = -stress.mean / steepness * view.scale if steepness else math.inf
    if levels[0] - 30 < zero < levels[1] + 30:
        start = along(along((0, 0), up, zero), out, -view.reach((-out[0], -out[1])) - 7)
        drawing.line([start, along(place(zero, 0), out, 4)], _NEUTRAL, solid=True)
        drawing.label(words.label("sections.points.neutral"), start, beside((-out[0], -out[1])), 9, RED)
        for end in (0, 1) if not levels[0] <= zero <= levels[1] else ():
            drawing.line([tips[end], place(zero, 0), feet[end]], GUIDE)
    for mark in marks:
        at = place(levels[mark.name == "sigma_max"], mark.value / MPA)
        colour = BLUE if mark.right else RED
        drawing.circle(at, 0.9, Pen(0.4, colour if mark.right else "#ffffff", colour, layer=6), solid=True)
    scale = Scale.fitting(peak * MPA, "MPa")
    for end, (point, name) in enumerate(zip(points, point_names(section, points), strict=True)):
        drawing.line([view.at(point), feet[end]], GUIDE, solid=True)
        text = f"{scale.number(values[end] * MPA, words)} {scale.label(words)}"
        drawing.label(text, tips[end], beside(along(along((0, 0), up, 2 * end - 1), out, values[end] / peak)), 9)
        _sign(drawing, place(levels[end] + (4 - 8 * end), 0.42 * values[end]), values[end] * per_stress)
        if steepness:
            view.dot(point, f"${name}$")
    return view


def _sign(drawing: Drawing, at: XY, ordinate: float) -> None:
    if abs(ordinate) > 7:
        drawing.circle(at, 1.55, HOLLOW, solid=True)
        for way in (signs.RIGHT, signs.UP) if ordinate > 0 else (signs.RIGHT,):
            drawing.line([along(at, way, -0.9), along(at, way, 0.9)], Pen(0.25, layer=5))
