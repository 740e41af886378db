"""The beam, its loads, and what a solver says about it.

Signs: `f`, `q` and forces are positive down; `phi = f'`; `M = −EI·f''`; `Q = M'`; a couple is positive clockwise;
a reaction is positive up.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from coursework.common.errors import InputError, Message

End = Literal["free", "pinned", "clamped"]
QUANTITIES = ("f", "phi", "M", "Q")
HELD: dict[str, tuple[int, int]] = {"free": (2, 3), "pinned": (0, 2), "clamped": (0, 1)}
"""The two quantities that each kind of end fixes, as places in QUANTITIES."""
SAME_PLACE = 1e-13
"""Places closer than this share of the length are one place: 0.1 + 0.2 is 0.3."""
MAX_ALPHA_L = 100_000.0


@dataclass(frozen=True)
class Force:
    value: float
    x: float


@dataclass(frozen=True)
class Couple:
    value: float
    x: float


@dataclass(frozen=True)
class Distributed:
    """Runs linearly from `q_start` at `start` to `q_end` at `end`."""

    q_start: float
    q_end: float
    start: float
    end: float

    @property
    def slope(self) -> float:
        return (self.q_end - self.q_start) / (self.end - self.start)


Load = Force | Couple | Distributed


@dataclass(frozen=True)
class Support:
    """Rigid, or a spring in kN/m."""

    x: float
    stiffness: float = math.inf


@dataclass(slots=True)
class Joint:
    """All that stands at one place, and the distributed load `q + slope·t` from there to the next joint."""

    x: float
    force: float = 0.0
    couple: float = 0.0
    stiffness: float = 0.0
    q: float = 0.0
    slope: float = 0.0


class Section(NamedTuple):
    """`M` and `Q` are (just left, just right); at an end both are the inner value."""

    x: float
    f: float
    phi: float
    M: tuple[float, float]
    Q: tuple[float, float]

    def side(self, right: bool) -> tuple[float, float, float, float]:
        return self.f, self.phi, self.M[right], self.Q[right]


class Reaction(NamedTuple):
    """A support's upward force, and a clamp's clockwise couple on the beam."""

    x: float
    force: float
    couple: float = 0.0


class Point(NamedTuple):
    x: float
    value: float


class Extremes(NamedTuple):
    min: Point
    max: Point

    @property
    def peak(self) -> float:
        return max(abs(self.min.value), abs(self.max.value))


@dataclass(frozen=True)
class Beam:
    """`EI·f'''' + k0·f = q` on 0…length. Refuses what cannot be solved."""

    length: float
    EI: float
    k0: float = 0.0
    left: End = "free"
    right: End = "free"
    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    joints: tuple[Joint, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "supports", tuple(self.supports))
        object.__setattr__(self, "loads", tuple(self.loads))
        _check_numbers(self)
        object.__setattr__(self, "joints", _joints(self))
        held = sum(joint.stiffness > 0 for joint in self.joints) + (self.left, self.right).count("clamped")
        if self.k0 == 0 and held < 2:
            raise InputError("errors.beam.mechanism")

    @property
    def alpha(self) -> float:
        return math.sqrt(math.sqrt(self.k0 / (4 * self.EI)))

    @property
    def ends(self) -> tuple[End, End]:
        """How the ends behave: a free end on a rigid support is pinned."""
        left: End = "pinned" if self.left == "free" and self.joints[0].stiffness == math.inf else self.left
        right: End = "pinned" if self.right == "free" and self.joints[-1].stiffness == math.inf else self.right
        return left, right

    @property
    def places(self) -> list[float]:
        return [joint.x for joint in self.joints]

    def joint_at(self, x: float) -> Joint:
        """What stands at x; an empty joint where nothing does."""
        joint = self.joints[min(bisect_left(self.joints, x - self.slack, key=_x), len(self.joints) - 1)]
        return joint if abs(joint.x - x) <= self.slack else Joint(x)

    @property
    def slack(self) -> float:
        return SAME_PLACE * self.length

    def check_place(self, x: float) -> None:
        if not -self.slack <= x <= self.length + self.slack:
            raise InputError("errors.beam.off", x=float(x), length=float(self.length))


def _x(joint: Joint) -> float:
    return joint.x


def places_of(item: Load | Support) -> tuple[float, ...]:
    return (item.start, item.end) if isinstance(item, Distributed) else (item.x,)


def _check_numbers(beam: Beam) -> None:
    for name, value in (("length", beam.length), ("EI", beam.EI)):
        if not 0 < value < math.inf:
            raise InputError("errors.positive", value=float(value)).at(name)
    if not 0 <= beam.k0 < math.inf:
        raise InputError("errors.not_negative", value=float(beam.k0)).at("foundation")
    if beam.alpha * beam.length > MAX_ALPHA_L:
        raise InputError("errors.beam.too_long", value=beam.alpha * beam.length, limit=MAX_ALPHA_L)
    for name, end in (("left", beam.left), ("right", beam.right)):
        if end not in HELD:
            raise InputError("errors.choice", value=end, choices=list(HELD)).at(name)
    for name, items in (("supports", beam.supports), ("loads", beam.loads)):
        for number, item in enumerate(items, 1):
            try:
                _check_item(beam, item)
            except InputError as error:
                raise error.at(Message("errors.item", key=name, number=number)) from None


def _check_item(beam: Beam, item: Load | Support) -> None:
    for x in places_of(item):
        beam.check_place(x)
    if isinstance(item, Support):
        if not item.stiffness > 0:
            raise InputError("errors.positive", value=float(item.stiffness)).at("stiffness")
    elif not math.isfinite(item.q_start + item.q_end if isinstance(item, Distributed) else item.value):
        raise InputError("errors.not_finite")
    elif isinstance(item, Distributed) and item.end - item.start <= 2 * beam.slack:
        raise InputError("errors.beam.reversed", start=float(item.start), end=float(item.end))


def _joints(beam: Beam) -> tuple[Joint, ...]:
    joints, last, slack = [Joint(0.0)], Joint(float(beam.length)), beam.slack
    at: dict[float, Joint] = {}
    items: list[Load | Support] = [*beam.supports, *beam.loads]
    for x in sorted({x for item in items for x in places_of(item)}):
        if joints[-1].x + slack < x < last.x - slack:
            joints.append(Joint(float(x)))
        at[x] = last if x >= last.x - slack else joints[-1]
    joints.append(last)
    joints[0].stiffness = 0.0 if beam.left == "free" else math.inf
    last.stiffness = 0.0 if beam.right == "free" else math.inf
    spread = []
    for item in items:
        if isinstance(item, Support):
            at[item.x].stiffness += item.stiffness
        elif isinstance(item, Force):
            at[item.x].force += item.value
        elif isinstance(item, Couple):
            at[item.x].couple += item.value
        else:
            spread.append(Distributed(item.q_start, item.q_end, at[item.start].x, at[item.end].x))
    if spread:
        _spread(joints, spread)
    return tuple(joints)


def _spread(joints: list[Joint], loads: list[Distributed]) -> None:
    """One sweep over the joints. The running sums are exact, so a load that has ended leaves nothing behind."""
    changes: dict[float, list[tuple[Fraction, Fraction]]] = {}
    for load in loads:
        slope = Fraction(load.slope)
        intercept = Fraction(load.q_start) - slope * Fraction(load.start)
        changes.setdefault(load.start, []).append((intercept, slope))
        changes.setdefault(load.end, []).append((-intercept, -slope))
    intercept = slope = Fraction(0)
    for joint in joints:
        for more_intercept, more_slope in changes.get(joint.x, ()):
            intercept += more_intercept
            slope += more_slope
        joint.q = float(intercept + slope * Fraction(joint.x) if slope else intercept)
        joint.slope = float(slope)
