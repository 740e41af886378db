"""Whose sheet is this? By its receipt, its own number, its file's name, and its sender."""

import re
from dataclasses import dataclass, field, replace

from coursework.common.errors import InputError, Message
from coursework.course.record_book import MAX_LENGTH, RecordBook, Student, parsed_or_none
from coursework.course.roster import Roster
from coursework.term.intake.submission import Submission
from coursework.term.names import Names

_FEWEST_DIGITS = 3
"""In a number that is only a part of a file's name: the 1 of "task 1" is not the record book 001."""


@dataclass(frozen=True)
class Owners:
    roster: Roster | None = None
    names: Names = field(default_factory=Names)
    numbered: bool = True
    """Otherwise everyone solves one problem, and a sheet needs no number."""

    def student(self, number: RecordBook | None, submission: Submission) -> Student:
        """Return the student as the roster has them, or else as the sheet and its sender say."""
        if self.roster and number and number in self.roster.students:
            return self.roster.students[number]
        person = submission.sheet.person
        name = person.get("name") or _sent_by(submission)[0]
        return Student(number, name, person.get("group", ""), person.get("email", ""))

    def identified(self, submission: Submission) -> Submission:
        """Return it with its student, as far as one is known: a faulty sheet is still somebody's."""
        if own := parsed_or_none(submission.source.file.owner):
            return self._handed_in(submission, self.names.number(own))
        senders = self.roster.named(*_sent_by(submission)) if self.roster else []
        in_name = self._number_in_name(submission)
        likeliest = senders[0] if len(senders) == 1 else self.student(in_name, submission)
        submission = replace(submission, student=likeliest)
        try:
            number = self._written(submission) or in_name or likeliest.record_book or self._label(submission)
            if self.roster:
                return self._on_roster(submission, self.roster, number, senders, in_name)
            return replace(submission, student=self.student(number, submission))
        except InputError as error:
            return submission.failed(error)

    def _written(self, submission: Submission) -> RecordBook | None:
        typed = submission.sheet.person.get("record_book")
        return None if typed is None else RecordBook.parse(typed)

    def _handed_in(self, submission: Submission, own: RecordBook) -> Submission:
        submission = replace(submission, student=self.student(own, submission))
        try:
            written = self._written(submission)
            if written and not self.is_theirs(written, own):
                raise InputError("term.other_number", own=own, number=written)
        except InputError as error:
            return submission.failed(error)
        return submission

    def is_theirs(self, written: RecordBook, own: RecordBook) -> bool:
        """A student may write only the last digits, and may have written them before their number was corrected."""
        return any(number.key.endswith(written.key) for number in (own, *self.names.former_numbers(own)))

    def _label(self, submission: Submission) -> RecordBook:
        """What stands for the number where none is needed."""
        if self.numbered or self.roster:
            raise InputError("grading.fault.no_number")
        stem = submission.source.own_path.rpartition("/")[2].rpartition(".")[0]
        label = (submission.student.name or stem)[:MAX_LENGTH]
        return RecordBook(label, f"~{label.casefold()}")

    def _on_roster(
        self,
        submission: Submission,
        roster: Roster,
        number: RecordBook,
        senders: list[Student],
        in_name: RecordBook | None,
    ) -> Submission:
        known = roster.students
        likeliest = submission.student.record_book
        if number not in known and likeliest and likeliest in known and self.is_theirs(number, likeliest):
            number = likeliest
        name = _sent_by(submission)[0]
        if senders and all(student.record_book != number for student in senders):
            own = [student.record_book for student in senders[:3]]
            raise InputError("grading.fault.sender", number=number, name=name, own=own)
        if not senders and in_name in known and in_name != number:
            raise InputError("grading.fault.file_name", number=number, other=in_name)
        submission = replace(submission, student=self.student(number, submission))
        if number not in known:
            alike = [other for other in known if other.last_digits(3) == number.last_digits(3)][:3]
            key = "grading.fault.not_listed_alike" if alike else "grading.fault.not_listed"
            return submission.failed(InputError(key, number=number, alike=alike))
        if name and known[number].name and not senders:
            stranger = Message("grading.stranger", place=submission.places, name=name)
            return replace(submission, notes=(*submission.notes, stranger), is_strangers=True)
        return submission

    def _number_in_name(self, submission: Submission) -> RecordBook | None:
        """In the file's name, or else its folder's: a number on the roster, or the only long run of digits."""
        if not submission.is_alone:
            return None
        path = re.sub(r"\.\w{1,5}$", "", submission.source.own_path)
        for part in path.split("/")[::-1][:2]:
            text = re.sub(r"\s*\(\d+\)$", "", part)
            listed = self._listed_in(text)
            if len(listed) == 1:
                return listed.pop()
            runs = _runs_of_digits(text)
            if not listed and len(runs) == 1:
                number = parsed_or_none(runs[0])
                return number and self.names.number(number)
        return None

    def _listed_in(self, text: str) -> set[RecordBook]:
        """Return the roster's numbers that runs of words in the text spell, but not those inside a longer one."""
        if not self.roster:
            return set()
        words = re.findall(r"[^\W_]+", text)[:10]
        spans: dict[tuple[int, int], RecordBook] = {}
        for start in range(len(words)):
            for end in range(start + 1, len(words) + 1):
                run = "-".join(words[start:end])
                fewest = 1 if run == text else _FEWEST_DIGITS
                if len(re.findall("[0-9]", run)) < fewest or len(run) > MAX_LENGTH:
                    continue
                if (number := parsed_or_none(run)) and self.names.number(number) in self.roster.students:
                    spans[start, end] = self.names.number(number)
        return {number for span, number in spans.items() if not any(_is_inside(span, other) for other in spans)}


def _sent_by(submission: Submission) -> tuple[str, str]:
    """Return the name and the email address of whoever sent it. A file of many sheets was sent by none of them."""
    if submission.is_alone and submission.source.sender:
        return submission.source.sender.name, ""
    person = submission.sheet.person
    return person.get("name", ""), person.get("email", "")


def _is_inside(span: tuple[int, int], other: tuple[int, int]) -> bool:
    return span != other and other[0] <= span[0] and span[1] <= other[1]


def _runs_of_digits(text: str) -> list[str]:
    """A year is none, unless it is the whole name."""
    if re.fullmatch("[0-9]{1,40}", text):
        return [text]
    runs = re.findall(r"(?<![^\W_])[0-9]{3,40}(?![^\W_])", text)
    return [run for run in runs if not re.fullmatch("20[1-9][0-9]", run)]
