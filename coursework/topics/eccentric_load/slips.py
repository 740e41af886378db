"""The typical mistakes with an eccentric load."""

from collections.abc import Iterator
from dataclasses import replace

from coursework.common.errors import Message
from coursework.mechanics.sections.properties import properties
from coursework.topics.eccentric_load.problem import EccentricProblem
from coursework.topics.protocol import Slip
from coursework.topics.shared.sections.solution import section_slips


def slips(problem: EccentricProblem, printed: EccentricProblem) -> Iterator[Slip]:
    yield from section_slips(problem.section)
    yield _habit("axial-omitted")
    if any(properties(problem.section).centre):  # With the centroid at the origin, it is no mistake.
        yield _habit("from-origin")
    opposite = replace(problem, force=-problem.force)
    yield Slip("load-reversed", Message("eccentric-load.slip.reversed"), opposite)


def _habit(mistake: str) -> Slip:
    return Slip(mistake, Message(f"eccentric-load.slip.{mistake}"), mistake=mistake)
