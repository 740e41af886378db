"""Bubnov's reduction: many equal cross beams act on a main beam as a uniform load and an elastic foundation.

A cross beam passes on `X = (w − f)/γ`, where `w` is its deflection under its own load, `γ` its flexibility, and `f` the
main beam's deflection. Spread over the spacing `a`, that is `q − k·f`. The spreading makes it an approximation.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.model import Beam, Force
from coursework.mechanics.grillage.model import Grillage, GrillageForces
from coursework.mechanics.grillage.span import Ends, GridBeam, Number

LEAST_CROSS_BEAMS = 4
MAX_ALPHA_A = 1.5
"""Past this, a half-wave of the bent main beam holds about two cross beams, which cannot be spread."""
LEAST_U = 0.1
"""Below this, `1 − η` is lost in the rounding of η."""
Pair = tuple[float, float]
"""Exact, and by Bubnov."""


@dataclass(frozen=True)
class Reduction:
    span: GridBeam
    """The first main beam with its own loads."""
    spacing: float
    gamma: float
    w: float
    moved: tuple[float, ...]
    """For each cross beam, the force at its crossing that is taken to stand on the main beam instead."""

    @property
    def k(self) -> float:
        return 1 / (self.gamma * self.spacing)

    @property
    def q(self) -> float:
        return self.k * self.w + self.span.q

    @property
    def u(self) -> float:
        return self.span.length / 2 * math.pow(self.k / (4 * self.span.EI), 0.25)

    @property
    def tabulated(self) -> bool:
        """Whether Bubnov's functions give its solution."""
        return not self.span.forces and self.u >= LEAST_U

    @property
    def beam(self) -> Beam:
        return replace(self.span, q=self.q).beam(self.k)

    def force(self, index: int, deflection: float) -> float:
        return (self.w - deflection) / self.gamma + self.moved[index]


@lru_cache(maxsize=16)
def reduction_of(grillage: Grillage) -> Reduction | str:
    """Or why there is none: `few`, `uneven`, `unequal`, `main`, `loads` or `flexible`."""
    xs, ys = grillage.cross.places, grillage.main.places
    spacing = grillage.main.length / (len(xs) + 1)
    if len(xs) < LEAST_CROSS_BEAMS:
        return "few"
    if not all(math.isclose(x, spacing * number, rel_tol=1e-9) for number, x in enumerate(xs, 1)):
        return "uneven"
    if len(set(grillage.cross.EI)) > 1:
        return "unequal"
    if len(ys) > 2 or (len(ys) == 2 and not grillage.mirrors[0]):
        return "main"
    main, cross, moved = grillage.spans["main"][0], grillage.spans["cross"], [0.0] * len(xs)
    if len({span.loading() for span in cross}) > 1:
        moved = [sum(force.value for force in span.forces if force.x == ys[0]) for span in cross]
        cross = [replace(span, forces=tuple(f for f in span.forces if f.x not in ys)) for span in cross]
        main = replace(main, forces=(*main.forces, *(Force(P, x) for P, x in zip(moved, xs, strict=True) if P)))
    if len({span.loading() for span in cross}) > 1:
        return "loads"
    gamma = sum(cross[0].flexibility(ys[0], y) for y in ys)
    found = Reduction(main, spacing, gamma, cross[0].deflection(ys[0]), tuple(moved))
    return found if 2 * found.u / (len(xs) + 1) <= MAX_ALPHA_A else "flexible"


def closed_forms(ends: Ends, l: Number, q: Number, k: Number, table: Mapping[str, Number]) -> list[Number]:
    """The deflection and the moment at midspan, and the moment at an end if it is clamped.

    `table` has the functions of `long_beams.bedded_span.BeddingFactors`, as numbers or as a report's symbols.
    """
    if ends == "pinned":
        return [q / k * (1 - table["eta"]), q * l**2 / 8 * table["mu"]]
    return [q / k * (1 - table["eta1"]), q * l**2 / 24 * table["mu1"], -(q * l**2 / 12 * table["mu2"])]


class ComparedRow(NamedTuple):
    """At a crossing, or at an end, where `X` and `f` are 0."""

    x: float
    X: Pair
    f: Pair
    M: Pair


def compare(grillage: Grillage, reduction: Reduction, solved: GrillageForces) -> list[ComparedRow]:
    """The first main beam by Bubnov's reduction, beside its exact solution."""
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
