"""Everything in a term that needs a person, over all its works, in the order in which to go through it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from coursework.common.errors import Message
from coursework.course.record_book import Student
from coursework.term.intake.submission import Submission
from coursework.term.register import Register
from coursework.term.standing.assessment import Assessment


@dataclass(frozen=True)
class Item:
    """A student's work, or a file that is nobody's, or else a fault in one of the course's own files."""

    questions: Sequence[Message]
    work: str = ""
    """Empty for a fault."""
    student: Student | None = None
    awaits_hand_mark: bool = False
    file: Submission | None = None

    @property
    def place(self) -> str:
        """What the items of one work are sorted by. It does not move when others are settled."""
        if self.student:
            return student_place(self.student)
        return file_place(self.file) if self.file else ""


def student_place(student: Student) -> str:
    assert student.record_book
    return f"student {student.record_book.key}"


def file_place(file: Submission) -> str:
    """Files come before students, since a file that is given to its student may settle their case."""
    return f"file {file.source.own_name} {file.id}"


def _items(work: str, assessments: Sequence[Assessment], students: set[object]) -> Iterator[Item]:
    for assessment in assessments:
        if assessment.student.record_book not in students:
            for file in assessment.submissions:
                # A photo's only fault is that it is no sheet, and nobody took it for one.
                cause = None if file.is_scan else file.fault or assessment.reason
                yield Item([cause] if cause else [], work, file=file)
        elif assessment.needs_a_person and assessment.status != "excused":
            yield Item(assessment.questions, work, assessment.student, assessment.awaits_hand_mark)


def to_do(register: Register) -> list[Item]:
    students: set[object] = {entry.student.record_book for entry in (*register.entries, *register.apart)}
    items = []
    told = []
    for work, marks in register.marks.items():
        items += sorted(_items(work, marks.assessments, students), key=lambda item: item.place)
        told += [one.reason for one in marks.assessments if one.submissions and one.student.record_book not in students]
    return [*(Item([fault]) for fault in register.faults if fault not in told), *items]


def next_after(register: Register, work: str, place: str) -> Item | None:
    """Return the first student or file after this place in this work, going on into later works."""
    order = list(register.marks)
    later = [
        item
        for item in to_do(register)
        if item.work and (order.index(item.work), item.place) > (order.index(work), place)
    ]
    return later[0] if later else None
