"""Reactions and the diagrams of M and Q, by statics from the support moments."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from operator import attrgetter

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.model import Extremes, Point
from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.mechanics.continuous.statics import Piece, primary_system

_SLACK = 1e-11
_start, _value = attrgetter("x"), attrgetter("value")


class Forces:
    def __init__(self, beam: ContinuousBeam, moments: Sequence[float]) -> None:
        self.beam, self.moments = beam, list(moments)
        self.simple = primary_system(beam)
        self.chords = [(moments[j + 1] - moments[j]) / span.length for j, span in enumerate(beam.spans)]

    @property
    def reactions(self) -> list[float]:
        """At each node."""
        found = [0.0] * len(self.moments)
        for j, (span, chord) in enumerate(zip(self.simple, self.chords, strict=True)):
            found[j] += span.reactions[0] + chord
            found[j + 1] += span.reactions[1] - chord
        return found

    @property
    def middles(self) -> list[float]:
        """M in the middle of each span."""
        return [span.middle + (self.moments[j] + self.moments[j + 1]) / 2 for j, span in enumerate(self.simple)]

    @cached_property
    def pieces(self) -> list[list[Piece]]:
        return [
            [Piece(p.x, p.length, p.M + moment + chord * p.x, p.Q + chord, p.q, p.slope) for p in span.pieces]
            for span, moment, chord in zip(self.simple, self.moments, self.chords, strict=False)
        ]

    def at(self, span: int, x: float, right: bool = False) -> tuple[float, float]:
        """M and Q just left, or just right, of x from the span's left end; at its ends, just inside it."""
        pieces, slack = self.pieces[span], _SLACK * self.beam.spans[span].length
        index = bisect_right(pieces, x + slack, key=_start) if right else bisect_left(pieces, x - slack, key=_start)
        piece = pieces[max(index - 1, 0)]
        return piece.moment(x - piece.x), piece.shear(x - piece.x)

    def along(self, spans: Array, x: Array, right: Array) -> Array:
        """As `at`, for many places at once: a row of M and a row of Q."""
        owners, start, _, M, Q, q, slope = np.array([(j, *p) for j, own in enumerate(self.pieces) for p in own]).T
        slack = _SLACK * np.array([span.length for span in self.beam.spans])[spans.astype(int)]
        # Complex numbers sort by span and then by place, so no digit is lost to the distance from the beam's start.
        after = (owners + 1j * start).searchsorted(spans + 1j * (x + np.where(right, slack, -slack)))
        i = np.maximum(after - 1, owners.searchsorted(spans))
        t, M, Q, q, slope = x - start[i], M[i], Q[i], q[i], slope[i]
        return np.array([M + t * (Q - t * (q / 2 + t * slope / 6)), Q - t * (q + t * slope / 2)])

    def turning_points(self, span: int) -> list[float]:
        """Where M or Q has a smooth extreme, from the span's left end."""
        found = []
        for x, length, _, Q, q, slope in self.pieces[span]:
            roots = [-q / slope] if slope else []
            if (square := q * q + 2 * slope * Q) >= 0 and (half := (q + math.copysign(math.sqrt(square), q)) / 2):
                roots += [Q / half, *([-2 * half / slope] if slope else [])]
            found += [x + t for t in roots if 1e-9 * length < t < (1 - 1e-9) * length]
        return found

    @cached_property
    def extremes(self) -> list[Extremes]:
        """The least and the greatest of M, and of Q."""
        sections = [
            (self.beam.nodes[j] + x, self.at(j, x, right))
            for j, pieces in enumerate(self.pieces)
            for x in [*(piece.x for piece in pieces), *self.turning_points(j), self.beam.spans[j].length]
            for right in (False, True)
        ]
        diagrams = [[Point(x, values[quantity]) for x, values in sections] for quantity in range(2)]
        return [Extremes(min(points, key=_value), max(points, key=_value)) for points in diagrams]
