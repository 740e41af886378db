"""The beam, its loads, and what a solver says about it.

Signs: `f`, `q` and forces are positive down; `phi = f'`; `M = −EI·f''`; `Q = M'`; a couple is positive clockwise;
a reaction is positive up.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from coursework.common.errors import InputError, Mechanism, Message
from coursework.mechanics.beams.items import Couple as Couple
from coursework.mechanics.beams.items import Distributed as Distributed
from coursework.mechanics.beams.items import Force as Force
from coursework.mechanics.beams.items import Joint as Joint
from coursework.mechanics.beams.items import Load as Load
from coursework.mechanics.beams.items import Segment as Segment
from coursework.mechanics.beams.items import Support as Support
from coursework.mechanics.beams.items import characteristic as characteristic
from coursework.mechanics.beams.items import places_of as places_of
from coursework.mechanics.beams.joints import merge, place

End = Literal["free", "pinned", "clamped"]
QUANTITIES = ("f", "phi", "M", "Q")
HELD: dict[str, tuple[int, int]] = {"free": (2, 3), "pinned": (0, 2), "clamped": (0, 1)}
"""The two quantities that each kind of end fixes, as places in QUANTITIES."""
SAME_PLACE = 1e-13
"""Places closer than this share of the length are one place: 0.1 + 0.2 is 0.3."""
MAX_ALPHA_L = 100_000.0
MAX_ROTATIONAL = 50
"""Each is a full column in the equations of finite differences."""


class Section(NamedTuple):
    """`M` and `Q` are (just left, just right); at an end both are the inner value."""

    x: float
    f: float
    phi: float
    M: tuple[float, float]
    Q: tuple[float, float]
    phi_left: float | None = None
    """At a hinge, where `phi` is the slope just to the right."""

    @property
    def slopes(self) -> tuple[float, float]:
        """φ just left and just right. They differ only at a hinge."""
        return self.phi if self.phi_left is None else self.phi_left, self.phi

    def side(self, right: bool) -> tuple[float, float, float, float]:
        return self.f, self.slopes[right], self.M[right], self.Q[right]


class Reaction(NamedTuple):
    """A support's upward force, and the clockwise couple of a clamp or a rotational spring on the beam."""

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
    def largest(self) -> Point:
        return max(self, key=lambda point: abs(point.value))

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
        for name in ("supports", "loads", "hinges", "segments"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        _check_numbers(self)
        whole, held = Segment(0.0, self.length, self.EI, self.k0), (self.left != "free", self.right != "free")
        items: list[Load | Support | Segment] = [*self.supports, *self.loads, *self.segments]
        object.__setattr__(self, "joints", merge(whole, held, items, self.hinges, self.slack))
        if any(support.rotational for support in self.supports):
            _check_rotational(self)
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
        joint = self.joints[min(bisect_left(self.joints, x - self.slack, key=place), len(self.joints) - 1)]
        return joint if abs(joint.x - x) <= self.slack else Joint(x)

    @property
    def slack(self) -> float:
        return SAME_PLACE * self.length

    def check_place(self, x: float) -> None:
        if not -self.slack <= x <= self.length + self.slack:
            raise InputError("errors.beam.off", x=float(x), length=float(self.length))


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


def _check_rotational(beam: Beam) -> None:
    for end, joint in ((beam.left, beam.joints[0]), (beam.right, beam.joints[-1])):
        if end == "clamped" and joint.rotational:
            raise InputError("beams.errors.clamp_rotational", x=joint.x).at("supports")
    if (count := sum(joint.rotational > 0 for joint in beam.joints)) > MAX_ROTATIONAL:
        raise InputError("beams.errors.many_rotational", count=count, limit=MAX_ROTATIONAL).at("supports")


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
        if not 0 <= item.rotational < math.inf:
            raise InputError("errors.not_negative", value=float(item.rotational)).at("rotational")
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
    first = beam.joints[0]
    restraints, start = int(beam.left == "clamped" or first.rotational > 0) + (first.stiffness > 0), 0.0
    for before, joint in pairwise(beam.joints):
        restraints += 2 if before.k0 else 0
        last = joint is beam.joints[-1]
        loose = joint.hinge and restraints == 0
        restraints += (joint.stiffness > 0) + (joint.rotational > 0 or (last and beam.right == "clamped"))
        if loose or (last and restraints < 2):
            if beam.hinges:
                raise InputError("beams.errors.loose", start=start, end=joint.x)
            raise Mechanism("errors.beam.mechanism")
        if joint.hinge:
            restraints, start = int(restraints >= 2), joint.x
