"""Bubnov's reduction in the report, and its comparison with the exact solution."""

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.grillage import bubnov
from coursework.mechanics.grillage.bubnov import ComparedRow, Reduction, bounds_in_percent, compare
from coursework.mechanics.grillage.model import Grillage, GrillageForces
from coursework.topics.grillage.calculation.bubnov import Reduced
from coursework.topics.grillage.figures.beam import draw_beam
from coursework.topics.grillage.problem.layout import is_symmetric_along
from coursework.topics.grillage.report.results import scale_of
from coursework.topics.shared.beams.diagrams import overlaid
from coursework.topics.shared.report import column, column_of, explain

_SLACK = 1e-9
"""A crossing within this share of the beam's length from its middle is in the middle."""


def write_reduction(grillage: Grillage, reduced: Reduced | None, solved: GrillageForces, document: Document) -> None:
    document.heading("grillage.bubnov.heading")
    reduction = bubnov.reduction_of(grillage)
    if isinstance(reduction, str):
        reason = Message(f"grillage.refused.{reduction}", least=bubnov.LEAST_CROSS_BEAMS)
        document.remark("grillage.refused.text", reason=reason)
        return
    assert reduced
    _write_solution(grillage, reduction, reduced, document)
    _write_comparison(grillage, reduction, solved, document)


def _write_solution(grillage: Grillage, reduction: Reduction, reduced: Reduced, document: Document) -> None:
    span = reduction.span
    document.text("grillage.bubnov.idea")
    if any(reduction.moved):
        document.text("grillage.bubnov.moved")
    key = "grillage.bubnov.two" if len(grillage.main.places) > 1 else "grillage.bubnov.one"
    explain(document, key, [reduced.gamma])
    explain(document, "grillage.bubnov.foundation", reduced.foundation)
    if not reduction.tabulated:
        document.text("grillage.bubnov.forces" if span.forces else "grillage.bubnov.stiff")
        return
    explain(document, f"grillage.bubnov.{span.ends}", reduced.functions)
    explain(document, "grillage.bubnov.middle", reduced.middle)
    explain(document, "grillage.bubnov.end", reduced.end)
    if reduced.harmful:
        document.remark("grillage.bubnov.harmful")


def _write_comparison(grillage: Grillage, reduction: Reduction, solved: GrillageForces, document: Document) -> None:
    words = document.words
    rows = compare(grillage, reduction, solved)
    document.heading("grillage.compare.heading")
    document.text("grillage.compare.text")
    _write_table(grillage, rows, document)
    shares = {name: words.number(share, 2) for name, share in bounds_in_percent(rows).items()}
    document.text("grillage.compare.differences", **shares)
    overlays = overlaid(initial_parameters.solve(reduction.beam))
    drawing = draw_beam(grillage, "main", 0, words, overlays, labelled=False)
    document.figure(drawing, Message("grillage.compare.figure"))


def _write_table(grillage: Grillage, rows: list[ComparedRow], document: Document) -> None:
    """Write X, f and M by both methods. A symmetric beam is shown as far as its middle."""
    words = document.words
    shown = rows
    if is_symmetric_along(grillage, "main"):
        shown = [row for row in rows if row.x <= grillage.main.length * (0.5 + _SLACK)]
    header = [column("x", "m")]
    cells_by_row = [[words.number(to_figures(row.x, 5))] for row in shown]
    for name, unit in (("X", "kN"), ("f", "mm"), ("M", "kN*m")):
        peak = max(max(map(abs, getattr(row, name))) for row in rows)
        scale = scale_of(name, unit, peak, words)
        for key in ("grillage.compare.exact", "grillage.compare.bubnov"):
            header.append(column_of(Message(key, name=math(name)), scale, words))
        for row, cells in zip(shown, cells_by_row, strict=True):
            cells.extend(scale.number(value, words) for value in getattr(row, name))
    document.table(Message("grillage.compare.caption"), header, cells_by_row)
