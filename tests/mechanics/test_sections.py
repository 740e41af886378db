"""Sections against closed forms, and their stresses against brute force."""

import math
import random

import numpy as np
import pytest

from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Support
from coursework.mechanics.sections import two_planes
from coursework.mechanics.sections.equilibrium import Mesh
from coursework.mechanics.sections.model import Circle, Polygon, rectangle, rotated
from coursework.mechanics.sections.parts import parts
from coursework.mechanics.sections.properties import combined, properties
from coursework.mechanics.sections.stresses import Stress, kern_point, stress_of, tangents
from coursework.mechanics.sections.validity import checked


def polygon(*points):
    return Polygon(tuple((float(z), float(y)) for z, y in points))


def regular(count):
    return polygon(*(rotated((1, 0), 0.3 + math.tau * i / count) for i in range(count)))


def star(seed):
    """An unsymmetric polygon with hollows, round a circular and a triangular hole."""
    draw = random.Random(seed)
    count = draw.randint(6, 14)
    outline = polygon(
        *(rotated((draw.uniform(1, 3), 0), math.tau * (i + draw.random() / 2) / count) for i in range(count))
    )
    return checked(outline, (Circle(0.3, (0.3, 0.1)), polygon((-0.1, 0), (-0.4, 0.1), (-0.2, -0.4))))


@pytest.mark.parametrize(
    ("outline", "holes", "expected"),
    [
        (rectangle(2, 3), (), (6, 2 * 27 / 12, 3 * 8 / 12, 0)),
        (polygon((0, 0), (2, 0), (0, 3)), (), (3, 2 * 27 / 36, 3 * 8 / 36, -36 / 72)),
        (Circle(2), (), (math.pi, math.pi / 4, math.pi / 4, 0)),
        (Circle(2), (Circle(1),), (math.pi * 3 / 4, math.pi * 15 / 64, math.pi * 15 / 64, 0)),
        (regular(6), (), (3 * 3**0.5 / 2, 5 * 3**0.5 / 16, 5 * 3**0.5 / 16, 0)),
        (rectangle(4, 6), (rectangle(2, 3),), (18, 72 - 4.5, 32 - 2, 0)),
    ],
)
def test_closed_forms(outline, holes, expected):
    section = checked(outline, holes)
    for found in (properties(section), Mesh(section).properties()):
        assert (found.A, found.Iz, found.Iy, found.Izy) == pytest.approx(expected, rel=1e-11, abs=1e-11)
        assert bool(found.alpha) == bool(expected[3])


@pytest.mark.parametrize("degrees", [-44, -10, 25, 45])
@pytest.mark.parametrize("winding", [1, -1])
@pytest.mark.parametrize("far", [0, 1e6])
def test_a_turned_rectangle_keeps_its_principal_moments(degrees, winding, far):
    corners = (rotated(point, math.radians(degrees)) for point in rectangle(2, 3).points[::winding])
    section = checked(polygon(*((z + far, y - far) for z, y in corners)))
    for found in (properties(section), Mesh(section).properties()):
        assert (found.A, math.degrees(found.alpha), found.Iu, found.Iv) == pytest.approx((6, degrees, 4.5, 2), rel=1e-8)
        assert np.add(found.centre, section.origin) == pytest.approx([far, -far], abs=1e-8)


@pytest.mark.parametrize(
    ("outline", "kinds"),
    [
        (polygon((0, 0), (1, 0), (2, 0), (2, 3), (0, 3)), ["rectangle"]),
        (polygon((0, 0), (3, 0), (3, 1), (1, 1), (1, 4), (3, 4), (3, 5), (0, 5)), ["rectangle"] * 3),
        (polygon((0, 0), (5, 0), (3, 2), (1, 2)), ["rectangle", "triangle", "triangle"]),
        (polygon((0, 0), (1, 2), (1, 3), (0, 5)), ["rectangle", "triangle", "triangle"]),
        (regular(17), ["polygon"]),
    ],
)
def test_the_parts_add_up_to_the_whole(outline, kinds):
    section = checked(outline)
    whole, exact = combined([part.figure for part in parts(section)]), properties(section)
    assert sorted(part.kind for part in parts(section)) == kinds
    assert (whole.A, *whole.centre, *whole[2:]) == pytest.approx((exact.A, *exact.centre, *exact[2:5]), abs=1e-11)


@pytest.mark.parametrize("section", [*map(star, range(8)), checked(Circle(2), (Circle(0.8, (0.3, 0.4)),))])
def test_a_force_on_the_kern_just_brings_the_stress_to_zero(section):
    exact, mesh = properties(section), Mesh(section)
    for tangent in tangents(section.outline, exact.alpha):
        u, v = kern_point(exact, tangent)
        assert exact.point((u, v)) == pytest.approx(mesh.kern_point(tangent), abs=1e-10)
        signs = [np.sign(stress_of(exact, 1, (k * u, k * v)).extremes(section.outline)[0]) for k in (0.999, 1, 1.001)]
        assert signs == [1, 0, -1]


@pytest.mark.parametrize("seed", range(6))
def test_no_sampled_section_is_worse_than_the_dangerous_ones(seed):
    draw, outline = random.Random(seed), Circle(2, (0.3, -0.2)) if seed % 2 else star(seed).outline

    def plane():
        a, b, c, d = (draw.uniform(-1, 1) for _ in range(4))
        loads = [Distributed(5 * a, 5 * b, 0, 5), Force(c, 2), Couple(d, 3)]
        return initial_parameters.solve(Beam(6, 1, 0, "pinned", "free", [Support(5.5)], loads))

    planes, unit = [plane(), plane()], [(1.0, 0.0), (0.0, 1.0)]
    sampled = np.stack([p.sample(np.linspace(0, 6, 601)) for p in planes], axis=-1)
    places = two_planes.dangerous_places(planes, outline, (0, 0), unit)
    found = [Stress((0, 0), 0, two_planes.values_at(planes, 2, place)).extremes(outline) for place in places]
    others = np.array([Stress((0, 0), 0, moments).extremes(outline) for moments in sampled[2].tolist()])
    assert found[0][1] >= others.max() - 1e-9 and found[-1][0] <= others.min() + 1e-9
    x = two_planes.most_deflected(planes, unit)
    assert math.hypot(*(p.at(x).f for p in planes)) >= np.hypot(*sampled[0].T).max() - 1e-9
