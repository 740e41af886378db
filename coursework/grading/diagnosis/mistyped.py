"""A mistyped early answer beside a real mistake: the later answers follow from a value that the sheet does not show."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from coursework.calculation.rows import Rows
from coursework.grading.diagnosis.explanations import MISTYPED
from coursework.grading.marking.judge import Judgement
from coursework.grading.marking.key import Array, Key

_MOST_WRONG = 4
"""More wrong answers in one stage are no mistake with a typo or two."""
_LEAST_FOLLOWERS = 2
"""Some value of an earlier answer gives any one later answer."""
_FITS = 0.015
"""Of a peak: how closely a hidden value must give each of them."""
_RANGE, _TRIALS, _ZOOMS = 3.0, 25, 3
"""It is sought within this factor of the true one, by so many trials, and then twice again around the best."""


def retyped(key: Key, judged: Judgement) -> Iterator[tuple[Array, int]]:
    """The sheet as it may have been worked, and how many of its answers are then mistyped."""
    stages = sorted(set(key.stages[judged.wrong].tolist()))
    for stage in (stage for stage in stages[:MISTYPED] if stage < key.stages.max()):
        wrong = np.flatnonzero(judged.wrong & (key.stages == stage)).tolist()
        if len(wrong) > _MOST_WRONG:
            return
        for count in range(1, min(MISTYPED + 1, len(wrong))):
            for these in combinations(wrong, count):
                given = judged.given.copy()
                given[list(these)] = np.nan
                yield given, count
        for index in wrong:
            if (value := _hidden_value(key, judged, index)) is not None:
                given = judged.given.copy()
                given[wrong] = np.nan
                given[index] = value
                yield given, len(wrong)


def _hidden_value(key: Key, judged: Judgement, index: int) -> float | None:
    """The one that gives the wrong answers of the next stage that has any, where they are several."""
    later = judged.wrong & (key.stages > key.stages[index])
    followers = np.flatnonzero(later & (key.stages == key.stages[later].min(initial=key.stages.max())))
    if len(followers) < _LEAST_FOLLOWERS or not {key.names[i] for i in (index, *followers)} <= key.work.named.keys():
        return None
    value, reach, gap = key.exact[index], _RANGE, np.inf
    for _ in range(_ZOOMS):
        trials = value * np.geomspace(1 / reach, reach, _TRIALS)
        found = key.work.going_on_from(
            {key.names[index]: trials}, rows := Rows([key.mistakes], np.zeros(_TRIALS, np.intp))
        )
        gives = np.array([found[key.names[i]] + rows.zeros for i in followers]).T
        gaps = np.fmin(np.abs(gives - judged.given[followers]) / key.peaks[followers], np.inf).max(axis=1)
        value, reach, gap = trials[gaps.argmin()], reach ** (2 / (_TRIALS - 1)), gaps.min()
    return float(value) if gap <= _FITS else None
