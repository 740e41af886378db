"""A term that was stored with `issued/` and no record opens with the marks that it had.

released-term.tar.xz was made by commit 5baedc207f889048885bbcaed1d06b761277f365 in the zone Europe/Moscow, and is never
made again. Its students and their sheets are simulated. It holds hand-ins through links, scans, loose files, a form, a
Moodle archive, each kind of decision, a filled-in review list, a revoked link, counted checks and two LTI accounts. Its
variant table was edited after the hand-out. `released.json` has what `register --json` printed, the links, and who saw a mark.
"""

import json
import os
import tarfile
from pathlib import Path

import pytest
from starlette.testclient import TestClient

from coursework.course.course import Course
from coursework.web.app import create_app
from tests.support.clock import machine_zone

TOKEN = "the-token-of-these-tests"


@pytest.fixture
def released(cli, tmp_path, monkeypatch):
    with tarfile.open(Path(__file__).with_name("released-term.tar.xz")) as archive:
        for member in filter(tarfile.TarInfo.isfile, archive):
            path = tmp_path / member.name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(archive.extractfile(member).read())
            os.utime(path, (member.mtime, member.mtime))
    monkeypatch.chdir(tmp_path / "course")
    with machine_zone("Europe/Moscow"):
        yield json.loads((tmp_path / "released.json").read_text())


def marks(register):
    """All but the wording of reasons, and what depends on today's date."""
    keys = ("status", "score", "attempts", "days_late")
    return {
        entry["record_book"]: (
            entry["name"],
            entry["group"],
            entry.get("total"),
            {name: [work.get(key) for key in keys] for name, work in entry["assignments"].items()},
        )
        for entry in register
    }


def started():
    return TestClient(create_app(Course.load("course.toml"), TOKEN))


def test_the_marks_are_those_of_the_release(released, cli):
    expected = marks(released["register"])
    # 312 handed in twice, and staff chose the first sheet. The release then counted one attempt, which was wrong.
    expected["312"][3]["force"][2] = 2
    for _ in range(2):
        assert marks(cli("register", "--json").json) == expected


def test_links_releases_and_counted_checks_hold(released):
    with started() as client:
        pages = {number: client.get(f"/work/force/my?key={key}").text for number, key in released["links"].items()}
        assert client.get(f"/work/force/my?key={released['revoked']}").status_code == 404
    assert {number: "Score: " in page for number, page in pages.items()} == released["shown"]
    assert "Check (1 left)" in pages["301"] and "Check (3 left)" in pages["302"]


def test_the_platforms_accounts_hold(released):
    with started() as client:
        client.get(f"/staff?token={TOKEN}")
        page = client.get("/work/force/register").text
        ledger = client.app.state.tool.ledger.read()
    assert {user: account.record_book for user, account in ledger.accounts.items()} == {"s1": "301", "s9": ""}
    assert [(cell.score, cell.due) for cell in ledger.cells.values()] == [(96, False)]
    assert 'name="user" value="s9"' in page
