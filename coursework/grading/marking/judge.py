"""A verdict for each answer: against the exact solution, and against the one replay that explains the sheet best."""

import sys
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, pairwise

import numpy as np
from numpy.typing import NDArray

from coursework.calculation.rows import Mask
from coursework.course.settings import Grading
from coursework.grading.marking.key import Array, Key
from coursework.grading.marking.replay import Replays, replays

WRONG, CARRIED, CORRECT = range(3)
_BOUNDARY = 1 + 1e-9
"""Keeps binary rounding from putting an answer that is exactly on the boundary outside it."""
_ZERO_FLOOR = 0.005
"""A bare zero is what an idle sheet says, so it stands only for a value under this share of the peak."""
_FAULT = 0.3
"""What a lost mark adds to a misfit, so that of two replays that fit about equally the kinder one is taken."""
_AS_ZERO = 1e-30
"""A zero is never carried, and neither is a number this small, which follows from other such numbers as well."""
_SAME = 1e-6
"""How near a number from a list must be."""
_ROUNDING = 0.35
"""Of a tolerance: three figures are within a quarter of it, and a little more comes from the figures before."""
_SETTLED = 0.25
"""A mean misfit under this is about a sixteenth of the tolerance, which no other way of working would better."""


@dataclass(frozen=True)
class Judgement:
    given: Array
    levels: NDArray[np.int_]
    """WRONG for an answer that was not given, too."""
    misfit: float
    """How badly the solution that it was judged by explains the sheet as a whole."""
    gaps: Array
    """In tolerances, from that solution."""
    rests_on: tuple[str, ...] = ()
    """The student's own answers that this solution went on from."""
    replayed: Array | None = None
    """Its values, where it is a replay."""

    @cached_property
    def answered(self) -> Mask:
        return ~np.isnan(self.given)

    @property
    def settled(self) -> bool:
        """Explained so closely, and with no answer wrong, that no further replay need be tried."""
        answered = self.answered
        misfit = self.misfit - (1 + _FAULT) * (~answered).sum()
        return bool(misfit < _SETTLED * answered.sum() and not self.faults)

    @property
    def wrong(self) -> Mask:
        return np.asarray(self.answered & (self.levels == WRONG))

    @cached_property
    def looseness(self) -> float:
        """In tolerances: how much further than rounding puts them the accepted answers lie from the solution."""
        return float((np.clip(self.gaps[self.levels != WRONG], _ROUNDING, 1) - _ROUNDING).sum())

    @cached_property
    def faults(self) -> int:
        return int((self.answered & (self.levels != CORRECT)).sum())


def _distance(key: Key, given: Array, reference: Array, peaks: Array, rules: Grading) -> Array:
    """In tolerances: up to 1 is within. Infinite where either is NaN."""
    floor = np.where(given == 0, min(rules.floor, _ZERO_FLOOR), rules.floor) * peaks
    tolerance = np.maximum(rules.relative * np.abs(reference), floor) * _BOUNDARY + sys.float_info.min
    tolerance = np.where(key.discrete, _SAME, tolerance)
    return np.fmin(np.abs(given - reference) / tolerance, np.inf)


def _misfit(distance: Array, levels: NDArray[np.int_]) -> Array:
    """A replay that meets all but one answer closely beats one that merely grazes them all.

    Otherwise some replay among hundreds would happen to cover any one wrong answer.
    """
    return np.asarray((np.sqrt(np.minimum(distance, 1)) + _FAULT * (CORRECT - levels) / CORRECT).sum(axis=-1))


def judge(key: Key, given: Array, rules: Grading, closely: bool = False) -> Judgement:
    """If `closely`, a sheet that the key accepts is replayed all the same, unless it fits to its last digits."""
    with np.errstate(all="ignore"):
        exact = _distance(key, given, key.exact, key.peaks, rules)
        levels = np.where(exact <= 1, CORRECT, WRONG)
        best = Judgement(given, levels, float(_misfit(exact, levels)), exact)
        if not (best.faults or (closely and best.looseness)) or not key.topic.is_by_hand(key.method):
            return best
        for rows in replays(key, key.by_name(given)):
            distance = _distance(key, given, rows.values, key.peaks, rules)
            levels = _levels(key, given, exact <= 1, distance <= 1, rows, rules)
            misfits = _misfit(distance, levels)
            for start, end in pairwise(rows.edges):
                if misfits[row := start + int(misfits[start:end].argmin())] < best.misfit:
                    taken = tuple(compress(key.names, rows.taken[row]))
                    gaps = np.where(np.isnan(rows.values[row]), exact, distance[row])
                    best = Judgement(given, levels[row], float(misfits[row]), gaps, taken, rows.values[row])
                    if best.settled:
                        return best
    return best


def _levels(key: Key, given: Array, right: Mask, follows: Mask, rows: Replays, rules: Grading) -> NDArray[np.int_]:
    """An answer that follows from the student's earlier ones is correct if they are, and carried if they are not."""
    close = follows & (rules.tolerance == "fair")
    first_fault = np.where(rows.taken & ~(right | close), key.stages, np.inf).min(axis=1, keepdims=True)
    sound = key.stages <= first_fault
    levels = np.where(right | (close & sound), CORRECT, WRONG)
    if (carried := ~sound & follows & (abs(given) > _AS_ZERO) & (levels == WRONG)).any():
        # After a mistake the diagrams may be far smaller than the true ones, whose peaks would then accept anything.
        peaks = np.fmin(key.peaks, _group_peaks(key, rows.values))
        levels[carried & (_distance(key, given, rows.values, peaks, rules) <= 1)] = CARRIED
    return levels


def _group_peaks(key: Key, values: Array) -> Array:
    peaks = np.empty_like(values)
    for columns in key.groups.values():
        peaks[:, columns] = np.fmax.reduce(np.abs(values[:, columns]), axis=1, keepdims=True)
    return peaks
