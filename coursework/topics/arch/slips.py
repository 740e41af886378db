"""The typical mistakes in an arch."""

import math
from collections.abc import Iterator
from dataclasses import replace

from coursework.common.errors import Message
from coursework.mechanics.arches.model import SUPPORTS
from coursework.topics.arch.problem import ArchProblem
from coursework.topics.protocol import Slip


def slips(problem: ArchProblem, printed: ArchProblem) -> Iterator[Slip]:
    angle = problem.arch.angle
    yield _habit("wrong-mode", "wrong-mode")
    for supports in reversed(SUPPORTS):
        if supports != problem.supports:
            message = Message("arch.slip.supports", supports=Message(f"arch.supports.{supports}"))
            yield Slip("wrong-supports", message, replace(problem, supports=supports))
    yield _habit("wrong-formula", "half-span")
    if problem.axis == "circular":
        yield _habit("wrong-formula", "radius-for-span")
        yield Slip("wrong-force", Message("arch.slip.thrust-in-circle"), mistake="thrust-for-force")
        yield Slip("wrong-geometry", Message("arch.slip.whole_angle"), value=("alpha", 2 * angle))
    else:
        yield _habit("wrong-force", "thrust-for-force")
        yield Slip("wrong-load", Message("arch.slip.load"), replace(problem, follows=not problem.follows))
    message = Message("arch.slip.axis", axis=Message(f"arch.axis.{problem.other_axis.axis}"))
    yield Slip("wrong-axis", message, mistake="other-table")
    angle_name = "alpha" if problem.axis == "circular" else "phi"
    yield Slip("wrong-geometry", Message("arch.slip.degrees"), value=(angle_name, math.degrees(angle)))


def _habit(cause: str, mistake: str) -> Slip:
    return Slip(cause, Message(f"arch.slip.{mistake}"), mistake=mistake)
