import re
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect
from starlette.testclient import TestClient

from coursework.course.course import Course
from coursework.jobs.authoring.init import init
from coursework.web.app import create_app
from tests.support.pages import require_browser
from tests.support.server import chromium, serving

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


@pytest.fixture(scope="session")
def browser():
    require_browser()
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser, server):
    """A phone's width. No script may fail, and nothing may be asked of another site."""
    page, faults = browser.new_page(viewport={"width": 375, "height": 740}), []
    page.set_default_timeout(90_000)
    page.on("pageerror", faults.append)
    page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
    page.on("request", lambda request: request.url.startswith((server.address, "data:")) or faults.append(request.url))
    yield page
    page.close()
    assert faults == []
