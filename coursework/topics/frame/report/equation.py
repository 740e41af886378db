"""The stability equation, its trials and its root; and the whole report on an equation that was typed in."""

from coursework.calculation.formulas import Equation, Var
from coursework.calculation.work import PrintedWork, Work
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.stability.equation import StabilityEquation
from coursework.topics.frame.calculation import coefficients, extras
from coursework.topics.frame.calculation.coefficients import MAX_WRITTEN, Trial
from coursework.topics.frame.problem.typed import TypedEquation
from coursework.topics.frame.solution import Analysis, coefficient_symbol
from coursework.topics.frame.tables import SYMBOLS
from coursework.topics.shared.report import explain
from coursework.topics.shared.stability.report import write_plot, write_search
from coursework.topics.shared.stability.roots import RootSearch

MAX_EXPANDED = 4


def write_trial(work: Work, equation: StabilityEquation, trial: Trial, document: Document) -> None:
    """The functions, the coefficients and the determinant at one value of ν."""
    number = document.words.number
    names = [name for name in SYMBOLS if any(name in row for row in trial.functions.values())]
    rows = [
        [number(argument.value()), *(number(row[name].value(), work.figures) if name in row else "—" for name in names)]
        for argument, row in sorted(trial.functions.items(), key=lambda item: -item[0].value())
    ]
    if rows:
        document.table("", [Message("frame.trial.argument"), *(math(SYMBOLS[name]) for name in names)], rows)
    document.formulas(trial.coefficients.values())
    if equation.order > MAX_EXPANDED:
        return
    if steps := coefficients.scaled_determinant(work, equation, trial):
        explain(document, "frame.trial.determinant", steps)
    else:
        document.remark("frame.trial.cancels")


def write_equation(
    work: Work, equation: StabilityEquation, search: RootSearch, analysis: Analysis | None, document: Document
) -> None:
    def write_sample(nu: Var) -> None:
        own = PrintedWork(figures=work.figures)
        trial = coefficients.at_trial(own, coefficients.in_numbers(own, equation), nu, analysis)
        write_trial(own, equation, trial, document)

    document.text("frame.equation.text")
    if written := equation.order <= MAX_WRITTEN:
        entries = coefficients.determinant_of(equation.order, lambda i, k: Var(coefficient_symbol(i, k)))
        document.formulas([Equation(Var("R(ν)"), entries)])
    document.text("frame.equation.scaled", D=document.inline(Var("R(ν)") / Var("R(0)")))
    write_plot(search, document)
    write_search(search, write_sample if written else None, document)
    document.formulas([work.named["nu_cr"]])


def write_typed(problem: TypedEquation, work: Work, document: Document) -> None:
    equation = problem.equation
    words = document.words
    document.heading("frame.equation.heading")
    if written := equation.order <= 2 * MAX_WRITTEN:
        document.text("frame.typed.coefficients")
        document.formulas(coefficients.in_base(work, equation))
    document.text("frame.table.definition")
    write_equation(work, equation, extras.typed_search(problem), None, document)

    document.heading("frame.typed.heading")
    document.formulas((work.named[f"nu{k + 1}"] for k in range(len(problem.ratios))), columns=2)
    if problem.bar:
        document.formulas([work.named["P_cr"]])
    if written:
        explain(document, "frame.typed.values", extras.at_root(work, problem), columns=2)
    if held := extras.held_root(problem):
        document.remark("frame.typed.held", nu=to_figures(held, 5))

    document.heading("frame.check.heading")
    document.text("frame.typed.check")
    trials, residual = extras.near_root(problem)
    places, nearest, negatives = zip(*trials, strict=True)
    rows = [[Message("frame.typed.nearest"), *(words.number(to_figures(value, 3)) for value in nearest)]]
    rows.append([Message("frame.typed.negative"), *negatives])
    document.table("", [Message("frame.column.nu"), *(words.number(to_figures(place, 5)) for place in places)], rows)
    document.check("root", residual, 1.0)
