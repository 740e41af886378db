"""The true answers to one problem, and a sheet's entries read against them.

A `Key` holds the answers in the order of the answer sheet, and the same as arrays with one element
for each. `Key.read` turns a sheet's text into a `Reading`, which has numbers by folded name, and
`Key.submitted` puts those in the key's order, ready for `judge.py`.

Diagnosis makes keys too: those of the tasks that a student may have solved by mistake.
"""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from coursework.calculation.rows import Array, Mask
from coursework.calculation.work import Step, Work
from coursework.common.errors import InputError, Message
from coursework.grading.marking.written import (
    AmbiguousComma,
    Comma,
    answer_value,
    both_sides,
    comma_of,
    step_value,
    unit_of,
)
from coursework.grading.sheets.names import (
    fold,
    quantity_in,
    read_heading,
    split_unit,
    vocabulary,
    without_section,
    without_unit,
)
from coursework.grading.sheets.sheet import Entry, entry_place
from coursework.grading.sheets.working import Aside, is_step_like
from coursework.tables.numbers import tidy
from coursework.topics.protocol import ON_GRID, Answer, Method, Sign, Slip, SomeTopic
from coursework.topics.steps import work_of

_BLANK = {"-", "–", "—"}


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
    """The answers to one problem by one method."""

    topic: SomeTopic
    problem: Hashable
    method: Method
    answers: tuple[Answer, ...]
    mistakes: str = ""
    """The changed steps that these answers come from, as habits."""

    @property
    def work(self) -> Work:
        return work_of(self.topic, self.problem, self.method)

    @cached_property
    def blind(self) -> "Key":
        """The same questions with no true values. Whatever is read against it may be shown to a student."""
        return replace(self, answers=tuple(replace(answer, value=math.nan, peak=math.nan) for answer in self.answers))

    @cached_property
    def names(self) -> list[str]:
        return [answer.name for answer in self.answers]

    @cached_property
    def folded(self) -> list[str]:
        return [fold(answer.name) for answer in self.answers]

    @cached_property
    def exact(self) -> Array:
        return np.array([answer.value for answer in self.answers])

    @cached_property
    def peaks(self) -> Array:
        return np.array([answer.peak for answer in self.answers])

    @cached_property
    def discrete(self) -> Mask:
        return np.array([answer.discrete for answer in self.answers])

    @cached_property
    def stages(self) -> NDArray[np.int_]:
        return np.array([answer.stage for answer in self.answers])

    @cached_property
    def groups(self) -> dict[str, list[int]]:
        """The indices of each group's answers."""
        groups: dict[str, list[int]] = {}
        for index, answer in enumerate(self.answers):
            groups.setdefault(answer.group, []).append(index)
        return groups

    def sign_of(self, group: str) -> Sign:
        return self.topic.solver.signs.get(group, Sign())

    def mistaken(self, mistakes: str, taken: Mapping[str, float] | None = None) -> "Key":
        """Return the key of one who makes these mistakes too, and goes on from the `taken` values.

        Steps are changed in the book's method, whichever is marked.
        """
        all_mistakes = f"{self.mistakes} {mistakes}"
        book_work = work_of(self.topic, self.problem, self.topic.choose())
        (values,) = book_work.values([all_mistakes], taken)
        answers = [_with_value(answer, values.get(answer.name)) for answer in self.answers]
        return replace(self, answers=tuple(answers), mistakes=all_mistakes)

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        """The names that a sheet is read with.

        A grid's answer is known with either side or none, as a numbered one is.
        """
        names = list(self.names)
        for name in self.names:
            if name.endswith(ON_GRID):
                place = name.removesuffix(ON_GRID).rstrip("LR")
                names += [place + side + ON_GRID for side in ("", "L", "R")]
        return vocabulary(names)

    def spellings(self, index: int) -> tuple[str, ...]:
        """Return the folded names under which this answer may be given, its own first.

        Where nothing jumps, `M2L` and `M2R` may stand for `M2`.
        """
        name = self.folded[index]
        suffix = fold(ON_GRID) if self.names[index].endswith(ON_GRID) else ""
        place = name.removesuffix(suffix)
        if not place[-1].isdigit():
            return (name,)
        return name, f"{place}l{suffix}", f"{place}r{suffix}"

    @cached_property
    def answered_as(self) -> frozenset[str]:
        """The spellings of all the answers."""
        indices = range(len(self.answers))
        return frozenset(name for index in indices for name in self.spellings(index))

    def answer_like(self, name: str) -> Answer | None:
        """Return the answer whose unit and sign a value of this folded name has.

        A section that was not asked about goes by an answer with the same stem.
        """
        return self._answers_by_name.get(name) or self._answers_by_name.get(without_section(name))

    @cached_property
    def _answers_by_name(self) -> dict[str, Answer]:
        by_name = dict(zip(self.folded, self.answers, strict=True))
        by_stem = {}
        by_spelling = {}
        for index, answer in enumerate(self.answers):
            by_stem[without_section(self.folded[index])] = answer
            by_spelling.update(dict.fromkeys(self.spellings(index), answer))
        return by_stem | by_spelling | by_name

    @cached_property
    def steps(self) -> dict[str, Step]:
        """The calculation's named steps, by folded name."""
        return {fold(name): step for name, step in self.work.named.items()}

    def asks(self, entry: Entry) -> bool:
        """Whether it is an answer of this task, and no step that merely holds an answer's name."""
        name = quantity_in(entry.heading, self.vocabulary)
        return name in self.answered_as and not self.is_step(entry)

    def is_step(self, entry: Entry) -> bool:
        """Whether it names a step of the calculation that is not asked for."""
        name = fold(without_unit(entry.heading))
        # Answers are ruled out first, so that a sheet of answers alone needs no calculation.
        return bool(name) and name not in self.answered_as and name in self.steps

    def read(
        self,
        entries: Iterable[Entry],
        russian: bool = True,
        course: frozenset[str] = frozenset(),
    ) -> Reading:
        """Return the entries as numbers.

        Raises InputError where a quantity has two values, or a comma two readings. For `russian`,
        see `Sheet.russian`. `course` is the vocabulary of all the course's tasks.
        """
        filled = [entry for entry in entries if entry.text not in _BLANK]
        return _Reader(self, comma_of(filled, russian), course).read(filled)

    def submitted(self, values: Mapping[str, float]) -> Array:
        """Return the values in the order of the answers, with NaN where there is none.

        Of two sides that should agree, the worse counts.
        """
        given = np.full(len(self.answers), np.nan)
        for index, answer in enumerate(self.answers):
            sides = [values[name] for name in self.spellings(index) if name in values]
            if sides:
                given[index] = max(sides, key=lambda value: abs(value - answer.value))
        return given

    def by_name(self, given: Array) -> dict[str, float]:
        """Return values in the order of the answers by the answers' own names, less the NaNs."""
        pairs = zip(self.names, given.tolist(), strict=True)
        return {name: value for name, value in pairs if not math.isnan(value)}


@lru_cache(maxsize=2048)
def key_of(topic: SomeTopic, problem: Hashable, method: Method) -> Key:
    return Key(topic, problem, method, topic.solver.solve(problem, method).answers)


def slipped(key: Key, slip: Slip) -> Key:
    """Return the key of the task as it was really solved. A key that has slipped can slip again."""
    if slip.problem is None:
        return key.mistaken(slip.mistake)
    other = key_of(key.topic, slip.problem, key.method)
    return other.mistaken(key.mistakes) if key.mistakes else other


def _with_value(answer: Answer, value: float | None) -> Answer:
    """Return the answer with this value, if it is a number, and a peak to suit.

    An answer that was its own peak stays so. Any other peak can only grow, since the rest of the
    diagram is not known.
    """
    if value is None or not math.isfinite(value):
        value = answer.value
    if answer.peak == abs(answer.value):
        return replace(answer, value=value, peak=abs(value))
    return replace(answer, value=value, peak=max(answer.peak, abs(value)))


class _Reader:
    """Fills one `Reading`: first with the steps of the working, and then with the answers."""

    def __init__(self, key: Key, comma: Comma, course: frozenset[str]) -> None:
        self.key = key
        self.comma = comma
        self.course = course
        self.reading = Reading()
        self.first_given: dict[str, tuple[Entry, float | str]] = {}
        """Where each name first stood, and its value there, or its text if that is unreadable."""

    def read(self, entries: list[Entry]) -> Reading:
        answers = self._take_steps(entries)
        if self.reading.working or any(isinstance(entry, Aside) for entry in answers):
            answers = self._without_other_working(answers)
        for entry in answers:
            self._read_answer(entry)
        return self.reading

    def _take_steps(self, entries: list[Entry]) -> list[Entry]:
        """Read the steps among these entries, and return the entries that may be answers."""
        rest = []
        for entry in entries:
            if not self.key.is_step(entry):
                rest.append(entry)
                continue
            try:
                self._read_step(entry)
            except InputError:
                self.reading.unknown.append(entry)
                continue
            # A section that this task does not ask about may be another variant's answer.
            quantity = quantity_in(entry.heading, self.key.vocabulary)
            if not isinstance(entry, Aside) and quantity == fold(without_unit(entry.heading)):
                rest.append(entry)
        return rest

    def _read_step(self, entry: Entry) -> None:
        name, heading_unit = split_unit(entry.heading)
        step = self.key.steps[fold(name)]
        unit = unit_of(entry, heading_unit)
        value = step_value(entry.text, unit, step.on_sheet.name, self.comma)
        self.reading.working[step.name] = value

    def _without_other_working(self, entries: list[Entry]) -> list[Entry]:
        """Return the entries less the working that is none of this task's steps.

        A term such as `M2_P`, which this task lacks, is no second value of M2. A page of working
        gives only those answers that stand nowhere else.
        """
        known = self.key.vocabulary

        def precedence(entry: Entry) -> tuple[bool, bool]:
            """Plain names come before step-like ones, and the answer sheet before other pages."""
            return is_step_like(entry.heading, known), isinstance(entry, Aside)

        kept = []
        given: set[str] = set()
        for entry in sorted(entries, key=precedence):
            name = quantity_in(entry.heading, known)
            is_aside = isinstance(entry, Aside)
            if name in given and (is_aside or is_step_like(entry.heading, known)):
                continue
            if is_aside and not self.key.asks(entry):
                continue
            kept.append(entry)
            if name:
                given.add(name)
        return kept

    def _read_answer(self, entry: Entry) -> None:
        heading = read_heading(entry.heading, self.key.vocabulary)
        if not heading or self._is_of_another_task(entry, heading.name):
            self.reading.unknown.append(entry)
            return
        if not heading.unit and not entry.heading.isalnum() and "10^" in tidy(entry.heading):
            # Nothing says whether the values under `φ·10^3` are to be multiplied or divided.
            raise InputError("grading.fault.multiplier").at(entry_place(entry))
        unit = unit_of(entry, heading.unit)
        for name, text in self._sides(heading.name, entry.text):
            self._read_value(entry, name, text, unit)
            self._require_one_value(entry, name, text)

    def _is_of_another_task(self, entry: Entry, name: str) -> bool:
        """Whether the heading only starts with this name, as another task's `M1_min` with `M1`."""
        whole = fold(without_unit(entry.heading))
        return whole != name and whole.startswith(name) and vocabulary([whole]) <= self.course

    def _sides(self, name: str, text: str) -> list[tuple[str, str]]:
        """Return the name and text of each value in a cell. A beam's section may have two."""
        if "/" in text and name[-1].isdigit():
            sides = both_sides(text, has_jump=f"{name}l" in self.key.folded)
            if sides:
                left, right = sides
                return [(f"{name}l", left), (f"{name}r", right)]
        return [(name, text)]

    def _read_value(self, entry: Entry, name: str, text: str, unit: str) -> None:
        self.reading.written[name] = text, unit
        answer = self.key.answer_like(name)
        group = answer.group if answer else ""
        positive = self.key.sign_of(group).positive
        try:
            self.reading.values[name] = answer_value(text, unit, answer, positive, self.comma)
        except AmbiguousComma as error:
            raise error.at(entry_place(entry)) from None
        except InputError as error:
            self.reading.unreadable[name] = error.at(entry_place(entry)).message

    def _require_one_value(self, entry: Entry, name: str, text: str) -> None:
        value = text if name in self.reading.unreadable else self.reading.values[name]
        first_entry, first_value = self.first_given.setdefault(name, (entry, value))
        if value != first_value:
            raise InputError("grading.fault.twice", row=first_entry.row).at(entry_place(entry))
