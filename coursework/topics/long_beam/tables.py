"""The books' tables for long beams, computed afresh."""

import math
from collections.abc import Sequence

from coursework.common.errors import Message
from coursework.common.notation import math as symbol
from coursework.mechanics.long_beams.bedded_span import BeddingFactors, coefficients
from coursework.mechanics.long_beams.superposition import ETA, ETA1, ETA2, ETA3, eta
from coursework.topics.protocol import Column, FunctionTable

FUNCTIONS = ("η", "η_1", "η_2", "η_3")
FUNCTION_NAMES = ("eta", "eta1", "eta2", "eta3")
"""What the same functions are called in a CSV file and in the names of steps."""
_ZIMMERMANN = (
    ("mu0", "μ_0", ETA1),
    ("tau0", "τ_0", ETA2),
    ("eta0", "η_0", ETA),
    ("theta0", "θ_0", ETA3),
)
"""Each column's key and heading, and which of our functions it is."""
_TIMOSHENKO = ("η", "η_1", "μ", "μ_1", "μ_2", "θ", "τ", "τ_1")
"""The headings of the fields of `BeddingFactors`."""


def tabulate(name: str) -> FunctionTable:
    if name == "eta":
        return _eta_table()
    if name == "zimmermann":
        return _zimmermann_table()
    return _timoshenko_table()


def _table(name: str, columns: Sequence[Column], rows: Sequence[Sequence[float]]) -> FunctionTable:
    key = f"long-beam.table.{name}"
    notes = [Message(f"{key}_definition"), Message(f"{key}_use")]
    return FunctionTable(Message(f"{key}_title"), columns, rows, notes)


def _eta_table() -> FunctionTable:
    """Return η…η3 for ξ from 0 to 7, by 0.01."""
    columns = [Column("xi", symbol("ξ"), 2)]
    for key, heading in zip(FUNCTION_NAMES, FUNCTIONS, strict=True):
        columns.append(Column(key, symbol(heading), 5))
    rows = [[hundredths / 100, *eta(hundredths / 100)] for hundredths in range(701)]
    return _table("eta", columns, rows)


def _zimmermann_table() -> FunctionTable:
    """Return the same functions in Zimmermann's notation, by 0.1 and at multiples of π/4."""
    columns = [Column("alpha_x", symbol("αx"), 4)]
    columns += [Column(key, symbol(heading), 5) for key, heading, _ in _ZIMMERMANN]
    arguments = [tenths / 10 for tenths in range(71)]
    arguments += [n * math.pi / 4 for n in range(1, 10)]
    rows = []
    for xi in sorted(arguments):
        cells = [eta(xi)[function] for _, _, function in _ZIMMERMANN]
        rows.append([xi, *cells])
    return _table("zimmermann", columns, rows)


def _timoshenko_table() -> FunctionTable:
    """Return the factors for one span on a foundation, for u = αl/2 by 0.1 up to 2, and by 0.2 up to 5."""
    columns = [Column("u", symbol("u"), 1)]
    for key, heading in zip(BeddingFactors._fields, _TIMOSHENKO, strict=True):
        columns.append(Column(key, symbol(heading)))
    arguments = [tenths / 10 for tenths in (*range(1, 21), *range(22, 51, 2))]
    rows = [[u, *coefficients(u)] for u in arguments]
    return _table("timoshenko", columns, rows)
