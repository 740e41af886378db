"""The report on a rail under a train, and on its sleeper."""

from collections.abc import Sequence
from functools import partial

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.mechanics.beams import initial_parameters
from coursework.topics.long_beam.calculation.rail import MAX_TERMS, HalfSleeper, Section, Track
from coursework.topics.long_beam.figures import draw_diagrams, draw_position, draw_sleeper
from coursework.topics.long_beam.problem import Rail
from coursework.topics.long_beam.report.functions import LEAST_FIGURES, row_cells, row_header, write_alpha
from coursework.topics.protocol import Answer
from coursework.topics.shared.beams import diagrams
from coursework.topics.shared.calculation import printed
from coursework.topics.shared.report import explain


def _write_sleeper(half: HalfSleeper, document: Document) -> None:
    words = document.words
    document.heading("long-beam.sleeper.heading")
    document.text("long-beam.sleeper.how")
    document.figure(draw_sleeper(half.sleeper, words), Message("long-beam.sleeper.caption"))
    document.formulas([half.k, half.alpha])
    rows = [
        [math(s.symbol), s.value(), *(words.number(Y.value(), half.decimals) for Y in row)]
        for s, row in half.rows.items()
    ]
    header = ["", Message("beams.tables.distance"), math("α_1s"), *(math(f"Y_{i}") for i in range(1, 5))]
    document.table(Message("beams.tables.krylov_caption"), header, rows)
    for key, steps in (("unknowns", half.unknowns), ("stiffness", [half.D]), ("rule", [half.by_rule])):
        explain(document, f"long-beam.sleeper.{key}", steps)


def _write_rows(track: Track, section: Section, caption: Message, document: Document) -> None:
    if len(section.rows) <= MAX_TERMS:
        rows = [
            [str(n), track.forces[n].value(), *row_cells(row, track.bed, document.words)]
            for n, row in section.rows.items()
        ]
        functions = next(iter(section.rows.values())).values
        header = [Message("long-beam.rail.axle"), Message("long-beam.rail.force"), *row_header(functions)]
        document.table(caption, header, rows)


def _write_worst(track: Track, name: str, document: Document) -> None:
    axle, step, section, flatness = track.worst[name]
    offset, symbol = step.value(), math(section.values[0].symbol)
    document.subheading(f"long-beam.worst.{name}")
    place = "on" if not offset else "right" if offset > 0 else "left"
    document.text(f"long-beam.worst.{place}", number=axle, distance=abs(offset))
    drawing = draw_position(track.beam, track.place_of(name), 0 if name == "f_max" else 2, document.words)
    document.figure(drawing, Message("long-beam.worst.figure", name=symbol))
    _write_rows(track, section, Message("long-beam.worst.caption", name=symbol), document)
    if flatness:
        explain(document, f"long-beam.worst.flat_{name[0]}", [flatness])
    document.formulas(section.values)


def write_rail(rail: Rail, answers: Sequence[Answer], document: Document) -> None:
    track = printed(partial(Track, rail), answers, LEAST_FIGURES)
    if track.half:
        _write_sleeper(track.half, document)
    document.heading("foundation.alpha.heading")
    if track.half:
        explain(document, "long-beam.sleeper.spread", [track.half.k0])
    write_alpha(track.bed, document)
    document.heading("long-beam.rail.heading")
    explain(document, "long-beam.rail.influence", [track.to_f, track.to_M])
    if track.in_turn:
        document.text("long-beam.rail.in_turn")
    for number, section in enumerate(track.in_turn, 1):
        _write_rows(track, section, Message("long-beam.rail.caption", number=number), document)
        document.formulas(section.values)
    document.heading("long-beam.worst.heading")
    document.text("long-beam.worst.how")
    document.figure(draw_diagrams(rail, document.words), Message("long-beam.worst.diagrams"))
    for name in track.worst:
        _write_worst(track, name, document)
    if track.stress or track.half:
        document.heading("long-beam.strength.heading" if track.half else "long-beam.strength.rail")
    explain(document, "long-beam.strength.stress", track.stress)
    if track.half:
        R, p, *moments = track.bending
        explain(document, "long-beam.strength.force", [R, p])
        explain(document, "long-beam.strength.moments", moments)
        solution = initial_parameters.solve(track.half.sleeper.loaded(R.value()))
        drawing = diagrams.draw_diagrams(solution, (), document.words, quantities=(0, 2, 3))
        document.figure(drawing, Message("long-beam.strength.caption"))
