"""The report's steps for a beam in several parts: their equations, the chain through them, and their tables."""

from collections.abc import Sequence

from coursework.calculation.abridging import abridged
from coursework.calculation.formulas import total
from coursework.calculation.work import Step
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.mechanics.beams.model import QUANTITIES
from coursework.mechanics.beams.solution import Solution
from coursework.topics.foundation_beam.calculation.conditions import expression
from coursework.topics.foundation_beam.calculation.parameters import Parameters, Part
from coursework.topics.foundation_beam.report.parameters import (
    list_conditions,
    write_origin,
    write_special_causes,
    write_stretches,
)
from coursework.topics.foundation_beam.report.term_tables import write_krylov, write_term_table
from coursework.topics.shared.beams.diagrams import scales
from coursework.topics.shared.report import explain


def write_stepped(
    parameters: Parameters, exact: Solution, sections: Sequence[float], guard: int, document: Document
) -> None:
    """Write the method for a beam of several parts. For `guard`, see `PrintedBeam`."""
    numbered_parts = list(enumerate(parameters.parts, 1))
    write_origin(parameters, document)
    document.text("beams.parts.how", count=len(numbered_parts))
    write_special_causes(parameters, document)
    stretches = 0
    for number, part in numbered_parts:
        document.subheading("beams.parts.heading", **_heading_values(number, part))
        _write_data(part, document)
        stretches = write_stretches(part, document, stretches)

    list_conditions(parameters, document)
    document.text("beams.parts.chain")
    for number, part in numbered_parts:
        document.subheading("beams.parts.heading", **_heading_values(number, part))
        _write_relations(part, document)
    document.subheading("beams.parts.system")
    document.text("beams.parts.gathered")
    document.solved(parameters.system)
    initial_steps = [initial.step for part in parameters.parts for initial in part.initial]
    explain(document, "beams.parts.initial", initial_steps)

    document.heading("beams.tables.heading")
    document.text("beams.tables.how")
    for number, part in numbered_parts:
        for quantity, scale in enumerate(scales(exact, document.words)):
            name = Message(f"beams.plural.{QUANTITIES[quantity]}")
            document.subheading("beams.parts.quantity", name=name, **_heading_values(number, part))
            write_term_table(part, quantity, scale, sections, guard, document)


def _heading_values(number: int, part: Part) -> dict[str, float]:
    return {"number": number, "start": part.terms.part.start, "end": part.terms.part.end}


def _write_data(part: Part, document: Document) -> None:
    terms = part.terms
    segment = terms.part
    if segment.k0:
        alpha = document.inline(terms.alpha, numbers=True)
        document.text("beams.parts.founded", EI=float(segment.EI), k0=float(segment.k0), alpha=alpha)
        document.formulas([terms.reduced("λ", segment.end)])
    else:
        document.text("beams.parts.ordinary", EI=float(segment.EI))
    if part.zeros:
        document.text("beams.parts.zero", names=[math(symbol) for symbol in part.zeros])
    for _, value, _ in part.causes:
        # A star marks the intensity with which a sloping load comes over the step.
        if isinstance(value, Step) and value.symbol.endswith("^{*}"):
            explain(document, "beams.parts.load", [value])


def _write_relations(part: Part, document: Document) -> None:
    """Write a part's relations in symbols, in numbers, collected, and in the beam's unknowns."""
    relations = part.relations
    document.system(relation.equation(total(relation.terms), numbers=False) for relation in relations)
    write_krylov(part.terms, document)
    document.text("beams.conditions.numbers")
    document.system(relation.equation(total(relation.terms)) for relation in relations)
    document.text("beams.parts.multiplied")
    document.system(relation.equation(abridged(expression(relation.own, {}))) for relation in relations)
    if any(relation.own != relation.whole for relation in relations):
        document.text("beams.parts.substituted")
        document.system(relation.equation(abridged(expression(relation.whole, {}))) for relation in relations)
