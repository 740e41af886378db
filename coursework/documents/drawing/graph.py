"""A plot of functions, with axes, ticks, asymptotes at poles, and marked points."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLACK, GUIDE, HOLLOW, THIN, XY, Drawing, Pen

_SAMPLES = 240
"""So many points are taken across the whole plot."""
_LEAST_SAMPLES = 8
"""Even a short branch gets so many."""
_OFF_END = 1e-5
"""A branch starts and ends this share of its length from its poles, where the function has no value."""
_DUST = 1e-9
"""A number that misses a round one by so little is taken to reach it."""
_GRID = GUIDE._replace(colour="#cccccc", dashes=())
_ASYMPTOTE = Pen(0.2, colour="#555555", dashes=(2.0, 1.2))


class Curve(NamedTuple):
    function: Callable[[float], float]
    label: str = ""
    """In the notation of `common.notation`, like every text of a graph."""
    poles: Sequence[float] = ()
    colour: str = "#000000"
    dashed: bool = False


class Point(NamedTuple):
    x: float
    y: float
    label: str = ""
    hollow: bool = False


@dataclass(frozen=True)
class Graph:
    curves: Sequence[Curve]
    span: XY
    x_label: str
    y_label: str = ""
    points: Sequence[Point] = ()
    limits: XY | None = None
    """The values at which curves are cut off. By default, those that show zero and most of each curve."""


class _Plot(NamedTuple):
    """The ranges of x and y that are shown, and their size on the page in mm."""

    left: float
    right: float
    low: float
    high: float
    width: float
    height: float

    def place(self, x: float, y: float) -> XY:
        across = (x - self.left) / (self.right - self.left) * self.width
        up = (y - self.low) / (self.high - self.low) * self.height
        return across, up


def round_step(rough: float) -> float:
    """Return the least of 1, 2 and 5 times a power of ten that is not below `rough`."""
    power = 10.0 ** math.floor(math.log10(rough))
    steps = (factor * power for factor in (1, 2, 5, 10))
    return to_figures(next(step for step in steps if step >= rough * (1 - _DUST)), 1)


def _ticks(low: float, high: float, count: int) -> list[float]:
    """Return round values that cut this range into no more than about `count` parts."""
    step = round_step((high - low) / count)
    first = math.ceil(low / step - _DUST)
    last = math.floor(high / step + _DUST)
    return [to_figures(i * step, 12) for i in range(first, last + 1)]


def _branches(curve: Curve, span: XY) -> list[list[XY]]:
    """Return the curve between its poles, less the points where it has no value."""
    left, right = span
    poles = sorted({pole for pole in curve.poles if left < pole < right})
    branches = []
    for start, end in pairwise([left, *poles, right]):
        count = max(_LEAST_SAMPLES, round(_SAMPLES * (end - start) / (right - left)))
        points = []
        for share in (_OFF_END, *(i / count for i in range(1, count)), 1 - _OFF_END):
            x = start + (end - start) * share
            try:
                y = float(curve.function(x))
            except (ArithmeticError, ValueError):
                continue
            if math.isfinite(y):
                points.append((x, y))
        branches.append(points)
    return branches


def _limits(graph: Graph, branches: Sequence[Sequence[XY]]) -> XY:
    """Return a range of y that shows zero, the marked points and most of each curve."""
    values = sorted(y for branch in branches for _, y in branch) or [0.0]
    # The values beside a pole would flatten all the rest, so an eighth is left out at each end.
    has_poles = any(curve.poles for curve in graph.curves)
    cut = len(values) // 8 if has_poles else 0
    shown = [0.0, values[cut], values[-1 - cut], *(point.y for point in graph.points)]
    share = 0.25 if cut else 0.08
    margin = share * (max(shown) - min(shown)) or 1.0
    return min(shown) - margin, max(shown) + margin


def _within(point: XY, segment: tuple[XY, XY], low: float, high: float) -> XY:
    """Return an end of the segment or, if it is out of range, where the segment leaves the range."""
    if low <= point[1] <= high:
        return point
    (x0, y0), (x1, y1) = segment
    edge = min(max(point[1], low), high)
    return x0 + (x1 - x0) * (edge - y0) / (y1 - y0), edge


def _clipped(branch: Sequence[XY], low: float, high: float) -> list[list[XY]]:
    """Return the pieces of a branch that lie between these values of y."""
    pieces: list[list[XY]] = []
    for segment in pairwise(branch):
        (_, y0), (_, y1) = segment
        if max(y0, y1) >= low and min(y0, y1) <= high:
            start, end = (_within(point, segment, low, high) for point in segment)
            if not pieces or pieces[-1][-1] != start:
                pieces.append([start])
            pieces[-1].append(end)
    return pieces


def _draw_axes(drawing: Drawing, graph: Graph, plot: _Plot, words: Words) -> None:
    # The x axis is at y = 0, or at the edge that is nearest to it.
    _, level = plot.place(plot.left, min(max(0.0, plot.low), plot.high))
    for value in _ticks(plot.left, plot.right, 10):
        x, _ = plot.place(value, 0)
        drawing.line([(x, 0), (x, plot.height)], _GRID)
        drawing.line([(x, level - 0.8), (x, level + 0.8)], THIN)
        drawing.label(words.number(value), (x, -0.8), signs.DOWN, size=8)
    for value in _ticks(plot.low, plot.high, 7):
        _, y = plot.place(plot.left, value)
        drawing.line([(0, y), (plot.width, y)], _GRID)
        drawing.line([(-0.8, y), (0.8, y)], THIN)
        drawing.label(words.number(value), (-1, y), signs.LEFT, size=8)
    signs.arrow(drawing, (0, level), (plot.width + 6, level), Pen(0.3))
    signs.arrow(drawing, (0, 0), (0, plot.height + 5), Pen(0.3))
    drawing.label(graph.x_label, (plot.width + 6.5, level), signs.RIGHT, size=10)
    if graph.y_label:
        drawing.label(graph.y_label, (1, plot.height + 4), signs.RIGHT, size=10)


def _draw_asymptotes(drawing: Drawing, curves: Sequence[Curve], plot: _Plot) -> None:
    poles = [pole for curve in curves for pole in curve.poles]
    for pole in {pole for pole in poles if plot.left < pole <= plot.right}:
        ends = [plot.place(pole, plot.low), plot.place(pole, plot.high)]
        drawing.line(ends, _ASYMPTOTE, solid=True)


def _draw_curve(drawing: Drawing, curve: Curve, branches: Sequence[Sequence[XY]], plot: _Plot) -> XY | None:
    """Draw a curve, and return the point for its label, or None if none of it is in view."""
    dashes = (1.6, 1.0) if curve.dashed else ()
    pen = Pen(0.45, colour=curve.colour, dashes=dashes)
    pieces = []
    for branch in branches:
        for piece in _clipped(branch, plot.low, plot.high):
            placed = [plot.place(*point) for point in piece]
            drawing.line(placed, pen, solid=True)
            pieces.append(placed)
    if not pieces:
        return None
    longest = max(pieces, key=len)
    return longest[len(longest) * 3 // 4]


def _draw_points(drawing: Drawing, points: Sequence[Point], plot: _Plot) -> None:
    """All are drawn before any is labelled, so that no label covers one."""
    for point in points:
        pen = HOLLOW if point.hollow else BLACK
        drawing.circle(plot.place(point.x, point.y), 0.8, pen, solid=True)
    directions = [(1.15 * dx, 1.5 * dy) for dx, dy in signs.AROUND]
    for point in points:
        if point.label:
            drawing.label(point.label, plot.place(point.x, point.y), directions)


def draw_graph(graph: Graph, words: Words, size: XY = (120.0, 55.0)) -> Drawing:
    """Draw a plot that fills the rectangle from (0, 0) to `size`, with the numbers of the ticks outside it."""
    sampled = [_branches(curve, graph.span) for curve in graph.curves]
    limits = graph.limits or _limits(graph, [branch for branches in sampled for branch in branches])
    plot = _Plot(*graph.span, *limits, *size)
    drawing = Drawing()
    _draw_axes(drawing, graph, plot, words)
    _draw_asymptotes(drawing, graph.curves, plot)
    to_label = []
    for curve, branches in zip(graph.curves, sampled, strict=True):
        anchor = _draw_curve(drawing, curve, branches, plot)
        if curve.label and anchor:
            to_label.append((curve, anchor))
    _draw_points(drawing, graph.points, plot)
    for curve, anchor in to_label:
        drawing.label(curve.label, anchor, signs.AROUND, colour=curve.colour)
    return drawing
