"""In Chromium: an assistant finds what needs them, never overwrites a colleague unawares, and can undo anything."""

import io
from datetime import timedelta
from pathlib import Path

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.support import scans
from tests.support.browsing import fits
from tests.support.classroom import IN_TIME, NOW, PHONE, choose, decide, is_on_screen, press
from tests.support.staff import drop, hand_in, mark
from tests.support.term import text

WORK = "student?number=345"
BY_HAND = "by_hand = { diagrams = 0.5 }"
LATER = IN_TIME + timedelta(days=1)


def standing(page):
    return page.locator("#standing")


def undo(page, said):
    with page.expect_navigation():
        page.locator(".history li", has_text=said).get_by_role("button", name="Undo").click()


def add_scans(room, number="345", **files):
    page = room.student(number)
    choose(page, "scans", **files)
    press(page, "Add these files alone")


def test_uploaded_files_reach_the_register_after_a_preview_and_can_be_taken_out(classroom, cli):
    room = classroom.open()
    drop("345.csv", text(10, 1), work="spread")
    page = room.assistant("work/spread/staff")
    choose(page, "submissions", **{"345_csv": text(10, 10), "who_csv": text(1, 1, "999")})
    page.get_by_role("button", name="Show whose they are").click()
    expect(page.locator("#arriving li")).to_contain_text(["345 Student 01", "nobody's file"])
    assert mark(cli, work="spread")["score"] == 50
    page.goto(page.url.replace("/spread/", "/force/"))
    press(page, "Add them to the register")
    assert (mark(cli, work="spread")["score"], mark(cli)["status"]) == (100, "missing")
    assert Path("submissions/spread/345.csv").read_text() == text(10, 1)
    press(page, "Undo")
    assert [path.name for path in Path("submissions/spread").iterdir()] == ["345.csv"]
    press(page, "Add them to the register")
    press(page, "To the register")
    expect(page.locator("td.graded")).to_contain_text("100")


@pytest.mark.slow
def test_handouts_say_whom_they_enrol_and_their_links_name_the_served_port(classroom):
    room = classroom.open()
    page = room.assistant("staff")
    choose(page, "roster", second_csv="record_book,name\n345,Student 01\n777,Student 03\n")
    page.get_by_role("button", name="Make the ZIP").click()
    expect(page.locator("main")).to_contain_text("have joined the term (1): 777 Student 03")
    page.goto(room.address + "student?number=777")
    expect(page.locator(".address")).to_contain_text(f"{room.address}work/force/my?key=")


def test_cells_tell_their_states_apart_and_next_goes_through_every_work(classroom):
    room = classroom.open(work=BY_HAND, overdue=True)
    hand_in(345, text(5, 5), NOW)
    drop("346.pdf", scans.pdf(1))
    drop("345.csv", text(10, 10), work="spread")
    drop("who.csv", text(1, 1, "999"), work="spread")
    page = room.assistant()
    first = page.locator("tr", has_text="345").locator("td")
    expect(first.nth(0)).to_contain_text("awaits a hand mark")
    expect(first.nth(0)).to_contain_text("days late: 5")
    expect(first.nth(1)).to_contain_text("not released")
    expect(page.locator("tr", has_text="346").locator("td").first).to_have_text("needs review")
    press(page, "Cases to review: 3")
    press(page, "Start with the first")
    page.locator("[name='diagrams 345']").fill("80")
    press(page, "Save", "#parts")
    expect(standing(page)).to_have_text("Score: 81 of 100")  # (100 + 80)/2, less 10 %
    for heading in ("346 =Student 02", "who.csv", "To review"):
        press(page, "Next to review")
        expect(page.locator("h1")).to_have_text(heading)
    expect(page.locator("#cases li")).to_have_count(2)


def test_a_student_who_has_handed_in_nothing_can_be_given_a_mark_an_extension_or_an_excuse(classroom, cli):
    room = classroom.open(overdue=True)
    page = room.assistant(WORK)
    decide(page, "deadline", deadline="2099-01-31")
    assert mark(cli) == {"status": "missing", "due": False}
    decide(page, "score", score="80")
    press(page, "Release to the student")
    decide(page, "excused")
    assert mark(cli)["status"] == "excused"
    undo(page, "excused")
    hand_in(345, text(5, 5), NOW)
    shown = room.student().inner_text("main")
    assert "Score: 80" in shown and "Score: 100" not in shown


def test_every_decision_has_undo(classroom):
    room = classroom.open()
    hand_in(345, text(5, 5), IN_TIME)
    page = room.assistant(WORK)
    decide(page, "deduction", deduction="10")
    expect(standing(page)).to_have_text("Score: 90 of 100")
    decide(page, "score", "Back to what it was", score="+10")
    expect(page.get_by_role("alert")).to_contain_text("press Undo")
    page.locator("[name=score]").fill("60")
    press(page, "Save", "#score")
    expect(standing(page)).to_have_text("Score: 50 of 100")
    expect(page.locator("main")).to_contain_text("This score was set by hand")
    undo(page, "10 points off")
    press(page, "Undo", ".history")
    expect(standing(page)).to_have_text("Score: 100 of 100")


def test_a_stale_form_is_shown_what_changed_and_keeps_its_typing(classroom, cli):
    room = classroom.open()
    hand_in(345, text(5, 5), IN_TIME)
    first, second = room.assistant(WORK), room.assistant(WORK)
    decide(first, "deduction", "Untidy", deduction="10")
    decide(second, "deduction", "No units", deduction="5")
    expect(second.get_by_role("alert")).to_contain_text("10 points off; “Untidy”")
    assert is_on_screen(second.locator("#deduction button")) and mark(cli)["score"] == 90
    press(second, "Save", "#deduction")
    assert mark(cli)["score"] == 85
    press(first, "Release to the student")
    expect(first.get_by_role("alert")).to_contain_text("No units")
    assert "Score" not in room.student().inner_text("main")


def test_release_releases_what_was_on_the_screen(classroom):
    room = classroom.open()
    hand_in(345, text(5, 777), IN_TIME)
    hand_in(346, text(5, 777, "346"), IN_TIME)
    page = room.assistant()
    hand_in(346, text(5, 5, "346"), LATER)
    press(page, "Release the new marks (2)")
    expect(page.get_by_role("alert")).to_contain_text("were not released")
    assert "Score: 50" in room.student().inner_text("main")
    assert "Score" not in room.student("346").inner_text("main")


@pytest.mark.parametrize("scripts", [True, False])
def test_marking_by_hand_never_reverts_or_overwrites_a_colleagues_mark(classroom, cli, scripts):
    room = classroom.open(work=BY_HAND)
    hand_in(345, text(5, 5), IN_TIME)
    hand_in(346, text(5, 5, "346"), IN_TIME)
    Path("corrections.csv").write_text("record_book,quantity,score\n345,diagrams,20\n")

    def enter(page, number, grade):
        page.locator(f"[name='diagrams {number}']").fill(grade)
        if scripts:
            with page.expect_response("**/by-hand?number=*"):
                page.keyboard.press("Enter")
        else:
            press(page, "Save")

    first, second, third = (room.assistant("by-hand", java_script_enabled=scripts) for _ in range(3))
    enter(first, "345", "60")
    enter(second, "346", "many")
    expect(second.locator(".fault")).to_contain_text("“many”")
    enter(second, "346", "40")
    assert (mark(cli)["score"], mark(cli, "346")["score"]) == (80, 70)
    enter(third, "345", "0")
    expect(third.locator(".fault")).to_contain_text("changed the mark for “diagrams” to 60")
    expect(third.locator("[name='diagrams 345']")).to_have_value("0")
    assert mark(cli)["score"] == 80
    enter(third, "345", "0")
    assert mark(cli)["score"] == 50
    enter(third, "345", "")
    assert mark(cli)["status"] == "needs-review"


def test_marking_by_hand_shows_pages_beside_the_reference_on_the_courses_scale(classroom, cli):
    room = classroom.open(work=BY_HAND, grading='scale = "2-5"')
    hand_in(345, text(5, 5), IN_TIME)
    add_scans(room, a_pdf=scans.pdf(3), b_heic=scans.HEIC)
    page = room.assistant("by-hand")
    pictures = page.locator(".pages img")
    expect(pictures).to_have_count(4)
    for width in (1280, PHONE["width"]):
        page.set_viewport_size(PHONE | {"width": width})
        pictures.nth(1).evaluate("picture => picture.scrollIntoView({block: 'center'})")
        assert is_on_screen(page.locator(".reference img")) and is_on_screen(page.locator(".marks")) and fits(page)
    for picture in pictures.all():
        picture.scroll_into_view_if_needed()
        expect(picture).not_to_have_js_property("naturalWidth", 0)
    page.get_by_label("diagrams, 2 to 5").fill("4")
    page.keyboard.press("Tab")
    expect(page.locator(".state")).to_have_text("Saved")
    assert mark(cli)["score"] == 91.3  # A 4 is the middle of 75 and 90.

    add_scans(room, c_jpg=scans.picture())
    page.get_by_label("diagrams, 2 to 5").fill("5")
    page.keyboard.press("Tab")
    expect(page.locator(".state")).to_contain_text("files changed")
    work = room.assistant(WORK)
    expect(work.locator("main .fault")).to_contain_text("“diagrams” was marked before these files came: c.jpg")
    assert (mark(cli)["score"], cli("register").status) == (91.3, 1)
    press(work, "the mark stands")
    assert (mark(cli)["score"], cli("register").status) == (91.3, 0)


@pytest.mark.parametrize(("name", "content"), [("IMG_1.heic", scans.HEIC), ("report.docx", scans.report({}))])
@pytest.mark.parametrize("is_on_paper", [False, True])
def test_a_file_with_no_answers_that_is_given_to_a_student_leaves_their_mark(
    classroom, cli, name, content, is_on_paper
):
    room = classroom.open()
    if not is_on_paper:
        hand_in(345, text(5, 5), IN_TIME)
    page = room.assistant(WORK)
    decide(page, "score", score="80")
    decide(page, "deduction", deduction="5")
    drop(name, content)
    press(page, "To review", ".tabs")
    press(page, name)
    page.get_by_label("Whose file is it?").select_option("345")
    press(page, "Give it as an attachment")
    expect(page.get_by_role("status")).to_contain_text("345 Student 01")
    assert mark(cli)["score"] == 75


def test_a_file_that_is_nobodys_can_be_seen_given_taken_back_and_dismissed(classroom, cli):
    room = classroom.open()
    drop("who.csv", text(5, 777, "999"))
    page, colleague = room.assistant("review"), room.assistant("review")
    for one, number in ((page, "346"), (colleague, "345")):
        press(one, "who.csv")
        one.get_by_label("Whose file is it?").select_option(number)
    expect(page.locator("td")).to_contain_text(["R0", "5", "R1", "777"])
    press(page, "Give it as their answers")
    press(colleague, "Give it as their answers")
    expect(colleague.get_by_role("alert")).to_contain_text("someone has dealt with this file")
    assert (mark(cli)["status"], mark(cli, "346")["score"]) == ("missing", 50)
    press(page, "Take it back")
    assert (mark(cli, "346")["status"], cli("register").status) == ("missing", 1)
    press(page, "Dismiss it")
    assert cli("register").status == 0 and Path("submissions/force/who.csv").exists()
    press(page, "To review", ".tabs")
    press(page, "who.csv", "#dismissed")
    press(page, "Undo")
    assert cli("register").status == 1


def test_an_earlier_attempt_can_be_chosen_again_and_a_dismissed_one_is_given_back(classroom, cli):
    room = classroom.open()
    hand_in(345, text(5, 5), IN_TIME)
    hand_in(345, text(5, 777), LATER)
    page = room.assistant(WORK)
    for score in (100, 50, 100):
        press(page, "Count this one")
        expect(standing(page)).to_have_text(f"Score: {score} of 100")
    student = room.student()
    expect(student.locator("[data-work=force]")).to_contain_text("Attempt 1 counts")
    press(page, "answers.csv", "#files li:last-child")
    press(page, "Dismiss it")
    student.reload()
    expect(student.locator("[data-work=force]")).to_contain_text("Attempts left: 2")
    assert mark(cli) == {"status": "graded", "score": 100, "attempts": 1, "days_late": 0}


def test_the_workbook_to_sign_says_what_the_page_says(classroom):
    room = classroom.open(work=BY_HAND)
    hand_in(345, text(5, 5), IN_TIME)
    drop("345.csv", text(10, 10), work="spread")
    page = room.assistant("work/spread/" + WORK)
    decide(page, "excused")
    press(page, "Register", ".tabs")
    on_page = page.locator("tr", has_text="345").locator("td a").all_inner_texts()
    book = load_workbook(io.BytesIO(page.request.get(room.address + "register.xlsx").body()))
    header, row = [row for row in book["B 1"].iter_rows(values_only=True) if row[2]]
    assert (header[3], header[6]) == ("A force", "A <b>spread</b> load")
    assert [row[3], row[6]] == on_page == ["awaits a hand mark", "excused"]


def test_closing_a_work_opens_its_solution_and_can_be_undone(classroom):
    room = classroom.open(overdue=True)
    student, page = room.student(), room.assistant()
    page.get_by_text("Close this work").click()
    press(page, "Yes, close it")
    student.locator("[name=R0]").fill("5")
    press(student, "Hand in…")
    expect(student.get_by_role("alert")).to_contain_text("the work is closed")
    expect(student.get_by_role("link", name="Worked solution")).to_be_visible()
    press(page, "Reopen it")
    student.reload()
    expect(student.get_by_role("link", name="Worked solution")).to_have_count(0)
    expect(student.get_by_role("button", name="Hand in…")).to_be_visible()


def test_a_refused_mark_stays_in_view_while_the_next_field_is_saved(classroom):
    room = classroom.open(work="by_hand = { diagrams = 0.25, defence = 0.25 }")
    hand_in(345, text(5, 5), IN_TIME)
    page = room.assistant("by-hand")
    for part, grade in (("diagrams", "140"), ("defence", "100")):
        page.locator(f"[name='{part} 345']").fill(grade)
        with page.expect_response("**/by-hand?number=*"):
            page.keyboard.press("Tab")
    expect(page.locator("[name='was defence 345']")).to_have_value("100")
    expect(page.locator(".state")).to_contain_text("a mark lies between 0 and 100")


def test_a_students_page_takes_the_courses_scale_and_a_comment_changes_no_mark(classroom, cli):
    room = classroom.open(work=BY_HAND, grading='scale = "2-5"')
    hand_in(345, text(5, 5), IN_TIME)
    Path("corrections.csv").write_text("record_book,quantity,score\n345,diagrams,86\n")
    page = room.assistant(WORK)
    decide(page, "parts", "Neat")
    assert mark(cli)["score"] == 93
    decide(page, "score", score="4")
    expect(standing(page)).to_contain_text("grade: 4")
    decide(page, "deadline", deadline="2001-01-10")
    expect(page.get_by_role("alert")).to_contain_text("is the year right?")
