"""The report's steps for a beam in several parts: their equations, the chain through them, and their tables."""

from collections.abc import Sequence
from typing import Any

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.documents.formulas import Equation, Expr, given, lift
from coursework.mechanics.beams.hand_method import UNIFORM
from coursework.mechanics.beams.model import QUANTITIES, Distributed
from coursework.topics.beams import worked
from coursework.topics.beams.names import load_symbols
from coursework.topics.beams.stepped import Relation, SteppedCalculation, WorkedPart, expression


def write_stepped(calculation: SteppedCalculation, sections: Sequence[float], document: Document) -> None:
    whole, parts = calculation.whole, list(enumerate(calculation.parts, 1))
    worked.write_origin(whole, calculation.values, document)
    document.text("beams.parts.how", count=len(parts))
    worked.write_special_causes(whole, document)
    stretches = 0
    for number, part in parts:
        document.subheading("beams.parts.heading", **_named(number, part))
        _write_data(part, document)
        stretches = worked.write_stretches(part.terms, part.values, document, stretches)

    worked.list_conditions(whole, calculation.values, document)
    document.text("beams.parts.chain")
    for number, part in parts:
        document.subheading("beams.parts.heading", **_named(number, part))
        _write_relations(part, document)
    document.subheading("beams.parts.system")
    document.text("beams.parts.gathered")
    calculation.system.write(document)
    if calculation.initial:
        document.text("beams.parts.initial")
        document.formulas(calculation.initial)

    document.heading("beams.tables.heading")
    document.text("beams.tables.how")
    for index, table in enumerate(calculation.tables):
        (number, part), quantity = parts[index // 4], index % 4
        name = Message(f"beams.plural.{QUANTITIES[quantity]}")
        document.subheading("beams.parts.quantity", name=name, **_named(number, part))
        worked.write_term_table(part.terms, quantity, table, sections, document)


def _named(number: int, part: WorkedPart) -> dict[str, Any]:
    return {"number": number, "start": part.terms.part.start, "end": part.terms.part.end}


def _write_data(part: WorkedPart, document: Document) -> None:
    terms, segment, beam = part.terms, part.terms.part, part.terms.method.beam
    if segment.k0:
        alpha = terms.alpha.result
        printed = document.inline(alpha, numbers=True)
        document.text("beams.parts.founded", EI=terms.EI.value(), k0=terms.k0.value(), alpha=printed)
        length = lift(segment.end) - segment.start if segment.start else lift(segment.end)
        document.line("λ", alpha * length, decimals=terms.xi_decimals)
    else:
        document.text("beams.parts.ordinary", EI=terms.EI.value())
    if part.zeros:
        document.text("beams.parts.zero", names=[math(symbol) for symbol in part.zeros])
    for cause, value in zip(terms.method.causes, part.values, strict=True):
        if cause.carried and cause.kind == UNIFORM and cause.source is not None:
            load, symbol = beam.loads[cause.source], load_symbols(beam)[cause.source]
            if isinstance(load, Distributed) and load.slope:
                rise = given("t" + symbol[1:], load.slope) * (lift(segment.start) - load.start)
                document.text("beams.parts.load")
                document.line(value.symbol, given(symbol + "′", load.q_start) + rise, "kN/m", figures=8)


def _write_relations(part: WorkedPart, document: Document) -> None:
    def equation(relation: Relation, terms: Expr, numbers: bool = True) -> Equation:
        left, right = (relation.other, terms) if relation.other.symbol else (terms, relation.other)
        return Equation(left, right, numbers)

    relations = part.relations
    document.system(equation(relation, relation.terms, False) for relation in relations)
    worked.write_krylov(part.terms, document)
    document.text("beams.conditions.numbers")
    document.system(equation(relation, relation.terms) for relation in relations)
    document.text("beams.parts.multiplied")
    document.system(equation(relation, expression(relation.own)) for relation in relations)
    if any(relation.own != relation.whole for relation in relations):
        document.text("beams.parts.substituted")
        document.system(equation(relation, expression(relation.whole)) for relation in relations)
