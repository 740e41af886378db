"""A beam bent in two planes at once: its dangerous sections, and where it deflects most.

Both lie at a joint or at a root of a polynomial, so nothing is sampled.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.stretch import Stretch
from coursework.mechanics.sections.model import DUST, XY, Circle, Contour, minus, tidy
from coursework.mechanics.sections.stresses import Stress

Planes = Sequence[ExactSolution]
"""One beam under two sets of loads that stand at the same places."""


class Place(NamedTuple):
    x: float
    right: bool
    """Which side of a jump."""


def _moment(s: Stretch) -> Array:
    """Coefficients, from the constant up, in the share of the stretch's length."""
    return np.array([s.M, s.Q * s.length, -s.q * s.length**2 / 2, -s.slope * s.length**3 / 6])


def _deflection(s: Stretch) -> Array:
    return np.array([s.f, s.phi * s.length, *(-_moment(s) * s.length**2 / s.EI / [2, 6, 12, 20])])


def _derivative(polynomial: Array) -> Array:
    return np.asarray(polynomial[..., 1:] * np.arange(1, polynomial.shape[-1]))


def _square(vector: Array) -> Array:
    return np.asarray(np.convolve(vector[0], vector[0]) + np.convolve(vector[1], vector[1]))


def _roots(polynomial: Array) -> list[float]:
    """Inside 0…1. The real part of a complex root is kept: a spare candidate does no harm."""
    terms = polynomial.tolist()
    dust = 1e-12 * max(map(abs, terms))
    while terms and abs(terms[-1]) <= dust:
        terms.pop()
    roots = np.roots(terms[::-1]).real.tolist() if len(terms) > 2 else [-terms[0] / terms[1]] if terms[1:] else []
    return [t for t in roots if 1e-6 < t < 1 - 1e-6]


def _candidates(
    planes: Planes, vectors: Array, polynomial: Callable[[Stretch], Array], turns: Callable[[Array], Iterable[Array]]
) -> list[tuple[Place, XY]]:
    """From left to right, each place with the vector there: the planes' values times their rows of `vectors`."""
    found = []
    for pair, end in zip(zip(*(p.stretches for p in planes), strict=True), planes[0].beam.places[1:], strict=True):
        vector = vectors.T @ np.array([polynomial(stretch) for stretch in pair])
        shares = sorted({0.0, 1.0, *(round(t, 12) for equation in turns(vector) for t in _roots(equation))})
        values = (np.vander(shares, vector.shape[1], increasing=True) @ vector.T).tolist()
        for t, (z, y) in zip(shares, values, strict=True):
            found.append((Place(pair[0].x + t * pair[0].length if t < 1 else end, t < 1), (z, y)))
    return found


def _greatest(values: Sequence[float]) -> list[int]:
    least = max(values) - DUST * max(map(abs, values))
    return [i for i, value in enumerate(values) if value >= least]


def dangerous_places(planes: Planes, outline: Contour, centre: XY, slopes: Sequence[XY]) -> list[Place]:
    """That of the greatest tension; then that of the greatest compression, if it is another. The leftmost of equal ones.

    `slopes` are those of the plane of stress under a unit moment in each plane.
    """

    def turns(slope: Array) -> Iterable[Array]:
        if not isinstance(outline, Circle):
            return _derivative(np.array([minus(point, centre) for point in outline.hull]) @ slope)
        # The stress is `offset·slope ± r·|slope|`; squaring takes the root out of its derivative.
        square, rate = _square(slope), _derivative(np.array(minus(outline.centre, centre)) @ slope)
        growth = _derivative(square) * outline.d / 4
        return growth, np.convolve(np.convolve(rate, rate), square) - np.convolve(growth, growth)

    found = _candidates(planes, np.array(slopes), _moment, turns)
    extremes = [Stress(centre, 0.0, slope).extremes(outline) for _, slope in found]
    tension, compression = _greatest([high for _, high in extremes]), _greatest([-low for low, _ in extremes])
    both = [i for i in tension if i in compression]
    return [found[i][0] for i in both[:1] or (tension[0], compression[0])]


def most_deflected(planes: Planes, directions: Sequence[XY]) -> float:
    """The x of the greatest total deflection. `directions` are the displacements under a unit f in each plane."""
    found = _candidates(planes, np.array(directions), _deflection, lambda vector: [_derivative(_square(vector))])
    return found[_greatest([math.hypot(*vector) for _, vector in found])[0]][0].x


def values_at(planes: Planes, quantity: int, place: Place) -> XY:
    """f or M, by its place in `QUANTITIES`, in each of the planes."""
    first, second = (plane.at(place.x).side(place.right)[quantity] for plane in planes)
    return tidy(first, abs(second)), tidy(second, abs(first))
