"""Rotational springs against closed forms, and each method against the others."""

import numpy as np
import pytest

from coursework.common.errors import InputError
from coursework.course.course import Course
from coursework.jobs.papers.report import report_document, report_html
from coursework.mechanics.beams import finite_differences
from coursework.mechanics.beams.initial_parameters import solve
from coursework.topics import get_topic
from coursework.topics.steps import work_of
from tests.support.reader import add_up_tables, blemishes, parse, retype_lines

L, EI, R, Q = 6, 9000, 3000, 10
PLAIN = {"length": L, "EI": EI, "foundation": 0}
ENDS = [{"x": 0, "rotational": R}, {"x": L, "rotational": R}]
UNIFORM = [{"distributed": Q}]
MIXED = [*UNIFORM, {"force": 30, "x": 2}, {"moment": 12, "x": 0}, {"moment": -7, "x": 4}, {"moment": 5, "x": L}]
HARD = {
    "ends": {"supports": ENDS},
    "springs": {"foundation": 900, "supports": [{"x": x, "stiffness": 2000, "rotational": R} for x in (0, 4, L)]},
    "off the grid": {"supports": [{"x": 2.7183, "rotational": R, "settlement": 0.01}]},
    "hinge and step": {
        "left": "clamped",
        "supports": [{"x": 4, "rotational": R}, {"x": L, "rotational": 1e12}],
        "hinges": [3],
        "segments": [{"from": 4, "EI": 2 * EI}],
    },
    "lifting": {"foundation": 900, "tensionless": True, "supports": [{"x": 5, "rotational": R}]},
}


def answers(name, data, method=None):
    topic = get_topic(name)
    return topic.solver.values(topic.read(data), topic.choose(method))


def check_working(name, data):
    topic, course = get_topic(name), Course.load(language="ru")
    problem, method = topic.read(data), topic.choose()
    worked = work_of(topic, problem, method).values()[0]
    for answer in topic.solver.solve(problem, method).answers:
        assert worked.get(answer.name, 0) == pytest.approx(answer.value, abs=1e-6 * answer.peak), answer.name
    task = course.read_problem({"topic": name, **data})
    assert not report_document(course, task).failures
    page = parse(report_html(course, task))
    assert retype_lines(page) and not blemishes(page)
    add_up_tables(page)


@pytest.mark.parametrize("method", get_topic("foundation-beam").methods)
def test_closed_forms(method):
    held = answers("foundation-beam", PLAIN | {"supports": ENDS, "loads": UNIFORM}, method)
    assert held["M0"] == pytest.approx(-Q * L**2 / 12 / (1 + 2 * EI / (R * L)), rel=1e-4)
    tip = answers("foundation-beam", PLAIN | {"supports": ENDS[:1], "loads": [{"force": 5, "x": L}]}, method)
    assert tip["f1"] == pytest.approx(1e3 * (5 * L**3 / (3 * EI) + 5 * L**2 / R), rel=1e-4)
    # A couple on a long beam: the foundation resists with k0/α³, and here α = 1.
    long = {"length": 30, "foundation": 4 * EI, "supports": [{"x": 15, "rotational": R}]}
    turned = answers("foundation-beam", PLAIN | long | {"loads": [{"moment": 8, "x": 15}]}, method)
    assert turned["phi1"] == pytest.approx(8 / (R + 4 * EI), rel=1e-3)


@pytest.mark.parametrize("name", HARD)
def test_the_grid_and_the_hand_method_agree_with_the_solver(name):
    data = PLAIN | {"loads": MIXED} | HARD[name]
    beam, x = get_topic("foundation-beam").read(data).beam, np.linspace(0, L, 25)
    exact = solve(beam)
    gaps = np.abs(finite_differences.solve(beam).sample(x) - exact.sample(x)).max(axis=1)
    assert (gaps < 1e-4 * np.array(exact.peaks)).all()
    check_working("foundation-beam", data)


@pytest.mark.parametrize("method", get_topic("simple-beam").methods)
@pytest.mark.parametrize(("x", "stiffness"), [(0, "inf"), (L, "inf"), (0, 500), (L, 500)])
def test_a_cantilever_on_a_rotational_spring(method, x, stiffness):
    data = PLAIN | {"supports": [{"x": x, "rotational": R, "stiffness": stiffness}]}
    tip = answers("simple-beam", data | {"loads": [{"force": 5, "x": L - x}]}, method)["f0" if x else "f1"]
    assert tip == pytest.approx(5e3 * (L**3 / (3 * EI) + L**2 / R + 1 / float(stiffness)))
    ours, theirs = (
        answers("simple-beam", data | {"loads": MIXED}, method),
        answers("foundation-beam", data | {"loads": MIXED}),
    )
    assert [ours[f"phi{i}"] for i in range(4)] == pytest.approx([theirs[f"phi{i}"] for i in range(4)])
    check_working("simple-beam", data | {"loads": MIXED})


@pytest.mark.parametrize("method", get_topic("continuous-beam").methods)
def test_a_continuous_beam_with_yielding_clamps(method):
    def beam(spans, loads):
        supports = [{"number": number, "rotational": R} for number in (0, len(spans))]
        return {"spans": spans, "EI": EI, "supports": supports, "loads": loads}

    single = answers("continuous-beam", beam([L], UNIFORM), method)
    assert single["M1"] == pytest.approx(-Q * L**2 / 12 / (1 + 2 * EI / (R * L)))
    found = answers("continuous-beam", beam([3, 3], MIXED), method)
    exact = solve(get_topic("foundation-beam").read(PLAIN | {"supports": [*ENDS, {"x": 3}], "loads": MIXED}).beam)
    assert [found[f"R{k}"] for k in range(3)] == pytest.approx([reaction.force for reaction in exact.reactions])
    check_working("continuous-beam", beam([2, 4], MIXED) | ({"live": 5} if method == "foci" else {}))


@pytest.mark.parametrize(
    ("name", "data", "said"),
    [
        ("foundation-beam", PLAIN | {"left": "clamped", "supports": ENDS}, "make that end pinned"),
        ("foundation-beam", PLAIN | {"supports": [*ENDS, {"x": 2, "rotational": 1}], "hinges": [2]}, "on the hinge"),
        ("foundation-beam", PLAIN | {"supports": [{"x": 0, "rotational": -1}]}, "rotational"),
        ("continuous-beam", {"spans": [3, 3], "EI": EI, "supports": [{"number": 1, "rotational": 1}]}, "pinned end"),
        ("simple-beam", PLAIN | {"supports": ENDS}, "indeterminate"),
    ],
)
def test_a_spring_that_cannot_work_is_refused(name, data, said):
    with pytest.raises(InputError, match=said):
        get_topic(name).read(data)


def test_the_envelope_has_its_listed_sections_and_its_peak():
    """Two spans, the first loaded: M = 7qlx/16 − qx²/2."""
    topic = get_topic("continuous-beam")
    problem = topic.read({"spans": [10, 10], "EI": 1e5, "live": 10, "sections": [1.234, 5]})
    details = topic.solver.solve(problem, topic.choose()).details
    assert details["spans"][0]["M_max"] == pytest.approx({"x": 4.375, "value": 49 * 1000 / 512})
    (listed,) = (section for section in details["sections"] if section["x"] == 1.234)
    assert listed["M_max"] == pytest.approx(43.75 * 1.234 - 5 * 1.234**2)
    assert len(details["sections"]) == 23
