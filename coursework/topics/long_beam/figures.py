"""A long beam is drawn as a piece of itself, broken off where it runs on."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from coursework.common.wording import Words
from coursework.documents.diagram import WIDTH, Diagram, Ordinate
from coursework.documents.document import Scale
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import GUIDE, THIN, XY, Drawing, Pen
from coursework.mechanics.beams.model import Force
from coursework.mechanics.long_beams.influence import influence
from coursework.mechanics.long_beams.model import LongBeam, Sleeper
from coursework.mechanics.long_beams.solution import by_superposition
from coursework.topics.long_beam.problem import Loaded, Problem, Rail
from coursework.topics.long_beam.solution import beam_of
from coursework.topics.protocol import Mark, Method
from coursework.topics.shared.beams import diagrams
from coursework.topics.shared.beams.names import PER_BASE, SYMBOLS
from coursework.topics.shared.beams.scheme import BEAM, MAX_LABELLED, across, draw_scheme, metres
from coursework.topics.shared.beams.train import MAX_NAMED, draw_axles

_VIEW = 3.8
"""As ξ: how far beyond the loads diagrams are drawn. It takes in the first half-wave."""
_NEAR = 2.6
"""The same for fixed loads, whose labels need more room."""
_HEIGHT = 20.0
_ORDINATES = ((0, "mm/kN", 1000.0), (2, "m", 1.0), (3, "", 1.0))
"""The quantities that get influence lines, with the unit of an ordinate and how many of it are in one of kN and m."""


def _broken(drawing: Drawing, left: str = "infinite") -> Drawing:
    for x, way in [(WIDTH, 1), (0, -1)] if left == "infinite" else [(WIDTH, 1)]:
        drawing.line([(x, 3), (x, 1), (x + 1.2, 0.4), (x - 1.2, -0.6), (x, -1.2), (x, -4.5)], THIN, solid=True)
        drawing.label("∞", (x + 1.5 * way, 0), (way, 0), size=10)
    return drawing


def draw_loaded(problem: Loaded, words: Words) -> Drawing:
    beam = problem.beam
    places = sorted({*beam.places, *problem.sections})
    window = beam.window(0.22 * (places[-1] - places[0]) or 1 / beam.alpha, places)
    drawing = _broken(draw_scheme(window.beam, window.inside(problem.sections), words, dimensions=False), beam.left)
    if 1 < len(places) <= MAX_LABELLED:
        level = drawing.bounds.bottom - 5.2
        chain = [(across(window.beam, x), level) for x in window.inside(places)]
        signs.dimensions(drawing, chain, [metres(b - a, words) for a, b in pairwise(places)])
    return drawing


def draw_track(rail: Rail, words: Words) -> Drawing:
    """The train on the rail. Sleepers are drawn to scale where there is room for them."""
    drawing = Drawing()
    span = rail.train[-1].x or 2.0
    per_metre = WIDTH / (1.5 * span)
    drawing.line([(0, 0), (WIDTH, 0)], BEAM, solid=True)
    pitch = rail.bed.spacing * per_metre if isinstance(rail.bed, Sleeper) else 0.0
    if drawn := 2.5 < pitch < WIDTH / 3:
        for x in np.arange(pitch / 2, WIDTH - pitch / 4, pitch).tolist():
            half = min(pitch / 5, 2.5)
            drawing.polygon([(x - half, -0.5), (x + half, -0.5), (x + half, -2.7), (x - half, -2.7)], Pen(0.3))
    signs.foundation(drawing, 0, WIDTH, -2.7 if drawn else -0.5)
    start = (WIDTH - rail.train[-1].x * per_metre) / 2
    draw_axles(drawing, rail.train, lambda x: start + x * per_metre, words)
    if len(rail.train) <= MAX_NAMED:
        for number, axle in enumerate(rail.train, 1):
            signs.ringed(drawing, str(number), (start + axle.x * per_metre, -9.5))
    return _broken(drawing)


def draw_sleeper(sleeper: Sleeper, words: Words) -> Drawing:
    drawing = Drawing()
    overhang = (sleeper.length - sleeper.gauge) / 2
    per_metre = 0.7 * WIDTH / sleeper.length
    places = [x * per_metre for x in (0, overhang, sleeper.length / 2, sleeper.length - overhang, sleeper.length)]
    drawing.polygon([(0, 0), (places[-1], 0), (places[-1], 3), (0, 3)], Pen(0.45), solid=True)
    signs.foundation(drawing, 0, places[-1], 0)
    for x in places[1::2]:
        signs.arrow(drawing, (x, 13), (x, 3.2), Pen(0.5))
        drawing.label("$R$", (x, 13), signs.ABOVE, size=9.5)
    drawing.line([(places[2], 8), (places[2], -9)], GUIDE)
    texts = [f"$t$ = {metres(overhang, words)}", f"$c$ = {metres(sleeper.gauge / 2, words)}", "$c$", "$t$"]
    signs.dimensions(drawing, [(x, -9) for x in places], texts)
    signs.dimensions(drawing, [(0, -16), (places[-1], -16)], [f"2$l$ = {metres(sleeper.length, words)}"])
    return drawing


def draw_diagrams(problem: Problem, words: Words, marks: Sequence[Mark] = ()) -> Drawing:
    if isinstance(problem, Rail):
        return _draw_travelling(problem, words, marks)
    solution, window = by_superposition(problem.beam, problem.sections, _NEAR)
    drawing = diagrams.draw_marks(solution, window.inside(problem.sections), marks, words, origin=window.origin)
    return _broken(drawing, problem.beam.left)


def _draw_travelling(rail: Rail, words: Words, marks: Sequence[Mark]) -> Drawing:
    """f, M and Q under the train."""
    solution, window = by_superposition(beam_of(rail), reach=_VIEW)
    axles = [load for load in window.beam.loads if isinstance(load, Force)]
    drawing = _strip("infinite")
    extremes = solution.extremes
    draw_axles(drawing, axles, partial(across, window.beam), words)
    places = {f"{name}{number}": axle.x for name in "fM" for number, axle in enumerate(axles, 1)}
    places |= {"f_max": extremes["f"].max.x, "M_max": extremes["M"].max.x, "M_min": extremes["M"].min.x}
    labelled = [axle.x for axle in axles] if len(axles) <= MAX_NAMED else []
    scales = diagrams.scales(solution, words)
    curves = diagrams.curves(solution)
    found = []
    for quantity in (0, 2, 3):
        symbol = SYMBOLS[quantity]
        ordinates = [Ordinate(x, value, extreme=True) for x, value in extremes[symbol]]
        if quantity == 3 and labelled:
            ordinates = [Ordinate(x, solution.at(x).Q[side > 0], side) for x in labelled for side in (-1, 1)]
        else:
            apart = (x for x in labelled if all(abs(x - o.x) > 0.04 * window.beam.length for o in ordinates))
            ordinates += [Ordinate(x, solution.at(x).side(True)[quantity]) for x in list(apart)]
        overlays = [
            diagrams.marked(places[name], value / PER_BASE[quantity], right)
            for name, value, right in marks
            if name in places and name[0] == symbol
        ]
        origin = window.origin if quantity in diagrams.PLACED else None
        curve = curves[quantity]
        found.append(Diagram(symbol, scales[quantity], curve, ordinates, quantity != 3, overlays, origin=origin))
    return diagrams.stack(drawing, found, [across(window.beam, x) for x in labelled], words, _HEIGHT)


def draw_marks(problem: Problem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
    return draw_diagrams(problem, words, marks)


def _influence_lines(beam: LongBeam, section: float, span: XY, marked: Sequence[float], words: Words) -> list[Diagram]:
    """Of f, M and Q, with their ordinates on the section and at the marked places."""
    count = min(int(120 + 5 * beam.alpha * (span[1] - span[0])), 3000)
    others = [x for x in marked if abs(x - section) * beam.alpha > 1e-6] if len(marked) <= MAX_LABELLED else []
    sides = [(section, False), (section, True)] if section > span[0] else [(section, True)]
    places = sorted({*sides, *((x, True) for x in [*np.linspace(*span, count).tolist(), *others])})
    values = {place: influence(beam, section, *place) for place in places}
    found = []
    for quantity, unit, per_base in _ORDINATES:
        curve = [(x, value[quantity]) for (x, _), value in values.items()]
        peak = max(abs(value) for _, value in curve)
        if peak > 1e-7 * (beam.alpha / beam.k0, 0, 1 / beam.alpha, 1)[quantity]:
            scale = Scale.fitting(peak, unit, per_base=per_base)
            scale = scale.opposite if words.upward and quantity == 0 else scale
            ordinates = [Ordinate(x, values[x, True][quantity]) for x in others]
            if quantity == 3 and len(sides) == 2:
                ordinates += [Ordinate(section, values[side][3], 1 if side[1] else -1) for side in sides]
            elif all(abs(x - section) > 0.04 * (span[1] - span[0]) for x in others):
                ordinates.append(Ordinate(section, values[section, True][quantity]))
            found.append(Diagram(SYMBOLS[quantity], scale, curve, ordinates, downward=quantity != 3))
    return found


def _strip(left: str, section: float | None = None) -> Drawing:
    """The bare beam, with the section K at so many millimetres."""
    drawing = Drawing()
    drawing.line([(0, 0), (WIDTH, 0)], BEAM, solid=True)
    signs.foundation(drawing, 0, WIDTH, -0.5)
    if left == "pinned":
        signs.pin(drawing, (0, 0))
    elif left == "clamped":
        signs.clamp(drawing, (0, 0), signs.LEFT)
    if section is not None:
        signs.ringed(drawing, "$K$", (section, -7))
    return _broken(drawing, left)


def draw_influence(beam: LongBeam, section: float, words: Words) -> Drawing:
    """With the ordinates wherever a load stands, starts or stops within reach."""
    near = [x for x in beam.places if abs(x - section) * beam.alpha < 7]
    start = min([section - _VIEW / beam.alpha, *(x - 0.3 / beam.alpha for x in near)])
    end = max([section + _VIEW / beam.alpha, *(x + 0.3 / beam.alpha for x in near)])
    ended = beam.left != "infinite" and (start <= 0 or 0 in near)
    start = 0.0 if ended else start
    at = (section - start) / (end - start) * WIDTH
    drawing = _strip(beam.left if ended else "infinite", at)
    x = at + 18 if at < WIDTH / 2 else at - 18
    signs.arrow(drawing, (x, 10), (x, 0.5), Pen(0.5))
    drawing.label("$P$ = 1", (x, 10), signs.ABOVE, size=9.5)
    return diagrams.stack(drawing, _influence_lines(beam, section, (start, end), near, words), [at], words, _HEIGHT)


def draw_position(beam: LongBeam, section: float, quantity: int, words: Words) -> Drawing:
    """The train over the influence line of f or M, with the section so far from its first axle."""
    axles = [load for load in beam.loads if isinstance(load, Force) and abs(load.x - section) * beam.alpha < 12]
    places = [axle.x for axle in axles]
    start = min([section - _VIEW / beam.alpha, *(x - 0.4 / beam.alpha for x in places)])
    end = max([section + _VIEW / beam.alpha, *(x + 0.4 / beam.alpha for x in places)])

    def millimetres(x: float) -> float:
        return (x - start) / (end - start) * WIDTH

    drawing = _strip("infinite", millimetres(section))
    draw_axles(drawing, axles, millimetres, words)
    every = _influence_lines(beam, section, (start, end), places, words)
    lines = [line for line in every if line.symbol == SYMBOLS[quantity]]
    return diagrams.stack(drawing, lines, [millimetres(x) for x in places], words, _HEIGHT)
