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


def round_step(rough: float) -> float:
    """The least of 1, 2 and 5 times a power of ten that is not below `rough`."""
    power = 10.0 ** math.floor(math.log10(rough))
    return to_figures(next(m * power for m in (1, 2, 5, 10) if m * power >= rough * (1 - 1e-9)), 1)


def _ticks(low: float, high: float, count: int) -> list[float]:
    step = round_step((high - low) / count)
    return [to_figures(i * step, 12) for i in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _branches(curve: Curve, span: XY) -> list[list[XY]]:
    """The curve between its poles, less the points where it has no value."""
    branches = []
    for start, end in pairwise([span[0], *sorted({p for p in curve.poles if span[0] < p < span[1]}), span[1]]):
        count, points = max(8, round(_SAMPLES * (end - start) / (span[1] - span[0]))), []
        for share in (1e-5, *(i / count for i in range(1, count)), 1 - 1e-5):
            x = start + (end - start) * share
            try:
                points.append((x, float(curve.function(x))))
            except (ArithmeticError, ValueError):
                continue
        branches.append([point for point in points if math.isfinite(point[1])])
    return branches


def _limits(graph: Graph, branches: Sequence[Sequence[XY]]) -> XY:
    values = sorted(y for branch in branches for _, y in branch) or [0.0]
    cut = len(values) // 8 if any(curve.poles for curve in graph.curves) else 0
    shown = [0.0, values[cut], values[-1 - cut], *(point.y for point in graph.points)]
    margin = (0.25 if cut else 0.08) * (max(shown) - min(shown)) or 1.0
    return min(shown) - margin, max(shown) + margin


def _clipped(branch: Sequence[XY], low: float, high: float) -> list[list[XY]]:
    pieces: list[list[XY]] = []
    for (x0, y0), (x1, y1) in pairwise(branch):
        if max(y0, y1) >= low and min(y0, y1) <= high:
            start, end = (
                (x, y) if low <= y <= high else (x0 + (x1 - x0) * (edge - y0) / (y1 - y0), edge)
                for x, y in ((x0, y0), (x1, y1))
                for edge in [min(max(y, low), high)]
            )
            if not pieces or pieces[-1][-1] != start:
                pieces.append([start])
            pieces[-1].append(end)
    return pieces


def draw_graph(graph: Graph, words: Words, size: XY = (120.0, 55.0)) -> Drawing:
    """The plot fills the rectangle from (0, 0) to `size`, with the numbers of the ticks outside it."""
    drawing, (width, height), (left, right) = Drawing(), size, graph.span
    sampled = [_branches(curve, graph.span) for curve in graph.curves]
    low, high = graph.limits or _limits(graph, [branch for branches in sampled for branch in branches])

    def place(x: float, y: float) -> XY:
        return (x - left) / (right - left) * width, (y - low) / (high - low) * height

    level = place(left, min(max(0.0, low), high))[1]
    for value in _ticks(left, right, 10):
        x = place(value, 0)[0]
        drawing.line([(x, 0), (x, height)], GUIDE._replace(colour="#cccccc", dashes=()))
        drawing.line([(x, level - 0.8), (x, level + 0.8)], THIN)
        drawing.label(words.number(value), (x, -0.8), signs.DOWN, size=8)
    for value in _ticks(low, high, 7):
        y = place(left, value)[1]
        drawing.line([(0, y), (width, y)], GUIDE._replace(colour="#cccccc", dashes=()))
        drawing.line([(-0.8, y), (0.8, y)], THIN)
        drawing.label(words.number(value), (-1, y), signs.LEFT, size=8)
    signs.arrow(drawing, (0, level), (width + 6, level), Pen(0.3))
    signs.arrow(drawing, (0, 0), (0, height + 5), Pen(0.3))
    drawing.label(graph.x_label, (width + 6.5, level), signs.RIGHT, size=10)
    if graph.y_label:
        drawing.label(graph.y_label, (1, height + 4), signs.RIGHT, size=10)
    for pole in {pole for curve in graph.curves for pole in curve.poles if left < pole <= right}:
        drawing.line([place(pole, low), place(pole, high)], _ASYMPTOTE, solid=True)
    named = []
    for curve, branches in zip(graph.curves, sampled, strict=True):
        pieces = [[place(*point) for point in piece] for branch in branches for piece in _clipped(branch, low, high)]
        for piece in pieces:
            drawing.line(piece, Pen(0.45, colour=curve.colour, dashes=(1.6, 1.0) if curve.dashed else ()), solid=True)
        if curve.label and pieces:
            longest = max(pieces, key=len)
            named.append((curve, longest[len(longest) * 3 // 4]))
    for point in graph.points:
        drawing.circle(place(point.x, point.y), 0.8, HOLLOW if point.hollow else BLACK, solid=True)
    for point in graph.points:
        if point.label:
            x, y = place(point.x, point.y)
            drawing.label(point.label, (x, y), [(1.15 * dx, 1.5 * dy) for dx, dy in signs.AROUND])
    for curve, at in named:
        drawing.label(curve.label, at, signs.AROUND, colour=curve.colour)
    return drawing
