"""The manual's rules for one student's mark in one work, with nothing of the program's in them."""

import math
from dataclasses import dataclass, field
from datetime import datetime, timedelta

ATTEMPTS = 3
MOST_LOST = 0.3


@dataclass(eq=False)
class Sheet:
    time: datetime
    score: int
    is_loose: bool


@dataclass(eq=False)
class Decision:
    kind: str
    """`score`, `deduction`, `deadline`, `status` or `waiver`."""
    value: object
    made_for: Sheet | None
    row: str = ""
    """Its line in corrections.csv, if it was typed there."""
    id: int = 0
    """Its number in the record, if it was made on a page."""


@dataclass
class Rules:
    deadline: datetime
    per_day: float


@dataclass
class Student:
    sheets: list[Sheet] = field(default_factory=list)
    decisions: list[Decision] = field(default_factory=list)
    """Those in force, the oldest first."""

    @property
    def attempts(self):
        return sorted(self.sheets, key=lambda sheet: sheet.time)[:ATTEMPTS]

    @property
    def counted(self):
        return self.attempts[-1] if self.sheets else None

    def last(self, kind, default=None, for_counted=False):
        values = [
            decision.value
            for decision in self.decisions
            if decision.kind == kind and (decision.made_for is self.counted or not for_counted)
        ]
        return values[-1] if values else default

    def lost(self, rules):
        if self.last("waiver", for_counted=True):
            return 0
        late = self.counted.time - self.last("deadline", rules.deadline)
        days = max(0, math.ceil(late / timedelta(days=1)))
        return min(MOST_LOST, days * rules.per_day)

    def is_late_by_a_files_time(self, rules):
        if not self.counted or not self.counted.is_loose or self.last("status") == "excused":
            return False
        return self.last("score", for_counted=True) is None and self.lost(rules) > 0

    def mark(self, rules):
        """Return the status and the score."""
        if self.last("status") == "excused":
            return "excused", None
        score = self.last("score", for_counted=True)
        if score is None and not self.counted:
            return "missing", None
        if score is None:
            score = self.counted.score * (1 - self.lost(rules))
        for decision in self.decisions:
            # A deduction on a page is from one attempt. One that is typed with no attempt is from the work.
            is_from_work = decision.row or not decision.made_for
            if decision.kind == "deduction" and (is_from_work or decision.made_for is self.counted):
                score -= decision.value
        return "graded", round(max(score, 0), 1)
