"""A section drawn to scale, with its axes and named points."""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLACK, THIN, XY, Box, Drawing, Pen, text_size
from coursework.mechanics.sections.model import Contour, CrossSection, Polygon, dot, minus, rotated
from coursework.mechanics.sections.properties import properties
from coursework.topics.shared.sections.keys import MAX_LISTED

_BODY = Pen(0, fill="#ececec", layer=-3)
_HOLE = Pen(0, fill="#ffffff", layer=-2)
_EDGE = Pen(0.55)
_AXIS = Pen(0.18, dashes=(4, 0.8, 0.5, 0.8))
_CIRCLE_POINTS = 90
_GAPS = (0.8, 1.3, 1.9, 2.6, 3.4, 5.5, 8, 11)
_TURNS = [math.radians(15 * step) for step in range(-11, 13)]


def _cost(spot: tuple[float, float]) -> float:
    gap, turn = spot
    return gap + 1.2 * abs(turn)


_SPOTS = sorted(product(_GAPS, _TURNS), key=_cost)
"""Where a point's name may stand, best first: its distance in mm, and its turn from the side that is wished."""
_TIED = 4
"""A name farther than so many mm from its point has a leader, and so has one that is nearer to another point."""


class _Name(NamedTuple):
    """A label that waits for its place beside a point."""

    text: str
    at: XY
    way: XY
    """The side that is wished."""
    size: float
    colour: str


def along(point: XY, direction: XY, distance: float) -> XY:
    """Return the point that is `distance` times the direction away from this one."""
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance


def beside(direction: XY) -> list[XY]:
    """Return the directions in which a label may stand, the nearest to this one first."""
    return sorted(signs.AROUND, key=lambda way: -dot(way, direction) / math.hypot(*way))


def _put_name(drawing: Drawing, name: _Name, named: Sequence[XY]) -> None:
    """Put a name in the best clear spot. `named` are all the points that have names.

    Lines meet at such a point at any angle, so the search goes all round it.
    """
    text, at, way, size, colour = name
    x0, y0 = at
    width, height = text_size(text, size)
    far = max(_GAPS) + 1.5
    reach = Box(x0 - width - far, y0 - height - far, x0 + width + far, y0 + height + far)
    taken = [*drawing.obstacles, *(label.box for label in drawing.labels)]
    near = [box for box in taken if box.meets(reach)]
    wished = math.atan2(way[1], way[0])
    for gap, turn in _SPOTS:
        dx, dy = rotated((1, 0), wished + turn)
        longer = max(abs(dx), abs(dy))
        x = x0 + dx * (width / 2 / longer + gap)
        y = y0 + dy * (height / 2 / longer + gap)
        box = Box(x - width / 2, y - height / 2 - 0.3, x + width / 2, y + height / 2 + 0.3)
        if any(box.meets(other, 0.65) for other in near):
            continue
        drawing.label(text, (x, y), size=size, colour=colour)
        is_nearer_another = any(math.dist(other, (x, y)) < math.dist(at, (x, y)) for other in named)
        if gap > _TIED or is_nearer_another:
            edge = min(max(x0, box.left), box.right), min(max(y0, box.bottom), box.top)
            drawing.line([at, edge], Pen(0.1, colour=colour), solid=True)
        return
    drawing.label(text, at, beside(way), size, colour)


class View:
    """A drawing that begins with the section, `size` mm across, with its centroid at (0, 0)."""

    def __init__(self, section: CrossSection, size: float) -> None:
        self.section = section
        self.exact = properties(section)
        self.scale = size / section.size
        self.drawing = Drawing()
        self._names: list[_Name] = []
        for contour, sign in section.signed:
            points = self.traced(contour)
            self.drawing.polygon(points, _BODY if sign > 0 else _HOLE)
            self.drawing.line([*points, points[0]], _EDGE, solid=True)

    def at(self, point: XY) -> XY:
        """Return where a point of the section, in m, is in the drawing."""
        return along((0, 0), minus(point, self.exact.centre), self.scale)

    def traced(self, contour: Contour) -> list[XY]:
        """Return a contour as points of the drawing."""
        if isinstance(contour, Polygon):
            return [self.at(point) for point in contour.points]
        centre = self.at(contour.centre)
        radius = contour.d / 2 * self.scale
        angles = [math.tau * i / _CIRCLE_POINTS for i in range(_CIRCLE_POINTS)]
        return [along(centre, rotated((1, 0), angle), radius) for angle in angles]

    def reach(self, direction: XY) -> float:
        """Return how far the section goes from its centroid in this direction, in mm."""
        return dot(self.at(self.section.outline.farthest(direction)), direction)

    def axes(self, names: Sequence[str], angle: float, pen: Pen = _AXIS, past: float = 8.0) -> None:
        """Draw two central axes, turned anticlockwise by `angle` radians, that run `past` mm beyond the section."""
        for name, turn in zip(names, (angle, angle + math.pi / 2), strict=True):
            way = rotated((1, 0), turn)
            back = rotated((-1, 0), turn)
            tip = along((0, 0), way, self.reach(way) + past)
            self.drawing.line([along((0, 0), back, self.reach(back) + 3), tip], pen, solid=True)
            signs.arrow(self.drawing, along(tip, way, -2.5), tip, THIN, head=2.2)
            self.name(f"${name}$", tip, way, 10)

    def name(self, text: str, at: XY, way: XY, size: float, colour: str = "#000000") -> None:
        """Note a name, which `labelled` will put beside a point of the drawing, on the side `way` if there is room."""
        self._names.append(_Name(text, at, way, size, colour))

    def dot(self, point: XY, name: str, colour: str = "#000000", radius: float = 0.75, size: float = 9.5) -> None:
        """Mark and name a point of the section."""
        at = self.at(point)
        self.drawing.circle(at, radius, BLACK._replace(fill=colour, colour=colour, layer=5), solid=True)
        outward = at if any(at) else (1, 1)
        self.name(name, at, outward, size, colour)

    def number_vertices(self) -> None:
        outline = self.section.outline
        if not isinstance(outline, Polygon) or len(outline.points) > MAX_LISTED:
            return
        points = self.traced(outline)
        for i, at in enumerate(points):
            from_previous = signs.direction_of(points[i - 1], at)
            from_next = signs.direction_of(points[(i + 1) % len(points)], at)
            away_from_both = along(from_previous, from_next, 1)
            self.name(str(i + 1), at, away_from_both, 8.5)

    def labelled(self) -> Drawing:
        """Return the drawing, with the names put in last so that they keep off every line and dot."""
        named = [name.at for name in self._names]
        for name in self._names:
            _put_name(self.drawing, name, named)
        self._names.clear()
        return self.drawing
