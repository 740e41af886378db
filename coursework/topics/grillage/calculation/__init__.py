"""A grillage by hand: equal deflections, the two beams through the focus, and Bubnov's reduction."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from coursework.calculation.branches import FIGURES_KEPT
from coursework.calculation.formulas import Expr
from coursework.calculation.work import Ways, Work
from coursework.mechanics.grillage.bubnov import Reduction, reduction_of
from coursework.mechanics.grillage.deflections import equations
from coursework.mechanics.grillage.model import SIDES, Grillage
from coursework.mechanics.grillage.symmetry import parts
from coursework.topics.grillage.calculation.bubnov import Reduced, reduce
from coursework.topics.grillage.calculation.crossings import Crossings, solve_crossings
from coursework.topics.grillage.calculation.flexibility import Beams
from coursework.topics.grillage.calculation.statics import Statics, statics
from coursework.topics.grillage.problem import GrillageProblem
from coursework.topics.protocol import Method
from coursework.topics.shared.calculation import always

# Past these limits the equations are not written out.
MAX_BEAMS = 9  # In a family.
MAX_UNKNOWNS = 9  # In a symmetric or antisymmetric part.
MAX_LOADS = 5  # On a beam.
MAX_CONDITION = 1e5  # The condition number of the whole system.


class EqualDeflections(NamedTuple):
    crossings: Crossings
    statics: Statics


class Worked(NamedTuple):
    beams: Beams
    solved: EqualDeflections | None
    """None where the equations are not written out."""
    reduced: Reduced | None
    """None where Bubnov's reduction does not apply."""


def calculate(
    problem: GrillageProblem, method: Method, work: Work, is_worked: Callable[[Expr], bool] = always
) -> Worked:
    """Work the grillage. For `is_worked`, see `solve_crossings`."""
    work.ways = _ways()
    beams = Beams(work, problem)
    solved = None
    if _is_short(problem.grillage):
        crossings = solve_crossings(beams, problem.asked, is_worked)
        solved = EqualDeflections(crossings, statics(beams, problem, crossings.forces))
    return Worked(beams, solved, find_reduction(beams))


def _ways() -> Ways:
    """Return the honest ways of working.

    With "shared-error" a wrong factor is in all the deflections of one kind, with "table" Bubnov's
    functions are read from a table, and with "other-beam" f comes from the more flexible beam.
    """
    with_few_figures = []
    for figures in FIGURES_KEPT:
        with_few_figures += [f"{figures} {way}" for way in ("", "table other-beam")]
    return Ways(
        usual=("shared-error", "shared-error table other-beam", ""),
        rare=tuple(with_few_figures),
        careful=("shared-error",),
    )


def _is_short(grillage: Grillage) -> bool:
    """Return whether the equations can be followed by hand."""
    for side in SIDES:
        count = len(grillage.spans[side])
        most_loads = max(len(grillage.loads_on(side, beam)) for beam in range(count))
        if count > MAX_BEAMS or most_loads > MAX_LOADS:
            return False
    if any(len(part.groups) > MAX_UNKNOWNS for part in parts(grillage)):
        return False
    system = equations(grillage)
    return bool(np.linalg.cond(system.delta + system.gamma) <= MAX_CONDITION)


def find_reduction(beams: Beams) -> Reduced | None:
    """Work Bubnov's reduction, if it applies to this grillage."""
    reduction = reduction_of(beams.grillage)
    if isinstance(reduction, Reduction):
        return reduce(beams, reduction)
    return None
