"""Closed forms for a circular arch under a pressure that stays normal to it.

The radial displacement is a sum of 1, cos θ and cos nθ (symmetric) or of sin θ and sin nθ (antisymmetric), where
n² = 1 + qR³/EI. The supports and the inextensible axis leave one equation, F(z) = share·F(α), in z = nα or nα/2.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from coursework.mechanics.arches.model import Arch, Mode, Supports
from coursework.mechanics.stability.chords import halved

FIRST, SECOND = 4.493409457909064, 7.725251836937707
"""The first two positive roots of tan z = z, where `_hinged` and `_clamped` have their poles."""


def _cotangent(z: float) -> float:
    return z / math.tan(z)


def _hinged(z: float) -> float:
    return z**3 / (math.tan(z) - z)


def _clamped(z: float) -> float:
    return z**2 / (1 - z / math.tan(z))


class RootCondition(NamedTuple):
    """F(z) = share·F(α), with z = nα/parts. F falls steadily from `low` to `high`, and meets the least root there."""

    function: Callable[[float], float]
    low: float
    high: float
    share: float = 1.0
    parts: int = 1

    def root(self, target: float) -> float:
        """The z at which F takes this value."""
        return sum(halved(lambda z: self.function(z) > target, self.low, self.high, 1e-14)) / 2


_CONDITIONS: dict[tuple[Supports, Mode], RootCondition] = {
    ("clamped", "antisymmetric"): RootCondition(_cotangent, math.pi, 2 * math.pi),
    ("clamped", "symmetric"): RootCondition(_clamped, FIRST, SECOND),
    ("two-hinged", "symmetric"): RootCondition(_hinged, FIRST, SECOND),
    ("three-hinged", "symmetric"): RootCondition(_hinged, 0.0, FIRST, 0.25, 2),
}


def condition(supports: Supports, mode: Mode) -> RootCondition | None:
    """None where the equation is sin nα = 0: an antisymmetric mode does not bend the crown, so a hinge there is idle."""
    return _CONDITIONS.get((supports, mode))


@lru_cache(maxsize=4096)
def coefficient(arch: Arch, mode: Mode) -> float:
    """K, from the least n."""
    if not arch.follows:
        raise ValueError("The closed forms hold for a pressure that stays normal to the axis.")
    found, alpha = condition(arch.supports, mode), arch.angle
    n = (found.parts * found.root(found.share * found.function(alpha)) if found else math.pi) / alpha
    return (n**2 - 1) / arch.radius**3
