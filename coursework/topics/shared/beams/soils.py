"""The soil under a beam, and Korobko's table 1.1 of its moduli."""

import re
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.common.suggest import unknown_name
from coursework.tables.schema import to_number

KN_PER_MN = 1000.0


class SoilKind(NamedTuple):
    """A row of the table: a soil's Russian name, and the range of its modulus k in MPa/m."""

    russian: str
    least: float
    most: float

    @property
    def middle(self) -> float:
        return (self.least + self.most) / 2


SOILS = {
    "loose": SoilKind("рыхлый", 1, 5),
    "medium": SoilKind("средний", 5, 50),
    "dense": SoilKind("плотный", 50, 100),
    "very-dense": SoilKind("весьма-плотный", 100, 200),
    "soft-rock": SoilKind("полускальный", 200, 1000),
    "hard-rock": SoilKind("скальный", 1000, 15000),
}
_NAMES = {name: name for name in SOILS} | {kind.russian: name for name, kind in SOILS.items()}


class Soil(NamedTuple):
    k: float
    """The bed modulus, in kN/m³."""
    name: str = ""
    """Its key in SOILS, if the file named it."""


class Ground(NamedTuple):
    """A soil, and the width of the beam that lies on it."""

    soil: Soil
    width: float

    @property
    def k0(self) -> float:
        """The foundation's stiffness in kN/m², without the product's binary dust."""
        return float(f"{self.soil.k * self.width:.15g}")

    def describe(self) -> Message:
        k, name = self.soil
        if not name:
            return Message("foundation.soil.modulus", k=k / KN_PER_MN, width=self.width)
        kind = Message(f"foundation.soil.name.{name}")
        return Message("foundation.soil.named", kind=kind, k=k / KN_PER_MN, width=self.width)


def read_soil(value: object) -> Soil:
    """Read a modulus, or a name, which stands for the middle of its range."""
    if not isinstance(value, str) or re.search(r"\d", value):
        return Soil(to_number(value, "kN/m^3", "positive"))
    name = _NAMES.get("-".join(value.lower().split()))
    if name is None:
        raise unknown_name("foundation.errors.soil", value, _NAMES)
    return Soil(SOILS[name].middle * KN_PER_MN, name)
