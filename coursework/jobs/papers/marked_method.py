"""The method that a course marks, as its documents show it."""

from coursework.common.errors import Message
from coursework.course.course import Course
from coursework.course.variants import Task
from coursework.topics.protocol import BOTH, EITHER, Answer, Method


def method_of(course: Course, task: Task) -> Method:
    """Return the method that is marked. The course's rules do not bear on a problem file of another topic."""
    if task.topic.name != course.topic.name:
        return task.topic.choose()
    rules = course.settings.grading
    return task.topic.choose(rules.method, rules.step)


def method_asked(course: Course, task: Task, name: str | None, step: float | None) -> Method:
    """Return the method for `solve`.

    A course's `both` adds answers, so it is followed. A course that marks a grid still gets the exact values.
    """
    if course.settings.grading.method == BOTH:
        marked = method_of(course, task)
        if name in (None, BOTH) and step is None:
            return marked
    return task.topic.choose(name, step)


def answers_of(course: Course, task: Task) -> tuple[Answer, ...]:
    return task.topic.solver.solve(task.problem, method_of(course, task)).answers


def method_line(course: Course, task: Task) -> Message | None:
    """Return what the task says of the method, where the topic's methods give different answers."""
    rules = course.settings.grading
    topic = task.topic
    method = method_of(course, task)
    if not topic.stepped:
        return None
    marks_two_methods = rules.method in (BOTH, EITHER)
    if not marks_two_methods and not rules.step:
        kind = "fine" if method.name in topic.stepped else "exact"
        return Message(f"{topic.name}.marked.{kind}")
    # A step that does not divide this beam has been shortened.
    step = topic.solver.solve(task.problem, topic.on_grid(rules.step)).details["step"]
    if marks_two_methods:
        return Message(f"{topic.name}.marked.{rules.method}", step=step)
    return Message("teaching.task.grid", step=step)
