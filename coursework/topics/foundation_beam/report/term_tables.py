"""The report's tables for initial parameters: Krylov's functions, and f, φ, M and Q by terms."""

from collections.abc import Sequence

from coursework.calculation.formulas import ONE, Equation, Expr, Var, total
from coursework.common.errors import Message
from coursework.common.lines import Break, Line, line
from coursework.common.notation import math
from coursework.common.wording import Words
from coursework.documents.document import Document, Scale
from coursework.documents.typesetting import PRODUCT, Style, printed
from coursework.mechanics.beams.model import QUANTITIES
from coursework.topics.foundation_beam.calculation.parameters import Part
from coursework.topics.foundation_beam.calculation.terms import Terms
from coursework.topics.shared.beams.names import SYMBOLS, section_label

_TERMS_IN_ROW = 7
"""More do not fit across the page."""
_DASH = "–"


def write_krylov(terms: Terms, document: Document) -> None:
    """Write the rows of Krylov's functions that a part looks up. With no foundation it has none."""
    if not terms.part.k0:
        return
    words = document.words
    header = [Message("beams.tables.distance"), math("ξ = αs")]
    header += [math(f"Y_{i}") for i in range(1, 5)]
    rows = []
    for distance, (xi, functions) in sorted(terms.table.items()):
        cells = [words.number(Y.value(), terms.decimals) for Y in functions]
        rows.append([words.number(distance), words.number(xi.value()), *cells])
    document.text("beams.tables.krylov")
    document.table(Message("beams.tables.krylov_caption"), header, rows)


def write_term_table(
    part: Part, quantity: int, scale: Scale, sections: Sequence[float], guard: int, document: Document
) -> None:
    """Write one quantity's equation in numbers, and the table of its terms."""
    words = document.words
    table = part.tables[quantity]
    terms = []
    headings = []
    for column in table.columns:
        factor = scale.in_formula(column.factor.value())
        shape = part.terms.shape(column.cause, quantity)
        terms.append(factor * shape)
        headings.append(_term_heading(factor, shape, scale, words))
    document.formulas(table.factor_lines, columns=2)
    document.text("beams.tables.equation", unit=scale.label(words))
    document.formulas([Equation(Var(SYMBOLS[quantity]), total(terms), numbers=True)])
    if terms or len(part.terms.method.beam.parts) == 1:
        _write_terms(part, quantity, headings, scale, sections, guard, document)


def _write_terms(
    part: Part,
    quantity: int,
    headings: Sequence[Line],
    scale: Scale,
    sections: Sequence[float],
    guard: int,
    document: Document,
) -> None:
    """Write the table. One too wide for the page goes on in another, from the sum so far."""
    words = document.words
    beam = part.terms.method.beam
    name = Message(f"beams.plural.{QUANTITIES[quantity]}")
    caption = Message("beams.tables.caption", name=name, unit=scale.label(words))

    def cell(term: Expr | None) -> str:
        if term is None:
            return _DASH
        return words.number(scale.of(term.value()), scale.decimals + guard)

    for first in range(0, max(len(headings), 1), _TERMS_IN_ROW):
        end = first + _TERMS_IN_ROW
        is_last = end >= len(headings)
        header: list[object] = [Message("beams.column.section"), Message("beams.column.x")]
        if first:
            header.append(Message("beams.tables.carried"))
        header += headings[first:end]
        if is_last:
            header.append(math(SYMBOLS[quantity]))
        else:
            header.append(Message("beams.tables.sum"))

        rows = []
        for row in part.tables[quantity].rows:
            cells: list[object] = [section_label(beam, sections, row.x, row.side), row.x]
            if first:
                cells.append(cell(row.sum_of(first)))
            cells += map(cell, row.terms[first:end])
            if is_last:
                cells.append(scale.number(row.total.value(), words))
            else:
                cells.append(cell(row.sum_of(end)))
            rows.append(cells)
        document.table(caption, header, rows, "sums")


def _term_heading(factor: float, shape: Expr, scale: Scale, words: Words) -> Line:
    """Return `factor × shape` in the course's sign, set tightly for a narrow column."""
    if scale.is_reversed:
        factor = 0.0 - factor  # A plain minus would turn 0 into −0.
    number = words.line(words.number(factor))
    if shape == ONE:
        return number
    function = printed(shape, Style(words.language, True)).at_least(PRODUCT).replace("\u00a0", "")
    return line(number, "\u00a0× ", Break(), function.replace(" −", "−"))
