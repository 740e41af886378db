"""The worked solution: the section, the two plane bendings, the stresses, strength and the deflection."""

from dataclasses import replace
from functools import partial

from coursework.calculation.formulas import Equation, Var
from coursework.calculation.work import Step, Work
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.hand_method import F0, MOMENT
from coursework.mechanics.beams.model import Beam
from coursework.mechanics.sections.properties import properties
from coursework.topics.oblique_bending.calculation import (
    NAMES,
    Parts,
    Plane,
    Worked,
    calculate,
    load_sizes,
    printed_place,
    stress,
)
from coursework.topics.oblique_bending.figures import draw_deflection, draw_stresses, draw_task
from coursework.topics.oblique_bending.problem import ObliqueProblem, describe
from coursework.topics.oblique_bending.solution import analysis_of, scaled, shares, solve
from coursework.topics.protocol import Method
from coursework.topics.shared.beams.answers import jumps
from coursework.topics.shared.beams.determinate import MAX_LOADS
from coursework.topics.shared.beams.diagrams import draw_diagrams
from coursework.topics.shared.beams.loads import load_step
from coursework.topics.shared.beams.names import load_symbols
from coursework.topics.shared.beams.report import write_initial_parameters, write_start
from coursework.topics.shared.report import explain
from coursework.topics.shared.sections import report as shared


def write_task(problem: ObliqueProblem, document: Document) -> None:
    task, signs = ("task.text", "signs") if problem.elastic else ("task.stresses", "task.signs")
    more = Message("oblique-bending.task.strength") if any(problem.limits) else ""
    document.text(f"oblique-bending.{task}", more=more)
    document.figure(draw_task(problem, document.words), Message("oblique-bending.task.caption"))
    document.bullets(describe(problem))
    document.text(f"oblique-bending.{signs}", common=Message("sections.signs"))


def _is_oblique(problem: ObliqueProblem, angle: float) -> bool:
    """Whether a load at this angle lies in neither principal plane, and so has to be resolved."""
    return all(shares(angle, properties(problem.section).alpha))


def _with_printed_loads(page: Work, problem: ObliqueProblem, parts: Parts, index: int) -> Beam:
    """Return the beam under the loads' parts in one plane, as they are printed. A load with no such part is left off."""
    alpha = properties(problem.section).alpha
    loads = []
    for load, symbol, angle in zip(problem.beam.loads, load_symbols(problem.beam), problem.angles, strict=True):
        part_by_size = {0.0: 0.0}
        for name, size, _ in load_sizes(load, symbol):
            if name in parts and _is_oblique(problem, angle):
                part_by_size[size] = parts[name][index].value()
            else:
                part_by_size[size] = to_figures(size * shares(angle, alpha)[index], page.figures + 1)
        if any(part_by_size.values()):
            loads.append(scaled(load, part_by_size.__getitem__))
    return replace(problem.beam, loads=loads)


def _allowable_loads(problem: ObliqueProblem, worked: Worked) -> list[Step]:
    if not worked.allowable or len(problem.angles) > MAX_LOADS:
        return []
    lines = []
    for load, symbol in zip(problem.beam.loads, load_symbols(problem.beam), strict=True):
        for name, size, unit in load_sizes(load, symbol):
            allowed = worked.allowable * load_step(worked.work, name, size, unit)
            lines.append(worked.work.let("", f"[{name}]", allowed, unit))
    return lines


def _write_parts(problem: ObliqueProblem, worked: Worked, document: Document) -> None:
    written = len(problem.angles) <= MAX_LOADS
    document.heading("oblique-bending.parts.heading")
    document.text("oblique-bending.parts.how" if written else "oblique-bending.parts.many")
    for angle in dict.fromkeys(problem.angles) if written else ():
        if _is_oblique(problem, angle):
            turn, parts = worked.resolved[angle]
            document.text("oblique-bending.parts.angle", angle=angle)
            document.formulas([turn])
            for both in parts.values():
                document.formulas(both, columns=2)
            continue
        axis = "v" if shares(angle, analysis_of(problem).section.alpha)[0] else "u"
        for symbol, own in zip(load_symbols(problem.beam), problem.angles, strict=True):
            if own == angle:
                document.text("oblique-bending.parts.whole", name=math(symbol), axis=math(axis))
    explain(document, "oblique-bending.parts.rigidities", [plane.EI for plane in worked.planes if plane.EI])


def _write_plane(plane: Plane, about: str, along: str, document: Document) -> None:
    document.subheading("oblique-bending.plane.heading", about=math(about), along=math(along))
    if not plane.beam.loads:
        document.text("oblique-bending.plane.idle")
        return
    if statics := plane.statics:
        document.text("oblique-bending.plane.clamp" if statics.clamp else "oblique-bending.plane.reactions")
        document.formulas([*statics.reactions.values(), *([statics.clamp] if statics.clamp else [])])
        write_start(statics, document)
        document.text("oblique-bending.plane.equation")
        document.formulas([Equation(Var(f"M_{about}(x)"), statics.terms.equation(MOMENT))])
    else:
        document.text("oblique-bending.plane.solved")
    quantities, caption = ((MOMENT, F0), f"caption_{along}") if plane.EI else ((MOMENT,), "moment")
    solution = initial_parameters.solve(replace(plane.beam, EI=plane.EI.value() if plane.EI else 1.0))
    drawing = draw_diagrams(solution, plane.beam.places, document.words, quantities=quantities)
    document.figure(drawing, Message(f"oblique-bending.plane.{caption}", name=math(f"M_{about}")))


def _write_stresses(problem: ObliqueProblem, worked: Worked, document: Document) -> None:
    axes = worked.section.axes
    dangerous = analysis_of(problem).dangerous
    document.heading("sections.points.heading")
    document.text("oblique-bending.stresses.formula")
    document.formulas([Equation(Var("σ"), stress(axes, *map(Var, ("M_u", "M_v", "u", "v"))))])
    document.text("oblique-bending.stresses.search")
    for index, ((place, (Mu, _), _), cut) in enumerate(zip(dangerous, worked.cuts, strict=True)):
        kind = ("tension", "compression")[index] if dangerous[1:] else "only"
        couple = any(jumps(plane.beam, MOMENT, place.x) for plane in worked.planes)
        side = Message(f"oblique-bending.stresses.{'right' if place.right else 'left'}") if couple else ""
        document.text(f"oblique-bending.stresses.{kind}", x=to_figures(place.x, worked.work.figures), side=side)
        for plane, moment in zip(worked.planes, cut.moments, strict=True):
            document.formulas([moment], columns=1 if plane.statics and moment.value() else 2)
        document.text(f"oblique-bending.stresses.{'neutral' if cut.beta else 'about_u' if Mu else 'about_v'}")
        document.formulas(cut.beta)
        document.text("oblique-bending.stresses.points", how=Message("sections.points.how"))
        shared.write_points(problem.section, axes, cut.points, document)
        caption = Message("oblique-bending.stresses.caption", x=to_figures(place.x, 4))
        document.figure(draw_stresses(problem, index, document.words), caption)


def _write_deflection(problem: ObliqueProblem, worked: Worked, document: Document) -> None:
    if not worked.deflection:
        return
    x = analysis_of(problem).x
    parts, total, psi = worked.deflection
    document.heading("oblique-bending.deflection.heading")
    document.text("oblique-bending.deflection.place", x=to_figures(x, worked.work.figures))
    for (beam, _, statics, initial), (_, along), steps in zip(worked.planes, NAMES, parts, strict=True):
        if statics and initial and steps[1:]:
            document.text("oblique-bending.deflection.plane", along=math(along))
            document.formulas([Equation(Var("EIf(x)"), initial.line.equation(F0))])
            write_initial_parameters(statics, initial, document)
            document.text("oblique-bending.deflection.at", x=printed_place(worked.work, beam, x))
        document.formulas(steps, columns=1 if steps[1:] else 2)
    explain(document, "oblique-bending.deflection.total", [total])
    way = "upward" if parts[0][-1].value() < 0 else "direction"
    explain(document, f"oblique-bending.deflection.{way}", psi)
    document.figure(draw_deflection(problem, document.words), Message("oblique-bending.deflection.caption"))


def write_solution(problem: ObliqueProblem, document: Document) -> None:
    ours, theirs = (solve(problem, Method(name)).answers for name in ("principal-axes", "equilibrium"))
    letter = shared.subscripts(document)
    method = partial(
        calculate, problem, Method(), letter=letter, find=shared.section_to_print, load=_with_printed_loads
    )
    worked = shared.with_printed_digits(method, problem.section, ours)
    shared.write_section(worked.work, problem.section, worked.section, document)
    if any(analysis_of(problem).dangerous[0].moments):
        _write_parts(problem, worked, document)
        for plane, (about, along) in zip(worked.planes, NAMES, strict=True):
            _write_plane(plane, about, along, document)
        _write_stresses(problem, worked, document)
        shared.write_strength(worked.strength, worked.allowable, document)
        explain(document, "oblique-bending.allowable", _allowable_loads(problem, worked), columns=2)
        _write_deflection(problem, worked, document)
    else:
        document.remark("oblique-bending.unloaded")
    shared.write_check(ours, theirs, Message("oblique-bending.check"), document)
