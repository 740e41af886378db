"""The exact answers of every combination of table rows, to find the variant that a sheet really answers."""

import contextlib
import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import product
from operator import eq

import numpy as np

from coursework.calculation.rows import Mask, Rows
from coursework.common.errors import InputError, Message
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.course.settings import Grading
from coursework.course.variants import Picked, Task, Variants
from coursework.grading.judge import judge
from coursework.grading.key import Array, Key, slipped
from coursework.grading.names import fold
from coursework.topics.protocol import Method, Slip, SomeTopic
from coursework.topics.steps import work_of

MAX_COMBINATIONS = 3000
_FAR = 0.25
"""Of its family's peak: the most that one answer adds to a distance, since honest rounding can throw a few far off."""
_OWNERS, _NEAR_OWNER = 8, 0.1
"""So many of the variants within this distance are tried as the one that a sheet is right for."""
_ANSWERED = 0.6
"""The share of that variant's answers that the sheet must give."""
_FOLLOWS = 0.05
"""Of a peak. A replay may keep an extreme in its place, so it is not exact."""
_REPAIR = 0.02
"""What a reversed or rescaled family adds, so that of two rows that fit alike the plain one is nearer."""


def estimates(topic: SomeTopic, problem: Hashable, method: Method) -> dict[str, float]:
    return {fold(name): value for name, value in topic.solver.values(problem, method).items()}


def slip_values(
    key: Key, chains: Sequence[tuple[Slip, ...]], given: Mapping[str, float] | None = None
) -> list[tuple[tuple[Slip, ...], dict[str, float]]]:
    """The answers, by folded name, of each chain of slips that leaves a task to solve.

    With `given`, each answer is worked from those earlier ones of the student's, and not from the true ones.
    """
    topic, by_problem, found = key.topic, dict[Hashable, list[int]](), dict[int, dict[str, float]]()
    mistakes = [" ".join(slip.mistake for slip in chain).strip() for chain in chains]
    last = key.stages.max()
    early = {a.name for a in key.answers if a.stage < last}
    taken = {name: value for name, value in (given or {}).items() if name in early}
    for index, chain in enumerate(chains):
        problem = next((slip.problem for slip in reversed(chain) if slip.problem is not None), key.problem)
        if given or mistakes[index]:
            by_problem.setdefault(problem, []).append(index)
        else:
            with contextlib.suppress(InputError):
                found[index] = estimates(topic, problem, key.method)
    for problem, indices in by_problem.items():
        with contextlib.suppress(InputError):
            rows = work_of(topic, problem, topic.choose()).values([mistakes[index] for index in indices], taken)
            found |= {
                index: {fold(name): v for name, v in row.items()} for index, row in zip(indices, rows, strict=True)
            }
    return [(chains[index], found[index]) for index in sorted(found)]


def follow_through(key: Key, stage: int, sheets: Sequence[Mapping[str, float]]) -> Mask:
    """Which of these exact sheets, by folded name, are what the key's own task makes of their answers up to this stage."""
    table = np.array([[sheet.get(name, np.nan) for name in key.folded] for sheet in sheets]).reshape(-1, len(key.names))
    early = {a.name: column for a, column in zip(key.answers, table.T, strict=True) if a.stage <= stage}
    found = key.work.going_on_from(early, Rows([key.mistakes], np.zeros(len(sheets), np.intp)))
    follows = np.ones(len(sheets), bool)
    for answer, column in zip(key.answers, table.T, strict=True):
        if answer.stage > stage and answer.name in found:
            follows &= ~(np.abs(found[answer.name] - column) > _FOLLOWS * np.maximum(np.abs(column), answer.peak))
    return follows


def remoteness(key: Key, values: Mapping[str, float], table: Array, repaired: bool = True) -> Array:
    """How far each row lies from the sheet, from 0 to 0.25. The table has a column for each of the sheet's values.

    If `repaired`, a family of answers may be reversed or off by a power of ten.
    """
    given, families = np.array(list(values.values())), dict[str, list[int]]()
    groups = {name: answer.group for name, answer in zip(key.folded, key.answers, strict=True)}
    for column, name in enumerate(values):
        families.setdefault((groups.get(name) or name.rstrip("0123456789lr")).lower(), []).append(column)
    distances = np.zeros(len(table))
    with np.errstate(all="ignore"):
        for columns in families.values():
            true, written = table[:, columns], given[columns]
            peaks = np.fmax.reduce(np.abs(true), axis=1, keepdims=True, initial=0)
            gaps = np.fmin(np.abs(true - written) / peaks, _FAR).sum(axis=1)
            if repaired:
                factors = np.sign(np.nan_to_num(true) @ written)[:, None] * 10.0 ** np.rint(
                    np.log10(peaks / abs(written).max())
                )
                gaps = np.minimum(gaps, np.fmin(np.abs(true - written * factors) / peaks, _FAR).sum(axis=1) + _REPAIR)
            distances += gaps
    return distances / len(values)


def _table_tasks(variants: Variants) -> Iterator[Task]:
    """Every combination of rows, since a misread digit may give one that no number does. In a big table, the numbers'."""
    choices = [
        [
            Picked(name, Message("grading.step.data"), {column: row.cells[column] for column in pick.columns})
            for name, row in variants.table.rows.items()
            if row.cells.keys() >= set(pick.columns)
        ]
        for pick in variants.rule.pick
    ]
    small = math.prod(map(len, choices)) <= MAX_COMBINATIONS
    for picked in product(*choices) if small else map(variants.picks, variants.trials()[:MAX_COMBINATIONS]):
        try:
            yield variants.build(picked)
        except InputError:
            continue


class Catalogue:
    """Solved on first use, and once for a whole class. With personal variants it holds the classmates' tasks."""

    def __init__(self, course: Course, method: Method, classmates: Sequence[RecordBook] = ()) -> None:
        self._course, self._method, self._classmates = course, method, classmates

    def _tasks(self) -> Iterator[Task]:
        course = self._course
        if course.problem_file:
            return
        yield from course.issued_tasks()
        # What was handed out is marked even if the table has since been spoilt.
        with contextlib.suppress(InputError):
            personal = course.settings.variants == "personal"
            yield from map(course.task, self._classmates) if personal else _table_tasks(course.variants)

    @cached_property
    def _solved(self) -> tuple[list[Task], dict[str, Array]]:
        tasks, rows = [], []
        for task in {task.problem: task for task in self._tasks()}.values():
            try:
                rows.append(estimates(task.topic, task.problem, self._method))
                tasks.append(task)
            except InputError:
                continue
        return tasks, {name: np.array([row.get(name, np.nan) for row in rows]) for name in set().union(*rows)}

    def nearest(
        self, key: Key, values: Mapping[str, float], count: int, limit: float, repaired: bool = True
    ) -> Iterator[tuple[float, Slip]]:
        tasks, columns = self._solved
        absent = np.full(len(tasks), np.nan)
        distances = remoteness(key, values, np.array([columns.get(name, absent) for name in values]).T, repaired)
        for index in np.argsort(distances)[:count]:
            task = tasks[index]
            if distances[index] < limit and task.problem != key.problem:
                rows = [picked.row for picked in task.picked if picked.row]
                yield (
                    float(distances[index]),
                    Slip(
                        "other-variant",
                        Message(f"grading.cause.{'other-rows' if rows else 'other-data'}", rows=rows),
                        task.problem,
                    ),
                )

    @cached_property
    def _numbers(self) -> dict[Hashable, list[RecordBook]]:
        course, found = self._course, dict[Hashable, list[RecordBook]]()
        numbers: Sequence[RecordBook] = [*self._classmates, *course.students]
        if course.by_number and course.settings.variants != "personal":
            with contextlib.suppress(InputError):
                numbers = list(course.variants.numbers())
        for number in numbers:
            with contextlib.suppress(InputError):
                found.setdefault(course.task(number).problem, []).append(number)
        return {task.problem: [task.record_book] for task in course.issued_tasks() if task.record_book} | found

    def owner(self, key: Key, values: Mapping[str, float], own: RecordBook, rules: Grading) -> RecordBook | None:
        """The number for which the whole sheet is right: of several, the one most like the student's own."""
        for _, slip in self.nearest(key, values, _OWNERS, _NEAR_OWNER, repaired=False):
            if numbers := self._numbers.get(slip.problem):
                other = slipped(key, slip)
                judged = judge(other, other.submitted(values), rules)
                if not judged.faults and judged.answered.mean() >= _ANSWERED:
                    return max(numbers, key=lambda n: sum(map(eq, n.text[::-1], own.text[::-1])))
        return None
