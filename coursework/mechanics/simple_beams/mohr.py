"""The check by virtual work: reactions from rigid displacements, and f and φ from Mohr's integral.

It uses no initial parameter and no equation of `statics`. M is summed from the right end, where the universal equation
starts from the left.
"""

from itertools import pairwise

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import Beam, Joint, Reaction
from coursework.mechanics.simple_beams.elastic_line import joined
from coursework.mechanics.simple_beams.statics import supports

_NODES = (1 + np.array([-1.0, 0.0, 1.0]) * 0.6**0.5) / 2
_WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18
"""Gauss's rule on 0…1. It is exact for a cubic M times a straight unit diagram."""


def unit_reactions(beam: Beam, x: float, force: float, couple: float) -> list[Reaction]:
    """Of one force and one couple at x: their work when a support alone gives way by a unit."""
    a, b = supports(beam)[0].x, supports(beam)[-1].x
    if a == b:
        return [Reaction(a, force, force * (a - x) - couple)]
    share = force * ((x - a) / (b - a)) + couple / (b - a)
    return [Reaction(a, force - share), Reaction(b, share)]


def unit_moments(beam: Beam, x: float, force: float, couple: float, places: Array) -> Array:
    """The unit state's M. At a jump inside the beam, or at the left end, it is the value on the right."""
    actions = [*unit_reactions(beam, x, force, couple), Reaction(x, -force, couple)]
    terms = (np.where((places < at) | (at == beam.length), R * (at - places) - C, 0.0) for at, R, C in actions)
    return np.asarray(sum(terms))


def solve(beam: Beam) -> ExactSolution:
    joints, starts = beam.joints, np.array(beam.places[:-1])[:, None]
    lengths = np.diff(beam.places)[:, None]
    t, weights = lengths * _NODES, lengths * _WEIGHTS
    q, slope = np.array([(joint.q, joint.slope) for joint in joints[:-1]]).T[:, :, None]
    loads = [(joint.x, joint.force, joint.couple) for joint in joints]
    loads += [(x, P, 0.0) for x, P in zip((starts + t).flat, ((q + slope * t) * weights).flat, strict=True)]
    shares = np.array([unit_reactions(beam, *load) for load in loads])[:, :, 1:].sum(axis=0).tolist()
    reactions = {joint.x: share for joint, share in zip(supports(beam), shares, strict=True)}

    forces: dict[float, tuple[float, float]] = {}
    M = Q = 0.0
    for joint, following in reversed(list(pairwise(joints))):
        R, C = reactions.get(following.x, (0.0, 0.0))
        M, Q, s = M - following.couple - C, Q + following.force - R, following.x - joint.x
        M, Q = M - Q * s - joint.q * s**2 / 2 - joint.slope * s**3 / 3, Q + joint.q * s + joint.slope * s**2 / 2
        forces[joint.x] = M, Q
    M_start, Q_start = np.array([forces[joint.x] for joint in joints[:-1]]).T[:, :, None]
    curvature = (M_start + Q_start * t - q * t**2 / 2 - slope * t**3 / 6) / beam.EI

    def displacement(x: float, force: float, couple: float) -> float:
        bending = (curvature * unit_moments(beam, x, force, couple, starts + t) * weights).sum()
        units = unit_reactions(beam, x, force, couple)
        turning = sum(C * reactions[at][1] / r for at, _, C in units if (r := beam.joint_at(at).rotational))
        return float(bending + turning + sum(R * reactions[at][0] / beam.joint_at(at).stiffness for at, R, _ in units))

    def state(joint: Joint) -> list[float]:
        return [displacement(joint.x, 1, 0), displacement(joint.x, 0, 1), *forces[joint.x], joint.q, joint.slope]

    return joined(beam, state)
