"""The term of `tests.support.term` on a real server, with a phone's browser for each person. Both reactions are 5."""

from datetime import UTC, datetime, timedelta
from pathlib import Path

from coursework.course.course import Course
from tests.support.server import serving_in_a_thread
from tests.support.staff import TOKEN
from tests.support.term import COURSE, links_for, write_term

PHONE = {"width": 375, "height": 740}
RIGHT = {"R0": "5", "R1": "5"}
HALF = {"R0": "5", "R1": "777"}
NOW = datetime.now(UTC)
IN_TIME = NOW - timedelta(days=20)


def settings(web="checks = 2", work="", grading="", overdue=False):
    """`force` has three attempts. If it is overdue, that is by five days, which cost 10 %."""
    deadline = NOW + timedelta(days=-4.5 if overdue else 30)
    text = COURSE.replace("2027-03-15", f"{deadline:%Y-%m-%dT%H:%M:%S}")
    text = text.replace("attempts = 2", f'attempts = 3\ntitle = "A force"\n{work}')
    return 'timezone = "UTC"' + text.replace("[grading]", f"[web]\n{web}\n[grading]\n{grading}")


class Classroom:
    def __init__(self, browser, stack):
        self._browser = browser
        self._stack = stack
        self.faults = []

    def open(self, **keys):
        write_term(settings(**keys))
        self.links = dict(zip(("345", "346"), links_for(345, 346), strict=True))
        self.address = self._stack.enter_context(serving_in_a_thread(Course.load("course.toml"), TOKEN))
        return self

    def page(self, route, **options):
        """Open a browser of its own. No script may fail in it, and no page may."""
        page = self._stack.enter_context(self._browser.new_context(viewport=PHONE, **options)).new_page()
        page.set_default_timeout(30_000)
        page.on("pageerror", self.faults.append)
        page.on("response", lambda response: response.status == 500 and self.faults.append(response.url))
        page.goto(self.address + route.lstrip("/"))
        return page

    def student(self, number="345", **options):
        return self.page(self.links[number], **options)

    def assistant(self, route=None, **options):
        page = self.page(f"staff?token={TOKEN}", **options)
        if route:
            page.goto(self.address + route)
        return page


def press(page, name, within="body"):
    """Press a button or follow a link, and wait for the next page."""
    place = page.locator(within)
    with page.expect_navigation():
        place.get_by_role("button", name=name).or_(place.get_by_role("link", name=name)).click()


def fill(page, answers):
    for name, value in answers.items():
        page.locator(f"[name={name}]").fill(value)


def choose(page, field, **files):
    """Choose files by their content. `a_pdf=…` is called `a.pdf`."""
    paths = []
    for name, content in files.items():
        path = Path("chosen", ".".join(name.rsplit("_", 1)))
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        paths.append(path.resolve())
    page.locator(f"input[name={field}]").set_input_files(paths)


def hand_in_on_page(page, answers=None):
    fill(page, answers or {})
    press(page, "Hand in…")
    press(page, "Yes, hand it in")


def decide(page, kind, reason="Why", **fields):
    """Fill in and save one of the forms on the staff's page for a student."""
    page.locator(f"#{kind} summary").click()
    for name, value in {**fields, "comment": reason}.items():
        page.locator(f"#{kind} [name={name}]").fill(value)
    press(page, "Save", f"#{kind}")


def is_on_screen(locator):
    box = locator.bounding_box()
    return box["y"] >= 0 and box["y"] + min(box["height"], 60) <= PHONE["height"]
