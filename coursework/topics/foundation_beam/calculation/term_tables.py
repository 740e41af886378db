"""Step 4: f, φ, M and Q along one part of the beam, term by term, as in Korobko's tables 5.1–5.4."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from coursework.calculation.formulas import Expr, Var, total
from coursework.calculation.work import DEFLECTION, Step
from coursework.mechanics.beams.hand_method import MOMENT, Cause
from coursework.mechanics.beams.model import QUANTITIES, Beam
from coursework.topics.foundation_beam.calculation.terms import Terms, let_quantity
from coursework.topics.shared.beams.answers import jumps, questions
from coursework.topics.shared.beams.loads import CauseValue
from coursework.topics.shared.beams.names import SYMBOLS


class Layout(NamedTuple):
    """Which rows the tables have."""

    sections: Sequence[float]
    answers: Mapping[tuple[int, float, str], str]
    """The answers' names, by quantity, place and side. Each has a row."""
    places: Sequence[float]
    """Every place that has a row in some table, in order."""
    in_every_table: Collection[float]
    """The places that have rows whether or not an answer is asked for there."""


def layout_for(beam: Beam, sections: Sequence[float], more_places: Iterable[float] = ()) -> Layout:
    """Return the rows for the answers, for the steps in EI or k0, whose values are carried on, and for `more_places`."""
    answers = {(asked.quantity, asked.x, asked.side): asked.name for asked in questions(beam, sections)}
    in_every_table = {*more_places, *(part.start for part in beam.parts[1:])}
    return Layout(sections, answers, sorted({*sections, *in_every_table}), in_every_table)


class Column(NamedTuple):
    cause: Cause
    factor: Expr
    """With its sign."""
    tag: str


class TermRow(NamedTuple):
    x: float
    side: str
    """`L` or `R` where the quantity jumps, and otherwise empty."""
    terms: list[Step | None]
    """One for each column. None where its cause does not act yet."""
    total: Step

    def sum_of(self, count: int) -> Expr:
        """Return the sum of the first so many terms."""
        return total(filter(None, self.terms[:count]))


class TermTable(NamedTuple):
    factor_lines: list[Step]
    """The working of the columns' factors."""
    columns: list[Column]
    rows: list[TermRow]


def term_table(terms: Terms, causes: Sequence[CauseValue], quantity: int, layout: Layout) -> TermTable:
    """Tabulate one quantity, once the sizes of all the causes are known."""
    factor_lines, columns = _columns(terms, causes, quantity)
    rows = []
    for x in layout.places:
        if terms.part.start <= x <= terms.part.end:
            rows += _rows_at(terms, columns, quantity, x, layout)
    return TermTable(factor_lines, columns, rows)


def _columns(terms: Terms, causes: Sequence[CauseValue], quantity: int) -> tuple[list[Step], list[Column]]:
    """Return the steps that work out the factors, and the columns. Two equal factors share one step."""
    step_by_formula: dict[Expr, Step] = {}
    columns = []
    for cause, value, tag in causes:
        if not terms.acts_on(cause, quantity) or cause.x >= terms.method.beam.length:
            continue
        sign, factor = terms.factor(cause, quantity, value)
        if not isinstance(factor, Step | Var):
            if factor not in step_by_formula:
                name = f"factor_{QUANTITIES[quantity]}_{tag}{terms.suffix}"
                convention = DEFLECTION if cause.kind < MOMENT else ""
                unit = terms.factor_unit(cause, quantity)
                step_by_formula[factor] = terms.work.let(name, "", factor, unit, sign=convention)
            factor = step_by_formula[factor]
        if sign < 0:
            factor = -factor
        columns.append(Column(cause, factor, tag))
    return list(step_by_formula.values()), columns


def _rows_at(terms: Terms, columns: Sequence[Column], quantity: int, x: float, layout: Layout) -> list[TermRow]:
    """Return the row at a place, or one for each side of a jump. The two sides share the terms that they both have."""
    work = terms.work
    cell_by_tag: dict[str, Step] = {}
    rows = []
    for side in _sides(terms, quantity, x):
        name = layout.answers.get((quantity, x, side), "")
        if name in work.named:
            name = ""  # It was found already, as an unknown or in the last row of the part before.
        if not name and x not in layout.in_every_table:
            continue
        cells: list[Step | None] = []
        for cause, factor, tag in columns:
            if not terms.method.acts(cause, x, right=side != "L"):
                cells.append(None)
                continue
            if tag not in cell_by_tag:
                cell_name = ""
                if name:
                    cell_name = f"{QUANTITIES[quantity]}{layout.sections.index(x)}_{tag}{terms.suffix}"
                cell_by_tag[tag] = let_quantity(work, quantity, cell_name, "", factor * terms.shape(cause, quantity, x))
            cells.append(cell_by_tag[tag])
        summed = let_quantity(work, quantity, name, SYMBOLS[quantity], total(filter(None, cells)))
        rows.append(TermRow(x, side, cells, summed))
    return rows


def _sides(terms: Terms, quantity: int, x: float) -> list[str]:
    if not jumps(terms.method.beam, quantity, x):
        return [""]
    if x == terms.part.end:
        return ["L"]
    if x == terms.part.start:
        return ["R"]
    return ["L", "R"]
