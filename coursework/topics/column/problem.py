"""A column as a task: its data, and what the answer sheet asks about."""

from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import inf, pi, sqrt
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.mechanics.columns import buckling_factor
from coursework.mechanics.columns.model import Column
from coursework.mechanics.stability.structure import Restraint, is_spring
from coursework.topics.shared.stability.restraints import SYMBOLS, describe_end, multiple

MAX_ASKED = 6
MAX_DESCRIBED = 8
MPA = 1e3
CM = 100


@dataclass(frozen=True)
class Design:
    """Stresses are in kPa."""

    areas: tuple[float, ...]
    E: float
    R: float
    proportional_limit: float | None
    phi: str | float | buckling_factor.Table
    """The type of a steel section, one value, or a table against slenderness."""
    load: float | None
    """The P to be checked."""
    edition: int = 2011
    """Of SP 16.13330, for a type of steel section."""
    yasinsky: tuple[float, float] | None = None
    """a and b in σcr = a − b·λ."""
    yield_stress: float | None = None
    rigidities: tuple[float, ...] = ()
    """The sections' own EI, where a slip has given the column others."""

    def inertia(self, index: int, EI: float) -> float:
        return (self.rigidities[index] if self.rigidities else EI) / self.E

    @property
    def least_slenderness(self) -> float:
        """For Euler's formula."""
        return pi * sqrt(self.E / (self.proportional_limit or self.R))

    def critical_stress(self, slenderness: float) -> float:
        """By Yasinsky's formula where it is given and Euler's does not apply, and never above Euler's."""
        elastic = self.E * (pi / slenderness) ** 2
        if not self.yasinsky or slenderness >= self.least_slenderness:
            return elastic
        a, b = self.yasinsky
        return min(a - b * slenderness, self.yield_stress or inf, elastic)

    @property
    def curves(self) -> dict[str, buckling_factor.SteelCurve]:
        return buckling_factor.EDITIONS[self.edition]

    def factor(self, slenderness: float) -> float:
        if isinstance(self.phi, str):
            return buckling_factor.of_steel(slenderness * (self.R / self.E) ** 0.5, self.curves[self.phi])
        return buckling_factor.from_table(slenderness, self.phi) if isinstance(self.phi, tuple) else self.phi


class Spring(NamedTuple):
    end: str
    kind: str
    """A field of Restraint."""

    @property
    def point(self) -> str:
        return "A" if self.end == "base" else "B"

    @property
    def symbol(self) -> str:
        return f"{SYMBOLS[self.kind]}_{self.point}"

    @property
    def relative_symbol(self) -> str:
        return f"{'κ' if self.kind == 'lateral' else 'ρ'}_{self.point}"

    @property
    def name(self) -> str:
        """Of its relative stiffness, on the answer sheet."""
        return f"{'kappa' if self.kind == 'lateral' else 'rho'}_{self.point}"

    def of(self, column: Column) -> float:
        return float(getattr(getattr(column, self.end), self.kind))

    def set(self, column: Column, value: float) -> Column:
        return replace(column, **{self.end: getattr(column, self.end)._replace(**{self.kind: value})})


@dataclass(frozen=True)
class ColumnProblem:
    column: Column
    lead: int
    """The segment whose ν is the unknown of the stability equation: the one where it is greatest."""
    design: Design | None = None
    as_set: Column | None = field(default=None, repr=False)  # Stored counts of self-checks go by the repr.
    """Where a slip has changed the supports. The task prints Ritz's polynomials, so a student keeps them."""

    @property
    def relative(self) -> Column:
        """In the units of the leading segment, which make the load ν²."""
        return self.column.relative(*self.column.segments[self.lead])

    @property
    def has_real_load(self) -> bool:
        """Whether `P_cr` allows for the proportional limit."""
        return bool(self.design and self.design.yasinsky)

    @property
    def elastic_load(self) -> tuple[str, str]:
        """Its name and its symbol."""
        return ("P_euler", "P_E") if self.has_real_load else ("P_cr", "P_{cr}")

    @property
    def springs(self) -> list[Spring]:
        every = (Spring(end, kind) for end in ("base", "top") for kind in Restraint._fields)
        return [spring for spring in every if is_spring(spring.of(self.column))]

    @property
    def compressed(self) -> list[int]:
        return [i for i, segment in enumerate(self.column.segments) if segment.compression > 0]

    @property
    def asked(self) -> list[int]:
        """The compressed segments, or those of them with the greatest ν."""
        return sorted(sorted(self.compressed, key=lambda i: -self.column.segments[i].nu(1))[:MAX_ASKED])

    @property
    def forces(self) -> list[float]:
        """The multiple of P at the top of each segment."""
        axial = [segment.compression for segment in self.column.segments]
        return [to_figures(below - above, 10) for below, above in pairwise([*axial, 0.0])]


def indexed(letter: str, index: int) -> str:
    """A segment's symbol. Segments are numbered from 1 at the base."""
    return f"{letter}_{{{index + 1}}}"


def _describe_segment(problem: ColumnProblem, i: int) -> Message:
    segment = problem.column.segments[i]
    force = problem.forces[i]
    design = problem.design
    section = Message("column.data.rigidity", n=i + 1, EI=segment.EI)
    if design:
        inertia = segment.EI / design.E * CM**4
        area = design.areas[i] * CM**2
        section = Message("column.data.section", n=i + 1, I=inertia, A=area)
    load = Message("column.data.force", force=multiple(force)) if force else ""
    return Message("column.data.segment", n=i + 1, length=segment.length, section=section, force=load)


def _describe_design(design: Design) -> list[Message]:
    if isinstance(design.phi, tuple):
        rows = [Message("column.data.row", slenderness=a, phi=b) for a, b in design.phi]
        phi = Message("column.data.table", rows=rows)
    elif isinstance(design.phi, str):
        phi = Message("column.data.curve", phi=design.phi, edition=str(design.edition))
    else:
        phi = Message("column.data.phi", phi=design.phi)
    limit = Message("column.data.limit", value=design.proportional_limit / MPA) if design.proportional_limit else ""
    load = [Message("column.data.load", value=design.load)] if design.load else []
    lines = [Message("column.data.material", E=design.E / MPA, R=design.R / MPA, limit=limit)]
    if design.yasinsky:
        a, b = design.yasinsky
        most = Message("column.data.yield", value=design.yield_stress / MPA) if design.yield_stress else ""
        lines.append(Message("column.data.yasinsky", a=a / MPA, b=b / MPA, most=most))
    return [*lines, phi, *load]


def describe(problem: ColumnProblem) -> list[Message]:
    count = len(problem.column.segments)
    return [
        Message("stability.point.base", name=math("A"), parts=describe_end(problem.column.base, "A")),
        Message("stability.point.top", name=math("B"), parts=describe_end(problem.column.top, "B")),
        *(_describe_segment(problem, i) for i in range(min(count, MAX_DESCRIBED))),
        *([Message("column.data.more", count=count - MAX_DESCRIBED)] if count > MAX_DESCRIBED else []),
        *(_describe_design(problem.design) if problem.design else []),
    ]
