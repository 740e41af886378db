"""The scheme of a chain, its deflected position, its modes and its frequencies.

Sizes on the page are in mm.
"""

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
from coursework.mechanics.stability.structure import RIGID, Restraint, is_spring
from coursework.topics.rigid_bars.problem import LETTERS
from coursework.topics.rigid_bars.solution import load_symbol
from coursework.topics.shared.stability.figures import SPRING_REACH, draw_base, draw_joint, draw_top
from coursework.topics.shared.stability.restraints import multiple

_BAR = Pen(1.1)
_DEFLECTED_BAR = Pen(0.8, colour=BLUE)
_AXIS = Pen(0.2, dashes=(1.6, 1.0), layer=0)
_LEFT: list[XY] = [(-1, 0), (-1, 1), (-1, -1)]
_RIGHT: list[XY] = [(1, 0), (1, 1), (1, -1)]
_GREATEST_HEIGHT = 200
_ARROW = 9.0
_BRACKET = 5
_DIMENSIONS_X = -30.0
_GENERAL_PARAMETERS = (0.85, 1.0)
"""The values of a₁ and a₂ in the drawing of a general position. A single parameter has the last."""
_MAX_UNCROWDED = 8
"""With more bars, the shifts of a mode stand in a column beside the chain."""
_NEAR = 12
"""The second frequency is plotted where its critical load is within so many times the least."""


def _levels(chain: Chain, height: float, least_bar: float) -> list[float]:
    """Return the joints' heights: to scale, except that a short bar is given room for its signs."""
    total = sum(chain.lengths)
    sizes = [max(height * length / total, least_bar) for length in chain.lengths]
    shrink = min(1.0, _GREATEST_HEIGHT / sum(sizes))
    return list(accumulate((size * shrink for size in sizes), initial=0.0))


def _draw_bars(drawing: Drawing, chain: Chain, points: Sequence[XY], pen: Pen) -> None:
    """Draw the bars through these points, with a dot at a rigid joint and a ring at any other."""
    drawing.line(points, pen, solid=True)
    dot = BLACK._replace(fill=pen.colour, colour=pen.colour)
    for joint, point in zip(chain.joints, points, strict=True):
        if joint.rotational == RIGID:
            drawing.circle(point, pen.width * 0.75, dot, solid=True)
        else:
            signs.hinge(drawing, point)


def _draw_forces(drawing: Drawing, chain: Chain, points: Sequence[XY], words: Words, lift: float = 1.0) -> None:
    """Draw the forces. One at an inner joint stands on a bracket; `lift` clears the sign at the top."""
    for joint, force in enumerate(chain.forces, 1):
        if not force:
            continue
        x, y = points[joint]
        if joint < len(chain.lengths):
            drawing.line([(x, y), (x - _BRACKET, y)], THIN, solid=True)
            x -= _BRACKET
            _, next_y = points[joint + 1]
            size = min(_ARROW, 0.6 * (next_y - y))
        else:
            y += lift
            size = _ARROW
        tail = (x, y + size)
        tip = (x, y)
        if force < 0:
            tail, tip = tip, tail
        signs.arrow(drawing, tail, tip, MEDIUM._replace(colour=RED))
        text = words.label(multiple(abs(force)))
        drawing.label(text, (x - 0.5, y + 0.7 * size), _LEFT, size=10, colour=RED)


def draw_scheme(chain: Chain, words: Words) -> Drawing:
    """Draw the straight chain with its restraints, forces and dimensions."""
    drawing = Drawing()
    base, *inner, top = chain.joints
    levels = _levels(chain, height=60, least_bar=17)
    points = [(0.0, y) for y in levels]
    _draw_bars(drawing, chain, points, _BAR)
    draw_base(drawing, base, points[0], signs.RIGHT)
    for joint, point in zip(inner, points[1:-1], strict=True):
        draw_joint(drawing, joint, point, signs.RIGHT)
    draw_top(drawing, top, points[-1], signs.RIGHT)
    lift = 3.4 if is_spring(top.rotational) else 1.4
    _draw_forces(drawing, chain, points, words, lift)

    for letter, joint, y in zip(LETTERS, chain.joints, levels, strict=False):
        drawing.line([(_DIMENSIONS_X, y), (-21, y)], GUIDE)
        drawing.label(f"${letter}$", (-17, y), (0, 0), size=10)
        _label_springs(drawing, letter, joint, y)
    texts = []
    for number, length in enumerate(chain.lengths, 1):
        texts.append(f"$l_{{{number}}}$ = {words.number(to_figures(length, 6))} {words.unit('m')}")
    signs.dimensions(drawing, [(_DIMENSIONS_X, y) for y in levels], texts)
    return drawing


def _label_springs(drawing: Drawing, letter: str, joint: Restraint, y: float) -> None:
    names = []
    if is_spring(joint.lateral):
        names.append(f"$c_{letter}$")
    if is_spring(joint.rotational):
        names.append(f"$r_{letter}$")
    if names:
        x = SPRING_REACH + 1.5 if joint.lateral else 6
        drawing.label(", ".join(names), (x, y), _RIGHT, size=10)


def _deflected(chain: Chain, shifts: Sequence[float], height: float, reach: float) -> tuple[Drawing, list[XY]]:
    """Return the chain drawn beside its straight axis, and its joints. A unit shift is `reach` mm."""
    drawing = Drawing()
    levels = _levels(chain, height, least_bar=min(11, 90 / len(chain.lengths)))
    points = [(reach * shift, level) for shift, level in zip(shifts, levels, strict=True)]
    drawing.line([(0, 0), (0, levels[-1])], _AXIS)
    for x, y in points:
        drawing.line([(0, y), (x, y)], THIN)
    _draw_bars(drawing, chain, points, _DEFLECTED_BAR)
    return drawing, points


def draw_deflected(chain: Chain, words: Words) -> Drawing:
    """Draw a general position, in which every parameter is positive, with the restraints' reactions."""
    shifts = _general_shifts(chain)
    reach = 14 / max(map(abs, shifts))
    drawing, points = _deflected(chain, shifts, height=55, reach=reach)
    _draw_forces(drawing, chain, points, words)
    captions_x = min(*shifts, 0) * reach - 14
    for joint, (x, y) in enumerate(points):
        drawing.label(_joint_caption(chain, joint), (captions_x, y), _LEFT, size=10)
        _draw_reactions(drawing, chain, joint, (x, y))
    for number, ((x0, y0), (x1, y1)) in enumerate(pairwise(points), 1):
        x = (x0 + x1) / 2 + 2.5
        if x > -5:
            x = max(x, 0.8)  # Clear of the dashed axis.
        drawing.label(f"$θ_{number}$", (x, (y0 + y1) / 2), _RIGHT, colour=BLUE)
    return drawing


def _general_shifts(chain: Chain) -> list[float]:
    parameters = _GENERAL_PARAMETERS[-len(chain.parameters) :]
    weighted = list(zip(parameters, chain.unit_states, strict=True))
    shifts = []
    for joint in range(len(chain.joints)):
        shifts.append(sum(a * float(state.shifts[joint]) for a, state in weighted))
    return shifts


def _joint_caption(chain: Chain, joint: int) -> str:
    """Return a joint's letter, with its shift if it moves, and the parameter that this shift is."""
    letter = LETTERS[joint]
    caption = f"${letter}$"
    if any(state.shifts[joint] for state in chain.unit_states):
        caption += f":  $Δ_{letter}$"
    if joint in chain.parameters:
        caption += f" = $a_{chain.parameters.index(joint) + 1}$"
    return caption


def _draw_reactions(drawing: Drawing, chain: Chain, joint: int, at: XY) -> None:
    x, y = at
    lateral, rotational = chain.joints[joint]
    names = []
    if lateral:
        signs.arrow(drawing, (x + 11, y), (x + 1, y))
        names.append(f"$R_{LETTERS[joint]}$")
    # Between two bars, a rigid joint's moment is no reaction.
    is_end = joint in (0, len(chain.lengths))
    if is_spring(rotational) or (rotational and is_end):
        names.append(f"$M_{LETTERS[joint]}$")
    if names:
        offset = 11.5 if lateral else 2
        drawing.label(", ".join(names), (x + offset, y), _RIGHT, size=10)


def draw_modes(chain: Chain, modes: Sequence[ChainMode], first: int, words: Words) -> Drawing:
    """Draw these modes side by side. `first` is the index of the first of them among all the modes."""
    drawing = Drawing()
    spacing = 55 if len(modes) < 3 else 39
    for place, mode in enumerate(modes):
        panel = _draw_mode(chain, mode, first + place, words, lettered=place == 0)
        drawing.add(panel, (place * spacing, 0))
    return drawing


def _draw_mode(chain: Chain, mode: ChainMode, index: int, words: Words, lettered: bool) -> Drawing:
    drawing, points = _deflected(chain, mode.shifts, height=48, reach=8)
    for letter, shift, (x, y) in zip(LETTERS, mode.shifts, points, strict=False):
        text = words.number(to_decimals(shift, 3))
        if len(chain.lengths) > _MAX_UNCROWDED:
            drawing.label(text, (10, y), _RIGHT, size=8)
        elif shift < 0:
            drawing.label(text, (x - 1.3, y), _LEFT, size=8)
        else:
            drawing.label(text, (x + 1.3, y), _RIGHT, size=8)
        if lettered:
            drawing.label(f"${letter}$", (-23, y), (0, 0), size=9)
    load = f"${load_symbol(index)}$ = {words.number(to_figures(mode.load, 4))} {words.unit('kN')}"
    drawing.label(load, (0, -3.5), signs.DOWN)
    return drawing


def draw_frequencies(motion: Motion, modes: Sequence[ChainMode], words: Words) -> Drawing:
    """Plot ω² of the lowest one or two frequencies against P. Each vanishes at its critical load."""

    def square(index: int) -> Callable[[float], float]:
        return lambda load: motion.squares(load)[index]

    least = modes[0]
    shown = [mode for mode in modes[:2] if mode.load < _NEAR * least.load]
    curves = [Curve(square(0), math("ω_1^2"), colour=RED)]
    points = [Point(least.load, 0, math(load_symbol(0)))]
    if len(shown) > 1:
        curves.append(Curve(square(1), math("ω_2^2"), colour=BLUE, dashed=True))
        if not is_multiple(least, shown):
            points.append(Point(shown[1].load, 0, math(load_symbol(1)), hollow=True))
    # A much higher second curve is cut off, so that it does not flatten the first.
    unloaded = motion.squares(0)
    top = 1.1 * min(unloaded[len(shown) - 1], 6 * unloaded[0])
    graph = Graph(
        curves,
        span=(0, 1.2 * shown[-1].load),
        x_label=words.label("rigid-bars.dynamic.load"),
        y_label=words.label("rigid-bars.dynamic.axis"),
        points=points,
        limits=(-0.35 * top, top),
    )
    return draw_graph(graph, words, (115, 50))
