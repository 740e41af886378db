"""The stability of a plane frame by the displacement method (Korshun, Ignatyuk and Khamutovsky, chapter 3)."""

from coursework.common.errors import Message
from coursework.topics.frame.problem import Problem
from coursework.topics.protocol import Stage, Topic, from_module


class FrameStability(Topic[Problem]):
    name = "frame"
    family = "stability"
    methods = ("displacements", "finite-elements")
    stages = (
        Stage(Message("frame.stage.ratios"), "wrong-parameter"),
        Stage(Message("frame.stage.coefficients"), "wrong-coefficients"),
        Stage(Message("frame.stage.root"), "wrong-root"),
        Stage(Message("frame.stage.loads")),
    )
    ways = ("calculator", "table")
    tables = ("stability-functions",)

    check = from_module("analysis")
    inspect = from_module("answers")
    estimate = from_module("replay")
    redo = from_module("replay")
    slips = from_module("slips")
    tabulate = from_module("handout")


TOPIC = FrameStability()
