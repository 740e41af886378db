"""The worked solution, in the book's order."""

from coursework.common.errors import InputError, Message
from coursework.common.numerals import magnitude, to_figures
from coursework.documents.document import Document
from coursework.documents.formulas import Root, given, total
from coursework.mechanics.beams.initial_parameters import ExactSolution, solve
from coursework.topics.beams import results, worked
from coursework.topics.beams.calculation import calculate, table_places
from coursework.topics.beams.scheme import draw_scheme
from coursework.topics.beams.stepped import calculate_stepped
from coursework.topics.beams.stepped_report import write_stepped
from coursework.topics.foundation_beam.answers import exact_solution, rigid_beam
from coursework.topics.foundation_beam.contact_report import (
    with_printed_zones,
    write_grid_contact,
    write_pressure,
    write_search,
)
from coursework.topics.foundation_beam.grid_report import write_finite_differences
from coursework.topics.foundation_beam.problem import BeamProblem, describe
from coursework.topics.foundation_beam.rigid_report import write_rigid

MAX_PLACES = 200
_CLASSES = ((0.8, "rigid"), (1.2, "nearly_rigid"), (4, "short"), (6, "nearly_long"))


def beam_class(alpha_l: float) -> str:
    """The book's classes; it names nothing between them."""
    named = (name for limit, name in _CLASSES if alpha_l < limit or (alpha_l == limit and "nearly" not in name))
    return next(named, "long")


def write_task(problem: BeamProblem, document: Document) -> None:
    if (count := len({*problem.beam.places, *problem.sections}) + len(problem.beam.loads)) > MAX_PLACES:
        raise InputError("errors.beam.report_size", count=count, limit=MAX_PLACES)
    document.text("foundation-beam.task" if problem.beam.alpha_l else "foundation-beam.task_ordinary")
    document.figure(draw_scheme(problem.beam, problem.sections, document.words), Message("beams.scheme"))
    document.bullets(describe(problem))
    document.text("beams.signs")


def write_solution(problem: BeamProblem, document: Document) -> None:
    exact, sections = exact_solution(problem), problem.sections
    solution = solve(with_printed_zones(problem, exact)) if problem.tensionless else exact
    plain = calculate(solution, sections)
    stepped = calculate_stepped(solution, sections) if len(solution.beam.parts) > 1 else None
    figures = plain.terms.figures if plain else stepped.parts[0].terms.figures if stepped else None
    _write_alpha(problem, figures or 6, document)
    if figures:
        document.text("foundation-beam.alpha.digits", figures=figures)
    if problem.tensionless:
        write_search(problem, solution, document)
    if plain:
        worked.write_equations(plain, document)
        worked.write_conditions(plain, document)
        worked.write_tables(plain, sections, document)
    elif stepped:
        write_stepped(stepped, sections, document)
    else:
        _write_restarted(solution, sections, document)
    results.write_diagrams(solution, sections, document)
    if problem.tensionless:
        write_pressure(problem, solution, document)
    results.write_checks(solution, sections, document, pulls=not problem.tensionless)
    if rigid := rigid_beam(problem):
        write_rigid(rigid, exact, sections, document)
    write_finite_differences(solution, sections, document)
    if problem.tensionless:
        write_grid_contact(problem, exact, document)


def _write_alpha(problem: BeamProblem, figures: int, document: Document) -> None:
    beam = problem.beam
    document.heading("foundation.alpha.heading")
    if problem.E is not None and problem.I is not None and all(part.EI == beam.EI for part in problem.parts):
        document.text("foundation.alpha.units")
        document.line("EI", given("E", problem.E) * given("I", problem.I), "kN*m^2", figures=10)
    if grounds := problem.soils.values():
        document.text("foundation.soil.formula")
        for soil, width in grounds:
            document.line("k_0", given("k", soil.k) * given("b", width), "kN/m^2", figures=10)
    if not beam.alpha_l:
        document.text("foundation-beam.alpha.ordinary")
        return
    document.text("foundation-beam.alpha.formula" if len(problem.parts) == 1 else "foundation-beam.steps.alpha")
    alphas = {}
    for (EI, k0), name in problem.alphas.items():
        symbol = "α" if name == "alpha" else f"α_{{{name.removeprefix('alpha')}}}"
        root = Root(given("k_0", k0) / (4 * given("EI", EI)), 4)
        alphas[EI, k0] = document.line(symbol, root, "1/m", figures=figures)
    lengths = [
        alphas[part.EI, part.k0] * given("l" if len(problem.parts) == 1 else "", part.end - part.start)
        for part in problem.parts
        if part.k0
    ]
    document.line("αl", total(lengths), decimals=figures + 1 - magnitude(beam.alpha_l / beam.length))
    if len(problem.parts) == 1:
        document.text(f"foundation-beam.class.{beam_class(to_figures(beam.alpha_l, 10))}")


def _write_restarted(solution: ExactSolution, sections: tuple[float, ...], document: Document) -> None:
    document.heading("foundation-beam.restarted.heading")
    document.text("foundation-beam.restarted.why")
    document.text("foundation-beam.restarted.how", count=len(solution.stretches))
    results.write_values(solution, sections, table_places(solution, sections), document)
