import re

import pytest

from coursework.course.course import Course
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.jobs.papers.report import report_document, report_html
from coursework.mechanics.beams import finite_differences
from coursework.mechanics.beams.initial_parameters import solve
from coursework.topics.foundation_beam.report import beam_class
from coursework.topics.shared.beams.diagrams import draw_diagrams
from coursework.topics.shared.beams.scheme import draw_scheme
from tests.support import ALL_NUMBERS, EXAMPLES, some
from tests.support.reader import add_up_tables, blemishes, overlapping, parse, printed_number, retype_lines, typed

COURSES = {language: Course.load(language=language) for language in ("ru", "en")}
BASE = {"length": 6, "EI": 9e4, "foundation": 3.2e4, "loads": [{"force": 100, "x": 2}]}
MIXED = [{"distributed": [5, 30], "from": 0.7, "to": 5.1}, {"moment": -40, "x": 1 / 3}, {"force": 9, "x": 0}]
AWKWARD = {
    "ordinary": {"foundation": 0, "left": "pinned", "supports": [{"x": 4.5}], "loads": MIXED},
    "ordinary clamped": {"foundation": 0, "left": "clamped", "right": "clamped"},
    "rigid": {"foundation": 1},
    "long": {"length": 22},
    "very long": {"length": 400},
    "only sinks": {"loads": [{"distributed": 10}]},
    "unloaded": {"loads": []},
    "force on a pin": {"left": "pinned", "loads": [{"force": 5, "x": 0}]},
    "off the grid": {"supports": [{"x": 3.1416}], "loads": MIXED},
    "many supports": {"supports": [{"x": x / 2} for x in range(1, 12)]},
    "many loads": {"loads": [{"force": 10 + x, "x": x / 2} for x in range(1, 12)]},
    "crowded": {
        "loads": [{"force": 5, "x": 2}, {"force": -3, "x": 2}, {"moment": 4, "x": 2.01}, {"moment": 1, "x": 6}]
    },
    "huge": {"EI": 9e9, "foundation": 3e9, "loads": [{"force": 1e7, "x": 2}]},
}


def page_of(course, task):
    document = report_document(course, task)
    for block in blocks_of(document):
        assert not (block.drawing and overlapping(block.drawing))
    return parse(render("blocks.html", course.words, blocks=[b for b in blocks_of(document) if not b.drawing]))


def rows_of(table):
    return [[printed_number(typed(cell)) for cell in row.find("td")] for row in table.find("tr")][1:]


@pytest.mark.parametrize("number", some(ALL_NUMBERS, 39))
def test_every_line_can_be_retyped(number):
    course = COURSES["ru" if int(number) % 2 else "en"]
    task = course.task(number)
    page = page_of(course, task)
    assert retype_lines(page) > 25
    assert add_up_tables(page) > 25
    assert blemishes(page) == []
    solution, tables = solve(task.problem.beam), list(page.find("div", "sums"))
    for quantity, table in enumerate(tables):
        power = re.search(r"10(−?\d+)\s", next(table.find("p", "caption")).text)
        unit = 10.0 ** int(power[1].replace("−", "-") if power else 0) / (1000 if quantity == 0 else 1)
        for row in rows_of(table):
            sides = [solution.at(row[1][0]).side(right)[quantity] for right in (False, True)]
            assert min(abs(row[-1][0] * unit - side) for side in sides) < 8e-4 * solution.peaks[quantity]


@pytest.mark.parametrize("number", ["345", "020", "118"])
def test_each_term_is_its_heading_times_the_printed_krylov_function(number):
    course = COURSES["en"]
    page = page_of(course, course.task(number))
    krylov = next(table for table in page.find("div", "table") if "Krylov" in table.text)
    functions = {row[0][0]: [cell[0] for cell in row[2:]] for row in rows_of(krylov)}
    starts = course.task(number).problem.beam.places[1:]
    for table in page.find("div", "sums"):
        for column, heading in list(enumerate(table.find("th")))[2:-1]:
            factor, less, index, start = re.match(r"(\S+)\s× (\(1−)?Y(\d)\(ξ(?:−β(\d))?", heading.text).groups()
            for row in rows_of(table):
                if row[column]:
                    Y = functions[row[1][0] - (starts[int(start) - 1] if start else 0)][int(index) - 1]
                    term = float(factor.replace("−", "-")) * (1 - Y if less else Y)
                    assert term == pytest.approx(row[column][0], abs=row[column][1] * 1.001)


@pytest.mark.parametrize("number", some(ALL_NUMBERS, 111))
def test_jumps_restored_by_hand_agree_with_the_solver(number):
    course = COURSES["en"]
    task = course.task(number)
    grid = finite_differences.solve(task.problem.beam, 1)
    lines = page_of(course, task).find("div", "f")
    checked = 0
    for line in lines:
        if found := re.match(r"([φMQ])_\W*(\d+)\W*?\*\*\((.)\) =", typed(line)):
            quantity = "fφMQ".index(found[1])
            expected = grid.at(int(found[2])).side(found[3] == "R")[quantity]
            assert printed_number(typed(line).split("=")[-1])[0] == pytest.approx(
                expected, abs=2e-3 * grid.peaks[quantity]
            )
            checked += 1
    assert checked


@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("language", COURSES)
def test_awkward_problems(name, language):
    course = COURSES[language]
    page = page_of(course, course.read_problem(BASE | AWKWARD[name]))
    assert retype_lines(page) > 0
    add_up_tables(page)
    assert blemishes(page) == []


@pytest.mark.parametrize("hundred", range(10))
def test_labels_never_overlap(hundred):
    course = COURSES["ru"]
    for number in some(ALL_NUMBERS[hundred * 100 : hundred * 100 + 100], 7):
        problem = course.task(number).problem
        assert overlapping(draw_scheme(problem.beam, problem.sections, course.words)) == [], number
        assert overlapping(draw_diagrams(solve(problem.beam), problem.sections, course.words)) == [], number


def test_lift_off_is_remarked_on():
    course = COURSES["en"]
    assert "would lift off" in report_html(course, course.task(EXAMPLES / "korobko-5.3.toml"))
    assert "does not lift off" in report_html(course, course.task("345"))


def test_classes_of_beam():
    expected = ["rigid", "nearly_rigid", "short", "short", "nearly_long", "long"]
    assert [beam_class(alpha_l) for alpha_l in (0.8, 1, 1.2, 4, 5, 6)] == expected
