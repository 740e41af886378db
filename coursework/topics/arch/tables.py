"""The handout of K, computed afresh."""

from itertools import product

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.model import AXES, SUPPORTS, Arch
from coursework.topics.protocol import Column, FunctionTable

_STEPS = (*range(50, 500, 25), *range(500, 1001, 50))
"""The rows' f/l in thousandths. They are close enough for interpolation to be good to 1 %."""


def tabulate(name: str) -> FunctionTable:
    """Return the governing K, with a column for each axis and kind of supports."""
    kinds = list(product(AXES, SUPPORTS))
    columns = [Column("f/l", math("f/l"), 3)]
    for axis, supports in kinds:
        columns.append(Column(f"{axis} {supports}", Message(f"arch.table.{axis}.{supports}"), 2))
    rows = []
    for thousandths in _STEPS:
        ratio = thousandths / 1000
        arches = [Arch(axis, supports, ratio) for axis, supports in kinds]
        cells = [min(coefficients(arch).values()) for arch in arches]
        rows.append([ratio, *cells])
    notes = [Message("arch.table.definition"), Message("arch.table.use")]
    return FunctionTable(Message("arch.table.title"), columns, rows, notes)
