"""The hand calculation as the report prints it: each step from the printed numbers of the one before."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from coursework.common.numerals import magnitude, to_decimals, to_figures
from coursework.common.wording import Words
from coursework.documents.formulas import CALCULATOR_DIGITS, Equation, Expr, Line, Var, given, lift, line, total
from coursework.mechanics.beams.hand_method import F0, MOMENT, PHI0, SHEAR, hand_method
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import Couple, Distributed, Force
from coursework.mechanics.simple_beams import statics
from coursework.topics.beams import names
from coursework.topics.beams.answers import is_fixed, jumps
from coursework.topics.beams.results import resultants
from coursework.topics.beams.terms import cause_values
from coursework.topics.simple_beam.limits import largest_deflections
from coursework.topics.simple_beam.problem import SimpleProblem
from coursework.topics.simple_beam.terms import SYMBOLS, UNITS, Terms, divided

MAX_LOADS = 12
MAX_SECTIONS = 25


def decimals_for(exact: float, peak: float) -> int:
    """Four figures, as in the table of answers. A value halfway between two such keeps its fifth.

    A tiny value gets no digit past the seventh of its diagram's peak, since the printed data cannot give one.
    """
    decimals = min(3 - magnitude(exact or peak), 6 - magnitude(peak))
    return decimals + math.isclose(abs(exact) * 10.0**decimals % 1, 0.5, abs_tol=1e-6)


def agrees(worked: Line, exact: float, decimals: int) -> bool:
    """Whether a line gives the exact value to so many decimals. A large result prints more digits than that."""
    return to_decimals(worked.expr.value(), decimals) == to_decimals(exact, decimals)


class Turn(NamedTuple):
    """A smooth extreme of M or f, and the lines that work it out."""

    subscript: str
    x: float
    lines: list[Line]


@dataclass
class Calculation:
    """Keeps `figures` digits in whatever a later line uses."""

    problem: SimpleProblem
    solution: ExactSolution
    words: Words
    figures: int
    misses: int = 0
    """How many results differ from the exact ones in a printed digit."""
    values: dict[int, list[Line]] = field(default_factory=dict)
    """EI·f, EI·φ, M and Q at the sections."""
    displacements: dict[int, list[Line]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.beam = self.problem.beam
        self.EI = given("EI", self.beam.EI, self.figures + 1)
        self.numbers = {x: str(number) for number, x in enumerate(self.problem.sections)}
        self._find_reactions()
        self._find_start()
        self._find_initial_parameters()
        for quantity in range(4):
            self._find_values(quantity)
        self.turns = {quantity: self._find_turns(quantity) for quantity in (F0, MOMENT)}

    def _kept(self, symbol: str, expr: Expr, unit: str) -> Line:
        return line(symbol, expr, unit, figures=self.figures)

    def _result(self, symbol: str, expr: Expr, quantity: int, exact: float) -> Line:
        """In the unit of the answer sheet."""
        per_base = names.PER_BASE[quantity]
        exact = self.solution.tidy(quantity, exact) * per_base
        decimals = decimals_for(exact, self.solution.peaks[quantity] * per_base)
        worked = line(symbol, expr, names.SHEET_UNITS[quantity], decimals=decimals)
        self.misses += not agrees(worked, exact, decimals)
        return worked

    def _loads(self, pivot: float, way: int) -> tuple[list[Expr], list[Expr]]:
        """The downward forces, and the moments about a point: clockwise if `way` is 1, and anticlockwise if it is −1."""
        forces: list[Expr] = []
        moments: list[Expr] = []
        for load, symbol in zip(self.beam.loads, names.load_symbols(self.beam), strict=True):
            if not isinstance(load, Distributed) and not load.value:
                continue
            if isinstance(load, Couple):
                moments.append(given(symbol, load.value) if way > 0 else -given(symbol, load.value))
                continue
            pieces = [(given(symbol, load.value), load.x)] if isinstance(load, Force) else resultants(load, symbol)
            for force, x in pieces:
                forces.append(force)
                if abs(arm := way * (x - pivot)) > self.beam.slack:
                    moment = force * given("", abs(arm), self.figures + 1)
                    moments.append(moment if arm > 0 else -moment)
        return forces, moments

    def _find_reactions(self) -> None:
        held = [joint.x for joint in statics.supports(self.beam)]
        forces, _ = self._loads(0, 1)
        self.moments: list[Equation] = []
        self.clamp: Line | None = None
        if len(held) == 1:
            x, number = held[0], self.numbers[held[0]]
            self.reactions = {x: self._kept(f"R_{{{number}}}", total(forces), "kN")}
            # A couple on the clamp itself does not bend the beam.
            applied = self.beam.joint_at(x).couple
            moments = self._loads(x, 1 if x else -1)[1] + [lift(-applied if x else applied)] * bool(applied)
            self.clamp = self._kept(f"M_{{{number}}}", total(moments), "kN*m")
        else:
            span, self.reactions = lift(held[1] - held[0]), {}
            for x, pivot, way in ((held[0], held[1], -1), (held[1], held[0], 1)):
                moments, symbol = self._loads(pivot, way)[1], f"R_{{{self.numbers[x]}}}"
                self.moments.append(Equation(total([Var(symbol) * span, *(-m for m in moments)]), lift(0)))
                self.reactions[x] = self._kept(symbol, divided(moments, span), "kN")
        terms = [*(reaction.result for reaction in self.reactions.values()), *(-force for force in forces)]
        largest = max(abs(term.value()) for term in terms)
        self.balance = line("ΣY", total(terms), "kN", decimals=self.figures - 3 - magnitude(largest))

    def _find_start(self) -> None:
        """M0 and Q0, and with them every cause but f0 and φ0."""
        method, first = hand_method(self.beam), self.beam.joints[0]
        values: list[Var | None] = []
        self.start: list[Line] = []
        for cause, value in zip(method.causes, cause_values(method, self.numbers), strict=True):
            if cause.reaction and cause.x:
                value = self.reactions[cause.x].result
            elif cause.kind == MOMENT and cause.value is None and self.clamp:
                value = self.clamp.result
            elif cause.kind == SHEAR and cause.value is None:
                R = self.reactions[0].result
                self.start.append(self._kept("Q_0", R - first.force if first.force else R, "kN"))
                value = self.start[-1].result
            elif cause.source is None and cause.kind == SHEAR and first.stiffness:
                value = Var("", 0.0)  # A force over a spring is in Q0 already, with the spring's reaction.
            elif cause.source is None and cause.kind >= MOMENT:
                self.start.append(Line(lift(value.value()), value, UNITS[cause.kind]))
            values.append(value if cause.kind >= MOMENT else None)
        self.terms = Terms(method, values)

    def _find_initial_parameters(self) -> None:
        """At a support `EIf0 + EIφ0·x + S = 0`, where S is the sum of the known terms."""
        unknown = {cause.kind: Var(f"{SYMBOLS[cause.kind]}_0") for cause in self.terms.method.causes if cause.kind < 2}
        self.conditions: list[Equation] = []
        self.sums: list[Line] = []
        self.initial: list[Line] = []
        held = [x for x in self.reactions if x or F0 in unknown]
        for x in held:
            known, stiffness = self.terms.at(F0, x), self.beam.joint_at(x).stiffness
            if stiffness < math.inf:
                known.append(-(self.EI * self.reactions[x].result / given("c", stiffness)))
            self.sums.append(self._kept(f"S_{{{self.numbers[x]}}}", total(known), UNITS[F0]))
            left = [*([unknown[F0]] if F0 in unknown else []), *[unknown[PHI0] * x] * (x > 0), self.sums[-1].result]
            self.conditions.append(Equation(total(left), lift(0)))
        if held:
            S = [worked.result for worked in self.sums]
            if self.clamp:
                self.sums.append(self._kept(S[0].symbol + "′", total(self.terms.at(PHI0, held[0])), UNITS[PHI0]))
                self.conditions.append(Equation(unknown[PHI0] + self.sums[-1].result, lift(0)))
                slope = -self.sums[-1].result
            else:
                slope = (S[0] - S[1]) / (lift(held[1]) - held[0]) if len(held) == 2 else -S[0] / held[0]
            self.initial.append(self._kept("EIφ_0", slope if slope.value() else lift(0), UNITS[PHI0]))
            if F0 in unknown:
                turned = [-(self.initial[0].result * held[0])] * (held[0] > 0)
                self.initial.append(self._kept("EIf_0", total([-S[0], *turned]), UNITS[F0]))
        found = dict(zip((PHI0, F0), (worked.result for worked in self.initial), strict=False))
        pairs = zip(self.terms.method.causes, self.terms.values, strict=True)
        self.terms = Terms(self.terms.method, [found.get(cause.kind, value) for cause, value in pairs])

    def _worked(self, quantity: int, index: str, x: float, right: bool = True) -> list[Line]:
        """The sum of the terms; for f and φ, its division by EI too."""
        symbol, expr = f"{SYMBOLS[quantity]}_{{{index}}}", total(self.terms.at(quantity, x, right))
        exact = self.solution.at(x).side(right)[quantity]
        if quantity >= MOMENT:
            return [self._result(symbol, expr, quantity, exact)]
        size = self.solution.peaks[quantity] * self.beam.EI
        summed = line(symbol, expr, UNITS[quantity], decimals=self.figures - 1 - magnitude(size))
        share = (summed.result if x else expr) / self.EI * names.PER_BASE[quantity]
        return [summed, self._result(symbol[2:], share, quantity, exact)]

    def _find_values(self, quantity: int) -> None:
        self.values[quantity], self.displacements[quantity] = [], []
        for x, number in self.numbers.items():
            if is_fixed(self.beam, quantity, x):
                continue
            for side in ("L", "R") if jumps(self.beam, quantity, x) else ("",):
                index = number + (self.words.text(f"simple-beam.side.{side}") if side else "")
                summed, *shares = self._worked(quantity, index, x, side != "L")
                self.values[quantity] += [summed] * (x > 0)
                self.displacements[quantity] += shares

    def _find_turns(self, quantity: int) -> list[Turn]:
        """Those at a section are worked out already. Of f, only the largest matter."""
        solution, step = self.solution, 1e-6 * self.beam.length
        largest = {x for x, _ in (*largest_deflections(solution).values(), *solution.extremes["f"])}
        places = [
            to_figures(x, 4)
            for x, value in solution.turning_points[quantity]
            if (quantity == MOMENT or x in largest) and solution.tidy(quantity, value)
            if all(abs(x - other) > step for other in self.problem.sections)
        ]
        letter, turns = self.words.text("simple-beam.side.extreme"), []
        for count, x in enumerate(places, 1):
            index, x = letter + str(count) * (len(places) > 1), min(x, self.beam.length)
            turns.append(Turn(index, x, self._worked(quantity, index, x)))
        return turns


def calculate(problem: SimpleProblem, solution: ExactSolution, words: Words) -> Calculation | None:
    """With the fewest digits that reproduce the exact solution. None where there are too many terms to print."""
    if len(problem.beam.loads) > MAX_LOADS or len(problem.sections) > MAX_SECTIONS:
        return None
    tried = []
    for figures in range(5, CALCULATOR_DIGITS - 1):
        tried.append(Calculation(problem, solution, words, figures))
        if not tried[-1].misses:
            break
    return min(tried, key=lambda calculation: calculation.misses)
