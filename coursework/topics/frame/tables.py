"""The table of the functions of the displacement method, for `coursework table`."""

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.mechanics.stability.functions import FUNCTIONS
from coursework.topics.protocol import Column, FunctionTable

SYMBOLS = {"phi1": "φ_1", "phi2": "φ_2", "phi3": "φ_3", "phi4": "φ_4", "eta1": "η_1", "eta2": "η_2"}
_LAST_HUNDREDTH = 628
"""The table ends at ν = 6.28, just short of the pole at 2π."""


def tabulate(name: str) -> FunctionTable:
    columns = [Column("nu", math("ν"), 2)]
    columns += [Column(key, math(f"{SYMBOLS[key]}(ν)"), 5) for key in FUNCTIONS]
    rows = []
    for hundredths in range(_LAST_HUNDREDTH + 1):
        nu = hundredths / 100
        rows.append([nu, *(function(nu) for function in FUNCTIONS.values())])
    notes = [Message("frame.table.definition"), Message("frame.table.use")]
    return FunctionTable(Message("frame.table.title"), columns, rows, notes)
