"""Influence lines, from one solve of the moment equations.

By Maxwell's theorem, the end rotation of a simple span under a unit force at x is its deflection at x under a unit end
moment. That is a cubic in x, so the equations are solved for the cubic's four factors, and every line is exact. On a haunch
it is replaced by short cubics with the true ordinate and slope at each end.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from coursework.mechanics.arrays import Array
from coursework.mechanics.continuous.cubics import Lines, shifted
from coursework.mechanics.continuous.haunches import integrals, zones
from coursework.mechanics.continuous.model import ContinuousBeam, Span
from coursework.mechanics.continuous.moment_equations import MomentEquations

HAUNCH_PIECES = 12
_HAIR = 1e-11


@lru_cache(maxsize=256)
def _unit_angles(span: Span, chords: int) -> tuple[Array, Array]:
    """The starts of the span's pieces, and on each the cubics of its left and right rotations: (2, piece, 4)."""
    length = span.length
    if not span.haunch and not chords:
        cubics = [[[0, 2 * length, -3, 1 / length]], [[0, length, 0, -1 / length]]]
        return np.zeros(1), np.array(cubics) / (6 * span.EI)
    inner = [x for zone in zones(span) for x in np.linspace(*zone, HAUNCH_PIECES + 1)[:-1]]
    shares = np.unique(np.round([0, 1, *(x / length for x in inner)], 9))
    x = length * (np.linspace(0, 1, chords + 1) if chords else shares)
    I0, I1, I2 = integrals(span, x) / span.EI
    turn, lever = np.array([I0 - I1 / length, I1 / length]), np.array([I1 - I2 / length, I2 / length])
    slope = turn[:, -1:] - lever[:, -1:] / length - turn
    y, h = slope * x + lever, np.diff(x)
    mean = np.diff(y) / h
    a, b = (mean, mean) if chords else (slope[:, :-1], slope[:, 1:])
    return x[:-1], np.stack([y[:, :-1], a, (3 * mean - 2 * a - b) / h, (a + b - 2 * mean) / h**2], axis=-1)


class Influence:
    def __init__(self, beam: ContinuousBeam, chords: int = 0) -> None:
        """With `chords`, each line is drawn as by hand: straight between so many equal parts of each span."""
        parts = [_unit_angles(span, chords) for span in beam.spans]
        starts = np.concatenate([x for x, _ in parts])
        self._nodes, self._lengths = np.array(beam.nodes), np.array([span.length for span in beam.spans], float)
        self._span = np.repeat(np.arange(len(parts)), [len(x) for x, _ in parts])
        self._breaks = np.append(self._nodes[self._span] + starts, beam.nodes[-1])
        pieces, lengths, zero = np.arange(len(starts)), self._lengths[self._span], np.zeros_like(starts)
        self._shares = np.array(
            [[1 - starts / lengths, -1 / lengths, zero, zero], [starts / lengths, 1 / lengths, zero, zero]]
        )
        angles, simple = np.zeros((2, len(beam.nodes), len(starts), 4))
        for end in range(2):
            angles[self._span + end, pieces] = np.concatenate([cubics[end] for _, cubics in parts])
            simple[self._span + end, pieces] = self._shares[end].T
        equations, flat = MomentEquations(beam), (len(beam.nodes), -1)
        moments = equations.solve(angles.reshape(flat), simple.reshape(flat))
        reactions = simple.reshape(flat) + equations.spread(moments)
        self._moments, self._reactions = (a.reshape(simple.shape).transpose(2, 0, 1) for a in (moments, reactions))

    @property
    def pieces(self) -> int:
        return len(self._span)

    def of_moments(self, nodes: ArrayLike) -> Lines:
        return self._lines(self._moments[:, np.asarray(nodes, int)])

    def of_reactions(self, nodes: ArrayLike) -> Lines:
        return self._lines(self._reactions[:, np.asarray(nodes, int)])

    def _lines(self, cubics: Array) -> Lines:
        return Lines(np.broadcast_to(self._breaks, (cubics.shape[1], len(self._breaks))), cubics)

    def at_sections(self, spans: ArrayLike, x: ArrayLike, shear: ArrayLike) -> Lines:
        """The lines of M, or where `shear` is true of Q, at x from the left ends of these spans."""
        span, place, is_Q = (a[:, None] for a in np.broadcast_arrays(np.asarray(spans, int), np.asarray(x), shear))
        length, cut = self._lengths[span], np.minimum(self._nodes[span] + place, self._nodes[span + 1])
        # At a tip Q is taken just inside, so that a force on the tip itself still counts.
        hair = np.where(is_Q, _HAIR * self._nodes[-1], 0.0)
        cut = np.clip(cut, hair, self._nodes[-1] - hair)
        first, last = self._span.searchsorted(span), self._span.searchsorted(span, "right") - 1
        split = np.clip(self._breaks.searchsorted(cut, "right") - 1, first, last)
        # The piece that holds the section becomes two.
        order = np.arange(self.pieces + 1)
        after = order > split
        source = order - after
        starts = np.where(order == split + 1, cut, self._breaks[source])
        cubics = self._moments[:, span, source] * np.where(is_Q, -1 / length, 1 - place / length)
        cubics += self._moments[:, span + 1, source] * np.where(is_Q, 1 / length, place / length)
        left, right = self._shares[:, :, source]
        simple = np.where(after, left * np.where(is_Q, 1, place), right * np.where(is_Q, -1, length - place))
        cubics += np.where(self._span[source] == span, simple, 0.0)
        breaks = np.hstack([starts, np.full_like(cut, self._breaks[-1])])
        return Lines(breaks, shifted(cubics, starts - self._breaks[source]))
