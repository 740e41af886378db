"""A chain of rigid bars as a task: its keys, the checks that it can buckle, and its names."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from coursework.common.errors import InputError, Message
from coursework.common.notation import math
from coursework.mechanics.stability import rigid_energy
from coursework.mechanics.stability.rigid_chain import RIGID, Chain, Joint, Pencil, count_positive, is_spring
from coursework.tables.schema import Schema, measured, validate

LETTERS = "ABCDEFGHJKLMNOQRSTUVW"
"""Of the joints, from the base up."""
MAX_BARS = len(LETTERS) - 1
LENGTH_SPREAD, FORCE_SPREAD, SPRING_SPREAD = 100, 10_000, 10**8
"""The greatest ratio of two lengths, of two axial forces, and of two springs."""
ENDS = {"free": Joint(), "pinned": Joint(RIGID), "clamped": Joint(RIGID, RIGID), "sliding": Joint(0.0, RIGID)}
INNER = {"hinge": Joint(), "support": Joint(RIGID), "rigid": Joint(0.0, RIGID)}


@dataclass(frozen=True)
class BarsProblem:
    chain: Chain
    own_angles: bool = False
    """A slip, for diagnosis: a spring between two bars is turned by the angle of the upper one alone."""


def _named(joints: Mapping[str, Joint]) -> BeforeValidator:
    def springs(value: Any) -> Any:
        if isinstance(value, str) and value not in joints:
            raise InputError("errors.choice", value=value[:40], choices=[*joints, "{ lateral, rotational }"])
        return joints[value]._asdict() if isinstance(value, str) else value

    return BeforeValidator(springs)


class Springs(Schema):
    lateral: Annotated[float, measured("kN/m", "not_negative", infinite=True)] = 0.0
    rotational: Annotated[float, measured("kN*m", "not_negative", infinite=True)] = 0.0


class Segment(Schema):
    length: Annotated[float, measured("m", "positive")]
    force: Annotated[float, measured("")] = 0.0
    joint: Annotated[Springs | None, _named(INNER)] = None


class Keys(Schema):
    base: Annotated[Springs, _named(ENDS)]
    top: Annotated[Springs, _named(ENDS)]
    segments: Annotated[list[Segment], Field(min_length=1, max_length=MAX_BARS)]


def read(data: Mapping[str, Any]) -> BarsProblem:
    keys = validate(Keys, data)
    *lower, last = keys.segments
    if last.joint is not None:
        raise InputError("rigid-bars.error.top_joint").at(
            Message("errors.item", key="segments", number=len(keys.segments)), "joint"
        )
    held = [keys.base, *(segment.joint for segment in lower), keys.top]
    chain = Chain(
        tuple(segment.length for segment in keys.segments),
        tuple(segment.force for segment in keys.segments),
        tuple(Joint(springs.lateral, springs.rotational) if springs else Joint() for springs in held),
    )
    _check_spreads(chain)
    energy_pencil(problem := BarsProblem(chain))
    return problem


def _check_spreads(chain: Chain) -> None:
    """A lateral spring is compared with a rotational one by its moment on an arm as long as the longest bar."""
    arms = (max(chain.lengths) ** 2, 1.0)
    springs = [
        value * arm for joint in chain.joints for value, arm in zip(joint, arms, strict=True) if is_spring(value)
    ]
    for key, sizes, limit in (
        ("lengths", chain.lengths, LENGTH_SPREAD),
        ("forces", [abs(float(thrust)) for thrust in chain.thrusts if thrust], FORCE_SPREAD),
        ("springs", springs, SPRING_SPREAD),
    ):
        if sizes and max(sizes) > limit * min(sizes):
            raise InputError(f"rigid-bars.error.{key}", limit=float(limit)).at("segments")


def energy_pencil(problem: BarsProblem) -> Pencil:
    """Raises InputError for a chain that has no critical load."""
    chain, states = problem.chain, problem.chain.unit_states
    if problem.own_angles:
        states = [state._replace(twists=[*state.angles, state.angles[-1]]) for state in states]
    if max(chain.thrusts) <= 0:
        raise InputError("rigid-bars.error.no_compression").at("segments")
    if not states:
        raise InputError("rigid-bars.error.no_freedom")
    pencil = rigid_energy.pencil(chain, states)
    if count_positive(pencil.elastic) < len(states):
        raise InputError("rigid-bars.error.mechanism")
    if not count_positive(pencil.geometric):
        raise InputError("rigid-bars.error.never")
    return pencil


def _describe_joint(chain: Chain, index: int) -> Message:
    joint, letter, top = chain.joints[index], LETTERS[index], len(chain.lengths)
    place = "base" if index == 0 else "top" if index == top else "inner"
    parts = []
    if place == "inner":
        parts.append(Message("rigid-bars.data.welded" if joint.rotational == RIGID else "rigid-bars.data.hinge"))
    elif joint.rotational == RIGID:
        parts.append(Message("rigid-bars.data.no_turn"))
    elif index == 0 or joint.lateral == RIGID:
        parts.append(Message("rigid-bars.data.hinge"))
    if joint.lateral == RIGID:
        parts.append(Message("rigid-bars.data.no_shift"))
    for kind, symbol, value in zip(joint._fields, "cr", joint, strict=True):
        if is_spring(value):
            parts.append(Message(f"rigid-bars.data.{kind}", name=math(f"{symbol}_{letter}"), value=value))
    parts = parts or [Message("rigid-bars.data.free")]
    if index and (force := chain.forces[index - 1]):
        size = "" if abs(force) == 1 else abs(force)
        parts.append(Message(f"rigid-bars.data.{'down' if force > 0 else 'up'}", size=size))
    return Message(f"rigid-bars.data.{place}", name=math(letter), parts=parts)


def describe(problem: BarsProblem) -> list[Message]:
    chain = problem.chain
    return [
        Message("rigid-bars.data.lengths", lengths=list(chain.lengths)),
        *(_describe_joint(chain, index) for index in range(len(chain.joints))),
    ]
