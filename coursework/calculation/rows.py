"""The state of one pass over a calculation, in which every value is an array with a row for each way of working."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Values = Array | float
"""A float where all the rows agree."""
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
Found = TypeVar("Found")
_TIE = 1e-7
"""How near to a half a value must lie, in steps of a table, to be one: binary dust is far less."""


class Rows:
    """A way of working is a string of habits, such as `"table by-EI"`. A mistake in a step is a habit too.

    Here one formula is worked for three students at once. The second reads ξ from a table, to two decimals.

    >>> from coursework.calculation.branches import Rounded
    >>> from coursework.calculation.formulas import Var
    >>> rows = Rows(["", "table", "by-EI"])
    >>> rows.having("table").tolist()
    [False, True, False]
    >>> Rounded(Var("ξ", 1.2468), {"table": 2}).over(rows).tolist()
    [1.2468, 1.25, 1.2468]
    """

    def __init__(self, ways: Sequence[str], way: Indices | None = None, halves: Indices | int = 0) -> None:
        """By default there is one row for each of the `ways`.

        To have several rows of one way, give `way`: for each row, the index of its way in `ways`. Such rows may then
        differ in `halves`. Where bit n of it is set, the n-th exact half that the row rounds goes down, and not up.
        """
        self._habits: dict[str, list[int]] = {}
        for place, habits in enumerate(ways):
            for habit in habits.split():
                self._habits.setdefault(habit, []).append(place)
        self.misread: dict[str, list[str]] = {}
        """By step, the habits of `misreadings.py`."""
        for habit in (habit for habit in self._habits if ":" in habit):
            self.misread.setdefault(habit.rpartition(":")[2], []).append(habit)
        self._count = len(ways)
        self._way = np.arange(len(ways)) if way is None else way
        self._halves = halves
        self._masks: dict[str, Mask | None] = {}
        self.zeros = np.zeros(len(self._way))
        self.ties: Indices = np.zeros(len(self._way), np.intp)
        """How many exact halves each row has met."""
        self.known: dict[object, object] = {}
        """The results that `once` has remembered."""
        self.kept: dict[object, Values] = {}
        """What each step passes on to the later ones."""

    def having(self, habit: str) -> Mask | None:
        """None where no row has it."""
        if habit not in self._habits:
            return None
        if habit not in self._masks:
            by_way = np.zeros(self._count, bool)
            by_way[self._habits[habit]] = True
            self._masks[habit] = mask if (mask := by_way[self._way]).any() else None
        return self._masks[habit]

    def once(self, key: object, find: Callable[[], Found]) -> Found:
        """For what several formulas share."""
        if key not in self.known:
            self.known[key] = find()
        return self.known[key]  # type: ignore[return-value]

    def nearest(self, values: Values, step: Values, mask: Mask) -> Array:
        """The multiples of `step`. People and programs differ in where they send an exact half, so halves are counted."""
        scaled = values / step + (0.5 + _TIE)
        up = np.floor(scaled)
        if (tied := mask & (scaled - up < 2 * _TIE)).any():
            up = up - (tied & (self._halves >> self.ties) % 2)
            self.ties = self.ties + tied
        return np.asarray(up * step)
