"""The terms of the hand method as formulas: Krylov's functions, or powers of x for an ordinary beam."""

import math
from dataclasses import dataclass, field

from coursework.common.numerals import magnitude, to_decimals
from coursework.documents.formulas import Expr, Line, Root, Tabulated, Var, given, lift, line, product
from coursework.mechanics.beams import hand_method as hand
from coursework.mechanics.beams.hand_method import Cause, HandMethod
from coursework.mechanics.beams.model import Distributed
from coursework.topics.beams.names import SYMBOLS, UNITS, load_symbols


def initial_symbol(quantity: int, part: int) -> str:
    """Parts are counted from 0 here, and from 1 in print."""
    return f"{SYMBOLS[quantity]}_0" + (f"^{{({part + 1})}}" if part else "")


def cause_values(method: HandMethod, supports: dict[float, str], hinges: dict[float, str] | None = None) -> list[Var]:
    """A symbol for each cause, with its number where that is known. Supports and hinges come with their indices."""
    symbols, found = load_symbols(method.beam), []
    for cause in method.causes:
        if cause.reaction:
            symbol = f"R_{{{supports[cause.x]}}}"
        elif cause.hinge:
            symbol = f"Δφ_{{{(hinges or {})[cause.x]}}}"
        elif cause.source is None:
            symbol = initial_symbol(cause.kind, method.beam.parts.index(method.part) if cause.carried else 0)
        else:
            load, symbol = method.beam.loads[cause.source], symbols[cause.source]
            if isinstance(load, Distributed) and load.slope:
                symbol = (
                    "t" + symbol[1:]
                    if cause.kind == hand.RAMP
                    else symbol + ("^{*}" if cause.carried else "′" if cause.sign > 0 else "″")
                )
        found.append(Var(symbol) if cause.value is None else given(symbol, cause.value))
    return found


def _ratio(top: list[Expr], bottom: list[Expr]) -> Expr:
    below = product(bottom)
    return product(top) if below == lift(1) else product(top) / below


@dataclass
class Terms:
    """A term is `sign · factor · shape`. Everything is rounded for a calculation that keeps `figures` digits."""

    method: HandMethod
    figures: int
    alpha: Line = field(init=False)
    _table: dict[float, tuple[float, ...]] = field(init=False, default_factory=dict)

    def __post_init__(self) -> None:
        self.part = part = self.method.part
        self.EI, self.k0 = given("EI", part.EI), given("k_0", part.k0)
        self.alpha = line("α", Root(self.k0 / (4 * self.EI), 4), "1/m", figures=self.figures)
        self.starts = sorted({cause.x for cause in self.method.causes} - {part.start})
        # On a stiff beam 1 − Y1 is tiny, and needs decimals of its own.
        self.decimals = self.figures - 1 + max(0, -magnitude((part.alpha * (part.end - part.start)) ** 4))
        self.xi_decimals = self.figures + 1 - magnitude(part.alpha)

    def xi(self, distance: float) -> float:
        return to_decimals(self.alpha.result.value() * distance, self.xi_decimals)

    def krylov(self, distance: float) -> tuple[float, ...]:
        """ξ and Y1…Y4 as the report's table prints them."""
        distance = float(f"{distance:.10g}")
        if distance not in self._table:
            xi = self.xi(distance)
            self._table[distance] = (xi, *(to_decimals(float(y), self.decimals) for y in hand.krylov(xi)))
        return self._table[distance]

    @property
    def krylov_rows(self) -> list[tuple[float, ...]]:
        """Every row that has been looked up, with its distance first."""
        return [(distance, *row) for distance, row in sorted(self._table.items())]

    def acts_on(self, cause: Cause, quantity: int) -> bool:
        return bool(self.part.k0) or cause.kind >= quantity

    def factor(self, cause: Cause, quantity: int, value: Expr) -> tuple[int, Expr]:
        if not self.part.k0:
            sign, bending = hand.ordinary_cell(cause.kind, quantity)
            return sign * cause.sign, _ratio(
                [value], [lift(math.factorial(cause.kind - quantity)), *[self.EI] * bending]
            )
        cell = hand.TABLE[cause.kind][quantity]
        powers = ((self.k0, cell.k0), (self.alpha.result, cell.alpha))
        top = [lift(abs(cell.factor)), *(base**power for base, power in powers if power > 0), value]
        sign = cause.sign if cell.factor > 0 else -cause.sign
        return sign, _ratio(top, [base**-power for base, power in powers if power < 0])

    def factor_unit(self, cause: Cause, quantity: int) -> str:
        """On an ordinary beam the powers of x carry metres too, and no unit is printed."""
        return UNITS[quantity] if self.part.k0 or cause.kind == quantity else ""

    def shape(self, cause: Cause, quantity: int, x: float | None = None) -> Expr:
        """At x, or as a function of the place."""
        beam = self.method.beam
        if not self.part.k0:
            place = Var("x") if x is None else given("l" if x == beam.length else "", x)
            power = cause.kind - quantity
            return (place - cause.x if cause.x else place) ** power if power else lift(1)
        argument = self._argument(cause, x)
        row = None if x is None else self.krylov(x - cause.x)
        function = hand.TABLE[cause.kind][quantity].function
        index = {hand.ONE_LESS_Y1: 1, hand.XI_LESS_Y2: 2}.get(function, function + 1)
        Y = Tabulated(f"Y_{index}", argument, row[index] if row else None)
        if function == hand.XI_LESS_Y2:
            return Var(argument.symbol, row[0] if row else None) - Y
        return 1 - Y if function == hand.ONE_LESS_Y1 else Y

    def _argument(self, cause: Cause, x: float | None) -> Var:
        end = "αl" if (self.part.start, self.part.end) == (0, self.method.beam.length) else "λ"
        place = "ξ" if x is None else end if x == self.part.end else self.beta(x)
        return Var(f"{place}\u00a0−\u00a0{self.beta(cause.x)}" if cause.x > self.part.start else place)

    def beta(self, x: float) -> str:
        """The name of ξ at the start of a stretch."""
        return f"β_{{{self.starts.index(x) + 1}}}" if x in self.starts else "0" if x == 0 else "ξ"

    def term(self, cause: Cause, quantity: int, value: Expr, x: float | None = None) -> Expr:
        sign, factor = self.factor(cause, quantity, value)
        term = factor * self.shape(cause, quantity, x)
        return term if sign > 0 else -term
