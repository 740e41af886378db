"""From a record-book number to its problem."""

import contextlib
import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from coursework.common.errors import InputError, Message, located, row_place
from coursework.common.resources import find
from coursework.common.toml_files import read_toml
from coursework.course.problem_keys import problem_keys, unfilled
from coursework.course.record_book import RecordBook, Student
from coursework.course.rule import Pick, Rule
from coursework.course.surnames import letters_of, surname_letter
from coursework.course.variant_table import Cell, column_place, read_variant_table
from coursework.tables.schema import validate
from coursework.topics.protocol import SomeTopic

MAX_TRIALS = 3000
_STRIDE = 1_000_003


class UnfilledRule(InputError):
    """The rule is still a draft: the instructor has yet to fill in some of its keys."""


class Picked(NamedTuple):
    row: str
    how: Message
    cells: dict[str, Cell]


@dataclass(frozen=True)
class Task:
    """A problem, and how it came about."""

    topic: SomeTopic
    problem: Hashable
    printed: Any = None
    """The problem before the rule adjusted it."""
    notes: tuple[Message, ...] = ()
    record_book: RecordBook | None = None
    picked: tuple[Picked, ...] = ()
    rule: Rule | None = field(default=None, repr=False)

    @property
    def cells(self) -> dict[str, Cell]:
        return _cells(self.picked)


def _cells(picked: tuple[Picked, ...]) -> dict[str, Cell]:
    return {name: cell for group in picked for name, cell in group.cells.items()}


def posed(topic: SomeTopic, keys: Mapping[str, Any], rule: Rule) -> tuple[Hashable, Hashable, tuple[Message, ...]]:
    """The problem, the same before the rule adjusted it, and what was changed."""
    printed = topic.read(keys)
    with located("adjust"):
        problem, notes = topic.adjust(printed, rule.adjust)
    return problem, printed, tuple(notes)


class Variants:
    """One topic's rule and table: the course's own, or the shipped ones."""

    def __init__(self, topic: SomeTopic, course_folder: Path | None = None, name: str = "") -> None:
        """`name` is the folder in `variants/`, if not the topic's."""
        self.topic = topic
        name = name or topic.name
        self.path = find("variants", f"{name}/rule.toml", course_folder)
        data = read_toml(self.path)
        with located(str(self.path)):
            rule = validate(Rule, data)
        self.table = read_variant_table(find("variants", f"{name}/{rule.table}", course_folder), rule)
        self.rule = self.table.rule
        self._built: dict[tuple[tuple[str, Cell], ...], tuple[Any, Any, tuple[Message, ...]]] = {}

    def numbers(self) -> Iterator[RecordBook]:
        """Every ending that the rule tells apart, as far as four digits."""
        count = min(max(self.rule.reach, 3), 4)
        return (RecordBook.parse(f"{number:0{count}d}") for number in range(10**count))

    @property
    def by_number(self) -> bool:
        """Whether the record-book number is all that the rule needs."""
        return all(pick.by_number for pick in self.rule.pick)

    def trials(self) -> list[Student]:
        """Made-up students who between them get every variant, or an even sample where there are too many."""
        numbers = list(self.numbers())
        if self.by_number:
            return list(map(Student, numbers))
        picks = self.rule.pick
        digits = self.rule.digits
        endings = {
            tuple(p.row(n.last_digits(p.reach(digits)))[0] for p in picks if p.by_number): n for n in numbers[::-1]
        }
        letters: dict[int, list[str]] = {}
        for pick in (pick for pick in picks if pick.rule == "letter"):
            letters.setdefault(pick.position, []).extend(
                filter(None, (letters_of(n)[:1] for n in self.table.names(pick)))
            )
        count = max((len(self.table.names(pick)) for pick in picks if pick.rule == "roster"), default=0)
        axes: list[Sequence[Any]] = [sorted(endings.values(), key=str), range(1, count + 1) or [None]]
        axes += [list(dict.fromkeys(found)) or [""] for found in letters.values()]
        total = math.prod(map(len, axes))
        students = []
        # A prime stride runs through every axis.
        for index in range(total) if total <= MAX_TRIALS else range(0, _STRIDE * MAX_TRIALS, _STRIDE):
            number, place, *chosen = (
                axis[index // math.prod(map(len, axes[:i])) % len(axis)] for i, axis in enumerate(axes)
            )
            at = dict(zip(letters, chosen, strict=True))
            name = "".join(at.get(position, "x") for position in range(1, max(at, default=0) + 1))
            students.append(Student(number, name, place=place))
        return students

    def picks(self, who: RecordBook | Student) -> tuple[Picked, ...]:
        return tuple(self._pick(pick, who if isinstance(who, Student) else Student(who)) for pick in self.rule.pick)

    def task(self, who: RecordBook | Student) -> Task:
        picked = self.picks(who)
        cells = _cells(picked)
        if keys := unfilled(self.rule, cells):
            scheme = [f"[schemes.{cells['scheme']}]"] if self.rule.schemes else []
            raise UnfilledRule("errors.variants.unfilled", keys=keys).at(str(self.path), *scheme)
        try:
            return self.build(picked, who.record_book if isinstance(who, Student) else who)
        except InputError as error:
            raise self._blame(error, picked) from None

    def _row(self, pick: Pick, student: Student) -> tuple[str, Message]:
        assert student.record_book
        if pick.by_number:
            return pick.row(student.record_book.last_digits(pick.reach(self.rule.digits)))
        if pick.rule == "roster" and student.place:
            return pick.row_by_place(student.place, self.table.names(pick))
        if pick.rule == "letter" and (letter := surname_letter(student.name, pick.position)):
            with located(str(self.table.path), str(student)):
                return pick.row_by_letter(letter, self.table.names(pick))
        raise InputError(f"errors.variants.needs_{pick.rule}", number=student.record_book)

    def _pick(self, pick: Pick, student: Student) -> Picked:
        name, how = self._row(pick, student)
        with located(str(self.table.path)):
            if name not in self.table.rows:
                raise InputError("errors.variants.no_row", name=name)
            row = self.table.rows[name]
            for column in pick.columns:
                if column not in row.cells:
                    raise InputError("errors.variants.empty").at(row_place(row.line), column_place(column))
        return Picked(name, how, {column: row.cells[column] for column in pick.columns})

    def build(self, picked: tuple[Picked, ...], record_book: RecordBook | None = None) -> Task:
        cells = _cells(picked)
        key = tuple(cells.items())
        if key not in self._built:
            if len(self._built) > 20_000:
                self._built.clear()
            self._built[key] = posed(self.topic, self.problem_keys(cells), self.rule)
        return Task(self.topic, *self._built[key], record_book, picked, self.rule)

    def problem_keys(self, cells: Mapping[str, Cell]) -> dict[str, Any]:
        return problem_keys(self.rule, cells)

    def _blame(self, error: InputError, picked: tuple[Picked, ...]) -> InputError:
        """Name the cells at fault: in each row, one whose change to another row's value would make the problem sound."""
        places: list[Message] = []
        for index, group in enumerate(picked):
            suspects = (
                name for name in sorted(group.cells, key=lambda n: n == "scheme") if self._mends(picked, index, name)
            )
            if name := next(suspects, None):
                places += [row_place(self.table.rows[group.row].line), column_place(name)]
        if places:
            return error.at(str(self.table.path), *places)
        return error.at(str(self.path), Message("errors.variants.rows", rows=[group.row for group in picked]))

    def _mends(self, picked: tuple[Picked, ...], index: int, name: str) -> bool:
        for other in self.table.column(name)[:30]:
            changed = picked[index]._replace(cells=picked[index].cells | {name: other})
            with contextlib.suppress(InputError):
                self.build((*picked[:index], changed, *picked[index + 1 :]))
                return True
        return False
