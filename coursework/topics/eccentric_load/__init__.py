"""A short bar under a force parallel to its axis: stresses, the neutral line and the kern (Mukhin's lecture)."""

from coursework.common.errors import Message
from coursework.topics.eccentric_load.problem import EccentricProblem
from coursework.topics.protocol import Stage, Topic, from_module
from coursework.topics.sections.stages import SECTION_STAGES


class EccentricLoad(Topic[EccentricProblem]):
    name = "eccentric-load"
    family = "sections"
    methods = ("principal-axes", "equilibrium")
    stages = (
        *SECTION_STAGES,
        Stage(Message("eccentric-load.stage.force"), "wrong-eccentricity"),
        Stage(Message("eccentric-load.stage.stresses")),
        Stage(Message("eccentric-load.stage.allowable")),
    )

    inspect = from_module("answers")
    draw_marks = from_module("drawings")
    estimate = from_module("replay")
    redo = from_module("replay")
    slips = from_module("replay")


TOPIC = EccentricLoad()
