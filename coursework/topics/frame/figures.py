"""The drawing of a frame, and what is laid on it: the primary system, the unit diagrams and the buckled shape."""

import math
from itertools import pairwise

import numpy as np

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLACK, BLUE, DASHED, HATCH, RED, THICK, XY, Box, Drawing, Pen, arc
from coursework.documents.drawing.signs import AROUND, DOWN, LEFT, RIGHT, UP
from coursework.mechanics.stability.counting import Mode
from coursework.mechanics.stability.displacement_method import end_moments
from coursework.mechanics.stability.equation import SHAPES
from coursework.mechanics.stability.structure import RIGID, is_spring
from coursework.topics.frame.problem import Frame
from coursework.topics.frame.solution import TRIAL, analyse
from coursework.topics.frame.tables import SYMBOLS
from coursework.topics.shared.stability.restraints import multiple

MAX_LABELLED = 30
"""Members, beyond which a drawing has no labels."""
_ADDED = Pen(0.3, colour=RED)
_OUTLINE = Pen(0.3, colour=BLUE)
_FAR = [(1.5 * dx, 1.5 * dy) for dx, dy in AROUND]


class Sketch:
    """A frame fitted into a box, in millimetres. In any pen but the usual one it is an outline, with no hinges."""

    def __init__(self, frame: Frame, width: float, height: float, pen: Pen = THICK) -> None:
        self.frame = frame
        self.drawing = Drawing()
        nodes = frame.structure.nodes
        xs = [node.x for node in nodes]
        ys = [node.y for node in nodes]
        self.scale = 1 / max((max(xs) - min(xs)) / width, (max(ys) - min(ys)) / height)
        self.points = [((node.x - min(xs)) * self.scale, (node.y - min(ys)) * self.scale) for node in nodes]
        self.labelled = len(frame.structure.members) <= MAX_LABELLED
        self.taken: list[list[XY]] = [[] for _ in nodes]
        for member in frame.structure.members:
            self.drawing.line([self.points[member.start], self.points[member.end]], pen, solid=True)
            for near, far in ((member.start, member.end), (member.end, member.start)):
                self.taken[near].append(signs.direction_of(self.points[near], self.points[far]))
        for index in range(len(nodes)):
            self._support(index)
        if pen == THICK:
            self.hinges(self.points)

    def side(self, node: int, choices: list[XY]) -> XY:
        """The first of the directions from a node that is most open. It is then taken."""
        best = min(choices, key=lambda way: max(0.5, *(way[0] * dx + way[1] * dy for dx, dy in self.taken[node])))
        self.taken[node].append(best)
        return best

    def along(self, index: int, share: float, aside: float = 0.0) -> XY:
        """A point of a member, moved to the right of it as seen from its start."""
        member = self.frame.structure.members[index]
        x, y = self.points[member.start]
        cosine, sine = self.frame.structure.direction(member)
        reach = share * self.frame.structure.length(member) * self.scale
        return x + reach * cosine + aside * sine, y + reach * sine - aside * cosine

    def _support(self, index: int) -> None:
        node = self.frame.structure.nodes[index]
        at = self.points[index]
        drawing = self.drawing
        held = [(node.along_x, [LEFT, RIGHT]), (node.along_y, [DOWN, UP])]
        rigid = [ways for stiffness, ways in held if stiffness == RIGID]
        if len(rigid) == 2 and node.turning == RIGID:
            dx, dy = self.taken[index][0]
            away = [(-dx, -dy)] if len(self.taken[index]) == 1 else [DOWN, LEFT, RIGHT, UP]
            signs.clamp(drawing, at, self.side(index, away))
        elif len(rigid) == 2:
            signs.pin(drawing, at, self.side(index, [DOWN, LEFT, RIGHT, UP]))
        elif rigid:
            (signs.sliding_clamp if node.turning == RIGID else signs.roller)(drawing, at, self.side(index, rigid[0]))
        elif node.turning == RIGID:
            signs.square(drawing, at, BLACK)
        for stiffness, ways in held:
            if is_spring(stiffness):
                signs.spring(drawing, at, self.side(index, ways))
        if is_spring(node.turning):
            signs.rotational_spring(drawing, at, self.side(index, [RIGHT, LEFT, DOWN, UP]))

    def hinges(self, points: list[XY]) -> None:
        """With the nodes at these points. A hinge of one member stands off its node."""
        structure = self.frame.structure
        joined = {node for member in structure.members for node in member.rigid_ends}
        joined |= {index for index, node in enumerate(structure.nodes) if node.turning}
        for member in structure.members:
            for near, far in ((member.start, member.end), (member.end, member.start)):
                if near not in member.rigid_ends:
                    way = signs.direction_of(points[near], points[far])
                    signs.hinge(self.drawing, signs.turned(points[near], way, [(0, 1.8 if near in joined else 0)])[0])

    def name_nodes(self) -> None:
        for name, at in zip(self.frame.names, self.points, strict=True) if self.labelled else ():
            self.drawing.label(f"${name}$", at, [(2.0 * dx, 1.2 * dy) for dx, dy in AROUND[:4]] + [(3.5, 0), (-3.5, 0)])

    def number_members(self) -> None:
        for index in range(len(self.frame.structure.members)) if self.labelled else ():
            # Off the middle, where two braces may cross.
            spots = [self.along(index, share, side) for share in (0.42, 0.62, 0.25) for side in (-3.8, 3.8)]
            clear = (at for at in spots if self.drawing.is_clear(Box(at[0] - 2, at[1] - 2, at[0] + 2, at[1] + 2)))
            x, y = next(clear, spots[0])
            signs.ringed(self.drawing, str(index + 1), (x, y))

    def forces(self, words: Words) -> None:
        for node, force in self.frame.forces:
            x, y = self.points[node]
            covered = any(dy > 0.9 for _, dy in self.taken[node])
            left = x - 2.2 if covered else x
            near = (left, y + 1.2)
            far = (left, y + 11)
            signs.arrow(self.drawing, *((far, near) if force > 0 else (near, far)))
            if self.labelled:
                size = words.label(multiple(to_figures(abs(force), 4)))
                self.drawing.label(size, far, [(-1.3, 0), (0, 1)] if covered else [(1.3, 0), (-1.3, 0), (0, 1)])

    def dimensions(self, words: Words) -> None:
        box = self.drawing.bounds
        for axis in (0, 1):
            places = sorted({round(point[axis], 6) for point in self.points})
            if len(places) > 1 and all(b - a > 4 for a, b in pairwise(places)):
                points = [(box.left - 4, place) if axis else (place, box.bottom - 7) for place in places]
                sizes = [words.number(to_figures((b - a) / self.scale, 4)) for a, b in pairwise(places)]
                signs.dimensions(self.drawing, points, [f"{size}\u00a0{words.unit('m')}" for size in sizes])

    @property
    def shortest(self) -> float:
        return min(math.dist(self.points[m.start], self.points[m.end]) for m in self.frame.structure.members)


def draw_scheme(frame: Frame, words: Words) -> Drawing:
    sketch = Sketch(frame, 115, 48 if len(frame.structure.members) <= 10 else 80)
    sketch.forces(words)
    sketch.number_members()
    sketch.name_nodes()
    sketch.dimensions(words)
    return sketch.drawing


def _restrain(sketch: Sketch, shown: range, text: str = "") -> None:
    """Add the restraints of the primary system, with an arrow and a name on those that are `shown`."""
    freedoms = analyse(sketch.frame).freedoms
    drawing = sketch.drawing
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
        x, y = sketch.points[node]
        start = signs.turned(sketch.points[node], way, [(0, 1.7)])[0]
        signs.roller(drawing, start if node in freedoms.turns else (x, y), way)
        if unknown in shown:
            x = x + 14 * way[0]
            y = y + 14 * way[1]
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
    """On the course's side, with the shapes that the moments have at the trial ν."""
    analysis = analyse(frame)
    sketch = Sketch(frame, 120, 54 if len(frame.structure.members) <= 10 else 70)
    ends = [end_moments(analysis.structure, analysis.freedoms, k, unknown) for k in range(len(analysis.ratios))]
    values = []
    for ((start, at_start), (end, at_end)), ratio in zip(ends, analysis.ratios, strict=True):
        values.append([start * SHAPES[at_start](ratio * TRIAL), -end * SHAPES[at_end](ratio * TRIAL)])
    scale = min(8, max(3, 0.35 * sketch.shortest)) / (max(abs(value) for pair in values for value in pair) or 1)
    side = -1 if words.compression else 1
    labels = []
    for index, (start, end) in enumerate(values):
        if not (start or end):
            continue
        count = max(8, round(math.dist(sketch.along(index, 0), sketch.along(index, 1)) / 1.5))
        shares = [k / count for k in range(count + 1)]
        ratio = analysis.ratios[index]
        moments = _moments(start, end, ratio * TRIAL, shares)
        tips = [sketch.along(index, share, side * scale * M) for share, M in zip(shares, moments, strict=True)]
        sketch.drawing.line([sketch.along(index, 0), *tips, sketch.along(index, 1)], _OUTLINE, solid=True)
        for share, tip in zip(shares, tips, strict=True):
            sketch.drawing.line([sketch.along(index, share), tip], HATCH)
        for share, moment, (factor, function) in zip((0, 1), (start, end), ends[index], strict=True):
            if factor:
                size = words.number(to_figures(abs(factor), 5))
                text = f"{size}${SYMBOLS[function]}(ν_{{{index + 1}}})$" if ratio else size
                way = signs.direction_of(sketch.along(index, 0), sketch.along(index, 0, side * moment))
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
