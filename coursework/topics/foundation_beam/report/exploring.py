"""A beam at a glance, for the explorer: its diagrams, their extremes, and how far a grid is from them."""

from coursework.common.errors import InputError, Message
from coursework.common.numerals import magnitude, to_figures
from coursework.documents.document import Document
from coursework.mechanics.beams.contact import founded
from coursework.mechanics.beams.finite_differences import GridSolution
from coursework.mechanics.beams.model import QUANTITIES
from coursework.mechanics.beams.solution import Solution
from coursework.topics.foundation_beam.calculation.grids import grid_errors
from coursework.topics.foundation_beam.problem import BeamProblem, describe
from coursework.topics.foundation_beam.solution import exact_solution, grid_solution
from coursework.topics.shared.beams.diagrams import draw_diagrams, overlaid
from coursework.topics.shared.beams.report import write_extremes, zones_in_words

FIGURES = 4


def write_exploration(problem: BeamProblem, steps: int | None, document: Document) -> None:
    beam = problem.beam
    exact = exact_solution(problem)
    on_grid = _try_grid(problem, steps, document)
    overlays = overlaid(on_grid, on_grid.grid.x.tolist()) if on_grid else {}
    document.figure(draw_diagrams(exact, problem.sections, document.words, overlays), "")
    if on_grid:
        errors = dict(zip(QUANTITIES, grid_errors(on_grid, exact, on_grid.grid.x), strict=True))
        step = to_figures(on_grid.grid.h, FIGURES)
        document.text(Message("foundation-beam.exploring.grid", step=step, **errors))
    if beam.k0 and not beam.segments:
        alpha = to_figures(beam.alpha, FIGURES)
        reduced = to_figures(beam.alpha_l, FIGURES - 1)
        document.text("foundation-beam.exploring.alpha", alpha=alpha, reduced=reduced)
    if problem.tensionless:
        zones = zones_in_words(founded(exact.beam), FIGURES)
        if zones:
            document.text("foundation-beam.exploring.contact", zones=zones)
    write_extremes(exact, document, "")
    _write_reactions(exact, document)
    document.text("foundation-beam.exploring.data")
    document.bullets(describe(problem))


def _try_grid(problem: BeamProblem, steps: int | None, document: Document) -> GridSolution | None:
    """Solve the grid that was asked for, if any. Where it is refused, say why and go on."""
    if not steps:
        return None
    try:
        return grid_solution(problem, problem.beam.length / steps)
    except InputError as error:
        document.remark("foundation-beam.exploring.no_grid", cause=error.message)
        return None


def _write_reactions(solution: Solution, document: Document) -> None:
    if not solution.reactions:
        return
    number = document.words.number
    peak = max(max(abs(force), abs(couple)) for _, force, couple in solution.reactions)
    decimals = max(0, FIGURES - 1 - magnitude(peak or 1))
    rows = [[x, number(force, decimals), number(couple, decimals)] for x, force, couple in solution.reactions]
    document.text("foundation-beam.exploring.reactions")
    document.table("", [Message(f"beams.column.{key}") for key in ("x", "R", "C")], rows)
