"""A topic that reads its problems with a course's own tables of rolled profiles."""

from collections.abc import Hashable, Mapping
from contextvars import ContextVar
from dataclasses import replace
from pathlib import Path
from typing import Any

from coursework.common.resources import search_path
from coursework.topics.protocol import SomeTopic

FOLDER = "profiles"
_course: ContextVar[Path | None] = ContextVar("course", default=None)


def with_profiles_of(topic: SomeTopic, course_folder: Path | None) -> SomeTopic:
    """Return the topic with the course's tables. A problem keeps its rows, so they matter only as it is read."""
    if not course_folder or not (course_folder / "variants" / FOLDER).is_dir():
        return topic

    def read(keys: Mapping[str, Any]) -> Hashable:
        token = _course.set(course_folder)
        try:
            return topic.read(keys)
        finally:
            _course.reset(token)

    return replace(topic, read=read)


def profile_folders() -> list[Path]:
    """Return the folders for the problem that is being read, the shipped one first."""
    return [root / FOLDER for root in reversed(search_path("variants", _course.get()))]
