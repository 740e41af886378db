from datetime import datetime
from pathlib import Path

import pytest

from tests.support.staff import drop, edit, hand_in, moscow, send_form, staff_browser
from tests.support.term import text

pytestmark = pytest.mark.usefixtures("term")
PAGE = "/work/force/student?number=345"


def changes(cli):
    lines = cli("history", "345", "--json").json
    return [(line["old_score"], line["score"], line["text"]) for line in lines if line["event"] == "mark-changed"]


def release():
    with staff_browser() as client:
        send_form(client, "/register", release="all")


def test_a_whole_story_comes_in_order(cli):
    cli("assign", "roster.csv", "-o", "out", "--format", "docx", "--jobs", 1)
    kept = hand_in(345, text(5, 777), datetime.now().astimezone())
    with staff_browser() as client:
        send_form(client, "/register", release="all")
        send_form(client, PAGE, score="80", comment="Appeal")
        send_form(client, PAGE, withdraw=2)
    lines = cli("history", "345", "--json").json
    events = ["issued", "handed-in", "released", "decided", "mark-changed", "withdrawn", "mark-changed"]
    assert [line["event"] for line in lines] == events
    assert {line["assignment"] for line in lines} == {"force"}
    times = [datetime.fromisoformat(line["time"]) for line in lines]
    assert times == sorted(times) and times[1] == kept.time
    # Half of the answers are right, and lateness costs at most 30 %.
    assert [change[:2] for change in changes(cli)] == [(35, 80), (80, 35)]
    assert kept.receipt in cli("history", "345").out and "Appeal" in cli("history", "345", "--lang", "ru").out


@pytest.mark.parametrize(
    "old, new, score, cause",
    [
        ("per_day = 0.02", "per_day = 0.05", 90, "late.per_day"),
        ("2024-03-15", "2024-03-16", 98, "deadline"),
        ("Europe/Moscow", "Asia/Vladivostok", 94, "timezone"),
    ],
)
def test_an_edit_to_the_course_is_named_as_the_cause(cli, old, new, score, cause):
    hand_in(345, text(5, 5), moscow("2024-03-17 20:00"))
    release()
    edit("course.toml", old, new)
    [(before, after, told)] = changes(cli)
    assert (before, after) == (96, score) and cause in told


def test_a_mark_that_was_never_released_has_no_changes(cli):
    hand_in(345, text(5, 5), moscow("2024-03-17 20:00"))
    cli("register")
    edit("course.toml", "per_day = 0.02", "per_day = 0.05")
    assert changes(cli) == []


@pytest.mark.parametrize("rows", ["", "345,R1,correct\n"])
def test_a_file_that_is_taken_away_is_named_as_the_cause(cli, rows):
    drop("mine.csv", text(5, 5))
    Path("corrections.csv").write_text("record_book,quantity,verdict\n" + rows)
    release()
    Path("submissions/force/mine.csv").unlink()
    [(before, after, told)] = changes(cli)
    assert (before, after) == (100, None) and "mine.csv" in told
    first = cli("history", "345", "--json").json[0]
    assert (first["event"], first["time"]) == ("handed-in", "2024-03-10T12:00:00+03:00")


def test_a_table_that_was_away_while_a_mark_was_shown_leaves_its_trace_and_keeps_its_order(cli):
    drop("mine.csv", text(5, 5))
    for rows in ("345,75\n345,78\n", "345,78\n345,75\n"):
        Path("corrections.csv").write_text("record_book,score\n" + rows)
        release()
    Path("corrections.csv").rename("aside")
    cli("register")
    Path("aside").rename("corrections.csv")
    assert [change[:2] for change in changes(cli)] == [(78, 100), (100, 78)]
    assert [line["event"] for line in cli("history", "345", "--json").json].count("withdrawn") == 2


def test_a_running_server_follows_an_edit_and_outlives_a_spoilt_one(cli):
    hand_in(345, text(5, 5), moscow("2024-03-17 20:00"))
    with staff_browser() as client:
        assert "Score: 96" in client.get(PAGE).text
        edit("course.toml", "per_day = 0.02", "per_day = 0.050")
        assert "Score: 90" in client.get(PAGE).text
        edit("course.toml", "per_day = 0.050", "per_day = much")
        assert "Score: 90" in client.get(PAGE).text and "course.toml" in client.get("/register").text


def test_a_number_that_the_term_does_not_know_is_an_error(cli):
    assert [cli("history", number).status for number in ("345", "999")] == [0, 2]


def test_a_reworded_row_is_not_told_as_a_decision_that_has_ended(cli):
    drop("a.csv", text(5, 777))
    Path("corrections.csv").write_text("record_book,score,comment\n345,80,Apeal\n")
    cli("register")
    edit("corrections.csv", "Apeal", "Appeal")
    told = [line["text"] for line in cli("history", "345", "--json").json if line["event"] == "withdrawn"]
    assert told == ["Decision 1 goes on as decision 2, since its row was moved or reworded"]
