"""The report's steps on the cross-section and its choice, strength and stiffness, and its check by Mohr's integral."""

from math import inf

from coursework.calculation.digits import ANSWER_FIGURES
from coursework.common.errors import Message
from coursework.common.notation import math as symbol
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.simple_beams import mohr
from coursework.topics.shared.beams.diagrams import scales
from coursework.topics.shared.beams.names import SYMBOLS
from coursework.topics.shared.calculation import percent_off
from coursework.topics.shared.report import column_of, deflection_in, explain
from coursework.topics.shared.sections.members import name_of
from coursework.topics.shared.sections.verdicts import on_strength, passes
from coursework.topics.simple_beam.calculation.mohr import Integral, find_integral, greatest_gap
from coursework.topics.simple_beam.calculation.profile import WorkedProfile
from coursework.topics.simple_beam.figures import draw_unit_state
from coursework.topics.simple_beam.problem import SimpleProblem
from coursework.topics.simple_beam.report.digits import printed_choice, printed_stiffness, printed_strength
from coursework.topics.simple_beam.solution import largest_deflections, needed_modulus, stress_usage, usages


def write_profile(problem: SimpleProblem, profile: WorkedProfile, document: Document) -> None:
    if not profile.I:
        return
    if not problem.profile.section:
        document.heading("simple-beam.profile.heading" if problem.E else "sections.heading")
    if problem.profile.sizes and profile.W:
        explain(document, "simple-beam.profile.shape", [profile.I, profile.W])
    if problem.E:
        explain(document, "simple-beam.profile.rigidity", [profile.EI])


def write_choice(problem: SimpleProblem, solution: ExactSolution, document: Document) -> None:
    selection, index = problem.selection, document.words.text("simple-beam.side.needed")
    assert selection
    (needed, steps, profile), stress, allowed = printed_choice(problem, solution, index)
    document.heading("simple-beam.select.heading")
    explain(document, Message("simple-beam.select.needed", x=_dangerous(solution)), [needed])
    if not selection.rows:
        explain(document, Message(f"simple-beam.select.{selection.kind}", ratio=selection.ratio), steps)
        document.formulas([profile.I] if problem.E and profile.I else [])
        return
    row, holds = selection.lightest(needed_modulus(problem)), passes(usages(problem, solution)["strength"])
    for lighter in selection.rows[: selection.rows.index(row)][-1:] if holds else ():
        share = to_figures(percent_off(needed_modulus(problem), lighter.W), 3)
        document.text("simple-beam.select.lighter", name=name_of(lighter.member()), W=lighter.W * 1e6, share=share)
    key = "simple-beam.select.taken" if holds else "simple-beam.select.strongest"
    explain(document, Message(key, name=name_of(row.member()), W=row.W * 1e6, I=row.Iz * 1e8), [stress])
    usage = stress_usage(problem, row)
    within = Message("simple-beam.select.within", share=100 * selection.overstress)
    document.text(on_strength(stress, allowed, usage, within if holds and not passes(usage) else None))


def _dangerous(solution: ExactSolution) -> float:
    return to_figures(solution.extremes["M"].largest.x, ANSWER_FIGURES)


def write_strength(problem: SimpleProblem, solution: ExactSolution, document: Document) -> None:
    if not problem.profile.W:
        return
    document.heading("simple-beam.strength.heading" if problem.allowable_stress else "simple-beam.strength.stress")
    document.text("simple-beam.strength.section", x=_dangerous(solution))
    stress, *limited = printed_strength(problem, solution, document.words.text("simple-beam.side.needed"))
    document.formulas([stress])
    if limited:
        (allowed, needed), usage = limited, usages(problem, solution)["strength"]
        document.text(on_strength(stress, allowed, usage))
        if not passes(usage):
            explain(document, "simple-beam.strength.needed", [needed])


def write_stiffness(problem: SimpleProblem, solution: ExactSolution, document: Document) -> None:
    if not problem.limits:
        return
    document.heading("simple-beam.stiffness.heading")
    document.text("simple-beam.stiffness.how")
    found, needed = printed_stiffness(problem, solution, document.words.text("simple-beam.side.needed"))
    for name, steps in found.parts.items():
        (x, f), part = largest_deflections(solution)[name], Message(f"simple-beam.stiffness.{name}")
        f = to_figures(deflection_in(document.words, f) * 1e3, ANSWER_FIGURES)
        document.text("simple-beam.stiffness.part", part=part, f=f, x=to_figures(x, 4))
        document.formulas(steps, columns=2)
    holds = passes(usages(problem, solution)["stiffness"])
    document.text(f"simple-beam.stiffness.{'holds' if holds else 'fails'}", k=found.usage.value())
    if not holds and all(support.stiffness == inf and not support.rotational for support in problem.beam.supports):
        explain(document, "simple-beam.stiffness.needed", [needed])


def write_mohr(problem: SimpleProblem, solution: ExactSolution, worked: bool, document: Document) -> None:
    beam, words, sections = problem.beam, document.words, problem.sections
    document.heading("simple-beam.mohr.heading")
    document.text("simple-beam.mohr.how")
    if worked and solution.peaks[0] and (integral := find_integral(problem, solution)):
        _write_integral(solution, integral, document)
    checked, units = mohr.solve(beam), scales(solution, document.words)
    header = [Message("beams.column.section")]
    for quantity in (0, 1):
        name = column_of(symbol(SYMBOLS[quantity]), units[quantity], words)
        header += [Message(f"simple-beam.mohr.{by}", name=name) for by in ("by_equation", "by_integral")]
    rows = []
    for number, x in enumerate(sections):
        pairs = [(units[i], found.at(x).side(True)[i]) for i in (0, 1) for found in (solution, checked)]
        # Dust must not send the two methods to different sides of a tie.
        rows.append([str(number), *(words.number(round(u.of(v), u.decimals + 6), u.decimals) for u, v in pairs)])
    document.text("simple-beam.mohr.others")
    document.table(Message("simple-beam.mohr.caption"), header, rows)
    document.check("methods", greatest_gap(problem, solution, checked), 1.0)


def _write_integral(solution: ExactSolution, integral: Integral, document: Document) -> None:
    beam, (x, areas, result, exact) = solution.beam, integral
    document.text("simple-beam.mohr.unit", x=x)
    document.figure(draw_unit_state(beam, x, document.words), Message("simple-beam.mohr.figure"))
    document.text("simple-beam.mohr.simpson")
    if any(joint.slope for joint in beam.joints):
        document.text("simple-beam.mohr.boole")
    for start, end, area in areas:
        document.text("simple-beam.mohr.stretch", start=start, end=end)
        document.formulas([area])
    if any(support.rotational for support in beam.supports):
        document.text("simple-beam.mohr.rotational")
    springs = any(support.stiffness < inf for support in beam.supports)
    explain(document, "simple-beam.mohr.springs" if springs else "simple-beam.mohr.sum", [result])
    document.text("simple-beam.mohr.agrees", f=document.words.number(deflection_in(document.words, exact.value())))
    document.check("methods", *integral.gap(solution))
