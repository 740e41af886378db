"""A long beam under fixed loads: a term for each load, the end's compensation, and the sums."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from coursework.calculation.branches import Either
from coursework.calculation.formulas import DATA_FIGURES, ONE, ZERO, Expr, Operand, product, total
from coursework.calculation.work import Step, Target, Ways, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.beams.model import HELD, QUANTITIES, Distributed
from coursework.mechanics.long_beams import superposition as method
from coursework.mechanics.long_beams.solution import WAVE
from coursework.mechanics.long_beams.superposition import TABLE, EtaCause, EtaCell
from coursework.topics.long_beam.calculation.functions import READINGS, Bed, Row
from coursework.topics.long_beam.problem import Loaded, symbols_of
from coursework.topics.shared.beams.answers import sides
from coursework.topics.shared.beams.loads import SIGNS, intensities, point_load, slope
from coursework.topics.shared.beams.names import PER_BASE, SHEET_UNITS, SYMBOLS, UNITS
from coursework.topics.shared.calculation import always


class Term(NamedTuple):
    cause: EtaCause
    symbol: str
    factors: list[Step]
    """For f, φ, M and Q."""


def factor(cell: EtaCell, quantity: int, load: Expr, alpha: Expr, k0: Expr) -> Expr:
    """Without the cell's sign, which the sum shows."""
    size = abs(cell.factor)
    top = product([max(size, 1), load, alpha**cell.alpha if cell.alpha > 0 else 1])
    below = product([max(1 / size, 1), alpha**-cell.alpha if cell.alpha < 0 else 1, k0 if quantity < 2 else 1])
    return top if below == ONE else top / below


class Sums:
    def __init__(self, problem: Loaded, work: Work, peaks: Sequence[float] = ()) -> None:
        """Find α. The `peaks` of the four diagrams, if they are given, set the decimals of the sums."""
        self.work = work
        self.beam = problem.beam
        self.peaks = peaks
        beam = problem.beam
        work.ways = Ways(("", *READINGS))
        if problem.soil:
            C = work.given("soil", "C", problem.soil[0], "kN/m^3")
            b = work.given("width", "b", problem.soil[1], "m")
            work.let("k0", "k_0", C * b, "kN/m^2", figures=DATA_FIGURES)
        self.bed = Bed(work, beam.EI, problem.factors, work.given("k0", "k_0", beam.k0, "kN/m^2"))
        self.exact = method.superpose(beam)
        self.symbols = symbols_of(beam)
        self.causes = method.load_causes(beam)
        self.terms: list[Term] = []
        self.free: list[Step] = []
        """What the infinite beam has at the end, of the two quantities that the end settles."""
        self.compensation: list[Step] = []
        self.sections: list[list[Step]] = []

    def add_terms(self, is_worked: Callable[[Expr], bool] = always) -> None:
        """Add a term for each load, and one for each of the end's two compensating loads that `is_worked`."""
        for cause in self.causes:
            self._add(cause, self._load(cause))
        if self.beam.left == "infinite":
            return
        couple, force = self._compensate()
        for kind, load in ((method.END_FORCE, force), (method.END_COUPLE, couple)):
            if is_worked(load):
                self._add(EtaCause(kind, 0.0, 1.0), load)

    def _load(self, cause: EtaCause) -> Step:
        load = self.beam.loads[cause.source]
        symbol = self.symbols[cause.source]
        if not isinstance(load, Distributed):
            return point_load(self.work, symbol, load)
        if cause.kind == method.RAMP:
            return slope(self.work, symbol, load)
        return intensities(self.work, symbol, load)[cause.closing]

    def _add(self, cause: EtaCause, load: Step) -> None:
        n = len(self.terms) + 1
        acting = -load if cause.closing else load
        factors = []
        for i, (letter, cell) in enumerate(zip("ABCD", TABLE[cause.kind], strict=True)):
            formula = factor(cell, i, acting, self.bed.alpha, self.bed.k0)
            factors.append(self.work.let(f"{letter}{n}", f"{letter}_{{{n}}}", formula, UNITS[i]))
        self.terms.append(Term(cause, load.symbol, factors))

    def rows(self, x: float, terms: Sequence[Term]) -> list[Row]:
        return [self.bed.row_at(x - term.cause.x) for term in terms]

    def _intensity(self, quantity: int, x: float, right: bool) -> Step:
        """q at x for f, and its rate of growth for φ."""
        parts: list[Expr] = []
        for load, symbol in zip(self.beam.loads, self.symbols, strict=True):
            if isinstance(load, Distributed) and self.exact.is_under(load, x, right):
                rate = slope(self.work, symbol, load) if load.slope else ZERO
                parts.append(rate if quantity else intensities(self.work, symbol, load)[0] + rate * (x - load.start))
        return self.work.let("", "qt"[quantity], total(parts), figures=DATA_FIGURES)

    def _sum(self, quantity: int, x: float, right: bool = True) -> Expr:
        spread = quantity < 2 and self.exact.intensity(x, right)[quantity]
        parts = [self._intensity(quantity, x, right) / self.bed.k0] if spread else []
        for n, ((cause, _, factors), row) in enumerate(zip(self.terms, self.rows(x, self.terms), strict=True), 1):
            cell = TABLE[cause.kind][quantity]
            size = factors[quantity] * row.function(cell.function, n)
            part = -size if cell.factor < 0 else size
            turned = cell.odd and not self.exact.is_past(cause.x, x, right)
            slips: dict[str, Operand] = {"odd-sign": part}
            # The other form of the slip spares a load at the section itself, and f of a distributed load.
            if turned and cause.x != x and (quantity or not isinstance(self.beam.loads[cause.source], Distributed)):
                slips["odd-sign-apart"] = part
            parts.append(Either(-part, slips) if turned else part)
        return total(parts)

    def _decimals(self, quantity: int, figures: int, per_base: float = 1.0) -> int | None:
        return figures - 1 - magnitude(self.peaks[quantity] * per_base) if self.peaks else None

    def _compensate(self) -> list[Step]:
        """Return the couple and the force at x = 0 with which an infinite beam meets the end's conditions."""
        work = self.work
        left = self.beam.left
        alpha = self.bed.alpha
        k0 = self.bed.k0
        free = {}
        for i in HELD[left]:
            name = f"{QUANTITIES[i]}_star"
            decimals = self._decimals(i, work.figures + 1)
            free[i] = work.let(name, f"{SYMBOLS[i]}*", self._sum(i, 0.0), UNITS[i], decimals=decimals, sign=SIGNS[i])
        force, couple = method.end_loads(self.beam)
        f, phi, M, Q = (free.get(i, ZERO) for i in range(4))
        turning = work.given("end_couple", "M_e", couple, "kN*m") - M if couple else -M
        moment = -(k0 * (phi + alpha * f) / (2 * alpha**3)) if left == "clamped" else turning
        moment = Either(moment, {"end-ignored": couple})
        M_k = work.let("Mk", "M_k", moment, "kN*m", decimals=self._decimals(2, work.figures))
        unheld = work.given("end_force", "P_e", force, "kN") + Q if force else Q
        shear = Either(unheld if left == "free" else alpha * M_k - k0 * f / (2 * alpha), {"end-ignored": force})
        P_k = work.let("Pk", "P_k", shear, "kN", decimals=self._decimals(3, work.figures))
        self.free = list(free.values())
        self.compensation = [M_k, P_k]
        return self.compensation

    def add_sections(self, sections: Sequence[float], most: int | None = None) -> None:
        """Sum the terms at these sections, or at the first `most` of them."""
        work = self.work
        window = self.beam.window(WAVE / self.beam.alpha, sections)
        for number, (x, inside) in enumerate(zip(sections[:most], window.inside(sections), strict=False)):
            self.sections.append([])
            for i, per_base in enumerate(PER_BASE):
                for side in sides(window.beam, i, inside):
                    name = f"{QUANTITIES[i]}{number}{side}"
                    symbol = f"{SYMBOLS[i]}_{{{number}{side}}}"
                    value = per_base * self._sum(i, x, side != "L")
                    decimals = self._decimals(i, 4, per_base)
                    step = work.let(name, symbol, value, SHEET_UNITS[i], decimals=decimals, sign=SIGNS[i])
                    self.sections[-1].append(step)
                    if self.peaks:
                        exact = per_base * self.exact.at(x, side != "L")[i]
                        work.targets[step] = Target(exact, per_base * self.peaks[i], decimals)
