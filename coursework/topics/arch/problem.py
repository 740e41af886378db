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
"""Of the rise to the span."""
SHALLOW = 0.1
"""Below this ratio the book gives no K, and the shortening of the axis may matter."""
_LIMITS = {"span": (1e-2, 1e4), "EI": (1e-6, 1e12), "load": (1e-6, 1e9)}


@dataclass(frozen=True)
class ArchProblem:
    axis: Axis
    supports: Supports
    span: float
    rise: float
    EI: float
    load: float | None = None
    """The working load, in kN/m."""
    follows: bool = True

    @property
    def arch(self) -> Arch:
        # Without binary dust, so that 7.2/24 is a row of the book's table.
        return Arch(self.axis, self.supports, float(f"{self.rise / self.span:.13g}"), self.follows)

    @property
    def other_axis(self) -> Arch:
        """The same arch as the book's other table has it."""
        return Arch("parabolic" if self.axis == "circular" else "circular", self.supports, self.arch.ratio)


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
        if (value := getattr(problem, key)) is not None and not least <= value <= most:
            raise InputError("arch.error.range", value=value, least=least, most=most).at(key)
    if not RATIOS[0] <= problem.arch.ratio <= RATIOS[1]:
        raise InputError("arch.error.ratio", value=problem.arch.ratio, least=RATIOS[0], most=RATIOS[1]).at("rise")
    if problem.axis == "circular" and not problem.follows:
        raise InputError("arch.error.pressure").at("load_follows")
    return problem


def describe(problem: ArchProblem) -> list[Message]:
    axis = Message(f"arch.axis.{problem.axis}")
    supports = Message(f"arch.supports.{problem.supports}")
    return [
        Message("arch.data.kind", axis=axis, supports=supports),
        Message("arch.data.sizes", span=problem.span, rise=problem.rise, EI=problem.EI),
        Message(f"arch.data.{problem.axis if problem.follows else 'fixed'}"),
        *([Message("arch.data.working", load=problem.load)] if problem.load else []),
    ]
