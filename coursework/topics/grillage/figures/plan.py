"""The plan of a grillage, with its supports, forces and dimensions. Sizes on the page are in mm."""

from collections.abc import Sequence
from itertools import pairwise

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import GUIDE, HOLLOW, SHADE, THIN, XY, Drawing, Pen
from coursework.mechanics.grillage.model import SIDES, Grillage, Side
from coursework.topics.grillage.problem.symbols import SYMBOLS, load_symbols

_WIDTH = 116.0
_LEAST_HEIGHT = 36.0
_GREATEST_HEIGHT = 52.0
_MAX_NUMBERED = {"main": 7, "cross": 12}
"""So many beams have room for their numbers and their spacings. The main ones share the shorter side."""
_MAX_NAMED_POINTS = 12
"""With forces at more points, none has its name."""
_MAX_NAMES_AT_POINT = 3
_BEAM_PENS = {"main": Pen(1.1), "cross": Pen(0.45)}
_OUTWARD = {"main": (signs.LEFT, signs.RIGHT), "cross": (signs.DOWN, signs.UP)}
"""The directions away from a beam at its start and at its end."""
_FORCE_PEN = Pen(0.3, layer=5)


def draw_plan(grillage: Grillage, words: Words) -> Drawing:
    plan = _Plan(grillage, words)
    plan.draw_contour()
    for side in SIDES:
        plan.draw_beams(side)
    plan.draw_axes()
    plan.draw_forces()
    for side in SIDES:
        plan.draw_dimensions(side)
    return plan.drawing


class _Plan:
    def __init__(self, grillage: Grillage, words: Words) -> None:
        self.grillage = grillage
        self.words = words
        self.drawing = Drawing()
        # To scale where the page allows.
        true_height = _WIDTH * grillage.cross.length / grillage.main.length
        self.height = min(max(true_height, _LEAST_HEIGHT), _GREATEST_HEIGHT)

    def draw_contour(self) -> None:
        """Draw the contour, shaded if there is a deck under pressure."""
        contour = [(0.0, 0.0), (_WIDTH, 0.0), (_WIDTH, self.height), (0.0, self.height)]
        if self.grillage.pressure:
            self.drawing.polygon(contour, SHADE)
        self.drawing.polygon(contour, GUIDE._replace(width=0.25))

    def draw_beams(self, side: Side) -> None:
        """Draw a family with its supports and numbers. A crowded one has only its first and last number."""
        family = self.grillage.family(side)
        count = len(family.places)
        pen = _BEAM_PENS[side]
        clamp_size = 2.9
        is_crowded = count > _MAX_NUMBERED[side]
        if is_crowded:
            pen = Pen(pen.width / 2)
            clamp_size = 1.2
        before_start, past_end = _OUTWARD[side]
        for number, place in enumerate(family.places, 1):
            start = self._point(side, place, 0)
            end = self._point(side, place, family.length)
            self.drawing.line([start, end], pen, solid=True)
            for support, outward in ((start, before_start), (end, past_end)):
                if family.ends == "clamped":
                    signs.ground(self.drawing, support, outward, clamp_size)
                else:
                    signs.hinge(self.drawing, support)
            if not is_crowded or number in (1, count):
                [centre] = signs.turned(end, past_end, [(0, 5)])
                signs.ringed(self.drawing, str(number), centre)

    def draw_axes(self) -> None:
        x_tip = (_WIDTH + 11, 0.0)
        signs.arrow(self.drawing, (_WIDTH, 0.0), x_tip, THIN, head=2.0)
        self.drawing.label("$x$", x_tip, [(1, 0)], size=10)
        y_tip = (0.0, self.height + 9)
        signs.arrow(self.drawing, (0.0, self.height), y_tip, THIN, head=2.0)
        self.drawing.label("$y$", y_tip, [(-1.5, 0)], size=10)

    def draw_forces(self) -> None:
        """Draw each force as it is seen from above: a ringed cross."""
        names_by_point = self._force_names()
        for x, y in names_by_point:
            self.drawing.circle((x, y), 1.6, HOLLOW, solid=True)
            for rise in (1.1, -1.1):
                self.drawing.line([(x - 1.1, y - rise), (x + 1.1, y + rise)], _FORCE_PEN)
        if len(names_by_point) > _MAX_NAMED_POINTS:
            return
        clear_of_ring = [(dx * 1.9, dy * 1.2) for dx, dy in signs.AROUND[:4]]
        for point, names in names_by_point.items():
            text = ", ".join(names[:_MAX_NAMES_AT_POINT])
            if len(names) > _MAX_NAMES_AT_POINT:
                text += "…"
            self.drawing.label(text, point, clear_of_ring, size=9.5)

    def _force_names(self) -> dict[XY, list[str]]:
        """Return the symbols of the forces that stand at each point of the drawing."""
        names_by_point: dict[XY, list[str]] = {}
        for load, symbol in load_symbols(self.grillage).items():
            if load.at is None:
                continue
            places = self.grillage.family(load.side).places
            if load.beam is not None:
                places = (places[load.beam],)
            for place in places:
                point = self._point(load.side, place, load.at)
                names_by_point.setdefault(point, []).append(f"${symbol}$")
        return names_by_point

    def draw_dimensions(self, side: Side) -> None:
        """Draw the length of this family's beams and, if there is room, the steps between crossings."""
        words = self.words
        length = self.grillage.family(side).length
        stations = self.grillage.stations(side)
        crossing_side = "cross" if side == "main" else "main"
        if len(stations) <= _MAX_NUMBERED[crossing_side]:
            places = [0.0, *stations, length]
            steps = [words.number(to_figures(b - a, 4)) for a, b in pairwise(places)]
            self._draw_chain(side, places, steps)
        whole = f"${SYMBOLS[side].length}$ = {words.number(to_figures(length, 6))} {words.unit('m')}"
        self._draw_chain(side, [0.0, length], [whole])

    def _draw_chain(self, side: Side, places: Sequence[float], texts: Sequence[str]) -> None:
        """Draw a chain of dimensions under all that is drawn so far, or for cross beams left of it."""
        box = self.drawing.bounds
        on_contour = [self._point(side, 0, along) for along in places]
        if side == "main":
            points = [(x, box.bottom - 6) for x, _ in on_contour]
        else:
            points = [(box.left - 3, y) for _, y in on_contour]
        signs.dimensions(self.drawing, points, texts)

    def _point(self, side: Side, place: float, along: float) -> XY:
        """Return the point of the drawing that is so many metres `along` the beam at this `place`."""
        x, y = (along, place) if side == "main" else (place, along)
        return x / self.grillage.main.length * _WIDTH, y / self.grillage.cross.length * self.height
