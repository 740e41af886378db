"""What the answer sheet asks, and the answers by each method."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations_with_replacement
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.mechanics.arrays import Array
from coursework.mechanics.stability import rigid_dynamics, rigid_statics
from coursework.mechanics.stability.rigid_chain import Matrix, Pencil
from coursework.mechanics.stability.rigid_roots import ChainMode, buckle, is_multiple, polynomial
from coursework.topics.protocol import Answer, Inspection, Kept, Method, Result, Stage
from coursework.topics.rigid_bars.problem import LETTERS, BarsProblem, energy_pencil

COEFFICIENTS, EQUATION, ROOTS, MODES = range(4)
STAGES = (
    Stage(Message("rigid-bars.stage.coefficients"), "wrong-coefficient", (Kept(4), Kept(5))),
    Stage(Message("rigid-bars.stage.equation"), "wrong-equation"),
    Stage(Message("rigid-bars.stage.roots"), "wrong-root", fitted=True),
    Stage(Message("rigid-bars.stage.modes")),
)
MAX_BY_HAND = 2
"""With more degrees of freedom, only the critical loads are asked for."""
UNITS = {"k": "kN/m", "g": "1/m"}
"""The units of the coefficients of the springs' energy, and of the forces' work."""
_TELLING = 1e-3
"""A mode's ratio is asked for where neither parameter is below this share of the other."""


class Buckling(NamedTuple):
    pencil: Pencil
    modes: list[ChainMode]
    """From the least critical load up."""


@lru_cache(maxsize=64)
def analyse(problem: BarsProblem, method: str = "energy") -> Buckling:
    """Return the matrices and the modes by a method. Those by energy are the exact ones."""
    chain = problem.chain
    if method == "dynamic":
        return _by_dynamics(problem)
    pencil = rigid_statics.pencil(chain) if method == "static" else energy_pencil(problem)
    return Buckling(pencil, buckle(chain, pencil))


def _by_dynamics(problem: BarsProblem) -> Buckling:
    motion = rigid_dynamics.motion(problem.chain)
    _, elastic, geometric = motion.in_shifts(problem.chain.parameters)
    pencil = Pencil(_in_fractions(elastic), _in_fractions(geometric))
    count = len(analyse(problem).modes)
    return Buckling(pencil, [motion.vanishing(index) for index in range(count)])


def _in_fractions(matrix: Array) -> Matrix:
    return [list(map(Fraction, row)) for row in matrix.tolist()]


def load_name(index: int) -> str:
    """Return what a sheet calls the critical load of a mode, counted from 0."""
    return f"P_{index + 1}" if index else "P_cr"


def load_symbol(index: int) -> str:
    return f"P_{{{index + 1}}}" if index else "P_{cr}"


def entries(size: int) -> list[tuple[int, int]]:
    """Return the places in a symmetric matrix, each pair once."""
    return list(combinations_with_replacement(range(size), 2))


def asked_modes(problem: BarsProblem) -> list[int]:
    """Return the modes whose ratio a₂/a₁ is asked for. A multiple root has no one ratio."""
    modes = analyse(problem).modes
    parameters = problem.chain.parameters
    if len(parameters) != MAX_BY_HAND:
        return []
    asked = []
    for index, mode in enumerate(modes):
        sizes = [abs(mode.shifts[joint]) for joint in parameters]
        if min(sizes) > _TELLING * max(sizes) and not is_multiple(mode, modes):
            asked.append(index)
    return asked


def solve(problem: BarsProblem, method: Method) -> Result:
    # What is asked depends on the exact pencil alone, so that every method answers the same questions.
    # Finding it also refuses a slip that leaves a mechanism.
    exact = analyse(problem).pencil
    buckling = analyse(problem, method.name or "static")
    parameters = problem.chain.parameters
    answers: list[Answer] = []
    if len(parameters) <= MAX_BY_HAND:
        answers += _coefficient_answers(buckling.pencil, exact)
    if len(parameters) == MAX_BY_HAND:
        answers += _equation_answers(buckling.pencil, exact)
    answers += _load_answers(buckling.modes)
    answers += _ratio_answers(problem, buckling.modes)

    modes = []
    for mode in buckling.modes:
        modes.append({"P": mode.load, "shifts": dict(zip(LETTERS, mode.shifts, strict=False))})
    details = {"parameters": [LETTERS[joint] for joint in parameters], "modes": modes}
    return Result(tuple(answers), details)


def _coefficient_answers(pencil: Pencil, exact: Pencil) -> Iterator[Answer]:
    """Yield the entries of k and g that are not zero."""
    for letter, matrix, exact_matrix in zip("kg", pencil, exact, strict=True):
        peak = float(max(max(map(abs, row)) for row in exact_matrix))
        meaning = Message(f"rigid-bars.answer.{letter}")
        for i, j in entries(len(exact_matrix)):
            if exact_matrix[i][j]:
                index = f"{i + 1}{j + 1}"
                symbol = f"{letter}_{{{index}}}"
                value = float(matrix[i][j])
                yield Answer(letter + index, value, UNITS[letter], peak, symbol, meaning, letter, COEFFICIENTS)


def _equation_answers(pencil: Pencil, exact: Pencil) -> Iterator[Answer]:
    """Yield s and t of P² − s·P + t = 0, where the stability equation is a quadratic."""
    _, exact_d1, exact_d2 = polynomial(exact)
    d0, d1, d2 = polynomial(pencil)
    if not exact_d2 or not d2:
        return
    s = float(d1 / d2)
    t = float(d0 / d2)
    if exact_d1:
        # s is the sum of the roots, which may cancel, and √|t| is their mean size.
        peak = max(abs(s), abs(t) ** 0.5)
        yield Answer("s", s, "kN", peak, "s", Message("rigid-bars.answer.s"), "s", EQUATION)
    yield Answer("t", t, "kN^2", abs(t), "t", Message("rigid-bars.answer.t"), "t", EQUATION)


def _load_answers(modes: list[ChainMode]) -> Iterator[Answer]:
    for index, mode in enumerate(modes):
        key = "rigid-bars.answer.higher" if index else "rigid-bars.answer.least"
        meaning = Message(key, number=index + 1)
        yield Answer(load_name(index), mode.load, "kN", mode.load, load_symbol(index), meaning, "P", ROOTS)


def _ratio_answers(problem: BarsProblem, modes: list[ChainMode]) -> Iterator[Answer]:
    for index in asked_modes(problem):
        number = index + 1
        a1, a2 = (modes[index].shifts[joint] for joint in problem.chain.parameters)
        ratio = a2 / a1 if a1 else 0.0
        meaning = Message("rigid-bars.answer.ratio", number=number)
        yield Answer(f"rho{number}", ratio, "", max(abs(ratio), 1.0), f"ρ_{number}", meaning, "rho", MODES)


def estimate(problem: BarsProblem, method: Method) -> dict[str, float]:
    return {answer.name: answer.value for answer in solve(problem, method).answers}


def inspect(problem: BarsProblem) -> Inspection:
    modes = analyse(problem).modes
    flags = []
    figures = []
    if is_multiple(modes[0], modes):
        flags.append(Message("rigid-bars.flag.double-root"))
    if len(modes) > 1:
        figures.append(("P_2/P_{cr}", modes[1].load / modes[0].load))
    return Inspection(tuple(flags), tuple(figures))
