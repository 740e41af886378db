"""The handout of K, computed afresh."""

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.model import AXES, SUPPORTS, Arch
from coursework.topics.protocol import Column, FunctionTable

_STEPS = (*range(50, 500, 25), *range(500, 1001, 50))
"""f/l in thousandths, close enough for interpolation to be good to 1 %."""


def tabulate(name: str) -> FunctionTable:
    kinds = [(axis, supports) for axis in AXES for supports in SUPPORTS]
    columns = [Column("f/l", math("f/l"), 3)]
    columns += [Column(f"{axis} {supports}", Message(f"arch.table.{axis}.{supports}"), 2) for axis, supports in kinds]
    rows = [[step / 1000, *(min(coefficients(Arch(*kind, step / 1000)).values()) for kind in kinds)] for step in _STEPS]
    title, *notes = (Message(f"arch.table.{part}") for part in ("title", "definition", "use"))
    return FunctionTable(title, columns, rows, notes)
