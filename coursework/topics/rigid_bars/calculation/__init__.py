"""A chain of rigid bars by hand: the coefficients by energy, and then the critical loads and modes."""

from coursework.calculation.work import Ways, Work
from coursework.topics.protocol import Method
from coursework.topics.rigid_bars.calculation.energy import energy
from coursework.topics.rigid_bars.calculation.roots import solve_pencil
from coursework.topics.rigid_bars.problem import BarsProblem
from coursework.topics.rigid_bars.solution import MAX_BY_HAND, analyse, asked_modes


def calculate(problem: BarsProblem, method: Method, work: Work) -> None:
    """Write the steps of the energy method, whichever is asked for. Too many freedoms leave none."""
    if len(problem.chain.parameters) > MAX_BY_HAND:
        return
    # Each of the two modes may be taken from either equation.
    work.ways = Ways(usual=("", "other-equation1", "other-equation2", "other-equation1 other-equation2"))
    exact = analyse(problem)
    coefficients = energy(work, problem.chain, exact.pencil)
    solve_pencil(work, coefficients.k, coefficients.g, exact, asked_modes(problem))
