"""The method of initial parameters from the conditions to the tables: steps 2 to 4 of Korobko's algorithm."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from coursework.calculation.branches import Either
from coursework.calculation.formulas import ZERO, Expr, Var, given
from coursework.calculation.systems import System, Unknown, solve_system
from coursework.calculation.work import MM, Step, Work, sign_of_product
from coursework.mechanics.beams.hand_method import F0, Cause, Condition, HandMethod, by_parts, hand_method
from coursework.mechanics.beams.model import QUANTITIES, Beam
from coursework.topics.foundation_beam.calculation.characteristics import Characteristics, Stiffness
from coursework.topics.foundation_beam.calculation.conditions import CONSTANT, Form, Relation, Relations, expression
from coursework.topics.foundation_beam.calculation.term_tables import Layout, TermTable, term_table
from coursework.topics.foundation_beam.calculation.terms import Terms, let_quantity
from coursework.topics.shared.beams.loads import SIGNS, CauseValue, cause_values, initial_symbol, plain
from coursework.topics.shared.beams.names import UNITS
from coursework.topics.shared.calculation import always

# Past these the terms are too many to write.
MAX_CAUSES = 28
MAX_UNKNOWNS = 8
MAX_PARTS = 6
MAX_ALPHA_L = 20.0
"""The terms grow like e^ξ and cancel. On a longer beam a calculator has too few digits for that."""


class InitialParameter(NamedTuple):
    """f, φ, M or Q at the start of a later part."""

    quantity: int
    form: Form
    step: Step


@dataclass
class Part:
    """The working of one part of the beam, over which EI and k0 do not change."""

    terms: Terms
    causes: list[CauseValue]
    zeros: list[str]
    """The symbols of the initial parameters that are zero whatever the unknowns are. They have no terms."""
    relations: list[Relation] = field(default_factory=list)
    initial: list[InitialParameter] = field(default_factory=list)
    tables: list[TermTable] = field(default_factory=list)
    """For f, φ, M and Q."""


class Parameters(NamedTuple):
    whole: HandMethod
    values: list[Step | Var]
    """The size of each cause of the whole beam: a step if it is known, and a bare symbol if it is an unknown."""
    parts: list[Part]
    system: System


def by_initial_parameters(
    work: Work,
    beam: Beam,
    characteristics: Characteristics,
    layout: Layout,
    is_worked: Callable[[Expr], bool] = always,
) -> Parameters | None:
    """Work the beam, or return None if it is too much to work by hand. For `is_worked`, see `Relations`."""
    whole = hand_method(beam)
    if not _is_workable(whole):
        return None
    values = [cause.value for cause in cause_values(work, whole, layout.sections)]

    relations = Relations(is_worked)
    parts = []
    conditions: list[Relation] = []
    methods = by_parts(whole) if len(beam.parts) > 1 else [whole]
    for number, method in enumerate(methods):
        stiffness = characteristics.of_part(method.part)
        part = _start_part(work, method, stiffness, number, layout, relations.carried)
        parts.append(part)
        for condition in method.conditions:
            spring = None if condition.spring is None else values[condition.spring]
            name = f"eq{len(conditions) + 1}"
            relation = relations.write(part.terms, part.causes, name, given("", condition.value), condition, spring)
            part.relations.append(relation)
            conditions.append(relation)
        if method.part.end < beam.length:
            _carry_over(part, number, relations)

    unknowns = [_unknown(whole.causes[index], values[index].symbol, layout) for index in whole.unknowns]
    system = _solve(work, conditions, unknowns)

    known = {root.symbol: root for root in system.roots}
    for number, part in enumerate(parts):
        if number:
            part.initial = _initial_parameters(work, number, relations.carried, known, parts[number - 1])
            known |= {parameter.step.symbol: parameter.step for parameter in part.initial}
        solved = [_solved(cause, known) for cause in part.causes]
        part.tables = [term_table(part.terms, solved, quantity, layout) for quantity in range(len(QUANTITIES))]
    return Parameters(whole, values, parts, system)


def _is_workable(whole: HandMethod) -> bool:
    return (
        len(whole.causes) <= MAX_CAUSES
        and len(whole.unknowns) <= MAX_UNKNOWNS
        and len(whole.beam.parts) <= MAX_PARTS
        and whole.beam.alpha_l <= MAX_ALPHA_L
    )


def _start_part(
    work: Work, method: HandMethod, stiffness: Stiffness, number: int, layout: Layout, carried: Mapping[str, Form]
) -> Part:
    """List the causes of a part, which is counted from 0."""
    causes = cause_values(work, method, layout.sections)
    zeros = [cause.value.symbol for cause in causes if carried.get(cause.value.symbol) == {}]
    acting = [cause for cause in causes if cause.value.symbol not in zeros]
    method = replace(method, causes=[cause.cause for cause in acting])
    suffix = f"_part{number + 1}" if number else ""
    return Part(Terms(work, method, stiffness, suffix), acting, zeros)


def _carry_over(part: Part, number: int, relations: Relations) -> None:
    """Write f, φ, M and Q at the end of a part. They are the initial parameters of the next."""
    for quantity, letter in enumerate(QUANTITIES):
        symbol = initial_symbol(quantity, number + 1)
        at_end = Condition(quantity, part.terms.part.end, 0)
        relation = relations.write(part.terms, part.causes, f"{letter}_end{number + 1}", Var(symbol), at_end)
        part.relations.append(relation)
        relations.carried[symbol] = relation.whole


def _unknown(cause: Cause, symbol: str, layout: Layout) -> Unknown:
    name = plain(symbol)
    is_initial = not (cause.reaction or cause.hinge)
    if is_initial and 0 not in layout.sections:
        # On a sheet `f0` is then the deflection at section 0, which is elsewhere.
        name = f"{QUANTITIES[cause.kind]}_origin"
    sheet = MM if cause.kind == F0 else None
    sign = "" if cause.reaction else SIGNS[cause.kind]
    return Unknown(name, symbol, UNITS[cause.kind], sheet, sign)


def _solve(work: Work, conditions: list[Relation], unknowns: list[Unknown]) -> System:
    matrix = []
    sides = []
    for number, condition in enumerate(conditions, 1):
        matrix.append([condition.whole.get(unknown.symbol, ZERO) for unknown in unknowns])
        right = condition.other - condition.whole.get(CONSTANT, ZERO)
        sides.append(work.let(f"eq{number}_right", "", right, sign=sign_of_product(condition.sign)))
    return solve_system(work, matrix, sides, unknowns, signs=[condition.sign for condition in conditions])


def _solved(cause: CauseValue, known: Mapping[str, Step]) -> CauseValue:
    if isinstance(cause.value, Step):
        return cause
    return cause._replace(value=known[cause.value.symbol])


def _initial_parameters(
    work: Work, number: int, carried: Mapping[str, Form], known: Mapping[str, Step], before: Part
) -> list[InitialParameter]:
    """Work out those of a later part. With the habit `restarted`, they are the last rows of the tables before."""
    parameters = []
    for quantity, letter in enumerate(QUANTITIES):
        symbol = initial_symbol(quantity, number)
        form = carried[symbol]
        if form:
            formula = Either(expression(form, known), {"restarted": before.tables[quantity].rows[-1].total})
            step = let_quantity(work, quantity, f"{letter}_origin_part{number + 1}", symbol, formula)
            parameters.append(InitialParameter(quantity, form, step))
    return parameters
