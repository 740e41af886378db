"""Continuous beams: each method against the others, on drawn beams with every feature."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from coursework.mechanics.beams.initial_parameters import solve
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Support
from coursework.mechanics.continuous import foci, stiffness
from coursework.mechanics.continuous.envelopes import Moving, Station, envelope, greatest_moment, key_effects
from coursework.mechanics.continuous.forces import Forces
from coursework.mechanics.continuous.influence import Influence
from coursework.mechanics.continuous.model import ContinuousBeam, Haunch, Seat, Span
from coursework.mechanics.continuous.moment_equations import support_moments

ENDS = ("pinned", "clamped", "free")
TRAIN = (Force(60, 0), Force(140, 1.5), Force(100, 4.2))


def drawn(seed, springs=True, varied=True):
    draw = random.Random(seed)

    def haunch():
        shape, shares = draw.choice(["straight", "parabolic"]), [draw.choice([0, 0.2, 0.5]) for _ in "lr"]
        return Haunch(shape, draw.uniform(0.05, 0.9), *shares) if varied and draw.random() < 0.4 else None

    spans = tuple(
        Span(draw.randint(2, 12), draw.choice([1e4, 3e4]) if varied else 1e4, haunch()) for _ in range(3 + seed % 4)
    )
    length = sum(span.length for span in spans)
    loads = [kind(draw.uniform(-50, 90), draw.randint(0, length)) for kind in (Force, Couple) * 3]
    loads += [Distributed(draw.uniform(-9, 9), 12, *sorted(draw.sample(range(length + 1), 2))) for _ in range(2)]
    seats = tuple(
        Seat(draw.choice([math.inf, 2e3]) if springs else math.inf, draw.choice([0, 0.01]) * varied)
        for _ in range(len(spans) + 1)
    )
    return ContinuousBeam(spans, ENDS[seed % 3], ENDS[seed // 3 % 3], tuple(loads), seats)


def forces_of(beam):
    return Forces(beam, support_moments(beam))


@pytest.mark.parametrize("seed", range(36))
def test_the_three_methods_agree(seed):
    beam = drawn(seed)
    moments, reactions = stiffness.support_forces(beam)
    assert forces_of(beam).moments == pytest.approx(moments, abs=1e-7)
    assert forces_of(beam).reactions == pytest.approx(reactions, abs=1e-7)
    rigid = drawn(seed, springs=False)
    assert foci.support_moments(rigid) == pytest.approx(support_moments(rigid), abs=1e-9)


@pytest.mark.parametrize("seed", range(9))
def test_many_places_at_once_take_the_same_side_of_each_jump(seed):
    forces = forces_of(drawn(seed))
    spans = enumerate(forces.beam.spans)
    stations = [(j, x / 2, right) for j, span in spans for x in range(2 * span.length + 1) for right in (False, True)]
    assert pytest.approx(np.array([forces.at(*s) for s in stations]), abs=1e-9) == forces.along(*np.array(stations).T).T


@pytest.mark.parametrize("seed", range(9))
def test_diagrams_and_extremes_match_initial_parameters(seed):
    beam = drawn(seed, springs=False, varied=False)
    forces, exact = forces_of(beam), solve(beam.outline)
    for j, span in enumerate(beam.spans):
        for x in (0.37, 1.0, span.length - 0.5):
            for right in (False, True):
                assert forces.at(j, x, right) == pytest.approx(exact.at(beam.nodes[j] + x).side(right)[2:], abs=1e-8)
    for ours, name in zip(forces.extremes, "MQ", strict=True):
        assert [p.value for p in ours] == pytest.approx([p.value for p in exact.extremes[name]], abs=1e-8)


def test_springs_match_initial_parameters():
    loads = (Force(80, 5), Distributed(3, 9, 1, 14))
    beam = ContinuousBeam((Span(4, 2e4), Span(6, 2e4), Span(5, 2e4)), loads=loads, seats=(Seat(900),) * 4)
    exact = solve(Beam(15, 2e4, supports=[Support(x, 900) for x in beam.nodes], loads=loads))
    assert forces_of(beam).reactions == pytest.approx([reaction.force for reaction in exact.reactions])


@pytest.mark.parametrize("seed", range(9))
def test_an_ordinate_is_the_effect_of_a_unit_force_there(seed):
    beam = drawn(seed)
    beam = replace(beam, seats=tuple(Seat(seat.stiffness) for seat in beam.seats))
    influence = Influence(beam)
    sections, reactions = influence.at_sections([1, 1], 0.7, [False, True]), influence.of_reactions([1])
    for x in np.linspace(0.013, beam.nodes[-1], 17):
        forces = forces_of(replace(beam, loads=(Force(1, x),)))
        found = [sections.ordinates(0, x), sections.ordinates(1, x), reactions.ordinates(0, x)]
        assert found == pytest.approx([*forces.at(1, 0.7), forces.reactions[1]], abs=2e-5)


@pytest.mark.parametrize("seed", range(9))
@pytest.mark.parametrize("moving", [Moving(20), Moving(-5), Moving(0, TRAIN)], ids=["live", "uplift", "train"])
def test_envelopes_match_a_stepped_load(seed, moving):
    beam = drawn(seed)
    for ours, theirs in zip(
        key_effects(beam, moving, Influence(beam)), stiffness.key_effects(beam, moving), strict=True
    ):
        assert ours == pytest.approx(theirs, abs=1e-4 * np.abs(theirs).max())


def test_no_position_of_a_train_is_worse_than_the_one_found():
    beam = ContinuousBeam((Span(2, 1), Span(9, 1), Span(7, 2)), "free", "clamped")
    lines = Influence(beam).at_sections([1, 1, 2, 2], [3, 3, 0, 6], [False, True, True, False])
    least, greatest = lines.worst(TRAIN)
    positions = np.arange(-5, 23, 0.001) + 1e-4
    for line in range(4):
        tried = [sum(a.value * lines.ordinates(line, positions + way * a.x) for a in TRAIN) for way in (1, -1)]
        assert least.effect[line] - 1e-9 <= np.min(tried) < least.effect[line] + 0.2
        assert greatest.effect[line] + 1e-9 >= np.max(tried) > greatest.effect[line] - 0.2


@pytest.mark.parametrize("gap", [1.7, 1e6])
def test_a_long_train_matches_a_stepped_one(gap):
    beam, moving = drawn(8), Moving(0, tuple(Force(50 + 10 * (i % 7), gap * i) for i in range(25)))
    for ours, theirs in zip(
        key_effects(beam, moving, Influence(beam)), stiffness.key_effects(beam, moving), strict=True
    ):
        assert ours == pytest.approx(theirs, abs=1e-4 * np.abs(theirs).max())


def test_two_equal_axles_on_a_simple_span():
    """The greatest moment is P(l − d/2)²/2l, under an axle d/4 from the middle."""
    beam, moving = ContinuousBeam((Span(10, 1),)), Moving(0, (Force(100, 0), Force(100, 3)))
    top = greatest_moment(forces_of(beam), moving, Influence(beam), 0)
    assert (top.value, abs(top.x - 5)) == (pytest.approx(100 * 8.5**2 / 20), pytest.approx(0.75, abs=1e-3))


def test_a_live_load_covers_part_of_a_span_for_shear():
    beam = ContinuousBeam((Span(10, 1),))
    bounds = envelope(forces_of(beam), Moving(6), Influence(beam), [Station(0, 3)])
    assert bounds[:, 1, 0] == pytest.approx([-6 * 3**2 / 20, 6 * 7**2 / 20])


def test_far_from_the_ends_of_a_thousand_spans_each_acts_as_clamped():
    beam = ContinuousBeam((Span(0.1, 5),) * 1000, loads=(Distributed(12, 12, 0, 100),))
    assert support_moments(beam)[500] == pytest.approx(-12 * 0.1**2 / 12)
