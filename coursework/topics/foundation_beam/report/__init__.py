"""The worked solution, in the book's order."""

from collections.abc import Iterable

from coursework.calculation.formulas import Var, given
from coursework.calculation.work import Step
from coursework.common.errors import InputError, Message
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.topics.foundation_beam.calculation.characteristics import Characteristics
from coursework.topics.foundation_beam.calculation.strength import printed_pressure, printed_stress
from coursework.topics.foundation_beam.problem import BeamProblem, describe
from coursework.topics.foundation_beam.report.contact import write_grid_contact, write_pressure, write_search
from coursework.topics.foundation_beam.report.digits import printed_beam
from coursework.topics.foundation_beam.report.grids import write_finite_differences
from coursework.topics.foundation_beam.report.parameters import write_uniform
from coursework.topics.foundation_beam.report.parts import write_stepped
from coursework.topics.foundation_beam.report.rigid import write_rigid
from coursework.topics.foundation_beam.solution import exact_solution, grid_solution, rigid_beam, usages
from coursework.topics.shared.beams import report as results
from coursework.topics.shared.beams.diagrams import table_places
from coursework.topics.shared.beams.scheme import draw_scheme
from coursework.topics.shared.report import explain
from coursework.topics.shared.sections.points import MPA
from coursework.topics.shared.sections.report import draw_parts_in_task, write_bending
from coursework.topics.shared.sections.verdicts import on_strength, passes

MAX_PLACES = 200
_CLASSES = ((0.8, "rigid"), (1.2, "nearly_rigid"), (4, "short"), (6, "nearly_long"))


def beam_class(alpha_l: float) -> str:
    """The book's classes; it names nothing between them."""
    named = (name for limit, name in _CLASSES if alpha_l < limit or (alpha_l == limit and "nearly" not in name))
    return next(named, "long")


def own_title(problem: BeamProblem) -> Message | None:
    return None if problem.beam.alpha_l else Message("foundation-beam.title_ordinary")


def write_task(problem: BeamProblem, document: Document) -> None:
    if (count := len({*problem.beam.places, *problem.sections}) + len(problem.beam.loads)) > MAX_PLACES:
        raise InputError("errors.beam.report_size", count=count, limit=MAX_PLACES)
    checks = problem.checks
    document.text("foundation-beam.task" if problem.beam.alpha_l else "foundation-beam.task_ordinary")
    document.figure(draw_scheme(problem.beam, problem.sections, document.words), Message("beams.scheme"))
    draw_parts_in_task(checks.section, document)
    document.bullets(describe(problem))
    if checks.section and document.wants("sigma_max"):
        document.text(f"foundation-beam.strength.task.{'check' if checks.allowable_stress else 'find'}_stress")
    if checks.width and document.wants("p_max"):
        document.text(f"foundation-beam.strength.task.{'check' if checks.allowable_pressure else 'find'}_pressure")
    document.text("beams.signs")


def write_solution(problem: BeamProblem, document: Document, step: float | None = None) -> None:
    exact, sections = exact_solution(problem), problem.sections
    figures, solution, characteristics, parameters, guard = printed_beam(problem)
    if problem.checks.section:
        write_bending(problem.checks.section, document)
    _write_alpha(problem, characteristics, document)
    if parameters:
        document.text("foundation-beam.alpha.digits", figures=figures)
    if problem.tensionless:
        write_search(problem, solution, document)
    if parameters:
        (write_uniform if len(parameters.parts) == 1 else write_stepped)(
            parameters, solution, sections, guard, document
        )
    else:
        _write_restarted(solution, sections, document)
    results.write_diagrams(solution, sections, document)
    if problem.tensionless:
        write_pressure(problem, solution, document)
    _write_strength(problem, exact, document)
    results.write_checks(solution, sections, document, pulls=not problem.tensionless)
    if rigid := rigid_beam(problem):
        write_rigid(rigid, exact, sections, document)
    write_finite_differences(solution, sections, document, grid_solution(problem, step) if step else None)
    if problem.tensionless:
        write_grid_contact(problem, exact, document)


def _worked_out(steps: Iterable[Step]) -> list[Step]:
    """Return the steps that are not bare data."""
    return [step for step in steps if not isinstance(step.expr, Var)]


def _write_alpha(problem: BeamProblem, found: Characteristics, document: Document) -> None:
    beam = problem.beam
    document.heading("foundation.alpha.heading")
    explain(document, "foundation.alpha.units", _worked_out(found.rigidities.values()))
    explain(document, "foundation.soil.formula", _worked_out(found.foundations.values()))
    if not found.reduced_length:
        document.text("foundation-beam.alpha.ordinary")
        return
    document.text("foundation-beam.alpha.formula" if len(problem.parts) == 1 else "foundation-beam.steps.alpha")
    document.formulas([*found.alphas.values(), found.reduced_length])
    if len(problem.parts) == 1:
        document.text(f"foundation-beam.class.{beam_class(to_figures(beam.alpha_l, 10))}")


def _write_restarted(solution: ExactSolution, sections: tuple[float, ...], document: Document) -> None:
    document.heading("foundation-beam.restarted.heading")
    document.text("foundation-beam.restarted.why")
    document.text("foundation-beam.restarted.how", count=len(solution.stretches))
    results.write_values(solution, sections, table_places(solution.beam, sections), document)


def _write_strength(problem: BeamProblem, solution: ExactSolution, document: Document) -> None:
    checks, used = problem.checks, usages(problem, solution)
    if checks.section:
        document.heading("foundation-beam.strength.heading")
        document.text("foundation-beam.strength.section", x=to_figures(solution.extremes["M"].largest.x, 4))
        document.formulas([stress := printed_stress(checks.section, solution)])
        if checks.allowable_stress:
            document.text(on_strength(stress, given("[σ]", checks.allowable_stress * MPA), used["strength"]))
    if checks.width:
        document.heading("foundation-beam.strength.soil")
        document.text("foundation-beam.strength.pressure", x=to_figures(solution.extremes["f"].max.x, 4))
        document.formulas([pressure := printed_pressure(problem, solution)])
        if checks.allowable_pressure:
            key = f"foundation-beam.strength.{'holds' if passes(used['pressure']) else 'fails'}"
            document.text(key, value=pressure.value(), limit=checks.allowable_pressure)
