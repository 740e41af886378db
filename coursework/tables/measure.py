"""A number with its dimension."""

from typing import NamedTuple

Dimension = tuple[int, int]
"""The powers of force and of length."""
PLAIN: Dimension = (0, 0)
LENGTH: Dimension = (0, 1)
PRESSURE: Dimension = (1, -2)


class Measure(NamedTuple):
    """A value in kN and m that knows its dimension."""

    value: float
    dimension: Dimension
