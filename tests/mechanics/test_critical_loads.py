"""The count of critical loads and the finite elements, against closed forms and against each other."""

import math
import random

import numpy as np
import pytest

from coursework.common.errors import Mechanism
from coursework.mechanics.stability import counting, finite_elements
from coursework.mechanics.stability.chords import first_loss
from coursework.mechanics.stability.functions import FUNCTIONS
from coursework.mechanics.stability.structure import RIGID, Member, NoCompression, Node, Structure

METHODS = pytest.mark.parametrize("solve", [counting.critical_load, finite_elements.critical_load], ids=["count", "fe"])
CLAMP, PIN = (RIGID, RIGID, RIGID), (RIGID, RIGID, 0)
PROPPED = 4.4934094579  # tan ν = ν


def column(base, top, hinges=(False, False), force=1.0):
    return Structure((Node(0, 0, *base), Node(0, 1, *top)), (Member(0, 1, 1, force, *hinges),))


def textbook_functions(v):
    """The formulas as books print them. An imaginary ν is tension."""
    tan, half = np.tan(v), np.tan(v / 2) - v / 2
    return {
        "phi1": v**2 * tan / (3 * (tan - v)),
        "phi2": v * (tan - v) / (8 * tan * half),
        "phi3": v * (v - np.sin(v)) / (4 * np.sin(v) * half),
        "phi4": v**2 * np.tan(v / 2) / (12 * half),
        "eta1": v**3 / (3 * (tan - v)),
        "eta2": v**3 / (24 * half),
    }


@pytest.mark.parametrize("nu", [0.3, 0.499, 0.501, 0.999, 1.7, 3.0, 4.4, 4.6, 6.2, 9.5, -0.3, -0.9, -2, -40])
def test_functions_match_their_formulas(nu):
    for name, expected in textbook_functions(complex(nu) if nu > 0 else -nu * 1j).items():
        assert FUNCTIONS[name](nu) == pytest.approx(expected.real, rel=1e-11)


@pytest.mark.parametrize("nu", [0, 1e-9, 1e-4, -1e-4])
def test_functions_follow_their_series_near_zero(nu):
    slopes = {"phi1": -1 / 15, "phi2": -1 / 30, "phi3": 1 / 60, "phi4": -1 / 60, "eta1": -2 / 5, "eta2": -1 / 10}
    for name, slope in slopes.items():
        assert FUNCTIONS[name](nu) == pytest.approx(1 + slope * nu * abs(nu), abs=1e-15)


@METHODS
@pytest.mark.parametrize(
    ("structure", "roots"),
    [
        (column(PIN, (RIGID, 0, 0)), [math.pi, 2 * math.pi, 3 * math.pi]),  # the second stands on a pole
        (column(CLAMP, (0, 0, 0)), [math.pi / 2, 3 * math.pi / 2]),
        (column(CLAMP, (RIGID, 0, 0)), [PROPPED]),
        (column(CLAMP, (0, 0, RIGID)), [math.pi, 2 * math.pi]),
        (column(CLAMP, (RIGID, 0, RIGID)), [2 * math.pi, 2 * PROPPED]),  # no unknown at all
        (column(CLAMP, (RIGID, 0, 0), (False, True)), [PROPPED]),
        (column(PIN, (4, 0, 0), (True, True)), [2, math.pi]),  # tips over on its spring, then bends
        (column(PIN, (math.pi**2, 0, 0)), [math.pi, math.pi]),  # both at once
        (column(PIN, (math.pi**2 * (1 - 1e-5), 0, 0)), [math.pi * math.sqrt(1 - 1e-5), math.pi]),
    ],
)
def test_columns_with_closed_forms(solve, structure, roots):
    for order, root in enumerate(roots, 1):
        assert solve(structure, order) == pytest.approx(root**2, rel=1e-7)


@METHODS
def test_a_very_stiff_beam_does_not_drown_the_columns(solve):
    nodes = Node(0, 0, *CLAMP), Node(0, 1), Node(1, 1), Node(1, 0, *CLAMP)
    portal = Structure(nodes, (Member(0, 1, 1, 1), Member(1, 2, 1e12), Member(3, 2, 1, 1)))
    assert solve(portal) == pytest.approx(math.pi**2, rel=1e-8)


@METHODS
def test_structures_without_a_critical_load_are_refused(solve):
    with pytest.raises(Mechanism):
        solve(column(PIN, (0, 0, 0)))
    with pytest.raises(NoCompression):
        solve(column(CLAMP, (0, 0, 0), force=-1))


def test_modes_match_closed_forms():
    x = np.linspace(0, 1, 41)
    for structure, shape in [
        (column(CLAMP, (0, 0, 0)), 1 - np.cos(math.pi * x / 2)),
        (column(CLAMP, (RIGID, 0, RIGID)), (1 - np.cos(2 * math.pi * x)) / 2),
        (column(PIN, (RIGID, 0, 0), (True, True)), np.sin(math.pi * x)),
    ]:
        assert counting.buckling_mode(structure).members[0, :, 0] == pytest.approx(shape, abs=1e-8)


def random_structure(chance):
    """Storeys and bays, often askew, with hinges, braces, springs and members in tension."""
    bays, storeys, askew = chance.randint(1, 3), chance.randint(1, 3), chance.choice([0, 0.8])
    nodes, pairs = [], []
    for level in range(storeys + 1):
        for line in range(bays + 1):
            held = chance.choice([CLAMP, PIN, (RIGID, RIGID, 900), (300, RIGID, 0)]) if level == 0 else (0, 0, 0)
            if level and chance.random() < 0.1:
                held = (chance.choice([RIGID, 200]), 0, 0)
            here = len(nodes)
            nodes.append(Node(5 * line + askew * chance.uniform(-1, 1), 4 * level + askew * chance.random(), *held))
            if level > 0:
                pairs.append((here - bays - 1, here))
            if level > 0 and line > 0:
                pairs.append((here - 1, here))
                if chance.random() < 0.15:
                    pairs.append((here - bays - 2, here))
    members = [
        Member(
            *pair,
            10 ** chance.uniform(2, 4.5),
            chance.choice([0, 1, 1, 2.5, -1.5]),
            *(chance.random() < 0.2 for _ in pair),
        )
        for pair in pairs
    ]
    return Structure(tuple(nodes), tuple(members))


def test_random_structures_agree_with_finite_elements():
    solved = 0
    for seed in range(120):
        structure, order = random_structure(random.Random(seed)), 1 + (seed % 4 == 0) * 2
        try:
            expected = finite_elements.critical_load(structure, order)
        except (Mechanism, NoCompression) as error:
            with pytest.raises(type(error)):
                counting.critical_load(structure, order)
        else:
            assert counting.critical_load(structure, order) == pytest.approx(expected, rel=1e-8), seed
            solved += 1
    assert solved > 100


def test_a_mode_gives_its_own_load_by_the_energy_criterion():
    for seed in range(12):
        structure = random_structure(random.Random(seed))
        try:
            mode = counting.buckling_mode(structure, points=801)
        except (Mechanism, NoCompression):
            continue
        springs = np.array([(node.along_x, node.along_y, node.turning) for node in structure.nodes])
        energy, work = (np.where(springs == RIGID, 0, springs) * mode.nodes**2).sum(), 0
        for member, shape in zip(structure.members, mode.members, strict=True):
            step = structure.length(member) / 800
            energy += member.EI * (np.diff(shape, 2, axis=0) ** 2).sum() / step**3
            work += member.compression * (np.diff(shape, axis=0) ** 2).sum() / step
        assert energy / work == pytest.approx(mode.load, rel=0.01), seed


def test_a_margin_that_stays_at_zero_is_bisected():
    assert first_loss(lambda x: max(1 - x, 0), 0, 3, 1e-12) == pytest.approx(1)
