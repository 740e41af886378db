"""The answers' values by each method, by name and in the units of the sheet."""

from dataclasses import replace

from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.model import Force
from coursework.mechanics.grillage import deflections, stiffness
from coursework.mechanics.grillage.bubnov import Reduction, closed_forms
from coursework.mechanics.grillage.model import SIDES, GrillageForces, Side
from coursework.mechanics.long_beams.bedded_span import coefficients
from coursework.topics.grillage.problem import GrillageProblem
from coursework.topics.grillage.problem.layout import beam_and_node
from coursework.topics.grillage.problem.symbols import SYMBOLS, force_name
from coursework.topics.grillage.solution.questions import moment_sections, tabulated
from coursework.topics.shared.units import KPA_PER_MPA, MM_PER_M


def by_deflections(problem: GrillageProblem) -> dict[str, float]:
    """Return the values by the method of forces, and by Bubnov's functions."""
    grillage = problem.grillage
    delta, gamma, w, v = deflections.equations(grillage)
    row = grillage.crossings.index(problem.focus)
    in_metres = {"delta": delta[row, row], "gamma": gamma[row, row], "w": w[row], "v": v[row]}
    values = {name: MM_PER_M * float(deflection) for name, deflection in in_metres.items()}
    values |= _forces_and_deflection(problem, deflections.solve(grillage))
    reduction = tabulated(grillage)
    if reduction:
        span = reduction.span
        functions = coefficients(reduction.u)._asdict()
        f_and_moments = closed_forms(span.ends, span.length, reduction.q, reduction.k, functions)
        values |= _by_bubnov(reduction, *f_and_moments)
    return values


def by_stiffness(problem: GrillageProblem, solved: GrillageForces) -> dict[str, float]:
    """Return the values by the stiffness method, which gave `solved`.

    Bubnov's beam goes to the beam solver here, so that his functions are checked too.
    """
    grillage = problem.grillage
    values = {}
    under_unit_force: dict[Side, list[float]] = {}
    for side in SIDES:
        beam, node = beam_and_node(side, problem.focus)
        span = grillage.spans[side][beam]
        stations = grillage.stations(side)
        unit_state = replace(span, q=0.0, forces=(Force(1.0, stations[node]),))
        under_unit_force[side] = stiffness.deflections_alone(unit_state, stations)
        under_own_loads = stiffness.deflections_alone(span, stations)
        values[SYMBOLS[side].unit_name] = MM_PER_M * under_unit_force[side][node]
        values[SYMBOLS[side].own_deflection] = MM_PER_M * under_own_loads[node]
    values |= _forces_and_deflection(problem, solved)
    reduction = tabulated(grillage)
    if reduction:
        reduction = replace(reduction, gamma=sum(under_unit_force["cross"]), w=values["w"] / MM_PER_M)
        solution = initial_parameters.solve(reduction.beam)
        middle = solution.at(grillage.main.length / 2)
        left_of_middle, _ = middle.M
        _, right_of_start = solution.at(0).M
        values |= _by_bubnov(reduction, middle.f, left_of_middle, right_of_start)
    return values


def _forces_and_deflection(problem: GrillageProblem, solved: GrillageForces) -> dict[str, float]:
    """Return the forces X, the reactions and moments of the focus's two beams, and its deflection."""
    values = {force_name(problem.grillage, (i, j)): solved.forces[i][j] for i, j in problem.asked}
    i, j = problem.focus
    beams = {"main": solved.beams["main"][i], "cross": solved.beams["cross"][j]}
    values["RA"], _ = beams["main"].reactions
    values["RC"], _ = beams["cross"].reactions
    for name, (side, node) in moment_sections(problem).items():
        values[name] = beams[side].moments[node]
    values["f"] = MM_PER_M * solved.deflections[i][j]
    return values


def _by_bubnov(reduction: Reduction, f_mid: float, M_mid: float, M_end: float = 0.0) -> dict[str, float]:
    """Return Bubnov's answers, from the deflection and moments of his beam in kN and m."""
    return {
        "k": reduction.k / KPA_PER_MPA,
        "q": reduction.q,
        "u": reduction.u,
        "f_mid": MM_PER_M * f_mid,
        "M_mid": M_mid,
        "M_end": M_end,
        "X_mid": reduction.force(0, f_mid),
    }
