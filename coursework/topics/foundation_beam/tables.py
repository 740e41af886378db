"""The handouts of `coursework table`: Krylov's functions, and the moduli of soils."""

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.mechanics.beams.hand_method import krylov
from coursework.topics.protocol import Column, FunctionTable
from coursework.topics.shared.beams.soils import SOILS

_KEY = "foundation-beam.table."
_ROWS_PER_UNIT = 100
"""The book rounds ξ to 0.01."""
_LAST_XI = 10
"""The book's own table goes so far."""


def tabulate(name: str) -> FunctionTable:
    return {"krylov": _krylov, "soils": _soils}[name]()


def _krylov() -> FunctionTable:
    columns = [Column("xi", math("ξ"), decimals=2)]
    columns += [Column(f"Y{i}", math(f"Y_{i}"), decimals=5) for i in range(1, 5)]
    rows = []
    for number in range(_LAST_XI * _ROWS_PER_UNIT + 1):
        xi = number / _ROWS_PER_UNIT
        rows.append([xi, *map(float, krylov(xi))])
    return FunctionTable(Message(_KEY + "krylov"), columns, rows, [Message(_KEY + "krylov_note")])


def _soils() -> FunctionTable:
    columns = [
        Column("name", Message(_KEY + "name")),
        Column("soil", Message(_KEY + "soil")),
        Column("k_min", Message(_KEY + "least"), decimals=1),
        Column("k_max", Message(_KEY + "most"), decimals=1),
        Column("k", Message(_KEY + "middle"), decimals=1),
    ]
    rows = []
    for name, kind in SOILS.items():
        names = Message(_KEY + "key", name=name, russian=kind.russian)
        description = Message(f"foundation.soil.name.{name}")
        rows.append([names, description, kind.least, kind.most, kind.middle])
    return FunctionTable(Message(_KEY + "soils"), columns, rows, [Message(_KEY + "soils_note")])
