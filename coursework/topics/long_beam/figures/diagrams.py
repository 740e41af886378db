"""The diagrams under fixed loads or a train, with a student's marks."""

from collections.abc import Mapping, Sequence
from functools import partial

from coursework.common.wording import Words
from coursework.documents.diagram import Diagram, Ordinate, Overlay
from coursework.documents.drawing.canvas import Drawing
from coursework.mechanics.beams.hand_method import F0, MOMENT, SHEAR
from coursework.mechanics.beams.model import QUANTITIES, Force
from coursework.mechanics.beams.solution import Solution
from coursework.mechanics.long_beams.solution import by_superposition
from coursework.topics.long_beam.figures.schemes import draw_bare_beam, drawn_window, mark_endless
from coursework.topics.long_beam.problem import Problem, Rail
from coursework.topics.long_beam.solution import beam_of
from coursework.topics.protocol import Mark, Method
from coursework.topics.shared.beams import diagrams, own_diagrams
from coursework.topics.shared.beams.names import PER_BASE, SYMBOLS
from coursework.topics.shared.beams.scheme import across
from coursework.topics.shared.beams.train import MAX_NAMED, draw_axles

VIEW_XI = 3.8
"""How far beyond the loads diagrams are drawn, as ξ. It takes in the first half-wave."""
_LOADED_VIEW_XI = 2.6
"""The same for fixed loads, whose labels need more room."""
HEIGHT = 20.0
"""The height of one diagram, in mm."""


def draw_marks(problem: Problem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
    return draw_diagrams(problem, words, marks)


def draw_own(problem: Problem, method: Method, values: Mapping[str, float], words: Words) -> Drawing | None:
    """A train has no fixed sections, so its answers make no diagram."""
    if isinstance(problem, Rail):
        return None
    window = drawn_window(problem)
    drawing = own_diagrams.draw_own(window.beam, window.inside(problem.sections), values, words)
    mark_endless(drawing, problem.beam.left)
    return drawing


def draw_diagrams(problem: Problem, words: Words, marks: Sequence[Mark] = ()) -> Drawing:
    if isinstance(problem, Rail):
        return _draw_under_train(problem, words, marks)
    solution, window = by_superposition(problem.beam, problem.sections, _LOADED_VIEW_XI)
    sections = window.inside(problem.sections)
    drawing = diagrams.draw_marks(solution, sections, marks, words, origin=window.origin)
    mark_endless(drawing, problem.beam.left)
    return drawing


def _draw_under_train(rail: Rail, words: Words, marks: Sequence[Mark]) -> Drawing:
    """Draw f, M and Q, which travel with the train."""
    solution, window = by_superposition(beam_of(rail), reach=VIEW_XI)
    axles = [load for load in window.beam.loads if isinstance(load, Force)]
    drawing = draw_bare_beam("infinite")
    draw_axles(drawing, axles, partial(across, window.beam), words)

    labelled = [axle.x for axle in axles] if len(axles) <= MAX_NAMED else []
    scales = diagrams.scales(solution, words)
    curves = diagrams.curves(solution)
    stacked = []
    for quantity in (F0, MOMENT, SHEAR):
        diagram = Diagram(
            SYMBOLS[quantity],
            scales[quantity],
            curves[quantity],
            _ordinates(solution, quantity, labelled),
            diagrams.DOWNWARD[quantity],
            _overlays(solution, quantity, axles, marks),
            origin=window.origin if quantity in diagrams.PLACED else None,
        )
        stacked.append(diagram)
    guides = [across(window.beam, x) for x in labelled]
    return diagrams.stack(drawing, stacked, guides, words, HEIGHT)


def _ordinates(solution: Solution, quantity: int, places: Sequence[float]) -> list[Ordinate]:
    """Return the ordinates to label: Q on both sides of each axle, or else the extremes and what has room."""
    ordinates = []
    if quantity == SHEAR and places:
        for x in places:
            left, right = solution.at(x).Q
            ordinates += [Ordinate(x, left, -1), Ordinate(x, right, 1)]
        return ordinates
    extremes = solution.extremes[QUANTITIES[quantity]]
    ordinates += [Ordinate(x, value, extreme=True) for x, value in extremes]
    for x in places:
        if all(abs(x - extreme.x) > diagrams.CROWDED * solution.beam.length for extreme in extremes):
            ordinates.append(Ordinate(x, solution.at(x).side(right=True)[quantity]))
    return ordinates


def _overlays(solution: Solution, quantity: int, axles: Sequence[Force], marks: Sequence[Mark]) -> list[Overlay]:
    """Return a student's answers for one diagram, each at the place where it is truly reached."""
    if quantity == SHEAR:
        return []
    name = QUANTITIES[quantity]
    extremes = solution.extremes[name]
    place_by_name = {f"{name}{number}": axle.x for number, axle in enumerate(axles, 1)}
    place_by_name[f"{name}_max"] = extremes.max.x
    if quantity == MOMENT:
        place_by_name["M_min"] = extremes.min.x
    overlays = []
    for mark in marks:
        if mark.name in place_by_name:
            value = mark.value / PER_BASE[quantity]
            overlays.append(diagrams.marked(place_by_name[mark.name], value, mark.right))
    return overlays
