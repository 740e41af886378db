"""A beam on a Winkler foundation, by initial parameters and by finite differences (Korobko, Yurov, Morozov, 2007)."""

from coursework.common.errors import Message
from coursework.topics.beams.idle import has_idle_load
from coursework.topics.foundation_beam.problem import LATER_PARTS, BeamProblem
from coursework.topics.protocol import Inspection, Stage, Topic, from_module


class FoundationBeam(Topic[BeamProblem]):
    name = "foundation-beam"
    methods = ("initial-parameters", "finite-differences")
    stepped = ("finite-differences",)
    stages = (
        Stage(Message("foundation-beam.stage.alpha"), "wrong-alpha"),
        Stage(Message("foundation-beam.stage.contact"), "wrong-contact"),
        Stage(Message("beams.stage.unknowns"), "wrong-unknowns"),
        *[Stage(Message("beams.stage.values"))] * (1 + LATER_PARTS),
    )
    tables = ("krylov", "soils")

    adjust = from_module("problem")
    estimate = from_module("answers")
    draw_marks = from_module("answers")
    replays = from_module("replay")
    rounding_errors = from_module("replay")
    slips = from_module("slips")
    tabulate = from_module("tables")

    def inspect(self, problem: BeamProblem) -> Inspection:
        from coursework.mechanics.beams.contact import founded, pulled
        from coursework.topics.foundation_beam.answers import exact_solution

        beam, solution = problem.beam, exact_solution(problem)
        odd = {
            "beams.flag.idle-load": has_idle_load(beam),
            "beams.flag.lift-off": not problem.tensionless and pulled(solution),
            "foundation-beam.flag.full-contact": problem.tensionless and founded(solution.beam) == founded(beam),
        }
        return Inspection(tuple(Message(key) for key, found in odd.items() if found), (("αl", beam.alpha_l),))

    def is_fair(self, problem: BeamProblem) -> bool:
        """2 ≤ αl ≤ 4. The margin keeps round data that lands on a limit from hanging on the last bit of a root."""
        return 2 - 1e-9 <= problem.beam.alpha_l <= 4 + 1e-9 and not has_idle_load(problem.beam)


TOPIC = FoundationBeam()
