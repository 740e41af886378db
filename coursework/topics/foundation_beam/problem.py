"""The problem file of a beam on an elastic foundation, and the book's note on moving loads."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from typing import Any, Literal

from coursework.common.errors import InputError, Message, located
from coursework.common.notation import math
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Segment
from coursework.mechanics.beams.tipping import check_upright
from coursework.tables.schema import Schema, validate
from coursework.topics.foundation_beam.keys import Checks, FoundationKeys
from coursework.topics.shared.beams.idle import has_idle_load
from coursework.topics.shared.beams.names import describe_length, describe_loads, describe_supports, section_number
from coursework.topics.shared.beams.soils import Ground
from coursework.topics.shared.sections.members import describe_members
from coursework.topics.shared.units import KPA_PER_MPA

# The search for contact zones solves the whole beam in every round, so it has limits of its own.
MAX_TENSIONLESS_ALPHA_L = 500.0
MAX_TENSIONLESS_PLACES = 500
LATER_PARTS = 3
"""So many parts of a stepped beam, after the first, have a stage of their own."""
_FAIR_MARGIN = 1e-9
"""Keeps round data that lands on a limit of αl from hanging on the last bit of a root."""
_TIE_DECIMALS = 9
"""Two distances, as shares of the length, are equal if they agree to so many decimals."""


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
        """The grounds that some part lies on, by k0 and from the left."""
        ground_by_k0 = {ground.k0: ground for ground in reversed(self.grounds) if ground}
        return {part.k0: ground_by_k0[part.k0] for part in self.parts if part.k0 in ground_by_k0}

    @cached_property
    def alphas(self) -> dict[tuple[float, float], str]:
        """The answer's name for each different EI and k0 over a foundation, from the left."""
        kinds = list(dict.fromkeys((part.EI, part.k0) for part in self.parts if part.k0))
        if not kinds:
            return {(self.beam.EI, 0.0): "alpha"}
        if len(kinds) == 1:
            return {kinds[0]: "alpha"}
        return {kind: f"alpha{number}" for number, kind in enumerate(kinds, 1)}

    @cached_property
    def sections(self) -> tuple[float, ...]:
        """The sections' places, in the order of their numbers."""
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
    checks = keys.checks()
    keys = keys.with_section(checks)
    beam, grounds = keys.beam()
    with located("sections"):
        for x in keys.sections:
            beam.check_place(x)
    listed = tuple(keys.sections or beam.places)
    return BeamProblem(beam, listed, keys.E, keys.I, keys.tensionless, grounds, checks)


def describe(problem: BeamProblem) -> list[Message]:
    lines = [describe_length(problem.beam, problem.sections)]
    lines += _describe_rigidities(problem)
    lines += _describe_foundation(problem)
    lines += _describe_checks(problem)
    if problem.tensionless:
        lines.append(Message("foundation-beam.contact.data"))
    lines += describe_supports(problem.beam)
    lines += describe_loads(problem.beam)
    return lines


def _describe_rigidities(problem: BeamProblem) -> Iterator[Message]:
    if all(part.EI == problem.beam.EI for part in problem.parts):
        yield _describe_uniform_rigidity(problem)
        return
    for number, (EI, parts) in enumerate(groupby(problem.parts, lambda part: part.EI), 1):
        run = list(parts)
        name = math(f"EI_{{{number}}}")
        yield Message("foundation-beam.steps.rigidity", name=name, EI=float(EI), start=run[0].start, end=run[-1].end)


def _describe_uniform_rigidity(problem: BeamProblem) -> Message:
    if problem.checks.section and problem.E:
        return Message("foundation-beam.strength.E", E=problem.E / KPA_PER_MPA)
    if problem.E is None or problem.I is None:
        return Message("beams.rigidity", EI=float(problem.beam.EI))
    return Message("beams.modulus", E=problem.E / KPA_PER_MPA, I=problem.I)


def _describe_foundation(problem: BeamProblem) -> Iterator[Message]:
    for k0, parts in groupby(problem.parts, lambda part: part.k0):
        if k0 in problem.soils:
            text = problem.soils[k0].describe()
        elif k0:
            text = Message("foundation.stiffness", k0=float(k0))
        else:
            text = Message("foundation-beam.no_foundation", k0=float(k0))
        run = list(parts)
        if len(run) == len(problem.parts):
            yield text
        else:
            yield Message("foundation-beam.steps.foundation", start=run[0].start, end=run[-1].end, text=text)


def _describe_checks(problem: BeamProblem) -> Iterator[Message]:
    checks = problem.checks
    if checks.section:
        yield from describe_members(checks.section)
    if checks.width and not problem.grounds:  # A ground's own line gives its width.
        yield Message("foundation-beam.strength.width", width=checks.width)
    if checks.allowable_stress:
        yield Message("sections.data.limit", value=checks.allowable_stress / KPA_PER_MPA)
    if checks.allowable_pressure:
        yield Message("foundation-beam.strength.limit", value=checks.allowable_pressure)


def is_fair(problem: BeamProblem) -> bool:
    """Whether 2 ≤ αl ≤ 4, and every load does something."""
    is_usual_length = 2 - _FAIR_MARGIN <= problem.beam.alpha_l <= 4 + _FAIR_MARGIN
    return is_usual_length and not has_idle_load(problem.beam)


class _Moves(Schema):
    move_couple_off: list[Literal["clamped", "pinned", "support"]] = []
    move_force_off: list[Literal["clamped", "pinned", "support"]] = []
    on_a_tie: Literal["left", "right"] = "left"


def adjust(problem: BeamProblem, options: Mapping[str, Any]) -> tuple[BeamProblem, list[Message]]:
    """Move each load that lands where it would do nothing to the nearest section that takes it."""
    moves = validate(_Moves, options)
    beam = problem.beam
    loads = list(beam.loads)
    notes = []
    for index, load in enumerate(beam.loads):
        if isinstance(load, Distributed):
            continue
        x = _new_place(problem, load, moves)
        if x is None:
            continue
        loads[index] = replace(load, x=x)
        kind = "force" if isinstance(load, Force) else "couple"
        origin = Message(f"foundation-beam.moved.{_what_stands_at(beam, load.x)}")
        number = section_number(beam, problem.sections, x)
        notes.append(Message(f"foundation-beam.moved.{kind}", origin=origin, start=load.x, number=number, x=x))
    if notes:
        problem = replace(problem, beam=replace(beam, loads=loads))
    return problem, notes


def _new_place(problem: BeamProblem, load: Force | Couple, moves: _Moves) -> float | None:
    """Return the section to which a load goes. None if it may stay, or has nowhere to go."""
    beam = problem.beam
    barred = moves.move_force_off if isinstance(load, Force) else moves.move_couple_off
    if _what_stands_at(beam, load.x) not in barred:
        return None
    places = [x for x in problem.sections if _what_stands_at(beam, x) not in barred]
    if isinstance(load, Couple):
        places = [x for x in places if not beam.joint_at(x).hinge]
    if moves.on_a_tie == "right":
        places.reverse()  # Of equal distances, `min` takes the first.
    return min(places, key=lambda x: round(abs(x - load.x) / beam.length, _TIE_DECIMALS), default=None)


def _what_stands_at(beam: Beam, x: float) -> str:
    """Return `clamped`, `pinned` or `free` at an end, and `support` or `free` elsewhere."""
    joint = beam.joint_at(x)
    left, right = beam.ends
    if joint.x == 0:
        return left
    if joint.x == beam.length:
        return right
    return "support" if joint.stiffness else "free"
