"""The typical mistakes in the stability of a frame."""

from collections.abc import Iterator
from dataclasses import replace

from coursework.common.errors import Message
from coursework.mechanics.stability.structure import RIGID
from coursework.topics.frame.calculation import misfactored
from coursework.topics.frame.calculation.coefficients import CONFUSED
from coursework.topics.frame.problem import Frame, Problem
from coursework.topics.frame.solution.analysis import Analysis, analyse
from coursework.topics.protocol import Slip


def slips(problem: Problem, printed: Problem) -> Iterator[Slip]:
    if isinstance(problem, Frame):
        yield from _in_the_method(analyse(problem))
        yield from _in_the_supports(problem)


def _habit(cause: str, mistake: str = "") -> Slip:
    mistake = mistake or cause
    return Slip(cause, Message(f"frame.slip.{mistake}"), mistake=mistake)


def _in_the_method(analysis: Analysis) -> Iterator[Slip]:
    """Yield the mistakes of the hand method that this frame gives a chance to make."""
    terms = analysis.equation.terms
    if any(term.function in CONFUSED for term in terms):
        yield _habit("phi-for-eta")
    in_factors: set[str] = set()
    for term in terms:
        in_factors.update(misfactored(analysis, term))
    for mistake in sorted(in_factors, reverse=True):
        yield _habit(mistake)
    if any(analysis.ratios[index] != 1 for index in analysis.asked):
        yield _habit("same-nu")
        yield _habit("no-square-root")
    yield _habit("higher-root")
    if any(member.hinges == 1 for member in analysis.structure.members):
        yield _habit("hinged-as-clamped", "all-clamped")


def _in_the_supports(frame: Frame) -> Iterator[Slip]:
    """Yield the frame with each clamp taken for a pin, and each pin for a clamp."""
    for index, node in enumerate(frame.structure.nodes):
        if node.restraints == (RIGID, RIGID, RIGID):
            key = "frame.slip.as-pinned"
            turning = 0.0
        elif node.restraints == (RIGID, RIGID, 0):
            key = "frame.slip.as-clamped"
            turning = RIGID
        else:
            continue
        nodes = list(frame.structure.nodes)
        nodes[index] = replace(node, turning=turning)
        changed = replace(frame, structure=replace(frame.structure, nodes=tuple(nodes)))
        yield Slip("wrong-supports", Message(key, name=frame.names[index]), changed)
