"""A beam on a Winkler foundation, by initial parameters and by finite differences (Korobko, Yurov, Morozov, 2007)."""

from coursework.common.errors import Message
from coursework.topics.beams.idle import has_idle_load
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.protocol import Inspection, Stage, Topic, from_module


class FoundationBeam(Topic[BeamProblem]):
    name = "foundation-beam"
    methods = ("initial-parameters", "finite-differences")
    stepped = ("finite-differences",)
    stages = (
        Stage(Message("foundation-beam.stage.alpha"), "wrong-alpha"),
        Stage(Message("beams.stage.unknowns"), "wrong-unknowns"),
        Stage(Message("beams.stage.values")),
    )

    read = from_module("problem")
    adjust = from_module("problem")
    describe = from_module("problem")
    solve = from_module("answers")
    estimate = from_module("answers")
    draw_marks = from_module("answers")
    write_task = from_module("report")
    write_solution = from_module("report")
    replays = from_module("replay")
    rounding_errors = from_module("replay")
    slips = from_module("slips")

    def inspect(self, problem: BeamProblem) -> Inspection:
        from coursework.mechanics.beams.initial_parameters import solve

        beam = problem.beam
        odd = {"beams.flag.idle-load": has_idle_load(beam), "beams.flag.lift-off": beam.k0 and solve(beam).lifted()}
        return Inspection(
            tuple(Message(key) for key, found in odd.items() if found), (("αl", beam.alpha * beam.length),)
        )

    def is_fair(self, problem: BeamProblem) -> bool:
        """2 ≤ αl ≤ 4. The margin keeps round data that lands on a limit from hanging on the last bit of a root."""
        return 2 - 1e-9 <= problem.beam.alpha * problem.beam.length <= 4 + 1e-9 and not has_idle_load(problem.beam)


TOPIC = FoundationBeam()
