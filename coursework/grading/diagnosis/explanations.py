"""What an explanation of a sheet costs, and which of several is believed."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from coursework.common.errors import Message
from coursework.grading.diagnosis.leads import estimates
from coursework.grading.marking.judge import Judgement
from coursework.grading.marking.key import Key

MISTYPED = 2
"""So many answers may stay unexplained."""
SAME_VALUE = 0.03
"""How near an answer must be to the value that a known slip gives it."""
COSTS = {"slip": 1.0, "repair": 0.9, "variant": 1.2, "carried": 0.55, "each carried": 1.05, "unexplained": 1.1}
"""The cheapest explanation is named. A slip that gives the very values is worth more than a mistake that is only located."""
_PATCHWORK = 0.3
"""Added where several findings, or one variant of a thousand, leave answers unexplained: they may fit by chance."""
_COVERED = 0.5
"""Added where a slip does not show where it first should, which is likelier chance than two mistakes in one answer."""
_LOOSE, _MOST_LOOSE = 2.0, 0.85
"""For each tolerance of `looseness`, and at most. Some slip often comes within 2 % of any wrong value, and seldom within
0.5 %. The limit keeps a closer fit from ever paying for one more finding."""
_NEARLY = 0.35
"""Of cost. In simulation, a located mistake with a rival this near was false more often than true."""
LEAST_ANSWERS = 3
"""Fewer than these would fit some slip, or some variant among a thousand, by chance."""
_STRAY = 0.12
"""The share of a long sheet that may stay unexplained."""
_MOSTLY_RIGHT = 3
"""A slip may explain no more answers than it leaves only where the sheet has so many for each one left."""
_COMPARED = 0.6
"""The share of a sheet's answers that a slipped task must ask for too."""


class Finding(NamedTuple):
    cause: str
    message: Message
    step: Message
    problem: Hashable | None = None
    """The other variant that the sheet answers."""
    cost: float = COSTS["slip"]
    line: str = ""
    """The step that was misread, where only one fits."""
    is_located: bool = False
    """Whether it names a step as wrong, without knowing how it went wrong."""


@dataclass(frozen=True)
class Explanation:
    findings: tuple[Finding, ...]
    key: Key
    """Of the task that the student really solved."""
    judged: Judgement
    left: int
    """The wrong answers that it does not account for."""
    forgiven: frozenset[str] = frozenset()
    """The wrong answers that are just what a named slip gives."""
    off: float = 0.0
    """As `Judgement.looseness`, of those."""
    covered: bool = False
    """Whether the first answers that its slip changes are all wrong for some other reason."""

    @cached_property
    def cost(self) -> float:
        many = len(self.findings) > 1 or any(finding.problem for finding in self.findings)
        patchwork = _PATCHWORK if many and self.left else 0.0
        patchwork += _COVERED if self.covered else 0.0
        loose = min(_LOOSE * (self.judged.looseness + self.off), _MOST_LOOSE)
        return cost_of(self.findings) + COSTS["unexplained"] * self.left + patchwork + loose

    @property
    def causes(self) -> set[str]:
        return {finding.cause for finding in self.findings}

    @property
    def is_located(self) -> bool:
        return any(finding.is_located for finding in self.findings)

    @property
    def may_be_earlier(self) -> bool:
        """Whether it blames a stage's only answer, when the only answer of the stage before is wrong and unexplained.

        That one is as likely to be the mistake, with the work going on from other digits than were written.
        """
        if not (self.is_located and self.left):
            return False
        stages, wrong, rules = self.key.stages, self.judged.wrong, self.key.topic.solver.stages
        blamed = min((stage for stage in stages[wrong].tolist() if rules[stage].cause in self.causes), default=0)
        before = stages == stages[stages < blamed].max(initial=-1)
        return bool(before.sum() == (stages == blamed).sum() == 1 and wrong[before].all())


def cost_of(findings: Iterable[Finding]) -> float:
    return sum(finding.cost for finding in findings)


class Contest:
    """The explanations that are offered for one sheet, whose `values` are by folded name."""

    def __init__(self, key: Key, values: Mapping[str, float], judged: Judgement) -> None:
        self.key, self.values, self.judged = key, values, judged
        self.best: Explanation | None = None
        self._offered: list[Explanation] = []
        self._refused: Explanation | None = None
        """The cheapest of those that leave too much unexplained."""

    def could_gain(self, cost: float) -> bool:
        """Whether an explanation of this cost would be better than the best."""
        return self.best is None or self.best.cost > cost + 1e-9

    def offer(self, found: Explanation) -> None:
        if not found.findings or found.judged.answered.sum() < _COMPARED * self.judged.answered.sum():
            return
        self._offered.append(found)
        if not self.could_gain(found.cost):
            return
        found = replace(found, left=found.left + self._unasked(found.key), covered=self._is_covered(found))
        if not self._explains_enough(found):
            self._refused = found if not self._refused or found.cost < self._refused.cost else self._refused
        elif self.could_gain(found.cost):
            self.best = found

    @property
    def winner(self) -> Explanation | None:
        """Where a cheaper explanation was refused, the best stands only as far as the two agree."""
        best, refused = self.best, self._refused
        if best and refused and refused.cost < best.cost and not best.causes <= refused.causes:
            return refused if refused.causes < best.causes and self.judged.faults > 2 * refused.left else None
        return None if best and self._is_doubtful(best) else best

    def _is_doubtful(self, best: Explanation) -> bool:
        """Any mistake can be located. So that is not believed where other causes fit as closely and cost little more."""
        if best.may_be_earlier:
            return True
        vague = best.is_located and (best.left or len(best.findings) == 1)
        rivals = (other for other in self._offered if not (best.causes <= other.causes or other.judged.looseness))
        return bool(vague) and any(best.cost < other.cost < best.cost + _NEARLY for other in rivals)

    def _explains_enough(self, found: Explanation) -> bool:
        compared, explained = found.judged.answered.sum(), self.judged.faults - found.left
        in_the_work = sum(finding.cost != COSTS["repair"] for finding in found.findings)
        cheaper = found.cost < COSTS["unexplained"] * self.judged.faults
        if found.findings[0].problem is not None:
            # Some variant of a thousand gives any two answers, and with signs and powers of ten put right, any five.
            alone = len(found.findings) == 1
            if in_the_work > 1 or (found.left and not (alone and compared - found.left >= LEAST_ANSWERS)):
                return False
            if compared <= LEAST_ANSWERS and (not alone or found.judged.looseness):
                return False
        return bool(
            (explained > found.left or (cheaper and compared >= _MOSTLY_RIGHT * found.left))
            # One wrong answer that the rest follows from explains the sheet as well as a slip that leaves one.
            and found.left < self.judged.wrong.sum()
            and in_the_work <= 2
            and (found.left <= max(MISTYPED, _STRAY * compared) or (found.forgiven and in_the_work == 1))
        )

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
