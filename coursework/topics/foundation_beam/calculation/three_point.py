"""The equations of finite differences in f and M together. They are too many to solve by hand, so the solver does."""

import numpy as np

from coursework.calculation.formulas import Equation, given
from coursework.calculation.systems import linear_form
from coursework.common.numerals import to_figures
from coursework.mechanics.beams.grid import Grid
from coursework.mechanics.beams.three_point import three_point
from coursework.mechanics.numbers import Array
from coursework.topics.foundation_beam.calculation.five_point import indexed

_FIGURES = 7
_MILLI = 1000.0


def tidied(values: Array) -> list[float]:
    return [to_figures(value, _FIGURES) if abs(value) > 1e-11 * abs(values).max() else 0.0 for value in values.tolist()]


def paired_equations(grid: Grid) -> list[Equation]:
    """The solver's own rows, each scaled to mm or to kN·m."""
    system = three_point(grid)
    nodes, supports, hinges = range(grid.steps + 1), len(system.supports), len(system.hinges)
    symbols = [indexed(name, i) for i in nodes for name in "fM"]
    symbols += [f"R_{{s{i + 1}}}" for i in range(supports)] + [f"Δφ_{{h{i + 1}}}" for i in range(hinges)]
    springs = [index for index, joint in enumerate(system.supports, 1) if joint.rotational]
    symbols += [f"C_{{s{index}}}" for index in springs]
    per_base = np.r_[np.tile([_MILLI, 1], len(nodes)), [1] * supports, [_MILLI] * hinges, [1] * len(springs)]
    columns = system.units * per_base
    to_f, to_M = columns[:2]
    scales = np.r_[columns[: 2 * len(nodes)], [to_f] * supports, [to_M] * (hinges + len(springs))]
    for end, node in ((grid.beam.left, 0), (grid.beam.right, grid.steps)):
        scales[2 * node] = to_f if end == "clamped" else to_M
    rows = zip(system.matrix.toarray(), tidied(system.sides), system.sides, scales, strict=True)
    return [
        Equation(
            linear_form(
                [to_figures(v, _FIGURES) for v in (np.where(abs(row) > 1e-13, row, 0) * scale / columns).tolist()],
                symbols,
            ),
            given("", side * scale if shown else 0.0, _FIGURES),
            True,
        )
        for row, shown, side, scale in rows
    ]
