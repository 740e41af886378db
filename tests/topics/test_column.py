"""Columns: hard roots, awkward reports, bad input, the design check, and simulated students."""

import math
import random
from functools import cache

import pytest
from scipy.optimize import brentq

from coursework.common.errors import InputError
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.documents.document import Document
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.grading.marker import Marker
from coursework.grading.sheets.sheet import Entry
from coursework.mechanics.columns import initial_parameters, ritz
from coursework.mechanics.columns.closed_form import multiplied_out
from coursework.mechanics.stability import finite_elements
from coursework.topics.column import TOPIC
from coursework.topics.steps import work_of
from tests.support import reader, some

INF, PI = math.inf, math.pi


def data(base="clamped", top="free", segments=((1, 1, 1),), **more):
    rows = [dict(zip(("length", "EI", "force", "A"), segment, strict=False)) for segment in segments]
    return {"base": base, "top": top, "segments": rows, **more}


def answers(*args, **more):
    return TOPIC.solver.values(TOPIC.read(data(*args, **more)), TOPIC.choose())


def random_columns(count, most_segments):
    draw = random.Random(7)
    while count:
        ends = [{k: draw.choice([0, INF, 10 ** draw.uniform(-3, 6)]) for k in ("lateral", "rotational")} for _ in "AB"]
        segments = [
            (draw.uniform(0.2, 3), 10 ** draw.uniform(-1, 2), draw.choice([0, 1, 2.5, -1, -2]))
            for _ in range(draw.randint(1, most_segments))
        ]
        try:
            yield TOPIC.read(data(*ends, segments))
        except InputError:
            continue
        count -= 1


def test_random_columns_agree_with_finite_elements_and_ritz_bounds_them():
    for problem in some(random_columns(120, 6), 4):
        load = initial_parameters.critical_load(problem.column)
        assert load == pytest.approx(finite_elements.critical_load(problem.column.structure), rel=1e-7), problem
        two, five = (ritz.estimate(problem.column, count).load for count in (2, 5))
        assert two * (1 + 1e-7) >= five >= load * (1 - 1e-7), problem


def test_the_equation_multiplied_out_is_the_determinant():
    for problem in random_columns(40, 3):
        column, nu, terms = problem.relative, 0.7, []
        for (waves, power), factor in multiplied_out(column)[1].terms.items():
            names = [("cos" if wave.cosine else "sin") + "h" * wave.stretched for wave in waves]
            arguments = [abs(column.segments[wave.segment].nu(nu**2)) for wave in waves]
            terms.append(factor * nu**power * math.prod(map(lambda name, x: getattr(math, name)(x), names, arguments)))
        noise = 1e-10 * max(map(abs, terms))
        assert sum(terms) == pytest.approx(initial_parameters.determinant(column, nu**2), abs=noise), problem


@pytest.mark.parametrize(
    ("base", "top", "load"),
    [
        ({"lateral": INF, "rotational": 1e-11}, "free", 1e-11),
        ("pinned", {"lateral": 1e-11}, 1e-11),
        ({"lateral": 1e-11}, {"lateral": 1e25}, 1e-11),
        ({"lateral": 1e-11, "rotational": 1e25}, "free", PI**2 / 4),
        ({"lateral": 1e12, "rotational": 1e12}, {"lateral": 1e28, "rotational": 1e15}, 4 * PI**2),
        ("free", "clamped", PI**2 / 4),
    ],
)
def test_very_soft_and_very_stiff_springs(base, top, load):
    assert answers(base, top)["P_cr"] == pytest.approx(load, rel=1e-7, abs=0)


def test_unloaded_and_stretched_segments():
    assert answers(segments=[(1, 1, 1), (5, 0.01, 0)])["P_cr"] == pytest.approx(PI**2 / 4, rel=1e-9)
    # Equal halves of a pinned bar, one compressed and one stretched: the stretched one stays straight.
    assert answers("pinned", "pinned", [(1, 1, 2), (1, 1, -1)])["P_cr"] == pytest.approx(PI**2, rel=1e-9)


STEEL = {"E": "200 GPa", "segments": [(4, 2000, 2, "40 cm^2")], "base": "pinned", "top": "pinned"}


@pytest.mark.parametrize(
    ("phi", "expected"),
    [(0.5, 0.5), ([[60, 0.8], [100, 0.6]], 0.7), ([[0, 1], [40, 0.8]], 0.2), ([[90, 0.6], [99, 0.5]], 0.6)],
)
def test_the_allowable_load_with_a_given_phi(phi, expected):
    found = answers(**STEEL, design={"R": "200 MPa", "phi": phi})  # i = 5 cm
    assert (found["lambda1"], found["P_allow"]) == pytest.approx((80, expected * 40 * 20 / 2))


@pytest.mark.parametrize(
    ("keys", "phrase"),
    [
        (data("pinned", {"lateral": PI**2}), "the root is double"),
        (data("pinned", {"lateral": 9.85}), "between 3.13 and 3.14"),
        (data("clamped", "clamped"), "6.2832"),
        (data("pinned", "pinned", [(1, 1, 2), (1, 1, -1), (1, 1, 0)]), "hyperbolic"),
        (data("clamped", "pinned", [(1, 1, 1001), (1, 1, -1000)]), "stretched so hard"),
        (data("clamped", "sliding", [(1, 50 - i, 1) for i in range(50)]), "carried up in numbers"),
        (data(**STEEL, design={"R": "200 MPa", "curve": "a", "P": 900}), "fails the check"),
        (data(**STEEL, design={"R": "200 MPa", "phi": [[0, 1], [40, 0.8]]}), "does not apply"),
    ],
)
def test_awkward_reports_can_be_retyped(keys, phrase):
    problem, document = TOPIC.read(keys), Document(Words("en"))
    TOPIC.solver.write_task(problem, document)
    TOPIC.solver.write_solution(problem, document)
    page = reader.parse(render("blocks.html", document.words, blocks=blocks_of(document)))
    assert reader.retype_lines(page) >= 3 and reader.blemishes(page) == [] and phrase in page.text


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (data("pinned"), "mechanism"),
        (data({"rotational": 6000}), "base: say whether the base can sway"),
        (data({"rotational": 6000}, "pinned"), "write lateral = inf"),
        (data("sliding", "sliding"), "mechanism"),
        (data({"lateral": 0, "rotational": 5}), "inf is rigid"),
        (data(segments=[(1, 1, -1)]), "no segment is compressed"),
        (data(segments=[(1, 1, 0)]), "no segment is compressed"),
        (data(segments=[(0, 1, 1)]), "segments no. 1, length: must be above zero"),
        (data(segments=[(1,)]), "either EI"),
        (data(segments=[]), "at least 1"),
        (data(segments=[(1, 1, 1)] * 51), "the limit is 50"),
        (data(segments=[(1, 1, 1), (1e-6, 1, 1)]), "differ in “length”"),
        (data("fixed"), "base: “fixed” is not one of"),
        (data(top={"lateral": -1}), "top, lateral: must not be negative"),
        (data(top={"laterl": 1}), "did you mean “lateral”"),
        (data(top={"lateral": 1e-20}), "softer"),
        (data(E=2e8, design={"R": 2e5, "curve": "a"}), "segments no. 1, A: the design check needs"),
        (data(**STEEL, design={"R": "200 MPa"}), "either curve"),
        (data(**STEEL, design={"R": 240, "curve": "a"}), "write the units"),
        (data(**STEEL, design={"R": 2e5, "phi": 1.2}), "at most 1"),
        (data(**STEEL, design={"R": 2e5, "phi": [[50, 0.8], [40, 0.7]]}), "must rise"),
    ],
)
def test_bad_input_is_named(keys, cause):
    with pytest.raises(InputError) as caught:
        TOPIC.read(keys)
    assert cause in str(caught.value)


@cache
def marker():
    return Marker(Course.load(topic="column", language="en"))


def root_of_stepped_cantilever(problem, k):
    """Return the least ν of the book's tan ν·tan kν = const, where kν is the upper segment's parameter."""
    (l1, EI1, _), (l2, EI2, _) = problem.column.segments
    constant = EI1 * l2 / (EI2 * l1 * k)
    return brentq(lambda nu: math.tan(nu) * math.tan(k * nu) - constant, 0.01, PI / 2 / max(1, k) - 1e-9)


@pytest.mark.parametrize("number", ["211", "351", "791"])
@pytest.mark.parametrize("times", [1, 0.8, 1.3])
def test_the_step_nu_is_the_root_of_the_books_equation_with_the_students_own_ratio(number, times):
    problem = marker().course.task(number).problem
    (l1, EI1, n1), (l2, EI2, n2) = problem.column.segments
    k = times * l2 / l1 * math.sqrt(n2 * EI1 / (n1 * EI2))
    [steps] = work_of(TOPIC, problem, TOPIC.choose()).values(taken={"k2": k})
    assert steps["nu"] == pytest.approx(root_of_stepped_cantilever(problem, k), rel=1e-7)


def simulated_sheet(number, summed=True, squared=True):
    """A stepped cantilever by the book's equation, with three or four figures kept throughout."""
    problem = marker().course.task(number).problem
    (l1, EI1, n1), (l2, EI2, n2) = problem.column.segments
    n1 -= 0 if summed else n2
    k = round(l2 / l1 * math.sqrt(n2 * EI1 / (n1 * EI2)), 3)
    nu = round(root_of_stepped_cantilever(problem, k), 3)
    mu1, mu2 = round(3.14 / nu, 2), round(3.14 / (k * nu), 2)
    sheet = {"k2": k, "nu": nu, "P_cr": round(nu ** (1 + squared) * EI1 / (n1 * l1**2), 1), "mu1": mu1, "mu2": mu2}
    sheet |= {"l0_1": round(mu1 * l1, 2), "l0_2": round(mu2 * l2, 2)}
    radius = math.sqrt(EI1 / problem.design.E / problem.design.areas[0])
    sheet["lambda1"] = round(sheet["l0_1"] / radius)
    entries = [Entry(name, str(value), "", row) for row, (name, value) in enumerate(sheet.items(), 1)]
    marked = marker().mark(RecordBook.parse(number), entries)
    return {i.answer.name: i.verdict for i in marked.items if i.answer.name in sheet}, [
        f.cause for f in marked.findings
    ]


@pytest.mark.parametrize("number", ["211", "351", "791"])
def test_simulated_students(number):
    verdicts, causes = simulated_sheet(number)
    assert set(verdicts.values()) == {"correct"} and causes == []
    assert simulated_sheet(number, summed=False)[1] == ["wrong-axial-force"]
    verdicts, causes = simulated_sheet(number, squared=False)
    assert [name for name, verdict in verdicts.items() if verdict != "correct"] == ["P_cr"]
    assert causes == ["not-squared"]
