from contextlib import ExitStack

import pytest
from starlette.testclient import TestClient

from coursework.course.course import Course
from coursework.web.app import create_app


@pytest.fixture
def site(write):
    """A client of the site for a course with these settings."""
    with ExitStack() as stack:

        def start(settings="", token="the-token-of-these-tests"):
            course = Course.load(write("course.toml", f'language = "en"\n{settings}'))
            return stack.enter_context(TestClient(create_app(course, token)))

        yield start
