"""The problem file of an eccentrically loaded bar."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from coursework.common.errors import InputError, Message
from coursework.mechanics.sections.model import XY, CrossSection, measured_from
from coursework.mechanics.sections.stresses import StressLimits
from coursework.tables.schema import measured, validate
from coursework.topics.shared.sections.keys import SectionKeys, describe_limits, describe_section
from coursework.topics.shared.sections.points import Point, pair

FARTHEST = 1e4
"""How many sizes of the section the force may stand from it."""


@dataclass(frozen=True)
class EccentricProblem:
    section: CrossSection
    force: float
    """It is in kN, and tension is positive."""
    at: XY
    """The force's z and y in m, measured from the section's `origin`."""
    limits: StressLimits


class _Keys(SectionKeys):
    force: Annotated[float, measured("kN")]
    at: Point


def read(data: Mapping[str, Any]) -> EccentricProblem:
    keys = validate(_Keys, data)
    section = keys.section()
    at = measured_from(section.origin, keys.at, section.size)
    if not keys.force:
        raise InputError("eccentric-load.error.no_force").at("force")
    if math.hypot(*at) > FARTHEST * section.size:
        raise InputError("eccentric-load.error.far", limit=FARTHEST).at("at")
    return EccentricProblem(section, keys.force, at, keys.limits())


def describe(problem: EccentricProblem) -> list[Message]:
    kind = "pulls" if problem.force > 0 else "presses"
    force = Message(f"eccentric-load.data.{kind}", force=problem.force, place=pair(problem.at))
    return [*describe_section(problem.section), force, *describe_limits(problem.limits)]
