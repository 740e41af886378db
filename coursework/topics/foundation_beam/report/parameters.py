"""The report's steps for initial parameters: the equations of the stretches, and the conditions."""

from collections.abc import Sequence
from itertools import pairwise

from coursework.calculation.formulas import Equation, Expr, Var, total
from coursework.calculation.work import Step
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.wording import Words, unit
from coursework.documents.document import Document
from coursework.mechanics.beams.hand_method import F0, MOMENT, PHI0, SHEAR, UNIFORM, Condition
from coursework.mechanics.beams.model import QUANTITIES, Beam
from coursework.mechanics.beams.solution import Solution
from coursework.topics.foundation_beam.calculation.parameters import Parameters, Part
from coursework.topics.foundation_beam.report.term_tables import write_krylov, write_term_table
from coursework.topics.shared.beams.diagrams import scales
from coursework.topics.shared.beams.loads import slopes
from coursework.topics.shared.beams.names import SYMBOLS, UNITS
from coursework.topics.shared.report import explain

_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_SPRING_CONDITIONS = {F0: "spring", PHI0: "rotational", MOMENT: "end_rotational", SHEAR: "end_spring"}
"""The wording of an elastic support's condition, by the quantity that it is written for."""


def roman(number: int) -> str:
    tens, units = divmod(number, 10)
    return "X" * tens + _ROMAN_UNITS[units]


def write_uniform(
    parameters: Parameters, exact: Solution, sections: Sequence[float], guard: int, document: Document
) -> None:
    """Write the method for a beam of one part. For `guard`, see `PrintedBeam`."""
    [part] = parameters.parts
    write_origin(parameters, document)
    if part.terms.part.k0:
        document.text("beams.equations.krylov")
    else:
        document.text("beams.equations.ordinary")
    write_special_causes(parameters, document)
    write_stretches(part, document)
    _write_conditions(parameters, document)
    document.heading("beams.tables.heading")
    write_krylov(part.terms, document)
    document.text("beams.tables.how")
    for quantity, scale in enumerate(scales(exact, document.words)):
        document.subheading(f"beams.plural.{QUANTITIES[quantity]}")
        write_term_table(part, quantity, scale, sections, guard, document)


def write_origin(parameters: Parameters, document: Document) -> None:
    """Say which initial parameters the left end fixes, and what is unknown."""
    method = parameters.whole
    beam = method.beam
    known = []
    for quantity, value in method.known.items():
        name = math(f"{SYMBOLS[quantity]}_0")
        known.append(Message("beams.equals", name=name, value=_with_unit(value, quantity, document.words)))
    unknown = [math(parameters.values[index].symbol) for index in method.unknowns]
    end = Message(f"beams.end.{beam.ends[0]}")
    document.heading("beams.equations.heading")
    document.text("beams.equations.known", end=end, known=known, unknown=unknown)
    if method.known.get(MOMENT) or method.known.get(SHEAR):
        document.text("beams.equations.end_load")
    if beam.joints[0].rotational:
        document.text("beams.equations.end_rotational")


def write_special_causes(parameters: Parameters, document: Document) -> None:
    """Explain the terms of hinges, of loads that end, and of loads that are not uniform."""
    method = parameters.whole
    if method.beam.hinges:
        document.text("beams.equations.hinge")
    if any(cause.kind == UNIFORM and cause.sign < 0 for cause in method.causes):
        document.text("beams.equations.ended")
    explain(document, "beams.equations.ramp", slopes(parameters.parts[0].terms.work, method.beam))


def write_stretches(part: Part, document: Document, before: int = 0) -> int:
    """Write the equations of a part's stretches, numbered on from `before`. Return the last number."""
    terms = part.terms
    segment = terms.part
    if segment.k0:
        betas = [terms.reduced(terms.beta(x), x) for x in terms.starts if x < segment.end]
        explain(document, "beams.equations.starts", betas, columns=2)
    bounds = sorted({segment.start, *terms.starts, segment.end})
    for number, (start, end) in enumerate(pairwise(bounds), before + 1):
        document.text("beams.equations.stretch", number=roman(number), start=start, end=end)
        document.system(_stretch_equation(part, quantity, number, start) for quantity in range(len(QUANTITIES)))
    return before + len(bounds) - 1


def _stretch_equation(part: Part, quantity: int, number: int, start: float) -> Equation:
    """Return the equation of the stretch before, plus the terms that begin at this one's start."""
    symbol = SYMBOLS[quantity]
    terms: list[Expr] = []
    if start > part.terms.part.start:
        terms.append(Var(f"{symbol}_{{{roman(number - 1)}}}"))
    for cause, value, _ in part.causes:
        if cause.x == start and part.terms.acts_on(cause, quantity):
            terms.append(part.terms.term(cause, quantity, value))
    return Equation(Var(f"{symbol}_{{{roman(number)}}}"), total(terms))


def _with_unit(value: float, quantity: int, words: Words) -> Message | int:
    """Return a value in the course's sign, with its unit. A zero has none."""
    if not value:
        return 0
    if words.upward and quantity in (F0, PHI0):
        value = -value
    return Message("report.amount", value=float(value), unit=unit(UNITS[quantity]))


def _condition_text(beam: Beam, values: Sequence[Step | Var], condition: Condition, words: Words) -> Message:
    quantity = condition.quantity
    value = _with_unit(condition.value, quantity, words)
    is_settled = quantity == F0 and condition.value != 0
    if condition.spring is not None:
        kind = "settled_spring" if is_settled else _SPRING_CONDITIONS[quantity]
        reaction = math(values[condition.spring].symbol)
        return Message(f"beams.conditions.{kind}", x=condition.x, reaction=reaction, value=value)
    if is_settled:
        return Message("beams.conditions.settled", x=condition.x, value=value)
    if condition.x < beam.length:
        kind = "support" if quantity == F0 else "hinge"
        return Message(f"beams.conditions.{kind}", x=condition.x)
    kind = "end_load" if condition.value else "end"
    return Message(f"beams.conditions.{kind}", name=math(SYMBOLS[quantity]), value=value)


def list_conditions(parameters: Parameters, document: Document) -> None:
    """Write the conditions in words."""
    beam = parameters.whole.beam
    conditions = parameters.whole.conditions
    document.heading("beams.conditions.heading")
    document.text("beams.conditions.list", end=Message(f"beams.end.{beam.ends[1]}"))
    document.bullets(_condition_text(beam, parameters.values, condition, document.words) for condition in conditions)


def _write_conditions(parameters: Parameters, document: Document) -> None:
    """Write the conditions of a beam of one part: in words, in symbols, in numbers, and solved."""
    [part] = parameters.parts
    segment = part.terms.part
    list_conditions(parameters, document)
    document.text("beams.conditions.symbols")
    document.system(relation.equation(total(relation.terms), numbers=False) for relation in part.relations)
    if segment.k0:
        explain(document, "beams.conditions.functions", part.terms.by_definition(segment.end))
        document.text("beams.conditions.numbers_krylov")
    else:
        document.text("beams.conditions.numbers")
    document.system(relation.equation(total(relation.terms)) for relation in part.relations)
    document.text("beams.conditions.collected")
    document.solved(parameters.system)
