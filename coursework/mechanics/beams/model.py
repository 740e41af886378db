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
from itertools import groupby, pairwise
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
    """Rigid, or a spring in kN/m. Its base sinks by `settlement`, in m. A rigid one at a held end settles that end."""

    x: float
    stiffness: float = math.inf
    settlement: float = 0.0


@dataclass(frozen=True)
class Segment:
    """From `start` to `end`, these stand for the beam's own EI and k0."""

    start: float
    end: float
    EI: float
    k0: float = 0.0

    @property
    def alpha(self) -> float:
        return characteristic(self.EI, self.k0)


def characteristic(EI: float, k0: float) -> float:
    """α, in 1/m."""
    return math.sqrt(math.sqrt(k0 / (4 * EI)))


@dataclass(slots=True)
class Joint:
    """All that stands at one place, and the load `q + slope·t`, EI and k0 from there to the next joint."""

    x: float
    force: float = 0.0
    couple: float = 0.0
    stiffness: float = 0.0
    q: float = 0.0
    slope: float = 0.0
    EI: float = 0.0
    k0: float = 0.0
    settlement: float = 0.0
    hinge: bool = False


class Section(NamedTuple):
    """`M` and `Q` are (just left, just right); at an end both are the inner value."""

    x: float
    f: float
    phi: float
    M: tuple[float, float]
    Q: tuple[float, float]

    @property
    def slopes(self) -> tuple[float, float]:
        """φ just left and just right. They differ only at a hinge."""
        return self.phi, self.phi

    def side(self, right: bool) -> tuple[float, float, float, float]:
        return self.f, self.slopes[right], self.M[right], self.Q[right]


class HingeSection(Section):
    """A section through a hinge, where `phi` is the slope just to the right."""

    phi_left: float

    @classmethod
    def of(cls, x: float, f: float, slopes: tuple[float, float], Q: tuple[float, float]) -> HingeSection:
        section = cls(x, f, slopes[1], (0.0, 0.0), Q)
        section.phi_left = slopes[0]
        return section

    @property
    def slopes(self) -> tuple[float, float]:
        return self.phi_left, self.phi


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
    """`(EI·f'')'' + k0·f = q` on 0…length. Refuses what cannot be solved."""

    length: float
    EI: float
    k0: float = 0.0
    left: End = "free"
    right: End = "free"
    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    hinges: Sequence[float] = ()
    segments: Sequence[Segment] = ()
    joints: tuple[Joint, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "supports", tuple(self.supports))
        object.__setattr__(self, "loads", tuple(self.loads))
        object.__setattr__(self, "hinges", tuple(self.hinges))
        object.__setattr__(self, "segments", tuple(self.segments))
        _check_numbers(self)
        object.__setattr__(self, "joints", _joints(self))
        if (alpha_l := self.alpha_l) > MAX_ALPHA_L:
            raise InputError("errors.beam.too_long", value=alpha_l, limit=MAX_ALPHA_L)
        if self.k0 == 0 or self.segments:
            _check_held(self)

    @property
    def alpha(self) -> float:
        """Of the beam's own EI and k0; each of its `parts` has another."""
        return characteristic(self.EI, self.k0)

    @property
    def alpha_l(self) -> float:
        """`∫α dx`, the length in units of 1/α."""
        if not self.segments:
            return self.alpha * self.length
        return sum(part.alpha * (part.end - part.start) for part in self.parts)

    @property
    def parts(self) -> list[Segment]:
        """The whole beam from left to right, cut wherever EI or k0 changes."""
        firsts = [next(run) for _, run in groupby(self.joints[:-1], lambda joint: (joint.EI, joint.k0))]
        return [Segment(a.x, b.x, a.EI, a.k0) for a, b in pairwise([*firsts, self.joints[-1]])]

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


def places_of(item: Load | Support | Segment) -> tuple[float, ...]:
    return (item.start, item.end) if isinstance(item, (Distributed, Segment)) else (item.x,)


def _check_numbers(beam: Beam) -> None:
    if not 0 < beam.length < math.inf:
        raise InputError("errors.positive", value=float(beam.length)).at("length")
    _check_stiffness(beam)
    for name, end in (("left", beam.left), ("right", beam.right)):
        if end not in HELD:
            raise InputError("errors.choice", value=end, choices=list(HELD)).at(name)
    lists = ("supports", beam.supports), ("loads", beam.loads), ("segments", beam.segments), ("hinges", beam.hinges)
    for name, items in lists:
        for number, item in enumerate(items, 1):
            try:
                _check_item(beam, item)
            except InputError as error:
                raise error.at(Message("errors.item", key=name, number=number)) from None


def _check_stiffness(part: Beam | Segment) -> None:
    if not 0 < part.EI < math.inf:
        raise InputError("errors.positive", value=float(part.EI)).at("EI")
    if not 0 <= part.k0 < math.inf:
        raise InputError("errors.not_negative", value=float(part.k0)).at("foundation")


def _check_item(beam: Beam, item: Load | Support | Segment | float) -> None:
    if isinstance(item, (float, int)):
        if not 2 * beam.slack < item < beam.length - 2 * beam.slack:
            raise InputError("beams.errors.hinge_place", x=float(item), length=float(beam.length))
        return
    for x in places_of(item):
        beam.check_place(x)
    if isinstance(item, Support):
        if not item.stiffness > 0:
            raise InputError("errors.positive", value=float(item.stiffness)).at("stiffness")
        if not math.isfinite(item.settlement):
            raise InputError("errors.not_finite").at("settlement")
    elif isinstance(item, Segment):
        _check_stiffness(item)
    elif not math.isfinite(item.q_start + item.q_end if isinstance(item, Distributed) else item.value):
        raise InputError("errors.not_finite")
    if isinstance(item, (Distributed, Segment)) and item.end - item.start <= 2 * beam.slack:
        raise InputError("errors.beam.reversed", start=float(item.start), end=float(item.end))


def _check_held(beam: Beam) -> None:
    """Refuse a mechanism. Between hinges the beam can only move as a rigid bar, which two restraints stop.

    A bar with one restraint may still hang on the next bar, unless that restraint is at the very hinge between them.
    """
    restraints, start = int(beam.left == "clamped") + (beam.joints[0].stiffness > 0), 0.0
    for before, joint in pairwise(beam.joints):
        restraints += 2 * (before.k0 > 0)
        last = joint is beam.joints[-1]
        loose = joint.hinge and restraints == 0
        restraints += (joint.stiffness > 0) + (last and beam.right == "clamped")
        if loose or (last and restraints < 2):
            if beam.hinges:
                raise InputError("beams.errors.loose", start=start, end=joint.x)
            raise InputError("errors.beam.mechanism")
        if joint.hinge:
            restraints, start = int(restraints >= 2), joint.x


def _joints(beam: Beam) -> tuple[Joint, ...]:
    EI, k0, slack = beam.EI, beam.k0, beam.slack
    joints, last = [Joint(0.0, EI=EI, k0=k0)], Joint(float(beam.length), EI=EI, k0=k0)
    at: dict[float, Joint] = {}
    items: list[Load | Support | Segment] = [*beam.supports, *beam.loads, *beam.segments]
    for x in sorted({x for item in items for x in places_of(item)}.union(beam.hinges)):
        if joints[-1].x + slack < x < last.x - slack:
            joints.append(Joint(float(x), EI=EI, k0=k0))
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
        elif isinstance(item, Distributed):
            spread.append(Distributed(item.q_start, item.q_end, at[item.start].x, at[item.end].x))
    if spread:
        _spread(joints, spread)
    if any(support.settlement for support in beam.supports):
        _settle(beam.supports, at)
    if beam.segments:
        _step(joints, [Segment(at[part.start].x, at[part.end].x, part.EI, part.k0) for part in beam.segments])
    for x in beam.hinges:
        at[x].hinge = True
        if at[x].couple:
            raise InputError("beams.errors.hinge_couple", x=float(x))
    return tuple(joints)


def _settle(supports: Sequence[Support], at: dict[float, Joint]) -> None:
    """Springs at one place act as one, on their weighted mean base. Beside a rigid support they have no say."""
    rigid: dict[float, float] = {}
    for support in supports:
        joint = at[support.x]
        if support.stiffness < math.inf:
            joint.settlement += support.settlement * support.stiffness / joint.stiffness
        elif rigid.setdefault(joint.x, support.settlement) == support.settlement:
            joint.settlement = float(support.settlement)
        else:
            raise InputError("beams.errors.two_settlements", x=joint.x)


def _step(joints: list[Joint], segments: list[Segment]) -> None:
    reached = 0.0
    for part in sorted(segments, key=lambda part: part.start):
        if part.start < reached:
            raise InputError("beams.errors.overlap", start=part.start, end=min(reached, part.end)).at("segments")
        reached = part.end
        for joint in joints[bisect_left(joints, part.start, key=_x) : bisect_left(joints, part.end, key=_x)]:
            joint.EI, joint.k0 = part.EI, part.k0
    joints[-1].EI, joints[-1].k0 = joints[-2].EI, joints[-2].k0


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
