"""The least root of a stability equation that was typed in, with no frame behind it whose members could be counted.

The search follows the eigenvalues of the matrix from pole to pole. Their signs change at a double root too, where that
of the determinant does not, and a change across a pole is never looked at. Coefficients that no real frame has can
bring an eigenvalue to zero and back between two samples, so every dip is searched to its bottom.
"""

import math
from itertools import pairwise

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.stability.chords import halved
from coursework.mechanics.stability.equation import StabilityEquation

SAMPLES = 200
_NEAR_POLE = (1e-3, 1e-5, 1e-7, 1e-9, 1e-11, 1e-13)


def reach(equation: StabilityEquation) -> float:
    """How far the search goes: to 8π in the greatest argument. A stretched member's counts only where none is compressed."""
    ratios = [term.ratio for term in equation.terms]
    return 8 * math.pi / (max(ratios) if max(ratios) > 0 else -min(ratios))


def eigenvalues(equation: StabilityEquation, nu: float) -> Array:
    """Of the matrix scaled to have a unit diagonal at ν = 0, in rising order."""
    return _Spectrum(equation).at(nu)


class _Spectrum:
    def __init__(self, equation: StabilityEquation) -> None:
        self.equation = equation
        diagonal = np.sqrt(np.diag(equation.at(0.0)))
        self.scale = np.outer(diagonal, diagonal)

    def at(self, nu: float) -> Array:
        return np.linalg.eigvalsh(np.array(self.equation.at(nu)) / self.scale).astype(float)

    def noise(self, nu: float) -> float:
        return 1e-15 * float(sum(abs(term.at(nu)) / self.scale[term[:2]] for term in self.equation.terms))

    def margin(self, nu: float, negatives: int) -> float:
        """How far the eigenvalues are from zero; negative once the count of negative ones has changed."""
        values = self.at(nu)
        return float(np.min(np.concatenate([-values[:negatives], values[negatives:]])))

    def crossing(self, low: float, high: float, negatives: int) -> float:
        return halved(lambda nu: self.margin(nu, negatives) > 0, low, high, 1e-13)[1]

    def bottom(self, low: float, high: float, negatives: int) -> float:
        for _ in range(45):
            left, right = low + 0.4 * (high - low), high - 0.4 * (high - low)
            low, high = (low, right) if self.margin(left, negatives) < self.margin(right, negatives) else (left, high)
        return (low + high) / 2

    def root_between(self, start: float, end: float) -> float | None:
        """`start` and `end` may be poles."""
        near = [nu for gap in _NEAR_POLE for nu in (start * (1 + gap), end * (1 - gap))]
        # So close to a pole that rounding could turn a sign, a sample says nothing.
        near = [nu for nu in near if start < nu < end and abs(self.at(nu)).min() > self.noise(nu)]
        inside = np.linspace(start, end, SAMPLES + 1)[1:-1].tolist() if end - start > 1e-7 * end else []
        places = sorted(near + inside if start else [0.0, *near, *inside])
        negatives = int((self.at(places[0]) < 0).sum()) if places else 0
        margins = [self.margin(nu, negatives) for nu in places]
        for k in range(1, len(places)):
            if margins[k] <= 0:
                return self.crossing(places[k - 1], places[k], negatives)
            if k + 1 < len(places) and margins[k - 1] > margins[k] <= margins[k + 1]:
                lowest = self.bottom(places[k - 1], places[k + 1], negatives)
                if (depth := self.margin(lowest, negatives)) < 1e-14:
                    return lowest if depth > -1e-14 else self.crossing(places[k - 1], lowest, negatives)
        return None

    def vanishes_at(self, pole: float) -> bool:
        """Poles can cancel, as in 4φ2 + 2φ3 at 2π, and leave a true root in their place."""
        far, near = (abs(self.at(pole * (1 - gap))).min() for gap in (1e-4, 1e-6))
        return bool(near < 0.011 * far)


def least_root(equation: StabilityEquation, above: float = 0.0) -> float | None:
    """None if there is none within `reach`. The matrix must be positive definite at ν = 0."""
    spectrum, limit = _Spectrum(equation), reach(equation) * 1.001
    for start, end in pairwise([above, *(pole for pole in equation.poles(limit) if pole > above), limit]):
        if (root := spectrum.root_between(start, end)) is not None:
            return root
        if end < limit and spectrum.vanishes_at(end):
            return end
    return None
