"""The plan of a grillage, with its supports, forces and dimensions; and one beam of it, with its diagrams."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.diagram import WIDTH, Overlay
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLUE, GUIDE, HOLLOW, SHADE, THIN, XY, Drawing, Pen
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.grillage import deflections
from coursework.mechanics.grillage.model import SIDES, Grillage, Side
from coursework.mechanics.grillage.span import GridBeam
from coursework.topics.grillage.problem import GrillageProblem, index_of, load_symbols
from coursework.topics.grillage.solution import MM, moment_nodes
from coursework.topics.protocol import Mark, Method
from coursework.topics.shared.beams.diagrams import draw_diagrams, marked
from coursework.topics.shared.beams.scheme import MAX_LABELLED, across, draw_scheme

F = 0
M = 2
Q = 3
"""The diagrams that are drawn, as places in the beam solver's QUANTITIES."""
UNIFORM = {"main": "q_0", "cross": "q_1"}
ENDS = {"main": "AB", "cross": "CD"}
_PLAN_WIDTH = 116.0
_MAX_NUMBERED = 12
_PENS = {"main": Pen(1.1), "cross": Pen(0.45)}
_CROSS = Pen(0.3, layer=5)


class _Plan:
    def __init__(self, grillage: Grillage, words: Words) -> None:
        self.grillage = grillage
        self.words = words
        self.drawing = Drawing()
        # To scale where the page allows.
        self.height = min(max(_PLAN_WIDTH * grillage.cross.length / grillage.main.length, 36.0), 52.0)

    def point(self, side: Side, place: float, along: float) -> XY:
        x, y = (along, place) if side == "main" else (place, along)
        return x / self.grillage.main.length * _PLAN_WIDTH, y / self.grillage.cross.length * self.height

    def beams(self, side: Side) -> None:
        family = self.grillage.family(side)
        outward = (signs.LEFT, signs.RIGHT) if side == "main" else (signs.DOWN, signs.UP)
        few = len(family.places) <= (_MAX_NUMBERED if side == "cross" else 7)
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
        for (x, y), symbols in names.items() if len(names) <= _MAX_NUMBERED else ():
            directions = [(dx * 1.9, dy * 1.2) for dx, dy in signs.AROUND[:4]]
            self.drawing.label(", ".join(symbols[:3]) + ("…" if symbols[3:] else ""), (x, y), directions, size=9.5)

    def dimensions(self, side: Side) -> None:
        """Along the beams of this family."""
        words = self.words
        family = self.grillage.family(side)
        stations = self.grillage.stations(side)
        places = [0.0, *stations, family.length]
        steps = [words.number(to_figures(b - a, 4)) for a, b in pairwise(places)]
        whole = f"${'l' if side == 'main' else 'l_1'}$ = {words.number(to_figures(family.length, 6))} {words.unit('m')}"
        few = len(stations) <= (_MAX_NUMBERED if side == "main" else 7)
        chains: list[tuple[list[float], Sequence[str]]] = [(places, steps)] if few else []
        for chain, texts in [*chains, ([0.0, family.length], [whole])]:
            box = self.drawing.bounds
            points = [self.point(side, 0, along) for along in chain]
            points = [(x, box.bottom - 6) if side == "main" else (box.left - 3, y) for x, y in points]
            signs.dimensions(self.drawing, points, texts)


def draw_plan(grillage: Grillage, words: Words) -> Drawing:
    plan = _Plan(grillage, words)
    drawing = plan.drawing
    height = plan.height
    contour = [(0.0, 0.0), (_PLAN_WIDTH, 0.0), (_PLAN_WIDTH, height), (0.0, height)]
    if grillage.pressure:
        drawing.polygon(contour, SHADE)
    drawing.polygon(contour, GUIDE._replace(width=0.25))
    for side in SIDES:
        plan.beams(side)
    for name, start, end in (
        ("x", (_PLAN_WIDTH, 0.0), (_PLAN_WIDTH + 11, 0.0)),
        ("y", (0.0, height), (0.0, height + 9)),
    ):
        signs.arrow(drawing, start, end, THIN, head=2.0)
        drawing.label(f"${name}$", end, [(1, 0)] if name == "x" else [(-1.5, 0)], size=10)
    plan.forces()
    for side in SIDES:
        plan.dimensions(side)
    return drawing


def draw_released(grillage: Grillage, side: Side, index: int, words: Words) -> Drawing:
    """The beam taken out of the grillage. All forces are drawn in their positive directions."""
    span = grillage.spans[side][index]
    stations = grillage.stations(side)
    beam = GridBeam(span.length, span.EI, span.ends).beam()
    drawing = draw_scheme(beam, (), words, dimensions=False)
    symbols = load_symbols(grillage)
    labels = []
    if span.q:
        signs.distributed(drawing, 0, WIDTH, 0.5, (4.0, 4.0))
    tops: dict[float, float] = {}
    for number, x in enumerate(across(beam, station) for station in stations):
        crossing = grillage.image((index, number) if side == "main" else (number, index))
        tail = (x, 12.0 if side == "main" else -10.0)
        signs.arrow(drawing, tail, (x, 0.5 if side == "main" else -0.5), Pen(0.5, colour=BLUE))
        labels.append((f"$X_{{{index_of(grillage, crossing)}}}$", tail))
        tops[x] = max(tail[1], 0.5)
    for load in grillage.loads_on(side, index):
        if load.at is not None:
            x = across(beam, load.at)
            bottom = min(tops.get(x, 0.5), 24.0)
            tops[x] = bottom + 11.5
            signs.arrow(drawing, (x, tops[x]), (x, bottom), Pen(0.5))
            labels.append((f"${symbols[load]}$", (x, tops[x])))
    for text, at in labels if len(labels) <= MAX_LABELLED + 4 else ():
        drawing.label(text, at, [(1, -1), *signs.ABOVE] if at[1] > 0 else [(1, 1), *signs.BELOW], size=9.5)
    if span.q:
        drawing.label(f"${UNIFORM[side]}$", (4, 4.5), signs.ABOVE, size=9.5)
    for letter, x, outward in zip(ENDS[side], (-2.0, WIDTH + 2), (-1, 1), strict=True):
        drawing.label(f"${letter}$", (x, 0), (outward, 1), size=10)
    return drawing


def draw_beam(
    grillage: Grillage,
    side: Side,
    index: int,
    words: Words,
    overlays: Mapping[int, Sequence[Overlay]] | None = None,
    quantities: Sequence[int] = (F, M, Q),
    labelled: bool = True,
) -> Drawing:
    solution = initial_parameters.solve(grillage.loaded(side, index, deflections.solve(grillage).forces).beam())
    scheme = draw_released(grillage, side, index, words)
    return draw_diagrams(solution, grillage.stations(side), words, overlays, quantities, labelled, scheme=scheme)


def draw_marks(problem: GrillageProblem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
    """On the two beams through the focus."""
    grillage = problem.grillage
    drawing = Drawing()
    spots = {name: (side, M, node) for name, (side, node) in moment_nodes(problem).items()}
    spots |= {"f": ("main", F, problem.focus[1] + 1), "RA": ("main", Q, 0), "RC": ("cross", Q, 0)}
    for side, index in zip(SIDES, problem.focus, strict=True):
        overlays: dict[int, list[Overlay]] = {}
        for name, value, right in marks:
            if name in spots and spots[name][0] == side:
                _, quantity, node = spots[name]
                point = ((0.0, *grillage.stations(side))[node], value / MM if quantity == F else value)
                overlays.setdefault(quantity, []).append(marked(*point, right))
        drawing.add_below(draw_beam(grillage, side, index, words, overlays, (F, M, Q) if side == "main" else (M, Q)))
    return drawing
