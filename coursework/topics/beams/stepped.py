"""The hand calculation of a beam whose EI or k0 changes in steps, each step from the printed numbers of the one before."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from coursework.common.numerals import magnitude, to_figures
from coursework.documents.formulas import CALCULATOR_DIGITS, Expr, Line, Var, given, lift, line, product, total
from coursework.documents.linear_system import SolvedSystem, solve_system
from coursework.mechanics.beams.hand_method import Condition, HandMethod, by_parts, hand_method
from coursework.mechanics.beams.solution import Solution
from coursework.topics.beams.calculation import (
    TermTable,
    is_workable,
    spring_term,
    term_table,
    terms_at,
    with_fewest_digits,
)
from coursework.topics.beams.diagrams import scales
from coursework.topics.beams.names import UNITS, hinge_indices, support_indices
from coursework.topics.beams.terms import Terms, cause_values, initial_symbol

MAX_PARTS = 6
Form = dict[str, float]
"""A linear form: the factor of each symbol, with the constant under the empty one."""


class Relation(NamedTuple):
    """A sum of terms that equals `other`: a condition's value, or an initial parameter of the next part."""

    other: Var
    terms: Expr
    own: Form
    """In the symbols of its own part."""
    whole: Form
    """In the beam's unknowns."""


class WorkedPart(NamedTuple):
    terms: Terms
    values: list[Var]
    relations: list[Relation]
    zeros: list[str]
    """The initial parameters that are zero whatever the unknowns are, and have no terms."""


@dataclass(frozen=True)
class SteppedCalculation:
    whole: HandMethod
    values: list[Var]
    parts: list[WorkedPart]
    system: SolvedSystem
    initial: list[Line]
    """The initial parameters of the parts after the first."""
    tables: list[TermTable]
    """Four for each part."""


def expression(form: Form, known: Mapping[str, Var] | None = None) -> Expr:
    terms = []
    for symbol, factor in sorted(form.items(), key=lambda item: not item[0]):
        term = product([Var("", abs(factor)), *([(known or {}).get(symbol, Var(symbol))] if symbol else [])])
        terms.append(term if factor > 0 else -term)
    return total(terms)


def calculate_stepped(solution: Solution, sections: Sequence[float]) -> SteppedCalculation | None:
    """None where the beam has too many parts or terms, or a calculator too few digits."""
    whole = hand_method(solution.beam)
    if len(solution.beam.parts) > MAX_PARTS or not is_workable(whole):
        return None
    indices = support_indices(solution.beam, sections), hinge_indices(solution.beam, sections)
    values, methods = cause_values(whole, *indices), by_parts(whole)
    unknowns = [(values[i].symbol, UNITS[whole.causes[i].kind]) for i in whole.unknowns]

    def work(figures: int, places: list[float], guard: int) -> SteppedCalculation:
        parts: list[WorkedPart] = []
        carried: dict[str, Form] = {}
        for method in methods:
            parts.append(_part(method, cause_values(method, *indices), values, carried, figures))
            carried |= {r.other.symbol: r.whole for r in parts[-1].relations if r.other.symbol}
        conditions = [relation for part in parts for relation in part.relations if not relation.other.symbol]
        matrix = [[c.whole.get(symbol, 0.0) for symbol, _ in unknowns] for c in conditions]
        system = solve_system(matrix, [(c.other - c.whole.get("", 0.0)).value() for c in conditions], unknowns, figures)
        known = {root.symbol: root for root in system.results}
        decimals = [figures - magnitude(peak) for peak in solution.peaks]
        initial = [
            _initial(symbol, form, known, UNITS[index % 4], decimals[index % 4])
            for index, (symbol, form) in enumerate(carried.items())
            if form
        ]
        known |= {worked.result.symbol: worked.result for worked in initial}
        tables = [
            term_table(part.terms, [known.get(v.symbol, v) for v in part.values], quantity, scale, places, guard)
            for part in parts
            for quantity, scale in enumerate(scales(solution))
        ]
        return SteppedCalculation(whole, values, parts, system, initial, tables)

    return with_fewest_digits(solution, sections, work)


def _initial(symbol: str, form: Form, known: Mapping[str, Var], unit: str, decimals: int) -> Line:
    """With no more decimals than a calculator keeps of the largest term."""
    largest = max(abs(factor * (known[name].value() if name else 1)) for name, factor in form.items())
    decimals = min(decimals, CALCULATOR_DIGITS - 1 - magnitude(largest)) if largest else decimals
    return line(symbol, expression(form, known), unit, decimals=decimals)


def _part(
    method: HandMethod, symbols: list[Var], whole: Sequence[Var], carried: Mapping[str, Form], figures: int
) -> WorkedPart:
    """`symbols` are of the part's causes, and `whole` of the whole beam's."""
    zeros = [value.symbol for value in symbols if carried.get(value.symbol) == {}]
    causes = [cause for cause, value in zip(method.causes, symbols, strict=True) if value.symbol not in zeros]
    terms, values = Terms(replace(method, causes=causes), figures), [v for v in symbols if v.symbol not in zeros]
    ones: list[Expr] = [lift(1) if value.number is None else value for value in values]

    def relation(other: Var, quantity: int, x: float, condition: Condition | None = None) -> Relation:
        written = list(terms_at(terms, quantity, x, values).values())
        factors = [(values[i], term) for i, term in terms_at(terms, quantity, x, ones).items()]
        if condition and condition.spring is not None:
            written.append(spring_term(condition, whole[condition.spring]))
            factors.append((whole[condition.spring], spring_term(condition, lift(1))))
        own = _collected(((v.symbol if v.number is None else "", term.value()) for v, term in factors), figures)
        spread = ((name, a * b) for symbol, a in own.items() for name, b in carried.get(symbol, {symbol: 1.0}).items())
        return Relation(other, total(written), own, _collected(spread, figures))

    relations = [relation(given("", c.value), c.quantity, c.x, c) for c in method.conditions]
    if (end := method.part.end) < method.beam.length:
        following = method.beam.parts.index(method.part) + 1
        relations += [relation(Var(initial_symbol(quantity, following)), quantity, end) for quantity in range(4)]
    return WorkedPart(terms, values, relations, zeros)


def _collected(terms: Iterable[tuple[str, float]], figures: int) -> Form:
    """Like terms added and rounded; those that cancel are left out."""
    like: dict[str, list[float]] = {}
    for symbol, value in terms:
        like.setdefault(symbol, []).append(value)
    sums = {symbol: math.fsum(values) for symbol, values in like.items()}
    return {s: to_figures(value, figures) for s, value in sums.items() if abs(value) > 1e-13 * max(map(abs, like[s]))}
