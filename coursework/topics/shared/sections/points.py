"""A point of a section, as problem files give it and in words."""

from typing import Annotated

from pydantic import BeforeValidator

from coursework.common.errors import InputError, Message
from coursework.mechanics.sections.model import XY
from coursework.tables.schema import to_number

CM = 100.0
MPA = 1e-3
"""How many cm are in a metre, and how many MPa in a kN/m²."""


def read_point(value: object) -> XY:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise InputError("sections.error.point")
    return to_number(value[0], "m"), to_number(value[1], "m")


Point = Annotated[XY, BeforeValidator(read_point)]


def pair(point: XY) -> Message:
    """In cm."""
    return Message("sections.data.pair", z=point[0] * CM, y=point[1] * CM)
