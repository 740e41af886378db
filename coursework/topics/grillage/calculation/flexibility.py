"""The beams taken apart, and how they deflect. EI is in MN·m² and forces are in kN, so deflections come out in mm."""

from collections.abc import Callable
from typing import NamedTuple

from coursework.calculation.branches import Either, Shortened
from coursework.calculation.formulas import Expr, Named, Var, lift, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.grillage.model import SIDES, Crossing, Side
from coursework.mechanics.grillage.span import uniform_deflection, unit_deflection
from coursework.topics.grillage.figures import UNIFORM
from coursework.topics.grillage.problem import GrillageProblem, index_of, load_symbols
from coursework.topics.grillage.solution import MM
from coursework.topics.shared.beams.loads import load_step


class Symbols(NamedTuple):
    length: str
    EI: str
    axis: str
    unit_deflection: str
    own_deflection: str


SYMBOLS = {"main": Symbols("l", "EI", "x", "δ", "v"), "cross": Symbols("l_1", "EI_1", "y", "γ", "w")}
NAMES = {"main": "delta", "cross": "gamma"}


class Cell(Named):
    """A step under the symbol of one of the places where it stands in its table."""

    inner: Step


def beam_and_node(side: Side, crossing: Crossing) -> tuple[int, int]:
    return crossing if side == "main" else (crossing[1], crossing[0])


class Beams:
    """Four tables: δ, γ, v and w. Equal cells of one are one step, and the sheet holds the cell at the focus."""

    def __init__(self, work: Work, problem: GrillageProblem) -> None:
        self.work = work
        self.grillage = problem.grillage
        self.focus = problem.focus
        self.tables: dict[str, dict[str, Step]] = {name: {} for name in ("delta", "gamma", "v", "w")}
        self._uniform: dict[tuple[Side, str], Step | None] = {}
        for side in SIDES:
            beam, node = beam_and_node(side, self.focus)
            self.flexibility(side, beam, node, node)
            self.own_deflection(side, self.focus)

    def _cell(self, table: str, exact: float, index: str, symbol: str, unit: str, formula: Callable[[], Expr]) -> Cell:
        """With the habit `shared-error`, the error of the first cell is in them all, as that of a wrong EI or load is."""
        cells = self.tables[table]
        if (key := f"{exact:.10g}") not in cells:
            expr = formula()
            first = next(iter(cells.items()), None)
            if first and float(first[0]):
                expr = Either(expr, {"shared-error": expr * (first[1] / first[1].expr)})
            sign = "" if table in NAMES.values() else "deflection"
            cells[key] = self.work.let(f"{table}_{index}" if first else table, symbol, Shortened(expr), unit, sign=sign)
        return Cell(symbol, cells[key])

    def length(self, side: Side) -> Step:
        return self.work.given(f"l_{side}", SYMBOLS[side].length, self.grillage.family(side).length, "m")

    def rigidity(self, side: Side, beam: int) -> Step:
        rigidities = self.grillage.family(side).EI
        name = f"EI_{side}{rigidities.index(rigidities[beam]) + 1}"
        return self.work.given(name, SYMBOLS[side].EI, rigidities[beam] / MM, "MN*m^2")

    def distance(self, symbol: str, value: float) -> Var:
        return self.work.number(symbol, value, self.work.figures + 1)

    def uniform(self, side: Side, beam: int) -> Step | None:
        """The whole uniform load on a beam."""
        grillage = self.grillage
        work = self.work
        if (key := (side, f"{grillage.spans[side][beam].q:.10g}")) not in self._uniform:
            symbols = load_symbols(grillage)
            loads = grillage.loads_on(side, beam)
            spread = (load for load in loads if load.at is None)
            terms: list[Expr] = [load_step(work, symbols[load], load.value, "kN/m") for load in spread]
            if side == "cross" and grillage.pressure:
                pressure = work.given("pressure", "p", grillage.pressure, "kPa")
                terms.insert(0, pressure * self.distance("b", grillage.strips[beam]))
            name = f"q_{side}{beam + 1}"
            figures = work.figures + 1
            self._uniform[key] = work.let(name, UNIFORM[side], total(terms), "kN/m", figures=figures) if terms else None
        return self._uniform[key]

    def forces(self, side: Side, beam: int) -> list[tuple[Expr, float]]:
        """The beam's own forces, with their places."""
        symbols = load_symbols(self.grillage)
        loads = self.grillage.loads_on(side, beam)
        return [(load_step(self.work, symbols[P], P.value, "kN"), P.at) for P in loads if P.at is not None]

    def _between(self, side: Side, beam: int, first: float, second: float) -> Expr:
        family = self.grillage.family(side)
        s = self.distance("s", min(first, second))
        t = self.distance("t", family.length - max(first, second))
        return unit_deflection(family.ends, lift(self.length(side)), self.rigidity(side, beam), s, t)

    def flexibility(self, side: Side, beam: int, node: int, other: int) -> Cell:
        x, at = (self.grillage.stations(side)[place] for place in (node, other))
        index = f"{node + 1}{other + 1}"
        symbol = f"{SYMBOLS[side].unit_deflection}_{{{node + 1}{other + 1}}}"
        if len(set(self.grillage.family(side).EI)) > 1:
            index = f"{index}_beam{beam + 1}"
            symbol = f"{symbol}^{{({beam + 1})}}"
        exact = self.grillage.spans[side][beam].flexibility(x, at)
        return self._cell(NAMES[side], exact, index, symbol, "mm/kN", lambda: self._between(side, beam, x, at))

    def own_deflection(self, side: Side, crossing: Crossing) -> Expr:
        beam, node = beam_and_node(side, crossing)
        letter = SYMBOLS[side].own_deflection
        place = self.grillage.stations(side)[node]
        l = self.length(side)

        def formula() -> Expr:
            terms = [force * self._between(side, beam, place, at) for force, at in self.forces(side, beam)]
            if uniform := self.uniform(side, beam):
                x = self.distance(SYMBOLS[side].axis, place)
                ends = self.grillage.family(side).ends
                terms.insert(0, uniform_deflection(ends, l, self.rigidity(side, beam), uniform, x, l - x))
            return total(terms)

        exact = self.grillage.spans[side][beam].deflection(place)
        symbol = f"{letter}_{{{index_of(self.grillage, crossing)}}}"
        return self._cell(letter, exact, index_of(self.grillage, crossing, "_"), symbol, "mm", formula)
