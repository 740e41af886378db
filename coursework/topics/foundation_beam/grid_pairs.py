"""Finite differences written out in f and M together, for a beam with steps, hinges or settlements."""

from typing import Any

import numpy as np

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.common.wording import unit
from coursework.documents.document import Document, Scale
from coursework.documents.formulas import Equation, Var, given
from coursework.documents.linear_system import linear_form
from coursework.mechanics.beams.finite_differences import GridSolution
from coursework.mechanics.beams.grid import Grid
from coursework.mechanics.beams.solution import Array
from coursework.mechanics.beams.three_point import ThreePoint, three_point
from coursework.topics.foundation_beam.grid_forces import indexed

_KEY = "foundation-beam.grid."
_FIGURES = 7
_MILLI = 1000.0


def write_grid_pairs(solution: GridSolution, units: list[Scale], document: Document) -> None:
    grid, words = solution.grid, document.words
    document.text(_KEY + "intro", steps=grid.steps)
    h = document.line("h", given("l", grid.beam.length) / Var("n", grid.steps), "m", figures=10)
    f, M = ([Var(f"{name}_{{i{offset}}}") for offset in ("−1", "", "+1")] for name in "fM")
    couples = bool(grid.couples.any())
    equilibrium = -M[0] + 2 * M[1] - M[2] + Var("k_{0i}") * h**2 * f[1] + h * Var("R_i")
    curvature = -f[0] + 2 * f[1] - f[2] - h**2 / Var("EI_i") * M[1] + h * Var("Δφ_i")
    document.text(_KEY + "pairs")
    document.system(
        [Equation(equilibrium, h * Var("F_i")), Equation(curvature, h**2 * Var("κ_i") if couples else Var("", 0.0))]
    )
    document.text(_KEY + "pairs_terms")
    if couples:
        document.text(_KEY + "pairs_couples")
    _write_data(grid, couples, document)
    document.text(_KEY + "pairs_system")
    equations = _equations(grid, three_point(grid))
    document.formulas(equations)
    header: list[Any] = [math("i"), Message("beams.column.x")]
    header += [Message("report.column", name=math(s), unit=units[i].label(words)) for s, i in (("f_i", 0), ("M_i", 2))]
    rows = [
        [i, to_figures(x, 6), units[0].number(f_i, words), units[2].number(M_i, words)]
        for i, (x, f_i, M_i) in enumerate(zip(grid.x.tolist(), solution.f.tolist(), solution.M.tolist(), strict=True))
    ]
    document.table(Message(_KEY + "pairs_solution"), header, rows)
    document.text(_KEY + "pairs_rest")


def _tidy(values: Array) -> list[float]:
    return [to_figures(value, _FIGURES) if abs(value) > 1e-11 * abs(values).max() else 0.0 for value in values.tolist()]


def _write_data(grid: Grid, couples: bool, document: Document) -> None:
    columns = [
        ("EI_i", "kN*m^2", 1 / grid.flexibility),
        ("k_{0i}", "kN/m^2", grid.k0),
        ("F_i", "kN", grid.spread + grid.forces),
    ]
    columns += [("κ_i", "1/m", grid.bending)] * couples
    header = [math("i"), *(Message("report.column", name=math(name), unit=unit(u)) for name, u, _ in columns)]
    rows = zip(range(grid.steps + 1), *(_tidy(values) for _, _, values in columns), strict=True)
    document.table(Message(_KEY + "pairs_data"), header, rows)


def _equations(grid: Grid, system: ThreePoint) -> list[Equation]:
    """The solver's own rows, each scaled to mm or to kN·m."""
    nodes, supports, hinges = range(grid.steps + 1), len(system.supports), len(system.hinges)
    symbols = [indexed(name, i) for i in nodes for name in "fM"]
    symbols += [f"R_{{s{i + 1}}}" for i in range(supports)] + [f"Δφ_{{h{i + 1}}}" for i in range(hinges)]
    columns = system.units * np.r_[np.tile([_MILLI, 1], len(nodes)), [1] * supports, [_MILLI] * hinges]
    to_f, to_M = columns[:2]
    scales = np.r_[columns[: 2 * len(nodes)], [to_f] * supports, [to_M] * hinges]
    for end, node in ((grid.beam.left, 0), (grid.beam.right, grid.steps)):
        scales[2 * node] = to_f if end == "clamped" else to_M
    rows = zip(system.matrix.toarray(), _tidy(system.sides), system.sides, scales, strict=True)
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
