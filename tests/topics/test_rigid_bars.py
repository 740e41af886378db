"""Rigid bars on springs: random chains, bad input, awkward reports, and simulated students."""

import math
import random

import pytest

from coursework.common.errors import InputError
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.documents.document import Document
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.grading.marker import Marker
from coursework.grading.sheets.sheet import Entry
from coursework.topics.protocol import Method
from coursework.topics.rigid_bars import TOPIC
from tests.support import reader, some

BAR = {"length": 2, "force": 1}


def chain(*segments, base="pinned", top="pinned"):
    return {"base": base, "top": top, "segments": list(segments)}


def random_problem(seed):
    draw = random.Random(seed)

    def springs():
        return {kind: draw.choice([0, math.inf, 10 * draw.randint(1, 300), 500]) for kind in ("lateral", "rotational")}

    while True:
        segments = [
            {"length": draw.randint(5, 50) / 10, "force": draw.choice([0, 1, 1, 2.5, -1]), "joint": springs()}
            for _ in range(draw.randint(1, 6))
        ]
        del segments[-1]["joint"]
        try:
            return TOPIC.read(chain(*segments, base=springs(), top=springs()))
        except InputError:
            continue


def check_report(problem, language):
    document = Document(Words(language))
    TOPIC.solver.write_task(problem, document)
    TOPIC.solver.write_solution(problem, document)
    page = reader.parse(render("blocks.html", document.words, blocks=blocks_of(document)))
    assert reader.retype_lines(page) and reader.blemishes(page) == []
    assert [pair for block in blocks_of(document) if block.drawing for pair in reader.overlapping(block.drawing)] == []


def test_the_three_methods_agree_on_random_chains():
    for seed in some(range(1000), 10):
        problem = random_problem(seed)
        ours, *others = (TOPIC.solver.solve(problem, Method(name)).answers for name in TOPIC.methods)
        for theirs in others:
            assert [(a.name, a.value) for a in theirs] == [
                (a.name, pytest.approx(a.value, abs=1e-7 * a.peak)) for a in ours
            ], seed


def test_random_chains_have_sound_reports():
    for seed in some(range(300), 20):
        check_report(random_problem(seed), ("ru", "en")[seed // 20 % 2])


@pytest.mark.parametrize("rotational", [400, 400.001, 400.0000001])
def test_double_and_close_roots_have_sound_reports(rotational):
    hinged = {"length": 2, "joint": {"lateral": 300, "rotational": rotational}}
    check_report(TOPIC.read(chain(hinged, hinged, BAR)), "ru")


def test_the_longest_chain_has_a_sound_report():
    check_report(TOPIC.read(chain(*[BAR | {"joint": {"lateral": 90, "rotational": 70}}] * 19, BAR)), "en")


def test_a_very_stiff_spring_costs_the_least_load_no_digits():
    data = chain({"length": 2, "joint": {"rotational": 1e8}}, BAR, base={"lateral": "inf", "rotational": 1}, top="free")
    least = 2 * 1e8 / (1 + 2e8 + math.sqrt((1 + 2e8) ** 2 - 4e8)) / 2
    assert TOPIC.solver.values(TOPIC.read(data), Method())["P_cr"] == pytest.approx(least, rel=1e-12)


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (chain(BAR, top="free"), "mechanism"),
        (chain(BAR, BAR), "mechanism"),
        (chain(BAR, base={"lateral": 0, "rotational": 5}, top="free"), "mechanism"),
        (chain(BAR, base={"rotational": 5}, top="free"), "base: say whether the base can sway"),
        (chain(BAR, base={"rotational": 5}), "write lateral = inf"),
        (chain(BAR), "no degree of freedom"),
        (chain({"length": 2}, top={"lateral": 5}), "no bar is in compression"),
        (chain({"length": 2, "force": -1}, top={"lateral": 5}), "no bar is in compression"),
        (chain(BAR | {"joint": {"rotational": 5}}, {"length": 2}, base="clamped", top="free"), "no critical load"),
        (chain(BAR | {"joint": "hinge"}), "segments no. 1, joint: the last segment"),
        (chain(BAR, top="fixed"), "top: “fixed” is not one of"),
        (chain(BAR, top={"lateral": -1}), "must not be negative"),
        (chain(BAR | {"EI": 5}), "EI"),
        (chain({"length": 0}), "above zero"),
        (chain(), "too few"),
        (chain(*[BAR] * 21), "too many"),
        (chain(BAR, {"length": 0.001}), "longest bar"),
        (chain(BAR, {"length": 1, "force": 1e-6}), "axial forces"),
        (chain(BAR, base={"lateral": 1e12}, top={"lateral": 1}), "write inf"),
    ],
)
def test_bad_input_is_explained(data, said):
    with pytest.raises(InputError) as raised:
        TOPIC.read(data)
    assert said in str(raised.value)


def simulated_sheet(chain, relative=True, swapped=False):
    """Scheme 1 by hand, to four figures: two bars on a pinned base, with springs at every joint."""

    def cut(value):
        return float(f"{value:.4g}")

    (l1, l2), (n, _), ((_, r1), (c1, r2), (c2, _)) = chain.lengths, chain.forces, chain.joints
    u, v = cut(1 / l1), cut(1 / l2)
    w = u * relative + v
    k11, k12, k22 = cut(c1 + r1 * u * u + r2 * w * w), cut(-r2 * w * v), cut(c2 + r2 * v * v)
    g11, g12, g22 = cut((n + 1) * u + v), -v, v
    d2 = cut(g11 * g22 - g12**2)
    s, t = cut((k11 * g22 + k22 * g11 - 2 * k12 * g12) / d2), cut((k11 * k22 - k12**2) / d2)
    loads = sorted((cut(s / 2 + sign * math.sqrt(s * s / 4 - t)) for sign in (-1, 1)), reverse=swapped)
    sheet = {
        "k11": k11,
        "k12": k12,
        "k22": k22,
        "g11": g11,
        "g12": g12,
        "g22": g22,
        "s": s,
        "t": t,
        "P_cr": loads[0],
        "P_2": loads[1],
    }
    return sheet | {f"rho{i}": cut(-(k11 - load * g11) / (k12 - load * g12)) for i, load in enumerate(loads, 1)}


@pytest.mark.parametrize(
    ("slip", "causes"), [({}, []), ({"relative": False}, ["own-angle"]), ({"swapped": True}, ["higher-root"])]
)
def test_simulated_students(slip, causes):
    marker = Marker(Course.load(topic="rigid-bars", language="en"))
    for number in some([f"{tens:02}1" for tens in range(100)], 17):
        sheet = simulated_sheet(marker.course.task(number).problem.chain, **slip)
        asked = [answer.name for answer in marker.key(marker.course.task(number)).answers]
        entries = [Entry(name, repr(sheet[name]), "", row) for row, name in enumerate(asked, 1)]
        marked = marker.mark(RecordBook.parse(number), entries)
        assert [finding.cause for finding in marked.findings] == causes, number
        assert (marked.score == 100) == (not causes), number
