"""Half a sleeper by Krylov's functions: its stiffness under a rail, and its bending.

l is half its length, c is half the gauge, and t = l − c is the overhang.
"""

from typing import NamedTuple

from coursework.calculation.branches import Either, FunctionRows, LookUp, Reading
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import DATA_FIGURES, Expr, Root, Tabulated, Var
from coursework.calculation.work import Step, Work
from coursework.mechanics.beams.hand_method import krylov
from coursework.mechanics.long_beams.model import Sleeper
from coursework.topics.shared.units import MM_PER_M

_KRYLOV = FunctionRows(krylov, 0.01, {"krylov-table": Reading(0.01)})
_FIGURES_PER_XI = 0.45
"""Krylov's functions grow as e^ξ and then cancel, so a longer sleeper is worked with more figures."""
_RULE_OF_THUMB = 0.9
"""An empirical rule for timber sleepers takes this share of C·b·l for D. It is printed only for comparison."""


class SleeperBending(NamedTuple):
    """What the rail's greatest deflection does to a sleeper."""

    force: Step
    pressure: Step
    moments: list[Step]
    """Under the rail, and in the middle."""


class HalfSleeper:
    """The working of D, the rail's force for each metre of deflection under it, and of k0 = D/spacing."""

    def __init__(self, sleeper: Sleeper, work: Work) -> None:
        self.sleeper = sleeper
        self.work = work
        figures = work.figures + round(_FIGURES_PER_XI * sleeper.alpha * sleeper.length)
        self.decimals = figures - 1
        self.rows: dict[Step, list[Step]] = {}
        """ξ and Krylov's functions, by distance."""

        self.ballast = work.given("ballast", "C", sleeper.ballast, "kN/m^3")
        width = work.given("width", "b", sleeper.width, "m")
        self.k = work.let("k1", "k_1", self.ballast * width, "kN/m^2", figures=DATA_FIGURES)
        rigidity = work.given("EI1", "EI_1", sleeper.EI, "kN*m^2")
        self.alpha = work.let("alpha1", "α_1", Root(self.k / (4 * rigidity), 4), "1/m", figures=figures)

        l = work.given("l", "l", sleeper.length / 2, "m")
        c = work.given("c", "c", sleeper.gauge / 2, "m")
        t = work.let("t", "t", l - c, "m", figures=DATA_FIGURES)
        l1, l2, l3, l4 = self._look_up(l)
        c1, c2, c3, _ = self._look_up(c)
        t1, t2, t3, t4 = self._look_up(t)

        # φ and Q are zero in the middle. The end's deflection is u·αR/k, and its slope v·α²R/k.
        determinant = work.let("det", "Δ", l1 * l2 + 4 * l3 * l4, figures=figures)
        u = work.let("u", "u", (c1 * l1 + 4 * c3 * l3) / determinant, figures=figures)
        v = work.let("v", "v", 4 * (c1 * l4 - c3 * l2) / determinant, figures=figures)
        self.unknowns = [determinant, u, v]

        # The habit `from-middle` starts from f and M in the middle.
        # With a table's rounded ξ, that gives other values.
        f = (t1 * l1 + 4 * t2 * l4) / determinant
        M = (t2 * l2 - t1 * l3) / determinant
        f_under_rail = Either(u * t1 + v * t2, {"from-middle": f * c1 - 4 * M * c3})
        self._M_under_rail = Either(u * t3 + v * t4, {"from-middle": f * c3 + M * c1})
        self._M_in_middle = Either(u * l3 + v * l4 - c2, {"from-middle": M})

        self.D = work.let("D", "D", self.k / (self.alpha * f_under_rail), "kN/m")
        by_rule = _RULE_OF_THUMB * self.ballast * width * l
        self.by_rule = work.let("", "D′", by_rule, "kN/m", figures=ANSWER_FIGURES)
        spacing = work.given("spacing", "a", sleeper.spacing, "m")
        self.k0 = work.let("k0", "k_0", self.D / spacing, "kN/m^2")

    def _look_up(self, distance: Step) -> list[Expr]:
        """Add the row at this distance, and return Y1…Y4 as they stand in formulas."""
        name = distance.name
        xi = self.work.let(f"xi_{name}", "ξ", self.alpha * distance, decimals=self.decimals)
        self.rows[distance] = [xi]
        functions: list[Expr] = []
        for number in range(1, 5):
            look_up = LookUp(_KRYLOV, number - 1, xi)
            value = self.work.let(f"Y{number}_{name}", "", look_up, decimals=self.decimals)
            self.rows[distance].append(value)
            functions.append(Tabulated(f"Y_{number}", Var(f"α_1{name}"), value))
        return functions

    def bend(self, f_max: Step) -> SleeperBending:
        """Add the steps that follow from the rail's greatest deflection, in mm."""
        work = self.work
        R = work.let("R_max", "R_{max}", self.D * f_max / MM_PER_M, "kN", figures=work.figures - 1)
        moments = []
        for index, relative in (("s", self._M_under_rail), ("c", self._M_in_middle)):
            M = R / self.alpha * relative
            moments.append(work.let(f"M{index}", f"M_{index}", M, "kN*m", figures=ANSWER_FIGURES, sign="moment"))
        pressure = work.let("p", "p", self.ballast * R / self.D, "kPa", figures=ANSWER_FIGURES)
        return SleeperBending(R, pressure, moments)
