"""The scheme of a chain, its deflected position, its modes and its frequencies."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise

from coursework.common.notation import math
from coursework.common.numerals import to_decimals, to_figures
from coursework.common.wording import Words
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLACK, BLUE, GUIDE, MEDIUM, RED, THIN, XY, Drawing, Pen
from coursework.documents.drawing.graph import Curve, Graph, Point, draw_graph
from coursework.mechanics.stability.rigid_chain import Chain
from coursework.mechanics.stability.rigid_dynamics import Motion
from coursework.mechanics.stability.rigid_roots import ChainMode, is_multiple
from coursework.mechanics.stability.structure import RIGID, is_spring
from coursework.topics.rigid_bars.problem import LETTERS
from coursework.topics.rigid_bars.solution import load_symbol
from coursework.topics.shared.stability.figures import SPRING_REACH, draw_base, draw_joint, draw_top
from coursework.topics.shared.stability.restraints import multiple

_BAR = Pen(1.1)
_LEFT: list[XY] = [(-1, 0), (-1, 1), (-1, -1)]
_RIGHT: list[XY] = [(1, 0), (1, 1), (1, -1)]
_NEAR = 12
"""The second frequency is plotted where its critical load is within so many times the least."""


def _levels(chain: Chain, height: float, least: float) -> list[float]:
    """To scale, except that a short bar is given room for its signs."""
    total = sum(chain.lengths)
    sizes = [max(height * length / total, least) for length in chain.lengths]
    shrink = min(1.0, 200 / sum(sizes))
    return list(accumulate((size * shrink for size in sizes), initial=0.0))


def _draw_bars(drawing: Drawing, chain: Chain, points: Sequence[XY], pen: Pen) -> None:
    drawing.line(points, pen, solid=True)
    for joint, point in zip(chain.joints, points, strict=True):
        if joint.rotational == RIGID:
            drawing.circle(point, pen.width * 0.75, BLACK._replace(fill=pen.colour, colour=pen.colour), solid=True)
        else:
            signs.hinge(drawing, point)


def _draw_forces(drawing: Drawing, chain: Chain, points: Sequence[XY], words: Words, lift: float = 1.0) -> None:
    """A force at an inner joint stands on a bracket beside the bars. `lift` clears the sign at the top."""
    for index, force in enumerate(chain.forces, 1):
        if force:
            x, y = points[index]
            if index < len(chain.lengths):
                drawing.line([(x, y), (x - 5, y)], THIN, solid=True)
                x = x - 5
                size = min(9.0, 0.6 * (points[index + 1][1] - y))
            else:
                y = y + lift
                size = 9.0
            start, end = (y + size, y) if force > 0 else (y, y + size)
            signs.arrow(drawing, (x, start), (x, end), MEDIUM._replace(colour=RED))
            drawing.label(words.label(multiple(abs(force))), (x - 0.5, y + 0.7 * size), _LEFT, size=10, colour=RED)


def draw_scheme(chain: Chain, words: Words) -> Drawing:
    drawing = Drawing()
    top = chain.joints[-1]
    points = [(0.0, level) for level in _levels(chain, 60, 17)]
    _draw_bars(drawing, chain, points, _BAR)
    draw_base(drawing, chain.joints[0], points[0], signs.RIGHT)
    for joint, point in zip(chain.joints[1:-1], points[1:-1], strict=True):
        draw_joint(drawing, joint, point, signs.RIGHT)
    draw_top(drawing, top, points[-1], signs.RIGHT)
    _draw_forces(drawing, chain, points, words, 3.4 if is_spring(top.rotational) else 1.4)
    for letter, joint, (_, y) in zip(LETTERS, chain.joints, points, strict=False):
        drawing.line([(-30, y), (-21, y)], GUIDE)
        drawing.label(f"${letter}$", (-17, y), (0, 0), size=10)
        names = [f"${symbol}_{letter}$" for symbol, value in zip("cr", joint, strict=True) if is_spring(value)]
        if names:
            drawing.label(", ".join(names), (SPRING_REACH + 1.5 if joint.lateral else 6, y), _RIGHT, size=10)
    texts = [
        f"$l_{{{number}}}$ = {words.number(to_figures(length, 6))} {words.unit('m')}"
        for number, length in enumerate(chain.lengths, 1)
    ]
    signs.dimensions(drawing, [(-30.0, y) for _, y in points], texts)
    return drawing


def _deflected(chain: Chain, shifts: Sequence[float], height: float, reach: float) -> tuple[Drawing, list[XY]]:
    drawing = Drawing()
    levels = _levels(chain, height, min(11, 90 / len(chain.lengths)))
    points = [(reach * shift, level) for shift, level in zip(shifts, levels, strict=True)]
    drawing.line([(0, 0), (0, levels[-1])], Pen(0.2, dashes=(1.6, 1.0), layer=0))
    for x, y in points:
        drawing.line([(0, y), (x, y)], THIN)
    _draw_bars(drawing, chain, points, Pen(0.8, colour=BLUE))
    return drawing, points


def draw_deflected(chain: Chain, words: Words) -> Drawing:
    """A general position, with every parameter positive."""
    weights = (0.85, 1.0)[-len(chain.parameters) :]
    shifts = [
        sum(weight * float(state.shifts[j]) for weight, state in zip(weights, chain.unit_states, strict=True))
        for j in range(len(chain.joints))
    ]
    reach = 14 / max(map(abs, shifts))
    drawing, points = _deflected(chain, shifts, 55, reach)
    _draw_forces(drawing, chain, points, words)
    for index, (letter, joint, (x, y)) in enumerate(zip(LETTERS, chain.joints, points, strict=False)):
        name = f" = $a_{chain.parameters.index(index) + 1}$" if index in chain.parameters else ""
        moved = f":  $Δ_{letter}${name}" if any(state.shifts[index] for state in chain.unit_states) else ""
        drawing.label(f"${letter}${moved}", (min(*shifts, 0) * reach - 14, y), _LEFT, size=10)
        if joint.lateral:
            signs.arrow(drawing, (x + 11, y), (x + 1, y))
        turns = is_spring(joint.rotational) or (joint.rotational and index in (0, len(chain.lengths)))
        if names := [f"${symbol}_{letter}$" for symbol, acts in (("R", joint.lateral), ("M", turns)) if acts]:
            drawing.label(", ".join(names), (x + (11.5 if joint.lateral else 2), y), _RIGHT, size=10)
    for number, ((x0, y0), (x1, y1)) in enumerate(pairwise(points), 1):
        x = (x0 + x1) / 2 + 2.5
        x = max(x, 0.8) if x > -5 else x  # Clear of the dashed axis.
        drawing.label(f"$θ_{number}$", (x, (y0 + y1) / 2), _RIGHT, colour=BLUE)
    return drawing


def draw_modes(chain: Chain, modes: Sequence[ChainMode], first: int, words: Words) -> Drawing:
    """Side by side, counted from the index `first`. The shifts of a long chain stand in a column beside it."""
    drawing = Drawing()
    crowded = len(chain.lengths) > 8
    for place, mode in enumerate(modes):
        panel, points = _deflected(chain, mode.shifts, 48, 8)
        for letter, shift, (x, y) in zip(LETTERS, mode.shifts, points, strict=False):
            side = _LEFT if shift < 0 and not crowded else _RIGHT
            at = (10 if crowded else x + 1.3 * side[0][0], y)
            panel.label(words.number(to_decimals(shift, 3)), at, side, size=8)
            if not place:
                panel.label(f"${letter}$", (-23, y), (0, 0), size=9)
        load = f"${load_symbol(first + place)}$ = {words.number(to_figures(mode.load, 4))} {words.unit('kN')}"
        panel.label(load, (0, -3.5), signs.DOWN)
        drawing.add(panel, (place * (55 if len(modes) < 3 else 39), 0))
    return drawing


def draw_frequencies(moving: Motion, modes: Sequence[ChainMode], words: Words) -> Drawing:
    def square(index: int) -> Callable[[float], float]:
        return lambda load: moving.squares(load)[index]

    shown = [mode for mode in modes[:2] if mode.load < _NEAR * modes[0].load]
    curves = [Curve(square(i), math(f"ω_{i + 1}^2"), colour=(RED, BLUE)[i], dashed=bool(i)) for i in range(len(shown))]
    distinct = shown[:1] if is_multiple(shown[0], shown) else shown
    points = [Point(mode.load, 0, math(load_symbol(i)), bool(i)) for i, mode in enumerate(distinct)]
    top = 1.1 * min(moving.squares(0)[len(shown) - 1], 6 * moving.squares(0)[0])
    axes = words.label("rigid-bars.dynamic.load"), words.label("rigid-bars.dynamic.axis")
    return draw_graph(Graph(curves, (0, 1.2 * shown[-1].load), *axes, points, (-0.35 * top, top)), words, (115, 50))
