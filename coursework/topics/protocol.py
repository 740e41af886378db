"""What a kind of coursework gives to the commands and to the grader."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from coursework.common.errors import InputError, Message
from coursework.common.suggest import unknown_name

if TYPE_CHECKING:
    from coursework.documents.document import Document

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


class Topic(ABC, Generic[Problem]):
    """A problem is a frozen, hashable value.

    Importing a topic, `read`, `adjust` and `describe` must not load numpy: `coursework variant` has to start quickly.
    """

    name: str
    methods: tuple[str, ...]
    """The book's method first, then the independent check."""
    stepped: tuple[str, ...] = ()
    """The methods that take a step."""

    @property
    def title(self) -> Message:
        return Message(f"{self.name}.title")

    @abstractmethod
    def read(self, data: Mapping[str, Any]) -> Problem:
        """The problem from the keys of a problem file, `topic` aside."""

    def adjust(self, problem: Problem, options: Mapping[str, Any]) -> tuple[Problem, list[Message]]:
        """Apply the `[adjust]` table of a variant rule, and say what was changed."""
        for key in options:
            raise unknown_name("errors.key.unknown", key, ())
        return problem, []

    @abstractmethod
    def describe(self, problem: Problem) -> list[Message]:
        """The data, a line for each thing."""

    @abstractmethod
    def solve(self, problem: Problem, method: Method) -> Result:
        """`method` has passed `choose`."""

    @abstractmethod
    def write_task(self, problem: Problem, document: Document) -> None:
        """The drawing, the data and the sign convention. Students get this, so it holds no answer."""

    @abstractmethod
    def write_solution(self, problem: Problem, document: Document) -> None:
        """The worked steps between the task and the answers."""

    def choose(self, name: str | None = None, step: float | None = None) -> Method:
        """A step alone picks the method that takes one."""
        name = name or (self.stepped[0] if step is not None and self.stepped else self.methods[0])
        if name not in self.methods:
            raise InputError("errors.choice", value=name, choices=self.methods).at("method")
        if step is not None and name not in self.stepped:
            raise InputError("errors.no_step", method=name).at("step")
        return Method(name, step)
