"""A long beam under fixed loads: a term for each load, the end's compensation, and the sums."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from coursework.calculation.branches import Either
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import DATA_FIGURES, ONE, ZERO, Expr, Operand, product, total
from coursework.calculation.work import Step, Target, Ways, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.beams.hand_method import F0, MOMENT, PHI0, SHEAR
from coursework.mechanics.beams.model import HELD, QUANTITIES, Distributed
from coursework.mechanics.long_beams import superposition
from coursework.mechanics.long_beams.solution import WAVE
from coursework.mechanics.long_beams.superposition import END_COUPLE, END_FORCE, RAMP, TABLE, EtaCause, EtaCell
from coursework.topics.long_beam.calculation.functions import READINGS, Bed, Row
from coursework.topics.long_beam.problem import Loaded, symbols_of
from coursework.topics.shared.beams.answers import BeamQuestion, sides
from coursework.topics.shared.beams.loads import SIGNS, intensities, point_load, slope
from coursework.topics.shared.beams.names import PER_BASE, SHEET_UNITS, SYMBOLS, UNITS
from coursework.topics.shared.calculation import always

_FACTOR_LETTERS = "ABCD"
"""What a term's factors for f, φ, M and Q are called."""


class Term(NamedTuple):
    """What one cause adds to the sums, apart from its function of ξ."""

    cause: EtaCause
    symbol: str
    """That of its load."""
    factors: list[Step]
    """For f, φ, M and Q."""


def factor(cell: EtaCell, quantity: int, load: Expr, alpha: Expr, k0: Expr) -> Expr:
    """Return what multiplies a cell's function, such as P·α/(2·k0). The sum shows the cell's sign."""
    size = abs(cell.factor)
    above: list[Operand] = [max(size, 1), load]
    below: list[Operand] = [max(1 / size, 1)]
    if cell.alpha > 0:
        above.append(alpha**cell.alpha)
    elif cell.alpha < 0:
        below.append(alpha**-cell.alpha)
    if quantity in (F0, PHI0):
        below.append(k0)
    numerator = product(above)
    denominator = product(below)
    if denominator == ONE:
        return numerator
    return numerator / denominator


class Sums:
    """The working of a loaded beam. It starts with α; `add_terms` and then `add_sections` do the rest."""

    def __init__(self, problem: Loaded, work: Work, peaks: Sequence[float] = ()) -> None:
        """Find α. The `peaks` of the four diagrams, if they are given, set the decimals of the sums."""
        beam = problem.beam
        self.work = work
        self.beam = beam
        self.peaks = peaks
        work.ways = Ways(("", *READINGS))
        if problem.soil:
            modulus, width = problem.soil
            C = work.given("soil", "C", modulus, "kN/m^3")
            b = work.given("width", "b", width, "m")
            work.let("k0", "k_0", C * b, "kN/m^2", figures=DATA_FIGURES)
        k0 = work.given("k0", "k_0", beam.k0, "kN/m^2")  # This is the step above, if there is one.
        self.bed = Bed(work, beam.EI, problem.factors, k0)
        self.exact = superposition.superpose(beam)
        self.symbols = symbols_of(beam)
        self.causes = superposition.load_causes(beam)
        self.terms: list[Term] = []
        """Those of the loads, and then those of the compensating loads."""
        self.starred: list[Step] = []
        """What the infinite beam has at the end, of the two quantities that the end settles."""
        self.compensation: list[Step] = []
        """Mk and Pk, if the beam has an end."""
        self.sections: list[list[Step]] = []
        """The sums at each section."""

    def add_terms(self, is_worked: Callable[[Expr], bool] = always) -> None:
        """Add a term for each load, and one for each of the end's two compensating loads that `is_worked`."""
        for cause in self.causes:
            self._add_term(cause, self._size_of(cause))
        if self.beam.left == "infinite":
            return
        starred = {quantity: self._add_starred(quantity) for quantity in HELD[self.beam.left]}
        self.starred = list(starred.values())
        couple = self._end_couple(starred)
        force = self._end_force(starred, couple)
        self.compensation = [couple, force]
        for kind, load in ((END_FORCE, force), (END_COUPLE, couple)):
            if is_worked(load):
                self._add_term(EtaCause(kind, 0.0, 1.0), load)

    def add_sections(self, sections: Sequence[float], most: int | None = None) -> None:
        """Sum the terms at these sections, or at the first `most` of them."""
        window = self.beam.window(WAVE / self.beam.alpha, sections)
        in_window = window.inside(sections)
        for number, x in enumerate(sections[:most]):
            steps = []
            for quantity in range(len(QUANTITIES)):
                for side in sides(window.beam, quantity, in_window[number]):
                    steps.append(self._add_answer(BeamQuestion(quantity, number, x, side)))
            self.sections.append(steps)

    def rows(self, x: float, terms: Sequence[Term]) -> list[Row]:
        """Return each term's row of functions for the section at x."""
        return [self.bed.row_at(x - term.cause.x) for term in terms]

    def _size_of(self, cause: EtaCause) -> Step:
        load = self.beam.loads[cause.source]
        symbol = self.symbols[cause.source]
        if not isinstance(load, Distributed):
            return point_load(self.work, symbol, load)
        if cause.kind == RAMP:
            return slope(self.work, symbol, load)
        q_start, q_end = intensities(self.work, symbol, load)
        return q_end if cause.closing else q_start

    def _add_term(self, cause: EtaCause, load: Step) -> None:
        number = len(self.terms) + 1
        acting = -load if cause.closing else load
        factors = []
        for quantity, cell in enumerate(TABLE[cause.kind]):
            letter = _FACTOR_LETTERS[quantity]
            formula = factor(cell, quantity, acting, self.bed.alpha, self.bed.k0)
            factors.append(self.work.let(f"{letter}{number}", f"{letter}_{{{number}}}", formula, UNITS[quantity]))
        self.terms.append(Term(cause, load.symbol, factors))

    def _intensity(self, quantity: int, x: float, right: bool) -> Step:
        """Return the distributed load q at x for f, and its rate of growth t for φ."""
        parts: list[Expr] = []
        for load, symbol in zip(self.beam.loads, self.symbols, strict=True):
            if not isinstance(load, Distributed) or not self.exact.is_under(load, x, right):
                continue
            rate = slope(self.work, symbol, load) if load.slope else ZERO
            if quantity == F0:
                q_start, _ = intensities(self.work, symbol, load)
                parts.append(q_start + rate * (x - load.start))
            else:
                parts.append(rate)
        letter = "q" if quantity == F0 else "t"
        return self.work.let("", letter, total(parts), figures=DATA_FIGURES)

    def _sum(self, quantity: int, x: float, right: bool = True) -> Expr:
        """Return the sum of the terms so far, just right or left of x."""
        parts = []
        # Under a distributed load, f also has q/k0 and φ has t/k0.
        if quantity in (F0, PHI0) and self.exact.intensity(x, right)[quantity]:
            parts.append(self._intensity(quantity, x, right) / self.bed.k0)
        rows = self.rows(x, self.terms)
        for number, (term, row) in enumerate(zip(self.terms, rows, strict=True), 1):
            cell = TABLE[term.cause.kind][quantity]
            size = term.factors[quantity] * row.function(cell.function, number)
            part = -size if cell.factor < 0 else size
            if cell.odd and not self.exact.is_past(term.cause.x, x, right):
                part = self._left_of_cause(part, term.cause, quantity, x)
            parts.append(part)
        return total(parts)

    def _left_of_cause(self, part: Expr, cause: EtaCause, quantity: int, x: float) -> Expr:
        """Return an odd term with its sign changed, which is what students forget."""
        slips: dict[str, Operand] = {"odd-sign": part}
        # The other form of the slip spares a load at the section itself, and f of a distributed load.
        is_spared = cause.x == x or (quantity == F0 and isinstance(self.beam.loads[cause.source], Distributed))
        if not is_spared:
            slips["odd-sign-apart"] = part
        return Either(-part, slips)

    def _decimals(self, quantity: int, figures: int, per_base: float = 1.0) -> int | None:
        """Return the decimals that give a diagram's peak so many figures, if the peaks are known."""
        if not self.peaks:
            return None
        return figures - 1 - magnitude(self.peaks[quantity] * per_base)

    def _add_starred(self, quantity: int) -> Step:
        """Add the value that the infinite beam has at x = 0."""
        return self.work.let(
            f"{QUANTITIES[quantity]}_star",
            f"{SYMBOLS[quantity]}*",
            self._sum(quantity, 0.0),
            UNITS[quantity],
            decimals=self._decimals(quantity, self.work.figures + 1),
            sign=SIGNS[quantity],
        )

    def _end_couple(self, starred: dict[int, Step]) -> Step:
        """Add Mk, the couple at x = 0 that, with Pk, makes an infinite beam meet the end's conditions."""
        work = self.work
        alpha = self.bed.alpha
        _, applied = superposition.end_loads(self.beam)
        M_e = work.given("end_couple", "M_e", applied, "kN*m") if applied else None
        if self.beam.left == "clamped":
            formula = -(self.bed.k0 * (starred[PHI0] + alpha * starred[F0]) / (2 * alpha**3))
        elif M_e:
            formula = M_e - starred[MOMENT]
        else:
            formula = -starred[MOMENT]
        formula = Either(formula, {"end-ignored": applied})
        return work.let("Mk", "M_k", formula, "kN*m", decimals=self._decimals(MOMENT, work.figures))

    def _end_force(self, starred: dict[int, Step], M_k: Step) -> Step:
        """Add Pk, the compensating force at x = 0."""
        work = self.work
        alpha = self.bed.alpha
        applied, _ = superposition.end_loads(self.beam)
        P_e = work.given("end_force", "P_e", applied, "kN") if applied else None
        if self.beam.left != "free":
            formula = alpha * M_k - self.bed.k0 * starred[F0] / (2 * alpha)
        elif P_e:
            formula = P_e + starred[SHEAR]
        else:
            formula = starred[SHEAR]
        formula = Either(formula, {"end-ignored": applied})
        return work.let("Pk", "P_k", formula, "kN", decimals=self._decimals(SHEAR, work.figures))

    def _add_answer(self, question: BeamQuestion) -> Step:
        """Add one quantity at a section, in the sheet's unit."""
        quantity = question.quantity
        per_base = PER_BASE[quantity]
        right = question.side != "L"
        decimals = self._decimals(quantity, ANSWER_FIGURES, per_base)
        step = self.work.let(
            question.name,
            question.symbol,
            per_base * self._sum(quantity, question.x, right),
            SHEET_UNITS[quantity],
            decimals=decimals,
            sign=SIGNS[quantity],
        )
        if self.peaks:
            exact = per_base * self.exact.at(question.x, right)[quantity]
            self.work.targets[step] = Target(exact, per_base * self.peaks[quantity], decimals)
        return step
