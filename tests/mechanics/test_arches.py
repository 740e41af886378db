"""Arches against closed forms, straight columns, and each other's methods."""

import math

import pytest

from coursework.mechanics.arches import parabolic
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.finite_elements import buckle
from coursework.mechanics.arches.model import AXES, MODES, SUPPORTS, Arch, governing
from coursework.mechanics.stability.finite_elements import critical_load
from coursework.mechanics.stability.structure import RIGID, Member, Node, Structure

KINDS = [("circular", True), ("parabolic", True), ("parabolic", False)]


@pytest.mark.parametrize("supports", SUPPORTS)
@pytest.mark.parametrize(("axis", "follows"), KINDS)
def test_finite_elements_agree_on_both_modes(axis, follows, supports):
    for ratio in (0.02, 0.13, 0.29, 0.5, 0.51, 1):
        arch = Arch(axis, supports, ratio, follows)
        assert {mode: buckle(arch, mode).K for mode in MODES} == pytest.approx(coefficients(arch), rel=1e-4)


@pytest.mark.parametrize(("supports", "ring"), [("clamped", 8), ("two-hinged", 3), ("three-hinged", 3)])
def test_a_semicircle_buckles_like_a_ring(supports, ring):
    """A ring in n waves has qR³/EI = n² − 1."""
    assert min(coefficients(Arch("circular", supports, 0.5)).values()) == pytest.approx(8 * ring, rel=1e-12)


@pytest.mark.parametrize("axis", AXES)
@pytest.mark.parametrize(("supports", "nu"), [("two-hinged", math.pi), ("clamped", 4.493409)])
def test_half_a_flat_arch_is_an_euler_column(axis, supports, nu):
    thrust = coefficients(Arch(axis, supports, 1e-3))["antisymmetric"] / 8e-3
    assert thrust == pytest.approx(4 * nu**2, rel=1e-4)


@pytest.mark.parametrize("supports", SUPPORTS)
@pytest.mark.parametrize("ratio", [0.15, 0.45])
def test_a_whole_arch_solved_as_a_frame_gives_the_lesser_mode(supports, ratio):
    def as_frame(half):
        points = [(i / half / 2, ratio * (1 - (i / half) ** 2)) for i in range(-half, half + 1)]
        held = (RIGID, RIGID, RIGID if supports == "clamped" else 0.0)
        nodes = tuple(Node(x, y, *held * (abs(x) == 0.5)) for x, y in points)
        forces = [math.dist(points[i], points[i + 1]) * 2 * half / (8 * ratio) for i in range(2 * half)]
        hinge = half if supports == "three-hinged" else None
        return critical_load(Structure(nodes, tuple(Member(i, i + 1, 1, N, i == hinge) for i, N in enumerate(forces))))

    K = min(coefficients(Arch("parabolic", supports, ratio, follows=False)).values())
    assert (4 * as_frame(16) - as_frame(8)) / 3 == pytest.approx(K, rel=5e-4)


def test_the_mode_of_a_three_hinged_arch_changes_with_its_rise():
    for axis, low, high in (("circular", 0.49, 0.51), ("parabolic", 0.2, 0.3)):
        modes = [governing(coefficients(Arch(axis, "three-hinged", ratio))) for ratio in (low, high)]
        assert modes == ["symmetric", "antisymmetric"]


@pytest.mark.parametrize(
    ("supports", "mode", "curvature"),
    [
        ("two-hinged", "antisymmetric", 3),
        ("clamped", "antisymmetric", 7),
        ("three-hinged", "symmetric", 120),
    ],
)
def test_the_first_terms_are_those_that_the_report_prints(supports, mode, curvature):
    """∫θ'² dξ of (3ξ² − 1)/2, 7(1 − ξ²)(5ξ² − 1)/8 and 30ξ² − 20ξ³ − 7."""
    a, _ = parabolic.matrices(Arch("parabolic", supports, 1e-9), mode, 1)
    assert a[0, 0] == pytest.approx(curvature)
