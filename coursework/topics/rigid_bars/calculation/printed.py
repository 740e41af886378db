"""The static and the energy method with the digits that a report prints."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from coursework.calculation.digits import with_fewest_digits
from coursework.calculation.work import PrintedWork, Work
from coursework.mechanics.stability.rigid_chain import Matrix
from coursework.mechanics.stability.rigid_statics import eliminate
from coursework.topics.protocol import Method
from coursework.topics.rigid_bars.calculation.energy import Energy, energy
from coursework.topics.rigid_bars.calculation.roots import Entries, Roots, solve_pencil
from coursework.topics.rigid_bars.problem import BarsProblem
from coursework.topics.rigid_bars.solution import analyse, asked_modes, load_symbol, solve


class Statics(NamedTuple):
    """The equations of equilibrium that are left when the reactions are gone: (k − P·g)·a = 0."""

    k: Entries
    """Printed as α."""
    g: Entries
    """Printed as β."""
    figures: int
    """The figures that they are printed with."""


Coefficients = TypeVar("Coefficients", Energy, Statics)


def by_energy(problem: BarsProblem) -> tuple[Energy, Roots]:
    """Work the energy method as far as the critical loads. The report takes the modes from statics."""

    def write_coefficients(work: Work) -> Energy:
        return energy(work, problem.chain, analyse(problem).pencil)

    return _printed(problem, write_coefficients, ratios=())


def by_statics(problem: BarsProblem) -> tuple[Statics, Roots]:
    """Work the critical loads and the modes from the equations of equilibrium."""
    size = len(problem.chain.parameters)
    rows = [balance.row for balance in eliminate(problem.chain).left]
    elastic = [row[:size] for row in rows]
    geometric = [row[size : 2 * size] for row in rows]

    def write_coefficients(work: Work) -> Statics:
        return Statics(_stated(work, "α", elastic), _stated(work, "β", geometric), work.figures)

    return _printed(problem, write_coefficients, asked_modes(problem))


def _stated(work: Work, letter: str, matrix: Matrix) -> Entries:
    """Return a matrix as numbers cut to the printed figures, under symbols with this letter."""
    rows = []
    for i, row in enumerate(matrix, 1):
        rows.append([work.number(f"{letter}_{{{i}{j}}}", float(entry)) for j, entry in enumerate(row, 1)])
    return rows


def _printed(
    problem: BarsProblem, write_coefficients: Callable[[Work], Coefficients], ratios: Sequence[int]
) -> tuple[Coefficients, Roots]:
    """Return the coefficients and the roots. Where a calculator has too few digits, the loads are only stated."""
    exact = analyse(problem)

    def calculate(work: Work) -> tuple[Coefficients, Roots]:
        coefficients = write_coefficients(work)
        return coefficients, solve_pencil(work, coefficients.k, coefficients.g, exact, ratios)

    worked = with_fewest_digits(calculate, solve(problem, Method()).answers)
    if worked:
        return worked
    work = PrintedWork()
    coefficients = write_coefficients(work)
    loads = []
    for index, mode in enumerate(exact.modes):
        loads.append(work.let("", load_symbol(index), work.number("", mode.load), "kN"))
    return coefficients, Roots(coefficients.k, coefficients.g, loads=loads)
