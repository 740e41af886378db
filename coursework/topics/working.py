"""A hand calculation redone from a student's own earlier answers.

A topic writes its method once, as `redo(problem, working)`. Replays for the grader and rounding errors for the audit both
come from that.
"""

import contextlib
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from coursework.common.numerals import magnitude


@dataclass
class Working:
    taken: Mapping[str, float] = field(default_factory=dict)
    way: str = "calculator"
    """One of the topic's `ways`."""
    found: dict[str, float] = field(default_factory=dict)

    def step(self, name: str, value: float) -> float:
        """Note an answer just worked out, in the sheet's unit. Go on with what this returns: the student's, if given."""
        self.found[name] = value
        return self.taken.get(name, value)


Redo = Callable[[Working], None]
Stages = Mapping[str, int]
"""The answers' names, in the sheet's order, with their stages."""


def _values(redo: Redo, stages: Stages, taken: Mapping[str, float], way: str) -> list[float]:
    working = Working(taken, way)
    # A wild answer may leave the later steps with no value.
    with contextlib.suppress(ArithmeticError, ValueError):
        redo(working)
    return [working.found.get(name, math.nan) for name in stages]


def replay_rows(
    redo: Redo, stages: Stages, given: Mapping[str, float], ways: Sequence[str]
) -> Iterator[tuple[list[list[float]], tuple[str, ...]]]:
    """A row for each way, and the answers taken. A student may have kept more digits at any stage than they wrote."""
    early = sorted({stages[name] for name in given} - {max(stages.values())})
    for count in range(len(early), -1, -1):
        for chosen in combinations(early, count):
            taken = {name: value for name, value in given.items() if stages[name] in chosen}
            yield [_values(redo, stages, taken, way) for way in ways], tuple(taken)


def errors_of_rounding(redo: Redo, stages: Stages, way: str) -> list[float]:
    """The sum of what half a unit in the fourth figure of each earlier answer does to each later one."""
    plain, last = _values(redo, stages, {}, way), max(stages.values())
    errors = [0.0] * len(stages)
    for (name, stage), value in zip(stages.items(), plain, strict=True):
        if stage < last and value and math.isfinite(value):
            moved = _values(redo, stages, {name: value + 0.5 * 10.0 ** (magnitude(value) - 3)}, way)
            errors = [e + abs(a - b) if math.isfinite(b) else e for e, a, b in zip(errors, moved, plain, strict=True)]
    return errors
