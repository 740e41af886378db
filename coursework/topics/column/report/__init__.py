"""The task sheet, the estimate by energy, and the order of the worked solution."""

import math
from functools import partial

from coursework.calculation.digits import with_fewest_digits
from coursework.calculation.formulas import ZERO, Determinant, Equation, Var, given, total
from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.columns import ritz
from coursework.mechanics.columns.model import Column
from coursework.topics.column.calculation import PLACES, by_energy, by_equation
from coursework.topics.column.calculation.equation import has_double_root, shape_ratio
from coursework.topics.column.figures import buckled_shapes, draw_column, draw_shapes
from coursework.topics.column.problem import ColumnProblem, describe
from coursework.topics.column.report.design import write_design
from coursework.topics.column.report.equation import write_equation, write_parameters
from coursework.topics.column.solution import solve
from coursework.topics.protocol import Method
from coursework.topics.shared.calculation import percent_off, printed
from coursework.topics.shared.report import explain, write_comparison

MOST_TERMS = 5


def write_task(problem: ColumnProblem, document: Document) -> None:
    document.text("column.task", more=Message("column.task_design") if problem.design else "")
    document.figure(draw_column(problem, document.words), Message("column.scheme"))
    document.bullets(describe(problem))
    springs = Message("column.notation_springs", n=problem.lead + 1) if problem.springs else ""
    document.text("column.notation", n=problem.lead + 1, springs=springs)
    document.text("column.notation_real" if problem.has_real_load else "column.notation_elastic")
    document.text("column.notation_ritz")
    _write_functions(problem.column, document)


def _write_load(problem: ColumnProblem, work: Work, document: Document) -> None:
    document.heading("column.load.heading")
    explain(document, "column.load.text", [work.named[problem.elastic_load[0]]])
    document.text("column.load.lengths")
    document.formulas(work.named[f"{name}{i + 1}"] for i in problem.compressed for name in ("mu", "l0_"))
    if len(problem.compressed) < len(problem.column.segments):
        document.text("column.load.others")


def _write_functions(column: Column, document: Document) -> None:
    formulas = []
    for number, function in enumerate(ritz.trial_functions(column, 2), 1):
        terms = [(a, given("", abs(a), 6) * (Var("ξ") ** p if p else 1)) for p, a in enumerate(function) if a]
        formulas.append(Equation(Var(f"f_{number}"), total(term if a > 0 else -term for a, term in terms)))
    document.formulas(formulas)


def _write_quadratic(work: Work, document: Document) -> None:
    p = Var("p")
    pairs = [(work.named[f"U{index}"], work.named[f"T{index}"]) for index in PLACES]
    b2, b1, b0, least, load = (work.named[name] for name in ("b2", "b1", "b0", "p_relative", "P_ritz"))
    document.formulas((entry for pair in pairs for entry in pair), columns=2)
    document.text("column.ritz.minimum")
    first, mixed, last = (u - p * t for u, t in pairs)
    sides = Determinant([[first, mixed], [mixed, last]]), b2 * p**2 - b1 * p + b0
    document.formulas((Equation(side, ZERO) for side in sides), columns=2)
    document.formulas([b2, b1, b0])
    explain(document, "column.ritz.root", [least, load])


def _write_ritz(column: Column, exact: float, document: Document) -> None:
    words = document.words
    document.heading("column.ritz.heading")
    document.text("column.ritz.series", length=column.height)
    _write_functions(column, document)
    loads = [ritz.estimate(column, count).load for count in range(1, MOST_TERMS + 1)]
    if math.isinf(loads[1]):
        document.text("column.ritz.none")
    else:
        document.text("column.ritz.energy")
        if work := with_fewest_digits(partial(by_energy, column), ()):
            _write_quadratic(work, document)
        else:
            document.formulas([Equation(Var("P_R"), given("", loads[1], 5), unit="kN")])
    document.text("column.ritz.bound")
    values = [words.number(to_figures(load, 5)) if load < math.inf else "—" for load in loads]
    excess = [words.number(percent_off(load, exact), 2) if load < math.inf else "—" for load in loads]
    rows = [[Message("column.ritz.load"), *values], [Message("column.ritz.excess"), *excess]]
    document.table(Message("column.ritz.caption"), [Message("column.ritz.terms"), *range(1, MOST_TERMS + 1)], rows)


def _write_shape(problem: ColumnProblem, work: Work, document: Document) -> None:
    column = problem.column
    document.heading("column.shape.heading")
    if ratio := shape_ratio(work, problem.relative, work.named["nu"].expr.value()):
        explain(document, "column.shape.ratio", [ratio])
    document.text("column.shape.text")
    if has_double_root(problem.relative):
        document.text("column.shape.double")
    shape, near = buckled_shapes(column)
    drawing = draw_column(problem, document.words)
    drawing.add(draw_shapes(column, shape, near, document.words), (60, 0))
    document.figure(drawing, Message("column.shape.with_ritz" if near else "column.shape.caption"))


def write_solution(problem: ColumnProblem, document: Document) -> None:
    ours, theirs = (solve(problem, Method(name)).answers for name in ("initial-parameters", "finite-elements"))
    work = printed(partial(by_equation, problem), ours)
    write_parameters(problem, work, document)
    write_equation(problem.relative, work, document)
    document.formulas([work.named["nu"]])
    _write_load(problem, work, document)
    _write_ritz(problem.column, next(a.value for a in ours if a.name == problem.elastic_load[0]), document)
    _write_shape(problem, work, document)
    if problem.design:
        write_design(problem, problem.design, work, document)
    document.heading("column.check.heading")
    document.text("column.check.text")
    compared = [answer for answer in ours if 1 <= answer.stage <= 3 and answer.name != "P_ritz"]
    write_comparison(compared, theirs, (Message("column.check.ours"), Message("column.check.theirs")), document)
