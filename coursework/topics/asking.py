"""A topic as one department sets it: asking what the department asks, in the department's own words.

The result is a topic like any other, so the task sheet, the blanks, the key and the marks all follow it.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from coursework.common.errors import InputError, Message
from coursework.common.notation import math
from coursework.common.suggest import unknown_name
from coursework.topics.protocol import Answer, Method, Result, Solver, SomeTopic

if TYPE_CHECKING:
    from coursework.calculation.work import Step, Work
    from coursework.documents.document import Document

_SMALL = 0.1
"""A step is judged on its own size, or on this share of the largest in its unit if that is more: it may be near zero."""
_LISTED = 5
"""Up to so many answers are named in the task's first sentence."""
_DRAWN = ("f", "phi", "M", "Q")
"""Whoever asks for these groups wants their diagrams."""


@dataclass(frozen=True)
class Brief:
    ask: tuple[str, ...] = ()
    """Answers, groups and steps. With none, the topic's own answers."""
    at_least: int = 0
    """A problem that asks fewer is topped up with the last steps on the way to its answers."""
    text: str = ""
    """The task in the instructor's words."""


def asking(topic: SomeTopic, brief: Brief, samples: Callable[[], Iterable[Hashable]]) -> SomeTopic:
    """A name in `ask` may be missing from a variant, but not from all of the `samples`."""
    if brief == Brief():
        return topic

    def load() -> Solver[Hashable]:
        asker = _Asker(topic, brief, samples)
        return replace(
            topic.solver,
            solve=asker.solve,
            write_task=asker.write_task,
            write_solution=asker.write_solution,
            write_on_grid=asker.write_solution if topic.solver.write_on_grid else None,
        )

    return replace(topic, load=load)


@dataclass
class _Asker:
    topic: SomeTopic
    brief: Brief
    samples: Callable[[], Iterable[Hashable]]
    known: set[str] = field(default_factory=set)

    def _work(self, problem: Hashable, method: Method) -> Work:
        from coursework.topics.steps import work_of

        return work_of(self.topic, problem, method)

    def _require(self, name: str) -> None:
        """Looks through the samples only as far as the first that has it."""
        method = self.topic.choose()
        for problem in self.samples() if name not in self.known else ():
            result = self.topic.solver.solve(problem, method)
            self.known |= {name for answer in (*result.answers, *result.more()) for name in (answer.name, answer.group)}
            self.known |= self._work(problem, method).workable.keys()
            if name in self.known:
                return
        if name not in self.known:
            raise unknown_name("asking.unknown", name, sorted(self.known)).at("ask")

    def solve(self, problem: Hashable, method: Method) -> Result:
        result = self.topic.solver.solve(problem, method)
        ask = self.brief.ask
        groups = set(ask) - {answer.name for answer in result.answers}
        answers = [answer for answer in result.answers if not ask or answer.name in ask or answer.group in groups]
        if rest := set(ask) - {name for answer in answers for name in (answer.name, answer.group)}:
            answers += [answer for answer in result.more() if answer.name in rest or answer.group in rest]
            rest -= {name for answer in answers for name in (answer.name, answer.group)}
        if rest or len(answers) < self.brief.at_least:
            work = self._work(problem, method)
            steps = [step for name, step in work.workable.items() if name in rest]
            for name in sorted(rest - {step.name for step in steps}):
                self._require(name)
            steps += list(_on_the_way(work, result.answers, steps))[
                : max(0, self.brief.at_least - len(answers) - len(steps))
            ]
            answers += _as_answers(work, steps, result.answers)
            answers.sort(key=lambda answer: answer.stage)
        if not answers:
            raise InputError("asking.nothing").at("ask")
        return replace(result, answers=tuple(answers))

    def write_task(self, problem: Hashable, document: Document) -> None:
        """A topic's first paragraph says what to find."""
        first = len(document.items)
        document.asked = self._asked(problem)
        self.topic.solver.write_task(problem, document)
        if not (self.brief.text or self.brief.ask):
            return
        meanings = list(dict.fromkeys(answer.meaning for answer in self.solve(problem, self.topic.choose()).answers))
        own = type(document)(document.words)
        for paragraph in filter(str.strip, self.brief.text.split("\n\n")):
            own.text("grading.text", text=paragraph.strip())
        if not self.brief.text:
            own.text("asking.find" if len(meanings) > _LISTED else "asking.find_these", meanings=meanings)
        document.items[first : first + 1 if document.items[first].kind == "text" else first] = own.items

    def _asked(self, problem: Hashable) -> set[str] | None:
        answers = self.solve(problem, self.topic.choose()).answers
        return {name for answer in answers for name in (answer.name, answer.group)} if self.brief.ask else None

    def write_solution(self, problem: Hashable, document: Document, step: float | None = None) -> None:
        document.asked = self._asked(problem)
        solver = self.topic.solver
        if step and solver.write_on_grid:
            solver.write_on_grid(problem, document, step)
        else:
            solver.write_solution(problem, document)
        if self.brief.ask:
            answers = self.solve(problem, self.topic.choose()).answers
            document.stop_after({answer.name for answer in answers}, any(a.group in _DRAWN for a in answers))


def _on_the_way(work: Work, answers: Sequence[Answer], taken: Sequence[Step]) -> Iterator[Step]:
    """The steps that a student works out and that tell something, last first."""
    names = {answer.name for answer in answers}
    values = work.values()[0]
    for name, step in reversed(work.named.items()):
        if step.needs and values[name] and name not in names and step not in taken:
            yield step


def _as_answers(work: Work, steps: Sequence[Step], answers: Sequence[Answer]) -> Iterator[Answer]:
    """A step takes the stage of the first answer that is worked from it."""
    values = work.values()[0]
    stages = {answer.name: answer.stage for answer in answers}
    last = max(stages.values())
    for name, step in reversed(work.named.items()):
        for needed in step.needs:
            if needed.name not in {answer.name for answer in answers}:
                stages[needed.name] = min(stages.get(needed.name, last), stages.get(name, last))
    for step in (step for step in work.named.values() if step in steps):
        value = values[step.name]
        unit = step.on_sheet.name
        alike = max(abs(values[other.name]) for other in steps if other.on_sheet == step.on_sheet)
        meaning = Message("asking.step", name=math(step.symbol) if step.symbol else step.name)
        peak = max(abs(value), _SMALL * alike)
        stage = stages.get(step.name, last)
        yield Answer(step.name, value, unit, peak, step.symbol or step.name, meaning, step.name, stage)
