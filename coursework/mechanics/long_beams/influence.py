"""Influence lines of a long beam, and the worst position of a train on an infinite one."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from coursework.mechanics.beams.model import Force
from coursework.mechanics.long_beams.model import LongBeam
from coursework.mechanics.long_beams.solution import by_superposition
from coursework.mechanics.long_beams.superposition import superpose


def influence(beam: LongBeam, section: float, x: float, from_right: bool = True) -> list[float]:
    """f, φ, M and Q at the section under a unit force at x. On the section, the force is just to one side of it."""
    if x == section == 0 and beam.left != "infinite":
        x = 1e-9 / beam.alpha  # On the end itself it would be an end load, and to the left of the section.
    return superpose(replace(beam, loads=(Force(1.0, x),))).at(section, not from_right)


class WorstSections(NamedTuple):
    """Where the section is, measured from the first axle, when each value is reached."""

    f_max: float
    M_max: float
    M_min: float


@lru_cache(maxsize=4096)
def worst_position(train: tuple[Force, ...], alpha: float) -> WorstSections:
    """An infinite beam is the same everywhere, so a train carries its diagrams along with it.

    Every section therefore meets their extremes, and these need not lie under an axle.
    """
    f, _, M, _ = by_superposition(LongBeam(1.0, 4 * alpha**4, loads=train)).extremes.values()
    return WorstSections(f.max.x, M.max.x, M.min.x)
