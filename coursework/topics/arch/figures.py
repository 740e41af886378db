"""The arch with its load, and its two modes. Sizes are in mm, and a `scale` is the drawn span."""

import math

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLUE, DASHED, GUIDE, RED, THICK, THIN, XY, Drawing, Pen
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.finite_elements import ELEMENTS, buckle
from coursework.mechanics.arches.model import MODES, Arch, Mode
from coursework.topics.arch.problem import ArchProblem

_ARROW = 6.0
_ARROW_PITCH = 5
_PRESSED_SHARE = 0.96
"""The share of each half of a circle that the arrows of the pressure cover."""
_SECOND_MODE_AT = 82
"""How far to the right of the first mode the second is drawn."""


def _axis(arch: Arch, scale: float) -> list[XY]:
    """Return points from the left support to the right, one for each node of the finite elements."""
    in_spans = [arch.point(i / ELEMENTS) for i in range(-ELEMENTS, ELEMENTS + 1)]
    return [(scale * x, scale * y) for x, y in in_spans]


def _supports(drawing: Drawing, arch: Arch, points: list[XY]) -> None:
    for end, side in ((points[0], -1), (points[-1], 1)):
        if arch.supports == "clamped":
            signs.clamp(drawing, end, (side * math.cos(arch.angle), -math.sin(arch.angle)))
        else:
            signs.pin(drawing, end)
    if arch.supports == "three-hinged":
        signs.hinge(drawing, points[len(points) // 2])


def _pressure(drawing: Drawing, arch: Arch, scale: float) -> None:
    """Draw the radial arrows on a circle, and the arc that joins their tails."""

    def outside(place: float, gap: float) -> XY:
        x, y = arch.point(place)
        turn = place * arch.angle
        return scale * x + gap * math.sin(turn), scale * y + gap * math.cos(turn)

    def places(in_each_half: int) -> list[float]:
        return [_PRESSED_SHARE * i / in_each_half for i in range(-in_each_half, in_each_half + 1)]

    count = round(arch.half_length * scale / _ARROW_PITCH)
    for place in places(count):
        signs.arrow(drawing, outside(place, _ARROW + 1), outside(place, 1), THIN, head=1.6)
    drawing.line([outside(place, _ARROW + 1) for place in places(40)], THIN, solid=True)


def draw_arch(problem: ArchProblem, words: Words) -> Drawing:
    arch = problem.arch
    drawing = Drawing()
    scale = min(100.0, 55 / arch.ratio)  # At most 100 wide and 55 high.
    points = _axis(arch, scale)
    half = scale / 2
    top = scale * arch.ratio
    drawing.line(points, THICK, solid=True)
    _supports(drawing, arch, points)
    if problem.axis == "circular":
        gap = 1
        _pressure(drawing, arch, scale)
    else:
        gap = 3
        signs.distributed(drawing, -half, half, top + gap, (_ARROW, _ARROW))
    drawing.label("$q$", (0, top + _ARROW + gap), signs.UP, 10)
    _dimensions(drawing, problem, half, top, words)
    return drawing


def _dimensions(drawing: Drawing, problem: ArchProblem, half: float, top: float, words: Words) -> None:
    """Draw the span under the arch, and the rise to its right."""
    right = drawing.bounds.right + 6
    drawing.line([(-half, 0), (right, 0)], GUIDE)
    drawing.line([(0, top), (right, top)], GUIDE)
    for x in (-half, half):
        drawing.line([(x, -8), (x, -14)], GUIDE)
    metres = words.unit("m")
    span = words.number(to_figures(problem.span, 6))
    rise = words.number(to_figures(problem.rise, 6))
    signs.dimensions(drawing, [(-half, -14), (half, -14)], [f"$l$ = {span} {metres}"])
    signs.dimensions(drawing, [(right, top), (right, 0)], [""])
    drawing.label(f"$f$ = {rise} {metres}", (right + 1.6, top / 2), signs.RIGHT)


def _draw_mode(arch: Arch, mode: Mode, colour: str) -> Drawing:
    drawing = Drawing()
    scale = min(62.0, 42 / arch.ratio)  # At most 62 wide and 42 high.
    points = _axis(arch, scale)
    # The shape runs from the crown to the right support. The left half is its image.
    right_half = buckle(arch, mode).shape.tolist()
    sign = 1 if mode == "symmetric" else -1
    left_half = [(-sign * u, sign * v) for u, v in reversed(right_half[1:])]
    moves = left_half + right_half
    amplitude = min(4.0, max(1.5, 0.3 * scale * arch.ratio))
    buckled = [(x + amplitude * u, y + amplitude * v) for (x, y), (u, v) in zip(points, moves, strict=True)]
    drawing.line(points, DASHED._replace(width=0.25))
    drawing.line(buckled, Pen(0.6, colour=colour))
    _supports(drawing, arch, buckled)
    return drawing


def draw_modes(arch: Arch, words: Words) -> Drawing:
    """Draw the modes side by side, with the governing one in red: both, if their loads are equal."""
    drawing = Drawing()
    K_by_mode = coefficients(arch)
    for x, mode in zip((0, _SECOND_MODE_AT), MODES, strict=True):
        K = K_by_mode[mode]
        governs = math.isclose(K, min(K_by_mode.values()))
        colour = RED if governs else BLUE
        drawing.add(_draw_mode(arch, mode, colour), (x, 0))
        text = words.label(f"arch.mode_label.{mode}", K=words.number(to_figures(K, 4)))
        drawing.label(text, (x, -9), signs.DOWN, colour=colour)
    return drawing
