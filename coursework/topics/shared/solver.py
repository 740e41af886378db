"""A topic's `Solver`, from the files that every topic has. mypy holds each file to its protocol."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Protocol, TypeVar

from coursework.calculation.work import Work
from coursework.documents.document import Document
from coursework.topics.protocol import Inspection, Method, Problem, Result, Slip, Solver, Stage

Taken = TypeVar("Taken", bound=Hashable, contravariant=True)


class Solution(Protocol[Taken]):
    """What a topic's `solution` module must have."""

    @property
    def STAGES(self) -> tuple[Stage, ...]: ...
    def solve(self, problem: Taken, method: Method) -> Result: ...
    def estimate(self, problem: Taken, method: Method) -> Mapping[str, float]: ...
    def inspect(self, problem: Taken) -> Inspection: ...


class Report(Protocol[Taken]):
    """What a topic's `report` module must have."""

    def write_task(self, problem: Taken, document: Document) -> None: ...
    def write_solution(self, problem: Taken, document: Document) -> None: ...


def solver_of(
    solution: Solution[Problem],
    calculate: Callable[[Problem, Method, Work], object],
    slips: Callable[[Problem, Problem], Iterable[Slip]],
    report: Report[Problem],
) -> Solver[Problem]:
    solver = Solver(solution.STAGES, solution.solve, calculate, slips, report.write_task, report.write_solution)
    return replace(solver, estimate=solution.estimate, inspect=solution.inspect)
