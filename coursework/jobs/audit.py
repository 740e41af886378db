"""Every variant of a table solved, to find what is wrong or uneven before a student does."""

from dataclasses import dataclass, field
from typing import Any

from coursework.common.errors import InputError, Message
from coursework.common.progress import Progress, silent
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.course.variants import Task
from coursework.jobs.handouts import answers_of
from coursework.topics.protocol import Inspection

LOSES_DIGITS = 0.05


@dataclass
class Audit:
    """Lists hold record-book numbers."""

    tried: int = 0
    problems: dict[Any, list[str]] = field(default_factory=dict)
    flags: dict[Message, list[str]] = field(default_factory=dict)
    figures: dict[str, list[tuple[float, str]]] = field(default_factory=dict)
    faults: dict[str, list[str]] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        return {
            "numbers": self.tried,
            "problems": len(self.problems),
            "duplicates": [numbers for numbers in self.problems.values() if len(numbers) > 1],
            "flags": {flag.key.rpartition(".")[2]: numbers for flag, numbers in self.flags.items()},
            "ranges": {name: {"min": min(found)[0], "max": max(found)[0]} for name, found in self.figures.items()},
            "faults": [{"cause": cause, "numbers": numbers} for cause, numbers in self.faults.items()],
        }


def _inspect(course: Course, task: Task) -> Inspection:
    answers, found = answers_of(course, task), task.topic.inspect(task.problem)
    errors = task.topic.rounding_errors(task.problem, answers)
    loses = any(not error <= LOSES_DIGITS * answer.peak for error, answer in zip(errors, answers, strict=True))
    return found._replace(flags=(*found.flags, *[Message("teaching.audit.loses-digits")] * loses))


def audit(course: Course, words: Words, progress: Progress = silent) -> Audit:
    numbers = list(course.variants.numbers())
    result, seen = Audit(len(numbers)), dict[Any, Inspection]()
    for number in progress(numbers, len(numbers), Message("teaching.audit.progress")):
        flags = [Message("teaching.audit.unsolvable")]
        try:
            task = course.task(number)
            repeated = task.problem in seen
            found = seen[task.problem] = seen[task.problem] if repeated else _inspect(course, task)
        except InputError as error:
            result.faults.setdefault(words.say(error.message), []).append(number.text)
        else:
            result.problems.setdefault(task.problem, []).append(number.text)
            flags = [Message("teaching.audit.duplicate")] * repeated + [Message("teaching.audit.adjusted")] * bool(
                task.notes
            )
            flags += found.flags
            for name, value in found.figures:
                result.figures.setdefault(name, []).append((value, number.text))
        for flag in flags:
            result.flags.setdefault(flag, []).append(number.text)
    return result
