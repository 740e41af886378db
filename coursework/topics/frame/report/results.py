"""The report's steps after the root: the loads, the effective lengths, the mode, and the check."""

from collections.abc import Sequence

from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.stability import counting, finite_elements
from coursework.mechanics.stability.structure import Structure
from coursework.topics.frame import figures
from coursework.topics.frame.calculation import extras
from coursework.topics.frame.calculation.coefficients import MAX_LISTED_UNKNOWNS
from coursework.topics.frame.problem import MAX_LISTED, Frame
from coursework.topics.frame.solution import ROOT, members_at, solve
from coursework.topics.frame.solution.analysis import analyse
from coursework.topics.protocol import Answer, Method
from coursework.topics.shared.report import explain, write_comparison

_TERMS_TRIED = (3, 4, 6, 8)
"""The terms in each loaded member, for the columns of the table of convergence."""
_TERMS_IF_UNLOADED = 2
"""A member with no axial force bends as a cubic, which two terms give exactly."""


def write_loads(frame: Frame, work: Work, document: Document) -> None:
    analysis = analyse(frame)
    document.heading("frame.loads.heading")
    document.text("frame.loads.text", number=analysis.base + 1)
    document.formulas([work.named["P_cr"]])
    if 0 < len(frame.forces) <= MAX_LISTED:
        explain(document, "frame.loads.forces", extras.nodal_forces(work, frame), columns=2)
    document.text("frame.loads.lengths")
    for index in analysis.asked:
        n = index + 1
        document.formulas([work.named[f"mu{n}"], work.named[f"l0_{n}"]], columns=2)

    members = members_at(frame, analysis.load)
    rows = []
    for index in analysis.compressed:
        values = members[index].values()  # N, ν, μ and l0, in the order of the columns.
        cells = [document.words.number(to_figures(value, ANSWER_FIGURES)) for value in values]
        rows.append([index + 1, frame.member_name(index), *cells])
    columns = ("number", "member", "N_cr", "nu", "mu", "l0")
    header = [Message(f"frame.column.{key}") for key in columns]
    document.table(Message("frame.loads.caption"), header, rows)


def write_mode(frame: Frame, work: Work, document: Document) -> None:
    analysis = analyse(frame)
    mode = counting.buckling_mode(analysis.structure)
    document.heading("frame.mode.heading")
    unknowns = extras.unknowns_of(work, analysis, mode)
    if not unknowns:
        document.text("frame.mode.still")
    elif 1 < len(unknowns) <= MAX_LISTED_UNKNOWNS:
        first_moving = next(step for step in unknowns if step.value())
        document.text("frame.mode.text", Z=math(first_moving.symbol))
        document.formulas(unknowns, columns=2)
    else:
        document.text("frame.mode.plain")
    document.figure(figures.draw_mode(frame, mode), Message("frame.mode.caption"))
    count = analysis.count_modes()
    if count > 1:
        document.remark("frame.mode.several", count=count)


def write_check(frame: Frame, answers: Sequence[Answer], document: Document) -> None:
    """Check the answers by counting the critical loads, and by finite elements."""
    analysis = analyse(frame)
    document.heading("frame.check.heading")
    document.text("frame.check.count", count=analysis.count_modes())
    document.text("frame.check.elements")
    _write_convergence(analysis.structure, document)
    compared = [answer for answer in answers if answer.stage >= ROOT]
    by_elements = solve(frame, Method("finite-elements")).answers
    methods = (Message("frame.check.displacements"), Message("frame.check.finite"))
    write_comparison(compared, by_elements, methods, document)


def _write_convergence(structure: Structure, document: Document) -> None:
    """Write the critical load by finite elements of rising degree."""
    header: list[object] = [Message("frame.check.degree")]
    row: list[object] = [Message("frame.column.P_cr")]
    for count in _TERMS_TRIED:
        terms = [count if member.compression else _TERMS_IF_UNLOADED for member in structure.members]
        load = finite_elements.load_with_terms(structure, terms)
        header.append(count + 1)
        if load > 0:
            row.append(document.words.number(to_figures(load, 7)))
        else:
            row.append("—")
    document.table(Message("frame.check.caption"), header, [row])
