"""The stability equation of a column by initial parameters, and its roots.

The state of a section is (y, θ, M, Q), with θ = y′ and M = −EI·y″. Q is the force across the unbent axis, so it is the
same all along the column and the state passes a step unchanged, whatever vertical force stands there.
"""

import math
from collections.abc import Sequence
from operator import mul
from typing import Protocol, Self, TypeVar

from coursework.mechanics.columns.model import Column, Segment
from coursework.mechanics.stability import counting
from coursework.mechanics.stability.chords import halved
from coursework.mechanics.stability.structure import Restraint

Y, THETA, M, Q = range(4)
Entry = TypeVar("Entry", bound="Number")
Vector = Sequence[Entry | float]
Matrix = Sequence[Vector[Entry]]
STIFF = 1e3
"""A spring stiffer than this is written by its flexibility. It suits a column in relative units."""


class Number(Protocol):
    """A float, or anything that adds and multiplies like one."""

    def __mul__(self, other: Self | float, /) -> Self: ...


def transfer(cosine: Entry, first: Entry, second: Entry, third: Entry, force: Entry, EI: float) -> Matrix[Entry]:
    """The matrix that carries a state along a segment, from cos nx and its first three integrals."""
    return [
        [1, first, second * (-1 / EI), third * (-1 / EI)],
        [0, cosine, first * (-1 / EI), second * (-1 / EI)],
        [0, force * first, cosine, first],
        [0, 0, 0, 1],
    ]


def segment_matrix(segment: Segment, load: float) -> Matrix[float]:
    nu = segment.nu(load)
    square = nu * abs(nu)
    if abs(nu) < 0.3:  # the closed forms cancel here
        shares = [sum((-square) ** j / math.factorial(2 * j + i) for j in range(7)) for i in range(4)]
    else:
        cosine, sine = (math.cos(nu), math.sin(nu)) if nu > 0 else (math.cosh(nu), math.sinh(nu))
        shares = [cosine, sine / nu, (1 - cosine) / square, (1 - sine / nu) / square]
    cosine, first, second, third = (share * segment.length**i for i, share in enumerate(shares))
    return transfer(cosine, first, second, third, segment.compression * load, segment.EI)


def starts(base: Restraint) -> list[tuple[int, Vector[float]]]:
    """The two unknown initial parameters, each with the state that a unit of it makes: Q = c·y and M = −r·θ."""
    c, r = base
    return [
        (M, [0, -1 / r, 1, 0]) if r > STIFF else (THETA, [0, 1, -r, 0]),
        (Q, [1 / c, 0, 0, 1]) if c > STIFF else (Y, [1, 0, 0, c]),
    ]


def conditions(top: Restraint) -> list[Vector[float]]:
    """The factors of the state in the two sums that vanish at the top: M = r·θ and Q = −c·y."""
    c, r = top
    return [[0, 1, -1 / r, 0] if r > STIFF else [0, -r, 1, 0], [1, 0, 0, 1 / c] if c > STIFF else [c, 0, 0, 1]]


def applied(matrix: Matrix[Entry], state: Vector[Entry]) -> Vector[Entry]:
    return [sum(map(mul, row, state)) for row in matrix]


def carried(state: Vector[Entry], matrices: Sequence[Matrix[Entry]]) -> list[Vector[Entry]]:
    """The state at the base, at each step and at the top."""
    states = [state]
    for matrix in matrices:
        states.append(applied(matrix, states[-1]))
    return states


def coefficients(column: Column, matrices: Sequence[Matrix[Entry]]) -> Matrix[Entry]:
    """A row for each condition at the top, and a column for each unknown at the base."""
    columns = [applied(conditions(column.top), carried(state, matrices)[-1]) for _, state in starts(column.base)]
    return list(zip(*columns, strict=True))


def coefficients_at(column: Column, load: float) -> Matrix[float]:
    return coefficients(column, [segment_matrix(segment, load) for segment in column.segments])


def determinant(column: Column, load: float) -> float:
    """It has no poles, and is zero at the critical loads alone."""
    (a, b), (c, d) = coefficients_at(column, load)
    return a * d - b * c


def critical_load(column: Column, order: int = 1) -> float:
    """The least critical P, or the one of that order.

    The count of critical loads brackets the root, and chords of the determinant refine it. Where they cannot, at a
    double root or past a segment stretched so hard that the determinant has no digits left, the count does it all.
    """
    structure = column.structure
    count = counting.Stiffness(structure).count_below
    low, high = halved(lambda load: count(load) < order, *counting.bracket(structure, count, order), 0.02)
    root = _by_chords(column, low, high)
    if low < root < high and count(root * (1 - 1e-10)) < order <= count(root * (1 + 1e-10)):
        return root
    return counting.critical_load(structure, order)


def _by_chords(column: Column, a: float, b: float) -> float:
    """NaN where they lead nowhere."""
    try:
        at_a, at_b = determinant(column, a), determinant(column, b)
        for _ in range(12):
            a, at_a, b = b, at_b, b - at_b * (b - a) / (at_b - at_a)
            if abs(b - a) < 1e-12 * b:
                return b
            at_b = determinant(column, b)
    except (ArithmeticError, ValueError):
        pass
    return math.nan
