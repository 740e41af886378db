"""Chains of rigid bars on springs: critical loads and modes by the static, energy and dynamic criteria."""

from coursework.common.errors import Message
from coursework.topics.protocol import Stage, Topic, from_module
from coursework.topics.rigid_bars.problem import BarsProblem


class RigidBarsTopic(Topic[BarsProblem]):
    name = "rigid-bars"
    family = "stability"
    methods = ("static", "dynamic", "energy")
    stages = (
        Stage(Message("rigid-bars.stage.coefficients"), "wrong-coefficient"),
        Stage(Message("rigid-bars.stage.equation"), "wrong-equation"),
        Stage(Message("rigid-bars.stage.roots"), "wrong-root"),
        Stage(Message("rigid-bars.stage.modes")),
    )
    ways = ("calculator", "other-equation")

    inspect = from_module("answers")
    redo = from_module("replay")
    slips = from_module("slips")


TOPIC = RigidBarsTopic()
