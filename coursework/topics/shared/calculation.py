"""What the hand calculations of all the topics do alike for a report."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from coursework.calculation.digits import Exact, Worked, with_fewest_digits
from coursework.calculation.formulas import Expr, total
from coursework.calculation.work import LEAST_FIGURES, Step, Target, Work
from coursework.common.numerals import magnitude
from coursework.topics.protocol import Answer


def printed(calculate: Callable[[Work], Worked], answers: Iterable[Exact] = (), least: int = LEAST_FIGURES) -> Worked:
    """Where little cancels on the way, the working is worth printing even if no count of digits gives the answers."""
    found = with_fewest_digits(calculate, answers, least)
    return found or calculate(Work(printing=True, figures=max(least, LEAST_FIGURES)))


def aimed(work: Work, step: Step, exact: float) -> Step:
    """The step, which should come to this value's four figures."""
    work.targets[step] = Target(exact, abs(exact))
    return step


def shown(work: Work, expr: Expr) -> bool:
    """A report leaves out a term that is zero. A student's may not be."""
    return not work.printing or bool(expr.value())


def nonzero(work: Work, terms: Iterable[Expr]) -> Expr:
    """The sum of the terms that are shown."""
    return total(term for term in terms if shown(work, term))


def percent_off(value: float, exact: float) -> float:
    return 100 * (value / exact - 1)


def greatest_gap(ours: Sequence[Answer], theirs: Sequence[Answer]) -> tuple[float, float]:
    """Between two methods, as a share of an answer's peak; and the round per cent that it is under."""
    pairs = {answer.name: answer for answer in theirs}
    gaps = [abs(a.value - pairs[a.name].value) / size for a in ours if (size := a.peak or pairs[a.name].peak)]
    gap = float(np.max(gaps, initial=0.0))
    return gap, 10.0 ** max(magnitude(100 * gap) + 1 if 0 < gap < 1 else -3, -3)
