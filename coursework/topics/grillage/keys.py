"""The keys of a grillage's problem file."""

import math
from itertools import pairwise
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from coursework.common.errors import InputError, located
from coursework.mechanics.grillage.model import Family, Grillage, Loading, Side
from coursework.mechanics.grillage.span import Ends
from coursework.tables.schema import Schema, chosen, measured, to_number
from coursework.topics.shared.beams import fields

MAX_BEAMS = 30
MAX_LOADS = 200
LEAST_GAP = 1e-3
"""Between parallel beams, as a share of the width."""
LENGTHS = (1e-3, 1e4)
RIGIDITIES = (1e-9, 1e15)


def _several(unit: str) -> BeforeValidator:
    def numbers(value: Any) -> list[float]:
        return [to_number(item, unit, "positive") for item in (value if isinstance(value, list) else [value])]

    return BeforeValidator(numbers)


def _whole(value: Any) -> int:
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value) or value % 1:
        raise InputError("errors.key.type.integer")
    return int(value)


def _beam(value: Any) -> int | str:
    value = chosen(value, ["all"])
    if isinstance(value, str) and value != "all":
        raise InputError("grillage.error.beam_word", value=value[:40])
    return "all" if value == "all" else _whole(value)


def _check_range(key: str, value: float, limits: tuple[float, float]) -> None:
    if not limits[0] <= value <= limits[1]:
        raise InputError("grillage.error.range", value=value, least=limits[0], most=limits[1]).at(key)


class FamilyKeys(Schema):
    length: fields.Length
    count: Annotated[int, Field(ge=1, le=MAX_BEAMS), BeforeValidator(_whole)] | None = None
    at: list[fields.Place] | None = Field(None, min_length=1, max_length=MAX_BEAMS)
    EI: Annotated[list[float], _several("kN*m^2")] | None = None
    E: fields.Modulus | None = None
    I: Annotated[list[float], _several("m^4")] | None = None
    ends: Ends = "pinned"

    def family(self, width: float) -> Family:
        """`width` is the length of the other family's beams."""
        if (self.count is None) == (self.at is None):
            raise InputError("grillage.error.count")
        count = self.count or len(self.at or ())
        places = self.at or [float(f"{width * number / (count + 1):.15g}") for number in range(1, count + 1)]
        if any(b - a < LEAST_GAP * width * (1 - 1e-9) for a, b in pairwise([0.0, *places, width])):
            raise InputError("grillage.error.places", width=width, gap=LEAST_GAP * width).at("at")
        key, listed = ("I", self.I) if self.EI is None else ("EI", self.EI)
        if listed is None or (self.EI is not None and self.I is not None):
            raise InputError("errors.beam.rigidity")
        if len(listed) not in (1, count):
            raise InputError("grillage.error.rigidities", count=count).at(key)
        EI = [fields.rigidity(v, self.E, None) if key == "EI" else fields.rigidity(None, self.E, v) for v in listed]
        for value in EI:
            _check_range("EI", value, RIGIDITIES)
        return Family(self.length, tuple(places), tuple(EI * (count // len(EI))), self.ends)


class GridLoadKeys(Schema):
    force: Annotated[float, measured("kN")] | None = None
    distributed: Annotated[float, measured("kN/m")] | None = None
    main: Annotated[int | str | None, BeforeValidator(_beam)] = None
    cross: Annotated[int | str | None, BeforeValidator(_beam)] = None
    x: fields.Place | None = None
    y: fields.Place | None = None

    def _index(self, side: Side, grillage: Grillage) -> int | None:
        number = getattr(self, side)
        count = len(grillage.family(side).places)
        if number != "all" and not 1 <= number <= count:
            raise InputError("grillage.error.beam", number=number, count=count).at(side)
        return None if number == "all" else number - 1

    def loadings(self, grillage: Grillage) -> list[Loading]:
        """A force at a crossing stands on the cross beam."""
        if (self.force is None) == (self.distributed is None):
            raise InputError("grillage.error.load_kind")
        named = {key for key in ("main", "cross", "x", "y") if getattr(self, key) is not None}
        side: Side = "cross" if "cross" in named else "main"
        if self.force is None:
            if named not in ({"main"}, {"cross"}):
                raise InputError("grillage.error.distributed")
            return [Loading(side, self._index(side, grillage), self.distributed or 0.0)]
        if named not in ({"main", "cross"}, {"main", "x"}, {"cross", "y"}):
            raise InputError("grillage.error.force")
        beam = self._index(side, grillage)
        stations = grillage.stations(side)
        if named == {"main", "cross"}:
            row = self._index("main", grillage)
            return [Loading(side, beam, self.force, y) for y in (stations if row is None else [stations[row]])]
        key = "x" if side == "main" else "y"
        length = grillage.family(side).length
        at = getattr(self, key)
        if not 1e-6 * length < at < (1 - 1e-6) * length:
            raise InputError("grillage.error.off", value=at, length=length).at(key)
        return [Loading(side, beam, self.force, next((s for s in stations if abs(s - at) < 1e-9 * length), at))]


class GrillageKeys(Schema):
    main: FamilyKeys
    cross: FamilyKeys
    pressure: Annotated[float, measured("kPa")] = 0.0
    loads: list[GridLoadKeys] = Field([], max_length=MAX_LOADS)

    def unloaded(self) -> Grillage:
        for side, keys in (("main", self.main), ("cross", self.cross)):
            with located(side):
                _check_range("length", keys.length, LENGTHS)
        with located("main"):
            main = self.main.family(self.cross.length)
        with located("cross"):
            return Grillage(main, self.cross.family(self.main.length))
