"""The task, and the worked solution up to the root of the stability equation."""

from functools import partial

from coursework.calculation.formulas import ZERO, Equation, Var, total
from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.stability.structure import Structure
from coursework.topics.frame import figures
from coursework.topics.frame.calculation import Worked, extras, in_symbols, of_frame, of_typed
from coursework.topics.frame.calculation.coefficients import MAX_LISTED_UNKNOWNS, MAX_WRITTEN, in_numbers
from coursework.topics.frame.figures.sketch import MAX_LABELLED
from coursework.topics.frame.problem import Frame, Problem, TypedEquation, describe
from coursework.topics.frame.report import results, shortcuts
from coursework.topics.frame.report.equation import write_equation, write_trial
from coursework.topics.frame.report.typed import write_typed
from coursework.topics.frame.solution import MAX_ASKED_ORDER, TRIAL, coefficient_symbol, solve
from coursework.topics.frame.solution.analysis import Analysis, analyse
from coursework.topics.protocol import Method
from coursework.topics.shared.calculation import printed

MAX_PLOTTED = 40
"""The order up to which the determinant is plotted and searched."""
_MAX_PARAMETERS = 12
"""Of more loaded members, only those that the sheet asks about have their ν worked out."""
_LEAST_SLOPE = 1e-9
"""A member that is nearer to level or to upright, in radians, is not inclined."""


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

    def with_like_terms_collected(work: Work) -> Worked:
        return of_frame(analysis, work, in_numbers(work, analysis.equation))

    worked = printed(with_like_terms_collected, answers)
    _write_axial_forces(problem, analysis, worked, document)
    _write_parameters(analysis, worked.work, document)
    _write_primary_system(problem, analysis, document)
    if 0 < analysis.freedoms.count <= MAX_WRITTEN:
        _write_unit_diagrams(problem, analysis, document)
        _write_coefficients(analysis, worked, document)
    _write_bounds(analysis, document)
    _write_root(analysis, worked.work, document)
    results.write_loads(problem, worked.work, document)
    results.write_mode(problem, worked.work, document)
    shortcuts.write_symmetry(analysis, worked.work, document)
    shortcuts.write_t_frames(analysis, worked, document)
    results.write_check(problem, answers, document)


def _unknowns(frame: Frame) -> list[Message]:
    """Return a phrase for each unknown, which says what it is."""
    freedoms = analyse(frame).freedoms
    unknowns = [("turn", node) for node in freedoms.turns]
    unknowns += [("xy"[axis], node) for node, axis in freedoms.sways]
    return [
        Message(f"frame.unknown.{kind}", Z=math(f"Z_{{{number}}}"), name=frame.names[node])
        for number, (kind, node) in enumerate(unknowns, 1)
    ]


def _write_axial_forces(frame: Frame, analysis: Analysis, worked: Worked, document: Document) -> None:
    document.heading("frame.forces.heading")
    if not frame.forces:
        document.text("frame.forces.given")
    elif analysis.axial.bent:
        document.text("frame.forces.bent")
    else:
        document.text("frame.forces.joints")
    if frame.forces and analysis.axial.redundant:
        document.remark("frame.forces.redundant")

    digits = worked.work.figures + 1
    rows = []
    for index, (member, bar) in enumerate(zip(analysis.structure.members, worked.bars, strict=True)):
        values = (bar.length.value(), member.EI, bar.i.value(), member.compression)
        cells = [document.words.number(to_figures(value, digits)) for value in values]
        rows.append([index + 1, frame.member_name(index), *cells])
    columns = ("number", "member", "length", "EI", "i", "N")
    header = [Message(f"frame.column.{key}") for key in columns]
    document.table(Message("frame.forces.caption"), header, rows)


def _write_parameters(analysis: Analysis, work: Work, document: Document) -> None:
    shown = [index for index, ratio in enumerate(analysis.ratios) if ratio]
    if len(shown) > _MAX_PARAMETERS:
        shown = analysis.asked
    document.text("frame.forces.parameters")
    document.formulas(work.named[f"c{index + 1}"] for index in shown)

    ratios = [work.named[f"k{index + 1}"] for index in shown if index != analysis.base]
    key = "frame.forces.base" if ratios else "frame.forces.alone"
    document.text(key, number=analysis.base + 1)
    document.formulas(ratios, columns=2)
    if min(analysis.ratios) < 0:
        document.remark("frame.forces.tension")


def _write_primary_system(frame: Frame, analysis: Analysis, document: Document) -> None:
    freedoms = analysis.freedoms
    order = freedoms.count
    document.heading("frame.primary.heading")
    if not order:
        document.text("frame.primary.none")
        return
    document.text("frame.primary.count", turns=len(freedoms.turns), sways=len(freedoms.sways), count=order)
    if order <= MAX_LISTED_UNKNOWNS:
        document.bullets(_unknowns(frame))
    document.figure(figures.draw_primary_system(frame), Message("frame.primary.caption"))
    if order <= MAX_WRITTEN:
        document.text("frame.primary.equations")
        document.system(_canonical_equation(row, order) for row in range(order))
    else:
        document.text("frame.primary.many")


def _canonical_equation(row: int, order: int) -> Equation:
    terms = [Var(coefficient_symbol(row, k)) * Var(f"Z_{k + 1}") for k in range(order)]
    return Equation(total(terms), ZERO)


def _write_unit_diagrams(frame: Frame, analysis: Analysis, document: Document) -> None:
    document.heading("frame.unit.heading")
    document.text("frame.unit.text")
    header = [Message(f"frame.unit.{key}") for key in ("ends", "turn", "shift_moment", "shift_force")]
    reactions_by_clamps = {
        "both": [math("4iφ_2(ν); 2iφ_3(ν)"), math("6iφ_4(ν)/l"), math("12iη_2(ν)/l^2")],
        "one": [math("3iφ_1(ν)"), math("3iφ_1(ν)/l"), math("3iη_1(ν)/l^2")],
        "none": [math("0"), math("0"), math("−iν^2/l^2")],
    }
    rows = [[Message(f"frame.unit.{clamps}"), *row] for clamps, row in reactions_by_clamps.items()]
    document.table(Message("frame.unit.table"), header, rows)
    document.text("frame.table.definition")
    if len(analysis.structure.members) > MAX_LABELLED:
        return
    for unknown in range(analysis.equation.order):
        kind = "sway" if analysis.is_sway(unknown) else "turn"
        n = unknown + 1
        caption = Message(f"frame.unit.caption_{kind}", M=math(f"M_{n}"), Z=math(f"Z_{n}"))
        document.figure(figures.draw_unit_diagram(frame, unknown, document.words), caption)


def _has_inclined_member(structure: Structure) -> bool:
    directions = map(structure.direction, structure.members)
    return any(min(abs(cosine), abs(sine)) > _LEAST_SLOPE for cosine, sine in directions)


def _write_coefficients(analysis: Analysis, worked: Worked, document: Document) -> None:
    equation = analysis.equation
    document.heading("frame.coefficients.heading")
    if _has_inclined_member(analysis.structure):
        document.text("frame.coefficients.inclined")
    document.text("frame.coefficients.text")
    document.formulas(in_symbols(analysis, worked))
    zeros = []
    for row in range(equation.order):
        for column in range(row, equation.order):
            if (row, column) not in worked.trial.coefficients:
                zeros.append(math(coefficient_symbol(row, column)))
    if zeros:
        document.text("frame.coefficients.zeros", names=zeros)
    document.text("frame.coefficients.trial", nu=TRIAL)
    write_trial(worked.work, equation, worked.trial, document)


def _write_bounds(analysis: Analysis, document: Document) -> None:
    words = document.words
    document.heading("frame.bounds.heading")
    document.text("frame.bounds.text")
    bounds_by_number = {index + 1: extras.bounds(analysis, index) for index in analysis.compressed}
    rows = []
    for number, bounds in bounds_by_number.items():
        rows.append([number, *(words.number(value, 3) for value in bounds)])
    symbols = ("ν_{j,min}", "ν_{j,max}", "k_j", "ν_{j,min}/k_j", "ν_{j,max}/k_j")
    header = [Message("frame.column.member"), *map(math, symbols)]
    document.table(Message("frame.bounds.caption"), header, rows)
    low = min(bounds.base_low for bounds in bounds_by_number.values())
    high = min(bounds.base_high for bounds in bounds_by_number.values())
    document.text("frame.bounds.result", low=words.number(low, 3), high=words.number(high, 3))


def _write_root(analysis: Analysis, work: Work, document: Document) -> None:
    equation = analysis.equation
    document.heading("frame.equation.heading")
    if equation.order > MAX_PLOTTED:
        document.text("frame.equation.counted")
        document.formulas([work.named["nu_cr"]])
    elif not any(term.function for term in equation.terms):
        document.text("frame.equation.held")
        document.formulas([work.named["nu_cr"]])
    else:
        write_equation(work, equation, extras.frame_search(analysis), analysis, document)
        if analysis.is_at_bound(within=1e-9):
            document.remark("frame.equation.at_bound")
