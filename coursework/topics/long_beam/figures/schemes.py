"""The beam with its loads, the track with its train, and a sleeper."""

from itertools import pairwise

import numpy as np

from coursework.common.wording import Words
from coursework.documents.diagram import WIDTH
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import GUIDE, THIN, Drawing, Pen
from coursework.mechanics.long_beams.model import Left, Sleeper, Window
from coursework.topics.long_beam.problem import Loaded, Rail
from coursework.topics.shared.beams.scheme import BEAM, MAX_LABELLED, across, draw_scheme, metres
from coursework.topics.shared.beams.train import MAX_NAMED, draw_axles

_MARGIN = 0.22
"""How far the drawn piece runs beyond the loads and sections, as a share of the length that they take."""
_BEAM_BOTTOM = -0.5
_SLEEPER_BOTTOM = -2.7
_LEAST_PITCH = 2.5
"""Sleepers that would stand closer together on the page are not drawn."""


def mark_endless(drawing: Drawing, left: Left = "infinite") -> None:
    """Break the beam off on the right, and on the left too unless it has an end there."""
    _break_off(drawing, WIDTH, 1)
    if left == "infinite":
        _break_off(drawing, 0, -1)


def _break_off(drawing: Drawing, x: float, outward: int) -> None:
    zigzag = [(x, 3), (x, 1), (x + 1.2, 0.4), (x - 1.2, -0.6), (x, -1.2), (x, -4.5)]
    drawing.line(zigzag, THIN, solid=True)
    drawing.label("∞", (x + 1.5 * outward, 0), (outward, 0), size=10)


def draw_bare_beam(left: Left, section: float | None = None) -> Drawing:
    """Draw the beam with no loads, and with the section K at so many millimetres."""
    drawing = Drawing()
    drawing.line([(0, 0), (WIDTH, 0)], BEAM, solid=True)
    signs.foundation(drawing, 0, WIDTH, _BEAM_BOTTOM)
    if left == "pinned":
        signs.pin(drawing, (0, 0))
    elif left == "clamped":
        signs.clamp(drawing, (0, 0), signs.LEFT)
    if section is not None:
        signs.ringed(drawing, "$K$", (section, -7))
    mark_endless(drawing, left)
    return drawing


def _places(problem: Loaded) -> list[float]:
    return sorted({*problem.beam.places, *problem.sections})


def drawn_window(problem: Loaded) -> Window:
    """Return the stretch of the beam that its scheme shows."""
    beam = problem.beam
    places = _places(problem)
    margin = _MARGIN * (places[-1] - places[0])
    return beam.window(margin or 1 / beam.alpha, places)


def draw_loaded(problem: Loaded, words: Words) -> Drawing:
    beam = problem.beam
    places = _places(problem)
    window = drawn_window(problem)
    drawing = draw_scheme(window.beam, window.inside(problem.sections), words, dimensions=False)
    mark_endless(drawing, beam.left)
    if 1 < len(places) <= MAX_LABELLED:
        level = drawing.bounds.bottom - 5.2
        chain = [(across(window.beam, x), level) for x in window.inside(places)]
        signs.dimensions(drawing, chain, [metres(b - a, words) for a, b in pairwise(places)])
    return drawing


def draw_track(rail: Rail, words: Words) -> Drawing:
    """Draw the train on the rail. Sleepers are drawn to scale where there is room for them."""
    train_length = rail.train[-1].x
    # The train takes two thirds of the width. A single axle is drawn as if the train were 2 m long.
    per_metre = WIDTH / (1.5 * (train_length or 2.0))
    start = (WIDTH - train_length * per_metre) / 2

    def millimetres(x: float) -> float:
        return start + x * per_metre

    drawing = Drawing()
    drawing.line([(0, 0), (WIDTH, 0)], BEAM, solid=True)
    ground = _BEAM_BOTTOM
    if isinstance(rail.bed, Sleeper):
        pitch = rail.bed.spacing * per_metre
        if _LEAST_PITCH < pitch < WIDTH / 3:
            _draw_sleeper_ends(drawing, pitch)
            ground = _SLEEPER_BOTTOM
    signs.foundation(drawing, 0, WIDTH, ground)
    draw_axles(drawing, rail.train, millimetres, words)
    if len(rail.train) <= MAX_NAMED:
        for number, axle in enumerate(rail.train, 1):
            signs.ringed(drawing, str(number), (millimetres(axle.x), -9.5))
    mark_endless(drawing)
    return drawing


def _draw_sleeper_ends(drawing: Drawing, pitch: float) -> None:
    half_width = min(pitch / 5, 2.5)
    for x in np.arange(pitch / 2, WIDTH - pitch / 4, pitch).tolist():
        left = x - half_width
        right = x + half_width
        corners = [(left, _BEAM_BOTTOM), (right, _BEAM_BOTTOM), (right, _SLEEPER_BOTTOM), (left, _SLEEPER_BOTTOM)]
        drawing.polygon(corners, Pen(0.3))


def draw_sleeper(sleeper: Sleeper, words: Words) -> Drawing:
    """Draw a sleeper on the ballast, under the forces of its two rails."""
    overhang = (sleeper.length - sleeper.gauge) / 2
    per_metre = 0.7 * WIDTH / sleeper.length
    left_rail = overhang * per_metre
    middle = sleeper.length / 2 * per_metre
    right_rail = (sleeper.length - overhang) * per_metre
    end = sleeper.length * per_metre

    drawing = Drawing()
    drawing.polygon([(0, 0), (end, 0), (end, 3), (0, 3)], Pen(0.45), solid=True)
    signs.foundation(drawing, 0, end, 0)
    for x in (left_rail, right_rail):
        signs.arrow(drawing, (x, 13), (x, 3.2), Pen(0.5))
        drawing.label("$R$", (x, 13), signs.ABOVE, size=9.5)
    drawing.line([(middle, 8), (middle, -9)], GUIDE)
    texts = [f"$t$ = {metres(overhang, words)}", f"$c$ = {metres(sleeper.gauge / 2, words)}", "$c$", "$t$"]
    signs.dimensions(drawing, [(x, -9) for x in (0.0, left_rail, middle, right_rail, end)], texts)
    signs.dimensions(drawing, [(0, -16), (end, -16)], [f"2$l$ = {metres(sleeper.length, words)}"])
    return drawing
