"""The check of a solved beam's equilibrium. Forces are summed upward, and moments clockwise about the left end."""

from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation.formulas import Expr, Named, Var, total
from coursework.calculation.work import PrintedWork, Step, Work
from coursework.common.numerals import to_figures
from coursework.mechanics.beams.hand_method import MOMENT, SHEAR
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.topics.shared.beams.loads import load_sums
from coursework.topics.shared.beams.names import support_indices
from coursework.topics.shared.beams.soil_reaction import FIGURES, SoilReaction, soil_reaction

_DUST = 0.01
"""Terms under this share of the beam's own Q or M are no scale for their sum, as the forces are under a couple alone."""


class SupportForces(NamedTuple):
    """A support's upward force and clockwise couple, as they are printed."""

    subscript: str
    x: float
    force: Var
    couple: Var


class Balance(NamedTuple):
    """One sum that should be zero."""

    residual: Step
    scale: float
    """The size beside which the residual must be small."""
    share: float
    """The residual in per cent of the largest term; 0 where that is not the scale."""


class Equilibrium(NamedTuple):
    soil: SoilReaction | None
    reactions: list[SupportForces]
    forces: Balance
    moments: Balance


def equilibrium(solution: ExactSolution, sections: Sequence[float], soil_index: str) -> Equilibrium:
    """Work the sums of the forces and of the moments. `soil_index` is the subscript of the foundation's terms."""
    work = PrintedWork(figures=FIGURES)
    beam = solution.beam
    forces: list[Expr] = []
    moments: list[Expr] = []

    soil = soil_reaction(work, solution) if beam.alpha_l else None
    if soil:
        forces.append(Named(f"R_{{{soil_index}}}", soil.forces.total))
        moments.append(-Named(f"M_{{{soil_index}}}", soil.moments.total))

    indices = support_indices(beam, sections)
    reactions = []
    for x, force, couple in solution.reactions:
        R = work.number(f"R_{{{indices[x]}}}", solution.tidy(SHEAR, force))
        C = work.number(f"C_{{{indices[x]}}}", solution.tidy(MOMENT, couple))
        reactions.append(SupportForces(indices[x], x, R, C))
        forces.append(R)
        if x:
            moments.append(-(R * x))
        if C.value():
            moments.append(C)

    loads = load_sums(work, beam)
    forces += [-force for force in loads.forces]
    moments += loads.moments
    of_forces = _balance(work, "ΣY", forces, "kN", solution.sizes[SHEAR])
    of_moments = _balance(work, "ΣM", moments, "kN*m", solution.sizes[MOMENT])
    return Equilibrium(soil, reactions, of_forces, of_moments)


def _balance(work: Work, symbol: str, terms: Sequence[Expr], unit: str, inner: float) -> Balance:
    """Add the sum of these terms. `inner` is the size of the beam's own Q or M."""
    largest = max((abs(term.value()) for term in terms), default=0.0)
    scale = inner if 0 < largest < _DUST * inner else largest
    residual = work.let("", symbol, total(terms), unit, size=scale)
    share = 0.0
    if largest > 0 and scale == largest:
        share = 100 * abs(residual.value()) / scale
    return Balance(residual, scale, to_figures(share, 1))
