"""The energy method: the coefficients of the springs' energy and of the forces' work, from the unit states."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from coursework.calculation.abridging import Abridged, nonzero_total
from coursework.calculation.branches import Either
from coursework.calculation.formulas import ZERO, Expr, Named, Var, product, total
from coursework.calculation.work import LEAST_FIGURES, PrintedWork, Step, Work
from coursework.mechanics.stability.rigid_chain import Chain, ChainState, Pencil
from coursework.mechanics.stability.rigid_roots import ChainMode
from coursework.mechanics.stability.structure import is_spring
from coursework.topics.rigid_bars.problem import LETTERS
from coursework.topics.rigid_bars.solution import entries

UNITS = {"k": "kN/m", "g": "1/m"}
_SPARE = 2
"""The figures that a unit movement has beyond those of the coefficients, so that 3·(1/3) comes to 1."""
_NEGLIGIBLE = 1e-9


class EnergyTerm(NamedTuple):
    """Of the energy or the work: `½·weights·movement²`."""

    weights: Sequence[Expr]
    movement: Var
    units: Sequence[Expr]
    """The movement in each unit state."""


class Energy(NamedTuple):
    springs: list[EnergyTerm]
    bars: list[EnergyTerm]
    lines: dict[tuple[str, int, int], Step]

    def matrix(self, letter: str) -> list[list[Step]]:
        size = range(len(self.bars[0].units))
        return [[self.lines[letter, min(i, j), max(i, j)] for j in size] for i in size]


def _terms(work: Work, chain: Chain, states: Sequence[ChainState]) -> tuple[list[EnergyTerm], list[EnergyTerm]]:
    """Of the springs, and of the bars."""

    def moved(name: str, letter: str, place: str, formulas: Sequence[Expr], unit: str) -> list[Step]:
        return [
            work.let(f"{name}{place}_a{n}", f"{letter}_{{{place}{n}}}", formula, unit, figures=work.figures + _SPARE)
            for n, formula in enumerate(formulas, 1)
        ]

    def settled(formula: Expr, exact: Fraction) -> Expr:
        """A report states a movement, to its own digits, and does not work it out."""
        return Abridged(formula, Var("", float(exact)))

    springs = []
    bars = []
    angles = []
    top = len(chain.lengths)
    stated = ([Var("", float(state.shifts[j])) for state in states] for j in range(top + 1))
    shifts = [moved("delta", "Δ", LETTERS[j], values, "") for j, values in enumerate(stated)]
    for bar, thrust in enumerate(chain.thrusts):
        length = work.given(f"l{bar + 1}", f"l_{bar + 1}", chain.lengths[bar], "m")
        place = str(bar + 1)
        turns = [settled((shifts[bar + 1][n] - shifts[bar][n]) / length, s.angles[bar]) for n, s in enumerate(states)]
        angles.append(moved("theta", "θ", place, turns, "1/m"))
        if thrust:
            weights = [work.given(f"n{place}", f"n_{place}", float(thrust)), length]
            bars.append(EnergyTerm(weights, Var(f"θ_{place}"), angles[-1]))
    for j, (letter, (lateral, rotational)) in enumerate(zip(LETTERS, chain.joints, strict=False)):
        if is_spring(lateral):
            stiffness = work.given(f"c_{letter}", f"c_{letter}", lateral, "kN/m")
            springs.append(EnergyTerm([stiffness], Var(f"Δ_{letter}"), shifts[j]))
        if is_spring(rotational):
            own: Sequence[Expr] = angles[min(j, top - 1)]
            if 0 < j < top:
                own = [Either(a - b, {"own-angle": a}) for a, b in zip(own, angles[j - 1], strict=True)]
            twists = [settled(twist, state.twists[j]) for twist, state in zip(own, states, strict=True)]
            stiffness = work.given(f"r_{letter}", f"r_{letter}", rotational, "kN*m")
            springs.append(EnergyTerm([stiffness], Var(f"γ_{letter}"), moved("gamma", "γ", letter, twists, "1/m")))
    return springs, bars


def energy(work: Work, chain: Chain, exact: Pencil) -> Energy:
    found = Energy(*_terms(work, chain, chain.unit_states), {})
    for letter, terms, matrix in zip("kg", found[:2], exact, strict=True):
        for i, j in entries(len(matrix)):
            products = [product([*w, *([units[i] ** 2] if i == j else [units[i], units[j]])]) for w, _, units in terms]
            index = f"{i + 1}{j + 1}"
            expr = nonzero_total(products)
            if not matrix[i][j]:
                expr = Abridged(expr, ZERO)  # Rounded terms would not quite cancel.
            found.lines[letter, i, j] = work.let(letter + index, f"{letter}_{{{index}}}", expr, UNITS[letter])
    return found


def balance(chain: Chain, mode: ChainMode) -> tuple[list[Step], float, float]:
    """k and g in this mode, and the load at which the work equals the energy; and their difference, and its scale."""
    work = PrintedWork(figures=LEAST_FIGURES + 1)
    sums = []
    largest = 0.0
    for letter, terms in zip("kg", _terms(work, chain, [chain.state(list(map(Fraction, mode.shifts)))]), strict=True):
        squares = [product([*weights, Named(movement.symbol, units[0]) ** 2]) for weights, movement, units in terms]
        largest = max(abs(square.value()) for square in squares)
        kept = (square for square in squares if abs(square.value()) > _NEGLIGIBLE * largest)
        sums.append(work.let("", letter, total(kept), UNITS[letter]))
    k, g = sums
    residual = k.value() - mode.load * g.value()
    lines = [k, g, work.let("", "P_{cr}", k / g, "kN", figures=4)]
    legible = abs(residual) < 1e-4 * k.value()  # Bars in tension may cancel the digits of g.
    return lines if legible else [], residual, max(k.value(), mode.load * largest)
