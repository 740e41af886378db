"""The handouts of `coursework table`: Krylov's functions, and the moduli of soils."""

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.mechanics.beams.hand_method import krylov
from coursework.topics.protocol import Column, FunctionTable
from coursework.topics.shared.beams.soils import SOILS

_KEY = "foundation-beam.table."


def tabulate(name: str) -> FunctionTable:
    return {"krylov": _krylov, "soils": _soils}[name]()


def _krylov() -> FunctionTable:
    """At the step of 0.01 to which the book rounds ξ, as far as its own table goes."""
    columns = [Column("xi", math("ξ"), 2), *(Column(f"Y{i}", math(f"Y_{i}"), 5) for i in range(1, 5))]
    rows = [[i / 100, *map(float, krylov(i / 100))] for i in range(1001)]
    return FunctionTable(Message(_KEY + "krylov"), columns, rows, [Message(_KEY + "krylov_note")])


def _soils() -> FunctionTable:
    columns = [Column(key, Message(_KEY + key)) for key in ("name", "soil")]
    moduli = {"k_min": "least", "k_max": "most", "k": "middle"}
    columns += [Column(key, Message(_KEY + text), 1) for key, text in moduli.items()]
    rows = []
    for name, kind in SOILS.items():
        key = Message(_KEY + "key", name=name, russian=kind.russian)
        rows.append([key, Message(f"foundation.soil.name.{name}"), kind.least, kind.most, kind.middle])
    return FunctionTable(Message(_KEY + "soils"), columns, rows, [Message(_KEY + "soils_note")])
