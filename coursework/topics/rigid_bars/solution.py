"""What the answer sheet asks, and the answers by each method."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.mechanics.stability import rigid_dynamics, rigid_statics
from coursework.mechanics.stability.rigid_chain import Pencil
from coursework.mechanics.stability.rigid_roots import ChainMode, buckle, is_multiple, polynomial
from coursework.topics.protocol import Answer, Inspection, Kept, Method, Result, Stage
from coursework.topics.rigid_bars.problem import LETTERS, BarsProblem, energy_pencil

STAGES = (
    Stage(Message("rigid-bars.stage.coefficients"), "wrong-coefficient", (Kept(4), Kept(5))),
    Stage(Message("rigid-bars.stage.equation"), "wrong-equation"),
    Stage(Message("rigid-bars.stage.roots"), "wrong-root", fitted=True),
    Stage(Message("rigid-bars.stage.modes")),
)
MAX_BY_HAND = 2
"""Degrees of freedom. With more, only the critical loads are asked for."""
_TELLING = 1e-3
"""A mode's ratio is asked for where neither parameter is below this share of the other."""


class Buckling(NamedTuple):
    pencil: Pencil
    modes: list[ChainMode]


@lru_cache(maxsize=64)
def analyse(problem: BarsProblem, method: str = "energy") -> Buckling:
    chain = problem.chain
    if method == "dynamic":
        motion = rigid_dynamics.motion(chain)
        matrices = ([list(map(Fraction, row)) for row in m.tolist()] for m in motion.in_shifts(chain.parameters)[1:])
        return Buckling(Pencil(*matrices), [motion.vanishing(i) for i in range(len(analyse(problem).modes))])
    pencil = rigid_statics.pencil(chain) if method == "static" else energy_pencil(problem)
    return Buckling(pencil, buckle(chain, pencil))


def load_name(index: int) -> str:
    return f"P_{index + 1}" if index else "P_cr"


def load_symbol(index: int) -> str:
    return f"P_{{{index + 1}}}" if index else "P_{cr}"


def entries(size: int) -> list[tuple[int, int]]:
    """The places in a symmetric matrix, each pair once."""
    return [(i, j) for i in range(size) for j in range(i, size)]


def asked_modes(problem: BarsProblem) -> list[int]:
    modes = analyse(problem).modes
    parameters = problem.chain.parameters
    sizes = [[abs(mode.shifts[joint]) for joint in parameters] for mode in modes]
    telling = [i for i, pair in enumerate(sizes) if len(pair) == MAX_BY_HAND and min(pair) > _TELLING * max(pair)]
    return [i for i in telling if not is_multiple(modes[i], modes)]


def _answers(problem: BarsProblem, found: Buckling) -> Iterator[Answer]:
    """What is asked depends on the exact pencil alone, so that every method answers the same questions."""
    parameters = problem.chain.parameters
    exact = analyse(problem).pencil
    size = len(parameters)
    for letter, unit, matrix, true in zip("kg", ("kN/m", "1/m"), found.pencil, exact, strict=True):
        peak = float(max(abs(entry) for row in true for entry in row))
        for i, j in entries(size) if size <= MAX_BY_HAND else ():
            if true[i][j]:
                index = f"{i + 1}{j + 1}"
                meaning = Message(f"rigid-bars.answer.{letter}")
                yield Answer(letter + index, float(matrix[i][j]), unit, peak, f"{letter}_{{{index}}}", meaning, letter)
    if size == MAX_BY_HAND and polynomial(exact)[2] and (factors := polynomial(found.pencil))[2]:
        s, t = (float(factor / factors[2]) for factor in factors[1::-1])
        if polynomial(exact)[1]:
            yield Answer("s", s, "kN", max(abs(s), abs(t) ** 0.5), "s", Message("rigid-bars.answer.s"), "s", 1)
        yield Answer("t", t, "kN^2", abs(t), "t", Message("rigid-bars.answer.t"), "t", 1)
    for i, mode in enumerate(found.modes):
        meaning = Message("rigid-bars.answer.higher" if i else "rigid-bars.answer.least", number=i + 1)
        yield Answer(load_name(i), mode.load, "kN", mode.load, load_symbol(i), meaning, "P", 2)
    for i in asked_modes(problem):
        first, second = (found.modes[i].shifts[joint] for joint in parameters)
        ratio = second / first if first else 0.0
        meaning = Message("rigid-bars.answer.ratio", number=i + 1)
        yield Answer(f"rho{i + 1}", ratio, "", max(abs(ratio), 1.0), f"ρ_{i + 1}", meaning, "rho", 3)


def solve(problem: BarsProblem, method: Method) -> Result:
    analyse(problem)  # Refuses a slip that leaves a mechanism.
    found = analyse(problem, method.name or "static")
    modes = [{"P": mode.load, "shifts": dict(zip(LETTERS, mode.shifts, strict=False))} for mode in found.modes]
    parameters = [LETTERS[joint] for joint in problem.chain.parameters]
    return Result(tuple(_answers(problem, found)), {"parameters": parameters, "modes": modes})


def estimate(problem: BarsProblem, method: Method) -> dict[str, float]:
    return {answer.name: answer.value for answer in solve(problem, method).answers}


def inspect(problem: BarsProblem) -> Inspection:
    modes = analyse(problem).modes
    flags = (Message("rigid-bars.flag.double-root"),) if is_multiple(modes[0], modes) else ()
    return Inspection(flags, (("P_2/P_{cr}", modes[1].load / modes[0].load),) if len(modes) > 1 else ())
