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
from coursework.topics.simple_beam.report.mohr import write_mohr
from coursework.topics.simple_beam.solution import sized, solution_of


def write_task(problem: SimpleProblem, document: Document) -> None:
    if problem.elastic:
        task = "simple-beam.task.text"
        signs = "beams.signs"
    else:
        task = "simple-beam.task.statics"
        signs = "simple-beam.task.signs"
    document.text(task, checks=_further_tasks(problem))
    document.figure(draw_scheme(problem.beam, problem.sections, document.words), Message("beams.scheme"))
    draw_parts_in_task(problem.profile.section, document)
    document.bullets(describe(problem))
    document.text(signs)


def _further_tasks(problem: SimpleProblem) -> Message | str:
    """Return the words that ask for the choice of a section and for the checks, if any."""
    asked = ""
    if problem.allowable_stress and not problem.selection:
        asked += "strength"
    if problem.limits:
        asked += "stiffness"
    wording = Message(f"simple-beam.task.{asked}") if asked else ""
    if problem.selection:
        return Message("simple-beam.task.select", checks=wording)
    return wording


def write_solution(problem: SimpleProblem, document: Document) -> None:
    """Write the working. A beam with too many terms gets the results and their checks alone."""
    solution = solution_of(problem, Method())
    problem = sized(problem)
    worked = printed_beam(problem, solution, document.words)
    is_worked = worked is not None
    profile = worked.profile if worked else take_profile(PrintedWork(), problem)
    if problem.profile.section:
        write_bending(problem.profile.section, document)
    if not problem.selection:
        checks.write_profile(problem, profile, document)

    if worked:
        _write_reactions(worked, solution, document)
        _write_forces(worked.statics, worked.forces, document)
    else:
        results.write_checks(solution, problem.sections, document)
    if not problem.elastic:
        _write_diagrams(problem, solution, is_worked, document)

    if problem.selection:
        checks.write_choice(problem, solution, document)
        if problem.E:
            explain(document, "simple-beam.profile.rigidity", [profile.EI])
    if worked and worked.initial and worked.displacements:
        _write_equation(worked.statics, worked.initial, document)
        _write_displacements(worked.displacements, document)
    if problem.elastic:
        _write_diagrams(problem, solution, is_worked, document)

    if not problem.selection:
        checks.write_strength(problem, solution, document)
    if problem.elastic:
        checks.write_stiffness(problem, solution, document)
        write_mohr(problem, solution, is_worked, document)


def _write_diagrams(problem: SimpleProblem, solution: ExactSolution, is_worked: bool, document: Document) -> None:
    if problem.elastic:
        quantities = [SHEAR, MOMENT, PHI0, F0]
        how = "beams.diagrams.how"
        caption = "simple-beam.diagrams.caption"
    else:
        quantities = [SHEAR, MOMENT]
        how = "simple-beam.diagrams.how"
        caption = "simple-beam.diagrams.forces"
    first = min(quantities)
    document.heading("beams.diagrams.heading")
    if is_worked:
        document.text("simple-beam.diagrams.table")
    else:
        document.text("simple-beam.diagrams.summary")
    places = table_places(solution.beam, problem.sections)
    results.write_values(solution, problem.sections, places, document, first=first)
    document.text(how)
    results.write_extremes(solution, document, Message("beams.diagrams.extremes"), first=first)
    drawing = draw_diagrams(solution, problem.sections, document.words, quantities=quantities)
    document.figure(drawing, Message(caption))


def _write_reactions(worked: PrintedBeam, solution: ExactSolution, document: Document) -> None:
    statics = worked.statics
    document.heading("simple-beam.reactions.heading")
    if statics.clamp:
        explain(document, "simple-beam.reactions.force", statics.reactions.values())
        explain(document, "simple-beam.reactions.clamp", [statics.clamp])
    else:
        document.text("simple-beam.reactions.how")
        # Each reaction comes from the moments about the other support.
        pivots = reversed(statics.reactions)
        for pivot, equation, reaction in zip(pivots, statics.moments, statics.reactions.values(), strict=True):
            document.text("simple-beam.reactions.about", number=str(statics.sections.index(pivot)))
            document.formulas([equation, reaction])
        _write_sum_of_forces(worked, document)
    drawing = draw_reactions(solution, statics.sections, document.words)
    document.figure(drawing, Message("simple-beam.reactions.caption"))


def _write_sum_of_forces(worked: PrintedBeam, document: Document) -> None:
    """Check the reactions by ΣY = 0. The sum drops two figures, which hold only their rounding."""
    terms = [*worked.statics.reactions.values(), *(-force for force in worked.statics.forces)]
    largest = max(abs(term.value()) for term in terms)
    figures = worked.work.figures - 2
    residual = worked.work.let("", "ΣY", total(terms), "kN", figures=figures, size=largest)
    explain(document, "simple-beam.reactions.balance", [residual])
    document.check("forces", residual.value(), largest)


def _equations(terms: UniversalTerms, *quantities: int) -> list[Equation]:
    return [Equation(Var(f"{SYMBOLS[i]}(x)"), terms.equation(i)) for i in quantities]


def _write_turns(values: PrintedValues, quantity: int, document: Document) -> None:
    for value in values.extremes:
        name = math(f"x_{{{value.subscript}}}")
        document.text(f"simple-beam.turn.{QUANTITIES[quantity]}", name=name, x=value.x)
        document.formulas(filter(None, [value.summed, value.result]))


def _write_forces(statics: Statics, forces: PrintedValues, document: Document) -> None:
    document.heading("simple-beam.forces.heading")
    if not_left_out(statics.start):
        document.text("simple-beam.forces.start")
    else:
        document.text("simple-beam.forces.no_start")
    write_start(statics, document)
    document.text("simple-beam.forces.equations")
    document.system(_equations(statics.terms, SHEAR, MOMENT))
    for quantity, values in forces.at_sections.items():
        past_the_start = [value.result for value in values if value.x]
        explain(document, f"simple-beam.forces.{QUANTITIES[quantity]}", past_the_start)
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
        sums = [value.summed for value in values if value.summed]
        explain(document, f"simple-beam.displacements.{name}", sums)
        divided = [value.result for value in values]
        explain(document, f"simple-beam.displacements.divided_{name}", divided, columns=2)
    _write_turns(displacements, F0, document)
