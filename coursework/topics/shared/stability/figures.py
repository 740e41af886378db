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
"""From the axis to the far edge of a lateral spring's ground, in mm."""


def _opposite(side: XY) -> XY:
    return -side[0], 0.0


def _draw_springs(drawing: Drawing, restraint: Restraint, at: XY, side: XY, grounded: bool = True) -> None:
    if is_spring(restraint.lateral):
        start = at[0] + 5 * side[0], at[1]
        drawing.line([at, start], Pen(0.3))
        signs.spring(drawing, start, side)
    if is_spring(restraint.rotational):
        signs.rotational_spring(drawing, at, _opposite(side) if grounded else signs.DOWN, grounded)


def draw_base(drawing: Drawing, restraint: Restraint, at: XY, side: XY) -> None:
    held, fixed = (value == RIGID for value in restraint)
    sign = (signs.clamp if fixed else signs.pin) if held else (signs.sliding_clamp if fixed else signs.roller)
    sign(drawing, at, signs.DOWN)
    _draw_springs(drawing, restraint, at, side)


def draw_joint(drawing: Drawing, restraint: Restraint, at: XY, side: XY) -> None:
    """Between two bars, which its rotational spring joins."""
    if restraint.lateral == RIGID:
        signs.roller(drawing, at, side)
    _draw_springs(drawing, restraint, at, side, grounded=False)


def draw_top(drawing: Drawing, restraint: Restraint, at: XY, side: XY) -> None:
    """Every sign leaves the top free to sink."""
    held, fixed = (value == RIGID for value in restraint)
    if held and fixed:
        signs.sleeve(drawing, at, signs.UP)
    elif held:
        signs.roller(drawing, at, side)
    elif fixed:
        signs.square(drawing, at, BLACK, 1.3)
        drawing.label("$θ$ = 0", (at[0] - 2 * side[0], at[1]), _opposite(side))
    _draw_springs(drawing, restraint, at, side)


def root_graph(equation: RootSearch, words: Words, end: float | None) -> Graph:
    """From zero to `end`, which by default is past the second root if that is near."""
    root = equation.root
    second = equation.next_root
    end = end or (max(1.3 * root, 1.1 * second) if second < 2.2 * root else 1.5 * root)
    label = f"${equation.variable}_{{cr}}$ = {words.number(to_figures(root, 4))}"
    points = [Point(root, 0, label), *([Point(second, 0, hollow=True)] if 1.001 * root < second < end else [])]
    # The part before the root sets the scale: later waves may be far higher.
    before = [x for i in range(1, 20) if all(abs((x := root * i / 20) - p) > 0.04 * root for p in (0, *equation.poles))]
    values = sorted(map(equation.function, before), key=abs) or [1.0]
    top = 1.2 * min(abs(values[-1]), 4 * abs(values[len(values) // 2])) or 1.0
    low = -top if min(values) < 0 else -0.6 * top
    high = top if max(values) > 0 else 0.6 * top
    curve = Curve(equation.function, poles=equation.poles)
    name = equation.variable
    return Graph([curve], (0, end), f"${name}$", f"$D({name})$", points, (low, high))
