"""A beam at a glance, for the explorer: its diagrams, their extremes, and how far a grid is from them."""

from coursework.common.errors import InputError, Message
from coursework.common.numerals import magnitude, to_figures
from coursework.documents.document import Document
from coursework.mechanics.beams.contact import founded
from coursework.mechanics.beams.solution import Solution
from coursework.topics.foundation_beam.calculation.grids import grid_errors
from coursework.topics.foundation_beam.problem import BeamProblem, describe
from coursework.topics.foundation_beam.solution import exact_solution, grid_solution
from coursework.topics.shared.beams.diagrams import draw_diagrams, overlaid
from coursework.topics.shared.beams.report import write_extremes, zones_in_words

FIGURES = 4


def write_exploration(problem: BeamProblem, steps: int | None, document: Document) -> None:
    beam, exact = problem.beam, exact_solution(problem)
    try:
        grid = grid_solution(problem, beam.length / steps) if steps else None
    except InputError as error:
        grid = None
        document.remark("foundation-beam.exploring.no_grid", cause=error.message)
    overlays = overlaid(grid, grid.grid.x.tolist()) if grid else {}
    document.figure(draw_diagrams(exact, problem.sections, document.words, overlays), "")
    if grid:
        errors = dict(zip(("f", "phi", "M", "Q"), grid_errors(grid, exact, grid.grid.x), strict=True))
        document.text(Message("foundation-beam.exploring.grid", step=to_figures(grid.grid.h, 4), **errors))
    if beam.k0 and not beam.segments:
        alpha, reduced = to_figures(beam.alpha, 4), to_figures(beam.alpha_l, 3)
        document.text("foundation-beam.exploring.alpha", alpha=alpha, reduced=reduced)
    if problem.tensionless and (zones := zones_in_words(founded(exact.beam), FIGURES)):
        document.text("foundation-beam.exploring.contact", zones=zones)
    write_extremes(exact, document, "")
    _write_reactions(exact, document)
    document.text("foundation-beam.exploring.data")
    document.bullets(describe(problem))


def _write_reactions(solution: Solution, document: Document) -> None:
    if reactions := solution.reactions:
        peak = max(abs(value) for _, force, couple in reactions for value in (force, couple))
        decimals = max(0, FIGURES - 1 - magnitude(peak or 1))
        rows = [[x, *(document.words.number(value, decimals) for value in values)] for x, *values in reactions]
        document.text("foundation-beam.exploring.reactions")
        document.table("", [Message(f"beams.column.{key}") for key in ("x", "R", "C")], rows)
