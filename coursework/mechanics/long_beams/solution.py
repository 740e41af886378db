"""A long beam's diagrams over a finite window: by superposition, or as a finite beam made long."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.model import Beam, Extremes, Joint, Point, Section
from coursework.mechanics.beams.solution import Solution, checked_places
from coursework.mechanics.beams.stretch import REACH, Stretch
from coursework.mechanics.long_beams.model import LongBeam, Window
from coursework.mechanics.long_beams.superposition import superpose

WAVE = 2 * math.pi
"""As ξ. Past the last load each diagram repeats at this period, 535 times smaller, so its extremes lie within one."""
FAR = 24.0
"""As ξ: how far from the loads the finite beam is cut. Less than 10⁻¹⁰ of any quantity gets there."""


class Superposed(initial_parameters.ExactSolution):
    """Places are measured along the window. Values are the sums; stretches that start from them only locate extremes."""

    def __init__(self, beam: LongBeam, window: Window) -> None:
        self.beam, self._origin = window
        self._sums, self._ended = superpose(beam), beam.left != "infinite"
        stretches = list(self._stretches(self.beam))
        super().__init__(self.beam, [*(Joint(stretch.x) for stretch in stretches), Joint(self.beam.length)], stretches)

    def _values(self, x: float, right: bool) -> list[float]:
        return self._sums.at(x + self._origin, right or (self._ended and x <= self.beam.slack))

    def at(self, x: float) -> Section:
        (_, _, M_left, Q_left), (f, phi, M, Q) = self._values(x, False), self._values(x, True)
        return Section(x, f, phi, (M_left, M), (Q_left, Q))

    def sample(self, x: ArrayLike, right: bool = True) -> Array:
        return np.array([self._values(place, right) for place in checked_places(self.beam, x).tolist()]).T

    def _stretches(self, beam: Beam) -> Iterator[Stretch]:
        for start, end in pairwise(beam.places):
            count = math.ceil((end - start) * beam.alpha / REACH)
            for x in (start + (end - start) * i / count for i in range(count)):
                f, phi, M, Q = self._values(x, True)
                q, slope = self._sums.intensity(x + self._origin)
                yield Stretch(x, (end - start) / count, f, phi, M, Q, q, slope, beam.EI, beam.k0)


class LongSolution(NamedTuple):
    solution: Solution
    window: Window

    @property
    def extremes(self) -> dict[str, Extremes]:
        """Of f, φ, M and Q, at places measured along the long beam."""
        origin, found = self.window.origin, self.solution.extremes
        return {name: Extremes(*(Point(x + origin, value) for x, value in found[name])) for name in found}


def by_superposition(beam: LongBeam, sections: Sequence[float] = (), reach: float = WAVE) -> LongSolution:
    """The window takes in `reach`, as ξ, beyond the loads and sections."""
    window = beam.window(reach / beam.alpha, sections)
    return LongSolution(Superposed(beam, window), window)


def margin_of(beam: LongBeam) -> float:
    return FAR / beam.alpha


def made_long(beam: LongBeam, sections: Sequence[float] = ()) -> LongSolution:
    window = beam.window(margin_of(beam), sections)
    return LongSolution(initial_parameters.solve(window.beam), window)
