"""What the moving loads add to the fixed ones. Areas and worst positions come from `mechanics`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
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
from coursework.topics.continuous_beam.solution.analysis import TENTHS, line_of, moving_effects
from coursework.topics.continuous_beam.solution.quantities import BOUNDS, Question, quantities, questions

MAX_TERMS = 12
"""A train's ΣF·y with more terms is printed as one number."""
# Shares of an influence line's usual size, which is 1 for a reaction and the beam's length for a moment.
_NO_EFFECT = 1e-9
"""A train that does no more, for each kN of its heaviest axle, is best kept off the beam."""
_NO_ORDINATE = 1e-7
"""An axle over a smaller ordinate has no term in the sum."""
_HAIR = 1e-10
"""An axle is moved by this share of the beam's length, to stand just on a tip or just off it."""


class Position(NamedTuple):
    """A train at its worst."""

    first: float
    """The x of its first axle, in m."""
    direction: float
    """1 if the other axles are to the right of that one, and −1 if to the left."""
    standing: list[Force]
    """The axles that are on the beam."""
    effect: Expr


@dataclass
class Bounds:
    """The steps for the least and the greatest values."""

    live: dict[Question, Step] = field(default_factory=dict)
    """The live load's effects, p·ω⁻ and p·ω⁺."""
    decimals: dict[str, int] = field(default_factory=dict)
    """How many decimals those are printed with, by unit."""
    positions: dict[Question, Position | None] = field(default_factory=dict)
    """None where the train is best kept off the beam."""
    sums: list[Step] = field(default_factory=list)
    """The answers, which include the fixed loads."""


def under_moving_loads(problem: ContinuousProblem, fixed: Fixed) -> Bounds:
    """Write the worst effects of the live load and the train, and add them to the fixed loads'."""
    work = fixed.spans.work
    bounds = Bounds()
    asked = [question for question in questions(problem) if question.bound]
    effects: dict[Question, list[Expr]] = {question: [] for question in asked}
    if problem.live:
        _live_load(problem, work, bounds)
        for question in asked:
            effects[question].append(bounds.live[question])
    if problem.train:
        for question, effect in _train(problem, work, asked, bounds).items():
            effects[question].append(effect)

    sums = {}
    for question in asked:
        start = Either(fixed.results[question.quantity], {"fixed-load-left-out": ZERO})
        sums[question] = total([start, *map(unless_zero, effects[question])])
    for question in asked:
        quantity = question.quantity
        formula = _swappable(question, sums)
        step = fixed.spans.let(question.name, question.symbol, formula, quantity.unit, quantity.sign)
        bounds.sums.append(step)
    return bounds


def _swappable(question: Question, sums: Mapping[Question, Expr]) -> Expr:
    """Return a bound's sum, or the other bound's for a student who exchanges the two."""
    own = sums[question]
    other_bound = "min" if question.bound == "max" else "max"
    other = sums.get(Question(question.quantity, other_bound))
    if other is None:
        return own
    mistakes: dict[str, Expr | float] = {
        "bounds-swapped": other,
        f"swapped-{question.quantity.name}": other,
        # Whoever goes by size exchanges the two bounds where the least is the larger in size.
        "bounds-by-size": if_positive(-(own + other), other, own),
    }
    return Abridged(Either(own, mistakes), own)


def _worst_effects(
    problem: ContinuousProblem, one_way: Expr, live: Expr, forces: Sequence[Expr]
) -> dict[Question, Expr]:
    """Return both bounds of what these loads add to each quantity, as one call to `mechanics`."""
    every_bound = []
    for quantity in quantities(problem.beam):
        every_bound += [Question(quantity, bound) for bound in BOUNDS]
    inputs = [habit("table"), one_way, live, *forces]
    effects = computed_all(partial(_effects, problem), len(every_bound), *inputs)
    return dict(zip(every_bound, effects, strict=True))


def _effects(problem: ContinuousProblem, table: float, one_way: float, live: float, *forces: float) -> list[float]:
    """Return the least and the greatest effect on each quantity in turn.

    `table` and `one_way` are 1 for whoever has that habit. The way "table" takes the influence
    lines as straight between their ordinates at tenths of a span.
    """
    # There are no forces when the live load is taken alone.
    axles = tuple(Force(force, axle.x) for force, axle in zip(forces, problem.train, strict=False))
    directions = (1,) if one_way else (1, -1)
    chords = TENTHS if table else 0
    pairs = moving_effects(problem.beam, Moving(live, axles, directions), stepped=False, chords=chords)
    return [effect for pair in pairs.values() for effect in pair]


def _live_load(problem: ContinuousProblem, work: Work, bounds: Bounds) -> None:
    """Write p·ω⁻ and p·ω⁺ of every quantity into `bounds`."""
    p = work.given("live", "p", problem.live, "kN/m")
    effects = _worst_effects(problem, one_way=ZERO, live=p, forces=[])
    # They are printed in one table, so all those of one unit have the decimals of the largest.
    for unit in ("kN", "kN*m"):
        in_unit = [effect for question, effect in effects.items() if question.quantity.unit == unit]
        largest = max((abs(effect.value()) for effect in in_unit), default=0.0)
        bounds.decimals[unit] = work.figures - 1 - magnitude(largest)
    for question, effect in effects.items():
        quantity = question.quantity
        whole_line = effects[Question(quantity, "min")] + effects[Question(quantity, "max")]
        if question.bound == "min":
            symbol = "pω^{(−)}"
            loaded_everywhere = least([ZERO, whole_line])
        else:
            symbol = "pω^{(+)}"
            loaded_everywhere = greatest([ZERO, whole_line])
        bounds.live[question] = work.let(
            f"live_{question.name}",
            symbol,
            Either(effect, {"live-everywhere": loaded_everywhere}),
            quantity.unit,
            decimals=bounds.decimals[quantity.unit],
            sign=quantity.sign,
        )


def _train(problem: ContinuousProblem, work: Work, asked: Sequence[Question], bounds: Bounds) -> dict[Question, Expr]:
    """Write the train's worst positions into `bounds`, and return its term of each sum."""
    forces = []
    for n, axle in enumerate(problem.train, 1):
        forces.append(work.given(f"axle{n}", f"F_{{{n}}}", axle.value, "kN"))
    effects = _worst_effects(problem, one_way=habit("train-one-way"), live=ZERO, forces=forces)
    terms: dict[Question, Expr] = {}
    for question in asked:
        quantity = question.quantity
        name = f"train_{question.name}"
        whole = work.let(name, "ΣFy", effects[question], quantity.unit, sign=quantity.sign)
        position = _position(problem, work, question, forces, whole)
        bounds.positions[question] = position
        printed = position.effect if position else ZERO
        terms[question] = Abridged(whole, printed)
    return terms


def _position(
    problem: ContinuousProblem, work: Work, question: Question, forces: Sequence[Step], whole: Step
) -> Position | None:
    """Return the train at its worst, with ΣF·y term by term if that is short, and else as `whole`."""
    length = problem.beam.nodes[-1]
    line = line_of(problem.beam, question.quantity)
    usual_size = 1.0 if question.quantity.kind == "R" else length
    at_least, at_greatest = line.worst(problem.train)
    worst = at_greatest if question.bound == "max" else at_least
    effect = float(worst.effect[0])
    first = float(worst.position[0])
    direction = float(worst.direction[0])
    if abs(effect) <= _NO_EFFECT * usual_size * max(axle.value for axle in problem.train):
        return None

    axles = [Force(axle.value, first + direction * axle.x) for axle in problem.train]
    ordinates = _ordinates_under(axles, line, length, effect)
    terms = []
    for n, (force, y) in enumerate(zip(forces, ordinates, strict=True), 1):
        if abs(y) > _NO_ORDINATE * usual_size:
            terms.append(force * work.number(f"y_{{{n}}}", y))
    printed = total(terms) if len(terms) <= MAX_TERMS else whole
    standing = [axle for axle in axles if 0 <= axle.x <= length]
    return Position(first, direction, standing, printed)


def _ordinates_under(axles: Sequence[Force], line: Lines, length: float, effect: float) -> list[float]:
    """Return the ordinates under the axles that give this effect.

    The worst may come with an axle just on a tip, or just off it, so both sides are tried.
    """
    x = np.array([axle.x for axle in axles])
    forces = np.array([axle.value for axle in axles])
    hair = _HAIR * length
    sides = [line.ordinates(0, x + shift) for shift in (hair, -hair)]
    ordinates: list[float] = min(sides, key=lambda y: abs(y @ forces - effect)).tolist()
    return ordinates
