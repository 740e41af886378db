"""The figures of a frame: its scheme, the primary system, the unit diagrams and the buckled shape."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLUE, DASHED, HATCH, RED, THICK, XY, Drawing, Pen, arc
from coursework.documents.drawing.signs import AROUND, DOWN, LEFT, RIGHT, UP
from coursework.mechanics.stability.counting import Mode
from coursework.mechanics.stability.displacement_method import end_moments
from coursework.mechanics.stability.equation import SHAPES
from coursework.mechanics.stability.freedoms import Freedoms
from coursework.topics.frame.figures.sketch import Sketch
from coursework.topics.frame.problem import Frame
from coursework.topics.frame.solution import TRIAL
from coursework.topics.frame.solution.analysis import Analysis, analyse
from coursework.topics.frame.tables import SYMBOLS

_ADDED = Pen(0.3, colour=RED)
_ADDED_SQUARE = Pen(0.3, "#ffffff", RED, layer=3)
_OUTLINE = Pen(0.3, colour=BLUE)
_BUCKLED = Pen(0.7, colour=BLUE)
_UNKNOWN_SPOTS = [(0, 1.2), *((1.5 * dx, 1.5 * dy) for dx, dy in AROUND)]
_FEW_MEMBERS = 10
"""A frame of more members is drawn in a taller box."""
_X = 0
"""The axis of a sway to the right, in `Freedoms.sways`."""
_LEAST_CURVED_NU = 1e-3
"""With a smaller |ν|, a member's diagram is drawn straight."""
_STEEP_SINE = 0.7
"""A member is steep from about 45° on."""

# Sizes in mm.
_SAME_LEVEL = 1e-9
_HALF_SQUARE = 1.7
_TURN_RADIUS = 4.5
_SWAY_ARROW_AWAY = 14
_HALF_SWAY_ARROW = 3.5
_HATCH_STEP = 1.5


def _sketch(frame: Frame, pen: Pen = THICK) -> Sketch:
    height = 48 if len(frame.structure.members) <= _FEW_MEMBERS else 80
    return Sketch(frame, 115, height, pen)


def draw_scheme(frame: Frame, words: Words) -> Drawing:
    sketch = _sketch(frame)
    sketch.draw_forces(words)
    sketch.number_members()
    sketch.name_nodes()
    sketch.draw_dimensions(words)
    return sketch.drawing


def draw_primary_system(frame: Frame) -> Drawing:
    sketch = _sketch(frame)
    _restrain(sketch, range(analyse(frame).freedoms.count))
    sketch.number_members()
    sketch.name_nodes()
    return sketch.drawing


def _restrain(sketch: Sketch, shown: Sequence[int], suffix: str = "") -> None:
    """Add the restraints of the primary system, with an arrow and a name on those that are `shown`."""
    freedoms = analyse(sketch.frame).freedoms
    drawing = sketch.drawing
    name_spots = {}
    for unknown, node in enumerate(freedoms.turns):
        signs.square(drawing, sketch.points[node], _ADDED_SQUARE)
        if unknown in shown:
            name_spots[unknown] = _draw_turn(drawing, sketch.points[node])

    for unknown, (node, axis) in enumerate(freedoms.sways, len(freedoms.turns)):
        if axis == _X:
            node = _far_end_of_level(sketch, freedoms, node)
            way = sketch.take_side(node, [RIGHT, LEFT])
        else:
            way = sketch.take_side(node, [DOWN, UP])
        link_start = sketch.points[node]
        if node in freedoms.turns:
            [link_start] = signs.turned(link_start, way, [(0, _HALF_SQUARE)])
        signs.roller(drawing, link_start, way)
        if unknown in shown:
            name_spots[unknown] = _draw_sway(drawing, sketch.points[node], way, axis)

    if sketch.labelled:
        for unknown, at in name_spots.items():
            drawing.label(f"$Z_{{{unknown + 1}}}${suffix}", at, _UNKNOWN_SPOTS, colour=RED)


def _far_end_of_level(sketch: Sketch, freedoms: Freedoms, node: int) -> int:
    """Return the rightmost node that is level with this one and shifts as it does.

    A level beam carries the shift to its far end, where there is room for the link.
    """
    _, level = sketch.points[node]
    shift = freedoms.motion[node, _X]
    x_by_node = {}
    for other, (x, y) in enumerate(sketch.points):
        if abs(y - level) < _SAME_LEVEL and np.allclose(freedoms.motion[other, _X], shift):
            x_by_node[other] = x
    return max(x_by_node, key=lambda other: x_by_node[other])


def _draw_turn(drawing: Drawing, joint: XY) -> XY:
    """Draw a clockwise arrow over a joint, and return its middle."""
    curve = arc(joint, _TURN_RADIUS, 175, 15)
    drawing.line(curve[:-2], _ADDED, solid=True)
    signs.arrow(drawing, curve[-4], curve[-1], _ADDED, head=2)
    return curve[len(curve) // 2]


def _draw_sway(drawing: Drawing, joint: XY, way: XY, axis: int) -> XY:
    """Draw an arrow along the axis, beyond the link that lies this way, and return its middle."""
    x = joint[0] + _SWAY_ARROW_AWAY * way[0]
    y = joint[1] + _SWAY_ARROW_AWAY * way[1]
    half = _HALF_SWAY_ARROW
    if axis == _X:
        signs.arrow(drawing, (x - half, y), (x + half, y), _ADDED, head=2)
    else:
        signs.arrow(drawing, (x, y - half), (x, y + half), _ADDED, head=2)
    return x, y


class _EndMoment(NamedTuple):
    """The moment factor·function(ν_j) at one end of a member, in a unit state."""

    factor: float
    function: str
    value: float
    """At the trial ν, it is positive where it stretches the right side, as seen from the start."""


class _Ordinate(NamedTuple):
    """The label of an end moment."""

    text: str
    tip: XY
    outward: XY
    """The direction from the member to the tip."""
    inward: XY
    """The direction from this end to the member's middle."""


def draw_unit_diagram(frame: Frame, unknown: int, words: Words) -> Drawing:
    """Draw the moments where one unknown is 1: on the course's side, and shaped as at the trial ν."""
    analysis = analyse(frame)
    count = len(frame.structure.members)
    height = 54 if count <= _FEW_MEMBERS else 70
    sketch = Sketch(frame, 120, height)
    ends = [_end_moments(analysis, index, unknown) for index in range(count)]
    peak = max(max(abs(start.value), abs(end.value)) for start, end in ends)
    # The greatest end moment is 3 to 8 mm long, in proportion to the shortest member.
    scale = min(8, max(3, 0.35 * sketch.shortest)) / (peak or 1)
    side = -1 if words.compression else 1

    ordinates = []
    for index, (start, end) in enumerate(ends):
        if not (start.value or end.value):
            continue
        ratio = analysis.ratios[index]
        tips = _draw_moments(sketch, index, start.value, end.value, ratio * TRIAL, side * scale)
        for share, moment, tip in ((0, start, tips[0]), (1, end, tips[-1])):
            if not moment.factor:
                continue
            text: str = words.number(to_figures(abs(moment.factor), 5))
            if ratio:
                text = f"{text}${SYMBOLS[moment.function]}(ν_{{{index + 1}}})$"
            aside = sketch.along(index, 0, side * moment.value)
            outward = signs.direction_of(sketch.along(index, 0), aside)
            inward = signs.direction_of(sketch.along(index, share), sketch.along(index, 0.5))
            ordinates.append(_Ordinate(text, tip, outward, inward))

    # Labels come last, so that they step aside from all the rest.
    _restrain(sketch, [unknown], " = 1")
    for ordinate in ordinates:
        _label_ordinate(sketch.drawing, ordinate)
    return sketch.drawing


def _end_moments(analysis: Analysis, index: int, unknown: int) -> tuple[_EndMoment, _EndMoment]:
    """Return the moments at a member's start and at its end, where one unknown is 1."""
    nu = analysis.ratios[index] * TRIAL
    start, end = (
        _EndMoment(factor, function, factor * SHAPES[function](nu))
        for factor, function in end_moments(analysis.structure, analysis.freedoms, index, unknown)
    )
    # Both are clockwise, and clockwise moments at the two ends stretch opposite sides.
    return start, end._replace(value=-end.value)


def _draw_moments(sketch: Sketch, index: int, start: float, end: float, nu: float, scale: float) -> list[XY]:
    """Draw a member's diagram from its end moments, and return the tips of the ordinates.

    `scale` is in mm to the kN·m, and negative for the compressed side.
    """
    first = sketch.along(index, 0)
    last = sketch.along(index, 1)
    count = max(8, round(math.dist(first, last) / _HATCH_STEP))
    shares = [k / count for k in range(count + 1)]
    tips = []
    for share in shares:
        M = start * _moment_shape(nu, 1 - share) + end * _moment_shape(nu, share)
        tips.append(sketch.along(index, share, scale * M))
    sketch.drawing.line([first, *tips, last], _OUTLINE, solid=True)
    for share, tip in zip(shares, tips, strict=True):
        sketch.drawing.line([sketch.along(index, share), tip], HATCH)
    return tips


def _moment_shape(nu: float, share: float) -> float:
    """Return the moment at this share of a member's length, where it is 0 at the start and 1 at the end.

    In a compressed member it follows a sine, and in a stretched one a hyperbolic sine.
    """
    if abs(nu) < _LEAST_CURVED_NU:
        return share
    if nu > 0:
        return math.sin(nu * share) / math.sin(nu)
    # This is sinh(ν·share)/sinh ν, in a form that cannot overflow.
    return math.exp(nu * (1 - share)) * math.expm1(2 * nu * share) / math.expm1(2 * nu)


def _label_ordinate(drawing: Drawing, ordinate: _Ordinate) -> None:
    """Put a label at the tip or, to find room, towards the member's middle: further on a steep one."""
    x, y = ordinate.tip
    out_x, out_y = ordinate.outward
    in_x, in_y = ordinate.inward
    ways = [(out_x + in_x * step, out_y + in_y * step) for step in (0, 1, 2)]
    ways.append((1.5 * out_x + in_x, 1.5 * out_y + in_y))
    if abs(in_y) > _STEEP_SINE:
        ways += [(out_x + in_x * step, out_y + in_y * step) for step in (3, 4, 5)]
    drawing.label(ordinate.text, (x + 0.4 * out_x, y + 0.4 * out_y), ways, size=8, colour=BLUE)


def draw_mode(frame: Frame, mode: Mode) -> Drawing:
    """Draw the buckled shape over a dashed outline of the frame."""
    sketch = _sketch(frame, DASHED._replace(width=0.25))
    # The greatest displacement is 2.5 to 6 mm, in proportion to the shortest member.
    amplitude = min(6, max(2.5, 0.2 * sketch.shortest))
    for index, displacements in enumerate(mode.members):
        shares = np.linspace(0, 1, len(displacements)).tolist()
        straight = np.array([sketch.along(index, share) for share in shares])
        bent = straight + amplitude * displacements
        sketch.drawing.line([(x, y) for x, y in bent.tolist()], _BUCKLED, solid=True)
    shifts = mode.nodes[:, :2]
    moved_nodes = np.array(sketch.points) + amplitude * shifts
    sketch.draw_hinges([(x, y) for x, y in moved_nodes.tolist()])
    sketch.name_nodes()
    return sketch.drawing
