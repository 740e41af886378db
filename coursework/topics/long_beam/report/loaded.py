"""A long beam under fixed loads: a term for each load, the end's compensation, the sums, and the diagrams."""

from collections.abc import Sequence
from functools import partial

from coursework.calculation.formulas import Var
from coursework.common.errors import Message
from coursework.common.lines import line
from coursework.common.notation import math
from coursework.common.numerals import magnitude
from coursework.documents.document import Document
from coursework.mechanics.beams.model import QUANTITIES
from coursework.mechanics.long_beams import superposition as method
from coursework.mechanics.long_beams.solution import by_superposition
from coursework.topics.long_beam.calculation.loaded import Sums, Term, factor
from coursework.topics.long_beam.figures import draw_diagrams, draw_influence
from coursework.topics.long_beam.problem import Loaded
from coursework.topics.long_beam.report.functions import LEAST_FIGURES, row_cells, row_header, write_alpha
from coursework.topics.long_beam.solution import influence_section
from coursework.topics.long_beam.tables import FUNCTIONS
from coursework.topics.shared.beams.names import SYMBOLS
from coursework.topics.shared.beams.report import write_extremes, write_values
from coursework.topics.shared.calculation import printed
from coursework.topics.shared.report import explain

_KINDS = (("force", "P"), ("couple", "M"), ("step", "q"), ("ramp", "t"), ("end_force", "P_k"), ("end_couple", "M_k"))


def _write_formulas(kinds: Sequence[int], caption: str, document: Document) -> None:
    rows = []
    for kind in kinds:
        (key, symbol), cells = _KINDS[kind], []
        for i, cell in enumerate(method.TABLE[kind]):
            formula = factor(cell, i, Var(symbol), Var("α"), Var("k_0")) * Var(FUNCTIONS[cell.function])
            plus, minus = ("±", "∓") if cell.odd else ("", "−")
            reverses = QUANTITIES[i] in document.words.upward
            cells.append(line(minus if (cell.factor < 0) != reverses else plus, document.inline(formula)))
        rows.append([Message(f"long-beam.kind.{key}"), *cells])
    document.table(Message(caption), [Message("long-beam.terms.load"), *map(math, SYMBOLS)], rows)


def _write_terms(terms: Sequence[Term], first: int, columns: int, document: Document) -> None:
    for index, (cause, symbol, factors) in enumerate(terms, first):
        key = "long-beam.terms.closing" if cause.closing else "long-beam.terms.term"
        document.text(key, index=index, name=math(symbol), x=float(cause.x))
        document.formulas(factors, columns)


def _write_rows(sums: Sums, x: float, terms: Sequence[Term], caption: Message, document: Document) -> None:
    rows = [
        [str(n), math(f"−{symbol}" if cause.closing else symbol), *row_cells(row, sums.bed, document.words)]
        for n, ((cause, symbol, _), row) in enumerate(zip(terms, sums.rows(x, terms), strict=True), 1)
    ]
    document.table(caption, [math("i"), Message("long-beam.terms.load"), *row_header()], rows)


def _write_end(sums: Sums, count: int, document: Document) -> None:
    """The first `count` terms are the loads' own."""
    document.heading("long-beam.end.heading")
    document.text(f"long-beam.end.{sums.beam.left}")
    if count:
        document.text("long-beam.end.star")
        _write_rows(sums, 0.0, sums.terms[:count], Message("long-beam.end.caption"), document)
    document.formulas(sums.free)
    explain(document, "long-beam.end.solved", sums.compensation)
    _write_formulas((method.END_FORCE, method.END_COUPLE), "long-beam.end.formulas", document)
    _write_terms(sums.terms[count:], count + 1, 1, document)


def write_loaded(problem: Loaded, document: Document) -> None:
    beam, solved = problem.beam, by_superposition(problem.beam, problem.sections)
    solution, window = solved
    causes = method.load_causes(beam)
    sums = printed(partial(Sums, problem, peaks=solution.peaks), least=LEAST_FIGURES)
    document.heading("foundation.alpha.heading")
    if problem.soil:
        explain(document, "long-beam.alpha.soil", [sums.bed.k0])
    write_alpha(sums.bed, document)
    if causes:
        document.heading("long-beam.terms.heading")
        kinds = sorted({cause.kind for cause in causes})
        document.text("long-beam.terms.how")
        _write_formulas(kinds, "long-beam.terms.caption", document)
        for kind, key in ((method.STEP, "step"), (method.RAMP, "ramp")):
            if kind in kinds:
                document.text(f"long-beam.terms.{key}")
        document.text("long-beam.terms.factors" if sums.terms else "long-beam.terms.many", count=len(causes))
    _write_terms(sums.terms[: len(causes)], 1, 2, document)
    if sums.compensation:
        _write_end(sums, len(causes), document)
    document.heading("beams.tables.heading")
    if sums.terms:
        document.text("long-beam.sums.how")
    for number, (x, steps) in enumerate(zip(problem.sections, sums.sections, strict=False)):
        document.subheading("long-beam.sums.section", number=number, x=float(x))
        _write_rows(sums, x, sums.terms, Message("long-beam.sums.caption", number=number), document)
        document.formulas(steps)
    if len(sums.sections) < len(problem.sections):
        inside = window.inside(problem.sections)
        write_values(solution, inside, inside, document, window.origin)
    document.heading("beams.diagrams.heading")
    document.text("long-beam.diagrams.how")
    write_extremes(solution, document, Message("beams.diagrams.extremes"), window.origin, 3 + magnitude(beam.alpha))
    document.figure(draw_diagrams(problem, document.words), Message("beams.diagrams.caption"))
    if solved.extremes["f"].min.value < 0:
        document.remark("long-beam.diagrams.lift_off")
    section = influence_section(problem, solved)
    document.heading("long-beam.influence.heading")
    document.text(f"long-beam.influence.{'infinite' if beam.left == 'infinite' else 'ended'}")
    document.text("long-beam.influence.use")
    caption = Message("long-beam.influence.caption", x=float(section))
    document.figure(draw_influence(beam, section, document.words), caption)
