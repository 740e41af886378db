"""Splitting the load on a symmetric grillage into symmetric and antisymmetric parts, each with few unknowns."""

from itertools import product
from typing import NamedTuple

from coursework.mechanics.grillage.model import SIDES, Crossing, Grillage

Group = dict[Crossing, int]
"""Crossings whose forces are one unknown, each with its sign. The first has +1."""


class SymmetryPart(NamedTuple):
    signs: tuple[int, int]
    """On reversing the order of the main beams, and of the cross beams: 1 symmetric, −1 antisymmetric, 0 neither."""
    groups: list[Group]


def _pairs(count: int, sign: int) -> list[dict[int, int]]:
    if not sign:
        return [{index: 1} for index in range(count)]
    # An antisymmetric load passes no force on the axis.
    middle = [{count // 2: 1}] if count % 2 and sign > 0 else []
    return [{index: 1, count - 1 - index: sign} for index in range(count // 2)] + middle


def parts(grillage: Grillage) -> list[SymmetryPart]:
    """Together they give every force that the load can cause."""
    choices = [
        (1,) if mirrored else (1, -1) if grillage.is_even(side) else (0,)
        for side, mirrored in zip(SIDES, grillage.mirrors, strict=True)
    ]
    found = []
    for across, along in product(*choices):
        pairs = product(_pairs(len(grillage.main.places), across), _pairs(len(grillage.cross.places), along))
        groups = [{(i, j): rows[i] * columns[j] for i in rows for j in columns} for rows, columns in pairs]
        found += [SymmetryPart((across, along), groups)] if groups else []
    return found
