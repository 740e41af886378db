"""The restraints of an upright bar, as a problem file gives them and a task describes them."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import BeforeValidator

from coursework.common.errors import InputError, Message
from coursework.common.notation import math
from coursework.mechanics.stability.structure import RIGID, Restraint
from coursework.tables.schema import Schema, chosen, measured

ENDS = {
    "free": Restraint(),
    "pinned": Restraint(RIGID, 0.0),
    "clamped": Restraint(RIGID, RIGID),
    "sliding": Restraint(0.0, RIGID),
}
SYMBOLS = {"lateral": "c", "rotational": "r"}


class Springs(Schema):
    """The stiffnesses at a point, in kN/m and kN·m/rad. Zero is no restraint, and infinity a rigid one."""

    lateral: Annotated[float, measured("kN/m", "not_negative", infinite=True)] = 0.0
    rotational: Annotated[float, measured("kN*m", "not_negative", infinite=True)] = 0.0

    @property
    def restraint(self) -> Restraint:
        return Restraint(self.lateral, self.rotational)


def named(kinds: Mapping[str, Restraint]) -> BeforeValidator:
    """Return a validator that lets one of these names stand for a table of springs."""

    def springs(value: object) -> object:
        if isinstance(value, Mapping):
            return value
        value = chosen(value, kinds)
        if not isinstance(value, str) or value not in kinds:
            raise InputError("stability.error.restraint", value=str(value)[:40], choices=list(kinds))
        return kinds[value]._asdict()

    return BeforeValidator(springs)


def _sway_stated(value: object) -> object:
    """Refuse a base with a rotational spring alone.

    It is nearly always meant to be pinned. Read as it stands, it would slide.
    """
    if isinstance(value, Mapping) and set(value) == {"rotational"}:
        raise InputError("stability.error.base_sway")
    return value


Top = Annotated[Springs, named(ENDS)]
Base = Annotated[Top, BeforeValidator(_sway_stated)]


def describe_way(restraint: Restraint, way: str, point: str) -> Message:
    """Say how the point with this letter is held in one way, `lateral` or `rotational`."""
    value = getattr(restraint, way)
    if value == RIGID:
        state = "rigid"
    elif value:
        state = "spring"
    else:
        state = "free"
    return Message(f"stability.{way}.{state}", name=math(f"{SYMBOLS[way]}_{point}"), value=value)


def describe_end(restraint: Restraint, point: str) -> list[Message]:
    """Return the phrases that follow "the base is" or "the top is"."""
    for kind, usual in ENDS.items():
        if restraint == usual:
            return [Message(f"stability.ends.{kind}")]
    return [describe_way(restraint, way, point) for way in Restraint._fields]


def multiple(factor: float) -> Message:
    """Return a multiple of the load as it is written: `3P`, `P` or `−P`."""
    if factor == 1:
        return Message("stability.multiple", factor="")
    if factor == -1:
        return Message("stability.multiple", factor="−")
    return Message("stability.multiple", factor=float(factor))
