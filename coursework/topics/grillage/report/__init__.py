"""The task sheet, and the order of the worked solution."""

from coursework.common.errors import Message
from coursework.documents.document import Document
from coursework.mechanics.grillage import deflections
from coursework.topics.grillage.calculation import for_report
from coursework.topics.grillage.figures import draw_plan
from coursework.topics.grillage.problem import GrillageProblem, describe
from coursework.topics.grillage.report import equations, results
from coursework.topics.grillage.report.bubnov import write_reduction
from coursework.topics.grillage.solution import tabulated


def write_task(problem: GrillageProblem, document: Document) -> None:
    more = Message("grillage.task_bubnov") if tabulated(problem.grillage) else ""
    document.text("grillage.task", main=problem.focus[0] + 1, cross=problem.focus[1] + 1, more=more)
    document.figure(draw_plan(problem.grillage, document.words), Message("grillage.plan"))
    document.bullets(describe(problem))
    document.text("grillage.signs")


def write_solution(problem: GrillageProblem, document: Document) -> None:
    grillage, focus = problem.grillage, problem.focus
    (beams, by_hand, reduced), solved = for_report(problem), deflections.solve(grillage)
    if by_hand:
        equations.write_primary(beams, focus, document)
        equations.write_deflections(beams, by_hand[0], focus, document)
        equations.write_equations(beams, by_hand[0], document)
        equations.write_beams(beams, by_hand[1], document)
    else:
        document.heading("grillage.system.heading")
        document.text("grillage.primary.text", count=len(grillage.crossings))
        document.text("grillage.system.large")
    results.write_tables(problem, solved, document)
    results.write_diagrams(problem, document)
    results.write_checks(problem, solved, document)
    write_reduction(grillage, reduced, solved, document)
