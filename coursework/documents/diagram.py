"""A hatched diagram along an axis, with its signs and ordinates."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from coursework.common.numerals import magnitude
from coursework.common.wording import Words
from coursework.documents.document import Scale
from coursework.documents.drawing.canvas import BLACK, HATCH, HOLLOW, MEDIUM, RED, THIN, XY, Box, Drawing, Pen

WIDTH = 132.0
"""The length of a beam and of its diagrams on the page, in mm."""
CURVE = Pen(0.45)
MAX_EXTREMES = 24
"""A diagram with more has room only for the greatest."""
_DUST = 1e-9
_NEAR = 0.04
"""Equal ordinates within this share of the length need one label."""


class Ordinate(NamedTuple):
    x: float
    value: float
    side: int = 0
    """−1 and 1 for the two sides of a jump."""
    extreme: bool = False


class Overlay(NamedTuple):
    """Another solution, or a student's points, over a diagram."""

    points: Sequence[XY]
    colour: str = RED
    joined: bool = False
    crossed: bool = False


@dataclass(frozen=True)
class Diagram:
    symbol: str
    scale: Scale
    curve: Sequence[XY]
    """In order of x, with both sides of each jump."""
    ordinates: Sequence[Ordinate] = ()
    downward: bool = False
    """Whether positive values are drawn under the axis."""
    overlays: Sequence[Overlay] = ()
    other: Sequence[XY] = ()
    """The second bound of an envelope, between the same ends."""
    origin: float | None = None
    """The x that is printed for the curve's x = 0. With it, every local extreme gets its value and its place."""


def local_extremes(curve: Sequence[XY], dust: float) -> list[XY]:
    """Where the curve turns back; of a level stretch, the start. At a jump, only the side further from the axis."""
    steps = [curve[0]]
    for point in curve:
        if abs(point[1] - steps[-1][1]) > dust:
            steps.append(point)
    triples = zip(steps, steps[1:], steps[2:], strict=False)
    turns = [point for before, point, after in triples if (point[1] > before[1]) == (point[1] > after[1])]
    return [max(sides, key=lambda point: abs(point[1])) for _, sides in groupby(turns, key=lambda point: point[0])]


def _with_extremes(diagram: Diagram) -> list[Ordinate]:
    ordinates, scale = list(diagram.ordinates), diagram.scale
    if diagram.origin is None or diagram.other:
        return ordinates
    dust = _DUST * max(abs(value) for _, value in diagram.curve)
    near = _NEAR * (diagram.curve[-1][0] - diagram.curve[0][0])
    turns = [turn for turn in local_extremes(diagram.curve, dust) if round(scale.of(turn[1]), scale.decimals)]
    for x, value in sorted(turns, key=lambda turn: -abs(turn[1]))[:MAX_EXTREMES]:
        shown = round(scale.of(value), scale.decimals)
        same = [o for o in ordinates if abs(o.x - x) < near and round(scale.of(o.value), scale.decimals) == shown]
        ordinates = [ordinate for ordinate in ordinates if ordinate not in same]
        ordinates.append(Ordinate(x, value, same[0].side if len(same) == 1 else 0, extreme=True))
    return ordinates


def _text(diagram: Diagram, ordinate: Ordinate, words: Words) -> str:
    value = diagram.scale.number(ordinate.value, words)
    if diagram.origin is None or not ordinate.extreme:
        return value
    decimals = max(1, 2 - magnitude(min(diagram.curve[-1][0] - diagram.curve[0][0], 9)))
    return words.label("report.extreme", value=value, x=round(ordinate.x + diagram.origin, decimals) + 0.0)


def draw_diagram(diagram: Diagram, words: Words, height: float = 24.0) -> Drawing:
    """The axis runs from (0, 0) to (WIDTH, 0)."""
    drawing = Drawing()
    xs, values = np.array([*diagram.other, *diagram.curve]).T
    spread = max(values.max(), 0) - min(values.min(), 0)
    downward = diagram.downward and not (words.compression and diagram.symbol.startswith("M"))
    # The curve has the book's signs. What a reversed scale calls positive is drawn up, so a beam keeps its shape.
    downward = downward or diagram.scale.is_reversed
    per_value = (-1 if downward else 1) * min(height / spread, 0.8 * height / abs(values).max()) if spread else 0

    def place(x: float, value: float) -> XY:
        # A wild point stays on the page, at the edge.
        return float((x - xs[0]) / (xs[-1] - xs[0]) * WIDTH), float(min(max(value * per_value, -height), height))

    hatches, hatched = np.arange(0.75, WIDTH, 1.5).tolist(), []
    for bound in filter(len, (diagram.curve, diagram.other)):
        curve = [place(x, value) for x, value in bound]
        drawing.line([(0, 0), *curve, (WIDTH, 0)], CURVE, solid=True)
        hatched.append(np.interp(hatches, *np.array(curve).T).tolist())
        for x, y in zip(hatches, hatched[-1], strict=True):
            drawing.line([(x, 0), (x, y)], HATCH)
    drawing.line([(0, 0), (WIDTH, 0)], MEDIUM, solid=True)
    for overlay in diagram.overlays:
        _overlay(drawing, overlay, [place(*point) for point in overlay.points])
    for ordinate in sorted(_with_extremes(diagram), key=lambda ordinate: (not ordinate.side, not ordinate.extreme)):
        _ordinate(drawing, ordinate, place(ordinate.x, ordinate.value), _text(diagram, ordinate, words))
    for heights in hatched:
        _signs(drawing, hatches, heights, downward and not diagram.scale.is_reversed)
    edge = min([-7.0, *(label.box.left - 1 for label in drawing.labels)])
    drawing.label(f"${diagram.symbol}$", (edge - 7, 0), (0, 1), size=12)
    drawing.label(diagram.scale.label(words), (edge - 7, 0), (0, -1), size=8.5)
    return drawing


def _ordinate(drawing: Drawing, ordinate: Ordinate, at: XY, text: str) -> None:
    out = -1 if at[1] < 0 else 1
    side = ordinate.side or (-1 if at[0] < 0.01 else 1 if at[0] > WIDTH - 0.01 else 0)
    if ordinate.side:
        directions: list[XY] = [(side, out), (side * 0.5, out), (0, out)]
    else:
        directions = [(side, 0), (side, out)] if side else [(0, out), (0.6, out), (-0.6, out), (1, out), (-1, out)]
    if abs(at[1]) < 3 and not side:
        # Beside the axis there is more room on its other side than past the curve.
        directions += [(0, -out * (1 + abs(at[1]) / 2)), (1, -out * (1 + abs(at[1]) / 2))]
    drawing.line([(at[0], 0), at], THIN)
    if ordinate.extreme:
        drawing.circle(at, 0.5, BLACK)
    drawing.label(text, at, directions, size=8.5)


def _signs(drawing: Drawing, xs: list[float], ys: list[float], downward: bool) -> None:
    """A ringed sign in each part of the diagram that has room for one."""
    for above, part in groupby(zip(xs, ys, strict=True), key=lambda point: point[1] > 0):
        points = list(part)
        middle = sum(x * y for x, y in points) / (sum(y for _, y in points) or 1)
        for x, y in sorted((point for point in points if abs(point[1]) > 3.6), key=lambda p: abs(p[0] - middle)):
            if drawing.is_clear(Box(x - 1.6, y / 2 - 1.6, x + 1.6, y / 2 + 1.6)):
                drawing.circle((x, y / 2), 1.55, HOLLOW)
                drawing.line([(x - 0.9, y / 2), (x + 0.9, y / 2)], Pen(0.25, layer=5))
                if above != downward:
                    drawing.line([(x, y / 2 - 0.9), (x, y / 2 + 0.9)], Pen(0.25, layer=5))
                break


def _overlay(drawing: Drawing, overlay: Overlay, points: list[XY]) -> None:
    pen = Pen(0.35, colour=overlay.colour, layer=6)
    if overlay.joined:
        drawing.line(points, pen._replace(dashes=(1.4, 0.8)))
    for x, y in points if len(points) <= 70 else ():
        if overlay.crossed:
            drawing.line([(x - 1, y - 1), (x + 1, y + 1)], pen._replace(width=0.5), solid=True)
            drawing.line([(x - 1, y + 1), (x + 1, y - 1)], pen._replace(width=0.5), solid=True)
        else:
            drawing.circle((x, y), 0.65, pen._replace(fill=overlay.colour, width=0.1), solid=True)
