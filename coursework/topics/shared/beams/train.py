"""A train of axles as problem files give it, in words, and on a drawing.

An axle is a `Force` whose `x` is its distance from the first axle, so a train is in order and starts at 0.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Annotated

from coursework.common.errors import InputError, Message
from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import Drawing, Pen
from coursework.mechanics.beams.model import Force
from coursework.tables.schema import Schema, measured
from coursework.topics.shared.problem import item_place

MAX_AXLES = 400
MAX_NAMED = 12
"""A longer train is summed up in words, and drawn without labels."""
_LEAST_RADIUS = 0.4
_GREATEST_RADIUS = 1.6
_ARROW = 8.0
_RIM = Pen(0.3, fill="#ffffff", layer=3)


class AxleKeys(Schema):
    """One axle. A schema takes them as `train: list[AxleKeys] = Field([], max_length=MAX_AXLES)`."""

    force: Annotated[float, measured("kN", "positive")]
    x: Annotated[float, measured("m", "not_negative")]


def read_train(axles: Sequence[AxleKeys]) -> tuple[Force, ...]:
    """Return the axles as forces. Refuse a train that is out of order, or does not start at 0."""
    for number, (before, axle) in enumerate(pairwise(axles), 2):
        if axle.x <= before.x:
            place = item_place("train", number)
            raise InputError("train.order", x=axle.x, before=before.x).at(place)
    if axles and axles[0].x:
        raise InputError("train.first", x=axles[0].x).at(item_place("train", 1))
    return tuple(Force(axle.force, axle.x) for axle in axles)


def gaps(train: Sequence[Force]) -> list[float]:
    """Return the distances between neighbouring axles in m, without binary dust."""
    return [to_figures(abs(b.x - a.x), 10) for a, b in pairwise(train)]


def describe_train(train: Sequence[Force]) -> Message:
    forces = [float(axle.value) for axle in train]
    if len(train) == 1:
        return Message("train.single", force=forces[0])
    if len(train) > MAX_NAMED:
        length = float(train[-1].x)
        return Message("train.long", count=len(train), length=length, total=sum(forces), most=max(forces))
    return Message("train.axles", forces=forces, gaps=gaps(train))


def draw_axles(
    drawing: Drawing,
    axles: Sequence[Force],
    across: Callable[[float], float],
    words: Words,
    base: float = 0.5,
    dimensions: bool = True,
) -> None:
    """Draw wheels on the line y = `base`, each under its force, and the gaps above them.

    Here `x` is where an axle stands, in any order, and `across` turns it into millimetres.
    """
    axles = sorted(axles, key=lambda axle: axle.x)
    places = [across(axle.x) for axle in axles]
    # Wheels shrink so as not to touch.
    fitting = [0.45 * (b - a) for a, b in pairwise(places)]
    radius = max(_LEAST_RADIUS, min([_GREATEST_RADIUS, *fitting]))
    top = base + 2 * radius + _ARROW
    for x in places:
        drawing.circle((x, base + radius), radius, _RIM, solid=True)
        signs.arrow(drawing, (x, top), (x, base + 2 * radius), Pen(0.45), head=2.2)
    if not 0 < len(axles) <= MAX_NAMED:
        return
    level = top
    for axle, x in zip(axles, places, strict=True):
        text = str(words.number(to_figures(axle.value, 5)))
        if axle is axles[-1]:
            text += f" {words.unit('kN')}"
        box = drawing.label(text, (x, top), signs.ABOVE, size=8.5)
        level = max(level, box.top)
    if dimensions and len(axles) > 1:
        texts = [str(words.number(to_figures(gap, 4))) for gap in gaps(axles)]
        texts[-1] += f" {words.unit('m')}"
        signs.dimensions(drawing, [(x, level + 2.5) for x in places], texts, size=8.5)
