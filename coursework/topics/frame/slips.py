"""The typical mistakes in the stability of a frame."""

from collections.abc import Iterator
from dataclasses import replace

from coursework.common.errors import Message
from coursework.mechanics.stability.structure import RIGID
from coursework.topics.frame.analysis import analyse
from coursework.topics.frame.problem import Frame, Mistake, Problem
from coursework.topics.frame.replay import mistaken
from coursework.topics.protocol import Slip


def slips(problem: Problem, printed: Problem) -> Iterator[Slip]:
    if not isinstance(problem, Frame):
        return
    analysis = analyse(problem)
    in_terms: tuple[Mistake, ...] = ("phi-for-eta", "leaning-omitted", "hinged-as-clamped")
    mistakes = [mistake for mistake in in_terms if mistaken(analysis, mistake) != mistaken(analysis, "")]
    if any(analysis.ratios[index] != 1 for index in analysis.asked):
        mistakes += ["same-nu", "no-square-root"]
    mistakes.append("higher-root")
    for mistake in mistakes:
        yield Slip(mistake, Message(f"frame.slip.{mistake}"), replace(problem, mistake=mistake))
    nodes = problem.structure.nodes
    for index, node in enumerate(nodes):
        if node.along_x == node.along_y == RIGID and node.turning in (0, RIGID):
            other = replace(node, turning=0.0 if node.turning else RIGID)
            structure = replace(problem.structure, nodes=(*nodes[:index], other, *nodes[index + 1 :]))
            message = Message(f"frame.slip.{'as-pinned' if node.turning else 'as-clamped'}", name=problem.names[index])
            yield Slip("wrong-supports", message, replace(problem, structure=structure))
