"""The optional working sheet, and steps beside the answers in every layout."""

import re

import pytest

from coursework.course.course import Course
from coursework.grading.marker import Marker
from coursework.jobs.handout.handouts import sheet_header, sheet_rows
from coursework.jobs.handout.working_sheet import steps_to_fill, tables_of, working_file, working_rows
from coursework.tables.writing import Worksheet, to_csv, to_xlsx
from coursework.topics import REGISTRY
from tests.support.marking import assessed_paths

NUMBER = "345"


def filled(rows, values):
    return [
        [values[row[at - 1].split(",")[0]] if cell is None else cell for at, cell in enumerate(row)] for row in rows
    ]


def handed_in(marker, key, steps):
    """By the layout's name, its files."""
    words, answers = marker.course.words, {a.name: float(f"{a.value:.7g}") for a in key.answers}
    blank = [sheet_header(words), *sheet_rows(words, NUMBER, key.answers, list(answers.values()), key.topic.name)]
    working, both = filled(working_rows(words, NUMBER, key), steps), steps | answers

    def csv(rows):
        return to_csv(rows, words.language)

    def book(*tables):
        return to_xlsx([Worksheet(f"Sheet{n}", rows) for n, rows in enumerate(tables)])

    def listed(values):
        return [["record_book", "quantity", "value"], *([NUMBER, *pair] for pair in values.items())]

    def lines(values):
        return [[f"{name} = {value}"] for name, value in values.items()]

    return {
        "long": {"345.csv": csv(listed(both))},
        "headless": {"345.csv": csv(list(both.items()))},
        "wide": {"345.csv": csv([["record_book", *both], [NUMBER, *both.values()]])},
        "lines": {"345.xlsx": book(lines(both))},
        "columns": {"class.csv": csv([["quantity", NUMBER], *both.items()])},
        "below": {"345.xlsx": book([*blank, [], *working])},
        "above": {"345.xlsx": book([*working, [], *blank])},
        "worksheet": {"345.xlsx": book(working, blank)},
        "listed worksheet": {"345.xlsx": book(blank, listed(steps))},
        "worksheets of lines": {"345.xlsx": book(lines(steps), lines(answers))},
        "file": {"345.csv": csv(blank), "345-working.csv": csv(working)},
        "listed file": {"345.csv": csv(blank), "345-working.xlsx": book(listed(steps))},
    }


def graded(marker, folder, files):
    folder.mkdir()
    for name, data in files.items():
        (folder / name).write_bytes(data)
    (record,) = assessed_paths(marker, [folder])
    assert record.marked and not record.warnings, (folder.name, marker.course.words.say(record.reason or ""))
    assert not any("repeats" in note.key for note in record.remarks), folder.name
    return record.marked


@pytest.mark.parametrize(("topic", "language"), list(zip(REGISTRY, ["ru", "en"] * 6, strict=False)))
def test_steps_come_through_every_layout(topic, language, tmp_path):
    marker = Marker(Course.load(topic=topic, language=language))
    key = marker.key(marker.course.task(NUMBER))
    true = key.work.values()[0]
    steps = {name: float(f"{true[name]:.7g}") for name in steps_to_fill(key)}
    spoilt = [name for name, value in steps.items() if value][-1]
    steps[spoilt] *= 1.5
    for layout, files in handed_in(marker, key, steps).items():
        marked = graded(marker, tmp_path / layout, files)
        assert (marked.score, marked.first_error) == (100, spoilt), layout
        assert steps.keys() <= marked.wrong_line.written.keys(), layout


@pytest.mark.parametrize("topic", REGISTRY)
def test_the_blank_shows_no_result(topic):
    course = Course.load(topic=topic, language="en")
    key = Marker(course).key(course.task(NUMBER))
    text = " ".join(str(cell) for row in working_rows(course.words, NUMBER, key) for cell in row)
    printed = [float(number) for number in re.findall(r"\d+\.\d{3,}", text)]
    for answer in key.answers:
        assert not any(abs(number - abs(answer.value)) < 1e-3 * number for number in printed), answer.name


def test_names_fall_into_the_tables_of_the_report():
    names = ["det", "xi_5", "Y1_5", "xi_10", "Y1_10", "M1_q", "M2_q", "M2_P"]
    assert tables_of(names) == [[["det"]], [["xi_5", "Y1_5"], ["xi_10", "Y1_10"]], [["M1_q", ""], ["M2_q", "M2_P"]]]


def test_an_empty_working_sheet_and_another_tasks_term_change_nothing(tmp_path):
    marker = Marker(Course.load(language="en"))
    key = marker.key(marker.course.task(NUMBER))
    answers = "".join(f"{a.name};{a.value}\n" for a in key.answers)
    files = {"345.csv": answers.encode(), "345-working.xlsx": working_file(marker.course.words, NUMBER, key, "xlsx")}
    assert graded(marker, tmp_path / "empty", files).score == 100
    assert "M2_P" not in key.work.named
    assert graded(marker, tmp_path / "term", {"345.csv": f"M2_P;7\nEI;450000\n{answers}".encode()}).score == 100


def test_formulas_are_in_symbols_and_name_their_steps():
    course = Course.load(language="en")
    lines = [row[0] for row in working_rows(course.words, NUMBER, Marker(course).key(course.task(NUMBER))) if row]
    assert {"EI = E·I", "where xi_3 = α·3", "where M2_Q0 = factor_M_Q0·Y2(β2)"} <= set(lines)


@pytest.mark.parametrize("deflection", ["down", "up"])
def test_a_formula_has_the_signs_of_the_sheet(deflection):
    course = Course.load(None, topic="simple-beam", language="en", conventions={"deflection": deflection})
    key = Marker(course).key(course.task("127"))
    lines = [row[0] for row in working_rows(course.words, "127", key) if row]
    # The beam starts on a support, and the other one, 5 m away, does not move either: EIφ0·5 + S3 = 0.
    assert "EIphi0 = −S3/5" in lines
    (on_sheet,) = key.work.values()
    assert on_sheet["EIphi0"] == pytest.approx(-on_sheet["S3"] / 5)


def test_none_is_offered_where_the_names_would_tell_an_answer():
    course = Course.load()
    key = Marker(course).key(course.task("docs/examples/footing-that-lifts-off.toml"))
    assert not steps_to_fill(key) and not working_file(course.words, NUMBER, key, "xlsx")
