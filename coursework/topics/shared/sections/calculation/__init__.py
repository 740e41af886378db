"""The section's area, centroid and principal axes, worked by hand in centimetres.

`pieces` works each figure, this file joins them by the theorem of parallel axes, and `axes` turns the result.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from coursework.calculation.abridging import Abridged, nonzero_total
from coursework.calculation.branches import Either, computed
from coursework.calculation.formulas import ZERO, Expr, Operand, Var, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.sections.model import CrossSection
from coursework.mechanics.sections.parts import own_moments, parts
from coursework.mechanics.sections.properties import properties
from coursework.topics.shared.sections.calculation.axes import Axes as Axes
from coursework.topics.shared.sections.calculation.axes import angle as angle
from coursework.topics.shared.sections.calculation.axes import coordinates as coordinates
from coursework.topics.shared.sections.calculation.axes import find_axes
from coursework.topics.shared.sections.calculation.axes import point_data as point_data
from coursework.topics.shared.sections.calculation.pieces import (
    Offset,
    WorkedFigure,
    add_area,
    add_centre,
    add_moments,
    find_figure,
    typical_size,
)
from coursework.topics.shared.sections.calculation.pieces import datum as datum
from coursework.topics.shared.sections.points import CM
from coursework.topics.shared.sections.solution import CENTROID_NAMES, CUTS, asked_centroid


class WorkedSection(NamedTuple):
    pieces: list[WorkedFigure]
    """There are none where the section's properties are only stated."""
    whole: WorkedFigure
    axes: Axes


SectionFinder = Callable[[Work, CrossSection], WorkedSection]
"""`find_section`, or a shorter way to the same properties."""


def find_section(work: Work, section: CrossSection) -> WorkedSection:
    """Work the section from its parts. Even one figure is moved to a student's own centroid, if that is asked for."""
    cut = parts(section)
    if len(cut) == 1 and not asked_centroid(section) and not any(section.origin):
        return find_one_figure(work, section)
    pieces = [find_figure(work, section, part, str(number)) for number, part in enumerate(cut, 1)]
    whole = _combined(work, section, pieces)
    return WorkedSection(pieces, whole, find_axes(work, section, whole))


def find_one_figure(work: Work, section: CrossSection) -> WorkedSection:
    """Work a section of one part, which needs no theorem of parallel axes."""
    [part] = parts(section)
    figure = find_figure(work, section, part, "")
    return WorkedSection([figure], figure, find_axes(work, section, figure))


def state_section(work: Work, section: CrossSection) -> WorkedSection:
    """State the area, the centroid and the moments without working, and work only the principal axes."""
    exact = properties(section)
    area = add_area(work, "", work.number("", exact.A * CM**2))
    z, y = add_centre(work, "", [work.number("", place * CM) for place in exact.centre])
    moments = add_moments(work, "", [work.number("", I * CM**4) for I in (exact.Iz, exact.Iy, exact.Izy)])
    whole = WorkedFigure(area, z, y, moments)
    return WorkedSection([], whole, find_axes(work, section, whole))


def _combined(work: Work, section: CrossSection, pieces: Sequence[WorkedFigure]) -> WorkedFigure:
    size = typical_size(section)
    A = work.let("A", "A", total(piece.A for piece in pieces), "cm^2")
    Sy = work.let("S_y", "S_y", total(piece.A * piece.z for piece in pieces), "cm^3", size=A * size)
    Sz = work.let("S_z", "S_z", total(piece.A * piece.y for piece in pieces), "cm^3", size=A * size)
    z = _centroid(work, section, 0, Sy / A, size)
    y = _centroid(work, section, 1, Sz / A, size)
    offsets = []
    for number, piece in enumerate(pieces, 1):
        a = work.let(f"dy{number}", f"a_{{{number}}}", piece.y - y, "cm", size=size)
        c = work.let(f"dz{number}", f"c_{{{number}}}", piece.z - z, "cm", size=size)
        offsets.append(Offset(a, c))
    count = 3 if properties(section).alpha else 2  # Izy is needed only to turn the axes.
    sums = [_central_moment(section, pieces, offsets, which) for which in range(count)]
    return WorkedFigure(A, z, y, add_moments(work, "", sums), (Sy, Sz), offsets)


def _centroid(work: Work, section: CrossSection, axis: int, expr: Expr, size: float) -> Step:
    """Return the centroid's z or y in the section's own axes. A sheet has it in those of the problem's file."""
    name = CENTROID_NAMES[axis]
    origin = Var("", section.origin[axis] * CM)
    on_sheet = expr
    if axis not in asked_centroid(section):
        # What symmetry gives is not worked from a student's own area.
        on_sheet = Var("", properties(section).centre[axis] * CM)
    if not origin.value():
        return work.let(name, name, Abridged(on_sheet, expr), "cm", size=size)
    in_file_axes = work.let(name, name, on_sheet + origin, "cm")
    return work.let("", name, Abridged(in_file_axes - origin, expr), "cm", size=size)


def _added_by_moving(piece: WorkedFigure, offset: Offset) -> tuple[Expr, Expr, Expr]:
    """Return what a part adds to Iz, Iy and Izy by standing off the section's centroid."""
    a, c = offset
    return piece.A * a**2, piece.A * c**2, piece.A * a * c


def _central_moment(
    section: CrossSection, pieces: Sequence[WorkedFigure], offsets: Sequence[Offset], which: int
) -> Expr:
    """Return the sum for the section's Iz, Iy or Izy, as `which` is 0, 1 or 2."""
    terms: list[Expr] = []
    for piece, offset in zip(pieces, offsets, strict=True):
        if which < len(piece.moments):
            terms.append(piece.moments[which])
        terms.append(Either(_added_by_moving(piece, offset)[which], {"no-parallel-axes": 0}))
    with_other_cuts: dict[str, Operand] = {
        habit: computed(partial(_unmoved_moment, section, upright), which) for habit, upright in CUTS.items()
    }
    return Either(nonzero_total(terms), with_other_cuts)


def _unmoved_moment(section: CrossSection, upright: bool, which: float) -> float:
    """Return the sum of the parts' own moments, for a student who cut the section in another way."""
    return own_moments(section, upright)[int(which)] * CM**4


def invariant(work: Work, section: WorkedSection) -> tuple[Step, Step]:
    """Add the sum of the two moments after the turn, and the sum before it. They should be equal."""
    Iz, Iy, *_ = section.whole.moments
    after = work.let("", "", section.axes.Iu + section.axes.Iv, "cm^4")
    before = work.let("", "", Iz + Iy, "cm^4")
    return after, before


def transfer_terms(worked: WorkedSection) -> dict[str, list[float]]:
    """Return each term of the theorem of parallel axes by its symbol: for each part, and last their sum."""
    terms: dict[str, list[float]] = {}
    for piece, offset in zip(worked.pieces, worked.whole.offsets, strict=True):
        Iz, Iy, Izy, *_ = [*piece.moments, ZERO]  # A part has no step for an Izy of zero.
        to_Iz, to_Iy, to_Izy = _added_by_moving(piece, offset)
        column = {"I_{zi}": Iz, "A_i·a_i^2": to_Iz, "I_{yi}": Iy, "A_i·c_i^2": to_Iy}
        if worked.axes.alpha:
            column |= {"I_{zyi}": Izy, "A_i·a_i·c_i": to_Izy}
        for symbol, term in column.items():
            terms.setdefault(symbol, []).append(term.value())
    return {symbol: [*row, sum(row)] for symbol, row in terms.items()}
