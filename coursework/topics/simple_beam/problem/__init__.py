"""The problem file of a statically determinate beam."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from coursework.common.errors import InputError, Message, located
from coursework.mechanics.beams.model import Beam, End
from coursework.mechanics.sections.built_up import modulus
from coursework.mechanics.sections.model import CrossSection
from coursework.mechanics.sections.properties import properties
from coursework.mechanics.simple_beams import statics
from coursework.tables.schema import measured, to_number, validate
from coursework.topics.shared.beams import fields
from coursework.topics.shared.beams.fields import supported_beam
from coursework.topics.shared.beams.idle import has_idle_load
from coursework.topics.shared.beams.names import describe_length, describe_loads, describe_supports
from coursework.topics.shared.problem import item_place
from coursework.topics.shared.sections.keys import CircleKeys
from coursework.topics.shared.sections.members import MemberKeys, RectangleKeys, describe_members
from coursework.topics.shared.units import CM3_PER_M3, CM4_PER_M4, CM_PER_M, KPA_PER_MPA
from coursework.topics.simple_beam.problem.selection import Selection, read_selection

MAX_ITEMS = 200
"""The most loads, supports or sections that a file may list."""
MOST_OVERSTRESS = 0.5
"""A larger share is likely a number of per cent that lacks its sign."""
LEAST_SPAN = 1e-6
"""As a share of the length. The reactions of closer supports are huge, and cancel each other."""


@dataclass(frozen=True)
class Profile:
    """The cross-section, in metres. `sizes` are b and h, or d, or none where I and W are given."""

    I: float | None = None
    W: float | None = None
    sizes: tuple[float, ...] = ()
    section: CrossSection | None = None
    """Its shape, where it is made of profiles or other parts."""

    @property
    def named_sizes(self) -> list[tuple[str, float]]:
        letters = "bh" if len(self.sizes) == 2 else "d"
        return list(zip(letters, self.sizes, strict=False))

    @staticmethod
    def rectangle(b: float, h: float) -> "Profile":
        return Profile(b * h**3 / 12, b * h**2 / 6, (b, h))

    @staticmethod
    def circle(d: float) -> "Profile":
        return Profile(math.pi * d**4 / 64, math.pi * d**3 / 32, (d,))


@dataclass(frozen=True)
class SimpleProblem:
    beam: Beam
    sections: tuple[float, ...]
    """In the order of their numbers. The ends and the supports are always among them."""
    listed: tuple[float, ...]
    """The sections as the file lists them."""
    profile: Profile
    E: float | None = None
    allowable_stress: float | None = None
    span_ratio: float | None = None
    """The span over its allowable deflection: 300 for l/300."""
    overhang_ratio: float | None = None
    selection: Selection | None = None
    """Where the section is to be chosen. `solution.sized` then fills in `profile` and the beam's EI."""
    elastic: bool = True
    """False for a problem of statics, whose beam has EI = 1 and whose displacements mean nothing."""

    @property
    def limits(self) -> list[tuple[statics.BeamPart, float]]:
        """The parts whose deflection is limited, each with its length over that limit."""
        limits = []
        for part in statics.parts(self.beam):
            ratio = self.span_ratio if part.name == "span" else self.overhang_ratio
            if ratio:
                limits.append((part, ratio))
        return limits


def is_fair(problem: SimpleProblem) -> bool:
    return not has_idle_load(problem.beam)


def _ratio(value: object) -> float:
    """Read an allowable deflection, and return 300 for "1/300", "l/300" or 0.00333…"""
    fraction = None
    if isinstance(value, str):
        fraction = re.fullmatch(r"\s*[1lLa]\s*/(.+)", value)
    written = fraction[1].strip() if fraction else value
    try:
        number = to_number(written, "1", "positive")
    except InputError:
        raise InputError("simple-beam.error.share") from None
    ratio = number if fraction else 1 / number
    if ratio <= 1:
        raise InputError("simple-beam.error.share")
    return float(f"{ratio:.12g}")  # Without the dust of the division.


def _overstress(value: object) -> float:
    """Read a share, which may be given as "5 %" or as 0.05."""
    if isinstance(value, str) and value.rstrip().endswith("%"):
        share = to_number(value.rstrip(" %"), "") / 100
    else:
        share = to_number(value, "")
    if not 0 <= share <= MOST_OVERSTRESS:
        raise InputError("simple-beam.error.overstress_size", limit=100 * MOST_OVERSTRESS)
    return share


class _Keys(MemberKeys):
    length: fields.Length
    EI: fields.Rigidity | None = None
    E: fields.Modulus | None = None
    I: fields.Inertia | None = None
    W: Annotated[float, measured("m^3", "positive")] | None = None
    rectangle: RectangleKeys | None = None
    circle: CircleKeys | None = None
    select: str | None = None
    overstress: Annotated[float, BeforeValidator(_overstress)] | None = None
    ratio: Annotated[float, measured("", "positive")] | None = None
    foundation: Annotated[float, measured("kPa", "not_negative")] = 0.0
    left: End = "free"
    right: End = "free"
    supports: list[fields.SupportKeys] = Field([], max_length=MAX_ITEMS)
    loads: list[fields.LoadKeys] = Field([], max_length=MAX_ITEMS)
    sections: list[fields.Place] = Field([], max_length=MAX_ITEMS)
    allowable_stress: fields.Modulus | None = None
    allowable_deflection: Annotated[float, BeforeValidator(_ratio)] | None = None
    allowable_overhang_deflection: Annotated[float, BeforeValidator(_ratio)] | None = None


def _selection(keys: _Keys) -> Selection | None:
    if keys.select is None:
        if keys.ratio:
            raise InputError("simple-beam.error.no_select").at("ratio")
        if keys.overstress:
            raise InputError("simple-beam.error.no_select").at("overstress")
        return None
    if not keys.allowable_stress or keys.EI:
        raise InputError("simple-beam.error.select").at("select")
    return read_selection(keys.select, keys.overstress, keys.ratio)


def _profile(keys: _Keys) -> Profile:
    section = keys.upright()
    given = sum(map(bool, (keys.I or keys.W, keys.rectangle, keys.circle, section, keys.select)))
    if given > 1 and (section or keys.select):
        raise InputError("profiles.error.one_section")
    if section:
        return Profile(properties(section).Iz, modulus(section), section=section)
    if given > 1:
        key = "rectangle" if keys.rectangle else "circle"
        raise InputError("simple-beam.error.two_profiles").at(key)
    if keys.rectangle:
        return Profile.rectangle(keys.rectangle.b, keys.rectangle.h)
    if keys.circle:
        return Profile.circle(keys.circle.d)
    if keys.allowable_stress and not (keys.W or keys.select):
        raise InputError("simple-beam.error.no_modulus").at("allowable_stress")
    return Profile(keys.I, keys.W)


def _rigidity(keys: _Keys, profile: Profile) -> float:
    """Return EI in kN·m². It is 1 for a problem of statics, and until a section is chosen."""
    if keys.EI:
        if keys.E or profile.I:  # It is given twice.
            raise InputError("simple-beam.error.rigidity")
        return keys.EI
    if keys.E:
        if profile.I:
            return fields.rigidity(None, keys.E, profile.I)
        if not keys.select:  # E has no I to go with it.
            raise InputError("simple-beam.error.rigidity")
    elif keys.I or keys.allowable_deflection or keys.allowable_overhang_deflection:
        # These keys are of no use without deflections, so E was forgotten.
        raise InputError("simple-beam.error.rigidity")
    return 1.0


def _check_supports(keys: _Keys) -> None:
    for number, support in enumerate(keys.supports, 1):
        place = item_place("supports", number)
        if support.settlement:
            raise InputError("simple-beam.error.settlement").at(place, "settlement")
        if support.rotational and 0 < support.x < keys.length:
            raise InputError("simple-beam.error.rotational").at(place)


def _beam(keys: _Keys, profile: Profile) -> Beam:
    if keys.foundation:
        raise InputError("simple-beam.error.foundation").at("foundation")
    EI = _rigidity(keys, profile)
    _check_supports(keys)
    supports = [support.support() for support in keys.supports]
    loads = [load.load(keys.length) for load in keys.loads]
    beam = supported_beam(keys.length, EI, (keys.left, keys.right), supports, loads)
    if count := statics.redundants(beam):
        raise InputError("simple-beam.error.indeterminate", count=count).at("supports")
    for name, start, end in statics.parts(beam):
        if name == "span" and end - start < LEAST_SPAN * beam.length:
            raise InputError("simple-beam.error.close", share=LEAST_SPAN).at("supports")
    return beam


def read(data: Mapping[str, Any]) -> SimpleProblem:
    keys = validate(_Keys, data)
    selection = _selection(keys)
    profile = _profile(keys)
    beam = _beam(keys, profile)
    with located("sections"):
        for x in keys.sections:
            beam.check_place(x)
    listed = tuple(keys.sections or beam.places)
    always = (0.0, beam.length, *(joint.x for joint in statics.supports(beam)))
    sections = tuple(sorted({beam.joint_at(x).x for x in (*always, *listed)}))
    overhang_ratio = keys.allowable_overhang_deflection
    if keys.allowable_deflection and not overhang_ratio:
        # With no limit of its own, an overhang counts as half of a span twice as long.
        overhang_ratio = keys.allowable_deflection / 2
    return SimpleProblem(
        beam,
        sections,
        listed,
        profile,
        E=keys.E,
        allowable_stress=keys.allowable_stress,
        span_ratio=keys.allowable_deflection,
        overhang_ratio=overhang_ratio,
        selection=selection,
        elastic=bool(keys.E or keys.EI),
    )


def describe(problem: SimpleProblem) -> list[Message]:
    lines = [describe_length(problem.beam, problem.sections)]
    lines += describe_supports(problem.beam)
    lines += describe_loads(problem.beam)
    material = list(_describe_material(problem))
    if material:
        lines.append(Message("simple-beam.data.material", items=material))
    if problem.profile.section:
        lines += describe_members(problem.profile.section)
    if problem.selection:
        lines.append(problem.selection.describe())
    limits = list(_describe_limits(problem))
    if limits:
        lines.append(Message("simple-beam.data.limits", items=limits))
    return lines


def _describe_material(problem: SimpleProblem) -> Iterator[Message]:
    """Yield the phrases for the rigidity, and for a section that needs no line of its own."""
    if problem.E:
        yield Message("simple-beam.data.E", E=problem.E / KPA_PER_MPA)
    elif problem.elastic:
        yield Message("simple-beam.data.EI", EI=problem.beam.EI)
    profile = problem.profile
    if profile.sizes:
        shape = "rectangle" if len(profile.sizes) == 2 else "circle"
        b = profile.sizes[0] * CM_PER_M
        h = profile.sizes[-1] * CM_PER_M
        yield Message(f"sections.parts.{shape}", b=b, h=h)
    elif not profile.section:
        if profile.I:
            yield Message("simple-beam.data.I", I=profile.I * CM4_PER_M4)
        if profile.W:
            yield Message("simple-beam.data.W", W=profile.W * CM3_PER_M3)


def _describe_limits(problem: SimpleProblem) -> Iterator[Message]:
    if problem.allowable_stress:
        yield Message("simple-beam.data.stress", value=problem.allowable_stress / KPA_PER_MPA)
    ratio_by_kind = {}
    for part, ratio in problem.limits:
        kind = "overhang" if part.name in ("left", "right") else part.name
        ratio_by_kind[kind] = ratio
    for kind in ("span", "overhang", "cantilever"):
        if kind in ratio_by_kind:
            yield Message(f"simple-beam.data.{kind}", ratio=ratio_by_kind[kind])
