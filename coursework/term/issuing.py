"""Handing out tasks and links."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from coursework.common.errors import Message
from coursework.common.times import now
from coursework.course.course import Course
from coursework.course.issued import Issued, add_issued, issued_in
from coursework.course.record_book import RecordBook, Student
from coursework.term import links
from coursework.term.people import NO_LIST, enrol, read_people
from coursework.term.term import Term


@dataclass
class HandOut:
    course: Course
    """It gives the tasks that are being handed out, though they are not in the record yet."""
    warnings: list[Message] = field(default_factory=list)
    enrolment: list[Message] = field(default_factory=list)
    """Who has joined or left the term by it. It is known once the tasks are recorded."""

    def of(self, student: Student) -> Course:
        """Return the course with this student's task alone, which is less to send to a worker process."""
        assert student.record_book
        return self.course.holding(self.course.issued.only(student.record_book))


@contextmanager
def handing_out(
    term: Term, work: Course, students: Sequence[Student], list_name: str = NO_LIST, reissue: bool = False
) -> Iterator[HandOut]:
    """Give each student the task that they hold, or a new one; with `reissue`, a new one to all.

    The tasks are recorded when the block ends, so a hand-out that fails or is interrupted has nothing to take back.
    """
    held = work.issued
    new = [one for one in students if one.record_book and (reissue or one.record_book.key not in held.students)]
    drawn = Issued()
    if new:
        drawn = drawn.with_tasks({student: work.drawn(student) for student in new}, work.edition)
    both = Issued(rules=held.rules | drawn.rules, students=held.students | drawn.students)
    hand_out = HandOut(work.knowing(students).holding(both))
    if new and term.read_only:
        if held.students and reissue:
            term.require_writable()
        hand_out.warnings.append(Message("errors.issued.unrecorded", cause=term.read_only.message))
    yield hand_out
    with term.record.transaction():
        # Another process may have handed some of these students their tasks meanwhile.
        recorded = issued_in(term.record, work.name).students if new else {}
        entries = {
            key: entry
            for key, entry in drawn.students.items()
            if key not in recorded or (reissue and entry != recorded[key])
        }
        if entries:
            add_issued(term.record, work.name, Issued(rules=drawn.rules, students=entries), now())
        before = read_people(term.record, term.course).listed
        enrol(term.record, term.course, students, list_name)
        if work.assignment:
            hand_out.enrolment = _enrolment(before, read_people(term.record, term.course).listed)


def _enrolment(before: dict[RecordBook, Student], after: dict[RecordBook, Student]) -> list[Message]:
    lines = []
    if joined := [student for number, student in after.items() if number not in before]:
        lines.append(Message("term.people.joined", count=len(joined), students=joined))
    if left := [student for number, student in before.items() if number not in after]:
        lines.append(Message("term.people.left", count=len(left), students=left))
    return lines


def addresses(term: Term, work: Course, students: Sequence[Student], served: str = "") -> dict[Student, str]:
    """Return each student's personal link. Only a term has them. See `links.home_of` for `served`."""
    if not work.assignment or not work.folder:
        return {}
    numbers: dict[RecordBook, Student] = {student.record_book: student for student in students if student.record_book}
    if term.read_only and not all(links.key_of(term.record, number) for number in numbers):
        term.require_writable()
    keys = links.give_links(term.record, numbers)
    return {numbers[number]: links.address_of(work, key, served) for number, key in keys.items()}
