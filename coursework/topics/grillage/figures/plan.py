"""The plan of a grillage: beams, supports, forces and dimensions."""

from collections.abc import Sequence
from itertools import pairwise

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents import signs
from coursework.documents.drawing import GUIDE, HOLLOW, SHADE, THIN, XY, Drawing, Pen
from coursework.mechanics.grillage.model import SIDES, Grillage, Side
from coursework.topics.grillage.problem import load_symbols

WIDTH = 116.0
MAX_LABELLED = 12
_PENS = {"main": Pen(1.1), "cross": Pen(0.45)}
_CROSS = Pen(0.3, layer=5)


class _Plan:
    def __init__(self, grillage: Grillage, words: Words) -> None:
        self.grillage, self.words, self.drawing = grillage, words, Drawing()
        # To scale where the page allows.
        self.height = min(max(WIDTH * grillage.cross.length / grillage.main.length, 36.0), 52.0)

    def point(self, side: Side, place: float, along: float) -> XY:
        x, y = (along, place) if side == "main" else (place, along)
        return x / self.grillage.main.length * WIDTH, y / self.grillage.cross.length * self.height

    def beams(self, side: Side) -> None:
        family = self.grillage.family(side)
        outward = (signs.LEFT, signs.RIGHT) if side == "main" else (signs.DOWN, signs.UP)
        few = len(family.places) <= (MAX_LABELLED if side == "cross" else 7)
        for number, place in enumerate(family.places, 1):
            ends = [self.point(side, place, along) for along in (0, family.length)]
            self.drawing.line(ends, _PENS[side] if few else Pen(_PENS[side].width / 2), solid=True)
            for end, direction in zip(ends, outward, strict=True):
                if family.ends == "clamped":
                    signs.ground(self.drawing, end, direction, 2.9 if few else 1.2)
                else:
                    signs.hinge(self.drawing, end)
            if few or number in (1, len(family.places)):
                signs.ringed(self.drawing, str(number), signs.turned(ends[1], outward[1], [(0, 5)])[0])

    def forces(self) -> None:
        """Seen from above: a ringed cross."""
        names: dict[XY, list[str]] = {}
        for load, symbol in load_symbols(self.grillage).items():
            places = self.grillage.family(load.side).places
            for place in places if load.beam is None else [places[load.beam]]:
                if load.at is not None:
                    names.setdefault(self.point(load.side, place, load.at), []).append(f"${symbol}$")
        for x, y in names:
            self.drawing.circle((x, y), 1.6, HOLLOW, solid=True)
            for slope in (1.1, -1.1):
                self.drawing.line([(x - 1.1, y - slope), (x + 1.1, y + slope)], _CROSS)
        for (x, y), symbols in names.items() if len(names) <= MAX_LABELLED else ():
            directions = [(dx * 1.9, dy * 1.2) for dx, dy in signs.AROUND[:4]]
            self.drawing.label(", ".join(symbols[:3]) + ("…" if symbols[3:] else ""), (x, y), directions, size=9.5)

    def dimensions(self, side: Side) -> None:
        """Along the beams of this family."""
        words, family, stations = self.words, self.grillage.family(side), self.grillage.stations(side)
        places = [0.0, *stations, family.length]
        steps = [words.number(to_figures(b - a, 4)) for a, b in pairwise(places)]
        whole = f"${'l' if side == 'main' else 'l_1'}$ = {words.number(to_figures(family.length, 6))} {words.unit('m')}"
        few = len(stations) <= (MAX_LABELLED if side == "main" else 7)
        chains: list[tuple[list[float], Sequence[str]]] = [(places, steps)] if few else []
        for chain, texts in [*chains, ([0.0, family.length], [whole])]:
            box = self.drawing.bounds
            points = [self.point(side, 0, along) for along in chain]
            points = [(x, box.bottom - 6) if side == "main" else (box.left - 3, y) for x, y in points]
            signs.dimensions(self.drawing, points, texts)


def draw_plan(grillage: Grillage, words: Words) -> Drawing:
    plan = _Plan(grillage, words)
    drawing, height = plan.drawing, plan.height
    contour = [(0.0, 0.0), (WIDTH, 0.0), (WIDTH, height), (0.0, height)]
    if grillage.pressure:
        drawing.polygon(contour, SHADE)
    drawing.polygon(contour, GUIDE._replace(width=0.25))
    for side in SIDES:
        plan.beams(side)
    for name, start, end in (("x", (WIDTH, 0.0), (WIDTH + 11, 0.0)), ("y", (0.0, height), (0.0, height + 9))):
        signs.arrow(drawing, start, end, THIN, head=2.0)
        drawing.label(f"${name}$", end, [(1, 0)] if name == "x" else [(-1.5, 0)], size=10)
    plan.forces()
    for side in SIDES:
        plan.dimensions(side)
    return drawing
