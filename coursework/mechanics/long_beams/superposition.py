"""A long beam by the decaying functions η…η3 and superposition (Korobko, §3).

Each load adds one term to each quantity, as on an infinite beam. An end is then put right by a force and a couple on it.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

from coursework.mechanics.beams.model import Couple, Distributed, Force
from coursework.mechanics.long_beams.model import LongBeam

FORCE, COUPLE, STEP, RAMP, END_FORCE, END_COUPLE = range(6)
"""The kinds of cause. A step is a uniform load from its place on, and a ramp one that grows from nothing."""
ETA, ETA1, ETA2, ETA3 = range(4)
OUT_OF_REACH = 45.0
"""Beyond this ξ the functions are below 10⁻¹⁹."""


def eta(xi: float) -> tuple[float, float, float, float]:
    """η, η1, η2, η3 at ξ ≥ 0."""
    decay = math.exp(-xi)
    cos, sin = decay * math.cos(xi), decay * math.sin(xi)
    return cos + sin, cos - sin, cos, sin


class EtaCell(NamedTuple):
    """`factor · α^alpha · function(ξ)`, over k0 for f and φ. An odd one changes its sign to the left of the cause."""

    factor: float
    alpha: int
    function: int
    odd: bool = False


TABLE = (
    (EtaCell(1 / 2, 1, ETA), EtaCell(-1, 2, ETA3, True), EtaCell(1 / 4, -1, ETA1), EtaCell(-1 / 2, 0, ETA2, True)),
    (EtaCell(1, 2, ETA3, True), EtaCell(1, 3, ETA1), EtaCell(1 / 2, 0, ETA2, True), EtaCell(-1 / 2, 1, ETA)),
    (EtaCell(-1 / 2, 0, ETA2, True), EtaCell(1 / 2, 1, ETA), EtaCell(1 / 4, -2, ETA3, True), EtaCell(1 / 4, -1, ETA1)),
    (
        EtaCell(1 / 4, -1, ETA1),
        EtaCell(-1 / 2, 0, ETA2, True),
        EtaCell(-1 / 8, -3, ETA),
        EtaCell(1 / 4, -2, ETA3, True),
    ),
    (EtaCell(2, 1, ETA2), EtaCell(-2, 2, ETA), EtaCell(-1, -1, ETA3), EtaCell(-1, 0, ETA1)),
    (EtaCell(-2, 2, ETA1), EtaCell(4, 3, ETA2), EtaCell(1, 0, ETA), EtaCell(-2, 1, ETA3)),
)
"""What a unit cause of each kind adds to f, φ, M and Q. Under a distributed load, f also has q/k0 and φ has q′/k0."""


class EtaCause(NamedTuple):
    kind: int
    x: float
    value: float
    source: int = -1
    """The load's place in `beam.loads`."""
    closing: bool = False
    """The opposite load that ends a distributed one."""


def load_causes(beam: LongBeam) -> list[EtaCause]:
    """From left to right. A force or a couple on the end is no cause: it enters the end's conditions."""
    causes = []
    for index, load in enumerate(beam.loads):
        if isinstance(load, Distributed):
            for x, q, sign in ((load.start, load.q_start, 1), (load.end, load.q_end, -1)):
                causes.append(EtaCause(STEP, x, sign * q, index, sign < 0))
                causes.append(EtaCause(RAMP, x, sign * load.slope, index, sign < 0))
        elif beam.left == "infinite" or load.x > beam.slack:
            causes.append(EtaCause(FORCE if isinstance(load, Force) else COUPLE, load.x, load.value, index))
    return sorted((cause for cause in causes if cause.value and cause.x < math.inf), key=lambda cause: cause.x)


def end_loads(beam: LongBeam) -> tuple[float, float]:
    """The force and the couple that are given at x = 0."""
    force, couple = (
        sum(load.value for load in beam.loads if isinstance(load, kind) and load.x <= beam.slack)
        for kind in (Force, Couple)
    )
    return force, couple


class Superposition:
    """The sums for the infinite beam, until `superpose` adds what an end needs."""

    def __init__(self, beam: LongBeam) -> None:
        self.beam, self.alpha = beam, beam.alpha
        self.spread = [load for load in beam.loads if isinstance(load, Distributed)]
        self._terms: list[tuple[float, list[tuple[float, int, bool]]]] = []
        self.add(load_causes(beam))

    def add(self, causes: Iterable[EtaCause]) -> None:
        divisors = (self.beam.k0, self.beam.k0, 1.0, 1.0)
        for cause in causes:
            cells = zip(TABLE[cause.kind], divisors, strict=True)
            terms = [(cause.value * c.factor * self.alpha**c.alpha / k0, c.function, c.odd) for c, k0 in cells]
            self._terms.append((cause.x, terms))

    def compensation(self) -> tuple[float, float]:
        """The force and the couple that make the sums so far meet the end's conditions."""
        left, k0, alpha = self.beam.left, self.beam.k0, self.alpha
        (force, couple), (f, phi, M, Q) = end_loads(self.beam), self.at(0.0)
        couple = -k0 * (phi + alpha * f) / (2 * alpha**3) if left == "clamped" else couple - M
        return force + Q if left == "free" else alpha * couple - k0 * f / (2 * alpha), couple

    def is_past(self, place: float, x: float, right: bool) -> bool:
        """Whether the section at x is to the right of that place."""
        return x - place > (-self.beam.slack if right else self.beam.slack)

    def is_under(self, load: Distributed, x: float, right: bool) -> bool:
        return self.is_past(load.start, x, right) and not self.is_past(load.end, x, right)

    def intensity(self, x: float, right: bool = True) -> tuple[float, float]:
        """The distributed load at x, and its rate of growth."""
        over = [q for q in self.spread if self.is_under(q, x, right)]
        return sum(q.q_start + q.slope * (x - q.start) for q in over), sum(q.slope for q in over)

    def at(self, x: float, right: bool = True) -> list[float]:
        """f, φ, M and Q."""
        q, slope = self.intensity(x, right) if self.spread else (0.0, 0.0)
        values = [q / self.beam.k0, slope / self.beam.k0, 0.0, 0.0]
        for place, terms in self._terms:
            if (xi := self.alpha * abs(x - place)) < OUT_OF_REACH:
                read, before = eta(xi), not self.is_past(place, x, right)
                for quantity, (size, function, odd) in enumerate(terms):
                    values[quantity] += (-size if odd and before else size) * read[function]
        return values


def superpose(beam: LongBeam) -> Superposition:
    sums = Superposition(beam)
    if beam.left != "infinite":
        force, couple = sums.compensation()
        sums.add([EtaCause(END_FORCE, 0.0, force), EtaCause(END_COUPLE, 0.0, couple)])
    return sums
