"""What only a report works out: the bounds, the function to search, the mode, and the checks."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from coursework.calculation.work import Step, Work
from coursework.mechanics.stability import counting
from coursework.mechanics.stability.displacement_method import limits
from coursework.mechanics.stability.functions import PROPPED
from coursework.mechanics.stability.least_root import eigenvalues
from coursework.topics.frame.problem import Frame, TypedEquation
from coursework.topics.frame.solution import coefficient_symbol, typed_root
from coursework.topics.frame.solution.analysis import Analysis
from coursework.topics.shared.stability.roots import RootSearch

_HELD = {"phi1": PROPPED, "eta1": PROPPED}
"""Where the member that a function comes from buckles between still joints; 2π for the rest."""
_POLES_UP_TO = 3
"""A search is told of the poles up to so many times the root."""
_ROUNDING = 1e-9
"""A difference that is a smaller share of its terms is put down to rounding."""
_LEAST_MOTION = 1e-6
"""An unknown that moves the frame less is still. A mode's largest displacement is 1."""
_SHARES_OF_ROOT = (0.5, 0.999, 1.001)
"""The check of a typed equation looks half way to the root, and just before and after it."""
_TURN = 2
"""The index of a node's turn in `Mode.nodes`."""


class Bounds(NamedTuple):
    """A member's least and greatest ν, its ratio, and the same two in the base ν."""

    low: float
    high: float
    ratio: float
    base_low: float
    base_high: float


def bounds(analysis: Analysis, index: int) -> Bounds:
    ratio = analysis.ratios[index]
    low, high = limits(analysis.structure, analysis.freedoms, index)
    return Bounds(low, high, ratio, low / ratio, high / ratio)


def frame_search(analysis: Analysis) -> RootSearch:
    """Return the search for the root of a frame's D(ν) = R(ν)/R(0)."""
    root = analysis.nu_at(analysis.load)
    second_root = analysis.nu_at(counting.critical_load(analysis.structure, order=2))
    stiffness = counting.Stiffness(analysis.structure)

    def D(nu: float) -> float:
        # The coordinates of this matrix make it the unit matrix at ν = 0, so R(0) is 1.
        return float(np.linalg.det(stiffness.at(analysis.load_at(nu))))

    return RootSearch(D, root, second_root, analysis.equation.poles(_POLES_UP_TO * root))


def typed_search(problem: TypedEquation) -> RootSearch:
    """Return the search for the root of a typed equation's D(ν) = R(ν)/R(0)."""
    equation = problem.equation
    root = typed_root(problem)
    inverse_at_rest = np.linalg.inv(equation.at(0.0))

    def D(nu: float) -> float:
        return float(np.linalg.det(inverse_at_rest @ equation.at(nu)))

    return RootSearch(D, root, poles=equation.poles(_POLES_UP_TO * root))


def at_root(work: Work, problem: TypedEquation) -> Iterator[Step]:
    """Yield the coefficients at the root. What is left of terms that cancel is 0."""
    root = typed_root(problem)
    for place, terms in problem.equation.coefficients().items():
        values = [term.at(root) for term in terms]
        r = sum(values)
        noise = _ROUNDING * max(map(abs, values))
        value = r if abs(r) > noise else 0
        yield work.given("", coefficient_symbol(*place), value, figures=6)


def held_root(problem: TypedEquation) -> float | None:
    """Return the ν at which a member buckles between still joints, if that is before the root."""
    least = math.inf
    for term in problem.equation.terms:
        # ν² has no pole and need not belong to the base member, so it says nothing of this.
        if term.ratio > 0 and term.function != "square":
            least = min(least, _HELD.get(term.function, 2 * math.pi) / term.ratio)
    if least < typed_root(problem) * (1 - _ROUNDING):
        return least
    return None


class Spectrum(NamedTuple):
    """The eigenvalue nearest to zero at one ν, and the count of negative ones."""

    nu: float
    nearest: float
    negatives: int


def near_root(problem: TypedEquation) -> list[Spectrum]:
    """Return what the scaled matrix's eigenvalues do on the way to the root, and just past it."""
    root = typed_root(problem)
    spectra = []
    for share in _SHARES_OF_ROOT:
        nu = root * share
        values = eigenvalues(problem.equation, nu)
        spectra.append(Spectrum(nu, float(min(values, key=abs)), int((values < 0).sum())))
    return spectra


def residual(problem: TypedEquation) -> float:
    """Return the size of what is left, at the root, of the eigenvalue nearest to zero."""
    return float(abs(eigenvalues(problem.equation, typed_root(problem))).min())


def nodal_forces(work: Work, frame: Frame) -> list[Step]:
    """Return the forces at the nodes under the critical load, in kN."""
    load = work.named["P_cr"]
    steps = []
    for node, force in frame.forces:
        steps.append(work.let("", f"P_{{{frame.names[node]}}}", force * load, "kN"))
    return steps


def unknowns_of(work: Work, analysis: Analysis, mode: counting.Mode) -> list[Step]:
    """Return a mode's unknowns as multiples of the first that moves, or no steps where none does."""

    def unless_still(motion: float, arm: float) -> float:
        return float(motion) if abs(motion) * arm > _LEAST_MOTION else 0.0

    # A turn is judged by how far it would move the end of the longest member.
    longest = max(map(analysis.structure.length, analysis.structure.members))
    freedoms = analysis.freedoms
    values = [unless_still(mode.nodes[node, _TURN], longest) for node in freedoms.turns]
    values += [unless_still(mode.nodes[node, axis], 1) for node, axis in freedoms.sways]
    if not any(values):
        return []
    first = next(Z for Z in values if Z)
    return [work.given("", f"Z_{{{n}}}", Z / first, figures=4) for n, Z in enumerate(values, 1)]
