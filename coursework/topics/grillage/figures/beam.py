"""One beam of a grillage with its diagrams, and a student's marks. Sizes on the page are in mm."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from coursework.common.wording import Words
from coursework.documents.diagram import WIDTH, Overlay
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLUE, XY, Drawing, Pen
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.hand_method import F0, MOMENT, SHEAR
from coursework.mechanics.beams.model import Beam
from coursework.mechanics.grillage import deflections
from coursework.mechanics.grillage.model import Grillage, Side
from coursework.mechanics.grillage.span import GridBeam
from coursework.topics.grillage.problem import GrillageProblem
from coursework.topics.grillage.problem.layout import crossing_at
from coursework.topics.grillage.problem.symbols import SYMBOLS, force_symbol, load_symbols
from coursework.topics.grillage.solution.questions import Section, moment_sections
from coursework.topics.protocol import Mark, Method
from coursework.topics.shared.beams.diagrams import draw_diagrams, marked
from coursework.topics.shared.beams.scheme import MAX_LABELLED, across, draw_scheme
from coursework.topics.shared.units import MM_PER_M

_MAX_NAMED_FORCES = MAX_LABELLED + 4
_TEXT_SIZE = 9.5
# Heights above the beam's axis.
_SURFACE = 0.5
_TAIL_ABOVE = 12.0
_TAIL_BELOW = -10.0
_HIGHEST_TIP = 24.0
_LOAD_ARROW = 11.5


class _Tail(NamedTuple):
    """Where a force's arrow starts, which is where its symbol is written."""

    symbol: str
    point: XY


def draw_released(grillage: Grillage, side: Side, index: int, words: Words) -> Drawing:
    """Draw the beam taken out of the grillage. All forces are drawn in their positive directions."""
    span = grillage.spans[side][index]
    symbols = SYMBOLS[side]
    bare = GridBeam(span.length, span.EI, span.ends).beam()
    drawing = draw_scheme(bare, (), words, dimensions=False)
    if span.q:
        signs.distributed(drawing, 0, WIDTH, _SURFACE, (4.0, 4.0))
    tails = _draw_forces(drawing, grillage, side, index, bare)
    if len(tails) <= _MAX_NAMED_FORCES:
        for symbol, (x, y) in tails:
            directions = [(1, -1), *signs.ABOVE] if y > 0 else [(1, 1), *signs.BELOW]
            drawing.label(f"${symbol}$", (x, y), directions, size=_TEXT_SIZE)
    if span.q:
        drawing.label(f"${symbols.uniform}$", (4, 4.5), signs.ABOVE, size=_TEXT_SIZE)
    drawing.label(f"${symbols.start}$", (-2.0, 0), (-1, 1), size=10)
    drawing.label(f"${symbols.end}$", (WIDTH + 2, 0), (1, 1), size=10)
    return drawing


def _draw_forces(drawing: Drawing, grillage: Grillage, side: Side, index: int, bare: Beam) -> list[_Tail]:
    """Draw the arrows of the forces X and of the beam's own forces, and return their tails."""
    # A force X presses a main beam down, and holds a cross beam up.
    if side == "main":
        tail_y = _TAIL_ABOVE
        tip_y = _SURFACE
    else:
        tail_y = _TAIL_BELOW
        tip_y = -_SURFACE
    tails = []
    top_at: dict[float, float] = {}  # Arrows at one place stand on one another.
    for node, station in enumerate(grillage.stations(side)):
        x = across(bare, station)
        signs.arrow(drawing, (x, tail_y), (x, tip_y), Pen(0.5, colour=BLUE))
        crossing = grillage.image(crossing_at(side, index, node))
        tails.append(_Tail(force_symbol(grillage, crossing), (x, tail_y)))
        top_at[x] = max(tail_y, _SURFACE)
    symbols = load_symbols(grillage)
    for load in grillage.loads_on(side, index):
        if load.at is None:
            continue
        x = across(bare, load.at)
        bottom = min(top_at.get(x, _SURFACE), _HIGHEST_TIP)
        top_at[x] = bottom + _LOAD_ARROW
        signs.arrow(drawing, (x, top_at[x]), (x, bottom), Pen(0.5))
        tails.append(_Tail(symbols[load], (x, top_at[x])))
    return tails


def draw_beam(
    grillage: Grillage,
    side: Side,
    index: int,
    words: Words,
    overlays: Mapping[int, Sequence[Overlay]] | None = None,
    quantities: Sequence[int] = (F0, MOMENT, SHEAR),
    labelled: bool = True,
) -> Drawing:
    """Draw one beam over its exact diagrams. Quantities are places in the beam solver's QUANTITIES."""
    span = grillage.loaded(side, index, deflections.solve(grillage).forces)
    solution = initial_parameters.solve(span.beam())
    scheme = draw_released(grillage, side, index, words)
    stations = grillage.stations(side)
    return draw_diagrams(solution, stations, words, overlays, quantities, labelled, scheme=scheme)


def draw_marks(problem: GrillageProblem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
    """Draw a student's answers on the diagrams of the two beams through the focus."""
    i, j = problem.focus
    on_main = _overlays(problem, "main", marks)
    on_cross = _overlays(problem, "cross", marks)
    drawing = Drawing()
    drawing.add_below(draw_beam(problem.grillage, "main", i, words, on_main))
    drawing.add_below(draw_beam(problem.grillage, "cross", j, words, on_cross, (MOMENT, SHEAR)))
    return drawing


def _overlays(problem: GrillageProblem, side: Side, marks: Sequence[Mark]) -> dict[int, list[Overlay]]:
    """Return the marks that belong on this family's beam, by the quantity of their diagram."""
    _, j = problem.focus
    spots = {name: (MOMENT, section) for name, section in moment_sections(problem).items()}
    spots["f"] = (F0, Section("main", j + 1))
    spots["RA"] = (SHEAR, Section("main", 0))
    spots["RC"] = (SHEAR, Section("cross", 0))
    places = (0.0, *problem.grillage.stations(side))
    overlays: dict[int, list[Overlay]] = {}
    for mark in marks:
        if mark.name not in spots:
            continue
        quantity, section = spots[mark.name]
        if section.side == side:
            value = mark.value / MM_PER_M if quantity == F0 else mark.value
            overlays.setdefault(quantity, []).append(marked(places[section.node], value, mark.right))
    return overlays
