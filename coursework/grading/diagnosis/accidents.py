"""With the answers alone: the one misread step, if only one gives them."""

from collections.abc import Mapping
from itertools import compress, islice

import numpy as np

from coursework.calculation.formulas import Var
from coursework.calculation.misreadings import Misreading, misreadings
from coursework.calculation.rows import Rows
from coursework.course.settings import Grading
from coursework.grading.diagnosis.leads import remoteness
from coursework.grading.marking.judge import Judgement, judge
from coursework.grading.marking.key import Key
from coursework.grading.sheets.names import fold

_SHORTLIST = 4
_NEAR = 0.03
"""Of `remoteness`. Among hundreds of misreadings, only one that gives nearly the very values is worth judging."""
_LEAST_FAULTS = 2
"""Some misreading gives any one wrong answer."""


def lone_misreading(
    key: Key, values: Mapping[str, float], judged: Judgement, rules: Grading
) -> tuple[Misreading, Key, Judgement] | None:
    if judged.faults < _LEAST_FAULTS or key.method != key.topic.choose():
        return None
    work, asked, wrong = key.work, set(key.names), set(compress(key.names, judged.wrong))
    # No step after the first wrong answer can have spoilt it.
    count = next((place for place, name in enumerate(work.workable, 1) if name in wrong), None)
    steps = [step for step in islice(work.workable.values(), count) if not isinstance(step.expr, Var)]
    tried = [m for s in steps for m in misreadings(s.name, s.expr) if m.kind != "sign" or m.step not in asked]
    if not tried:
        return None
    rows = Rows([str(misreading) for misreading in tried])
    found = {fold(name): value for name, value in work.run(rows, {}).items() if name in asked}
    table = np.array([found.get(name, np.nan) + rows.zeros for name in values]).T
    distances, fitting = remoteness(key, values, table, repaired=False), []
    for index in np.argsort(distances)[:_SHORTLIST]:
        if distances[index] < _NEAR:
            other = key.mistaken(str(tried[index]))
            if not (again := judge(other, judged.given, rules)).faults:
                fitting.append((tried[index], other, again))
    return fitting[0] if len({misreading.step for misreading, _, _ in fitting}) == 1 else None
