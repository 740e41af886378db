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
"""The most rows in a table of φ."""
SPREADS = {"length": 1e4, "EI": 1e9, "force": 1e9}
"""How many times one segment's value may exceed another's."""
SOFTEST = 1e-12
"""A spring's least stiffness, relative to that of the stiffest segment over the whole height."""
_LEAST_STRAIN = 1e-5
_GREATEST_STRAIN = 0.1
"""A stress over E that lies outside these two was most likely typed in the wrong unit."""
_DUST = 1e-13
"""A sum of forces that is no greater a share of the largest is zero."""


def _share(value: Any) -> float:
    """Return one value of φ, which is positive and at most 1."""
    phi = to_number(value, "", "positive")
    if phi > 1:
        raise InputError("errors.key.bound.le", limit=1)
    return phi


def _is_pair(value: object) -> bool:
    return isinstance(value, list | tuple) and len(value) == 2


def _phi(value: Any) -> float | Table:
    """Return one value of φ, or a table in which the slenderness rises and φ does not."""
    if not isinstance(value, list | tuple):
        return _share(value)
    if not 2 <= len(value) <= MAX_ROWS or not all(map(_is_pair, value)):
        raise InputError("column.error.table", limit=MAX_ROWS)
    table = tuple((to_number(slenderness, "", "not_negative"), _share(phi)) for slenderness, phi in value)
    for (slenderness, phi), (next_slenderness, next_phi) in pairwise(table):
        if next_slenderness <= slenderness or next_phi > phi:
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
        """Return the keys with the I and A of a rolled or built-up section, if they name one."""
        section = self.built()
        if not section:
            return self
        if self.EI or self.inertia or self.A:
            raise InputError("profiles.error.one_section")
        geometry = properties(section)
        # A column buckles about its section's weaker principal axis.
        return self.model_copy(update={"inertia": min(geometry.Iu, geometry.Iv), "A": geometry.A})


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


def read(data: Mapping[str, Any]) -> ColumnProblem:
    keys = validate(ColumnKeys, data)
    with_sections = read_each("segments", keys.segments, SegmentKeys.with_section)
    keys = keys.model_copy(update={"segments": with_sections})
    segments = tuple(_segment(keys, index) for index in range(len(keys.segments)))
    column = Column(segments, keys.base.restraint, keys.top.restraint)
    if column.is_mechanism:
        raise Mechanism("column.error.mechanism").at("base", "top")
    if all(segment.compression <= 0 for segment in segments):
        raise InputError("column.error.no_compression").at("segments")
    _check_spreads(segments)
    problem = ColumnProblem(column, _lead(segments), _design(keys))
    _check_springs(problem)
    return problem


def _segment(keys: ColumnKeys, index: int) -> Segment:
    """Return a segment, which carries the force at its own top and all those above."""
    segment = keys.segments[index]
    if segment.EI and not segment.inertia:
        EI = segment.EI
    elif segment.inertia and keys.E and not segment.EI:
        EI = segment.inertia * keys.E
    else:
        raise InputError("column.error.rigidity").at(item_place("segments", index + 1))
    forces = [above.force for above in keys.segments[index:]]
    compression = math.fsum(forces)
    # Forces such as 0.1, 0.2 and −0.3 leave the segment unloaded.
    if abs(compression) <= _DUST * max(map(abs, forces)):
        compression = 0.0
    return Segment(segment.length, EI, compression)


def _lead(segments: Sequence[Segment]) -> int:
    """Return the segment with the greatest ν: of those that agree to nine figures, the lowest."""
    parameters = [float(f"{segment.nu(1):.9g}") for segment in segments]
    return parameters.index(max(parameters))


def _check_spreads(segments: Sequence[Segment]) -> None:
    values_by_key = {
        "length": [segment.length for segment in segments],
        "EI": [segment.EI for segment in segments],
        "force": [segment.compression for segment in segments],
    }
    for key, limit in SPREADS.items():
        sizes = [abs(value) for value in values_by_key[key] if value]
        if max(sizes) > limit * min(sizes):
            raise InputError("column.error.spread", key=key, limit=limit).at("segments")


def _check_springs(problem: ColumnProblem) -> None:
    column = problem.column
    stiffest = max(segment.EI for segment in column.segments)
    scaled = column.relative(column.height, stiffest, 1)
    for spring in problem.springs:
        if spring.stiffness_in(scaled) < SOFTEST:
            raise InputError("column.error.soft").at(spring.end, spring.kind)


def _design(keys: ColumnKeys) -> Design | None:
    design_keys = keys.design
    if design_keys is None:
        return None
    if keys.E is None:
        raise InputError("column.error.needed").at("E")
    areas = _areas(keys.segments)
    phi = _factor(design_keys)
    yasinsky = _yasinsky(design_keys)
    _check_stresses(design_keys, keys.E)
    design = Design(
        areas=areas,
        E=keys.E,
        R=design_keys.R,
        proportional_limit=design_keys.proportional_limit,
        phi=phi,
        load=design_keys.P,
        edition=design_keys.edition or Design.edition,
        yasinsky=yasinsky,
        yield_stress=design_keys.yield_stress,
    )
    if yasinsky:
        a, b = yasinsky
        # σcr = a − b·λ must stay positive for as long as it applies.
        if a <= b * design.least_slenderness:
            raise InputError("column.error.yasinsky").at("design", "yasinsky")
    return design


def _areas(segments: Sequence[SegmentKeys]) -> tuple[float, ...]:
    areas = []
    for number, segment in enumerate(segments, 1):
        if segment.A is None:
            raise InputError("column.error.needed").at(item_place("segments", number), "A")
        areas.append(segment.A)
    return tuple(areas)


def _factor(keys: DesignKeys) -> str | float | Table:
    """Return `curve` or `phi`, of which a file must give exactly one."""
    phi = keys.curve or keys.phi
    if phi is None or (keys.curve and keys.phi):
        raise InputError("column.error.phi").at("design")
    if keys.edition and not keys.curve:
        raise InputError("column.error.edition").at("design", "edition")
    return phi


def _yasinsky(keys: DesignKeys) -> tuple[float, float] | None:
    """Return a and b of Yasinsky's formula. A yield stress has no use without them."""
    if keys.yasinsky:
        a, b = keys.yasinsky
        return a, b
    if keys.yield_stress:
        raise InputError("column.error.yield").at("design", "yield_stress")
    return None


def _check_stresses(keys: DesignKeys, E: float) -> None:
    """Refuse a stress that is out of all proportion to E."""
    stresses = {"R": keys.R, "proportional_limit": keys.proportional_limit, "yield_stress": keys.yield_stress}
    if keys.yasinsky:
        a, _ = keys.yasinsky
        stresses["yasinsky"] = a
    for key, stress in stresses.items():
        if stress and not _LEAST_STRAIN <= stress / E <= _GREATEST_STRAIN:
            raise InputError("column.error.stress").at("design", key)
