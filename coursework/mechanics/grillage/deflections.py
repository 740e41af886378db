"""The force method: the two beams of each crossing must deflect alike."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.grillage.model import SIDES, BeamForces, Grillage, GrillageForces


class Equations(NamedTuple):
    """`(delta + gamma)·X = w − v`, with the crossings in the order of `Grillage.crossings`."""

    delta: Array
    """Deflections of the main beams under unit forces."""
    gamma: Array
    """The same for the cross beams."""
    w: Array
    """Deflections of the cross beams under their own loads."""
    v: Array
    """The same for the main beams."""


@lru_cache(maxsize=16)
def equations(grillage: Grillage) -> Equations:
    xs, ys = grillage.cross.places, grillage.main.places
    m, n = len(ys), len(xs)
    delta, gamma = np.zeros((m * n, m * n)), np.zeros((m * n, m * n))
    main, cross = grillage.spans["main"], grillage.spans["cross"]
    for i, span in enumerate(main):
        delta[i * n : (i + 1) * n, i * n : (i + 1) * n] = [[span.flexibility(x, at) for at in xs] for x in xs]
    for j, span in enumerate(cross):
        gamma[j::n, j::n] = [[span.flexibility(y, at) for at in ys] for y in ys]
    w = np.array([span.deflection(y) for y in ys for span in cross])
    return Equations(delta, gamma, w, np.array([span.deflection(x) for span in main for x in xs]))


@lru_cache(maxsize=16)
def solve(grillage: Grillage) -> GrillageForces:
    delta, gamma, w, v = equations(grillage)
    # The gap is exactly 0 where the two beams would deflect alike by themselves.
    found = np.linalg.solve(delta + gamma, np.where(abs(w - v) > 1e-13 * abs(w), w - v, 0.0))
    # The stiffer beam gives the deflection with less cancellation.
    deflections = np.where(delta.diagonal() <= gamma.diagonal(), v + delta @ found, w - gamma @ found)
    rows = len(grillage.main.places)
    forces = found.reshape(rows, -1).tolist()
    beams = {}
    for side in SIDES:
        spans = (grillage.loaded(side, index, forces) for index in range(len(grillage.spans[side])))
        beams[side] = [BeamForces(span.reactions, span.moments(grillage.stations(side))) for span in spans]
    return GrillageForces(forces, deflections.reshape(rows, -1).tolist(), beams)
