"""The method of foci, for a report: the ratios, and the moments with one span loaded at a time."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from coursework.calculation.formulas import Expr, given, lift
from coursework.calculation.work import Step
from coursework.mechanics.beams.model import Distributed, Force
from coursework.topics.continuous_beam.calculation.fixed import Fixed
from coursework.topics.continuous_beam.calculation.load_terms import Fictitious, fictitious
from coursework.topics.continuous_beam.calculation.loads import Part
from coursework.topics.continuous_beam.calculation.spans import SpanEnd, Spans


class Case(NamedTuple):
    """The beam with one span loaded."""

    angles: Sequence[Step]
    """That span's fictitious reactions, unless the report has shown them already."""
    ends: Sequence[Step]
    """The moments at its own ends."""
    moments: Mapping[int, float]
    """The moments at all the supports, by node."""


class Foci:
    """The focal ratios: k in `left` and k′ in `right`, by span and in the order of the work.

    None is an infinite ratio.
    """

    def __init__(self, spans: Spans) -> None:
        self.spans = spans
        self.left = self._sweep(right=False)
        self.right = self._sweep(right=True)

    def _sweep(self, right: bool) -> dict[int, Step | None]:
        """Write the left ratios from left to right, or the right ones from right to left."""
        beam = self.spans.beam
        if right:
            bays = beam.bays[::-1]
            start = beam.right
            letter = "k′"
        else:
            bays = beam.bays
            start = beam.left
            letter = "k"
        ratios: dict[int, Step | None] = {}
        for j in bays:
            if j == bays[0] and start != "clamped":
                ratios[j] = None
            else:
                formula = self._ratio(SpanEnd(j, right), ratios)
                ratios[j] = self.spans.let("", f"{letter}_{{{j + 1}}}", formula)
        return ratios

    def _ratio(self, end: SpanEnd, earlier: Mapping[int, Step | None]) -> Expr:
        """Return the ratio of the focus near this end, from that of the span beyond the end."""
        spans = self.spans
        j = end.span
        ratio = lift(2)
        if spans.beam.spans[j].haunch:
            ratio = 2 * spans.end_coefficient(end) / spans.nu[j]
        neighbour = j + 1 if end.right else j - 1
        if neighbour in spans.beam.bays:
            behind = 2 * spans.end_coefficient(SpanEnd(neighbour, not end.right))
            k = earlier[neighbour]
            if k:
                behind -= spans.nu[neighbour] / k
            ratio += spans.reduced[neighbour] / (spans.nu[j] * spans.reduced[j]) * behind
        elif spans.beam.seats[end.node].rotational:
            ratio += 6 * spans.EI(j) / (spans.rotational(end.node) * spans.nu[j] * spans.l[j])
        return ratio

    def row(self, j: int) -> list[float]:
        """Return k, k′, and each focus's distance from its own end of the span, in m."""
        ratios = [_value(self.left[j]), _value(self.right[j])]
        return ratios + [self.spans.beam.spans[j].length / (1 + k) for k in ratios]

    def under_live(self, j: int, live: float) -> Case:
        """Write the case of the live load on this span alone."""
        spans = self.spans
        p = given("p", live)
        if j in spans.beam.bays:
            part = Part("p", Distributed(live, live, 0, spans.beam.spans[j].length), [p, p])
            return self._loaded(j, fictitious(spans, j, [part], named=False))
        root = spans.root(j).node
        moment = spans.let("", f"M_{{{root}}}", -(p * spans.l[j] ** 2 / 2), "kN*m")
        return Case([], [moment], self._carried({root: moment}, root, root))

    def under_fixed(self, j: int, fixed: Fixed) -> Case:
        """Write the case of this span's fixed loads, and of its tilt if its supports settle."""
        spans = self.spans
        if j not in spans.beam.bays:
            root = spans.root(j).node
            return Case([], [], self._carried({root: fixed.moments[root]}, root, root))
        if spans.tilted(j):
            A = self._tilted_angle("A", SpanEnd(j, right=False), fixed)
            B = self._tilted_angle("B", SpanEnd(j, right=True), fixed)
            return self._loaded(j, Fictitious(A, B))
        if j in fixed.angles:
            return self._loaded(j, fixed.angles[j])._replace(angles=[])
        return Case([], [], {})

    def under_unit_force(self, j: int) -> Case:
        """Write the case of a unit force in the middle of the span."""
        force = Force(1.0, self.spans.beam.spans[j].length / 2)
        part = Part("P", force, [given("P", 1.0)])
        return self._loaded(j, fictitious(self.spans, j, [part], named=False))

    def _tilted_angle(self, letter: str, end: SpanEnd, fixed: Fixed) -> Step:
        """Write a fictitious reaction with the span's tilt added to it."""
        spans = self.spans
        j = end.span
        angle = spans.EI(j) * spans.sinking(end.far_node, end.node) / spans.l[j]
        if j in fixed.angles:
            angle = fixed.angle_at(end) + angle
        return spans.let("", f"{letter}*_{{{j + 1}}}", angle, "kN*m^2")

    def _loaded(self, j: int, angles: Fictitious) -> Case:
        """Write the moments at the ends of the loaded span. An end with an infinite ratio has none."""
        A, B = angles
        k_left = self.left[j]
        k_right = self.right[j]
        ends = {}
        if k_left:
            ends[j] = self._end_moment(SpanEnd(j, right=False), A, B, k_left, k_right)
        if k_right:
            ends[j + 1] = self._end_moment(SpanEnd(j, right=True), B, A, k_right, k_left)
        return Case(angles, list(ends.values()), self._carried(ends, j, j + 1))

    def _end_moment(self, end: SpanEnd, angle: Step, far_angle: Step, k: Step, far_k: Step | None) -> Step:
        spans = self.spans
        length = spans.nu[end.span] * spans.l[end.span]
        if far_k:
            hogging = 6 * (angle * far_k - far_angle) / (length * (k * far_k - 1))
        else:
            hogging = 6 * angle / (length * k)  # The limit of the same for an infinite ratio.
        return spans.let("", f"M_{{{end.node}}}", -hogging, "kN*m")

    def _carried(self, known: Mapping[int, Expr], first: int, last: int) -> dict[int, float]:
        """Return the known moments, and those that follow outward from the nodes `first` and `last`."""
        moments = {k: moment.value() for k, moment in known.items()}
        bays = self.spans.beam.bays
        for j in reversed(range(bays.start, first)):
            moments[j] = -moments.get(j + 1, 0.0) / _value(self.left[j])
        for j in range(last, bays.stop):
            moments[j + 1] = -moments.get(j, 0.0) / _value(self.right[j])
        return moments


def _value(ratio: Step | None) -> float:
    return ratio.value() if ratio else math.inf


def together(cases: Sequence[Case], nodes: Sequence[int]) -> list[float]:
    """Return the moment at each of the nodes under all these cases at once."""
    return [sum(case.moments.get(k, 0.0) for case in cases) for k in nodes]
