"""What the answer sheet asks for."""

from collections.abc import Sequence

from coursework.common.errors import Message
from coursework.common.wording import Words
from coursework.documents.drawing import Drawing
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.solution import Solution
from coursework.topics.beams import diagrams
from coursework.topics.beams.answers import details, reaction_answers, section_answers, section_values
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.protocol import Answer, Mark, Method, Result

ALPHA, UNKNOWNS, VALUES = range(3)
"""The stages of the work."""


def solution_of(problem: BeamProblem, method: Method) -> Solution:
    if method.name == "finite-differences":
        from coursework.mechanics.beams import finite_differences

        return finite_differences.solve(problem.beam, method.step)
    return initial_parameters.solve(problem.beam)


def solve(problem: BeamProblem, method: Method) -> Result:
    solution, alpha = solution_of(problem, method), problem.beam.alpha
    answers = (
        Answer("alpha", alpha, "1/m", alpha, "α", Message("foundation-beam.alpha.meaning"), "alpha", ALPHA),
        *section_answers(solution, problem.sections, UNKNOWNS),
        *reaction_answers(solution, problem.sections, UNKNOWNS),
    )
    grid = getattr(solution, "grid", None)
    return Result(answers, details(solution, problem.listed) | ({"step": grid.h} if grid else {}))


def estimate(problem: BeamProblem, method: Method) -> dict[str, float]:
    return {"alpha": problem.beam.alpha, **section_values(solution_of(problem, method), problem.sections)}


def draw_marks(problem: BeamProblem, method: Method, marks: Sequence[Mark], words: Words) -> Drawing:
    return diagrams.draw_marks(solution_of(problem, method), problem.sections, marks, words)
