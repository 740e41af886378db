"""An upright chain of rigid bars on springs, and the ways in which it can deflect.

Joints count from 0 at the base, which is held vertically; bar `i` runs from joint `i` to joint `i + 1`. Shifts are positive
to the right and angles clockwise. The arithmetic is in fractions, so that a mechanism or a double root is told exactly.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from coursework.mechanics.stability.structure import RIGID, Restraint

Row = list[Fraction]
Matrix = list[Row]


class ChainState(NamedTuple):
    """A deflected position."""

    shifts: Row
    angles: Row
    """Of the bars."""
    twists: Row
    """The angle through which each joint's rotational spring is turned."""


class Pencil(NamedTuple):
    """The chain is in equilibrium, deflected by `a`, where `(elastic − P·geometric)·a = 0`."""

    elastic: Matrix
    geometric: Matrix


def exact(value: float) -> Fraction:
    """The decimal that was typed, without the dust of a converted unit."""
    return Fraction(f"{value:.14g}")


def reduce_rows(rows: Matrix, columns: Iterable[int]) -> dict[int, Row]:
    """Gauss–Jordan elimination of these columns in turn: the row that each was solved from, where one was left."""
    rest, solved = list(rows), dict[int, Row]()
    for column in columns:
        if source := next((row for row in rest if row[column]), None):
            rest.remove(source)
            pivot = [entry / source[column] for entry in source]
            rest = [without(row, pivot, column) for row in rest]
            solved = {key: without(row, pivot, column) for key, row in solved.items()} | {column: pivot}
    return solved


def without(row: Row, pivot: Row, column: int) -> Row:
    """The row less the multiple of `pivot` that clears the column."""
    if not row[column]:
        return row
    factor = row[column] / pivot[column]
    return [a - factor * b if b else a for a, b in zip(row, pivot, strict=True)]


def count_positive(matrix: Matrix) -> int:
    """The positive eigenvalues of a symmetric matrix, by Sylvester's law of inertia."""
    rows, count = [list(row) for row in matrix], 0
    while found := [(i, j) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry]:
        i, j = next((pair for pair in found if pair[0] == pair[1]), found[0])
        if i != j:  # The whole diagonal is zero: adding row and column j to i gives a pivot.
            rows[i] = [a + b for a, b in zip(rows[i], rows[j], strict=True)]
            for row in rows:
                row[i] += row[j]
        count += rows[i][i] > 0
        rows = [without(row, rows[i], i) for row in rows]
    return count


@dataclass(frozen=True)
class Chain:
    lengths: tuple[float, ...]
    forces: tuple[float, ...]
    """Multiples of P, downward, at the top of each bar."""
    joints: tuple[Restraint, ...]
    """A rotational restraint is to the ground at an end of the chain, and between the two bars elsewhere."""

    @cached_property
    def spans(self) -> Row:
        return [exact(length) for length in self.lengths]

    @cached_property
    def heights(self) -> Row:
        return list(accumulate(self.spans, initial=Fraction()))

    @cached_property
    def thrusts(self) -> Row:
        """The compression of each bar, in multiples of P."""
        return list(accumulate(map(exact, reversed(self.forces))))[::-1]

    def state(self, shifts: Sequence[Fraction]) -> ChainState:
        angles = [(b - a) / span for a, b, span in zip(shifts, shifts[1:], self.spans, strict=False)]
        return ChainState(list(shifts), angles, [angles[0], *(b - a for a, b in pairwise(angles)), angles[-1]])

    @cached_property
    def _dependent(self) -> dict[int, Row]:
        """The rigid restraints, solved for the shifts that they fix. A hinge is kept as a parameter where it can be."""
        size = len(self.joints)
        rows = [[Fraction(i == j) for i in range(size)] for j in range(size) if self.joints[j].lateral == RIGID]
        if welded := [j for j in range(size) if self.joints[j].rotational == RIGID]:
            twists = [self.state([Fraction(i == j) for i in range(size)]).twists for j in range(size)]
            rows += [[column[j] for column in twists] for j in welded]
        return reduce_rows(rows, sorted(range(size), key=lambda j: j == size - 1 or j not in welded))

    @cached_property
    def parameters(self) -> list[int]:
        """The joints whose shifts fix the position: one for each degree of freedom."""
        return [j for j in range(len(self.joints)) if j not in self._dependent]

    @cached_property
    def unit_states(self) -> list[ChainState]:
        """With one parameter equal to 1 and the others 0."""
        fixed, joints = self._dependent, range(len(self.joints))
        return [self.state([-fixed[j][p] if j in fixed else Fraction(j == p) for j in joints]) for p in self.parameters]
