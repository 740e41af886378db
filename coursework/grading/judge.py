"""A verdict for each answer: against the exact solution, and against the one replay that explains the sheet best."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from coursework.course.settings import Grading
from coursework.grading.key import Array, Key
from coursework.topics.protocol import Replay

WRONG, CARRIED, CORRECT = range(3)
_BOUNDARY = 1 + 1e-9
"""Keeps binary rounding from putting an answer that is exactly on the boundary outside it."""
_FAULT = 0.3
"""What a lost mark adds to a misfit, so that of two replays that fit about equally the kinder one is taken."""
_SETTLED = 0.25
"""A misfit for each answer so small that no further replay need be tried."""


@dataclass(frozen=True)
class Judgement:
    given: Array
    levels: NDArray[np.int_]
    """WRONG for an answer that was not given, too."""
    misfit: float
    """How badly the solution that it was judged by explains the sheet as a whole."""

    @property
    def answered(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.given)

    @property
    def faults(self) -> int:
        return int((self.answered & (self.levels != CORRECT)).sum())


def _distance(given: Array, reference: Array, peaks: Array, rules: Grading) -> Array:
    """In tolerances: up to 1 is within. Infinite where either is NaN."""
    gap = np.abs(given - reference)
    distance = np.where(gap == 0, 0, gap / (np.maximum(rules.relative * np.abs(reference), rules.floor * peaks) * _BOUNDARY))
    # A bare zero is what an idle sheet says, so it stands only for a value under 0.5 % of the peak.
    distance[(given == 0) & (np.abs(reference) > min(rules.floor, 5e-3) * peaks)] = np.inf
    return np.where(np.isnan(distance), np.inf, distance)


def _misfit(distance: Array, levels: NDArray[np.int_]) -> Array:
    """A replay that meets all but one answer closely beats one that merely grazes them all.

    Otherwise some replay among hundreds would happen to cover any one wrong answer.
    """
    return np.asarray((np.sqrt(np.minimum(distance, 1)) + _FAULT * (CORRECT - levels) / CORRECT).sum(axis=-1))


def judge(key: Key, given: Array, rules: Grading) -> Judgement:
    with np.errstate(all="ignore"):
        exact = _distance(given, key.exact, key.peaks, rules)
        levels = np.where(exact <= 1, CORRECT, WRONG)
        best = Judgement(given, levels, float(_misfit(exact, levels)))
        if not best.faults or key.method.name != key.topic.methods[0]:
            return best
        values = {a.name: value for a, value in zip(key.answers, given.tolist(), strict=True) if value == value}
        for replay in key.topic.replays(key.problem, key.answers, values):
            found = _by_replay(key, given, exact, replay, rules)
            best = min(best, found, key=lambda judgement: judgement.misfit)
            if best.misfit - (1 + _FAULT) * (~best.answered).sum() < _SETTLED * len(given) and not best.faults:
                break
    return best


def _by_replay(key: Key, given: Array, exact: Array, replay: Replay, rules: Grading) -> Judgement:
    """An answer that follows from the student's earlier ones is correct if they are, and carried if they are not."""
    values = np.atleast_2d(np.asarray(replay.values, dtype=float))
    distance = _distance(given, values, key.peaks, rules)
    # After a mistake the diagrams may be far smaller than the true ones, whose peaks would then accept anything.
    follows = _distance(given, values, np.minimum(key.peaks, _group_peaks(key, values)), rules) <= 1
    relied = np.array([answer.name in replay.rests_on for answer in key.answers])
    levels = np.tile(np.where(exact <= 1, CORRECT, WRONG), (len(values), 1))
    sound = np.ones((len(values), 1), dtype=bool)
    for stage in sorted(set(key.stages.tolist())):
        here = key.stages == stage
        if rules.tolerance == "fair":
            levels[sound & here & (distance <= 1)] = CORRECT
        levels[~sound & here & follows & (given != 0) & (levels == WRONG)] = CARRIED
        sound &= (levels[:, here & relied] == CORRECT).all(axis=1, keepdims=True)
    misfits = _misfit(distance, levels)
    best = int(np.argmin(misfits))
    return Judgement(given, levels[best], float(misfits[best]))


def _group_peaks(key: Key, values: Array) -> Array:
    peaks, sizes = np.empty_like(values), np.nan_to_num(np.abs(values))
    for columns in key.groups.values():
        peaks[:, columns] = sizes[:, columns].max(axis=1, keepdims=True)
    return peaks
