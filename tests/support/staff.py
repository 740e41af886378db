"""What happens in the term of `tests.support.term`, and the marks that come of it. The course is in the current folder."""

import os
import re
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from starlette.testclient import TestClient

from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.term import hand_ins
from coursework.term.term import Term
from coursework.web.app import create_app
from tests.support.term import COURSE

TOKEN = "the-token-of-these-tests"
MOSCOW = ZoneInfo("Europe/Moscow")
PAST_TERM = 'timezone = "Europe/Moscow"' + COURSE.replace("2027-03-15", "2024-03-15")
"""`force` was due on 15 March 2024, and loses 2 % a day. `spread` has no deadline."""


def moscow(text):
    return datetime.fromisoformat(text).replace(tzinfo=MOSCOW)


def edit(name, old, new):
    text = Path(name).read_text("utf-8")
    assert old in text
    Path(name).write_text(text.replace(old, new), "utf-8")


def drop(name, content, saved="2024-03-10 12:00", work="force"):
    """Put a file among the submissions, as staff do with one that came by mail."""
    path = Path("submissions", work, name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    os.utime(path, (moscow(saved).timestamp(),) * 2)
    return path


def hand_in(number, content, arrived, work="force"):
    """Keep a sheet as the server does. `arrived` is an instant."""
    course = Course.load("course.toml")
    [assignment] = [one for one in course.works if one.name == work]
    files = [("01 answers.csv", content.encode())]
    return hand_ins.store(Term.open(course).record, assignment, RecordBook.parse(str(number)), files, arrived)


def register(cli, *flags):
    """Return each student's line of the register, by number."""
    return {line["record_book"]: line for line in cli("register", "--json", *flags).json}


def mark(cli, number="345", work="force"):
    return register(cli)[number]["assignments"][work]


def started():
    return TestClient(create_app(Course.load("course.toml"), TOKEN))


@contextmanager
def staff_browser():
    with started() as client:
        client.get(f"/staff?token={TOKEN}", follow_redirects=False)
        yield client


def send_form(client, route, **fields):
    """Open a staff page, and send its form with these fields."""
    client.get(f"/staff?token={TOKEN}", follow_redirects=False)
    mark = re.search(r'name="mark" value="(\w+)"', client.get("/staff").text)[1]
    attempt = re.search(r'name="attempt" value="(\w*)"', client.get(route).text)
    return client.post(route, data={"mark": mark, "attempt": attempt[1] if attempt else "", **fields})
