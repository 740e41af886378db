"""The task, and the worked solution up to the root of the stability equation."""

from functools import partial

from coursework.calculation.formulas import ZERO, Equation, Var, total
from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.topics.frame import figures
from coursework.topics.frame.calculation import Worked, extras, in_symbols, of_frame, of_typed
from coursework.topics.frame.calculation.coefficients import MAX_WRITTEN, in_numbers
from coursework.topics.frame.problem import Frame, Problem, describe
from coursework.topics.frame.problem.typed import TypedEquation
from coursework.topics.frame.report import results
from coursework.topics.frame.report.equation import write_equation, write_trial, write_typed
from coursework.topics.frame.solution import MAX_ASKED_ORDER, TRIAL, Analysis, analyse, coefficient_symbol, solve
from coursework.topics.protocol import Method
from coursework.topics.shared.calculation import printed

MAX_PLOTTED = 40


def _unknowns(frame: Frame) -> list[Message]:
    freedoms = analyse(frame).freedoms
    places = [("turn", node) for node in freedoms.turns] + [("xy"[axis], node) for node, axis in freedoms.sways]
    return [
        Message(f"frame.unknown.{kind}", Z=math(f"Z_{{{number}}}"), name=frame.names[node])
        for number, (kind, node) in enumerate(places, 1)
    ]


def write_task(problem: Problem, document: Document) -> None:
    if isinstance(problem, TypedEquation):
        document.text("frame.task.typed")
        document.bullets(describe(problem))
        return
    analysis = analyse(problem)
    document.text("frame.task.text")
    document.figure(figures.draw_scheme(problem, document.words), Message("frame.task.caption"))
    document.bullets(describe(problem))
    document.text("frame.task.base", number=analysis.base + 1)
    if 0 < analysis.freedoms.count <= MAX_ASKED_ORDER:
        document.text("frame.task.unknowns", items=_unknowns(problem), nu=TRIAL)


def write_solution(problem: Problem, document: Document) -> None:
    answers = solve(problem, Method()).answers
    if isinstance(problem, TypedEquation):
        write_typed(problem, printed(partial(of_typed, problem), answers), document)
        return
    analysis = analyse(problem)
    worked = printed(lambda work: of_frame(analysis, work, in_numbers(work, analysis.equation)), answers)
    _write_parameters(problem, analysis, worked, document)
    _write_primary_system(problem, analysis, document)
    if 0 < analysis.freedoms.count <= MAX_WRITTEN:
        _write_coefficients(problem, analysis, worked, document)
    _write_bounds(analysis, document)
    _write_root(analysis, worked.work, document)
    results.write_loads(problem, worked.work, document)
    results.write_mode(problem, worked.work, document)
    results.write_symmetry(analysis, worked.work, document)
    results.write_t_frames(analysis, worked, document)
    results.write_check(problem, answers, document)


def _write_parameters(frame: Frame, analysis: Analysis, worked: Worked, document: Document) -> None:
    steps = worked.work.named
    axial = analysis.axial
    document.heading("frame.forces.heading")
    document.text(f"frame.forces.{'given' if not frame.forces else 'bent' if axial.bent else 'joints'}")
    if frame.forces and axial.redundant:
        document.remark("frame.forces.redundant")
    rows = []
    digits = worked.work.figures + 1
    for k, (member, bar) in enumerate(zip(analysis.structure.members, worked.bars, strict=True)):
        values = (bar.length.value(), member.EI, bar.i.value(), member.compression)
        rows.append([k + 1, frame.member_name(k), *(document.words.number(to_figures(v, digits)) for v in values)])
    header = [Message(f"frame.column.{key}") for key in ("number", "member", "length", "EI", "i", "N")]
    document.table(Message("frame.forces.caption"), header, rows)
    document.text("frame.forces.parameters")
    loaded = [index for index, ratio in enumerate(analysis.ratios) if ratio]
    shown = loaded if len(loaded) <= 12 else analysis.asked
    document.formulas(steps[f"c{k + 1}"] for k in shown)
    others = [index for index in shown if index != analysis.base]
    document.text("frame.forces.base" if others else "frame.forces.alone", number=analysis.base + 1)
    document.formulas((steps[f"k{k + 1}"] for k in others), columns=2)
    if min(analysis.ratios) < 0:
        document.remark("frame.forces.tension")


def _write_primary_system(frame: Frame, analysis: Analysis, document: Document) -> None:
    freedoms = analysis.freedoms
    document.heading("frame.primary.heading")
    if not freedoms.count:
        document.text("frame.primary.none")
        return
    document.text("frame.primary.count", turns=len(freedoms.turns), sways=len(freedoms.sways), count=freedoms.count)
    if freedoms.count <= 2 * MAX_WRITTEN:
        document.bullets(_unknowns(frame))
    document.figure(figures.draw_primary_system(frame), Message("frame.primary.caption"))
    document.text("frame.primary.equations" if freedoms.count <= MAX_WRITTEN else "frame.primary.many")
    if freedoms.count <= MAX_WRITTEN:
        order = range(freedoms.count)
        sums = (total(Var(coefficient_symbol(i, k)) * Var(f"Z_{k + 1}") for k in order) for i in order)
        document.system(Equation(left, ZERO) for left in sums)


def _write_coefficients(frame: Frame, analysis: Analysis, worked: Worked, document: Document) -> None:
    equation = analysis.equation
    document.heading("frame.unit.heading")
    document.text("frame.unit.text")
    header = [Message(f"frame.unit.{key}") for key in ("ends", "turn", "shift_moment", "shift_force")]
    cells = {
        "both": [math("4iφ_2(ν); 2iφ_3(ν)"), math("6iφ_4(ν)/l"), math("12iη_2(ν)/l^2")],
        "one": [math("3iφ_1(ν)"), math("3iφ_1(ν)/l"), math("3iη_1(ν)/l^2")],
        "none": [math("0"), math("0"), math("−iν^2/l^2")],
    }
    rows = [[Message(f"frame.unit.{ends}"), *row] for ends, row in cells.items()]
    document.table(Message("frame.unit.table"), header, rows)
    document.text("frame.table.definition")
    for unknown in range(equation.order) if len(analysis.ratios) <= figures.MAX_LABELLED else ():
        kind = "turn" if unknown < len(analysis.freedoms.turns) else "sway"
        caption = Message(f"frame.unit.caption_{kind}", M=math(f"M_{unknown + 1}"), Z=math(f"Z_{unknown + 1}"))
        document.figure(figures.draw_unit_diagram(frame, unknown, document.words), caption)
    document.heading("frame.coefficients.heading")
    if any(min(map(abs, analysis.structure.direction(member))) > 1e-9 for member in analysis.structure.members):
        document.text("frame.coefficients.inclined")
    document.text("frame.coefficients.text")
    document.formulas(in_symbols(analysis, worked))
    places = [(i, k) for i in range(equation.order) for k in range(i, equation.order)]
    if zeros := [math(coefficient_symbol(*place)) for place in places if place not in worked.trial.coefficients]:
        document.text("frame.coefficients.zeros", names=zeros)
    document.text("frame.coefficients.trial", nu=TRIAL)
    write_trial(worked.work, equation, worked.trial, document)


def _write_bounds(analysis: Analysis, document: Document) -> None:
    document.heading("frame.bounds.heading")
    document.text("frame.bounds.text")
    words = document.words
    bounds = {index + 1: extras.bounds(analysis, index) for index in analysis.compressed}
    rows = [[number, *(words.number(value, 3) for value in row)] for number, row in bounds.items()]
    *_, lows, highs = zip(*bounds.values(), strict=True)
    symbols = map(math, ("ν_{j,min}", "ν_{j,max}", "k_j", "ν_{j,min}/k_j", "ν_{j,max}/k_j"))
    document.table(Message("frame.bounds.caption"), [Message("frame.column.member"), *symbols], rows)
    document.text("frame.bounds.result", low=words.number(min(lows), 3), high=words.number(min(highs), 3))


def _write_root(analysis: Analysis, work: Work, document: Document) -> None:
    equation = analysis.equation
    document.heading("frame.equation.heading")
    if not 0 < equation.order <= MAX_PLOTTED or not any(term.function for term in equation.terms):
        document.text("frame.equation.counted" if equation.order > MAX_PLOTTED else "frame.equation.held")
        document.formulas([work.named["nu_cr"]])
        return
    write_equation(work, equation, extras.frame_search(analysis), analysis, document)
    if analysis.is_at_bound(1e-9):
        document.remark("frame.equation.at_bound")
