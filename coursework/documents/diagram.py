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
"""A change of less than this share of the peak is rounding, and no turn of the curve."""
_NEAR = 0.04
"""Equal ordinates within this share of the length need one label."""
_MOST_OF_HEIGHT = 0.8
"""The greatest ordinate takes no more than this share of a diagram's height."""
_HATCH_STEP = 1.5
_AT_END = 0.01
"""An ordinate within so many mm of an end of the axis stands at that end."""
_NEAR_AXIS = 3
"""An ordinate shorter than this, in mm, may have its label across the axis."""
_ROOM_FOR_SIGN = 3.6
"""The least ordinate, in mm, that holds a ringed sign."""
_SIGN_PEN = Pen(0.25, layer=5)
_MOST_MARKERS = 70
"""An overlay with more points gets no markers, since they would run together."""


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
    """Return the points at which the curve turns back by more than `dust`.

    A level stretch gives its start. A jump gives only the side further from the axis.
    """
    steps = [curve[0]]
    for point in curve:
        if abs(point[1] - steps[-1][1]) > dust:
            steps.append(point)
    turns = []
    for before, point, after in zip(steps, steps[1:], steps[2:], strict=False):
        if (point[1] > before[1]) == (point[1] > after[1]):
            turns.append(point)
    at_each_x = groupby(turns, key=lambda point: point[0])
    return [max(sides, key=lambda point: abs(point[1])) for _, sides in at_each_x]


def _length(diagram: Diagram) -> float:
    return diagram.curve[-1][0] - diagram.curve[0][0]


def _with_extremes(diagram: Diagram) -> list[Ordinate]:
    """Return the ordinates to label. An extreme takes the place of those near it that read the same."""
    ordinates = list(diagram.ordinates)
    if diagram.origin is None or diagram.other:
        return ordinates

    def shown(value: float) -> float:
        return round(diagram.scale.of(value), diagram.scale.decimals)

    dust = _DUST * max(abs(value) for _, value in diagram.curve)
    near = _NEAR * _length(diagram)
    turns = [turn for turn in local_extremes(diagram.curve, dust) if shown(turn[1])]
    for x, value in sorted(turns, key=lambda turn: -abs(turn[1]))[:MAX_EXTREMES]:
        nearby = [ordinate for ordinate in ordinates if abs(ordinate.x - x) < near]
        same = [ordinate for ordinate in nearby if shown(ordinate.value) == shown(value)]
        ordinates = [ordinate for ordinate in ordinates if ordinate not in same]
        side = same[0].side if len(same) == 1 else 0
        ordinates.append(Ordinate(x, value, side, extreme=True))
    return ordinates


def _text(diagram: Diagram, ordinate: Ordinate, words: Words) -> str:
    """Return an ordinate's label: its value and, for an extreme, its place."""
    value = diagram.scale.number(ordinate.value, words)
    if diagram.origin is None or not ordinate.extreme:
        return value
    # A place has two decimals, and more on an axis shorter than 1 m.
    decimals = max(1, 2 - magnitude(min(_length(diagram), 9)))
    x = round(ordinate.x + diagram.origin, decimals) + 0.0  # The sum is never −0.
    return words.label("report.extreme", value=value, x=x)


def _is_downward(diagram: Diagram, words: Words) -> bool:
    """Whether the curve's positive values are drawn under the axis."""
    # The curve has the book's signs. What a reversed scale calls positive is drawn up, so a beam keeps its shape.
    if diagram.scale.is_reversed:
        return True
    is_on_compressed_side = words.compression and diagram.symbol.startswith("M")
    return diagram.downward and not is_on_compressed_side


def _labelling_order(ordinate: Ordinate) -> tuple[bool, bool]:
    """The sides of jumps get the first choice of room, and then the extremes."""
    return not ordinate.side, not ordinate.extreme


def draw_diagram(diagram: Diagram, words: Words, height: float = 24.0) -> Drawing:
    """Draw a diagram whose axis runs from (0, 0) to (WIDTH, 0)."""
    xs, values = np.array([*diagram.other, *diagram.curve]).T
    spread = max(values.max(), 0) - min(values.min(), 0)
    downward = _is_downward(diagram, words)
    per_value: float = 0
    if spread:
        per_value = min(height / spread, _MOST_OF_HEIGHT * height / abs(values).max())
        if downward:
            per_value = -per_value

    def place(x: float, value: float) -> XY:
        along = (x - xs[0]) / (xs[-1] - xs[0]) * WIDTH
        # A wild point stays on the page, at the edge.
        across = min(max(value * per_value, -height), height)
        return float(along), float(across)

    drawing = Drawing()
    hatches = []
    for bound in (diagram.curve, diagram.other):
        if len(bound):
            hatches.append(_hatched_curve(drawing, [place(x, value) for x, value in bound]))
    drawing.line([(0, 0), (WIDTH, 0)], MEDIUM, solid=True)
    for overlay in diagram.overlays:
        _overlay(drawing, overlay, [place(*point) for point in overlay.points])
    for ordinate in sorted(_with_extremes(diagram), key=_labelling_order):
        tip = place(ordinate.x, ordinate.value)
        _ordinate(drawing, ordinate, tip, _text(diagram, ordinate, words))
    for tips in hatches:
        _signs(drawing, tips, downward and not diagram.scale.is_reversed)
    edge = min([-7.0, *(label.box.left - 1 for label in drawing.labels)])
    drawing.label(f"${diagram.symbol}$", (edge - 7, 0), (0, 1), size=12)
    drawing.label(diagram.scale.label(words), (edge - 7, 0), (0, -1), size=8.5)
    return drawing


def _hatched_curve(drawing: Drawing, curve: list[XY]) -> list[XY]:
    """Draw a curve with its hatching, and return the tips of the hatches."""
    drawing.line([(0, 0), *curve, (WIDTH, 0)], CURVE, solid=True)
    xs = np.arange(_HATCH_STEP / 2, WIDTH, _HATCH_STEP).tolist()
    ys = np.interp(xs, *np.array(curve).T).tolist()
    tips = list(zip(xs, ys, strict=True))
    for x, y in tips:
        drawing.line([(x, 0), (x, y)], HATCH)
    return tips


def _label_directions(ordinate: Ordinate, tip: XY) -> list[XY]:
    """Return the directions from an ordinate's tip in which its label may stand, the best first."""
    x, y = tip
    out = -1 if y < 0 else 1
    if ordinate.side:
        return [(ordinate.side, out), (ordinate.side * 0.5, out), (0, out)]
    if x < _AT_END:
        return [(-1, 0), (-1, out)]
    if x > WIDTH - _AT_END:
        return [(1, 0), (1, out)]
    directions: list[XY] = [(0, out), (0.6, out), (-0.6, out), (1, out), (-1, out)]
    if abs(y) < _NEAR_AXIS:
        # Beside the axis there is more room on its other side than past the curve.
        across = -out * (1 + abs(y) / 2)
        directions += [(0, across), (1, across)]
    return directions


def _ordinate(drawing: Drawing, ordinate: Ordinate, tip: XY, text: str) -> None:
    drawing.line([(tip[0], 0), tip], THIN)
    if ordinate.extreme:
        drawing.circle(tip, 0.5, BLACK)
    drawing.label(text, tip, _label_directions(ordinate, tip), size=8.5)


def _signs(drawing: Drawing, tips: list[XY], plus_is_below: bool) -> None:
    """Put a ringed sign in each part of the diagram that has room for one, near its centroid."""
    for is_above, part in groupby(tips, key=lambda tip: tip[1] > 0):
        points = list(part)
        middle = sum(x * y for x, y in points) / (sum(y for _, y in points) or 1)
        centres = [(x, y / 2) for x, y in points if abs(y) > _ROOM_FOR_SIGN]
        for x, y in sorted(centres, key=lambda centre: abs(centre[0] - middle)):
            if drawing.is_clear(Box(x - 1.6, y - 1.6, x + 1.6, y + 1.6)):
                drawing.circle((x, y), 1.55, HOLLOW)
                drawing.line([(x - 0.9, y), (x + 0.9, y)], _SIGN_PEN)
                if is_above != plus_is_below:
                    drawing.line([(x, y - 0.9), (x, y + 0.9)], _SIGN_PEN)
                break


def _overlay(drawing: Drawing, overlay: Overlay, points: list[XY]) -> None:
    pen = Pen(0.35, colour=overlay.colour, layer=6)
    if overlay.joined:
        drawing.line(points, pen._replace(dashes=(1.4, 0.8)))
    if len(points) > _MOST_MARKERS:
        return
    for x, y in points:
        if overlay.crossed:
            drawing.line([(x - 1, y - 1), (x + 1, y + 1)], pen._replace(width=0.5), solid=True)
            drawing.line([(x - 1, y + 1), (x + 1, y - 1)], pen._replace(width=0.5), solid=True)
        else:
            drawing.circle((x, y), 0.65, pen._replace(fill=overlay.colour, width=0.1), solid=True)
