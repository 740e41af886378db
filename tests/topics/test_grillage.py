"""The grillage's problem file, its report on awkward problems, and simulated students."""

import re

import numpy as np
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
from coursework.topics import get_topic
from tests.support import ALL_NUMBERS, EXAMPLES, reader, some

TOPIC = get_topic("grillage")


def keys(main=(), cross=(), **more):
    return {
        "main": {"length": 12, "count": 1, "EI": 2e5} | dict(main),
        "cross": {"length": 6, "count": 5, "EI": 1e4} | dict(cross),
        "pressure": 5,
    } | more


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (keys(main={"at": [3]}), "main: give either “count”"),
        (keys(cross={"count": 31}), "cross, count: must be at most 30"),
        (keys(cross={"count": 2.5}), "whole number"),
        (keys(cross={"count": None, "at": [4, 3]}), "cross, at: the places must rise"),
        (keys(main={"count": None, "at": [6]}), "main, at: the places must rise from 0 to 6"),
        (keys(cross={"EI": [1, 2]}), "one for each beam (5)"),
        (keys(main={"EI": 0}), "above zero"),
        (keys(main={"EI": 1e20}), "check the unit"),
        (keys(main={"E": 1}), "either EI, or both E and I"),
        (keys(main={"ends": "free"}), "not one of: pinned, clamped"),
        (keys(loads=[{"force": 1, "main": 2, "x": 1}]), "loads no. 1, main: there is no beam 2"),
        (keys(loads=[{"force": 1, "main": "each", "x": 1}]), "neither a beam's number"),
        (keys(loads=[{"force": 1, "main": 1, "y": 1}]), "a force takes"),
        (keys(loads=[{"force": 1, "cross": 1, "y": 6}]), "not between the beam's ends"),
        (keys(loads=[{"distributed": 1}]), "covers a whole beam"),
        (keys(loads=[{"main": 1}]), "exactly one of"),
        (keys(presure=1), "did you mean “pressure”"),
    ],
)
def test_bad_input(data, said):
    with pytest.raises(InputError, match=re.escape(said)):
        TOPIC.read(data)


AWKWARD = {
    "no loads": keys(pressure=0),
    "one crossing": keys(cross={"count": 1}),
    "beams that deflect alike": keys(
        {"length": 6, "EI": 1e4}, {"count": 1}, pressure=0, loads=[{"distributed": 2, s: 1} for s in ("main", "cross")]
    ),
    "largest": keys({"count": 30}, {"count": 30, "ends": "clamped"}, loads=[{"force": 9, "main": 3, "cross": 12}]),
    "rigid main beam": keys({"EI": 1e13}),
    "harmful main beam": keys({"EI": 2e4, "ends": "clamped"}, {"count": 9}),
    "force at a crossing": keys(loads=[{"force": 50, "main": 1, "cross": 2}]),
    "antisymmetric": keys({"count": 2}, pressure=0, loads=[{"distributed": 3 - 2 * n, "main": n} for n in (1, 2)]),
    "tiny loads": keys(pressure=1e-7),
    "many loads": keys(loads=[{"force": n, "main": 1, "x": n / 4} for n in range(1, 40)]),
}


def written(problem):
    document = Document(Words("en"))
    TOPIC.solver.write_task(problem, document)
    TOPIC.solver.write_solution(problem, document)
    return reader.parse(render("blocks.html", document.words, blocks=blocks_of(document)))


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_grillages_get_a_sound_report(name):
    page = written(TOPIC.read(AWKWARD[name]))
    reader.retype_lines(page)
    assert reader.blemishes(page) == [] and "differ by less than 0.001" in page.text


def test_the_printed_results_are_the_answers():
    course = Course.load(topic="grillage", language="en")
    for target in [*some(ALL_NUMBERS, 103), EXAMPLES / "grillage-uneven.toml"]:
        problem, printed = course.task(target).problem, {}
        for line in written(problem).find("div", "f"):
            name, *_, last = reader.typed(line).split("=") * 2
            if number := reader.printed_number(last):
                printed.setdefault(name.strip().replace("_", ""), []).append(number[0])
        for answer in TOPIC.solver.solve(problem, TOPIC.choose()).answers:
            if answer.stage and answer.name != "M_cross":
                values = printed[re.sub("[_{}]", "", answer.symbol)]
                assert min(abs(value - answer.value) for value in values) < 6e-4 * answer.peak, (target, answer.name)


def test_json_sets_the_two_solutions_side_by_side(cli):
    found = cli("solve", EXAMPLES / "grillage-bubnov.toml", "--json").json[0]["bubnov"]
    assert found["applies"] and len(found["sections"]) == 9 and 0 < found["differences"]["M"] < 0.02
    middle = found["sections"][4]["X"]
    assert round(middle["bubnov"] / 14.4, 3) == 0.594 and middle["exact"] == pytest.approx(middle["bubnov"], rel=1e-3)
    assert cli("solve", EXAMPLES / "grillage-2x2.toml", "--json").json[0]["bubnov"] == {
        "applies": False,
        "reason": "few",
    }


def simulated_sheet(grillage, mirrored=True, stiffer=1.0, spacing=True, table=False):
    """Scheme 1 as a student does it: five cross beams, pinned ends, and four figures in every number written down."""

    def kept(value):
        return float(f"{value:.4g}")

    def bent(length, EI, x, at):
        x, b = min(x, at), length - max(x, at)
        return x * b * (length**2 - b**2 - x**2) / (6 * EI * length)

    l, l1, EI, EI1 = grillage.main.length, grillage.cross.length, grillage.main.EI[0] / 1e3, grillage.cross.EI[0] / 1e3
    (P, g), a, xs = (load.value for load in grillage.loads), l / 6, grillage.cross.places
    q1, EI = grillage.pressure * a, EI * stiffer
    delta = np.array([[kept(bent(l, EI, x, at)) for at in xs] for x in xs[:3]])
    gamma, w = kept(l1**3 / (48 * EI1)), kept(5 * q1 * l1**4 / (384 * EI1) + P * bent(l1, EI1, l1 / 4, l1 / 2))
    v = np.array([kept(g * x * (l**3 - 2 * l * x**2 + x**3) / (24 * EI)) for x in xs[:3]])
    matrix = delta[:, :3] + gamma * np.eye(3)
    matrix[:, :2] += delta[:, :2:-1] * mirrored
    X1, X2, X3 = map(kept, np.linalg.solve(matrix, w - v))
    RA, RC = kept(g * l / 2 + X1 + X2 + X3 / 2), kept(q1 * l1 / 2 + 0.75 * P - X3 / 2)
    sheet = {
        "delta": delta[2, 2],
        "gamma": gamma,
        "w": w,
        "v": v[2],
        "X11": X1,
        "X12": X2,
        "X13": X3,
        "RA": RA,
        "RC": RC,
    }
    sheet["f"] = v[2] + delta[2] @ [X1, X2, X3, X2, X1]
    for n, passed in enumerate([0, X1, 2 * X1 + X2], 1):
        sheet[f"M{n}"] = RA * n * a - g * (n * a) ** 2 / 2 - passed * a
    sheet["M_cross"] = RC * l1 / 2 - q1 * l1**2 / 8 - P * l1 / 4
    k, q = kept(1 / (gamma * (a if spacing else 1))), kept(w / (gamma * a) + g)
    u = kept(l / 2 * (k * 1e3 / (4 * grillage.main.EI[0])) ** 0.25)
    rows = np.arange(1, 21) / 10 if table else np.array([u])
    below = np.cosh(2 * rows) + np.cos(2 * rows)
    columns = (2 * np.cosh(rows) * np.cos(rows) / below, 2 * np.sinh(rows) * np.sin(rows) / rows**2 / below)
    eta, mu = (np.interp(u, rows, column.round(3 if table else 4)) for column in columns)
    f = kept(q / k * (1 - eta))
    sheet |= {"k": k, "q": q, "u": u, "f_mid": f, "M_mid": q * l**2 / 8 * mu, "X_mid": (w - f) / gamma}
    return {name: kept(value) for name, value in sheet.items()}


@pytest.mark.parametrize(
    ("habits", "causes"),
    [
        ({}, []),
        ({"table": True}, []),
        ({"mirrored": False}, ["mirror-forgotten"]),
        ({"stiffer": 1.3}, ["wrong-flexibility"]),
        ({"spacing": False}, ["wrong-foundation"]),
    ],
)
def test_simulated_students(habits, causes):
    marker = Marker(Course.load(topic="grillage", language="en"))
    for number in some(ALL_NUMBERS[1::10], 63):
        sheet = simulated_sheet(marker.course.task(number).problem.grillage, **habits)
        entries = [Entry(name, repr(value), "", row) for row, (name, value) in enumerate(sheet.items(), 1)]
        marked = marker.mark(RecordBook.parse(number), entries)
        assert [finding.cause for finding in marked.findings] == causes, number
        assert (marked.score == 100) == (not causes), number
