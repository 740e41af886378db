"""Infinite and semi-infinite beams on a Winkler foundation, and a rail on its sleepers under a train."""

from coursework.common.errors import Message
from coursework.topics.long_beam.problem import STAGES, Problem
from coursework.topics.protocol import Stage, Topic, from_module


class LongBeamTopic(Topic[Problem]):
    name = "long-beam"
    methods = ("superposition", "finite-beam")
    stages = tuple(Stage(Message(f"long-beam.stage.{name}"), cause) for name, cause in STAGES.items())
    ways = ("calculator", "table", "interpolated", "coarse-table")
    tables = ("eta", "zimmermann", "timoshenko")

    estimate = from_module("answers")
    inspect = from_module("answers")
    redo = from_module("hand")
    slips = from_module("slips")
    draw_marks = from_module("drawings")
    tabulate = from_module("tables")


TOPIC = LongBeamTopic()
