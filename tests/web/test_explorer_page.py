"""In Chromium: the explorer shows the beam that is in its form."""

import re
import tomllib

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support.browsing import saved

BEAM = "explorer?length=6&EI=90000&foundation=0&left=pinned&right=pinned&steps=10&kind=force&value=60&x=2"


@pytest.fixture
def view(page, server):
    page.goto(server.address + BEAM)
    return page.locator("#view")


def reactions(view):
    return view.locator("table").last.locator("td:nth-child(2)")


def add(page, label):
    with page.expect_navigation():
        page.get_by_role("button", name=label).click()


def test_a_fault_stands_at_its_field(page, view):
    add(page, "Add a load")
    page.locator("#x-2").fill("9")
    expect(page.locator("fieldset").last.locator(".fault")).to_contain_text("off the beam")
    expect(page.locator("#at-field")).to_be_in_viewport()
    page.reload()
    expect(page.locator("[aria-invalid]")).to_have_id("x-2")
    page.locator("#x-2").fill("3")
    expect(page.locator(".fault, [aria-invalid]")).to_have_count(0)


@pytest.mark.slow
def test_a_grid_that_does_not_fit_leaves_the_exact_diagrams(page, server):
    page.goto(server.address + BEAM + "&at=3&at=5.5")
    expect(page.locator("#view svg")).to_be_visible()
    expect(page.locator("#view")).to_contain_text("Only the exact diagrams")
    assert page.request.get(page.url.replace("explorer", "beam.pdf")).ok


def test_a_doubtful_comma_is_asked_about(page, view):
    page.locator("#EI").fill("90,000")
    expect(page.locator("#at-field")).to_contain_text("90000 or 90.000")
    page.locator("#EI").fill("90,5")
    expect(view.locator("ul")).to_contain_text("90.5")


def test_the_address_is_never_behind_and_the_diagrams_say_when_they_are(page, view):
    held = []
    page.route("**/explorer-view?*", lambda route: held.append(route))
    with page.expect_request("**/explorer-view?*"):
        page.locator("#x-1").fill("3")
    expect(view).to_have_attribute("aria-busy", "true")
    assert "x=3" in page.evaluate("location.search")
    page.unroute("**/explorer-view?*")
    expect(reactions(view)).to_have_text(["30.00", "30.00"])
    expect(view).not_to_have_attribute("aria-busy", "true")


def test_no_foundation_by_the_slider_and_in_the_report(page, view, tmp_path):
    page.locator("#foundation").fill("")
    expect(page.locator("#at-field")).to_contain_text("0 means no foundation")
    page.locator("#foundation").fill("500")
    page.locator("#foundation + input").press("Home")
    expect(page.locator("#foundation")).to_have_value("0")
    page.locator("#steps").fill("9")
    text = "".join(p.extract_text() for p in PdfReader(saved(page, "Report (PDF)", tmp_path)).pages)
    assert "A beam in bending" in text and "elastic foundation" not in text and re.search(r"=\s*9\s*equal steps", text)


def test_hinges_segments_and_lift_off(page, view, tmp_path):
    expect(reactions(view)).to_have_text(["40.00", "20.00"])
    add(page, "Add a hinge")
    add(page, "Add a segment")
    page.locator("#segment_EI-1").fill("5e4")
    page.locator("[name=right]").select_option("clamped")
    # The force stands at two thirds of the span between the pin and the hinge.
    expect(reactions(view)).to_have_text(["20.0", "40.0"])
    keys = tomllib.loads(saved(page, "Problem file", tmp_path).read_text())
    assert (keys["hinges"], keys["segments"]) == ([3], [{"from": 3, "EI": 5e4}])
    page.goto(page.url.split("?")[0] + "?length=6&EI=1e12&foundation=1000&kind=force&value=60&x=1")
    page.get_by_label("may lift off").check()
    # Under a rigid beam the pressure is a triangle, with the force at a third of its base.
    expect(view).to_contain_text("rests on the foundation from 0 to 3 m")


def test_remove_keeps_the_place_on_the_page(page, server):
    page.goto(server.address + BEAM + "&kind=force&value=10&x=3" * 5)
    remove = page.get_by_role("button", name="Remove").nth(4)
    remove.scroll_into_view_if_needed()
    before = page.evaluate("scrollY")
    with page.expect_navigation():
        remove.click()
    expect(page.get_by_role("button", name="Add a load")).to_be_focused()
    assert before > 500 and page.evaluate("scrollY") == pytest.approx(before, abs=5)
