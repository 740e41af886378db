"""The report's steps on the stability equation, its trials and its root."""

from coursework.calculation.formulas import Equation, Var
from coursework.calculation.work import PrintedWork, Work
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.mechanics.stability.equation import StabilityEquation
from coursework.topics.frame.calculation import coefficients
from coursework.topics.frame.calculation.coefficients import MAX_WRITTEN, Trial
from coursework.topics.frame.solution import coefficient_symbol
from coursework.topics.frame.solution.analysis import Analysis
from coursework.topics.frame.tables import SYMBOLS
from coursework.topics.shared.report import explain
from coursework.topics.shared.stability.report import write_plot, write_search
from coursework.topics.shared.stability.roots import RootSearch

MAX_EXPANDED = 4
"""The order up to which a determinant is worked out in numbers."""


def write_trial(work: Work, equation: StabilityEquation, trial: Trial, document: Document) -> None:
    """Write the functions, the coefficients and the determinant at one value of ν."""
    if trial.functions:
        _write_functions(trial, work.figures, document)
    document.formulas(trial.coefficients.values())
    if equation.order > MAX_EXPANDED:
        return
    steps = coefficients.scaled_determinant(work, equation, trial)
    if steps:
        explain(document, "frame.trial.determinant", steps)
    else:
        document.remark("frame.trial.cancels")


def _write_functions(trial: Trial, decimals: int, document: Document) -> None:
    """Write a table of the functions that are needed, from the greatest argument down."""
    words = document.words
    needed = set[str]().union(*trial.functions.values())
    names = [name for name in SYMBOLS if name in needed]
    rows = []
    for argument in sorted(trial.functions, key=lambda step: -step.value()):
        steps = trial.functions[argument]
        cells = {name: words.number(step.value(), decimals) for name, step in steps.items()}
        rows.append([words.number(argument.value()), *(cells.get(name, "—") for name in names)])
    header = [Message("frame.trial.argument"), *(math(SYMBOLS[name]) for name in names)]
    document.table("", header, rows)


def write_equation(
    work: Work, equation: StabilityEquation, search: RootSearch, analysis: Analysis | None, document: Document
) -> None:
    """Write the determinant, its plot, and the search for its root. A typed one has no analysis."""

    def write_sample(nu: Var) -> None:
        page = PrintedWork(figures=work.figures)
        trial = coefficients.at_trial(page, coefficients.in_numbers(page, equation), nu, analysis)
        write_trial(page, equation, trial, document)

    is_written_out = equation.order <= MAX_WRITTEN
    document.text("frame.equation.text")
    if is_written_out:
        R = coefficients.determinant_of(equation.order, lambda i, k: Var(coefficient_symbol(i, k)))
        document.formulas([Equation(Var("R(ν)"), R)])
    document.text("frame.equation.scaled", D=document.inline(Var("R(ν)") / Var("R(0)")))
    write_plot(search, document)
    sample_writer = write_sample if is_written_out else None
    write_search(search, sample_writer, document)
    document.formulas([work.named["nu_cr"]])
