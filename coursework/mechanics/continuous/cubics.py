"""Influence lines as piecewise cubics, many at once, so that areas and worst positions need no grid."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.model import Force

_HALVINGS = 12
"""Of a root's bracket, before a chord is drawn across it. An area's error is the square of its root's."""
_SAME_POSITION = 1e-12


def value(cubics: Array, t: Array) -> Array:
    """The first axis of `cubics` holds the factors of 1, t, t² and t³."""
    return np.asarray(cubics[0] + t * (cubics[1] + t * (cubics[2] + t * cubics[3])))


def shifted(cubics: Array, t: Array) -> Array:
    """The same cubics, measured from t."""
    _, b, c, d = cubics
    return np.array([value(cubics, t), b + t * (2 * c + 3 * t * d), c + 3 * t * d, d])


def _stops(cubics: Array, widths: Array) -> Array:
    """Four places from 0 to the width, in order, between which each cubic is monotone."""
    _, b, c, d = cubics
    with np.errstate(all="ignore"):
        half = -(c + np.copysign(np.sqrt(c * c - 3 * b * d), c))
        first, second = (np.fmin(np.fmax(root, 0), widths) for root in (half / (3 * d), b / half))
    return np.array([np.zeros_like(widths), np.minimum(first, second), np.maximum(first, second), widths])


def _integral(cubics: Array, t: Array) -> Array:
    return np.asarray(t * (cubics[0] + t * (cubics[1] / 2 + t * (cubics[2] / 3 + t * cubics[3] / 4))))


class Worst(NamedTuple):
    """A train at its worst for each line. An axle stands at `position + direction·x`."""

    effect: Array
    position: Array
    direction: Array


class Lines(NamedTuple):
    breaks: Array
    """(line, piece + 1): where the pieces meet, along the beam. A piece may have no width."""
    cubics: Array
    """(4, line, piece), each in the distance from the start of its piece."""

    def ordinates(self, line: int, x: Array, right: bool = True) -> Array:
        """Just right of each x, or just left; at the beam's ends, just inside; off the beam, 0."""
        breaks = self.breaks[line]
        slack = _SAME_POSITION * breaks[-1]
        piece = breaks[1:-1].searchsorted(np.clip(x + (slack if right else -slack), slack, breaks[-1] - slack))
        on_beam = (x >= -slack) & (x <= breaks[-1] + slack)
        return np.where(on_beam, value(self.cubics[:, line, piece], x - breaks[piece]), 0.0)

    def areas(self) -> tuple[Array, Array]:
        """The negative and the positive area of each line."""
        stops = _stops(self.cubics, np.diff(self.breaks))
        heights = value(self.cubics, stops)
        dust = 1e-12 * np.abs(heights).max(axis=(0, 2))[:, None]
        signs = np.where(np.abs(heights) > dust, np.sign(heights), 0.0)
        crossing = np.nonzero(signs[:-1] * signs[1:] < 0)
        cuts = stops[:-1].copy()
        if crossing[0].size:
            cubics = self.cubics[:, crossing[1], crossing[2]] * signs[:-1][crossing]
            root, step = cuts[crossing], np.diff(stops, axis=0)[crossing]
            for _ in range(_HALVINGS):
                step = step / 2
                root = np.where(value(cubics, root + step) > 0, root + step, root)
            above, below = value(cubics, root), np.minimum(value(cubics, root + step), 0)
            cuts[crossing] = root + step * above / (above - below)
        whole, inner = _integral(self.cubics, stops), _integral(self.cubics, cuts)
        parts = np.concatenate([inner - whole[:-1], whole[1:] - inner])
        return np.minimum(parts, 0).sum(axis=(0, 2)), np.maximum(parts, 0).sum(axis=(0, 2))

    def worst(self, axles: Sequence[Force], directions: Sequence[int] = (1, -1)) -> tuple[Worst, Worst]:
        """The least and the greatest effect of a train, which may stand partly or wholly off the beam.

        Until an axle passes a break, the effect is one cubic in the train's position. So its extremes are at those passings
        or where that cubic turns, and all of them are tried.
        """
        tried = [self._trials(axles, direction) for direction in directions]
        effects, positions = (np.concatenate(part, axis=1) for part in zip(*tried, strict=True))
        rows, found = np.arange(len(effects)), []
        for sign in (-1, 1):
            best = (sign * effects).argmax(axis=1)
            direction = np.array(directions, float)[best // tried[0][0].shape[1]]
            found.append(Worst(sign * np.maximum(sign * effects[rows, best], 0), positions[rows, best], direction))
        return found[0], found[1]

    def _trials(self, axles: Sequence[Force], direction: int) -> tuple[Array, Array]:
        """Each passing changes one axle's term, so the cubic is kept as a running sum, and the cost is linear in the axles.

        The sum starts afresh after each block of passings, before its terms grow large and cancel.
        """
        count, size = self.breaks.shape
        forces, offsets = np.array([(axle.value, direction * axle.x) for axle in axles], float).T
        block = len(axles) if np.abs(np.diff(offsets)).max(initial=0) < self.breaks[0, -1] else 1
        rows = np.arange(count)[:, None, None]
        passings = (self.breaks[:, None] - offsets[:, None]).reshape(count, -1)
        order = passings.argsort(axis=1, kind="stable").reshape(count, -1, block)
        passings, (passer, crossed) = passings[rows, order], np.divmod(order, size)
        origins = passings[..., :1]
        padded = np.zeros((4, count, size + 1))
        padded[:, :, 1:-1] = self.cubics
        # How many breaks each axle has passed when a block begins.
        cells = np.arange(origins.size).reshape(origins.shape) * len(axles) + passer
        within = np.bincount(cells.ravel(), minlength=origins.size * len(axles)).reshape(count, -1, len(axles))
        passed = within.cumsum(axis=1) - within
        fresh = shifted(padded[:, rows, passed], origins + offsets - self.breaks[rows, passed - 1]) @ forces
        jumps = padded[:, :, 1:] - shifted(padded[:, :, :-1], np.diff(self.breaks, prepend=0))
        changes = forces[passer] * shifted(jumps[:, rows, crossed], origins - passings)
        total = shifted(fresh[..., None] + changes.cumsum(axis=-1), passings - origins).reshape(4, count, -1)[..., :-1]
        starts, widths = passings.reshape(count, -1)[:, :-1], np.diff(passings.reshape(count, -1))
        # Where two axles pass jumps together, the state between the two passings never occurs.
        total[:, widths <= _SAME_POSITION * self.breaks[0, -1]] = 0.0
        stops = _stops(total, widths)
        return np.hstack(list(value(total, stops))), np.hstack(list(starts + stops))
