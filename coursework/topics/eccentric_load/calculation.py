"""An eccentric load by hand: the neutral line, the stresses, strength and the kern."""

import math
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from coursework.calculation.abridging import UnlessZero
from coursework.calculation.branches import Either
from coursework.calculation.formulas import ONE, ZERO, Call, Expr, Named, total
from coursework.calculation.work import Step, Ways, Work
from coursework.mechanics.sections.model import Circle, CrossSection
from coursework.mechanics.sections.properties import properties
from coursework.mechanics.sections.stresses import Tangent, kern_point, tangents
from coursework.topics.eccentric_load.problem import EccentricProblem
from coursework.topics.eccentric_load.solution import eccentricity, exact_stress, kern_is_round
from coursework.topics.protocol import Method
from coursework.topics.shared.sections.calculation import (
    Axes,
    SectionFinder,
    WorkedSection,
    coordinates,
    datum,
    find_section,
    point_data,
)
from coursework.topics.shared.sections.points import CM
from coursework.topics.shared.sections.solution import point_names
from coursework.topics.shared.sections.strength import ENDS, DangerousPoint, Strength, find_points, find_strength

Arms = Mapping[str, tuple[Step, Step]]
"""By axis: the force's coordinate along it, and the squared radius of gyration that goes with that."""


class KernPoint(NamedTuple):
    """The neutral line is rolled round the section."""

    side: str
    """Of the hull; empty for a round outline."""
    points: list[tuple[Step, Step]]
    """The coordinates that are first needed here."""
    steps: list[Step]


class Worked(NamedTuple):
    work: Work
    section: WorkedSection
    arms: Arms
    intercepts: dict[str, Step]
    mean: Step
    points: dict[str, DangerousPoint]
    strength: Strength
    allowable: Step | None
    kern: list[KernPoint]


def bracket(arms: Arms, u: Expr, v: Expr, eccentric: Collection[str] = "uv") -> Expr:
    """Return σ/σ0 at a point. Along an axis that is not `eccentric` the force truly has no arm."""
    terms: list[Expr] = [Either(ONE, {"axial-omitted": 0})]
    for axis, (arm, square) in arms.items():
        term = arm * {"u": u, "v": v}[axis] / square
        terms.append(term if axis in eccentric else UnlessZero(term, ZERO))
    return total(terms)


def _by_sides(work: Work, section: CrossSection, axes: Axes, iu2: Step, iv2: Step) -> list[KernPoint]:
    found = []
    known = dict[str, tuple[Step, Step]]()
    for number, (start, _, end) in enumerate(tangents(section.outline)[:2], 1):
        assert end
        ends = dict(zip(point_names(section, [start, end]), (start, end), strict=True))
        new = {n: coordinates(work, axes, n, n, point_data(work, axes, n, ends[n])) for n in ends if n not in known}
        known |= new
        (u1, v1), (u2, v2) = (known[name] for name in ends)
        D = work.let(f"det_K{number}", f"D_{number}", u1 * v2 - u2 * v1, "cm^2")
        u = work.let(f"u_K{number}", f"u_{{K{number}}}", iv2 * (v1 - v2) / D, "cm")
        v = work.let(f"v_K{number}", f"v_{{K{number}}}", iu2 * (u2 - u1) / D, "cm")
        found.append(KernPoint("–".join(ends), list(new.values()), [D, u, v]))
    return found


def _kern(work: Work, section: CrossSection, axes: Axes, iu2: Step, iv2: Step) -> list[KernPoint]:
    if not isinstance(circle := section.outline, Circle):
        return _by_sides(work, section, axes, iu2, iv2)
    r = datum(work, "r", "r", circle.d / 2 * CM, "cm")
    if kern_is_round(section):
        work.ways = Ways(("", "other-radius"))
        return [KernPoint("", [], [work.let("r_K", "r_K", Either(iu2, {"other-radius": iv2}) / r, "cm")])]
    u, v = coordinates(work, axes, "O", "O", point_data(work, axes, "O", circle.centre))
    steps = [work.let("u_K1", "u_{K1}", -(iv2 / (u + r)), "cm"), work.let("v_K3", "v_{K3}", -(iu2 / (v + r)), "cm")]
    return [KernPoint("", [(u, v)], steps)]


def kern_row(section: CrossSection, tangent: Tangent) -> list[float]:
    """The tangent's intercepts, and its point of the kern in both pairs of axes; in cm."""
    point = kern_point(exact := properties(section), tangent)
    cuts = [-I / (exact.A * arm) if arm else math.inf for I, arm in zip((exact.Iv, exact.Iu), point, strict=True)]
    return [value * CM for value in (*cuts, *point, *exact.point(point))]


def calculate(
    problem: EccentricProblem,
    method: Method,
    work: Work,
    letter: Callable[[str], str] = str,
    find: SectionFinder = find_section,
) -> Worked:
    section = problem.section
    exact = exact_stress(problem)
    P = datum(work, "P", "P", problem.force, "kN")
    found = find(work, section)
    A = found.whole.A
    axes = found.axes
    z, y = found.axes.centre
    iu2 = work.let("iu2", "i_u^2", axes.Iu / A, "cm^2")
    iv2 = work.let("iv2", "i_v^2", axes.Iv / A, "cm^2")
    misplaced = axes._replace(centre=(Either(z, {"from-origin": 0}), Either(y, {"from-origin": 0})))
    u, v = coordinates(work, misplaced, "P", "P", point_data(work, axes, "P", problem.at))
    arms = {"u": (u, iv2), "v": (v, iu2)}
    off = {axis: arms[axis] for axis, arm in zip("uv", eccentricity(problem, properties(section)), strict=True) if arm}
    cuts = {axis: work.let(f"a_{axis}", f"a_{axis}", -(square / arm), "cm") for axis, (arm, square) in off.items()}
    mean = work.let("sigma_0", "σ_0", P / A * 10, "MPa")
    points = find_points(work, section, axes, exact, lambda u, v: mean * bracket(arms, u, v, off), ENDS)
    stresses = [point.stress for point in points.values()]
    strength = find_strength(work, problem.limits, exact.extremes(section.outline), stresses, letter)
    allowable = None
    if strength.usage:
        allowable = work.let("P_allow", "[P]", strength.factor * Named("|P|", Call("abs", P)), "kN")
    return Worked(work, found, arms, cuts, mean, points, strength, allowable, _kern(work, section, axes, iu2, iv2))
