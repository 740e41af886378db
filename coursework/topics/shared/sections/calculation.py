"""The section's area, centroid and principal axes, worked by hand in centimetres."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from coursework.calculation.abridging import Abridged, nonzero_total, unless_zero
from coursework.calculation.branches import Either, computed
from coursework.calculation.formulas import DATA_FIGURES, ZERO, Call, Expr, Named, Var, lift, total
from coursework.calculation.work import DEGREES, Step, Work
from coursework.mechanics.sections.model import XY, CrossSection, Polygon, tidy
from coursework.mechanics.sections.parts import SectionPart, own_moments, parts
from coursework.mechanics.sections.properties import principal_angle, properties, side_terms
from coursework.topics.shared.calculation import aimed
from coursework.topics.shared.sections.points import CM
from coursework.topics.shared.sections.solution import CUTS, asked_centroid


class WorkedFigure(NamedTuple):
    """A figure's area, centroid, and moments about its own central axes. A hole's are negative."""

    A: Step
    z: Step
    y: Step
    moments: list[Step]
    """Iz and Iy; and Izy, unless it is zero."""
    data: Sequence[Step] = ()
    """A simple figure's sizes, a polygon's sums over its sides, or a whole section's static moments."""
    offsets: Sequence[Step] = ()
    """Of its parts' centroids."""


class Axes(NamedTuple):
    """The principal axes."""

    centre: tuple[Expr, Expr]
    size: float
    Iu: Step
    Iv: Step
    alpha: Sequence[Step] = ()
    """As `angle` gives it; empty where the axes are not turned."""
    functions: Sequence[Step] = ()
    """Its cosine, its sine, and their squares."""


class WorkedSection(NamedTuple):
    pieces: list[WorkedFigure]
    whole: WorkedFigure
    axes: Axes


SectionFinder = Callable[[Work, CrossSection], WorkedSection]
"""`find_section`, or a shorter way to the same properties."""


def datum(work: Work, name: str, symbol: str, value: float, unit: str, scale: float = 0.0) -> Step:
    """`scale` is the size beside which a smaller value is rounding dust."""
    return work.given(name, symbol, tidy(value, scale), unit, work.figures + 1)


def _size_name(work: Work, name: str) -> str:
    """The beam's own working may have taken the letter, as a grid's step takes h."""
    return f"{name}_section" if name in work.named and not isinstance(work.named[name].expr, Var) else name


def angle(work: Work, name: str, symbol: str, expr: Expr) -> list[Step]:
    """Return the steps of an angle: in radians, and then in degrees."""
    radians = work.let(name, symbol, expr, "rad", sheet=DEGREES)
    degrees = work.let("", f"{symbol}°", radians * 180 / work.pi, "deg")
    return [radians, aimed(work, degrees, math.degrees(radians.value()))]


def _area(work: Work, index: str, expr: Expr) -> Step:
    return work.let(f"A{index}", f"A_{{{index}}}" if index else "A", expr, "cm^2")


def _centre(work: Work, index: str, exprs: Sequence[Expr], size: float | None = None) -> tuple[Step, Step]:
    z = work.let(f"z_C{index}", f"z_{{C{index}}}", exprs[0], "cm", size=size)
    return z, work.let(f"y_C{index}", f"y_{{C{index}}}", exprs[1], "cm", size=size)


def _moments(work: Work, index: str, exprs: Iterable[Expr]) -> list[Step]:
    named = zip(("z", "y", "zy"), exprs, strict=False)
    return [work.let(f"I_{axes}{index}", f"I_{{{axes}{index}}}", expr, "cm^4") for axes, expr in named]


def _simple(work: Work, part: SectionPart, index: str, size: float) -> WorkedFigure:
    named = zip("d" if part.kind == "circle" else "bh", part.sizes, strict=False)
    sizes = [datum(work, _size_name(work, name + index), name, value * CM, "cm") for name, value in named]
    figure = part.figure
    b = sizes[0]
    h = sizes[-1]
    if part.kind == "circle":
        exprs = [work.pi * b**2 / 4, work.pi * b**4 / 64, work.pi * b**4 / 64]
    elif part.kind == "rectangle":
        exprs = [b * h, b * h**3 / 12, h * b**3 / 12]
    else:
        product = b**2 * h**2 / 72
        exprs = [b * h / 2, b * h**3 / 36, h * b**3 / 36, product if figure.Izy * part.sign > 0 else -product]
    area, *moments = (expr if part.sign > 0 else -expr for expr in exprs)
    centre = [work.number("", tidy(place * CM, size)) for place in figure.centre]
    return WorkedFigure(_area(work, index, area), *_centre(work, index, centre), _moments(work, index, moments), sizes)


def _known(work: Work, part: SectionPart, index: str, size: float) -> WorkedFigure:
    A, centre, Iz, Iy, Izy = part.figure
    area, *moments = (work.number("", v, DATA_FIGURES) for v in (A * CM**2, Iz * CM**4, Iy * CM**4, Izy * CM**4))
    place = [work.number("", tidy(value * CM, size)) for value in centre]
    moments = moments if Izy else moments[:2]
    return WorkedFigure(_area(work, index, area), *_centre(work, index, place), _moments(work, index, moments))


def side_rows(part: SectionPart) -> dict[tuple[int, ...], tuple[float, ...]]:
    """By the vertices' numbers. The outline is walked anticlockwise and a hole clockwise, which gives each its sign."""
    assert isinstance(part.contour, Polygon)
    count = len(part.contour.points)
    sides = [((i + 1, (i + 1) % count + 1), ends) for i, ends in enumerate(part.contour.sides)]
    if sum(side_terms(*ends)[0] for _, ends in sides) * part.sign < 0:
        sides = [(numbers[::-1], ends[::-1]) for numbers, ends in reversed(sides)]
    return {numbers: side_terms(*((z * CM, y * CM) for z, y in ends)) for numbers, ends in sides}


def _by_vertices(work: Work, part: SectionPart, index: str, size: float) -> WorkedFigure:
    columns = enumerate(zip(*side_rows(part).values(), strict=True), 1)
    T = [
        datum(work, f"T{i}_sum{index}", f"ΣT_{i}", sum(column), f"cm^{power}", max(map(abs, column)))
        for (i, column), power in zip(columns, (2, 3, 3, 4, 4, 4), strict=True)
    ]
    A = _area(work, index, T[0] / 2)
    z, y = _centre(work, index, (T[1] / (6 * A), T[2] / (6 * A)), size)
    moments = [T[3] / 12 - A * y**2, T[4] / 12 - A * z**2]
    if tidy(part.figure.Izy, abs(part.figure.Iz + part.figure.Iy)):
        moments.append(T[5] / 24 - A * z * y)
    return WorkedFigure(A, z, y, _moments(work, index, moments), T)


def _centroid(work: Work, section: CrossSection, axis: int, expr: Expr, size: float) -> Step:
    """Return the centroid's z or y in the section's own axes. A sheet has it in those of the problem's file."""
    name = f"{'zy'[axis]}_C"
    origin = Var("", section.origin[axis] * CM)
    # What symmetry gives is not worked from a student's own area.
    on_sheet = expr if axis in asked_centroid(section) else Var("", properties(section).centre[axis] * CM)
    if not origin.value():
        return work.let(name, name, Abridged(on_sheet, expr), "cm", size=size)
    in_file_axes = work.let(name, name, on_sheet + origin, "cm")
    return work.let("", name, Abridged(in_file_axes - origin, expr), "cm", size=size)


def _combined(work: Work, section: CrossSection, pieces: Sequence[WorkedFigure], size: float) -> WorkedFigure:
    A = work.let("A", "A", total(p.A for p in pieces), "cm^2")
    Sy = work.let("S_y", "S_y", total(p.A * p.z for p in pieces), "cm^3", size=A * size)
    Sz = work.let("S_z", "S_z", total(p.A * p.y for p in pieces), "cm^3", size=A * size)
    z = _centroid(work, section, 0, Sy / A, size)
    y = _centroid(work, section, 1, Sz / A, size)
    offsets = list[Step]()
    terms = list[list[Expr]]([[], [], []])
    for number, p in enumerate(pieces, 1):
        a = work.let(f"dy{number}", f"a_{{{number}}}", p.y - y, "cm", size=size)
        c = work.let(f"dz{number}", f"c_{{{number}}}", p.z - z, "cm", size=size)
        offsets += [a, c]
        for i, moved in enumerate((p.A * a**2, p.A * c**2, p.A * a * c)):
            terms[i] += [*p.moments[i : i + 1], Either(moved, {"no-parallel-axes": 0})]
    sums = [nonzero_total(some) for some in (terms if properties(section).alpha else terms[:2])]
    unmoved = (
        Either(right, {cut: computed(partial(_own_moment, section, upright), i) for cut, upright in CUTS.items()})
        for i, right in enumerate(sums)
    )
    return WorkedFigure(A, z, y, _moments(work, "", unmoved), (Sy, Sz), offsets)


def _own_moment(section: CrossSection, upright: bool, which: float) -> float:
    return own_moments(section, upright)[int(which)] * CM**4


def _principal(work: Work, section: CrossSection, whole: WorkedFigure) -> Axes:
    exact = properties(section)
    Iz, Iy, *rest = whole.moments

    def moments(u: Expr, v: Expr) -> tuple[Step, Step]:
        Iu = work.let("I_u", "I_u", Either(u, {"moments-swapped": v}), "cm^4", size=Iz)
        return Iu, work.let("I_v", "I_v", Either(v, {"moments-swapped": u}), "cm^4", size=Iy)

    if not exact.alpha:
        return Axes((whole.z, whole.y), section.size * CM, *moments(Iz, Iy))
    turn = lift(0.5) * Call("arctan", 2 * rest[0] / (Iy - Iz))
    if exact.has_equal_moments:
        turn = Abridged(computed(principal_angle, Iz, Iy, rest[0]), work.pi / 4)
    turn = Either(turn, {"axes-not-turned": 0, "axes-turned-back": -turn, "angle-reversed": -turn})
    alpha = angle(work, "alpha", "α", turn)
    cos, sin = (work.let(f"{name}_alpha", "", Call(name, alpha[0])) for name in ("cos", "sin"))
    c2 = work.let("cos2_alpha", "cos^2α", cos**2)
    s2 = work.let("sin2_alpha", "sin^2α", sin**2)
    mixed = 2 * Either(rest[0], {"axes-turned-back": -rest[0]}) * Named("sin\u2009α", sin) * Named("cos\u2009α", cos)
    Iu, Iv = moments(Iz * c2 + Iy * s2 - mixed, Iz * s2 + Iy * c2 + mixed)
    return Axes((whole.z, whole.y), section.size * CM, Iu, Iv, alpha, (cos, sin, c2, s2))


def _figure(work: Work, section: CrossSection, part: SectionPart, index: str) -> WorkedFigure:
    find = {"polygon": _by_vertices, "known": _known}.get(part.kind, _simple)
    return find(work, part, index, _typical_size(section))


def _typical_size(section: CrossSection) -> float:
    """Return the size, in cm, that sets the decimals of the centroids' coordinates."""
    return section.size * CM / 3


def find_section(work: Work, section: CrossSection) -> WorkedSection:
    """Work the section from its parts. Even one figure is moved to a student's own centroid, if that is asked for."""
    cut = parts(section)
    if len(cut) == 1 and not asked_centroid(section) and not any(section.origin):
        return find_one_figure(work, section)
    pieces = [_figure(work, section, part, str(number)) for number, part in enumerate(cut, 1)]
    whole = _combined(work, section, pieces, _typical_size(section))
    return WorkedSection(pieces, whole, _principal(work, section, whole))


def find_one_figure(work: Work, section: CrossSection) -> WorkedSection:
    """Work a section of one part, which needs no theorem of parallel axes."""
    [part] = parts(section)
    figure = _figure(work, section, part, "")
    return WorkedSection([figure], figure, _principal(work, section, figure))


def state_section(work: Work, section: CrossSection) -> WorkedSection:
    """State the area, the centroid and the moments without working, and work only the principal axes."""
    exact = properties(section)
    area = _area(work, "", work.number("", exact.A * CM**2))
    z, y = _centre(work, "", [work.number("", place * CM) for place in exact.centre])
    moments = _moments(work, "", [work.number("", I * CM**4) for I in (exact.Iz, exact.Iy, exact.Izy)])
    whole = WorkedFigure(area, z, y, moments)
    return WorkedSection([], whole, _principal(work, section, whole))


def invariant(work: Work, section: WorkedSection) -> tuple[list[Step], float]:
    """The sum of the two moments, after the turn and before it; and their difference."""
    Iz, Iy, *_ = section.whole.moments
    after = work.let("", "", section.axes.Iu + section.axes.Iv, "cm^4")
    before = work.let("", "", Iz + Iy, "cm^4")
    return [after, before], after.value() - before.value()


def transfer_terms(worked: WorkedSection) -> dict[str, list[float]]:
    """Each term of the theorem of parallel axes, by its symbol: for each part, and last their sum."""
    terms: dict[str, list[float]] = {}
    for piece, a, c in zip(worked.pieces, worked.whole.offsets[::2], worked.whole.offsets[1::2], strict=True):
        A = piece.A
        Iz, Iy, Izy, *_ = [*piece.moments, ZERO]
        column = {"I_{zi}": Iz, "A_i·a_i^2": A * a**2, "I_{yi}": Iy, "A_i·c_i^2": A * c**2}
        if worked.axes.alpha:
            column |= {"I_{zyi}": Izy, "A_i·a_i·c_i": A * a * c}
        for symbol, term in column.items():
            terms.setdefault(symbol, []).append(term.value())
    return {symbol: [*row, sum(row)] for symbol, row in terms.items()}


def point_data(work: Work, axes: Axes, index: str, point: XY) -> list[Expr]:
    named = zip("zy", point, strict=True)
    return [datum(work, f"{n}_{index}", f"{n}_{{{index}}}", place * CM, "cm", axes.size) for n, place in named]


def coordinates(work: Work, axes: Axes, name: str, index: str, point: Sequence[Expr]) -> tuple[Step, Step]:
    """A point's u and v, from its z and y."""
    u, v = (place - unless_zero(centre) for place, centre in zip(point, axes.centre, strict=True))
    if axes.alpha:
        cos = Named("cos\u2009α", axes.functions[0])
        sin = Named("sin\u2009α", axes.functions[1])
        u, v = u * cos + v * sin, v * cos - u * sin
    first = work.let(name and f"u_{name}", f"u_{{{index}}}", u, "cm", size=axes.size / 3)
    return first, work.let(name and f"v_{name}", f"v_{{{index}}}", v, "cm", size=axes.size / 3)
