"""The worked solution for a rail under a train, and for its sleeper."""

from collections.abc import Sequence
from functools import partial

from coursework.calculation.formulas import total
from coursework.calculation.work import Step
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.hand_method import F0, MOMENT, SHEAR
from coursework.mechanics.beams.model import QUANTITIES
from coursework.mechanics.long_beams.model import Sleeper
from coursework.mechanics.long_beams.superposition import ETA2, ETA3
from coursework.topics.long_beam.calculation.rail import MAX_TERMS, WORST_QUANTITIES, Section, Track, Worst
from coursework.topics.long_beam.calculation.search import heaviest
from coursework.topics.long_beam.calculation.sleeper import HalfSleeper, SleeperBending
from coursework.topics.long_beam.figures.diagrams import draw_diagrams
from coursework.topics.long_beam.figures.influence import draw_position
from coursework.topics.long_beam.figures.schemes import draw_sleeper
from coursework.topics.long_beam.problem import Rail
from coursework.topics.long_beam.report.functions import LEAST_FIGURES, row_cells, row_header, write_alpha
from coursework.topics.protocol import Answer
from coursework.topics.shared.beams import diagrams
from coursework.topics.shared.calculation import printed
from coursework.topics.shared.report import explain

_REACH_XI = 15.0
"""Beyond this ξ, every function is zero to the printed decimals."""
_SLOPE_FUNCTION = {F0: ETA3, MOMENT: ETA2}
"""The function to which the slope of each diagram is proportional: η′ = −2η3, and η1′ = −2η2."""


class _PrintedTrack(Track):
    """Each worst section gets a table of its own, with the axles that are within reach of it."""

    def axles_near(self, x: float) -> dict[int, float]:
        axles = super().axles_near(x)
        return {number: at for number, at in axles.items() if abs(x - at) * self.beam.alpha < _REACH_XI}

    def find_worst(self, name: str, x: float) -> Worst:
        return self.work_section(name, x)


def write_rail(rail: Rail, answers: Sequence[Answer], document: Document) -> None:
    track = printed(partial(_PrintedTrack, rail), answers, LEAST_FIGURES)
    if track.half:
        _write_sleeper(track.half, document)
    document.heading("foundation.alpha.heading")
    if track.half:
        explain(document, "long-beam.sleeper.spread", [track.half.k0])
    write_alpha(track.bed, document)
    _write_under_axles(track, document)

    document.heading("long-beam.worst.heading")
    document.text("long-beam.worst.how")
    document.figure(draw_diagrams(rail, document.words), Message("long-beam.worst.diagrams"))
    for name in track.worst:
        _write_worst(track, name, document)

    if track.half:
        document.heading("long-beam.strength.heading")
    elif track.stress:
        document.heading("long-beam.strength.rail")
    if track.stress:
        explain(document, "long-beam.strength.stress", [track.stress])
    if track.half and track.bending:
        _write_sleeper_bending(track.half.sleeper, track.bending, document)


def _write_sleeper(half: HalfSleeper, document: Document) -> None:
    words = document.words
    document.heading("long-beam.sleeper.heading")
    document.text("long-beam.sleeper.how")
    document.figure(draw_sleeper(half.sleeper, words), Message("long-beam.sleeper.caption"))
    document.formulas([half.k, half.alpha])
    rows = []
    for distance, steps in half.rows.items():
        cells = [words.number(step.value(), half.decimals) for step in steps]
        rows.append([math(distance.symbol), distance.value(), *cells])
    header = ["", Message("beams.tables.distance"), math("α_1s"), *(math(f"Y_{i}") for i in range(1, 5))]
    document.table(Message("beams.tables.krylov_caption"), header, rows)
    explain(document, "long-beam.sleeper.unknowns", half.unknowns)
    explain(document, "long-beam.sleeper.stiffness", [half.D])
    explain(document, "long-beam.sleeper.rule", [half.by_rule])


def _write_under_axles(track: Track, document: Document) -> None:
    document.heading("long-beam.rail.heading")
    explain(document, "long-beam.rail.influence", track.factors.values())
    if track.under_axles:
        document.text("long-beam.rail.in_turn")
    for number, section in enumerate(track.under_axles, 1):
        _write_axles(track, section, Message("long-beam.rail.caption", number=number), document)
        document.formulas(section.values.values())


def _write_axles(track: Track, section: Section, caption: Message, document: Document) -> None:
    """Write the table of the functions at a section, with a row for each axle, unless they are too many."""
    if len(section.rows) > MAX_TERMS:
        return
    body = []
    for number, row in section.rows.items():
        force = track.forces[number].value()
        body.append([str(number), force, *row_cells(row, track.bed, document.words)])
    first_row = next(iter(section.rows.values()))
    header = [Message("long-beam.rail.axle"), Message("long-beam.rail.force"), *row_header(first_row.values)]
    document.table(caption, header, body)


def _write_worst(track: Track, name: str, document: Document) -> None:
    worst = track.worst[name]
    quantity = WORST_QUANTITIES[name]
    value = worst.section.values[quantity]
    symbol = math(value.symbol)
    flatness = _flatness(track, name)  # This adds a column to the table below.
    offset = worst.offset.value()
    if not offset:
        side = "on"
    elif offset > 0:
        side = "right"
    else:
        side = "left"
    document.subheading(f"long-beam.worst.{name}")
    document.text(f"long-beam.worst.{side}", number=worst.axle, distance=abs(offset))
    drawing = draw_position(track.beam, track.place_of(name), quantity, document.words)
    document.figure(drawing, Message("long-beam.worst.figure", name=symbol))
    _write_axles(track, worst.section, Message("long-beam.worst.caption", name=symbol), document)
    if flatness:
        explain(document, f"long-beam.worst.flat_{QUANTITIES[quantity]}", [flatness])
    document.formulas([value])


def _flatness(track: Track, name: str) -> Step | None:
    """Return the sum that is zero where the diagram is level, and add its function to the section's rows.

    None under an axle, where the diagram may have a cusp, and for a train too long to print.
    """
    _, offset, section = track.worst[name]
    if not offset.value() or len(section.rows) > MAX_TERMS:
        return None
    function = _SLOPE_FUNCTION[WORST_QUANTITIES[name]]
    terms = []
    for number, row in section.rows.items():
        row.values[function] = track.bed.look_up("", function, row.xi)
        term = track.forces[number] * row.function(function, number)
        is_on_the_left = track.rail.train[number - 1].x <= track.place_of(name)
        terms.append(term if is_on_the_left else -term)
    return track.work.let("", "", total(terms), "kN", figures=3, size=heaviest(track.rail.train).value)


def _write_sleeper_bending(sleeper: Sleeper, bending: SleeperBending, document: Document) -> None:
    explain(document, "long-beam.strength.force", [bending.force, bending.pressure])
    explain(document, "long-beam.strength.moments", bending.moments)
    solution = initial_parameters.solve(sleeper.loaded(bending.force.value()))
    drawing = diagrams.draw_diagrams(solution, (), document.words, quantities=(F0, MOMENT, SHEAR))
    document.figure(drawing, Message("long-beam.strength.caption"))
