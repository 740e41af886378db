"""The hand method in plain numbers: coefficients, the quadratic, its roots, and the modes."""

import math

from coursework.mechanics.stability.rigid_roots import polynomial
from coursework.topics.rigid_bars.answers import MAX_BY_HAND, analyse, asked_modes, entries, load_name
from coursework.topics.rigid_bars.problem import BarsProblem
from coursework.topics.working import Working


def redo(problem: BarsProblem, working: Working) -> None:
    pencil, modes = analyse(problem)
    size = len(pencil.elastic)
    if size > MAX_BY_HAND:
        for index, mode in enumerate(modes):
            working.step(load_name(index), mode.load)
        return
    k, g = (
        [working.step(f"{letter}{i + 1}{j + 1}", float(matrix[i][j])) for i, j in entries(size)]
        for letter, matrix in zip("kg", pencil, strict=True)
    )
    if size == 1:
        working.step(load_name(0), k[0] / g[0])
        return
    d0, d1, d2 = k[0] * k[2] - k[1] ** 2, k[0] * g[2] + k[2] * g[0] - 2 * k[1] * g[1], g[0] * g[2] - g[1] ** 2
    if polynomial(pencil)[2]:
        s, t = working.step("s", d1 / d2), working.step("t", d0 / d2)
        half = math.sqrt(max(s * s / 4 - t, 0))  # Rounding may take a double root's discriminant below zero.
        roots = [root for root in (s / 2 - half, s / 2 + half) if root > 0]
    else:
        roots = [d0 / d1]
    loads = [working.step(load_name(index), root) for index, root in enumerate(roots)]
    for index in asked_modes(problem):
        if index < len(loads):
            row = [a - loads[index] * b for a, b in zip(k, g, strict=True)]
            # Either equation gives the mode; the one with the larger terms loses fewer digits.
            lower = (abs(row[2]) > abs(row[0])) != (working.way == "other-equation")
            first, second = row[1:] if lower else row[:2]
            working.step(f"rho{index + 1}", -first / second)
