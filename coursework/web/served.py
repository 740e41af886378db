"""The course that a server shows. It is read again when its files change, so that pages and commands give the same marks."""

import logging
import os
import threading
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from coursework.common.errors import CannotWrite, InputError, Message
from coursework.common.files import version_of
from coursework.common.wording import LANGUAGES
from coursework.course.course import Course
from coursework.grading.marker import Marker
from coursework.term.names import read_names
from coursework.term.term import Term


class LoadedCourse:
    """The course as its files had it at one moment."""

    def __init__(self, course: Course) -> None:
        self.course = course
        self.term = Term.open(course) if course.folder else Term.empty(course)
        self._markers: dict[str, dict[str, Marker]] = {}
        for language in LANGUAGES:
            self._markers[language] = {work.name: Marker(work.in_language(language)) for work in course.works}

    def markers(self, language: str) -> list[Marker]:
        return list(self._markers[language].values())

    def marker(self, work: str, language: str) -> Marker:
        """Return a work's marker. A work that has just gone gives the one that the server opens with."""
        markers = self._markers[language]
        return markers.get(self._present_name(work)) or markers[self.course.name]

    def work_named(self, name: str) -> str | None:
        """Return the assignment that has this name, or had it when a link was printed."""
        name = self._present_name(name)
        if self.course.assignment and name in self._markers[LANGUAGES[0]]:
            return name
        return None

    def _present_name(self, name: str) -> str:
        names = list(self._markers[LANGUAGES[0]])
        if name in names:
            return name
        # The record is asked each time, since `rename` may have been run with no edit to the course's files.
        return read_names(self.term.record, names).work(name)


class Served:
    def __init__(self, course: Course) -> None:
        self._state = _state(course)
        self._reading = threading.Lock()
        self.loaded = LoadedCourse(course)
        self.fault: Message | None = None
        """Why the course's files can't be used as they now are. The course is served as it was meanwhile."""

    @property
    def is_stale(self) -> bool:
        return _state(self.loaded.course) != self._state

    def refresh(self) -> None:
        with self._reading:
            course = self.loaded.course
            state = _state(course)
            if state == self._state:
                return
            try:
                self.loaded = LoadedCourse(_loaded_again(course))
                self.fault = None
            except InputError as error:
                self.fault = error.message
                logging.getLogger(__name__).warning(course.words.say(Message("term.web.stale", cause=self.fault)))
                if isinstance(error, CannotWrite):
                    return  # The record was busy or the disk full, so the next request tries again.
            self._state = state


def _loaded_again(course: Course) -> Course:
    """Load the course as its files now have it.

    The language, the topic and the assignment that the server was started with stay, where they still can.
    """
    language = course.settings.language
    again = Course.load(course.path, language=language)
    if course.assignment:
        return next((work for work in again.works if work.name == course.name), again)
    if again.assignment and any(work.settings.topic == course.settings.topic for work in again.works):
        return again
    return Course.load(course.path, language=language, topic=course.settings.topic)


def _state(course: Course) -> list[object]:
    """Return what tells whether the settings or the variant tables have changed."""
    if not course.path or not course.folder:
        return []
    paths = [course.folder / course.path.name, *_files_in(course.folder / "variants")]
    state: list[object] = []
    for path in paths:
        with suppress(OSError):  # It went while it was being looked at.
            if version := version_of(path):
                state.append((path, version))
    return state


def _files_in(folder: Path) -> Iterator[Path]:
    """Yield all but hidden files and Excel's lock files, which come and go with no change to a table."""
    for root, _, names in os.walk(folder):
        yield from (Path(root, name) for name in sorted(names) if not name.startswith(("~$", ".")))
