"""A point of a section, as problem files give it and in words."""

from typing import Annotated

from pydantic import BeforeValidator

from coursework.common.errors import InputError, Message
from coursework.mechanics.sections.model import XY
from coursework.tables.schema import to_number

CM = 100.0
"""How many cm are in a metre."""
MPA = 1e-3
"""How many MPa are in a kN/m²."""


def read_point(value: object) -> XY:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise InputError("sections.error.point")
    z, y = value
    return to_number(z, "m"), to_number(y, "m")


Point = Annotated[XY, BeforeValidator(read_point)]


def pair(point: XY) -> Message:
    """Return in words, and in cm, a point that is given in m."""
    z, y = point
    return Message("sections.data.pair", z=z * CM, y=y * CM)
