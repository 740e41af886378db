"""The drawing of a frame with its supports and hinges, on which every figure is laid."""

import math
from itertools import pairwise

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLACK, THICK, XY, Box, Drawing, Pen
from coursework.documents.drawing.signs import AROUND, DOWN, LEFT, RIGHT, UP
from coursework.mechanics.stability.structure import RIGID, is_spring
from coursework.topics.frame.problem import Frame
from coursework.topics.shared.stability.restraints import multiple

MAX_LABELLED = 30
"""A drawing of more members has no labels."""
_OPEN_COSINE = 0.5
"""A direction that is 60° or more from everything at a node is as open as any other."""
_UPRIGHT_COSINE = 0.9
"""Something that leaves a node this steeply upward is in the way of a force's arrow."""
_NAME_SPOTS = [(2.0 * dx, 1.2 * dy) for dx, dy in AROUND[:4]] + [(3.5, 0), (-3.5, 0)]
"""A node's name tries the four corners, and then the two sides."""
_NUMBER_SHARES = (0.42, 0.62, 0.25)
"""A member's number stands off its middle, where two braces may cross."""

# Sizes in mm.
_NUMBER_ASIDE = 3.8
_NUMBER_RADIUS = 2
_HINGE_OFFSET = 1.8
_FORCE_ASIDE = 2.2
_FORCE_BOTTOM = 1.2
_FORCE_TOP = 11
_SHORTEST_DIMENSION = 4


class Sketch:
    """A frame fitted into a box, in millimetres.

    In any pen but the usual one it is an outline, with no hinges.
    """

    def __init__(self, frame: Frame, width: float, height: float, pen: Pen = THICK) -> None:
        self.frame = frame
        self.drawing = Drawing()
        nodes = frame.structure.nodes
        xs = [node.x for node in nodes]
        ys = [node.y for node in nodes]
        left = min(xs)
        bottom = min(ys)
        self.scale = 1 / max((max(xs) - left) / width, (max(ys) - bottom) / height)
        """Millimetres to the metre."""
        self.points = [((node.x - left) * self.scale, (node.y - bottom) * self.scale) for node in nodes]
        self.labelled = len(frame.structure.members) <= MAX_LABELLED
        self.taken: list[list[XY]] = [[] for _ in nodes]
        """For each node, the directions in which a member or a support leaves it."""

        for member in frame.structure.members:
            start = self.points[member.start]
            end = self.points[member.end]
            self.drawing.line([start, end], pen, solid=True)
            self.taken[member.start].append(signs.direction_of(start, end))
            self.taken[member.end].append(signs.direction_of(end, start))
        for index in range(len(nodes)):
            self._draw_support(index)
            self._draw_springs(index)
        if pen == THICK:
            self.draw_hinges(self.points)

    @property
    def shortest(self) -> float:
        """The length of the shortest member, in mm."""
        members = self.frame.structure.members
        return min(math.dist(self.points[member.start], self.points[member.end]) for member in members)

    def take_side(self, node: int, choices: list[XY]) -> XY:
        """Return the first of the directions from a node that is most open. It is then taken."""

        def crowding(way: XY) -> float:
            cosines = [way[0] * dx + way[1] * dy for dx, dy in self.taken[node]]
            return max(_OPEN_COSINE, *cosines)

        best = min(choices, key=crowding)
        self.taken[node].append(best)
        return best

    def along(self, index: int, share: float, aside: float = 0.0) -> XY:
        """Return a point of a member, moved `aside` mm to the right of it as seen from its start."""
        member = self.frame.structure.members[index]
        x, y = self.points[member.start]
        cosine, sine = self.frame.structure.direction(member)
        reach = share * self.frame.structure.length(member) * self.scale
        return x + reach * cosine + aside * sine, y + reach * sine - aside * cosine

    def _draw_support(self, index: int) -> None:
        """Draw the rigid restraints of a node."""
        node = self.frame.structure.nodes[index]
        at = self.points[index]
        holds_x = node.along_x == RIGID
        holds_y = node.along_y == RIGID
        holds_turn = node.turning == RIGID
        if holds_x and holds_y:
            ways = [DOWN, LEFT, RIGHT, UP]
            if holds_turn and len(self.taken[index]) == 1:
                # The clamp of a lone member lies square across it.
                dx, dy = self.taken[index][0]
                ways = [(-dx, -dy)]
            draw = signs.clamp if holds_turn else signs.pin
            draw(self.drawing, at, self.take_side(index, ways))
        elif holds_x or holds_y:
            ways = [LEFT, RIGHT] if holds_x else [DOWN, UP]
            draw = signs.sliding_clamp if holds_turn else signs.roller
            draw(self.drawing, at, self.take_side(index, ways))
        elif holds_turn:
            signs.square(self.drawing, at, BLACK)

    def _draw_springs(self, index: int) -> None:
        node = self.frame.structure.nodes[index]
        at = self.points[index]
        if is_spring(node.along_x):
            signs.spring(self.drawing, at, self.take_side(index, [LEFT, RIGHT]))
        if is_spring(node.along_y):
            signs.spring(self.drawing, at, self.take_side(index, [DOWN, UP]))
        if is_spring(node.turning):
            signs.rotational_spring(self.drawing, at, self.take_side(index, [RIGHT, LEFT, DOWN, UP]))

    def draw_hinges(self, points: list[XY]) -> None:
        """Draw the hinges, with the nodes at these points. A hinge of one member stands off its node."""
        structure = self.frame.structure
        rigid_nodes = {index for index, node in enumerate(structure.nodes) if node.turning}
        for member in structure.members:
            rigid_nodes.update(member.rigid_ends)
        for member in structure.members:
            for near, far in ((member.start, member.end), (member.end, member.start)):
                if near not in member.rigid_ends:
                    way = signs.direction_of(points[near], points[far])
                    offset = _HINGE_OFFSET if near in rigid_nodes else 0
                    [centre] = signs.turned(points[near], way, [(0, offset)])
                    signs.hinge(self.drawing, centre)

    def name_nodes(self) -> None:
        if self.labelled:
            for name, at in zip(self.frame.names, self.points, strict=True):
                self.drawing.label(f"${name}$", at, _NAME_SPOTS)

    def number_members(self) -> None:
        if self.labelled:
            for index in range(len(self.frame.structure.members)):
                signs.ringed(self.drawing, str(index + 1), self._spot_for_number(index))

    def _spot_for_number(self, index: int) -> XY:
        """Return the first clear spot beside a member, or the first of all if none is clear."""
        spots = []
        for share in _NUMBER_SHARES:
            spots.append(self.along(index, share, -_NUMBER_ASIDE))
            spots.append(self.along(index, share, _NUMBER_ASIDE))
        r = _NUMBER_RADIUS
        for x, y in spots:
            if self.drawing.is_clear(Box(x - r, y - r, x + r, y + r)):
                return x, y
        return spots[0]

    def draw_forces(self, words: Words) -> None:
        """Draw each force above its node, or to the left of whatever stands there."""
        for node, force in self.frame.forces:
            x, y = self.points[node]
            label_sides: list[XY] = [(1.3, 0), (-1.3, 0), (0, 1)]
            if any(dy > _UPRIGHT_COSINE for _, dy in self.taken[node]):
                x -= _FORCE_ASIDE
                label_sides = [(-1.3, 0), (0, 1)]
            bottom = (x, y + _FORCE_BOTTOM)
            top = (x, y + _FORCE_TOP)
            if force > 0:
                signs.arrow(self.drawing, top, bottom)
            else:
                signs.arrow(self.drawing, bottom, top)
            if self.labelled:
                size = words.label(multiple(to_figures(abs(force), 4)))
                self.drawing.label(size, top, label_sides)

    def draw_dimensions(self, words: Words) -> None:
        """Draw a chain of dimensions under the frame, and another on its left."""
        box = self.drawing.bounds
        xs = sorted({round(x, 6) for x, _ in self.points})
        ys = sorted({round(y, 6) for _, y in self.points})
        self._draw_chain(xs, [(x, box.bottom - 7) for x in xs], words)
        self._draw_chain(ys, [(box.left - 4, y) for y in ys], words)

    def _draw_chain(self, places: list[float], ticks: list[XY], words: Words) -> None:
        """Draw the distances between these places, unless one is too short for its text."""
        gaps = [far - near for near, far in pairwise(places)]
        if gaps and all(gap > _SHORTEST_DIMENSION for gap in gaps):
            sizes = [words.number(to_figures(gap / self.scale, 4)) for gap in gaps]
            signs.dimensions(self.drawing, ticks, [f"{size}\u00a0{words.unit('m')}" for size in sizes])
