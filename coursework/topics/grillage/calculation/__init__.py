"""A grillage by hand: equal deflections at the crossings, the two beams through the focus, and Bubnov's reduction."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from coursework.calculation.branches import FIGURES_KEPT
from coursework.calculation.formulas import Expr, given, total
from coursework.calculation.work import PrintedWork, Step, Ways, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.grillage.bubnov import Reduction, reduction_of
from coursework.mechanics.grillage.deflections import equations
from coursework.mechanics.grillage.model import SIDES, Grillage, GrillageForces
from coursework.mechanics.grillage.symmetry import parts
from coursework.topics.grillage.calculation.bubnov import Reduced, reduce
from coursework.topics.grillage.calculation.crossings import Crossings, solve_crossings
from coursework.topics.grillage.calculation.flexibility import Beams
from coursework.topics.grillage.calculation.statics import Statics, statics
from coursework.topics.grillage.problem import GrillageProblem
from coursework.topics.protocol import Method
from coursework.topics.shared.calculation import always

MAX_BEAMS = 9
MAX_UNKNOWNS = 9
MAX_LOADS = 5
MAX_CONDITION = 1e5
"""Past these the equations are not written out."""


class Worked(NamedTuple):
    beams: Beams
    solved: tuple[Crossings, Statics] | None
    reduced: Reduced | None


def _is_short(grillage: Grillage) -> bool:
    beams = [(side, index) for side in SIDES for index in range(len(grillage.spans[side]))]
    return (
        all(index < MAX_BEAMS and len(grillage.loads_on(side, index)) <= MAX_LOADS for side, index in beams)
        and all(len(part.groups) <= MAX_UNKNOWNS for part in parts(grillage))
        and bool(np.linalg.cond(np.add(*equations(grillage)[:2])) <= MAX_CONDITION)
    )


def calculate(
    problem: GrillageProblem, method: Method, work: Work, is_worked: Callable[[Expr], bool] = always
) -> Worked:
    """Work the grillage. For `is_worked`, see `solve_crossings`."""
    rounding = tuple(f"{figures} {way}" for figures in FIGURES_KEPT for way in ("", "table other-beam"))
    work.ways = Ways(("shared-error", "shared-error table other-beam", ""), rounding, careful=("shared-error",))
    beams = Beams(work, problem)
    solved = None
    if _is_short(problem.grillage):
        crossings = solve_crossings(beams, problem.asked, is_worked)
        solved = crossings, statics(beams, problem, crossings.forces)
    return Worked(beams, solved, find_reduction(beams))


def find_reduction(beams: Beams) -> Reduced | None:
    """Work Bubnov's reduction, if it applies to this grillage."""
    reduction = reduction_of(beams.grillage)
    return reduce(beams, reduction) if isinstance(reduction, Reduction) else None


def balance(grillage: Grillage, solved: GrillageForces) -> tuple[list[Step], float, float]:
    """The sums of the loads and of the reactions, as lines; their difference; and its scale."""
    loads = [sum(span.load for span in grillage.spans[side]) for side in SIDES]
    reactions = [sum(sum(beam.reactions) for beam in solved.beams[side]) for side in SIDES]
    decimals = 4 - magnitude(max(map(abs, [*loads, *reactions])))
    lines = []
    for symbol, values in (("ΣF", loads), ("ΣR", reactions)):
        terms = [given("", v, decimals + 2 + magnitude(v)) for v in values if abs(v) > 10.0 ** -(decimals + 1)]
        lines.append(PrintedWork().let("", symbol, total(terms), "kN", decimals=decimals - 1))
    each = [abs(force) for side in SIDES for beam in solved.beams[side] for force in beam.reactions]
    return lines, sum(loads) - sum(reactions), max(*map(abs, loads), *each)
