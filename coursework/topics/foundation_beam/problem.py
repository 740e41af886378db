"""The problem file of a beam on an elastic foundation, and the book's note on moving loads."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from typing import Any, Literal

from coursework.common.errors import InputError, Message, located
from coursework.common.notation import math
from coursework.mechanics.beams.model import Beam, Distributed, Force, Segment
from coursework.mechanics.beams.tipping import check_upright
from coursework.tables.schema import Schema, validate
from coursework.topics.foundation_beam.keys import Checks, FoundationKeys
from coursework.topics.shared.beams.idle import has_idle_load
from coursework.topics.shared.beams.names import describe_loads, describe_supports, section_number
from coursework.topics.shared.beams.soils import Ground
from coursework.topics.shared.sections.members import describe_members

MAX_TENSIONLESS_ALPHA_L = 500.0
MAX_TENSIONLESS_PLACES = 500
LATER_PARTS = 3
"""So many parts of a stepped beam, after the first, have a stage of their own."""


@dataclass(frozen=True)
class BeamProblem:
    beam: Beam
    listed: tuple[float, ...]
    """The sections as the file lists them."""
    E: float | None = None
    I: float | None = None
    tensionless: bool = False
    grounds: tuple[Ground | None, ...] = ()
    """Where k0 comes from a soil: the beam's, and then each segment's."""
    checks: Checks = field(default_factory=Checks)

    def __post_init__(self) -> None:
        if self.tensionless:
            with located("tensionless"):
                _check_tensionless(self.beam)

    @cached_property
    def parts(self) -> list[Segment]:
        return self.beam.parts

    @cached_property
    def soils(self) -> dict[float, Ground]:
        """By k0, from the left: the grounds that some part lies on."""
        known = {ground.k0: ground for ground in reversed(self.grounds) if ground}
        return {part.k0: known[part.k0] for part in self.parts if part.k0 in known}

    @cached_property
    def alphas(self) -> dict[tuple[float, float], str]:
        """The answer's name for each different EI and k0 over a foundation, from the left."""
        kinds = list(dict.fromkeys((part.EI, part.k0) for part in self.parts if part.k0)) or [(self.beam.EI, 0.0)]
        return {kind: f"alpha{number if len(kinds) > 1 else ''}" for number, kind in enumerate(kinds, 1)}

    @cached_property
    def sections(self) -> tuple[float, ...]:
        """In the order of their numbers."""
        return tuple(sorted({self.beam.joint_at(x).x for x in self.listed}))


def _check_tensionless(beam: Beam) -> None:
    if not beam.alpha_l:
        raise InputError("foundation-beam.errors.no_foundation")
    if beam.alpha_l > MAX_TENSIONLESS_ALPHA_L:
        raise InputError("errors.beam.too_long", value=beam.alpha_l, limit=MAX_TENSIONLESS_ALPHA_L)
    if len(beam.joints) > MAX_TENSIONLESS_PLACES:
        raise InputError("foundation-beam.errors.places", count=len(beam.joints), limit=MAX_TENSIONLESS_PLACES)
    check_upright(beam)


def read(data: Mapping[str, Any]) -> BeamProblem:
    keys = validate(FoundationKeys, data)
    keys = keys.with_section(checks := keys.checks())
    beam, grounds = keys.beam()
    with located("sections"):
        for x in keys.sections:
            beam.check_place(x)
    return BeamProblem(beam, tuple(keys.sections or beam.places), keys.E, keys.I, keys.tensionless, grounds, checks)


def describe(problem: BeamProblem) -> list[Message]:
    beam = problem.beam
    if problem.checks.section and problem.E:
        stiffness = Message("foundation-beam.strength.E", E=problem.E / 1000)
    elif problem.E is None or problem.I is None:
        stiffness = Message("beams.rigidity", EI=float(beam.EI))
    else:
        stiffness = Message("beams.modulus", E=problem.E / 1000, I=problem.I)
    runs = [list(run) for _, run in groupby(problem.parts, lambda part: part.EI)]
    return [
        Message("beams.length", length=float(beam.length), sections=list(problem.sections[:30])),
        *([stiffness] if len(runs) == 1 and runs[0][0].EI == beam.EI else _describe_rigidities(runs)),
        *_describe_foundation(problem),
        *_describe_checks(problem),
        *([Message("foundation-beam.contact.data")] if problem.tensionless else []),
        *describe_supports(beam),
        *describe_loads(beam),
    ]


def _describe_checks(problem: BeamProblem) -> list[Message]:
    section, stress, width, pressure = problem.checks
    return [
        *(describe_members(section) if section else []),
        *([Message("foundation-beam.strength.width", width=width)] if width and not problem.grounds else []),
        *([Message("sections.data.limit", value=stress / 1e3)] if stress else []),
        *([Message("foundation-beam.strength.limit", value=pressure)] if pressure else []),
    ]


def _describe_rigidities(runs: list[list[Segment]]) -> Iterator[Message]:
    for number, run in enumerate(runs, 1):
        name, EI = math(f"EI_{{{number}}}"), float(run[0].EI)
        yield Message("foundation-beam.steps.rigidity", name=name, EI=EI, start=run[0].start, end=run[-1].end)


def _describe_foundation(problem: BeamProblem) -> list[Message]:
    lines = []
    for k0, same in groupby(problem.parts, lambda part: part.k0):
        run = list(same)
        text = Message("foundation.stiffness" if k0 else "foundation-beam.no_foundation", k0=float(k0))
        text = problem.soils[k0].describe() if k0 in problem.soils else text
        place = Message("foundation-beam.steps.foundation", start=run[0].start, end=run[-1].end, text=text)
        lines.append(text if len(run) == len(problem.parts) else place)
    return lines


def is_fair(problem: BeamProblem) -> bool:
    """2 ≤ αl ≤ 4. The margin keeps round data that lands on a limit from hanging on the last bit of a root."""
    return 2 - 1e-9 <= problem.beam.alpha_l <= 4 + 1e-9 and not has_idle_load(problem.beam)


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
        able = [x for x in problem.sections if kind == "force" or not beam.joint_at(x).hinge]
        free = sorted((x for x in able if stands_on(x) not in barred), reverse=moves.on_a_tie == "right")
        if distances := [round(abs(x - load.x) / beam.length, 9) for x in free]:
            x = free[distances.index(min(distances))]
            loads[index] = replace(load, x=x)
            origin = Message(f"foundation-beam.moved.{stands_on(load.x)}")
            number = section_number(beam, problem.sections, x)
            notes.append(Message(f"foundation-beam.moved.{kind}", origin=origin, start=load.x, number=number, x=x))
    return replace(problem, beam=replace(beam, loads=loads)) if notes else problem, notes
