"""The section with the planes of its loads, with its stresses, and with its displacement."""

import math
from collections.abc import Sequence

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLUE, GUIDE, RED, THIN, Drawing, Pen, arc
from coursework.mechanics.sections.model import rotated
from coursework.topics.oblique_bending.problem import ObliqueProblem
from coursework.topics.oblique_bending.solution import MM, analysis_of, direction
from coursework.topics.protocol import Mark, Method
from coursework.topics.shared.beams.names import load_symbols
from coursework.topics.shared.beams.scheme import draw_scheme
from coursework.topics.shared.sections.figures import finished, stress_view, task_view
from coursework.topics.shared.sections.view import View, along, beside

_MAX_PLANES = 4


def _load_planes(view: View, problem: ObliqueProblem, words: Words) -> None:
    """An arrow towards the centroid for each plane, with the loads that lie in it."""
    planes: dict[float, list[str]] = {}
    for symbol, angle in zip(load_symbols(problem.beam), problem.angles, strict=True):
        planes.setdefault(angle, []).append(f"${symbol}$")
    for angle, symbols in planes.items() if len(planes) <= _MAX_PLANES else ():
        back = rotated(signs.UP, math.radians(angle))
        tip, tail = (along((0, 0), back, view.reach(back) + distance) for distance in (0.5, 9))
        view.drawing.line([tip, (0, 0)], GUIDE._replace(colour=RED), solid=True)
        signs.arrow(view.drawing, tail, tip, Pen(0.45, colour=RED))
        names = ", ".join(symbols[:3]) + ("…" if symbols[3:] else "")
        view.drawing.label(f"{names}: {words.number(to_figures(angle, 6))}°", tail, beside(back), 9, RED)


def draw_task(problem: ObliqueProblem, words: Words) -> Drawing:
    """The section stands under the beam."""
    view = task_view(problem.section, 36)
    _load_planes(view, problem, words)
    drawing = draw_scheme(problem.beam, (), words)
    section = Drawing()
    section.add(finished(view, words), ((drawing.bounds.left + drawing.bounds.right) / 2, 0))
    drawing.add_below(section, gap=1)
    return drawing


def draw_stresses(problem: ObliqueProblem, index: int, words: Words, marks: Sequence[Mark] = ()) -> Drawing:
    """In the first dangerous section, or the second."""
    return stress_view(problem.section, analysis_of(problem).dangerous[index].stress, words, marks).labelled()


def draw_marks(problem: ObliqueProblem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing | None:
    dangerous = analysis_of(problem).dangerous
    drawing = Drawing()
    if not any(dangerous[0].moments):
        return None
    for index, names in enumerate([["sigma_max"], ["sigma_min"]] if dangerous[1:] else [["sigma_max", "sigma_min"]]):
        drawing.add_below(draw_stresses(problem, index, words, [mark for mark in marks if mark.name in names]))
    return drawing


def draw_deflection(problem: ObliqueProblem, words: Words) -> Drawing:
    """The displacement of the centroid and its two parts, to a scale of their own."""
    view = View(problem.section, 40)
    analysis = analysis_of(problem)
    drawing = view.drawing
    alpha = view.exact.alpha
    fv, fu = analysis.deflections
    size = math.hypot(fv, fu)
    psi = direction((fv, fu), alpha)
    way = rotated(signs.DOWN, math.radians(psi))
    length = view.reach(way) + 12
    tip = along((0, 0), way, length)
    view.axes("uv", alpha, past=19)
    parts = [("f_v", rotated((0, -fv / size * length), alpha)), ("f_u", rotated((fu / size * length, 0), alpha))]
    parts = parts if min(abs(fv), abs(fu)) > 0.1 * size else []
    signs.arrow(drawing, (0, 0), tip, Pen(0.6, colour=RED), head=3.2)
    for _, end in parts:
        signs.arrow(drawing, (0, 0), end, Pen(0.4, colour=BLUE))
        drawing.line([end, tip], GUIDE, solid=True)
    if abs(psi) > 8:
        drawing.line([(0, 0), (0, -length + 4)], GUIDE)
        drawing.line(arc((0, 0), length - 6, -90, psi - 90), THIN, solid=True)
        middle = rotated(signs.DOWN, math.radians(psi / 2))
        drawing.label("$ψ$", along((0, 0), middle, length - 6), beside(middle), 10)
    for symbol, end in parts:
        view.name(f"${symbol}$", end, end, 10, BLUE)
    drawing.label(f"$f$ = {words.number(to_figures(size * MM, 4))} {words.unit('mm')}", tip, beside(way), 9.5, RED)
    return view.labelled()
