"""The section with its force: as it is set, with its stresses, and with its kern."""

import math
from collections.abc import Sequence

from coursework.common.wording import Words
from coursework.documents.drawing.canvas import BLUE, GUIDE, RED, Drawing, Pen
from coursework.mechanics.sections.stresses import kern_point, tangents
from coursework.topics.eccentric_load.problem import EccentricProblem
from coursework.topics.eccentric_load.solution import exact_stress, kern_outline
from coursework.topics.protocol import Mark, Method
from coursework.topics.shared.sections.figures import finished, stress_view, task_view
from coursework.topics.shared.sections.view import View, along

_KERN = Pen(0.35, fill="#c9d7ea", colour=BLUE, layer=0)
_MAX_NAMED = 12


def _force(view: View, problem: EccentricProblem) -> None:
    """A force far outside the section is left off, so that the section keeps its scale."""
    if math.dist(problem.at, view.exact.centre) < 1.1 * problem.section.size:
        view.dot(problem.at, "$P$", RED)


def draw_task(problem: EccentricProblem, words: Words) -> Drawing:
    view = task_view(problem.section, 56)
    _force(view, problem)
    return finished(view, words)


def draw_stresses(problem: EccentricProblem, words: Words, marks: Sequence[Mark] = ()) -> Drawing:
    view = stress_view(problem.section, exact_stress(problem), words, marks)
    _force(view, problem)
    return view.labelled()


def draw_marks(problem: EccentricProblem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
    return draw_stresses(problem, words, [mark for mark in marks if mark.name.startswith("sigma")])


def draw_kern(problem: EccentricProblem) -> Drawing:
    view = View(problem.section, 76)
    drawing = view.drawing
    exact = view.exact
    outline = [view.at(point) for point in kern_outline(problem.section)]
    drawing.polygon(outline, _KERN)
    drawing.line([*outline, outline[0]], _KERN._replace(fill=None, layer=2), solid=True)
    view.axes("uv", exact.alpha, past=12)
    touching = tangents(problem.section.outline, exact.alpha)
    named = touching if len(touching) <= _MAX_NAMED else []
    for start, (dz, dy), end in named:
        past = 7 if end else 16
        ends = [along(view.at(start), (-dy, dz), -past), along(view.at(end or start), (-dy, dz), past)]
        drawing.line(ends, GUIDE, solid=True)
    view.number_vertices()
    for number, tangent in enumerate(named, 1):
        view.dot(exact.point(kern_point(exact, tangent)), f"$K_{{{number}}}$", BLUE, radius=0.45, size=8.5)
    _force(view, problem)
    return view.labelled()
