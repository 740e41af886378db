"""The labelled ordinates of a curve that may jump."""

from collections.abc import Sequence

from coursework.common.numerals import to_figures
from coursework.documents.diagram import Ordinate
from coursework.documents.document import Scale
from coursework.documents.drawing.canvas import XY

_PLACE_FIGURES = 10
"""Places that agree to so many figures are one place."""


def ordinates_at(points: Sequence[XY], scale: Scale) -> list[Ordinate]:
    """Return one ordinate where the diagram is continuous, and two at a jump.

    Values are compared as they print, and one that prints as zero gets no ordinate.
    """

    def printed(value: float) -> float:
        return round(scale.of(value), scale.decimals)

    values_by_place: dict[float, list[float]] = {}
    for x, value in points:
        values_by_place.setdefault(to_figures(x, _PLACE_FIGURES), []).append(value)
    ordinates = []
    for x, values in values_by_place.items():
        left = values[0]
        right = values[-1]
        if printed(left) == printed(right):
            ordinates.append(Ordinate(x, left))
        else:
            ordinates += [Ordinate(x, left, side=-1), Ordinate(x, right, side=1)]
    return [ordinate for ordinate in ordinates if printed(ordinate.value)]
