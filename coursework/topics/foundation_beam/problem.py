"""The problem file of a beam on an elastic foundation, and the book's note on moving loads."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import Field

from coursework.common.errors import Message, located
from coursework.mechanics.beams.model import Beam, Distributed, End, Force
from coursework.tables.schema import Schema, measured, validate
from coursework.topics.beams import fields
from coursework.topics.beams.names import describe_loads, describe_supports, section_number


@dataclass(frozen=True)
class BeamProblem:
    beam: Beam
    listed: tuple[float, ...]
    """The sections as the file lists them."""
    E: float | None = None
    I: float | None = None

    @cached_property
    def sections(self) -> tuple[float, ...]:
        """In the order of their numbers."""
        return tuple(sorted({self.beam.joint_at(x).x for x in self.listed}))


class _Keys(Schema):
    length: fields.Length
    EI: fields.Rigidity | None = None
    E: fields.Modulus | None = None
    I: fields.Inertia | None = None
    foundation: Annotated[float, measured("kPa", "not_negative")]
    left: End = "free"
    right: End = "free"
    supports: list[fields.SupportKeys] = Field([], max_length=fields.MAX_ITEMS)
    loads: list[fields.LoadKeys] = Field([], max_length=fields.MAX_ITEMS)
    sections: list[fields.Place] = Field([], max_length=fields.MAX_ITEMS)


def read(data: Mapping[str, Any]) -> BeamProblem:
    keys = validate(_Keys, data)
    supports = [support.support() for support in keys.supports]
    loads = [load.load(keys.length) for load in keys.loads]
    beam = Beam(
        keys.length, fields.rigidity(keys.EI, keys.E, keys.I), keys.foundation, keys.left, keys.right, supports, loads
    )
    with located("sections"):
        for x in keys.sections:
            beam.check_place(x)
    return BeamProblem(beam, tuple(keys.sections or beam.places), keys.E, keys.I)


def describe(problem: BeamProblem) -> list[Message]:
    beam = problem.beam
    if problem.E is None or problem.I is None:
        stiffness = Message("beams.rigidity", EI=float(beam.EI))
    else:
        stiffness = Message("beams.modulus", E=problem.E / 1000, I=problem.I)
    return [
        Message("beams.length", length=float(beam.length), sections=list(problem.sections[:30])),
        stiffness,
        Message("foundation-beam.foundation" if beam.k0 else "foundation-beam.no_foundation", k0=float(beam.k0)),
        *describe_supports(beam),
        *describe_loads(beam),
    ]


class _Moves(Schema):
    move_couple_off: list[Literal["clamped", "pinned", "support"]] = []
    move_force_off: list[Literal["clamped", "pinned", "support"]] = []
    on_a_tie: Literal["left", "right"] = "left"


def adjust(problem: BeamProblem, options: Mapping[str, Any]) -> tuple[BeamProblem, list[Message]]:
    """A load that lands where it would do nothing goes to the nearest section that can take it."""
    moves, beam = validate(_Moves, options), problem.beam

    def stands_on(x: float) -> str:
        joint = beam.joint_at(x)
        return beam.ends[joint.x > 0] if joint.x in (0, beam.length) else "support" if joint.stiffness else "free"

    loads, notes = list(beam.loads), []
    for index, load in enumerate(loads):
        kind, barred = ("force", moves.move_force_off) if isinstance(load, Force) else ("couple", moves.move_couple_off)
        if isinstance(load, Distributed) or stands_on(load.x) not in barred:
            continue
        free = [x for x in problem.sections if stands_on(x) not in barred][:: 1 if moves.on_a_tie == "left" else -1]
        if distances := [round(abs(x - load.x) / beam.length, 9) for x in free]:
            x = free[distances.index(min(distances))]
            loads[index] = replace(load, x=x)
            origin, number = (
                Message(f"foundation-beam.moved.{stands_on(load.x)}"),
                section_number(beam, problem.sections, x),
            )
            notes.append(Message(f"foundation-beam.moved.{kind}", origin=origin, start=load.x, number=number, x=x))
    return replace(problem, beam=replace(beam, loads=loads)) if notes else problem, notes
