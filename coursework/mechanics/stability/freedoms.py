"""The unknowns of the displacement method: the turns of the joints, and the sways that inextensible members allow."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.stability.structure import RIGID, Member, Structure

# Members that meet at a smaller angle than this, in radians, are taken to lie in one line.
STRAIGHT = 1e-9


@dataclass(frozen=True, eq=False)
class Freedoms:
    """The turns come first, then the sways. Each array's last index runs over all the unknowns."""

    turns: tuple[int, ...]  # the node of each turn
    sways: tuple[tuple[int, int], ...]  # the node and the axis (0 is x) along which each sway is measured
    motion: Array  # [node, x | y | turn]: how the nodes move when one unknown is 1
    chords: Array  # [member]: the clockwise turn of its chord

    @property
    def count(self) -> int:
        return len(self.turns) + len(self.sways)

    def bends(self, structure: Structure, index: int) -> list[Array]:
        """The turns of a member's unhinged ends, measured from its chord."""
        return [self.motion[node, 2] - self.chords[index] for node in structure.members[index].rigid_ends]


@lru_cache(maxsize=16)
def find_freedoms(structure: Structure) -> Freedoms:
    joined = {node for member in structure.members for node in member.rigid_ends}
    turns = tuple(index for index in sorted(joined) if structure.nodes[index].turning != RIGID)
    free = [
        (index, axis)
        for axis in (1, 0)
        for index, node in reversed(list(enumerate(structure.nodes)))
        if (node.along_x, node.along_y)[axis] != RIGID
    ]
    places = [2 * index + axis for index, axis in free]
    stretches = np.array([stretch(structure, member)[places] for member in structure.members])
    leading, shifts = _null_space(stretches)
    motion = np.zeros((len(structure.nodes), 3, len(turns) + len(leading)))
    for column, index in enumerate(turns):
        motion[index, 2, column] = 1
    for (index, axis), shift in zip(free, shifts, strict=True):
        motion[index, axis, len(turns) :] = shift
    chords = np.zeros((len(structure.members), motion.shape[2]))
    for row, member in zip(chords, structure.members, strict=True):
        cosine, sine = structure.direction(member)
        apart = motion[member.end] - motion[member.start]
        across = sine * apart[0] - cosine * apart[1]
        row[:] = np.where(abs(across) < 1e-13, 0, across) / structure.length(member)
    return Freedoms(turns, tuple(free[column] for column in leading), motion, chords)


def stretch(structure: Structure, member: Member) -> Array:
    """How much the member lengthens for a unit shift of each node along x and y, node after node."""
    row = np.zeros((len(structure.nodes), 2))
    row[member.end] = structure.direction(member)
    row[member.start] = -row[member.end]
    return row.ravel()


def _null_space(matrix: Array) -> tuple[list[int], Array]:
    """The columns that stay free, last first, and the solution in which each is 1 and the other free ones are 0."""
    work, pivots = matrix.copy(), list[int]()
    for row in range(min(work.shape)):
        sizes = abs(work[row:]).max(axis=0)
        if sizes.max() < STRAIGHT:
            break
        column = int(np.argmax(sizes >= 0.1 * sizes.max()))  # the earliest that is a safe pivot
        best = row + int(np.argmax(abs(work[row:, column])))
        work[[row, best]] = work[[best, row]]
        pivot = work[row] / work[row, column]
        work -= np.outer(work[:, column], pivot)
        work[row] = pivot
        pivots.append(column)
    free = [column for column in reversed(range(work.shape[1])) if column not in pivots]
    solutions = np.zeros((work.shape[1], len(free)))
    solutions[free, range(len(free))] = 1
    solutions[pivots] = -work[: len(pivots), free]
    solutions[abs(solutions) < 1e-13] = 0
    return free, solutions
