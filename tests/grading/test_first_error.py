"""The first wrong line. The working is simulated: a topic's own steps, each rounded and one of them spoilt."""

import random
import re

import pytest

from coursework.calculation.misreadings import Misreading
from coursework.course.course import Course
from coursework.grading.marker import Marker
from coursework.topics import REGISTRY
from tests.students import foundation_beam
from tests.support import ALL_NUMBERS, some, trials

topics = pytest.mark.parametrize("topic", REGISTRY)


@topics
def test_honest_working_has_no_wrong_line(topic):
    assert trials.falsely_accused(topic, some(ALL_NUMBERS, 249)) == {}


@topics
def test_nor_has_it_where_deflections_are_positive_upward(topic):
    marker = Marker(Course.load(topic=topic, language="en", conventions={"deflection": "up"}))
    assert trials.falsely_accused(topic, some(ALL_NUMBERS, 499), marker=marker) == {}


@pytest.mark.slow
@topics
def test_a_miscalculated_step_is_named(topic):
    missed, tried = trials.missed_steps(topic, some(ALL_NUMBERS, 97))
    assert tried >= 10 and len(missed) <= 0.05 * tried, missed


def sheet_345(**more):
    """In Russian Excel's form, from the independent student."""
    rows = foundation_beam.sheet("345") | more
    return "Зачётная книжка;Величина;Значение\n" + "".join(
        f"345;{n};{v:.5g}\n".replace(".", ",") for n, v in rows.items()
    )


def test_steps_earn_and_lose_nothing_and_the_wrong_one_is_shown(cli, write):
    # ξ = 0.408248·2, and Y2 = (ch ξ·sin ξ + sh ξ·cos ξ)/2 = 0.80441 by Krylov's table.
    right = cli("grade", write("a.csv", sheet_345(xi_2=0.8165, Y2_2=0.8044)), "--json").json[0]
    assert (right["score"], right["notes"]) == (100, []) and "first_error" not in right
    path = write("b.csv", sheet_345(ξ_2=0.8651, Y2_2=0.8044))
    assert [(r["score"], r["first_error"]) for r in cli("check", path, "--json").json] == [(100, "xi_2")]
    graded, checked = cli("grade", path).out, cli("check", path).out
    assert "0.40825·2" in graded and "0.8165" in graded
    assert "0.40825·2" in checked and "0.8165" not in checked


def test_with_answers_alone_the_first_error_is_the_first_wrong_answer(cli, write):
    assert cli("grade", write("a.csv", sheet_345(M2=0.2)), "--json").json[0]["first_error"] == "M2"


@pytest.mark.slow
def test_a_misreading_is_named_from_the_answers_only_where_it_alone_fits():
    marker, draw, named = trials.default_marker(), random.Random(1), []
    for number in some(ALL_NUMBERS, 41):
        key = marker.key(marker.course.task(number))
        step = draw.choice([name for name in key.work.named if name.startswith("Y") and not name.endswith("_0")])
        misreading = Misreading(*draw.choice([("sign", 0), ("column", -1 if step[1] == "4" else 1)]), step)
        marked = trials.mark(number, {a.name: float(f"{a.value:.4g}") for a in key.mistaken(str(misreading)).answers})
        named += [finding.line == step for finding in marked.findings if finding.line]
    assert len(named) >= 6 and all(named)


def test_a_misread_table_is_shown_with_its_argument_and_is_where_to_start_again(cli, write):
    # Y3(1.633) = sh ξ·sin ξ / 2 = 1.2286.
    path = write("a.csv", sheet_345(xi_4=1.633, Y3_4=1.3525, M2=0.047))
    graded, checked = cli("grade", path).out, cli("check", path).out
    assert re.search(r"Y3\(1.633\) =\s1.2286", graded) and "Y3(1.633)" in checked and "1.2286" not in checked
    assert cli("check", path, "--json").json[0]["redo"] == "the line Y3_4"


def test_a_self_check_puts_in_the_data_and_parts_a_fraction_from_its_factor(cli, write):
    checked = cli("check", write("a.csv", sheet_345(Y4_2=0.0905, eq1_P=6.3e-7))).out
    assert re.search(r"4αP/k0·Y4.*/50\s000·0.0905", checked)


def test_a_root_has_no_formula_and_names_what_it_is_found_from(cli, write):
    path = write("a.csv", "record_book,quantity,value\n345,nu,1.5\n")
    assert "It is found from: rho_A, k2." in cli("check", path, "--topic", "column").out


def test_a_line_whose_branch_is_withheld_names_what_it_needs_where_deflections_are_positive_upward(cli, write):
    write("course.toml", 'topic = "simple-beam"\nlanguage = "en"\n[conventions]\ndeflection = "up"\n')
    answers = {name: answer["value"] for name, answer in cli("solve", "127", "--json").json[0]["answers"].items()}
    answers["f_span"] *= 1.37
    answers["S3"] = 500  # A line of working makes the feedback show the wrong line.
    checked = cli("check", write("127.csv", "".join(f"{name};{value:.5g}\n" for name, value in answers.items())))
    assert "It is found from: " in checked.out
