"""A section drawn to scale, with its axes and named points."""

import math
from collections.abc import Sequence

from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLACK, THIN, XY, Box, Drawing, Pen, text_size
from coursework.mechanics.sections.model import Contour, CrossSection, Polygon, dot, minus, rotated
from coursework.mechanics.sections.properties import properties
from coursework.topics.shared.sections.keys import MAX_LISTED

_BODY, _HOLE, _EDGE = Pen(0, fill="#ececec", layer=-3), Pen(0, fill="#ffffff", layer=-2), Pen(0.55)
_AXIS = Pen(0.18, dashes=(4, 0.8, 0.5, 0.8))
_SPOTS = sorted(
    ((gap, math.radians(15 * step)) for gap in (0.8, 1.3, 1.9, 2.6, 3.4, 5.5, 8, 11) for step in range(-11, 13)),
    key=lambda spot: spot[0] + 1.2 * abs(spot[1]),
)
"""Where a point's name may stand, best first: its distance in mm, and its turn from the side that is wished."""
_TIED = 4
"""A name farther than so many mm from its point has a leader, and so has one that is nearer to another point."""


def along(point: XY, direction: XY, distance: float) -> XY:
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance


def beside(direction: XY) -> list[XY]:
    """Places for a label, the nearest to a direction first."""
    return sorted(signs.AROUND, key=lambda way: -dot(way, direction) / math.hypot(*way))


def _put_name(drawing: Drawing, named: Sequence[XY], text: str, at: XY, way: XY, size: float, colour: str) -> None:
    """Lines meet at a named point at any angle, so the search goes all round it. `named` are all such points."""
    width, height = text_size(text, size)
    far = max(gap for gap, _ in _SPOTS) + 1.5
    reach = Box(at[0] - width - far, at[1] - height - far, at[0] + width + far, at[1] + height + far)
    near = [box for box in (*drawing.obstacles, *(label.box for label in drawing.labels)) if box.meets(reach)]
    for gap, turn in _SPOTS:
        dx, dy = rotated((1, 0), math.atan2(way[1], way[0]) + turn)
        longer = max(abs(dx), abs(dy))
        x = at[0] + dx * (width / 2 / longer + gap)
        y = at[1] + dy * (height / 2 / longer + gap)
        box = Box(x - width / 2, y - height / 2 - 0.3, x + width / 2, y + height / 2 + 0.3)
        if not any(box.meets(other, 0.65) for other in near):
            drawing.label(text, (x, y), size=size, colour=colour)
            if gap > _TIED or any(math.dist(other, (x, y)) < math.dist(at, (x, y)) for other in named):
                edge = min(max(at[0], box.left), box.right), min(max(at[1], box.bottom), box.top)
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
        self._names: list[tuple[str, XY, XY, float, str]] = []
        for contour, sign in section.signed:
            points = self.traced(contour)
            self.drawing.polygon(points, _BODY if sign > 0 else _HOLE)
            self.drawing.line([*points, points[0]], _EDGE, solid=True)

    def at(self, point: XY) -> XY:
        return along((0, 0), minus(point, self.exact.centre), self.scale)

    def traced(self, contour: Contour) -> list[XY]:
        if isinstance(contour, Polygon):
            return [self.at(point) for point in contour.points]
        centre = self.at(contour.centre)
        radius = contour.d / 2 * self.scale
        return [along(centre, rotated((1, 0), math.tau * i / 90), radius) for i in range(90)]

    def reach(self, direction: XY) -> float:
        """How far the section goes from its centroid, in mm."""
        return dot(self.at(self.section.outline.farthest(direction)), direction)

    def axes(self, names: Sequence[str], angle: float, pen: Pen = _AXIS, past: float = 8.0) -> None:
        for name, turn in zip(names, (angle, angle + math.pi / 2), strict=True):
            way = rotated((1, 0), turn)
            back = rotated((-1, 0), turn)
            tip = along((0, 0), way, self.reach(way) + past)
            self.drawing.line([along((0, 0), back, self.reach(back) + 3), tip], pen, solid=True)
            signs.arrow(self.drawing, along(tip, way, -2.5), tip, THIN, head=2.2)
            self.name(f"${name}$", tip, way, 10)

    def name(self, text: str, at: XY, way: XY, size: float, colour: str = "#000000") -> None:
        """`labelled` will put it beside a point of the drawing, on the side `way` if there is room."""
        self._names.append((text, at, way, size, colour))

    def dot(self, point: XY, name: str, colour: str = "#000000", radius: float = 0.75, size: float = 9.5) -> None:
        at = self.at(point)
        self.drawing.circle(at, radius, BLACK._replace(fill=colour, colour=colour, layer=5), solid=True)
        self.name(name, at, at if any(at) else (1, 1), size, colour)

    def number_vertices(self) -> None:
        outline = self.section.outline
        points = self.traced(outline) if isinstance(outline, Polygon) and len(outline.points) <= MAX_LISTED else []
        for number, at in enumerate(points, 1):
            ways = [signs.direction_of(points[i % len(points)], at) for i in (number - 2, number)]
            self.name(str(number), at, along(ways[0], ways[1], 1), 8.5)

    def labelled(self) -> Drawing:
        """The drawing, with the names put in last so that they keep off every line and dot."""
        named = [at for _, at, *_ in self._names]
        while self._names:
            _put_name(self.drawing, named, *self._names.pop(0))
        return self.drawing
