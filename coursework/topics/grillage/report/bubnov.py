"""Bubnov's reduction in the report, and its comparison with the exact solution."""

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.grillage import bubnov
from coursework.mechanics.grillage.bubnov import Reduction, bounds_in_percent, compare
from coursework.mechanics.grillage.model import Grillage, GrillageForces
from coursework.topics.grillage.calculation.bubnov import Reduced
from coursework.topics.grillage.figures import draw_beam
from coursework.topics.grillage.report.results import fitting
from coursework.topics.shared.beams.diagrams import overlaid
from coursework.topics.shared.report import column, column_of, explain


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


def _write_solution(grillage: Grillage, reduction: Reduction, found: Reduced, document: Document) -> None:
    span = reduction.span
    ys = grillage.main.places
    document.text("grillage.bubnov.idea")
    if any(reduction.moved):
        document.text("grillage.bubnov.moved")
    explain(document, "grillage.bubnov.two" if len(ys) > 1 else "grillage.bubnov.one", [found.gamma])
    explain(document, "grillage.bubnov.foundation", found.foundation)
    if not reduction.tabulated:
        document.text("grillage.bubnov.forces" if span.forces else "grillage.bubnov.stiff")
        return
    explain(document, f"grillage.bubnov.{span.ends}", found.functions)
    explain(document, "grillage.bubnov.middle", found.middle)
    explain(document, "grillage.bubnov.end", found.end)
    if found.harmful:
        document.remark("grillage.bubnov.harmful")


def _write_comparison(grillage: Grillage, reduction: Reduction, solved: GrillageForces, document: Document) -> None:
    words = document.words
    rows = compare(grillage, reduction, solved)
    document.heading("grillage.compare.heading")
    document.text("grillage.compare.text")
    shown = [row for row in rows if not grillage.mirrors[1] or row.x <= grillage.main.length * (0.5 + 1e-9)]
    header = [column("x", "m")]
    cells = [[words.number(to_figures(row.x, 5))] for row in shown]
    for name, unit in (("X", "kN"), ("f", "mm"), ("M", "kN*m")):
        values = [value for row in rows for value in getattr(row, name)]
        scale = fitting(values, unit).seen(name, max(map(abs, values)), words)
        names = (Message(f"grillage.compare.{key}", name=math(name)) for key in ("exact", "bubnov"))
        header += [column_of(each, scale, words) for each in names]
        for row, own in zip(shown, cells, strict=True):
            own += [scale.number(value, words) for value in getattr(row, name)]
    document.table(Message("grillage.compare.caption"), header, cells)
    shares = {name: words.number(share, 2) for name, share in bounds_in_percent(rows).items()}
    document.text("grillage.compare.differences", **shares)
    overlays = overlaid(initial_parameters.solve(reduction.beam))
    document.figure(draw_beam(grillage, "main", 0, words, overlays, labelled=False), Message("grillage.compare.figure"))
