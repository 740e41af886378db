"""The typical mistakes in a column."""

import math
from collections.abc import Iterator
from dataclasses import replace

from coursework.common import notation
from coursework.common.errors import Message
from coursework.mechanics.columns.buckling_factor import CURVES
from coursework.mechanics.columns.model import Column
from coursework.mechanics.stability.structure import RIGID
from coursework.topics.column.problem import ColumnProblem
from coursework.topics.column.solution import estimate
from coursework.topics.protocol import Method, Slip
from coursework.topics.shared.stability.restraints import ENDS


def _other_columns(problem: ColumnProblem) -> Iterator[tuple[str, Message, Column]]:
    column = problem.column
    segments = problem.column.segments
    for spring in problem.springs:
        for cause, value in (("spring-omitted", 0.0), ("spring-rigid", RIGID)):
            message = Message(f"stability.slip.{cause}", name=notation.math(spring.symbol))
            yield cause, message, spring.set(column, value)
    for end in ("base", "top"):
        for kind, restraint in ENDS.items():
            message = Message(f"column.slip.{end}", kind=Message(f"stability.ends.{kind}"))
            other = replace(column, base=restraint) if end == "base" else replace(column, top=restraint)
            yield "wrong-supports", message, other
    for cause, key, forces in (
        ("wrong-axial-force", "stability.slip.not_summed", problem.forces),
        ("load-omitted", "column.slip.top_alone", [segments[-1].compression] * len(segments)),
    ):
        changed = tuple(segment._replace(compression=force) for segment, force in zip(segments, forces, strict=True))
        yield cause, Message(key), replace(column, segments=changed)


def _with_one_rigidity(problem: ColumnProblem) -> Iterator[Slip]:
    """The leading segment's or an end one's; in the slenderness too, or in the equation alone."""
    segments = problem.column.segments
    design = problem.design
    own = tuple(segment.EI for segment in segments)
    for EI in dict.fromkeys((own[problem.lead], own[0], own[-1])) if len(set(own)) > 1 else ():
        column = replace(problem.column, segments=tuple(segment._replace(EI=EI) for segment in segments))
        for checked in (design, replace(design, rigidities=own)) if design else (None,):
            yield Slip(
                "wrong-stiffness", Message("column.slip.uniform"), replace(problem, column=column, design=checked)
            )


def _with_other_curve(problem: ColumnProblem) -> Iterator[Slip]:
    design = problem.design
    if design and design.phi in CURVES:
        for curve in (curve for curve in CURVES if curve != design.phi):
            other = replace(problem, design=replace(design, phi=curve))
            yield Slip("wrong-phi", Message("column.slip.curve", curve=curve), other)


def slips(problem: ColumnProblem, printed: ColumnProblem) -> Iterator[Slip]:
    yield Slip("higher-root", Message("stability.slip.higher-root"), mistake="higher-root")
    for cause, message, column in _other_columns(problem):
        if column != problem.column and not column.is_mechanism and column.segments[problem.lead].compression > 0:
            yield Slip(cause, message, replace(problem, column=column, as_set=problem.as_set or problem.column))
    yield from _with_one_rigidity(problem)
    yield from _with_other_curve(problem)
    for cause, key, mistake, possible in (
        ("not-squared", "stability.slip.not-squared", "not-squared", True),
        (
            "wrong-axial-force",
            "column.slip.axial",
            "axial-for-load",
            problem.column.segments[problem.lead].compression != 1,
        ),
        ("wrong-effective-length", "column.slip.height", "whole-height", len(problem.column.segments) > 1),
        ("wrong-slenderness", "column.slip.no_mu", "no-mu", problem.design),
    ):
        if possible:
            yield Slip(cause, Message(key), mistake=mistake)
    # The same slips in one answer alone, and the wrong curve.
    values = estimate(problem, Method())
    lead = problem.column.segments[problem.lead]
    yield Slip("not-squared", Message("stability.slip.not-squared"), value=("P_cr", values["P_cr"] / values["nu"]))
    if lead.compression != 1:
        axial = values["P_cr"] * lead.compression
        yield Slip("wrong-axial-force", Message("column.slip.axial"), value=("P_cr", axial))
    for i in problem.asked if len(problem.column.segments) > 1 else ():
        whole = values[f"l0_{i + 1}"] / problem.column.height
        yield Slip("wrong-effective-length", Message("column.slip.height"), value=(f"mu{i + 1}", whole))
    for i in problem.asked if problem.design else ():
        design = problem.design
        slenderness = values[f"lambda{i + 1}"]
        assert design
        unreduced = slenderness / values[f"mu{i + 1}"]
        yield Slip("wrong-slenderness", Message("column.slip.no_mu"), value=(f"lambda{i + 1}", unreduced))
        for curve in CURVES if design.phi in CURVES else ():
            phi = replace(design, phi=curve).factor(slenderness)
            if not math.isclose(phi, values[f"phi{i + 1}"]):
                yield Slip("wrong-phi", Message("column.slip.curve", curve=curve), value=(f"phi{i + 1}", phi))
