"""The universal equation of the elastic line (Mukhin's method of initial parameters).

Statics gives the reactions, and with them M0 and Q0. Only f0 and φ0 are left, and the supports give those.
"""

import math
from bisect import bisect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from coursework.mechanics.beams.hand_method import F0, MOMENT, PHI0, SHEAR, Cause, HandMethod, hand_method
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import Beam, Joint, Point, Reaction
from coursework.mechanics.beams.stretch import Stretch
from coursework.mechanics.simple_beams import statics


def term_sign(cause: Cause, quantity: int) -> int:
    """Quantities are EI·f, EI·φ, M, Q, q and q′. M and Q are the derivatives of −EI·f, and the others of EI·f."""
    return cause.sign * (1 if (cause.kind in (MOMENT, SHEAR)) == (quantity in (MOMENT, SHEAR)) else -1)


@dataclass(frozen=True)
class ElasticLine:
    method: HandMethod
    causes: Sequence[Cause]
    """The loads and the reactions, all with their values."""
    reactions: Sequence[Reaction]
    f0: float = 0.0
    phi0: float = 0.0

    def value(self, quantity: int, x: float) -> float:
        """f, φ, M, Q, q or q′, just right of x."""
        terms = [
            term_sign(cause, quantity) * (cause.value or 0.0) * (x - cause.x) ** power / math.factorial(power)
            for cause in self.causes
            if (power := cause.kind - quantity) >= 0 and self.method.acts(cause, x, True)
        ]
        total = math.fsum(terms)
        if quantity >= MOMENT:
            return total if abs(total) > 1e-14 * max(map(abs, terms), default=0) else 0.0
        return total / self.method.beam.EI + (self.phi0 if quantity else self.f0 + self.phi0 * x)

    def supported(self) -> "ElasticLine":
        """With the f0 and φ0 that put the beam on its supports."""
        beam, loose = self.method.beam, replace(self, f0=0.0, phi0=0.0)
        gaps = [(x, R / beam.joint_at(x).stiffness - loose.value(F0, x)) for x, R, _ in self.reactions]
        (a, gap_a), (b, gap_b) = gaps[0], gaps[-1]
        phi0 = (gap_b - gap_a) / (b - a) if a < b else -loose.value(PHI0, a)
        if rotational := beam.joint_at(a).rotational:
            phi0 -= self.reactions[0].couple / rotational
        return replace(self, f0=gap_a - phi0 * a, phi0=phi0)

    def solution(self) -> ExactSolution:
        return joined(self.method.beam, lambda joint: [self.value(quantity, joint.x) for quantity in range(6)])


def elastic_line(beam: Beam, reactions: Sequence[Reaction]) -> ElasticLine:
    """With f0 = φ0 = 0 so far. The reactions need not be the true ones."""
    method, first, at = hand_method(beam), beam.joints[0], {reaction.x: reaction for reaction in reactions}

    def known(cause: Cause) -> Cause:
        if cause.value is not None:
            return cause
        _, force, couple = at[cause.x]
        if cause.reaction:
            return cause._replace(value=couple if cause.kind == MOMENT else force)
        return cause._replace(value=couple + first.couple if cause.kind == MOMENT else force - first.force)

    return ElasticLine(method, [known(cause) for cause in method.causes if cause.kind >= MOMENT], reactions)


def joined(beam: Beam, state: Callable[[Joint], Sequence[float]]) -> ExactSolution:
    """The polynomials between the joints, from f, φ, M, Q, q and q′ just right of each."""
    stretches = []
    for joint, following in pairwise(beam.joints):
        f, phi, M, Q, q, slope = state(joint)
        stretches.append(Stretch(joint.x, following.x - joint.x, f, phi, M, Q, q, slope, beam.EI, 0.0))
    return ExactSolution(beam, list(beam.joints), stretches)


def solve(beam: Beam) -> ExactSolution:
    return elastic_line(beam, statics.reactions(beam)).supported().solution()


def other_turns(solution: ExactSolution, quantity: int, known: Sequence[float]) -> list[float]:
    """The other smooth extremes of f or M, and the middle of each stretch that has none but could have one."""
    turns = [x for x, _ in solution.turning_points[quantity]]
    curved = [(s.x, s.x + s.length) for s in solution.stretches if quantity == F0 or s.q or s.slope]
    return [x for x in turns if x not in known] + [(a + b) / 2 for a, b in curved if not any(a < x < b for x in turns)]


def turns_near(
    method: HandMethod, causes: Sequence[Cause], quantity: int, near: Sequence[float], *values: float
) -> list[float]:
    """With these values of the causes: x, and EI·f or M, at the nearest extreme on each place's stretch; 0 for none."""
    beam, valued = method.beam, [cause._replace(value=value) for cause, value in zip(causes, values, strict=True)]
    turns, found = ElasticLine(method, valued, ()).solution().turning_points[quantity], []
    for x in near:
        own = (turn for turn in turns if bisect(beam.places, turn.x) == bisect(beam.places, x))
        place, value = min(own, key=lambda turn: abs(turn.x - x), default=Point(x, 0.0))
        found += [place, value * beam.EI if quantity == F0 else value]
    return found
