"""Personal variants: each column drawn from the whole record-book number and the course's secret.

A number must keep its variant in every later version, so the draw is HMAC-SHA256 and whole-number arithmetic, and no
library's random stream. Nothing here may change.
"""

import hmac

from coursework.common.errors import InputError, Message
from coursework.course.record_book import RecordBook
from coursework.course.variant_table import Cell, label
from coursework.course.variants import Picked, Task, Variants

MAX_DRAWS = 3000


def _choices(variants: Variants, name: str) -> list[Cell]:
    """The rule's range for the column, or else the table's values."""
    if name not in variants.rule.personal:
        return variants.table.column(name)
    values = variants.rule.personal[name].listed()
    return [label(str(value)) for value in values] if name == "scheme" and variants.rule.schemes else values


def personal_task(variants: Variants, record_book: RecordBook, secret: str) -> Task:
    """The first draw that is sound, needs no adjusting, and is of the usual difficulty."""
    choices = {name: _choices(variants, name) for name in variants.rule.columns}
    for attempt in range(MAX_DRAWS if all(choices.values()) else 0):
        cells = {}
        for name, values in choices.items():
            # The scheme is drawn once, or those that turn down fewer draws would come up more often.
            turn = attempt // (MAX_DRAWS // 10) if name == "scheme" else attempt
            code = hmac.digest(
                secret.encode(), f"{variants.topic.name}|{record_book.key}|{turn}|{name}".encode(), "sha256"
            )
            cells[name] = values[int.from_bytes(code, "big") % len(values)]
        try:
            task = variants.build((Picked("", Message("report.pick.personal"), cells),), record_book)
        except InputError:
            continue
        if not task.notes and variants.topic.is_fair(task.problem):
            return task
    raise InputError("errors.variants.no_draw").at(str(variants.path), "personal")
