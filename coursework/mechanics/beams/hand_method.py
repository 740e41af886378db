"""Initial parameters as the book writes them: every cause summed from x = 0 (Korobko, tables 4.3 and 4.4).

This is what a report prints and what a student does. It loses digits as αl grows; `initial_parameters` does not.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.model import HELD, Beam, Couple, Distributed, Force, Joint, Segment

F0, PHI0, MOMENT, SHEAR, UNIFORM, RAMP = range(6)
"""The kinds of cause. Each is the derivative of f, from the 0th to the 5th, in which it makes a step."""
Y1, Y2, Y3, Y4, ONE_LESS_Y1, XI_LESS_Y2 = range(6)


class Cell(NamedTuple):
    """`factor · α^alpha · k0^k0 · function(ξ)`"""

    factor: int
    alpha: int
    k0: int
    function: int


TABLE = (
    (Cell(1, 0, 0, Y1), Cell(-4, 1, 0, Y4), Cell(1, -2, 1, Y3), Cell(1, -1, 1, Y2)),
    (Cell(1, -1, 0, Y2), Cell(1, 0, 0, Y1), Cell(1, -3, 1, Y4), Cell(1, -2, 1, Y3)),
    (Cell(-4, 2, -1, Y3), Cell(-4, 3, -1, Y2), Cell(1, 0, 0, Y1), Cell(-4, 1, 0, Y4)),
    (Cell(-4, 1, -1, Y4), Cell(-4, 2, -1, Y3), Cell(1, -1, 0, Y2), Cell(1, 0, 0, Y1)),
    (Cell(1, 0, -1, ONE_LESS_Y1), Cell(4, 1, -1, Y4), Cell(-1, -2, 0, Y3), Cell(-1, -1, 0, Y2)),
    (Cell(1, -1, -1, XI_LESS_Y2), Cell(1, 0, -1, ONE_LESS_Y1), Cell(-1, -3, 0, Y4), Cell(-1, -2, 0, Y3)),
)
"""What a unit cause of each kind adds to f, φ, M and Q on its right."""


def ordinary_cell(kind: int, quantity: int) -> tuple[int, bool]:
    """With no foundation a unit cause adds `±s^n/n!`, with n = kind − quantity. The sign, and whether EI divides it."""
    bending = kind >= MOMENT and quantity < 2
    return -1 if (kind in (MOMENT, SHEAR) and bending) or (kind > SHEAR and quantity > 1) else 1, bending


def krylov(xi: float | Array) -> tuple[float | Array, ...]:
    """Y1…Y4, for a float or an array."""
    ch, sh, cos, sin = np.cosh(xi), np.sinh(xi), np.cos(xi), np.sin(xi)
    ch_sin, sh_cos = ch * sin, sh * cos
    return ch * cos, (ch_sin + sh_cos) / 2, sh * sin / 2, (ch_sin - sh_cos) / 4


class Cause(NamedTuple):
    """`sign · value` acting from x on. An unknown has no value yet."""

    kind: int
    x: float
    sign: int
    value: float | None
    source: int | None = None
    """The load's place in `beam.loads`; None for an initial parameter, a reaction or a hinge."""
    reaction: bool = False
    carried: bool = False
    """Brought over a step in EI or k0: a value just left of it, or a distributed load that runs across it."""

    @property
    def hinge(self) -> bool:
        """Whether it is the jump in φ at a hinge."""
        return self.kind == PHI0 and self.x > 0 and not self.carried


class Condition(NamedTuple):
    """The quantity just left of x, plus `factor` times the unknown reaction `spring`, equals `value`."""

    quantity: int
    x: float
    value: float
    spring: int | None = None
    factor: float = 0.0


@dataclass(frozen=True)
class HandMethod:
    beam: Beam
    causes: list[Cause]
    conditions: list[Condition]
    known: dict[int, float]
    """The two initial parameters that the left end fixes."""
    part: Segment
    """Where the causes' terms hold, and with what EI and k0."""

    @property
    def unknowns(self) -> list[int]:
        """Places in `causes`."""
        return [index for index, cause in enumerate(self.causes) if cause.value is None]

    def acts(self, cause: Cause, x: float, right: bool) -> bool:
        reach = x + self.beam.slack if right else x - self.beam.slack
        return cause.x == self.part.start or (cause.x < self.beam.length and cause.x < reach)


def hand_method(beam: Beam) -> HandMethod:
    """The causes and the conditions. A load on an end enters that end's condition, and is no cause.

    The terms hold as far as the first step in EI or k0; `by_parts` goes on from there.
    """
    (left, right), first, last = beam.ends, beam.joints[0], beam.joints[-1]
    known = {quantity: (first.settlement, 0.0, first.couple, -first.force + 0.0)[quantity] for quantity in HELD[left]}
    causes = [Cause(kind, 0.0, 1, known.get(kind)) for kind in range(4) if known.get(kind) != 0]
    later = [cause for index in range(len(beam.loads)) for cause in _load_causes(beam, index)]
    supports = [j for j in beam.joints if 0 < j.stiffness < math.inf or (j.stiffness and 0 < j.x < beam.length)]
    later += [Cause(SHEAR, joint.x, 1, None, reaction=True) for joint in supports]
    turning = [joint for joint in beam.joints if joint.rotational]
    later += [Cause(MOMENT, joint.x, 1, None, reaction=True) for joint in turning]
    hinges = [joint.x for joint in beam.joints if joint.hinge]
    later += [Cause(PHI0, x, 1, None) for x in hinges]
    causes += sorted(later, key=lambda cause: cause.x)

    reaction = {(cause.kind, cause.x): index for index, cause in enumerate(causes) if cause.reaction}
    conditions = [_support_condition(joint, reaction[SHEAR, joint.x]) for joint in supports]
    conditions += [Condition(PHI0, j.x, 0.0, reaction[MOMENT, j.x], 1 / j.rotational) for j in turning]
    conditions = sorted(conditions + [Condition(2, x, 0.0) for x in hinges], key=lambda condition: condition.x)
    for quantity in HELD[right]:
        value = (last.settlement, 0.0, -last.couple + 0.0, last.force)[quantity]
        conditions.append(Condition(quantity, beam.length, value, reaction.get((quantity, beam.length)), 1.0))
    return HandMethod(beam, causes, conditions, known, beam.parts[0])


def ends_a_load(cause: Cause) -> bool:
    """Whether this is the opposite load that is added where a distributed one stops."""
    return cause.kind >= UNIFORM and cause.sign < 0


def by_parts(whole: HandMethod) -> list[HandMethod]:
    """The method restarted at each step, with the four values just left of it as the first causes of the next part.

    What stands on a step is a cause of the later part, and its condition belongs to the earlier one. A condition's
    `spring` stays a place in the whole beam's causes.
    """
    beam, found = whole.beam, []
    for part in beam.parts:
        start, end = part.start, part.end if part.end < beam.length else math.inf
        causes = [Cause(kind, start, 1, None, carried=True) for kind in range(4)] if start else []
        for index, load in enumerate(beam.loads):
            if isinstance(load, Distributed) and beam.joint_at(load.start).x < start < beam.joint_at(load.end).x:
                values = {UNIFORM: load.q_start + load.slope * (start - load.start), RAMP: load.slope}
                causes += [Cause(kind, start, 1, value, index, carried=True) for kind, value in values.items() if value]
        # A load that ends on the step was not brought over it, and needs no ending.
        own = [c for c in whole.causes if start <= c.x < end and not (c.x == start and ends_a_load(c))]
        conditions = [c for c in whole.conditions if start < c.x <= part.end or c.x == start == 0]
        found.append(replace(whole, causes=causes + own, conditions=conditions, part=part))
    return found


def _support_condition(joint: Joint, reaction: int) -> Condition:
    if joint.stiffness == math.inf:
        return Condition(0, joint.x, joint.settlement)
    return Condition(0, joint.x, joint.settlement, reaction, -1 / joint.stiffness)


def _load_causes(beam: Beam, index: int) -> list[Cause]:
    load = beam.loads[index]
    if isinstance(load, Force | Couple):
        x = beam.joint_at(load.x).x
        kind, sign = (SHEAR, -1) if isinstance(load, Force) else (MOMENT, 1)
        return [Cause(kind, x, sign, load.value, index)] if 0 < x < beam.length and load.value else []
    assert isinstance(load, Distributed)
    start, end = beam.joint_at(load.start).x, beam.joint_at(load.end).x
    causes = [
        Cause(UNIFORM, start, 1, load.q_start, index),
        Cause(RAMP, start, 1, load.slope, index),
        Cause(UNIFORM, end, -1, load.q_end, index),
        Cause(RAMP, end, -1, load.slope, index),
    ]
    return [cause for cause in causes if cause.value and cause.x < beam.length]
