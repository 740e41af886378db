"""The hand method in plain numbers."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from coursework.mechanics.columns import initial_parameters, ritz
from coursework.mechanics.columns.model import Column
from coursework.topics.column.problem import ColumnProblem
from coursework.topics.working import Working

Solver = Callable[[Column, int], float]
critical_load = lru_cache(maxsize=256)(initial_parameters.critical_load)
ritz_estimate = lru_cache(maxsize=256)(ritz.estimate)


def _plausible(taken: float, true: float) -> float:
    if not 1e-6 < taken / true < 1e6:
        raise ValueError("no equation follows from this value")
    return taken


def _root(problem: ColumnProblem, working: Working, solver: Solver) -> tuple[float, Column]:
    """ν, and the relative column that the student's ratios and stiffnesses describe."""
    column = problem.relative
    segments = list(column.segments)
    for spring in problem.springs:
        column = spring.set(column, _plausible(working.step(spring.name, spring.of(column)), spring.of(column)))
    for i in problem.asked:
        if i != problem.lead:
            true = segments[i].nu(1)
            ratio = _plausible(working.step(f"k{i + 1}", true), true) / true
            segments[i] = segments[i]._replace(compression=segments[i].compression * ratio**2)
    column = replace(column, segments=tuple(segments))
    return working.step("nu", math.sqrt(solver(column, problem.order))), column


def redo(problem: ColumnProblem, working: Working, solver: Solver = critical_load) -> None:
    """In the way `from-load`, effective lengths come from P_cr and not from ν, and slenderness from μ."""
    segments, design, from_load = problem.column.segments, problem.design, working.way == "from-load"
    if math.isfinite(bound := ritz_estimate(problem.column).load):
        working.step("P_ritz", bound)
    nu, relative = _root(problem, working, solver)
    load = working.step("P_cr", (nu / segments[problem.lead].nu(1)) ** 2)
    allowed = []
    for i, segment in enumerate(segments):
        step = working.step if i in problem.asked else Working().step
        phi = 1.0
        if segment.compression > 0:
            mu = math.pi / (segment.nu(load) if from_load else nu * relative.segments[i].nu(1))
            by_mu, length = step(f"mu{i + 1}", mu) * segment.length, step(f"l0_{i + 1}", mu * segment.length)
            if design:
                radius = math.sqrt(segment.EI / design.E / design.areas[i])
                phi = design.factor(step(f"lambda{i + 1}", (by_mu if from_load else length) / radius))
                phi = phi if isinstance(design.phi, float) else step(f"phi{i + 1}", phi)
        if design and segment.compression:
            allowed.append(phi * design.areas[i] * design.R / abs(segment.compression))
    if allowed:
        working.step("P_allow", min(allowed))
