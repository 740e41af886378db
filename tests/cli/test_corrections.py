"""An assistant's decisions are never dropped."""

import csv
import io
import os
import time

import pytest

import coursework
from coursework.common.files import decode
from coursework.term.decisions.tables import append_rows, parse_decisions
from tests.students import foundation_beam as students

RELEASED_MANIFEST = '{"files": {}}'
ONE_WRONG = 94.7  # 18 of 19 answers


def sheet(number="345", **changes):
    return students.long_csv(number, students.sheet(number, students.TABLE) | changes)


def table(path):
    text = decode(path.read_bytes())
    return list(csv.reader(io.StringIO(text), delimiter=";" if ";" in text.splitlines()[0] else ","))


def fill(path, row, **cells):
    """As Russian Excel saves it."""
    rows = table(path)
    for column, text in cells.items():
        rows[row][["record_book", "quantity", "verdict", "score", "file", "comment"].index(column)] = text
    with path.open("w", encoding="cp1251", errors="replace", newline="") as file:
        csv.writer(file, delimiter=";").writerows(rows)


@pytest.fixture
def grade(cli, write):
    write("course.toml", "")
    write("in/a.csv", sheet(M2=9))

    def run(*flags, output="marks"):
        outcome = cli("grade", "in", "--json", "-o", output, *flags)
        return outcome.status, [record.get("score") for record in outcome.json], outcome.err

    return run


@pytest.mark.parametrize("course", [True, False])
def test_the_courses_file_counts_with_any_output_folder(grade, write, tmp_path, course):
    if not course:
        (tmp_path / "course.toml").unlink()
    assert grade()[:2] == (0, [ONE_WRONG])
    write("corrections.csv", "record_book,score\n345,85")
    write("marks/corrections.csv", "record_book,quantity,verdict,score,file,comment\n")
    for output in ("marks", "other"):
        assert grade(output=output) == (0, [85], "Corrections were read from: corrections.csv.\n")


def test_an_output_folders_file_counts_everywhere_and_others_add_to_it(grade, write, tmp_path):
    write("in/b.csv", sheet("346"))
    write("old/marks/.coursework.json", RELEASED_MANIFEST)
    write("old/marks/corrections.csv", "record_book,score\n345,85\n999,50")
    more = write("more.csv", "record_book,score\n346,60")
    status, scores, said = grade("--corrections", more.name)
    assert (status, scores) == (0, [85, 60]) and "old/marks/corrections.csv, more.csv" in said and "run: 999" in said
    with pytest.warns(UserWarning, match="old/marks/corrections.csv was not used"):
        assert [r["score"] for r in coursework.grade("in", course=tmp_path, corrections=more)] == [ONE_WRONG, 60]
    write("old/marks/corrections.csv", "record_book,score,attempt\n345,85")
    assert [r["score"] for r in coursework.grade("in", course=tmp_path)] == [85, 100]


def test_a_distant_output_folder_is_remembered(grade, write, tmp_path_factory):
    far = tmp_path_factory.mktemp("far")
    grade(output=far)
    write(far / "corrections.csv", "record_book,score\n345,85")
    assert grade()[:2] == (0, [85])


def test_another_assignments_folder_is_named_and_not_used(grade, write):
    write("column/.coursework.json", RELEASED_MANIFEST)
    write("column/details.csv", "record_book,name,quantity\n345,,phi")
    write("column/corrections.csv", "record_book,score\n345,85")
    _, scores, said = grade()
    assert scores == [ONE_WRONG] and "column/corrections.csv was not used" in said


@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_disagreement_needs_review_and_is_settled_in_the_review_list(grade, write, tmp_path, language):
    write("corrections.csv", "record_book,score\n345,85")
    write("marks/corrections.csv", "record_book,score\n\n345,70")
    status, scores, said = grade("--lang", language)
    row = {"en": "row", "ru": "строка"}[language]
    assert (status, scores) == (1, [None])
    assert f"85 (corrections.csv, {row} 2)" in said and f"70 (marks/corrections.csv, {row} 3)" in said
    fill(tmp_path / "marks/review.csv", 1, score="77,5", comment="=зачтено устно")
    for output in ("other", "marks", "marks", "third"):
        assert grade("--lang", language, output=output)[:2] == (0, [77.5])
    assert [
        (row.ruling.score, row.ruling.comment)
        for row in parse_decisions((tmp_path / "corrections.csv").read_bytes()).rows
    ] == [
        (85, ""),
        (77.5, "=зачтено устно"),
    ]
    assert len(table(tmp_path / "marks/review.csv")) == 1 and (tmp_path / "marks/previous/review 1.csv").exists()


def test_every_kind_of_case_is_ready_to_fill_in(grade, write, tmp_path):
    write("in/a.csv", sheet(M2="much"))
    write("in/photo.png", b"\x89PNG")
    write("in/typo.csv", sheet("346").replace("346,", "364,"))
    flags = "--roster", write("group.csv", "record_book\n345\n346\n347")
    assert grade(*flags)[:2] == grade(*flags)[:2] == (1, [ONE_WRONG, None, None, None, None])
    review = tmp_path / "marks/review.csv"
    assert [(row[0], row[1], row[4]) for row in table(review)[1:]] == [
        ("345", "M2", ""),
        ("", "", "in/typo.csv"),
        ("", "", "in/photo.png"),
    ]
    fill(review, 1, verdict="correct")
    fill(review, 2, record_book="346")
    fill(review, 3, record_book="347", score="60")
    assert grade(*flags, "--force")[:2] == grade(*flags)[:2] == (0, [100, 100, 60])


def test_a_filled_in_list_outlives_a_course_file_that_cannot_take_it(grade, write, tmp_path):
    write("in/a.csv", sheet(M2="much"))
    grade()
    fill(tmp_path / "marks/review.csv", 1, verdict="correct")
    (tmp_path / "corrections.csv").mkdir()
    for _ in range(2):
        status, scores, said = grade("--force")
        assert (status, scores) == (1, [100]) and "could not be saved" in said


@pytest.mark.parametrize(
    ("column", "cell", "score", "flag"),
    [(",attempt", ",{}", ONE_WRONG, "not applied"), (",attempt", "", ONE_WRONG, "not applied"), ("", "", 100, "newer")],
)
def test_a_correction_belongs_to_its_attempt(grade, write, tmp_path, column, cell, score, flag):
    grade()
    attempt = table(tmp_path / "marks/gradebook.csv")[1][-1]
    assert attempt == table(tmp_path / "marks/details.csv")[1][-1]
    write("corrections.csv", f"record_book,quantity,verdict{column}\n345,M2,correct{cell.format(attempt)}")
    assert grade()[:2] == (0, [100])
    (tmp_path / "in/a.csv").rename(tmp_path / "in/renamed.csv")
    assert grade()[:2] == (0, [100])
    write("in/renamed.csv", sheet(M2=999))
    for _ in range(2):
        status, scores, said = grade()
        assert (status, scores) == (1, [score]) and flag in said and "corrections.csv, row 2" in said
    fill(tmp_path / "marks/review.csv", 1, verdict="wrong")
    assert grade()[:2] == grade()[:2] == (0, [ONE_WRONG])


def test_a_stored_row_older_than_its_sheet_is_flagged_at_once(grade, write):
    yesterday = time.time() - 86400
    os.utime(write("corrections.csv", "record_book,score\n345,85"), (yesterday, yesterday))
    status, scores, said = grade()
    assert (status, scores) == (1, [85]) and "newer sheet" in said


def test_a_chosen_file_does_not_hide_a_newer_sheet(grade, write):
    write("corrections.csv", "record_book,file\n345,a.csv")
    assert grade()[:2] == (0, [ONE_WRONG])
    write("in/b.csv", sheet())
    status, scores, said = grade()
    assert (status, scores) == (1, [ONE_WRONG]) and "in/b.csv does not count" in said


def test_one_file_given_to_two_students_needs_review(grade, write):
    write("corrections.csv", "record_book,file\n345,a.csv\n346,a.csv")
    status, scores, said = grade()
    assert (status, scores) == (1, [None, None]) and "two students" in said


def test_appending_keeps_what_the_file_holds(write):
    path = write("c.csv", 'Группа 1\n\nШифр;Балл;Моё\n="007";72,5;да;и ещё\n', "cp1251")
    append_rows(path, [{"record_book": "008", "score": "60", "attempt": "s00000a"}], "ru")
    assert path.read_text("utf-8-sig").splitlines() == [
        "Группа 1",
        "",
        "Шифр;Балл;Моё;;Попытка",
        '"=""007""";72,5;да;и ещё',
        '"=""008""";60;;;s00000a',
    ]
