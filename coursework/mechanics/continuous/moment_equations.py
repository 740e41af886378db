"""The three-moment equations, which elastic supports widen to five moments.

With hinges put in over the supports, the kink at each must vanish: F·M + θ + D·δ = 0. F holds the spans' flexibilities,
θ the loads' end rotations, and D turns moments into reactions and, being symmetric, settlements into kinks. A spring adds
R/c to its settlement, with R = R⁰ + D·M. The matrix is banded, so the cost is linear in the number of spans.
"""

import numpy as np
from scipy.linalg.lapack import dgbsv

from coursework.mechanics.arrays import Array
from coursework.mechanics.continuous.haunches import coefficients
from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.mechanics.continuous.statics import primary_system


def at_nodes(left: Array, right: Array) -> Array:
    """The sum at each node of what the spans bring to their left and right ends."""
    found = np.zeros((len(left) + 1, *left.shape[1:]))
    found[:-1] = left
    found[1:] += right
    return found


class MomentEquations:
    """Arrays have a row for each node and a column for each case of loading."""

    def __init__(self, beam: ContinuousBeam) -> None:
        self.beam = beam
        self.lengths = np.array([[span.length] for span in beam.spans], float)
        self.compliance = np.array([[1 / seat.stiffness] for seat in beam.seats])
        unit = self.lengths / [[6 * span.EI] for span in beam.spans]
        kappa, mu, nu = np.array([coefficients(span.haunch) for span in beam.spans]).T[..., None]
        self.own, self.mutual = at_nodes(2 * kappa * unit, 2 * mu * unit), nu * unit
        self.own += [[seat.yielding] for seat in beam.seats]

    def spread(self, values: Array) -> Array:
        """D·values: the reactions that support moments cause, or the kinks that settlements do."""
        chords = (values[1:] - values[:-1]) / self.lengths
        return at_nodes(chords, -chords)

    def _band(self) -> Array:
        """In LAPACK's storage, whose first two rows are room for the pivoting."""
        g, c = 1 / self.lengths[:, 0], self.compliance[:, 0]
        d = -at_nodes(g, g)
        band = np.zeros((7, len(c)))
        band[4] = self.own[:, 0] + c * d * d + at_nodes(c[1:] * g * g, c[:-1] * g * g)
        band[3, 1:] = band[5, :-1] = self.mutual[:, 0] + g * (c[:-1] * d[:-1] + c[1:] * d[1:])
        band[2, 2:] = band[6, :-2] = c[1:-1] * g[:-1] * g[1:]
        return band

    def solve(self, angles: Array, simple: Array, settlements: Array | float = 0.0) -> Array:
        """The support moments, from the kinks and the reactions that the loads cause in the simple spans."""
        beam, moments = self.beam, np.zeros_like(simple)
        # An overhang's moment is the one that leaves its tip with no reaction.
        if beam.left == "free":
            moments[1] = -simple[0] * self.lengths[0]
        if beam.right == "free":
            moments[-2] = -simple[-1] * self.lengths[-1]
        if beam.unknown:
            rows = slice(beam.unknown.start, beam.unknown.stop)
            kinks = angles + at_nodes(self.mutual * moments[1:], self.mutual * moments[:-1])
            kinks += self.spread(settlements + self.compliance * (simple + self.spread(moments)))
            moments[rows] = dgbsv(2, 2, self._band()[:, rows], -kinks[rows])[2]
        return moments


def support_moments(beam: ContinuousBeam) -> list[float]:
    """At each node, under the fixed loads and the settlements."""
    simple = primary_system(beam)
    angles = np.array([span.angles for span in simple]) / [[span.EI] for span in beam.spans]
    reactions = np.array([span.reactions for span in simple])
    found = MomentEquations(beam).solve(
        at_nodes(angles[:, :1], angles[:, 1:]),
        at_nodes(reactions[:, :1], reactions[:, 1:]),
        np.array([[seat.settlement] for seat in beam.seats]),
    )
    return list(found[:, 0].tolist())
