"""A slip costs once: the sheet is marked against the task that was really solved, less a penalty for each slip."""

from typing import NamedTuple

import numpy as np

from coursework.course.settings import Grading
from coursework.grading.diagnosis.explanations import Explanation
from coursework.grading.diagnosis.leads import slip_values
from coursework.grading.marking.judge import WRONG
from coursework.grading.marking.key import Key
from coursework.topics.protocol import Answer

_OMITTED = "load-omitted"
_SAME = 1e-6
"""Of a peak: two tasks whose answers differ by less are one."""


class Relief(NamedTuple):
    right: dict[Answer, bool]
    """The answers of the task that was solved."""
    penalties: tuple[float, ...]
    done: float
    """The share of the loads that were worked with."""

    @property
    def kept(self) -> float:
        return max(0.0, min(1 - sum(self.penalties), self.done))


def relief(key: Key, found: Explanation, rules: Grading) -> Relief | None:
    """None where the course sets no penalty for one of the slips. Another variant's answers are nobody's slip."""
    penalties = [rules.penalty_for(finding.cause) for finding in found.findings]
    if None in penalties or any(finding.cause == "other-variant" for finding in found.findings):
        return None
    if 2 * found.left > found.judged.answered.sum():
        return None  # On a short sheet, one random number may be a power of ten off.
    levels = zip(found.key.answers, found.judged.levels.tolist(), strict=True)
    right = {answer: level != WRONG or answer.name in found.forgiven for answer, level in levels}
    return Relief(right, tuple(penalty or 0.0 for penalty in penalties), _share_done(key, found))


def _share_done(key: Key, found: Explanation) -> float:
    """A slip under another name may come to leaving a load out, as one left on a clamp does."""
    omissions = [(slip,) for slip in key.topic.solver.slips(key.problem, key.problem) if slip.cause == _OMITTED]
    omitted = sum(finding.cause == _OMITTED for finding in found.findings)
    for _, values in slip_values(key, omissions) if not omitted and found.key.problem != key.problem else ():
        gaps = np.array([values.get(name, np.nan) for name in found.key.folded]) - found.key.exact
        omitted |= bool((np.abs(gaps) <= _SAME * found.key.peaks).all())
    return 1 - omitted / max(len(omissions), 1)
