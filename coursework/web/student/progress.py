"""Where a link's holder stands in each of their works, and what they have handed in."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from coursework.common.errors import Message
from coursework.common.times import now
from coursework.course.record_book import RecordBook
from coursework.grading.marker import Marker
from coursework.jobs.marks.feedback import score_line
from coursework.term.intake.submission import Submission
from coursework.term.outlook import Outlook, Released, outlook_of, released_to
from coursework.term.term import Term
from coursework.web.student.hand_in import lateness


@dataclass(frozen=True)
class Delivery:
    """The files of one receipt, or one file that reached the course in another way."""

    time: datetime
    receipt: str
    files: list[str]
    attempt: int | None
    """The number of the attempt that it used."""
    counts: bool


@dataclass(frozen=True)
class Progress:
    outlook: Outlook
    released: Released

    @property
    def counted(self) -> Submission | None:
        """Where the best attempt counts, which one that is can be told only with its mark."""
        assessment = self.released.assessment
        if self.outlook.counted or not assessment:
            return self.outlook.counted
        return next((one for one in self.outlook.attempts if one.attempt == assessment.attempt), None)

    @property
    def has_own_deadline(self) -> bool:
        return self.outlook.standing.deadline != self.outlook.work.settings.deadline

    @property
    def mark(self) -> Message | None:
        score = self.released.score
        return None if score is None else score_line(score, self.outlook.work.settings.grading)

    @property
    def lines(self) -> list[Message]:
        """Which attempt counts, how many are left, and what the student waits for."""
        outlook = self.outlook
        reasons = [Message("grading.comment", text=reason) for reason in outlook.reasons]
        if outlook.standing.excused:
            return [Message("student.excused"), *reasons]
        lines = [line for line in (self._handed_in, self._left, self._awaited) if line]
        return [*reasons, *lines]

    @property
    def _handed_in(self) -> Message | None:
        outlook = self.outlook
        work = outlook.work
        if not outlook.attempts:
            if self.released.score is not None:
                return None  # It was marked on paper.
            return Message("student.answers_due" if outlook.submissions else "student.nothing_yet")
        counted = self.counted
        if not counted:
            return Message(f"student.counts.{work.settings.grading.repeats}", count=len(outlook.attempts))
        number = outlook.attempts.index(counted) + 1
        line = Message("student.counts.one", number=number, time=work.words.moment(counted.when.time, work.zone))
        late = counted.attempt not in outlook.standing.waived and lateness(outlook, counted.when.time)
        return (
            Message("student.counts.late", line=line, late=late) if late else Message("student.counts.plain", line=line)
        )

    @property
    def _left(self) -> Message | None:
        outlook = self.outlook
        if outlook.is_closed:
            return Message("student.closed")
        if outlook.attempts_left is None:
            return Message("student.unlimited")
        key = "student.used" if outlook.attempts else "student.left"
        return Message(key, count=outlook.attempts_left, used=len(outlook.attempts), limit=outlook.standing.allowed)

    @property
    def _awaited(self) -> Message | None:
        if self.released.assessment or not self.outlook.submissions:
            return None
        if self.released.score is not None:
            return Message("student.earlier_mark")
        return Message("term.web.waiting") if self.outlook.attempts else None

    @property
    def late_now(self) -> Message | None:
        """What it would cost to hand in at this moment."""
        return lateness(self.outlook, now()) if self.outlook.may_answer else None

    @property
    def deliveries(self) -> list[Delivery]:
        together: dict[str, list[Submission]] = defaultdict(list)
        for submission in self.outlook.submissions:
            together[submission.source.file.receipt or repr(submission.places)].append(submission)
        return [self._delivery(submissions) for submissions in together.values()]

    def _delivery(self, submissions: list[Submission]) -> Delivery:
        first = submissions[0]
        places = [submission.places for submission in submissions]
        used = [number for number, attempt in enumerate(self.outlook.attempts, 1) if attempt.places in places]
        return Delivery(
            first.when.time,
            first.source.file.receipt.rpartition("-")[2],
            [submission.source.own_name for submission in submissions],
            used[0] if used else None,
            counts=self.counted is not None and self.counted.places in places,
        )


def progress_of(term: Term, marker: Marker, number: RecordBook) -> Progress:
    outlook = outlook_of(term, marker, number)
    return Progress(outlook, released_to(term, marker, outlook))
