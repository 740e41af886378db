"""Q and M, and then φ and f, at the sections and between them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from coursework.calculation.branches import Either, computed_all, greatest, if_positive
from coursework.calculation.digits import decimals_for
from coursework.calculation.formulas import ZERO, Call, Expr, Named, Operand, lift, total
from coursework.calculation.work import Step, Target, Work
from coursework.common.numerals import to_figures
from coursework.mechanics.beams.hand_method import F0, MOMENT, PHI0, SHEAR
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import QUANTITIES
from coursework.mechanics.simple_beams import elastic_line
from coursework.mechanics.simple_beams.statics import parts
from coursework.topics.shared.beams.answers import is_fixed, sides
from coursework.topics.shared.beams.determinate import SYMBOLS, UNITS, InitialParameters, Statics, UniversalTerms
from coursework.topics.shared.beams.loads import SIGNS
from coursework.topics.shared.beams.names import PER_BASE, SHEET_UNITS
from coursework.topics.simple_beam.solution import largest_deflections

WAYS = ("", "overhang-from-right", "past-the-support", "nearer-end", "from-right")
"""From where on a student takes the part to the right of a cut. The third still takes M over the last support from the left."""
_AT_SECTION = 1e-6
"""Of the length. A turn so near to a section is worked out with it."""


class Value(NamedTuple):
    x: float
    summed: Step
    result: Step
    """Of f and φ, the sum divided by EI. Of M and Q, the sum itself."""
    subscript: str


class Values(NamedTuple):
    at_sections: dict[int, list[Value]]
    turns: list[Value]
    """The smooth extremes of M or f."""
    largest: dict[str, Step]
    """The grader's |M|, or each part's |f|."""


def target_for(exact: float, peak: float) -> Target:
    """Four figures, as in the table of answers. A value halfway between two such keeps its fifth."""
    decimals = decimals_for(exact, peak)
    return Target(exact, peak, decimals + math.isclose(abs(exact) * 10.0**decimals % 1, 0.5, abs_tol=1e-6))


@dataclass(frozen=True)
class Cuts:
    work: Work
    exact: ExactSolution
    statics: Statics
    terms: UniversalTerms
    letter: Callable[[str], str]
    """The report's letter for a subscript."""
    EI: Expr = ZERO
    unbalanced: tuple[Step, Step] | None = None
    """The force, and the moment about x = 0, by which a student's reactions are off."""

    def _from_right(self, quantity: int, x: float, right: bool, place: Expr) -> Expr:
        """With reactions that are off, the part to the right of a cut gives other values than the part to its left."""
        if not self.unbalanced:
            return ZERO
        (force, moment), last, length = self.unbalanced, max(self.statics.reactions), self.exact.beam.length
        starts = zip(WAYS[1:], (last, last, length / 2, 0.0), strict=True)
        ways = [way for way, start in starts if (x, right and x < length) >= (start, True)]
        ways = [way for way in ways if (way, quantity, x) != ("past-the-support", MOMENT, last)]
        return Either(ZERO, dict.fromkeys(ways, force if quantity == SHEAR else force * place + moment))

    def at(
        self, quantity: int, name: str, index: str, x: float, right: bool = True, place: Expr | None = None
    ) -> Value:
        work, exact, symbol = self.work, self.exact, f"{SYMBOLS[quantity]}_{{{index}}}"
        expr, summed, sign = total(self.terms.at(quantity, x, right, place)), None, SIGNS[quantity]
        if self.unbalanced:
            expr -= self._from_right(quantity, x, right, place or lift(x))
        if quantity < MOMENT:
            if x:
                size = exact.peaks[quantity] * exact.beam.EI if work.printing else None
                expr = summed = work.let(name and f"EI{name}", symbol, expr, UNITS[quantity], size=size, sign=sign)
            expr, symbol = expr / self.EI * PER_BASE[quantity], symbol.removeprefix("EI")
        if work.printing:
            value = exact.tidy(quantity, exact.at(x).side(right)[quantity]) * PER_BASE[quantity]
            target = target_for(value, exact.peaks[quantity] * PER_BASE[quantity])
            result = work.let("", symbol, expr, SHEET_UNITS[quantity], decimals=target.decimals)
            work.targets[result] = target
        else:  # The moment at a clamp came with the reactions.
            result = work.named.get(name) or work.let(name, symbol, expr, SHEET_UNITS[quantity], sign=sign)
        return Value(x, summed or result, result, index)

    def at_sections(self, quantity: int, places: Sequence[float]) -> list[Value]:
        beam, found = self.exact.beam, []
        for number, x in enumerate(self.statics.sections):
            if x in places and not is_fixed(beam, quantity, x):
                for side in sides(beam, quantity, x):
                    name, index = f"{QUANTITIES[quantity]}{number}{side}", f"{number}{side and self.letter(side)}"
                    found.append(self.at(quantity, name, index, x, side != "L"))
        return found

    def _shown_turns(self, quantity: int) -> list[float]:
        """Of f, only the largest matter."""
        exact, sections = self.exact, self.statics.sections
        largest = {x for x, _ in (*largest_deflections(exact).values(), *exact.extremes["f"])} if quantity == F0 else ()
        return [
            x
            for x, value in exact.turning_points[quantity]
            if (quantity == MOMENT or x in largest) and exact.tidy(quantity, value)
            if all(abs(x - section) > _AT_SECTION * exact.beam.length for section in sections)
        ]

    def between(self, quantity: int) -> tuple[list[Value], list[tuple[float, Expr]]]:
        """The turns of M or f; and all the places off the sections where a student's diagram may peak, with its values there."""
        work, beam, shown, turns = self.work, self.exact.beam, self._shown_turns(quantity), []
        near = shown if work.printing else [*shown, *elastic_line.other_turns(self.exact, quantity, shown)]
        search = partial(elastic_line.turns_near, self.terms.method, list(self.terms.values), quantity, near)
        found = computed_all(search, 2 * len(near), *self.terms.values.values())
        for count, (x, place) in enumerate(zip(shown, found[::2], strict=False), 1):
            name, index = f"{QUANTITIES[quantity]}_turn{count}", self.letter("extreme")
            if work.printing:
                x, index = min(to_figures(x, 4), beam.length), f"{index}{count}" if shown[1:] else index
            step = work.let(f"x_{name}", f"x_{{{index}}}", x if work.printing else place, "m", figures=10)
            turns.append(self.at(quantity, name, index, x, place=Named("", step)))
        if work.printing:
            return turns, []
        joints = [x for x in beam.places if x not in self.statics.sections]
        others: list[tuple[float, Expr]] = [
            (x, self.at(quantity, "", "", x, right).result) for x in joints for right in (False, True)
        ]
        for count, (x, place, value) in enumerate(zip(near, found[::2], found[1::2], strict=True)):
            if count < len(turns):
                size: Expr = turns[count].result
            elif quantity == F0:
                size = value * PER_BASE[F0] / self.EI
            else:
                size = value - self._from_right(quantity, x, True, place)
            others.append((x, if_positive(Call("abs", value), size, 0)))
        return turns, others


def _largest(values: Sequence[Operand]) -> Expr:
    return greatest([Call("abs", lift(value)) for value in values])


def find_forces(work: Work, exact: ExactSolution, statics: Statics, letter: Callable[[str], str]) -> Values:
    beam, unbalanced = statics.beam, None
    if not work.printing:
        errors = {x: work.let("", "", R - R.expr) for x, R in statics.reactions.items()}
        couples = [-(error * x) for x, error in errors.items()]
        if clamp := statics.clamp:
            couples.append(clamp - clamp.expr if 0 in statics.reactions else clamp.expr - clamp)
        unbalanced = work.let("", "", total(errors.values())), work.let("", "", total(couples))
    cuts = Cuts(work, exact, statics, statics.terms, letter, unbalanced=unbalanced)
    values = {quantity: cuts.at_sections(quantity, statics.sections) for quantity in (SHEAR, MOMENT)}
    turns, others = cuts.between(MOMENT)
    if work.printing:
        return Values(values, turns, {})
    ends = [beam.joint_at(x).couple for x in (0, beam.length) if is_fixed(beam, MOMENT, x)]
    moments: list[Operand] = [*(value.result for value in values[MOMENT]), *(M for _, M in others), *ends]
    return Values(values, turns, {"M": work.let("M_max", "M_{max}", _largest(moments), "kN*m")})


def find_displacements(
    work: Work,
    exact: ExactSolution,
    statics: Statics,
    initial: InitialParameters,
    EI: Step,
    letter: Callable[[str], str],
) -> Values:
    cuts = Cuts(work, exact, statics, initial.line, letter, EI)
    values = {quantity: cuts.at_sections(quantity, [0]) for quantity in (PHI0, F0)}
    if not work.printing:  # A sheet has f0 and φ0, and not their products with EI.
        own: dict[int, Expr] = {i: work.let("", "", values[i][0].result * EI / PER_BASE[i]) for i in initial.found}
        cuts = Cuts(work, exact, statics, initial.terms.starting(own), letter, EI)
    for quantity in (PHI0, F0):
        values[quantity] += cuts.at_sections(quantity, statics.sections[1:])
    (turns, others), largest = cuts.between(F0), {}
    others += [(value.x, value.result) for value in values[F0]]
    for x in () if work.printing else statics.sections:
        if is_fixed(statics.beam, F0, x):  # A wrong origin lifts the beam off its supports.
            others.append((x, Either(lift(0), {"off-supports": cuts.at(F0, "", "", x, False).result})))
    for name, start, end in () if work.printing else parts(statics.beam):
        size = _largest([f for x, f in others if start <= x <= end] or [0])
        largest[name] = work.let(f"f_{name}", "f_{max}", size, "mm")
    return Values(values, turns, largest)
