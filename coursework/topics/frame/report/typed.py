"""The worked solution of a stability equation that was typed in."""

from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.topics.frame.calculation import extras
from coursework.topics.frame.calculation.coefficients import MAX_LISTED_UNKNOWNS, in_base
from coursework.topics.frame.problem import TypedEquation
from coursework.topics.frame.report.equation import write_equation
from coursework.topics.shared.report import explain
from coursework.topics.shared.stability.roots import FIGURES


def write_typed(problem: TypedEquation, work: Work, document: Document) -> None:
    equation = problem.equation
    document.heading("frame.equation.heading")
    if equation.order <= MAX_LISTED_UNKNOWNS:
        document.text("frame.typed.coefficients")
        document.formulas(in_base(work, equation))
    document.text("frame.table.definition")
    write_equation(work, equation, extras.typed_search(problem), None, document)
    _write_values_at_root(problem, work, document)
    _write_check(problem, document)


def _write_values_at_root(problem: TypedEquation, work: Work, document: Document) -> None:
    document.heading("frame.typed.heading")
    parameters = [work.named[f"nu{index + 1}"] for index in range(len(problem.ratios))]
    document.formulas(parameters, columns=2)
    if problem.bar:
        document.formulas([work.named["P_cr"]])
    if problem.equation.order <= MAX_LISTED_UNKNOWNS:
        explain(document, "frame.typed.values", extras.at_root(work, problem), columns=2)
    held_root = extras.held_root(problem)
    if held_root:
        document.remark("frame.typed.held", nu=to_figures(held_root, FIGURES))


def _write_check(problem: TypedEquation, document: Document) -> None:
    """Show that an eigenvalue of the matrix passes through zero at the root."""
    words = document.words
    document.heading("frame.check.heading")
    document.text("frame.typed.check")
    header: list[object] = [Message("frame.column.nu")]
    nearest: list[object] = [Message("frame.typed.nearest")]
    negatives: list[object] = [Message("frame.typed.negative")]
    for spectrum in extras.near_root(problem):
        header.append(words.number(to_figures(spectrum.nu, FIGURES)))
        nearest.append(words.number(to_figures(spectrum.nearest, 3)))
        negatives.append(spectrum.negatives)
    document.table("", header, [nearest, negatives])
    document.check("root", extras.residual(problem), 1.0)
