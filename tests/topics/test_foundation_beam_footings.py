"""Soils, steps, hinges and lift-off in `foundation-beam`: from the problem file to the report and the marks."""

import math
import random
import re

import numpy as np
import pytest
from pytest import approx

import coursework
from coursework.common.errors import InputError
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.grading.marker import Marker
from coursework.grading.sheets.sheet import Entry
from coursework.jobs.authoring.audit import audit
from coursework.jobs.papers.report import report_document
from coursework.topics.foundation_beam import TOPIC
from tests.students.foundation_beam import CALCULATOR, TABLE
from tests.support import EXAMPLES, reader

BASE = {"length": 6, "EI": 9e4, "foundation": 3.2e4, "loads": [{"force": 100, "x": 2}]}
ON_SOIL = {"foundation": None, "soil": "dense", "width": 0.5}


def keys(changes):
    return {key: value for key, value in (BASE | changes).items() if value is not None}


def solved(changes, method=None):
    return TOPIC.solver.solve(TOPIC.read(keys(changes)), TOPIC.choose(method)).to_json()


@pytest.mark.parametrize(("soil", "k"), [("dense", 75e3), ("Весьма плотный", 150e3), ("40 MPa/m", 4e4), (2e4, 2e4)])
def test_k0_from_a_soil(soil, k):
    assert solved(ON_SOIL | {"soil": soil})["answers"] == solved({"foundation": k / 2})["answers"]


def test_a_segment_takes_what_it_leaves_out_from_the_beam():
    segments = [{"to": 1, "I": 0.006}, {"from": 1, "to": 2, "width": 1}, {"from": 5, "EI": 1e4, "foundation": 0}]
    found = solved(ON_SOIL | {"EI": None, "E": "30 GPa", "I": 0.003, "segments": segments})
    expected = [(0, 1.8e5, 37500), (1, 9e4, 75000), (2, 9e4, 37500), (5, 1e4, 0)]
    assert [(part["from"], part["EI"], part["k0"]) for part in found["parts"]] == expected
    assert [name for name in found["answers"] if "alpha" in name] == ["alpha1", "alpha2", "alpha3"]


@pytest.mark.parametrize("method", TOPIC.methods)
def test_a_hinge_has_two_slopes(method):
    found = solved({"hinges": [2]}, method)
    answers, hinge = {name: answer["value"] for name, answer in found["answers"].items()}, found["sections"][1]
    assert hinge["phi_sides"] == approx([answers["phi1L"], answers["phi1R"]]) and hinge["phi"] == hinge["phi_sides"][1]
    assert answers["delta_phi1"] == approx(answers["phi1R"] - answers["phi1L"]) and "M1" not in answers


@pytest.mark.parametrize("method", TOPIC.methods)
def test_contact_zones_in_json(method):
    found = solved({"length": 20, "foundation": 3.6e5, "tensionless": True, "loads": [{"force": 1, "x": 9}]}, method)
    zone = approx([9 - math.pi / 2, 9 + math.pi / 2], abs=1e-4)
    assert found["contact"] == [zone] and [found["answers"][name]["value"] for name in ("z1", "z2")] == zone


def test_the_rigid_beam_in_json():
    rigid = coursework.solve(EXAMPLES / "footing-that-lifts-off.toml")["rigid"]
    reach = 3 * (1.5 - 450 / 654)
    assert rigid["contact"] + rigid["pressure"] == approx([3 - reach, 3, 0, 2 * 654 / reach])
    assert "rigid" not in solved({})


@pytest.mark.parametrize(
    ("changes", "text"),
    [
        ({"foundation": None}, "either “foundation”"),
        ({"soil": "dense", "width": 1}, "either “foundation”"),
        (ON_SOIL | {"width": None}, "either “foundation”"),
        (ON_SOIL | {"soil": "dence"}, "soil.*dense"),
        (ON_SOIL | {"soil": "40 MPa"}, "soil"),
        ({"segments": [{"to": 2, "I": 1}]}, "segments.*either EI"),
        ({"segments": [{"to": 7, "EI": 1}]}, "segments.*off the beam"),
        ({"hinges": [6]}, "hinges.*inside the beam"),
        ({"tensionless": True, "foundation": 0, "left": "clamped"}, "tensionless.*no foundation"),
        ({"tensionless": True, "loads": [{"force": 1, "x": 6}]}, "tensionless.*tip the beam over"),
        ({"tensionless": True, "hinges": [4]}, "own weight"),
        ({"tensionless": True, "length": 1000}, "limit of 500"),
    ],
)
def test_bad_input(changes, text):
    with pytest.raises(InputError, match=text):
        TOPIC.read(keys(changes))


MIXED = [{"distributed": [5, 30], "from": 0.7, "to": 5.1}, {"moment": -40, "x": 3}, {"force": 90, "x": 3}]
STEP = [{"from": 3, "EI": 2e5, "foundation": 1e4}]
BARE = [{"to": 1, "EI": 2e5}]
REPORTS = {
    "hinge": ({"hinges": [2.5], "loads": MIXED}, "at the hinge"),
    "all on a step": ({"segments": STEP, "loads": MIXED, "supports": [{"x": 3, "stiffness": 2e4, "settlement": 0.01}]}, "Part 2"),
    "ordinary": ({"foundation": 0, "left": "clamped", "right": "pinned", "hinges": [4], "segments": BARE}, "Part 2"),
    "one segment": ({"segments": [{"EI": 1e5}]}, "the beam is short"),
    "many steps": ({"segments": [{"from": i / 2, "to": i / 2 + 0.25, "EI": 1e5} for i in range(12)]}, "cannot be followed"),
    "two zones": ({"length": 16, "tensionless": True, "loads": [{"force": 100, "x": x} for x in (2, 15)]}, "Part 3"),
    "full contact": ({"tensionless": True, "loads": [{"distributed": 10}]}, "contact is complete"),
    "no contact": ({"tensionless": True, "left": "clamped", "loads": [{"force": -5, "x": 6}]}, "none"),
    "rigid": ({"foundation": 50, "loads": MIXED}, "eccentric compression"),
    "rigid on a pin": ({"foundation": 50, "supports": [{"x": 1}], "tensionless": True}, "turns about its support"),
}  # fmt: skip


def page_of(course, task):
    blocks = blocks_of(report_document(course, task))
    assert not any(block.drawing and reader.overlapping(block.drawing) for block in blocks)
    return reader.parse(render("blocks.html", course.words, blocks=[b for b in blocks if not b.drawing]))


@pytest.mark.parametrize("name", REPORTS)
def test_reports(name):
    course = Course.load(language="en")
    page = page_of(course, course.read_problem(keys(REPORTS[name][0])))
    assert reader.retype_lines(page) > 3 and reader.blemishes(page) == [] and REPORTS[name][1] in page.text
    reader.add_up_tables(page)


def test_soils_are_worked_out_from_the_left():
    course = Course.load(language="en")
    text = page_of(course, course.task(EXAMPLES / "steps-and-hinge.toml")).text
    assert re.findall(r"(\d\d)\s000\s*·\s*0\.8 =", text) == ["45", "20"]


def test_the_printed_grid_equations_give_the_printed_solution():
    course = Course.load(language="en")
    page = page_of(
        course, course.read_problem(keys(REPORTS["all on a step"][0] | {"hinges": [4.4], "left": "clamped"}))
    )
    lines = [re.sub(r"[][]", "", reader.typed(line)) for line in page.find("div", "f")]
    rows = [
        re.sub(r"(?<=\d)(?=[fMRΔ])", "*", line)
        for line in lines[max(i for i, s in enumerate(lines) if "F_i" in s) + 2 :]
    ]
    names = sorted({name for row in rows for name in re.findall(r"[fMRΔ]\w+", row)})
    residuals = np.array(
        [
            [eval(row.replace("=", "-(") + ")", {n: float(n == one) for n in names}) for row in rows]
            for one in [*names, ""]
        ]
    )
    roots = dict(zip(names, np.linalg.solve((residuals[:-1] - residuals[-1]).T, -residuals[-1]), strict=True))
    table = next(table for table in page.find("div", "table") if "The solution on the grid" in table.text)
    for node, row in enumerate(list(table.find("tr"))[1:]):
        for name, cell in zip("fM", list(row.find("td"))[2:], strict=True):
            value, half = reader.printed_number(reader.typed(cell))
            assert roots[f"{name}_{node}"] == approx(value, abs=1.1 * half)


RULE = """
digits = 2
[columns]
scheme = {}
a = "m"
P = "kN"
soil = "text"
[[pick]]
rule = "last-digit"
columns = ["scheme", "P"]
[[pick]]
rule = "digit"
position = 2
columns = ["a", "soil"]
[problem]
length = "=a + 4"
EI = 2e5
soil = "=soil"
width = 0.8
sections = [0, 1, "=a", "=a + 2", "=length"]
loads = [{ force = "=P", x = 1 }, { force = 40, x = "=a + 2" }]
[schemes]
0 = { segments = [{ from = "=a", EI = 1e5, soil = "15 MPa/m" }], hinges = ["=a + 2"] }
1 = { tensionless = true }
"""


@pytest.fixture(scope="module")
def marker(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    (variants := folder / "variants" / "foundation-beam").mkdir(parents=True)
    (folder / "course.toml").write_text('language = "en"')
    (variants / "rule.toml").write_text(RULE)
    rows = (f"{i},{i % 2},{2 + i / 5},{200 + 20 * i},{['medium', 'dense'][i % 2]}\n" for i in range(10))
    (variants / "table.csv").write_text("row,scheme,a,P,soil\n" + "".join(rows))
    return Marker(Course.load(folder / "course.toml"))


@pytest.mark.usefixtures("few_neighbours")
def test_a_course_with_its_own_rule_passes_audit(marker):
    found = audit(marker.course, marker.course.words)
    assert not found.faults and len(found.problems) == 100


def by_hand(number, habits, *, four=4, width=0.8, edge=None, spoil=None, pulls=False):
    """A simulated student on the rule above, with the book's table of causes. Starts anew at the step or the contact's end."""
    tens, last = divmod(number, 10)
    a, k0, stepped = 2 + tens / 5, [27.5e3, 75e3][tens % 2] * width, last % 2 == 0
    sections, forces = [0, 1, a, a + 2, a + 4], {1: 200 + 20 * last, a + 2: 40}
    data = [(2e5, k0), (1e5, 15e3 * width) if stepped else (2e5, k0 * pulls)]
    alphas = [habits.round((k / four / EI) ** 0.25, habits.alpha_decimals) for EI, k in data]

    def carry(part, s):
        (EI, k), al = data[part], alphas[part]
        if not k:
            return np.array(
                [
                    [1, s, -(s**2) / 2 / EI, -(s**3) / 6 / EI],
                    [0, 1, -s / EI, -(s**2) / 2 / EI],
                    [0, 0, 1, s],
                    [0, 0, 0, 1],
                ]
            )
        xi = habits.round(al * s, 2 if habits.table else None)
        ch, sh, cos, sin = math.cosh(xi), math.sinh(xi), math.cos(xi), math.sin(xi)
        A, B, C, D = (
            habits.round(y, 4) for y in (ch * cos, (ch * sin + sh * cos) / 2, sh * sin / 2, (ch * sin - sh * cos) / 4)
        )
        return np.array([
            [A, B / al, -4 * al**2 * C / k, -4 * al * D / k],
            [-4 * al * D, A, -4 * al**3 * B / k, -4 * al**2 * C / k],
            [k * C / al**2, k * D / al**3, A, B / al],
            [k * B / al, k * C / al**2, -4 * al * D, A],
        ])  # fmt: skip

    def state(x, unknowns, cut, restart=None, right=False):
        part, origin = (1, cut) if x > cut else (0, 0)
        start = [*unknowns[:2], 0, 0] if not part else state(cut, unknowns, cut) if restart is None else restart
        found = carry(part, x - origin) @ start
        for at, P in forces.items():
            if origin <= at < x or (right and at == x):
                found = found + carry(part, x - at) @ [0, unknowns[2] * (at > a), 0, -P]
        return found

    def unknowns_for(cut):
        def conditions(u):
            return np.array([*state(a + 4, u, cut)[2:], state(a + 2, u, cut)[2] if stepped else u[2]])

        zero = conditions(np.zeros(3))
        return np.linalg.solve(np.array([conditions(u) - zero for u in np.eye(3)]).T, -zero)

    cut, tried = a if stepped else a + 4, []
    for _ in range(0 if stepped or pulls else edge or 8):
        x = np.linspace(1, a + 4, 60)
        f = np.array([state(place, u, cut)[0] for u in [unknowns_for(cut)] for place in x])
        cut = round(float(np.interp(0, -f[: f.argmin() + 1], x[: f.argmin() + 1])), 2)
        tried.append((abs(state(cut, unknowns_for(cut), cut)[0]), cut))
    cut = min(tried)[1] if tried else cut  # The approximation whose own deflection is nearest zero at its end.
    unknowns = [habits.figures(value, 4) for value in unknowns_for(cut)]
    restart = np.array([habits.figures(value, 4) for value in state(cut, unknowns, cut)]) * (spoil or 1)
    sheet = {"α1": alphas[0], "α2": alphas[1], "Δφ3": unknowns[2]} if stepped else {"α": alphas[0], "z1": cut}
    for index, x in enumerate(sections):
        for side in "LR":
            values = restart if x == cut else state(x, unknowns, cut, restart, side == "R")
            for name, value, unit in zip(("f", "phi", "M", "Q"), values, (1000, 1, 1, 1), strict=True):
                jumps = (name == "Q" and x in forces) or (name == "phi" and index == 3 and stepped)
                sheet[f"{name}{index}{side * jumps}"] = habits.figures(value * unit, 4)
    return sheet


def mark(marker, number, sheet):
    entries = [Entry(name, repr(float(value)), "", row) for row, (name, value) in enumerate(sheet.items(), 1)]
    marked = marker.mark(RecordBook.parse(str(number)), entries)
    verdicts = {item.answer.name: item.verdict for item in marked.items}
    return marked.score, [finding.cause for finding in marked.findings], verdicts


@pytest.mark.parametrize("habits", [CALCULATOR, TABLE])
def test_honest_students_score_100(marker, habits):
    for number in [*range(0, 100, 14), 9, 59, 79, 99, 77, 37]:
        assert mark(marker, number, by_hand(number, habits))[:2] == (100, []), number


def test_an_edge_that_the_table_hides_is_right_only_for_those_who_used_the_table(marker):
    for number in (51, 73, 75, 85):
        by_table = by_hand(number, TABLE)
        assert mark(marker, number, by_table)[:2] == (100, []), number
    for number, habits in [(9, TABLE), (29, TABLE), (85, CALCULATOR), (79, CALCULATOR)]:
        assert mark(marker, number, by_hand(number, habits, edge=1))[2]["z1"] == "wrong", number


@pytest.mark.parametrize("number", [91, 93, 95, 97])
def test_a_lifted_end_that_sinks_is_wrong(marker, number):
    """The search ends at the least deflection, which is no zero: the sheet's own f is downward where it has no ground."""
    sheet = by_hand(number, TABLE)
    assert sheet["f4"] > 0.04 * sheet["f0"] and sheet["z1"] < 6.1
    assert mark(marker, number, sheet)[0] < 100


def test_one_wrong_answer_is_caught(marker):
    draw = random.Random(1)
    for number in (12, 34, 9, 79):
        answer = draw.choice(marker.key(marker.course.task(str(number))).answers[3:-1])
        sheet = by_hand(number, CALCULATOR)
        sheet[answer.name] += 0.05 * answer.peak
        assert mark(marker, number, sheet)[2][answer.name] == "wrong"


@pytest.mark.parametrize(
    ("number", "slip", "cause", "wrong"),
    [
        (42, {"four": 1}, "wrong-alpha", {"alpha1", "alpha2"}),
        (42, {"spoil": [1, 1, 0.5, 1]}, None, {"M2"}),
        (42, {"width": 1}, "width-omitted", None),
        (9, {"pulls": True}, "lift-off-ignored", None),
        (9, {"edge": 1}, "wrong-contact", {"z1"}),
    ],
)
def test_mistakes_are_named_and_carried(marker, number, slip, cause, wrong):
    _, causes, verdicts = mark(marker, number, by_hand(number, CALCULATOR, **slip))
    assert causes == ([cause] if cause else [])
    if wrong:
        assert {name for name, verdict in verdicts.items() if verdict == "wrong"} == wrong
        assert "carried" in verdicts.values()
