"""What a loaded beam and a rail share: α, and the functions as people read them."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from coursework.calculation.branches import Either, FunctionRows, LookUp, Reading
from coursework.calculation.formulas import DATA_FIGURES, Expr, Root, Tabulated, Var, lift
from coursework.calculation.rows import Values
from coursework.calculation.work import Step, Work
from coursework.topics.long_beam.tables import FUNCTIONS


def waves(xi: Values, angle: Values | None = None) -> list[Values]:
    """η, η1, η2, η3 over arrays."""
    cos, sin = (np.exp(-xi) * wave(xi if angle is None else angle) for wave in (np.cos, np.sin))
    return [cos + sin, cos - sin, cos, sin]


READINGS = {"table": Reading(0.01, 4), "interpolated": Reading(0.1, 4, True), "coarse-table": Reading(0.1, 4)}
"""The handout steps by 0.01. The books' tables step by 0.1, and are read between the rows or at the nearest."""
_ETAS = FunctionRows(waves, 0.01, READINGS)
_IN_DEGREES = FunctionRows(lambda xi: waves(xi, np.radians(xi)), 0.01)
_NAMES = ("eta", "eta1", "eta2", "eta3")


class Row(NamedTuple):
    """The functions at one distance from a section."""

    distance: Expr
    xi: Step
    values: dict[int, Step]

    def function(self, which: int, number: int) -> Expr:
        """As it stands in the term of that number."""
        return Tabulated(FUNCTIONS[which], Var(f"ξ_{{{number}}}"), self.values[which])


class Bed:
    """A beam on its foundation."""

    def __init__(self, work: Work, EI: float, factors: tuple[float, float] | None, k0: Step) -> None:
        self.work = work
        self.k0 = k0
        self._rows = dict[str, Row]()
        self.rigidity: list[Step] = []
        """EI, where it is worked out from E and I."""
        if factors:
            E = work.given("E", "E", factors[0], "kPa")
            I = work.given("I", "I", factors[1], "m^4")
            self.rigidity.append(work.let("EI", "EI", E * I, "kN*m^2", figures=DATA_FIGURES))
        self.alpha = work.let("alpha", "α", Root(k0 / (4 * work.given("EI", "EI", EI, "kN*m^2")), 4), "1/m")
        self.wave = work.let("", "L", Var("π", 3.14159) / self.alpha, "m", figures=4)

    def row(self, name: str, distance: Expr, functions: Iterable[int]) -> Row:
        xi = self.work.let(f"xi_{name}", "ξ", self.alpha * distance, decimals=self.work.figures - 1)
        return Row(distance, xi, {i: self.look_up(f"{_NAMES[i]}_{name}", i, xi) for i in functions})

    def look_up(self, name: str, function: int, xi: Step) -> Step:
        read = Either(LookUp(_ETAS, function, xi), {"degrees": LookUp(_IN_DEGREES, function, xi)})
        return self.work.let(name, FUNCTIONS[function], read, decimals=self.work.figures)

    def row_at(self, offset: float, functions: Iterable[int] = range(4)) -> Row:
        """Each distance is looked up once."""
        distance = lift(abs(offset))
        if (name := f"s{distance.value():.10g}".replace(".", "p").replace("-", "m")) not in self._rows:
            self._rows[name] = self.row(name, distance, functions)
        return self._rows[name]
