"""A chain of rigid bars as a task: its keys, the checks that it can buckle, and its names."""

from collections.abc import Mapping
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
"""Of the joints, from the base up."""
MAX_BARS = len(LETTERS) - 1
LENGTH_SPREAD = 100
FORCE_SPREAD = 10_000
SPRING_SPREAD = 10**8
"""The greatest ratio of two lengths, of two axial forces, and of two springs."""
INNER = {"hinge": Restraint(), "support": Restraint(RIGID), "rigid": Restraint(0.0, RIGID)}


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
        raise InputError("rigid-bars.error.top_joint").at(item_place("segments", len(keys.segments)), "joint")
    held = [keys.base, *(segment.joint for segment in lower), keys.top]
    chain = Chain(
        tuple(segment.length for segment in keys.segments),
        tuple(segment.force for segment in keys.segments),
        tuple(springs.restraint if springs else Restraint() for springs in held),
    )
    _check_spreads(chain)
    energy_pencil(problem := BarsProblem(chain))
    return problem


def _check_spreads(chain: Chain) -> None:
    """A lateral spring is compared with a rotational one by its moment on an arm as long as the longest bar."""
    arms = (max(chain.lengths) ** 2, 1.0)
    springs = [c * arm for joint in chain.joints for c, arm in zip(joint, arms, strict=True) if is_spring(c)]
    for key, sizes, limit in (
        ("lengths", chain.lengths, LENGTH_SPREAD),
        ("forces", [abs(float(thrust)) for thrust in chain.thrusts if thrust], FORCE_SPREAD),
        ("springs", springs, SPRING_SPREAD),
    ):
        if sizes and max(sizes) > limit * min(sizes):
            raise InputError(f"rigid-bars.error.{key}", limit=float(limit)).at("segments")


def energy_pencil(problem: BarsProblem) -> Pencil:
    """Raises InputError for a chain that has no critical load."""
    chain = problem.chain
    states = problem.chain.unit_states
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


def _describe_joint(chain: Chain, index: int) -> Message:
    joint = chain.joints[index]
    letter = LETTERS[index]
    top = len(chain.lengths)
    place = "base" if index == 0 else "top" if index == top else "inner"
    if place == "inner":
        parts = [Message("rigid-bars.data.welded" if joint.rotational == RIGID else "rigid-bars.data.hinge")]
        parts += [describe_way(joint, "lateral", letter)] if joint.lateral else []
        parts += [describe_way(joint, "rotational", letter)] if is_spring(joint.rotational) else []
    else:
        parts = describe_end(joint, letter)
    if index and (force := chain.forces[index - 1]):
        parts.append(Message(f"rigid-bars.data.{'down' if force > 0 else 'up'}", force=multiple(abs(force))))
    return Message(f"stability.point.{place}", name=math(letter), parts=parts)


def describe(problem: BarsProblem) -> list[Message]:
    chain = problem.chain
    return [
        Message("rigid-bars.data.lengths", lengths=list(chain.lengths)),
        *(_describe_joint(chain, index) for index in range(len(chain.joints))),
    ]
