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


@dataclass
class Audit:
    """Lists hold record-book numbers."""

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
            "ranges": {name: {"min": min(found)[0], "max": max(found)[0]} for name, found in self.figures.items()},
            "faults": [{"cause": cause, "numbers": numbers} for cause, numbers in self.faults.items()],
            "neighbours": [found._asdict() for found in self.neighbours],
        }


def _inspect(course: Course, task: Task) -> Inspection:
    rules, solver = course.settings.grading, task.topic.solver
    key = key_of(task.topic, task.problem, task.topic.choose(rules.method, rules.step))
    found = solver.inspect(task.problem) if solver.inspect else Inspection()
    if any(not error <= LOSES_DIGITS * a.peak for error, a in zip(rounding_errors(key), key.answers, strict=True)):
        return found._replace(flags=(*found.flags, Message("teaching.audit.loses-digits")))
    return found


def _label(student: Student) -> str:
    """With the surname's letters and the place on the roster, where the rule takes them."""
    return f"{student} #{student.place}" if student.place else str(student)


def audit(course: Course, words: Words, progress: Progress = silent) -> Audit:
    """Of the table as it is now, whatever was handed out."""
    trials = course.trials()
    result, seen = Audit(len(trials)), dict[Hashable, Inspection]()
    for student in progress(trials, len(trials), Message("teaching.audit.progress")):
        number = _label(student)
        flags = [Message("teaching.audit.unsolvable")]
        try:
            task = course.drawn(student)
            repeated = task.problem in seen
            found = seen[task.problem] = seen[task.problem] if repeated else _inspect(course, task)
        except InputError as error:
            result.faults.setdefault(words.say(error.message), []).append(number)
        else:
            result.problems.setdefault(task.problem, []).append(number)
            odd = {"teaching.audit.duplicate": repeated, "teaching.audit.adjusted": task.notes}
            flags = [*(Message(key) for key in odd if odd[key]), *found.flags]
            for name, value in found.figures:
                result.figures.setdefault(name, []).append((value, number))
        for flag in flags:
            result.flags.setdefault(flag, []).append(number)
    if not result.faults and course.by_number:
        result.neighbours = neighbours(course, list(course.variants.numbers()))
    return result
