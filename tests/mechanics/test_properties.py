"""Laws that hold for any linear beam."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coursework.mechanics.beams.initial_parameters import solve
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Support
from tests.support.beams import ENDS, both_sides

L = 8.0
places = st.integers(0, 32).map(lambda i: i * L / 32)
sizes = st.integers(-100, 100).map(float)
spans = st.lists(places, min_size=2, max_size=2, unique=True).map(sorted)
load = st.one_of(
    st.builds(Force, sizes, places),
    st.builds(Couple, sizes, places),
    st.builds(lambda a, b, span: Distributed(a, b, *span), sizes, sizes, spans),
)
loads = st.lists(load, min_size=1, max_size=5)
supports = st.lists(st.builds(Support, places, st.sampled_from([np.inf, 1e3, 1e6])), max_size=3)
ends = st.sampled_from(ENDS)
beams = st.builds(Beam, st.just(L), st.just(9e4), st.sampled_from([10.0, 3e4, 1e9]), ends, ends, supports, loads)
X = np.linspace(0, L, 33)


def assert_same(first, second):
    assert np.abs(first - second).max(axis=1) == pytest.approx([0] * 4, abs=1e-7)
    assert (np.abs(first - second).max(axis=1) <= 1e-9 * np.abs(first).max(axis=1) + [1e-13, 1e-13, 1e-9, 1e-9]).all()


@given(beams)
def test_equilibrium(beam):
    solution = solve(beam)
    force, moment = solution.foundation_reaction(0, L)
    for x, R, couple in solution.reactions:
        force, moment = force + R, moment + R * x - couple
    for item in beam.loads:
        if isinstance(item, Distributed):
            a, b, qa, qb = item.start, item.end, item.q_start, item.q_end
            force, moment = (
                force - (qa + qb) * (b - a) / 2,
                moment - (b - a) * (qa * (2 * a + b) + qb * (a + 2 * b)) / 6,
            )
        elif isinstance(item, Force):
            force, moment = force - item.value, moment - item.value * item.x
        else:
            moment -= item.value
    assert (force, moment) == pytest.approx((0, 0), abs=1e-7)


@given(beams, loads)
def test_superposition(beam, more):
    parts = [both_sides(solve(replace(beam, loads=part)), X) for part in (beam.loads, more)]
    assert_same(both_sides(solve(replace(beam, loads=[*beam.loads, *more])), X), sum(parts))


@given(beams)
def test_mirror_symmetry(beam):
    def mirrored(item):
        if isinstance(item, Distributed):
            return Distributed(item.q_end, item.q_start, L - item.end, L - item.start)
        return Couple(-item.value, L - item.x) if isinstance(item, Couple) else replace(item, x=L - item.x)

    twin = Beam(L, beam.EI, beam.k0, beam.right, beam.left, map(mirrored, beam.supports), map(mirrored, beam.loads))
    assert_same(solve(beam).sample(X, True), solve(twin).sample(L - X, False) * [[1], [-1], [1], [-1]])


@given(beams, places, places)
def test_reciprocity(beam, a, b):
    under_force, under_other, under_couple = (
        solve(replace(beam, loads=[p])) for p in (Force(1, a), Force(1, b), Couple(1, b))
    )
    assert under_force.at(b)[1:3] == pytest.approx((under_other.at(a).f, under_couple.at(a).f), rel=1e-9, abs=1e-15)
