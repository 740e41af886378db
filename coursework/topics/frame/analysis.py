"""What the answers, the replays and the report all start from."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from coursework.common.errors import InputError
from coursework.mechanics.stability import counting, least_root
from coursework.mechanics.stability.axial_forces import AxialForces, axial_forces
from coursework.mechanics.stability.displacement_method import stability_equation, with_end_hinges
from coursework.mechanics.stability.equation import StabilityEquation
from coursework.mechanics.stability.freedoms import Freedoms, find_freedoms
from coursework.mechanics.stability.structure import Mechanism, Structure
from coursework.topics.frame.problem import Frame, Problem
from coursework.topics.frame.typed import TypedEquation

TRIAL = 2.0
"""The ν at which the sheet asks for the coefficients. No function has a pole below π."""
MAX_ASKED_ORDER, MAX_ASKED_MEMBERS = 5, 8


@dataclass(frozen=True)
class Analysis:
    structure: Structure
    """With its axial forces, and a hinge at every end that carries no moment."""
    axial: AxialForces
    base: int
    """The compressed member with the greatest ν."""
    ratios: tuple[float, ...]
    """Each member's ν over that of the base; negative in tension."""

    @cached_property
    def freedoms(self) -> Freedoms:
        return find_freedoms(self.structure)

    @cached_property
    def equation(self) -> StabilityEquation:
        return stability_equation(self.structure, self.freedoms, self.ratios)

    @cached_property
    def load(self) -> float:
        return counting.critical_load(self.structure)

    @property
    def compressed(self) -> list[int]:
        return [index for index, ratio in enumerate(self.ratios) if ratio > 0]

    @property
    def asked(self) -> list[int]:
        """The members that the sheet asks about: of many, those with the greatest ν."""
        return sorted(sorted(self.compressed, key=lambda index: -self.ratios[index])[:MAX_ASKED_MEMBERS])

    def nu_at(self, load: float) -> float:
        return self.structure.nu(self.structure.members[self.base], load)

    def load_at(self, nu: float) -> float:
        return (nu / self.nu_at(1.0)) ** 2


def analyse(frame: Frame) -> Analysis:
    return _analyse(frame.structure, frame.forces)


@lru_cache(maxsize=64)
def _analyse(given: Structure, forces: tuple[tuple[int, float], ...]) -> Analysis:
    structure = with_end_hinges(given)
    try:
        axial = axial_forces(structure, dict(forces))
    except Mechanism:
        raise InputError("frame.error.mechanism").at("supports") from None
    if forces:
        members = (replace(m, compression=N) for m, N in zip(structure.members, axial.compressions, strict=True))
        structure = Structure(structure.nodes, tuple(members))
    parameters = [structure.nu(member, 1.0) for member in structure.members]
    if max(parameters) <= 0:
        raise InputError("frame.error.no_compression").at("forces")
    base = next(index for index, nu in enumerate(parameters) if nu >= max(parameters) * (1 - 1e-10))
    return Analysis(structure, axial, base, tuple(float(f"{nu / parameters[base]:.11g}") for nu in parameters))


@lru_cache(maxsize=16)
def typed_root(problem: TypedEquation) -> float:
    root = least_root.least_root(problem.equation)
    if root is None:
        raise InputError("frame.error.no_root", limit=least_root.reach(problem.equation)).at("coefficients")
    return root


def check(problem: Problem) -> None:
    if isinstance(problem, Frame):
        analyse(problem)
    else:
        typed_root(problem)
