"""Right work keeps its marks: by either method, with either sign of a size, and past Euler's range."""

import math
import re

import pytest
from pytest import approx

import coursework
from coursework.common.errors import InputError
from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.documents.paper import to_html
from coursework.grading.marker import Marker
from coursework.grading.sheets.sheet import Entry
from coursework.jobs.authoring.neighbours import neighbours
from coursework.jobs.handout.handouts import answers_of, task_html
from coursework.jobs.handout.section_blank import section_rows
from coursework.jobs.moodle.bank import question_bank
from coursework.jobs.papers.report import report_paper
from coursework.tables.writing import to_csv
from coursework.topics.protocol import Method
from coursework.topics.steps import work_of
from tests.support import EXAMPLES
from tests.support.marking import assessed_paths

NUMBER = RecordBook.parse("345")


def course_with(folder, grading="", topic="foundation-beam"):
    (folder / "course.toml").write_text(f'language = "en"\ntopic = "{topic}"\n[grading]\n{grading}')
    return Course.load(folder / "course.toml")


def values(course, method=None, number=NUMBER):
    solved = course.topic.solver.solve(course.task(number).problem, method or course.topic.choose())
    return {answer.name: answer.value for answer in solved.answers}


def mark(course, sheet, number=NUMBER):
    entries = [Entry(name, f"{value:.5g}", "", row) for row, (name, value) in enumerate(sheet.items(), 1)]
    marked = Marker(course).mark(number, entries)
    return marked.score, [finding.cause for finding in marked.findings]


def test_the_other_methods_answers_are_named(tmp_path):
    course = course_with(tmp_path)
    grid = values(course, Method("finite-differences", 1))
    assert mark(course, grid) == (57.9, ["other-method"])
    assert "method of initial parameters" in task_html(course, Student(NUMBER))
    assert mark(course_with(tmp_path, "step = 1"), values(course))[1] == ["other-method"]


@pytest.mark.parametrize("step", ["", "step = 1"])
def test_either_takes_a_whole_sheet_by_one_method(tmp_path, step):
    course = course_with(tmp_path, f'method = "either"\n{step}')
    exact, grid = values(course), values(course, Method("finite-differences", 1))
    assert mark(course, exact) == mark(course, grid) == (100, [])
    assert mark(course, exact | {name: value for name, value in grid.items() if name[0] in "MQ"})[0] < 100
    assert re.search(r"either by .* step of 1\sm", task_html(course, Student(NUMBER)))
    assert b"~=" in question_bank(Marker(course), [Student(NUMBER)])


def test_both_are_asked_for_and_marked_apart(tmp_path):
    course = course_with(tmp_path, 'method = "both"\nstep = 0.5')
    exact, grid = values(course), values(course, Method("finite-differences", 0.5))
    sheet = exact | {f"{name}_fd": value for name, value in grid.items() if name != "alpha"}
    answers = answers_of(course, course.task(NUMBER))
    assert {answer.name: answer.value for answer in answers} == sheet
    assert mark(course, sheet) == (100, [])
    assert mark(course, exact)[0] == approx(100 * 19 / 37, abs=0.05)
    assert "M1L_fd" in task_html(course, Student(NUMBER))
    assert b"M1L_fd" in question_bank(Marker(course), [Student(NUMBER)])
    rows = [
        [sheet.get(row[0]) if c is None else c for c in row] for row in section_rows(course.words, "345", "", answers)
    ]
    (path := tmp_path / "345.csv").write_bytes(to_csv(rows, "en"))
    (record,) = assessed_paths(Marker(course), [path])
    assert {i.answer.name for i in record.marked.items if i.verdict == "correct"} == sheet.keys() - exact.keys() | {
        "alpha"
    }


def test_the_report_works_the_marked_grid(tmp_path):
    course = course_with(tmp_path, "step = 0.5")
    paper = report_paper(course, course.task(NUMBER))
    html, failures = to_html(paper), paper.document.failures
    assert not failures and re.search(r"=\s16\sequal steps", html)


def test_both_needs_a_grid(tmp_path):
    with pytest.raises(InputError):
        Marker(course_with(tmp_path, 'method = "both"', "column"))


def test_a_size_takes_either_sign(tmp_path):
    course, number = course_with(tmp_path, topic="simple-beam"), RecordBook.parse("903")
    sheet = values(course, number=number)
    assert mark(course, sheet | {"M_max": -52.5, "f_span": -1.982}, number) == (100, [])
    assert mark(course, sheet | {"M_max": -60}, number)[0] < 100


def test_swapped_bounds_are_named(tmp_path):
    course = course_with(tmp_path, topic="continuous-beam")
    number = next(n for n in course.variants.numbers() if course.task(n).problem.moves)
    sheet = values(course, number=number)
    for letters in ("M", "MR"):
        swapped = dict(sheet)
        for least in (name for name in sheet if name.endswith("_min") and name[0] in letters):
            most = least.replace("min", "max")
            swapped[least], swapped[most] = sheet[most], sheet[least]
        assert mark(course, swapped, number)[1] == ["bounds-swapped"]
    assert "algebraic" in task_html(course, Student(number))


@pytest.mark.parametrize(
    ("length", "more", "stress"),
    [(2, "", 310 - 1.14 * 80), (1, ', yield_stress = "240 MPa"', 240), (3, "", math.pi**2 * 2e5 / 120**2)],
)
def test_a_stocky_column_has_yasinskys_load(tmp_path, length, more, stress):
    (path := tmp_path / "column.toml").write_text(f"""
topic = "column"
base = "pinned"
top = "pinned"
E = "200 GPa"
segments = [{{ length = {length}, I = "156.25 cm^4", A = "25 cm^2", force = 1 }}]
design = {{ R = "240 MPa", curve = "b", proportional_limit = "200 MPa", yasinsky = ["310 MPa", "1.14 MPa"]{more} }}
""")
    course = Course.load(language="en")
    task = course.task(path)
    found = {answer.name: answer.value for answer in answers_of(course, task)}
    assert found["P_cr"] == approx(2.5 * stress) and found["P_euler"] == approx(math.pi**2 * 312.5 / length**2)
    assert work_of(task.topic, task.problem, task.topic.choose()).values()[0]["P_cr"] == approx(2.5 * stress)
    assert not report_paper(course, task).document.failures


def test_a_neighbours_sheet_passes_unless_it_is_held(tmp_path):
    course = course_with(tmp_path, topic="arch")
    numbers = list(course.variants.numbers())
    plain, held = (
        neighbours(course, numbers, 5),
        neighbours(course_with(tmp_path, 'other_variant = "review"', "arch"), numbers, 5),
    )
    assert [row.digit for row in plain] == [1, 2, 3] and not any(row.held for row in plain)
    assert [row.mean for row in held] == [row.mean for row in plain]
    assert sum(row.passed for row in held) < sum(row.passed for row in plain)


def test_solve_gives_both_where_the_course_asks_for_both(tmp_path, cli):
    course_with(tmp_path, 'method = "both"\nstep = 0.5')
    path = tmp_path / "course.toml"
    (solved,) = cli("solve", "345", "--json", "--course", path).json
    assert solved["answers"]["M2_fd"] == coursework.solve("345", step=0.5)["answers"]["M2"]
    assert coursework.solve("345", course=path)["answers"] == solved["answers"]
    assert "M2_fd" not in coursework.solve("345", course=path, method="initial-parameters")["answers"]


@pytest.mark.parametrize("grading", ['method = "both"', "step = 1"])
def test_the_grids_step_is_not_taken_for_the_sections_depth(tmp_path, grading):
    course = course_with(tmp_path, grading)
    key = Marker(course).key(course.task(EXAMPLES / "footing-checked.toml"))
    assert key.work.values()[0]["sigma_max"] == approx(key.exact[key.names.index("sigma_max")])


def test_a_stress_is_carried_from_a_wrong_moment_beside_the_grids_answers(tmp_path, cli, write):
    course_with(tmp_path, 'method = "both"')
    problem, path = EXAMPLES / "footing-checked.toml", tmp_path / "course.toml"
    sheet = {name: answer["value"] for name, answer in coursework.solve(problem, course=path)["answers"].items()}
    largest = max((name for name in sheet if re.fullmatch(r"M\d[LR]?", name)), key=lambda name: abs(sheet[name]))
    sheet |= {name: 1.5 * sheet[name] for name in (largest, "sigma_max")}
    written = write("a.csv", "quantity,value\n" + "".join(f"{name},{value:.5g}\n" for name, value in sheet.items()))
    (found,) = cli("grade", written, "--json", "--course", path, "--problem", problem).json
    faults = {name: item["verdict"] for name, item in found["items"].items() if item["verdict"] != "correct"}
    assert faults == {largest: "wrong", "sigma_max": "carried"}
