"""The first main beam by Bubnov's reduction, beside its exact solution."""

import math
from typing import NamedTuple

from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.grillage.bubnov import Reduction, reduction_of
from coursework.mechanics.grillage.model import Grillage, GrillageForces

Pair = tuple[float, float]
"""Exact, and by Bubnov."""


class ComparedRow(NamedTuple):
    """At a crossing, or at an end, where `X` and `f` are 0."""

    x: float
    X: Pair
    f: Pair
    M: Pair


def compare(grillage: Grillage, reduction: Reduction, solved: GrillageForces) -> list[ComparedRow]:
    reduced, moments = initial_parameters.solve(reduction.beam), solved.beams["main"][0].moments
    places = [0.0, *grillage.cross.places, grillage.main.length]
    deflections, _, bending, _ = reduced.sample(places).tolist()
    rows = []
    for node, (x, f, M) in enumerate(zip(places, deflections, bending, strict=True)):
        if 0 < node < len(places) - 1:
            forces = (solved.forces[0][node - 1], reduction.force(node - 1, f))
            rows.append(ComparedRow(x, forces, (solved.deflections[0][node - 1], f), (moments[node], M)))
        elif grillage.main.ends == "clamped":
            rows.append(ComparedRow(x, (0.0, 0.0), (0.0, 0.0), (moments[node], M)))
    return rows


def differences(rows: list[ComparedRow]) -> dict[str, float]:
    """The largest difference in each quantity, as a share of its largest exact value."""
    found = {}
    for name in ("X", "f", "M"):
        pairs = [getattr(row, name) for row in rows]
        peak = max(abs(exact) for exact, _ in pairs)
        found[name] = max(abs(exact - reduced) for exact, reduced in pairs) / peak if peak else 0.0
    return found


def bounds_in_percent(rows: list[ComparedRow]) -> dict[str, float]:
    return {name: math.ceil(1e4 * share) / 100 for name, share in differences(rows).items()}


def to_json(grillage: Grillage, solved: GrillageForces) -> dict[str, object]:
    reduction = reduction_of(grillage)
    if isinstance(reduction, str):
        return {"applies": False, "reason": reduction}
    rows = compare(grillage, reduction, solved)
    sections = [
        {"x": row.x, **{name: dict(zip(("exact", "bubnov"), getattr(row, name), strict=True)) for name in "XfM"}}
        for row in rows
    ]
    figures = {"k": reduction.k, "q": reduction.q, "u": reduction.u}
    return {"applies": True, **figures, "sections": sections, "differences": differences(rows)}
