"""A student's own diagrams: straight lines through the values that they have typed. No beam is solved here."""

from collections.abc import Mapping, Sequence

from coursework.common.wording import Words
from coursework.documents.diagram import Diagram, Ordinate
from coursework.documents.document import Scale
from coursework.documents.drawing.canvas import Drawing
from coursework.mechanics.beams.hand_method import F0, MOMENT, SHEAR
from coursework.mechanics.beams.model import QUANTITIES, Beam
from coursework.topics.shared.beams.answers import is_fixed, questions
from coursework.topics.shared.beams.diagrams import DOWNWARD, stack
from coursework.topics.shared.beams.names import PER_BASE, SHEET_UNITS, SYMBOLS
from coursework.topics.shared.beams.scheme import across, draw_scheme

_HEIGHT = 18.0
"""Of one diagram, in mm. Four of them fit a phone's screen under the scheme."""
_SIDES = {"L": -1, "": 0, "R": 1}


def own_diagram(
    quantity: int, typed: Sequence[Ordinate], zeros: Sequence[float], length: float, words: Words
) -> Diagram:
    """Return the diagram through the typed ordinates, in kN and m, and through zero at the places in `zeros`."""
    points = sorted([*typed, *(Ordinate(x, 0.0) for x in zeros)], key=lambda point: (point.x, point.side))
    # Outside the points, nothing is known: the diagram drops to the axis there.
    curve = [(0.0, 0.0), (points[0].x, 0.0), *((point.x, point.value) for point in points), (points[-1].x, 0.0)]
    peak = max(abs(point.value) for point in typed)
    scale = Scale.fitting(peak, SHEET_UNITS[quantity], per_base=PER_BASE[quantity])
    scale = scale.seen(QUANTITIES[quantity], peak, words)
    return Diagram(SYMBOLS[quantity], scale, [*curve, (length, 0.0)], typed, DOWNWARD[quantity])


def _is_plainly_zero(beam: Beam, quantity: int, x: float) -> bool:
    """Whether the scheme itself shows the value to be zero, as f is on a support that has not settled."""
    joint = beam.joint_at(x)
    applied = {F0: joint.settlement, MOMENT: joint.couple, SHEAR: joint.force}
    return is_fixed(beam, quantity, x) and not applied.get(quantity)


def draw_own(beam: Beam, sections: Sequence[float], values: Mapping[str, float], words: Words) -> Drawing:
    """Draw the beam, and under it a diagram of each quantity of which a value is typed."""
    typed: dict[int, list[Ordinate]] = {}
    for question in questions(beam, sections):
        if question.name in values:
            value = values[question.name] / PER_BASE[question.quantity]
            typed.setdefault(question.quantity, []).append(Ordinate(question.x, value, _SIDES[question.side]))
    diagrams = []
    for quantity, ordinates in typed.items():
        zeros = [x for x in sections if _is_plainly_zero(beam, quantity, x)]
        diagrams.append(own_diagram(quantity, ordinates, zeros, beam.length, words))
    scheme = draw_scheme(beam, sections, words, dimensions=False)
    return stack(scheme, diagrams, [across(beam, x) for x in sections], words, _HEIGHT)
