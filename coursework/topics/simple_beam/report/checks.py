"""The report's steps on the cross-section and its choice, on strength, and on stiffness."""

from math import inf

from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.work import Step
from coursework.common.errors import Message
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.topics.shared.calculation import percent_off
from coursework.topics.shared.report import deflection_in, explain
from coursework.topics.shared.sections.members import name_of
from coursework.topics.shared.sections.verdicts import on_strength, passes
from coursework.topics.shared.units import CM3_PER_M3, CM4_PER_M4, MM_PER_M
from coursework.topics.simple_beam.calculation.profile import WorkedProfile
from coursework.topics.simple_beam.problem import SimpleProblem
from coursework.topics.simple_beam.report.digits import printed_choice, printed_stiffness, printed_strength
from coursework.topics.simple_beam.solution import largest_deflections, needed_modulus, stress_usage, usages


def write_profile(problem: SimpleProblem, profile: WorkedProfile, document: Document) -> None:
    if not profile.I:
        return
    if not problem.profile.section:
        heading = "simple-beam.profile.heading" if problem.E else "sections.heading"
        document.heading(heading)
    if problem.profile.sizes and profile.W:
        explain(document, "simple-beam.profile.shape", [profile.I, profile.W])
    if problem.E:
        explain(document, "simple-beam.profile.rigidity", [profile.EI])


def write_choice(problem: SimpleProblem, solution: ExactSolution, document: Document) -> None:
    selection = problem.selection
    assert selection
    chosen, stress, allowed = printed_choice(problem, solution, _needed_subscript(document))
    document.heading("simple-beam.select.heading")
    explain(document, Message("simple-beam.select.needed", x=_dangerous_place(solution)), [chosen.needed])
    if selection.rows:
        _write_rolled_choice(problem, solution, stress, allowed, document)
        return
    explain(document, Message(f"simple-beam.select.{selection.kind}", ratio=selection.ratio), chosen.steps)
    if problem.E and chosen.profile.I:
        document.formulas([chosen.profile.I])


def _write_rolled_choice(
    problem: SimpleProblem, solution: ExactSolution, stress: Step, allowed: Step, document: Document
) -> None:
    """Say why the next lighter profile will not do, and check the one that is taken."""
    selection = problem.selection
    assert selection
    needed = needed_modulus(problem)
    row = selection.lightest(needed)
    position = selection.rows.index(row)
    holds = passes(usages(problem, solution)["strength"])
    if holds and position > 0:
        lighter = selection.rows[position - 1]
        share = to_figures(percent_off(needed, lighter.W), 3)
        W = lighter.W * CM3_PER_M3
        document.text("simple-beam.select.lighter", name=name_of(lighter.member()), W=W, share=share)

    key = "simple-beam.select.taken" if holds else "simple-beam.select.strongest"
    taken = Message(key, name=name_of(row.member()), W=row.W * CM3_PER_M3, I=row.Iz * CM4_PER_M4)
    explain(document, taken, [stress])
    usage = stress_usage(problem, row)
    conclusion = None
    if holds and not passes(usage):
        conclusion = Message("simple-beam.select.within", share=100 * selection.overstress)
    document.text(on_strength(stress, allowed, usage, conclusion))


def _needed_subscript(document: Document) -> str:
    """Return the subscript of a required W or I, in the reader's language."""
    return document.words.text("simple-beam.side.needed")


def _dangerous_place(solution: ExactSolution) -> float:
    return to_figures(solution.extremes["M"].largest.x, ANSWER_FIGURES)


def write_strength(problem: SimpleProblem, solution: ExactSolution, document: Document) -> None:
    if not problem.profile.W:
        return
    if problem.allowable_stress:
        document.heading("simple-beam.strength.heading")
    else:
        document.heading("simple-beam.strength.stress")
    document.text("simple-beam.strength.section", x=_dangerous_place(solution))
    stress, *against_limit = printed_strength(problem, solution, _needed_subscript(document))
    document.formulas([stress])
    if against_limit:
        allowed, needed = against_limit
        usage = usages(problem, solution)["strength"]
        document.text(on_strength(stress, allowed, usage))
        if not passes(usage):
            explain(document, "simple-beam.strength.needed", [needed])


def write_stiffness(problem: SimpleProblem, solution: ExactSolution, document: Document) -> None:
    if not problem.limits:
        return
    document.heading("simple-beam.stiffness.heading")
    document.text("simple-beam.stiffness.how")
    stiffness, needed = printed_stiffness(problem, solution, _needed_subscript(document))
    largest = largest_deflections(solution)
    for name, steps in stiffness.parts.items():
        f = deflection_in(document.words, largest[name].value) * MM_PER_M
        document.text(
            "simple-beam.stiffness.part",
            part=Message(f"simple-beam.stiffness.{name}"),
            f=to_figures(f, ANSWER_FIGURES),
            x=to_figures(largest[name].x, ANSWER_FIGURES),
        )
        document.formulas(steps, columns=2)
    if passes(usages(problem, solution)["stiffness"]):
        document.text("simple-beam.stiffness.holds", k=stiffness.usage.value())
        return
    document.text("simple-beam.stiffness.fails", k=stiffness.usage.value())
    # Only on rigid supports are the deflections in proportion to 1/EI.
    if all(support.stiffness == inf and not support.rotational for support in problem.beam.supports):
        explain(document, "simple-beam.stiffness.needed", [needed])
