"""The analysis of a frame, which the answers, the calculation and the figures start from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from coursework.common.errors import InputError, located
from coursework.mechanics.stability import counting
from coursework.mechanics.stability.axial_forces import AxialForces, axial_forces
from coursework.mechanics.stability.displacement_method import stability_equation, with_end_hinges
from coursework.mechanics.stability.equation import StabilityEquation
from coursework.mechanics.stability.freedoms import Freedoms, find_freedoms
from coursework.mechanics.stability.functions import own_root
from coursework.mechanics.stability.structure import Structure
from coursework.topics.frame.problem import Frame

MAX_ASKED_MEMBERS = 8
_SAME_NU = 1e-10
"""Members whose ν differ by a smaller share are tied, and the first of them is the base."""
_RATIO_FIGURES = 11
"""Ratios are cut to so many figures, so that a member with the ν of the base has exactly 1."""
_SAME_LOAD = 1e-6
"""Modes whose critical loads differ by a smaller share have one load."""


@dataclass(frozen=True)
class Analysis:
    """A frame with its axial forces and the parameters ν of its members."""

    structure: Structure
    """It has its axial forces, and a hinge at every end that carries no moment."""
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
        """The least critical P, in kN."""
        return counting.critical_load(self.structure)

    @property
    def compressed(self) -> list[int]:
        return [index for index, ratio in enumerate(self.ratios) if ratio > 0]

    @property
    def asked(self) -> list[int]:
        """The members that the sheet asks about: of many, those with the greatest ν."""
        greatest_first = sorted(self.compressed, key=lambda index: -self.ratios[index])
        return sorted(greatest_first[:MAX_ASKED_MEMBERS])

    def is_sway(self, unknown: int) -> bool:
        """Return whether an unknown is a sway. The turns are numbered first."""
        return unknown >= len(self.freedoms.turns)

    def count_sways(self, row: int, column: int) -> int:
        """Return how many of a coefficient's two unknowns are sways."""
        return len([unknown for unknown in (row, column) if self.is_sway(unknown)])

    def count_modes(self) -> int:
        """Return how many modes share the least critical load."""
        return counting.count_below(self.structure, self.load * (1 + _SAME_LOAD))

    def is_at_bound(self, within: float) -> bool:
        """Return whether a member buckles between still joints as soon as the frame does."""
        return self.load > counting.upper_bound(self.structure) * (1 - within)

    def nu_at(self, load: float) -> float:
        """Return the base ν under the load P, which is in kN."""
        return self.structure.nu(self.structure.members[self.base], load)

    def load_at(self, nu: float) -> float:
        """Return the load P, in kN, that gives this base ν."""
        return (nu / self.nu_at(1.0)) ** 2

    def root_of(self, equation: StabilityEquation, ratios: Sequence[float]) -> float:
        """Return the least root ν of the frame's own equation, or of a student's.

        No member can pass the ν at which it buckles between still joints.
        """
        limits = []
        for index in self.compressed:
            if ratios[index] > 0:
                limits.append(own_root(self.structure.members[index].hinges) / ratios[index])
        return equation.first_loss(min(limits), precision=1e-7)


def analyse(frame: Frame) -> Analysis:
    return _analyse(frame.structure, frame.forces)


@lru_cache(maxsize=64)
def _analyse(as_read: Structure, forces: tuple[tuple[int, float], ...]) -> Analysis:
    structure = with_end_hinges(as_read)
    with located("supports"):
        axial = axial_forces(structure, dict(forces))
    if forces:
        pairs = zip(structure.members, axial.compressions, strict=True)
        members = tuple(replace(member, compression=N) for member, N in pairs)
        structure = Structure(structure.nodes, members)
    parameters = [structure.nu(member, 1.0) for member in structure.members]
    greatest = max(parameters)
    if greatest <= 0:
        raise InputError("frame.error.no_compression").at("forces")
    base = next(index for index, nu in enumerate(parameters) if nu >= greatest * (1 - _SAME_NU))
    ratios = tuple(float(f"{nu / parameters[base]:.{_RATIO_FIGURES}g}") for nu in parameters)
    return Analysis(structure, axial, base, ratios)
