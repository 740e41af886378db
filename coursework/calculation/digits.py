"""The one rule for how many digits a printed calculation keeps."""

import math
from collections.abc import Callable, Iterable
from typing import Protocol, TypeVar

from coursework.calculation.work import LEAST_FIGURES, PrintedWork, Target
from coursework.common.numerals import magnitude, to_decimals

CALCULATOR_DIGITS = 12
ANSWER_FIGURES = 4
_FINEST = 7
"""A tiny value gets no digit past this one of its peak, since the printed data cannot give one."""
_FAR = 2.5e-4
"""Of a peak. A calculation that is further off would contradict the diagrams."""
_HALF = 1e-6
"""How near to a half of its last digit a value lies, in such digits, when either rounding of it is right."""
Worked = TypeVar("Worked")


class Exact(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def value(self) -> float: ...
    @property
    def peak(self) -> float: ...


def decimals_for(exact: float, peak: float) -> int:
    """Those of an answer's four figures."""
    return min(ANSWER_FIGURES - 1 - magnitude(exact or peak), _FINEST - 1 - magnitude(peak))


def target_for(exact: float, peak: float) -> Target:
    """Return the target of an answer's four figures. A value halfway between two such keeps its fifth."""
    decimals = decimals_for(exact, peak)
    if math.isclose(abs(exact) * 10.0**decimals % 1, 0.5, abs_tol=_HALF):
        decimals += 1
    return Target(exact, peak, decimals)


def _misses(printed: float, target: Target) -> float:
    """0 if it prints as the target does, 1 if its last digit differs, and infinite if it is far off."""
    decimals = decimals_for(target.value, target.peak) if target.decimals is None else target.decimals
    if not target.peak or to_decimals(printed, decimals) == to_decimals(target.value, decimals):
        return 0
    if decimals < 0 and printed == to_decimals(target.value, 0):
        return 0  # Printed whole, 26 724.6 is 26 725, which must not be rounded a second time.
    gap = abs(printed - target.value)
    unit = 10.0**-decimals
    if abs(abs(target.value) / unit % 1 - 0.5) < _HALF and gap < unit / 2 * (1 + _HALF):
        return 0
    return 1 if gap <= max(_FAR * target.peak, unit) else math.inf


def with_fewest_digits(
    calculate: Callable[[PrintedWork], Worked], answers: Iterable[Exact], least: int = LEAST_FIGURES
) -> Worked | None:
    """The calculation for a report, with the fewest figures that give the exact answers, or else most of them.

    None where a calculator has too few digits for it.
    """
    exact = {answer.name: Target(answer.value, answer.peak) for answer in answers}
    best = None
    fewest = math.inf
    for figures in range(least, CALCULATOR_DIGITS + 1):
        work = PrintedWork(figures=figures)
        try:
            worked = calculate(work)
            printed = {step: step.value() * step.on_sheet.per_worked for step in work.steps}
        except (ArithmeticError, ValueError):
            continue  # Too few digits may leave nothing of a difference.
        targets = {work.named[name]: exact[name] for name in exact.keys() & work.named.keys()} | work.targets
        if (misses := sum(_misses(printed[step], target) for step, target in targets.items())) < fewest:
            best = worked
            fewest = misses
        if not misses:
            break
    return best
