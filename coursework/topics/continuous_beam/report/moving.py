"""The report's steps for moving loads: influence lines, worst positions, and envelopes."""

from itertools import pairwise

import numpy as np

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document, Scale
from coursework.mechanics.continuous.envelopes import Station, equal_parts
from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.topics.continuous_beam import figures
from coursework.topics.continuous_beam.calculation.moving import Bounds
from coursework.topics.continuous_beam.problem import ContinuousProblem, said
from coursework.topics.continuous_beam.solution import BOUNDS, analysis
from coursework.topics.continuous_beam.solution.analysis import TENTHS, Quantity
from coursework.topics.shared.report import column, column_of, explain

MAX_SECTIONS = 3
"""Whose lines are drawn."""


def _rows(beam: ContinuousBeam) -> list[Station]:
    """The stations of a table: tenths of a span, fifths if there are many, and the ends and the middle of an overhang."""
    stations = [s for s in equal_parts(beam, TENTHS if len(beam.bays) <= 3 else TENTHS // 2) if s.span in beam.bays]
    return sorted(stations + [s for s in equal_parts(beam, 2) if s.span not in beam.bays])


def write_lines(problem: ContinuousProblem, document: Document, tabulated: bool) -> None:
    beam = problem.beam
    words = document.words
    inner = [k for k in beam.bent if k in beam.unknown and 0 < k < len(beam.spans)] or list(beam.bent)
    chosen = [*(Quantity("M", k) for k in inner[:1]), *(Quantity("R", k) for k in beam.supported[:2])]
    groups = [{quantity.symbol(): quantity.line(beam) for quantity in chosen}]
    places = analysis.studied(problem)[:MAX_SECTIONS]
    names = ["K"] if len(places) == 1 else [f"K{n}" for n in range(1, len(places) + 1)]
    for place, name in zip(places, names, strict=True):
        span, local, _ = analysis.station_at(beam, place)
        lines = {f"{s}_{{{name}}}": analysis.influence_of(beam).at_sections([span], local, s == "Q") for s in "MQ"}
        if len(groups[-1]) > 4:
            groups.append({})
        groups[-1] = groups[-1] | lines
    at = [said("lines.section", name=math(name), x=float(x)) for x, name in zip(places, names, strict=True)]
    document.text(said("lines.sections", sections=at))
    for group in groups:
        drawing = figures.draw_lines(beam, group, dict(zip(names, places, strict=True)), words)
        document.figure(drawing, said("lines.caption", names=[*map(math, group)]))
    if tabulated:
        named = {symbol: lines for group in groups for symbol, lines in group.items()}
        x = np.array(sorted({round(beam.place(j, t), 9) for j, t, _ in _rows(beam)}))
        x = np.minimum(x, beam.nodes[-1])
        columns = [[words.number(y, 4) for y in lines.ordinates(0, x).tolist()] for lines in named.values()]
        rows = zip(x.tolist(), *columns, strict=True)
        document.table(said("lines.table"), [Message("beams.column.x"), *map(math, named)], rows)


def _write_live(problem: ContinuousProblem, bounds: Bounds, document: Document) -> None:
    """p·ω⁻ and p·ω⁺, in a table beside what the load does in each span."""
    beam = problem.beam
    words = document.words
    rows = []
    cases = [analysis.values_of(analysis.loaded(beam, problem.live, *ends)) for ends in pairwise(beam.nodes)]
    for quantity in cases[0]:
        values = [*(case[quantity] for case in cases), *(bounds.live[quantity, bound].value() for bound in BOUNDS)]
        label = column(quantity.symbol(), quantity.unit)
        rows.append([label, *(words.number(value, bounds.decimals[quantity.unit]) for value in values)])
    document.text(said("live.areas"))
    document.text(said("live.springs" if beam.elastic else "live.rigid"))
    spans = [said("live.span", number=j + 1) for j in range(len(cases))]
    document.table(said("live.caption"), [said("column.quantity"), *spans, math("pω^{(−)}"), math("pω^{(+)}")], rows)


def _write_train(problem: ContinuousProblem, bounds: Bounds, document: Document) -> None:
    """A table of the worst positions, and a drawing of the first."""
    beam = problem.beam
    words = document.words
    rows = list[list[object]]()
    shown = None
    for (quantity, bound), position in bounds.positions.items():
        name = math(quantity.symbol(bound))
        if position is None:
            rows.append([name, "–", said("train.off")])
            continue
        side = said("train.rightward" if position.direction > 0 else "train.leftward")
        rows.append([name, words.number(position.first, 3), side if len(problem.train) > 1 else "–"])
        shown = shown or (quantity, name, position.standing)
    document.text(said("train.how"))
    document.table(said("train.caption"), [said("column.quantity"), said("train.first"), said("train.rest")], rows)
    if shown and shown[2]:
        quantity, name, standing = shown
        figure = figures.draw_position(beam, quantity.symbol(), quantity.line(beam), standing, words)
        document.figure(figure, said("train.figure", name=name))


def write_bounds(problem: ContinuousProblem, bounds: Bounds, document: Document) -> None:
    document.heading(said("bounds.heading"))
    if problem.live:
        _write_live(problem, bounds, document)
    if problem.train:
        _write_train(problem, bounds, document)
    explain(document, said("bounds.sums"), bounds.sums)


def write_envelopes(problem: ContinuousProblem, document: Document, tabulated: bool) -> None:
    beam = problem.beam
    words = document.words
    document.heading(said("envelopes.heading"))
    document.text(said("envelopes.how"))
    tops = {j: analysis.top_of(problem, j) for j in beam.bays if len(beam.spans) <= figures.MAX_LABELLED_SPANS}
    inner = {j: top for j, top in tops.items() if beam.nodes[j] < top.x < beam.nodes[j + 1]}
    document.figure(figures.draw_envelopes(problem, list(inner.values()), words), said("envelopes.caption"))
    if not tabulated:
        return
    stations = analysis.with_sections(problem, _rows(beam))
    bounds = analysis.envelope_of(problem, stations)
    sizes = zip("MQ", ("kN*m", "kN"), np.abs(bounds).max(axis=(0, 2)).tolist(), strict=True)
    M, Q = (Scale.fitting(peak, unit).seen(name, peak, words) for name, unit, peak in sizes)
    if tops:
        rows = [[j + 1, words.number(top.x, 2), M.number(top.value, words)] for j, top in tops.items()]
        header = [said("column.span"), Message("beams.column.x"), column_of(math("M_{max}"), M, words)]
        document.table(said("envelopes.tops"), header, rows)
    header = [said("column.span"), Message("beams.column.x")]
    header += [column_of(math(f"{s}_{{{bound}}}"), u, words) for s, u in (("M", M), ("Q", Q)) for bound in BOUNDS]
    rows = [
        [j + 1, float(beam.place(j, x)), *(s.number(value, words) for s, value in zip((M, M, Q, Q), row, strict=True))]
        for (j, x, _), row in zip(stations, bounds.transpose(2, 1, 0).reshape(-1, 4).tolist(), strict=True)
    ]
    document.table(said("envelopes.table"), header, rows)
