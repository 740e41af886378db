"""A beam on a Winkler foundation, by initial parameters and by finite differences (Korobko, Yurov, Morozov, 2007)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from coursework.common.errors import Message
from coursework.topics.beams.idle import has_idle_load
from coursework.topics.foundation_beam.problem import BeamProblem, describe, move_loads, read
from coursework.topics.foundation_beam.slips import slips
from coursework.topics.protocol import Answer, Inspection, Mark, Method, Replay, Result, Slip, Stage, Topic

if TYPE_CHECKING:
    from coursework.common.wording import Words
    from coursework.documents.document import Document
    from coursework.documents.drawing import Drawing


class FoundationBeam(Topic[BeamProblem]):
    name = "foundation-beam"
    methods = ("initial-parameters", "finite-differences")
    stepped = ("finite-differences",)
    stages = (
        Stage(Message("foundation-beam.stage.alpha"), "wrong-alpha"),
        Stage(Message("beams.stage.unknowns"), "wrong-unknowns"),
        Stage(Message("beams.stage.values")),
    )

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

    def estimate(self, problem: BeamProblem, method: Method) -> dict[str, float]:
        from coursework.topics.foundation_beam.answers import estimate

        return estimate(problem, method)

    def replays(self, problem: BeamProblem, answers: Sequence[Answer], given: Mapping[str, float]) -> Iterator[Replay]:
        from coursework.topics.foundation_beam.replay import replays

        return replays(problem, answers, given)

    def slips(self, problem: BeamProblem, printed: BeamProblem) -> Iterator[Slip]:
        return slips(problem, printed)

    def draw_marks(self, problem: BeamProblem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
        from coursework.topics.beams.diagrams import draw_marks
        from coursework.topics.foundation_beam.answers import solution_of

        return draw_marks(solution_of(problem, method), problem.sections, marks, words)

    def rounding_errors(self, problem: BeamProblem, answers: Sequence[Answer]) -> list[float]:
        from coursework.topics.foundation_beam.replay import rounding_errors

        return rounding_errors(problem, answers)

    def inspect(self, problem: BeamProblem) -> Inspection:
        from coursework.mechanics.beams.initial_parameters import solve

        beam = problem.beam
        odd = {"beams.flag.idle-load": has_idle_load(beam), "beams.flag.lift-off": beam.k0 and solve(beam).lifted()}
        return Inspection(
            tuple(Message(key) for key, found in odd.items() if found), (("αl", beam.alpha * beam.length),)
        )

    def is_fair(self, problem: BeamProblem) -> bool:
        """2 ≤ αl ≤ 4. The margin keeps round data that lands on a limit from hanging on the last bit of a root."""
        return 2 - 1e-9 <= problem.beam.alpha * problem.beam.length <= 4 + 1e-9 and not has_idle_load(problem.beam)


TOPIC = FoundationBeam()
