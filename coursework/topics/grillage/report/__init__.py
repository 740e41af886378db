"""The task sheet, and the order of the worked solution."""

from functools import partial

from coursework.calculation.digits import with_fewest_digits
from coursework.calculation.work import PrintedWork
from coursework.common.errors import Message
from coursework.documents.document import Document
from coursework.mechanics.grillage import deflections
from coursework.topics.grillage.calculation import Worked, calculate, find_reduction
from coursework.topics.grillage.calculation.flexibility import Beams
from coursework.topics.grillage.figures.plan import draw_plan
from coursework.topics.grillage.problem import GrillageProblem, describe
from coursework.topics.grillage.report import equations, results
from coursework.topics.grillage.report.bubnov import write_reduction
from coursework.topics.grillage.solution import solve
from coursework.topics.grillage.solution.questions import tabulated
from coursework.topics.protocol import Method
from coursework.topics.shared.calculation import is_nonzero

_LEAST_FIGURES = 6
"""The gaps at the crossings are differences of deflections, which costs a digit."""


def write_task(problem: GrillageProblem, document: Document) -> None:
    more = Message("grillage.task_bubnov") if tabulated(problem.grillage) else ""
    i, j = problem.focus
    document.text("grillage.task", main=i + 1, cross=j + 1, more=more)
    document.figure(draw_plan(problem.grillage, document.words), Message("grillage.plan"))
    document.bullets(describe(problem))
    document.text("grillage.signs")


def _with_printed_digits(problem: GrillageProblem) -> Worked:
    """Return the steps to print.

    Where a calculator has too few digits for the equations, only Bubnov's reduction is worked.
    """
    method = partial(calculate, problem, Method(), is_worked=is_nonzero)
    worked = with_fewest_digits(method, solve(problem, Method()).answers, _LEAST_FIGURES)
    if worked:
        return worked
    beams = Beams(PrintedWork(figures=_LEAST_FIGURES), problem)
    return Worked(beams, None, find_reduction(beams))


def write_solution(problem: GrillageProblem, document: Document) -> None:
    grillage = problem.grillage
    beams, by_hand, reduced = _with_printed_digits(problem)
    solved = deflections.solve(grillage)
    if by_hand:
        equations.write_primary(beams, document)
        equations.write_deflections(beams, by_hand.crossings, document)
        equations.write_equations(beams, by_hand.crossings, document)
        equations.write_beams(beams, by_hand.statics, document)
    else:
        document.heading("grillage.system.heading")
        document.text("grillage.primary.text", count=len(grillage.crossings))
        document.text("grillage.system.large")
    results.write_tables(problem, solved, document)
    results.write_diagrams(problem, document)
    results.write_checks(problem, solved, document)
    write_reduction(grillage, reduced, solved, document)
