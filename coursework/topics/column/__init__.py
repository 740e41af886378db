"""The critical load of a stepped column, by initial parameters and by finite elements, and its design check."""

from coursework.common.errors import Message
from coursework.topics.column.problem import ColumnProblem
from coursework.topics.protocol import Stage, Topic, from_module


class ColumnTopic(Topic[ColumnProblem]):
    name = "column"
    family = "stability"
    methods = ("initial-parameters", "finite-elements")
    stages = (
        Stage(Message("column.stage.parameters"), "wrong-parameter"),
        Stage(Message("column.stage.root"), "wrong-root"),
        Stage(Message("column.stage.load")),
        Stage(Message("column.stage.lengths"), "wrong-effective-length"),
        Stage(Message("column.stage.slenderness"), "wrong-slenderness"),
        Stage(Message("column.stage.phi"), "wrong-phi"),
        Stage(Message("column.stage.allowed")),
    )
    ways = ("calculator", "from-load")

    read = from_module("keys")
    estimate = from_module("answers")
    inspect = from_module("answers")
    redo = from_module("replay")
    slips = from_module("slips")


TOPIC = ColumnTopic()
