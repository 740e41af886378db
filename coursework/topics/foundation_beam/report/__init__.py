"""The worked solution, in the book's order."""

from collections.abc import Iterable

from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import DATA_FIGURES, Var, given
from coursework.calculation.work import Step
from coursework.common.errors import InputError, Message
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.topics.foundation_beam.calculation.characteristics import Characteristics
from coursework.topics.foundation_beam.calculation.strength import printed_pressure, printed_stress
from coursework.topics.foundation_beam.problem import BeamProblem, describe
from coursework.topics.foundation_beam.report.contact import write_grid_contact, write_pressure, write_search
from coursework.topics.foundation_beam.report.digits import PrintedBeam, printed_beam
from coursework.topics.foundation_beam.report.grids import write_finite_differences
from coursework.topics.foundation_beam.report.parameters import write_uniform
from coursework.topics.foundation_beam.report.parts import write_stepped
from coursework.topics.foundation_beam.report.rigid import write_rigid
from coursework.topics.foundation_beam.solution import NEARLY_RIGID, exact_solution, grid_solution, rigid_beam, usages
from coursework.topics.shared.beams import report as results
from coursework.topics.shared.beams.diagrams import table_places
from coursework.topics.shared.beams.scheme import draw_scheme
from coursework.topics.shared.report import explain
from coursework.topics.shared.sections.points import MPA
from coursework.topics.shared.sections.report import draw_parts_in_task, write_bending
from coursework.topics.shared.sections.verdicts import on_strength, passes

MAX_PLACES = 200
"""A beam with more places and loads, counted together, is too large to report on."""
# The limits of the book's classes of beam, in αl. Its short beams begin at NEARLY_RIGID.
_RIGID_UP_TO = 0.8
_SHORT_UP_TO = 4
_LONG_FROM = 6


def beam_class(alpha_l: float) -> str:
    """Return the book's class of the beam, or `nearly_…` in the gaps that it leaves unnamed."""
    if alpha_l <= _RIGID_UP_TO:
        return "rigid"
    if alpha_l < NEARLY_RIGID:
        return "nearly_rigid"
    if alpha_l <= _SHORT_UP_TO:
        return "short"
    if alpha_l < _LONG_FROM:
        return "nearly_long"
    return "long"


def own_title(problem: BeamProblem) -> Message | None:
    """Return a title for a beam with no foundation, of which the topic's would be untrue."""
    if problem.beam.alpha_l:
        return None
    return Message("foundation-beam.title_ordinary")


def write_task(problem: BeamProblem, document: Document) -> None:
    beam = problem.beam
    checks = problem.checks
    count = len({*beam.places, *problem.sections}) + len(beam.loads)
    if count > MAX_PLACES:
        raise InputError("errors.beam.report_size", count=count, limit=MAX_PLACES)
    if beam.alpha_l:
        document.text("foundation-beam.task")
    else:
        document.text("foundation-beam.task_ordinary")
    document.figure(draw_scheme(beam, problem.sections, document.words), Message("beams.scheme"))
    draw_parts_in_task(checks.section, document)
    document.bullets(describe(problem))
    if checks.section and document.wants("sigma_max"):
        verb = "check" if checks.allowable_stress else "find"
        document.text(f"foundation-beam.strength.task.{verb}_stress")
    if checks.width and document.wants("p_max"):
        verb = "check" if checks.allowable_pressure else "find"
        document.text(f"foundation-beam.strength.task.{verb}_pressure")
    document.text("beams.signs")


def write_solution(problem: BeamProblem, document: Document, step: float | None = None) -> None:
    """Write the working. With a `step`, the grid that is worked has that step, in metres."""
    sections = problem.sections
    exact = exact_solution(problem)
    printed = printed_beam(problem)
    as_printed = printed.exact  # It differs from `exact` only by the rounding of the zones' ends.
    if problem.checks.section:
        write_bending(problem.checks.section, document)
    _write_alpha(problem, printed.characteristics, document)
    if printed.parameters:
        document.text("foundation-beam.alpha.digits", figures=printed.figures)
    if problem.tensionless:
        write_search(problem, as_printed, document)
    _write_initial_parameters(printed, sections, document)
    results.write_diagrams(as_printed, sections, document)
    if problem.tensionless:
        write_pressure(problem, as_printed, document)
    _write_strength(problem, exact, document)

    results.write_checks(as_printed, sections, document, pulls=not problem.tensionless)
    if rigid := rigid_beam(problem):
        write_rigid(rigid, exact, sections, document)
    marked = grid_solution(problem, step) if step else None
    write_finite_differences(as_printed, sections, document, marked)
    if problem.tensionless:
        write_grid_contact(problem, exact, document)


def _worked_out(steps: Iterable[Step]) -> list[Step]:
    """Return the steps that are not bare data."""
    return [step for step in steps if not isinstance(step.expr, Var)]


def _write_alpha(problem: BeamProblem, characteristics: Characteristics, document: Document) -> None:
    document.heading("foundation.alpha.heading")
    explain(document, "foundation.alpha.units", _worked_out(characteristics.rigidities.values()))
    explain(document, "foundation.soil.formula", _worked_out(characteristics.foundations.values()))
    if not characteristics.reduced_length:
        document.text("foundation-beam.alpha.ordinary")
        return
    steps = [*characteristics.alphas.values(), characteristics.reduced_length]
    if len(problem.parts) > 1:
        explain(document, "foundation-beam.steps.alpha", steps)
        return
    explain(document, "foundation-beam.alpha.formula", steps)
    # Dust must not move round data across the limit of a class.
    alpha_l = to_figures(problem.beam.alpha_l, DATA_FIGURES)
    document.text(f"foundation-beam.class.{beam_class(alpha_l)}")


def _write_initial_parameters(printed: PrintedBeam, sections: tuple[float, ...], document: Document) -> None:
    parameters = printed.parameters
    if not parameters:
        _write_restarted(printed.exact, sections, document)
    elif len(parameters.parts) == 1:
        write_uniform(parameters, printed.exact, sections, printed.guard, document)
    else:
        write_stepped(parameters, printed.exact, sections, printed.guard, document)


def _write_restarted(solution: ExactSolution, sections: tuple[float, ...], document: Document) -> None:
    """Write the solver's values, for a beam that is too much to work by hand."""
    document.heading("foundation-beam.restarted.heading")
    document.text("foundation-beam.restarted.why")
    document.text("foundation-beam.restarted.how", count=len(solution.stretches))
    results.write_values(solution, sections, table_places(solution.beam, sections), document)


def _write_strength(problem: BeamProblem, solution: ExactSolution, document: Document) -> None:
    checks = problem.checks
    usage_by_check = usages(problem, solution)
    if checks.section:
        x = to_figures(solution.extremes["M"].largest.x, ANSWER_FIGURES)
        stress = printed_stress(checks.section, solution)
        document.heading("foundation-beam.strength.heading")
        document.text("foundation-beam.strength.section", x=x)
        document.formulas([stress])
        if checks.allowable_stress:
            allowed = given("[σ]", checks.allowable_stress * MPA)
            document.text(on_strength(stress, allowed, usage_by_check["strength"]))
    if checks.width:
        x = to_figures(solution.extremes["f"].max.x, ANSWER_FIGURES)
        pressure = printed_pressure(problem, solution)
        document.heading("foundation-beam.strength.soil")
        document.text("foundation-beam.strength.pressure", x=x)
        document.formulas([pressure])
        if checks.allowable_pressure:
            outcome = "holds" if passes(usage_by_check["pressure"]) else "fails"
            key = f"foundation-beam.strength.{outcome}"
            document.text(key, value=pressure.value(), limit=checks.allowable_pressure)
