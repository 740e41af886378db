"""Crossing beams, by equating deflections and by the stiffness method, with Bubnov's reduction beside them."""

from coursework.common.errors import Message
from coursework.topics.grillage.problem import GrillageProblem
from coursework.topics.protocol import Stage, Topic, from_module


class GrillageTopic(Topic[GrillageProblem]):
    name = "grillage"
    methods = ("equal-deflections", "stiffness")
    stages = (
        Stage(Message("grillage.stage.flexibility"), "wrong-flexibility"),
        Stage(Message("grillage.stage.unknowns"), "wrong-unknowns"),
        Stage(Message("grillage.stage.values")),
        Stage(Message("grillage.stage.foundation"), "wrong-foundation"),
        Stage(Message("grillage.stage.u"), "wrong-foundation"),
        Stage(Message("grillage.stage.bubnov")),
    )
    ways = ("calculator", "table", "one-coefficient")

    estimate = from_module("answers")
    inspect = from_module("answers")
    redo = from_module("replay")
    slips = from_module("slips")
    draw_marks = from_module("diagrams")


TOPIC = GrillageTopic()
