"""Beams and comparisons that many tests use."""

import math
import random

import numpy as np

from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Support

ENDS = ("free", "pinned", "clamped")
END_PAIRS = [(left, right) for left in ENDS for right in ENDS]


def random_beam(seed, alpha_l, ends=None, length=7.0, EI=9e4):
    """Every kind of load and support, off any grid, with loads on the ends and on a support."""
    draw = random.Random(seed)
    x = [length * (i + draw.uniform(0.2, 0.8)) / 8 for i in range(8)]
    draw.shuffle(x)
    left, right = ends or draw.choice(END_PAIRS)
    supports = [Support(x[0]), Support(x[1], EI * 10 ** draw.uniform(-2, 1))]
    loads = [
        Force(100, x[2]), Force(-30, x[0]), Force(20, 0), Force(15, length),
        Couple(80, x[3]), Couple(25, x[0]), Couple(-40, 0), Couple(35, length),
        Distributed(20, 20, *sorted(x[4:6])), Distributed(-5, 35, *sorted(x[6:8])),
    ]  # fmt: skip
    return Beam(length, EI, 4 * EI * (alpha_l / length) ** 4, left, right, supports, loads)


def both_sides(solution, x):
    return np.hstack([solution.sample(x, False), solution.sample(x, True)])


def errors(solution, exact, count=200):
    """The worst error of each diagram, as a share of its peak, jumps included."""
    x = np.union1d(np.linspace(0, exact.beam.length, count + 1), exact.beam.places)
    return np.abs(both_sides(solution, x) - both_sides(exact, x)).max(axis=1) / [p or math.inf for p in exact.peaks]
