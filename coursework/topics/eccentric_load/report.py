"""The worked solution: the section, the neutral line, the stresses, strength and the kern."""

from functools import partial

from coursework.calculation.formulas import Equation, Var
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import magnitude
from coursework.documents.document import Document
from coursework.mechanics.sections.model import Circle, CrossSection
from coursework.mechanics.sections.properties import properties
from coursework.mechanics.sections.stresses import tangents
from coursework.topics.eccentric_load.calculation import Worked, bracket, calculate, kern_row
from coursework.topics.eccentric_load.figures import draw_kern, draw_stresses, draw_task
from coursework.topics.eccentric_load.problem import EccentricProblem, describe
from coursework.topics.eccentric_load.solution import kern_is_round, place_in_kern, solve
from coursework.topics.protocol import Method
from coursework.topics.shared.report import explain
from coursework.topics.shared.sections import report as shared
from coursework.topics.shared.sections.points import CM
from coursework.topics.shared.sections.solution import point_names

MAX_ROWS = 40


def write_task(problem: EccentricProblem, document: Document) -> None:
    more = Message("eccentric-load.task.strength") if any(problem.limits) else ""
    document.text("eccentric-load.task.text", more=more)
    document.figure(draw_task(problem, document.words), Message("eccentric-load.task.caption"))
    document.bullets(describe(problem))
    document.text("sections.signs")


def _write_neutral_line(worked: Worked, document: Document) -> None:
    arms = worked.arms
    intercepts = worked.intercepts
    explain(document, "eccentric-load.radii", [arms["v"][1], arms["u"][1]], columns=2)
    document.heading("eccentric-load.neutral.heading")
    document.text("eccentric-load.neutral.force")
    shared.write_coordinates(worked.section.axes, [arm for arm, _ in arms.values()], document)
    document.text("eccentric-load.neutral.stress")
    document.formulas([Equation(Var("σ"), Var("P") / Var("A") * bracket(arms, Var("u"), Var("v")))])
    document.text("eccentric-load.neutral.intercepts" if intercepts else "eccentric-load.neutral.central")
    document.formulas(intercepts.values(), columns=2)
    if len(intercepts) == 1:
        document.text("eccentric-load.neutral.on_u" if "u" in intercepts else "eccentric-load.neutral.on_v")


def _write_table(section: CrossSection, document: Document) -> None:
    exact = properties(section)
    words = document.words
    rows = []
    touching = tangents(section.outline, exact.alpha)
    decimals = max(0, 4 - magnitude(section.size * CM))
    stride = 1 + (len(touching) - 1) // MAX_ROWS
    for index, tangent in list(enumerate(touching))[::stride]:
        line = "–".join(point_names(section, [tangent.point, tangent.end])) if tangent.end else f"{45 * index}°"
        numbers = [words.number(value, decimals) for value in kern_row(section, tangent)]
        rows.append([math(f"K_{{{index + 1}}}"), line, *numbers])
    kind = "angle" if isinstance(section.outline, Circle) else "line"
    header = [Message("eccentric-load.kern.point"), Message(f"eccentric-load.kern.{kind}")]
    document.text("eccentric-load.kern.rest" if stride == 1 else "eccentric-load.kern.some", count=len(touching))
    symbols = ("a_u", "a_v", "u_K", "v_K", "z_K", "y_K")
    document.table(Message("eccentric-load.kern.caption"), [*header, *map(math, symbols)], rows)


def _write_kern(section: CrossSection, worked: Worked, document: Document) -> None:
    document.heading("eccentric-load.kern.heading")
    document.text("eccentric-load.kern.how")
    if isinstance(section.outline, Circle):
        shape = "circle" if kern_is_round(section) else "ellipse"
        document.text(f"eccentric-load.kern.{shape}", r=worked.work.named["r"].value())
    else:
        document.text("eccentric-load.kern.hull")
    for number, (side, points, steps) in enumerate(worked.kern, 1):
        if side:
            document.text("eccentric-load.kern.side", side=side, name=math(f"K_{number}"))
        for point in points:
            shared.write_coordinates(worked.section.axes, point, document)
        document.formulas(steps)
    if not kern_is_round(section):
        _write_table(section, document)


def write_solution(problem: EccentricProblem, document: Document) -> None:
    ours, theirs = (solve(problem, Method(name)).answers for name in ("principal-axes", "equilibrium"))
    section = problem.section
    letter = shared.subscripts(document)
    method = partial(calculate, problem, Method(), letter=letter, find=shared.section_to_print)
    worked = shared.with_printed_digits(method, section, ours)
    shared.write_section(worked.work, section, worked.section, document)
    _write_neutral_line(worked, document)
    document.heading("sections.points.heading")
    explain(document, "eccentric-load.stresses.mean", [worked.mean])
    if worked.intercepts:  # Under a central force the stress is the same everywhere.
        document.text("sections.points.how")
        shared.write_points(section, worked.section.axes, worked.points, document)
    document.figure(draw_stresses(problem, document.words), Message("sections.points.caption"))
    shared.write_strength(worked.strength, worked.allowable, document)
    _write_kern(section, worked, document)
    document.figure(draw_kern(problem), Message("eccentric-load.kern.figure"))
    document.text(f"eccentric-load.kern.{place_in_kern(problem)}")
    shared.write_check(ours, theirs, Message("eccentric-load.check"), document)
