"""The task sheet, and the order of the worked solution."""

from coursework.common.errors import Message
from coursework.documents.document import Document
from coursework.mechanics.grillage import deflections
from coursework.topics.grillage import results, worked
from coursework.topics.grillage.calculation import GrillageCalculation
from coursework.topics.grillage.plan import draw_plan
from coursework.topics.grillage.problem import GrillageProblem, describe
from coursework.topics.grillage.questions import tabulated
from coursework.topics.grillage.reduction import write_reduction
from coursework.topics.grillage.statics import write_beams


def write_task(problem: GrillageProblem, document: Document) -> None:
    more = Message("grillage.task_bubnov") if tabulated(problem.grillage) else ""
    document.text("grillage.task", main=problem.focus[0] + 1, cross=problem.focus[1] + 1, more=more)
    document.figure(draw_plan(problem.grillage, document.words), Message("grillage.plan"))
    document.bullets(describe(problem))
    document.text("grillage.signs")


def write_solution(problem: GrillageProblem, document: Document) -> None:
    grillage, focus = problem.grillage, problem.focus
    calculation, solved = GrillageCalculation(grillage), deflections.solve(grillage)
    if calculation.is_short:
        worked.write_primary(calculation, focus, document)
        worked.write_deflections(calculation, focus, document)
        found = worked.write_equations(calculation, document)
        document.heading("grillage.statics.heading")
        write_beams(calculation, focus, found, document)
    else:
        document.heading("grillage.system.heading")
        document.text("grillage.primary.text", count=len(grillage.crossings))
        document.text("grillage.system.large")
    results.write_tables(problem, solved, document)
    results.write_diagrams(problem, document)
    results.write_checks(problem, solved, document)
    write_reduction(grillage, solved, document)
