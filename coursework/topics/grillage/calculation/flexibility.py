"""The beams taken apart, and how they deflect.

EI is in MN·m² and forces are in kN, so deflections come out in mm.
"""

from collections.abc import Callable
from functools import partial

from coursework.calculation.branches import Either, Shortened
from coursework.calculation.formulas import Expr, Named, Var, lift, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.grillage.model import SIDES, Crossing, Side
from coursework.mechanics.grillage.span import uniform_deflection, unit_deflection
from coursework.topics.grillage.problem import GrillageProblem
from coursework.topics.grillage.problem.layout import beam_and_node
from coursework.topics.grillage.problem.symbols import SYMBOLS, index_of, load_symbols
from coursework.topics.shared.beams.loads import load_step

_KN_PER_MN = 1e3


def value_key(value: float) -> str:
    """Return the value to ten figures, as a key that equal values share whatever their binary dust."""
    return f"{value:.10g}"


class Cell(Named):
    """A step under the symbol of one of the places where it stands in its table."""

    inner: Step


class DeflectionTable:
    """The deflections of one kind: δ, γ, v or w. Equal cells are one step.

    The first cell has the table's own name, so it is the one that the sheet holds.
    """

    def __init__(self, work: Work, name: str, unit: str, sign: str = "") -> None:
        self._work = work
        self._name = name
        self._unit = unit
        self._sign = sign
        self._step_by_value: dict[str, Step] = {}

    @property
    def steps(self) -> list[Step]:
        """The different cells, in the order in which they were written."""
        return list(self._step_by_value.values())

    def cell(self, exact: float, index: str, symbol: str, formula: Callable[[], Expr]) -> Cell:
        """Return the cell whose value is `exact`. Its formula is built only if no earlier one has that value."""
        key = value_key(exact)
        if key not in self._step_by_value:
            name = f"{self._name}_{index}" if self._step_by_value else self._name
            expr = Shortened(self._sharing_error(formula()))
            self._step_by_value[key] = self._work.let(name, symbol, expr, self._unit, sign=self._sign)
        return Cell(symbol, self._step_by_value[key])

    def _sharing_error(self, expr: Expr) -> Expr:
        """Return a cell's formula, into which the habit `shared-error` puts the first cell's error.

        That is how a wrong EI or a wrong load acts: as one factor in all the cells.
        """
        if not self._step_by_value:
            return expr
        first_value, first = next(iter(self._step_by_value.items()))
        if not float(first_value):
            return expr
        return Either(expr, {"shared-error": expr * (first / first.expr)})


class Beams:
    """The data of the separate beams as steps, and their deflections, written as they are needed."""

    def __init__(self, work: Work, problem: GrillageProblem) -> None:
        self.work = work
        self.grillage = problem.grillage
        self.focus = problem.focus
        self.unit_tables: dict[Side, DeflectionTable] = {}
        """δ and γ: the deflections under a unit force."""
        self.own_tables: dict[Side, DeflectionTable] = {}
        """v and w: the deflections under the beams' own loads."""
        self._uniform_loads: dict[tuple[Side, str], Step | None] = {}
        for side in SIDES:
            self.unit_tables[side] = DeflectionTable(work, SYMBOLS[side].unit_name, "mm/kN")
            self.own_tables[side] = DeflectionTable(work, SYMBOLS[side].own_deflection, "mm", "deflection")
            # The cells at the focus come first, since the sheet asks for them.
            beam, node = beam_and_node(side, self.focus)
            self.flexibility(side, beam, node, node)
            self.own_deflection(side, self.focus)

    def length(self, side: Side) -> Step:
        return self.work.given(f"l_{side}", SYMBOLS[side].length, self.grillage.family(side).length, "m")

    def rigidity(self, side: Side, beam: int) -> Step:
        """Return a beam's EI. Equal beams share the step of the first of them."""
        rigidities = self.grillage.family(side).EI
        EI = rigidities[beam]
        name = f"EI_{side}{rigidities.index(EI) + 1}"
        return self.work.given(name, SYMBOLS[side].EI, EI / _KN_PER_MN, "MN*m^2")

    def distance(self, symbol: str, value: float) -> Var:
        return self.work.number(symbol, value, self.work.figures + 1)

    def uniform(self, side: Side, beam: int) -> Step | None:
        """Return the whole uniform load on a beam, if it has any. Beams with equal loads share a step."""
        key = (side, value_key(self.grillage.spans[side][beam].q))
        if key not in self._uniform_loads:
            self._uniform_loads[key] = self._write_uniform(side, beam)
        return self._uniform_loads[key]

    def _write_uniform(self, side: Side, beam: int) -> Step | None:
        grillage = self.grillage
        work = self.work
        symbols = load_symbols(grillage)
        terms: list[Expr] = []
        for load in grillage.loads_on(side, beam):
            if load.at is None:
                terms.append(load_step(work, symbols[load], load.value, "kN/m"))
        if side == "cross" and grillage.pressure:
            pressure = work.given("pressure", "p", grillage.pressure, "kPa")
            terms.insert(0, pressure * self.distance("b", grillage.strips[beam]))
        if not terms:
            return None
        name = f"q_{side}{beam + 1}"
        return work.let(name, SYMBOLS[side].uniform, total(terms), "kN/m", figures=work.figures + 1)

    def forces(self, side: Side, beam: int) -> list[tuple[Expr, float]]:
        """Return the beam's own forces, with their places."""
        symbols = load_symbols(self.grillage)
        forces: list[tuple[Expr, float]] = []
        for load in self.grillage.loads_on(side, beam):
            if load.at is not None:
                forces.append((load_step(self.work, symbols[load], load.value, "kN"), load.at))
        return forces

    def flexibility(self, side: Side, beam: int, node: int, other: int) -> Cell:
        """Return δ or γ: a beam's deflection at one of its crossings under a unit force at another."""
        stations = self.grillage.stations(side)
        index = f"{node + 1}{other + 1}"
        symbol = f"{SYMBOLS[side].unit_deflection}_{{{index}}}"
        if len(set(self.grillage.family(side).EI)) > 1:
            index += f"_beam{beam + 1}"
            symbol += f"^{{({beam + 1})}}"
        exact = self.grillage.spans[side][beam].flexibility(stations[node], stations[other])
        formula = partial(self._under_unit_force, side, beam, stations[node], stations[other])
        return self.unit_tables[side].cell(exact, index, symbol, formula)

    def own_deflection(self, side: Side, crossing: Crossing) -> Cell:
        """Return v or w: the deflection at a crossing of one of its beams, under its own loads."""
        beam, node = beam_and_node(side, crossing)
        place = self.grillage.stations(side)[node]
        exact = self.grillage.spans[side][beam].deflection(place)
        index = index_of(self.grillage, crossing, "_")
        symbol = f"{SYMBOLS[side].own_deflection}_{{{index_of(self.grillage, crossing)}}}"
        formula = partial(self._under_own_loads, side, beam, place)
        return self.own_tables[side].cell(exact, index, symbol, formula)

    def _under_unit_force(self, side: Side, beam: int, place: float, force_place: float) -> Expr:
        family = self.grillage.family(side)
        s = self.distance("s", min(place, force_place))
        t = self.distance("t", family.length - max(place, force_place))
        return unit_deflection(family.ends, lift(self.length(side)), self.rigidity(side, beam), s, t)

    def _under_own_loads(self, side: Side, beam: int, place: float) -> Expr:
        terms = []
        for force, force_place in self.forces(side, beam):
            terms.append(force * self._under_unit_force(side, beam, place, force_place))
        q = self.uniform(side, beam)
        if q:
            ends = self.grillage.family(side).ends
            l = self.length(side)
            x = self.distance(SYMBOLS[side].axis, place)
            terms.insert(0, uniform_deflection(ends, l, self.rigidity(side, beam), q, x, l - x))
        return total(terms)
