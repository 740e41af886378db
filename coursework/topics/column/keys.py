"""The keys of a column's problem file."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PlainValidator

from coursework.common.errors import InputError, Mechanism
from coursework.mechanics.columns.buckling_factor import EDITIONS, Table
from coursework.mechanics.columns.model import Column, Segment
from coursework.mechanics.sections.properties import properties
from coursework.tables.schema import Schema, measured, to_number, validate
from coursework.topics.column.problem import ColumnProblem, Design
from coursework.topics.shared.problem import item_place, read_each
from coursework.topics.shared.sections.members import MemberKeys
from coursework.topics.shared.stability.restraints import Base, Top

MAX_SEGMENTS = 50
MAX_ROWS = 40
SPREADS = {"length": 1e4, "EI": 1e9, "force": 1e9}
"""How many times one segment's value may exceed another's."""
SOFTEST = 1e-12
"""A spring's least stiffness, relative to that of the stiffest segment over the whole height."""


def _share(value: Any) -> float:
    if (phi := to_number(value, "", "positive")) > 1:
        raise InputError("errors.key.bound.le", limit=1)
    return phi


def _phi(value: Any) -> float | Table:
    if not isinstance(value, list | tuple):
        return _share(value)
    if not 2 <= len(value) <= MAX_ROWS or not all(isinstance(row, list | tuple) and len(row) == 2 for row in value):
        raise InputError("column.error.table", limit=MAX_ROWS)
    table = tuple((to_number(slenderness, "", "not_negative"), _share(phi)) for slenderness, phi in value)
    if any(b[0] <= a[0] or b[1] > a[1] for a, b in pairwise(table)):
        raise InputError("column.error.order")
    return table


def _edition(value: Any) -> int:
    years = [str(year) for year in EDITIONS]
    if str(value) not in years:
        raise InputError("errors.choice", value=str(value), choices=years)
    return int(value)


Stress = Annotated[float, measured("kN/m^2", "positive")]


class SegmentKeys(MemberKeys):
    length: Annotated[float, measured("m", "positive")]
    EI: Annotated[float, measured("kN*m^2", "positive")] | None = None
    inertia: Annotated[float, measured("m^4", "positive")] | None = Field(None, alias="I")
    A: Annotated[float, measured("m^2", "positive")] | None = None
    force: Annotated[float, measured("")] = 0.0

    def with_section(self) -> "SegmentKeys":
        """A column buckles about its section's weaker principal axis."""
        if not (section := self.built()):
            return self
        if self.EI or self.inertia or self.A:
            raise InputError("profiles.error.one_section")
        found = properties(section)
        return self.model_copy(update={"inertia": min(found.Iu, found.Iv), "A": found.A})


class DesignKeys(Schema):
    R: Stress
    proportional_limit: Stress | None = None
    yasinsky: Annotated[list[Stress], Field(min_length=2, max_length=2)] | None = None
    yield_stress: Stress | None = None
    curve: Literal["a", "b", "c"] | None = None
    edition: Annotated[int, BeforeValidator(_edition)] | None = None
    phi: Annotated[float | Table | None, PlainValidator(_phi)] = None
    P: Annotated[float, measured("kN", "positive")] | None = None


class ColumnKeys(Schema):
    base: Base
    top: Top
    segments: Annotated[list[SegmentKeys], Field(min_length=1, max_length=MAX_SEGMENTS)]
    E: Stress | None = None
    design: DesignKeys | None = None


def _segment(keys: ColumnKeys, index: int) -> Segment:
    own = keys.segments[index]
    if (own.EI is None) == (own.inertia is None) or (own.inertia and not keys.E):
        raise InputError("column.error.rigidity").at(item_place("segments", index + 1))
    forces = [segment.force for segment in keys.segments[index:]]
    # Forces such as 0.1, 0.2 and −0.3 leave the segment unloaded.
    axial = math.fsum(forces) if abs(math.fsum(forces)) > 1e-13 * max(map(abs, forces)) else 0.0
    return Segment(own.length, own.EI or (own.inertia or 0) * (keys.E or 0), axial)


def _design(keys: ColumnKeys) -> Design | None:
    if (design := keys.design) is None:
        return None
    if keys.E is None:
        raise InputError("column.error.needed").at("E")
    for index, segment in enumerate(keys.segments):
        if segment.A is None:
            raise InputError("column.error.needed").at(item_place("segments", index + 1), "A")
    if (phi := design.curve or design.phi) is None or (design.curve and design.phi):
        raise InputError("column.error.phi").at("design")
    if design.edition and not design.curve:
        raise InputError("column.error.edition").at("design", "edition")
    if design.yield_stress and not design.yasinsky:
        raise InputError("column.error.yield").at("design", "yield_stress")
    stresses = {"R": design.R, "proportional_limit": design.proportional_limit, "yield_stress": design.yield_stress}
    yasinsky = (design.yasinsky[0], design.yasinsky[1]) if design.yasinsky else None
    for key, stress in (*stresses.items(), ("yasinsky", yasinsky[0] if yasinsky else None)):
        if stress and not 1e-5 <= stress / keys.E <= 0.1:
            raise InputError("column.error.stress").at("design", key)
    areas = tuple(segment.A or 0 for segment in keys.segments)
    edition = design.edition or Design.edition
    strength = keys.E, design.R, design.proportional_limit
    found = Design(areas, *strength, phi, design.P, edition, yasinsky, design.yield_stress)
    if yasinsky and yasinsky[0] <= yasinsky[1] * found.least_slenderness:
        raise InputError("column.error.yasinsky").at("design", "yasinsky")
    return found


def _check_spreads(segments: Sequence[Segment]) -> None:
    for (key, limit), values in zip(SPREADS.items(), zip(*segments, strict=True), strict=True):
        sizes = [abs(value) for value in values if value]
        if max(sizes) > limit * min(sizes):
            raise InputError("column.error.spread", key=key, limit=limit).at("segments")


def read(data: Mapping[str, Any]) -> ColumnProblem:
    keys = validate(ColumnKeys, data)
    keys = keys.model_copy(update={"segments": read_each("segments", keys.segments, SegmentKeys.with_section)})
    segments = tuple(_segment(keys, index) for index in range(len(keys.segments)))
    column = Column(segments, keys.base.restraint, keys.top.restraint)
    if column.is_mechanism:
        raise Mechanism("column.error.mechanism").at("base", "top")
    if all(segment.compression <= 0 for segment in segments):
        raise InputError("column.error.no_compression").at("segments")
    _check_spreads(segments)
    lead = max(range(len(segments)), key=lambda i: float(f"{segments[i].nu(1):.9g}"))
    problem = ColumnProblem(column, lead, _design(keys))
    scaled = column.relative(column.height, max(segment.EI for segment in segments), 1)
    for spring in problem.springs:
        if spring.of(scaled) < SOFTEST:
            raise InputError("column.error.soft").at(spring.end, spring.kind)
    return problem
