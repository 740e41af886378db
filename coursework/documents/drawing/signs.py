"""The conventional signs of a structural drawing: supports, loads, ground and dimensions.

A direction is a unit vector. `DOWN` for a support means that the ground is below the point.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

from coursework.documents.drawing.canvas import BLACK, HATCH, HOLLOW, MEDIUM, THIN, XY, Drawing, Pen, arc, bounds

UP = (0.0, 1.0)
DOWN = (0.0, -1.0)
LEFT = (-1.0, 0.0)
RIGHT = (1.0, 0.0)
ABOVE: list[XY] = [(0, 1), (1, 1), (-1, 1)]
BELOW: list[XY] = [(0, -1), (1, -1), (-1, -1)]
AROUND: list[XY] = [(1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1)]
_BACKING = Pen(0, fill="#ffffff", layer=1)
_SHORTEST_ARROW = 1.8
"""Where a distributed load is lower than this, in mm, there is no room for an arrow's head."""


def turned(origin: XY, direction: XY, points: Sequence[XY]) -> list[XY]:
    """Return the places of points that are given as (across, along the direction) from the origin."""
    x, y = origin
    dx, dy = direction
    return [(x + along * dx - across * dy, y + along * dy + across * dx) for across, along in points]


def _offset(origin: XY, direction: XY, along: float, across: float = 0) -> XY:
    return turned(origin, direction, [(across, along)])[0]


def direction_of(start: XY, end: XY) -> XY:
    length = math.dist(start, end) or 1.0
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def arrow(drawing: Drawing, start: XY, end: XY, pen: Pen = MEDIUM, head: float = 2.6) -> None:
    direction = direction_of(start, end)
    drawing.line([start, _offset(end, direction, -head * 0.9)], pen, solid=True)
    tip = turned(end, direction, [(0, 0), (head / 4, -head), (-head / 4, -head)])
    drawing.polygon(tip, BLACK._replace(fill=pen.colour, colour=pen.colour), solid=True)


def ground(drawing: Drawing, at: XY, direction: XY, half: float = 4.0) -> None:
    """Draw a line across the direction, hatched on its far side."""
    drawing.line(turned(at, direction, [(-half, 0), (half, 0)]), MEDIUM)
    count = round(2 * half / 1.15)
    for i in range(count):
        across = -half + (i + 1) * 2 * half / count
        drawing.line(turned(at, direction, [(across, 0), (across - 1.15, 1.5)]), THIN)
    drawing.obstacles.append(bounds(turned(at, direction, [(-half, 0), (half, 1.5)])))


def clamp(drawing: Drawing, at: XY, direction: XY) -> None:
    ground(drawing, at, direction, 5.0)


def hinge(drawing: Drawing, at: XY) -> None:
    drawing.circle(at, 0.85, HOLLOW, solid=True)


def square(drawing: Drawing, at: XY, pen: Pen, half: float = 1.7) -> None:
    """Draw a restraint against turning alone."""
    drawing.polygon(turned(at, UP, [(-half, -half), (half, -half), (half, half), (-half, half)]), pen, solid=True)


def _cleared(drawing: Drawing, at: XY, direction: XY, depth: float) -> None:
    """Blank the room for a support, keep labels off it, and draw its ground `depth` away."""
    drawing.polygon(turned(at, direction, [(-4.6, 0.5), (4.6, 0.5), (4.6, depth + 2), (-4.6, depth + 2)]), _BACKING)
    drawing.obstacles.append(bounds(turned(at, direction, [(-2, 0), (2, depth)])))
    ground(drawing, _offset(at, direction, depth), direction)


def pin(drawing: Drawing, at: XY, direction: XY = DOWN) -> None:
    """Draw a fixed hinge."""
    _cleared(drawing, at, direction, 5.5)
    drawing.line(turned(at, direction, [(-2.6, 5.5), (0, 0), (2.6, 5.5)]), MEDIUM)
    hinge(drawing, at)


def roller(drawing: Drawing, at: XY, direction: XY = DOWN) -> None:
    """Draw one link with a hinge at each end."""
    _cleared(drawing, at, direction, 5.5)
    link = turned(at, direction, [(0, 1.1), (0, 4.6)])
    drawing.line(link, MEDIUM)
    for end in link:
        hinge(drawing, end)


def spring(drawing: Drawing, at: XY, direction: XY = DOWN) -> None:
    _cleared(drawing, at, direction, 7.0)
    coils = [(1.5 * (-1) ** i, 1.6 + 0.8 * i) for i in range(6)]
    drawing.line(turned(at, direction, [(0, 0), (0, 1.2), *coils, (0, 6.0), (0, 7.0)]), Pen(0.3))


def rotational_spring(drawing: Drawing, at: XY, direction: XY = DOWN, grounded: bool = True) -> None:
    """Draw a spiral round the point.

    Its tail runs to a ground 7 mm away or, between two bars, ends on the one in that direction.
    """
    turns = [(0.9 + 2.3 * i / 63, 3.5 * math.pi * (i / 63 - 1)) for i in range(64)]
    spiral = [(radius * math.sin(angle), radius * math.cos(angle)) for radius, angle in turns]
    reach = 3.2
    if grounded:
        reach = 7.0
        spiral.append((0, reach))
    drawing.line(turned(at, direction, spiral), Pen(0.25))
    drawing.obstacles.append(bounds(turned(at, direction, [(-3.2, -3.2), (3.2, reach)])))
    if grounded:
        ground(drawing, _offset(at, direction, reach), direction, 2.3)


def sliding_clamp(drawing: Drawing, at: XY, direction: XY = DOWN) -> None:
    """Draw a plate on two parallel links: the point cannot turn or move along the direction, and slides across it."""
    _cleared(drawing, at, direction, 5.5)
    drawing.line(turned(at, direction, [(-3.6, 0), (3.6, 0)]), Pen(0.8), solid=True)
    for across in (-2.5, 2.5):
        link = turned(at, direction, [(across, 1.2), (across, 4.6)])
        drawing.line(link, MEDIUM, solid=True)
        for end in link:
            hinge(drawing, end)


def sleeve(drawing: Drawing, at: XY, direction: XY = UP) -> None:
    """Draw two walls along a bar that ends at the point: it cannot turn or move aside, and slides along the direction."""
    for side in (-1, 1):
        outward = (-side * direction[1], side * direction[0])
        ground(drawing, _offset(at, direction, -2.3, across=side * 1.1), outward, 2.3)


def foundation(drawing: Drawing, left: float, right: float, top: float, depth: float = 3.0) -> None:
    """Hatch a strip under a beam, cutting the strokes off at its ends."""
    for i in range(math.ceil((right - left + depth) / 1.6)):
        x = left + i * 1.6
        cut_top = max(0.0, x - right)
        cut_bottom = max(0.0, left - x + depth)
        if cut_top + cut_bottom < depth:
            drawing.line([(x - cut_top, top - cut_top), (x - depth + cut_bottom, top - depth + cut_bottom)], HATCH)
    drawing.obstacles.append(bounds([(left, top), (right, top - depth)]))


def couple(drawing: Drawing, at: XY, clockwise: bool, radius: float = 5.5) -> None:
    angles = (200, -5) if clockwise else (-20, 185)
    points = arc(at, radius, *angles)
    drawing.line(points[:-2], MEDIUM, solid=True)
    arrow(drawing, points[-4], points[-1], head=2.4)
    drawing.circle(at, 0.6, BLACK)


def distributed(drawing: Drawing, left: float, right: float, base: float, heights: XY) -> None:
    """Draw a band of arrows over the base line. A positive height presses down."""
    count = max(1, round((right - left) / 4))
    tops = []
    for i in range(count + 1):
        x = left + (right - left) * i / count
        height = heights[0] + (heights[1] - heights[0]) * i / count
        top = (x, base + abs(height))
        tops.append(top)
        if height > _SHORTEST_ARROW:
            arrow(drawing, top, (x, base), THIN, head=1.6)
        elif height < -_SHORTEST_ARROW:
            arrow(drawing, (x, base), top, THIN, head=1.6)
    drawing.line([(left, base), *tops, (right, base), (left, base)], THIN, solid=True)


def dimensions(drawing: Drawing, points: Sequence[XY], texts: Sequence[str], size: float = 9) -> None:
    """Draw a chain of dimensions along a line, with the builders' oblique ticks."""
    direction = direction_of(points[0], points[-1])
    drawing.line([_offset(points[0], direction, -1.5), _offset(points[-1], direction, 1.5)], THIN)
    for point in points:
        drawing.line(turned(point, direction, [(-0.9, -0.9), (0.9, 0.9)]), MEDIUM)
        drawing.line(turned(point, direction, [(-1.6, 0), (1.6, 0)]), THIN)
    is_level = abs(direction[0]) > abs(direction[1])
    sides = [UP, DOWN] if is_level else [LEFT, RIGHT]
    for (a, b), text in zip(pairwise(points), texts, strict=True):
        drawing.label(text, ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), sides, size)


def ringed(drawing: Drawing, text: str, at: XY, radius: float = 2.1) -> None:
    """Draw a number in a circle."""
    box = drawing.label(text, at, (0, -0.001), size=8)  # On the point, giving way downward.
    centre = (box.left + box.right) / 2, (box.bottom + box.top) / 2
    drawing.circle(centre, radius, Pen(0.2, "#ffffff"), solid=True)
