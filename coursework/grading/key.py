"""The true answers to one problem, and a sheet's text read against them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from coursework.common.errors import InputError, Message
from coursework.grading.names import fold, read_heading, vocabulary
from coursework.grading.sheets import Entry, entry_place
from coursework.tables.units import parse_quantity
from coursework.topics.protocol import Answer, Method, Topic

Array = NDArray[np.float64]
_BLANK = {"-", "–", "—"}
_NO_UNIT = re.compile(r"[-–—]|[1/·*^\d]*\?[?/·*^\d]*")
"""A dash, or what a Western code page leaves of the Russian unit on a blank sheet."""


@dataclass(frozen=True)
class Reading:
    """A sheet as numbers, by folded name."""

    values: dict[str, float] = field(default_factory=dict)
    unreadable: dict[str, Message] = field(default_factory=dict)
    unknown: list[Entry] = field(default_factory=list)
    """Rows whose name is no quantity of this topic."""


@dataclass(frozen=True)
class Key:
    topic: Topic[Any]
    problem: Any
    method: Method
    answers: tuple[Answer, ...]

    @cached_property
    def exact(self) -> Array:
        return np.array([answer.value for answer in self.answers])

    @cached_property
    def peaks(self) -> Array:
        return np.array([answer.peak for answer in self.answers])

    @cached_property
    def stages(self) -> NDArray[np.int_]:
        return np.array([answer.stage for answer in self.answers])

    @cached_property
    def groups(self) -> dict[str, list[int]]:
        groups: dict[str, list[int]] = {}
        for index, answer in enumerate(self.answers):
            groups.setdefault(answer.group, []).append(index)
        return groups

    @cached_property
    def folded(self) -> list[str]:
        return [fold(answer.name) for answer in self.answers]

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        return vocabulary(answer.name for answer in self.answers)

    def spellings(self, index: int) -> tuple[str, ...]:
        """Where nothing jumps, `M2L` and `M2R` may stand for `M2`."""
        name = self.folded[index]
        return (name, name + "l", name + "r") if name[-1].isdigit() else (name,)

    def submitted(self, values: Mapping[str, float]) -> Array:
        """In the order of the answers; NaN where there is none. Of two sides that should agree, the worse counts."""
        found = np.full(len(self.answers), np.nan)
        for index, answer in enumerate(self.answers):
            if given := [values[name] for name in self.spellings(index) if name in values]:
                found[index] = max(given, key=lambda value: abs(value - answer.value))
        return found

    def read(self, entries: Iterable[Entry]) -> Reading:
        """Raises InputError where one quantity has two different values."""
        units = {name.rstrip("0123456789lr"): a.unit for name, a in zip(self.folded, self.answers, strict=True)}
        units |= {name: a.unit for name, a in zip(self.folded, self.answers, strict=True)}
        reading = Reading()
        first: dict[str, tuple[Entry, float | str]] = {}
        for entry in entries:
            heading = read_heading(entry.heading, self.vocabulary)
            if entry.text in _BLANK:
                continue
            if not heading:
                reading.unknown.append(entry)
                continue
            name, unit = heading
            wanted = units.get(name, units.get(name.rstrip("0123456789lr"), ""))
            try:
                default = "" if _NO_UNIT.fullmatch(entry.unit) else entry.unit
                reading.values[name] = parse_quantity(entry.text, wanted, default or unit)
            except InputError as error:
                reading.unreadable[name] = error.at(entry_place(entry)).message
            value = entry.text if name in reading.unreadable else reading.values[name]
            if first.setdefault(name, (entry, value))[1] != value:
                raise InputError("grading.fault.twice", row=first[name][0].row).at(entry_place(entry))
        return reading


@lru_cache(maxsize=2048)
def key_of(topic: Topic[Any], problem: Any, method: Method) -> Key:
    return Key(topic, problem, method, topic.solve(problem, method).answers)
