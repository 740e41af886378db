"""The worked solution: statics, the universal equation, the diagrams, and the checks."""

from coursework.calculation.formulas import Equation, Var, total
from coursework.calculation.work import PrintedWork
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.mechanics.beams.hand_method import F0, MOMENT, PHI0, SHEAR
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import QUANTITIES
from coursework.topics.protocol import Method
from coursework.topics.shared.beams import report as results
from coursework.topics.shared.beams.determinate import InitialParameters, Statics
from coursework.topics.shared.beams.diagrams import draw_diagrams, table_places
from coursework.topics.shared.beams.report import write_initial_parameters, write_start
from coursework.topics.shared.beams.scheme import draw_scheme
from coursework.topics.shared.beams.universal import SYMBOLS, UniversalTerms
from coursework.topics.shared.report import explain, not_left_out
from coursework.topics.shared.sections.report import draw_parts_in_task, write_bending
from coursework.topics.simple_beam.calculation.profile import take_profile
from coursework.topics.simple_beam.figures import draw_reactions
from coursework.topics.simple_beam.problem import SimpleProblem, describe
from coursework.topics.simple_beam.report import checks
from coursework.topics.simple_beam.report.digits import PrintedBeam, PrintedValues, printed_beam
from coursework.topics.simple_beam.solution import sized, solution_of


def write_task(problem: SimpleProblem, document: Document) -> None:
    strength = "strength" if problem.allowable_stress and not problem.selection else ""
    asked = strength + ("stiffness" if problem.limits else "")
    more = Message(f"simple-beam.task.{asked}") if asked else ""
    if problem.selection:
        more = Message("simple-beam.task.select", checks=more)
    document.text("simple-beam.task.text" if problem.elastic else "simple-beam.task.statics", checks=more)
    document.figure(draw_scheme(problem.beam, problem.sections, document.words), Message("beams.scheme"))
    draw_parts_in_task(problem.profile.section, document)
    document.bullets(describe(problem))
    document.text("beams.signs" if problem.elastic else "simple-beam.task.signs")


def write_solution(problem: SimpleProblem, document: Document) -> None:
    problem, solution = sized(problem), solution_of(problem, Method())
    worked = printed_beam(problem, solution, document.words)
    profile = worked.profile if worked else take_profile(PrintedWork(), problem)
    if section := problem.profile.section:
        write_bending(section, document)
    if not problem.selection:
        checks.write_profile(problem, profile, document)
    if worked:
        _write_reactions(worked, solution, document)
        _write_forces(worked.statics, worked.forces, document)
    else:
        results.write_checks(solution, problem.sections, document)
    if not problem.elastic:
        _write_diagrams(problem, solution, bool(worked), document)
    if problem.selection:
        checks.write_choice(problem, solution, document)
        if problem.E:
            explain(document, "simple-beam.profile.rigidity", [profile.EI])
    if worked and worked.initial and worked.displacements:
        _write_equation(worked.statics, worked.initial, document)
        _write_displacements(worked.displacements, document)
    if problem.elastic:
        _write_diagrams(problem, solution, bool(worked), document)
    if not problem.selection:
        checks.write_strength(problem, solution, document)
    if problem.elastic:
        checks.write_stiffness(problem, solution, document)
        checks.write_mohr(problem, solution, bool(worked), document)


def _write_diagrams(problem: SimpleProblem, solution: ExactSolution, worked: bool, document: Document) -> None:
    sections, first = problem.sections, F0 if problem.elastic else MOMENT
    document.heading("beams.diagrams.heading")
    document.text("simple-beam.diagrams.table" if worked else "simple-beam.diagrams.summary")
    results.write_values(solution, sections, table_places(solution.beam, sections), document, first=first)
    document.text("beams.diagrams.how" if problem.elastic else "simple-beam.diagrams.how")
    results.write_extremes(solution, document, Message("beams.diagrams.extremes"), first=first)
    quantities = [quantity for quantity in (SHEAR, MOMENT, PHI0, F0) if quantity >= first]
    drawing = draw_diagrams(solution, sections, document.words, quantities=quantities)
    caption = "simple-beam.diagrams.caption" if problem.elastic else "simple-beam.diagrams.forces"
    document.figure(drawing, Message(caption))


def _write_reactions(worked: PrintedBeam, solution: ExactSolution, document: Document) -> None:
    statics, reactions = worked.statics, worked.statics.reactions
    document.heading("simple-beam.reactions.heading")
    if statics.clamp:
        explain(document, "simple-beam.reactions.force", reactions.values())
        explain(document, "simple-beam.reactions.clamp", [statics.clamp])
    else:
        document.text("simple-beam.reactions.how")
        for pivot, equation, reaction in zip(reversed(reactions), statics.moments, reactions.values(), strict=True):
            document.text("simple-beam.reactions.about", number=str(statics.sections.index(pivot)))
            document.formulas([equation, reaction])
        terms = [*reactions.values(), *(-force for force in statics.forces)]
        largest = max(abs(term.value()) for term in terms)
        residual = worked.work.let("", "ΣY", total(terms), "kN", figures=worked.work.figures - 2, size=largest)
        explain(document, "simple-beam.reactions.balance", [residual])
        document.check("forces", residual.value(), largest)
    drawing = draw_reactions(solution, statics.sections, document.words)
    document.figure(drawing, Message("simple-beam.reactions.caption"))


def _equations(terms: UniversalTerms, *quantities: int) -> list[Equation]:
    return [Equation(Var(f"{SYMBOLS[i]}(x)"), terms.equation(i)) for i in quantities]


def _write_turns(values: PrintedValues, quantity: int, document: Document) -> None:
    for value in values.extremes:
        document.text(f"simple-beam.turn.{QUANTITIES[quantity]}", name=math(f"x_{{{value.subscript}}}"), x=value.x)
        document.formulas(filter(None, [value.summed, value.result]))


def _write_forces(statics: Statics, forces: PrintedValues, document: Document) -> None:
    document.heading("simple-beam.forces.heading")
    document.text("simple-beam.forces.start" if not_left_out(statics.start) else "simple-beam.forces.no_start")
    write_start(statics, document)
    document.text("simple-beam.forces.equations")
    document.system(_equations(statics.terms, SHEAR, MOMENT))
    for quantity, values in forces.at_sections.items():
        explain(document, f"simple-beam.forces.{QUANTITIES[quantity]}", [value.result for value in values if value.x])
    _write_turns(forces, MOMENT, document)


def _write_equation(statics: Statics, initial: InitialParameters, document: Document) -> None:
    document.heading("simple-beam.line.heading")
    document.text(f"simple-beam.line.{statics.beam.ends[0]}")
    document.text("simple-beam.line.how")
    document.system(_equations(initial.line, PHI0, F0))
    write_initial_parameters(statics, initial, document)


def _write_displacements(displacements: PrintedValues, document: Document) -> None:
    document.heading("simple-beam.displacements.heading")
    for quantity, values in displacements.at_sections.items():
        name = QUANTITIES[quantity]
        explain(document, f"simple-beam.displacements.{name}", [value.summed for value in values if value.summed])
        explain(document, f"simple-beam.displacements.divided_{name}", [value.result for value in values], columns=2)
    _write_turns(displacements, F0, document)
