"""The task, and the worked solution in the book's order."""

from functools import partial

from coursework.calculation.digits import with_fewest_digits
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.topics.continuous_beam import figures, solution
from coursework.topics.continuous_beam.calculation import calculate
from coursework.topics.continuous_beam.calculation.foci import Foci
from coursework.topics.continuous_beam.problem import MAX_LISTED, ContinuousProblem, describe, said
from coursework.topics.continuous_beam.report.fixed import write_fixed_loads, write_foci
from coursework.topics.continuous_beam.report.moving import write_bounds, write_envelopes, write_lines
from coursework.topics.continuous_beam.solution import analysis
from coursework.topics.protocol import Method
from coursework.topics.shared.report import write_comparison

MAX_WORKED_SPANS = 8
MAX_WORKED_LOADS = 24


def write_task(problem: ContinuousProblem, document: Document) -> None:
    document.text(said("task.moving" if problem.moves else "task.fixed"))
    document.figure(figures.draw_task(problem, document.words), Message("beams.scheme"))
    document.bullets(describe(problem))
    document.text(said("task.signs"))


def write_solution(problem: ContinuousProblem, document: Document) -> None:
    beam = problem.beam
    worked = None
    answers = solution.solve(problem, Method()).answers
    if len(beam.spans) <= MAX_WORKED_SPANS and len(beam.loads) <= MAX_WORKED_LOADS:
        worked = with_fewest_digits(partial(calculate, problem, Method()), answers)
    fixed, bounds = worked or (None, None)
    if fixed:
        write_fixed_loads(fixed, document, problem.relative)
    else:
        document.heading(said("summary.heading"))
        document.text(said("summary.why", count=len(beam.unknown)))
    document.heading(said("diagrams.heading"))
    document.text(said("diagrams.how"))
    document.figure(figures.draw_forces(analysis.forces_of(beam), document.words), said("diagrams.caption"))
    foci = Foci(fixed.spans) if fixed and beam.unknown and not beam.elastic else None
    if fixed and foci:
        write_foci(foci, fixed, problem.live, document)
    if analysis.studied(problem):
        document.heading(said("lines.heading"))
        document.text(said("lines.how"))
        if foci:
            # One ordinate of the support moments' lines, as a pattern for the rest.
            case = foci.under_unit_force(beam.bays[0])
            document.text(said("lines.example", number=beam.bays[0] + 1))
            document.formulas([*case.angles, *case.ends])
        write_lines(problem, document, bool(worked))
    if bounds:
        write_bounds(problem, bounds, document)
    if problem.moves:
        write_envelopes(problem, document, bool(worked))
    if lifted := solution.lifted_supports(problem):
        document.remark(said("uplift", names=[math(f"R_{{{k}}}") for k in lifted[:MAX_LISTED]]))
    document.heading(said("check.heading"))
    document.text(said("check.how"))
    if problem.moves:
        document.text(said("check.moving"))
    checked = solution.solve(problem, Method("stiffness")).answers
    write_comparison(answers, checked, (said("check.forces"), said("check.displacements")), document)
