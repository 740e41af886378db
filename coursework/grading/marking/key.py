"""The true answers to one problem, and a sheet's text read against them."""

import math
import re
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from coursework.calculation.work import Work
from coursework.common.errors import InputError, Message
from coursework.grading.sheets.cells import is_value
from coursework.grading.sheets.names import fold, read_heading, split_unit, vocabulary
from coursework.grading.sheets.sheet import Entry, entry_place
from coursework.grading.sheets.working import Aside, is_step_like
from coursework.tables.numbers import decimal_mark, tidy
from coursework.tables.units import parse_quantity
from coursework.topics.protocol import ON_GRID, Answer, Method, Sign, Slip, SomeTopic
from coursework.topics.steps import work_of

Array = NDArray[np.float64]
_BLANK = {"-", "–", "—"}
_BOTH_SIDES = re.compile(r"([^=/][^/]*?)\s*/\s*([^/]+)")
_LISTED = re.compile(r"[^\d=+\-−]{0,20}(\d{1,4}(?:[.,]\d{1,2})?)\s*[уУ]?")
"""A profile as people name it: `№ 20`, `I20`, `швеллер 6,5У`."""
_RIGHT_DIGITS = 0.05
_NO_UNIT = re.compile(r"[-–—]|[1/·*^\d]*\?[?/·*^\d]*")
"""A dash, or what a Western code page leaves of the Russian unit on a blank sheet."""


class AmbiguousComma(InputError):
    """A comma may part decimals or thousands, and nothing on the sheet shows which. The whole sheet then needs a person."""


@dataclass(frozen=True)
class Reading:
    """A sheet as numbers, by folded name."""

    values: dict[str, float] = field(default_factory=dict)
    unreadable: dict[str, Message] = field(default_factory=dict)
    unknown: list[Entry] = field(default_factory=list)
    """Rows whose name is no quantity of this topic."""
    working: dict[str, float] = field(default_factory=dict)
    """The steps that are not asked for, by their own names."""
    written: dict[str, tuple[str, str]] = field(default_factory=dict)
    """The text and the unit of each value, readable or not."""


@dataclass(frozen=True)
class Key:
    topic: SomeTopic
    problem: Hashable
    method: Method
    answers: tuple[Answer, ...]
    mistakes: str = ""
    """The changed steps that these answers come from, as habits."""

    @property
    def work(self) -> Work:
        return work_of(self.topic, self.problem, self.method)

    def mistaken(self, mistakes: str, taken: Mapping[str, float] | None = None) -> "Key":
        """The answers of one who makes these mistakes too, and goes on from the `taken` values.

        Steps are changed in the book's method, whichever is marked.
        """
        made = f"{self.mistakes} {mistakes}"
        values, answers = work_of(self.topic, self.problem, self.topic.choose()).values([made], taken)[0], []
        for answer in self.answers:
            value = values[answer.name] if math.isfinite(values.get(answer.name, math.nan)) else answer.value
            peak = abs(value) if answer.peak == abs(answer.value) else max(answer.peak, abs(value))
            answers.append(replace(answer, value=value, peak=peak))
        return replace(self, answers=tuple(answers), mistakes=made)

    @cached_property
    def names(self) -> list[str]:
        return [answer.name for answer in self.answers]

    @cached_property
    def exact(self) -> Array:
        return np.array([answer.value for answer in self.answers])

    @cached_property
    def peaks(self) -> Array:
        return np.array([answer.peak for answer in self.answers])

    @cached_property
    def discrete(self) -> NDArray[np.bool_]:
        return np.array([answer.discrete for answer in self.answers])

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
        """A grid's answer is known with either side or none, as a numbered one is."""
        places = [a.name.removesuffix(ON_GRID).rstrip("LR") for a in self.answers if a.name.endswith(ON_GRID)]
        sides = [place + side + ON_GRID for place in places for side in ("", "L", "R")]
        return vocabulary([*(answer.name for answer in self.answers), *sides])

    def spellings(self, index: int) -> tuple[str, ...]:
        """Where nothing jumps, `M2L` and `M2R` may stand for `M2`."""
        name, end = self.folded[index], fold(ON_GRID) if self.answers[index].name.endswith(ON_GRID) else ""
        place = name.removesuffix(end)
        return (name, f"{place}l{end}", f"{place}r{end}") if place[-1].isdigit() else (name,)

    def submitted(self, values: Mapping[str, float]) -> Array:
        """In the order of the answers; NaN where there is none. Of two sides that should agree, the worse counts."""
        found = np.full(len(self.answers), np.nan)
        for index, answer in enumerate(self.answers):
            if given := [values[name] for name in self.spellings(index) if name in values]:
                found[index] = max(given, key=lambda value: abs(value - answer.value))
        return found

    def by_name(self, given: Array) -> dict[str, float]:
        """Of values in the order of the answers, those that are there."""
        return {name: value for name, value in zip(self.names, given.tolist(), strict=True) if not math.isnan(value)}

    @cached_property
    def _like(self) -> dict[str, Answer]:
        """By folded name, and by its stem for the sections that were not asked about."""
        pairs = list(zip(self.folded, self.answers, strict=True))
        sides = {name: answer for index, answer in enumerate(self.answers) for name in self.spellings(index)}
        return {name.rstrip("0123456789lr"): answer for name, answer in pairs} | sides | dict(pairs)

    def read(self, entries: Iterable[Entry], russian: bool = True, course: frozenset[str] = frozenset()) -> Reading:
        """Raises InputError where a quantity has two values, or a comma two readings. See `Sheet.russian`.

        `course` is the vocabulary of all its tasks: another one's `M1_min` is no second value of this one's `M1`.
        """
        entries = [entry for entry in entries if entry.text not in _BLANK]
        reading, comma = Reading(), _comma([e for e in entries if not isinstance(e, Aside)] or entries, russian)
        first: dict[str, tuple[Entry, float | str]] = {}
        for entry in self._answers_among(entries, reading, comma):
            heading = read_heading(entry.heading, self.vocabulary)
            if not heading or self._is_anothers(entry, heading[0], course):
                reading.unknown.append(entry)
                continue
            if not heading[1] and not entry.heading.isalnum() and "10^" in tidy(entry.heading):
                raise InputError("grading.fault.multiplier").at(entry_place(entry))
            unit = heading[1] if _NO_UNIT.fullmatch(entry.unit) else entry.unit or heading[1]
            for name, text in self._sides(heading[0], entry.text):
                reading.written[name] = text, unit
                try:
                    reading.values[name] = self._value(name, text, unit, comma)
                except AmbiguousComma as error:
                    raise error.at(entry_place(entry)) from None
                except InputError as error:
                    reading.unreadable[name] = error.at(entry_place(entry)).message
                value = text if name in reading.unreadable else reading.values[name]
                if first.setdefault(name, (entry, value))[1] != value:
                    raise InputError("grading.fault.twice", row=first[name][0].row).at(entry_place(entry))
        return reading

    def _is_anothers(self, entry: Entry, name: str, course: frozenset[str]) -> bool:
        whole = fold(split_unit(entry.heading)[0])
        return whole != name and whole.startswith(name) and vocabulary([whole]) <= course

    def _answers_among(self, entries: list[Entry], reading: Reading, comma: str) -> list[Entry]:
        """Reads the steps, and leaves the rest. A term such as `M2_P`, which this task lacks, is no second value of M2."""
        rest = [entry for entry in entries if not self._read_step(entry, reading, comma)]
        if not reading.working and not any(isinstance(entry, Aside) for entry in rest):
            return rest
        kept, given = [], set[str]()
        for entry in sorted(rest, key=lambda e: (is_step_like(e.heading, self.vocabulary), isinstance(e, Aside))):
            name = (read_heading(entry.heading, self.vocabulary) or ("",))[0]
            apart = isinstance(entry, Aside)
            repeats = name in given and (apart or is_step_like(entry.heading, self.vocabulary))
            if not repeats and (not apart or self.asks(entry)):
                kept.append(entry)
                given |= {name} - {""}
        return kept

    def asks(self, entry: Entry) -> bool:
        """Whether it is an answer of this task, and no step that merely holds an answer's name."""
        name = (read_heading(entry.heading, self.vocabulary) or ("",))[0]
        return name in self.answered_as and not self.is_step(entry)

    def is_step(self, entry: Entry) -> bool:
        """Answers and their spellings come first, and need no calculation."""
        name = fold(split_unit(entry.heading)[0])
        return bool(name) and name not in self.answered_as and name in self._steps

    @cached_property
    def answered_as(self) -> frozenset[str]:
        return frozenset(name for index in range(len(self.answers)) for name in self.spellings(index))

    @cached_property
    def _steps(self) -> dict[str, tuple[str, str]]:
        """The name and the unit of each step, by folded name."""
        return {fold(name): (name, step.on_sheet.name) for name, step in self.work.named.items()}

    def _read_step(self, entry: Entry, reading: Reading, comma: str) -> bool:
        """Whether the entry is a step of the working, and nothing else."""
        if not self.is_step(entry):
            return False
        text, unit = split_unit(entry.heading)
        name, wanted = self._steps[fold(text)]
        unit = unit if _NO_UNIT.fullmatch(entry.unit) else entry.unit or unit
        try:
            reading.working[name] = parse_quantity(
                entry.text, wanted, unit, grouping="," if comma == "thousands" else ""
            )
        except InputError:
            reading.unknown.append(entry)
            return True
        # A section that this task does not ask about may be another variant's answer.
        return isinstance(entry, Aside) or fold(text) != (read_heading(entry.heading, self.vocabulary) or ("",))[0]

    def in_other_signs(self, reading: Reading, conventions: Collection[str]) -> Reading:
        """With every value that follows one of these conventions reversed."""
        signs, steps = self.topic.solver.signs, self.work.named if reading.working else {}

        def reverses(name: str) -> bool:
            answer = self._like.get(name) or self._like.get(name.rstrip("0123456789lr"))
            return answer is not None and signs.get(answer.group, Sign()).convention in conventions

        values = {name: -value if reverses(name) else value for name, value in reading.values.items()}
        working = {
            name: -value if steps[name].sign in conventions else value for name, value in reading.working.items()
        }
        return replace(reading, values=_in_order(values, reading.values), working=_in_order(working, reading.working))

    def by_size(self, reading: Reading) -> Reading:
        """Without the signs of the answers that have none."""
        sizes = {name for index, answer in enumerate(self.answers) if answer.unsigned for name in self.spellings(index)}
        return replace(reading, values={name: abs(v) if name in sizes else v for name, v in reading.values.items()})

    def _sides(self, name: str, text: str) -> list[tuple[str, str]]:
        """`75,9 / 275,9 Нм` is the left value and the right one, in a beam's sections."""
        both = _BOTH_SIDES.fullmatch(text) if "/" in text and name[-1].isdigit() else None
        if both and is_value(both[1]) and is_value(both[2]) and (f"{name}l" in self.folded or both[1] == both[2]):
            unit = re.search(r"\s[^\W\d].*", both[2]) if both[1][-1].isdigit() and " " not in both[1] else None
            return [(f"{name}l", both[1] + (unit[0] if unit else "")), (f"{name}r", both[2])]
        return [(name, text)]

    def _value(self, name: str, text: str, unit: str, comma: str) -> float:
        answer = self._like.get(name) or self._like.get(name.rstrip("0123456789lr"))
        if answer and answer.discrete and (listed := _LISTED.fullmatch(text)):
            return float(listed[1].replace(",", "."))
        wanted, group = (answer.unit, answer.group) if answer else ("", "")
        positive = self.topic.solver.signs.get(group, Sign()).positive
        value = parse_quantity(text, wanted, unit, positive=positive)
        if comma == "decimal" or "," not in text or decimal_mark(text) != "?":
            return value
        # A workbook shows its numbers with points, beside a text cell's decimal comma. The right digits settle that.
        if answer and abs(value - answer.value) <= _RIGHT_DIGITS * abs(answer.value):
            return value
        if comma == "unknown":
            raise AmbiguousComma("grading.fault.thousands", text=text[:40])
        return parse_quantity(text, wanted, unit, grouping=",", positive=positive)


def _in_order(turned: dict[str, float], written: Mapping[str, float]) -> dict[str, float]:
    """The least of a quantity is the greatest of its opposite."""
    ordered = dict(turned)
    for least in (name for name in turned if name.endswith("min") and turned[name] != written[name]):
        if (most := least.removesuffix("min") + "max") in turned:
            ordered[least], ordered[most] = sorted((turned[least], turned[most]))
    return ordered


def _comma(entries: list[Entry], russian: bool) -> str:
    """What the comma of `67,500` is, by the sheet's other numbers: "decimal", "thousands" or "unknown"."""
    if any(decimal_mark(entry.text) == "," for entry in entries if "," in entry.text):
        return "decimal"
    if any(decimal_mark(entry.text) == "." for entry in entries):
        return "thousands"
    return "decimal" if russian else "unknown"


@lru_cache(maxsize=2048)
def key_of(topic: SomeTopic, problem: Hashable, method: Method) -> Key:
    return Key(topic, problem, method, topic.solver.solve(problem, method).answers)


def slipped(key: Key, slip: Slip) -> Key:
    """The key of the task as it was really solved. A key that has slipped can slip again."""
    if slip.problem is None:
        return key.mistaken(slip.mistake)
    other = key_of(key.topic, slip.problem, key.method)
    return other.mistaken(key.mistakes) if key.mistakes else other
