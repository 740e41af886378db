"""From the score for the answers to the mark for the work: attempts, lateness, parts marked by hand, deductions."""

from dataclasses import dataclass, field
from datetime import date, datetime

from coursework.common.errors import Message
from coursework.common.numerals import to_decimals
from coursework.course.course import Course
from coursework.course.settings import Late
from coursework.grading.corrections import Correction, Corrections
from coursework.grading.sheets.names import fold


@dataclass
class Standing:
    in_term: bool = False
    deadline: date | None = None
    """This student's own."""
    late: Late = field(default_factory=Late)
    allowed: int | None = None
    """Attempts."""
    weights: dict[str, float] = field(default_factory=dict)
    """Of the parts that are marked by hand."""
    parts: dict[str, float] = field(default_factory=dict)
    """The scores that they have been given."""
    deductions: list[Correction] = field(default_factory=list)
    excused: bool = False
    released: set[str] = field(default_factory=set)
    """The attempts whose marks the student may see. An empty name stands for any."""
    attempts: int = 0
    handed_in: datetime | None = None
    """When the attempt that counts was."""

    def days_late(self, time: datetime | None) -> int:
        """The deadline's own day is in time, and a day begun is a day late."""
        return max((time.date() - self.deadline).days, 0) if time and self.deadline else 0

    def lost(self, time: datetime | None) -> float:
        """The share of the mark."""
        return min(self.late.most, self.late.per_day * self.days_late(time))

    @property
    def unmarked(self) -> list[str]:
        return [part for part in self.weights if part not in self.parts]

    def _weighted(self, answers: float) -> float:
        by_hand = sum(weight * self.parts[part] for part, weight in self.weights.items())
        return to_decimals(answers * (1 - sum(self.weights.values())) + by_hand, 1)

    def earned(self, answers: float) -> float | None:
        """None until every part is marked."""
        return None if self.unmarked else to_decimals(self._weighted(answers) * (1 - self.lost(self.handed_in)), 1)

    def deducted(self, score: float, attempt: str) -> float:
        return to_decimals(max(0.0, score - self._deduction(attempt)), 1)

    def _deduction(self, attempt: str) -> float:
        """One that was made for another attempt ends with it."""
        return sum(row.deduction for row in self.deductions if (row.attempt or attempt) == attempt)

    def sums(self, answers: float | None, set_score: float | None, attempt: str) -> list[Message]:
        """Each step from the one score to the other, for the feedback."""
        lines, score = [], set_score
        if score is None and answers is not None and not self.unmarked:
            weighted, score = self._weighted(answers), self.earned(answers)
            if self.weights:
                terms: object = Message("term.sum.answers", score=answers, weight=1 - sum(self.weights.values()))
                for part, weight in self.weights.items():
                    terms = Message("term.sum.part", terms=terms, part=part, score=self.parts[part], weight=weight)
                lines.append(Message("term.sum.parts", terms=terms, score=weighted))
            if days := self.days_late(self.handed_in):
                lost = self.lost(self.handed_in)
                key = "term.sum.late" if lost else "term.sum.late_free"
                lines.append(Message(key, days=days, before=weighted, lost=lost, score=score))
        if score is not None and (points := self._deduction(attempt)):
            lines.append(Message("term.sum.deducted", before=score, points=points, score=self.deducted(score, attempt)))
        return lines


def standing_of(course: Course, rows: Corrections) -> Standing:
    """Before any sheet is looked at. Of two rows about one thing, the later holds."""
    work = course.assignment
    standing = Standing(True, course.settings.deadline, work.late, work.attempts, work.by_hand) if work else Standing()
    parts = {fold(part): part for part in standing.weights}
    for row in rows:
        standing.deadline = row.deadline or standing.deadline
        standing.excused = standing.excused if row.excused is None else row.excused
        if row.part_score is not None:
            standing.parts[row.part(parts)] = row.part_score
    standing.released = {row.attempt or "" for row in rows if row.releases}
    # The same row may stand both in a list of reviews and in the course's own file.
    standing.deductions = list({(r.deduction, r.comment, r.attempt): r for r in rows if r.deduction}.values())
    return standing
