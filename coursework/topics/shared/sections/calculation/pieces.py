"""One figure of a section by hand, in cm: its area, its centroid, and its own moments.

A figure's `index` ends the names of its steps. It is empty for the whole section.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from coursework.calculation.formulas import DATA_FIGURES, Expr, Var
from coursework.calculation.work import Step, Work
from coursework.mechanics.sections.model import CrossSection, Polygon, tidy
from coursework.mechanics.sections.parts import SectionPart
from coursework.mechanics.sections.properties import side_terms
from coursework.topics.shared.sections.points import CM

_SIDE_TERM_UNITS = ("cm^2", "cm^3", "cm^3", "cm^4", "cm^4", "cm^4")
"""Those of T1…T6, whose sums over a polygon's sides are 2A, 6Sy, 6Sz, 12Iz, 12Iy and 24Izy."""


class Offset(NamedTuple):
    """How far a part's centroid is from the section's: a along y, and c along z."""

    a: Step
    c: Step


class WorkedFigure(NamedTuple):
    """A figure's area, centroid, and moments about its own central axes. A hole's are negative."""

    A: Step
    z: Step
    y: Step
    moments: list[Step]
    """Iz and Iy; and Izy, unless it is zero."""
    data: Sequence[Step] = ()
    """A simple figure's sizes, a polygon's sums over its sides, or a whole section's Sy and Sz."""
    offsets: Sequence[Offset] = ()
    """One for each part of a whole section."""


def datum(work: Work, name: str, symbol: str, value: float, unit: str, scale: float = 0.0) -> Step:
    """Return a datum with a spare figure. `scale` is the size beside which a smaller value is rounding dust."""
    return work.given(name, symbol, tidy(value, scale), unit, work.figures + 1)


def typical_size(section: CrossSection) -> float:
    """Return the size, in cm, that sets the decimals of the centroids' coordinates."""
    return section.size * CM / 3


def add_area(work: Work, index: str, expr: Expr) -> Step:
    symbol = f"A_{{{index}}}" if index else "A"
    return work.let(f"A{index}", symbol, expr, "cm^2")


def add_centre(work: Work, index: str, exprs: Sequence[Expr], size: float | None = None) -> tuple[Step, Step]:
    z, y = exprs
    z_C = work.let(f"z_C{index}", f"z_{{C{index}}}", z, "cm", size=size)
    y_C = work.let(f"y_C{index}", f"y_{{C{index}}}", y, "cm", size=size)
    return z_C, y_C


def add_moments(work: Work, index: str, exprs: Iterable[Expr]) -> list[Step]:
    """Add Iz and Iy, and Izy if there is a third formula."""
    named = zip(("z", "y", "zy"), exprs, strict=False)
    return [work.let(f"I_{axes}{index}", f"I_{{{axes}{index}}}", expr, "cm^4") for axes, expr in named]


def find_figure(work: Work, section: CrossSection, part: SectionPart, index: str) -> WorkedFigure:
    size = typical_size(section)
    if part.kind == "polygon":
        return _by_vertices(work, part, index, size)
    if part.kind == "known":
        return _known(work, part, index, size)
    return _simple(work, part, index, size)


def _add_size(work: Work, letter: str, index: str, metres: float) -> Step:
    name = letter + index
    # The beam's own working may have taken the letter, as a grid's step takes h.
    if name in work.named and not isinstance(work.named[name].expr, Var):
        name += "_section"
    return datum(work, name, letter, metres * CM, "cm")


def _stated_centre(work: Work, part: SectionPart, index: str, size: float) -> tuple[Step, Step]:
    places = [work.number("", tidy(place * CM, size)) for place in part.figure.centre]
    return add_centre(work, index, places)


def _simple(work: Work, part: SectionPart, index: str, size: float) -> WorkedFigure:
    """Work a circle, a rectangle or a right triangle by its formulas."""
    width, height = part.sizes
    if part.kind == "circle":
        d = _add_size(work, "d", index, width)
        sizes = [d]
        formulas = [work.pi * d**2 / 4, work.pi * d**4 / 64, work.pi * d**4 / 64]
    else:
        b = _add_size(work, "b", index, width)
        h = _add_size(work, "h", index, height)
        sizes = [b, h]
        formulas = _rectangle_or_triangle(part, b, h)
    if part.sign < 0:
        formulas = [-formula for formula in formulas]
    area, *moments = formulas
    A = add_area(work, index, area)
    z, y = _stated_centre(work, part, index, size)
    return WorkedFigure(A, z, y, add_moments(work, index, moments), sizes)


def _rectangle_or_triangle(part: SectionPart, b: Step, h: Step) -> list[Expr]:
    """Return the formulas of A, Iz, Iy and a triangle's Izy, as if the part were solid."""
    if part.kind == "rectangle":
        return [b * h, b * h**3 / 12, h * b**3 / 12]
    size = b**2 * h**2 / 72
    Izy = size if part.figure.Izy * part.sign > 0 else -size
    return [b * h / 2, b * h**3 / 36, h * b**3 / 36, Izy]


def _known(work: Work, part: SectionPart, index: str, size: float) -> WorkedFigure:
    """State the properties that a table of profiles or the problem's file gives."""
    figure = part.figure
    values = [figure.Iz, figure.Iy]
    if figure.Izy:
        values.append(figure.Izy)
    A = add_area(work, index, work.number("", figure.A * CM**2, DATA_FIGURES))
    z, y = _stated_centre(work, part, index, size)
    moments = [work.number("", I * CM**4, DATA_FIGURES) for I in values]
    return WorkedFigure(A, z, y, add_moments(work, index, moments))


def side_rows(part: SectionPart) -> dict[tuple[int, int], tuple[float, ...]]:
    """Return T1…T6 of each side of a polygon, by the numbers of the vertices that it runs from and to.

    The outline is walked anticlockwise and a hole clockwise, which gives each its sign.
    """
    assert isinstance(part.contour, Polygon)
    twice_area = sum(side_terms(start, end)[0] for start, end in part.contour.sides)
    vertices = {number: (z * CM, y * CM) for number, (z, y) in enumerate(part.contour.points, 1)}
    sides = [(number, number % len(vertices) + 1) for number in vertices]
    if twice_area * part.sign < 0:
        sides = [(end, start) for start, end in reversed(sides)]
    return {(start, end): side_terms(vertices[start], vertices[end]) for start, end in sides}


def _by_vertices(work: Work, part: SectionPart, index: str, size: float) -> WorkedFigure:
    """Work a polygon from the sums over its sides."""
    columns = zip(*side_rows(part).values(), strict=True)
    sums = []
    for number, (column, unit) in enumerate(zip(columns, _SIDE_TERM_UNITS, strict=True), 1):
        largest = max(map(abs, column))
        sums.append(datum(work, f"T{number}_sum{index}", f"ΣT_{number}", sum(column), unit, largest))
    T1, T2, T3, T4, T5, T6 = sums
    A = add_area(work, index, T1 / 2)
    z, y = add_centre(work, index, (T2 / (6 * A), T3 / (6 * A)), size)
    moments = [T4 / 12 - A * y**2, T5 / 12 - A * z**2]
    figure = part.figure
    if tidy(figure.Izy, abs(figure.Iz + figure.Iy)):
        moments.append(T6 / 24 - A * z * y)
    return WorkedFigure(A, z, y, add_moments(work, index, moments), sums)
