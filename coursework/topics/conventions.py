"""A topic in a department's own signs and units. It is worked in the book's, and its sheet is a view of that."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from coursework.common.errors import located
from coursework.common.numerals import to_figures
from coursework.tables.units import parse_quantity
from coursework.topics.protocol import Answer, Mark, Method, Result, Sign, Slip, Solver, SomeTopic

if TYPE_CHECKING:
    from coursework.calculation.work import Work
    from coursework.common.wording import Words
    from coursework.documents.document import Document
    from coursework.documents.drawing.canvas import Drawing

_OPPOSITE = {"down": "up", "clockwise": "anticlockwise"}
_DRAWN_UNITS = {"f": "mm", "phi": "rad", "M": "kN*m", "Q": "kN"}
"""The groups that have diagrams, with the book's units."""


@dataclass(frozen=True)
class Conventions:
    deflection: str = "down"
    moments: str = "tension"
    """The side that M is drawn on. It changes no sign."""
    units: tuple[tuple[str, str], ...] = ()
    """By the name of an answer or a group."""

    @property
    def reversed(self) -> frozenset[str]:
        """As in `Step.sign`."""
        return frozenset({"deflection"} if self.deflection == "up" else ())


def in_conventions(words: Words, conventions: Conventions, book: Solver[Hashable]) -> Words:
    """Words that write and draw a topic as the department does."""
    upward = frozenset(group for group, sign in book.signs.items() if sign.convention in conventions.reversed)
    units = []
    for group, unit in conventions.units:
        if group in _DRAWN_UNITS and (group != "f" or "f" in book.signs):
            with located("conventions", "units", group):
                units.append((group, unit, to_figures(1 / parse_quantity(f"1 {unit}", _DRAWN_UNITS[group]), 15)))
    return replace(words, upward=upward, compression=conventions.moments == "compression", units=tuple(units))


def following(topic: SomeTopic, conventions: Conventions) -> SomeTopic:
    if conventions == Conventions():
        return topic
    return replace(topic, load=lambda: _View(topic.solver, conventions).solver())


@dataclass
class _View:
    book: Solver[Hashable]
    conventions: Conventions

    def solver(self) -> Solver[Hashable]:
        signs = {
            group: sign._replace(positive=_OPPOSITE.get(sign.positive, "")) if self._reverses(group) else sign
            for group, sign in self.book.signs.items()
        }
        return replace(
            self.book,
            solve=self.solve,
            estimate=self.estimate,
            calculate=self.calculate,
            slips=self.slips,
            signs=signs,
            write_task=self.write_task,
            write_solution=self.write_solution,
            write_on_grid=self.write_solution if self.book.write_on_grid else None,
            draw_marks=self.draw_marks if self.book.draw_marks else None,
        )

    def _reverses(self, group: str) -> bool:
        return self.book.signs.get(group, Sign()).convention in self.conventions.reversed

    def _unit(self, answer: Answer) -> tuple[str, float]:
        """The sheet's unit, and what the book's value is multiplied by."""
        units = dict(self.conventions.units)
        name = answer.name if answer.name in units else answer.group
        unit = units.get(name, answer.unit)
        with located("conventions", "units", name):
            size = 1 / parse_quantity(f"1 {unit}", answer.unit) if unit != answer.unit else 1.0
        return unit, -size if self._reverses(answer.group) else size

    def _viewed(self, answers: Sequence[Answer]) -> tuple[Answer, ...]:
        pairs = ((answer, *self._unit(answer)) for answer in answers)
        return tuple(replace(a, value=a.value * by + 0.0, unit=unit, peak=a.peak * abs(by)) for a, unit, by in pairs)

    def _units(self, problem: Hashable, method: Method) -> dict[str, tuple[str, float]]:
        result = self.book.solve(problem, method)
        return {answer.name: self._unit(answer) for answer in (*result.answers, *result.more())}

    def solve(self, problem: Hashable, method: Method) -> Result:
        """The details stay in the book's signs, and in kN and m."""
        result = self.book.solve(problem, method)
        return replace(result, answers=self._viewed(result.answers), more=lambda: self._viewed(result.more()))

    def estimate(self, problem: Hashable, method: Method) -> Mapping[str, float]:
        """A value that this problem does not ask for goes by the answers of its own letter."""
        answers = self.book.solve(problem, method).answers
        factors = {a.name.rstrip("0123456789LR"): self._unit(a)[1] for a in answers} | {
            a.name: self._unit(a)[1] for a in answers
        }
        values = self.book.values(problem, method)
        return {
            name: v * factors.get(name, factors.get(name.rstrip("0123456789LR"), 1.0)) for name, v in values.items()
        }

    def calculate(self, problem: Hashable, method: Method, work: Work) -> None:
        from coursework.calculation.work import Unit

        units = self._units(problem, method)
        work.sheet = {name: value / units[name][1] for name, value in work.sheet.items() if name in units}
        self.book.calculate(problem, method, work)
        for name, step in work.named.items():
            unit, by = units.get(name, (step.on_sheet.name, -1 if step.sign in self.conventions.reversed else 1))
            if (unit, by) != (step.on_sheet.name, 1):
                step.sheet = Unit(unit, step.on_sheet.per_worked * by)

    def slips(self, problem: Hashable, printed: Hashable) -> Iterator[Slip]:
        units = self._units(problem, Method())
        for slip in self.book.slips(problem, printed):
            name, value = slip.value or ("", 0.0)
            yield slip._replace(value=(name, value * units[name][1])) if name in units else slip

    @contextmanager
    def _writing(self, document: Document) -> Iterator[None]:
        """Only for the topic's own part: the answers that follow it are in the department's signs already."""
        words = document.words
        document.words = in_conventions(words, self.conventions, self.book)
        try:
            yield
        finally:
            document.words = words

    def write_task(self, problem: Hashable, document: Document) -> None:
        with self._writing(document):
            self.book.write_task(problem, document)
            if document.words.compression and self.book.draw_marks:
                document.text("beams.compression_side")

    def write_solution(self, problem: Hashable, document: Document, step: float | None = None) -> None:
        with self._writing(document):
            if step and self.book.write_on_grid:
                self.book.write_on_grid(problem, document, step)
            else:
                self.book.write_solution(problem, document)

    def draw_marks(self, problem: Hashable, method: Method, marks: Sequence[Mark], words: Words) -> Drawing | None:
        assert self.book.draw_marks
        units = self._units(problem, method)
        in_book = [mark._replace(value=mark.value / units[mark.name][1]) for mark in marks if mark.name in units]
        return self.book.draw_marks(problem, method, in_book, in_conventions(words, self.conventions, self.book))
