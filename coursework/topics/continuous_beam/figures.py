"""The beam, and under it its diagrams, influence lines or envelopes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.diagram import WIDTH, Diagram, Ordinate, Overlay
from coursework.documents.document import Scale
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import MEDIUM, SHADE, XY, Drawing
from coursework.mechanics.beams.model import End, Force, Point, Support
from coursework.mechanics.continuous.cubics import Lines
from coursework.mechanics.continuous.envelopes import Station
from coursework.mechanics.continuous.forces import Forces
from coursework.mechanics.continuous.haunches import depth, zones
from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.topics.continuous_beam.problem import ContinuousProblem
from coursework.topics.continuous_beam.solution import analysis, name_of, questions
from coursework.topics.protocol import Mark, Method
from coursework.topics.shared.beams.diagrams import marked, stack
from coursework.topics.shared.beams.scheme import MAX_LABELLED, across, draw_scheme
from coursework.topics.shared.beams.train import draw_axles

MAX_DRAWN = 200
"""Of supports and loads. With more, the beam is a plain line."""
MAX_LABELLED_SPANS = 10
_UNITS = {"M": "kN*m", "Q": "kN"}


def draw_beam(beam: ContinuousBeam, words: Words, dimensions: bool = False) -> Drawing:
    if len(beam.nodes) + len(beam.loads) > MAX_DRAWN:
        drawing = Drawing()
        drawing.line([(0, 0), (WIDTH, 0)], MEDIUM)
        return drawing
    supports = [Support(beam.nodes[k], *beam.seats[k]) for k in beam.supported]
    # A pinned end is among the supports, where it may be a spring.
    left: End = "free" if beam.left == "pinned" or beam.seats[0].rotational else beam.left
    right: End = "free" if beam.right == "pinned" or beam.seats[-1].rotational else beam.right
    outline = replace(beam.outline, left=left, right=right, supports=supports)
    drawing = draw_scheme(outline, beam.nodes, words, dimensions)
    if dimensions and len({span.EI for span in beam.spans}) > 1 and len(beam.spans) <= MAX_LABELLED_SPANS:
        for j in beam.bays:
            ratio = to_figures(beam.spans[j].EI / analysis.base_rigidity(beam), 4)
            factor = "" if ratio == 1 else words.number(ratio)
            drawing.label(f"{factor}$EI_0$", (across(beam.outline, beam.middle(j)), -1.5), signs.BELOW)
    return drawing


def draw_task(problem: ContinuousProblem, words: Words) -> Drawing:
    beam = problem.beam
    drawing = draw_beam(beam, words, dimensions=True)
    if any(span.haunch for span in beam.spans) and len(beam.spans) <= MAX_LABELLED:
        drawing.add_below(_profile(beam))
    if problem.train:
        train = Drawing()
        reach = problem.train[-1].x
        width = min(WIDTH, 16.0 * (len(problem.train) - 1))
        left = (WIDTH - width) / 2
        train.line([(left - 6, 0), (left + width + 6, 0)], MEDIUM)
        draw_axles(train, problem.train, lambda x: left + width * x / (reach or 1), words, base=0.2)
        drawing.add_below(train)
    return drawing


def _profile(beam: ContinuousBeam) -> Drawing:
    """The beam from the side. Its depth is drawn larger than life."""
    underside: list[XY] = []
    rise = np.linspace(0, 1, 13)
    least = analysis.base_rigidity(beam)
    for node, span in zip(beam.nodes, beam.spans, strict=False):
        points = {0.0: 1.0, float(span.length): 1.0}
        for inner, outer in zones(span):
            assert span.haunch
            points |= zip(np.linspace(inner, outer, len(rise)).tolist(), depth(span.haunch, rise).tolist(), strict=True)
        underside += [(node + x, (span.EI / least) ** (1 / 3) * h) for x, h in sorted(points.items())]
    deepest = max(h for _, h in underside)
    drawing = Drawing()
    outline = [(0.0, 0.0), *((across(beam.outline, x), -7 * h / deepest) for x, h in underside), (WIDTH, 0.0)]
    drawing.polygon(outline, SHADE)
    drawing.polygon(outline, MEDIUM)
    return drawing


def _stacked(beam: ContinuousBeam, diagrams: Sequence[Diagram], words: Words, height: float) -> Drawing:
    return stack(draw_beam(beam, words), diagrams, [across(beam.outline, x) for x in beam.nodes], words, height)


def _stations(forces: Forces) -> list[Station]:
    """Enough for a smooth curve, with both sides of each place where a load stands or ends."""
    beam = forces.beam
    found = []
    for j, span in enumerate(beam.spans):
        parts = 2 * math.ceil(1 + 60 * span.length / beam.nodes[-1])
        starts = [piece.x for piece in forces.pieces[j]]
        smooth = [*np.linspace(0, span.length, parts + 1)[1:].tolist(), *forces.turning_points(j)]
        smooth = [x for x in smooth if x == span.length or min(abs(x - start) for start in starts) > 1e-9 * span.length]
        found += sorted({*(Station(j, x) for x in [*smooth, *starts]), *(Station(j, x, True) for x in starts)})
    return found


def _labels(points: Sequence[XY], scale: Scale) -> list[Ordinate]:
    """One ordinate at a place where the diagram is continuous, and two at a jump."""
    sides: dict[float, list[float]] = {}
    for x, value in points:
        sides.setdefault(to_figures(x, 10), []).append(value)
    found = []
    for x, (left, *_, right) in ((x, [values[0], *values]) for x, values in sides.items()):
        same = round(scale.of(left), scale.decimals) == round(scale.of(right), scale.decimals)
        found += [Ordinate(x, left)] if same else [Ordinate(x, left, -1), Ordinate(x, right, 1)]
    return [ordinate for ordinate in found if round(scale.of(ordinate.value), scale.decimals)]


def _fixed_diagrams(forces: Forces, words: Words) -> list[Diagram]:
    beam = forces.beam
    stations = _stations(forces)
    peaks = analysis.peaks(forces)
    diagrams = []
    corners = {(j, x) for j, pieces in enumerate(forces.pieces) for x in [*(p.x for p in pieces), beam.spans[j].length]}
    for index, (name, unit) in enumerate(_UNITS.items()):
        scale = Scale.fitting(peaks[name], unit).seen(name, peaks[name], words)
        curve = [(beam.nodes[s.span] + s.x, analysis.tidy(forces.at(*s)[index], peaks[name])) for s in stations]
        if len(corners) <= MAX_LABELLED:
            ordinates = _labels([point for point, s in zip(curve, stations, strict=True) if s[:2] in corners], scale)
            # A level stretch needs its ordinate once.
            twins = {b for a, b in pairwise(ordinates) if name == "Q" and a.side >= 0 >= b.side and a.value == b.value}
            ordinates = [ordinate for ordinate in ordinates if ordinate not in twins]
            tops = [(j, x) for j in range(len(beam.spans)) for x in forces.turning_points(j) if name == "M"]
            level = [(beam.nodes[j] + x, *forces.at(j, x)) for j, x in tops]
            ordinates += [Ordinate(x, M, extreme=True) for x, M, Q in level if abs(Q) < 1e-8 * peaks["Q"]]
        else:
            ordinates = [Ordinate(*point, extreme=True) for point in forces.extremes[index] if peaks[name]]
        diagrams.append(Diagram(name, scale, curve, ordinates, name == "M", origin=0.0 if name == "M" else None))
    return diagrams


def _envelopes(problem: ContinuousProblem, tops: Sequence[Point], words: Words) -> list[Diagram]:
    beam = problem.beam
    forces = analysis.forces_of(problem.beam)
    diagrams = []
    stations = _stations(forces)
    bounds = analysis.envelope_of(problem, stations)
    x = [beam.nodes[station.span] + station.x for station in stations]
    labelled = len(beam.spans) <= MAX_LABELLED_SPANS
    ends = [i for i, s in enumerate(stations) if labelled and s.x in (0, beam.spans[s.span].length)]
    for index, (name, unit) in enumerate(_UNITS.items()):
        peak = float(np.abs(bounds[:, index]).max())
        scale = Scale.fitting(peak, unit).seen(name, peak, words)
        low, high = (list(zip(x, bound.tolist(), strict=True)) for bound in bounds[:, index])
        if name == "M":
            ordinates = _labels([low[i] for i in ends], scale) + [Ordinate(*top, extreme=True) for top in tops]
            ordinates += _labels([high[i] for i in ends if high[i][1] > max(0, low[i][1])], scale)
        else:
            ordinates = _labels([max(low[i], high[i], key=lambda point: abs(point[1])) for i in ends], scale)
        origin = 0.0 if name == "M" else None
        diagrams.append(Diagram(name, scale, high, ordinates, name == "M", other=low, origin=origin))
    return diagrams


def draw_forces(forces: Forces, words: Words) -> Drawing:
    return _stacked(forces.beam, _fixed_diagrams(forces, words), words, 32)


def draw_envelopes(problem: ContinuousProblem, tops: Sequence[Point], words: Words) -> Drawing:
    """`tops` are the greatest moments in the spans."""
    return _stacked(analysis.unloaded(problem.beam), _envelopes(problem, tops, words), words, 42)


def _influence_diagram(beam: ContinuousBeam, symbol: str, lines: Lines) -> Diagram:
    x = np.union1d(np.linspace(0, beam.nodes[-1], 300), lines.breaks[0])
    x, y = np.repeat(x, 2), np.column_stack([lines.ordinates(0, x, right) for right in (False, True)]).ravel()
    y[np.abs(y) <= 1e-10 * (beam.nodes[-1] if symbol[0] == "M" else 1)] = 0.0
    scale = Scale("m" if symbol[0] == "M" else "", decimals=3)
    marked: set[float] = set()
    for start, end in pairwise(beam.nodes) if len(beam.spans) <= MAX_LABELLED_SPANS else ():
        within = np.flatnonzero((x >= start) & (x <= end))
        peaks = within[y[within].argmin()], within[y[within].argmax()]
        marked |= {x[i] for i in peaks if abs(y[i]) > 0.01 * abs(y).max()}
    curve = list(zip(x.tolist(), y.tolist(), strict=True))
    ordinates: list[Ordinate] = []
    for label in _labels([point for point in curve if point[0] in marked], scale):
        near = [other for other in ordinates if label.x - other.x < 0.04 * beam.nodes[-1]]
        if not any(abs(other.value - label.value) < 0.01 * abs(label.value) for other in near):
            ordinates.append(label)
    return Diagram(symbol, scale, curve, ordinates)


def draw_lines(
    beam: ContinuousBeam, named: Mapping[str, Lines], sections: Mapping[str, float], words: Words
) -> Drawing:
    diagrams = [_influence_diagram(beam, symbol, lines) for symbol, lines in named.items()]
    drawing = _stacked(analysis.unloaded(beam), diagrams, words, 19)
    for name, x in sections.items():
        at = across(beam.outline, x)
        drawing.line([(at, -1.5), (at, 2)], MEDIUM)
        drawing.label(f"${name}$", (at, 2), signs.ABOVE)
    return drawing


def draw_position(beam: ContinuousBeam, symbol: str, lines: Lines, axles: Sequence[Force], words: Words) -> Drawing:
    """The axles that are on the beam, over an influence line with its ordinates under them."""
    diagram = _influence_diagram(beam, symbol, lines)
    under = lines.ordinates(0, np.array([axle.x for axle in axles])).tolist()
    ordinates = [Ordinate(axle.x, y) for axle, y in zip(axles, under, strict=True) if len(axles) <= MAX_LABELLED]
    drawing = _stacked(analysis.unloaded(beam), [replace(diagram, ordinates=ordinates)], words, 22)
    draw_axles(drawing, axles, lambda x: across(beam.outline, x), words, dimensions=False)
    return drawing


def draw_marks(problem: ContinuousProblem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
    """The student's moments over the diagram and the envelope."""
    beam = problem.beam
    asked = {name_of(*question): question for question in questions(problem) if question[0].kind != "R"}
    overlays: list[list[Overlay]] = [[], []]
    for name, value, right in marks:
        if name in asked:
            quantity, bound = asked[name]
            overlays[1 if bound else 0].append(marked(quantity.x(beam), value, right))
    diagrams = _fixed_diagrams(analysis.forces_of(beam), words)[:1]
    diagrams += _envelopes(problem, [], words)[:1] if problem.moves else []
    return _stacked(beam, [replace(d, overlays=o) for d, o in zip(diagrams, overlays, strict=False)], words, 32)
