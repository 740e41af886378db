"""What the hand calculations of all the topics do alike for a report."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from coursework.calculation.digits import Exact, Worked, with_fewest_digits
from coursework.calculation.formulas import Expr
from coursework.calculation.work import LEAST_FIGURES, PrintedWork, Step, Target, Work
from coursework.common.numerals import magnitude
from coursework.topics.protocol import Answer


def printed(
    calculate: Callable[[PrintedWork], Worked], answers: Iterable[Exact] = (), least: int = LEAST_FIGURES
) -> Worked:
    """Work a method for a report, with the fewest digits that give the answers.

    Where little cancels on the way, the working is worth printing even if no count of digits gives them.
    """
    worked = with_fewest_digits(calculate, answers, least)
    return worked or calculate(PrintedWork(figures=max(least, LEAST_FIGURES)))


def aimed(work: Work, step: Step, exact: float) -> Step:
    """The step, which should come to this value's four figures."""
    work.targets[step] = Target(exact, abs(exact))
    return step


def is_nonzero(expr: Expr) -> bool:
    """A report passes this to a method that can skip whole steps for a term, such as a load, that comes to nothing."""
    return bool(expr.value())


def always(expr: Expr) -> bool:
    """The default in place of `is_nonzero`: a term that is zero in the key may not be on a student's sheet."""
    return True


def percent_off(value: float, exact: float) -> float:
    return 100 * (value / exact - 1)


def greatest_gap(ours: Sequence[Answer], theirs: Sequence[Answer]) -> tuple[float, float]:
    """Between two methods, as a share of an answer's peak; and the round per cent that it is under."""
    pairs = {answer.name: answer for answer in theirs}
    gaps = [abs(a.value - pairs[a.name].value) / size for a in ours if (size := a.peak or pairs[a.name].peak)]
    gap = float(np.max(gaps, initial=0.0))
    return gap, 10.0 ** max(magnitude(100 * gap) + 1 if 0 < gap < 1 else -3, -3)
