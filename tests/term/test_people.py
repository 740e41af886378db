"""Who is in the register, and what works and students are called."""

import os
import shutil
import time
import zipfile
from pathlib import Path

import pytest

from tests.support.staff import drop, edit, hand_in, mark, moscow, register, send_form, staff_browser, started
from tests.support.term import links_for, text

pytestmark = pytest.mark.usefixtures("term")
IN_TIME = moscow("2024-03-10 12:00")


def assign(cli, roster="roster.csv"):
    assert cli("assign", roster, "-o", f"out-{Path(roster).stem}", "--format", "docx", "--jobs", 1).status == 0


def test_another_group_joins_the_register_when_it_is_handed_tasks(cli):
    Path("evening.csv").write_text("record_book,name,group\n501,Student 03,C\n502,Student 04,C\n")
    assert list(register(cli)) == ["346", "345"]
    assign(cli, "evening.csv")
    assert list(register(cli)) == ["346", "345", "501", "502"]
    edit("evening.csv", "502,Student 04,C\n", "")
    assert list(register(cli)) == ["346", "345", "501"]
    os.rename("evening.csv", "another name.csv")
    assert list(register(cli)) == ["346", "345", "501"]


def test_a_dropped_student_leaves_or_is_listed_apart_with_their_work(cli):
    assign(cli)
    hand_in(345, text(5, 5), IN_TIME)
    Path("roster.csv").write_text("record_book,name,group\n347,Student 03,A\n")
    lines = register(cli)
    assert {number: line.get("listed", True) for number, line in lines.items()} == {"347": True, "345": False}
    assert lines["345"]["assignments"]["force"]["score"] == 100


def test_the_samples_of_init_leave_with_the_roster(cli, monkeypatch):
    cli("init", "../new")
    monkeypatch.chdir("../new")
    assign(cli)
    Path("roster.csv").write_text("record_book,name\n501,Student 09\n")
    assert [number for number, line in register(cli).items() if line.get("listed", True)] == ["501"]
    shutil.rmtree("submissions")
    assert list(register(cli)) == ["501"]


@pytest.mark.parametrize("name", ["mine.csv", "forse/mine.csv", "force/stranger.csv"])
def test_work_that_belongs_to_no_assignment_or_student_is_named(cli, name):
    drop(name, text(5, 5, "999"), work="")
    outcome = cli("register")
    told = name if name.startswith("force/") else name.partition("/")[0]
    assert outcome.status == 1 and told in outcome.err
    with staff_browser() as client:
        assert told in client.get("/register").text


def test_a_hand_in_whose_files_are_gone_is_named(cli):
    kept = hand_in(345, text(5, 5), IN_TIME)
    shutil.rmtree(kept.folder)
    assert kept.receipt in cli("register").err


@pytest.mark.parametrize("is_edited_first", [False, True])
def test_a_renamed_work_keeps_its_tasks_marks_decisions_and_printed_links(cli, is_edited_first):
    assign(cli)
    [link] = links_for(345)
    hand_in(345, text(5, 777, topic="simple-beam / force"), IN_TIME)
    drop("b.csv", text(5, 5, "346"))
    Path("corrections.csv").write_text("record_book,score,assignment\n346,-10,force\n")
    with staff_browser() as client:
        send_form(client, "/work/force/student?number=345", score="80", comment="Appeal", verdict="released")
    before = register(cli)
    # What was handed out stays, though the table now says otherwise.
    edit("variants/force/table.csv", ",5\n", ",6\n")
    if is_edited_first:
        edit("course.toml", 'name = "force"', 'name = "РГР-1"')
        assert "coursework rename" in cli("register").err
    assert cli("rename", "force", "РГР-1").status == 0
    for number, line in register(cli).items():
        assert line["assignments"]["РГР-1"] == before[number]["assignments"]["force"]
    assert cli("register").status == 0
    with started() as client:
        assert "Score: 80" in client.get(link).text


@pytest.mark.parametrize("is_edited_first", [False, True])
def test_a_corrected_number_keeps_its_task_marks_and_link(cli, is_edited_first):
    edit("variants/force/table.csv", "9,5", "9,8")
    assign(cli)
    [link] = links_for(345)
    hand_in(345, text(5, 5), IN_TIME)
    drop("spread.csv", text(10, 10), work="spread")
    Path("corrections.csv").write_text("record_book,score\n345,-10\n")
    before = register(cli)["345"]
    if is_edited_first:
        edit("roster.csv", "345,", "349,")
        assert "coursework rename 345 349" in cli("register").err
    assert cli("rename", "345", "349").status == 0
    after = register(cli)
    assert list(after) == ["346", "349"] and after["349"] == before | {"record_book": "349"}
    assert cli("register").status == 0
    with started() as client:
        assert "349" in client.get(link).text


@pytest.mark.parametrize("was_handed_out", [False, True])
def test_a_running_server_follows_a_corrected_number(cli, was_handed_out):
    edit("variants/force/table.csv", "9,5", "9,8")
    if was_handed_out:
        assign(cli)
    hand_in(345, text(5, 5), IN_TIME)
    with staff_browser() as client:
        client.get("/register")
        cli("rename", "345", "349")
        assert "Score: 100" in client.get("/work/force/student?number=349").text
    assert cli("register").err == ""


@pytest.mark.parametrize("old, new", [("force", "spread"), ("force", "../up"), ("345", "346"), ("what", "ever")])
def test_a_rename_that_would_lose_something_is_refused(cli, old, new):
    hand_in(345, text(5, 5), IN_TIME)
    before = register(cli)
    assert cli("rename", old, new).status == 2
    assert register(cli) == before


def test_a_work_that_is_not_due_gives_a_total_so_far_and_no_grade(cli):
    edit("course.toml", "weight = 3", "weight = 3\ndeadline = 2099-05-01")
    hand_in(345, text(5, 5), IN_TIME)
    lines = register(cli)
    assert [lines[number]["total_so_far"] for number in ("345", "346")] == [100, 0]
    assert "grade" not in lines["345"] and mark(cli, work="spread")["due"] is False
    edit("course.toml", "2099-05-01", "2024-05-01")
    line = register(cli)["345"]
    assert line["total"] == 25 and "grade" in line


def test_a_backup_unpacks_to_the_same_term(cli, monkeypatch):
    assign(cli)
    [link] = links_for(345)
    drop("a.csv", text(5, 777))
    with staff_browser() as client:
        send_form(client, "/work/force/student?number=345", score="-5", comment="Untidy")
    before = register(cli)
    assert [cli("backup", "-o", name).status for name in ("first.zip", "second.zip", "second.zip")] == [0, 0, 2]
    with zipfile.ZipFile("second.zip") as archive:
        assert not {"first.zip", "cache.sqlite"} & set(archive.namelist())
        archive.extractall("../restored")
    monkeypatch.chdir("../restored")
    assert register(cli) == before and mark(cli)["score"] == 45
    with started() as client:
        assert client.get(link).status_code == 200


@pytest.mark.skipif(os.name != "posix", reason="Windows lets only administrators make links")
@pytest.mark.parametrize("linked", ["submissions", "submissions/force"])
def test_a_backup_keeps_the_times_of_submissions_that_lie_on_another_disk(cli, tmp_path, monkeypatch, linked):
    (tmp_path / "disk").mkdir()
    Path(linked).parent.mkdir(exist_ok=True)
    Path(linked).symlink_to(tmp_path / "disk")
    drop("a.csv", text(5, 5))
    cli("backup", "-o", "all.zip")
    shutil.unpack_archive("all.zip", tmp_path / "restored")
    monkeypatch.chdir(tmp_path / "restored")
    assert mark(cli)["score"] == 100


def test_a_number_that_is_given_again_takes_nothing_from_its_first_holder(cli):
    drop("345.csv", text(5, 5))
    Path("corrections.csv").write_text("record_book,score\n345,-10\n")
    cli("rename", "345", "354")
    edit("roster.csv", "346,", "345,Student 03,A\n346,")
    assert (mark(cli, "354")["score"], mark(cli, "345")["status"]) == (90, "missing")
    time.sleep(0.02)  # A tick of the file system's clock.
    drop("new.csv", text(5, 777))
    assert (mark(cli, "354")["score"], mark(cli, "345")["score"]) == (90, 50)


def test_a_name_that_is_given_again_takes_nothing_from_its_first_work(cli):
    hand_in(345, text(5, 5, topic="simple-beam / force"), IN_TIME)
    cli("rename", "force", "beam")
    cli("rename", "spread", "force")
    assert mark(cli, work="beam")["score"] == 100


def test_a_rename_can_be_taken_back(cli):
    drop("345.csv", text(5, 5, topic="simple-beam / force"))
    before = register(cli)
    for old, new in (("345", "354"), ("force", "beam"), ("354", "345"), ("beam", "force")):
        assert cli("rename", old, new).status == 0
    assert register(cli) == before


def test_a_running_server_follows_a_rename_that_comes_after_the_edit(cli):
    assign(cli)
    [link] = links_for(345)
    with started() as client:
        edit("course.toml", 'name = "force"', 'name = "beam"')
        client.get("/")
        cli("rename", "force", "beam")
        assert "Your receipt is" in client.post(link, data={"R0": "5", "R1": "5"}).text


def test_a_spoilt_roster_stops_the_register_and_no_hand_in(cli):
    assign(cli)
    [link] = links_for(345)
    Path("roster.csv").write_text("")
    assert cli("register").status == 2
    with started() as client:
        page = client.post(link, data={"R0": "5", "R1": "5"}).text
    assert "Your receipt is" in page and "Student 01" in page
