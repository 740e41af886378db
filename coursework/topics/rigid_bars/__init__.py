"""Chains of rigid bars on springs, and their buckling by the static, energy and dynamic criteria."""

from coursework.topics.protocol import Solver, Topic
from coursework.topics.rigid_bars.problem import BarsProblem, describe, read


def _load() -> Solver[BarsProblem]:
    from coursework.topics.rigid_bars import calculation, report, slips, solution
    from coursework.topics.shared.solver import solver_of

    return solver_of(solution, calculation.calculate, slips.slips, report)


TOPIC = Topic(
    "rigid-bars",
    ("static", "dynamic", "energy"),
    read,
    describe,
    _load,
    family="stability",
    books=("korshun", "darkov"),
)
