"""The largest deflection of each part of the beam, against what is allowed there."""

from collections.abc import Mapping

from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import Point
from coursework.mechanics.simple_beams.statics import parts
from coursework.topics.simple_beam.problem import SimpleProblem


def largest_deflections(solution: ExactSolution) -> dict[str, Point]:
    """By the part's name, with its sign."""
    points = [Point(x, solution.tidy(0, f)) for x, f in solution.candidates()[0]]
    return {
        name: max((point for point in points if start <= point.x <= end), key=lambda point: abs(point.value))
        for name, start, end in parts(solution.beam)
    }


def stiffness_usage(problem: SimpleProblem, sizes: Mapping[str, float]) -> float:
    """The greatest |f|/[f], from each part's largest |f| in metres."""
    return max(sizes[name] * ratio / (end - start) for (name, start, end), ratio in problem.limits)
