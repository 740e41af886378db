"""The column with its restraints and forces, and its buckled shape."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from numpy.polynomial.polynomial import polyval

from coursework.common.wording import Words
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLACK, DASHED, GUIDE, MEDIUM, RED, THIN, XY, Drawing, Pen
from coursework.documents.drawing.signs import LEFT, RIGHT
from coursework.mechanics.columns.model import Column
from coursework.mechanics.stability import counting
from coursework.topics.column.problem import MAX_DESCRIBED, ColumnProblem, indexed
from coursework.topics.column.solution import ritz_estimate
from coursework.topics.shared.stability.figures import SPRING_REACH, draw_base, draw_top
from coursework.topics.shared.stability.restraints import multiple

HEIGHT = 58.0
SWING = 15.0
"""The greatest deflection on the page, in mm."""


def _draw_ends(drawing: Drawing, problem: ColumnProblem, height: float) -> None:
    draw_base(drawing, problem.column.base, (0, 0), LEFT)
    draw_top(drawing, problem.column.top, (0, height), LEFT)
    for spring in problem.springs:
        x, side = (-SPRING_REACH - 0.5, LEFT) if spring.kind == "lateral" else (9.0, RIGHT)
        drawing.label(f"${spring.symbol}$", (x, height if spring.end == "top" else 0), side)


def _draw_force(drawing: Drawing, level: float, factor: float, on_top: bool, words: Words) -> None:
    """At a step the arrow stands beside the axis, where it can be seen."""
    x, foot, length = (0.0, level + 1, 10) if on_top else (3.0, level, 7)
    ends = (x, foot + length), (x, foot)
    signs.arrow(drawing, *(ends if factor > 0 else ends[::-1]))
    if not on_top:
        drawing.line([(0, level), (x + 1, level)], MEDIUM)
    drawing.label(words.label(multiple(abs(factor))), (x + 0.8, foot + length - 2), RIGHT, size=10)


def _page_levels(column: Column) -> list[float]:
    """A short segment is drawn longer than it is, to leave room for its labels."""
    least = 14.0 if len(column.segments) <= MAX_DESCRIBED else 0.0
    return list(accumulate((max(HEIGHT * s.length / column.height, least) for s in column.segments), initial=0.0))


def draw_column(problem: ColumnProblem, words: Words) -> Drawing:
    drawing = Drawing()
    column = problem.column
    levels = _page_levels(problem.column)
    labelled = len(column.segments) <= MAX_DESCRIBED
    stiffest = max(segment.EI for segment in column.segments)
    for segment, (low, high) in zip(column.segments, pairwise(levels), strict=True):
        width = round(0.45 + 1.05 * segment.EI / stiffest, 1)
        drawing.line([(0, low), (0, high)], Pen(width), solid=True)
    _draw_ends(drawing, problem, levels[-1])
    for level, factor in zip(levels[1:], problem.forces, strict=True):
        if factor and (labelled or level == levels[-1]):
            _draw_force(drawing, level, factor, level == levels[-1], words)
        elif factor:
            drawing.line([(0, level), (2.5, level)], THIN)
    marked = levels if labelled else [0, levels[-1]]
    lengths = [segment.length for segment in column.segments] if labelled else [column.height]
    texts = [words.label("report.amount", value=length, unit=words.unit("m")) for length in lengths]
    signs.dimensions(drawing, [(-24, level) for level in marked], texts)
    for level in marked[1:-1]:
        drawing.line([(-22, level), (0, level)], GUIDE)
    for i, (low, high) in enumerate(pairwise(levels) if labelled else ()):
        drawing.label(f"${indexed('EI', i)}$", (-1.2, (low + high) / 2), LEFT)
    drawing.label("$A$", (-2, 3), [(-1, 1)], size=10)
    drawing.label("$B$", (-2, levels[-1] + 3), [(-1, 1)], size=10)
    return drawing


def draw_shapes(column: Column, shape: Sequence[XY], estimate: Sequence[XY], words: Words) -> Drawing:
    """Points are a height and a deflection of at most 1. The ends, the steps and the peak get their ordinates."""
    drawing = Drawing()
    height = _page_levels(column)[-1]

    def place(x: float, y: float) -> XY:
        return SWING * y, height * x / column.height

    drawing.line([(0, 0), (0, height)], THIN, solid=True)
    drawing.line([place(*point) for point in shape], Pen(0.6), solid=True)
    if estimate:
        drawing.line([place(*point) for point in estimate], DASHED._replace(colour=RED, layer=3), solid=True)
    levels = column.levels if len(column.segments) <= MAX_DESCRIBED else [0, column.height]
    marked = [min(shape, key=lambda point: abs(point[0] - level)) for level in levels]
    peak = max(shape, key=lambda point: point[1])
    for x, y in [*marked, *([peak] if all(abs(peak[0] - at) > 0.06 * column.height for at, _ in marked) else [])]:
        drawing.line([place(x, 0), place(x, y)], THIN)
        drawing.circle(place(x, y), 0.5, BLACK)
        side = 1 if y > -5e-4 else -1
        drawing.label(words.number(y, 3), place(x, y), [(side * 1.3, 0), (side * 1.8, 0), (side * 2.5, 0)], size=8.5)
    return drawing


def buckled_shapes(column: Column, points: int = 41) -> tuple[list[XY], list[XY]]:
    """Heights and deflections, the greatest of which is 1, at so many points of each segment; and Ritz's shape."""
    mode = counting.buckling_mode(column.structure, points=points)
    shape = []
    for level, segment, moves in zip(column.levels, column.segments, mode.members, strict=False):
        along = enumerate(moves[:, 0].tolist())
        shape += [(level + segment.length * j / (points - 1), y) for j, y in along][1 if level else 0 :]
    bound = ritz_estimate(column)
    near = []
    if math.isfinite(bound.load):
        ys = [float(polyval(x / column.height, bound.shape)) for x, _ in shape]
        scale = math.copysign(max(map(abs, ys)), sum(a * b for a, (_, b) in zip(ys, shape, strict=True)))
        near = [(x, y / scale) for (x, _), y in zip(shape, ys, strict=True)]
    return shape, near
