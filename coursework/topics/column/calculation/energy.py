"""The estimate of the critical load by the method of Ritz and Timoshenko, with two terms."""

import math

from coursework.calculation.formulas import Root
from coursework.calculation.work import Step, Target, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.arrays import Array
from coursework.mechanics.columns import ritz
from coursework.mechanics.columns.model import Column
from coursework.topics.column.solution import ritz_estimate

TERMS = 2
PLACES = {"11": (0, 0), "12": (0, 1), "22": (1, 1)}
"""The subscripts of the entries of U and of T, which are symmetric, with their rows and columns."""
LOAD_FIGURES = 5
_DUST = 1e-13
"""An entry that is no greater a share of the largest is zero."""


def by_energy(column: Column, work: Work, like: Column | None = None) -> Work | None:
    """Work out `P_ritz`, or return None where two terms give no estimate.

    With `like`, the polynomials are those of that column.
    """
    exact = ritz_estimate(column, like=like).load
    if math.isinf(exact):
        return None
    U, T = ritz.energies(column, ritz.trial_functions(like or column, TERMS))
    u11, u12, u22 = _entries(work, "U", U)
    t11, t12, t22 = _entries(work, "T", T)

    # det(U − p·T) = b2·p² − b1·p + b0, and p is its least positive root.
    b2 = work.let("b2", "b_2", t11 * t22 - t12**2)
    b1 = work.let("b1", "b_1", u11 * t22 + u22 * t11 - 2 * u12 * t12)
    b0 = work.let("b0", "b_0", u11 * u22 - u12**2)
    p = work.let("p_relative", "p", 2 * b0 / (b1 + Root(b1**2 - 4 * b2 * b0)), figures=work.figures + 1)

    EI = work.given("EI1", "EI_1", column.segments[0].EI, "kN*m^2")
    height = work.given("l", "l", column.height, "m")
    load = work.let("P_ritz", "P_R", p * EI / height**2, "kN", figures=LOAD_FIGURES)
    work.targets[load] = Target(exact, exact, decimals=LOAD_FIGURES - 1 - magnitude(exact))
    return work


def _entries(work: Work, letter: str, matrix: Array) -> list[Step]:
    """Write down the entries of a matrix as data, in the order of PLACES."""
    noise = _DUST * abs(matrix).max()
    steps = []
    for subscript, place in PLACES.items():
        value = matrix[place] if abs(matrix[place]) > noise else 0
        symbol = f"{letter}_{{{subscript}}}"
        steps.append(work.given(letter + subscript, symbol, value, figures=work.figures))
    return steps
