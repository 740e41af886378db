"""Area, centroid and principal axes, from the vertex formulas and the theorem of parallel axes."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from coursework.mechanics.sections.model import XY, Circle, Contour, CrossSection, Member, minus, rotated, tidy


class Figure(NamedTuple):
    """An area with its moments about its own centroid: `Iz = ∫y² dA`, `Iy = ∫z² dA`. All four are negative for a hole."""

    A: float
    centre: XY
    Iz: float
    Iy: float
    Izy: float

    def signed(self, sign: float) -> "Figure":
        return Figure(sign * self.A, self.centre, sign * self.Iz, sign * self.Iy, sign * self.Izy)

    def about(self, point: XY) -> tuple[float, float, float]:
        """Iz, Iy and Izy about parallel axes through a point."""
        z, y = minus(self.centre, point)
        return self.Iz + self.A * y * y, self.Iy + self.A * z * z, self.Izy + self.A * z * y


class Properties(NamedTuple):
    """The principal axes u and v are z and y turned anticlockwise by `alpha`, in radians, with −π/4 < alpha ≤ π/4."""

    A: float
    centre: XY
    Iz: float
    Iy: float
    Izy: float
    alpha: float
    Iu: float
    Iv: float

    @property
    def has_equal_moments(self) -> bool:
        return not tidy(self.Iz - self.Iy, self.Iz + self.Iy)

    def principal(self, point: XY) -> XY:
        """Its (u, v)."""
        return rotated(minus(point, self.centre), -self.alpha)

    def point(self, principal: XY) -> XY:
        z, y = rotated(principal, self.alpha)
        return self.centre[0] + z, self.centre[1] + y


def side_terms(a: XY, b: XY) -> tuple[float, ...]:
    """What one side adds to 2A, 6Sy, 6Sz, 12Iz, 12Iy and 24Izy about the origin, going anticlockwise."""
    (z0, y0), (z1, y1) = a, b
    w = z0 * y1 - z1 * y0
    squares = y0 * y0 + y0 * y1 + y1 * y1, z0 * z0 + z0 * z1 + z1 * z1, z0 * (2 * y0 + y1) + z1 * (y0 + 2 * y1)
    return w, w * (z0 + z1), w * (y0 + y1), *(w * square for square in squares)


def figure_of(contour: Contour) -> Figure:
    if isinstance(contour, Circle):
        I = math.pi * contour.d**4 / 64
        return Figure(math.pi * contour.d**2 / 4, contour.centre, I, I, 0.0)
    first = contour.points[0]
    terms = [side_terms(minus(a, first), minus(b, first)) for a, b in contour.sides]
    columns = zip(zip(*terms, strict=True), (2, 6, 6, 12, 12, 24), strict=True)
    A, Sy, Sz, Iz, Iy, Izy = (math.fsum(column) / divisor for column, divisor in columns)
    z, y = Sy / A, Sz / A
    found = Figure(A, (first[0] + z, first[1] + y), Iz - A * y * y, Iy - A * z * z, Izy - A * z * y)
    return found.signed(math.copysign(1, A))


def member_figure(member: Member) -> Figure:
    return Figure(member.A, member.centre, member.Iz, member.Iy, member.Izy)


def combined(figures: Sequence[Figure]) -> Figure:
    A = math.fsum(figure.A for figure in figures)
    z, y = (math.fsum(figure.A * figure.centre[i] for figure in figures) / A for i in (0, 1))
    Iz, Iy, Izy = map(math.fsum, zip(*(figure.about((z, y)) for figure in figures), strict=True))
    return Figure(A, (z, y), Iz, Iy, Izy)


def principal_angle(Iz: float, Iy: float, Izy: float) -> float:
    """From `tan 2α = 2·Izy/(Iy − Iz)`. Where every axis is principal, it is 0."""
    if not tidy(Izy, abs(Iz + Iy)):
        return 0.0
    return math.atan(2 * Izy / (Iy - Iz)) / 2 if tidy(Iy - Iz, abs(Iz + Iy)) else math.pi / 4


@lru_cache(maxsize=1024)
def properties(section: CrossSection) -> Properties:
    known = [member_figure(member) for member in section.members]
    A, (z, y), Iz, Iy, Izy = combined(known or [figure_of(contour).signed(sign) for contour, sign in section.signed])
    centre, Izy = (tidy(z, section.size), tidy(y, section.size)), tidy(Izy, abs(Iz + Iy))
    alpha = principal_angle(Iz, Iy, Izy)
    cos, sin = math.cos(alpha), math.sin(alpha)
    Iu, Iv = Iz * cos**2 + Iy * sin**2 - 2 * Izy * sin * cos, Iz * sin**2 + Iy * cos**2 + 2 * Izy * sin * cos
    return Properties(A, centre, Iz, Iy, Izy, alpha, Iu, Iv)
