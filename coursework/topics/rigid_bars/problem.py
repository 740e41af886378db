"""A chain of rigid bars as a task: its keys, the checks that it can buckle, and its names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from coursework.common.errors import InputError, Mechanism, Message
from coursework.common.notation import math
from coursework.mechanics.stability import rigid_energy
from coursework.mechanics.stability.rigid_chain import Chain, Pencil, count_positive
from coursework.mechanics.stability.structure import RIGID, Restraint, is_spring
from coursework.tables.schema import Schema, measured, validate
from coursework.topics.shared.problem import item_place
from coursework.topics.shared.stability.restraints import (
    Base,
    Springs,
    Top,
    describe_end,
    describe_way,
    multiple,
    named,
)

LETTERS = "ABCDEFGHJKLMNOQRSTUVW"
"""The names of the joints, from the base up."""
MAX_BARS = len(LETTERS) - 1
# The greatest ratio of two lengths, of two axial forces, and of two springs.
LENGTH_SPREAD = 100
FORCE_SPREAD = 10_000
SPRING_SPREAD = 10**8
INNER = {"hinge": Restraint(), "support": Restraint(RIGID), "rigid": Restraint(0.0, RIGID)}
"""The kinds of joint between two bars that a file may name."""


@dataclass(frozen=True)
class BarsProblem:
    chain: Chain


class _Bar(Schema):
    length: Annotated[float, measured("m", "positive")]
    force: Annotated[float, measured("")] = 0.0
    joint: Annotated[Springs | None, named(INNER)] = None


class _ChainKeys(Schema):
    base: Base
    top: Top
    segments: Annotated[list[_Bar], Field(min_length=1, max_length=MAX_BARS)]


def read(data: Mapping[str, Any]) -> BarsProblem:
    keys = validate(_ChainKeys, data)
    *lower, last = keys.segments
    if last.joint is not None:
        place = item_place("segments", len(keys.segments))
        raise InputError("rigid-bars.error.top_joint").at(place, "joint")
    joints = [keys.base, *(segment.joint for segment in lower), keys.top]
    chain = Chain(
        lengths=tuple(segment.length for segment in keys.segments),
        forces=tuple(segment.force for segment in keys.segments),
        joints=tuple(map(_restraint, joints)),
    )
    _check_spreads(chain)
    problem = BarsProblem(chain)
    energy_pencil(problem)  # Refuses a chain that has no critical load.
    return problem


def _restraint(springs: Springs | None) -> Restraint:
    """Return a joint's restraint. A joint that the file leaves out is a hinge."""
    return springs.restraint if springs else Restraint()


def _check_spreads(chain: Chain) -> None:
    """Refuse a chain whose lengths, axial forces or springs differ too widely."""
    _check_spread("lengths", chain.lengths, LENGTH_SPREAD)
    _check_spread("forces", [abs(float(thrust)) for thrust in chain.thrusts if thrust], FORCE_SPREAD)
    # A lateral spring is compared with a rotational one by its moment on the longest bar as an arm.
    arm = max(chain.lengths)
    springs = [joint.lateral * arm**2 for joint in chain.joints if is_spring(joint.lateral)]
    springs += [joint.rotational for joint in chain.joints if is_spring(joint.rotational)]
    _check_spread("springs", springs, SPRING_SPREAD)


def _check_spread(key: str, sizes: Sequence[float], limit: int) -> None:
    if sizes and max(sizes) > limit * min(sizes):
        raise InputError(f"rigid-bars.error.{key}", limit=float(limit)).at("segments")


def energy_pencil(problem: BarsProblem) -> Pencil:
    """Return the matrices k and g of the energy method, or raise InputError if there is no critical load."""
    chain = problem.chain
    states = chain.unit_states
    if max(chain.thrusts) <= 0:
        raise InputError("rigid-bars.error.no_compression").at("segments")
    if not states:
        raise InputError("rigid-bars.error.no_freedom")
    pencil = rigid_energy.pencil(chain, states)
    if count_positive(pencil.elastic) < len(states):
        raise Mechanism("rigid-bars.error.mechanism")
    if not count_positive(pencil.geometric):
        raise InputError("rigid-bars.error.never")
    return pencil


def describe(problem: BarsProblem) -> list[Message]:
    chain = problem.chain
    return [
        Message("rigid-bars.data.lengths", lengths=list(chain.lengths)),
        *(_describe_joint(chain, index) for index in range(len(chain.joints))),
    ]


def _describe_joint(chain: Chain, index: int) -> Message:
    """Return how a joint is held, and what force stands on it."""
    joint = chain.joints[index]
    letter = LETTERS[index]
    if index == 0:
        return Message("stability.point.base", name=math(letter), parts=describe_end(joint, letter))
    if index == len(chain.lengths):
        key = "stability.point.top"
        parts = describe_end(joint, letter)
    else:
        key = "stability.point.inner"
        parts = _describe_inner(joint, letter)
    force = chain.forces[index - 1]
    if force:
        direction = "down" if force > 0 else "up"
        parts.append(Message(f"rigid-bars.data.{direction}", force=multiple(abs(force))))
    return Message(key, name=math(letter), parts=parts)


def _describe_inner(joint: Restraint, letter: str) -> list[Message]:
    kind = "welded" if joint.rotational == RIGID else "hinge"
    parts = [Message(f"rigid-bars.data.{kind}")]
    if joint.lateral:
        parts.append(describe_way(joint, "lateral", letter))
    if is_spring(joint.rotational):
        parts.append(describe_way(joint, "rotational", letter))
    return parts
