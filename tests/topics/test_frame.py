"""Frames: axial forces, awkward roots, typed equations, bad input, and simulated students."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from coursework.common.errors import InputError
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.documents.document import Document
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.mechanics.stability import counting, finite_elements
from coursework.mechanics.stability.axial_forces import axial_forces
from coursework.mechanics.stability.displacement_method import limits
from coursework.mechanics.stability.least_root import least_root
from coursework.mechanics.stability.structure import RIGID, Structure
from coursework.topics.frame import TOPIC
from coursework.topics.frame.problem import Frame
from coursework.topics.frame.solution.analysis import analyse
from tests.mechanics.test_critical_loads import PROPPED, random_structure, textbook_functions
from tests.support import reader, some
from tests.topics.test_every_topic import mark


def bar(start, end, EI=1000, hinges=""):
    return {"from": start, "to": end, "EI": EI, "hinges": list(hinges)}


PORTAL = {
    "nodes": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "supports": {"A": "clamped", "D": "pinned"},
    "members": [bar("A", "B"), bar("B", "C", 2000, "C"), bar("D", "C")],
    "forces": {"B": 1, "C": 2},
}
LINKED = PORTAL | {"members": [bar("A", "B"), bar("B", "C", 2000, "BC"), bar("D", "C")]}


def answers(keys):
    return {answer.name: answer.value for answer in TOPIC.solver.solve(TOPIC.read(keys), TOPIC.choose()).answers}


def report(problem, language="en"):
    document = Document(words := Words(language))
    TOPIC.solver.write_task(problem, document)
    TOPIC.solver.write_solution(problem, document)
    page = reader.parse(render("blocks.html", words, blocks=blocks_of(document)))
    reader.retype_lines(page)
    assert reader.blemishes(page) == []
    return page.text


def test_a_cantilever_that_holds_up_a_hinged_column():
    nu = brentq(lambda v: math.tan(v) / v - 1.5, 0.5, 1.5)  # tan ν/ν = 1 + P1/P2
    assert answers(LINKED)["P_cr"] == pytest.approx(nu**2 * 1000 / 16, rel=1e-9)


@pytest.mark.parametrize(
    ("change", "nu", "says"),
    [
        ({"forces": {"C": 1}, "supports": {"A": "clamped", "D": "pinned", "C": "lateral"}}, math.pi, "still joints"),
        ({"forces": {"C": 1}, "members": [bar("A", "B", 1e6), *PORTAL["members"][1:]]}, math.pi, "upper bound"),
        (
            {
                "forces": {"B": 1, "C": 1},
                "supports": {"A": "clamped", "D": "clamped", "C": "lateral"},
                "members": [bar("A", "B"), bar("B", "C", 1000, "BC"), bar("D", "C")],
            },
            PROPPED,
            "modes at this load is 2",
        ),
    ],
)
def test_members_that_buckle_between_still_joints(change, nu, says):
    assert answers(PORTAL | change)["P_cr"] == pytest.approx(nu**2 * 1000 / 16, rel=1e-9)
    assert says in report(TOPIC.read(PORTAL | change))


@pytest.mark.parametrize("second", [1, 1 + 1e-5, 1 + 1e-3])
def test_double_and_close_roots(second):
    keys = {
        "nodes": {"A": [0, 0], "B": [0, 1], "E": [1, 1], "C": [2, 1], "D": [2, 0]},
        "supports": dict.fromkeys("ADE", "clamped"),
        "members": [bar("A", "B", 1), bar("D", "C", 1), bar("B", "E", 1), bar("E", "C", 1)],
        "forces": {"B": 1, "C": second},
    }
    nu = brentq(lambda v: textbook_functions(v)["phi2"] + 1, 4.6, 6)
    assert answers(keys)["P_cr"] == pytest.approx(nu**2 / second, rel=1e-9)
    report(TOPIC.read(keys))


def test_a_rigid_inclined_beam():
    def with_beam(EI):
        members = [bar("A", "B"), bar("B", "C", EI), bar("D", "C")]
        return PORTAL | {"nodes": PORTAL["nodes"] | {"C": [5, 5]}, "members": members}

    assert answers(with_beam(1e14))["P_cr"] == pytest.approx(answers(with_beam(1e11))["P_cr"], rel=1e-7)
    assert "nearly cancel" in report(TOPIC.read(with_beam(1e14)))


def stiff_members(structure, loads, EA):
    """Axial forces by the ordinary stiffness method, with a large EA. No hinges."""
    size = 3 * len(structure.nodes)
    K, pulls = np.zeros((size, size)), []
    for m in structure.members:
        (c, s), l, one = structure.direction(m), structure.length(m), np.eye(size)
        dx, dy = (one[3 * m.end + k] - one[3 * m.start + k] for k in (0, 1))
        bends = np.array([one[3 * node + 2] - (c * dy - s * dx) / l for node in (m.start, m.end)])
        pulls.append(EA / l * (c * dx + s * dy))
        K += np.outer(pulls[-1], c * dx + s * dy) + m.EI / l * bends.T @ [[4, 2], [2, 4]] @ bends
    springs = np.ravel([(node.along_x, node.along_y, node.turning) for node in structure.nodes])
    free, F = springs != RIGID, np.zeros(size)
    F[[3 * node + 1 for node in loads]] = [-force for force in loads.values()]
    return -np.array(pulls)[:, free] @ np.linalg.solve(K[np.ix_(free, free)] + np.diag(springs[free]), F[free])


def test_axial_forces_are_those_of_very_stiff_members():
    kinds = set()
    for seed in range(40):
        structure = random_structure(chance := random.Random(seed))
        members = tuple(replace(m, hinged_start=False, hinged_end=False) for m in structure.members)
        structure = Structure(structure.nodes, members)
        loads = {node: chance.uniform(-1, 3) for node in range(len(structure.nodes))}
        found = axial_forces(structure, loads)
        limit = 2 * stiff_members(structure, loads, 2e12) - stiff_members(structure, loads, 1e12)
        assert found.compressions == pytest.approx(limit, abs=1e-4 * abs(limit).max()), seed
        kinds.add((found.bent, found.redundant))
    assert {(False, False), (True, False)} < kinds


@pytest.mark.parametrize("seed", sorted({*some(range(300), 25), 109}))  # 109 has strongly stretched members.
def test_random_frames_by_the_hand_equation_and_in_reports(seed):
    structure = random_structure(chance := random.Random(seed))
    forces = tuple((node, chance.choice([1, 2.5, -0.5])) for node in range(len(structure.nodes)) if node % 3 != 1)
    frame = Frame(tuple(f"N{k}" for k in range(len(structure.nodes))), structure, forces)
    try:
        analysis = analyse(frame)
    except InputError:
        return
    load = finite_elements.critical_load(analysis.structure)
    assert analysis.load == pytest.approx(load, rel=1e-8)
    assert TOPIC.solver.values(frame, TOPIC.choose())["P_cr"] == pytest.approx(load, rel=1e-4)
    lows = [limits(analysis.structure, analysis.freedoms, k)[0] / analysis.ratios[k] for k in analysis.compressed]
    assert min(lows) <= analysis.nu_at(load) * (1 + 1e-8)
    if load < 0.999 * counting.upper_bound(analysis.structure) and analysis.equation.order < 9:
        assert least_root(analysis.equation) == pytest.approx(analysis.nu_at(load), rel=1e-8)
        report(frame, "ru")


def root_of(name, value, low, high):
    return brentq(lambda v: textbook_functions(v)[name] - value, low, high, xtol=1e-13)


@pytest.mark.parametrize(
    ("coefficients", "root"),
    [
        ({"r11": "φ1(ν)", "r22": "5*phi1(v)"}, math.pi),  # double
        ({"r11": "phi1(nu)", "r22": "phi1(1.00001*nu)"}, math.pi / 1.00001),  # close
        ({"r11": "4*phi2(nu)", "r12": "2*phi3(nu)", "r21": "phi3(nu)*2", "r22": "4*phi2(nu)"}, math.pi),
        ({"r11": "9 - nu^2", "r22": 1}, 3),
        ({"r11": "10^9 + 4*phi2(nu)"}, 2 * math.pi),  # a hair before a pole
        ({"r11": "4*phi2(nu) + 2*phi3(nu)"}, 2 * math.pi),  # where two poles cancel
        ({"r11": "8 - phi1(nu)"}, root_of("phi1", 8, 4.5, 6)),  # the sign first changes at a pole
        ({"r11": "phi1(nu/2) + 3"}, 2 * root_of("phi1", -3, 3, 4.4)),
        ({f"r{k}_{k}": f"eta1({k}*nu/12)" for k in range(1, 13)}, math.pi / 2),
    ],
)
def test_typed_equations(coefficients, root):
    assert answers({"coefficients": coefficients})["nu_cr"] == pytest.approx(root, rel=1e-7)
    report(TOPIC.read({"coefficients": coefficients}))


def test_a_typed_curve_that_only_touches_the_axis():
    def f(v):
        return textbook_functions(v)["phi3"] - v**2 / 10

    at = brentq(lambda v: f(v + 1e-5) - f(v - 1e-5), 2, 6)
    assert answers({"coefficients": {"r11": f"phi3(nu) - nu^2/10 + {-float(f(at))!r}"}})["nu_cr"] == pytest.approx(
        at, rel=1e-6
    )


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        (LINKED | {"supports": {"A": "pinned", "D": "pinned"}}, "mechanism"),
        (PORTAL | {"supports": {}}, "mechanism"),
        (PORTAL | {"forces": {"B": -1}}, "no member is in compression"),
        (PORTAL | {"forces": {"A": 1}}, "no member is in compression"),
        (PORTAL | {"forces": {}}, "no load"),
        (PORTAL | {"forces": {"Q": 1}}, "no node “Q”"),
        (PORTAL | {"supports": {"A": "fixed"}}, "clamped"),
        (PORTAL | {"nodes": PORTAL["nodes"] | {"E": [1, 1]}}, "no member meets"),
        (PORTAL | {"nodes": PORTAL["nodes"] | {"C": [0, 4]}}, "coincide"),
        (PORTAL | {"members": [*PORTAL["members"], bar("B", "A")]}, "same two nodes"),
        (PORTAL | {"members": [bar("A", "B", hinges="C")]}, "not an end"),
        (PORTAL | {"members": [*PORTAL["members"], bar("A", "C") | {"compression": 1}]}, "not both"),
        ({"coefficients": {"r11": "phi1(nu)*phi2(nu)"}}, "must be a sum"),
        ({"coefficients": {"r11": "phi1(nu + 1)"}}, "must be a sum"),
        ({"coefficients": {"r11": "1 - nu"}}, "must be a sum"),
        ({"coefficients": {"r11": "open('x').read()"}}, "r11"),
        ({"coefficients": {"r11": "phi1(nu)", "r12": 1, "r21": 2, "r22": 9}}, "symmetric"),
        ({"coefficients": {"r11": "phi1(nu)", "r12": 1, "r22": 1}}, "mechanism"),
        ({"coefficients": {"r11": "phi1(nu)", "r12": 1}}, "r22"),
        ({"coefficients": {"r11": 3}}, "no root"),
        ({"coefficients": {"r11": "1 + nu^2"}}, "no root"),
        ({"coefficients": {"a": 3}}, "named like r12"),
        ({"coefficients": {"r11": "phi1(nu)"}, "EI": 1}, "length"),
    ],
)
def test_bad_input(keys, says):
    with pytest.raises(InputError) as caught:
        Course.load(topic="frame").read_problem(keys)
    assert says in str(caught.value)


def student(sway="eta", beam=3, table=False):
    """A simulated solution of number 111: a 6 × 4 m portal with a hinged corner, EI = 4000, 8000 and 6000, P and 2P."""
    k = round(math.sqrt(1.5 / 2), 3)  # the right column has the greater ν

    def coefficients(nu):
        left, right = textbook_functions(round(k * nu, 2) if table else k * nu), textbook_functions(nu)
        pair = (left["eta2"], right["eta1"]) if sway == "eta" else (left["phi4"], right["phi1"])
        return 4000 * left["phi2"] + beam * 8000 / 6, -1500 * left["phi4"], 750 * pair[0] + 281.25 * pair[1]

    def determinant(nu):
        r11, r12, r22 = coefficients(nu)
        return r11 * r22 - r12**2

    nu = round(brentq(determinant, 0.5, 4.4), 2 if table else 3)
    sheet = {"k1": k, **dict(zip(("r11", "r12", "r22"), coefficients(2), strict=True)), "nu_cr": nu}
    sheet |= {"P_cr": nu**2 * 6000 / 16 / 2, "mu1": 3.14 / (k * nu), "mu2": 3.14 / nu}
    sheet |= {"l0_1": 4 * sheet["mu1"], "l0_2": 4 * sheet["mu2"]}
    return mark("frame", "111", {name: float(f"{value:.4g}") for name, value in sheet.items()})


@pytest.mark.parametrize("table", [False, True])
def test_an_honest_student_scores_100(table):
    assert student(table=table)[0].score == 100


@pytest.mark.parametrize(("slip", "cause"), [({"sway": "phi"}, "phi-for-eta"), ({"beam": 4}, "hinged-as-clamped")])
def test_a_slip_is_named(slip, cause):
    assert [finding.cause for finding in student(**slip)[0].findings] == [cause]


def test_a_wrong_coefficient_is_carried():
    verdicts = student(beam=12)[1]
    assert (verdicts["r11"], verdicts["r22"], verdicts["P_cr"]) == ("wrong", "correct", "carried")
