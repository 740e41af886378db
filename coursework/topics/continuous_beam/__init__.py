"""A continuous beam by the equations of three or five moments and by foci, with envelopes under moving loads."""

from coursework.common.errors import Message
from coursework.topics.beams.idle import has_idle_load
from coursework.topics.continuous_beam.problem import ContinuousProblem
from coursework.topics.protocol import Stage, Topic, from_module


class ContinuousBeamTopic(Topic[ContinuousProblem]):
    name = "continuous-beam"
    methods = ("three-moments", "stiffness", "foci")
    stages = (
        Stage(Message("continuous-beam.stage.overhang"), "wrong-overhang"),
        Stage(Message("continuous-beam.stage.moments"), "wrong-unknowns"),
        Stage(Message("continuous-beam.stage.statics"), "wrong-reactions"),
        Stage(Message("continuous-beam.stage.envelopes")),
    )
    ways = ("calculator", "table")
    tables = ("winkler", "winkler-supports", "haunch-straight", "haunch-parabolic")

    describe = from_module("statement")
    estimate = from_module("answers")
    redo = from_module("answers")
    inspect = from_module("answers")
    draw_marks = from_module("drawings")
    slips = from_module("slips")
    tabulate = from_module("tables")

    def is_fair(self, problem: ContinuousProblem) -> bool:
        return not has_idle_load(problem.beam.outline)


TOPIC = ContinuousBeamTopic()
