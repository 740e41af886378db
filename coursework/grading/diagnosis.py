"""Naming the mistakes: the sheet is judged again as if one typical slip, or two, had been the task."""

import contextlib
import itertools
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from coursework.common.errors import InputError, Message
from coursework.course.settings import Grading
from coursework.course.variants import Task
from coursework.grading.accidents import lone_misreading
from coursework.grading.catalogue import Catalogue, estimates, follow_through, remoteness, slip_values
from coursework.grading.findings import (
    COSTS,
    MISTYPED,
    SAME_VALUE,
    Explanation,
    Finding,
    carried,
    cost_of,
    written_down,
)
from coursework.grading.judge import Judgement, judge
from coursework.grading.key import Key, slipped
from coursework.grading.mistyped import retyped
from coursework.grading.repairs import Repair, repair, repair_as_replayed, reversals
from coursework.topics.protocol import Slip

_SHORTLIST = 3
"""So many of the slips that lie nearest the sheet are judged in full, which costs ten times as much as finding them."""
_TOO_REMOTE = 0.16
"""Of `remoteness`. Honest rounding of a slipped task stays under it, and random numbers over it."""
_CLOSE = 0.04
"""Likewise. What lies this near is judged first, and most often ends the search."""
_RIVAL = 0.02
"""Likewise: once a slip explains the whole sheet, only one that lies hardly further from it could do better."""
_STRAY = 0.12
"""The share of a long sheet that may stay unexplained."""
_MOSTLY_RIGHT = 3
"""A slip may explain no more answers than it leaves only where the sheet has so many for each one left."""
_COMPARED = 0.6
"""The share of a sheet's answers that a slipped task must ask for too."""
_LEAST_ANSWERS = 3
"""Fewer than these would fit some slip, or some variant among a thousand, by chance."""
_MAX_PAIRS = 500
"""Of slips, tried for one sheet: about a tenth of a second."""
_ONE_CARRIED = COSTS["carried"] + COSTS["each carried"]


def diagnose(
    task: Task, key: Key, values: Mapping[str, float], judged: Judgement, rules: Grading, others: Catalogue
) -> Explanation | None:
    if rules.tolerance != "fair":
        rules = rules.model_copy(update={"tolerance": "fair"})
        judged = judge(key, judged.given, rules)
    if not judged.faults or np.count_nonzero(np.nan_to_num(judged.given)) < min(_LEAST_ANSWERS, len(key.answers)):
        return None
    return _Search(task, key, values, judged, rules).best(others)


class _Lead(NamedTuple):
    distance: float
    """From the sheet, by `remoteness`."""
    chain: tuple[Slip, ...]
    values: Mapping[str, float]


class _Search:
    def __init__(self, task: Task, key: Key, values: Mapping[str, float], judged: Judgement, rules: Grading) -> None:
        self.task, self.key, self.values, self.judged, self.rules = task, key, values, judged, rules
        self.found: Explanation | None = None
        self.refused: Explanation | None = None
        """The cheapest of those that leave too much unexplained."""
        self.reach = _TOO_REMOTE
        """Slips that lie further from the sheet are not judged."""
        self._slips: dict[Hashable, list[Slip]] = {}

    def slips(self, problem: Hashable) -> list[Slip]:
        if problem not in self._slips:
            printed = self.task.printed if problem is self.task.problem and self.task.printed else problem
            self._slips[problem] = []
            with contextlib.suppress(InputError):  # A slipped problem may be a mechanism.
                self._slips[problem] = list(self.key.topic.solver.slips(problem, printed))
        return self._slips[problem]

    def _could_gain(self, cost: float) -> bool:
        """Whether an explanation of this cost would be better than what is found."""
        return self.found is None or self.found.cost > cost + 1e-9

    def best(self, others: Catalogue) -> Explanation | None:
        """From the cheapest search to the dearest, for as long as a better explanation could come of it."""
        key, judged = self.key, self.judged
        repairs = _repairs(key, judged)
        self._consider(key, judged, (), [found for found in repairs if found.gap < _CLOSE])
        if not self._could_gain(COSTS["slip"]):
            return self.found
        ranked = self._possible(self._nearest((slip,) for slip in self.slips(key.problem)))
        self._try([lead for lead in ranked[:_SHORTLIST] if lead.distance < _CLOSE])
        if self._could_gain(COSTS["variant"]) and judged.faults >= min(_LEAST_ANSWERS, len(key.answers) - 1):
            self._try(
                [_Lead(far, (slip,), {}) for far, slip in others.nearest(key, self.values, _SHORTLIST, self.reach)]
            )
        if self.reach == _TOO_REMOTE and (unlikely := [found for found in repairs if not found.gap < _CLOSE]):
            self._consider(key, judged, (), unlikely)
        self._try([lead for lead in ranked[:_SHORTLIST] if not lead.distance < _CLOSE])
        if self._could_gain(2 * COSTS["repair"]) and judged.faults > 1:
            self._try_two([lead.chain[0] for lead in ranked])
        if (self.found is None or self.found.left > MISTYPED) and self.judged.rests_on:
            self._consider(key, self.judged, (), list(reversals(key, self.judged.given)))
        if self._could_gain(_ONE_CARRIED + COSTS["unexplained"]):
            self._try_mistyped()
        return self._refined()

    def _possible(self, ranked: list[_Lead]) -> list[_Lead]:
        """Where the whole sheet follows from wrong early answers, a slip that changes any later step is out."""
        found = self.found
        if found and found.is_located and not found.left and found.key is self.key and found.judged is self.judged:
            stage = int(self.key.stages[self.judged.wrong].max())
            return list(itertools.compress(ranked, follow_through(self.key, stage, [lead.values for lead in ranked])))
        return ranked

    def _try_two(self, singles: Sequence[Slip]) -> None:
        key = self.key
        if self._could_gain(COSTS["repair"] + _ONE_CARRIED):
            # A wrong early answer that was carried through hides what came with it, until it is put in.
            given = {name: v for name, v in zip(key.names, self.judged.given.tolist(), strict=True) if v == v}
            for stage in sorted(set(key.stages[self.judged.wrong].tolist()))[:-1]:
                taken = {a.name: given[a.name] for a in key.answers if a.stage <= stage and a.name in given}
                self._consider(key, self.judged, (), [repair(key.mistaken("", taken), self.judged)])
            if self._could_gain(COSTS["slip"] + _ONE_CARRIED):
                self._try(self._nearest(((slip,) for slip in singles), given))
        if self._could_gain(2 * COSTS["slip"]):
            # A slip that leaves only an answer or two unexplained is one of the two.
            named = [slip for slip in singles if self.found and _finding(slip) == self.found.findings[0]]
            firsts = named or (singles if self.judged.faults >= _LEAST_ANSWERS else [])
            self._try(self._nearest(itertools.islice(self._pairs(firsts, singles), _MAX_PAIRS)))

    def _try_mistyped(self) -> None:
        """Of the task as it was set, and of the one that the slips found so far make of it."""
        tasks = [(self.key, self.judged, tuple[Finding, ...]())]
        if (found := self.found) and found.key is not self.key:
            tasks.append((found.key, found.judged, tuple(f for f in found.findings if not f.is_located)))
        for key, judged, findings in tasks:
            for given, count in retyped(key, judged):
                if self._could_gain(cost_of(findings) + _ONE_CARRIED + count * COSTS["unexplained"]):
                    again = carried(key, judge(key, given, self.rules), findings, list, self.rules)
                    if again.is_located:
                        self._offer(replace(again, left=again.left + count))

    def _pairs(self, firsts: Sequence[Slip], singles: Sequence[Slip]) -> Iterator[tuple[Slip, ...]]:
        """The nearest first slips come first. A slip of one kind is not made on top of itself."""
        seen: set[tuple[Hashable, frozenset[str]]] = {(self.key.problem, frozenset())}
        seen |= {(slip.problem, frozenset()) for slip in firsts}
        possible = {slip.message for slip in singles}
        ruled_out = {slip.message for slip in self.slips(self.key.problem)} - possible
        for first in firsts:
            problem = self.key.problem if first.problem is None else first.problem
            for second in self.slips(problem):
                made = (
                    problem if second.problem is None else second.problem,
                    frozenset({first.mistake, second.mistake} - {""}),
                )
                if not second.value and second.message not in {first.message, *ruled_out} and made not in seen:
                    seen.add(made)
                    yield first, second

    def _nearest(self, chains: Iterable[tuple[Slip, ...]], given: Mapping[str, float] | None = None) -> list[_Lead]:
        """See `slip_values` for `given`. An answer that a slip takes out of the task is left as it was."""
        solved = slip_values(self.key, [chain for chain in chains if not chain[-1].value], given)
        own = dict(zip(self.key.folded, self.key.exact.tolist(), strict=True))
        table = np.array([[found.get(name, own.get(name, np.nan)) for name in self.values] for _, found in solved])
        distances = np.round(remoteness(self.key, self.values, table.reshape(len(solved), len(self.values))), 6)
        order = np.argsort(distances, kind="stable").tolist()
        # Of slips that lie about equally near, the topic lists the likelier first.
        rivals = sorted(i for i in order[:_SHORTLIST] if distances[i] < distances[order[0]] + _RIVAL)
        return [_Lead(float(distances[i]), *solved[i]) for i in [*rivals, *order[len(rivals) :]]]

    def _try(self, ranked: Sequence[_Lead]) -> None:
        for distance, chain, _ in ranked[:_SHORTLIST]:
            findings, before = tuple(map(_finding, chain)), self.found
            if distance >= self.reach or not self._could_gain(cost_of(findings)):
                continue
            with contextlib.suppress(InputError):
                key = self.key
                for slip in chain:
                    key = slipped(key, slip)
                judged = judge(key, key.submitted(self.values), self.rules, closely=True)
                self._consider(key, judged, findings, _repairs(key, judged))
            if self.found and self.found is not before and self.found.findings == findings and not self.found.left:
                self.reach = min(self.reach, distance + _RIVAL)

    def _consider(self, key: Key, judged: Judgement, findings: tuple[Finding, ...], repairs: Sequence[Repair]) -> None:
        """This task, alone and with the slips in writing down and in early answers."""
        for repaired, written in itertools.chain([(judged, ())], written_down(key, judged, repairs, self.rules)):
            self._offer(Explanation((*findings, *written), key, repaired, repaired.faults))
            if repaired.faults and self._could_gain(cost_of((*findings, *written)) + COSTS["slip"]):
                self._offer(carried(key, repaired, (*findings, *written), partial(self.slips, key.problem), self.rules))
            if not self._could_gain(cost_of(findings) + COSTS["repair"]):
                return

    def _unasked(self, key: Key) -> int:
        """The answers that this other task does not ask for, as where its support fixes them, and contradicts."""
        own = zip(self.key.folded, self.key.answers, strict=True)
        asked = key.answered_as | {name[:-1] for name in key.folded if name[-1] in "lr"}
        if not (others := [(name, a) for name, a in own if name in self.values and name not in asked]):
            return 0
        true = estimates(key.topic, key.problem, key.method)
        return sum(
            abs(abs(self.values[name]) - abs(true[name])) > SAME_VALUE * a.peak for name, a in others if name in true
        )

    def _is_covered(self, found: Explanation) -> bool:
        key, true = found.key, dict(zip(self.key.names, self.key.exact.tolist(), strict=True))
        changed = np.abs(key.exact - [true.get(name, np.nan) for name in key.names]) > SAME_VALUE * key.peaks
        return bool(changed.any() and found.judged.wrong[changed & (key.stages == key.stages[changed].min())].all())

    def _offer(self, found: Explanation) -> None:
        if not found.findings or not self._could_gain(found.cost):
            return
        found = replace(found, left=found.left + self._unasked(found.key), covered=self._is_covered(found))
        compared, explained = found.judged.answered.sum(), self.judged.faults - found.left
        in_the_work = sum(finding.cost != COSTS["repair"] for finding in found.findings)
        cheaper = found.cost < COSTS["unexplained"] * self.judged.faults
        if (
            compared >= _COMPARED * self.judged.answered.sum()
            and (explained > found.left or (cheaper and compared >= _MOSTLY_RIGHT * found.left))
            # One wrong answer that the rest follows from explains the sheet as well as a slip that leaves one.
            and found.left < self.judged.wrong.sum()
            and in_the_work <= (2 if found.findings[0].problem is None else 1)
            and (found.left <= max(MISTYPED, _STRAY * compared) or (found.forgiven and in_the_work == 1))
        ):
            self.found = found if self._could_gain(found.cost) else self.found
        elif compared >= _COMPARED * self.judged.answered.sum() and not (
            self.refused and self.refused.cost <= found.cost
        ):
            self.refused = found

    def _uncontested(self) -> Explanation | None:
        """Where a cheaper explanation was refused, what is found stands only as far as the two agree."""
        found, refused = self.found, self.refused
        if not found or not refused or refused.cost >= found.cost:
            return found
        causes, others = ({finding.cause for finding in one.findings} for one in (found, refused))
        return found if causes <= others else refused if others < causes else None

    def _refined(self) -> Explanation | None:
        """A mistake that is only located, or not explained at all, may be one misread step."""
        found = self._uncontested()
        located = found is not None and len(found.findings) == 1 and found.is_located
        if (found is None or located) and (lone := lone_misreading(self.key, self.values, self.judged, self.rules)):
            misreading, key, judged = lone
            message = Message(f"grading.misread.{misreading.kind}", name=misreading.step)
            cause, step = (
                found.findings[0].cause if found else "misread",
                Message("grading.step.named", name=misreading.step),
            )
            return Explanation((Finding(cause, message, step, line=misreading.step),), key, judged, 0)
        return found


def _repairs(key: Key, judged: Judgement) -> list[Repair]:
    if not judged.faults:
        return []
    return [repair(key, judged), *([repair_as_replayed(key, judged)] if judged.rests_on else [])]


def _finding(slip: Slip) -> Finding:
    step = Message("grading.step.data")
    if slip.cause == "other-variant":
        return Finding(slip.cause, slip.message, step, slip.problem, COSTS["variant"])
    return Finding(slip.cause, slip.message, step)
