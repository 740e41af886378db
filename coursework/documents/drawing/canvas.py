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
"""The height of a run's baseline in its label, by the run's level, as a share of the label's size."""
_MARGIN = 1.0
_OBSTACLE_SIDE = 1.2
"""A solid line is covered by boxes no thicker than this. One box would keep labels far from a slanting line."""
_OUTWARD_STEP = 0.6
_FARTHEST_UNTIED = 3
"""A label that has moved further from its point, in mm, gets a leader."""
RED = "#a32020"
BLUE = "#1d4f91"


class Pen(NamedTuple):
    """Later layers are drawn over earlier ones."""

    width: float
    fill: str | None = None
    colour: str = "#000000"
    dashes: tuple[float, ...] = ()
    layer: int = 2


THICK = Pen(0.8)
MEDIUM = Pen(0.4)
THIN = Pen(0.2)
HATCH = Pen(0.13, colour="#555555", layer=1)
GUIDE = Pen(0.13, colour="#777777", dashes=(1.2, 0.9), layer=0)
DASHED = Pen(0.35, dashes=(1.6, 1.0))
BLACK = Pen(0.1, fill="#000000", layer=3)
HOLLOW = Pen(0.25, fill="#ffffff", layer=4)
SHADE = Pen(0, fill="#ececec", layer=-1)
HALO = Pen(0, fill="#ffffff", layer=1)
_LEADER = Pen(0.1, layer=0)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def meets(self, other: Box, gap: float = 0.0) -> bool:
        """Whether they come within `gap` of each other sideways, and within half of it up and down."""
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
            unbroken = run._replace(text=run.text.replace(" ", "\u00a0"))
            yield unbroken, (x, y), self.size * _size_share(run)
            x += run_width(run, self.size)


def _size_share(run: Run) -> float:
    return SCRIPT if run.level else 1


def run_width(run: Run, size: float) -> float:
    return sum(advance(letter, run.italic) for letter in run.text) * size * POINT * _size_share(run)


def text_size(text: str, size: float) -> XY:
    return sum(run_width(run, size) for run in runs(text)), size * POINT


class Drawing:
    def __init__(self) -> None:
        self.strokes: dict[Pen, list[Sequence[XY]]] = {}
        self.labels: list[Label] = []
        self.obstacles: list[Box] = []

    def line(self, points: Sequence[XY], pen: Pen = THIN, solid: bool = False) -> None:
        """Draw a line through the points. Labels keep off a solid one."""
        self.strokes.setdefault(pen, []).append(points)
        if not solid:
            return
        for (x0, y0), (x1, y1) in pairwise(points):
            parts = math.ceil(min(abs(x1 - x0), abs(y1 - y0)) / _OBSTACLE_SIDE) or 1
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
        box, distance = self._clear_box(at, directions, text_size(text, size))
        if distance > _FARTHEST_UNTIED:
            x = min(max(at[0], box.left), box.right)
            is_above = (box.bottom + box.top) / 2 > at[1]
            y = box.bottom if is_above else box.top
            self.line([at, (x, y)], _LEADER)
        self.labels.append(Label(text, box, size, colour))
        self.polygon(box.corners, HALO)
        return box

    def _clear_box(self, point: XY, directions: Sequence[XY], size: XY) -> tuple[Box, float]:
        """Return the first clear box of this size beside a point, and how far outward it had to move."""
        width, height = size
        taken = [label.box for label in self.labels]
        # A label moves only up or down, so only the obstacles in this strip can be in its way.
        reach = Box(point[0] - width - 2, -math.inf, point[0] + width + 2, math.inf)
        near = [box for box in self.obstacles if box.meets(reach)]
        distance = 0.0
        while True:
            for dx, dy in directions:
                x = point[0] + dx * (width / 2 + 0.7)
                # A label that starts level with its point gives way upward.
                y = point[1] + dy * (height / 2 + 0.6) + math.copysign(distance, dy)
                box = Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
                meets_label = any(box.meets(other, 0.6) for other in taken)
                if not meets_label and not any(box.meets(obstacle, 0.5) for obstacle in near):
                    return box, distance
            distance += _OUTWARD_STEP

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
        """Stack another drawing under this one, keeping its x, and return where its y = 0 went."""
        shift = 0.0
        if self.strokes:
            shift = self.bounds.bottom - gap - other.bounds.top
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
    xs = [x for x, _ in listed]
    ys = [y for _, y in listed]
    return Box(min(xs), min(ys), max(xs), max(ys))


def arc(centre: XY, radius: float, start: float, end: float) -> list[XY]:
    """Return points along an arc. Angles are in degrees, anticlockwise from the x axis."""
    step = 10 if radius > 1.5 else 22.5  # A small circle looks round with fewer sides.
    count = max(2, math.ceil(abs(end - start) / step))
    angles = [math.radians(start + (end - start) * i / count) for i in range(count + 1)]
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]
