"""Korobko, Yurov, Morozov, "Расчет балок на упругом основании", OrelGTU, 2007: examples 5.1–5.4, the assignment,
and Appendix 1.

The book reads its table at ξ rounded to 0.01, so its printed figures are good to a few per cent. The exact figures, and
data/reference-answers.csv (100 numbers), were computed for this project by a separate program.
data/korobko-krylov.csv is Appendix 1 as our scan reads, errors and all, less the six rows at multiples of π/2.
"""

import csv
import math
from collections import defaultdict
from pathlib import Path

import pytest

import coursework
from coursework.course.course import Course
from coursework.mechanics.beams import finite_differences, initial_parameters
from coursework.mechanics.beams.hand_method import krylov
from coursework.topics.foundation_beam import TOPIC
from tests.support import ALL_NUMBERS, EXAMPLES
from tests.support.beams import errors

EXAMPLE_FIGURES = [
    ("5.1", "f0", 0.557, "0.55388"),
    ("5.1", "phi0", 2.772e-4, "0.00027850"),
    ("5.1", "M2", 46.53, "46.691"),
    ("5.1", "Q2L", 51.12, "51.314"),
    ("5.1", "Q2R", -48.89, "-48.686"),
    ("5.2", "M0", -23.52, "-23.740"),
    ("5.2", "Q0", 20.45, "20.575"),
    ("5.3", "phi0", -3.755e-4, "-0.00037593"),
    ("5.3", "Q0", -2.47, "-2.5373"),
    ("5.3", "R3", 95, "94.200"),
    ("5.3", "f5", 5.42, "5.4347"),
    ("5.4", "M0", -543.2, "-543.12"),
    ("5.4", "Q0", 201.9, "201.84"),
    ("5.4", "f6", 12.00, "12.006"),
]


@pytest.mark.parametrize(("example", "name", "printed", "exact"), EXAMPLE_FIGURES)
def test_worked_examples(example, name, printed, exact):
    value = coursework.solve(EXAMPLES / f"korobko-{example}.toml")["answers"][name]["value"]
    assert f"{value:.{len(exact.partition('.')[2])}f}" == exact
    assert value == pytest.approx(printed, rel=0.03)


def test_krylov_functions_against_table_5_2():
    assert krylov(2.73) == pytest.approx((-7.0560, -1.9591, 1.5271, 2.5192), abs=1.2e-3)


WRONG_CELLS = {
    "Y1": "0.90 0.99 2.23 2.69 2.95 2.97 4.23 4.62 4.72 4.73 4.74 4.75 4.76 4.77 4.78 4.79 5.02 5.69 5.71 5.73 5.93 9.30 9.50",
    "Y2": "0.09 2.13 2.37 2.38 2.39 2.67 2.99 3.69 3.87 4.46 4.89 5.71 5.73 5.96 5.97 6.90",
    "Y3": "0.51 4.09 4.53 5.13 5.69 5.83 5.84 5.85 5.86 5.87 5.88 5.89 5.91 5.92 5.93 5.94 5.95 5.96 5.97 5.98 5.99 6.00 "
    "6.01 6.02 6.03 6.04 6.05 6.06 6.07 6.08 6.09 6.11 6.25",
    "Y4": "0.59 1.33 2.01 2.02 2.53 2.57 3.69 3.85 4.02 4.19 4.21 4.51 4.53 4.54 5.73 5.79 5.96 6.24 6.90",
}
"""Off by over a thousandth of cosh ξ, the size of the functions there: lost signs, wrong digits, and a shifted run of Y3."""


def by_series(xi, index):
    return math.fsum((-4) ** n * xi ** (4 * n + index) / math.factorial(4 * n + index) for n in range(25))


def test_the_handout_against_the_power_series():
    rows = TOPIC.solver.tabulate("krylov").rows
    assert [row[0] for row in rows] == [i / 100 for i in range(1001)]
    for xi, *functions in rows:
        assert functions == pytest.approx([by_series(xi, i) for i in range(4)], abs=1e-8)


def test_krylov_functions_against_appendix_1():
    with Path(__file__).with_name("data").joinpath("korobko-krylov.csv").open() as file:
        rows = list(csv.DictReader(file))
    wrong, to_the_digit = defaultdict(list), 0
    for row in rows:
        xi = float(row["xi"])
        for name, value in zip(WRONG_CELLS, krylov(xi), strict=True):
            error, decimals = abs(float(row[name]) - value), len(row[name].partition(".")[2]) or 4
            to_the_digit += error < 10.0 ** -min(decimals, 4)
            if error > 1e-3 * math.cosh(xi):
                wrong[name].append(row["xi"])
    assert {name: " ".join(places) for name, places in wrong.items()} == WRONG_CELLS
    assert (4 * len(rows), to_the_digit, sum(map(len, wrong.values()))) == (2740, 2127, 91)


def test_soils_against_table_1_1():
    ranges = [(1, 5), (5, 50), (50, 100), (100, 200), (200, 1000), (1000, 15000)]
    assert [tuple(row[2:4]) for row in TOPIC.solver.tabulate("soils").rows] == ranges


@pytest.fixture(scope="module")
def tasks():
    course = Course()
    return {number: course.task(number) for number in ALL_NUMBERS}


def test_reference_answers(tasks):
    expected = defaultdict(dict)
    with Path(__file__).with_name("data").joinpath("reference-answers.csv").open() as file:
        for row in csv.DictReader(file):
            expected[row["record_book"]][row["quantity"]] = (float(row["value"]), row["unit"])
    assert len(expected) == 100
    for number, sheet in expected.items():
        task = tasks[number]
        answers = task.topic.solver.solve(task.problem, task.topic.choose()).answers
        assert [(a.name, a.unit) for a in answers] == [(name, unit) for name, (_, unit) in sheet.items()], number
        for answer in answers:
            assert answer.value == pytest.approx(sheet[answer.name][0], abs=1e-10 * answer.peak), (number, answer.name)


def test_the_books_own_number(tasks):
    assert [picked.row for picked in tasks["345"].picked] == ["5", "9", "3"]


def test_facts_of_the_whole_table(tasks):
    beams = [task.problem.beam for task in tasks.values()]
    lengths = [round(beam.alpha * beam.length, 2) for beam in beams]
    assert (len(set(beams)), min(lengths), max(lengths)) == (820, 1.92, 6.28)
    assert sum(bool(task.notes) for task in tasks.values()) == 176
    assert sum(beam.right == "pinned" and beam.joints[-1].force != 0 for beam in beams) == 33


def test_default_grid_is_within_a_thousandth_on_every_number(tasks):
    beams = {task.problem.beam for task in tasks.values()}
    assert max(errors(finite_differences.solve(b), initial_parameters.solve(b)).max() for b in beams) < 1e-3
