"""The books' tables for long beams, computed afresh."""

import math

from coursework.common.errors import Message
from coursework.common.notation import math as symbol
from coursework.mechanics.long_beams.bedded_span import BeddingFactors, coefficients
from coursework.mechanics.long_beams.superposition import ETA, ETA1, ETA2, ETA3, eta
from coursework.topics.protocol import Column, FunctionTable

FUNCTIONS = ("η", "η_1", "η_2", "η_3")
_ZIMMERMANN = {"mu0": ("μ_0", ETA1), "tau0": ("τ_0", ETA2), "eta0": ("η_0", ETA), "theta0": ("θ_0", ETA3)}
_TIMOSHENKO = ("η", "η_1", "μ", "μ_1", "μ_2", "θ", "τ", "τ_1")


def tabulate(name: str) -> FunctionTable:
    if name == "eta":
        keys = ("eta", "eta1", "eta2", "eta3")
        columns = [Column(key, symbol(heading), 5) for key, heading in zip(keys, FUNCTIONS, strict=True)]
        columns.insert(0, Column("xi", symbol("ξ"), 2))
        rows = [[step / 100, *eta(step / 100)] for step in range(701)]
    elif name == "zimmermann":
        columns = [Column(key, symbol(heading), 5) for key, (heading, _) in _ZIMMERMANN.items()]
        columns.insert(0, Column("alpha_x", symbol("αx"), 4))
        arguments = sorted([*(step / 10 for step in range(71)), *(n * math.pi / 4 for n in range(1, 10))])
        rows = [[xi, *(eta(xi)[function] for _, function in _ZIMMERMANN.values())] for xi in arguments]
    else:
        headings = zip(BeddingFactors._fields, _TIMOSHENKO, strict=True)
        columns = [Column("u", symbol("u"), 1), *(Column(key, symbol(heading)) for key, heading in headings)]
        rows = [[step / 10, *coefficients(step / 10)] for step in (*range(1, 21), *range(22, 51, 2))]
    title, *notes = (Message(f"long-beam.table.{name}_{part}") for part in ("title", "definition", "use"))
    return FunctionTable(title, columns, rows, notes)
