"""In Chromium: the staff page says what became of each file and each result."""

import re
import shutil
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect

from tests.support.browsing import RIGHT, grade, sheet_at

DAY = 86400
ROSTER = "record_book,name,group\n345,Student 01,G-1\n346,Student 02,G-1"


@pytest.mark.parametrize(("old", "new"), [("X.csv", "X (1).csv"), ("X (1).csv", "X.csv")])
def test_the_newer_loose_file_counts(desk, tmp_path, old, new):
    wrong = sheet_at(tmp_path / old, dict.fromkeys(RIGHT, 77), 20_000 * DAY)
    grade(desk, [sheet_at(tmp_path / new, time=20_001 * DAY), wrong])
    expect(desk.locator("#gradebook td").nth(3)).to_have_text("100")


def test_strays_are_named_and_a_roster_is_no_sheet(desk, tmp_path, write):
    roster, other = write("group.csv", ROSTER), write("other.csv", ROSTER + "\n347,Student 03,G-1")
    files = [
        sheet_at(tmp_path / "a.csv"),
        write("scan.pdf", "%PDF-1.4"),
        write("cut.zip", b"PK\x03\x04"),
        roster,
        other,
    ]
    grade(desk, files, roster)
    expect(desk.locator("#gradebook tr:has(.needs-review)")).to_contain_text(["cut.zip", "scan.pdf"])
    expect(desk.locator("#gradebook .needs-review")).to_have_count(2)
    expect(desk.get_by_role("alert")).to_contain_text("cut.zip")
    expect(desk.get_by_text("was not graded")).to_contain_text(["group.csv", "other.csv"])


def test_a_damaged_archive_fails_and_the_list_says_so(desk, write):
    grade(desk, write("class 101.zip", b"PK\x03\x04 cut short"), write("group.csv", ROSTER))
    expect(desk.get_by_role("alert")).to_contain_text("Nothing was graded. The archive class 101.zip")
    expect(desk.locator("#gradebook")).to_have_count(0)
    desk.get_by_role("link", name="For staff").click()
    facts = r"\(failed\)\s+\S+ \d\d:\d\d · G-1 · class 101.zip, group.csv"
    expect(desk.locator("#recent li").first).to_contain_text(re.compile(facts))


def test_a_refused_roster_keeps_the_sheets_and_deleting_asks_first(desk, tmp_path, write):
    grade(desk, sheet_at(tmp_path / "kept.csv"), write("bad.csv", "a,b\n1,2"))
    expect(desk.get_by_role("alert")).to_contain_text("bad.csv")
    desk.locator("#grade [name=roster]").set_input_files(write("group.csv", ROSTER))
    desk.locator("#grade .main").click()
    expect(desk.locator("#gradebook td").nth(3)).to_have_text("100")
    address = desk.url
    desk.get_by_text("Delete it now").click()
    assert desk.request.get(address).ok
    with desk.expect_navigation():
        desk.get_by_text("Yes, delete it").click()
    assert "was deleted" in desk.request.get(address).text()


def test_progress_says_when_the_server_is_silent(desk, folder):
    desk.route("**/progress?*", lambda route: route.abort())
    desk.locator("#assign [name=roster]").set_input_files(folder / "roster.csv")
    desk.locator("#assign .main").click()
    expect(desk.get_by_role("alert")).to_contain_text("does not answer")
    desk.get_by_role("button", name="Cancel").click()


def test_the_pasted_link_signs_in_and_the_cookie_dies_at_sign_out(page, server):
    page.goto(server.address + "staff")
    page.get_by_label("Token").fill(server.staff_link)
    page.get_by_role("button", name="Sign in").click()
    expect(page.locator("h1")).to_have_text("Register of coursework")
    page.goto(server.address + "staff")
    cookies = page.context.cookies()
    with page.expect_navigation():
        page.get_by_role("button", name="Sign out").click()
    page.context.add_cookies(cookies)
    assert page.goto(server.address + "staff").status == 403


def test_the_summary_links_to_feedback_and_sheets(browser, cli, tmp_path, tmp_path_factory, write):
    (sheets := tmp_path / "private").mkdir()
    sheet_at(sheets / "old.csv", dict.fromkeys(RIGHT, 77), 20_000 * DAY)
    sheet = sheet_at(sheets / "new #2.csv")
    rows = write("c.csv", "record_book,score\n345,70\n345,80\n345,80")
    corrections = shutil.move(rows, tmp_path_factory.mktemp("private"))
    cli("grade", sheets, "-o", "marks", "--corrections", corrections)
    with browser.new_page() as page:
        page.goto((tmp_path / "marks/summary.html").as_uri())
        assert unquote(page.get_by_role("link", name=sheet.name).evaluate("a => a.href")) == unquote(sheet.as_uri())
        page.get_by_role("link", name="345").click()
        expect(page.locator("body")).to_contain_text("The last counts: new #2.csv")
        assert "private" not in page.content()
