"""One short stretch with no point load inside: the initial-parameter solution on it, and where it turns."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, cast

from coursework.mechanics.arrays import Floats

REACH = 2.0
"""The longest stretch, as α·h. Within it the series below are exact to a double, and terms grow at most e² times."""

_SERIES = [tuple(1 / math.factorial(4 * n + j) for j in (2, 3, 4, 5)) for n in range(6, -1, -1)]


def influence(t: Floats, kappa: Floats) -> tuple[Floats, ...]:
    """K0…K5 at t, for floats or arrays, with `kappa = k0/EI`.

    `K_j = Σ (−kappa)ⁿ·t^(4n+j)/(4n+j)!`. These are Krylov's functions without their powers of α (`Y1 = K0`,
    `Y2 = α·K1`, …), so they pass smoothly into the ordinary beam's `t^j/j!` as k0 goes to 0.
    """
    t2 = t * t
    t4 = t2 * t2
    z = -kappa * t4
    s2, s3, s4, s5 = cast("Sequence[Floats]", _SERIES[0])
    for c2, c3, c4, c5 in _SERIES[1:]:
        s2, s3, s4, s5 = s2 * z + c2, s3 * z + c3, s4 * z + c4, s5 * z + c5
    return 1 + z * s4, t * (1 + z * s5), t2 * s2, t2 * t * s3, t4 * s4, t4 * t * s5


def carry(t: Floats, start: Sequence[Floats]) -> tuple[Floats, Floats, Floats, Floats]:
    """f, φ, M and Q at distance t from where they are given, for floats or arrays."""
    f, phi, M, Q, q, slope, EI, k0 = start
    kappa = k0 / EI
    _, K1, K2, K3, K4, K5 = influence(t, kappa)
    # The net load is formed first, so a beam that merely sinks under its load shows no bending at all.
    p, dp = q - k0 * f, slope - k0 * phi
    return (
        f + phi * t + (p * K4 + dp * K5 - M * K2 - Q * K3) / EI,
        phi + (p * K3 + dp * K4 - M * K1 - Q * K2) / EI,
        M - kappa * M * K4 + Q * K1 - p * K2 - dp * K3,
        Q - kappa * (Q * K4 + M * K3) - p * K1 - dp * K2,
    )


class Stretch(NamedTuple):
    """Starts at x with these initial parameters, under the load `q + slope·t`."""

    x: float
    length: float
    f: float
    phi: float
    M: float
    Q: float
    q: float
    slope: float
    EI: float
    k0: float

    def at(self, t: float) -> tuple[float, float, float, float]:
        return carry(t, self[2:])

    def _chain(self, t: float) -> tuple[float, ...]:
        """f and its first six derivatives at t."""
        f, phi, M, Q = self.at(t)
        EI, k0 = self.EI, self.k0
        fourth, fifth = (self.q + self.slope * t - k0 * f) / EI, (self.slope - k0 * phi) / EI
        return f, phi, -M / EI, -Q / EI, fourth, fifth, k0 * M / EI / EI

    def turning_points(self) -> list[list[float]]:
        """For each of f, φ, M and Q, every t inside the stretch at which it has a local extreme.

        By Rolle's theorem a function has at most one zero between neighbouring zeros of its derivative. So the zeros
        of each derivative of f, from the fifth down, bracket those of the next, however close together they lie.
        """
        cells = 4 if self.k0 else 1
        known = [(t, self._chain(t)) for t in (self.length * i / cells for i in range(cells + 1))]
        zeros: dict[int, list[float]] = {}
        for order in (5, 4, 3, 2, 1):
            zeros[order] = [t for t, chain in known[1:-1] if chain[order] == 0]
            for (a, at_a), (b, at_b) in pairwise(known[:]):
                if min(at_a[order], at_b[order]) < 0 < max(at_a[order], at_b[order]):
                    t = self.zero(order, a, b, at_a[order], at_b[order])
                    zeros[order].append(t)
                    known.append((t, self._chain(t)))
            known.sort()
        return [sorted(zeros[order]) for order in (1, 2, 3, 4)]

    def zero(self, order: int, a: float, b: float, at_a: float, at_b: float) -> float:
        """Of this derivative of f, by Newton's method kept inside the bracket."""
        t = a + (b - a) * at_a / (at_a - at_b)
        for _ in range(60):
            value, rate = self._chain(t)[order : order + 2]
            if value == 0:
                break
            a, b = (t, b) if (value < 0) == (at_a < 0) else (a, t)
            step = value / rate if rate else math.inf
            if abs(step) < 1e-13 * self.length or b - a < 1e-13 * self.length:
                break
            t = t - step if a < t - step < b else (a + b) / 2
        return t
