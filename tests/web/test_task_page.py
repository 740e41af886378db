"""In Chromium: the task page says what was checked, and keeps it."""

import re

import pytest
from playwright.sync_api import expect

import coursework
from tests.support.browsing import RIGHT, check, fits, saved, sheet_at, type_answers

FIRST_FOUR = dict(list(RIGHT.items())[:4])


@pytest.fixture
def task(page, server):
    page.goto(server.address + "task?number=345")
    return page


def test_a_file_is_marked_alone_and_fills_the_fields(task, tmp_path):
    type_answers(task)
    sheet = sheet_at(tmp_path / "part.csv", FIRST_FOUR)
    sheet.write_text(sheet.read_text() + "\n345,M2,seven")
    task.locator("[name=sheet]").set_input_files(sheet)
    check(task)
    expect(task.get_by_role("status")).to_contain_text("21.1")  # 4 of 19
    expect(task.get_by_role("status")).to_contain_text("part.csv")
    expect(task.locator(".unreadable [name=M2]")).to_have_value("seven")
    expect(task.locator("[name=M3]")).to_have_value("")


def test_the_download_holds_the_chosen_file(task, tmp_path):
    task.locator("[name=sheet]").set_input_files(sheet_at(tmp_path / "mine.csv"))
    assert coursework.grade(saved(task, "Download my sheet (XLSX)", tmp_path))[0]["score"] == 100


def test_a_file_over_the_limit_stops_the_check_until_it_is_cleared(task, write):
    type_answers(task)
    task.locator("[name=sheet]").set_input_files(write("photo.csv", bytes(40_100_000)))
    task.locator("#a1").focus()
    task.locator("#answers .main").click()
    expect(task.get_by_role("alert")).to_contain_text("larger than the limit")
    task.get_by_text("Clear the choice").click()
    expect(task.get_by_role("status")).to_have_count(0)
    check(task)
    expect(task.get_by_role("status")).to_contain_text("100 of 100")


def test_verdicts_outlive_back_and_the_language_but_not_an_edit(task):
    type_answers(task)
    check(task)
    task.get_by_text("Worked solution", exact=True).click()
    task.wait_for_url("**/solution*")
    task.go_back()
    expect(task.locator(".answer.correct")).to_have_count(len(RIGHT))
    task.get_by_text("Русский").click()
    expect(task.get_by_role("status")).to_contain_text("100 из 100")
    task.locator("[name=M2]").fill("5")
    expect(task.get_by_role("status")).to_have_count(0)
    task.get_by_text("English").click()
    expect(task.get_by_text("changed since the check")).to_be_visible()
    expect(task.locator("[name=M2]")).to_have_value("5")
    expect(task.locator(".answer.correct")).to_have_count(len(RIGHT) - 1)


def test_with_the_self_check_off_enter_sends_nothing(page, server, site):
    html = site("[web]\nself_check = false").get("/task?number=345").text
    page.route("**/task?*", lambda route: route.fulfill(body=html, content_type="text/html"))
    page.goto(server.address + "task?number=345")
    page.evaluate("addEventListener('submit', () => (window.sent = true))")
    page.locator("#a1").press("Enter")
    assert not page.evaluate("window.sent") and "0.0759" not in html


def test_a_beams_answers_stand_in_the_books_table_and_draw_the_students_own_diagrams(task):
    """The task has a couple at section 1 and a force at section 3, so M and Q have two sides there."""
    expect(task.locator(".by-section tbody th")).to_have_text(["0", "1 left", "1 right", "2", "3 left", "3 right", "4"])
    expect(task.locator(".by-section thead .symbol")).to_have_text(["f", "φ", "M", "Q"])
    assert not re.search("phi|alpha", task.inner_text("main"))
    assert "".join(task.locator("td:has([name=M1L]) .symbol sub").all_text_contents()) == "1L"
    task.get_by_label("bending moment at section 2").fill("-12,5")
    expect(task.locator("#own svg")).to_contain_text("−12.50")
    task.locator("[name=phi4]").fill("-1,234e-06")
    assert task.locator("[name=phi4]").evaluate("field => field.scrollWidth <= field.clientWidth") and fits(task)
    task.reload()
    expect(task.locator("#own svg")).to_contain_text("−12.50")
    check(task)
    assert "φ4" in task.get_by_role("status").inner_text() and "phi" not in task.inner_text("main")


SMALLEST_LABEL = "Math.min(...[...document.querySelectorAll('svg text')].map((t) => t.getBoundingClientRect().height))"
PARTED = """[...document.querySelectorAll(".f .tall")].filter((bracket) => {
  const range = document.createRange(), opens = bracket.textContent === "(";
  range.selectNode((opens ? bracket.nextSibling : bracket.previousSibling) ?? bracket);
  const boxes = [...range.getClientRects()], box = bracket.getBoundingClientRect(), middle = box.y + box.height / 2;
  return !boxes.length || Math.min(...boxes.map((b) => Math.abs(b.y + b.height / 2 - middle))) > 20;
}).length + [...document.querySelectorAll(".f .fr")].filter((fraction) => {
  const text = fraction.previousSibling, range = document.createRange();
  if (!text?.data?.endsWith("−")) return false;
  range.setStart(text, text.length - 1);
  range.setEnd(text, text.length);
  return range.getBoundingClientRect().bottom <= fraction.getBoundingClientRect().top;
}).length"""


def test_the_solution_can_be_read_on_a_phone(page, server):
    page.goto(server.address + "solution?number=345")
    expect(page.locator(".sideways + figure").first).to_be_visible()
    assert fits(page) and page.evaluate(SMALLEST_LABEL) >= 7.5
    sums = page.locator(".sums th:last-child").evaluate_all("all => all.map((th) => th.getBoundingClientRect().right)")
    assert sums and max(sums) <= 375
    for width in (320, 345, 375, 410):
        page.set_viewport_size({"width": width, "height": 740})
        assert page.evaluate(PARTED) == 0
