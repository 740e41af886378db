"""Loads that do nothing, and so make a variant easier than the others."""

import math

from coursework.mechanics.beams.model import Beam, Distributed, Force, Load
from coursework.topics.shared.beams.names import is_clamped_at


def _is_idle(beam: Beam, load: Load) -> bool:
    """Whether the load is zero, or is a force on a rigid support, or a couple on a clamp."""
    if isinstance(load, Distributed):
        return load.q_start == load.q_end == 0
    if load.value == 0:
        return True
    joint = beam.joint_at(load.x)
    if isinstance(load, Force):
        return joint.stiffness == math.inf
    return is_clamped_at(beam, joint.x)


def has_idle_load(beam: Beam) -> bool:
    return any(_is_idle(beam, load) for load in beam.loads)
