"""The causes that a course's penalties name."""

from collections.abc import Iterator

from coursework.common.errors import Message
from coursework.common.messages import shipped_entries
from coursework.common.suggest import unknown_name
from coursework.course.course import Course
from coursework.topics import REGISTRY, get_topic


def unknown_causes(course: Course) -> Iterator[Message]:
    """Yield a warning for each penalty whose cause is misspelt, and so would never be applied."""
    penalties = course.settings.grading.penalty
    if not isinstance(penalties, dict):
        return
    known = _known_causes()
    for cause in penalties:
        if cause not in known:
            error = unknown_name("errors.key.unknown", cause, known)
            yield error.at(str(course.path), "grading", "penalty").message


def _known_causes() -> list[str]:
    """Return every topic's causes, since a term's works share the penalties."""
    files = {"grading", *REGISTRY, *(get_topic(name).family for name in REGISTRY)} - {""}
    causes = {"default"}
    for file in files:
        for key in shipped_entries(file):
            _, section, *rest = key.split(".")
            if section == "causes":
                causes.add(rest[0])
    return sorted(causes - {"none"})
