"""The worked solution, in the book's order."""

from coursework.common.errors import InputError, Message
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.documents.formulas import given
from coursework.mechanics.beams.hand_method import hand_method
from coursework.mechanics.beams.initial_parameters import ExactSolution, solve
from coursework.topics.beams import results, worked
from coursework.topics.beams.calculation import calculate, table_places
from coursework.topics.beams.scheme import draw_scheme
from coursework.topics.beams.terms import Terms
from coursework.topics.foundation_beam.grid_report import write_finite_differences
from coursework.topics.foundation_beam.problem import BeamProblem, describe

MAX_PLACES = 200
_CLASSES = ((0.8, "rigid"), (1.2, "nearly_rigid"), (4, "short"), (6, "nearly_long"))


def beam_class(alpha_l: float) -> str:
    """The book's classes; it names nothing between them."""
    named = (name for limit, name in _CLASSES if alpha_l < limit or (alpha_l == limit and "nearly" not in name))
    return next(named, "long")


def write_task(problem: BeamProblem, document: Document) -> None:
    if (count := len({*problem.beam.places, *problem.sections}) + len(problem.beam.loads)) > MAX_PLACES:
        raise InputError("errors.beam.report_size", count=count, limit=MAX_PLACES)
    document.text("foundation-beam.task" if problem.beam.k0 else "foundation-beam.task_ordinary")
    document.figure(draw_scheme(problem.beam, problem.sections, document.words), Message("beams.scheme"))
    document.bullets(describe(problem))
    document.text("beams.signs")


def write_solution(problem: BeamProblem, document: Document) -> None:
    solution, sections = solve(problem.beam), problem.sections
    calculation = calculate(solution, sections)
    _write_alpha(problem, calculation.terms if calculation else Terms(hand_method(problem.beam), 6), document)
    if calculation:
        document.text("foundation-beam.alpha.digits", figures=calculation.terms.figures)
        worked.write_equations(calculation, document)
        worked.write_conditions(calculation, document)
        worked.write_tables(calculation, sections, document)
    else:
        _write_restarted(solution, sections, document)
    results.write_diagrams(solution, sections, document)
    results.write_checks(solution, sections, document)
    write_finite_differences(solution, sections, document)


def _write_alpha(problem: BeamProblem, terms: Terms, document: Document) -> None:
    beam = problem.beam
    document.heading("foundation-beam.alpha.heading")
    if problem.E is not None and problem.I is not None:
        document.text("foundation-beam.alpha.units")
        document.line("EI", given("E", problem.E) * given("I", problem.I), "kN*m^2", figures=10)
    if not beam.k0:
        document.text("foundation-beam.alpha.ordinary")
        return
    document.text("foundation-beam.alpha.formula")
    document.formulas([terms.alpha])
    document.line("αl", terms.alpha.result * given("l", beam.length), decimals=terms.xi_decimals)
    document.text(f"foundation-beam.class.{beam_class(to_figures(beam.alpha * beam.length, 10))}")


def _write_restarted(solution: ExactSolution, sections: tuple[float, ...], document: Document) -> None:
    document.heading("foundation-beam.restarted.heading")
    document.text("foundation-beam.restarted.why")
    document.text("foundation-beam.restarted.how", count=len(solution.stretches))
    results.write_values(solution, sections, table_places(solution, sections), document)
