"""A chain of rigid bars by hand: the coefficients by energy or by statics, and from either the critical loads and modes."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from coursework.calculation.digits import with_fewest_digits
from coursework.calculation.formulas import Var
from coursework.calculation.work import PrintedWork, Step, Ways, Work
from coursework.common.numerals import to_figures
from coursework.mechanics.stability.rigid_chain import Chain
from coursework.mechanics.stability.rigid_roots import ChainMode
from coursework.mechanics.stability.rigid_statics import eliminate
from coursework.mechanics.stability.structure import RIGID
from coursework.topics.protocol import Method
from coursework.topics.rigid_bars.calculation.energy import Energy, energy
from coursework.topics.rigid_bars.calculation.roots import Entries, Roots, solve_pencil
from coursework.topics.rigid_bars.problem import BarsProblem
from coursework.topics.rigid_bars.solution import MAX_BY_HAND, analyse, asked_modes, load_symbol, solve

Found = TypeVar("Found")


def calculate(problem: BarsProblem, method: Method, work: Work) -> None:
    if len(problem.chain.parameters) <= MAX_BY_HAND:
        work.ways = Ways(usual=("", "other-equation1", "other-equation2", "other-equation1 other-equation2"))
        found = energy(work, problem.chain, analyse(problem).pencil)
        solve_pencil(work, found.matrix("k"), found.matrix("g"), analyse(problem), asked_modes(problem))


def _printed(
    problem: BarsProblem, pencil: Callable[[Work], tuple[Found, Entries, Entries]], ratios: Sequence[int]
) -> tuple[Found, Roots]:
    """Where a calculator has too few digits, the loads are only stated."""

    def worked(work: Work) -> tuple[Found, Roots]:
        found, k, g = pencil(work)
        return found, solve_pencil(work, k, g, analyse(problem), ratios)

    if printed := with_fewest_digits(worked, solve(problem, Method()).answers):
        return printed
    found, k, g = pencil(work := PrintedWork())
    loads = [work.let("", load_symbol(i), work.number("", m.load), "kN") for i, m in enumerate(analyse(problem).modes)]
    return found, Roots(k, g, loads=loads)


def by_energy(problem: BarsProblem) -> tuple[Energy, Roots]:
    def pencil(work: Work) -> tuple[Energy, Entries, Entries]:
        found = energy(work, problem.chain, analyse(problem).pencil)
        return found, found.matrix("k"), found.matrix("g")

    return _printed(problem, pencil, ())


def by_statics(problem: BarsProblem) -> tuple[int, Roots]:
    """From the equations that are left when the reactions are gone. With the figures that they are printed to."""
    size = len(problem.chain.parameters)
    rows = [balance.row for balance in eliminate(problem.chain).left]

    def matrix(work: Work, letter: str, first: int) -> Entries:
        return [
            [work.number(f"{letter}_{{{i}{j + 1}}}", float(row[first + j])) for j in range(size)]
            for i, row in enumerate(rows, 1)
        ]

    def pencil(work: Work) -> tuple[int, Entries, Entries]:
        return work.figures, matrix(work, "α", 0), matrix(work, "β", size)

    return _printed(problem, pencil, asked_modes(problem))


def freedom(chain: Chain, symbols: Sequence[str]) -> tuple[Step, int]:
    """Chebyshev's count, with the symbols of the discs, the hinges and the links; and how many links are spare."""
    joints = chain.joints
    discs, pins, ties = symbols
    hinges = sum(joint.rotational != RIGID for joint in joints[1:-1])
    links = 1 + sum(joint.lateral == RIGID for joint in joints) + sum(joints[j].rotational == RIGID for j in (0, -1))
    count = 3 * Var(discs, hinges + 1) - 2 * Var(pins, hinges) - Var(ties, links)
    return PrintedWork().let("", "W", count, decimals=0), len(chain.parameters) - round(count.value())


def trial_loads(least: ChainMode) -> list[float]:
    """At which a report gives the frequency: up to the critical load, and past it."""
    return [to_figures(share * least.load, 3) for share in (0, 0.25, 0.5, 0.75, 0.95, 1.05, 1.2)]
