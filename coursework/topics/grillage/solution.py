"""What the answer sheet asks for, in the order of the work; the answers by either method; the rest of `solve --json`."""

import math
from collections.abc import Iterator
from dataclasses import replace

from coursework.common.errors import Message
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.model import Force
from coursework.mechanics.grillage import deflections, stiffness
from coursework.mechanics.grillage.bubnov import Reduction, closed_forms, compare, differences, reduction_of
from coursework.mechanics.grillage.model import SIDES, BeamForces, Crossing, Grillage, GrillageForces, Side
from coursework.mechanics.long_beams.bedded_span import coefficients
from coursework.topics.grillage.problem import GrillageProblem, index_of
from coursework.topics.protocol import Answer, Inspection, Kept, Method, Result, Stage

STAGES = (
    Stage(Message("grillage.stage.flexibility"), "wrong-flexibility"),
    Stage(Message("grillage.stage.unknowns"), "wrong-unknowns", (Kept(4),)),
    Stage(Message("grillage.stage.values")),
    Stage(Message("grillage.stage.foundation"), "wrong-foundation"),
    Stage(Message("grillage.stage.u"), "wrong-foundation"),
    Stage(Message("grillage.stage.bubnov")),
)
DUST = 1e-11
FLEXIBILITY, UNKNOWNS, VALUES, FOUNDATION, ARGUMENT, BUBNOV = range(6)
MM = 1000.0


def force_name(grillage: Grillage, crossing: Crossing) -> str:
    return "X" + index_of(grillage, crossing, "_")


def tabulated(grillage: Grillage) -> Reduction | None:
    """Bubnov's reduction, where a student can finish it with his functions."""
    found = reduction_of(grillage)
    return found if isinstance(found, Reduction) and found.tabulated else None


def moment_nodes(problem: GrillageProblem) -> dict[str, tuple[Side, int]]:
    """The moments asked for, with their places in `BeamForces.moments` of the two beams through the focus."""
    grillage = problem.grillage
    i, _ = problem.focus
    found: dict[str, tuple[Side, int]] = {"MA": ("main", 0)} if grillage.main.ends == "clamped" else {}
    found |= {f"M{j + 1}": ("main", j + 1) for row, j in problem.asked if row == i}
    if grillage.cross.ends == "clamped":
        found["MC"] = ("cross", 0)
    found["M_cross"] = ("cross", i + 1)
    return found


def beam_values(problem: GrillageProblem, beams: dict[Side, BeamForces]) -> dict[str, float]:
    moments = {name: beams[side].moments[node] for name, (side, node) in moment_nodes(problem).items()}
    return {"RA": beams["main"].reactions[0], "RC": beams["cross"].reactions[0], **moments}


def questions(problem: GrillageProblem) -> Iterator[Answer]:
    """With no values or peaks yet."""
    grillage = problem.grillage
    i, j = problem.focus
    index = index_of(grillage, problem.focus)

    def ask(name: str, unit: str, symbol: str, stage: int, group: str = "", key: str = "", **more: object) -> Answer:
        values = {"main": i + 1, "cross": j + 1, "index": index} | more
        meaning = Message(f"grillage.meaning.{key or name}", **values)
        return Answer(name, math.nan, unit, math.nan, symbol, meaning, group or name, stage)

    yield ask("delta", "mm/kN", "δ", FLEXIBILITY)
    yield ask("gamma", "mm/kN", "γ", FLEXIBILITY)
    for name, span in (("w", grillage.spans["cross"][j]), ("v", grillage.spans["main"][i])):
        if span.q or span.forces:
            yield ask(name, "mm", f"{name}_{{{index}}}", FLEXIBILITY)
    for crossing in problem.asked:
        own = index_of(grillage, crossing)
        yield ask(force_name(grillage, crossing), "kN", f"X_{{{own}}}", UNKNOWNS, "X", "X", index=own)
    yield ask("f", "mm", f"f_{{{index}}}", VALUES)
    for side, end in (("main", "A"), ("cross", "C")):
        yield ask(f"R{end}", "kN", f"R_{end}", VALUES, "R")
        for name, (owner, node) in moment_nodes(problem).items():
            if owner == side:
                numbered = name[1:].isdigit()
                symbol = "M" if name == "M_cross" else f"M_{{{name[1:]}}}"
                yield ask(name, "kN*m", symbol, VALUES, f"M {side}", "M" if numbered else name, number=node)
    if tabulated(grillage):
        yield ask("k", "MPa", "k", FOUNDATION)
        yield ask("q", "kN/m", "q", FOUNDATION)
        yield ask("u", "", "u", ARGUMENT)
        yield ask("f_mid", "mm", "f", BUBNOV, "f")
        yield ask("M_mid", "kN*m", "M", BUBNOV, "M main")
        if grillage.main.ends == "clamped":
            yield ask("M_end", "kN*m", "M_A", BUBNOV, "M main")
        yield ask("X_mid", "kN", "X", BUBNOV, "X")


def estimate(problem: GrillageProblem, method: Method) -> dict[str, float]:
    grillage = problem.grillage
    i, j = problem.focus
    if method.name == "stiffness":
        return _by_stiffness(problem, stiffness.solve(grillage))
    delta, gamma, w, v = deflections.equations(grillage)
    focus = grillage.crossings.index((i, j))
    cells = {"delta": delta[focus, focus], "gamma": gamma[focus, focus], "w": w[focus], "v": v[focus]}
    found = {name: MM * float(cell) for name, cell in cells.items()} | _at_focus(problem, deflections.solve(grillage))
    if reduction := tabulated(grillage):
        span = reduction.span
        table = coefficients(reduction.u)._asdict()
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
    grillage = problem.grillage
    i, j = problem.focus
    found = {}
    units = {}
    for side, index, node, names in zip(SIDES, (i, j), (j, i), (("delta", "v"), ("gamma", "w")), strict=True):
        span = grillage.spans[side][index]
        stations = grillage.stations(side)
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


def _bubnov_details(grillage: Grillage, solved: GrillageForces) -> dict[str, object]:
    reduction = reduction_of(grillage)
    if isinstance(reduction, str):
        return {"applies": False, "reason": reduction}
    rows = compare(grillage, reduction, solved)
    sections = [
        {"x": row.x, **{name: dict(zip(("exact", "bubnov"), getattr(row, name), strict=True)) for name in "XfM"}}
        for row in rows
    ]
    figures = {"k": reduction.k, "q": reduction.q, "u": reduction.u}
    return {"applies": True, **figures, "sections": sections, "differences": differences(rows)}


def _details(grillage: Grillage, solved: GrillageForces) -> dict[str, object]:
    xs = grillage.cross.places
    ys = grillage.main.places
    crossings = [
        {"main": i + 1, "cross": j + 1, "x": xs[j], "y": ys[i], "X": solved.forces[i][j], "f": solved.deflections[i][j]}
        for i, j in grillage.crossings
    ]
    beams = {side: [{"R": list(beam.reactions), "M": beam.moments} for beam in solved.beams[side]] for side in SIDES}
    return {"crossings": crossings, "beams": beams, "bubnov": _bubnov_details(grillage, solved)}


def solve(problem: GrillageProblem, method: Method) -> Result:
    checking = method.name == "stiffness"
    solved = (stiffness.solve if checking else deflections.solve)(problem.grillage)
    values = _by_stiffness(problem, solved) if checking else estimate(problem, method)
    peaks = _peaks(problem, deflections.solve(problem.grillage))
    answers = []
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
