"""What the hand calculations of all the topics do alike for a report."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from coursework.calculation.digits import Exact, Worked, with_fewest_digits
from coursework.calculation.formulas import Expr
from coursework.calculation.work import LEAST_FIGURES, PrintedWork, Step, Target, Work
from coursework.common.numerals import magnitude
from coursework.topics.protocol import Answer

_LEAST_POWER = -3
"""Two methods are never said to agree more closely than ten to this power, in per cent."""


def printed(
    calculate: Callable[[PrintedWork], Worked], answers: Iterable[Exact] = (), least: int = LEAST_FIGURES
) -> Worked:
    """Work a method for a report, with the fewest digits that give the answers.

    Where little cancels on the way, the working is worth printing even if no count of digits gives them.
    """
    worked = with_fewest_digits(calculate, answers, least)
    return worked or calculate(PrintedWork(figures=max(least, LEAST_FIGURES)))


def aimed(work: Work, step: Step, exact: float) -> Step:
    """Return the step, after noting that in print it should come to this value's four figures."""
    work.targets[step] = Target(exact, abs(exact))
    return step


def is_nonzero(expr: Expr) -> bool:
    """Whether a term, such as a load, comes to anything. A report passes this to a method as `is_worked`."""
    return bool(expr.value())


def always(expr: Expr) -> bool:
    """Return True. This is the default for `is_worked`, since a term that is zero in the key may not be on a sheet."""
    return True


def percent_off(value: float, exact: float) -> float:
    """Return by how many per cent the value exceeds the exact one."""
    return 100 * (value / exact - 1)


def greatest_gap(ours: Sequence[Answer], theirs: Sequence[Answer]) -> tuple[float, float]:
    """Return the greatest gap between two methods as a share of an answer's peak, and a round per cent above it."""
    theirs_by_name = {answer.name: answer for answer in theirs}
    gaps = []
    for answer in ours:
        other = theirs_by_name[answer.name]
        peak = answer.peak or other.peak
        if peak:
            gaps.append(abs(answer.value - other.value) / peak)
    gap = float(np.max(gaps, initial=0.0))  # Unlike `max`, this never drops a NaN.
    power = _LEAST_POWER
    if 0 < gap < 1:
        power = max(magnitude(100 * gap) + 1, _LEAST_POWER)
    return gap, 10.0**power
