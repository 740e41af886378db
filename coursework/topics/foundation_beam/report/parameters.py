"""The report's steps for initial parameters: the equations, the conditions, and the table of terms."""

from collections.abc import Sequence
from itertools import pairwise

from coursework.calculation.formulas import ONE, Equation, Expr, Var, total
from coursework.calculation.work import Step
from coursework.common.errors import Message
from coursework.common.lines import Break, Line, line
from coursework.common.notation import math
from coursework.common.wording import Words, unit
from coursework.documents.document import Document, Scale
from coursework.documents.typesetting import PRODUCT, Style, printed
from coursework.mechanics.beams.hand_method import MOMENT, UNIFORM, Condition
from coursework.mechanics.beams.model import QUANTITIES, Beam
from coursework.mechanics.beams.solution import Solution
from coursework.topics.foundation_beam.calculation.parameters import Parameters, Part
from coursework.topics.foundation_beam.calculation.terms import Terms
from coursework.topics.shared.beams.diagrams import scales
from coursework.topics.shared.beams.loads import slopes
from coursework.topics.shared.beams.names import SYMBOLS, UNITS, section_label
from coursework.topics.shared.report import explain

_COLUMNS = 7
_DASH = "–"


def roman(number: int) -> str:
    return "X" * (number // 10) + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[number % 10]


def write_uniform(
    found: Parameters, exact: Solution, sections: Sequence[float], guard: int, document: Document
) -> None:
    """For a beam of one part."""
    (part,) = found.parts
    write_origin(found, document)
    document.text("beams.equations.krylov" if part.terms.part.k0 else "beams.equations.ordinary")
    write_special_causes(found, document)
    write_stretches(part, document)
    _write_conditions(found, document)
    document.heading("beams.tables.heading")
    write_krylov(part.terms, document)
    document.text("beams.tables.how")
    for quantity, scale in enumerate(scales(exact, document.words)):
        document.subheading(f"beams.plural.{QUANTITIES[quantity]}")
        write_term_table(part, quantity, scale, sections, guard, document)


def write_origin(found: Parameters, document: Document) -> None:
    method, values, beam = found.whole, found.values, found.whole.beam
    document.heading("beams.equations.heading")
    known = [
        Message("beams.equals", name=math(f"{SYMBOLS[i]}_0"), value=_with_unit(v, i, document.words))
        for i, v in method.known.items()
    ]
    unknown = [math(values[index].symbol) for index in method.unknowns]
    document.text("beams.equations.known", end=Message(f"beams.end.{beam.ends[0]}"), known=known, unknown=unknown)
    if method.known.get(2) or method.known.get(3):
        document.text("beams.equations.end_load")
    if beam.joints[0].rotational:
        document.text("beams.equations.end_rotational")


def write_special_causes(found: Parameters, document: Document) -> None:
    method = found.whole
    if method.beam.hinges:
        document.text("beams.equations.hinge")
    if any(cause.kind == UNIFORM and cause.sign < 0 for cause in method.causes):
        document.text("beams.equations.ended")
    explain(document, "beams.equations.ramp", slopes(found.parts[0].terms.work, method.beam))


def write_stretches(worked: Part, document: Document, before: int = 0) -> int:
    """The four equations of each stretch of a part, numbered on from `before`. Returns the last number."""
    terms = worked.terms
    part = terms.part
    if part.k0 and (inner := [x for x in terms.starts if x < part.end]):
        explain(document, "beams.equations.starts", [terms.reduced(terms.beta(x), x) for x in inner], columns=2)
    bounds = sorted({part.start, *terms.starts, part.end})
    for number, (start, end) in enumerate(pairwise(bounds), before + 1):
        document.text("beams.equations.stretch", number=roman(number), start=start, end=end)
        equations = []
        for quantity, symbol in enumerate(SYMBOLS):
            parts: list[Expr] = [Var(f"{symbol}_{{{roman(number - 1)}}}")] if start > part.start else []
            for cause, value, _ in worked.causes:
                if cause.x == start and terms.acts_on(cause, quantity):
                    parts.append(terms.term(cause, quantity, value))
            equations.append(Equation(Var(f"{symbol}_{{{roman(number)}}}"), total(parts)))
        document.system(equations)
    return before + len(bounds) - 1


def _with_unit(value: float, quantity: int, words: Words) -> Message | int:
    value = -value if words.upward and quantity < MOMENT else value
    return Message("report.amount", value=float(value), unit=unit(UNITS[quantity])) if value else 0


def _condition_text(beam: Beam, values: Sequence[Step | Var], condition: Condition, words: Words) -> Message:
    name = math(SYMBOLS[condition.quantity])
    if condition.spring is not None:
        kinds = ("settled_spring" if condition.value else "spring", "rotational", "end_rotational", "end_spring")
        kind = kinds[condition.quantity]
        reaction, value = math(values[condition.spring].symbol), _with_unit(condition.value, condition.quantity, words)
        return Message(f"beams.conditions.{kind}", x=condition.x, reaction=reaction, value=value)
    if condition.quantity == 0 and condition.value:
        return Message("beams.conditions.settled", x=condition.x, value=_with_unit(condition.value, 0, words))
    if condition.x < beam.length:
        return Message("beams.conditions.hinge" if condition.quantity else "beams.conditions.support", x=condition.x)
    key = "beams.conditions.end_load" if condition.value else "beams.conditions.end"
    return Message(key, name=name, value=_with_unit(condition.value, condition.quantity, words))


def list_conditions(found: Parameters, document: Document) -> None:
    method, values, beam = found.whole, found.values, found.whole.beam
    document.heading("beams.conditions.heading")
    document.text("beams.conditions.list", end=Message(f"beams.end.{beam.ends[1]}"))
    document.bullets(_condition_text(beam, values, condition, document.words) for condition in method.conditions)


def _write_conditions(found: Parameters, document: Document) -> None:
    (part,) = found.parts
    terms = part.terms
    list_conditions(found, document)
    document.text("beams.conditions.symbols")
    document.system(relation.equation(total(relation.terms), numbers=False) for relation in part.relations)
    if terms.part.k0:
        explain(document, "beams.conditions.functions", terms.by_definition(terms.part.end))
    document.text("beams.conditions.numbers_krylov" if terms.part.k0 else "beams.conditions.numbers")
    document.system(relation.equation(total(relation.terms)) for relation in part.relations)
    document.text("beams.conditions.collected")
    document.solved(found.system)


def write_krylov(terms: Terms, document: Document) -> None:
    words = document.words
    if terms.part.k0:
        document.text("beams.tables.krylov")
        header = [Message("beams.tables.distance"), math("ξ = αs"), *(math(f"Y_{i}") for i in range(1, 5))]
        rows = [
            [words.number(s), words.number(xi.value()), *(words.number(y.value(), terms.decimals) for y in functions)]
            for s, (xi, functions) in sorted(terms.table.items())
        ]
        document.table(Message("beams.tables.krylov_caption"), header, rows)


def write_term_table(
    part: Part, quantity: int, scale: Scale, sections: Sequence[float], guard: int, document: Document
) -> None:
    """A table too wide for the page goes on in another, which starts with the sum so far."""
    words, beam, table = document.words, part.terms.method.beam, part.tables[quantity]
    columns = [
        (scale.in_formula(factor.value()), part.terms.shape(cause, quantity)) for cause, factor, _ in table.columns
    ]
    document.formulas(table.factor_lines, columns=2)
    document.text("beams.tables.equation", unit=scale.label(words))
    document.formulas([Equation(Var(SYMBOLS[quantity]), total(factor * shape for factor, shape in columns), True)])
    if not columns and len(beam.parts) > 1:
        return
    name = Message(f"beams.plural.{QUANTITIES[quantity]}")

    def cell(term: Expr | None) -> str:
        return _DASH if term is None else words.number(scale.of(term.value()), scale.decimals + guard)

    for first in range(0, max(len(columns), 1), _COLUMNS):
        end, last = first + _COLUMNS, first + _COLUMNS >= len(columns)
        header: list[object] = [Message("beams.column.section"), Message("beams.column.x")]
        header += [Message("beams.tables.carried")] if first else []
        header += [_term_heading(factor, shape, scale, words) for factor, shape in columns[first:end]]
        header.append(math(SYMBOLS[quantity]) if last else Message("beams.tables.sum"))
        rows = []
        for row in table.rows:
            terms = [row.sum_of(first), *row.terms[first:end]] if first else row.terms[:end]
            result = scale.number(row.total.value(), words) if last else cell(row.sum_of(end))
            rows.append([section_label(beam, sections, row.x, row.side), row.x, *map(cell, terms), result])
        document.table(Message("beams.tables.caption", name=name, unit=scale.label(words)), header, rows, "sums")


def _term_heading(factor: float, shape: Expr, scale: Scale, words: Words) -> Line:
    number = words.line(words.number(0.0 - factor if scale.is_reversed else factor))
    if shape == ONE:
        return number
    function = printed(shape, Style(words.language, True)).at_least(PRODUCT).replace("\u00a0", "")
    return line(number, "\u00a0× ", Break(), function.replace(" −", "−"))
