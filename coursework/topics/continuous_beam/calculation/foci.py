"""The method of foci, for a report: the ratios, and the support moments with one span loaded at a time."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from coursework.calculation.formulas import Expr, given, lift
from coursework.calculation.work import Step
from coursework.mechanics.beams.model import Distributed, Force
from coursework.topics.continuous_beam.calculation.fixed import Fixed
from coursework.topics.continuous_beam.calculation.load_terms import Part, fictitious
from coursework.topics.continuous_beam.calculation.spans import Spans


class Case(NamedTuple):
    """One span loaded."""

    angles: Sequence[Step]
    ends: Sequence[Step]
    """The moments at its own ends."""
    moments: Mapping[int, float]
    """At all the supports."""


class Foci:
    def __init__(self, spans: Spans) -> None:
        self.spans = spans
        self.left = self._sweep(False)
        self.right = self._sweep(True)
        """k and k′ by span, in the order of the work. None is an infinite one."""

    def _sweep(self, right: bool) -> dict[int, Step | None]:
        spans = self.spans
        beam = self.spans.beam
        found = dict[int, Step | None]()
        near, far, letter = (spans.mu, spans.kappa, "k′") if right else (spans.kappa, spans.mu, "k")
        for j in reversed(beam.bays) if right else beam.bays:
            ratio = 2 * near[j] / spans.nu[j] if beam.spans[j].haunch else lift(2)
            if (before := j + 1 if right else j - 1) in beam.bays:
                behind = 2 * far[before] - spans.nu[before] / k if (k := found[before]) else 2 * far[before]
                ratio += spans.reduced[before] / (spans.nu[j] * spans.reduced[j]) * behind
            elif beam.seats[end := j + right].rotational:
                ratio += 6 * spans.EI(j) / (spans.rotational(end) * spans.nu[j] * spans.l[j])
            held = before in beam.bays or (beam.right if right else beam.left) == "clamped"
            found[j] = spans.let("", f"{letter}_{{{j + 1}}}", ratio) if held else None
        return found

    def row(self, j: int) -> list[float]:
        """k, k′, and each focus's distance from its own end."""
        ratios = [_value(self.left[j]), _value(self.right[j])]
        return ratios + [self.spans.beam.spans[j].length / (1 + k) for k in ratios]

    def _loaded(self, j: int, angles: Sequence[Step], shown: bool = True) -> Case:
        spans = self.spans
        A, B = angles
        k = self.left[j]
        k_right = self.right[j]
        ends = {}
        span = spans.nu[j] * spans.l[j]
        for node, own, other, near, far in ((j, A, B, k, k_right), (j + 1, B, A, k_right, k)):
            if near:
                moment = 6 * (own * far - other) / (span * (near * far - 1)) if far else 6 * own / (span * near)
                ends[node] = spans.let("", f"M_{{{node}}}", -moment, "kN*m")
        return Case(angles if shown else [], list(ends.values()), self._carried(ends, j, j + 1))

    def _carried(self, moments: Mapping[int, Expr], first: int, last: int) -> dict[int, float]:
        """Outward from the nodes `first` and `last`."""
        found = {k: moment.value() for k, moment in moments.items()}
        bays = self.spans.beam.bays
        for j in reversed(range(bays.start, first)):
            found[j] = -found.get(j + 1, 0.0) / _value(self.left[j])
        for j in range(last, bays.stop):
            found[j + 1] = -found.get(j, 0.0) / _value(self.right[j])
        return found

    def under_live(self, j: int, live: float) -> Case:
        spans = self.spans
        p = given("p", live)
        root = self.spans.root(j)
        if j in spans.beam.bays:
            part = Part("p", Distributed(live, live, 0, spans.beam.spans[j].length), [p, p])
            return self._loaded(j, fictitious(spans, j, [part], named=False))
        moment = spans.let("", f"M_{{{root}}}", -(p * spans.l[j] ** 2 / 2), "kN*m")
        return Case([], [moment], self._carried({root: moment}, root, root))

    def under_fixed(self, j: int, fixed: Fixed) -> Case:
        spans = self.spans
        root = self.spans.root(j)
        angles = []
        if j not in spans.beam.bays:
            return Case([], [], self._carried({root: fixed.moments[root]}, root, root))
        if not spans.tilted(j):
            return self._loaded(j, fixed.angles[j], shown=False) if j in fixed.angles else Case([], [], {})
        for end, letter in enumerate("AB"):
            tilt = spans.EI(j) * spans.sinking(j + 1 - end, j + end) / spans.l[j]
            angle = fixed.angles[j][end] + tilt if j in fixed.angles else tilt
            angles.append(spans.let("", f"{letter}*_{{{j + 1}}}", angle, "kN*m^2"))
        return self._loaded(j, angles)

    def under_unit_force(self, j: int) -> Case:
        """In the middle of the span."""
        part = Part("P", Force(1.0, self.spans.beam.spans[j].length / 2), [given("P", 1.0)])
        return self._loaded(j, fictitious(self.spans, j, [part], named=False))


def _value(ratio: Step | None) -> float:
    return ratio.value() if ratio else math.inf


def together(cases: Sequence[Case], nodes: Sequence[int]) -> list[float]:
    return [sum(case.moments.get(k, 0.0) for case in cases) for k in nodes]
