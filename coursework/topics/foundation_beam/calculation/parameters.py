"""The method of initial parameters (Korobko, §4), restarted wherever EI or k0 steps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from coursework.calculation.branches import Either
from coursework.calculation.digits import CALCULATOR_DIGITS
from coursework.calculation.formulas import ONE, ZERO, Equation, Expr, Named, Var, given, total
from coursework.calculation.reversal import sign_by
from coursework.calculation.systems import System, Unknown, solve_system
from coursework.calculation.work import MM, Step, Work, sign_of_product
from coursework.common.numerals import magnitude
from coursework.mechanics.beams.hand_method import (
    PHI0,
    Cause,
    Condition,
    HandMethod,
    by_parts,
    ends_a_load,
    hand_method,
)
from coursework.mechanics.beams.model import QUANTITIES, Beam
from coursework.topics.foundation_beam.calculation.term_tables import Layout, TermTable, term_table
from coursework.topics.foundation_beam.calculation.terms import Stiffness, Terms, let_quantity
from coursework.topics.shared.beams.loads import SIGNS, cause_values, initial_symbol, plain
from coursework.topics.shared.beams.names import UNITS, hinge_indices, support_indices

MAX_CAUSES, MAX_UNKNOWNS, MAX_PARTS, MAX_ALPHA_L = 28, 8, 6, 20.0
"""Past these the terms are too many to write, or a calculator has too few digits for them."""
Form = dict[str, Step]
"""A linear form: the factor of each symbol, with the constant under the empty one."""
_CANCELLED = 1e-13


class Relation(NamedTuple):
    """A sum of terms that equals `other`: a condition's value, or an initial parameter of the next part."""

    other: Var
    terms: list[Expr]
    own: Form
    """In the symbols of its own part."""
    whole: Form
    """In the beam's unknowns."""
    sign: str

    def equation(self, terms: Expr, numbers: bool = True) -> Equation:
        left, right = (self.other, terms) if self.other.symbol else (terms, self.other)
        return Equation(left, right, numbers, sign=self.sign)


@dataclass
class Part:
    terms: Terms
    values: list[Step | Var]
    zeros: list[str]
    """The initial parameters that are zero whatever the unknowns are, and have no terms."""
    relations: list[Relation] = field(default_factory=list)
    initial: list[Step] = field(default_factory=list)
    tables: list[TermTable] = field(default_factory=list)


class Parameters(NamedTuple):
    whole: HandMethod
    values: list[Step | Var]
    """Of its causes, with the unknowns still unknown."""
    parts: list[Part]
    system: System


def by_initial_parameters(
    work: Work, beam: Beam, stiffnesses: Sequence[Stiffness], layout: Layout
) -> Parameters | None:
    """`stiffnesses` are the parts'. None where the beam is too much to work by hand."""
    whole, sections = hand_method(beam), list(layout.numbers)
    sizes = len(whole.causes), len(whole.unknowns), len(stiffnesses), beam.alpha_l
    if any(size > most for size, most in zip(sizes, (MAX_CAUSES, MAX_UNKNOWNS, MAX_PARTS, MAX_ALPHA_L), strict=True)):
        return None
    indices = support_indices(beam, sections), hinge_indices(beam, sections)
    values, parts, carried, conditions = cause_values(work, whole, *indices), [], dict[str, Form](), list[Relation]()
    for number, method in enumerate(by_parts(whole) if len(stiffnesses) > 1 else [whole]):
        symbols = cause_values(work, method, *indices)
        zeros = [value.symbol for value in symbols if carried.get(value.symbol) == {}]
        causes = [cause for cause, value in zip(method.causes, symbols, strict=True) if value.symbol not in zeros]
        suffix = f"_part{number + 1}" if number else ""
        terms = Terms(work, replace(method, causes=causes), stiffnesses[number], suffix)
        parts.append(part := Part(terms, [value for value in symbols if value.symbol not in zeros], zeros))
        for condition in method.conditions:
            spring = None if condition.spring is None else values[condition.spring]
            name = f"eq{len(conditions) + 1}"
            conditions.append(_relation(part, name, given("", condition.value), condition, carried, spring))
        for quantity in range(4) if method.part.end < beam.length else ():
            symbol, name = initial_symbol(quantity, number + 1), f"{QUANTITIES[quantity]}_end{number + 1}"
            carried[symbol] = _relation(part, name, Var(symbol), Condition(quantity, method.part.end, 0), carried).whole

    unknowns = [_unknown(whole.causes[i], values[i].symbol, 0 in layout.numbers) for i in whole.unknowns]
    matrix = [[row.whole.get(unknown.symbol, ZERO) for unknown in unknowns] for row in conditions]
    sides = [
        work.let(f"eq{n}_right", "", row.other - row.whole.get("", ZERO), sign=sign_of_product(row.sign))
        for n, row in enumerate(conditions, 1)
    ]
    system = solve_system(work, matrix, sides, unknowns, signs=[row.sign for row in conditions])
    known = {root.symbol: root for root in system.roots}
    for number, part in enumerate(parts):
        if number:
            part.initial = _initial(work, number, carried, known, parts[number - 1], layout)
            known |= {step.symbol: step for step in part.initial}
        solved = [value if isinstance(value, Step) else known[value.symbol] for value in part.values]
        part.tables = [term_table(part.terms, solved, _tags(part), quantity, layout) for quantity in range(4)]
    return Parameters(whole, values, parts, system)


def _unknown(cause: Cause, symbol: str, at_a_section: bool) -> Unknown:
    initial = not (cause.reaction or cause.hinge)
    name = f"{QUANTITIES[cause.kind]}_origin" if initial and not at_a_section else plain(symbol)
    sign = "" if cause.reaction else SIGNS[cause.kind]
    return Unknown(name, symbol, UNITS[cause.kind], None if cause.kind else MM, sign)


def _tag(symbol: str) -> str:
    return plain(symbol.replace("^{(", "").replace(")", ""))


def _tags(part: Part) -> list[str]:
    """What the names of each cause's steps end with: `phi0`, `P`, `q`, and `q_ended` for the load that cancels it."""
    causes = part.terms.method.causes
    ends = ["_ended" if ends_a_load(cause) else "" for cause in causes]
    return [_tag(value.symbol) + end for value, end in zip(part.values, ends, strict=True)]


def _relation(
    part: Part, name: str, other: Var, at: Condition, carried: Mapping[str, Form], spring: Step | Var | None = None
) -> Relation:
    """A quantity just left of a place, with the like terms collected."""
    terms, work, written, like = part.terms, part.terms.work, [], dict[str, list[Expr]]()
    sign = sign_of_product(SIGNS[at.quantity])
    for cause, value, tag in zip(terms.method.causes, part.values, _tags(part), strict=True):
        if terms.method.acts(cause, at.x, False) and terms.acts_on(cause, at.quantity) and value != spring:
            if isinstance(value, Step):
                written.append(terms.term(cause, at.quantity, value, at.x))
                known = work.let(f"{name}_{tag}", "", written[-1], figures=CALCULATOR_DIGITS, sign=sign)
                like.setdefault("", []).append(known)
            else:
                # The grader has no use for the form in symbols.
                written += [terms.term(cause, at.quantity, value, at.x)] if work.printing else []
                like[value.symbol] = [terms.term(cause, at.quantity, ONE, at.x)]
    if spring and at.quantity == PHI0:
        turning = given("r", 1 / at.factor)
        written.append(spring / turning)
        like[spring.symbol] = [1 / turning]
    elif spring:
        # The spring's own Y4(0) is zero, so its term in f is free to hold −R/c.
        stiffness = given("c", -1 / at.factor)
        written.append(spring if at.quantity else -(spring / stiffness))
        like[spring.symbol] = [ONE if at.quantity else -(1 / stiffness)]
    own = whole = _collected(work, name, like, sign)
    if own.keys() & carried.keys():
        like = {}
        for symbol, factor in own.items():
            for unknown, inner in carried[symbol].items() if symbol in carried else [(symbol, ONE)]:
                like.setdefault(unknown, []).append(factor * inner)
        whole = _collected(work, f"{name}_all", like, sign)
    part.relations.append(Relation(other, written, own, whole, SIGNS[at.quantity]))
    return part.relations[-1]


def _collected(work: Work, name: str, like: Mapping[str, list[Expr]], sign: str) -> Form:
    """A report leaves out the terms that cancel."""
    form = {}
    for symbol, terms in like.items():
        if not work.printing or abs(total(terms).value()) > _CANCELLED * max(abs(term.value()) for term in terms):
            follows = sign_of_product(sign, sign_by(symbol))
            form[symbol] = work.let(f"{name}_{_tag(symbol) or 'loads'}", "", total(terms), sign=follows)
    return form


def expression(form: Form, known: Mapping[str, Expr], printing: bool = True) -> Expr:
    """The constant comes last, and a factor of ±1 is not printed."""
    terms: list[Expr] = []
    for symbol, factor in form.items():
        value = known.get(symbol, Var(symbol))
        if symbol and printing and abs(factor.value()) == 1:
            terms.append(value if factor.value() > 0 else -value)
        elif symbol:
            terms.append(Named("", factor) * value)
    return total([*terms, form[""]] if "" in form else terms)


def _initial(
    work: Work, number: int, carried: Mapping[str, Form], known: Mapping[str, Step], before: Part, layout: Layout
) -> list[Step]:
    """Of a later part. A student who is `restarted` takes them from the last rows of the tables of the part before."""
    steps = []
    for quantity in range(4):
        if form := carried[symbol := initial_symbol(quantity, number)]:
            expr, decimals = expression(form, known, work.printing), None
            if layout.exact:
                largest = max(abs(factor.value() * known.get(name, ONE).value()) for name, factor in form.items())
                decimals = work.figures - magnitude(layout.exact.peaks[quantity])
                decimals = min(decimals, CALCULATOR_DIGITS - 1 - magnitude(largest)) if largest else decimals
            either = Either(expr, {"restarted": before.tables[quantity].rows[-1].total})
            name = f"{QUANTITIES[quantity]}_origin_part{number + 1}"
            steps.append(let_quantity(work, quantity, name, symbol, either, decimals))
    return steps
