"""Step 2: what each cause adds to f, φ, M and Q on its right (Korobko, §4).

A cause is an initial parameter, a load, a reaction or a hinge. Equations (4.12) give the terms of the initial parameters,
(4.14)–(4.17) those of the loads, and table 4.3 gathers them. Each term is `sign · factor · shape`. For a force P at a:

    f(x) = … + 4αP/k0 · Y4(αx − αa)

With no foundation, powers of x − a take the place of Krylov's functions.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation.branches import Either, FunctionRows, LookUp, Reading, Rounded
from coursework.calculation.formulas import DATA_FIGURES, ONE, Call, Expr, Named, Tabulated, Var, given, lift, product
from coursework.calculation.work import MM, Step, Ways, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.beams import hand_method as hand
from coursework.mechanics.beams.hand_method import F0, Cause, HandMethod
from coursework.topics.foundation_beam.calculation.characteristics import Stiffness
from coursework.topics.shared.beams.loads import SIGNS
from coursework.topics.shared.beams.names import UNITS

KRYLOV = FunctionRows(hand.krylov, 0.01, {"Y4": Reading(decimals=4), "Y3": Reading(decimals=3)})
"""The table of appendix 1, which steps by 0.01."""
_XI_DECIMALS = {"table": 2, "xi3": 3, "xi4": 4}
WAYS = Ways(
    usual=("Y4", "Y4 table"),
    rare=(
        *("Y4 table by-difference", "Y4 xi3", "Y4 xi4", "Y3", "Y3 table", "", "table"),
        *(f"Y4 {xi} {form}" for xi in ("", "table") for form in ("by-EI", "as-table-4.3")),
    ),
    careful=("Y4", "Y4 by-EI"),
)
"""The habits of honest students:

- `Y4`, `Y3`: keeps so many decimals of Krylov's functions.
- `table`, `xi3`, `xi4`: rounds ξ to two, three or four decimals.
- `by-difference`: rounds αx and αa, and then subtracts.
- `by-EI`: writes 4·EI·α⁴ for k0. The two differ once α is rounded.
- `as-table-4.3`: does so for the initial parameters alone, as the book's table does.
- `restarted`, which `calculate` adds to each of these: see `parameters.py`.
"""


class KrylovRow(NamedTuple):
    xi: Expr
    Y: Sequence[Expr]
    """Y1 to Y4."""


class Terms:
    """The terms of one part of the beam, over which EI and k0 do not change."""

    def __init__(self, work: Work, method: HandMethod, stiffness: Stiffness, suffix: str) -> None:
        """`suffix` ends the names of this part's steps."""
        self.work = work
        self.method = method
        self.suffix = suffix
        self.part = method.part
        self.EI = stiffness.EI
        self.alpha = Named("α", stiffness.alpha or ONE)
        self.starts = sorted({cause.x for cause in method.causes} - {self.part.start})
        """Where each stretch but the first begins."""
        self.table: dict[float, KrylovRow] = {}
        """The rows that were looked up, by distance."""

        # On a stiff beam 1 − Y1 is about ξ⁴/6, which is tiny and needs decimals of its own.
        reduced_length = self.part.alpha * (self.part.end - self.part.start)
        self.decimals = work.figures - 1 + max(0, -magnitude(reduced_length**4))
        self._xi_decimals = work.figures + 1 - magnitude(self.part.alpha)

        k0 = stiffness.k0 or ONE
        by_EI = 4 * self.EI * self.alpha**4
        self._k0_of_loads = work.let("", "k_0", Either(k0, {"by-EI": by_EI}), figures=DATA_FIGURES)
        of_parameters = Either(k0, {"by-EI": by_EI, "as-table-4.3": by_EI})
        self._k0_of_parameters = work.let("", "k_0", of_parameters, figures=DATA_FIGURES)

        self._xi_by_distance: dict[float, Step] = {}
        self._rows: dict[tuple[float, float], KrylovRow] = {}
        self._shapes: dict[tuple[int, float, float | None], Expr] = {}

    def acts_on(self, cause: Cause, quantity: int) -> bool:
        """Whether the cause has a term in this quantity. With no foundation f0, for one, gives no M."""
        return bool(self.part.k0) or cause.kind >= quantity

    def term(self, cause: Cause, quantity: int, value: Expr, x: float | None = None) -> Expr:
        """Return the term of a cause of this size: at x, or else as a function of the place."""
        sign, factor = self.factor(cause, quantity, value)
        term = factor * self.shape(cause, quantity, x)
        return term if sign > 0 else -term

    def factor(self, cause: Cause, quantity: int, value: Expr) -> tuple[int, Expr]:
        """Return the term's sign, and its part that does not depend on x, such as 4αP/k0."""
        if not self.part.k0:
            sign, is_over_EI = hand.ordinary_cell(cause.kind, quantity)
            divisors = [lift(math.factorial(cause.kind - quantity))]
            if is_over_EI:
                divisors.append(self.EI)
            return sign * cause.sign, _ratio([value], divisors)

        cell = hand.TABLE[cause.kind][quantity]
        is_load = cause.source is not None or cause.reaction
        k0 = self._k0_of_loads if is_load else self._k0_of_parameters
        above: list[Expr] = [Var("", abs(cell.factor))]
        below: list[Expr] = []
        for base, power in ((k0, cell.k0), (self.alpha, cell.alpha)):
            if power > 0:
                above.append(base**power)
            elif power < 0:
                below.append(base**-power)
        sign = cause.sign if cell.factor > 0 else -cause.sign
        return sign, _ratio([*above, value], below)

    def factor_unit(self, cause: Cause, quantity: int) -> str:
        """Return the factor's unit. With no foundation the powers of x carry metres too, and none is printed."""
        if self.part.k0 or cause.kind == quantity:
            return UNITS[quantity]
        return ""

    def shape(self, cause: Cause, quantity: int, x: float | None = None) -> Expr:
        """Return the term's part that depends on the place: its value at x, or else the function itself."""
        if not self.part.k0:
            return self._power(cause, cause.kind - quantity, x)
        key = hand.TABLE[cause.kind][quantity].function, cause.x, x
        if key not in self._shapes:
            self._shapes[key] = self._function(*key)
        return self._shapes[key]

    def _power(self, cause: Cause, power: int, x: float | None) -> Expr:
        if not power:
            return ONE
        place = Var("x")
        if x is not None:
            symbol = "l" if x == self.method.beam.length else ""
            place = given(symbol, x)
        distance = place - cause.x if cause.x else place
        return distance**power

    def _function(self, function: int, start: float, x: float | None) -> Expr:
        """Return one of Y1…Y4, 1 − Y1 or ξ − Y2, for a cause at `start`."""
        column = {hand.ONE_LESS_Y1: hand.Y1, hand.XI_LESS_Y2: hand.Y2}.get(function, function)
        argument = Var(self._argument_symbol(start, x))
        xi: Expr = argument
        Y = Tabulated(f"Y_{column + 1}", argument)
        if x is not None:
            row = self._row(start, x)
            xi = Named(argument.symbol, row.xi)
            Y = Tabulated(Y.symbol, argument, row.Y[column])
        if function == hand.XI_LESS_Y2:
            return xi - Y
        if function == hand.ONE_LESS_Y1:
            return 1 - Y
        return Y

    def _argument_symbol(self, start: float, x: float | None) -> str:
        if x is None:
            place = "ξ"
        elif x != self.part.end:
            place = self.beta(x)
        elif (self.part.start, self.part.end) == (0, self.method.beam.length):
            place = "αl"
        else:
            place = "λ"
        if start > self.part.start:
            return f"{place}\u00a0−\u00a0{self.beta(start)}"
        return place

    def beta(self, x: float) -> str:
        """Return the symbol of ξ at this place: β1, β2… where a stretch begins."""
        if x in self.starts:
            return f"β_{{{self.starts.index(x) + 1}}}"
        return "0" if x == 0 else "ξ"

    def _row(self, start: float, x: float) -> KrylovRow:
        """Return the functions at x for a cause at `start`."""
        if (start, x) in self._rows:
            return self._rows[start, x]
        row = self._look_up(x - start)
        origin = self.part.start
        if origin < start < x:
            difference = self._xi(x - origin) - self._xi(start - origin)
            functions = [Either(Y, {"by-difference": LookUp(KRYLOV, i, difference)}) for i, Y in enumerate(row.Y)]
            row = KrylovRow(Either(row.xi, {"by-difference": difference}), functions)
        self._rows[start, x] = row
        return row

    def _look_up(self, distance: float) -> KrylovRow:
        distance = _without_dust(distance)
        if distance not in self.table:
            xi = self._xi(distance)
            functions = []
            for column in range(4):
                name = self._name(f"Y{column + 1}", distance)
                read = LookUp(KRYLOV, column, xi)
                functions.append(self.work.let(name, f"Y_{column + 1}", read, decimals=self.decimals))
            self.table[distance] = KrylovRow(xi, functions)
        return self.table[distance]

    def _xi(self, distance: float) -> Step:
        distance = _without_dust(distance)
        if distance not in self._xi_by_distance:
            xi = Rounded(self.alpha * distance, _XI_DECIMALS)
            step = self.work.let(self._name("xi", distance), "ξ", xi, decimals=self._xi_decimals)
            self._xi_by_distance[distance] = step
        return self._xi_by_distance[distance]

    def _name(self, stem: str, distance: float) -> str:
        """Return a name that a sheet can hold: Y1 at 2.5 m is `Y1_2p5`."""
        return f"{stem}_{distance:.10g}{self.suffix}".replace(".", "p").replace("-", "m")

    def by_definition(self, distance: float) -> list[Step]:
        """Work out one row of the table from the definitions of Krylov's functions (4.11)."""
        xi = self._xi(distance)
        ch, sh, cos, sin = (Call(name, xi) for name in ("cosh", "sinh", "cos", "sin"))
        functions = [ch * cos, (ch * sin + sh * cos) / 2, sh * sin / 2, (ch * sin - sh * cos) / 4]
        return [self.work.let("", f"Y_{i}", Y, decimals=self.decimals) for i, Y in enumerate(functions, 1)]

    def reduced(self, symbol: str, x: float) -> Step:
        """Work out ξ at a place, counted from the start of this part."""
        distance = lift(x) - self.part.start if self.part.start else lift(x)
        return self.work.let("", symbol, self.alpha * distance, decimals=self._xi_decimals)


def let_quantity(work: Work, quantity: int, name: str, symbol: str, expr: Expr) -> Step:
    """Add a step for a value of f, φ, M or Q. It is worked in kN and m, and a sheet has f in mm."""
    sheet = MM if quantity == F0 else None
    return work.let(name, symbol, expr, UNITS[quantity], sheet=sheet, sign=SIGNS[quantity])


def _without_dust(distance: float) -> float:
    """Two differences of places that are equal on paper must find one row of the table."""
    return float(f"{distance:.10g}")


def _ratio(above: list[Expr], below: list[Expr]) -> Expr:
    denominator = product(below)
    if denominator is ONE:
        return product(above)
    return product(above) / denominator
