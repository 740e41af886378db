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
"""The least distance between parallel beams, or from one to the contour, as a share of the width."""
# The least and the greatest values, in m and kN·m². One outside them probably has a wrong unit.
LENGTHS = (1e-3, 1e4)
RIGIDITIES = (1e-9, 1e15)
_SLACK = 1e-9
"""Lengths that differ by less than this share differ only by rounding."""
_END_ZONE = 1e-6
"""A force within this share of a beam's length from an end is not between the ends."""
_MAX_QUOTED = 40
"""An error quotes so many characters of a wrong word."""


def _several(unit: str) -> BeforeValidator:
    """Return a validator that reads one positive value, or a list of them, as a list."""

    def numbers(value: Any) -> list[float]:
        items = value if isinstance(value, list) else [value]
        return [to_number(item, unit, "positive") for item in items]

    return BeforeValidator(numbers)


def _whole(value: Any) -> int:
    """Return a whole number, which may be written as 2.0."""
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    if not is_number or not math.isfinite(value) or value % 1:
        raise InputError("errors.key.type.integer")
    return int(value)


def _beam(value: Any) -> int | str:
    """Return a beam's number, or "all"."""
    value = chosen(value, ["all"])
    if value == "all":
        return "all"
    if isinstance(value, str):
        raise InputError("grillage.error.beam_word", value=value[:_MAX_QUOTED])
    return _whole(value)


def _check_range(key: str, value: float, limits: tuple[float, float]) -> None:
    least, most = limits
    if not least <= value <= most:
        raise InputError("grillage.error.range", value=value, least=least, most=most).at(key)


class FamilyKeys(Schema):
    length: fields.Length
    count: Annotated[int, Field(ge=1, le=MAX_BEAMS), BeforeValidator(_whole)] | None = None
    at: list[fields.Place] | None = Field(None, min_length=1, max_length=MAX_BEAMS)
    EI: Annotated[list[float], _several("kN*m^2")] | None = None
    E: fields.Modulus | None = None
    I: Annotated[list[float], _several("m^4")] | None = None
    ends: Ends = "pinned"

    def family(self, width: float) -> Family:
        """Return these beams, set across a `width` that is the length of the other family's."""
        places = self._places(width)
        return Family(self.length, tuple(places), self._rigidities(len(places)), self.ends)

    def _places(self, width: float) -> list[float]:
        if self.at and self.count is None:
            places = self.at
        elif self.count and self.at is None:
            evenly_spaced = [width * number / (self.count + 1) for number in range(1, self.count + 1)]
            places = [float(f"{place:.15g}") for place in evenly_spaced]  # Without binary dust.
        else:
            raise InputError("grillage.error.count")
        gap = LEAST_GAP * width
        if any(b - a < gap * (1 - _SLACK) for a, b in pairwise([0.0, *places, width])):
            raise InputError("grillage.error.places", width=width, gap=gap).at("at")
        return places

    def _rigidities(self, count: int) -> tuple[float, ...]:
        """Return EI of each of so many beams, from one value for them all or one for each."""
        if self.EI is not None and self.I is None:
            _check_count("EI", self.EI, count)
            rigidities = [fields.rigidity(EI, self.E, None) for EI in self.EI]
        elif self.I is not None and self.EI is None:
            _check_count("I", self.I, count)
            rigidities = [fields.rigidity(None, self.E, I) for I in self.I]
        else:
            raise InputError("errors.beam.rigidity")
        for EI in rigidities:
            _check_range("EI", EI, RIGIDITIES)
        if len(rigidities) == 1:
            return tuple(rigidities * count)
        return tuple(rigidities)


def _check_count(key: str, values: list[float], count: int) -> None:
    if len(values) not in (1, count):
        raise InputError("grillage.error.rigidities", count=count).at(key)


class GridLoadKeys(Schema):
    force: Annotated[float, measured("kN")] | None = None
    distributed: Annotated[float, measured("kN/m")] | None = None
    main: Annotated[int | str | None, BeforeValidator(_beam)] = None
    cross: Annotated[int | str | None, BeforeValidator(_beam)] = None
    x: fields.Place | None = None
    y: fields.Place | None = None

    def loadings(self, grillage: Grillage) -> list[Loading]:
        """Return the load: one loading, or one at each main beam for a force with `main = "all"` and `cross`."""
        if (self.force is None) == (self.distributed is None):
            raise InputError("grillage.error.load_kind")
        named = {key for key in ("main", "cross", "x", "y") if getattr(self, key) is not None}
        side: Side = "cross" if "cross" in named else "main"
        if self.force is None:
            if named not in ({"main"}, {"cross"}):
                raise InputError("grillage.error.distributed")
            return [Loading(side, self._index(side, grillage), self.distributed or 0.0)]
        if named == {"main", "cross"}:
            return self._at_crossings(self.force, grillage)
        if named in ({"main", "x"}, {"cross", "y"}):
            return [Loading(side, self._index(side, grillage), self.force, self._place(side, grillage))]
        raise InputError("grillage.error.force")

    def _at_crossings(self, force: float, grillage: Grillage) -> list[Loading]:
        """Return the force at each crossing that is named. There it stands on the cross beam."""
        j = self._index("cross", grillage)
        i = self._index("main", grillage)
        places = grillage.main.places
        if i is not None:
            places = (places[i],)
        return [Loading("cross", j, force, y) for y in places]

    def _index(self, side: Side, grillage: Grillage) -> int | None:
        """Return the beam that is named in this family, counted from 0, or None for all of them."""
        number = getattr(self, side)
        if number == "all":
            return None
        count = len(grillage.family(side).places)
        if not 1 <= number <= count:
            raise InputError("grillage.error.beam", number=number, count=count).at(side)
        return int(number) - 1

    def _place(self, side: Side, grillage: Grillage) -> float:
        """Return the force's place along its beam. One that all but meets a crossing is put on it."""
        key = "x" if side == "main" else "y"
        place: float = getattr(self, key)
        length = grillage.family(side).length
        if not _END_ZONE * length < place < (1 - _END_ZONE) * length:
            raise InputError("grillage.error.off", value=place, length=length).at(key)
        for station in grillage.stations(side):
            if abs(station - place) < _SLACK * length:
                return station
        return place


class GrillageKeys(Schema):
    main: FamilyKeys
    cross: FamilyKeys
    pressure: Annotated[float, measured("kPa")] = 0.0
    loads: list[GridLoadKeys] = Field([], max_length=MAX_LOADS)

    def unloaded(self) -> Grillage:
        # Both lengths are checked first, since each is the width of the other family.
        with located("main"):
            _check_range("length", self.main.length, LENGTHS)
        with located("cross"):
            _check_range("length", self.cross.length, LENGTHS)
        with located("main"):
            main = self.main.family(self.cross.length)
        with located("cross"):
            cross = self.cross.family(self.main.length)
        return Grillage(main, cross)
