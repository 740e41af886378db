"""The report's check by Mohr's integral: one deflection in full, and the others in a table."""

from math import inf

from coursework.common.errors import Message
from coursework.common.notation import Notation, math
from coursework.common.wording import Words
from coursework.documents.document import Document, Scale
from coursework.mechanics.beams.hand_method import F0, PHI0
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.simple_beams import mohr
from coursework.topics.shared.beams.diagrams import scales
from coursework.topics.shared.beams.names import SYMBOLS
from coursework.topics.shared.report import column_of, deflection_in
from coursework.topics.simple_beam.calculation.mohr import Integral, find_integral, greatest_gap
from coursework.topics.simple_beam.figures import draw_unit_state
from coursework.topics.simple_beam.problem import SimpleProblem

_DUST_DECIMALS = 6
"""Digits so far past the printed ones are dust, which must not send the methods to two sides of a tie."""


def write_mohr(problem: SimpleProblem, solution: ExactSolution, is_worked: bool, document: Document) -> None:
    document.heading("simple-beam.mohr.heading")
    document.text("simple-beam.mohr.how")
    if is_worked and solution.peaks[F0]:
        integral = find_integral(problem, solution)
        if integral:
            _write_integral(solution, integral, document)
    checked = mohr.solve(problem.beam)
    document.text("simple-beam.mohr.others")
    _write_comparison(problem, solution, checked, document)
    document.check("methods", greatest_gap(problem, solution, checked), 1.0)


def _write_integral(solution: ExactSolution, integral: Integral, document: Document) -> None:
    beam = solution.beam
    words = document.words
    document.text("simple-beam.mohr.unit", x=integral.x)
    document.figure(draw_unit_state(beam, integral.x, words), Message("simple-beam.mohr.figure"))
    document.text("simple-beam.mohr.simpson")
    if any(joint.slope for joint in beam.joints):
        document.text("simple-beam.mohr.boole")
    for area in integral.areas:
        document.text("simple-beam.mohr.stretch", start=area.start, end=area.end)
        document.formulas([area.step])
    if any(support.rotational for support in beam.supports):
        document.text("simple-beam.mohr.rotational")
    if any(support.stiffness < inf for support in beam.supports):
        document.text("simple-beam.mohr.springs")
    else:
        document.text("simple-beam.mohr.sum")
    document.formulas([integral.result])
    f = deflection_in(words, integral.exact.value())
    document.text("simple-beam.mohr.agrees", f=words.number(f))
    document.check("methods", *integral.gap(solution))


def _write_comparison(
    problem: SimpleProblem, solution: ExactSolution, checked: ExactSolution, document: Document
) -> None:
    words = document.words
    units = scales(solution, words)
    header = [Message("beams.column.section")]
    for quantity in (F0, PHI0):
        name = column_of(math(SYMBOLS[quantity]), units[quantity], words)
        header.append(Message("simple-beam.mohr.by_equation", name=name))
        header.append(Message("simple-beam.mohr.by_integral", name=name))
    rows = []
    for number, x in enumerate(problem.sections):
        by_both_methods = [solution.at(x), checked.at(x)]
        deflections = [_cell(section.f, units[F0], words) for section in by_both_methods]
        slopes = [_cell(section.phi, units[PHI0], words) for section in by_both_methods]
        rows.append([str(number), *deflections, *slopes])
    document.table(Message("simple-beam.mohr.caption"), header, rows)


def _cell(value: float, scale: Scale, words: Words) -> Notation:
    return words.number(round(scale.of(value), scale.decimals + _DUST_DECIMALS), scale.decimals)
