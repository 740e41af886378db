"""Korshun, Ignatyuk and Khamutovsky, Основы устойчивости стержневых систем (Brest, 1995): chapter 3 and the appendix.

`data/korshun-functions.csv` holds the cells of the appendix that can be read as numbers in our scanned copy, errors of
the scan included. Of rows that share a heading, it has the first.
"""

import csv
import math
import tomllib
from pathlib import Path

import pytest
from scipy.optimize import brentq

from coursework.common.wording import Words
from coursework.documents.document import Document
from coursework.documents.html_blocks import blocks_of
from coursework.mechanics.stability.displacement_method import limits, t_frames
from coursework.topics.frame import TOPIC
from coursework.topics.frame.solution.analysis import analyse
from tests.mechanics.test_critical_loads import textbook_functions
from tests.support import EXAMPLES


def example(name):
    keys = tomllib.loads((EXAMPLES / f"{name}.toml").read_text("utf-8"))
    return TOPIC.read({key: value for key, value in keys.items() if key != "topic"})


def answers(problem, method=None):
    return {answer.name: answer.value for answer in TOPIC.solver.solve(problem, TOPIC.choose(method)).answers}


def test_the_table_of_functions():
    table = TOPIC.solver.tabulate("stability-functions")
    ours = {f"{row[0]:.2f}": dict(zip((c.key for c in table.columns), row, strict=True)) for row in table.rows}
    cells, misprints = 0, []
    with (Path(__file__).parent / "data" / "korshun-functions.csv").open() as file:
        for row in csv.DictReader(file):
            nu = row.pop("nu")
            for name, text in filter(lambda cell: cell[1], row.items()):
                cells += 1
                if (gap := abs(float(text) - ours[nu][name])) > 1e-5:
                    # The book's own formula sides with us.
                    assert textbook_functions(float(nu))[name] == pytest.approx(ours[nu][name], abs=1e-8)
                    misprints.append((gap, nu, name, text, round(ours[nu][name], 5)))
    assert (cells, len(misprints)) == (2642, 244)
    assert [worst[1:] for worst in sorted(misprints, reverse=True)[:3]] == [
        ("0.33", "eta1", "-7.49100", 0.95642),  # the whole row belongs to another ν
        ("3.72", "eta1", "-0.04419", -5.59473),
        ("3.70", "eta1", "-0.43922", -5.49036),
    ]


@pytest.mark.parametrize("method", TOPIC.methods)
def test_the_worked_frame(method):
    found = answers(example("frame-korshun"), method)
    assert found["k2"] == 0.5 and found["nu_cr"] == pytest.approx(3.0294, abs=5e-5)  # 3.03 by hand
    assert (4 * found["P_cr"] / 1e4, found["P_cr"] / 1e4) == pytest.approx((0.1148, 0.0287), rel=1e-3)


def test_its_coefficients_and_limits():
    analysis = analyse(example("frame-korshun"))
    terms = sorted((term.row, term.column, term.function, term.factor / 1000) for term in analysis.equation.terms)
    assert terms == [
        (0, 0, "", 9),
        (0, 0, "", 12),
        (0, 0, "phi2", 4),
        (0, 1, "phi4", -3 / 4),
        (1, 1, "eta1", 3 / 64),
        (1, 1, "eta2", 3 / 16),
    ]
    found = [value for k in (0, 1) for value in limits(analysis.structure, analysis.freedoms, k)]
    assert found == pytest.approx([2 * 0.785, 2 * 3.142, 1.571, 4.49], rel=1e-3)


def test_the_printout_of_parust():
    problem = example("frame-equation")
    found = answers(problem)

    def determinant(nu):
        first, second = textbook_functions(2 * nu), textbook_functions(nu)
        r22 = 0.1875 * first["eta2"] + 0.0469 * second["eta1"]
        return (21 + 4 * first["phi2"]) * r22 - (0.75 * first["phi4"]) ** 2

    # It prints ν2 = 1.51469, where its halving stopped: its own coefficients there still have a determinant of 2e-4.
    assert pytest.approx(2.1e-4, rel=0.05) == 23.59270 * 0.01666717 - 0.6269044**2
    assert found["nu2"] == pytest.approx(brentq(determinant, 1.4, 1.6), rel=1e-9) == pytest.approx(1.51473, abs=5e-6)
    assert found["nu1"] == 2 * found["nu2"]
    (r11, r12), (_, r22) = problem.equation.at(1.51469)
    assert (r11, r12, r22) == pytest.approx((23.59270, -0.6269044, 0.01666717), rel=1e-3)


def portal(beam=1.0, **supports):
    members = [{"from": a, "to": b, "EI": EI} for a, b, EI in (("A", "B", 1), ("D", "C", 1), ("B", "C", beam))]
    nodes = {"A": [0, 0], "B": [0, 1], "C": [1, 1], "D": [1, 0]}
    return TOPIC.read({"nodes": nodes, "supports": supports, "members": members, "forces": {"B": 1, "C": 1}})


@pytest.mark.parametrize("method", TOPIC.methods)
def test_square_portals_against_their_closed_equations(method):
    clamped = brentq(lambda v: v / math.tan(v) + 6, 2, 3) ** 2
    assert clamped == pytest.approx(7.379, abs=5e-4)
    assert answers(portal(A="clamped", D="clamped"), method)["P_cr"] == pytest.approx(clamped, rel=1e-9)
    pinned = brentq(lambda v: v * math.tan(v) - 6, 1, 1.5) ** 2
    assert answers(portal(A="pinned", D="pinned"), method)["P_cr"] == pytest.approx(pinned, rel=1e-9)


def test_symmetry_splits_the_portal():
    document = Document(Words("en"))
    TOPIC.solver.write_solution(portal(A="clamped", D="clamped"), document)
    text = " ".join(block.html.striptags() for block in blocks_of(document))
    symmetric = brentq(lambda v: 4 * textbook_functions(v)["phi2"] + 2, 4.6, 6)
    assert f"= {symmetric:.5g}." in text and "antisymmetric mode comes first, and gives νcr = 2.7165" in text


def test_a_t_frame_follows_the_formula_and_is_not_always_safe():
    analysis = analyse(portal(A="clamped", D="clamped", C="lateral"))
    frames = t_frames(analysis.structure, analysis.freedoms)
    assert [textbook_functions(frame.nu)["phi2"] for frame in frames] == pytest.approx([-3 / 4] * 2, abs=1e-8)
    assert frames[0].nu ** 2 > analysis.load
