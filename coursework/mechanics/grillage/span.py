"""One beam of a grillage taken alone, by the handbook formulas.

The formulas use only arithmetic, so they take numbers or the symbols of a report alike. `s` is measured from the
beam's start and `t` from its end. Signs are those of `beams.model`.
"""

from dataclasses import dataclass, replace
from typing import Literal, Protocol, Self, TypeVar

from coursework.mechanics.beams.model import Beam, Distributed, Force, Load

Ends = Literal["pinned", "clamped"]


class Arithmetic(Protocol):
    def __add__(self, other: Self, /) -> Self: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __rsub__(self, other: float, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __rmul__(self, other: float, /) -> Self: ...
    def __truediv__(self, other: Self | float, /) -> Self: ...
    def __pow__(self, power: int, /) -> Self: ...
    def __neg__(self) -> Self: ...


Number = TypeVar("Number", bound=Arithmetic)
"""A float, or a symbol of a report."""


def unit_deflection(ends: Ends, l: Number, EI: Number, s: Number, t: Number) -> Number:
    """At one of two points under a unit force at the other; `s` is to the nearer point, and `t` to the further."""
    if ends == "pinned":
        return s * t * (l**2 - s**2 - t**2) / (6 * EI * l)
    return s**2 * t**2 * (3 * l * (l - s - t) + 2 * s * t) / (6 * EI * l**3)


def uniform_deflection(ends: Ends, l: Number, EI: Number, q: Number, s: Number, t: Number) -> Number:
    if ends == "pinned":
        return q * s * t * (l**2 + s * t) / (24 * EI)
    return q * s**2 * t**2 / (24 * EI)


def start_reaction(ends: Ends, l: Number, force: Number, t: Number) -> Number:
    return force * t / l if ends == "pinned" else force * t**2 * (3 * l - 2 * t) / l**3


def clamp_hogging(l: Number, force: Number, s: Number, t: Number) -> Number:
    """Minus the bending moment at the start of a beam clamped at both ends."""
    return force * s * t**2 / l**2


@dataclass(frozen=True)
class GridBeam:
    """Under a uniform load `q` along its whole length, and forces between its ends."""

    length: float
    EI: float
    ends: Ends
    q: float = 0.0
    forces: tuple[Force, ...] = ()

    def flexibility(self, x: float, at: float) -> float:
        return unit_deflection(self.ends, self.length, self.EI, min(x, at), self.length - max(x, at))

    def deflection(self, x: float) -> float:
        spread = uniform_deflection(self.ends, self.length, self.EI, self.q, x, self.length - x)
        return spread + sum(force.value * self.flexibility(x, force.x) for force in self.forces)

    @property
    def load(self) -> float:
        return self.q * self.length + sum(force.value for force in self.forces)

    @property
    def reactions(self) -> tuple[float, float]:
        l = self.length
        start = self.q * l / 2 + sum(start_reaction(self.ends, l, force.value, l - force.x) for force in self.forces)
        return start, self.load - start

    def moments(self, places: tuple[float, ...]) -> list[float]:
        """At the start, at the places, and at the end."""
        l, reaction, clamped = self.length, self.reactions[0], self.ends == "clamped"
        start = 0.0
        if clamped:
            start = -self.q * l**2 / 12 - sum(clamp_hogging(l, f.value, f.x, l - f.x) for f in self.forces)
        *inner, end = (
            start + reaction * x - self.q * x**2 / 2 - sum(f.value * (x - f.x) for f in self.forces if f.x < x)
            for x in (*places, l)
        )
        return [start, *inner, end if clamped else 0.0]

    def under(self, values: list[float], places: tuple[float, ...]) -> "GridBeam":
        """With more forces."""
        return replace(self, forces=(*self.forces, *map(Force, values, places)))

    def beam(self, k0: float = 0.0) -> Beam:
        """For the beam solver."""
        spread: list[Load] = [Distributed(self.q, self.q, 0.0, self.length)] if self.q else []
        return Beam(self.length, self.EI, k0, self.ends, self.ends, (), [*spread, *self.forces])

    def loading(self, mirrored: bool = False) -> tuple[str, ...]:
        """Equal for beams of one family that are loaded alike, binary dust aside."""
        merged: dict[float, float] = {}
        for force in self.forces:
            place = round(1 - force.x / self.length if mirrored else force.x / self.length, 10)
            merged[place] = merged.get(place, 0.0) + force.value
        return f"{self.q + 0.0:.10g}", *(f"{x} {value:.10g}" for x, value in sorted(merged.items()) if value)
