"""The report's steps for initial parameters: the equations, the conditions, and the table of terms."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from markupsafe import Markup

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.wording import Words, unit
from coursework.documents.document import Document
from coursework.documents.formulas import PRODUCT, Call, Equation, Expr, Style, Var, given, lift, line, total
from coursework.mechanics.beams.hand_method import UNIFORM, Condition, HandMethod
from coursework.mechanics.beams.model import QUANTITIES, Beam, Distributed
from coursework.topics.beams.calculation import TermTable, UniformCalculation
from coursework.topics.beams.names import SYMBOLS, UNITS, load_symbols, section_number
from coursework.topics.beams.terms import Terms

_COLUMNS = 7
_DASH = "–"


def roman(number: int) -> str:
    return "X" * (number // 10) + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[number % 10]


def section_label(beam: Beam, sections: Sequence[float], x: float, side: str = "") -> Any:
    number = section_number(beam, sections, x)
    text = "" if number is None else str(number)
    return Message(f"beams.side.{side}", number=text) if side else text


def write_equations(calculation: UniformCalculation, document: Document) -> None:
    terms, values = calculation.terms, calculation.values
    write_origin(terms.method, values, document)
    document.text("beams.equations.krylov" if terms.part.k0 else "beams.equations.ordinary")
    write_special_causes(terms.method, document)
    write_stretches(terms, values, document)


def write_origin(method: HandMethod, values: Sequence[Var], document: Document) -> None:
    beam = method.beam
    document.heading("beams.equations.heading")
    known = [
        Message("beams.equals", name=math(f"{SYMBOLS[i]}_0"), value=_with_unit(v, i)) for i, v in method.known.items()
    ]
    unknown = [math(values[index].symbol) for index in method.unknowns]
    document.text("beams.equations.known", end=Message(f"beams.end.{beam.ends[0]}"), known=known, unknown=unknown)
    if method.known.get(2) or method.known.get(3):
        document.text("beams.equations.end_load")


def write_special_causes(method: HandMethod, document: Document) -> None:
    if method.beam.hinges:
        document.text("beams.equations.hinge")
    if any(cause.kind == UNIFORM and cause.sign < 0 for cause in method.causes):
        document.text("beams.equations.ended")
    write_slopes(method.beam, document)


def write_stretches(terms: Terms, values: Sequence[Var], document: Document, before: int = 0) -> int:
    """The four equations of each stretch of a part, numbered on from `before`. Returns the last number."""
    method, part, alpha = terms.method, terms.part, terms.alpha.result
    if part.k0 and (inner := [x for x in terms.starts if x < part.end]):
        document.text("beams.equations.starts")
        starts = [
            line(terms.beta(x), alpha * (lift(x) - part.start if part.start else x), decimals=terms.xi_decimals)
            for x in inner
        ]
        document.formulas(starts, columns=2)
    bounds = sorted({part.start, *terms.starts, part.end})
    for number, (start, end) in enumerate(pairwise(bounds), before + 1):
        document.text("beams.equations.stretch", number=roman(number), start=start, end=end)
        equations = []
        for quantity, symbol in enumerate(SYMBOLS):
            parts: list[Expr] = [Var(f"{symbol}_{{{roman(number - 1)}}}")] if start > part.start else []
            for cause, value in zip(method.causes, values, strict=True):
                if cause.x == start and terms.acts_on(cause, quantity):
                    parts.append(terms.term(cause, quantity, value))
            equations.append(Equation(Var(f"{symbol}_{{{roman(number)}}}"), total(parts)))
        document.system(equations)
    return before + len(bounds) - 1


def _with_unit(value: float, quantity: int) -> Any:
    return Message("report.amount", value=float(value), unit=unit(UNITS[quantity])) if value else 0


def write_slopes(beam: Beam, document: Document) -> None:
    if any(isinstance(load, Distributed) and load.slope for load in beam.loads):
        document.text("beams.equations.ramp")
    for load, symbol in zip(beam.loads, load_symbols(beam), strict=True):
        if isinstance(load, Distributed) and load.slope:
            rise = given(symbol + "″", load.q_end) - given(symbol + "′", load.q_start)
            document.line("t" + symbol[1:], rise / (lift(load.end) - load.start), "kN/m^2", figures=10)


def _condition_text(beam: Beam, values: Sequence[Var], condition: Condition) -> Message:
    name = math(SYMBOLS[condition.quantity])
    if condition.spring is not None:
        kind = "end_spring" if condition.quantity else "settled_spring" if condition.value else "spring"
        reaction, value = math(values[condition.spring].symbol), _with_unit(condition.value, condition.quantity)
        return Message(f"beams.conditions.{kind}", x=condition.x, reaction=reaction, value=value)
    if condition.quantity == 0 and condition.value:
        return Message("beams.conditions.settled", x=condition.x, value=_with_unit(condition.value, 0))
    if condition.x < beam.length:
        return Message("beams.conditions.hinge" if condition.quantity else "beams.conditions.support", x=condition.x)
    key = "beams.conditions.end_load" if condition.value else "beams.conditions.end"
    return Message(key, name=name, value=_with_unit(condition.value, condition.quantity))


def list_conditions(method: HandMethod, values: Sequence[Var], document: Document) -> None:
    beam = method.beam
    document.heading("beams.conditions.heading")
    document.text("beams.conditions.list", end=Message(f"beams.end.{beam.ends[1]}"))
    document.bullets(_condition_text(beam, values, condition) for condition in method.conditions)


def write_conditions(calculation: UniformCalculation, document: Document) -> None:
    terms, beam = calculation.terms, calculation.terms.method.beam
    list_conditions(terms.method, calculation.values, document)
    document.text("beams.conditions.symbols")
    document.system(calculation.conditions)
    if terms.part.k0:
        document.text("beams.conditions.functions")
        xi = Var("ξ", terms.krylov(beam.length)[0])
        ch, sh, cos, sin = (Call(name, xi) for name in ("cosh", "sinh", "cos", "sin"))
        functions = ch * cos, (ch * sin + sh * cos) / 2, sh * sin / 2, (ch * sin - sh * cos) / 4
        document.formulas(line(f"Y_{i}", Y, decimals=terms.decimals) for i, Y in enumerate(functions, 1))
    document.text("beams.conditions.numbers_krylov" if terms.part.k0 else "beams.conditions.numbers")
    document.system(replace(equation, numbers=True) for equation in calculation.conditions)
    document.text("beams.conditions.collected")
    calculation.system.write(document)


def write_tables(calculation: UniformCalculation, sections: Sequence[float], document: Document) -> None:
    document.heading("beams.tables.heading")
    write_krylov(calculation.terms, document)
    document.text("beams.tables.how")
    for quantity, table in enumerate(calculation.tables):
        document.subheading(f"beams.plural.{QUANTITIES[quantity]}")
        write_term_table(calculation.terms, quantity, table, sections, document)


def write_krylov(terms: Terms, document: Document) -> None:
    words = document.words
    if terms.part.k0:
        document.text("beams.tables.krylov")
        header = [Message("beams.tables.distance"), math("ξ = αs"), *(math(f"Y_{i}") for i in range(1, 5))]
        rows = [
            [words.number(s), words.number(xi), *(words.number(y, terms.decimals) for y in functions)]
            for s, xi, *functions in terms.krylov_rows
        ]
        document.table(Message("beams.tables.krylov_caption"), header, rows)


def write_term_table(
    terms: Terms, quantity: int, table: TermTable, sections: Sequence[float], document: Document
) -> None:
    document.formulas(table.factor_lines, columns=2)
    parts = [Var("", factor) * terms.shape(cause, quantity) for factor, cause in table.columns]
    document.text("beams.tables.equation", unit=table.scale.label(document.words))
    document.formulas([Equation(Var(SYMBOLS[quantity]), total(parts), numbers=True)])
    if table.columns or len(terms.method.beam.parts) == 1:
        _write_terms(terms, quantity, table, sections, document)


def _write_terms(terms: Terms, quantity: int, table: TermTable, sections: Sequence[float], document: Document) -> None:
    """A table too wide for the page goes on in another, which starts with the sum so far."""
    words, beam = document.words, terms.method.beam
    caption = Message(
        "beams.tables.caption", name=Message(f"beams.plural.{QUANTITIES[quantity]}"), unit=table.scale.label(words)
    )
    for first in range(0, max(len(table.columns), 1), _COLUMNS):
        part, last = slice(first, first + _COLUMNS), first + _COLUMNS >= len(table.columns)
        header: list[Any] = [Message("beams.column.section"), Message("beams.column.x")]
        header += [Message("beams.tables.carried")] * (first > 0)
        for factor, cause in table.columns[part]:
            header.append(_term_heading(factor, terms.shape(cause, quantity), words))
        header.append(math(SYMBOLS[quantity]) if last else Message("beams.tables.sum"))
        rows = []
        for row in table.rows:
            before = [sum(filter(None, row.terms[:first]))] * (first > 0)
            cells = [
                _DASH if term is None else words.number(term, table.decimals) for term in [*before, *row.terms[part]]
            ]
            result = words.number(sum(filter(None, row.terms[: part.stop])), table.decimals)
            result = words.number(row.total, table.scale.decimals) if last else result
            rows.append([section_label(beam, sections, row.x, row.side), row.x, *cells, result])
        document.table(caption, header, rows, "sums")


def _term_heading(factor: float, shape: Expr, words: Words) -> Markup:
    number = words.show(words.number(factor))
    if shape == lift(1):
        return number
    function = shape.printed(Style(words.language, True)).at_least(PRODUCT).replace("\u00a0", "")
    return Markup("{}\u00a0× <br>{}").format(number, Markup(function.replace(" −", "−")))
