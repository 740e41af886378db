"""What the report chooses about the calculation: the rows of its tables, and the digits of its steps."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from coursework.calculation.digits import CALCULATOR_DIGITS, with_fewest_digits
from coursework.calculation.formulas import ONE, Expr, Named, Sum, lift
from coursework.calculation.work import LEAST_FIGURES, PrintedWork, Target
from coursework.common.numerals import magnitude, to_decimals
from coursework.documents.document import Scale
from coursework.mechanics.beams.finite_differences import GridSolution
from coursework.mechanics.beams.five_point import five_point
from coursework.mechanics.beams.hand_method import F0, MOMENT, SHEAR
from coursework.mechanics.beams.initial_parameters import ExactSolution, solve
from coursework.mechanics.beams.model import Beam
from coursework.mechanics.beams.solution import Solution
from coursework.topics.foundation_beam.calculation.characteristics import Characteristics, find_characteristics
from coursework.topics.foundation_beam.calculation.contact import edge_decimals, resting, true_edges
from coursework.topics.foundation_beam.calculation.five_point import FivePoints
from coursework.topics.foundation_beam.calculation.parameters import Parameters, Part, by_initial_parameters
from coursework.topics.foundation_beam.calculation.term_tables import layout_for
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.foundation_beam.solution import exact_solution
from coursework.topics.shared.beams.diagrams import scales, table_places
from coursework.topics.shared.beams.names import PER_BASE

_UNWORKED_FIGURES = 6
"""Of α, where nothing is worked from it."""
_LEAST_GRID_FIGURES = 7
"""Differences of f lose digits, so it needs many."""
_CANCELLED = 1e-13
"""A sum under this share of its largest term is what binary arithmetic has left of a zero."""


class PrintedBeam(NamedTuple):
    figures: int
    exact: ExactSolution
    """The solution of the beam on its contact zones as they are printed."""
    characteristics: Characteristics
    parameters: Parameters | None
    """None where the beam is too much to work by hand."""
    guard: int = 0
    """How many decimals the tables' terms have beyond those of their sums."""


def printed_beam(problem: BeamProblem) -> PrintedBeam:
    """Work the method of initial parameters with the fewest digits that give the diagrams' own values."""
    beam = _on_printed_zones(problem)
    exact = solve(beam)
    # The terms grow like e^ξ and cancel, which costs a digit for each three of αl.
    least = LEAST_FIGURES + int(beam.alpha_l / 3)
    worked = with_fewest_digits(partial(_work_beam, problem, exact, least), (), least)
    if worked and worked.parameters:
        return worked
    characteristics = find_characteristics(PrintedWork(figures=_UNWORKED_FIGURES), problem)
    return PrintedBeam(_UNWORKED_FIGURES, exact, characteristics, None)


def _on_printed_zones(problem: BeamProblem) -> Beam:
    """The pressure vanishes at a zone's end, so rounding that end changes none of the printed figures."""
    decimals = edge_decimals(exact_solution(problem).beam)
    return resting(problem, {name: to_decimals(x, decimals) for name, x in true_edges(problem).items()})


def _work_beam(problem: BeamProblem, exact: ExactSolution, least: int, work: PrintedWork) -> PrintedBeam:
    places = table_places(exact.beam, problem.sections)
    layout = layout_for(exact.beam, problem.sections)._replace(places=places, in_every_table=places)
    characteristics = find_characteristics(work, problem)
    parameters = by_initial_parameters(work, exact.beam, characteristics, layout, _does_not_cancel)
    guard = 2 if work.figures == least else 3
    if parameters:
        _round_initial_parameters(work, parameters, exact)
        for part in parameters.parts:
            _round_tables(work, part, exact, guard)
            _aim_at_diagrams(work, part, exact, problem.sections)
    return PrintedBeam(work.figures, exact, characteristics, parameters, guard)


def _does_not_cancel(expr: Expr) -> bool:
    terms = expr.terms if isinstance(expr, Sum) else [expr]
    return abs(expr.value()) > _CANCELLED * max(abs(term.value()) for term in terms)


def _decimals_in_base_units(scale: Scale) -> int:
    """Return the decimals, in kN and m, with which a diagram of this scale is labelled."""
    return scale.decimals - scale.power + round(math.log10(scale.per_base))


def _round_initial_parameters(work: PrintedWork, parameters: Parameters, exact: Solution) -> None:
    """Give those of the later parts one digit more than the calculation's, if a calculator can get so many."""
    root_by_symbol = {root.symbol: root for root in parameters.system.roots}
    for part in parameters.parts:
        for quantity, form, step in part.initial:
            decimals = work.figures - magnitude(exact.peaks[quantity])
            largest = max(abs(factor.value() * root_by_symbol.get(name, ONE).value()) for name, factor in form.items())
            if largest:
                decimals = min(decimals, CALCULATOR_DIGITS - 1 - magnitude(largest))
            work.round_to(step, decimals)


def _round_tables(work: PrintedWork, part: Part, exact: Solution, guard: int) -> None:
    for table, scale in zip(part.tables, scales(exact), strict=True):
        for row in table.rows:
            for step in filter(None, [*row.terms, row.total]):
                work.round_to(step, _decimals_in_base_units(scale) + guard)


def _aim_at_diagrams(work: PrintedWork, part: Part, exact: Solution, sections: Sequence[float]) -> None:
    """At a section the table and the diagram show the same number, so even the last digit should agree."""
    for quantity, (table, scale) in enumerate(zip(part.tables, scales(exact), strict=True)):
        peak = exact.peaks[quantity] * PER_BASE[quantity]
        for row in table.rows:
            if row.x in sections or row.x == part.terms.part.end:
                value = exact.at(row.x).side(row.side == "R")[quantity] * PER_BASE[quantity]
                work.targets[row.total] = Target(value, peak, scale.decimals - scale.power)


class PrintedGrid(NamedTuple):
    worked: FivePoints
    guards: list[int]
    """How many decimals the nodal f, φ, M and Q have beyond those of their diagrams."""


def printed_grid(solution: GridSolution, exact: Solution) -> PrintedGrid | None:
    """Work a grid with the digits that give the solver's own M at the nodes, which needs the most."""
    decimals = [_decimals_in_base_units(scale) for scale in scales(exact)]
    return with_fewest_digits(partial(_work_grid, solution, decimals), (), _LEAST_GRID_FIGURES)


def _work_grid(solution: GridSolution, decimals: Sequence[int], work: PrintedWork) -> PrintedGrid:
    grid = solution.grid
    worked = FivePoints(work, five_point(grid), Named("EI", lift(grid.beam.EI)), Named("k_0", lift(grid.beam.k0)))
    # f has all the calculation's figures. M has one decimal more than φ and Q, since Q is its difference.
    f_decimals = work.figures - 1 - magnitude(float(abs(solution.f).max()))
    guards = [f_decimals - decimals[F0], 1, 2, 1]
    for quantity, step_by_node in enumerate(worked.nodal):
        for step in step_by_node.values():
            work.round_to(step, decimals[quantity] + guards[quantity])
    for step in worked.reactions.values():
        work.round_to(step, decimals[SHEAR] + guards[SHEAR])
    for place, step in worked.corrected.items():
        work.round_to(step, decimals[place.quantity])
    for node, x in enumerate(grid.x.tolist()):
        mean = sum(solution.at(x).M) / 2
        work.targets[worked.nodal[MOMENT][node]] = Target(mean, solution.peaks[MOMENT], decimals[MOMENT])
    return PrintedGrid(worked, guards)
