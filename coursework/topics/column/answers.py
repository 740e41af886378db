"""The answers by either method, and the rest of `solve --json`."""

import math
from collections.abc import Iterator
from typing import Any

from coursework.common.errors import Message
from coursework.mechanics.columns.model import Column
from coursework.mechanics.stability import counting, finite_elements
from coursework.topics.column.problem import ColumnProblem, indexed
from coursework.topics.column.replay import critical_load, redo
from coursework.topics.protocol import Answer, Inspection, Method, Result
from coursework.topics.working import Working


def _by_elements(column: Column, order: int) -> float:
    return finite_elements.critical_load(column.structure, order)


def estimate(problem: ColumnProblem, method: Method) -> dict[str, float]:
    redo(problem, working := Working(), _by_elements if method.name == "finite-elements" else critical_load)
    return working.found


def _questions(problem: ColumnProblem) -> Iterator[tuple[str, str, str, Message, int]]:
    """The name, unit, symbol, meaning and stage of all that may be asked."""

    def each(name: str, letter: str, stage: int, unit: str = "") -> Iterator[tuple[str, str, str, Message, int]]:
        for i in problem.asked:
            symbol = f"l_{{0{i + 1}}}" if letter == "l" else indexed(letter, i)
            yield f"{name}{i + 1}", unit, symbol, Message(f"column.answer.{name.rstrip('_')}", n=i + 1), stage

    for spring in problem.springs:
        yield spring.name, "", spring.relative_symbol, Message(f"column.answer.{spring.kind}", end=spring.point), 0
    yield from each("k", "k", 0)
    yield "nu", "", "ν_{cr}", Message("column.answer.nu", n=problem.lead + 1), 1
    yield "P_cr", "kN", "P_{cr}", Message("column.answer.load"), 2
    yield from each("mu", "μ", 3)
    yield from each("l0_", "l", 3, "m")
    yield "P_ritz", "kN", "P_R", Message("column.answer.ritz"), 3
    yield from each("lambda", "λ", 4)
    yield from each("phi", "φ", 5)
    yield "P_allow", "kN", "[P]", Message("column.answer.allowed"), 6


def answers_of(problem: ColumnProblem, method: Method) -> tuple[Answer, ...]:
    values = estimate(problem, method)
    return tuple(
        Answer(name, values[name], unit, values[name], symbol, meaning, name.rstrip("0123456789"), stage)
        for name, unit, symbol, meaning, stage in _questions(problem)
        if name in values
    )


def _details(problem: ColumnProblem, load: float) -> dict[str, Any]:
    segments = [
        {"N": s.compression * load, "effective_length": math.pi * s.length / s.nu(load) if s.compression > 0 else None}
        for s in problem.column.segments
    ]
    return {"segments": segments}


def solve(problem: ColumnProblem, method: Method) -> Result:
    answers = answers_of(problem, method)
    return Result(answers, _details(problem, next(answer.value for answer in answers if answer.name == "P_cr")))


def inspect(problem: ColumnProblem) -> Inspection:
    values = estimate(problem, Method())
    odd = {
        "close-roots": counting.count_below(problem.column.structure, 1.2 * values["P_cr"]) > 1,
        "poor-estimate": values.get("P_ritz", math.inf) > 1.25 * values["P_cr"],
    }
    slenderness = [value for name, value in values.items() if name.startswith("lambda")]
    figures = (("ν", values["nu"]), *([("λ", max(slenderness))] if slenderness else []))
    return Inspection(tuple(Message(f"column.flag.{key}") for key, found in odd.items() if found), figures)
