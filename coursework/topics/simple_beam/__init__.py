"""A statically determinate beam, by statics and the universal equation of the elastic line (Mukhin's lecture)."""

from coursework.common.errors import Message
from coursework.topics.beams.idle import has_idle_load
from coursework.topics.protocol import Stage, Topic, from_module
from coursework.topics.simple_beam.problem import SimpleProblem


class SimpleBeam(Topic[SimpleProblem]):
    name = "simple-beam"
    methods = ("initial-parameters", "mohr")
    stages = (
        Stage(Message("simple-beam.stage.reactions"), "wrong-reactions"),
        Stage(Message("simple-beam.stage.forces")),
        Stage(Message("simple-beam.stage.initial"), "wrong-unknowns"),
        Stage(Message("simple-beam.stage.values")),
        Stage(Message("simple-beam.stage.checks")),
    )
    ways = ("calculator", "overhang-from-right", "past-the-support", "nearer-end", "from-right")

    inspect = from_module("answers")
    draw_marks = from_module("answers")
    estimate = from_module("replay")
    redo = from_module("replay")
    slips = from_module("slips")

    def is_fair(self, problem: SimpleProblem) -> bool:
        return not has_idle_load(problem.beam)


TOPIC = SimpleBeam()
