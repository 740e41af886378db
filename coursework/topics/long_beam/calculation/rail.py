"""A rail under a train: the sleeper's stiffness, each axle over the section, the worst positions, the sleeper's bending."""

from functools import lru_cache, partial
from itertools import product
from typing import NamedTuple

import numpy as np

from coursework.calculation.branches import Either, FunctionRows, LookUp, Reading, computed, greatest, habit
from coursework.calculation.formulas import DATA_FIGURES, ZERO, Call, Root, Tabulated, Var, total
from coursework.calculation.work import Step, Ways, Work
from coursework.common.numerals import magnitude, to_figures
from coursework.mechanics.beams.hand_method import krylov
from coursework.mechanics.beams.model import Force
from coursework.mechanics.long_beams.influence import worst_position
from coursework.mechanics.long_beams.model import Sleeper
from coursework.mechanics.long_beams.superposition import ETA, ETA1
from coursework.topics.long_beam.calculation.functions import READINGS, Bed, Row, waves
from coursework.topics.long_beam.problem import MAX_ASKED, MAX_XI, Rail
from coursework.topics.long_beam.solution import beam_of

MAX_TERMS = 24
"""More are printed as their sum."""
_KRYLOV = FunctionRows(krylov, 0.01, {"krylov-table": Reading(0.01)})
_TRIALS = {"f_max": (1.0, 0.98), "M_min": (1.0, 0.98, 0.96, 0.94)}
"""The shares of the worst that a coarse table gives anywhere, at which a search with it may stop."""


class HalfSleeper:
    def __init__(self, sleeper: Sleeper, work: Work) -> None:
        self.sleeper = sleeper
        let = work.let
        figures = work.figures + round(0.45 * sleeper.alpha * sleeper.length)
        self.ballast = work.given("ballast", "C", sleeper.ballast, "kN/m^3")
        width = work.given("width", "b", sleeper.width, "m")
        self.k = let("k1", "k_1", self.ballast * width, "kN/m^2", figures=DATA_FIGURES)
        rigidity = work.given("EI1", "EI_1", sleeper.EI, "kN*m^2")
        self.alpha = let("alpha1", "α_1", Root(self.k / (4 * rigidity), 4), "1/m", figures=figures)
        l = work.given("l", "l", sleeper.length / 2, "m")
        c = work.given("c", "c", sleeper.gauge / 2, "m")
        self.rows: dict[Step, list[Step]] = {}
        """ξ and Krylov's functions, by distance."""
        Y = []
        for s in (l, c, let("t", "t", l - c, "m", figures=DATA_FIGURES)):
            xi = let(f"xi_{s.name}", "ξ", self.alpha * s, decimals=figures - 1)
            values = [let(f"Y{i + 1}_{s.name}", "", LookUp(_KRYLOV, i, xi), decimals=figures - 1) for i in range(4)]
            self.rows[s] = [xi, *values]
            Y.append([Tabulated(f"Y_{i}", Var(f"α_1{s.name}"), value) for i, value in enumerate(values, 1)])
        (l1, l2, l3, l4), (c1, c2, c3, _), (t1, t2, t3, t4) = Y
        determinant = let("det", "Δ", l1 * l2 + 4 * l3 * l4, figures=figures)
        u = let("u", "u", (c1 * l1 + 4 * c3 * l3) / determinant, figures=figures)
        v = let("v", "v", 4 * (c1 * l4 - c3 * l2) / determinant, figures=figures)
        self.unknowns = [determinant, u, v]
        self.decimals = figures - 1
        # The habit `from-middle` starts from f and M in the middle. With a table's rounded ξ, that gives other values.
        f = (t1 * l1 + 4 * t2 * l4) / determinant
        M = (t2 * l2 - t1 * l3) / determinant
        give = Either(u * t1 + v * t2, {"from-middle": f * c1 - 4 * M * c3})
        self.D = let("D", "D", self.k / (self.alpha * give), "kN/m")
        self.by_rule = let("", "D′", 0.9 * self.ballast * width * l, "kN/m", figures=4)
        self.k0 = let("k0", "k_0", self.D / work.given("spacing", "a", sleeper.spacing, "m"), "kN/m^2")
        self._moments = {
            "s": Either(u * t3 + v * t4, {"from-middle": f * c3 + M * c1}),
            "c": Either(u * l3 + v * l4 - c2, {"from-middle": M}),
        }

    def bent(self, work: Work, f_max: Step) -> list[Step]:
        """R, p, and the moments under the rail and in the middle."""
        R = work.let("R_max", "R_{max}", self.D * f_max / 1000, "kN", figures=work.figures - 1)
        moments = [
            work.let(f"M{i}", f"M_{i}", R / self.alpha * m, "kN*m", figures=4, sign="moment")
            for i, m in self._moments.items()
        ]
        return [R, work.let("p", "p", self.ballast * R / self.D, "kPa", figures=4), *moments]


class Section(NamedTuple):
    rows: dict[int, Row]
    """By the axles' numbers."""
    values: list[Step]


class Worst(NamedTuple):
    axle: int
    """The nearest one's number."""
    offset: Step
    section: Section


class Track:
    def __init__(self, rail: Rail, work: Work) -> None:
        self.rail = rail
        self.work = work
        self.beam = beam_of(rail)
        self.half = HalfSleeper(rail.bed, work) if isinstance(rail.bed, Sleeper) else None
        self.bed = Bed(work, rail.EI, rail.factors, work.given("k0", "k_0", self.beam.k0, "kN/m^2"))
        self.forces = {n: work.given(f"axle{n}", f"P_{{{n}}}", a.value, "kN") for n, a in enumerate(rail.train, 1)}
        self.to_f = work.let("A", "A", 1000 * self.bed.alpha / (2 * self.bed.k0), "mm/kN")
        self.to_M = work.let("B", "B", 1 / (4 * self.bed.alpha), "m")
        self.in_turn = [self._under(n) for n in self.forces] if 1 < len(rail.train) <= MAX_ASKED else []
        places = worst_position(rail.train, self.beam.alpha)._asdict()
        self.worst = {name: self.find_worst(name, x) for name, x in places.items()}
        self.stress = []
        self.bending = self.half.bent(work, work.named["f_max"]) if self.half else []
        if rail.W:
            stress = work.named["M_max"] / (1000 * work.given("W", "W", rail.W, "m^3"))
            self.stress.append(work.let("sigma", "σ", stress, "MPa", figures=4))
        # One who reads η from a table may or may not read Krylov's functions from one too.
        tables = ("krylov-table", "krylov-table from-middle", "") if self.half else ("",)
        trials = product((0, *_TRIALS["f_max"]), (0, *_TRIALS["M_min"]))
        searches = [f"coarse-table f_max-{f} M_min-{M}" for f, M in trials if f or M]
        usual, rare = (tuple(map(" ".join, product(ways, tables))) for ways in (READINGS, searches))
        work.ways = Ways(("", *usual), rare)

    def place_of(self, name: str) -> float:
        """Of a worst section as it is printed, from the first axle."""
        return self.rail.train[self.worst[name].axle - 1].x + self.worst[name].offset.value()

    def axles_near(self, x: float) -> dict[int, float]:
        """Return by their numbers the places of the axles that have terms in the sums at x."""
        return {n: axle.x for n, axle in enumerate(self.rail.train, 1)}

    def _value(self, name: str, symbol: str, rows: dict[int, Row], own: int, figures: int) -> Step:
        """f or M, by the name's letter. One who ignores the neighbours keeps only the axle `own`."""
        factor, function, unit, sign = (
            (self.to_f, ETA, "mm", "deflection") if name[0] == "f" else (self.to_M, ETA1, "kN*m", "moment")
        )
        forces = {n: P if n == own else Either(P, {"neighbours-ignored": ZERO}) for n, P in self.forces.items()}
        terms = total(forces[n] * row.function(function, n) for n, row in rows.items())
        if len(rows) > MAX_TERMS:
            terms = self.work.let("", "ΣPη" if function == ETA else "ΣPη_1", terms)
        return self.work.let(name, symbol, factor * terms, unit, figures=figures, sign=sign)

    def _under(self, own: int) -> Section:
        x = self.rail.train[own - 1].x
        rows = {n: self.bed.row_at(x - at, (ETA, ETA1)) for n, at in self.axles_near(x).items()}
        return Section(rows, [self._value(f"{letter}{own}", f"{letter}_{own}", rows, own, 4) for letter in "fM"])

    def find_worst(self, name: str, x: float) -> Worst:
        """Work `f_max`, `M_max` or `M_min`, which is truly at x. Under an axle, M has been worked already."""
        places = self.axles_near(x)
        nearest = min(places, key=lambda n: abs(places[n] - x))
        is_under_an_axle = abs(places[nearest] - x) * self.beam.alpha < 1e-9
        if name != "M_max" or not self.in_turn or not is_under_an_axle:
            return self.work_section(name, x)
        under_each = [section.values[1] for section in self.in_turn]
        moment = self.work.let(name, "M_{max}", greatest(under_each), "kN*m", sign="moment")
        return Worst(nearest, self.work.let("", "", ZERO), Section({}, [moment]))

    def work_section(self, name: str, x: float) -> Worst:
        """Work the value at a worst section term by term, from its distance to the nearest axle."""
        work = self.work
        train = self.rail.train
        felt = self.axles_near(x)
        symbol = f"{name[0]}_{{{name[2:]}}}"
        nearest = min(felt, key=lambda n: abs(felt[n] - x))
        trial = Either(ZERO, {f"{name}-{share}": share for share in _TRIALS.get(name, ())})
        place = computed(partial(_place, train, name), self.bed.alpha, habit("neighbours-ignored"), trial, known=x)
        if name == "f_max":  # Read in degrees, η has a cusp under each axle.
            place = Either(place, {"degrees": computed(partial(_deepest_in_degrees, train), self.bed.alpha)})
        offset = work.let(f"offset_{name}", "", place - felt[nearest], "m", decimals=4 + magnitude(self.beam.alpha))
        functions = [ETA if name == "f_max" else ETA1]
        rows = {
            n: self.bed.row(f"{name}{n}", Call("abs", offset + (felt[nearest] - at)), functions)
            for n, at in felt.items()
        }
        value = self._value(name, symbol, rows, train.index(_heaviest(train)) + 1, work.figures - 1)
        return Worst(nearest, offset, Section(rows, [value]))


def _heaviest(train: tuple[Force, ...]) -> Force:
    return max(train, key=lambda axle: axle.value)


def _deepest_in_degrees(train: tuple[Force, ...], alpha: float) -> float:
    forces, at = np.array([(axle.value, axle.x) for axle in train]).T
    xi = alpha * np.abs(np.subtract.outer(at, at))
    return float(at[np.argmax(waves(xi, np.radians(xi))[ETA] @ forces)])


@lru_cache(maxsize=1024)
def _place(train: tuple[Force, ...], name: str, alpha: float, alone: float, share: float) -> float:
    """Of the worst section, from the first axle.

    A coarse table's steps are larger than the differences between the places that are all but as bad as the worst, so a
    search with it ends at another place: the one where it gives this `share` of its own worst.
    """
    if not 1e-20 < alpha < 1e20 or alpha * train[-1].x > 2 * MAX_XI:
        raise ArithmeticError(alpha)
    train = (_heaviest(train),) if alone else train
    if not share or len(train) > MAX_ASKED:
        return float(getattr(worst_position(train, to_figures(alpha, DATA_FIGURES)), name))
    forces, at = np.array([(axle.value, axle.x) for axle in train]).T
    steps = np.sort(np.add.outer(at, np.arange(-39.5, 40) / (10 * alpha)), axis=None)
    places = (steps[1:] + steps[:-1]) / 2
    read = waves(np.round(alpha * np.abs(np.subtract.outer(places, at)), 1))
    sums = read[ETA] @ forces if name == "f_max" else -read[ETA1] @ forces
    return float(places[np.abs(sums - share * sums.max()).argmin()])
