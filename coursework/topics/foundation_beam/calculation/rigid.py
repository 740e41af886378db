"""The soil's pressure under a beam that is taken as rigid, in kN/m.

N is the loads' resultant, and Mc their moment about the beam's middle or its pin.

    In full contact, at the two ends:           p = N/l ∓ 6·Mc/l²
    Lifted off, with e = |Mc|/N:                p = 2N/c at one end of a length c = 3·(l/2 − e)
    On a pin, with contact over a1 and a2:      p = 3·Mc·s/(a1³ + a2³) at the distance s
"""

from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation.formulas import Expr, given, total
from coursework.calculation.work import PrintedWork, Step
from coursework.common.numerals import to_figures
from coursework.mechanics.beams.hand_method import F0, MOMENT
from coursework.mechanics.beams.rigid import Rigid
from coursework.mechanics.beams.solution import Solution
from coursework.topics.shared.beams.answers import sides
from coursework.topics.shared.beams.loads import load_sums

_FIGURES = 6
"""N and Mc have a figure more than the pressures, which are their differences."""
_BOUND_MARGIN = 1.05
"""Rounding to two figures takes off up to 5 %, and the printed error must still be a bound."""
_LEAST_BOUND = 0.001
"""In per cent. No error is said to be under zero."""


class Pressure(NamedTuple):
    shape: str
    """`arms` about a pin; otherwise `trapezium` or `triangle`."""
    resultants: list[Step]
    lines: list[Step]
    arms: tuple[float, float] = 0.0, 0.0
    """The distances from the pin to the ends of the contact."""


def rigid_pressure(rigid: Rigid) -> Pressure:
    work = PrintedWork()
    length = given("l", rigid.beam.length)
    forces, moments = load_sums(work, rigid.beam, rigid.centre)
    N = work.let("", "N", total(forces), "kN", figures=_FIGURES)
    M = work.let("", "M_c", total(moments), "kN*m", figures=_FIGURES)

    def pressure(symbol: str, expr: Expr) -> Step:
        return work.let("", symbol, expr, "kN/m")

    start, end = rigid.contact
    if rigid.pinned:
        left = given("a_1", rigid.centre - start)
        right = given("a_2", end - rigid.centre)
        cubes = left**3 + right**3
        lines = [pressure("p_1", -(3 * M * left / cubes)), pressure("p_2", 3 * M * right / cubes)]
        return Pressure("arms", [M], lines, (left.value(), right.value()))

    if start == 0 and end == rigid.beam.length:
        from_force = N / length
        from_moment = 6 * M / length**2
        lines = [pressure("p_1", from_force - from_moment), pressure("p_2", from_force + from_moment)]
        return Pressure("trapezium", [N, M], lines)

    size_of_M = M if M.value() > 0 else -M
    e = work.let("", "e", size_of_M / N, "m", figures=_FIGURES + 1)
    reach = work.let("", "c", 3 * (length / 2 - e), "m")
    lines = [e, reach]
    if reach.value() > 0:
        lines.append(pressure("p_{max}", 2 * N / reach))
    return Pressure("triangle", [N, M], lines)


class Pair(NamedTuple):
    rigid: float
    exact: float


class Compared(NamedTuple):
    """The deflection and the moment of the two beams at one side of a place."""

    x: float
    side: str
    f: Pair
    M: Pair


def beside_exact(rigid: Rigid, exact: Solution, sections: Sequence[float]) -> list[Compared]:
    statics = rigid.statics()
    rows = []
    for x in sorted({*rigid.beam.places, *sections}):
        section = exact.at(x)
        for side in sides(rigid.beam, MOMENT, x):
            right = side == "R"
            f = Pair(rigid.f(x), section.f)
            M = Pair(statics.at(x).M[right], section.M[right])
            rows.append(Compared(x, side, f, M))
    return rows


def error_bounds(rows: Sequence[Compared], exact: Solution) -> tuple[float, float]:
    """Return bounds on the rigid beam's errors in f and in M, each in per cent of its peak."""
    in_f = _error_bound([row.f for row in rows], exact.peaks[F0])
    in_M = _error_bound([row.M for row in rows], exact.peaks[MOMENT])
    return in_f, in_M


def _error_bound(pairs: Sequence[Pair], peak: float) -> float:
    if not peak:
        return _LEAST_BOUND
    percent = 100 * max(abs(pair.rigid - pair.exact) for pair in pairs) / peak
    return max(to_figures(percent * _BOUND_MARGIN, 2), _LEAST_BOUND)
