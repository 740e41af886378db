"""f, φ, M and Q along one part of the beam, term by term."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from coursework.calculation.formulas import Expr, Var, total
from coursework.calculation.work import DEFLECTION, Step, Target
from coursework.documents.document import Scale
from coursework.mechanics.beams.hand_method import MOMENT, Cause
from coursework.mechanics.beams.model import QUANTITIES
from coursework.mechanics.beams.solution import Solution
from coursework.topics.foundation_beam.calculation.terms import Terms, let_quantity
from coursework.topics.shared.beams.answers import jumps
from coursework.topics.shared.beams.diagrams import scales
from coursework.topics.shared.beams.names import PER_BASE, SYMBOLS


class TermRow(NamedTuple):
    x: float
    side: str
    terms: list[Step | None]
    """None where the cause does not act yet."""
    total: Step

    def sum_of(self, count: int) -> Expr:
        """Of the first so many terms."""
        return total(filter(None, self.terms[:count]))


@dataclass(frozen=True)
class TermTable:
    factor_lines: list[Step]
    columns: list[tuple[Expr, Cause]]
    """Each with its signed factor."""
    rows: list[TermRow]
    guard: int
    """The terms' decimals beyond those of their diagram."""


class Layout(NamedTuple):
    """Which rows the tables have."""

    places: Sequence[float]
    answers: Mapping[tuple[int, float, str], str]
    """Their names, by quantity, place and side."""
    numbers: Mapping[float, int]
    """Of the sections."""
    handed_on: Collection[float]
    """The places whose values a later step needs: the steps in EI or k0, and the contact zones' ends."""
    exact: Solution | None = None
    """For a report: the tables then have every row, with their diagrams' digits."""
    guard: int = 0
    """The terms' decimals beyond those."""


def term_table(terms: Terms, values: Sequence[Expr], tags: Sequence[str], quantity: int, layout: Layout) -> TermTable:
    """`values` are the causes', and `tags` tell their steps' names apart."""
    work, method, part, letter = terms.work, terms.method, terms.part, QUANTITIES[quantity]
    lines: dict[Expr, Step] = {}
    columns: dict[str, tuple[Expr, Cause]] = {}
    for cause, value, tag in zip(method.causes, values, tags, strict=True):
        if terms.acts_on(cause, quantity) and cause.x < method.beam.length:
            sign, factor = terms.factor(cause, quantity, value)
            if not isinstance(factor, Step | Var) and factor is not value:
                name, unit = f"factor_{letter}_{tag}{terms.suffix}", terms.factor_unit(cause, quantity)
                follows = DEFLECTION if cause.kind < MOMENT else ""
                factor = lines.get(factor) or lines.setdefault(factor, work.let(name, "", factor, unit, sign=follows))
            columns[tag] = factor if sign > 0 else -factor, cause

    scale = scales(layout.exact)[quantity] if layout.exact else Scale("")
    decimals = scale.decimals + layout.guard - scale.power + round(math.log10(scale.per_base))

    let = partial(let_quantity, work, quantity, decimals=decimals)

    rows = []
    for x in (x for x in layout.places if part.start <= x <= part.end):
        cells: dict[str, Step] = {}
        for side in _sides(terms, quantity, x):
            name = layout.answers.get((quantity, x, side), "")
            name = "" if name in work.named else name  # An unknown, or the last row of the part before.
            if not (name or layout.exact or x in layout.handed_on):
                continue
            acting = [tag for tag, (_, cause) in columns.items() if method.acts(cause, x, side != "L")]
            for tag in (tag for tag in acting if tag not in cells):
                factor, cause = columns[tag]
                own = name and f"{letter}{layout.numbers[x]}_{tag}{terms.suffix}"
                cells[tag] = let(own, "", factor * terms.shape(cause, quantity, x))
            summed = let(name, SYMBOLS[quantity], total(cells[tag] for tag in acting))
            rows.append(TermRow(x, side, [cells[tag] if tag in acting else None for tag in columns], summed))
            if layout.exact and (x in layout.numbers or x == part.end):
                # At a section the table and the diagram show the same number, so even the last digit should agree.
                exact, peak = layout.exact.at(x).side(side == "R")[quantity], layout.exact.peaks[quantity]
                per_base = PER_BASE[quantity]
                work.targets[summed] = Target(exact * per_base, peak * per_base, scale.decimals - scale.power)
    return TermTable(list(lines.values()), list(columns.values()), rows, layout.guard)


def _sides(terms: Terms, quantity: int, x: float) -> str | list[str]:
    if not jumps(terms.method.beam, quantity, x):
        return [""]
    return {terms.part.start: "R", terms.part.end: "L"}.get(x, "LR")
