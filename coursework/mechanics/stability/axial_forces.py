"""The axial forces of a frame before it buckles, from a linear analysis with inextensible members."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from coursework.mechanics.stability.counting import Stiffness
from coursework.mechanics.stability.freedoms import STRAIGHT, stretch
from coursework.mechanics.stability.structure import RIGID, Structure


class AxialForces(NamedTuple):
    compressions: list[float]
    bent: bool
    """The loads move the joints, so the frame bends (or strains its springs) from the start."""
    redundant: bool
    """Equilibrium leaves the forces open. They are those of members with one and the same, very large, EA."""


def axial_forces(structure: Structure, downward: Mapping[int, float]) -> AxialForces:
    """For forces at the nodes. Raises Mechanism."""
    stiffness = Stiffness(structure)
    freedoms, loads = stiffness.freedoms, np.zeros((len(structure.nodes), 2))
    loads[list(downward), 1] = [-force for force in downward.values()]
    size = abs(loads).max()
    work = np.einsum("na,nau->u", loads, freedoms.motion[:, :2])
    springs = np.array([(node.along_x, node.along_y) for node in structure.nodes])
    if bent := bool(abs(work).max(initial=0) > 1e-12 * size):
        unknowns = stiffness.to_unknowns @ (stiffness.to_unknowns.T @ work)
        loads -= np.where(springs == RIGID, 0, springs) * (freedoms.motion[:, :2] @ unknowns)
        for index, member in enumerate(structure.members):
            bends, (cosine, sine) = freedoms.bends(structure, index), structure.direction(member)
            moments = 3 * len(bends) * member.EI / structure.length(member) * sum(bend @ unknowns for bend in bends)
            shear = moments / structure.length(member) * np.array([sine, -cosine])
            loads[member.start] -= shear
            loads[member.end] += shear
    free = (springs != RIGID).ravel()
    weights = np.array([structure.length(member) for member in structure.members]) ** -0.5
    joints = np.array([stretch(structure, member)[free] for member in structure.members]).T * weights
    shares, _, rank, _ = np.linalg.lstsq(joints, loads.ravel()[free], rcond=STRAIGHT)
    forces = -shares * weights
    # A member between two supports carries nothing whatever its EA.
    redundant = bool(rank < np.count_nonzero(abs(joints).sum(axis=0)))
    return AxialForces([float(f"{N:.12g}") if abs(N) > 1e-10 * size else 0.0 for N in forces], bent, redundant)
