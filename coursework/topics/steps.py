"""Any topic's calculation, for those who need its steps and not its pages."""

from collections.abc import Hashable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from coursework.calculation.formulas import Var
from coursework.calculation.work import Work
from coursework.topics.protocol import Answer, Method, SomeTopic


class ListedStep(NamedTuple):
    name: str
    value: float
    unit: str
    needs: list[str]


def calculated(topic: SomeTopic, problem: Hashable, method: Method, sheet: Mapping[str, float]) -> Work:
    """Return the calculation, built around the answers of this sheet that change the structure."""
    work = Work(sheet=sheet)
    topic.solver.calculate(problem, method, work)
    return work


@lru_cache(maxsize=16)
def work_of(topic: SomeTopic, problem: Hashable, method: Method) -> Work:
    """Return the problem's calculation. Few are kept: each is wanted many times in a row, and then no more."""
    return calculated(topic, problem, method, {})


def listed_steps(topic: SomeTopic, problem: Hashable, method: Method, answers: Sequence[Answer]) -> list[ListedStep]:
    """Return the steps for `solve --steps`. The answers among them have the key's own values.

    An answer that has no working is listed as needing all the data.
    """
    work = work_of(topic, problem, method)
    exact = {answer.name: answer for answer in answers}
    values = work.values()[0] | {answer.name: answer.value for answer in answers}
    rows = [(name, step.on_sheet.name, [needed.name for needed in step.needs]) for name, step in work.workable.items()]
    data = [name for name, step in work.workable.items() if isinstance(step.expr, Var)]
    rows += [(name, answer.unit, data) for name, answer in exact.items() if name not in work.named]
    return [ListedStep(name, values[name] + 0.0, str(unit), needs) for name, unit, needs in rows]
