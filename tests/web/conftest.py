import re
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect
from starlette.testclient import TestClient

from coursework.course.course import Course
from coursework.jobs.authoring.init import init
from coursework.web.app import create_app
from tests.support.classroom import PHONE, Classroom
from tests.support.pages import require_browser
from tests.support.server import chromium, serving, serving_in_a_thread
from tests.support.staff import TOKEN

expect.set_options(timeout=30_000)


@pytest.fixture
def site(write):
    """A client of the site for a course with these settings."""
    with ExitStack() as stack:

        def start(settings="", token="the-token-of-these-tests"):
            course = Course.load(write("course.toml", f'language = "en"\n{settings}'))
            return stack.enter_context(TestClient(create_app(course, token)))

        yield start


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    init(Course.load(language="en"), path := tmp_path_factory.mktemp("web") / "course")
    # A new course keeps its solutions and the explorer closed, and forgives another book's signs.
    settings = (path / "course.toml").read_text("utf-8")
    for key, value in {"reveal": "always", "signs": "book"}.items():
        settings = re.sub(rf"(?m)^{key} = .*", f'{key} = "{value}"', settings)
    (path / "course.toml").write_text(settings, "utf-8")
    return path


@pytest.fixture(scope="session")
def server(folder):
    with serving(cwd=folder) as server:
        yield server


@pytest.fixture
def desk(browser, write):
    """The staff's page of a course with no assignments, where uploads are marked and not kept."""
    course = Course.load(write("plain/course.toml", 'language = "en"'))
    with serving_in_a_thread(course, TOKEN) as address, browser.new_page(viewport=PHONE) as page:
        page.goto(f"{address}staff?token={TOKEN}")
        yield page


@pytest.fixture(scope="session")
def browser():
    require_browser()
    with chromium() as browser:
        yield browser


@pytest.fixture
def classroom(browser, cli):
    """It is opened with the test's own settings, in the folder in which `cli` runs."""
    with ExitStack() as stack:
        classroom = Classroom(browser, stack)
        yield classroom
    assert classroom.faults == []


@pytest.fixture
def page(browser, server):
    """A phone's width. No script may fail, and nothing may be asked of another site."""
    page, faults = browser.new_page(viewport=PHONE), []
    page.set_default_timeout(90_000)
    page.on("pageerror", faults.append)
    page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
    page.on("request", lambda request: request.url.startswith((server.address, "data:")) or faults.append(request.url))
    yield page
    page.close()
    assert faults == []
