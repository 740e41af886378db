"""The least root of a stability equation as it is found by hand: a table of signs, and chords.

The exact root is known beforehand, from a count of roots. It only chooses the bracket, so that the hand search cannot
run into a pole or a later root.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from coursework.calculation.work import PrintedWork, Step
from coursework.common.numerals import magnitude, to_decimals, to_figures
from coursework.documents.drawing.graph import round_step

FIGURES = 5
"""A root is found to so many figures, as the report's text says."""
_MAX_CHORDS = 8
_ON_POLE = 1e-7
"""A root within this share of itself from a pole is at that pole, and cannot be bracketed."""
_SLOPE_STEP = 1e-5
"""The step of the central difference, as a share of the root."""
Function = Callable[[float], float]


@dataclass(frozen=True)
class RootSearch:
    """The equation `D(variable) = 0`, for a positive variable, and what is known of its roots."""

    function: Function
    root: float
    """The least critical value. It may be a double root, or no zero of the function at all."""
    next_root: float = math.inf
    """The second critical value, equal to `root` where that is double."""
    poles: Sequence[float] = ()
    variable: str = "ν"
    """A symbol with no index."""


class Chords(NamedTuple):
    """The working of a root by chords."""

    steps: list[Step]
    """Places and values in turn, from the bracket's two ends on. There are none without a bracket."""
    is_simple: bool
    """Otherwise the root is double, and was sought as one of the slope."""


def _bracket(equation: RootSearch, function: Function, limit: float) -> tuple[float, float] | None:
    """Return round places on either side of the root.

    They have opposite signs, have no pole between them, and are below `limit`.
    """
    root = equation.root
    for figures in range(2, FIGURES + 1):
        decimals = figures - 1 - magnitude(root)
        step = 10.0**-decimals
        # The margin keeps a root that is itself round from being an end.
        low = math.ceil(root / step - 1e-6) - 1
        high = math.floor(root / step + 1e-6) + 1
        a = to_decimals(low * step, decimals)
        b = to_decimals(high * step, decimals)
        holds_pole = any(a <= pole <= b for pole in equation.poles)
        if b < limit and not holds_pole and function(a) * function(b) < 0:
            return a, b
    return None


def signs(equation: RootSearch, bracket: tuple[float, float]) -> dict[float, float]:
    """Return the function at up to six round places on the way to the bracket, and at its ends."""
    step = round_step(equation.root / 6)
    start, _ = bracket
    places = []
    for i in range(1, 7):
        x = to_figures(i * step, 6)
        is_before_bracket = i * step < start - 1e-9 * step
        is_clear_of_poles = all(abs(x - pole) > 0.02 * step for pole in equation.poles)
        if is_before_bracket and is_clear_of_poles:
            places.append(x)
    return {x: equation.function(x) for x in (*places, *bracket)}


def by_chords(equation: RootSearch) -> Chords:
    """Work the root as a zero of the function or, if it is double, as a zero of the slope."""
    function = equation.function
    root = equation.root

    def slope(x: float) -> float:
        h = _SLOPE_STEP * root
        return (function(x + h) - function(x - h)) / (2 * h)

    if any(abs(pole - root) < _ON_POLE * root for pole in equation.poles):
        return Chords([], is_simple=False)
    bracket = _bracket(equation, function, equation.next_root)
    if bracket:
        return Chords(_chord_steps(equation, function, "D", bracket), is_simple=True)
    touches_axis = abs(function(root)) < 1e-3 * abs(function(0.99 * root))
    if touches_axis:
        bracket = _bracket(equation, slope, math.inf)
    if bracket:
        return Chords(_chord_steps(equation, slope, "D′", bracket), is_simple=False)
    return Chords([], is_simple=False)


def _chord_steps(equation: RootSearch, function: Function, name: str, bracket: tuple[float, float]) -> list[Step]:
    """Return places and values in turn. Each chord joins the latest point to the nearest one of the other sign."""
    work = PrintedWork()
    decimals = FIGURES - 1 - magnitude(equation.root)

    def symbol(index: int) -> str:
        return f"{equation.variable}_{{({index})}}"

    def value_at(x: Step, index: int) -> Step:
        return work.given("", f"{name}_{{({index})}}", function(x.value()), figures=FIGURES)

    low, high = bracket
    a = work.given("", symbol(1), low)
    at_a = value_at(a, 1)
    b = work.given("", symbol(2), high)
    at_b = value_at(b, 2)
    for index in range(3, 3 + _MAX_CHORDS):
        x = work.let("", symbol(index), a - at_a * (b - a) / (at_b - at_a), decimals=decimals)
        is_right_to_last_digit = abs(x.value() - equation.root) < 0.51 * 10.0**-decimals
        is_stuck = x.value() in (a.value(), b.value())
        if is_right_to_last_digit or is_stuck:
            break
        at_x = value_at(x, index)
        if at_x.value() * at_a.value() > 0:
            a = x
            at_a = at_x
        else:
            b = x
            at_b = at_x
    return work.steps
