"""The principal axes by hand, and a point's coordinates in them. Lengths are in cm.

u and v are z and y turned anticlockwise by α, where tan 2α = 2·Izy/(Iy − Iz).
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation.abridging import Abridged, unless_zero
from coursework.calculation.branches import Either, computed
from coursework.calculation.formulas import Call, Expr, Named, lift
from coursework.calculation.work import DEGREES, Step, Work
from coursework.mechanics.sections.model import XY, CrossSection
from coursework.mechanics.sections.properties import principal_angle, properties
from coursework.topics.shared.calculation import aimed
from coursework.topics.shared.sections.calculation.pieces import WorkedFigure, datum
from coursework.topics.shared.sections.points import CM

_COS = "cos\u2009α"
_SIN = "sin\u2009α"


class Axes(NamedTuple):
    """The principal axes."""

    centre: tuple[Expr, Expr]
    size: float
    """That of the section."""
    Iu: Step
    Iv: Step
    alpha: Sequence[Step] = ()
    """As `angle` gives it; empty where the axes are not turned."""
    functions: Sequence[Step] = ()
    """Its cosine, its sine, and their squares."""


def angle(work: Work, name: str, symbol: str, expr: Expr) -> list[Step]:
    """Return the steps of an angle: in radians, and then in degrees."""
    radians = work.let(name, symbol, expr, "rad", sheet=DEGREES)
    degrees = work.let("", f"{symbol}°", radians * 180 / work.pi, "deg")
    return [radians, aimed(work, degrees, math.degrees(radians.value()))]


def find_axes(work: Work, section: CrossSection, whole: WorkedFigure) -> Axes:
    exact = properties(section)
    centre = whole.z, whole.y
    size = section.size * CM
    Iz, Iy = whole.moments[:2]

    def add_principal_moments(u: Expr, v: Expr) -> tuple[Step, Step]:
        Iu = work.let("I_u", "I_u", Either(u, {"moments-swapped": v}), "cm^4", size=Iz)
        Iv = work.let("I_v", "I_v", Either(v, {"moments-swapped": u}), "cm^4", size=Iy)
        return Iu, Iv

    if not exact.alpha:
        Iu, Iv = add_principal_moments(Iz, Iy)
        return Axes(centre, size, Iu, Iv)

    _, _, Izy = whole.moments
    turn = lift(0.5) * Call("arctan", 2 * Izy / (Iy - Iz))
    if exact.has_equal_moments:  # The formula would divide by zero.
        turn = Abridged(computed(principal_angle, Iz, Iy, Izy), work.pi / 4)
    turn = Either(turn, {"axes-not-turned": 0, "axes-turned-back": -turn, "angle-reversed": -turn})
    radians, degrees = angle(work, "alpha", "α", turn)
    cos = work.let("cos_alpha", "", Call("cos", radians))
    sin = work.let("sin_alpha", "", Call("sin", radians))
    cos2 = work.let("cos2_alpha", "cos^2α", cos**2)
    sin2 = work.let("sin2_alpha", "sin^2α", sin**2)
    mixed = 2 * Either(Izy, {"axes-turned-back": -Izy}) * Named(_SIN, sin) * Named(_COS, cos)
    Iu, Iv = add_principal_moments(Iz * cos2 + Iy * sin2 - mixed, Iz * sin2 + Iy * cos2 + mixed)
    return Axes(centre, size, Iu, Iv, [radians, degrees], (cos, sin, cos2, sin2))


def point_data(work: Work, axes: Axes, index: str, point: XY) -> list[Expr]:
    """Return as data the z and y of a point that is given in m. `index` is its subscript."""
    return [
        datum(work, f"{axis}_{index}", f"{axis}_{{{index}}}", place * CM, "cm", axes.size)
        for axis, place in zip("zy", point, strict=True)
    ]


def coordinates(work: Work, axes: Axes, name: str, index: str, point: Sequence[Expr]) -> tuple[Step, Step]:
    """Add a point's u and v, from its z and y. With no `name`, they are only printed."""
    z, y = point
    z_C, y_C = axes.centre
    dz = z - unless_zero(z_C)
    dy = y - unless_zero(y_C)

    def add(axis: str, expr: Expr) -> Step:
        step_name = f"{axis}_{name}" if name else ""
        return work.let(step_name, f"{axis}_{{{index}}}", expr, "cm", size=axes.size / 3)

    if not axes.alpha:
        return add("u", dz), add("v", dy)
    cos_step, sin_step, _, _ = axes.functions
    cos = Named(_COS, cos_step)
    sin = Named(_SIN, sin_step)
    return add("u", dz * cos + dy * sin), add("v", dy * cos - dz * sin)
