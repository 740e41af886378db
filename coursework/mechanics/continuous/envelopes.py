"""The least and greatest effects of the loads that move."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.model import Force, Point
from coursework.mechanics.continuous.cubics import Lines
from coursework.mechanics.continuous.forces import Forces
from coursework.mechanics.continuous.influence import Influence
from coursework.mechanics.continuous.model import ContinuousBeam

_BATCH = 50_000
"""Cubics held at once."""
_SCAN, _ZOOM = 40, 8
"""The parts of a span in the first search for a peak, and by how much each further search is finer."""
_NEAR_BEST = 0.02
"""Of the envelope's range: more than the first search can miss a hump's top by."""
_PLACE = 1e-6
"""Of the span: how closely a peak is placed."""


class Moving(NamedTuple):
    """A load in kN/m that may stand on any parts of the beam, and a train. They act together."""

    live: float = 0.0
    axles: tuple[Force, ...] = ()
    directions: tuple[int, ...] = (1, -1)

    def effects(self, lines: Lines) -> Array:
        """Rows: the least and the greatest, for each line."""
        found = np.zeros((2, len(lines.breaks)))
        if self.live:
            found += np.sort(self.live * np.array(lines.areas()), axis=0)
        if self.axles:
            found += [worst.effect for worst in lines.worst(self.axles, self.directions)]
        return found


class Station(NamedTuple):
    span: int
    x: float
    """From the span's left end."""
    right: bool = False
    """Which side of a fixed force or couple that stands here."""


def _batched(moving: Moving, influence: Influence, count: int, lines: Callable[[slice], Lines]) -> Array:
    size = max(1, _BATCH // (influence.pieces * max(1, len(moving.axles))))
    batches = (moving.effects(lines(slice(start, start + size))) for start in range(0, count, size))
    return np.hstack([np.zeros((2, 0)), *batches])


def key_effects(beam: ContinuousBeam, moving: Moving, influence: Influence) -> tuple[Array, Array, Array]:
    """(least, greatest) of the moment and of the reaction at each node, and of the moment in the middle of each span."""
    nodes, spans = np.arange(len(beam.nodes)), np.arange(len(beam.spans))
    halves = np.array([span.length / 2 for span in beam.spans])
    return (
        _batched(moving, influence, len(nodes), lambda part: influence.of_moments(nodes[part])),
        _batched(moving, influence, len(nodes), lambda part: influence.of_reactions(nodes[part])),
        _batched(moving, influence, len(spans), lambda part: influence.at_sections(spans[part], halves[part], False)),
    )


def equal_parts(beam: ContinuousBeam, parts: int) -> list[Station]:
    return [Station(j, span.length * i / parts) for j, span in enumerate(beam.spans) for i in range(parts + 1)]


def envelope(forces: Forces, moving: Moving, influence: Influence, stations: Sequence[Station]) -> Array:
    """With the fixed loads: (least or greatest, M or Q, station)."""
    all_spans, all_x, right = np.array(list(zip(*stations, strict=True)), float)
    places, columns = np.unique(all_spans + 1j * all_x, return_inverse=True)
    spans, x = np.concatenate([places.real] * 2), np.concatenate([places.imag] * 2)
    shear = np.repeat([False, True], len(places))
    effects = _batched(moving, influence, len(x), lambda p: influence.at_sections(spans[p], x[p], shear[p]))
    return np.asarray(effects.reshape(2, 2, -1)[..., columns] + forces.along(all_spans, all_x, right))


def greatest_moment(forces: Forces, moving: Moving, influence: Influence, span: int) -> Point:
    """The top of the envelope of M in a span, with x along the beam.

    A train's envelope has a hump for each axle, and a scan may rank them wrongly, so every hump near the best is climbed.
    """
    length, corners = forces.beam.spans[span].length, [piece.x for piece in forces.pieces[span]]

    def heights(x: Array) -> Array:
        lines = partial(influence.at_sections, span)
        moved = _batched(moving, influence, len(x), lambda part: lines(x[part], np.zeros(len(x[part]), bool)))[1]
        sides = (forces.along(np.full(len(x), span), x, np.full(len(x), right))[0] for right in (False, True))
        return np.asarray(moved + np.maximum(*sides))

    x = np.union1d(np.linspace(0, length, _SCAN + 1), corners)
    values, step = heights(x), length / _SCAN
    around = np.r_[-np.inf, values, -np.inf]
    humps = (values > around[:-2]) & (values >= around[2:]) & (values >= values.max() - _NEAR_BEST * np.ptp(values))
    best = x[humps]
    while step > _PLACE * length:
        x = np.clip(best[:, None] + np.linspace(-step, step, 2 * _ZOOM + 1), 0, length)
        found = heights(x.ravel()).reshape(x.shape)
        best, values, step = x[np.arange(len(x)), found.argmax(axis=1)], found.max(axis=1), step / _ZOOM
    return Point(forces.beam.nodes[span] + float(best[values.argmax()]), float(values.max()))
