"""A rail under a train: each axle over the section, the worst positions, and the stress.

f = α/(2·k0)·ΣP·η(ξ) and M = 1/(4α)·ΣP·η1(ξ), where ξ is α times an axle's distance from the section.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from coursework.calculation.branches import Either, greatest
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import ZERO, Call, Expr, total
from coursework.calculation.work import Step, Ways, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.beams.hand_method import F0, MOMENT
from coursework.mechanics.long_beams.influence import worst_position
from coursework.mechanics.long_beams.model import Sleeper
from coursework.mechanics.long_beams.superposition import ETA, ETA1
from coursework.topics.long_beam.calculation.functions import READINGS, Bed, Row
from coursework.topics.long_beam.calculation.search import coarse_searches, heaviest, worst_place
from coursework.topics.long_beam.calculation.sleeper import HalfSleeper
from coursework.topics.long_beam.problem import Rail
from coursework.topics.long_beam.solution import beam_of
from coursework.topics.shared.beams.loads import SIGNS
from coursework.topics.shared.beams.names import SHEET_UNITS, SYMBOLS
from coursework.topics.shared.units import KPA_PER_MPA, MM_PER_M

MAX_TERMS = 24
"""More terms than this are printed as their sum."""
WORST_QUANTITIES = {"f_max": F0, "M_max": MOMENT, "M_min": MOMENT}
_WORST_SYMBOLS = {"f_max": "f_{max}", "M_max": "M_{max}", "M_min": "M_{min}"}
_FUNCTION_OF = {F0: ETA, MOMENT: ETA1}
_SUM_SYMBOLS = {F0: "ΣPη", MOMENT: "ΣPη_1"}
_UNDER_AN_AXLE_XI = 1e-9
"""A section that is nearer to an axle than this, as ξ, is under it."""


class Section(NamedTuple):
    """The working at one section of the rail."""

    rows: dict[int, Row]
    """By the axles' numbers."""
    values: dict[int, Step]
    """f, M or both, by quantity."""


class Worst(NamedTuple):
    """The section at which f or M is at its worst."""

    axle: int
    """The nearest one's number."""
    offset: Step
    """How far to the right of that axle the section is, in m."""
    section: Section


class Track:
    """The whole working for a rail. Axles are numbered from 1."""

    def __init__(self, rail: Rail, work: Work) -> None:
        self.rail = rail
        self.work = work
        self.beam = beam_of(rail)
        self.half = HalfSleeper(rail.bed, work) if isinstance(rail.bed, Sleeper) else None
        k0 = work.given("k0", "k_0", self.beam.k0, "kN/m^2")  # This is the sleeper's step, if there is one.
        self.bed = Bed(work, rail.EI, rail.factors, k0)
        self.forces: dict[int, Step] = {}
        for number, axle in enumerate(rail.train, 1):
            self.forces[number] = work.given(f"axle{number}", f"P_{{{number}}}", axle.value, "kN")
        self.factors = {
            F0: work.let("A", "A", MM_PER_M * self.bed.alpha / (2 * k0), "mm/kN"),
            MOMENT: work.let("B", "B", 1 / (4 * self.bed.alpha), "m"),
        }
        """What multiplies the sum for f, and the sum for M."""

        self.under_axles: list[Section] = []
        if rail.is_asked_by_axle:
            self.under_axles = [self._work_under(number) for number in self.forces]
        places = worst_position(rail.train, self.beam.alpha)._asdict()
        self.worst = {name: self.find_worst(name, x) for name, x in places.items()}

        self.bending = self.half.bend(work.named["f_max"]) if self.half else None
        self.stress: Step | None = None
        if rail.W:
            W = work.given("W", "W", rail.W, "m^3")
            stress = work.named["M_max"] / (KPA_PER_MPA * W)
            self.stress = work.let("sigma", "σ", stress, "MPa", figures=ANSWER_FIGURES)
        work.ways = _ways(rail)

    def place_of(self, name: str) -> float:
        """Return the place of a worst section as it is printed, from the first axle."""
        worst = self.worst[name]
        return self.rail.train[worst.axle - 1].x + worst.offset.value()

    def axles_near(self, x: float) -> dict[int, float]:
        """Return by their numbers the places of the axles that have terms in the sums at x."""
        return {number: axle.x for number, axle in enumerate(self.rail.train, 1)}

    def _add_sum(
        self, name: str, symbol: str, quantity: int, rows: dict[int, Row], main_axle: int, figures: int
    ) -> Step:
        """Add f or M at a section. One who ignores the neighbours keeps only the `main_axle`."""
        terms = []
        for number, row in rows.items():
            force: Expr = self.forces[number]
            if number != main_axle:
                force = Either(force, {"neighbours-ignored": ZERO})
            terms.append(force * row.function(_FUNCTION_OF[quantity], number))
        summed = total(terms)
        if len(rows) > MAX_TERMS:
            summed = self.work.let("", _SUM_SYMBOLS[quantity], summed)
        value = self.factors[quantity] * summed
        return self.work.let(name, symbol, value, SHEET_UNITS[quantity], figures=figures, sign=SIGNS[quantity])

    def _work_under(self, axle: int) -> Section:
        """Work f and M under the axle of this number."""
        x = self.rail.train[axle - 1].x
        rows = {number: self.bed.row_at(x - at, (ETA, ETA1)) for number, at in self.axles_near(x).items()}
        values = {}
        for quantity in (F0, MOMENT):
            letter = SYMBOLS[quantity]
            name = f"{letter}{axle}"
            values[quantity] = self._add_sum(name, f"{letter}_{axle}", quantity, rows, axle, ANSWER_FIGURES)
        return Section(rows, values)

    def find_worst(self, name: str, x: float) -> Worst:
        """Work `f_max`, `M_max` or `M_min`, which is truly at x. Under an axle, M has been worked already."""
        axles = self.axles_near(x)
        nearest = _nearest(axles, x)
        is_under_an_axle = abs(axles[nearest] - x) * self.beam.alpha < _UNDER_AN_AXLE_XI
        if name != "M_max" or not self.under_axles or not is_under_an_axle:
            return self.work_section(name, x)
        under_each = [section.values[MOMENT] for section in self.under_axles]
        moment = self.work.let(name, _WORST_SYMBOLS[name], greatest(under_each), "kN*m", sign="moment")
        offset = self.work.let("", "", ZERO)
        return Worst(nearest, offset, Section({}, {MOMENT: moment}))

    def work_section(self, name: str, x: float) -> Worst:
        """Work the value at a worst section term by term, from its distance to the nearest axle."""
        work = self.work
        train = self.rail.train
        quantity = WORST_QUANTITIES[name]
        axles = self.axles_near(x)
        nearest = _nearest(axles, x)
        place = worst_place(train, name, self.bed.alpha, x)
        decimals = 4 + magnitude(self.beam.alpha)  # ξ = α·offset then has about four.
        offset = work.let(f"offset_{name}", "", place - axles[nearest], "m", decimals=decimals)
        rows = {}
        for number, at in axles.items():
            distance = Call("abs", offset + (axles[nearest] - at))
            rows[number] = self.bed.row(f"{name}{number}", distance, [_FUNCTION_OF[quantity]])
        main_axle = train.index(heaviest(train)) + 1
        value = self._add_sum(name, _WORST_SYMBOLS[name], quantity, rows, main_axle, work.figures - 1)
        return Worst(nearest, offset, Section(rows, {quantity: value}))


def _nearest(axles: dict[int, float], x: float) -> int:
    """Return the number of the axle that is nearest to x."""
    return min(axles, key=lambda number: abs(axles[number] - x))


def _ways(rail: Rail) -> Ways:
    # One who reads η from a table may or may not read Krylov's functions from one too.
    for_sleeper = [""]
    if isinstance(rail.bed, Sleeper):
        for_sleeper = ["krylov-table", "krylov-table from-middle", ""]
    usual = ("", *_each_with_each(READINGS, for_sleeper))
    return Ways(usual, rare=_each_with_each(coarse_searches(), for_sleeper))


def _each_with_each(firsts: Iterable[str], seconds: Sequence[str]) -> tuple[str, ...]:
    return tuple(f"{first} {second}" for first in firsts for second in seconds)
