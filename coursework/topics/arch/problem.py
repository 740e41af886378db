"""An arch's problem file, and its data in words."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import StrictBool

from coursework.common.errors import InputError, Message
from coursework.mechanics.arches.model import Arch, Axis, Supports
from coursework.tables.schema import Schema, measured, validate
from coursework.topics.shared.beams import fields

RATIOS = (0.02, 1.0)
"""The least and the greatest ratio of the rise to the span."""
SHALLOW = 0.1
"""Below this ratio the book gives no K, and the shortening of the axis may matter."""
_LIMITS = {"span": (1e-2, 1e4), "EI": (1e-6, 1e12), "load": (1e-6, 1e9)}
"""The least and the greatest value of each key, in kN and m."""


@dataclass(frozen=True)
class ArchProblem:
    """An arch of constant section on level supports, in kN and m."""

    axis: Axis
    supports: Supports
    span: float
    rise: float
    EI: float
    load: float | None = None
    """The working load, in kN/m."""
    follows: bool = True
    """Whether the load follows the arch as it buckles; see `Arch.follows`."""

    @property
    def arch(self) -> Arch:
        """The arch apart from its size."""
        # Without binary dust, so that 7.2/24 is a row of the book's table.
        ratio = float(f"{self.rise / self.span:.13g}")
        return Arch(self.axis, self.supports, ratio, self.follows)

    @property
    def other_axis(self) -> Arch:
        """The same arch as the book's other table has it."""
        axis: Axis = "parabolic" if self.axis == "circular" else "circular"
        return Arch(axis, self.supports, self.arch.ratio)


class Keys(Schema):
    axis: Axis
    supports: Supports
    span: fields.Length
    rise: fields.Length
    EI: fields.Rigidity | None = None
    E: fields.Modulus | None = None
    I: fields.Inertia | None = None
    load: Annotated[float, measured("kN/m", "positive")] | None = None
    load_follows: StrictBool = True


def read(data: Mapping[str, Any]) -> ArchProblem:
    keys = validate(Keys, data)
    EI = fields.rigidity(keys.EI, keys.E, keys.I)
    problem = ArchProblem(keys.axis, keys.supports, keys.span, keys.rise, EI, keys.load, keys.load_follows)
    for key, (least, most) in _LIMITS.items():
        value = getattr(problem, key)
        if value is not None and not least <= value <= most:
            raise InputError("arch.error.range", value=value, least=least, most=most).at(key)
    ratio = problem.arch.ratio
    least, most = RATIOS
    if not least <= ratio <= most:
        raise InputError("arch.error.ratio", value=ratio, least=least, most=most).at("rise")
    if problem.axis == "circular" and not problem.follows:
        raise InputError("arch.error.pressure").at("load_follows")
    return problem


def describe(problem: ArchProblem) -> list[Message]:
    axis = Message(f"arch.axis.{problem.axis}")
    supports = Message(f"arch.supports.{problem.supports}")
    kind_of_load = problem.axis if problem.follows else "fixed"
    lines = [
        Message("arch.data.kind", axis=axis, supports=supports),
        Message("arch.data.sizes", span=problem.span, rise=problem.rise, EI=problem.EI),
        Message(f"arch.data.{kind_of_load}"),
    ]
    if problem.load:
        lines.append(Message("arch.data.working", load=problem.load))
    return lines
