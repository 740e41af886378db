"""When a sheet gets no mark: a mark says that the work was read."""

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

from coursework.common.errors import InputError
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.grading.marking.key import Key, Reading, key_of
from coursework.grading.sheets.cells import is_unit
from coursework.grading.sheets.names import read_heading
from coursework.grading.sheets.sheet import Entry, Sheet, entry_place, unplaced
from coursework.grading.sheets.working import Aside
from coursework.tables.units import parse_quantity
from coursework.topics import REGISTRY, get_topic
from coursework.topics.protocol import Answer

_SAME_VALUE = 0.01
_OWN_FIT = 0.9
"""The share of names in common, of those on the sheet or in the task, above which no other topic is tried."""
_OTHER_FIT = 0.6


def require_read(key: Key, reading: Reading) -> None:
    """Raises InputError where a mark would punish the way in which the answers were written."""
    if len(reading.unreadable) > len(reading.values):
        count, total = len(reading.unreadable), len(reading.unreadable) + len(reading.values)
        first = next(iter(reading.unreadable.values()))
        raise InputError("grading.fault.mostly_unreadable", count=count, total=total, first=first)
    if not reading.unknown:
        return
    given = {*reading.values, *reading.unreadable}
    missing = [answer for index, answer in enumerate(key.answers) if given.isdisjoint(key.spellings(index))]
    for entry in reading.unknown if missing else ():
        if not entry.heading:
            raise unplaced(entry.text, entry.row)
        for answer in missing:
            if _holds(entry, answer):
                raise InputError("grading.fault.misnamed", name=answer.name).at(entry_place(entry))


def _holds(entry: Entry, answer: Answer) -> bool:
    try:
        value = parse_quantity(entry.text, answer.unit, entry.unit if is_unit(entry.unit) else "")
    except InputError:
        return False
    return abs(value - answer.value) < _SAME_VALUE * abs(answer.value)


def other_topic(course: Course, sheet: Sheet) -> InputError | None:
    """By the topic that a blank carries. A title in the student's own words says nothing."""
    name, _, work = sheet.person.get("topic", "").partition(" / ")
    if work != course.name and any(work == other.name for other in course.settings.assignment):
        return InputError("term.other_work", name=work, own=course.name)
    name = name.lower()
    return _of_topic(course, name) if name in REGISTRY and name != course.settings.topic else None


def require_own_names(course: Course, key: Key, number: RecordBook, entries: list[Entry]) -> None:
    """For a sheet that names no topic: raises InputError if its answers are those that another topic asks for."""
    entries = [entry for entry in entries if not isinstance(entry, Aside)]
    if (
        any(key.is_step(entry) for entry in entries)
        and _fit(key, [e for e in entries if not key.is_step(e)]) >= _OWN_FIT
    ):
        return
    own = _fit(key, entries)
    if own >= _OWN_FIT or _fit(key, entries, whole=False) == 1:
        return
    fits = {}
    for name in REGISTRY:
        if name != course.settings.topic:
            with suppress(InputError):  # Another topic's table may have no such number.
                task = _built_in(name).task(number)
                other = key_of(task.topic, task.problem, task.topic.choose())
                if _tells_apart(other, key, entries):
                    fits[name] = _fit(other, entries)
    best = max(fits, key=fits.__getitem__, default="")
    if best and fits[best] > own and fits[best] >= _OTHER_FIT:
        raise _of_topic(course, best)


def _tells_apart(other: Key, own: Key, entries: list[Entry]) -> bool:
    """A slip can change which sections a sheet lists, so that takes a name this topic never has, or the other's values."""
    asked = dict(zip(other.folded, other.answers, strict=True))
    named = [(e, asked[h[0]]) for e in entries if (h := read_heading(e.heading, other.vocabulary)) and h[0] in asked]
    foreign = any(not read_heading(entry.heading, own.vocabulary) for entry, _ in named)
    return foreign or 2 * sum(_holds(entry, answer) for entry, answer in named) > len(asked)


def _fit(key: Key, entries: Iterable[Entry], whole: bool = True) -> float:
    """The share of the sheet's names that are asked for; if `whole`, the answers that it lacks count against it too."""
    names = {(read_heading(e.heading, key.vocabulary) or (e.heading,))[0] for e in entries if e.heading}
    asked = set(key.folded)
    return len(names & asked) / max(len(names | asked if whole else names), 1)


@lru_cache(maxsize=len(REGISTRY))
def _built_in(topic: str) -> Course:
    return Course.load(topic=topic)


def _of_topic(course: Course, name: str) -> InputError:
    return InputError("grading.fault.of_topic", title=get_topic(name).title, topic=name, own=course.topic.title)
