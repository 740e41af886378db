"""What a kind of coursework gives to the commands and to the grader."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from coursework.common.errors import InputError, Message
from coursework.common.suggest import unknown_name
from coursework.topics.working import Working, errors_of_rounding, replay_rows

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from coursework.common.wording import Words
    from coursework.documents.document import Document
    from coursework.documents.drawing import Drawing

Problem = TypeVar("Problem")


class Method(NamedTuple):
    """One of a topic's `methods`; an empty name is its first. `step` is a grid's, in metres."""

    name: str = ""
    step: float | None = None


@dataclass(frozen=True)
class Answer:
    """One line of the answer sheet."""

    name: str
    value: float
    unit: str
    peak: float
    """The largest size, in the same unit, of the diagram or family that it belongs to. Tolerances have no other scale."""
    symbol: str
    meaning: Message
    group: str
    """Answers that share a unit and a sign convention."""
    stage: int = 0
    """Answers are worked out from those of earlier stages."""


@dataclass(frozen=True)
class Result:
    answers: tuple[Answer, ...]
    details: Mapping[str, Any] = field(default_factory=dict)
    """More keys for `solve --json`, in kN and m."""

    def to_json(self) -> dict[str, Any]:
        return {"answers": {a.name: {"value": a.value, "unit": a.unit} for a in self.answers}, **self.details}


class Replay(NamedTuple):
    """Ways in which a hand calculation may have gone."""

    values: ArrayLike
    """A row for each way, and a column for each answer. NaN where a way says nothing."""
    rests_on: tuple[str, ...] = ()
    """The student's own answers that it took as given. Each bears only on answers of later stages."""


class Slip(NamedTuple):
    """A typical mistake: the problem that the student solved instead, or the wrong value that it gives one answer."""

    cause: str
    message: Message
    problem: Any = None
    value: tuple[str, float] | None = None


class Stage(NamedTuple):
    step: Message
    """The step of the work to redo."""
    cause: str = ""
    """What to call a mistake here that was carried through the rest."""


class Mark(NamedTuple):
    """A student's answer, to be drawn."""

    name: str
    value: float
    right: bool


class Inspection(NamedTuple):
    """What `audit` says of one problem."""

    flags: tuple[Message, ...] = ()
    """What is odd about it. The last part of a message's key is the flag's name in JSON."""
    figures: tuple[tuple[str, float], ...] = ()
    """Symbols and values whose range over a table is worth knowing."""


class Column(NamedTuple):
    key: str
    """Its heading in CSV."""
    heading: Any
    decimals: int = 4


class FunctionTable(NamedTuple):
    """A handout for `coursework table`. A cell is a number, a message, or None where there is no value."""

    title: Message
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    notes: Sequence[Message] = ()
    """The definitions, and how to use it."""


class _Deferred:
    def __init__(self, module: str) -> None:
        self.module = module

    def __set_name__(self, owner: type, name: str) -> None:
        self.package, self.name = owner.__module__, name

    def __get__(self, topic: object, owner: type) -> Any:
        return self if topic is None else getattr(import_module(f"{self.package}.{self.module}"), self.name)


def from_module(module: str) -> Any:
    """`solve = from_module("answers")`: the method is that module's function of the same name, imported on first use."""
    return _Deferred(module)


class Topic(Generic[Problem]):
    """A problem is a frozen, hashable value.

    Unless they are overridden, `read` and `describe` are those of the topic's module `problem`, `solve` that of `answers`,
    and `write_task` and `write_solution` those of `report`. `from_module` names the module of any other method.
    Importing a topic, `read`, `adjust` and `describe` must not load numpy: `coursework variant` has to start quickly.
    """

    name: str
    family: str = ""
    """The wording file that it shares with related topics. Causes are named there too."""
    methods: tuple[str, ...]
    """The book's method first, then the independent check."""
    stepped: tuple[str, ...] = ()
    """The methods that take a step."""
    stages: tuple[Stage, ...]
    """One for each `Answer.stage`."""
    ways: tuple[str, ...] = ("calculator",)
    """The honest ways of doing `redo`, such as reading a printed table at its step. The first is exact."""
    tables: tuple[str, ...] = ()
    """The names that `tabulate` takes."""

    @property
    def title(self) -> Message:
        return Message(f"{self.name}.title")

    def _module(self, name: str) -> Any:
        return import_module(f"{type(self).__module__}.{name}")

    def read(self, data: Mapping[str, Any]) -> Problem:
        """The problem from the keys of a problem file, `topic` aside."""
        problem: Problem = self._module("problem").read(data)
        return problem

    def check(self, problem: Problem) -> None:
        """Refuse a problem file for what `read` cannot see without solving, such as a mechanism."""
        return

    def adjust(self, problem: Problem, options: Mapping[str, Any]) -> tuple[Problem, list[Message]]:
        """Apply the `[adjust]` table of a variant rule, and say what was changed."""
        for key in options:
            raise unknown_name("errors.key.unknown", key, ())
        return problem, []

    def describe(self, problem: Problem) -> list[Message]:
        """The data, a line for each thing."""
        return list(self._module("problem").describe(problem))

    def solve(self, problem: Problem, method: Method) -> Result:
        """`method` has passed `choose`."""
        result: Result = self._module("answers").solve(problem, method)
        return result

    def write_task(self, problem: Problem, document: Document) -> None:
        """The drawing, the data and the sign convention. Students get this, so it holds no answer."""
        self._module("report").write_task(problem, document)

    def write_solution(self, problem: Problem, document: Document) -> None:
        """The worked steps between the task and the answers."""
        self._module("report").write_solution(problem, document)

    def estimate(self, problem: Problem, method: Method) -> dict[str, float]:
        """The answers' values alone. Diagnosis asks this of many problems, so a topic may have a quicker way."""
        return {answer.name: answer.value for answer in self.solve(problem, method).answers}

    def redo(self, problem: Problem, working: Working) -> None:
        """The book's method in plain numbers, with each answer passed through `working.step`."""
        return

    def replays(self, problem: Problem, answers: Sequence[Answer], given: Mapping[str, float]) -> Iterator[Replay]:
        """The book's method redone with a student's rounding and from their own earlier answers, likeliest first."""
        stages = {answer.name: answer.stage for answer in answers}
        return (Replay(*found) for found in replay_rows(partial(self.redo, problem), stages, given, self.ways))

    def slips(self, problem: Problem, printed: Problem) -> Iterator[Slip]:
        """`printed` is the problem before `adjust`. Of slips that explain a sheet equally well, the first is named."""
        return iter(())

    def draw_marks(self, problem: Problem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing | None:
        """The true diagrams, with the student's points over them."""
        return None

    def rounding_errors(self, problem: Problem, answers: Sequence[Answer]) -> list[float]:
        """How far each answer of a faultless calculator solution can be off, with four figures kept in earlier ones."""
        return errors_of_rounding(partial(self.redo, problem), {a.name: a.stage for a in answers}, self.ways[0])

    def inspect(self, problem: Problem) -> Inspection:
        return Inspection()

    def tabulate(self, name: str) -> FunctionTable:
        raise LookupError(name)

    def is_fair(self, problem: Problem) -> bool:
        """Whether a personal draw is of the usual difficulty. Variants depend on it, so it must never change."""
        return True

    def choose(self, name: str | None = None, step: float | None = None) -> Method:
        """A step alone picks the method that takes one."""
        name = name or (self.stepped[0] if step is not None and self.stepped else self.methods[0])
        if name not in self.methods:
            raise InputError("errors.choice", value=name, choices=self.methods).at("method")
        if step is not None and name not in self.stepped:
            raise InputError("errors.no_step", method=name).at("step")
        return Method(name, step)
