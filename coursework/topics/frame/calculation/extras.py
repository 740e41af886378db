"""What only a report works out: the bounds, the function to search, the mode, the checks, and the book's two shorter ways."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from coursework.calculation.formulas import total
from coursework.calculation.work import Step, Work
from coursework.mechanics.arrays import Array
from coursework.mechanics.stability import counting
from coursework.mechanics.stability.displacement_method import TFrame, grouped, limits, stability_equation
from coursework.mechanics.stability.equation import StabilityEquation
from coursework.mechanics.stability.functions import PROPPED
from coursework.mechanics.stability.least_root import eigenvalues
from coursework.topics.frame.calculation import Worked
from coursework.topics.frame.problem import Frame
from coursework.topics.frame.problem.typed import TypedEquation
from coursework.topics.frame.solution import Analysis, coefficient_symbol, typed_root
from coursework.topics.shared.stability.roots import RootSearch

_HELD = {"phi1": PROPPED, "eta1": PROPPED}
"""Where the member that a function comes from buckles between still joints; 2π for the rest."""


def bounds(analysis: Analysis, index: int) -> tuple[float, ...]:
    """A member's least and greatest ν, its ratio, and the same two in the base ν."""
    ratio = analysis.ratios[index]
    low, high = limits(analysis.structure, analysis.freedoms, index)
    return low, high, ratio, low / ratio, high / ratio


def frame_search(analysis: Analysis) -> RootSearch:
    """D(ν) = R(ν)/R(0), from the matrix in coordinates that make it the unit matrix at ν = 0."""
    root, second = map(analysis.nu_at, (analysis.load, counting.critical_load(analysis.structure, 2)))
    matrix = counting.Stiffness(analysis.structure).at
    poles = analysis.equation.poles(3 * root)
    return RootSearch(lambda nu: float(np.linalg.det(matrix(analysis.load_at(nu)))), root, second, poles)


def typed_search(problem: TypedEquation) -> RootSearch:
    equation = problem.equation
    root = typed_root(problem)
    at_rest = np.linalg.inv(problem.equation.at(0.0))
    return RootSearch(lambda nu: float(np.linalg.det(at_rest @ equation.at(nu))), root, poles=equation.poles(3 * root))


def at_root(work: Work, problem: TypedEquation) -> Iterator[Step]:
    """The coefficients. What is left of terms that cancel is 0."""
    for place, terms in problem.equation.coefficients().items():
        values = [term.at(typed_root(problem)) for term in terms]
        value = sum(values) if abs(sum(values)) > 1e-9 * max(map(abs, values)) else 0
        yield work.given("", coefficient_symbol(*place), value, figures=6)


def held_root(problem: TypedEquation) -> float | None:
    """Where a member buckles between still joints, if that is before the root.

    ν² has no pole and need not belong to the base member, so it says nothing of that.
    """
    members = [term for term in problem.equation.terms if term.ratio > 0 and term.function != "square"]
    held = min((_HELD.get(term.function, 2 * math.pi) / term.ratio for term in members), default=math.inf)
    return held if held < typed_root(problem) * (1 - 1e-9) else None


def near_root(problem: TypedEquation) -> tuple[list[tuple[float, float, int]], float]:
    """Values of ν, each with the eigenvalue nearest to zero and the count of negative ones; and what is left at the root."""
    root = typed_root(problem)
    found = []
    for share in (0.5, 0.999, 1.001):
        spectrum = eigenvalues(problem.equation, root * share)
        found.append((root * share, float(min(spectrum, key=abs)), int((spectrum < 0).sum())))
    return found, float(abs(eigenvalues(problem.equation, root)).min())


def nodal_forces(work: Work, frame: Frame) -> list[Step]:
    load = work.named["P_cr"]
    return [work.let("", f"P_{{{frame.names[node]}}}", force * load, "kN") for node, force in frame.forces]


def unknowns_of(work: Work, analysis: Analysis, mode: counting.Mode) -> list[Step]:
    """As multiples of the first that moves. No steps where none does."""
    freedoms = analysis.freedoms
    size = max(map(analysis.structure.length, analysis.structure.members))
    moves = [(mode.nodes[node, 2], size) for node in freedoms.turns] + [(mode.nodes[s], 1) for s in freedoms.sways]
    values = [float(value) if abs(value) * arm > 1e-6 else 0.0 for value, arm in moves]
    first = next(filter(None, values), None)
    return [work.given("", f"Z_{{{k}}}", v / first, figures=4) for k, v in enumerate(values, 1)] if first else []


def by_symmetry(analysis: Analysis, both: Sequence[Array]) -> tuple[list[StabilityEquation], list[float], float, str]:
    """The equation and the root of each kind of mode, the ν that no root can pass, and which kind governs."""
    structure = analysis.structure
    limit = analysis.nu_at(counting.upper_bound(analysis.structure))
    equations = [stability_equation(structure, grouped(analysis.freedoms, groups), analysis.ratios) for groups in both]
    first, second = roots = [equation.first_loss(limit) for equation in equations]
    lesser = "tie" if abs(first - second) < 1e-7 * limit else "first" if first < second else "second"
    return equations, roots, limit, "held" if min(roots) == limit else lesser


def t_frame_load(analysis: Analysis, frame: TFrame) -> float:
    return analysis.load_at(frame.nu / analysis.ratios[frame.column])


def t_frame(worked: Worked, analysis: Analysis, frame: TFrame) -> list[Step]:
    """The value that its function must take, its ν, and its load."""
    work = worked.work
    column = worked.bars[frame.column]
    n = f"_{{{frame.column + 1}}}"
    function, factor = ("φ_1", 3) if analysis.structure.members[frame.column].hinges else ("φ_2", 4)
    beams = total(3 * worked.bars[index].i for index in frame.beams)
    value = work.let("", f"{function}(ν{n})", -(beams / (factor * column.i)))
    nu = work.given("", f"ν{n}", frame.nu, figures=work.figures)
    return [value, nu, work.let("", f"P{n}", column.load_at(nu), "kN", figures=4)]
