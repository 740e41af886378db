"""Marks that stay, and what the student is told of them, as scans, sheets and decisions follow one another."""

import re
from datetime import timedelta
from pathlib import Path

import pytest

from tests.support import scans
from tests.support.classroom import HALF, IN_TIME, RIGHT, settings
from tests.support.staff import drop, edit, hand_in, mark, send_form, staff_browser
from tests.support.term import links_for, text, write_term

PAGE = "/work/force/student?number=345"


@pytest.fixture
def own(cli):
    write_term(settings())
    return links_for(345)[0]


@pytest.fixture
def client(own):
    with staff_browser() as client:
        yield client


def add_scan(client, own, colour):
    client.post(own + "&do=scan", files={"scans": ("image.jpg", scans.picture(colour=colour))})


def file_page(client, index=0):
    return "/work/force/" + re.findall(r'<a href="(file\?[^"]+)"', client.get(PAGE).text)[index].replace("&amp;", "&")


def test_scans_end_neither_a_score_for_work_on_paper_nor_its_deductions(client, own, cli):
    send_form(client, PAGE, score="80", comment="On paper")
    add_scan(client, own, "red")
    send_form(client, PAGE, score="-30", comment="Untidy")
    add_scan(client, own, "blue")
    assert (mark(cli)["score"], cli("register").status) == (50, 1)
    send_form(client, PAGE, verdict="released")
    assert "Untidy" in client.get(own).text


def test_a_deduction_that_ends_with_its_attempt_is_flagged(client, own, cli):
    client.post(own, data=HALF)
    send_form(client, PAGE, score="-10", comment="Untidy")
    client.post(own, data=RIGHT)
    assert "a deduction of 10 (decision 1) was made from another attempt" in cli("register").err
    send_form(client, PAGE, verdict="reviewed")
    assert (mark(cli)["score"], cli("register").status) == (100, 0)


def test_a_new_scan_flags_each_part_until_that_part_is_looked_at(client, own, cli):
    edit("course.toml", "attempts = 3", "attempts = 3\nby_hand = { diagrams = 0.2, text = 0.2 }")
    client.post(own, data=RIGHT)
    send_form(client, "/by-hand", **{"diagrams 345": "50", "text 345": "50"})
    add_scan(client, own, "red")
    send_form(client, "/by-hand", **{"text 345": "60"})
    assert re.findall("“(\\w+)” was marked before", cli("register").err) == ["diagrams"]


def test_the_answers_of_a_dismissed_hand_in_can_be_handed_in_again(client, own, cli):
    client.post(own, data=RIGHT)
    send_form(client, file_page(client), dismiss="yes")
    assert mark(cli)["status"] == "missing"
    client.post(own, data=RIGHT)
    assert (mark(cli)["score"], mark(cli)["attempts"]) == (100, 1)


def test_a_stale_take_back_leaves_a_colleagues_decision(client, cli):
    drop("who.csv", text(5, 5, "999"))
    send_form(client, "/register", file="who.csv", number="345")
    page = file_page(client)
    send_form(client, page, claims="1", **{"take back": "1"})
    send_form(client, page, give="answers", number="346")
    assert send_form(client, page, claims="1", **{"take back": "1"}).status_code == 422
    assert mark(cli, "346")["score"] == 100


def test_a_scripts_decision_for_no_attempt_is_refused_once_a_sheet_has_come(client, own):
    client.post(own, data=RIGHT)
    assert send_form(client, PAGE, attempt="", score="0", comment="Nothing came").status_code == 422


def test_the_student_is_told_which_sheet_their_mark_is_for(client, own):
    for day in range(3):
        hand_in(345, text(5, day), IN_TIME + timedelta(days=day))
    drop("345.csv", text(5, 5), saved=f"{IN_TIME + timedelta(days=5):%Y-%m-%d %H:%M}")
    send_form(client, PAGE, file="345.csv")
    send_form(client, PAGE, verdict="released")
    page = client.get(own).text
    assert "Score: 100" in page and "has chosen your sheet" in page and "Attempt 3 counts" not in page


def test_undoing_an_excuse_brings_the_released_mark_back(client, own):
    client.post(own, data=RIGHT)
    send_form(client, PAGE, verdict="released")
    send_form(client, PAGE, verdict="excused", comment="Ill")
    client.post(own, data=HALF)
    send_form(client, PAGE, withdraw=2)
    assert "Score: 100" in client.get(own).text


def test_a_bad_photo_does_not_take_its_namesake_with_it(client, own):
    files = [("scans", ("image.jpg", scans.picture())), ("scans", ("image.jpg", b"no photo"))]
    page = client.post(own + "&do=scan", files=files).text
    assert "image 2.jpg: only a photo" in page and "Chosen: image.jpg" in page


def test_a_filled_blank_and_a_working_sheet_go_together(client, own, cli):
    client.post(own, files={"sheet": ("mine.csv", text(5, 5)), "scans": ("working.csv", "step,value\nS1,20\n")})
    assert sorted(path.name for path in Path("submissions").rglob("*.csv")) == ["01 mine.csv", "02 working.csv"]
    assert (mark(cli)["score"], mark(cli)["attempts"]) == (100, 1)
