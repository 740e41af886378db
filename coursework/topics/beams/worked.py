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
from coursework.mechanics.beams.hand_method import RAMP, UNIFORM, Condition
from coursework.mechanics.beams.model import QUANTITIES, Beam, Distributed
from coursework.topics.beams.calculation import Calculation, TermTable
from coursework.topics.beams.names import SYMBOLS, UNITS, load_symbols, section_number

_COLUMNS = 7
_DASH = "–"


def roman(number: int) -> str:
    return "X" * (number // 10) + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[number % 10]


def section_label(beam: Beam, sections: Sequence[float], x: float, side: str = "") -> Any:
    number = section_number(beam, sections, x)
    text = "" if number is None else str(number)
    return Message(f"beams.side.{side}", number=text) if side else text


def write_equations(calculation: Calculation, document: Document) -> None:
    terms, values = calculation.terms, calculation.values
    method, beam = terms.method, terms.method.beam
    document.heading("beams.equations.heading")
    known = [
        Message("beams.equals", name=math(f"{SYMBOLS[i]}_0"), value=_with_unit(v, i)) for i, v in method.known.items()
    ]
    unknown = [math(values[index].symbol) for index in method.unknowns]
    document.text("beams.equations.known", end=Message(f"beams.end.{beam.ends[0]}"), known=known, unknown=unknown)
    if any(method.known.values()):
        document.text("beams.equations.end_load")
    document.text("beams.equations.krylov" if beam.k0 else "beams.equations.ordinary")
    if any(cause.kind == UNIFORM and cause.sign < 0 for cause in method.causes):
        document.text("beams.equations.ended")
    _write_slopes(calculation, document)
    if beam.k0 and terms.starts:
        document.text("beams.equations.starts")
        alpha = terms.alpha.result
        starts = [line(terms.beta(x), alpha * x, decimals=terms.xi_decimals) for x in terms.starts if x < beam.length]
        document.formulas(starts, columns=2)
    bounds = sorted({0.0, *terms.starts, beam.length})
    for number, (start, end) in enumerate(pairwise(bounds), 1):
        document.text("beams.equations.stretch", number=roman(number), start=start, end=end)
        equations = []
        for quantity, symbol in enumerate(SYMBOLS):
            parts: list[Expr] = [Var(f"{symbol}_{{{roman(number - 1)}}}")] if number > 1 else []
            for cause, value in zip(method.causes, values, strict=True):
                if cause.x == start and terms.acts_on(cause, quantity):
                    parts.append(terms.term(cause, quantity, value))
            equations.append(Equation(Var(f"{symbol}_{{{roman(number)}}}"), total(parts)))
        document.system(equations)


def _with_unit(value: float, quantity: int) -> Any:
    return Message("report.amount", value=float(value), unit=unit(UNITS[quantity])) if value else 0


def _write_slopes(calculation: Calculation, document: Document) -> None:
    beam = calculation.terms.method.beam
    if any(cause.kind == RAMP for cause in calculation.terms.method.causes):
        document.text("beams.equations.ramp")
    for load, symbol in zip(beam.loads, load_symbols(beam), strict=True):
        if isinstance(load, Distributed) and load.slope:
            rise = given(symbol + "″", load.q_end) - given(symbol + "′", load.q_start)
            document.line("t" + symbol[1:], rise / (lift(load.end) - load.start), "kN/m^2", figures=10)


def _condition_text(calculation: Calculation, condition: Condition) -> Message:
    beam = calculation.terms.method.beam
    name = math(SYMBOLS[condition.quantity])
    if condition.spring is not None:
        kind = "end_spring" if condition.quantity else "spring"
        reaction = math(calculation.values[condition.spring].symbol)
        force = _with_unit(condition.value, 3)
        return Message(f"beams.conditions.{kind}", x=condition.x, reaction=reaction, value=force)
    if condition.x < beam.length:
        return Message("beams.conditions.support", x=condition.x)
    key = "beams.conditions.end_load" if condition.value else "beams.conditions.end"
    return Message(key, name=name, value=_with_unit(condition.value, condition.quantity))


def write_conditions(calculation: Calculation, document: Document) -> None:
    terms, beam = calculation.terms, calculation.terms.method.beam
    document.heading("beams.conditions.heading")
    document.text("beams.conditions.list", end=Message(f"beams.end.{beam.ends[1]}"))
    document.bullets(_condition_text(calculation, condition) for condition in terms.method.conditions)
    document.text("beams.conditions.symbols")
    document.system(calculation.conditions)
    if beam.k0:
        document.text("beams.conditions.functions")
        xi = Var("ξ", terms.krylov(beam.length)[0])
        ch, sh, cos, sin = (Call(name, xi) for name in ("cosh", "sinh", "cos", "sin"))
        functions = ch * cos, (ch * sin + sh * cos) / 2, sh * sin / 2, (ch * sin - sh * cos) / 4
        document.formulas(line(f"Y_{i}", Y, decimals=terms.decimals) for i, Y in enumerate(functions, 1))
    document.text("beams.conditions.numbers_krylov" if beam.k0 else "beams.conditions.numbers")
    document.system(replace(equation, numbers=True) for equation in calculation.conditions)
    document.text("beams.conditions.collected")
    calculation.system.write(document)


def write_tables(calculation: Calculation, sections: Sequence[float], document: Document) -> None:
    terms, words = calculation.terms, document.words
    document.heading("beams.tables.heading")
    if terms.method.beam.k0:
        document.text("beams.tables.krylov")
        header = [Message("beams.tables.distance"), math("ξ = αs"), *(math(f"Y_{i}") for i in range(1, 5))]
        rows = [
            [words.number(s), words.number(xi), *(words.number(y, terms.decimals) for y in functions)]
            for s, xi, *functions in terms.krylov_rows
        ]
        document.table(Message("beams.tables.krylov_caption"), header, rows)
    document.text("beams.tables.how")
    for quantity, table in enumerate(calculation.tables):
        document.subheading(f"beams.plural.{QUANTITIES[quantity]}")
        document.formulas(table.factor_lines, columns=2)
        parts = [Var("", factor) * terms.shape(cause, quantity) for factor, cause in table.columns]
        document.text("beams.tables.equation", unit=table.scale.label(words))
        document.formulas([Equation(Var(SYMBOLS[quantity]), total(parts), numbers=True)])
        _write_terms(calculation, quantity, table, sections, document)


def _write_terms(
    calculation: Calculation, quantity: int, table: TermTable, sections: Sequence[float], document: Document
) -> None:
    """A table too wide for the page goes on in another, which starts with the sum so far."""
    words, beam = document.words, calculation.terms.method.beam
    caption = Message(
        "beams.tables.caption", name=Message(f"beams.plural.{QUANTITIES[quantity]}"), unit=table.scale.label(words)
    )
    for first in range(0, max(len(table.columns), 1), _COLUMNS):
        part, last = slice(first, first + _COLUMNS), first + _COLUMNS >= len(table.columns)
        header: list[Any] = [Message("beams.column.section"), Message("beams.column.x")]
        header += [Message("beams.tables.carried")] * (first > 0)
        for factor, cause in table.columns[part]:
            header.append(_term_heading(factor, calculation.terms.shape(cause, quantity), words))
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
