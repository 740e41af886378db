"""An even grid over a beam, and the beam's loads brought to its nodes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from coursework.common.errors import InputError
from coursework.mechanics.arrays import Array, Floats
from coursework.mechanics.beams.model import Beam

MAX_STEPS = 1_000_000
MIN_STEPS = 2
MAX_DEFAULT_STEPS = 200_000


@dataclass(frozen=True)
class Grid:
    beam: Beam
    steps: int

    def __post_init__(self) -> None:
        if not MIN_STEPS <= self.steps <= MAX_STEPS:
            raise InputError("errors.grid.steps", steps=float(self.steps), least=MIN_STEPS, most=float(MAX_STEPS))
        if self.h > (gap := support_gap(self.beam)) * (1 + 1e-9):
            raise InputError("errors.grid.coarse", step=self.h, gap=gap)
        if self.h > (gap := hinge_gap(self.beam)) * (1 + 1e-9):
            raise InputError("beams.errors.coarse", step=self.h, gap=gap)

    @property
    def h(self) -> float:
        return self.beam.length / self.steps

    @cached_property
    def x(self) -> Array:
        return np.linspace(0, self.beam.length, self.steps + 1)

    def place(self, node: int) -> float:
        return node * self.h

    def shares(self, x: float) -> list[tuple[int, float]]:
        """The lever rule: the one or two nodes that take what stands at x, with their shares."""
        place = x / self.h
        if abs(place - round(place)) < 1e-9:
            return [(round(place), 1.0)]
        node = math.floor(place)
        return [(node, node + 1 - place), (node + 1, place - node)]

    def sag(self, x: Floats) -> Floats:
        """How far a parabola of unit second difference lies from its chord at x. Zero at a node."""
        part = x / self.h % 1
        return part * (1 - part) / 2

    def at_nodes(self, values: list[tuple[float, float]]) -> Array:
        """Point actions (x, value) shared out by the lever rule."""
        nodal = np.zeros(self.steps + 1)
        for x, value in values:
            for node, share in self.shares(x) if value else ():
                nodal[node] += share * value
        return nodal

    def peak(self, a: float, b: float) -> float:
        """How far a diagram with a unit kink at a lies from its chord at b. Zero unless both are inside one step."""
        low, high = sorted((a / self.h, b / self.h))
        return self.h * (low % 1) * max(0.0, math.floor(low) + 1 - high)

    def means(self, values: Sequence[float]) -> Array:
        """The nodal means of a quantity that takes each value from its joint to the next.

        A node on a step takes half of it; a step between nodes is shared by the lever rule, which keeps the area.
        """
        rises = self.at_nodes(list(zip(self.beam.places, np.diff([0.0, *values]).tolist(), strict=False)))
        return np.asarray(np.cumsum(rises) - rises * np.r_[0, np.full(self.steps - 1, 0.5), 1])

    @cached_property
    def flexibility(self) -> Array:
        """1/EI."""
        return self.means([1 / joint.EI for joint in self.beam.joints[:-1]])

    @cached_property
    def k0(self) -> Array:
        return self.means([joint.k0 for joint in self.beam.joints[:-1]])

    @cached_property
    def couple_sums(self) -> list[float]:
        """What the couples add to M, just right of each joint but the last."""
        return list(accumulate(joint.couple for joint in self.beam.joints[:-1]))

    @cached_property
    def bending(self) -> Array:
        """What the couples add to the nodal M/EI. A pair of forces at a couple's neighbours would add the same."""
        return self.means([C / joint.EI for C, joint in zip(self.couple_sums, self.beam.joints, strict=False)])

    @cached_property
    def couples(self) -> Array:
        return self.at_nodes([(joint.x, joint.couple) for joint in self.beam.joints])

    @cached_property
    def forces(self) -> Array:
        return self.at_nodes([(joint.x, joint.force) for joint in self.beam.joints])

    @cached_property
    def spread(self) -> Array:
        """The distributed loads as nodal forces, by the lever rule. That is `q·h`, with the mean of q where it steps."""
        joints = self.beam.joints
        cuts = np.union1d(self.x, self.beam.places)
        width, middle = np.diff(cuts), (cuts[:-1] + cuts[1:]) / 2
        owners = np.searchsorted(self.beam.places, middle) - 1
        start, q, slope = np.array([(j.x, j.q, j.slope) for j in joints]).T[:, owners]
        cell = np.minimum(self.x.searchsorted(middle) - 1, self.steps - 1).clip(0)
        force = (q + slope * (middle - start)) * width
        to_right = (force * (middle - self.x[cell]) + slope * width**3 / 12) / self.h
        nodes = self.steps + 1
        return np.asarray(np.bincount(cell, force - to_right, nodes) + np.bincount(cell + 1, to_right, nodes), float)


def support_gap(beam: Beam) -> float:
    """The least distance between rigid supports. A longer step could not tell them apart."""
    rigid = [joint.x for joint in beam.joints if joint.stiffness == math.inf]
    return min((b - a for a, b in pairwise(rigid)), default=math.inf)


def hinge_gap(beam: Beam) -> float:
    """The shortest bar between hinges and ends, if there are hinges."""
    cuts = [0.0, *(joint.x for joint in beam.joints if joint.hinge), beam.length]
    return min(b - a for a, b in pairwise(cuts)) if beam.hinges else math.inf


def fitting_steps(beam: Beam, sections: Sequence[float] = ()) -> int | None:
    """The fewest steps that put a node on every load, support and section, if 1000 or fewer do."""
    steps = 1
    for x in (*beam.places, *sections):
        share = Fraction(x / beam.length).limit_denominator(1000)
        steps = math.lcm(steps, share.denominator)
        if steps > 1000 or abs(share - x / beam.length) > 1e-12:
            return None
    return steps


def grid_for(beam: Beam, step: float | None = None) -> Grid:
    """The grid with this step, or the next finer one that divides the beam. With no step, one good to 0.1 %."""
    if step is not None:
        if not 0 < step < math.inf:
            raise InputError("errors.positive", value=step).at("step")
        return Grid(beam, math.ceil(min(beam.length / step, 1e18) - 1e-6))
    parts = beam.parts
    gap = min(support_gap(beam), hinge_gap(beam), *(2 * (part.end - part.start) for part in parts))
    steps = max(600, 150 * max(part.alpha for part in parts) * beam.length, 100 * beam.length / gap)
    fitting = fitting_steps(beam) or 1
    return Grid(beam, math.ceil(min(steps, MAX_DEFAULT_STEPS) / fitting) * fitting)
