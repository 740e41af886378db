"""The signs of the restraints of an upright bar, and the graph of a stability equation.

`side`, LEFT or RIGHT, is where a lateral restraint stands.
"""

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLACK, XY, Drawing, Pen
from coursework.documents.drawing.graph import Curve, Graph, Point
from coursework.mechanics.stability.structure import RIGID, Restraint, is_spring
from coursework.topics.shared.stability.roots import RootSearch

SPRING_REACH = 13.5
"""The distance from the axis to the far edge of a lateral spring's ground, in mm."""
_SAMPLES = 20
"""The way to the root is cut into so many steps, to find the height of a graph."""
_NEAR_POLE = 0.04
"""A sample within this share of the root from a pole, or from zero, does not count for the height."""


def _opposite(side: XY) -> XY:
    return -side[0], 0.0


def _draw_springs(drawing: Drawing, restraint: Restraint, at: XY, side: XY, grounded: bool = True) -> None:
    if is_spring(restraint.lateral):
        start = at[0] + 5 * side[0], at[1]
        drawing.line([at, start], Pen(0.3))
        signs.spring(drawing, start, side)
    if is_spring(restraint.rotational):
        direction = _opposite(side) if grounded else signs.DOWN
        signs.rotational_spring(drawing, at, direction, grounded)


def draw_base(drawing: Drawing, restraint: Restraint, at: XY, side: XY) -> None:
    cannot_sway = restraint.lateral == RIGID
    cannot_turn = restraint.rotational == RIGID
    if cannot_sway and cannot_turn:
        signs.clamp(drawing, at, signs.DOWN)
    elif cannot_sway:
        signs.pin(drawing, at, signs.DOWN)
    elif cannot_turn:
        signs.sliding_clamp(drawing, at, signs.DOWN)
    else:
        signs.roller(drawing, at, signs.DOWN)
    _draw_springs(drawing, restraint, at, side)


def draw_joint(drawing: Drawing, restraint: Restraint, at: XY, side: XY) -> None:
    """Draw the restraint between two bars. Its rotational spring joins them, and has no ground."""
    if restraint.lateral == RIGID:
        signs.roller(drawing, at, side)
    _draw_springs(drawing, restraint, at, side, grounded=False)


def draw_top(drawing: Drawing, restraint: Restraint, at: XY, side: XY) -> None:
    """Draw the restraint of the top. Every sign leaves it free to sink."""
    cannot_sway = restraint.lateral == RIGID
    cannot_turn = restraint.rotational == RIGID
    if cannot_sway and cannot_turn:
        signs.sleeve(drawing, at, signs.UP)
    elif cannot_sway:
        signs.roller(drawing, at, side)
    elif cannot_turn:
        signs.square(drawing, at, BLACK, 1.3)
        drawing.label("$θ$ = 0", (at[0] - 2 * side[0], at[1]), _opposite(side))
    _draw_springs(drawing, restraint, at, side)


def root_graph(equation: RootSearch, words: Words, end: float | None) -> Graph:
    """Return the graph of D from zero to `end`, which by default is past the second root if that is near."""
    name = equation.variable
    root = equation.root
    second = equation.next_root
    end = end or _default_end(root, second)
    points = [Point(root, 0, f"${name}_{{cr}}$ = {words.number(to_figures(root, 4))}")]
    if 1.001 * root < second < end:  # A double root gets one mark.
        points.append(Point(second, 0, hollow=True))
    curve = Curve(equation.function, poles=equation.poles)
    return Graph([curve], (0, end), f"${name}$", f"$D({name})$", points, _vertical_span(equation))


def _default_end(root: float, second: float) -> float:
    is_second_near = second < 2.2 * root
    if is_second_near:
        return max(1.3 * root, 1.1 * second)
    return 1.5 * root


def _vertical_span(equation: RootSearch) -> tuple[float, float]:
    """Return the least and the greatest D to draw.

    The part before the root sets them, since later waves may be far higher.
    """
    root = equation.root
    values = []
    for i in range(1, _SAMPLES):
        x = root * i / _SAMPLES
        if all(abs(x - pole) > _NEAR_POLE * root for pole in (0, *equation.poles)):
            values.append(equation.function(x))
    values = sorted(values, key=abs) or [1.0]
    largest = abs(values[-1])
    median = abs(values[len(values) // 2])
    # The median keeps a few high values from flattening the rest.
    height = 1.2 * min(largest, 4 * median) or 1.0
    # A side of the axis on which the curve has not been gets less room.
    low = -height if min(values) < 0 else -0.6 * height
    high = height if max(values) > 0 else 0.6 * height
    return low, high
