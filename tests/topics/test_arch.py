"""Arches: bad input, awkward reports, the handout, and simulated students."""

import math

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
from coursework.mechanics.arches.finite_elements import buckle
from coursework.mechanics.arches.model import AXES, MODES, SUPPORTS, Arch
from coursework.topics.arch import TOPIC
from tests.support import ALL_NUMBERS, reader, some
from tests.validation.test_korshun_arches import CIRCLES, PARABOLAS, RATIOS

DATA = {"axis": "circular", "supports": "clamped", "span": 20, "rise": 5, "EI": 3e4}


@pytest.fixture(scope="module")
def marker():
    return Marker(Course.load(topic="arch", language="en"))


def mark(marker, number, values):
    entries = [Entry(name, f"{value:.3g}", "", row) for row, (name, value) in enumerate(values.items(), 1)]
    return marker.mark(RecordBook.parse(number), entries)


def from_the_book(problem):
    columns = [CIRCLES[problem.supports]]
    if problem.axis == "parabolic":
        columns = [column for (supports, _), column in PARABOLAS.items() if supports == problem.supports]
        if problem.supports == "three-hinged":
            columns.append(PARABOLAS["two-hinged", "antisymmetric"])
    rows = ([(ratio, K) for ratio, K in zip(RATIOS, column, strict=False) if K] for column in columns)
    return min(np.interp(problem.rise / problem.span, *zip(*row, strict=True)) for row in rows)


def sheet(problem, K, n=None):
    """A simulated student, who goes on from K."""
    span, rise, q = problem.span, problem.rise, K * problem.EI / problem.span**3
    if problem.axis == "circular":
        R = (span**2 + 4 * rise**2) / (8 * rise)
        values = {"R": R, "alpha": math.acos(1 - rise / R), "n": n or math.sqrt(1 + q * R**3 / problem.EI)}
        force = q * R
    else:
        values = {"phi": math.atan(4 * rise / span), "H_cr": q * span**2 / (8 * rise)}
        force = math.hypot(values["H_cr"], q * span / 2)
    length = math.pi * math.sqrt(problem.EI / force)
    return values | {"K": K, "q_cr": q, "safety": q / problem.load, "N_cr": force, "l0": length}


def test_a_student_who_reads_the_books_table_loses_nothing(marker):
    for number in some(ALL_NUMBERS, 11):
        problem = marker.course.task(number).problem
        for n in {None, TOPIC.solver.values(problem, TOPIC.choose()).get("n")}:
            marked = mark(marker, number, sheet(problem, from_the_book(problem), n))
            assert (marked.score, marked.findings) == (100, ()), number


@pytest.mark.parametrize(
    ("number", "K", "cause"),
    [
        ("011", 39.3, "wrong-supports"),
        ("016", 45.4, "wrong-mode"),
        ("034", 93.4, "wrong-axis"),
        ("034", 150, "wrong-coefficient"),
    ],
)
def test_a_misread_table_is_named(marker, number, K, cause):
    marked = mark(marker, number, sheet(marker.course.task(number).problem, K))
    assert marked.score < 100 and [finding.cause for finding in marked.findings] == [cause]


def test_a_wrong_coefficient_is_carried_forward(marker):
    marked = mark(marker, "034", sheet(marker.course.task("034").problem, 150))
    verdicts = {item.answer.name: item.verdict for item in marked.items}
    assert (verdicts.pop("phi"), verdicts.pop("K"), set(verdicts.values())) == ("correct", "wrong", {"carried"})


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"rise": 0}, "rise: must be above zero"),
        ({"rise": 0.1}, "rise: the rise is 0.005 of the span"),
        ({"rise": 21}, "rise: the rise is 1.05 of the span"),
        ({"span": 1e6}, "span: .* outside the limits"),
        ({"EI": 1e20}, "EI: .* outside the limits"),
        ({"E": 2e8}, "either EI"),
        ({"load": -3}, "load: must be above zero"),
        ({"axis": "elliptic"}, "axis: .* circular, parabolic"),
        ({"supports": "pinned"}, "supports: .* two-hinged"),
        ({"load_follows": False}, "load_follows: the pressure"),
        ({"load_follows": "no"}, "load_follows: must be true or false"),
        ({"raise": 5}, "did you mean “rise”"),
    ],
)
def test_bad_input_is_placed_and_explained(change, words):
    with pytest.raises(InputError, match=words):
        TOPIC.read(DATA | change)


@pytest.mark.parametrize("supports", SUPPORTS)
@pytest.mark.parametrize(("axis", "follows"), [("circular", True), ("parabolic", True), ("parabolic", False)])
def test_awkward_arches_have_clean_reports(axis, follows, supports):
    sizes = [{"span": 20}, {"span": 0.01, "EI": 1e12, "load": 1e-6}, {"span": 1e4, "EI": 1e-6, "load": 1e9}]
    for index, ratio in enumerate([0.5, 0.02, 1, 0.5001, *some([i / 50 for i in range(5, 50)], 45)]):
        data = DATA | {"axis": axis, "supports": supports, "load_follows": follows} | sizes[index * (index < 3)]
        problem, document = TOPIC.read(data | {"rise": ratio * data["span"]}), Document(Words(("ru", "en")[index % 2]))
        TOPIC.solver.write_task(problem, document)
        TOPIC.solver.write_solution(problem, document)
        page = reader.parse(render("blocks.html", document.words, blocks=blocks_of(document)))
        assert reader.retype_lines(page) >= 6 and (index in (1, 2) or reader.blemishes(page) == []), ratio
        assert not any(reader.overlapping(block.drawing) for block in blocks_of(document) if block.drawing)


def test_interpolating_in_the_handout_is_good_to_one_per_cent():
    ratios, *columns = zip(*TOPIC.solver.tabulate("arches").rows, strict=True)
    for (axis, supports), column in zip([(a, s) for a in AXES for s in SUPPORTS], columns, strict=True):
        for ratio in (0.0625, 0.1875, 0.2875, 0.525, 0.975):
            exact = min(buckle(Arch(axis, supports, ratio), mode).K for mode in MODES)
            assert np.interp(ratio, ratios, column) == pytest.approx(exact, rel=0.01)
