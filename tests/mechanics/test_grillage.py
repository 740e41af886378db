"""The two exact methods against each other and against closed forms; Bubnov's against its limit."""

import random

import numpy as np
import pytest

from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.grillage import bubnov, deflections, stiffness
from coursework.mechanics.grillage.model import SIDES, Family, Grillage, Loading
from coursework.mechanics.grillage.symmetry import parts
from coursework.mechanics.long_beams.bedded_span import coefficients


def even(m, n, EI=2e5, EI1=1e4, ends="pinned", loads=(), pressure=5.0):
    main = Family(12.0, tuple(6 * (i + 1) / (m + 1) for i in range(m)), (EI,) * m, ends)
    return Grillage(main, Family(6.0, tuple(12 * (j + 1) / (n + 1) for j in range(n)), (EI1,) * n), loads, pressure)


def drawn(seed):
    draw, lengths = random.Random(seed), {"main": 12.0, "cross": 7.0}
    families, loads = [], []
    for side, width in zip(SIDES, (7, 12), strict=True):
        places = tuple(sorted(width * n / 20 for n in draw.sample(range(1, 20), draw.randint(1, 6))))
        EI = tuple(10 ** draw.uniform(3, 6) for _ in places)
        families.append(Family(lengths[side], places, EI, draw.choice(["pinned", "clamped"])))
        for at in (None, lengths[side] * draw.randint(1, 19) / 20, lengths[side] * draw.uniform(0.01, 0.99)):
            loads.append(Loading(side, draw.choice([None, *range(len(places))]), draw.uniform(-20, 50), at))
    return Grillage(*families, tuple(loads), draw.uniform(0, 5))


@pytest.mark.parametrize("seed", range(40))
def test_the_methods_agree_and_each_beam_bends_through_its_crossings(seed):
    grillage = drawn(seed)
    ours, theirs = deflections.solve(grillage), stiffness.solve(grillage)
    pairs = [(ours.forces, theirs.forces), (ours.deflections, theirs.deflections)]
    for side in SIDES:
        pairs += [tuple([beam[part] for beam in found.beams[side]] for found in (ours, theirs)) for part in (0, 1)]
    for first, second in pairs:
        assert np.array(first) == pytest.approx(np.array(second), abs=1e-8 * np.abs(first).max())
    for side, lines in zip(SIDES, (np.array(ours.deflections), np.array(ours.deflections).T), strict=True):
        for index, expected in enumerate(lines):
            solution = initial_parameters.solve(grillage.loaded(side, index, ours.forces).beam())
            assert solution.sample(grillage.stations(side))[0] == pytest.approx(expected, abs=1e-8 * abs(lines).max())


@pytest.mark.parametrize(("ends", "factor"), [("pinned", 48), ("clamped", 192)])
def test_two_beams_share_a_force_as_their_stiffnesses(ends, factor):
    solved = deflections.solve(even(1, 1, ends=ends, loads=(Loading("cross", 0, 100, 3.0),), pressure=0))
    main, cross = factor * 2e5 / 12**3, 48 * 1e4 / 6**3
    assert solved.forces[0][0] == pytest.approx(100 * main / (main + cross))
    assert solved.deflections[0][0] == pytest.approx(100 / (main + cross))


@pytest.mark.parametrize(("m", "n"), [(1, 4), (2, 2), (3, 5), (4, 3)])
def test_the_parts_of_an_unsymmetric_load_are_orthogonal_and_complete(m, n):
    grillage = even(m, n, loads=(Loading("cross", 0, 10, 1.0),))
    shapes = np.array([[g.get(c, 0) for c in grillage.crossings] for part in parts(grillage) for g in part.groups])
    products = shapes @ shapes.T
    assert len(shapes) == m * n and (products == np.diag(products.diagonal())).all()


@pytest.mark.parametrize("ends", ["pinned", "clamped"])
@pytest.mark.parametrize("m", [1, 2])
def test_bubnov_s_method_is_the_limit_of_many_cross_beams(m, ends):
    errors = []
    for n in (5, 11, 23):
        grillage = even(m, n, EI1=6e4 / (n + 1), ends=ends)
        reduction = bubnov.reduction_of(grillage)
        _, moment, *_ = bubnov.closed_forms(ends, 12, reduction.q, reduction.k, coefficients(reduction.u)._asdict())
        errors.append(abs(moment / stiffness.solve(grillage).beams["main"][0].moments[(n + 1) // 2] - 1))
    assert errors[0] > 3 * errors[1] > 9 * errors[2] and errors[2] < 0.005


def test_a_force_at_a_crossing_goes_to_the_reduced_beam():
    grillage = even(1, 11, loads=(Loading("cross", 3, 100, 3.0),))
    reduction, solved = bubnov.reduction_of(grillage), stiffness.solve(grillage)
    deflection = initial_parameters.solve(reduction.beam).at(4).f
    assert deflection == pytest.approx(solved.deflections[0][3], rel=0.01)
    assert reduction.force(3, deflection) == pytest.approx(solved.forces[0][3], rel=0.01)


@pytest.mark.parametrize(
    ("grillage", "reason"),
    [
        (even(1, 3), "few"),
        (even(3, 5), "main"),
        (even(2, 5, loads=(Loading("main", 0, 1.0),)), "main"),
        (even(1, 5, loads=(Loading("cross", 1, 1.0),)), "loads"),
        (even(1, 5, EI=10), "flexible"),
        (Grillage(even(1, 4).main, Family(6, (2, 4, 8, 10), (1,) * 4)), "uneven"),
        (Grillage(even(1, 4).main, Family(6, (2.4, 4.8, 7.2, 9.6), (1, 2, 2, 1))), "unequal"),
    ],
)
def test_where_the_reduction_does_not_apply(grillage, reason):
    assert bubnov.reduction_of(grillage) == reason
