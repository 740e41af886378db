"""A rectangular grillage: main beams along x, and cross beams along y that lie on them. All ends are on a rigid contour.

Crossing (i, j) joins main beam i and cross beam j, counted from 0. Its force `X` presses the main beam down and holds the
cross beam up. Torsion is neglected.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from coursework.mechanics.beams.model import Force
from coursework.mechanics.grillage.span import Ends, GridBeam

Side = Literal["main", "cross"]
SIDES: tuple[Side, Side] = ("main", "cross")
Crossing = tuple[int, int]


@dataclass(frozen=True)
class Family:
    """Parallel beams. Their `places` rise, and are measured along the beams of the other family."""

    length: float
    places: tuple[float, ...]
    EI: tuple[float, ...]
    ends: Ends = "pinned"


@dataclass(frozen=True)
class Loading:
    """A force at `at` along a beam, or else a uniform load. With no `beam`, it is on each beam of the family."""

    side: Side
    beam: int | None
    value: float
    at: float | None = None


@dataclass(frozen=True)
class Grillage:
    main: Family
    cross: Family
    loads: tuple[Loading, ...] = ()
    pressure: float = 0.0
    """On a deck that spans between the cross beams."""

    def family(self, side: Side) -> Family:
        return self.main if side == "main" else self.cross

    def stations(self, side: Side) -> tuple[float, ...]:
        """Where the crossings lie along a beam of this family."""
        return (self.cross if side == "main" else self.main).places

    @property
    def crossings(self) -> list[Crossing]:
        return [(i, j) for i in range(len(self.main.places)) for j in range(len(self.cross.places))]

    @property
    def strips(self) -> list[float]:
        """The width of deck on each cross beam: halfway to its neighbours, or to the contour."""
        edges = [0.0, *self.cross.places, self.main.length]
        return [(after - before) / 2 for before, after in zip(edges, edges[2:], strict=False)]

    def loads_on(self, side: Side, index: int) -> list[Loading]:
        return [load for load in self.loads if load.side == side and load.beam in (None, index)]

    @cached_property
    def spans(self) -> dict[Side, list[GridBeam]]:
        """The beams taken apart, each under its own loads."""
        found: dict[Side, list[GridBeam]] = {"main": [], "cross": []}
        strips = self.strips
        for side in SIDES:
            family = self.family(side)
            for index, EI in enumerate(family.EI):
                loads = self.loads_on(side, index)
                q = sum(load.value for load in loads if load.at is None)
                q += self.pressure * strips[index] if side == "cross" else 0.0
                forces = tuple(Force(load.value, load.at) for load in loads if load.at is not None)
                found[side].append(GridBeam(family.length, EI, family.ends, q, forces))
        return found

    def is_even(self, side: Side) -> bool:
        """Whether this family's beams are the same, in place and rigidity, when counted from the other end."""
        family, width = self.family(side), (self.cross if side == "main" else self.main).length
        pairs = zip(family.places, family.places[::-1], strict=True)
        return family.EI[::-1] == family.EI and all(math.isclose(a + b, width, rel_tol=1e-10) for a, b in pairs)

    @cached_property
    def mirrors(self) -> tuple[bool, bool]:
        """Whether beams and loads stay the same with the main beams in reverse order, and with the cross beams."""

        def mirrors(side: Side, other: Side) -> bool:
            loadings = [span.loading() for span in self.spans[side]]
            crossed = all(span.loading() == span.loading(mirrored=True) for span in self.spans[other])
            return self.is_even(side) and loadings == loadings[::-1] and crossed

        return mirrors("main", "cross"), mirrors("cross", "main")

    def image(self, crossing: Crossing) -> Crossing:
        """The first of the crossings that symmetry makes equal to this one."""
        i, j = crossing
        return (
            min(i, len(self.main.places) - 1 - i) if self.mirrors[0] else i,
            min(j, len(self.cross.places) - 1 - j) if self.mirrors[1] else j,
        )

    @cached_property
    def distinct(self) -> list[Crossing]:
        return sorted(set(map(self.image, self.crossings)))

    def loaded(self, side: Side, index: int, forces: list[list[float]]) -> GridBeam:
        """One beam under its own loads and the forces of its crossings."""
        values = forces[index] if side == "main" else [-row[index] for row in forces]
        return self.spans[side][index].under(values, self.stations(side))


class BeamForces(NamedTuple):
    reactions: tuple[float, float]
    moments: list[float]
    """At the start, at each crossing, and at the end."""


class GrillageForces(NamedTuple):
    """The tables have a row for each main beam, and a column for each cross beam."""

    forces: list[list[float]]
    deflections: list[list[float]]
    beams: dict[Side, list[BeamForces]]
