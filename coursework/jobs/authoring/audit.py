"""Every variant of a table solved, to find what is wrong or uneven before a student does."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from coursework.common.errors import InputError, Message
from coursework.common.progress import Progress, silent
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.course.record_book import Student
from coursework.course.variants import Task
from coursework.grading.marking.key import key_of
from coursework.grading.marking.rounding import rounding_errors
from coursework.jobs.authoring.neighbours import Neighbours, neighbours
from coursework.topics.protocol import Inspection

LOSES_DIGITS = 0.05
"""A variant is flagged where rounding by hand moves an answer by more than this share of its peak.

The wording `teaching.audit.loses-digits` quotes the figure.
"""


@dataclass
class Audit:
    """What was learnt of a table. The lists hold the record-book numbers that each entry is about."""

    tried: int = 0
    problems: dict[Hashable, list[str]] = field(default_factory=dict)
    flags: dict[Message, list[str]] = field(default_factory=dict)
    figures: dict[str, list[tuple[float, str]]] = field(default_factory=dict)
    faults: dict[str, list[str]] = field(default_factory=dict)
    neighbours: list[Neighbours] = field(default_factory=list)

    def to_json(self) -> dict[str, object]:
        return {
            "numbers": self.tried,
            "problems": len(self.problems),
            "duplicates": [numbers for numbers in self.problems.values() if len(numbers) > 1],
            "flags": {flag.key.rpartition(".")[2]: numbers for flag, numbers in self.flags.items()},
            "ranges": {name: {"min": min(values)[0], "max": max(values)[0]} for name, values in self.figures.items()},
            "faults": [{"cause": cause, "numbers": numbers} for cause, numbers in self.faults.items()],
            "neighbours": [row._asdict() for row in self.neighbours],
        }


def _inspect(course: Course, task: Task) -> Inspection:
    """Return what the topic says of the problem, with one more flag if it loses digits by hand."""
    rules = course.settings.grading
    solver = task.topic.solver
    key = key_of(task.topic, task.problem, task.topic.choose(rules.method, rules.step))
    inspection = solver.inspect(task.problem) if solver.inspect else Inspection()
    errors = zip(rounding_errors(key), key.answers, strict=True)
    if all(error <= LOSES_DIGITS * answer.peak for error, answer in errors):
        return inspection
    return inspection._replace(flags=(*inspection.flags, Message("teaching.audit.loses-digits")))


def _label(student: Student) -> str:
    """Return the number, with the surname's letters and the place on the roster where the rule takes them."""
    return f"{student} #{student.place}" if student.place else str(student)


def _flags(task: Task, inspection: Inspection, is_repeated: bool) -> list[Message]:
    flags = []
    if is_repeated:
        flags.append(Message("teaching.audit.duplicate"))
    if task.notes:
        flags.append(Message("teaching.audit.adjusted"))
    return [*flags, *inspection.flags]


def audit(course: Course, words: Words, progress: Progress = silent) -> Audit:
    """Try the table as it is now, whatever was handed out."""
    trials = course.trials()
    result = Audit(len(trials))
    inspections: dict[Hashable, Inspection] = {}
    for student in progress(trials, len(trials), Message("teaching.audit.progress")):
        number = _label(student)
        try:
            task = course.drawn(student)
            is_repeated = task.problem in inspections
            if not is_repeated:
                inspections[task.problem] = _inspect(course, task)
        except InputError as error:
            result.faults.setdefault(words.say(error.message), []).append(number)
            flags = [Message("teaching.audit.unsolvable")]
        else:
            inspection = inspections[task.problem]
            result.problems.setdefault(task.problem, []).append(number)
            flags = _flags(task, inspection, is_repeated)
            for name, value in inspection.figures:
                result.figures.setdefault(name, []).append((value, number))
        for flag in flags:
            result.flags.setdefault(flag, []).append(number)
    if not result.faults and course.by_number:
        result.neighbours = neighbours(course, list(course.variants.numbers()))
    return result
