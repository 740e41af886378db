"""A column whose axial forces grow in step with one load P. x runs up from the base; units are kN and m."""

import math
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from coursework.mechanics.stability.structure import RIGID, Member, Node, Restraint, Structure

_AS_RIGID = 1e13


class Segment(NamedTuple):
    length: float
    EI: float
    compression: float
    """The axial force for P = 1, negative in tension."""

    def nu(self, load: float) -> float:
        """l·√(N/EI), negative in tension."""
        return math.copysign(self.length * math.sqrt(abs(self.compression) * load / self.EI), self.compression)


@dataclass(frozen=True)
class Column:
    """The base carries the axial force, and the top is free to move along the axis."""

    segments: tuple[Segment, ...]
    base: Restraint
    top: Restraint

    @property
    def levels(self) -> list[float]:
        """The heights of the base, the steps and the top."""
        return list(accumulate((segment.length for segment in self.segments), initial=0.0))

    @property
    def height(self) -> float:
        return self.levels[-1]

    @property
    def is_mechanism(self) -> bool:
        held = bool(self.base.lateral) + bool(self.top.lateral)
        return held == 0 or (held == 1 and not self.base.rotational and not self.top.rotational)

    @property
    def structure(self) -> Structure:
        """A spring whose give is below the tenth digit becomes a support, since it would only cost the solvers digits."""
        _, *steps, height = self.levels
        lateral, rotational = (_AS_RIGID * max(s.EI / s.length**power for s in self.segments) for power in (3, 1))
        base, top = (
            Node(0, y, RIGID if c > lateral else c, vertical, RIGID if r > rotational else r)
            for y, vertical, (c, r) in ((0.0, RIGID, self.base), (height, 0.0, self.top))
        )
        members = (Member(i, i + 1, segment.EI, segment.compression) for i, segment in enumerate(self.segments))
        return Structure((base, *(Node(0, level) for level in steps), top), tuple(members))

    def relative(self, length: float, EI: float, compression: float) -> "Column":
        """The same column with these as its units. Its load is then P·compression·length²/EI."""
        segments = (Segment(s.length / length, s.EI / EI, s.compression / compression) for s in self.segments)
        base, top = (
            Restraint(end.lateral * length**3 / EI, end.rotational * length / EI) for end in (self.base, self.top)
        )
        return Column(tuple(segments), base, top)
