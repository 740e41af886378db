"""The tables and diagrams of a solved grillage, and its checks."""

from collections.abc import Sequence
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.wording import Words
from coursework.documents.document import Document, Scale
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.grillage.model import SIDES, Crossing, Grillage, GrillageForces, Side
from coursework.topics.grillage.calculation.equilibrium import balance
from coursework.topics.grillage.figures.beam import draw_beam
from coursework.topics.grillage.problem import GrillageProblem
from coursework.topics.grillage.problem.layout import beam_and_node
from coursework.topics.grillage.problem.symbols import index_of
from coursework.topics.grillage.solution import is_pulled, solve
from coursework.topics.grillage.solution.questions import UNKNOWNS, VALUES
from coursework.topics.protocol import Method
from coursework.topics.shared.report import column_of, write_comparison
from coursework.topics.shared.units import MM_PER_M

MAX_ROWS = 60
"""With more crossings, the table has only those on the two beams through the focus."""
MAX_DRAWN = 4
"""So many main beams have their diagrams drawn."""
_GROUP_BY_UNIT = {"mm": "f", "kN*m": "M"}


class _Column(NamedTuple):
    name: object
    unit: str
    values: Sequence[float]
    """In kN and m."""
    is_size: bool = False
    """A size keeps its sign, whatever the course's convention."""


def scale_of(group: str, unit: str, peak: float, words: Words) -> Scale:
    """Return the scale for values up to `peak`, in kN and m, in the course's unit and sign."""
    per_base = MM_PER_M if unit == "mm" else 1.0
    return Scale.fitting(peak, unit, per_base=per_base).seen(group, peak, words)


def write_tables(problem: GrillageProblem, solved: GrillageForces, document: Document) -> None:
    grillage = problem.grillage
    document.subheading("grillage.results.heading")
    shown = grillage.distinct
    if len(shown) > MAX_ROWS:
        focus_i, focus_j = problem.focus
        shown = [(i, j) for i, j in shown if i == focus_i or j == focus_j]
        document.text("grillage.results.some")
    elif len(shown) < len(grillage.crossings):
        document.text("grillage.results.symmetric")
    _write_crossings(grillage, solved, shown, document)
    if is_pulled(solved):
        document.remark("grillage.results.hanging")
    _write_beams(grillage, solved, document)


def _write_crossings(grillage: Grillage, solved: GrillageForces, shown: Sequence[Crossing], document: Document) -> None:
    main_moments = [solved.beams["main"][i].moments[j + 1] for i, j in shown]
    cross_moments = [solved.beams["cross"][j].moments[i + 1] for i, j in shown]
    columns = [
        _Column(math("X"), "kN", [solved.forces[i][j] for i, j in shown]),
        _Column(math("f"), "mm", [solved.deflections[i][j] for i, j in shown]),
        _Column(Message("grillage.column.main"), "kN*m", main_moments),
        _Column(Message("grillage.column.cross"), "kN*m", cross_moments),
    ]
    labels = [math(index_of(grillage, crossing)) for crossing in shown]
    _write_table("grillage.results.crossings", "grillage.column.crossing", labels, columns, document)


def _write_beams(grillage: Grillage, solved: GrillageForces, document: Document) -> None:
    labels = []
    spans = []
    for side in SIDES:
        for beam in _distinct_beams(grillage, side):
            labels.append(Message(f"grillage.short.{side}", number=beam + 1))
            spans.append(grillage.loaded(side, beam, solved.forces))
    at_start, at_end = zip(*(span.reactions for span in spans), strict=True)
    by_beam = [initial_parameters.solve(span.beam()).extremes for span in spans]
    columns = [
        _Column(Message("grillage.column.start"), "kN", at_start),
        _Column(Message("grillage.column.end"), "kN", at_end),
        _Column(math("M_{min}"), "kN*m", [extremes["M"].min.value for extremes in by_beam]),
        _Column(math("M_{max}"), "kN*m", [extremes["M"].max.value for extremes in by_beam]),
        _Column(math("|f|_{max}"), "mm", [extremes["f"].peak for extremes in by_beam], is_size=True),
    ]
    _write_table("grillage.results.beams", "grillage.column.beam", labels, columns, document)


def _write_table(
    caption_key: str, label_key: str, labels: Sequence[object], columns: Sequence[_Column], document: Document
) -> None:
    """Write a column of labels, and then these columns. Those of one unit share a scale."""
    words = document.words
    header = [Message(label_key)]
    cells_by_column = []
    for column in columns:
        peak = max(max(map(abs, other.values)) for other in columns if other.unit == column.unit)
        scale = scale_of(_GROUP_BY_UNIT.get(column.unit, ""), column.unit, peak, words)
        if column.is_size and scale.is_reversed:
            scale = scale.opposite
        header.append(column_of(column.name, scale, words))
        cells_by_column.append([scale.number(value, words) for value in column.values])
    document.table(Message(caption_key), header, zip(labels, *cells_by_column, strict=True))


def _distinct_beams(grillage: Grillage, side: Side) -> list[int]:
    """Return the beams of a family that symmetry leaves different."""
    places = [beam_and_node(side, crossing) for crossing in grillage.distinct]
    return sorted({beam for beam, _ in places})


def write_diagrams(problem: GrillageProblem, document: Document) -> None:
    """Write the diagrams of the main beams nearest the focus, and of its cross beam."""
    grillage = problem.grillage
    i, j = problem.focus
    document.heading("grillage.diagrams.heading")
    document.text("grillage.diagrams.text")
    by_nearness = sorted(_distinct_beams(grillage, "main"), key=lambda beam: abs(beam - i))
    for beam in sorted(by_nearness[:MAX_DRAWN]):
        _add_diagrams(grillage, "main", beam, document)
    _add_diagrams(grillage, "cross", j, document)


def _add_diagrams(grillage: Grillage, side: Side, beam: int, document: Document) -> None:
    caption = Message(f"grillage.beam.{side}", number=beam + 1)
    document.figure(draw_beam(grillage, side, beam, document.words), caption)


def write_checks(problem: GrillageProblem, solved: GrillageForces, document: Document) -> None:
    document.heading("grillage.checks.heading")
    document.text("grillage.checks.equilibrium")
    lines, residual, scale = balance(problem.grillage, solved)
    document.formulas(lines)
    document.check("forces", residual, scale)

    document.text("grillage.checks.stiffness")
    by_deflections = solve(problem, Method("equal-deflections")).answers
    by_stiffness = solve(problem, Method("stiffness")).answers
    compared = [answer for answer in by_deflections if answer.stage in (UNKNOWNS, VALUES)]
    methods = (Message("grillage.checks.first"), Message("grillage.checks.second"))
    write_comparison(compared, by_stiffness, methods, document)
