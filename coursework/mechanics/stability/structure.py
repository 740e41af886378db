"""A plane structure of straight inextensible members whose axial forces grow in step with one load P.

x runs to the right and y up; a turn is positive clockwise. Lengths are in m, forces in kN.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

RIGID = math.inf


def is_spring(stiffness: float) -> bool:
    return 0 < stiffness < RIGID


class Restraint(NamedTuple):
    """At a point of an upright bar, in kN/m and kN·m/rad: 0 is none, and RIGID is a support."""

    lateral: float = 0.0
    rotational: float = 0.0


class NoCompression(ValueError):
    """No member is compressed, so no load buckles the structure."""


@dataclass(frozen=True)
class Node:
    """A joint, with the stiffness of its restraints in kN/m and kN·m/rad: 0 is none, and RIGID is a support."""

    x: float
    y: float
    along_x: float = 0.0
    along_y: float = 0.0
    turning: float = 0.0

    @property
    def restraints(self) -> tuple[float, float, float]:
        return self.along_x, self.along_y, self.turning


@dataclass(frozen=True)
class Member:
    """A bar between two nodes, given by index. `compression` is its axial force for P = 1, negative in tension."""

    start: int
    end: int
    EI: float
    compression: float = 0.0
    hinged_start: bool = False
    hinged_end: bool = False

    @property
    def hinges(self) -> int:
        return self.hinged_start + self.hinged_end

    @property
    def rigid_ends(self) -> tuple[int, ...]:
        """The nodes that turn with the member's ends."""
        ends = ((self.start, self.hinged_start), (self.end, self.hinged_end))
        return tuple(node for node, hinged in ends if not hinged)


@dataclass(frozen=True)
class Structure:
    nodes: tuple[Node, ...]
    members: tuple[Member, ...]

    def length(self, member: Member) -> float:
        start, end = self.nodes[member.start], self.nodes[member.end]
        return math.hypot(end.x - start.x, end.y - start.y)

    def direction(self, member: Member) -> tuple[float, float]:
        """The unit vector from the member's start to its end."""
        start, end, length = self.nodes[member.start], self.nodes[member.end], self.length(member)
        return (end.x - start.x) / length, (end.y - start.y) / length

    def nu(self, member: Member, load: float) -> float:
        """l·√(N/EI) under the load P, negative in tension."""
        size = self.length(member) * math.sqrt(abs(member.compression) * load / member.EI)
        return math.copysign(size, member.compression)

    def divided(self, counts: list[int]) -> Structure:
        """The same structure with each member cut into its count of equal pieces, in order; new nodes come last."""
        nodes, pieces = list(self.nodes), []
        for member, count in zip(self.members, counts, strict=True):
            a, b = self.nodes[member.start], self.nodes[member.end]
            chain = [member.start, *range(len(nodes), len(nodes) + count - 1), member.end]
            nodes += [Node(a.x + (b.x - a.x) * k / count, a.y + (b.y - a.y) * k / count) for k in range(1, count)]
            for k in range(count):
                hinges = member.hinged_start and k == 0, member.hinged_end and k == count - 1
                pieces.append(Member(chain[k], chain[k + 1], member.EI, member.compression, *hinges))
        return Structure(tuple(nodes), tuple(pieces))
