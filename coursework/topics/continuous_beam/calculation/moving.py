"""What the moving loads add to the fixed ones. Areas and worst positions come from `mechanics`."""

from functools import partial
from typing import NamedTuple

import numpy as np

from coursework.calculation.abridging import Abridged, unless_zero
from coursework.calculation.branches import Either, computed_all, greatest, habit, if_positive, least
from coursework.calculation.formulas import ZERO, Expr, total
from coursework.calculation.work import Step, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.beams.model import Force
from coursework.mechanics.continuous.cubics import Lines
from coursework.mechanics.continuous.envelopes import Moving
from coursework.topics.continuous_beam.calculation.fixed import Fixed
from coursework.topics.continuous_beam.problem import ContinuousProblem
from coursework.topics.continuous_beam.solution import BOUNDS, name_of, questions
from coursework.topics.continuous_beam.solution.analysis import TENTHS, Quantity, moving_effects, quantities

MAX_TERMS = 12
"""Of a train, in one printed sum."""
Question = tuple[Quantity, str]


class Position(NamedTuple):
    """A train at its worst."""

    first: float
    direction: float
    standing: list[Force]
    """The axles that are on the beam."""
    effect: Expr


class Bounds(NamedTuple):
    live: dict[Question, Step]
    """p·ω⁻ and p·ω⁺."""
    decimals: dict[str, int]
    """Of those, by unit."""
    positions: dict[Question, Position | None]
    """None where the train is best kept off the beam."""
    sums: list[Step]


def _effects(problem: ContinuousProblem, table: float, one_way: float, live: float, *forces: float) -> list[float]:
    """The way "table" takes the influence lines as straight between their ordinates at tenths of a span."""
    axles = tuple(Force(force, axle.x) for force, axle in zip(forces, problem.train, strict=False))
    moving = Moving(live, axles, (1,) if one_way else (1, -1))
    found = moving_effects(problem.beam, moving, False, TENTHS if table else 0)
    return [effect for pair in found.values() for effect in pair]


def _worst(problem: ContinuousProblem, *inputs: Expr) -> dict[Question, Expr]:
    """The inputs are those of `_effects`, from `one_way` on."""
    pairs = [(quantity, bound) for quantity in quantities(problem.beam) for bound in BOUNDS]
    return dict(zip(pairs, computed_all(partial(_effects, problem), len(pairs), habit("table"), *inputs), strict=True))


def _live(problem: ContinuousProblem, work: Work) -> tuple[dict[Question, Step], dict[str, int]]:
    areas = _worst(problem, ZERO, work.given("live", "p", problem.live, "kN/m"))
    found = {}
    decimals = {}
    for unit in ("kN", "kN*m"):
        size = max((abs(area.value()) for (q, _), area in areas.items() if q.unit == unit), default=0.0)
        decimals[unit] = work.figures - 1 - magnitude(size)
    for (q, bound), area in areas.items():
        pick, symbol = (least, "pω^{(−)}") if bound == "min" else (greatest, "pω^{(+)}")
        effect = Either(area, {"live-everywhere": pick([ZERO, areas[q, "min"] + areas[q, "max"]])})
        name = f"live_{name_of(q, bound)}"
        found[q, bound] = work.let(name, symbol, effect, q.unit, decimals=decimals.get(q.unit), sign=q.sign)
    return found, decimals


def _position(
    problem: ContinuousProblem, work: Work, question: Question, forces: list[Step], whole: Step
) -> Position | None:
    """With ΣF·y term by term, if it is short."""
    quantity, bound = question
    length = problem.beam.nodes[-1]
    lines = quantity.line(problem.beam)
    scale = 1.0 if quantity.kind == "R" else length
    effect, first, direction = (float(part[0]) for part in lines.worst(problem.train)[bound == "max"])
    if abs(effect) <= 1e-9 * scale * max(axle.value for axle in problem.train):
        return None
    x, ordinates = _under_axles(problem, lines, first, direction, effect)
    under = enumerate(zip(forces, ordinates, strict=True), 1)
    terms = [force * work.number(f"y_{{{n}}}", y) for n, (force, y) in under if abs(y) > 1e-7 * scale]
    standing = [Force(axle.value, at) for axle, at in zip(problem.train, x, strict=True) if 0 <= at <= length]
    return Position(first, direction, standing, total(terms) if len(terms) <= MAX_TERMS else whole)


def _under_axles(
    problem: ContinuousProblem, lines: Lines, position: float, direction: float, effect: float
) -> tuple[list[float], list[float]]:
    """The axles' places and ordinates. The worst may come with an axle just on a tip, or just off it."""
    x = position + direction * np.array([axle.x for axle in problem.train])
    forces = np.array([axle.value for axle in problem.train])
    hair = 1e-10 * problem.beam.nodes[-1]
    sides = [lines.ordinates(0, x + shift) for shift in (hair, -hair)]
    return x.tolist(), min(sides, key=lambda y: abs(y @ forces - effect)).tolist()


def under_moving_loads(problem: ContinuousProblem, fixed: Fixed) -> Bounds:
    work = fixed.spans.work
    live, decimals = _live(problem, work) if problem.live else ({}, {})
    forces = [work.given(f"axle{n}", f"F_{{{n}}}", axle.value, "kN") for n, axle in enumerate(problem.train, 1)]
    train = _worst(problem, habit("train-one-way"), ZERO, *forces) if forces else {}
    found = Bounds(live, decimals, {}, [])
    sums: dict[Question, Expr] = {}
    for q, bound in (question for question in questions(problem) if question[1]):
        name = name_of(q, bound)
        terms: list[Expr] = [live[q, bound]] if live else []
        if train:
            whole = work.let(f"train_{name}", "ΣFy", train[q, bound], q.unit, sign=q.sign)
            position = _position(problem, work, (q, bound), forces, whole)
            found.positions[q, bound] = position
            terms.append(Abridged(whole, position.effect if position else ZERO))
        start = Either(fixed.results[q], {"fixed-load-left-out": ZERO})
        sums[q, bound] = total([start, *map(unless_zero, terms)])
    for (q, bound), own in sums.items():
        other = sums.get((q, "min" if bound == "max" else "max"))
        expr = own if other is None else Abridged(_swappable(q.name, own, other), own)
        found.sums.append(fixed.spans.let(name_of(q, bound), q.symbol(bound), expr, q.unit, q.sign))
    return found


def _swappable(name: str, own: Expr, other: Expr) -> Expr:
    """Whoever goes by size exchanges the two bounds where the least is the larger in size."""
    by_size = if_positive(-(own + other), other, own)
    return Either(own, {"bounds-swapped": other, f"swapped-{name}": other, "bounds-by-size": by_size})
