"""The check of stiffness: |f| ≤ [f] on the span and on each overhang. That of strength is in `shared/sections`."""

from collections.abc import Mapping
from typing import NamedTuple

from coursework.calculation.branches import greatest
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import Call, Expr, Named
from coursework.calculation.work import Step, Work
from coursework.topics.shared.units import MM_PER_M
from coursework.topics.simple_beam.problem import SimpleProblem


class PartStiffness(NamedTuple):
    allowed: Step
    """The allowable deflection."""
    usage: Step
    """The share of it that is used."""


class Stiffness(NamedTuple):
    parts: dict[str, PartStiffness]
    usage: Step
    """That of the worst part."""


def find_stiffness(work: Work, problem: SimpleProblem, f_max_by_part: Mapping[str, Expr]) -> Stiffness:
    """Check each part's largest deflection, in mm, against its length over the given ratio."""
    parts = {}
    for (name, start, end), ratio in problem.limits:
        length = work.given(f"length_{name}", "L", (end - start) * MM_PER_M, "mm")
        allowed = work.let(f"f_allow_{name}", "[f]", length / ratio, "mm")
        share = Named("|f|", Call("abs", f_max_by_part[name])) / allowed
        parts[name] = PartStiffness(allowed, work.let(f"k_{name}", "k", share, figures=ANSWER_FIGURES))
    worst = greatest([part.usage for part in parts.values()])
    return Stiffness(parts, work.let("k_f", "k_f", worst, figures=ANSWER_FIGURES))
