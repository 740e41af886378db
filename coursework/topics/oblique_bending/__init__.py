"""A beam whose loads lie in no principal plane: stresses, strength and the total deflection (Mukhin's lecture)."""

from coursework.common.errors import Message
from coursework.topics.beams.idle import has_idle_load
from coursework.topics.oblique_bending.problem import ObliqueProblem
from coursework.topics.protocol import Stage, Topic, from_module
from coursework.topics.sections.stages import SECTION_STAGES


class ObliqueBending(Topic[ObliqueProblem]):
    name = "oblique-bending"
    family = "sections"
    methods = ("principal-axes", "equilibrium")
    stages = (
        *SECTION_STAGES,
        Stage(Message("oblique-bending.stage.planes"), "wrong-components"),
        Stage(Message("oblique-bending.stage.stresses")),
        Stage(Message("oblique-bending.stage.allowable")),
    )

    inspect = from_module("answers")
    draw_marks = from_module("drawings")
    estimate = from_module("replay")
    redo = from_module("replay")
    slips = from_module("replay")

    def is_fair(self, problem: ObliqueProblem) -> bool:
        return not has_idle_load(problem.beam)


TOPIC = ObliqueBending()
