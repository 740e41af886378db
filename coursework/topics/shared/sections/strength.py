"""The stresses at the dangerous points and the check of strength, by hand."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from coursework.calculation.branches import Computed, Procedure, if_positive, least
from coursework.calculation.formulas import ONE, ZERO, Call, Expr, Named, Var
from coursework.calculation.rows import Array, Values
from coursework.calculation.work import Step, Work
from coursework.mechanics.sections.model import XY, Circle, Contour, CrossSection, tidy
from coursework.mechanics.sections.stresses import Stress, StressLimits
from coursework.topics.shared.sections.calculation import Axes, coordinates, datum
from coursework.topics.shared.sections.points import CM, MPA
from coursework.topics.shared.sections.solution import point_names

ENDS = ("min", "max")


class DangerousPoint(NamedTuple):
    point: XY
    name: str
    coordinates: tuple[Step, Step]
    stress: Step


class Margin(NamedTuple):
    stress: Named
    allowed: Step
    factor: Step
    usage: float


class Strength(NamedTuple):
    margins: dict[str, Margin | None]
    """In tension and in compression, where there is a limit. None where there is no such stress."""
    usage: float
    factor: Expr
    """By which the load may be multiplied."""


def _farthest(outline: Contour, at_zero: Values, at_u: Values, at_v: Values, alpha: Values) -> Array:
    """z and y of the least stress and then of the greatest, in cm, from the stresses at the centroid and 1 cm off it."""
    uphill = np.arctan2(at_v - at_zero, at_u - at_zero) + alpha
    way = np.stack([np.cos(uphill), np.sin(uphill)], axis=-1)
    if isinstance(outline, Circle):
        ends = [np.array(outline.centre) + radius * way for radius in (-outline.d / 2, outline.d / 2)]
    else:
        reaches = way @ (hull := np.array(outline.hull)).T
        ends = [hull[reaches.argmin(axis=-1)], hull[reaches.argmax(axis=-1)]]
    return np.asarray(np.moveaxis(np.concatenate(ends, axis=-1), -1, 0) * CM)


def find_points(
    work: Work,
    section: CrossSection,
    axes: Axes,
    exact: Stress,
    formula: Callable[[Expr, Expr], Expr],
    asked: Sequence[str],
) -> dict[str, DangerousPoint]:
    """`formula` gives the stress in MPa from u and v. A student's own plane of stress chooses their own points."""
    inputs = [formula(ZERO, ZERO), formula(ONE, ZERO), formula(ZERO, ONE), axes.alpha[0] if axes.alpha else ZERO]
    search = Procedure(partial(_farthest, section.outline), inputs)
    points = exact.dangerous_points(section.outline)
    found = {}
    peak = max(abs(exact.at(point)) for point in points) * MPA
    for i, (end, point, index) in enumerate(zip(ENDS, points, point_names(section, points), strict=True)):
        known = [work.number("", tidy(place * CM, axes.size), work.figures + 1).value() for place in point]
        place = [Named(f"{n}_{{{index}}}", Computed(search, 2 * i + j, known[j])) for j, n in enumerate("zy")]
        u, v = coordinates(work, axes, name := end if end in asked else "", index, place)
        stress = work.let(name and f"sigma_{end}", f"σ_{{{end}}}", formula(u, v), "MPa", size=peak)
        found[end] = DangerousPoint(point, index, (u, v), stress)
    return found


def find_strength(
    work: Work, limits: StressLimits, exact: XY, stresses: Sequence[Step], letter: Callable[[str], str]
) -> Strength:
    """From the least and the greatest stress: `exact` ones in kN/m², and steps in MPa. `letter` gives a subscript."""
    margins = dict[str, Margin | None]()
    factors = []
    for kind, limit, value, stress, symbol in (
        ("tension", limits.tension, exact[1], stresses[1], "σ_{max}"),
        ("compression", limits.compression, -exact[0], -stresses[0], "|σ_{min}|"),
    ):
        if not limit:
            continue
        size = Named(symbol, Call("abs", stress))
        margins[kind] = None
        allowed = datum(work, f"allowable_{kind}", f"[σ_{{{letter(kind)}}}]", limit * MPA, "MPa")
        factor = allowed / size
        if value > 0:
            factor = work.let(f"n_{kind}", f"n_{{{letter(kind)}}}", factor)
            margins[kind] = Margin(size, allowed, factor, value / limit)
        factors.append(if_positive(stress, factor, Var("", math.inf)))
    return Strength(margins, limits.usage(*exact), least(factors or [ONE]))
