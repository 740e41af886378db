"""The handbook formulas of ordinary beams, and of infinite and semi-infinite beams (Korobko §3)."""

import numpy as np
import pytest

from coursework.mechanics.beams.initial_parameters import solve
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Support

l, EI, P, q = 6.0, 2e4, 50.0, 12.0


def exactly(value):
    return pytest.approx(value, rel=1e-10)


def test_simply_supported_under_a_triangular_load():
    solution = solve(Beam(l, EI, 0, "pinned", "pinned", loads=[Distributed(0, q, 0, l)]))
    assert solution.extremes["M"].max == exactly((l / 3**0.5, q * l**2 / (9 * 3**0.5)))
    assert solution.extremes["f"].max.x == exactly(l * (1 - (8 / 15) ** 0.5) ** 0.5)
    assert [reaction.force for reaction in solution.reactions] == exactly([q * l / 6, q * l / 3])


def test_cantilever():
    solution = solve(Beam(l, EI, 0, "clamped", "free", loads=[Force(P, l)]))
    assert solution.at(l)[1:3] == exactly((P * l**3 / (3 * EI), P * l**2 / (2 * EI)))
    assert solution.reactions == [exactly((0, P, -P * l))]


def test_propped_cantilever():
    solution = solve(Beam(l, EI, 0, "clamped", "pinned", loads=[Distributed(q, q, 0, l)]))
    low, high = solution.extremes["M"]
    assert (*low, *high) == exactly((0, -q * l**2 / 8, 5 * l / 8, 9 * q * l**2 / 128))


def test_cantilever_on_a_spring():
    solution = solve(Beam(l, EI, 0, "clamped", "free", [Support(l, 500)], [Force(P, l)]))
    assert solution.at(l).f == exactly(P / (500 + 3 * EI / l**3))


@pytest.mark.parametrize("alpha_l", [80, 1000])
def test_infinite_and_semi_infinite_beams(alpha_l):
    alpha = 0.5
    k0, length = 4 * EI * alpha**4, alpha_l / alpha
    x = np.linspace(0, 20, 41)
    cos, sin = np.exp(-alpha * x) * np.cos(alpha * x), np.exp(-alpha * x) * np.sin(alpha * x)
    cases = [
        (Force(P, length / 2), [P * alpha / (2 * k0) * (cos + sin), P / (4 * alpha) * (cos - sin), -P / 2 * cos]),
        (Couple(P, length / 2), [P * alpha**2 / k0 * sin, P / 2 * cos, -P * alpha / 2 * (cos + sin)]),
        (Force(P, 0), [2 * P * alpha / k0 * cos, -P / alpha * sin, -P * (cos - sin)]),
    ]
    for load, expected in cases:
        found = solve(Beam(length, EI, k0, loads=[load])).sample(load.x + x)[[0, 2, 3]]
        assert (np.abs(found - expected).max(axis=1) < 1e-10 * np.abs(expected).max(axis=1)).all()
