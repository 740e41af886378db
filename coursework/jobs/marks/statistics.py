"""What a class's marks say: the spread, the questions, the slips, and sheets that are alike."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from coursework.course.course import Course
from coursework.term.standing.assessment import Assessment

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
    first: Assessment
    second: Assessment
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


def class_statistics(course: Course, assessments: Sequence[Assessment]) -> Statistics:
    import pandas as pd

    scores = pd.Series([assessment.score for assessment in assessments if assessment.score is not None], dtype=float)
    tens = Counter(min(int(score // 10), 9) for score in scores)
    marked = [assessment.marked for assessment in assessments if assessment.marked]
    causes = Counter(finding.cause for sheet in marked for finding in sheet.findings)
    causes.update("none" for sheet in marked if sheet.explanation and not sheet.findings)
    return Statistics(
        Counter(assessment.status for assessment in assessments),
        {name: float(scores.agg(name)) for name in ("min", "median", "mean", "max")} if len(scores) else {},
        [tens[ten] for ten in range(10)],
        _questions(assessments),
        causes.most_common(),
        _same_values(assessments) + _classmates_variants(course, assessments),
    )


def _questions(assessments: Sequence[Assessment]) -> list[Question]:
    import pandas as pd

    rows = [
        (sheet, item.answer.name, item.answer.group, item.verdict == "correct", assessment.marked.credit(item))
        for sheet, assessment in enumerate(assessments)
        if assessment.marked
        for item in assessment.marked.items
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


def _same_values(assessments: Sequence[Assessment]) -> list[Pair]:
    holders: dict[tuple[str, str], list[int]] = defaultdict(list)
    for index, assessment in enumerate(assessments):
        for item in assessment.marked.items if assessment.marked else ():
            if item.submitted and item.verdict in ("wrong", "carried"):
                holders[item.answer.name, f"{item.submitted:.3e}"].append(index)
    shared: dict[tuple[int, int], list[str]] = defaultdict(list)
    for (name, _), indices in holders.items():
        for pair in combinations(indices, 2) if len(indices) <= _TOO_COMMON else ():
            shared[pair].append(name)
    pairs = []
    for (a, b), names in sorted(shared.items(), key=lambda entry: -len(entry[1])):
        first, second = assessments[a].marked, assessments[b].marked
        if first and second and len(names) >= min(LEAST_SHARED, len(first.items)):
            pairs.append(Pair(assessments[a], assessments[b], names, first.task.problem == second.task.problem))
    return pairs


def _classmates_variants(course: Course, assessments: Sequence[Assessment]) -> list[Pair]:
    owners: dict[object, list[Assessment]] = defaultdict(list)
    for assessment in assessments:
        if assessment.student.record_book:
            owners[course.task(assessment.student.record_book).problem].append(assessment)
    return [
        Pair(assessment, owner, [])
        for assessment in assessments
        for finding in (assessment.marked.findings if assessment.marked else ())
        for owner in owners.get(finding.problem, [])[:3]
    ]


def seems_another_course(assessments: Sequence[Assessment]) -> bool:
    """Whether a whole class has failed for no reason that can be named."""
    sheets = [assessment.marked for assessment in assessments if assessment.marked]
    unexplained = sum(not sheet.findings for sheet in sheets)
    return len(sheets) >= 3 and max(sheet.score for sheet in sheets) < 30 and 2 * unexplained > len(sheets)
