"""The task, and the worked solution in the book's order."""

from collections.abc import Sequence
from functools import partial

from coursework.calculation.digits import with_fewest_digits
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.topics.continuous_beam import solution
from coursework.topics.continuous_beam.calculation import WorkedBeam, calculate
from coursework.topics.continuous_beam.calculation.foci import Foci
from coursework.topics.continuous_beam.figures.diagrams import draw_forces
from coursework.topics.continuous_beam.figures.scheme import draw_task
from coursework.topics.continuous_beam.problem import MAX_LISTED, ContinuousProblem, describe, said
from coursework.topics.continuous_beam.report.fixed import write_fixed_loads
from coursework.topics.continuous_beam.report.foci import write_foci
from coursework.topics.continuous_beam.report.moving import write_bounds, write_envelopes, write_lines
from coursework.topics.continuous_beam.solution import analysis
from coursework.topics.protocol import Answer, Method
from coursework.topics.shared.report import write_comparison

# With more spans or loads, the report leaves out the steps.
MAX_WORKED_SPANS = 8
MAX_WORKED_LOADS = 24


def write_task(problem: ContinuousProblem, document: Document) -> None:
    document.text(said("task.moving" if problem.moves else "task.fixed"))
    document.figure(draw_task(problem, document.words), Message("beams.scheme"))
    document.bullets(describe(problem))
    document.text(said("task.signs"))


def write_solution(problem: ContinuousProblem, document: Document) -> None:
    beam = problem.beam
    answers = solution.solve(problem, Method()).answers
    worked = _worked(problem, answers)
    if worked:
        write_fixed_loads(worked.fixed, document, problem.relative)
    else:
        document.heading(said("summary.heading"))
        document.text(said("summary.why", count=len(beam.unknown)))

    document.heading(said("diagrams.heading"))
    document.text(said("diagrams.how"))
    document.figure(draw_forces(analysis.forces_of(beam), document.words), said("diagrams.caption"))

    foci = None
    # A beam on springs has no fixed foci.
    if worked and beam.unknown and not beam.elastic:
        foci = Foci(worked.fixed.spans)
        write_foci(foci, worked.fixed, problem.live, document)
    if analysis.studied_sections(problem):
        write_lines(problem, foci, document, tabulated=bool(worked))
    if worked and worked.bounds:
        write_bounds(problem, worked.bounds, document)
    if problem.moves:
        write_envelopes(problem, document, tabulated=bool(worked))

    lifted = solution.lifted_supports(problem)
    if lifted:
        document.remark(said("uplift", names=[math(f"R_{{{k}}}") for k in lifted[:MAX_LISTED]]))
    _write_check(problem, answers, document)


def _worked(problem: ContinuousProblem, answers: Sequence[Answer]) -> WorkedBeam | None:
    """Return the steps to print, or None if they are too many or too sensitive to rounding."""
    beam = problem.beam
    if len(beam.spans) > MAX_WORKED_SPANS or len(beam.loads) > MAX_WORKED_LOADS:
        return None
    return with_fewest_digits(partial(calculate, problem, Method()), answers)


def _write_check(problem: ContinuousProblem, answers: Sequence[Answer], document: Document) -> None:
    document.heading(said("check.heading"))
    document.text(said("check.how"))
    if problem.moves:
        document.text(said("check.moving"))
    checked = solution.solve(problem, Method("stiffness")).answers
    methods = (said("check.forces"), said("check.displacements"))
    write_comparison(answers, checked, methods, document)
