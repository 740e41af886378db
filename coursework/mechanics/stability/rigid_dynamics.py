"""The dynamic criterion for a chain of rigid bars: a load is critical where a frequency of small vibrations vanishes.

Nothing is taken from the other methods. Each bar has Newton's equation for its centre and Euler's for its angle, and the
reactions of the hinges and rigid restraints are removed by keeping only the motions that they allow.
"""

from dataclasses import dataclass

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.stability.chords import halved
from coursework.mechanics.stability.rigid_chain import Chain
from coursework.mechanics.stability.rigid_roots import ChainMode, mode_of
from coursework.mechanics.stability.structure import RIGID, is_spring

MASS = 0.1
"""Tonnes for each metre of bar. The frequencies depend on it, and the critical loads do not."""
_STEPS = 200
_PRECISION = 1e-13


@dataclass(frozen=True)
class Motion:
    """`q'' + (elastic − P·geometric)·q = 0`, in coordinates of unit mass."""

    elastic: Array
    geometric: Array
    shifts: Array
    """Of the joints, a column for each coordinate."""

    def squares(self, load: float) -> list[float]:
        """ω² in 1/s², rising."""
        return [float(value) for value in np.linalg.eigvalsh(self.elastic - load * self.geometric)]

    def in_shifts(self, joints: list[int]) -> tuple[Array, Array, Array]:
        """The mass, elastic and geometric matrices with the shifts of these joints as the coordinates."""
        back = np.linalg.inv(self.shifts[joints])
        return back.T @ back, back.T @ self.elastic @ back, back.T @ self.geometric @ back

    def vanishing(self, index: int) -> ChainMode:
        """Where frequency `index` falls to zero, by bisection: its square changes sign just once for P > 0."""
        low, high = 0.0, float(np.abs(self.elastic).max() / np.abs(self.geometric).max())
        for _ in range(_STEPS):
            if self.squares(high)[index] < 0:
                break
            low, high = high, 2 * high
        _, load = halved(lambda load: self.squares(load)[index] >= 0, low, high, _PRECISION)
        vectors = np.linalg.eigh(self.elastic - load * self.geometric)[1]
        return mode_of(load, (self.shifts @ vectors[:, index]).tolist())


def motion(chain: Chain) -> Motion:
    count, lengths = len(chain.lengths), np.array(chain.lengths)
    # Coordinates of unit mass: the shift of each centre times √m, and each angle times √J.
    scaled = np.diag(np.concatenate([MASS * lengths, MASS * lengths**3 / 12]) ** -0.5)
    centres, angles = scaled[:count], scaled[count:]
    feet, heads = (centres + side * lengths[:, None] * angles for side in (-0.5, 0.5))
    shifts = np.vstack([feet[:1], heads])
    twists = np.vstack([angles[:1], np.diff(angles, axis=0), angles[-1:]])
    elastic, restraints = np.zeros((2 * count, 2 * count)), list(feet[1:] - heads[:-1])
    for joint, *movements in zip(chain.joints, shifts, twists, strict=True):
        for stiffness, movement in zip(joint, movements, strict=True):
            if is_spring(stiffness):
                elastic += stiffness * np.outer(movement, movement)
            elif stiffness == RIGID:
                restraints.append(movement)
    # The vertical forces at the ends of a turned bar are a couple N·l·θ.
    thrusts = np.cumsum(chain.forces[::-1])[::-1]
    geometric = angles.T @ ((thrusts * lengths)[:, None] * angles)
    free = np.eye(2 * count)
    if restraints:
        _, sizes, directions = np.linalg.svd([row / np.linalg.norm(row) for row in restraints])
        free = directions[int((sizes > 1e-11).sum()) :].T
    return Motion(free.T @ elastic @ free, free.T @ geometric @ free, shifts @ free)
