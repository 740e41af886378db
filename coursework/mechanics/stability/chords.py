"""Closing in on the point where a margin of stability runs out."""

import math
from collections.abc import Callable


def first_loss(
    margin: Callable[[float], float], low: float, high: float, precision: float, floor: float = 0.0
) -> float:
    """The margin is positive from `low` to that point and not from there to `high`, and is not taken at either end.

    It may be infinite where only its sign is known. The bracket is halved until both its ends have a finite margin, and
    then cut by chords (the Illinois method). `precision` is relative, and the search stops once it is below `floor`.
    """
    above, below, last = math.inf, -math.inf, 0
    while (width := high - low) > precision * high and high > floor:
        share = above / (above - below) if below and math.isfinite(above - below) else 0.5
        least = precision * high / 2
        middle = low + min(max(share * width, least), width - least)
        if (found := margin(middle)) > 0:
            low, above, below, last = middle, found, below / (2 if last > 0 else 1), 1
        else:
            high, below, above, last = middle, found, above / (2 if last < 0 else 1), -1
    return high


def halved(holds: Callable[[float], bool], low: float, high: float, precision: float) -> tuple[float, float]:
    """The bracket round the point where something stops holding, by bisection. `precision` is relative."""
    while high - low > precision * high:
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low, high
