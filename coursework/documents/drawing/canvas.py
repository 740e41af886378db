"""A drawing in millimetres, y up: lines, fills, and labels that keep clear of each other."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from coursework.common.lines import Run
from coursework.common.notation import runs
from coursework.documents.drawing.fonts import advance

XY = tuple[float, float]
POINT = 25.4 / 72
SCRIPT = 0.72
"""The size of an index, as a share of its letter's."""
_BASELINES = {0: 0.24, -1: 0.06, 1: 0.56}
_MARGIN = 1.0
RED, BLUE = "#a32020", "#1d4f91"


class Pen(NamedTuple):
    """Later layers are drawn over earlier ones."""

    width: float
    fill: str | None = None
    colour: str = "#000000"
    dashes: tuple[float, ...] = ()
    layer: int = 2


THICK, MEDIUM, THIN = Pen(0.8), Pen(0.4), Pen(0.2)
HATCH = Pen(0.13, colour="#555555", layer=1)
GUIDE = Pen(0.13, colour="#777777", dashes=(1.2, 0.9), layer=0)
DASHED = Pen(0.35, dashes=(1.6, 1.0))
BLACK = Pen(0.1, fill="#000000", layer=3)
HOLLOW = Pen(0.25, fill="#ffffff", layer=4)
SHADE = Pen(0, fill="#ececec", layer=-1)
HALO = Pen(0, fill="#ffffff", layer=1)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def meets(self, other: Box, gap: float = 0.0) -> bool:
        across = self.left < other.right + gap and other.left < self.right + gap
        return across and self.bottom < other.top + gap / 2 and other.bottom < self.top + gap / 2

    @property
    def corners(self) -> list[XY]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]


@dataclass(frozen=True)
class Label:
    text: str
    """In the notation of `common.notation`."""
    box: Box
    size: float
    colour: str

    @property
    def placed(self) -> Iterator[tuple[Run, XY, float]]:
        """Each run with the start of its baseline and its size."""
        x = self.box.left
        for run in runs(self.text):
            y = self.box.bottom + _BASELINES[run.level] * self.size * POINT
            yield run._replace(text=run.text.replace(" ", "\u00a0")), (x, y), self.size * (SCRIPT if run.level else 1)
            x += run_width(run, self.size)


def run_width(run: Run, size: float) -> float:
    return sum(advance(letter, run.italic) for letter in run.text) * size * POINT * (SCRIPT if run.level else 1)


def text_size(text: str, size: float) -> XY:
    return sum(run_width(run, size) for run in runs(text)), size * POINT


class Drawing:
    def __init__(self) -> None:
        self.strokes: dict[Pen, list[Sequence[XY]]] = {}
        self.labels: list[Label] = []
        self.obstacles: list[Box] = []

    def line(self, points: Sequence[XY], pen: Pen = THIN, solid: bool = False) -> None:
        """Labels keep off a solid line."""
        self.strokes.setdefault(pen, []).append(points)
        for (x0, y0), (x1, y1) in pairwise(points) if solid else ():
            parts = math.ceil(min(abs(x1 - x0), abs(y1 - y0)) / 1.2) or 1
            cuts = [(x0 + (x1 - x0) * i / parts, y0 + (y1 - y0) * i / parts) for i in range(parts + 1)]
            self.obstacles += [bounds(pair) for pair in pairwise(cuts)]

    def polygon(self, points: Sequence[XY], pen: Pen = THIN, solid: bool = False) -> None:
        self.line([*points, points[0]], pen)
        if solid:
            self.obstacles.append(bounds(points))

    def circle(self, centre: XY, radius: float, pen: Pen = HOLLOW, solid: bool = False) -> None:
        self.polygon(arc(centre, radius, 0, 360)[:-1], pen, solid)

    def label(
        self, text: str, at: XY, towards: XY | Sequence[XY] = (0, 0), size: float = 9, colour: str = "#000000"
    ) -> Box:
        """Put a label beside a point, in the first of the given directions that is clear; (0, 0) is on the point.

        Where none is clear, the label moves outward until one is, and a leader ties it to the point.
        """
        directions: Sequence[XY] = [towards] if isinstance(towards[0], int | float) else towards  # type: ignore[list-item, assignment]
        width, height = text_size(text, size)
        taken = [label.box for label in self.labels]
        reach = Box(at[0] - width - 2, -math.inf, at[0] + width + 2, math.inf)
        near = [box for box in self.obstacles if box.meets(reach)]
        distance = 0.0
        while True:
            for dx, dy in directions:
                # A label that starts level with its point gives way upward.
                x, y = at[0] + dx * (width / 2 + 0.7), at[1] + dy * (height / 2 + 0.6) + math.copysign(distance, dy)
                box = Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
                if not any(box.meets(other, 0.6) for other in taken) and not any(box.meets(o, 0.5) for o in near):
                    if distance > 3:
                        edge = (min(max(at[0], box.left), box.right), box.bottom if y > at[1] else box.top)
                        self.line([at, edge], Pen(0.1, layer=0))
                    self.labels.append(Label(text, box, size, colour))
                    self.polygon(box.corners, HALO)
                    return box
            distance += 0.6

    def is_clear(self, box: Box) -> bool:
        return not any(map(box.meets, [*self.obstacles, *(label.box for label in self.labels)]))

    def add(self, other: Drawing, shift: XY = (0, 0)) -> None:
        dx, dy = shift

        def moved(box: Box) -> Box:
            return Box(box.left + dx, box.bottom + dy, box.right + dx, box.top + dy)

        for pen, strokes in other.strokes.items():
            self.strokes.setdefault(pen, []).extend([(x + dx, y + dy) for x, y in stroke] for stroke in strokes)
        self.labels += [Label(label.text, moved(label.box), label.size, label.colour) for label in other.labels]
        self.obstacles += map(moved, other.obstacles)

    def add_below(self, other: Drawing, gap: float = 3) -> float:
        """Stack another drawing under this one, keeping its x. Returns where its y = 0 went."""
        shift = self.bounds.bottom - gap - other.bounds.top if self.strokes else 0.0
        self.add(other, (0, shift))
        return shift

    @property
    def bounds(self) -> Box:
        return bounds(point for strokes in self.strokes.values() for stroke in strokes for point in stroke)

    @property
    def frame(self) -> Box:
        """What a picture of it shows."""
        left, bottom, right, top = self.bounds
        return Box(left - _MARGIN, bottom - _MARGIN, right + _MARGIN, top + _MARGIN)

    @property
    def layers(self) -> list[tuple[Pen, list[Sequence[XY]]]]:
        """The strokes of each pen, in the order of painting."""
        return sorted(self.strokes.items(), key=lambda item: (item[0].layer, item[0].fill is not None))


def bounds(points: Iterable[XY]) -> Box:
    listed = list(points)
    xs, ys = [x for x, _ in listed], [y for _, y in listed]
    return Box(min(xs), min(ys), max(xs), max(ys))


def arc(centre: XY, radius: float, start: float, end: float) -> list[XY]:
    """Angles in degrees, anticlockwise from the x axis."""
    count = max(2, math.ceil(abs(end - start) / (10 if radius > 1.5 else 22.5)))
    angles = [math.radians(start + (end - start) * i / count) for i in range(count + 1)]
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]
