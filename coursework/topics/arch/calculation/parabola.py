"""K of a parabolic arch, by Bubnov–Galerkin. Two terms of the series can be worked by hand."""

from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

from coursework.calculation.branches import Either, computed, greatest, least
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import ZERO, Call, Determinant, Equation, Expr, Root, Var
from coursework.calculation.work import Step, Work
from coursework.mechanics.arches import parabolic
from coursework.mechanics.arches.model import MODES, Arch, Mode
from coursework.mechanics.arrays import Array


class TwoTerms(NamedTuple):
    """The working of K from the first two terms."""

    integrals: list[Step]
    determinant: Equation
    """det(a − λb) = 0."""
    solution: list[Step]
    """The factors of the quadratic Aλ² − Bλ + C = 0, its least root, and K."""


def _by_series(arch: Arch, mode: Mode, m: float) -> float:
    """Return a mode's K for a student's own m = 4f/l."""
    ratio = float(f"{m / 4:.13g}")  # Without binary dust, as in `ArchProblem.arch`.
    return parabolic.coefficient(replace(arch, ratio=ratio), mode)


def coefficient(work: Work, arch: Arch, span: Step, rise: Step) -> Expr:
    """Add the geometry and each mode's K from the whole series, and return the lesser."""
    m = work.let("m", "m", 4 * rise / span, figures=work.figures + 1)
    work.let("phi", "φ_0", Call("arctan", m), "rad", figures=work.figures + 1)
    secant = Root(1 + m**2)
    work.let("S", "S", span / 4 * (secant + Call("ln", m + secant) / m), "m")
    of_modes = []
    for index, mode in enumerate(MODES, 1):
        K = computed(partial(_by_series, arch, mode), m, known=parabolic.coefficient(arch, mode))
        of_modes.append(work.let(f"K{index}", "K", K))
    return Either(least(of_modes), {"wrong-mode": greatest(of_modes)})


def _integrals(work: Work, letter: str, matrix: Array) -> list[Step]:
    """Add the entries of a 2 × 2 matrix as data, row by row."""
    entries = []
    for i, j in product(range(2), repeat=2):
        entries.append(work.given("", f"{letter}_{{{i + 1}{j + 1}}}", matrix[i, j], figures=5))
    return entries


def by_two_terms(work: Work, arch: Arch, mode: Mode) -> TwoTerms:
    a_matrix, b_matrix = parabolic.matrices(arch, mode, 2)
    a = _integrals(work, "a", a_matrix)
    b = _integrals(work, "b", b_matrix)
    a11, a12, a21, a22 = a
    b11, b12, b21, b22 = b
    unknown = Var("λ")
    determinant = Determinant(
        [
            [a11 - unknown * b11, a12 - unknown * b12],
            [a21 - unknown * b21, a22 - unknown * b22],
        ]
    )
    A = work.let("", "A", b11 * b22 - b12 * b21)
    B = work.let("", "B", a11 * b22 + a22 * b11 - a12 * b21 - a21 * b12)
    C = work.let("", "C", a11 * a22 - a12 * a21)
    root = work.let("", "λ", 2 * C / (B + Root(B**2 - 4 * A * C)))
    K = work.let("", "K^{(2)}", 8 * work.named["m"] * root, figures=ANSWER_FIGURES)
    return TwoTerms([*a, *b], Equation(determinant, ZERO), [A, B, C, root, K])
