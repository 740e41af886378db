"""The terms of the method of initial parameters: Krylov's functions, or powers of x for an ordinary beam."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from coursework.calculation.branches import Either, FunctionRows, LookUp, Reading, Rounded
from coursework.calculation.formulas import DATA_FIGURES, ONE, Call, Expr, Named, Tabulated, Var, given, lift, product
from coursework.calculation.work import MM, Step, Ways, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.beams import hand_method as hand
from coursework.mechanics.beams.hand_method import Cause, HandMethod
from coursework.topics.shared.beams.loads import SIGNS
from coursework.topics.shared.beams.names import UNITS

KRYLOV = FunctionRows(hand.krylov, 0.01, {"Y4": Reading(decimals=4), "Y3": Reading(decimals=3)})
_XI_DECIMALS = {"table": 2, "xi3": 3, "xi4": 4}
_FORMS = ("by-EI", "as-table-4.3")
"""A factor can be written with k0 or with 4·EI·α⁴, and the two differ once α is rounded. The book's table mixes them."""
WAYS = Ways(
    usual=("Y4", "Y4 table"),
    rare=(
        *("Y4 table by-difference", "Y4 xi3", "Y4 xi4", "Y3", "Y3 table", "", "table"),
        *(f"Y4 {xi} {form}" for xi in ("", "table") for form in _FORMS),
    ),
    careful=("Y4", "Y4 by-EI"),
)
"""`Y4` and `Y3` keep so many decimals of Krylov's functions. `by-difference` rounds αx and αa, and then subtracts."""


class Stiffness(NamedTuple):
    EI: Step
    k0: Step | None
    """None with no foundation, as α is."""
    alpha: Step | None


class KrylovRow(NamedTuple):
    xi: Expr
    Y: Sequence[Expr]


@dataclass
class Terms:
    """Those of one part of the beam. A term is `sign · factor · shape`."""

    work: Work
    method: HandMethod
    stiffness: Stiffness
    suffix: str
    """Ends the names of this part's steps."""
    table: dict[float, KrylovRow] = field(default_factory=dict)
    """The rows that were looked up, by distance."""

    def __post_init__(self) -> None:
        self.part = part = self.method.part
        self.starts = sorted({cause.x for cause in self.method.causes} - {part.start})
        # On a stiff beam 1 − Y1 is tiny, and needs decimals of its own.
        self.decimals = self.work.figures - 1 + max(0, -magnitude((part.alpha * (part.end - part.start)) ** 4))
        self.xi_decimals = self.work.figures + 1 - magnitude(part.alpha)
        self._xi: dict[float, Step] = {}
        self._rows: dict[tuple[float, float], KrylovRow] = {}
        self._shapes: dict[tuple[int, float, float | None], Expr] = {}
        EI, k0, alpha = self.stiffness
        self.alpha = Named("α", alpha or ONE)
        forms = [Either(k0 or ONE, dict.fromkeys(ways, 4 * EI * self.alpha**4)) for ways in (_FORMS[:1], _FORMS)]
        self._k0_of_loads, self._k0_of_parameters = (self.work.let("", "k_0", k, figures=DATA_FIGURES) for k in forms)

    def _name(self, symbol: str, distance: float) -> str:
        return f"{symbol}_{distance:.10g}{self.suffix}".replace(".", "p").replace("-", "m")

    def xi(self, distance: float) -> Step:
        if (distance := float(f"{distance:.10g}")) not in self._xi:
            rounded = Rounded(self.alpha * distance, _XI_DECIMALS)
            self._xi[distance] = self.work.let(self._name("xi", distance), "ξ", rounded, decimals=self.xi_decimals)
        return self._xi[distance]

    def krylov(self, distance: float) -> KrylovRow:
        if (distance := float(f"{distance:.10g}")) not in self.table:
            xi, let = self.xi(distance), self.work.let
            names = [self._name(f"Y{i}", distance) for i in range(1, 5)]
            Y = [let(name, f"Y_{i + 1}", LookUp(KRYLOV, i, xi), decimals=self.decimals) for i, name in enumerate(names)]
            self.table[distance] = KrylovRow(xi, Y)
        return self.table[distance]

    def worked_out(self, distance: float) -> list[Step]:
        """One row of the table from the functions' definitions, as a sample to print."""
        ch, sh, cos, sin = (Call(name, self.xi(distance)) for name in ("cosh", "sinh", "cos", "sin"))
        functions = ch * cos, (ch * sin + sh * cos) / 2, sh * sin / 2, (ch * sin - sh * cos) / 4
        return [self.work.let("", f"Y_{i}", Y, decimals=self.decimals) for i, Y in enumerate(functions, 1)]

    def _row(self, start: float, x: float) -> KrylovRow:
        """For a cause at `start`, seen from x."""
        if (start, x) not in self._rows:
            row, origin = self.krylov(x - start), self.part.start
            if origin < start < x:
                xi = self.xi(x - origin) - self.xi(start - origin)
                other = [xi, *(LookUp(KRYLOV, i, xi) for i in range(4))]
                xi, *Y = (Either(a, {"by-difference": b}) for a, b in zip([row.xi, *row.Y], other, strict=True))
                row = KrylovRow(xi, Y)
            self._rows[start, x] = row
        return self._rows[start, x]

    def acts_on(self, cause: Cause, quantity: int) -> bool:
        return bool(self.part.k0) or cause.kind >= quantity

    def factor(self, cause: Cause, quantity: int, value: Expr) -> tuple[int, Expr]:
        if not self.part.k0:
            sign, bending = hand.ordinary_cell(cause.kind, quantity)
            factorial = lift(math.factorial(cause.kind - quantity))
            return sign * cause.sign, _ratio([value], [factorial, self.stiffness.EI if bending else ONE])
        cell = hand.TABLE[cause.kind][quantity]
        k0 = self._k0_of_parameters if cause.source is None and not cause.reaction else self._k0_of_loads
        top: list[Expr] = [Var("", abs(cell.factor))]
        bottom: list[Expr] = []
        for base, power in ((k0, cell.k0), (self.alpha, cell.alpha)):
            if power:
                (top if power > 0 else bottom).append(base ** abs(power))
        return cause.sign if cell.factor > 0 else -cause.sign, _ratio([*top, value], bottom)

    def factor_unit(self, cause: Cause, quantity: int) -> str:
        """On an ordinary beam the powers of x carry metres too, and no unit is printed."""
        return UNITS[quantity] if self.part.k0 or cause.kind == quantity else ""

    def shape(self, cause: Cause, quantity: int, x: float | None = None) -> Expr:
        """At x, or as a function of the place."""
        if not self.part.k0:
            place = Var("x") if x is None else given("l" if x == self.method.beam.length else "", x)
            power = cause.kind - quantity
            return (place - cause.x if cause.x else place) ** power if power else ONE
        if (key := (hand.TABLE[cause.kind][quantity].function, cause.x, x)) not in self._shapes:
            self._shapes[key] = self._function(*key)
        return self._shapes[key]

    def _function(self, function: int, start: float, x: float | None) -> Expr:
        index = {hand.ONE_LESS_Y1: 0, hand.XI_LESS_Y2: 1}.get(function, function)
        argument, row = Var(self._argument(start, x)), None if x is None else self._row(start, x)
        Y = Tabulated(f"Y_{index + 1}", argument, row.Y[index] if row else Var(""))
        if function == hand.XI_LESS_Y2:
            return (Named(argument.symbol, row.xi) if row else argument) - Y
        return 1 - Y if function == hand.ONE_LESS_Y1 else Y

    def _argument(self, start: float, x: float | None) -> str:
        end = "αl" if (self.part.start, self.part.end) == (0, self.method.beam.length) else "λ"
        place = "ξ" if x is None else end if x == self.part.end else self.beta(x)
        return f"{place}\u00a0−\u00a0{self.beta(start)}" if start > self.part.start else place

    def beta(self, x: float) -> str:
        """The name of ξ at the start of a stretch."""
        return f"β_{{{self.starts.index(x) + 1}}}" if x in self.starts else "0" if x == 0 else "ξ"

    def reduced(self, symbol: str, x: float) -> Step:
        """ξ at a place, as a line to print."""
        distance = lift(x) - self.part.start if self.part.start else lift(x)
        return self.work.let("", symbol, self.alpha * distance, decimals=self.xi_decimals)

    def term(self, cause: Cause, quantity: int, value: Expr, x: float | None = None) -> Expr:
        sign, factor = self.factor(cause, quantity, value)
        term = factor * self.shape(cause, quantity, x)
        return term if sign > 0 else -term


def let_quantity(work: Work, quantity: int, name: str, symbol: str, expr: Expr, decimals: int | None) -> Step:
    """A value of f, φ, M or Q. It is worked in kN and m, and a sheet has f in mm."""
    sheet = None if quantity else MM
    return work.let(name, symbol, expr, UNITS[quantity], decimals=decimals, sheet=sheet, sign=SIGNS[quantity])


def _ratio(top: list[Expr], bottom: list[Expr]) -> Expr:
    below = product(bottom)
    return product(top) if below is ONE else product(top) / below
