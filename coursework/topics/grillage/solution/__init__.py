"""The answers by either method, and the rest of `solve --json`."""

from dataclasses import replace

from coursework.common.errors import Message
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.model import Force
from coursework.mechanics.grillage import deflections, stiffness
from coursework.mechanics.grillage.bubnov import Reduction, closed_forms, reduction_of
from coursework.mechanics.grillage.model import SIDES, Grillage, GrillageForces
from coursework.mechanics.long_beams.bedded_span import coefficients
from coursework.topics.grillage.problem import GrillageProblem
from coursework.topics.grillage.solution import comparison
from coursework.topics.grillage.solution.questions import MM, beam_values, force_name, questions, tabulated
from coursework.topics.protocol import Inspection, Kept, Method, Result, Stage

STAGES = (
    Stage(Message("grillage.stage.flexibility"), "wrong-flexibility"),
    Stage(Message("grillage.stage.unknowns"), "wrong-unknowns", (Kept(4),)),
    Stage(Message("grillage.stage.values")),
    Stage(Message("grillage.stage.foundation"), "wrong-foundation"),
    Stage(Message("grillage.stage.u"), "wrong-foundation"),
    Stage(Message("grillage.stage.bubnov")),
)
DUST = 1e-11


def estimate(problem: GrillageProblem, method: Method) -> dict[str, float]:
    grillage, (i, j) = problem.grillage, problem.focus
    if method.name == "stiffness":
        return _by_stiffness(problem, stiffness.solve(grillage))
    (delta, gamma, w, v), focus = deflections.equations(grillage), grillage.crossings.index((i, j))
    cells = {"delta": delta[focus, focus], "gamma": gamma[focus, focus], "w": w[focus], "v": v[focus]}
    found = {name: MM * float(cell) for name, cell in cells.items()} | _at_focus(problem, deflections.solve(grillage))
    if reduction := tabulated(grillage):
        span, table = reduction.span, coefficients(reduction.u)._asdict()
        found |= _reduced(reduction, *closed_forms(span.ends, span.length, reduction.q, reduction.k, table))
    return found


def _at_focus(problem: GrillageProblem, solved: GrillageForces) -> dict[str, float]:
    i, j = problem.focus
    forces = {force_name(problem.grillage, (m, n)): solved.forces[m][n] for m, n in problem.asked}
    beams = beam_values(problem, {"main": solved.beams["main"][i], "cross": solved.beams["cross"][j]})
    return forces | beams | {"f": MM * solved.deflections[i][j]}


def _reduced(reduction: Reduction, f: float, middle: float, end: float = 0.0) -> dict[str, float]:
    found = {"k": reduction.k / MM, "q": reduction.q, "u": reduction.u, "f_mid": MM * f}
    return found | {"M_mid": middle, "M_end": end, "X_mid": reduction.force(0, f)}


def _by_stiffness(problem: GrillageProblem, solved: GrillageForces) -> dict[str, float]:
    """Bubnov's beam goes to the beam solver here, so that his functions are checked too."""
    grillage, (i, j) = problem.grillage, problem.focus
    found, units = {}, {}
    for side, index, node, names in zip(SIDES, (i, j), (j, i), (("delta", "v"), ("gamma", "w")), strict=True):
        span, stations = grillage.spans[side][index], grillage.stations(side)
        units[side] = stiffness.deflections_alone(replace(span, q=0.0, forces=(Force(1.0, stations[node]),)), stations)
        found[names[0]] = MM * units[side][node]
        found[names[1]] = MM * stiffness.deflections_alone(span, stations)[node]
    found |= _at_focus(problem, solved)
    if reduction := tabulated(grillage):
        reduction = replace(reduction, gamma=sum(units["cross"]), w=found["w"] / MM)
        solution = initial_parameters.solve(reduction.beam)
        middle = solution.at(grillage.main.length / 2)
        found |= _reduced(reduction, middle.f, middle.M[0], solution.at(0).M[1])
    return found


def _peaks(problem: GrillageProblem, solved: GrillageForces) -> dict[str, float]:
    peaks = {
        "X": max(abs(value) for row in solved.forces for value in row),
        "f": MM * max(abs(value) for row in solved.deflections for value in row),
    }
    for side, index, name in zip(SIDES, problem.focus, ("RA", "RC"), strict=True):
        span = problem.grillage.loaded(side, index, solved.forces)
        sampled = span.moments(tuple(span.length * tenth / 10 for tenth in range(1, 10)))
        peaks[f"M {side}"] = max(map(abs, [*solved.beams[side][index].moments, *sampled]))
        # A reaction is an ordinate of the shear diagram, which is no smaller than the moments imply.
        peaks[name] = max(*map(abs, span.reactions), 2 * peaks[f"M {side}"] / span.length)
    # Beams that would deflect alike by themselves pass no force, and then X has no scale of its own.
    return peaks | {"X": peaks["X"] if peaks["X"] > DUST * peaks["RC"] else peaks["RC"]}


def _details(grillage: Grillage, solved: GrillageForces) -> dict[str, object]:
    xs, ys = grillage.cross.places, grillage.main.places
    crossings = [
        {"main": i + 1, "cross": j + 1, "x": xs[j], "y": ys[i], "X": solved.forces[i][j], "f": solved.deflections[i][j]}
        for i, j in grillage.crossings
    ]
    beams = {side: [{"R": list(beam.reactions), "M": beam.moments} for beam in solved.beams[side]] for side in SIDES}
    return {"crossings": crossings, "beams": beams, "bubnov": comparison.to_json(grillage, solved)}


def solve(problem: GrillageProblem, method: Method) -> Result:
    checking = method.name == "stiffness"
    solved = (stiffness.solve if checking else deflections.solve)(problem.grillage)
    values = _by_stiffness(problem, solved) if checking else estimate(problem, method)
    peaks, answers = _peaks(problem, deflections.solve(problem.grillage)), []
    for asked in questions(problem):
        value = values.get(asked.name, 0.0)
        peak = max(peaks.get(asked.name, peaks.get(asked.group, 0.0)), abs(value))
        answers.append(replace(asked, value=value if abs(value) > DUST * peak else 0.0, peak=peak))
    return Result(tuple(answers), _details(problem.grillage, solved))


def is_pulled(solved: GrillageForces) -> bool:
    """Whether some main beam hangs on a cross beam instead of holding it up."""
    forces = [value for row in solved.forces for value in row]
    return min(forces) < -1e-9 * max(map(abs, forces))


def inspect(problem: GrillageProblem) -> Inspection:
    reduction = reduction_of(problem.grillage)
    odd = {"hanging": is_pulled(deflections.solve(problem.grillage)), "no-reduction": isinstance(reduction, str)}
    flags = tuple(Message(f"grillage.flag.{key}") for key, found in odd.items() if found)
    return Inspection(flags, (("u", reduction.u),) if isinstance(reduction, Reduction) else ())
