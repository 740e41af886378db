"""Noticing when the variant table no longer gives what was handed out."""

from coursework.common.errors import InputError, Message
from coursework.course.course import Course
from coursework.course.issued import Entry

_EXAMPLES = 3


def _differs(course: Course, entry: Entry) -> bool:
    """Whether the table now gives this student another problem.

    It goes by the name and the place that they had then: a change of roster changes nobody's task.
    """
    try:
        if entry.edition == course.edition:
            return False
        return course.drawn(entry.student).problem != course.task(entry.record_book).problem
    except InputError:
        return True


def differences(course: Course) -> list[Message]:
    """Return a warning, if the table no longer gives someone the task that they hold."""
    changed = list(course.issued.students.values())
    if not changed:
        return []
    warnings = []
    try:
        course.variants  # noqa: B018
    except InputError as error:
        warnings.append(Message("cli.warning", cause=error.message))
    else:
        changed = [entry for entry in changed if _differs(course, entry)]
    if changed:
        examples = [entry.student for entry in changed[:_EXAMPLES]]
        path = str(course.record_file)
        warnings.append(Message("errors.issued.differs", count=len(changed), students=examples, path=path))
    return warnings
