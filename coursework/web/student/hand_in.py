"""Handing in: what a parcel will do to the student's work, and keeping it."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from coursework.common.errors import InputError, Message
from coursework.common.files import digest
from coursework.term.hand_ins import HandIn, Overtaken, hand_ins, repeated, store
from coursework.term.outlook import Outlook, outlook_of
from coursework.web.student.answer_form import AnswerForm
from coursework.web.student.desk import Desk
from coursework.web.student.parcel import Parcel


class Changed(Exception):
    """A hand-in would now do something other than what its student was shown."""


def last_answers(desk: Desk, outlook: Outlook) -> AnswerForm:
    """Return the form with the answers of the student's last attempt, or empty if they have made none."""
    if outlook.attempts:
        with suppress(InputError):  # A sheet that came by mail may give one answer two values.
            return desk.blank.with_answers_of(outlook.attempts[-1].sheet)
    return desk.blank


@dataclass(frozen=True)
class Forecast:
    """What handing in a parcel would do at one moment."""

    parcel: Parcel
    """As it would be kept. Answers that repeat the last attempt's are left out, so that they can't make it late."""
    outlook: Outlook
    time: datetime
    is_repeat: bool

    @property
    def is_empty(self) -> bool:
        return not self.parcel.answers and not self.parcel.attachments

    @property
    def checksum(self) -> str:
        """It changes with anything that `lines` say, and not with their language."""
        outlook = self.outlook
        if not self.parcel.answers:
            return "attachments"
        attempts = [attempt.attempt for attempt in (*outlook.attempts, outlook.chosen) if attempt]
        late = outlook.standing.days_late(self.time), outlook.standing.lost(self.time)
        return digest(repr((attempts, outlook.standing.allowed, late, outlook.work.settings.grading.repeats)).encode())

    @property
    def lines(self) -> list[Message]:
        outlook = self.outlook
        if self.is_repeat:
            return [Message("student.will.repeat", number=len(outlook.attempts))]
        if not self.parcel.answers:
            return [Message("student.will.attach" if outlook.attempts else "student.will.attach_alone")]
        number = len(outlook.attempts) + 1
        lines = [Message("student.will.use", number=number)]
        if outlook.standing.allowed:
            lines = [Message("student.will.use_of", number=number, limit=outlook.standing.allowed)]
        if late := lateness(outlook, self.time):
            lines.append(Message("student.will.be_late", late=late))
        if outlook.attempts:
            lines.append(self._effect)
        if outlook.standing.excused:
            lines.append(Message("student.excused"))
        return lines

    @property
    def _effect(self) -> Message:
        """What becomes of the earlier attempts."""
        outlook = self.outlook
        work = outlook.work
        rule = "chosen" if outlook.chosen else work.settings.grading.repeats
        earlier = outlook.counted or outlook.attempts[-1]
        return Message(f"student.will.{rule}", time=work.words.moment(earlier.when.time, work.zone))


def lateness(outlook: Outlook, time: datetime) -> Message | None:
    """Say how late work is that comes at this time, and what that costs."""
    days = outlook.standing.days_late(time)
    if not days:
        return None
    late = Message("student.late.day" if days == 1 else "student.late.days", days=days)
    if lost := outlook.standing.lost(time):
        return Message("student.late.costs", late=late, share=100.0 * lost)
    return Message("student.late.free", late=late)


def forecast(desk: Desk, parcel: Parcel, time: datetime) -> Forecast:
    outlook = outlook_of(desk.visit.term, desk.visit.marker, desk.number)
    if parcel.answers and outlook.attempts and parcel.answers.has_same_answers(last_answers(desk, outlook)):
        return Forecast(parcel.without_answers(), outlook, time, is_repeat=True)
    return Forecast(parcel, outlook, time, is_repeat=False)


def require_allowed(forecast: Forecast) -> None:
    outlook = forecast.outlook
    if forecast.parcel.answers and outlook.is_closed:
        raise InputError("student.closed_refusal")
    if forecast.parcel.answers and not outlook.may_answer:
        raise InputError("term.web.no_attempts", limit=outlook.standing.allowed)


def accept(desk: Desk, parcel: Parcel, arrived: datetime, shown: str | None = None) -> HandIn:
    """Keep the parcel. The same files again get the same receipt.

    `shown` is the checksum of the forecast that the student has agreed to. If that no longer holds, it raises Changed.
    """
    term = desk.visit.term
    term.require_writable()
    # A row that was typed before this came is not about it, whenever its table is next saved.
    term.take_in_decisions()
    if not parcel.answers:
        return store(term.record, desk.visit.course, desk.number, parcel.files, arrived)
    while True:
        with suppress(Overtaken):  # By another tab, which may have used the last attempt.
            return _store_answers(desk, parcel, arrived, shown)


def _store_answers(desk: Desk, parcel: Parcel, arrived: datetime, shown: str | None) -> HandIn:
    """Counting attempts reads files, which is too slow to do while the record is locked."""
    record = desk.visit.term.record
    work = desk.visit.course
    known = len(hand_ins(record, work, desk.number))
    ahead = forecast(desk, parcel, arrived)
    # Listed again, since the other half of a double click may have come while the attempts were counted.
    earlier = hand_ins(record, work, desk.number)
    if same := repeated(record, earlier, parcel.files):
        return same
    require_allowed(ahead)
    if shown not in (None, ahead.checksum):
        raise Changed
    if ahead.is_empty:
        folder = ahead.outlook.attempts[-1].source.file.receipt
        if same := next((kept for kept in earlier if kept.folder.name == folder), None):
            return same
        raise InputError("student.will.repeat", number=len(ahead.outlook.attempts))
    return store(record, work, desk.number, ahead.parcel.files, arrived, after=known)
