"""The problem file of a statically determinate beam."""

import math
import re
from collections.abc import Mapping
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
from coursework.topics.shared.beams.names import describe_loads, describe_supports
from coursework.topics.shared.problem import item_place
from coursework.topics.shared.sections.keys import CircleKeys
from coursework.topics.shared.sections.members import MemberKeys, RectangleKeys, describe_members
from coursework.topics.simple_beam.problem.selection import Selection, read_selection

MAX_ITEMS = 200
MOST_OVERSTRESS = 0.5
LEAST_SPAN = 1e-6
"""As a share of the length."""


@dataclass(frozen=True)
class Profile:
    """The cross-section, in metres. `sizes` are b and h, or d, or none where I and W are given."""

    I: float | None = None
    W: float | None = None
    sizes: tuple[float, ...] = ()
    section: CrossSection | None = None
    """Where it is made of profiles or other parts."""

    @property
    def named_sizes(self) -> list[tuple[str, float]]:
        return list(zip("bh" if len(self.sizes) == 2 else "d", self.sizes, strict=False))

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
        pairs = ((p, self.span_ratio if p.name == "span" else self.overhang_ratio) for p in statics.parts(self.beam))
        return [(part, ratio) for part, ratio in pairs if ratio]


def is_fair(problem: SimpleProblem) -> bool:
    return not has_idle_load(problem.beam)


def _ratio(value: object) -> float:
    """300 from "1/300", "l/300" or 0.00333…"""
    found = re.fullmatch(r"\s*[1lLa]\s*/(.+)", value) if isinstance(value, str) else None
    try:
        ratio = to_number(found[1].strip(), "1", "positive") if found else 1 / to_number(value, "1", "positive")
    except InputError:
        ratio = 0.0
    if ratio <= 1:
        raise InputError("simple-beam.error.share")
    return float(f"{ratio:.12g}")


def _overstress(value: object) -> float:
    per_cent = isinstance(value, str) and value.rstrip().endswith("%")
    share = to_number(str(value).rstrip(" %"), "") / 100 if per_cent else to_number(value, "")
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
        if keys.overstress or keys.ratio:
            raise InputError("simple-beam.error.no_select").at("ratio" if keys.ratio else "overstress")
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
        raise InputError("simple-beam.error.two_profiles").at("rectangle" if keys.rectangle else "circle")
    if keys.rectangle:
        return Profile.rectangle(keys.rectangle.b, keys.rectangle.h)
    if keys.circle:
        return Profile.circle(keys.circle.d)
    if keys.allowable_stress and not (keys.W or keys.select):
        raise InputError("simple-beam.error.no_modulus").at("allowable_stress")
    return Profile(keys.I, keys.W)


def _beam(keys: _Keys, profile: Profile) -> Beam:
    if keys.foundation:
        raise InputError("simple-beam.error.foundation").at("foundation")
    limited = keys.allowable_deflection or keys.allowable_overhang_deflection
    twice = keys.EI and (keys.E or profile.I)
    half = not (profile.I or keys.select) if keys.E else not keys.EI and (keys.I or limited)
    if twice or half:
        raise InputError("simple-beam.error.rigidity")
    for number, support in enumerate(keys.supports, 1):
        if support.settlement:
            raise InputError("simple-beam.error.settlement").at(item_place("supports", number), "settlement")
        if support.rotational and 0 < support.x < keys.length:
            raise InputError("simple-beam.error.rotational").at(item_place("supports", number))
    supports = [support.support() for support in keys.supports]
    loads = [load.load(keys.length) for load in keys.loads]
    EI = fields.rigidity(None, keys.E, profile.I) if keys.E and profile.I else keys.EI or 1.0
    beam = supported_beam(keys.length, EI, (keys.left, keys.right), supports, loads)
    if count := statics.redundants(beam):
        raise InputError("simple-beam.error.indeterminate", count=count).at("supports")
    if any(name == "span" and end - start < LEAST_SPAN * beam.length for name, start, end in statics.parts(beam)):
        raise InputError("simple-beam.error.close", share=LEAST_SPAN).at("supports")
    return beam


def read(data: Mapping[str, Any]) -> SimpleProblem:
    keys = validate(_Keys, data)
    selection, profile = _selection(keys), _profile(keys)
    beam = _beam(keys, profile)
    with located("sections"):
        for x in keys.sections:
            beam.check_place(x)
    listed = tuple(keys.sections or beam.places)
    always = (0.0, beam.length, *(joint.x for joint in statics.supports(beam)))
    sections = tuple(sorted({beam.joint_at(x).x for x in (*always, *listed)}))
    # With no limit of its own, an overhang counts as half of a span twice as long.
    span = keys.allowable_deflection
    overhang = keys.allowable_overhang_deflection or (span / 2 if span else None)
    limits, elastic = (keys.allowable_stress, span, overhang), bool(keys.E or keys.EI)
    return SimpleProblem(beam, sections, listed, profile, keys.E, *limits, selection, elastic)


def describe(problem: SimpleProblem) -> list[Message]:
    beam, (I, W, sizes) = problem.beam, (problem.profile.I, problem.profile.W, problem.profile.sizes)
    material, section = [], problem.profile.section
    if problem.E:
        material.append(Message("simple-beam.data.E", E=problem.E / 1e3))
    elif problem.elastic:
        material.append(Message("simple-beam.data.EI", EI=beam.EI))
    if sizes:
        shape = "rectangle" if len(sizes) == 2 else "circle"
        material.append(Message(f"sections.parts.{shape}", b=sizes[0] * 100, h=sizes[-1] * 100))
    elif not section:
        material += [Message("simple-beam.data.I", I=I * 1e8)] if I else []
        material += [Message("simple-beam.data.W", W=W * 1e6)] if W else []
    stress = problem.allowable_stress
    limits = [Message("simple-beam.data.stress", value=stress / 1e3)] if stress else []
    ratios = {part.name if part.name in ("span", "cantilever") else "overhang": n for part, n in problem.limits}
    limits += [Message(f"simple-beam.data.{name}", ratio=ratios[name]) for name in sorted(ratios, reverse=True)]
    return [
        Message("beams.length", length=float(beam.length), sections=list(problem.sections[:30])),
        *describe_supports(beam),
        *describe_loads(beam),
        *([Message("simple-beam.data.material", items=material)] if material else []),
        *(describe_members(section) if section else []),
        *([problem.selection.describe()] if problem.selection else []),
        *([Message("simple-beam.data.limits", items=limits)] if limits else []),
    ]
