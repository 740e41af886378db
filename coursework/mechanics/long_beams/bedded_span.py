"""Timoshenko's coefficients: what a foundation does to one span, as factors on the ordinary beam's formulas."""

from math import cos, cosh, sin, sinh
from typing import NamedTuple


class BeddingFactors(NamedTuple):
    eta: float
    """Pinned ends, uniform load: f = (1 − η)·q/k0 in the middle."""
    eta1: float
    """The same with clamped ends."""
    mu: float
    """Pinned ends: M = μ·ql²/8 in the middle."""
    mu1: float
    """Clamped ends: M = μ1·ql²/24 in the middle."""
    mu2: float
    """Clamped ends: M = −μ2·ql²/12 at them."""
    theta: float
    """Pinned ends: they turn by θ·ql³/24EI."""
    tau: float
    """Pinned ends, a couple on one: it turns by τ·Ml/3EI."""
    tau1: float
    """The other turns by τ1·Ml/6EI."""


def coefficients(u: float) -> BeddingFactors:
    """u = αl/2, above zero."""
    w = 2 * u
    pinned, clamped, turned = cosh(w) + cos(w), sinh(w) + sin(w), cosh(2 * w) - cos(2 * w)
    return BeddingFactors(
        2 * cosh(u) * cos(u) / pinned,
        2 * (cosh(u) * sin(u) + sinh(u) * cos(u)) / clamped,
        2 / u**2 * sinh(u) * sin(u) / pinned,
        6 / u**2 * (cosh(u) * sin(u) - sinh(u) * cos(u)) / clamped,
        1.5 / u**2 * (sinh(w) - sin(w)) / clamped,
        0.75 / u**3 * (sinh(w) - sin(w)) / pinned,
        1.5 / w * (sinh(2 * w) - sin(2 * w)) / turned,
        6 / w * (cosh(w) * sin(w) - sinh(w) * cos(w)) / turned,
    )
