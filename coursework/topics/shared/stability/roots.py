"""The least root of a stability equation as it is found by hand: a table of signs, and chords.

The exact root is known beforehand, from a count of roots. It only chooses the bracket, so that the hand search cannot
run into a pole or a later root.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from coursework.calculation.work import PrintedWork, Step
from coursework.common.numerals import magnitude, to_decimals, to_figures
from coursework.documents.drawing.graph import round_step

FIGURES = 5
"""Of a root, as the report's text says."""
_MAX_CHORDS = 8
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


def _bracket(equation: RootSearch, function: Function, limit: float) -> tuple[float, float] | None:
    """Round values on either side of the root, with opposite signs, no pole between them, and below `limit`."""
    root = equation.root
    for finer in range(FIGURES - 1):
        decimals = 1 + finer - magnitude(root)
        step = 10.0**-decimals
        low = math.ceil(root / step - 1e-6) - 1
        high = math.floor(root / step + 1e-6) + 1
        a = to_decimals(low * step, decimals)
        b = to_decimals(high * step, decimals)
        if b < limit and not any(a <= pole <= b for pole in equation.poles) and function(a) * function(b) < 0:
            return a, b
    return None


def signs(equation: RootSearch, bracket: tuple[float, float]) -> dict[float, float]:
    """The function at round places on the way to the bracket, and at its ends."""
    step = round_step(equation.root / 6)
    coarse = [to_figures(i * step, 6) for i in range(1, 7) if i * step < bracket[0] - 1e-9 * step]
    trials = [x for x in coarse if all(abs(x - pole) > 0.02 * step for pole in equation.poles)]
    return {x: equation.function(x) for x in (*trials, *bracket)}


def by_chords(equation: RootSearch) -> tuple[list[Step], bool]:
    """Places and values in turn, from the bracket's ends on; and whether the root is simple. No steps without a bracket.

    Each chord joins the latest point to the nearest one of the other sign. A double root is sought as one of the slope.
    """
    function = equation.function
    root = equation.root
    work = PrintedWork()
    decimals = FIGURES - 1 - magnitude(root)

    def slope(x: float) -> float:
        return (function(x + 1e-5 * root) - function(x - 1e-5 * root)) / (2e-5 * root)

    at_pole = any(abs(pole - root) < 1e-7 * root for pole in equation.poles)
    simple = None if at_pole else _bracket(equation, function, equation.next_root)
    touches = not (simple or at_pole) and abs(function(root)) < 1e-3 * abs(function(0.99 * root))
    if not (bracket := simple or (_bracket(equation, slope, math.inf) if touches else None)):
        return [], False
    sought, name = (function, "D") if simple else (slope, "D′")

    def trial(x: Step, index: int) -> tuple[Step, Step]:
        return x, work.given("", f"{name}_{{({index})}}", sought(x.value()), figures=FIGURES)

    ends = [trial(work.given("", f"{equation.variable}_{{({n})}}", x), n) for n, x in enumerate(bracket, 1)]
    for index in range(3, 3 + _MAX_CHORDS):
        (a, at_a), (b, at_b) = ends
        x = work.let("", f"{equation.variable}_{{({index})}}", a - at_a * (b - a) / (at_b - at_a), decimals=decimals)
        if abs(x.value() - root) < 0.51 * 10.0**-decimals or x.value() in (a.value(), b.value()):
            break
        new = trial(x, index)
        ends[0 if new[1].value() * at_a.value() > 0 else 1] = new
    return work.steps, bool(simple)
