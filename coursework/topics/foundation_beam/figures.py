"""The drawings that only this topic has."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from coursework.common.numerals import MINUS
from coursework.common.wording import Words
from coursework.documents.diagram import WIDTH, Diagram, Ordinate, draw_diagram
from coursework.documents.document import Scale
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLACK, DASHED, GUIDE, HOLLOW, THICK, THIN, XY, Box, Drawing
from coursework.mechanics.beams.five_point import FivePoint
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.topics.foundation_beam.calculation.contact import pressures
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.foundation_beam.solution import solution_of
from coursework.topics.protocol import Mark, Method
from coursework.topics.shared.beams import diagrams, own_diagrams
from coursework.topics.shared.beams.scheme import draw_scheme

_MAX_ORDINATES = 8
"""More labels would crowd the diagram of the pressure."""
_LEAST_LABELLED = 0.01
"""A pressure under this share of the peak cannot be told from the axis, and gets no label."""
_STENCIL = ("1", "−4", "$c$", "−4", "1")


def draw_own(problem: BeamProblem, method: Method, values: Mapping[str, float], words: Words) -> Drawing:
    return own_diagrams.draw_own(problem.beam, problem.sections, values, words)


def draw_marks(problem: BeamProblem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
    return diagrams.draw_marks(solution_of(problem, method), problem.sections, marks, words)


def draw_pressure(problem: BeamProblem, solution: ExactSolution, words: Words) -> Drawing:
    """Draw the beam, and under it the diagram of p = k0·f in kN/m."""
    beam = solution.beam
    curve = [(point.x, point.p) for point in pressures(solution)]
    place, peak = max(curve, key=lambda point: point[1])
    ordinates = _pressure_ordinates(curve, Ordinate(place, peak, extreme=True), beam.length)
    diagram = Diagram("p", Scale.fitting(peak, "kN/m"), curve, ordinates, downward=True)
    drawing = draw_scheme(beam, problem.sections, words, dimensions=False)
    drawing.add_below(draw_diagram(diagram, words), gap=4)
    return drawing


def _pressure_ordinates(curve: Sequence[XY], peak: Ordinate, length: float) -> list[Ordinate]:
    """Return the labels: the peak, and each side of a jump, such as at an end or a step in k0."""
    ordinates = [peak]
    for (x, before), (next_x, after) in pairwise([(0.0, 0.0), *curve, (length, 0.0)]):
        is_jump = x == next_x and before != after
        if not is_jump or len(ordinates) >= _MAX_ORDINATES:
            continue
        sides = (-1, 1) if 0 < x < length else (0, 0)
        for p, side in zip((before, after), sides, strict=True):
            if _LEAST_LABELLED < p / peak.value < 1:
                ordinates.append(Ordinate(x, p, side))
    return ordinates


def draw_grid(system: FivePoint) -> Drawing:
    """Draw the nodes with their ghosts, and the stencil over the middle five."""
    drawing = Drawing()
    steps = system.grid.steps
    pitch = WIDTH / (steps + 2)
    drawing.line([(0, 0), (steps * pitch, 0)], THICK, solid=True)
    for ghost, end in ((min(system.points), 0), (max(system.points), steps)):
        drawing.line([(ghost * pitch, 0), (end * pitch, 0)], DASHED)
    for node in sorted(system.points):
        pen = BLACK if 0 <= node <= steps else HOLLOW
        drawing.circle((node * pitch, 0), 1.0, pen, solid=True)
        drawing.label(str(node).replace("-", MINUS), (node * pitch, -1), signs.DOWN)

    half_box = min(0.42 * pitch, 4.0)  # Under half the pitch, so that the boxes do not touch.
    for node, weight in enumerate(_STENCIL, steps // 2 - 2):
        x = node * pitch
        drawing.polygon(Box(x - half_box, 5, x + half_box, 10).corners, THIN)
        drawing.line([(x, 0), (x, 5)], GUIDE)
        drawing.label(weight, (x, 7.5))
    signs.dimensions(drawing, [(0, 4), (pitch, 4)], ["$h$"])
    return drawing
