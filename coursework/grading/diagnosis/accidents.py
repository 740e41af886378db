"""One misread step, found from the answers alone.

Every step is tried with each of its small accidents (`calculation/misreadings.py`), all in one pass.
There are hundreds, so a step is named only if it gives the whole sheet, and no other step does.
"""

from collections.abc import Mapping
from itertools import compress

import numpy as np

from coursework.calculation.formulas import Var
from coursework.calculation.misreadings import Misreading, misreadings
from coursework.calculation.rows import Array, Rows
from coursework.common.errors import Message
from coursework.course.settings import Grading
from coursework.grading.diagnosis.explanations import Explanation, Finding
from coursework.grading.diagnosis.leads import remoteness
from coursework.grading.marking.judge import Judgement, judge
from coursework.grading.marking.key import Key
from coursework.grading.sheets.names import fold

_SHORTLIST = 4
"""So many of the nearest misreadings are judged. More cost time, and fewer may miss a rival step."""
_NEAR = 0.03
"""Among hundreds of misreadings, only one within this `remoteness` is worth judging."""
_LEAST_FAULTS = 2
"""Some misreading gives any one wrong answer."""


def by_lone_misreading(
    key: Key,
    values: Mapping[str, float],
    judged: Judgement,
    rules: Grading,
    cause: str,
) -> Explanation | None:
    """Return an explanation under this `cause`, if a misreading of just one step gives the sheet."""
    if judged.faults < _LEAST_FAULTS or key.method != key.topic.choose():
        return None
    candidates = _candidates(key, judged)
    if not candidates:
        return None
    distances = _distances(key, values, candidates)
    fitting = []
    for index in np.argsort(distances)[:_SHORTLIST]:
        if distances[index] < _NEAR:
            other = key.mistaken(str(candidates[index]))
            again = judge(other, judged.given, rules)
            if not again.faults:
                finding = _finding(candidates[index], cause)
                fitting.append(Explanation((finding,), other, again, left=0))
    steps = {explanation.findings[0].line for explanation in fitting}
    return fitting[0] if len(steps) == 1 else None


def _candidates(key: Key, judged: Judgement) -> list[Misreading]:
    """Return the misreadings of the steps that are no data, less the lost signs of answers."""
    asked = set(key.names)
    wrong = set(compress(key.names, judged.wrong))
    candidates = []
    for name, step in key.work.workable.items():
        if not isinstance(step.expr, Var):
            for misreading in misreadings(name, step.expr):
                if misreading.kind != "sign" or name not in asked:
                    candidates.append(misreading)
        if name in wrong:
            break  # No step after the first wrong answer can have spoilt it.
    return candidates


def _distances(key: Key, values: Mapping[str, float], candidates: list[Misreading]) -> Array:
    rows = Rows([str(misreading) for misreading in candidates])
    worked = key.work.run(rows, {})
    answers = {fold(name): value for name, value in worked.items() if name in key.names}
    # A row for each misreading, and a column for each of the sheet's values.
    table = np.array([answers.get(name, np.nan) + rows.zeros for name in values]).T
    return remoteness(key, values, table, repaired=False)


def _finding(misreading: Misreading, cause: str) -> Finding:
    message = Message(f"grading.misread.{misreading.kind}", name=misreading.step)
    step = Message("grading.step.named", name=misreading.step)
    return Finding(cause, message, step, line=misreading.step)
