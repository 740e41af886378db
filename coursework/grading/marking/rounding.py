"""What honest rounding does to a calculation."""

import math
from functools import partial

import numpy as np

from coursework.calculation.rows import Array, Rows, Values
from coursework.grading.marking.key import Key
from coursework.grading.marking.replay import half_unit, rounded
from coursework.topics.protocol import Kept


def by_hand(key: Key) -> list[float]:
    """A simulated sheet, each answer worked from the rounded ones before it: the first stage's to three figures."""
    kept = {answer.name: Kept(4 if answer.stage else 3) for answer in key.answers}
    found = key.work.run(Rows([""]), {name: partial(rounded, kept=digits) for name, digits in kept.items()})
    values = [float(np.ravel(found.get(answer.name, math.nan))[0]) for answer in key.answers]
    return [
        float(f"{rounded(value if math.isfinite(value) else answer.value, kept[answer.name]):.12g}")
        for answer, value in zip(key.answers, values, strict=True)
    ]


def rounding_errors(key: Key) -> list[float]:
    """How far each answer of a faultless solution with a calculator can be off.

    It is the sum of what half a unit in the last digit kept of each earlier answer does to it, in the worst careful way.
    """
    work, stages, last = key.work, key.topic.solver.stages, key.stages.max()
    early = [answer for answer in key.answers if answer.stage < last and answer.value]
    moved = np.eye(len(early) + 1)[:, :, None]
    changes = {a.name: partial(_moved, moved[i], stages[a.stage].careful) for i, a in enumerate(early, 1)}
    found, errors = work.run(Rows(work.ways.careful), changes), []
    for answer in key.answers:
        values = np.broadcast_to(found.get(answer.name, answer.value), (len(moved), len(work.ways.careful)))
        bearing = [index for index, other in enumerate(early, 1) if other.stage < answer.stage]
        spread = np.abs(values[0] - answer.value) + np.abs(values[bearing] - values[0]).sum(axis=0)
        errors.append(float(np.nan_to_num(spread, nan=0.0).max()))
    return errors


def _moved(where: Array, kept: Kept, found: Values) -> Values:
    return found + where * half_unit(found, kept)
