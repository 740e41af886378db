"""The answers by either method, and the rest of `solve --json`."""

import math
from collections.abc import Iterator
from functools import lru_cache

from coursework.common.errors import Message
from coursework.mechanics.columns import initial_parameters, ritz
from coursework.mechanics.stability import counting, finite_elements
from coursework.topics.column.problem import ColumnProblem, indexed
from coursework.topics.protocol import Answer, Inspection, Method, Result, Stage

STAGES = (
    Stage(Message("column.stage.parameters"), "wrong-parameter"),
    Stage(Message("column.stage.root"), "wrong-root"),
    Stage(Message("column.stage.load")),
    Stage(Message("column.stage.lengths"), "wrong-effective-length"),
    Stage(Message("column.stage.slenderness"), "wrong-slenderness"),
    Stage(Message("column.stage.phi"), "wrong-phi"),
    Stage(Message("column.stage.allowed")),
    Stage(Message("column.stage.real")),
)
critical_load = lru_cache(maxsize=256)(initial_parameters.critical_load)
ritz_estimate = lru_cache(maxsize=256)(ritz.estimate)


def estimate(problem: ColumnProblem, method: Method) -> dict[str, float]:
    segments = problem.column.segments
    design = problem.design
    relative = problem.relative
    by_elements = method.name == "finite-elements"
    nu = math.sqrt(finite_elements.critical_load(relative.structure) if by_elements else critical_load(relative, 1))
    values = {spring.name: spring.of(relative) for spring in problem.springs}
    allowed = []
    values |= {f"k{i + 1}": relative.segments[i].nu(1) for i in problem.asked if i != problem.lead}
    elastic = (nu / segments[problem.lead].nu(1)) ** 2
    values |= {"nu": nu, problem.elastic_load[0]: elastic, "P_cr": elastic}
    if math.isfinite(bound := ritz_estimate(problem.column, like=problem.as_set).load):
        values["P_ritz"] = bound
    for i, segment in enumerate(segments):
        phi = 1.0
        if segment.compression > 0:
            values[f"mu{i + 1}"] = mu = math.pi / segment.nu(elastic)
            values[f"l0_{i + 1}"] = length = mu * segment.length
            if design:
                radius = math.sqrt(design.inertia(i, segment.EI) / design.areas[i])
                values[f"lambda{i + 1}"] = slenderness = length / radius
                phi = design.factor(slenderness)
                values |= {} if isinstance(design.phi, float) else {f"phi{i + 1}": phi}
                if design.yasinsky:
                    real = design.critical_stress(slenderness) * design.areas[i] / segment.compression
                    values["P_cr"] = min(values["P_cr"], real)
        if design and segment.compression:
            allowed.append(phi * design.areas[i] * design.R / abs(segment.compression))
    return values | {"P_allow": min(allowed)} if allowed else values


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
    yield problem.elastic_load[0], "kN", problem.elastic_load[1], Message("column.answer.load"), 2
    yield from each("mu", "μ", 3)
    yield from each("l0_", "l", 3, "m")
    yield "P_ritz", "kN", "P_R", Message("column.answer.ritz"), 3
    yield from each("lambda", "λ", 4)
    yield from each("phi", "φ", 5)
    yield "P_allow", "kN", "[P]", Message("column.answer.allowed"), 6
    if problem.has_real_load:
        yield "P_cr", "kN", "P_{cr}", Message("column.answer.real"), 7


def solve(problem: ColumnProblem, method: Method) -> Result:
    values = estimate(problem, method)
    answers = tuple(
        Answer(name, values[name], unit, values[name], symbol, meaning, name.rstrip("0123456789"), stage)
        for name, unit, symbol, meaning, stage in _questions(problem)
        if name in values
    )
    segments = [
        {"N": segment.compression * values["P_cr"], "effective_length": values.get(f"l0_{n}")}
        for n, segment in enumerate(problem.column.segments, 1)
    ]
    return Result(answers, {"segments": segments})


def inspect(problem: ColumnProblem) -> Inspection:
    values = estimate(problem, Method())
    elastic = values[problem.elastic_load[0]]
    odd = {
        "close-roots": counting.count_below(problem.column.structure, 1.2 * elastic) > 1,
        "poor-estimate": values.get("P_ritz", math.inf) > 1.25 * elastic,
    }
    slenderness = [values[f"lambda{i + 1}"] for i in problem.asked if problem.design]
    figures = (("ν", values["nu"]), *([("λ", max(slenderness))] if slenderness else []))
    return Inspection(tuple(Message(f"column.flag.{key}") for key, found in odd.items() if found), figures)
