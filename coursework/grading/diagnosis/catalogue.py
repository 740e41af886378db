"""The exact answers of every combination of table rows, to find the variant that a sheet really answers."""

import contextlib
import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import product
from operator import eq

import numpy as np

from coursework.common.errors import InputError, Message
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.course.settings import Grading
from coursework.course.variants import Picked, Task, Variants
from coursework.grading.diagnosis.leads import Lead, estimates, remoteness
from coursework.grading.marking.judge import judge
from coursework.grading.marking.key import Array, Key, slipped
from coursework.topics.protocol import Method, Slip

MAX_COMBINATIONS = 3000
_OWNERS, _NEAR_OWNER = 8, 0.1
"""So many of the variants within this distance are tried as the one that a sheet is right for."""
_ANSWERED = 0.6
"""The share of that variant's answers that the sheet must give."""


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
    ) -> Iterator[Lead]:
        tasks, columns = self._solved
        absent = np.full(len(tasks), np.nan)
        distances = remoteness(key, values, np.array([columns.get(name, absent) for name in values]).T, repaired)
        for index in np.argsort(distances)[:count]:
            task = tasks[index]
            if distances[index] < limit and task.problem != key.problem:
                rows = [picked.row for picked in task.picked if picked.row]
                message = Message(f"grading.cause.{'other-rows' if rows else 'other-data'}", rows=rows)
                answers = {name: float(column[index]) for name, column in columns.items()}
                yield Lead(float(distances[index]), (Slip("other-variant", message, task.problem),), answers)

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
        for _, (slip,), _ in self.nearest(key, values, _OWNERS, _NEAR_OWNER, repaired=False):
            if numbers := self._numbers.get(slip.problem):
                other = slipped(key, slip)
                judged = judge(other, other.submitted(values), rules)
                if not judged.faults and judged.answered.mean() >= _ANSWERED:
                    return max(numbers, key=lambda n: sum(map(eq, n.text[::-1], own.text[::-1])))
        return None
