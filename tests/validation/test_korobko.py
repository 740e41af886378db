"""Korobko, Yurov, Morozov, "Расчет балок на упругом основании", OrelGTU, 2007: examples 5.1–5.4 and the assignment.

The book reads its table at ξ rounded to 0.01, so its printed figures are good to a few per cent. The exact figures, and
data/reference-answers.csv (100 numbers), were computed for this project by a separate program.
"""

import csv
from collections import defaultdict
from pathlib import Path

import pytest

import coursework
from coursework.course.course import Course
from coursework.mechanics.beams import finite_differences, initial_parameters
from coursework.mechanics.beams.hand_method import krylov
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
        answers = task.topic.solve(task.problem, task.topic.choose()).answers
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
