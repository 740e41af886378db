"""Naming the mistakes: the sheet is judged again as if one typical slip, or two, had been the task."""

import contextlib
import itertools
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from coursework.common.errors import InputError, Message
from coursework.course.settings import Grading
from coursework.course.variants import Task
from coursework.grading.diagnosis.accidents import lone_misreading
from coursework.grading.diagnosis.catalogue import Catalogue
from coursework.grading.diagnosis.explanations import (
    COSTS,
    LEAST_ANSWERS,
    MISTYPED,
    SAME_VALUE,
    Contest,
    Explanation,
    Finding,
    cost_of,
)
from coursework.grading.diagnosis.findings import carried, written_down
from coursework.grading.diagnosis.leads import RIVAL, SHORTLIST, Lead, Leads, follow_through
from coursework.grading.diagnosis.mistyped import retyped
from coursework.grading.diagnosis.repairs import Repair, repair, repair_as_replayed, reversals
from coursework.grading.marking.judge import Judgement, judge
from coursework.grading.marking.key import Key, slipped
from coursework.topics.protocol import Slip

_TOO_REMOTE = 0.16
"""Of `remoteness`. Honest rounding of a slipped task stays under it, and random numbers over it."""
_CLOSE = 0.04
"""Likewise. What lies this near is judged first, and most often ends the search."""
_MAX_PAIRS = 500
"""Of slips, tried for one sheet: about a tenth of a second."""
_ONE_CARRIED = COSTS["carried"] + COSTS["each carried"]


def diagnose(
    task: Task, key: Key, values: Mapping[str, float], judged: Judgement, rules: Grading, others: Catalogue
) -> Explanation | None:
    if rules.tolerance != "fair":
        rules = rules.model_copy(update={"tolerance": "fair"})
        judged = judge(key, judged.given, rules)
    if not judged.faults or np.count_nonzero(np.nan_to_num(judged.given)) < min(LEAST_ANSWERS, len(key.answers)):
        return None
    return _Search(task, key, values, judged, rules).best(others)


class _Search:
    def __init__(self, task: Task, key: Key, values: Mapping[str, float], judged: Judgement, rules: Grading) -> None:
        self.key, self.values, self.judged, self.rules = key, values, judged, rules
        self.leads, self.contest = Leads(task, key, values), Contest(key, values, judged)
        self.reach = _TOO_REMOTE
        """Slips that lie further from the sheet are not judged."""

    def best(self, others: Catalogue) -> Explanation | None:
        """From the cheapest search to the dearest, for as long as a better explanation could come of it."""
        key, judged = self.key, self.judged
        repairs = _repairs(key, judged)
        self._consider(key, judged, (), [found for found in repairs if found.gap < _CLOSE])
        if not self.contest.could_gain(COSTS["slip"]):
            return self.contest.best
        ranked = self._possible(self.leads.nearest((slip,) for slip in self.leads.slips(key.problem)))
        self._try([lead for lead in ranked[:SHORTLIST] if lead.distance < _CLOSE])
        if self.contest.could_gain(COSTS["variant"]) and judged.faults >= min(LEAST_ANSWERS, len(key.answers) - 1):
            self._try(self._possible(list(others.nearest(key, self.values, SHORTLIST, self.reach))))
        if self.reach == _TOO_REMOTE and (unlikely := [found for found in repairs if not found.gap < _CLOSE]):
            self._consider(key, judged, (), unlikely)
        self._try([lead for lead in ranked[:SHORTLIST] if not lead.distance < _CLOSE])
        if self.contest.could_gain(2 * COSTS["repair"]) and judged.faults > 1:
            self._try_two([lead.chain[0] for lead in ranked])
        if (self.contest.best is None or self.contest.best.left > MISTYPED) and self.judged.rests_on:
            self._consider(key, self.judged, (), list(reversals(key, self.judged.given)))
        if self.contest.could_gain(_ONE_CARRIED + COSTS["unexplained"]):
            self._try_mistyped()
        return self._refined()

    @property
    def _follows_wholly(self) -> bool:
        """Whether what is found is that the rest of the sheet follows, to its last digits, from wrong early answers."""
        found = self.contest.best
        return bool(
            found and found.judged is self.judged and found.is_located and not (found.left or found.judged.looseness)
        )

    def _possible(self, leads: list[Lead]) -> list[Lead]:
        """Where the sheet follows wholly from wrong early answers, a slip that changes any later step is out."""
        # An assumed answer changes the steps themselves, so nothing can be ruled out by them.
        if not leads or not self._follows_wholly or self.key.work.assumed:
            return leads
        return follow_through(self.key, int(self.key.stages[self.judged.wrong].max()), leads)

    def _gives_some(self, lead: Lead) -> bool:
        """Whether it gives any of the wrong answers."""
        key, wrong = self.key, self.judged.wrong
        values = np.array([lead.values.get(name, np.nan) for name in key.folded])
        return bool(
            (np.abs(values - self.judged.given) <= SAME_VALUE * np.maximum(key.peaks, np.abs(values)))[wrong].any()
        )

    def _try_two(self, singles: Sequence[Slip]) -> None:
        key = self.key
        if self.contest.could_gain(COSTS["repair"] + _ONE_CARRIED):
            # A wrong early answer that was carried through hides what came with it, until it is put in.
            given = key.by_name(self.judged.given)
            for stage in sorted(set(key.stages[self.judged.wrong].tolist()))[:-1]:
                taken = {a.name: given[a.name] for a in key.answers if a.stage <= stage and a.name in given}
                self._consider(key, self.judged, (), [repair(key.mistaken("", taken), self.judged)])
            if self.contest.could_gain(COSTS["slip"] + _ONE_CARRIED):
                leads = self.leads.nearest(((slip,) for slip in singles), given)
                self._try(list(filter(self._gives_some, leads)) if self._follows_wholly else leads)
        if self.contest.could_gain(2 * COSTS["slip"]):
            # A slip that leaves only an answer or two unexplained is one of the two.
            best = self.contest.best
            named = [slip for slip in singles if best and _finding(slip) == best.findings[0]]
            firsts = named or (singles if self.judged.faults >= LEAST_ANSWERS else [])
            self._try(self.leads.nearest(itertools.islice(self.leads.pairs(firsts, singles), _MAX_PAIRS)))

    def _try_mistyped(self) -> None:
        """Of the task as it was set, and of the one that the slips found so far make of it."""
        tasks = [(self.key, self.judged, tuple[Finding, ...]())]
        if (found := self.contest.best) and found.key is not self.key:
            tasks.append((found.key, found.judged, tuple(f for f in found.findings if not f.is_located)))
        for key, judged, findings in tasks:
            for given, count in retyped(key, judged):
                if self.contest.could_gain(cost_of(findings) + _ONE_CARRIED + count * COSTS["unexplained"]):
                    again = carried(key, judge(key, given, self.rules), findings, slips=lambda: (), rules=self.rules)
                    if again.is_located:
                        self.contest.offer(replace(again, left=again.left + count))

    def _try(self, ranked: Sequence[Lead]) -> None:
        for distance, chain, _ in ranked[:SHORTLIST]:
            findings, before = tuple(map(_finding, chain)), self.contest.best
            if distance >= self.reach or not self.contest.could_gain(cost_of(findings)):
                continue
            with contextlib.suppress(InputError):
                key = self.key
                for slip in chain:
                    key = slipped(key, slip)
                judged = judge(key, key.submitted(self.values), self.rules, closely=True)
                self._consider(key, judged, findings, _repairs(key, judged))
            if (best := self.contest.best) and best is not before and best.findings == findings and not best.left:
                self.reach = min(self.reach, distance + RIVAL)

    def _consider(self, key: Key, judged: Judgement, findings: tuple[Finding, ...], repairs: Sequence[Repair]) -> None:
        """This task, alone and with the slips in writing down and in early answers."""
        for repaired, written in itertools.chain([(judged, ())], written_down(key, judged, repairs, self.rules)):
            self.contest.offer(Explanation((*findings, *written), key, repaired, repaired.faults))
            if repaired.faults and self.contest.could_gain(cost_of((*findings, *written)) + COSTS["slip"]):
                self.contest.offer(
                    carried(key, repaired, (*findings, *written), partial(self.leads.slips, key.problem), self.rules)
                )
            if not self.contest.could_gain(cost_of(findings) + COSTS["repair"]):
                return

    def _refined(self) -> Explanation | None:
        """A mistake that is only located, or not explained at all, may be one misread step."""
        found = self.contest.winner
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
