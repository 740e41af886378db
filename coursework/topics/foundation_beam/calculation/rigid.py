"""The soil's pressure under a beam that is taken as rigid."""

from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation.formulas import Expr, given, total
from coursework.calculation.work import PrintedWork, Step
from coursework.common.numerals import to_figures
from coursework.mechanics.beams.hand_method import MOMENT
from coursework.mechanics.beams.rigid import Rigid
from coursework.mechanics.beams.solution import Solution
from coursework.topics.shared.beams.answers import sides
from coursework.topics.shared.beams.loads import load_sums

_FIGURES = 6
Compared = tuple[float, str, list[tuple[float, float]]]
"""A place, a side of it, and f and M there: each as the rigid beam has it, and exact."""


class Pressure(NamedTuple):
    shape: str
    """`arms` about a pin; otherwise `trapezium` or `triangle`."""
    resultants: list[Step]
    lines: list[Step]
    arms: tuple[float, float] = 0.0, 0.0
    """From the pin to the ends of the contact."""


def rigid_pressure(rigid: Rigid) -> Pressure:
    work, (start, end), length = PrintedWork(), rigid.contact, given("l", rigid.beam.length)
    forces, moments = map(total, load_sums(work, rigid.beam, rigid.centre))
    N, M = work.let("", "N", forces, "kN", figures=_FIGURES), work.let("", "M_c", moments, "kN*m", figures=_FIGURES)

    def pressure(symbol: str, expr: Expr) -> Step:
        return work.let("", symbol, expr, "kN/m")

    if rigid.pinned:
        left, right = given("a_1", rigid.centre - start), given("a_2", end - rigid.centre)
        cubes = left**3 + right**3
        lines = [pressure("p_1", -(3 * M * left / cubes)), pressure("p_2", 3 * M * right / cubes)]
        return Pressure("arms", [M], lines, (left.value(), right.value()))
    if (start, end) == (0, rigid.beam.length):
        mean, half = N / length, 6 * M / length**2
        return Pressure("trapezium", [N, M], [pressure("p_1", mean - half), pressure("p_2", mean + half)])
    e = work.let("", "e", (M if M.value() > 0 else -M) / N, "m", figures=_FIGURES + 1)
    reach = work.let("", "c", 3 * (length / 2 - e), "m")
    peak = [pressure("p_{max}", 2 * N / reach)] if reach.value() > 0 else []
    return Pressure("triangle", [N, M], [e, reach, *peak])


def beside_exact(rigid: Rigid, exact: Solution, sections: Sequence[float]) -> tuple[list[Compared], list[float]]:
    """f and M of the two beams; and a bound on the error of each, in per cent of its peak."""
    statics, rows = rigid.statics(), list[Compared]()
    for x in sorted({*rigid.beam.places, *sections}):
        for side in sides(rigid.beam, MOMENT, x):
            section, right = exact.at(x), side == "R"
            rows.append((x, side, [(rigid.f(x), section.f), (statics.at(x).M[right], section.M[right])]))
    gaps = (max(abs(pairs[i][0] - pairs[i][1]) for *_, pairs in rows) for i in (0, 1))
    shares = (100 * gap / peak if peak else 0.0 for gap, peak in zip(gaps, exact.peaks[::2], strict=True))
    return rows, [max(to_figures(share * 1.05, 2), 0.001) for share in shares]
