"""The statically determinate beam: problem files, checks, awkward reports, and simulated students."""

import random
import tomllib
from dataclasses import replace
from functools import cache
from math import factorial, pi
from types import SimpleNamespace

import pytest

from coursework.calculation.digits import with_fewest_digits
from coursework.common.errors import InputError
from coursework.common.numerals import to_decimals
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.documents.document import Document
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.grading.marker import Marker
from coursework.grading.sheets.sheet import Entry
from coursework.mechanics.beams.model import Couple, Force
from coursework.topics.simple_beam import TOPIC
from coursework.topics.simple_beam.report.digits import printed_beam
from coursework.topics.simple_beam.solution import solution_of
from coursework.topics.steps import work_of
from tests.mechanics.test_simple_beams import random_beam
from tests.support import ALL_NUMBERS, EXAMPLES, reader, some

SPAN = {"length": 4, "left": "pinned", "right": "pinned", "loads": [{"distributed": 10}]}


def solved(**keys):
    return TOPIC.solver.solve(TOPIC.read(SPAN | keys), TOPIC.choose()).to_json()


@pytest.mark.parametrize(
    ("section", "I", "W"),
    [
        ({"rectangle": {"b": "15 cm", "h": 0.3}}, 3.375e-4, 2.25e-3),
        ({"circle": {"d": "20 см"}}, pi * 0.1**4 / 4, pi * 0.1**3 / 4),
        ({"I": "5000 cm^4", "W": "400 см³"}, 5e-5, 4e-4),
    ],
)
def test_strength_and_stiffness(section, I, W):
    found = solved(E="10 GPa", allowable_stress="10 MPa", allowable_deflection="l/250", **section)
    f = 5 * 10 * 4**4 / (384 * 1e7 * I)
    values = [found["answers"][name]["value"] for name in ("M_max", "sigma_max", "f_span", "k_f")]
    assert values == pytest.approx([20, 20 / W / 1e3, f * 1e3, f / 0.016])
    assert [check["passed"] for check in found["checks"].values()] == [20 / W < 1e4, f < 0.016]


@pytest.mark.parametrize(("limits", "allowed"), [({}, 1 / 150), ({"allowable_overhang_deflection": 0.002}, 0.002)])
def test_an_overhang_has_its_own_limit(limits, allowed):
    beam = {"right": "free", "supports": [{"x": 3}], "loads": [{"force": 6, "x": 4}], "EI": 1000}
    tip = 6 * 1**2 * 4 / (3 * 1000)
    found = solved(allowable_deflection="1/300", **beam, **limits)
    assert found["answers"]["k_f"]["value"] == pytest.approx(tip / allowed)


def test_a_beam_exactly_at_its_limit_passes():
    assert solved(EI=1000, W="125 cm^3", allowable_stress="160 MPa")["checks"]["strength"]["passed"]


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"supports": [{"x": 2}]}, r'supports.*restraints: 1.*"continuous-beam"'),
        ({"left": "clamped", "right": "clamped"}, "restraints: 2"),
        ({"foundation": 100}, 'foundation.*"foundation-beam"'),
        ({"right": "free"}, "supports.*mechanism"),
        ({"right": "free", "supports": [{"x": 0}]}, "mechanism"),
        ({"right": "free", "supports": [{"x": 3, "settlement": 0.01}]}, "settlement.*rigid body"),
        ({"right": "free", "supports": [{"x": 1e-9}]}, "supports.*all but a mechanism"),
        ({"E": 2e8}, "either EI alone"),
        ({"circle": {"d": 0.1}}, "either EI alone"),
        ({"W": 1e-4, "circle": {"d": 0.1}}, "circle.*one way only"),
        ({"rectangle": {"b": 0.1}}, "rectangle.*h"),
        ({"allowable_stress": "160 MPa"}, "allowable_stress.*give W"),
        ({"W": "400 cm^4"}, "W"),
        *(
            ({"allowable_deflection": bad}, "allowable_deflection.*share")
            for bad in (300, "1/0", "1/x", "2 cm", -0.1, [])
        ),
        ({"sections": [5]}, "sections"),
        ({"loads": [{"force": 1, "x": 1}] * 201}, "loads.*200"),
        ({"alowable_stress": 1}, "allowable_stress"),
    ],
)
def test_bad_input(keys, said):
    with pytest.raises(InputError, match=said):
        TOPIC.read(SPAN | {"EI": 1000} | keys)


def report(problem, language="en"):
    document = Document(Words(language))
    TOPIC.solver.write_task(problem, document)
    TOPIC.solver.write_solution(problem, document)
    return reader.parse(render("blocks.html", document.words, blocks=blocks_of(document)))


CHECKED = {"E": 2e8, "I": 2.5e-5, "W": 2e-4, "allowable_stress": 16e4, "allowable_deflection": "1/300"}


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"loads": []},
        {"loads": [{"force": 5, "x": 0}, {"force": 0, "x": 1}]},
        {"loads": [{"moment": 5, "x": 2}]},
        {"loads": [{"moment": 5, "x": 0}, {"moment": -5, "x": 4}]},
        {"left": "free", "right": "clamped", "loads": [{"moment": 5, "x": 4}, {"force": 1, "x": 0}]},
        {"loads": [{"force": 1, "x": i / 10} for i in range(40)]},
    ],
)
def test_awkward_reports(keys):
    page = report(TOPIC.read(SPAN | CHECKED | keys))
    assert reader.retype_lines(page) >= 3 and reader.blemishes(page) == []


def test_the_printed_calculation_reaches_the_exact_values():
    draw, plain = random.Random(3), TOPIC.read(SPAN | CHECKED)
    for _ in some(range(300), 20):
        beam = random_beam(draw)
        problem = replace(plain, beam=beam, sections=tuple(beam.places), listed=(), E=beam.EI / plain.profile.I)
        steps = work_of(TOPIC, problem, TOPIC.choose()).values()[0]
        for answer in TOPIC.solver.solve(problem, TOPIC.choose()).answers:
            assert steps[answer.name] == pytest.approx(answer.value, abs=1e-6 * answer.peak), (beam, answer.name)
        targets = printed_beam(problem, solution_of(problem, TOPIC.choose()), Course().words).work.targets
        assert targets
        for step, (exact, _, decimals) in targets.items():
            agrees = to_decimals(step.expr.value(), decimals) == to_decimals(exact, decimals)
            assert agrees or (decimals < 0 and step.value() == round(exact)), (beam, step.symbol)
        assert reader.retype_lines(report(problem)) >= 3


def test_a_large_value_that_prints_whole_costs_no_other_answer_its_digits():
    def calculate(work):
        work.let("large", "a", work.number("", 26724.6, 9), decimals=-1)
        return work.let("small", "b", work.number("", 100 / 3) - 33)

    answers = [SimpleNamespace(name=name, value=v, peak=v) for name, v in (("large", 26724.6), ("small", 1 / 3))]
    figures = []
    assert with_fewest_digits(lambda work: figures.append(work.figures) or calculate(work), answers).value() == 0.3333
    assert figures == [5, 6]


def test_a_rectangle_on_its_side_is_a_slip():
    data = tomllib.loads((EXAMPLES / "simple-beam-cantilever.toml").read_text("utf-8"))
    del data["topic"]
    problem, turned = TOPIC.read(data), TOPIC.read(data | {"rectangle": {"b": 0.2, "h": 0.15}})
    slip = next(slip for slip in TOPIC.solver.slips(problem, problem) if slip.cause == "section-turned")
    assert TOPIC.solver.values(slip.problem, TOPIC.choose()) == pytest.approx(
        TOPIC.solver.values(turned, TOPIC.choose())
    )


@cache
def marker():
    return Marker(Course.load(topic="simple-beam", language="en"))


def student(number, figures=4, reaction_error=0.0, slip="", from_right=False):
    """A simulated student with a beam on two supports, who rounds the reactions and the initial parameters."""
    problem = marker().course.task(number).problem
    beam, sections, sheet = problem.beam, problem.sections, {}
    a, b = (joint.x for joint in beam.joints if joint.stiffness)
    steps = []  # (x, power in M, factor)
    for load in beam.loads:
        if isinstance(load, Force | Couple):
            steps.append((load.x, 1, -load.value) if isinstance(load, Force) else (load.x, 0, load.value))
        else:
            steps += [(load.start, 2, -load.q_start), (load.end, 2, load.q_start)]

    def summed(x, order, terms):
        return sum(c * (x - at) ** (n + order) / factorial(n + order) for at, n, c in terms if n + order >= 0)

    def cut(x, order, side, terms=steps):
        return summed(x, order, [term for term in terms if term[0] < x + side])

    def rounded(value):
        return float(f"{value:.{figures}g}")

    Ra, Rb = rounded(-summed(b, 0, steps) / (b - a) + reaction_error), rounded(summed(a, 0, steps) / (b - a))
    sheet |= {f"R{sections.index(a)}": Ra, f"R{sections.index(b)}": Rb}
    loads, steps[:] = list(steps), [*steps, (a, 1, Ra), (b, 1, Rb)]
    bending = {
        "load-not-ended": [term for term in steps if term[1] < 2 or term[2] < 0],
        "reaction-omitted": [*loads, (0, 1, Ra)] if a == 0 else loads,
    }.get(slip, steps)
    phi0 = rounded((cut(b, 2, 0, bending) - cut(a, 2, 0, bending)) / (b - a))
    f0 = rounded(cut(a, 2, 0, bending) - phi0 * a)
    f0, phi0 = (0, 0) if slip == "origin-fixed" else (f0, phi0)

    def deflection(x):
        return (f0 + phi0 * x - cut(x, 2, 0, bending)) / beam.EI * 1e3

    def force(x, order, side):
        return cut(x, order, side) - summed(x, order, steps) * (from_right and x + side > b)

    for i, x in enumerate(sections):
        sheet |= {f"f{i}": deflection(x), f"phi{i}": (phi0 - cut(x, 1, 0, bending)) / beam.EI}
        for name, side in (("", -1e-9 if i else 1e-9), ("L", -1e-9), ("R", 1e-9)):
            sheet |= {f"M{i}{name}": force(x, 0, side), f"Q{i}{name}": force(x, -1, side)}
    grid = [*sections, *(beam.length * i / 100 for i in range(100))]
    sides = [(x, side) for x in grid for side in (-1e-9, 1e-9) if 0 < x + side < beam.length]
    sheet["M_max"] = rounded(max(abs(force(x, 0, side)) for x, side in sides))
    sheet["sigma_max"] = sheet["M_max"] / problem.profile.W / 1e3
    sheet["f_span"] = rounded(max(abs(deflection(x)) for x in grid if a < x < b))
    tips = [abs(deflection(x)) / (2 * abs(x - at)) for x, at in ((0, a), (beam.length, b)) if x != at]
    sheet["k_f"] = max([sheet["f_span"] / (b - a), *tips]) * problem.span_ratio / 1e3
    names = [answer.name for answer in TOPIC.solver.solve(problem, TOPIC.choose()).answers]
    entries = [Entry(name, repr(rounded(sheet[name])), "", row) for row, name in enumerate(names, 1)]
    return marker().mark(RecordBook.parse(number), entries)


TWO_SUPPORTS = [number for number in ALL_NUMBERS if number[-1] not in "56"]


@pytest.mark.parametrize("figures", [3, 4])
@pytest.mark.parametrize("from_right", [False, True])
def test_honest_rounding_loses_nothing(figures, from_right):
    lost = [n for n in some(TWO_SUPPORTS, 27) if student(n, figures, from_right=from_right).score != 100]
    assert lost == []


@pytest.mark.parametrize("from_right", [False, True])
@pytest.mark.parametrize("number", ["342", "784", "159"])
def test_a_wrong_reaction_is_carried(number, from_right):
    marked = student(number, reaction_error=3.3, from_right=from_right)
    assert [item.answer.name[0] for item in marked.items if item.verdict == "wrong"] == ["R"]
    assert [finding.cause for finding in marked.findings] == ["wrong-reactions"]


@pytest.mark.parametrize(
    ("slip", "number"), [("load-not-ended", "342"), ("reaction-omitted", "784"), ("origin-fixed", "153")]
)
def test_slips_in_the_equation_are_named(slip, number):
    assert [finding.cause for finding in student(number, slip=slip).findings] == [slip]
