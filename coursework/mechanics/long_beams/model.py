"""A beam with no end, or with one at x = 0, and a sleeper. Signs are those of `mechanics.beams.model`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from coursework.mechanics.beams.model import Beam, Distributed, Force, Load, characteristic, places_of

Left = Literal["infinite", "free", "pinned", "clamped"]


def shifted(load: Load, by: float, stop: float = math.inf) -> Load:
    if isinstance(load, Distributed):
        return replace(load, start=load.start + by, end=min(load.end + by, stop))
    return replace(load, x=load.x + by)


class Window(NamedTuple):
    """A finite piece of a long beam, with its loads. It starts at x = `origin` of the long one."""

    beam: Beam
    origin: float

    def inside(self, places: Sequence[float]) -> list[float]:
        """The same places, measured along the piece."""
        return [self.beam.joint_at(x - self.origin).x for x in places]


@dataclass(frozen=True)
class LongBeam:
    """It runs to +∞, and so may a uniform load."""

    EI: float
    k0: float
    left: Left = "infinite"
    loads: tuple[Load, ...] = ()

    @cached_property
    def alpha(self) -> float:
        return characteristic(self.EI, self.k0)

    @cached_property
    def places(self) -> list[float]:
        """The end, if there is one, and wherever a load stands, starts or stops."""
        found = {x for load in self.loads for x in places_of(load) if x < math.inf}
        return sorted(found if found and self.left == "infinite" else found | {0.0})

    @cached_property
    def slack(self) -> float:
        """Places closer than this are one place."""
        return 1e-13 * (abs(self.places[0]) + abs(self.places[-1]) + 10 / self.alpha)

    def window(self, margin: float, sections: Sequence[float] = ()) -> Window:
        """Cut `margin` metres beyond the outermost loads and sections."""
        places = [*self.places, *sections]
        origin = min(places) - margin if self.left == "infinite" else 0.0
        length = max(places) + margin - origin
        loads = [shifted(load, -origin, length) for load in self.loads]
        left = "free" if self.left == "infinite" else self.left
        return Window(Beam(length, self.EI, self.k0, left, "free", (), loads), origin)


@dataclass(frozen=True)
class Sleeper:
    """A short free beam on the ballast, under two rails `gauge` apart. `ballast` is the bed modulus, in kN/m³."""

    length: float
    width: float
    EI: float
    ballast: float
    gauge: float
    spacing: float

    @property
    def k0(self) -> float:
        return self.ballast * self.width

    @property
    def alpha(self) -> float:
        return characteristic(self.EI, self.k0)

    @property
    def rigid_stiffness(self) -> float:
        """The force from each rail that would sink it by a metre if it did not bend."""
        return self.k0 * self.length / 2

    def loaded(self, force: float) -> Beam:
        rails = [Force(force, (self.length + side * self.gauge) / 2) for side in (-1, 1)]
        return Beam(self.length, self.EI, self.k0, loads=rails)
