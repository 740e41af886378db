"""The report's steps for a foundation that cannot pull: the search for the zones, and the pressure in them."""

from collections.abc import Sequence

from coursework.common.errors import Message
from coursework.common.messages import Joined
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.common.wording import unit
from coursework.documents.document import Document
from coursework.mechanics.beams.contact import founded
from coursework.mechanics.beams.initial_parameters import ExactSolution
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
from coursework.topics.foundation_beam.solution import contact_edges
from coursework.topics.shared.beams.diagrams import scales
from coursework.topics.shared.beams.scheme import draw_scheme
from coursework.topics.shared.problem import cut_short

_KEY = "foundation-beam.contact."
_MAX_LISTED = 8


def _listed(items: Sequence[object]) -> Joined:
    return Joined("; ", cut_short(items, _MAX_LISTED) or [Message(_KEY + "none")])


def _zones(zones: Sequence[Zone]) -> Joined:
    return _listed([Message("beams.checks.span", start=float(a), end=float(b)) for a, b in zones])


def write_search(problem: BeamProblem, solution: ExactSolution, document: Document) -> None:
    beam, words, final = problem.beam, document.words, founded(solution.beam)
    document.heading(_KEY + "heading")
    if final == founded(beam):
        document.text(_KEY + "full")
        return
    to_f, _, to_M, _ = scales(solution, words)

    def row(label: object, zones: Sequence[Zone], found: ExactSolution) -> list[object]:
        deepest = found.extremes["f"].max.value
        return [label, _zones(zones), to_f.number(deepest, words), to_M.number(found.peaks[2], words)]

    rounds = search_rounds(beam, solution.beam)
    rows = [row(number, zones, found) for number, (zones, found) in enumerate(rounds, 1)]
    if rounds[-1][0] != final:
        rows += [["…"] * 4, row(Message(_KEY + "final"), final, solution)]
    header = [Message(_KEY + "round"), Message(_KEY + "assumed")]
    header += [Message(_KEY + key, unit=scale.label(words)) for key, scale in (("deepest", to_f), ("moment", to_M))]
    document.text(_KEY + "how")
    document.table(Message(_KEY + "caption"), header, rows)
    named = [
        Message("beams.equals", name=math(f"z_{{{name[1:]}}}"), value=Message("report.amount", value=x, unit=unit("m")))
        for name, x in contact_edges(problem, solution).items()
    ]
    if named:
        document.text(_KEY + "found", edges=_listed(named))
    document.text(_KEY + "last")
    document.figure(draw_scheme(solution.beam, problem.sections, words, dimensions=False), Message(_KEY + "scheme"))


def write_pressure(problem: BeamProblem, solution: ExactSolution, document: Document) -> None:
    place, k0, f = greatest_pressure(solution)
    if not (k0 and f):
        return
    document.subheading(_KEY + "pressure")
    if contact_edges(problem, solution):
        document.text(_KEY + "vanishes")
    document.text(_KEY + "greatest", x=to_figures(place, 4))
    document.formulas([pressure_line(k0, f)])
    document.figure(draw_pressure(problem, solution, document.words), Message(_KEY + "pressure"))


def write_grid_contact(problem: BeamProblem, exact: ExactSolution, document: Document) -> None:
    if grid := grid_in_contact(problem, exact):
        decimals = edge_decimals(exact.beam) + 1
        by_grid, truly = (_zones(printed_zones(problem.beam, founded(s.beam), decimals)) for s in (grid, exact))
        document.text(_KEY + "grid", steps=grid.grid.steps, grid=by_grid, exact=truly)
