"""The functions by which an axial force changes the end reactions of a bar in the displacement method.

Each takes ν = l·√(N/EI) and is 1 at ν = 0. A negative ν stands for tension, with |ν| = l·√(|N|/EI).
With i = EI/l, a unit turn of one end and a unit shift across the bar give:

    far end      turn: near M   far M   shift: M       shift: Q
    hinged       3i·φ1          0       3i/l·φ1        3i/l²·η1
    clamped      4i·φ2          2i·φ3   6i/l·φ4        12i/l²·η2
"""

from __future__ import annotations

import math
from collections.abc import Callable

# The least root of tan ν = ν: a bar buckles there between a clamp and a hinge.
PROPPED = 4.493409457909064


def signed_square(nu: float) -> float:
    """N·l²/EI, compression positive."""
    return nu * abs(nu)


def cotangent(nu: float) -> float:
    """ν·cot ν, or ν·coth ν in tension."""
    if nu == 0:
        return 1.0
    return nu / (math.tan(nu) if nu > 0 else math.tanh(nu))


def phi1(nu: float) -> float:
    square = signed_square(nu)
    if abs(nu) < 0.5:  # 1 − ν·cot ν cancels here, and Lambert's continued fraction does not
        return 1 - square / 3 / (5 - square / (7 - square / (9 - square / (11 - square / (13 - square / 15)))))
    gap = 1 - cotangent(nu)
    return square / (3 * (gap or math.ulp(1.0)))


def phi2(nu: float) -> float:
    return (3 * phi4(nu) + cotangent(nu / 2)) / 4


def phi3(nu: float) -> float:
    return (3 * phi4(nu) - cotangent(nu / 2)) / 2


def phi4(nu: float) -> float:
    return phi1(nu / 2)


def eta1(nu: float) -> float:
    return phi1(nu) - signed_square(nu) / 3


def eta2(nu: float) -> float:
    return eta1(nu / 2)


FUNCTIONS: dict[str, Callable[[float], float]] = {
    "phi1": phi1,
    "phi2": phi2,
    "phi3": phi3,
    "phi4": phi4,
    "eta1": eta1,
    "eta2": eta2,
}


def own_root(hinges: int) -> float:
    """The ν at which a bar with this many hinged ends buckles while its joints are held still."""
    return (2 * math.pi, PROPPED, math.pi)[hinges]


def own_roots_below(nu: float, hinges: int) -> int:
    """How many times such a bar has buckled between still joints before it reaches this ν."""
    if nu <= 0:
        return 0
    if hinges == 2:
        return int(nu / math.pi)
    if hinges == 0:
        return int(nu / 2 / math.pi) + own_roots_below(nu / 2, 1)
    turns = int(nu / math.pi)
    return turns - (cotangent(nu) > 1) if turns else 0
