"""The energy method: the coefficients of the springs' energy and the forces' work, by unit states."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from coursework.calculation.abridging import Abridged, nonzero_total
from coursework.calculation.branches import Either
from coursework.calculation.formulas import ZERO, Expr, Named, Var, product, total
from coursework.calculation.work import LEAST_FIGURES, PrintedWork, Step, Work
from coursework.mechanics.stability.rigid_chain import Chain, ChainState, Matrix, Pencil
from coursework.mechanics.stability.rigid_roots import ChainMode
from coursework.mechanics.stability.structure import is_spring
from coursework.topics.rigid_bars.problem import LETTERS
from coursework.topics.rigid_bars.solution import UNITS, entries

_SPARE_FIGURES = 2
"""The figures that a unit movement has beyond those of the coefficients, so that 3·(1/3) comes to 1."""
_NEGLIGIBLE = 1e-9
"""A term of a mode's balance is left out if it is no more than this share of the largest."""
_LEGIBLE = 1e-4
"""The balance is printed only if its rounded sides agree within this share."""


class EnergyTerm(NamedTuple):
    """One term of the energy or the work: `½·weights·movement²`."""

    weights: Sequence[Expr]
    """A spring's stiffness; or a bar's compression, in multiples of P, and its length."""
    movement: Var
    in_states: Sequence[Expr]
    """The movement in each unit state."""

    def coefficient(self, i: int, j: int) -> Expr:
        """Return what it adds to the coefficient of the states i and j."""
        if i == j:
            return product([*self.weights, self.in_states[i] ** 2])
        return product([*self.weights, self.in_states[i], self.in_states[j]])


class Energy(NamedTuple):
    """The springs' energy U = ½·Σk·a·a, and the forces' work A = ½·P·Σg·a·a, which the bars' turns give."""

    springs: list[EnergyTerm]
    bars: list[EnergyTerm]
    k: list[list[Step]]
    g: list[list[Step]]


class ModeBalance(NamedTuple):
    lines: list[Step]
    """k and g in the mode, and the load k/g. There are none if their digits do not give that load."""
    residual: float
    """k − P·g."""
    scale: float
    """The size beside which that should be small."""


def energy(work: Work, chain: Chain, exact: Pencil) -> Energy:
    """Write the movements in the unit states, and from them the matrices k and g."""
    springs, bars = _terms(work, chain, chain.unit_states)
    k = _matrix(work, "k", springs, exact.elastic)
    g = _matrix(work, "g", bars, exact.geometric)
    return Energy(springs, bars, k, g)


def _matrix(work: Work, letter: str, terms: Sequence[EnergyTerm], exact: Matrix) -> list[list[Step]]:
    """Write a symmetric matrix of coefficients. Its mirrored entries are one step."""
    size = len(exact)
    steps = {}
    for i, j in entries(size):
        expr = nonzero_total(term.coefficient(i, j) for term in terms)
        if not exact[i][j]:
            expr = Abridged(expr, ZERO)  # Rounded terms would not quite cancel.
        index = f"{i + 1}{j + 1}"
        steps[i, j] = work.let(letter + index, f"{letter}_{{{index}}}", expr, UNITS[letter])
        steps[j, i] = steps[i, j]
    return [[steps[i, j] for j in range(size)] for i in range(size)]


def _terms(work: Work, chain: Chain, states: Sequence[ChainState]) -> tuple[list[EnergyTerm], list[EnergyTerm]]:
    """Write the movements in these states, and return the terms of the springs and those of the bars."""
    shifts = []
    for j in range(len(chain.joints)):
        values = [Var("", float(state.shifts[j])) for state in states]
        shifts.append(_movement(work, "delta", "Δ", LETTERS[j], values, unit=""))

    bars = []
    angles = []
    for bar, thrust in enumerate(chain.thrusts):
        place = str(bar + 1)
        length = work.given(f"l{place}", f"l_{place}", chain.lengths[bar], "m")
        turns = []
        for lower, upper, state in zip(shifts[bar], shifts[bar + 1], states, strict=True):
            turns.append(_stated((upper - lower) / length, state.angles[bar]))
        angles.append(_movement(work, "theta", "θ", place, turns, unit="1/m"))
        if thrust:
            n = work.given(f"n{place}", f"n_{place}", float(thrust))
            bars.append(EnergyTerm([n, length], Var(f"θ_{place}"), angles[bar]))

    springs = []
    for j, (lateral, rotational) in enumerate(chain.joints):
        letter = LETTERS[j]
        if is_spring(lateral):
            c = work.given(f"c_{letter}", f"c_{letter}", lateral, "kN/m")
            springs.append(EnergyTerm([c], Var(f"Δ_{letter}"), shifts[j]))
        if is_spring(rotational):
            r = work.given(f"r_{letter}", f"r_{letter}", rotational, "kN*m")
            by_state = zip(_twists(angles, j), states, strict=True)
            twists = [_stated(twist, state.twists[j]) for twist, state in by_state]
            steps = _movement(work, "gamma", "γ", letter, twists, unit="1/m")
            springs.append(EnergyTerm([r], Var(f"γ_{letter}"), steps))
    return springs, bars


def _twists(angles: Sequence[Sequence[Step]], joint: int) -> Sequence[Expr]:
    """Return the turn of a joint's rotational spring in each state, from the bars' angles."""
    if joint == 0:
        return angles[0]
    if joint == len(angles):
        return angles[-1]
    by_state = zip(angles[joint], angles[joint - 1], strict=True)
    return [Either(above - below, {"own-angle": above}) for above, below in by_state]


def _movement(work: Work, name: str, letter: str, place: str, formulas: Sequence[Expr], unit: str) -> list[Step]:
    """Write one movement of a joint or a bar, with a step for each state."""
    figures = work.figures + _SPARE_FIGURES
    steps = []
    for state, formula in enumerate(formulas, 1):
        symbol = f"{letter}_{{{place}{state}}}"
        steps.append(work.let(f"{name}{place}_a{state}", symbol, formula, unit, figures=figures))
    return steps


def _stated(formula: Expr, exact: Fraction) -> Expr:
    """Return a movement that a report states, to its own digits, and does not work out."""
    return Abridged(formula, Var("", float(exact)))


def balance(chain: Chain, mode: ChainMode) -> ModeBalance:
    """Work k and g in this mode, and the load at which the work equals the energy."""
    work = PrintedWork(figures=LEAST_FIGURES + 1)
    state = chain.state([Fraction(shift) for shift in mode.shifts])
    springs, bars = _terms(work, chain, [state])
    k, _ = _sum_of_squares(work, "k", springs)
    g, largest_in_g = _sum_of_squares(work, "g", bars)
    lines = [k, g, work.let("", "P_{cr}", k / g, "kN", figures=4)]
    residual = k.value() - mode.load * g.value()
    is_legible = abs(residual) < _LEGIBLE * k.value()  # Bars in tension may cancel the digits of g.
    if not is_legible:
        lines = []
    return ModeBalance(lines, residual, max(k.value(), mode.load * largest_in_g))


def _sum_of_squares(work: Work, letter: str, terms: Sequence[EnergyTerm]) -> tuple[Step, float]:
    """Write k or g of a single state, and return it with the size of its largest term."""
    squares = []
    for term in terms:
        [movement] = term.in_states
        squares.append(product([*term.weights, Named(term.movement.symbol, movement) ** 2]))
    largest = max(abs(square.value()) for square in squares)
    kept = [square for square in squares if abs(square.value()) > _NEGLIGIBLE * largest]
    return work.let("", letter, total(kept), UNITS[letter]), largest
