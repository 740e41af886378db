"""The buckling of circular and parabolic arches, from the stability equation and by finite elements."""

from coursework.common.errors import Message
from coursework.topics.arch.problem import ArchProblem
from coursework.topics.protocol import Stage, Topic, from_module


class ArchTopic(Topic[ArchProblem]):
    name = "arch"
    family = "stability"
    methods = ("stability-equation", "finite-elements")
    stages = (
        Stage(Message("arch.stage.geometry"), "wrong-geometry"),
        Stage(Message("arch.stage.root"), "wrong-root"),
        Stage(Message("arch.stage.coefficient"), "wrong-coefficient"),
        Stage(Message("arch.stage.load"), "wrong-formula"),
        Stage(Message("arch.stage.thrust"), "wrong-force"),
        Stage(Message("arch.stage.force"), "wrong-force"),
        Stage(Message("arch.stage.length")),
    )
    ways = ("calculator", "table", "root-from-table")
    tables = ("arches",)

    estimate = from_module("answers")
    inspect = from_module("answers")
    redo = from_module("replay")
    slips = from_module("slips")
    tabulate = from_module("tables")


TOPIC = ArchTopic()
