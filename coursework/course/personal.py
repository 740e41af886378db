"""Personal variants: each column drawn from the whole record-book number and the course's secret.

A number must keep its variant in every later version, so the draw is HMAC-SHA256 and whole-number arithmetic, and no
library's random stream. Nothing here may change.
"""

import hmac
from collections.abc import Iterator

from coursework.common.errors import InputError, Message
from coursework.course.record_book import RecordBook
from coursework.course.variant_table import Cell, label
from coursework.course.variants import Picked, Task, Variants

MAX_DRAWS = 3000
_DRAWS_FOR_A_SCHEME = MAX_DRAWS // 10
"""A scheme is kept through many draws, or those that turn down fewer would come up more often."""


def _choices(variants: Variants, name: str) -> list[Cell]:
    """Return the rule's range for the column, or else the table's values."""
    if name not in variants.rule.personal:
        return variants.table.column(name)
    values = variants.rule.personal[name].listed()
    if name == "scheme" and variants.rule.schemes:
        return [label(str(value)) for value in values]
    return values


def _draws(variants: Variants, record_book: RecordBook, secret: str) -> Iterator[dict[str, Cell]]:
    choices = {name: _choices(variants, name) for name in variants.rule.columns}
    if not all(choices.values()):
        return
    for attempt in range(MAX_DRAWS):
        cells = {}
        for name, values in choices.items():
            turn = attempt // _DRAWS_FOR_A_SCHEME if name == "scheme" else attempt
            message = f"{variants.topic.name}|{record_book.key}|{turn}|{name}"
            code = hmac.digest(secret.encode(), message.encode(), "sha256")
            cells[name] = values[int.from_bytes(code, "big") % len(values)]
        yield cells


def personal_task(variants: Variants, record_book: RecordBook, secret: str) -> Task:
    """Return the first draw that is sound, needs no adjusting, and is of the usual difficulty."""
    for cells in _draws(variants, record_book, secret):
        picked = Picked("", Message("report.pick.personal"), cells)
        try:
            task = variants.build((picked,), record_book)
        except InputError:
            continue
        if not task.notes and variants.topic.is_fair(task.problem):
            return task
    raise InputError("errors.variants.no_draw").at(str(variants.path), "personal")
