"""What every report is made of: explained formulas, the heads of columns, and a comparison of two methods."""

from collections.abc import Iterable, Sequence

from coursework.calculation.formulas import ZERO
from coursework.calculation.work import Step
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.wording import Words, unit
from coursework.documents.document import Document, Formula, Scale
from coursework.topics.protocol import Answer
from coursework.topics.shared.calculation import greatest_gap

MAX_ROWS = 60
_ONE_COLUMN = 8


def not_left_out(steps: Iterable[Step]) -> list[Step]:
    """Return the steps that have something left to print once their zero terms are gone."""
    return [step for step in steps if step.expr is not ZERO]


def explain(document: Document, key: str | Message, formulas: Iterable[Formula], columns: int = 1) -> None:
    """A sentence, and the formulas that it introduces. Without any, it is left out too."""
    if listed := list(formulas):
        document.text(key)
        document.formulas(listed, columns)


def column(symbol: str, unit_name: str) -> Message:
    return Message("report.column", name=math(symbol), unit=unit(unit_name))


def column_of(name: object, scale: Scale, words: Words) -> Message:
    return Message("report.column", name=name, unit=scale.label(words))


def in_units(symbols: Iterable[str], scales: Iterable[Scale], words: Words) -> list[Message]:
    """For a caption, where the columns have no room for their units."""
    return [Message("report.in_unit", name=math(s), unit=u.label(words)) for s, u in zip(symbols, scales, strict=True)]


def deflection_in(words: Words, value: float) -> float:
    """With the course's sign."""
    return 0.0 - value if words.upward else value


def write_comparison(
    ours: Sequence[Answer], theirs: Sequence[Answer], methods: tuple[Message, Message], document: Document
) -> None:
    """Each of `ours` against the answer of the same name, and the greatest difference. A long list is thinned out."""
    words = document.words
    checked = {answer.name: answer.value for answer in theirs}
    rows: list[list[object]] = []
    for answer in ours[:: 1 + len(ours) // (MAX_ROWS + 1)]:
        scale = Scale.fitting(answer.peak, answer.unit, figures=6)
        name = math(answer.symbol)
        scale = scale.seen(answer.group, answer.peak, words, figures=6)
        label = column_of(name, scale, words) if scale.label(words) else name
        rows.append([label, *(scale.number(value, words) for value in (answer.value, checked[answer.name]))])
    header = [Message("report.comparison.quantity"), *methods]
    write = document.halves if len(rows) > _ONE_COLUMN else document.table
    write(Message("report.comparison.caption"), header, rows)
    gap, share = greatest_gap(ours, theirs)
    document.check("methods", gap, 1.0, Message("report.comparison.gap", share=share))
