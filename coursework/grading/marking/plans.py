"""Which digits of their early answers a student may have gone on with.

For each early stage there is a *choice*, which is a small integer:

    WRITTEN           the answers as they stand on the sheet
    UNROUNDED         as they came out of the calculation
    FIRST_KEPT + n    rounded to the n-th of the stage's `kept`
    nudge(n)          as written, but with the n-th moved by its slack (see `hidden_digits.py`)

A *plan* is one choice for every stage. Nudges are negative, so `choice <= WRITTEN` finds all that
start from the sheet.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from coursework.calculation.rows import Indices, Values
from coursework.grading.marking.rounding import rounded
from coursework.topics.protocol import Kept

WRITTEN, UNROUNDED, FIRST_KEPT = range(3)


class Plans(NamedTuple):
    choices: Indices
    """A row for each plan, and a column for each stage. The plans with a nudge come last."""
    judged: int
    """How many plans have no nudge. Only those are judged."""
    nudged: dict[int, int]
    """For each plan that takes the fitted answers as written, the first of those that move one."""
    sources: Indices
    """By plan and answer, the plan to read that answer from.

    An answer bears only on those of later stages, whatever the order of the steps. So it is read
    from the plan that leaves its own stage and the later ones unrounded.
    """


def nudge(index: int) -> int:
    """Return the choice that moves this one of the fitted answers."""
    return -1 - index


def choices_of(kept: Sequence[Kept], is_written: bool) -> range:
    """Return the choices for a stage, which may have no answer on the sheet."""
    first = WRITTEN if is_written else UNROUNDED
    return range(first, FIRST_KEPT + len(kept))


def passed_on(
    choice: Indices,
    written: Values | None,
    kept: Sequence[Kept],
    worked: Values,
) -> Values:
    """Return what later steps take for an answer, under each of an array of choices."""
    passed = worked
    if written is not None:
        passed = np.where(choice <= WRITTEN, written, worked)
    for number, digits in enumerate(kept, FIRST_KEPT):
        passed = np.where(choice == number, rounded(worked, digits), passed)
    return passed


@lru_cache(maxsize=256)
def plans_for(
    options: tuple[tuple[int, range], ...],
    fitted_stage: int | None,
    fitted_count: int,
    answer_stages: tuple[int, ...],
) -> Plans:
    """Return every plan. `options` has each early stage with its choices.

    `fitted_count` answers of `fitted_stage` are on the sheet. `answer_stages` has the stage of
    each answer.
    """
    stages = [stage for stage, _ in options]
    judged = list(product(*(choices for _, choices in options)))
    plans = list(judged)
    nudged = {}
    if fitted_stage is not None and fitted_stage in stages:
        column = stages.index(fitted_stage)
        for place, plan in enumerate(judged):
            if plan[column] == WRITTEN:
                nudged[place] = len(plans)
                for index in range(fitted_count):
                    plans.append((*plan[:column], nudge(index), *plan[column + 1 :]))

    places = {plan: place for place, plan in enumerate(plans)}
    sources = []
    for plan in plans:
        sources.append([places[_unrounded_from(stage, plan, stages)] for stage in answer_stages])
    return Plans(np.array(plans, np.intp), len(judged), nudged, np.array(sources))


def _unrounded_from(first: int, plan: tuple[int, ...], stages: list[int]) -> tuple[int, ...]:
    """Return the plan with this stage and all the later ones left unrounded."""
    earlier = sum(stage < first for stage in stages)
    return plan[:earlier] + (UNROUNDED,) * (len(plan) - earlier)
