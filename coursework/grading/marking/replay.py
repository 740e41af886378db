"""A topic's calculation redone from a student's own earlier answers, in each honest way of working.

For each early stage a student goes on with the answers as they wrote them, as they came out, or rounded. A plan is one such
choice for every stage. All the plans and ways are worked in one pass, as the two axes of the calculation's arrays.
"""

import contextlib
import math
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache, partial
from itertools import product
from typing import NamedTuple

import numpy as np

from coursework.calculation.rows import Array, Indices, Mask, Rows, Values
from coursework.calculation.systems import solve_each
from coursework.calculation.work import Change, Work
from coursework.common.errors import InputError
from coursework.grading.marking.key import Key
from coursework.topics.protocol import Kept
from coursework.topics.steps import calculated

WRITTEN, UNROUNDED = range(2)
"""The first choices for a stage. The rest are its `kept`."""
_MAX_TIES = 6
"""Each doubles a row; a sheet with more of them has the rest sent up."""
_LEAST_WRITTEN = 3
"""Figures. `2` on a sheet is taken for 2.00, and not for anything from 1.5 to 2.5."""
_CLOSE_VALUE, _CLOSE_PEAK = 0.006, 0.003
"""Hidden digits are believed only if they explain the sheet to these shares of a value, or of its peak."""
_RESTRAINT = 0.1
"""Keeps the fit determinate where no later answer depends on a digit."""


class Replays(NamedTuple):
    """A row for each way and plan, and a column for each answer. Rows that take more from the sheet come first."""

    values: Array
    """NaN where a way says nothing."""
    taken: Mask
    """The student's own answers that a row went on from."""
    edges: list[int]
    """Between the runs of rows that take the same answers."""


def replays(key: Key, given: Mapping[str, float]) -> Iterator[Replays]:
    """Likeliest first, and each worked only when it is asked for."""
    replayers = [_Replayer(key, key.work, given, ())]
    if assumed := tuple(name for name in key.work.assumed if name in given):
        with contextlib.suppress(InputError):  # The student's values may describe no structure.
            replayers.insert(0, _Replayer(key, calculated(key.topic, key.problem, key.method, given), given, assumed))
    for rare, replayer in product((False, True), replayers):
        if replayer.work.steps and (ways := replayer.work.ways.rare if rare else replayer.work.ways.usual):
            yield from replayer.replays([f"{way} {key.mistakes}" for way in ways])


def rounded(values: Values, kept: Kept) -> Values:
    scale = 10.0 ** _decimals(values, kept)
    return np.asarray(np.rint(values * scale) / scale)


def half_unit(values: Values, kept: Kept) -> Values:
    return 0.5 * 10.0 ** -_decimals(values, kept)


def _decimals(values: Values, kept: Kept) -> Values:
    if kept.decimals:
        return float(kept.digits)
    return np.asarray(kept.digits - 1 - np.floor(np.log10(np.abs(values) + (values == 0))))


@lru_cache(maxsize=64)
def _slack(written: float) -> float:
    """Half a unit of the last digit written."""
    figures = len(Decimal(f"{written:.12g}").normalize().as_tuple().digits)
    return float(half_unit(written, Kept(max(figures, _LEAST_WRITTEN)))) if written else 0.0


class _Plans(NamedTuple):
    choices: Indices
    """By plan and stage. The plans to judge come first. In the rest, choice −n moves the n-th fitted answer by its slack."""
    judged: int
    nudged: dict[int, int]
    """For each plan that takes the fitted answers as written, the first of those that move one."""
    sources: Indices
    """By plan and answer, the plan to read it from: an answer bears only on those of later stages."""


@lru_cache(maxsize=256)
def _plans(options: tuple[tuple[int, range], ...], fitted: int | None, count: int, stages: tuple[int, ...]) -> _Plans:
    """For these stages' choices, with so many answers to fit, and the stage of each answer."""
    numbers = [stage for stage, _ in options]
    judged = list(product(*(choices for _, choices in options)))
    plans, nudged = list(judged), {}
    for place, plan in enumerate(judged):
        if fitted is not None and fitted in numbers and plan[at := numbers.index(fitted)] == WRITTEN:
            nudged[place] = len(plans)
            plans += [(*plan[:at], -1 - n, *plan[at + 1 :]) for n in range(count)]
    places = {plan: place for place, plan in enumerate(plans)}
    sources = [
        [
            places[tuple(choice if own < stage else UNROUNDED for own, choice in zip(numbers, plan, strict=True))]
            for stage in stages
        ]
        for plan in plans
    ]
    return _Plans(np.array(plans, np.intp), len(judged), nudged, np.array(sources))


class _Replayer:
    def __init__(self, key: Key, work: Work, given: Mapping[str, float], assumed: tuple[str, ...]) -> None:
        self.key, self.work, self.given = key, work, given
        self.rules = rules = key.topic.solver.stages
        stages = tuple(answer.stage for answer in key.answers)
        last = max(stages)
        self.early: dict[int, list[str]] = {}
        for answer in sorted(key.answers, key=lambda answer: answer.stage):
            worked = answer.stage < last and answer.name in work.named and answer.name not in work.assumed
            if worked and (answer.name in given or rules[answer.stage].kept):
                self.early.setdefault(answer.stage, []).append(answer.name)
        self.written = {stage: [name for name in names if name in given] for stage, names in self.early.items()}
        self.assumed = np.array([name in assumed for name in key.names])
        self.takes = np.array([[name in names for name in key.names] for names in self.written.values()], bool)
        self.fitted = next((stage for stage, names in self.written.items() if names and rules[stage].fitted), None)
        # A choice that every replayed answer comes after goes with the ways, which keeps the early steps' arrays small.
        first = min((stage for stage in stages if rules[stage].replayed), default=last)
        self.outer = [stage for stage in self.early if stage < first]
        inner = tuple((stage, self._choices(stage)) for stage in self.early if stage >= first)
        self.plans = _plans(inner, self.fitted, 0 if self.fitted is None else len(self.written[self.fitted]), stages)

    def _choices(self, stage: int) -> range:
        return range(WRITTEN if self.written[stage] else UNROUNDED, UNROUNDED + 1 + len(self.rules[stage].kept))

    def replays(self, ways: Sequence[str]) -> Iterator[Replays]:
        table = np.array(list(product(*map(self._choices, self.outer), range(len(ways)))), np.intp).T
        rows = Rows(ways, table[-1])
        yield self._worked(rows, table[:-1])
        # The rows that met exact halves, again with each other way of rounding those.
        others = 2 ** np.minimum(rows.ties.reshape(-1, table.shape[1]).max(axis=0), _MAX_TIES) - 1
        if others.any():
            table = np.repeat(table, others, axis=1)
            halves = np.concatenate([np.arange(1, count + 1) for count in others[others > 0].tolist()])
            yield self._worked(Rows(ways, table[-1], halves), table[:-1])

    def _values(self, rows: Rows, outer: Indices) -> Array:
        """By plan, row and answer."""
        changes: dict[str, Change] = {}
        for stage, choice in zip(self.early, [*outer, *self.plans.choices.T[:, :, None]], strict=True):
            for name in self.early[stage]:
                written: Values | None = self.given.get(name)
                if stage == self.fitted and written is not None:
                    written += (choice == -1 - self.written[stage].index(name)) * _slack(self.given[name])
                changes[name] = partial(_changed, choice, written, self.rules[stage].kept)
        found, answers = self.work.run(rows, changes), self.key.answers
        worked = np.empty((len(answers), len(self.plans.choices), outer.shape[1]))
        for column, answer in zip(worked, answers, strict=True):
            column[:] = found.get(answer.name, math.nan) if self.rules[answer.stage].replayed else math.nan
        return worked[np.arange(len(answers)), self.plans.sources].transpose(0, 2, 1)

    def _worked(self, rows: Rows, outer: Indices) -> Replays:
        """`outer` has each row's choices for those stages."""
        values, plans = self._values(rows, outer), self.plans
        plan, row = np.divmod(np.arange(plans.judged * outer.shape[1]), outer.shape[1])
        found = values[plan, row]
        for place, first in plans.nudged.items():
            fitted, close = self._with_hidden_digits(values[place], values[first:])
            found, row = np.concatenate([found, fitted[close]]), np.append(row, np.flatnonzero(close))
            plan = np.append(plan, np.full(close.sum(), place))
        took = np.hstack([outer.T[row], plans.choices[plan]]) == WRITTEN
        # By how many stages they take, and then by the earliest.
        ranks = took @ (2 ** len(self.early) + 2 ** np.arange(len(self.early))[::-1])
        order = np.lexsort((plan, -ranks))
        edges = [0, *(np.flatnonzero(np.diff(ranks[order])) + 1).tolist(), len(order)]
        taken = took[order] @ self.takes.reshape(len(self.early), len(self.assumed)) | self.assumed
        return Replays(found[order], taken, edges)

    def _with_hidden_digits(self, values: Array, nudged: Array) -> tuple[Array, Mask]:
        """With the fitted answers that round to the written ones and suit the rest best; and whether they do so closely."""
        assert self.fitted is not None
        count, sheet = (
            len(self.written[self.fitted]),
            np.array([self.given.get(a.name, math.nan) for a in self.key.answers]),
        )
        with np.errstate(all="ignore"):
            weights = (self.key.stages > self.fitted) / np.maximum(
                _CLOSE_VALUE * abs(sheet), _CLOSE_PEAK * self.key.peaks
            )
            used = (weights > 0) & (weights < np.inf)
            levers = (nudged[:count] - values).transpose(1, 2, 0)
            weighted, gaps = levers[:, used] * weights[used, None], ((sheet - values) * weights)[:, used, None]
            across = weighted.transpose(0, 2, 1)
            shifts = solve_each(across @ weighted + _RESTRAINT * np.eye(count), (across @ gaps)[:, :, 0]).clip(-1, 1)[
                :, :, None
            ]
            return values + (levers @ shifts)[:, :, 0], np.abs(gaps - weighted @ shifts).max(
                axis=(1, 2), initial=0
            ) <= 1


def _changed(choice: Indices, written: Values | None, kept: Sequence[Kept], found: Values) -> Values:
    passed = found if written is None else np.where(choice <= WRITTEN, written, found)
    for number, digits in enumerate(kept, UNROUNDED + 1):
        passed = np.where(choice == number, rounded(found, digits), passed)
    return passed
