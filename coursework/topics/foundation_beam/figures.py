"""The drawings that only this topic has."""

from collections.abc import Sequence
from itertools import pairwise

from coursework.common.numerals import MINUS
from coursework.common.wording import Words
from coursework.documents.diagram import WIDTH, Diagram, Ordinate, draw_diagram
from coursework.documents.document import Scale
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLACK, DASHED, GUIDE, HOLLOW, THICK, THIN, Box, Drawing
from coursework.mechanics.beams.five_point import FivePoint
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.topics.foundation_beam.calculation.contact import pressures
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.foundation_beam.solution import solution_of
from coursework.topics.protocol import Mark, Method
from coursework.topics.shared.beams import diagrams
from coursework.topics.shared.beams.scheme import draw_scheme

_MAX_ORDINATES = 8


def draw_marks(problem: BeamProblem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
    return diagrams.draw_marks(solution_of(problem, method), problem.sections, marks, words)


def draw_pressure(problem: BeamProblem, solution: ExactSolution, words: Words) -> Drawing:
    beam, curve = solution.beam, [(x, k0 * f) for x, k0, f in pressures(solution)]
    place, peak = max(curve, key=lambda point: point[1])
    ordinates = [Ordinate(place, peak, extreme=True)]
    for (x, before), (following, after) in pairwise([(0.0, 0.0), *curve, (beam.length, 0.0)]):
        if x == following and before != after and len(ordinates) < _MAX_ORDINATES:
            sides = zip((before, after), (-1, 1) if 0 < x < beam.length else (0, 0), strict=True)
            ordinates += [Ordinate(x, p, side) for p, side in sides if 0.01 < p / peak < 1]
    drawing = draw_scheme(beam, problem.sections, words, dimensions=False)
    drawing.add_below(draw_diagram(Diagram("p", Scale.fitting(peak, "kN/m"), curve, ordinates, True), words), gap=4)
    return drawing


def draw_grid(system: FivePoint) -> Drawing:
    """The nodes with their ghosts, and the stencil over five of them."""
    drawing, steps = Drawing(), system.grid.steps
    pitch = WIDTH / (steps + 2)
    drawing.line([(0, 0), (steps * pitch, 0)], THICK, solid=True)
    for ghost, end in ((min(system.points), 0), (max(system.points), steps)):
        drawing.line([(ghost * pitch, 0), (end * pitch, 0)], DASHED)
    for node in sorted(system.points):
        drawing.circle((node * pitch, 0), 1.0, BLACK if 0 <= node <= steps else HOLLOW, solid=True)
        drawing.label(str(node).replace("-", MINUS), (node * pitch, -1), signs.DOWN)
    half = min(0.42 * pitch, 4.0)
    for node, weight in enumerate(("1", "−4", "$c$", "−4", "1"), steps // 2 - 2):
        drawing.polygon(Box(node * pitch - half, 5, node * pitch + half, 10).corners, THIN)
        drawing.line([(node * pitch, 0), (node * pitch, 5)], GUIDE)
        drawing.label(weight, (node * pitch, 7.5))
    signs.dimensions(drawing, [(0, 4), (pitch, 4)], ["$h$"])
    return drawing
