"""Loads and supports as problem files give them."""

import math
from collections.abc import Sequence
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from coursework.common.errors import InputError, Mechanism
from coursework.mechanics.beams.model import Beam, Couple, Distributed, End, Force, Load, Support
from coursework.tables.schema import Schema, measured, to_number

MAX_ITEMS = 20_000
Place = Annotated[float, measured("m")]
Length = Annotated[float, measured("m", "positive")]
Rigidity = Annotated[float, measured("kN*m^2", "positive")]
Modulus = Annotated[float, measured("kPa", "positive")]
Rotational = Annotated[float, measured("kN*m", "not_negative")]
"""Per radian."""
Inertia = Annotated[float, measured("m^4", "positive")]


def _intensities(value: Any) -> tuple[float, float]:
    pair = value if isinstance(value, list) else [value, value]
    if len(pair) != 2:
        raise InputError("errors.beam.intensities")
    return to_number(pair[0], "kN/m"), to_number(pair[1], "kN/m")


class SupportKeys(Schema):
    x: Place
    stiffness: Annotated[float, measured("kN/m", "positive", infinite=True)] = math.inf
    settlement: Place = 0.0
    rotational: Rotational = 0.0

    def support(self) -> Support:
        return Support(self.x, self.stiffness, self.settlement, self.rotational)


class LoadKeys(Schema):
    force: Annotated[float, measured("kN")] | None = None
    moment: Annotated[float, measured("kN*m")] | None = None
    distributed: Annotated[tuple[float, float], BeforeValidator(_intensities)] | None = None
    x: Place | None = None
    start: Place | None = Field(None, alias="from")
    end: Place | None = Field(None, alias="to")

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if [self.force, self.moment, self.distributed].count(None) != 2:
            raise InputError("errors.beam.load_kind")
        if self.distributed and self.x is not None:
            raise InputError("errors.beam.load_span")
        if not self.distributed and (self.x is None or (self.start, self.end) != (None, None)):
            raise InputError("errors.beam.load_place")
        return self

    def load(self, length: float) -> Load:
        """A distributed load runs to the beam's end where its own is not given."""
        if self.distributed:
            return Distributed(*self.distributed, self.start or 0.0, length if self.end is None else self.end)
        return Force(self.force, self.x or 0.0) if self.force is not None else Couple(self.moment or 0.0, self.x or 0.0)


def rigidity(EI: float | None, E: float | None, I: float | None) -> float:
    if EI is not None and E is None and I is None:
        return EI
    if EI is None and E is not None and I is not None:
        return float(f"{E * I:.15g}")
    raise InputError("errors.beam.rigidity")


def supported_beam(
    length: float, EI: float, ends: tuple[End, End], supports: Sequence[Support], loads: Sequence[Load]
) -> Beam:
    """A beam that stands on its supports alone. The error for a mechanism does not offer a foundation as the cure."""
    try:
        return Beam(length, EI, 0.0, *ends, supports, loads)
    except Mechanism:
        raise Mechanism("determinate.error.mechanism").at("supports") from None
