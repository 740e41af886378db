"""The primary system, the unit diagrams and the buckled shape."""

import math

import numpy as np

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents import signs
from coursework.documents.drawing import BLUE, DASHED, HATCH, RED, Drawing, Pen, arc
from coursework.documents.signs import AROUND, DOWN, LEFT, RIGHT, UP
from coursework.mechanics.stability.counting import Mode
from coursework.mechanics.stability.displacement_method import end_moments
from coursework.mechanics.stability.equation import SHAPES
from coursework.topics.frame.analysis import TRIAL, analyse
from coursework.topics.frame.handout import SYMBOLS
from coursework.topics.frame.problem import Frame
from coursework.topics.frame.scheme import Sketch

_ADDED, _OUTLINE = Pen(0.3, colour=RED), Pen(0.3, colour=BLUE)
_FAR = [(1.5 * dx, 1.5 * dy) for dx, dy in AROUND]


def _restrain(sketch: Sketch, shown: range, text: str = "") -> None:
    """Add the restraints of the primary system, with an arrow and a name on those that are `shown`."""
    freedoms, drawing = analyse(sketch.frame).freedoms, sketch.drawing
    names = []
    for unknown, node in enumerate(freedoms.turns):
        signs.square(sketch.drawing, sketch.points[node], Pen(0.3, "#ffffff", RED, layer=3))
        if unknown in shown:
            curve = arc(sketch.points[node], 4.5, 175, 15)
            drawing.line(curve[:-2], _ADDED, solid=True)
            signs.arrow(drawing, curve[-4], curve[-1], _ADDED, head=2)
            names.append((unknown, curve[len(curve) // 2]))
    for unknown, (node, axis) in enumerate(freedoms.sways, len(freedoms.turns)):
        # A level beam carries the shift to its far end, where there is room for the link.
        level = [k for k, at in enumerate(sketch.points) if abs(at[1 - axis] - sketch.points[node][1 - axis]) < 1e-9]
        same = [k for k in level if np.allclose(freedoms.motion[k, axis], freedoms.motion[node, axis])]
        node = max(same, key=lambda k: sketch.points[k][axis]) if axis == 0 else node
        way = sketch.side(node, [DOWN, UP] if axis else [RIGHT, LEFT])
        (x, y), start = sketch.points[node], signs.turned(sketch.points[node], way, [(0, 1.7)])[0]
        signs.roller(drawing, start if node in freedoms.turns else (x, y), way)
        if unknown in shown:
            x, y = x + 14 * way[0], y + 14 * way[1]
            dx, dy = (0, 3.5) if axis else (3.5, 0)
            signs.arrow(drawing, (x - dx, y - dy), (x + dx, y + dy), _ADDED, head=2)
            names.append((unknown, (x, y)))
    for unknown, at in names if sketch.labelled else ():
        drawing.label(f"$Z_{{{unknown + 1}}}${text}", at, [(0, 1.2), *_FAR], colour=RED)


def draw_primary_system(frame: Frame) -> Drawing:
    sketch = Sketch(frame, 115, 48 if len(frame.structure.members) <= 10 else 80)
    _restrain(sketch, range(analyse(frame).freedoms.count))
    sketch.number_members()
    sketch.name_nodes()
    return sketch.drawing


def _moments(start: float, end: float, nu: float, shares: list[float]) -> list[float]:
    """Between its ends, the moment in a compressed member follows a sine, and in a stretched one a hyperbolic sine."""

    def part(share: float) -> float:
        if abs(nu) < 1e-3:
            return share
        if nu > 0:
            return math.sin(nu * share) / math.sin(nu)
        return math.exp(nu * (1 - share)) * math.expm1(2 * nu * share) / math.expm1(2 * nu)

    return [start * part(1 - share) + end * part(share) for share in shares]


def draw_unit_diagram(frame: Frame, unknown: int, words: Words) -> Drawing:
    """On the side in tension, with the shapes that the moments have at the trial ν."""
    analysis, sketch = analyse(frame), Sketch(frame, 120, 54 if len(frame.structure.members) <= 10 else 70)
    ends = [end_moments(analysis.structure, analysis.freedoms, k, unknown) for k in range(len(analysis.ratios))]
    values = [
        [
            sign * factor * SHAPES[function](ratio * TRIAL)
            for sign, (factor, function) in zip((1, -1), pair, strict=True)
        ]
        for pair, ratio in zip(ends, analysis.ratios, strict=True)
    ]
    scale = min(8, max(3, 0.35 * sketch.shortest)) / (max(abs(value) for pair in values for value in pair) or 1)
    labels = []
    for index, (start, end) in enumerate(values):
        if not (start or end):
            continue
        count = max(8, round(math.dist(sketch.along(index, 0), sketch.along(index, 1)) / 1.5))
        shares, ratio = [k / count for k in range(count + 1)], analysis.ratios[index]
        moments = _moments(start, end, ratio * TRIAL, shares)
        tips = [sketch.along(index, share, scale * moment) for share, moment in zip(shares, moments, strict=True)]
        sketch.drawing.line([sketch.along(index, 0), *tips, sketch.along(index, 1)], _OUTLINE, solid=True)
        for share, tip in zip(shares, tips, strict=True):
            sketch.drawing.line([sketch.along(index, share), tip], HATCH)
        for share, moment, (factor, function) in zip((0, 1), (start, end), ends[index], strict=True):
            if factor:
                size = words.number(to_figures(abs(factor), 5))
                text = f"{size}${SYMBOLS[function]}(ν_{{{index + 1}}})$" if ratio else size
                way = signs.direction_of(sketch.along(index, 0), sketch.along(index, 0, moment))
                inward = signs.direction_of(sketch.along(index, share), sketch.along(index, 0.5))
                labels.append((text, tips[-share], way, inward))
    _restrain(sketch, range(unknown, unknown + 1), " = 1")
    for text, (x, y), (dx, dy), (ix, iy) in labels:
        ways = [(dx + ix * step, dy + iy * step) for step in (0, 1, 2)] + [(1.5 * dx + ix, 1.5 * dy + iy)]
        ways += [(dx + ix * step, dy + iy * step) for step in (3, 4, 5) if abs(iy) > 0.7]
        sketch.drawing.label(text, (x + 0.4 * dx, y + 0.4 * dy), ways, size=8, colour=BLUE)
    return sketch.drawing


def draw_mode(frame: Frame, mode: Mode) -> Drawing:
    sketch = Sketch(frame, 115, 48 if len(frame.structure.members) <= 10 else 80, DASHED._replace(width=0.25))
    size = min(6, max(2.5, 0.2 * sketch.shortest))
    for index, shape in enumerate(mode.members):
        straight = np.array([sketch.along(index, share) for share in np.linspace(0, 1, len(shape)).tolist()])
        sketch.drawing.line([(x, y) for x, y in (straight + size * shape).tolist()], Pen(0.7, colour=BLUE), solid=True)
    sketch.hinges([(x, y) for x, y in (np.array(sketch.points) + size * mode.nodes[:, :2]).tolist()])
    sketch.name_nodes()
    return sketch.drawing
