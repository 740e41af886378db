"""Crossing beams, by equating deflections and by the stiffness method, with Bubnov's reduction beside them."""

from dataclasses import replace

from coursework.topics.grillage.problem import GrillageProblem, describe, read
from coursework.topics.protocol import Sign, Solver, Topic


def _load() -> Solver[GrillageProblem]:
    from coursework.topics.grillage import calculation, figures, report, slips, solution
    from coursework.topics.shared.solver import solver_of

    signs = dict.fromkeys("fwv", Sign("down", "deflection")) | {"R": Sign("up")}
    signs |= dict.fromkeys(("M main", "M cross"), Sign(convention="moment"))
    solver = solver_of(solution, calculation.calculate, slips.slips, report)
    return replace(solver, signs=signs, draw_marks=figures.draw_marks)


TOPIC = Topic("grillage", ("equal-deflections", "stiffness"), read, describe, _load)
