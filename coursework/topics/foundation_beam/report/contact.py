"""The report's steps for a foundation that cannot pull: the search for the zones, and the pressure in them."""

from collections.abc import Sequence

from coursework.calculation.digits import ANSWER_FIGURES
from coursework.common.errors import Message
from coursework.common.messages import Joined
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.common.wording import unit
from coursework.documents.document import Document
from coursework.mechanics.beams.contact import founded
from coursework.mechanics.beams.hand_method import F0, MOMENT
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import Beam
from coursework.mechanics.beams.solution import Zone
from coursework.topics.foundation_beam.calculation.contact import (
    edge_decimals,
    greatest_pressure,
    pressure_line,
    printed_zones,
    search_rounds,
)
from coursework.topics.foundation_beam.calculation.grids import grid_in_contact
from coursework.topics.foundation_beam.figures import draw_pressure
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.foundation_beam.solution import contact_edges, edge_symbol
from coursework.topics.shared.beams.diagrams import scales
from coursework.topics.shared.beams.scheme import draw_scheme
from coursework.topics.shared.problem import cut_short

_KEY = "foundation-beam.contact."
_MAX_LISTED = 8
"""A longer list of zones, or of their ends, would swamp its cell or its sentence."""


def _listed(items: Sequence[object]) -> Joined:
    return Joined("; ", cut_short(items, _MAX_LISTED) or [Message(_KEY + "none")])


def _zones(zones: Sequence[Zone]) -> Joined:
    spans = [Message("beams.checks.span", start=float(start), end=float(end)) for start, end in zones]
    return _listed(spans)


def write_search(problem: BeamProblem, solution: ExactSolution, document: Document) -> None:
    """Write the approximations, and draw the beam on the zones that they arrive at."""
    document.heading(_KEY + "heading")
    if founded(solution.beam) == founded(problem.beam):
        document.text(_KEY + "full")
        return
    document.text(_KEY + "how")
    _write_rounds(problem.beam, solution, document)
    edges = []
    for name, x in contact_edges(problem, solution).items():
        value = Message("report.amount", value=x, unit=unit("m"))
        edges.append(Message("beams.equals", name=math(edge_symbol(name)), value=value))
    if edges:
        document.text(_KEY + "found", edges=_listed(edges))
    document.text(_KEY + "last")
    drawing = draw_scheme(solution.beam, problem.sections, document.words, dimensions=False)
    document.figure(drawing, Message(_KEY + "scheme"))


def _write_rounds(beam: Beam, final: ExactSolution, document: Document) -> None:
    words = document.words
    units = scales(final, words)
    header = [
        Message(_KEY + "round"),
        Message(_KEY + "assumed"),
        Message(_KEY + "deepest", unit=units[F0].label(words)),
        Message(_KEY + "moment", unit=units[MOMENT].label(words)),
    ]

    def row(label: object, zones: Sequence[Zone], solution: ExactSolution) -> list[object]:
        deepest = units[F0].number(solution.extremes["f"].max.value, words)
        moment = units[MOMENT].number(solution.peaks[MOMENT], words)
        return [label, _zones(zones), deepest, moment]

    rounds = search_rounds(beam, final.beam)
    rows = [row(number, zones, solution) for number, (zones, solution) in enumerate(rounds, 1)]
    final_zones = founded(final.beam)
    if rounds[-1].zones != final_zones:
        rows.append(["…"] * len(header))
        rows.append(row(Message(_KEY + "final"), final_zones, final))
    document.table(Message(_KEY + "caption"), header, rows)


def write_pressure(problem: BeamProblem, solution: ExactSolution, document: Document) -> None:
    place, k0, f = greatest_pressure(solution)
    if not (k0 and f):
        return
    document.subheading(_KEY + "pressure")
    if contact_edges(problem, solution):
        document.text(_KEY + "vanishes")
    document.text(_KEY + "greatest", x=to_figures(place, ANSWER_FIGURES))
    document.formulas([pressure_line(k0, f)])
    document.figure(draw_pressure(problem, solution, document.words), Message(_KEY + "pressure"))


def write_grid_contact(problem: BeamProblem, exact: ExactSolution, document: Document) -> None:
    """Compare the zones that a grid finds with the exact ones, to one more decimal."""
    on_grid = grid_in_contact(problem, exact)
    if not on_grid:
        return
    decimals = edge_decimals(exact.beam) + 1
    grid_zones = printed_zones(problem.beam, founded(on_grid.beam), decimals)
    exact_zones = printed_zones(problem.beam, founded(exact.beam), decimals)
    document.text(_KEY + "grid", steps=on_grid.grid.steps, grid=_zones(grid_zones), exact=_zones(exact_zones))
