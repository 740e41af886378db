"""Statics with the universal equation, and virtual work, against the general beam solver."""

import math
import random

import pytest

from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Support
from coursework.mechanics.simple_beams import elastic_line, mohr, statics

methods = pytest.mark.parametrize("solve", [elastic_line.solve, mohr.solve], ids=["equation", "mohr"])


def random_beam(draw):
    """On a coarse grid, so that loads often stand on ends, on supports and on each other."""
    length = draw.choice([0.3, 6, 700])
    grid = [length * i / 7 for i in range(8)]
    loads = [draw.choice([Force, Couple])(draw.uniform(-50, 50), draw.choice(grid)) for _ in range(draw.randrange(5))]
    for _ in range(draw.randrange(1, 3)):
        q = draw.uniform(-20, 20)
        loads.append(Distributed(q, draw.choice([q, 0, 7]), *sorted(draw.sample(grid, 2))))
    if draw.random() < 0.4:
        return Beam(length, 5000, 0, *draw.sample(["clamped", "free"], 2), loads=loads)
    stiffnesses = [math.inf, math.inf, 1e5 / length**3]
    return Beam(
        length, 5000, supports=[Support(x, draw.choice(stiffnesses)) for x in draw.sample(grid, 2)], loads=loads
    )


@methods
def test_random_beams_agree_with_the_general_solver(solve):
    draw = random.Random(6)
    for _ in range(200):
        beam = random_beam(draw)
        ours, theirs = solve(beam), initial_parameters.solve(beam)
        assert ours.peaks == pytest.approx(theirs.peaks, rel=1e-9)
        for x in [*beam.places, beam.length * 0.37]:
            for right in (False, True):
                for a, b, peak in zip(ours.at(x).side(right), theirs.at(x).side(right), theirs.peaks, strict=True):
                    assert a == pytest.approx(b, abs=1e-9 * peak), beam
        for a, b in zip(statics.reactions(beam), theirs.reactions, strict=True):
            assert a == pytest.approx(b, abs=1e-9 * max(theirs.peaks[2:])), beam


@methods
def test_forces_on_the_supports_bend_nothing(solve):
    beam = Beam(1, 10, supports=[Support(0.1), Support(0.8)], loads=[Force(0.7, 0.1), Force(1.3, 0.8)])
    assert solve(beam).peaks == [0, 0, 0, 0]
    assert [reaction.force for reaction in solve(beam).reactions] == [0.7, 1.3]
