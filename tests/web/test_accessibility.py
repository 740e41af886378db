"""Both journeys at 375 px with the keyboard alone. axe-core looks at every page on the way."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support import scans
from tests.support.browsing import fits
from tests.support.classroom import IN_TIME, choose
from tests.support.staff import drop, hand_in, mark
from tests.support.term import text

MOST_TABS = 60


def require_accessible(page):
    faults = Axe().run(page).response["violations"]
    assert [(fault["id"], fault["nodes"][0]["html"]) for fault in faults] == [] and fits(page), page.url


def tab_to(page, selector):
    for _ in range(MOST_TABS):
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"Tab does not reach {selector}")


def enter(page, selector):
    tab_to(page, selector)
    with page.expect_navigation():
        page.keyboard.press("Enter")
    require_accessible(page)


@pytest.mark.slow
@pytest.mark.parametrize("language", ["ru", "en"])
def test_a_student_and_an_assistant(classroom, cli, language):
    room = classroom.open(work="by_hand = { diagrams = 0.5 }", overdue=True)
    hand_in(346, text(5, 5, "346"), IN_TIME)
    drop("IMG_1.jpg", scans.picture())
    student = room.page(f"{room.links['345']}&lang={language}")
    require_accessible(student)
    tab_to(student, "[name=R0]")
    student.keyboard.type("5\nseven\n")
    choose(student, "scans", a_pdf=scans.pdf(1))
    enter(student, "[formaction*='do=check']")
    tab_to(student, "[name=R1]")
    student.keyboard.type("5")
    enter(student, "#answers .main")
    enter(student, "#confirm .main")

    staff = room.assistant(f"register?lang={language}")
    require_accessible(staff)
    enter(staff, ".attention")
    enter(staff, "main .main")
    tab_to(staff, "select")
    staff.keyboard.type("346")
    enter(staff, "[name=give]")
    enter(staff, "[href^=next]")
    tab_to(staff, "#deduction summary")
    staff.keyboard.press("Enter")
    require_accessible(staff)
    enter(staff, ".tabs [href^=by-hand]")
    tab_to(staff, "[name='diagrams 345']")
    staff.keyboard.type("80\n60\n")
    expect(staff.locator(".state")).to_have_text([{"en": "Saved", "ru": "Сохранено"}[language]] * 2)
    enter(staff, ".tabs [href^=register]")
    enter(staff, "[name=release]")
    enter(staff, ".tabs [href^=staff]")
    choose(staff, "submissions", who_csv=text(1, 1, "999"))
    tab_to(staff, "#grade .main")
    staff.keyboard.press("Enter")
    expect(staff.locator("#arriving")).to_be_visible()
    require_accessible(staff)

    student.reload()
    require_accessible(student)
    expect(student.locator(".mark")).to_contain_text("81")  # (100 + 80)/2, less 10 %
    assert mark(cli, "346")["score"] == 80


@pytest.mark.slow
def test_the_open_pages(page, server):
    for route in ("", "task?number=345", "solution?number=345", "explorer", "staff", "nowhere"):
        page.goto(server.address + route)
        page.evaluate("document.fonts.ready")
        require_accessible(page)
