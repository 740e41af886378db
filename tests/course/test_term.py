import json
import os
import pickle
import shutil
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from coursework.common.times import now
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.term.hand_ins import hand_ins, store
from coursework.term.term import Term
from tests.support.term import COURSE, text, write_term

NUMBER = RecordBook.parse("345")


@pytest.fixture(autouse=True)
def term(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_term()


def hand_in(work, first, second, day=10, **more):
    path = Path("submissions", work, f"345 ({day}).csv")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text(first, second, **more))
    os.utime(path, (datetime(2027, 3, day, 23, 59).timestamp(),) * 2)


def correct(*rows, header="record_book,assignment,quantity,verdict,score,deadline"):
    Path("corrections.csv").write_text("\n".join([header, *rows]))


@pytest.fixture
def entry(cli):
    return lambda: next(
        e for e in map(json.loads, cli("register", "--json").out.splitlines()) if e["record_book"] == "345"
    )


def test_the_total_is_the_weighted_mean_and_a_missing_work_counts_nothing(entry):
    hand_in("force", 5, 5)
    assert entry()["total"] == 25 and entry()["assignments"] == {
        "force": {"status": "graded", "score": 100, "attempts": 1, "days_late": 0},
        "spread": {"status": "missing"},
    }
    hand_in("spread", 10, 777)
    assert entry()["total"] == (100 + 3 * 50) / 4


@pytest.mark.parametrize("day, days, score", [(15, 0, 100), (16, 1, 98), (20, 5, 90), (31, 16, 70)])
def test_lateness(entry, day, days, score):
    hand_in("force", 5, 5, day)
    assert entry()["assignments"]["force"] == {"status": "graded", "score": score, "attempts": 1, "days_late": days}


def test_attempts_past_the_limit_are_not_marked_and_a_copy_is_no_attempt(entry):
    for day, answers in enumerate([(777, 777), (777, 777), (5, 777), (5, 5)], 1):
        hand_in("force", *answers, day)
    assert entry()["assignments"]["force"] == {"status": "graded", "score": 50, "attempts": 2, "days_late": 0}


def test_an_extension_an_excuse_and_a_deduction(entry):
    hand_in("force", 5, 5, 20)
    correct("345,force,,,,18.03.2027", "345,spread,,excused,,", "345,,,,-10,")
    assert entry()["total"] == 86 and entry()["assignments"]["spread"] == {"status": "excused"}


def test_a_part_marked_by_hand_is_waited_for_and_the_feedback_shows_the_sum(entry, cli):
    Path("course.toml").write_text(COURSE.replace("attempts = 2", "attempts = 2\nby_hand = { diagrams = 0.2 }"))
    hand_in("force", 5, 5, 20)
    assert entry()["assignments"]["force"]["status"] == "needs-review" and "total" not in entry()
    assert json.loads(cli("check", "submissions/force/345 (20).csv", "--json").out)["score"] == 100
    assert cli("grade", "submissions", "-o", "marks").status == 1
    assert "diagrams" in Path("marks/review.csv").read_text("utf-8-sig")
    correct("345,diagrams,50", header="record_book,quantity,score")
    assert entry()["assignments"]["force"]["score"] == 81
    cli("grade", "submissions", "-o", "marks")
    feedback = Path("marks/feedback/345.html").read_text()
    assert "answers 100 × 0.8 + diagrams 50 × 0.2 = 90" in feedback and "90 × (1 − 0.1) = 81" in feedback


@pytest.mark.parametrize("row", ["345,nothing,,,50,", "345,force,R0,,50,", "345,force,,,,soon", "345,force,,,-101,"])
def test_a_bad_correction_names_its_row(cli, row):
    correct(row)
    outcome = cli("register")
    assert outcome.status == 1 and "corrections.csv, row 2" in outcome.err


def test_feedback_hides_true_values_while_an_attempt_remains(cli):
    for day, shown in ((1, False), (2, True)):
        hand_in("force", 770 + day, 777, day)
        cli("grade", "submissions", "-o", "marks")
        assert ("5.000" in Path("marks/feedback/345.html").read_text()) == shown


def test_a_blank_names_its_assignment_and_the_wrong_one_is_reviewed(cli, entry):
    assert cli("assign", "roster.csv", "-o", "out", "--assignment", "spread", "--jobs", 1).status == 0
    assert "simple-beam / spread" in Path("out/answer-sheets/345 Student 01.csv").read_text("utf-8-sig")
    assert list(Course.load("course.toml", "spread").issued.students) == ["345", "346"]
    hand_in("force", 10, 10, topic="simple-beam / spread")
    assert "for the assignment spread" in entry()["assignments"]["force"]["reason"]


def test_grade_knows_an_assignment_by_its_folder(cli):
    hand_in("force", 5, 5)
    hand_in("spread", 10, 10)
    for arguments in (["submissions"], ["submissions/spread"], ["submissions", "--assignment", "spread"]):
        [record] = map(json.loads, cli("grade", *arguments, "--json").out.splitlines())
        assert record["score"] == 100 and len(record["files"]) == 1
    assert "spread" in cli("solve", "345", "--assignment", "spred").err


def test_a_worker_process_gets_the_same_assignment():
    work = Course.load("course.toml", "spread")
    copy = pickle.loads(pickle.dumps(work))
    assert (copy.name, copy.settings, copy.task("345").problem) == ("spread", work.settings, work.task("345").problem)


def test_a_hand_in_keeps_its_time_and_its_owner_in_a_copy_of_the_folder(entry):
    Path("course.toml").write_text(COURSE.replace("2027-03-15", "2020-01-01"))
    course = Course.load("course.toml")
    record = Term.open(course).record
    kept = store(record, course, NUMBER, [("answers.csv", text(5, 5).encode())], now())
    assert hand_ins(record, course, NUMBER) == [kept]
    os.utime(kept.files[0], (0, 0))
    shutil.copytree(kept.folder, kept.folder.with_name(".unfinished-0"))
    store(record, course, RecordBook.parse("346"), [("345.csv", text(777, 777).encode())], now())
    work = entry()["assignments"]["force"]
    assert (work["score"], work["attempts"]) == (70, 1)


def test_the_workbook_has_a_page_to_sign_for_each_group(cli):
    hand_in("force", 5, 5)
    assert cli("register", "-o", "term.xlsx").status == 0
    book = openpyxl.load_workbook("term.xlsx")
    assert book.sheetnames == ["A", "B 1"] and book["A"].page_setup.orientation == "landscape"
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {"=Student 02", 25, "Signature"} <= {cell.value for cell in cells}
    assert all(cell.data_type != "f" for cell in cells)


def test_init_writes_a_term_of_two_that_is_closed(cli):
    assert cli("init", "new", "--course", Path("empty.toml").touch() or "empty.toml").status == 0
    works = Course.load("new").works
    assert [work.name for work in works] == ["rgr1", "rgr2"] and not any(w.reveals_answers() for w in works)
    entries = list(map(json.loads, cli("register", "--course", "new", "--json").out.splitlines()))
    assert [entries[0]["total"], entries[-1]["total"]] == [100, 0]
