"""An arch of constant section with an inextensible axis, apart from its size: K in q_cr = K·EI/l³ depends on no more."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

Axis = Literal["circular", "parabolic"]
Supports = Literal["clamped", "two-hinged", "three-hinged"]
Mode = Literal["antisymmetric", "symmetric"]
AXES: tuple[Axis, ...] = get_args(Axis)
SUPPORTS: tuple[Supports, ...] = get_args(Supports)
MODES: tuple[Mode, ...] = get_args(Mode)


@dataclass(frozen=True)
class Arch:
    """A circle carries a radial pressure, and a parabola a vertical load that is uniform over the span."""

    axis: Axis
    supports: Supports
    ratio: float
    """The rise over the span."""
    follows: bool = True
    """Whether, in buckling, the pressure stays normal to the axis and the vertical load stays uniform over the span.
    Otherwise each piece of the arch keeps its load, in size and in direction."""

    @property
    def angle(self) -> float:
        """The slope of the axis at a support. For a circle this is half the central angle."""
        return 2 * math.atan(2 * self.ratio) if self.axis == "circular" else math.atan(4 * self.ratio)

    @property
    def radius(self) -> float:
        """Of the circle through the supports and the crown, in spans."""
        return 1 / (8 * self.ratio) + self.ratio / 2

    @property
    def half_length(self) -> float:
        """Along the axis from the crown to a support, in spans."""
        if self.axis == "circular":
            return self.angle * self.radius
        slope = 4 * self.ratio
        return (math.hypot(1, slope) + math.asinh(slope) / slope) / 4

    def point(self, place: float) -> tuple[float, float]:
        """In spans from the middle of the chord. `place` is 0 at the crown and ±1 at the supports."""
        if self.axis == "parabolic":
            return place / 2, self.ratio * (1 - place**2)
        turn = place * self.angle
        return self.radius * math.sin(turn), self.ratio - 2 * self.radius * math.sin(turn / 2) ** 2


def governing(coefficients: dict[Mode, float]) -> Mode:
    """The mode with the lesser K; the antisymmetric one where rounding alone would decide."""
    return "symmetric" if coefficients["symmetric"] < coefficients["antisymmetric"] * (1 - 1e-9) else "antisymmetric"
