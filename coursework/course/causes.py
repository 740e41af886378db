"""The causes that a course's penalties name."""

from collections.abc import Iterator

from coursework.common.errors import Message
from coursework.common.messages import shipped_entries
from coursework.common.suggest import unknown_name
from coursework.course.course import Course
from coursework.topics import REGISTRY, get_topic


def unknown_causes(course: Course) -> Iterator[Message]:
    """A misspelt one costs no penalty of its own. Those of any topic will do, since a term's works share the penalties."""
    if not isinstance(penalties := course.settings.grading.penalty, dict):
        return
    files = {"grading", *REGISTRY, *(get_topic(name).family for name in REGISTRY)} - {""}
    keys = (key.split(".") for file in files for key in shipped_entries(file))
    known = sorted({"default", *(parts[2] for parts in keys if parts[1] == "causes")} - {"none"})
    for cause in (cause for cause in penalties if cause not in known):
        yield unknown_name("errors.key.unknown", cause, known).at(str(course.path), "grading", "penalty").message
