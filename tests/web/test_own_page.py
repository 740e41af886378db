"""In Chromium: a student always knows where they stand, and no button does more than it says."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support import scans
from tests.support.classroom import HALF, IN_TIME, RIGHT, choose, decide, fill, hand_in_on_page, is_on_screen, press
from tests.support.staff import edit, hand_in, mark
from tests.support.term import text

WORKING = "step,value\nS1,20\n"


def card(page, work="force"):
    return page.locator(f"[data-work={work}]")


def kept_files():
    return sorted(path.name for path in Path("submissions").rglob("*") if path.is_file())


def test_a_late_repeat_says_what_it_will_do_and_the_old_mark_stays_until_a_new_one_is_released(classroom, cli):
    room = classroom.open(overdue=True)
    hand_in(345, text(5, 777), IN_TIME)
    staff = room.assistant()
    press(staff, "Release the new marks (1)")
    page = room.student()
    expect(page.locator(".work-list a")).to_have_text(["A force", "A <b>spread</b> load"])
    for said in ("Score: 50 of 100", "Attempt 1 counts", "Attempts left: 2"):
        expect(card(page)).to_contain_text(said)
    expect(page.locator("[name=R1]")).to_have_value("777")

    fill(page, {"R1": "5,0"})
    press(page, "Hand in…")
    for said in ("attempt 2 of 3", "5 days late", "10 %", f"replaces your attempt of {IN_TIME:%Y-%m-%d}"):
        expect(page.locator(".outcome")).to_contain_text(said)
    expect(page.locator(".read")).to_have_text(["5", "5,0"])
    assert mark(cli)["attempts"] == 1
    press(page, "Yes, hand it in")
    expect(page.get_by_role("status")).to_contain_text("Your receipt is")
    for said in ("Score: 50 of 100", "earlier mark", "Attempt 2 counts", "Attempts left: 1"):
        expect(card(page)).to_contain_text(said)

    page.go_back()
    expect(page.locator("h1")).to_contain_text("handed in already")
    assert mark(cli) == {"status": "graded", "score": 90, "attempts": 2, "days_late": 5}
    staff.reload()
    press(staff, "Release the new marks (1)")
    press(page, "To my works")
    expect(card(page)).to_contain_text("Score: 90 of 100")
    press(staff, "Undo")
    page.reload()
    expect(card(page)).to_contain_text("Score: 50 of 100")


def test_a_confirmation_that_another_tab_has_outdated_hands_nothing_in(classroom, cli):
    room = classroom.open()
    first = room.student()
    fill(first, HALF)
    press(first, "Hand in…")
    hand_in_on_page(room.student(), RIGHT)
    press(first, "Yes, hand it in")
    expect(first.get_by_role("alert")).to_contain_text("nothing was handed in")
    expect(first.locator(".outcome")).to_contain_text("attempt 2 of 3")
    press(first, "Back to the answers")
    expect(first.locator("[name=R1]")).to_have_value("777")
    assert (mark(cli)["score"], mark(cli)["attempts"]) == (100, 1)


def test_a_scan_never_sends_old_typing_and_needs_no_attempt(classroom, cli):
    page = classroom.open().student()
    edit("course.toml", "attempts = 3", "attempts = 1")
    fill(page, {"R0": "1", "R1": "2"})
    choose(page, "sheet", mine_csv=text(5, 5))
    hand_in_on_page(page)
    expect(page.locator("[name=R0]")).to_have_value("5")
    expect(page.get_by_role("button", name="Hand in…")).to_have_count(0)
    fill(page, {"R0": "3"})
    choose(page, "scans", a_heic=scans.HEIC, b_webp=scans.picture("WEBP"), c_docx=scans.report({"R0": 1, "R1": 2}))
    press(page, "Add these files alone")
    expect(page.get_by_role("status")).to_contain_text("no attempt was used")
    expect(page.locator(".deliveries li").last).to_contain_text("Files: a.heic, b.webp, c.docx")
    expect(page.locator("[name=R0]")).to_have_value("3")
    assert (mark(cli)["score"], mark(cli)["attempts"], cli("register").status) == (100, 1, 0)


def test_the_same_answers_with_a_photo_do_not_become_a_late_attempt(classroom, cli):
    room = classroom.open(overdue=True)
    hand_in(345, text(5, 5), IN_TIME)
    page = room.student()
    press(page, "Hand in…")
    expect(page.locator("h1")).to_contain_text("nothing new")
    press(page, "Back to the answers")
    choose(page, "scans", a_jpg=scans.picture())
    press(page, "Hand in…")
    press(page, "Yes, add the files")
    assert mark(cli) == {"status": "graded", "score": 100, "attempts": 1, "days_late": 0}


def test_work_that_cannot_be_marked_is_turned_back_and_a_scan_alone_is_kept(classroom):
    page = classroom.open().student()
    for content, cause in [
        (text("", ""), "has no answers"),
        (text(10, 10, topic="simple-beam / spread"), "is for the assignment spread"),
        (text(5, 5, "346"), "is for the number 346"),
        (WORKING, "holds the working"),
    ]:
        choose(page, "sheet", mine_csv=content)
        press(page, "Hand in…")
        expect(page.get_by_role("alert")).to_contain_text(cause)
        assert is_on_screen(page.get_by_role("alert"))
    choose(page, "scans", notes_txt="hello", a_pdf=scans.pdf(1))
    press(page, "Add these files alone")
    expect(page.locator("#scans").get_by_role("alert")).to_contain_text("notes.txt: only a photo")
    assert is_on_screen(page.get_by_role("alert")) and not kept_files()
    press(page, "Add these files alone")
    expect(page.get_by_role("status")).to_contain_text("Your answers are still due")
    assert kept_files() == ["01 a.pdf"]


def test_a_working_sheet_goes_with_the_typed_answers(classroom, cli):
    page = classroom.open().student()
    choose(page, "sheet", working_csv=WORKING)
    hand_in_on_page(page, RIGHT)
    assert kept_files() == ["01 answers.csv", "02 working.csv"]
    assert (mark(cli)["score"], mark(cli)["attempts"]) == (100, 1)


def test_a_check_has_an_address_keeps_files_and_costs_nothing_when_nothing_is_checked(classroom):
    page = classroom.open().student()
    for answers, file in (({}, None), ({"R0": "five"}, None), ({"R0": ""}, scans.picture())):
        fill(page, answers)
        if file:
            choose(page, "sheet", photo_jpg=file)
        press(page, "Check (2 left)")
        assert is_on_screen(page.get_by_role("alert"))
    choose(page, "sheet", mine_csv=text(5, 777))
    choose(page, "scans", a_jpg=scans.picture())
    press(page, "Check (2 left)")
    press(page, "Hand in…")
    press(page, "Back to the answers")
    press(page, "Check (1 left)")
    press(page, "Русский")
    expect(page.get_by_role("status")).to_contain_text("Балл: 50")
    page.go_back()
    page.reload()
    press(page, "English")
    expect(page.get_by_role("status")).to_contain_text("The first line that does not follow from yours before it is R1")
    expect(page.locator(".kept")).to_have_text(["Chosen: mine.csv", "Chosen: a.jpg"])
    expect(page.get_by_role("button", name="Check (1 left)")).to_be_visible()
    hand_in_on_page(page)
    assert kept_files() == ["01 mine.csv", "02 a.jpg"]


def test_an_edit_after_a_file_was_checked_is_what_is_handed_in(classroom, cli):
    page = classroom.open().student()
    choose(page, "sheet", mine_csv=text(5, 777))
    press(page, "Check")
    hand_in_on_page(page, {"R1": "5"})
    assert mark(cli)["score"] == 100


@pytest.mark.parametrize("has_answers", [True, False])
def test_ten_photos_and_a_large_report_are_taken(classroom, cli, has_answers):
    page = classroom.open().student()
    choose(page, "sheet", report_docx=scans.report(RIGHT if has_answers else {}, 20 * 2**20))
    choose(page, "scans", **{f"{n}_jpg": scans.heavy_photo(5 * 2**20, n) for n in range(10)})
    hand_in_on_page(page, {} if has_answers else RIGHT)
    assert len(kept_files()) == 12 - has_answers
    assert (mark(cli)["score"], mark(cli)["attempts"], cli("register").status) == (100, 1, 0)


def test_a_student_sees_only_what_is_in_force(classroom):
    room = classroom.open()
    hand_in(345, text(5, "seven"), IN_TIME)
    Path("corrections.csv").write_text("record_book,score,comment\n345,40,First thought\n345,70,On appeal\n")
    staff = room.assistant("student?number=345")
    decide(staff, "deadline", "Was ill", deadline="2099-01-31")
    press(staff, "Release to the student")
    page = room.student()
    shown = page.inner_text("main")
    assert all(said in shown for said in ("Score: 70", "On appeal", "moved to 2099-01-31", "Was ill", "“seven”"))
    assert not any(said in shown for said in ("First thought", "corrections", "row 2", "row 3", "submissions", "01 "))
    decide(staff, "excused", "Transferred")
    page.reload()
    expect(card(page)).to_contain_text("You are excused")
    assert "Score" not in page.inner_text("main")


def test_the_page_works_with_scripts_off(classroom, cli):
    page = classroom.open().student(java_script_enabled=False)
    fill(page, HALF)
    press(page, "Check")
    hand_in_on_page(page, {"R1": "5"})
    assert mark(cli)["score"] == 100


def test_the_language_the_work_and_the_link_survive_every_link(classroom):
    page = classroom.open(web="example = true").student()
    press(page, "Русский")
    press(page, "A <b>spread</b> load")
    fill(page, {"R0": "12"})
    press(page, "Пример расчёта")
    press(page, "Вернуться к заданию")
    expect(page.locator("#work")).to_have_text("A <b>spread</b> load")
    expect(page.locator("[name=R0]")).to_have_value("12")
    expect(page.get_by_role("button", name="Сдать работу…")).to_be_visible()
    press(page, "Преподавателю")
    page.get_by_label("Ключ доступа").fill("the-token-of-these-tests")
    press(page, "Войти")
    assert "/work/spread/register" in page.url
    press(page, "A force", ".works")
    expect(page.locator("h1")).to_contain_text("Ведомость")
