"""What a class's marks say: the spread, the questions, the slips, and sheets that are alike."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from coursework.course.course import Course
from coursework.grading.gradebook import Record

LEAST_SHARED = 3
_LEAST_FOR_CORRELATION = 5
_TOO_COMMON = 12
"""A wrong value that more sheets than this share is a common mistake, and says nothing about any two of them."""


class Question(NamedTuple):
    name: str
    asked: int
    correct: float
    """The share of sheets that got it right."""
    discrimination: float | None
    """The correlation of its credit with the mean credit of the sheet's other answers."""


class Pair(NamedTuple):
    first: Record
    second: Record
    shared: list[str]
    """Wrong answers with the same value. Empty where the first sheet answers the second student's variant."""
    same_variant: bool = False


@dataclass(frozen=True)
class Statistics:
    statuses: Counter[str]
    spread: dict[str, float]
    histogram: list[int]
    """Scores in tens; the last holds 90 to 100."""
    questions: list[Question]
    causes: list[tuple[str, int]]
    pairs: list[Pair]


def class_statistics(course: Course, records: Sequence[Record]) -> Statistics:
    import pandas as pd

    scores = pd.Series([record.score for record in records if record.score is not None], dtype=float)
    tens = Counter(min(int(score // 10), 9) for score in scores)
    marked = [record.marked for record in records if record.marked]
    causes = Counter(finding.cause for sheet in marked for finding in sheet.findings)
    causes.update("none" for sheet in marked if sheet.explanation and not sheet.findings)
    return Statistics(
        Counter(record.status for record in records),
        {name: float(scores.agg(name)) for name in ("min", "median", "mean", "max")} if len(scores) else {},
        [tens[ten] for ten in range(10)],
        _questions(records),
        causes.most_common(),
        _same_values(records) + _classmates_variants(course, records),
    )


def _questions(records: Sequence[Record]) -> list[Question]:
    import pandas as pd

    rows = [
        (sheet, item.answer.name, item.answer.group, item.verdict == "correct", record.marked.credit(item))
        for sheet, record in enumerate(records)
        if record.marked
        for item in record.marked.items
    ]
    table = pd.DataFrame(rows, columns=["sheet", "name", "group", "correct", "credit"]).astype({"credit": float})
    by_sheet = table.groupby("sheet")["credit"]
    table["rest"] = (by_sheet.transform("sum") - table["credit"]) / (by_sheet.transform("size") - 1)
    found = []
    for _, group in table.groupby("group", sort=False):
        for name, part in group.groupby("name"):
            varied = len(part) >= _LEAST_FOR_CORRELATION and part["credit"].std() > 0 and part["rest"].std() > 1e-12
            correlation = float(part["credit"].corr(part["rest"])) if varied else None
            found.append(Question(name, len(part), float(part["correct"].mean()), correlation))
    return found


def _same_values(records: Sequence[Record]) -> list[Pair]:
    holders: dict[tuple[str, str], list[int]] = defaultdict(list)
    for index, record in enumerate(records):
        for item in record.marked.items if record.marked else ():
            if item.submitted and item.verdict in ("wrong", "carried"):
                holders[item.answer.name, f"{item.submitted:.3e}"].append(index)
    shared: dict[tuple[int, int], list[str]] = defaultdict(list)
    for (name, _), indices in holders.items():
        for pair in combinations(indices, 2) if len(indices) <= _TOO_COMMON else ():
            shared[pair].append(name)
    pairs = []
    for (a, b), names in sorted(shared.items(), key=lambda entry: -len(entry[1])):
        first, second = records[a].marked, records[b].marked
        if first and second and len(names) >= min(LEAST_SHARED, len(first.items)):
            pairs.append(Pair(records[a], records[b], names, first.task.problem == second.task.problem))
    return pairs


def _classmates_variants(course: Course, records: Sequence[Record]) -> list[Pair]:
    owners: dict[object, list[Record]] = defaultdict(list)
    for record in records:
        if record.student.record_book:
            owners[course.task(record.student.record_book).problem].append(record)
    return [
        Pair(record, owner, [])
        for record in records
        for finding in (record.marked.findings if record.marked else ())
        for owner in owners.get(finding.problem, [])[:3]
    ]


def seems_another_course(records: Sequence[Record]) -> bool:
    """Whether a whole class has failed for no reason that can be named."""
    sheets = [record.marked for record in records if record.marked]
    unexplained = sum(not sheet.findings for sheet in sheets)
    return len(sheets) >= 3 and max(sheet.score for sheet in sheets) < 30 and 2 * unexplained > len(sheets)
