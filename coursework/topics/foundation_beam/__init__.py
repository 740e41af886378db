"""A beam on a Winkler foundation, by initial parameters and by finite differences (Korobko, Yurov, Morozov, 2007)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from coursework.common.errors import Message
from coursework.topics.foundation_beam.problem import BeamProblem, describe, move_loads, read
from coursework.topics.protocol import Method, Result, Topic

if TYPE_CHECKING:
    from coursework.documents.document import Document


class FoundationBeam(Topic[BeamProblem]):
    name = "foundation-beam"
    methods = ("initial-parameters", "finite-differences")
    stepped = ("finite-differences",)

    def read(self, data: Mapping[str, Any]) -> BeamProblem:
        return read(data)

    def adjust(self, problem: BeamProblem, options: Mapping[str, Any]) -> tuple[BeamProblem, list[Message]]:
        return move_loads(problem, options)

    def describe(self, problem: BeamProblem) -> list[Message]:
        return describe(problem)

    def solve(self, problem: BeamProblem, method: Method) -> Result:
        from coursework.topics.foundation_beam.answers import solve

        return solve(problem, method)

    def write_task(self, problem: BeamProblem, document: Document) -> None:
        from coursework.topics.foundation_beam.report import write_task

        write_task(problem, document)

    def write_solution(self, problem: BeamProblem, document: Document) -> None:
        from coursework.topics.foundation_beam.report import write_solution

        write_solution(problem, document)


TOPIC = FoundationBeam()
