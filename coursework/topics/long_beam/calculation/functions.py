"""What a loaded beam and a rail share: α, and the functions as people read them."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from coursework.calculation.branches import Either, FunctionRows, LookUp, Reading
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import DATA_FIGURES, Expr, Root, Tabulated, Var, lift
from coursework.calculation.rows import Values
from coursework.calculation.work import Step, Work
from coursework.mechanics.long_beams.superposition import ETA, ETA1, ETA2, ETA3
from coursework.topics.long_beam.tables import FUNCTION_NAMES, FUNCTIONS

ALL_FUNCTIONS = (ETA, ETA1, ETA2, ETA3)


def _damped_waves(xi: Values, angle: Values) -> list[Values]:
    decay = np.exp(-xi)
    cos = decay * np.cos(angle)
    sin = decay * np.sin(angle)
    return [cos + sin, cos - sin, cos, sin]


def waves(xi: Values) -> list[Values]:
    """Return η, η1, η2 and η3, for a float or an array."""
    return _damped_waves(xi, xi)


def waves_in_degrees(xi: Values) -> list[Values]:
    """Return what a calculator that is set to degrees gives for η, η1, η2 and η3."""
    return _damped_waves(xi, np.radians(xi))


READINGS = {
    "table": Reading(0.01, 4),
    "interpolated": Reading(0.1, 4, interpolated=True),
    "coarse-table": Reading(0.1, 4),
}
"""The handout steps by 0.01. The books' tables step by 0.1, and are read between the rows or at the nearest."""
_ETAS = FunctionRows(waves, 0.01, READINGS)
_IN_DEGREES = FunctionRows(waves_in_degrees, 0.01)


class Row(NamedTuple):
    """The functions at one distance from a section."""

    distance: Expr
    xi: Step
    values: dict[int, Step]
    """By function, from ETA to ETA3."""

    def function(self, which: int, number: int) -> Expr:
        """Return a function as it stands in the term of this number, such as η(ξ₂)."""
        return Tabulated(FUNCTIONS[which], Var(f"ξ_{{{number}}}"), self.values[which])


class Bed:
    """A beam on its foundation: α = ⁴√(k0/4EI), and the rows of functions that have been looked up."""

    def __init__(self, work: Work, EI: float, factors: tuple[float, float] | None, k0: Step) -> None:
        self.work = work
        self.k0 = k0
        self._rows: dict[str, Row] = {}
        self.rigidity: list[Step] = []
        """EI, where it is worked out from E and I."""
        if factors:
            modulus, inertia = factors
            E = work.given("E", "E", modulus, "kPa")
            I = work.given("I", "I", inertia, "m^4")
            self.rigidity.append(work.let("EI", "EI", E * I, "kN*m^2", figures=DATA_FIGURES))
        rigidity = work.given("EI", "EI", EI, "kN*m^2")  # This is the step above, if there is one.
        self.alpha = work.let("alpha", "α", Root(k0 / (4 * rigidity), 4), "1/m")
        self.half_wave = work.let("", "L", Var("π", 3.14159) / self.alpha, "m", figures=ANSWER_FIGURES)

    def row(self, name: str, distance: Expr, functions: Iterable[int]) -> Row:
        """Add the steps of ξ and of these functions. Their names end with `name`."""
        xi = self.work.let(f"xi_{name}", "ξ", self.alpha * distance, decimals=self.work.figures - 1)
        values = {which: self.look_up(f"{FUNCTION_NAMES[which]}_{name}", which, xi) for which in functions}
        return Row(distance, xi, values)

    def look_up(self, name: str, function: int, xi: Step) -> Step:
        value = Either(LookUp(_ETAS, function, xi), {"degrees": LookUp(_IN_DEGREES, function, xi)})
        return self.work.let(name, FUNCTIONS[function], value, decimals=self.work.figures)

    def row_at(self, offset: float, functions: Iterable[int] = ALL_FUNCTIONS) -> Row:
        """Return the row so many metres to either side. Each distance is looked up once: 2.5 m as `s2p5`."""
        distance = lift(abs(offset))
        name = f"s{distance.value():.10g}".replace(".", "p").replace("-", "m")
        if name not in self._rows:
            self._rows[name] = self.row(name, distance, functions)
        return self._rows[name]
