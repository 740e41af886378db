"""Decisions of staff, typed into a table or made on a page. A sheet with R1 wrong scores 50."""

import os
import re
import shutil
import time
from pathlib import Path

import pytest

from coursework.common.times import now
from tests.support.staff import drop, edit, hand_in, mark, register, send_form, staff_browser
from tests.support.term import links_for, text

pytestmark = pytest.mark.usefixtures("term")
HEADER = "record_book,quantity,verdict,score,file,comment,attempt,author\n"
PAGE = "/work/force/student?number=345"


@pytest.fixture(autouse=True)
def not_yet_due(term):
    edit("course.toml", "2024-03-15", "2099-03-15")


def type_rows(*rows):
    Path("corrections.csv").write_text(HEADER + "".join(f"{row}\n" for row in rows), "utf-8")


def decisions(cli, number="345"):
    return [line for line in cli("history", number, "--json").json if line["event"] in ("decided", "withdrawn")]


@pytest.mark.parametrize("between", [(), ("grade", "submissions/force"), ("register",), ("history", "345")])
def test_a_score_with_no_attempt_is_for_the_sheet_that_had_come_whatever_is_run_in_between(cli, between):
    hand_in(345, text(5, 777), now())
    type_rows("345,,,40,,Copied,,")
    os.utime("corrections.csv", (now().timestamp(),) * 2)
    if between:
        cli(*between)
    hand_in(345, text(5, 5), now())
    outcome = cli("register", "--json")
    assert mark(cli)["score"] == 100
    assert outcome.status == 1 and "corrections.csv" in outcome.err and "40" in outcome.err


def test_releasing_another_students_mark_clears_no_flag(cli):
    hand_in(345, text(5, 777), now())
    hand_in(346, text(5, 5, "346"), now())
    with staff_browser() as client:
        send_form(client, PAGE, score="40", comment="Copied")
        hand_in(345, text(5, 5), now())
        flagged = cli("register")
        send_form(client, "/work/force/student?number=346", verdict="released")
    assert flagged.status == 1 and cli("register") == flagged


def test_sorting_the_table_does_not_undo_an_appeal(cli):
    drop("a.csv", text(5, 777))
    rows = ["345,,,90,,First look,,", "345,,,60,,Appeal,,"]
    type_rows(rows[0])
    assert mark(cli)["score"] == 90
    type_rows(*rows)
    assert mark(cli)["score"] == 60
    type_rows(*sorted(rows))
    assert mark(cli)["score"] == 60
    assert [line["event"] for line in decisions(cli)] == ["decided"] * 2


def test_a_file_that_is_chosen_from_outside_the_folder_holds_inside_it_and_frees_no_attempt(cli, term, monkeypatch):
    drop("first.csv", text(5, 5), saved="2024-03-01 12:00")
    drop("second.csv", text(5, 777), saved="2024-03-02 12:00")
    type_rows(f"345,,,,{term.as_posix()}/submissions/force/first.csv,,,")
    with monkeypatch.context() as patch:
        patch.chdir(term.parent)
        outside = register(cli, "--course", term)
    assert register(cli) == outside
    assert (mark(cli)["score"], mark(cli)["attempts"]) == (100, 2)


def test_equal_deductions_add_up(cli):
    drop("a.csv", text(5, 5))
    type_rows("345,,,-5,,Untidy,,", "345,,,-5,,Untidy,,")
    assert mark(cli)["score"] == 90
    with staff_browser() as client:
        send_form(client, PAGE, score="-5", comment="Untidy")
    assert mark(cli)["score"] == 85
    type_rows("345,,,-5,,Untidy,,")
    assert mark(cli)["score"] == 90


def test_saving_a_stale_spreadsheet_erases_nothing_that_a_page_decided(cli):
    drop("a.csv", text(5, 777))
    type_rows("346,,excused,,,Ill,,")
    with staff_browser() as client:
        send_form(client, PAGE, score="80", comment="Appeal")
    type_rows("346,,excused,,,Ill,,", "346,,,,,Has a note,,")
    assert mark(cli)["score"] == 80


@pytest.mark.parametrize(
    "row", ['345,R1,correct,,,"Misprint; the working is right",,', "345,R1,correct,,,a; b; c; d,,"]
)
def test_a_semicolon_in_a_reason_is_text(cli, row):
    drop("a.csv", text(5, 777))
    type_rows(row)
    assert (cli("register").status, mark(cli)["score"]) == (0, 100)


@pytest.mark.parametrize(
    "row", ["346,,,many,,,,", "346,R1,perhaps,,,,,", "nobody,,,50,,,,", "346,,,50,,,yesterday,", "346,,,5,5,,,,,,more"]
)
def test_a_bad_row_is_reported_and_touches_nobody_else(cli, row):
    drop("a.csv", text(5, 777))
    type_rows(row, "345,,,80,,Appeal,,")
    outcome = cli("register")
    assert outcome.status == 1 and "corrections.csv, row 2" in outcome.err
    assert mark(cli)["score"] == 80
    with staff_browser() as client:
        assert "corrections.csv, row 2" in client.get("/register").text
        assert client.post(links_for(346)[0], data={"R0": "5", "R1": "5"}).status_code == 200


@pytest.mark.parametrize("old, new", [("record_book", "whose"), ("score", "scor"), ("score", "Бал")])
def test_a_table_that_cannot_be_read_withdraws_nothing(cli, old, new):
    drop("a.csv", text(5, 777))
    type_rows("345,,,80,,Appeal,,")
    assert mark(cli)["score"] == 80
    edit("corrections.csv", old, new)
    assert (cli("register").status, mark(cli)["score"]) == (1, 80)


def test_a_table_that_was_away_for_a_moment_keeps_its_decisions(cli):
    drop("a.csv", text(5, 777))
    type_rows("345,,,80,,Appeal,,")
    before = decisions(cli)
    os.rename("corrections.csv", "aside")
    assert mark(cli)["score"] == 50
    os.rename("aside", "corrections.csv")
    assert decisions(cli) == before


def test_a_decision_in_an_output_folder_outlives_the_folder(cli):
    drop("a.csv", text(5, 777))
    cli("grade", "submissions/force", "-o", "out")
    Path("out/corrections.csv").write_text(HEADER + "345,,,80,,Appeal,,\n")
    assert mark(cli)["score"] == 80
    shutil.rmtree("out")
    assert mark(cli)["score"] == 80


def test_a_decision_has_its_time_its_author_and_its_attempt(cli):
    drop("a.csv", text(5, 777))
    [sheet] = cli("grade", "submissions/force", "--json").json
    type_rows("345,,,60,,Typed,,Assistant 1")
    with staff_browser() as client:
        send_form(client, PAGE, score="70", comment="On the page", author="Ассистент 2")
        send_form(client, PAGE, score="80", comment="Again")
    made = decisions(cli)
    assert [line["author"] for line in made] == ["Assistant 1", "Ассистент 2", "Ассистент 2"]
    assert {line["attempt"] for line in made} == {sheet["attempt"]}
    assert all(line["time"].endswith("+03:00") for line in made)


@pytest.mark.parametrize(
    "fields",
    [
        {"score": "80"},
        {"score": "-10"},
        {"quantity": "R1", "verdict": "correct"},
        {"verdict": "excused"},
        {"deadline": "2024-03-01", "hour": "18:00"},
        {"file": "submissions/force/first.csv"},
    ],
    ids=lambda fields: " ".join(fields.values()),
)
def test_any_decision_can_be_withdrawn_on_the_page(cli, fields):
    drop("first.csv", text(5, 5), saved="2024-03-01 12:00")
    drop("second.csv", text(5, 777), saved="2024-03-02 12:00")
    before = mark(cli)
    with staff_browser() as client:
        send_form(client, PAGE, comment="Why", **fields)
        assert mark(cli) != before
        [decided] = decisions(cli)
        assert send_form(client, PAGE, withdraw=decided["decision"]).status_code == 200
        assert send_form(client, PAGE, withdraw=decided["decision"]).status_code == 422
    assert mark(cli) == before


def test_a_release_can_be_withdrawn():
    drop("a.csv", text(5, 5))
    with staff_browser() as client:
        send_form(client, "/register", release="all")
        assert "Score: 100" in client.get(links_for(345)[0]).text
        send_form(client, PAGE, withdraw=1)
        assert "Score: 100" not in client.get(links_for(345)[0]).text


def test_a_row_that_is_withdrawn_by_the_command_stays_withdrawn_in_its_table(cli):
    drop("a.csv", text(5, 777))
    type_rows("345,,,80,,Appeal,,")
    [decided] = decisions(cli)
    assert cli("withdraw", decided["decision"], "--author", "Instructor").status == 0
    type_rows("346,,excused,,,Ill,,", "345,,,80,,Appeal,,")
    assert mark(cli)["score"] == 50
    assert decisions(cli)[-1]["author"] == "Instructor"
    assert cli("withdraw", 99).status == 2


def test_a_student_who_has_handed_in_nothing_can_be_excused_on_the_page(cli):
    with staff_browser() as client:
        assert send_form(client, PAGE, verdict="excused", comment="Ill").status_code == 200
    assert mark(cli)["status"] == "excused"


def test_an_excused_work_shows_no_score_in_the_register(cli):
    drop("a.csv", text(5, 777))
    type_rows("345,,excused,,,Ill,,")
    assert "excused" in cli("register").out and "50" not in cli("register").out


def test_a_stale_register_releases_no_mark_that_it_did_not_show(cli):
    drop("a.csv", text(5, 5))
    with staff_browser() as client:
        shown = re.search(r'name="shown" value="(\w+)"', client.get("/register").text)[1]
        assert send_form(client, "/register", release="all", shown=shown).status_code == 200
        drop("b.csv", text(5, 5, "346"))
        assert send_form(client, "/register", release="all", shown=shown).status_code == 422
        assert send_form(client, PAGE, hour="18:00", comment="No date").status_code == 422
    assert [len(cli("history", number, "--json").json) for number in ("345", "346")] == [2, 1]


@pytest.mark.parametrize("spoilt", ["345,,,40,,Copied, see 346,,", "345,,,forty,,Copied,,", "nobody,,,40,,Copied,,"])
@pytest.mark.parametrize("is_overruled", [False, True])
def test_a_row_that_is_spoilt_and_mended_keeps_its_force_and_its_turn(cli, spoilt, is_overruled):
    drop("a.csv", text(5, 5))
    appeal = ["345,,,90,,Appeal,,"] if is_overruled else []
    for row in ("345,,,40,,Copied,,", spoilt, "345,,,40,,Copied from 346,,"):
        type_rows(row, *appeal)
        assert mark(cli)["score"] == (90 if is_overruled else 40)


def test_a_deleted_row_is_withdrawn_with_a_word_even_beside_anothers_bad_row(cli):
    drop("a.csv", text(5, 5))
    type_rows("nobody,,,50,,,,", "345,,,40,,Copied,,")
    assert mark(cli)["score"] == 40
    type_rows("nobody,,,50,,,,")
    assert "no longer in corrections.csv: 1 (about 345)" in cli("register").err
    assert mark(cli)["score"] == 100


def test_rewording_a_withdrawn_row_does_not_bring_it_back(cli):
    drop("a.csv", text(5, 5))
    type_rows("345,,,40,,Copied,,")
    cli("withdraw", 1)
    type_rows("345,,,40,,Copied (withdrawn on appeal),,")
    assert mark(cli)["score"] == 100 and "row 2: this row has no effect" in cli("register").err


@pytest.mark.parametrize("left, score", [((90, 40), 40), ((40, 90), 90)])
def test_of_two_equal_rows_the_one_that_was_deleted_is_withdrawn(cli, left, score):
    drop("a.csv", text(5, 5))
    type_rows(*(f"345,,,{points},,,," for points in (40, 90, 40)))
    assert mark(cli)["score"] == 40
    type_rows(*(f"345,,,{points},,,," for points in left))
    assert mark(cli)["score"] == score


@pytest.mark.parametrize("between", [(), ("history", "346"), ("backup", "-o", "all.zip"), ("register",)])
@pytest.mark.parametrize("later_row, score", [("346,5,5", 40), ("345,5,5.001", 100)])
def test_a_form_that_is_exported_again_leaves_a_score_with_the_row_that_had_come(cli, between, later_row, score):
    form = "Timestamp,record_book,R0,R1\n10.03.2024 12:00:00,345,5,5\n"
    drop("form.csv", form, saved="2024-03-10 13:00")
    cli("register")
    type_rows("345,,,40,,Copied,,")
    if between:
        cli(*between)
    time.sleep(0.02)  # A tick of the file system's clock.
    drop("form.csv", f"{form}11.03.2024 12:00:00,{later_row}\n", saved="2024-03-12 12:00")
    assert mark(cli)["score"] == score


def test_a_run_on_another_problem_takes_no_row_for_its_own_sheets(cli):
    Path("course.toml").write_text('language = "en"\ntopic = "simple-beam"\n')
    drop("345.csv", text(1, 2), work="")
    Path("exam.csv").write_text(text(5, 5))
    Path("exam.toml").write_text('length = 4\nleft = "pinned"\nright = "pinned"\nloads = [{ force = 10, x = 2 }]\n')
    type_rows("345,,,40,,Copied,,")
    assert cli("grade", "exam.csv", "--problem", "exam.toml").status == 0
    assert mark(cli, work="simple-beam")["score"] == 40


@pytest.mark.parametrize("between", [(), ("register",)])
def test_a_parts_mark_waits_for_the_work_that_has_the_part(cli, between):
    drop("a.csv", text(10, 10), work="spread")
    type_rows("345,diagrams,,80,,,,")
    if between:
        assert cli(*between).status == 1
    edit("course.toml", "weight = 3", "weight = 3\nby_hand = { diagrams = 0.5 }")
    assert mark(cli, work="spread")["score"] == 90
