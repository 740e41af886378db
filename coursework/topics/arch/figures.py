"""The arch with its load, and its two modes."""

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


def _axis(arch: Arch, scale: float, count: int = ELEMENTS) -> list[XY]:
    """From the left support to the right, with `count` steps in each half."""
    return [(scale * x, scale * y) for i in range(-count, count + 1) for x, y in [arch.point(i / count)]]


def _supports(drawing: Drawing, arch: Arch, points: list[XY]) -> None:
    for end, side in ((points[0], -1), (points[-1], 1)):
        if arch.supports == "clamped":
            signs.clamp(drawing, end, (side * math.cos(arch.angle), -math.sin(arch.angle)))
        else:
            signs.pin(drawing, end)
    if arch.supports == "three-hinged":
        signs.hinge(drawing, points[len(points) // 2])


def _pressure(drawing: Drawing, arch: Arch, scale: float) -> None:
    def outside(place: float, gap: float) -> XY:
        x, y = arch.point(place)
        turn = place * arch.angle
        return scale * x + gap * math.sin(turn), scale * y + gap * math.cos(turn)

    count = round(arch.half_length * scale / 5)
    places = [0.96 * i / count for i in range(-count, count + 1)]
    for place in places:
        signs.arrow(drawing, outside(place, _ARROW + 1), outside(place, 1), THIN, head=1.6)
    drawing.line([outside(0.96 * i / 40, _ARROW + 1) for i in range(-40, 41)], THIN, solid=True)


def draw_arch(problem: ArchProblem, words: Words) -> Drawing:
    arch = problem.arch
    drawing = Drawing()
    scale = min(100.0, 55 / arch.ratio)
    points = _axis(arch, scale)
    half = scale / 2
    top = scale * arch.ratio
    drawing.line(points, THICK, solid=True)
    _supports(drawing, arch, points)
    if problem.axis == "circular":
        _pressure(drawing, arch, scale)
    else:
        signs.distributed(drawing, -half, half, top + 3, (_ARROW, _ARROW))
    drawing.label("$q$", (0, top + _ARROW + (1 if problem.axis == "circular" else 3)), signs.UP, 10)

    right = drawing.bounds.right + 6
    metres = words.unit("m")
    drawing.line([(-half, 0), (right, 0)], GUIDE)
    drawing.line([(0, top), (right, top)], GUIDE)
    for x in (-half, half):
        drawing.line([(x, -8), (x, -14)], GUIDE)
    span, rise = (words.number(to_figures(value, 6)) for value in (problem.span, problem.rise))
    signs.dimensions(drawing, [(-half, -14), (half, -14)], [f"$l$ = {span} {metres}"])
    signs.dimensions(drawing, [(right, top), (right, 0)], [""])
    drawing.label(f"$f$ = {rise} {metres}", (right + 1.6, top / 2), signs.RIGHT)
    return drawing


def _draw_mode(arch: Arch, mode: Mode, colour: str) -> Drawing:
    drawing = Drawing()
    scale = min(62.0, 42 / arch.ratio)
    points = _axis(arch, scale)
    half = buckle(arch, mode).shape.tolist()
    sign = 1 if mode == "symmetric" else -1
    moves = [(-sign * u, sign * v) for u, v in half[:0:-1]] + half
    size = min(4.0, max(1.5, 0.3 * scale * arch.ratio))
    buckled = [(x + size * u, y + size * v) for (x, y), (u, v) in zip(points, moves, strict=True)]
    drawing.line(points, DASHED._replace(width=0.25))
    drawing.line(buckled, Pen(0.6, colour=colour))
    _supports(drawing, arch, buckled)
    return drawing


def draw_modes(arch: Arch, words: Words) -> Drawing:
    """Side by side, the governing one in red: both, if their loads are equal."""
    drawing = Drawing()
    found = coefficients(arch)
    for x, mode in zip((0, 82), MODES, strict=True):
        colour = RED if math.isclose(found[mode], min(found.values())) else BLUE
        drawing.add(_draw_mode(arch, mode, colour), (x, 0))
        text = words.label(f"arch.mode_label.{mode}", K=words.number(to_figures(found[mode], 4)))
        drawing.label(text, (x, -9), signs.DOWN, colour=colour)
    return drawing
