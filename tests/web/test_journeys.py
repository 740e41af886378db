"""The three journeys in real Chromium, against a real server."""

import shutil
import tomllib
import zipfile

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import coursework
from tests.students import foundation_beam as students
from tests.support.browsing import fits, saved


@pytest.mark.slow
def test_a_student_by_keyboard(page, server, tmp_path):
    assert server.address.startswith("http://127.0.0.1:")
    page.goto(server.address)
    expect(page.get_by_label("Record-book number")).to_be_focused()
    page.keyboard.type("ПГС-21/0345\n")
    expect(page.locator(".paper svg")).to_be_visible()
    assert len(PdfReader(saved(page, "Task sheet (PDF)", tmp_path)).pages) == 1
    answers = students.sheet("345", students.CALCULATOR)
    page.locator("#a1").focus()
    for name in page.locator(".answer input").evaluate_all("fields => fields.map((field) => field.name)"):
        page.keyboard.type(str(answers[name] * (-1 if name[0] == "M" else 1)).replace(".", ","))
        page.keyboard.press("Tab")
    page.get_by_text("Русский").click()
    page.get_by_text("English").click()
    page.get_by_role("button", name="Check (10 left)").press("Enter")
    expect(page.get_by_role("status")).to_contain_text("sign")
    assert fits(page) and page.locator(".answer.correct").count() == len(answers) - 4
    for name in ("M1L", "M1R", "M2", "M3"):
        page.locator(f"[name={name}]").fill(str(answers[name]))
    sheet = saved(page, "Download my sheet (XLSX)", tmp_path)
    assert coursework.grade(sheet)[0]["score"] == 100
    page.locator("[name=M2]").fill("")
    page.locator("[name=sheet]").set_input_files(sheet)
    page.get_by_role("button", name="Check (9 left)").click()
    expect(page.get_by_role("status")).to_contain_text("Score: 100 of 100")
    page.get_by_text("Worked solution", exact=True).click()
    expect(page.locator("article")).to_contain_text("Krylov")
    assert fits(page) and len(PdfReader(saved(page, "Download as PDF", tmp_path)).pages) > 5


def test_the_explorer(page, server, tmp_path):
    """From Korobko's example 5.3 to his example 5.1."""
    page.goto(server.address + "explorer")
    page.get_by_role("button", name="Add a load").click()
    page.locator("[name=kind]").last.select_option("moment")
    page.locator("[name=value]").last.fill("100")
    page.locator("fieldset").last.get_by_role("slider").first.press("End")
    view = page.locator("#view")
    expect(view).to_contain_text("5.435")
    for remaining in (3, 2):
        page.get_by_role("button", name="Remove").first.click()
        expect(page.locator("fieldset")).to_have_count(remaining)
    page.get_by_role("button", name="Remove").last.click()
    expect(page.locator("fieldset")).to_have_count(1)
    page.wait_for_load_state()
    page.locator("[name=x]").fill("9")
    expect(view.get_by_role("alert")).to_contain_text("off the beam")
    page.locator("[name=left]").select_option("free")
    page.locator("[name=x]").fill("2,0")
    expect(view).to_contain_text("46.69")
    page.wait_for_url("**/*x=2%2C0*")
    page.reload()
    expect(view).to_contain_text("46.69")
    assert fits(page)
    assert tomllib.loads(saved(page, "Problem file", tmp_path).read_text())["loads"] == [{"force": 100, "x": 2}]
    assert "46.69" in "".join(p.extract_text() for p in PdfReader(saved(page, "Report (PDF)", tmp_path)).pages)


def test_the_staff_of_a_course_with_no_assignments(desk, folder, tmp_path):
    page = desk
    assert "token" not in page.url and fits(page)
    page.locator("#grade [name=submissions]").set_input_files(
        shutil.make_archive(tmp_path / "class", "zip", folder / "submissions" / "rgr1")
    )
    page.locator("#grade [name=roster]").set_input_files(folder / "roster.csv")
    page.get_by_role("button", name="Grade").click()
    expect(page.locator("#gradebook tbody tr")).to_have_count(11)
    assert fits(page) and page.locator("#gradebook tbody tr").first.locator("td").nth(3).inner_text() == "100"
    names = zipfile.ZipFile(saved(page, "Download it all (ZIP)", tmp_path)).namelist()
    assert {"gradebook.xlsx", "summary.html", "details.csv"} < set(names) and "feedback/210345 Student 01.html" in names
    page.get_by_role("link", name="210502").click()
    expect(page.locator("article")).to_contain_text("reversed")
    page.get_by_role("link", name="For staff").click()
    page.locator("#assign [name=roster]").set_input_files(folder / "roster.csv")
    page.get_by_role("button", name="Make the ZIP").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    names = zipfile.ZipFile(saved(page, "Download it all (ZIP)", tmp_path)).namelist()
    assert sum(name.startswith("tasks/") for name in names) == 12 and "instructor/key.xlsx" in names
