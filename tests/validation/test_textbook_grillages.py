"""§19–20 of a Russian textbook on statically indeterminate beams (its title page is lost): grillages and Bubnov's method.

The book works in kgf and m. Forces and moments do not depend on the unit of force, so its numbers are used as they stand.
"""

import math

import pytest

from coursework.mechanics.grillage import bubnov, deflections, stiffness
from coursework.mechanics.grillage.span import GridBeam
from coursework.mechanics.long_beams.bedded_span import coefficients
from coursework.topics import get_topic

TOPIC = get_topic("grillage")
solvers = pytest.mark.parametrize("solve", [deflections.solve, stiffness.solve])


def grillage(main, cross, loads):
    families = [dict(zip(("length", "count", "EI", "ends"), keys, strict=False)) for keys in (main, cross)]
    return TOPIC.read({"main": families[0], "cross": families[1], "loads": loads}).grillage


def own_weights(main, cross):
    return [{"distributed": main, "main": "all"}, {"distributed": cross, "cross": "all"}]


@solvers
def test_four_equal_beams_under_one_force(solve):
    solved = solve(grillage((3, 2, 1), (3, 2, 1), [{"force": 96, "main": 1, "cross": 1}]))
    for beams in solved.beams.values():
        assert [*beams[0].reactions, *beams[1].reactions] == pytest.approx([25, 2, 14, 7], rel=1e-12)


@solvers
@pytest.mark.parametrize(("a", "b", "J1", "J"), [(1, 2, 1, 5), (3, 2, 7, 2)])
def test_four_unequal_beams_under_one_force(solve, a, b, J1, J):
    k = J1 / J * b**3 / a**3
    X, Y, Z, V = 1 / 4 / (1 + k), 1 / 4 / (1 + 15 * k), 5 / 4 / (15 + k), 1 / 12 / (1 + k)
    near, far = solve(grillage((3 * b, 2, J), (3 * a, 2, J1), [{"force": 1, "main": 1, "cross": 1}])).beams["main"]
    printed = [X + Y + Z + V, X + Y - Z - V, X + Z - Y - V, X + V - Y - Z]
    assert [*near.reactions, *far.reactions] == pytest.approx(printed, rel=1e-11)


def square_floor(J):
    """§19.1b. Each of nine cross beams carries a whole load of 1."""
    return grillage((1, 1, J), (1, 9, 213), own_weights(0, 1))


def middle_force(floor):
    reduction = bubnov.reduction_of(floor)
    return reduction.force(4, reduction.w * (1 - coefficients(reduction.u).eta))


def test_nine_channels_on_a_stiff_beam():
    floor = square_floor(26100)
    reduction = bubnov.reduction_of(floor)
    assert (reduction.q, reduction.k) == pytest.approx((5 / 8 / 0.1, 48 * 213 / 0.1))  # formula 389
    # The book's root is 0.498; that of its own expression is 0.4974.
    assert reduction.u == pytest.approx((213 * 30 / (26100 * 4)) ** 0.25)
    assert round(coefficients(reduction.u).eta, 2) == 0.95
    assert round(middle_force(floor), 3) == 0.594
    assert middle_force(floor) == pytest.approx(stiffness.solve(floor).forces[0][4], rel=1e-3)


def test_a_main_beam_as_weak_as_the_channels_does_harm():
    """The book has −0.0226, and its formula 390 gives −0.0224."""
    u = 7.5**0.25
    by_390 = 5 / 8 * 2 * math.cosh(u) * math.cos(u) / (math.cosh(2 * u) + math.cos(2 * u))
    assert middle_force(square_floor(213)) == pytest.approx(by_390) and round(by_390, 4) == -0.0224
    assert deflections.solve(square_floor(213)).forces[0][4] < 0


def test_the_main_beam_is_useless_when_alpha_l_is_pi():
    assert coefficients(math.pi / 2).eta == pytest.approx(0, abs=1e-15)


@pytest.mark.parametrize("u", [0.3, 1.0, 2.5])
def test_the_clamped_functions_follow_from_the_pinned_ones(u):
    """Formulas 395 and 397, in their long forms."""
    eta, eta1, mu, mu1, mu2, *_ = coefficients(u)
    assert (mu1, eta1) == pytest.approx((3 * mu - 2 * mu2 * eta, eta + 2 * u**4 / 3 * mu2 * mu))


@solvers
def test_the_hall_floor(solve):
    """§20.2. The book has 1758, and its formula gives 1759.4; on rigid supports it rounds 1782 to 1780."""
    k = 15.36
    force = solve(grillage((6, 2, k), (10.8, 2, 1), own_weights(120, 450))).forces[0][0]
    assert force == pytest.approx(33 * (3.6**4 * 15 * k - 64) / (3.6**3 * k + 8), rel=1e-12)
    assert round(force, 1) == 1759.4
    rigid = solve(grillage((6, 2, 1e9), (10.8, 2, 1), own_weights(120, 450))).forces[0][0]
    assert rigid == pytest.approx(1.1 * 450 * 3.6)


@solvers
@pytest.mark.parametrize(("k", "printed"), [(0.5, None), (1, 5165), (1.5, None), (2, None), (4, None), (1e9, 6666)])
def test_the_hall_s_girders_on_its_arches(solve, k, printed):
    """§20.2. Its table has 4115, 5600, 5840 and 6227.4 where its formula gives 4117, 5603, 5843 and 6233.2."""
    force = solve(grillage((10.8, 2, k), (18, 2, 1), own_weights(450, 1010))).forces[0][0]
    assert force == pytest.approx((6666 - 384.9 / k) / (1 + 0.216 / k), abs=0.05)
    assert printed in (None, round(force))


def test_the_hall_s_moments_follow_from_its_printed_force():
    girder = GridBeam(18, 1, "pinned", 1010).under([-6227.4] * 2, (6, 12))
    assert [round(M) for M in girder.moments((2, 4, 6, 8, 9))[1:-1]] == [3705, 3370, -1004, 3036, 3541]
    # The book has 28249 and 28980.
    arch = GridBeam(10.8, 1, "pinned", 450).under([6227.4] * 2, (3.6, 7.2))
    assert [round(M, -1) for M in arch.moments((3.6, 5.4))[1:-1]] == [28250, 28980]
