"""The method that a course marks, as its documents show it."""

from coursework.common.errors import Message
from coursework.course.course import Course
from coursework.course.variants import Task
from coursework.topics.protocol import BOTH, EITHER, Answer, Method


def method_of(course: Course, task: Task) -> Method:
    """The course's rules do not bear on a problem file of another topic."""
    rules = course.settings.grading
    return task.topic.choose(rules.method, rules.step) if task.topic.name == course.topic.name else task.topic.choose()


def method_asked(course: Course, task: Task, name: str | None, step: float | None) -> Method:
    """For `solve`. A course's `both` adds answers, so it is followed; one that marks a grid still gets the exact values."""
    own = method_of(course, task) if course.settings.grading.method == BOTH else None
    return own if own and name in (None, BOTH) and step is None else task.topic.choose(name, step)


def answers_of(course: Course, task: Task) -> tuple[Answer, ...]:
    return task.topic.solver.solve(task.problem, method_of(course, task)).answers


def method_line(course: Course, task: Task) -> Message | None:
    """What the task says of it, where the topic's methods give different answers."""
    rules, topic, method = course.settings.grading, task.topic, method_of(course, task)
    if not topic.stepped:
        return None
    if rules.method not in (BOTH, EITHER) and not rules.step:
        return Message(f"{topic.name}.marked.{'fine' if method.name in topic.stepped else 'exact'}")
    # A step that does not divide this beam has been shortened.
    step = topic.solver.solve(task.problem, topic.on_grid(rules.step)).details["step"]
    key = f"{topic.name}.marked.{rules.method}" if rules.method in (BOTH, EITHER) else "teaching.task.grid"
    return Message(key, step=step)
