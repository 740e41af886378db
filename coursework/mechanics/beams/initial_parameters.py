"""The method of initial parameters, restarted on short stretches so that no digit is lost.

Summed from x = 0, Krylov's terms grow like e^ξ and cancel. Here each stretch has initial parameters of its own, and one
banded system joins them all, so accuracy does not depend on αl and the cost is linear in the number of stretches.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.banded import Row, solve_rows
from coursework.mechanics.beams.model import HELD, Beam, Joint, Point, Section, characteristic
from coursework.mechanics.beams.solution import Solution, Zone, checked_places, joined
from coursework.mechanics.beams.stretch import REACH, Stretch, carry, influence


class ExactSolution(Solution):
    def __init__(self, beam: Beam, joints: list[Joint], stretches: list[Stretch]) -> None:
        self.beam = beam
        self.stretches = stretches
        self._joints = joints
        self._starts = [stretch.x for stretch in stretches]

    def at(self, x: float) -> Section:
        beam = self.beam
        beam.check_place(x)
        if x >= beam.length - beam.slack:
            f, phi, M, Q = self._right_end()
            return Section(x, f, phi, (M, M), (Q, Q))
        index = bisect_right(self._starts, x + beam.slack) - 1
        stretch, joint = self.stretches[index], self._joints[index]
        if x > stretch.x + beam.slack:
            f, phi, M, Q = stretch.at(x - stretch.x)
            return Section(x, f, phi, (M, M), (Q, Q))
        f, phi, M, Q = stretch[2:6]
        if index == 0:
            return Section(x, f, phi, (M, M), (Q, Q))
        before = self.stretches[index - 1]
        Q_left = before.at(before.length)[3] if joint.stiffness else Q + joint.force
        M_left = before.at(before.length)[2] if joint.rotational else M - joint.couple
        if joint.hinge:
            return Section(x, f, phi, (0.0, 0.0), (Q_left, Q), before.at(before.length)[1])
        return Section(x, f, phi, (M_left, M), (Q_left, Q))

    def _right_end(self) -> list[float]:
        last = self.stretches[-1]
        return _with_end_conditions(list(last.at(last.length)), self.beam.ends[1], self._joints[-1], -1)

    @cached_property
    def _columns(self) -> Array:
        return np.array(self.stretches).T

    def sample(self, x: ArrayLike, right: bool = True) -> Array:
        places = checked_places(self.beam, x)
        shifted = places + self.beam.slack if right else places - self.beam.slack
        columns = self._columns[:, self._columns[0, 1:].searchsorted(shifted)]
        return np.array(carry(places - columns[0], list(columns[2:])))

    @cached_property
    def turning_points(self) -> list[list[Point]]:
        """For each quantity, its smooth local extremes."""
        found: list[list[Point]] = [[], [], [], []]
        for stretch in self.stretches:
            for quantity, places in enumerate(stretch.turning_points()):
                found[quantity] += [Point(stretch.x + t, stretch.at(t)[quantity]) for t in places]
        return found

    @cached_property
    def candidates(self) -> list[list[Point]]:
        sections = [self.at(joint.x) for joint in self._joints]
        sides = [(section.x, section.side(right)) for section in sections for right in (False, True)]
        return [
            sorted([Point(x, values[quantity]) for x, values in sides] + inner, key=lambda point: point.x)
            for quantity, inner in enumerate(self.turning_points)
        ]

    def foundation_reaction(self, start: float, end: float) -> tuple[float, float]:
        """`∫k0·f dx` and `∫k0·f·x dx`, by Gauss's rule on each stretch: no equation of the solver is reused."""
        cuts = np.array([start, *(x for x in self._starts if start < x < end), end])
        nodes, weights = _gauss()
        halves = np.diff(cuts)[:, None] / 2
        x = (cuts[:-1, None] + halves * (1 + nodes)).ravel()
        k0 = self._columns[-1, self._columns[0, 1:].searchsorted(x)]
        pressure = k0 * self.sample(x)[0] * (halves * weights).ravel()
        return float(pressure.sum()), float(pressure @ x)

    def lifted(self) -> list[Zone]:
        points = [Point(point.x, self.tidy(0, point.value)) for point in self.candidates[0]]
        zones = []
        for a, b in pairwise(points):
            if min(a.value, b.value) < 0 and b.x > a.x:
                start = self._crossing(a.x, b.x) if a.value > 0 else a.x
                end = self._crossing(b.x, a.x) if b.value > 0 else b.x
                zones.append((start, end))
        return joined(zones)

    def _crossing(self, down: float, up: float) -> float:
        """The zero of f between two neighbouring candidates, which lie on one stretch."""
        stretch = self.stretches[bisect_right(self._starts, (down + up) / 2) - 1]
        a, b = sorted((down - stretch.x, up - stretch.x))
        at_a, at_b = stretch.at(a)[0], stretch.at(b)[0]
        if at_a * at_b >= 0:
            return stretch.x + (a if abs(at_a) < abs(at_b) else b)
        return stretch.x + stretch.zero(0, a, b, at_a, at_b)


@lru_cache(maxsize=1)
def _gauss() -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(12)


def solve(beam: Beam) -> ExactSolution:
    joints = _with_restarts(beam)
    lengths = [b.x - a.x for a, b in pairwise(joints)]
    # In these units the four unknowns of a stretch are all deflections.
    L, EI = max(lengths), min(joint.EI for joint in joints)
    to_M, to_Q = EI / L**2, EI / L**3
    left, right = beam.ends

    rows = [[0.0] * 4 + row for row in _end_rows(left, joints[0], 1, to_M, to_Q)]
    for before, joint, length in zip(joints, joints[1:], lengths, strict=False):
        to_q = L / to_Q
        arrival = _arrival(length / L, EI / before.EI, before.k0 * to_q, before.q * to_q, before.slope * L * to_q)
        if joint is joints[-1]:
            rows += [_through(row, arrival) for row in _end_rows(right, joint, -1, to_M, to_Q)]
        else:
            rows += _joint_rows(joint, arrival, to_M, to_Q)

    states = [[f, phi / L, M * to_M, Q * to_Q] for f, phi, M, Q in solve_rows(rows).reshape(-1, 4).tolist()]
    _with_end_conditions(states[0], left, joints[0], 1)
    stretches = []
    for joint, length, (f, phi, M, Q) in zip(joints, lengths, states, strict=False):
        f, M = joint.settlement if joint.stiffness == math.inf else f, 0.0 if joint.hinge else M
        stretches.append(Stretch(joint.x, length, f, phi, M, Q, joint.q, joint.slope, joint.EI, joint.k0))
    return ExactSolution(beam, joints, stretches)


def _with_restarts(beam: Beam) -> list[Joint]:
    joints = []
    for joint, following in pairwise(beam.joints):
        joints.append(joint)
        parts = math.ceil(characteristic(joint.EI, joint.k0) * (following.x - joint.x) / REACH)
        for part in range(1, parts):
            t = (following.x - joint.x) * part / parts
            joints.append(Joint(joint.x + t, 0.0, 0.0, 0.0, joint.q + joint.slope * t, joint.slope, joint.EI, joint.k0))
    return [*joints, beam.joints[-1]]


def _arrival(s: float, soft: float, k0: float, q: float, slope: float) -> list[Row]:
    """f, φ, M, Q at the end of a stretch: factors of its initial parameters, and the load's part. `soft` is 1/EI."""
    kappa = k0 * soft
    K0, K1, K2, K3, K4, K5 = influence(s, kappa)
    return [
        [K0, K1, -soft * K2, -soft * K3, soft * (q * K4 + slope * K5)],
        [-kappa * K3, K0, -soft * K1, -soft * K2, soft * (q * K3 + slope * K4)],
        [k0 * K2, k0 * K3, K0, K1, -q * K2 - slope * K3],
        [k0 * K1, k0 * K2, -kappa * K3, K0, -q * K1 - slope * K2],
    ]


def _joint_rows(joint: Joint, arrival: list[Row], to_M: float, to_Q: float) -> list[Row]:
    (f, phi, M, Q), turn = arrival, joint.rotational * to_Q / to_M**2
    rows = [
        [*f[:4], -1.0, 0.0, 0.0, 0.0, -f[4]],
        [*phi[:4], 0.0, -1.0, 0.0, 0.0, -phi[4]],
        [value / max(1.0, turn) for value in (*M[:4], 0.0, -turn, -1.0, 0.0, -M[4] - joint.couple / to_M)],
    ]
    if joint.hinge:
        rows[1] = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0]
    if joint.stiffness == math.inf:
        return [*rows, [0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, joint.settlement]]
    spring = joint.stiffness / to_Q
    shear = [*Q[:4], spring, 0.0, 0.0, -1.0, joint.force / to_Q + spring * joint.settlement - Q[4]]
    return [*rows, [value / spring for value in shear] if spring > 1 else shear]


def _end_rows(end: str, joint: Joint, inward: int, to_M: float, to_Q: float) -> list[Row]:
    """An end's two conditions on the values just inside: four factors and the right-hand side."""
    spring = joint.stiffness / to_Q if end == "free" else 0.0
    scale, turn = max(1.0, spring), joint.rotational * to_Q / to_M**2
    rows = (
        [1.0, 0.0, 0.0, 0.0, joint.settlement],
        [0.0, 1.0, 0.0, 0.0, 0.0],
        [value / max(1.0, turn) for value in (0.0, inward * turn, 1.0, 0.0, inward * joint.couple / to_M)],
        [spring / scale, 0.0, 0.0, -inward / scale, (joint.force / to_Q + spring * joint.settlement) / scale],
    )
    return [rows[quantity] for quantity in HELD[end]]


def _through(condition: Row, arrival: list[Row]) -> Row:
    a, b, c, d, value = condition
    row = [a * f + b * phi + c * M + d * Q for f, phi, M, Q in zip(*arrival, strict=True)]
    return [*row[:4], 0.0, 0.0, 0.0, 0.0, value - row[4]]


def _with_end_conditions(state: list[float], end: str, joint: Joint, inward: int) -> list[float]:
    """Put in exactly what the end fixes, in place of the same with rounding dust."""
    shear = state[3] if joint.stiffness else -inward * joint.force + 0.0
    moment = state[2] if joint.rotational else inward * joint.couple + 0.0
    known = (joint.settlement, 0.0, moment, shear)
    for quantity in HELD[end]:
        state[quantity] = known[quantity]
    return state
