"""The beam with its reactions, the unit state of Mohr's integral, and a student's marks."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from coursework.common.numerals import magnitude, to_decimals, to_figures
from coursework.common.wording import Words
from coursework.documents.diagram import Diagram, Ordinate, draw_diagram
from coursework.documents.document import Scale
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLUE, Drawing, Pen
from coursework.mechanics.beams.hand_method import MOMENT, SHEAR
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import Beam
from coursework.mechanics.simple_beams import mohr
from coursework.topics.protocol import Mark, Method
from coursework.topics.shared.beams import diagrams
from coursework.topics.shared.beams.scheme import across, draw_scheme
from coursework.topics.simple_beam.problem import SimpleProblem
from coursework.topics.simple_beam.solution import solution_of


def draw_reactions(solution: ExactSolution, sections: Sequence[float], words: Words) -> Drawing:
    """Each arrow points the way its reaction really acts."""
    drawing = draw_scheme(solution.beam, (), words, dimensions=False)
    for x, force, couple in solution.reactions:
        at, force = across(solution.beam, x), solution.tidy(SHEAR, force)
        tail, tip = (-20.0, -9.5) if force >= 0 else (-9.5, -20.0)
        signs.arrow(drawing, (at, tail), (at, tip), Pen(0.5, colour=BLUE))
        size = f"{words.number(to_figures(abs(force), 4))} {words.unit('kN')}"
        symbol = f"$R_{{{sections.index(x)}}}$"
        drawing.label(f"{symbol if force >= 0 else f'|{symbol}|'} = {size}", (at, -20), signs.BELOW, 9.5, BLUE)
        if couple := solution.tidy(MOMENT, couple):
            signs.couple(drawing, (at, 0), couple > 0, 10)
            size = f"{words.number(to_figures(abs(couple), 4))} {words.unit('kN*m')}"
            drawing.label(size, (at, 10.3), signs.ABOVE, 9.5, BLUE)
    return drawing


def draw_unit_state(beam: Beam, x: float, words: Words) -> Drawing:
    """The force is a plain number, so its moments are in metres."""
    bare = replace(beam, loads=())
    places = sorted({*bare.places, x})
    moments = mohr.unit_moments(bare, x, 1, 0, np.array(places)).tolist()
    curve = [(at, to_decimals(M, 12 - magnitude(beam.length))) for at, M in zip(places, moments, strict=True)]
    scale = Scale.fitting(max(abs(M) for _, M in curve), "m")
    diagram = Diagram("M^{*}", scale, curve, [Ordinate(at, M) for at, M in curve if M], downward=True)
    drawing = draw_scheme(bare, (), words, dimensions=False)
    signs.arrow(drawing, (across(beam, x), 11), (across(beam, x), 0.5), Pen(0.5))
    drawing.label("1", (across(beam, x), 11), signs.ABOVE, 9.5)
    drawing.add_below(draw_diagram(diagram, words, height=16))
    return drawing


def draw_marks(problem: SimpleProblem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
    drawn = range(4) if problem.elastic else (SHEAR, MOMENT)
    return diagrams.draw_marks(solution_of(problem, method), problem.sections, marks, words, drawn)
