"""The report's steps for moving loads: influence lines, worst positions, and envelopes."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document, Scale
from coursework.mechanics.beams.model import Point
from coursework.mechanics.continuous.cubics import Lines
from coursework.mechanics.continuous.envelopes import Station, equal_parts
from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.topics.continuous_beam.calculation.foci import Foci
from coursework.topics.continuous_beam.calculation.moving import Bounds
from coursework.topics.continuous_beam.figures.diagrams import draw_envelopes
from coursework.topics.continuous_beam.figures.influence import draw_lines, draw_position
from coursework.topics.continuous_beam.figures.scheme import MAX_LABELLED_SPANS
from coursework.topics.continuous_beam.problem import ContinuousProblem, said
from coursework.topics.continuous_beam.solution import analysis
from coursework.topics.continuous_beam.solution.analysis import TENTHS
from coursework.topics.continuous_beam.solution.quantities import BOUNDS, Quantity, Question, quantities
from coursework.topics.shared.report import column, column_of, explain

MAX_SECTIONS = 3
"""The influence lines of so many sections are drawn."""
_MAX_LINES_IN_FIGURE = 6
_MAX_SPANS_IN_TENTHS = 3
"""With more spans between supports, a table goes by fifths of a span."""


def _table_stations(beam: ContinuousBeam) -> list[Station]:
    """Return a table's stations: tenths or fifths of a span, and an overhang's ends and middle."""
    parts = TENTHS if len(beam.bays) <= _MAX_SPANS_IN_TENTHS else TENTHS // 2
    in_bays = [station for station in equal_parts(beam, parts) if station.span in beam.bays]
    in_overhangs = [station for station in equal_parts(beam, 2) if station.span not in beam.bays]
    return sorted(in_bays + in_overhangs)


def write_lines(problem: ContinuousProblem, foci: Foci | None, document: Document, tabulated: bool) -> None:
    """Write the influence lines as figures and, if they are to be `tabulated`, as a table too."""
    beam = problem.beam
    document.heading(said("lines.heading"))
    document.text(said("lines.how"))
    if foci:
        # One ordinate of the support moments' lines, as a pattern for the rest.
        case = foci.under_unit_force(beam.bays[0])
        document.text(said("lines.example", number=beam.bays[0] + 1))
        document.formulas([*case.angles, *case.ends])

    sections = _named_sections(problem)
    places = [said("lines.section", name=math(name), x=float(x)) for name, x in sections.items()]
    document.text(said("lines.sections", sections=places))
    all_lines: dict[str, Lines] = {}
    for lines in _lines_by_figure(beam, sections):
        drawing = draw_lines(beam, lines, sections, document.words)
        document.figure(drawing, said("lines.caption", names=[math(symbol) for symbol in lines]))
        all_lines |= lines
    if tabulated:
        _write_ordinates(beam, all_lines, document)


def _named_sections(problem: ContinuousProblem) -> dict[str, float]:
    """Return the x of each section whose lines are drawn, by its name: K, or K1, K2 and so on."""
    places = analysis.studied_sections(problem)[:MAX_SECTIONS]
    if len(places) == 1:
        return {"K": places[0]}
    return {f"K{n}": x for n, x in enumerate(places, 1)}


def _lines_by_figure(beam: ContinuousBeam, sections: Mapping[str, float]) -> list[dict[str, Lines]]:
    """Return the lines of each figure by their symbols. A section's M and Q stay together."""
    inner_supports = [k for k in beam.unknown if 0 < k < len(beam.spans)]
    with_moments = inner_supports or list(beam.bent)
    samples = [Quantity("M", k) for k in with_moments[:1]]
    samples += [Quantity("R", k) for k in beam.supported[:2]]
    figures = [{quantity.symbol(): analysis.line_of(beam, quantity) for quantity in samples}]

    influence = analysis.influence_of(beam)
    for name, place in sections.items():
        span, x, _ = analysis.station_at(beam, place)
        lines = {
            f"M_{{{name}}}": influence.at_sections([span], x, shear=False),
            f"Q_{{{name}}}": influence.at_sections([span], x, shear=True),
        }
        if len(figures[-1]) + len(lines) > _MAX_LINES_IN_FIGURE:
            figures.append({})
        figures[-1] |= lines
    return figures


def _write_ordinates(beam: ContinuousBeam, line_by_symbol: Mapping[str, Lines], document: Document) -> None:
    # Rounding gives one row to the end of a span and the start of the next.
    places = {round(beam.place(j, x), 9) for j, x, _ in _table_stations(beam)}
    x = np.minimum(np.array(sorted(places)), beam.nodes[-1])
    columns = []
    for line in line_by_symbol.values():
        columns.append([document.words.number(y, 4) for y in line.ordinates(0, x).tolist()])
    header = [Message("beams.column.x"), *map(math, line_by_symbol)]
    document.table(said("lines.table"), header, zip(x.tolist(), *columns, strict=True))


def write_bounds(problem: ContinuousProblem, bounds: Bounds, document: Document) -> None:
    document.heading(said("bounds.heading"))
    if problem.live:
        _write_live(problem, bounds, document)
    if problem.train:
        _write_positions(problem, bounds, document)
        _draw_first_position(problem.beam, bounds, document)
    explain(document, said("bounds.sums"), bounds.sums)


def _write_live(problem: ContinuousProblem, bounds: Bounds, document: Document) -> None:
    """Write p·ω⁻ and p·ω⁺ in a table, beside what the load does on each span alone."""
    beam = problem.beam
    values_by_span = []
    for start, end in pairwise(beam.nodes):
        forces = analysis.under_uniform_load(beam, problem.live, start, end)
        values_by_span.append(analysis.values_of(forces))
    rows = []
    for quantity in quantities(beam):
        values = [span_values[quantity] for span_values in values_by_span]
        values += [bounds.live[Question(quantity, bound)].value() for bound in BOUNDS]
        cells = [document.words.number(value, bounds.decimals[quantity.unit]) for value in values]
        rows.append([column(quantity.symbol(), quantity.unit), *cells])
    spans = [said("live.span", number=j + 1) for j in range(len(beam.spans))]
    header = [said("column.quantity"), *spans, math("pω^{(−)}"), math("pω^{(+)}")]
    document.text(said("live.areas"))
    document.text(said("live.springs" if beam.elastic else "live.rigid"))
    document.table(said("live.caption"), header, rows)


def _write_positions(problem: ContinuousProblem, bounds: Bounds, document: Document) -> None:
    """Write the table of the train's worst positions."""
    rows: list[list[object]] = []
    for question, position in bounds.positions.items():
        name = math(question.symbol)
        if position is None:
            rows.append([name, "–", said("train.off")])
            continue
        first = document.words.number(position.first, 3)
        if len(problem.train) == 1:
            rows.append([name, first, "–"])
        else:
            side = "train.rightward" if position.direction > 0 else "train.leftward"
            rows.append([name, first, said(side)])
    header = [said("column.quantity"), said("train.first"), said("train.rest")]
    document.text(said("train.how"))
    document.table(said("train.caption"), header, rows)


def _draw_first_position(beam: ContinuousBeam, bounds: Bounds, document: Document) -> None:
    """Add a figure of the table's first position, if that has an axle on the beam."""
    positions = [(question, position) for question, position in bounds.positions.items() if position]
    if not positions:
        return
    question, position = positions[0]
    if position.standing:
        quantity = question.quantity
        line = analysis.line_of(beam, quantity)
        drawing = draw_position(beam, quantity.symbol(), line, position.standing, document.words)
        document.figure(drawing, said("train.figure", name=math(question.symbol)))


def write_envelopes(problem: ContinuousProblem, document: Document, tabulated: bool) -> None:
    """Write the envelopes as a figure and, if they are to be `tabulated`, as tables too."""
    beam = problem.beam
    document.heading(said("envelopes.heading"))
    document.text(said("envelopes.how"))
    tops = {}
    if len(beam.spans) <= MAX_LABELLED_SPANS:
        tops = {j: analysis.top_of(problem, j) for j in beam.bays}
    # The figure labels the ends of the spans in any case.
    inner_tops = [top for j, top in tops.items() if beam.nodes[j] < top.x < beam.nodes[j + 1]]
    document.figure(draw_envelopes(problem, inner_tops, document.words), said("envelopes.caption"))
    if tabulated:
        _write_envelope_tables(problem, tops, document)


def _write_envelope_tables(problem: ContinuousProblem, tops: Mapping[int, Point], document: Document) -> None:
    """Write the greatest moment of each span, and then the envelopes' ordinates."""
    beam = problem.beam
    words = document.words
    stations = analysis.with_sections(problem, _table_stations(beam))
    bounds = analysis.envelope_of(problem, stations)
    M_peak, Q_peak = np.abs(bounds).max(axis=(0, 2)).tolist()
    M_scale = Scale.fitting(M_peak, "kN*m").seen("M", M_peak, words)
    Q_scale = Scale.fitting(Q_peak, "kN").seen("Q", Q_peak, words)
    place_header = [said("column.span"), Message("beams.column.x")]

    if tops:
        header = [*place_header, column_of(math("M_{max}"), M_scale, words)]
        top_rows = []
        for j, top in tops.items():
            top_rows.append([j + 1, words.number(top.x, 2), M_scale.number(top.value, words)])
        document.table(said("envelopes.tops"), header, top_rows)

    (M_min, Q_min), (M_max, Q_max) = bounds.tolist()
    columns = [
        ("M_{min}", M_scale, M_min),
        ("M_{max}", M_scale, M_max),
        ("Q_{min}", Q_scale, Q_min),
        ("Q_{max}", Q_scale, Q_max),
    ]
    header = place_header + [column_of(math(symbol), scale, words) for symbol, scale, _ in columns]
    rows = []
    for i, (j, x, _) in enumerate(stations):
        cells = [scale.number(values[i], words) for _, scale, values in columns]
        rows.append([j + 1, float(beam.place(j, x)), *cells])
    document.table(said("envelopes.table"), header, rows)
