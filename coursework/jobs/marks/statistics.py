"""What a class's marks say: the spread, the questions, the slips, and sheets that are alike."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from coursework.course.course import Course
from coursework.term.standing.assessment import Assessment

LEAST_SHARED = 3
"""Two sheets are listed as alike if they share so many wrong values. One or two may agree by chance."""
_LEAST_FOR_CORRELATION = 5
"""Over fewer sheets, a correlation says more of chance than of the question."""
_LEAST_DEVIATION = 1e-12
"""Mean credits that differ by less are equal but for rounding, and correlate with nothing."""
_MOST_OWNERS = 3
"""Of the classmates who have the variant that a sheet answers, only so many are listed."""
_LEAST_CLASS = 3
"""Fewer sheets may all fail by themselves."""
_LOW_SCORE = 30
"""One sheet with this score, out of 100, is taken to show that the task is the right one."""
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
    spread = {}
    if len(scores):
        spread = {name: float(scores.agg(name)) for name in ("min", "median", "mean", "max")}
    return Statistics(
        Counter(assessment.status for assessment in assessments),
        spread,
        [tens[ten] for ten in range(10)],
        _questions(assessments),
        causes.most_common(),
        _same_values(assessments) + _classmates_variants(course, assessments),
    )


def _questions(assessments: Sequence[Assessment]) -> list[Question]:
    import pandas as pd

    rows = []
    for sheet, assessment in enumerate(assessments):
        if marked := assessment.marked:
            for item in marked.items:
                is_correct = item.verdict == "correct"
                rows.append((sheet, item.answer.name, item.answer.group, is_correct, marked.credit(item)))
    table = pd.DataFrame(rows, columns=["sheet", "name", "group", "correct", "credit"]).astype({"credit": float})
    by_sheet = table.groupby("sheet")["credit"]
    table["rest"] = (by_sheet.transform("sum") - table["credit"]) / (by_sheet.transform("size") - 1)
    questions = []
    for _, group in table.groupby("group", sort=False):
        for name, part in group.groupby("name"):
            credit = part["credit"]
            rest = part["rest"]
            correlation = None
            if len(part) >= _LEAST_FOR_CORRELATION and credit.std() > 0 and rest.std() > _LEAST_DEVIATION:
                correlation = float(credit.corr(rest))
            questions.append(Question(name, len(part), float(part["correct"].mean()), correlation))
    return questions


def _wrong_value_holders(assessments: Sequence[Assessment]) -> dict[tuple[str, str], list[int]]:
    """Return the indices of the sheets that have each wrong answer, by its name and its value to four figures."""
    holders = defaultdict(list)
    for index, assessment in enumerate(assessments):
        if not assessment.marked:
            continue
        for item in assessment.marked.items:
            if item.submitted and item.verdict in ("wrong", "carried"):
                holders[item.answer.name, f"{item.submitted:.3e}"].append(index)
    return holders


def _same_values(assessments: Sequence[Assessment]) -> list[Pair]:
    """Return the pairs of sheets that share wrong values, those with the most first."""
    shared: dict[tuple[int, int], list[str]] = defaultdict(list)
    for (name, _), indices in _wrong_value_holders(assessments).items():
        if len(indices) <= _TOO_COMMON:
            for pair in combinations(indices, 2):
                shared[pair].append(name)
    pairs = []
    for (a, b), names in shared.items():
        first = assessments[a].marked
        second = assessments[b].marked
        if first and second and len(names) >= min(LEAST_SHARED, len(first.items)):
            same_variant = first.task.problem == second.task.problem
            pairs.append(Pair(assessments[a], assessments[b], names, same_variant))
    return sorted(pairs, key=lambda pair: -len(pair.shared))


def _classmates_variants(course: Course, assessments: Sequence[Assessment]) -> list[Pair]:
    """Return the pairs in which the first sheet answers the second student's variant."""
    owners: dict[object, list[Assessment]] = defaultdict(list)
    for assessment in assessments:
        if assessment.student.record_book:
            owners[course.task(assessment.student.record_book).problem].append(assessment)
    pairs = []
    for assessment in assessments:
        if not assessment.marked:
            continue
        for finding in assessment.marked.findings:
            classmates = owners.get(finding.problem, [])[:_MOST_OWNERS]
            pairs += [Pair(assessment, classmate, []) for classmate in classmates]
    return pairs


def seems_another_course(assessments: Sequence[Assessment]) -> bool:
    """Whether a whole class has failed for no reason that can be named."""
    sheets = [assessment.marked for assessment in assessments if assessment.marked]
    if len(sheets) < _LEAST_CLASS:
        return False
    unexplained = sum(not sheet.findings for sheet in sheets)
    return max(sheet.score for sheet in sheets) < _LOW_SCORE and 2 * unexplained > len(sheets)
