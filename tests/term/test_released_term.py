"""A term that was stored with `issued/` and no record opens with the marks that it had.

released-term.tar.xz was made by commit 5baedc207f889048885bbcaed1d06b761277f365 in the zone Europe/Moscow, and is never
made again. Its students and their sheets are simulated. It holds hand-ins through links, scans, loose files, a form, a
Moodle archive, each kind of decision, a filled-in review list, a revoked link, counted checks and two LTI accounts. Its
variant table was edited after the hand-out. `released.json` has what `register --json` printed, the links, and who saw a mark.
"""

import json
import os
import shutil
import stat
import tarfile
from pathlib import Path

import pytest

from coursework.common.errors import Message, ReadOnly
from coursework.record.database import Database
from coursework.term import importing
from tests.support.clock import machine_zone
from tests.support.staff import staff_browser, started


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


def marks_of_the_release(released):
    expected = marks(released["register"])
    # 312 handed in twice, and staff chose the first sheet. The release then counted one attempt, which was wrong.
    expected["312"][3]["force"][2] = 2
    return expected


def stored_files():
    return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in Path().rglob("*") if path.is_file()}


def test_the_marks_are_those_of_the_release(released, cli):
    for _ in range(2):
        assert marks(cli("register", "--json").json) == marks_of_the_release(released)


def test_the_import_leaves_the_old_files_and_adds_two_that_only_their_owner_reads(released, cli):
    before = stored_files()
    cli("register")
    after = stored_files()
    assert {path: after[path] for path in before} == before
    assert after.keys() - before.keys() == {Path("record.sqlite"), Path("cache.sqlite")}
    if os.name == "posix":
        assert {stat.S_IMODE(path.stat().st_mode) for path in Path().glob("*.sqlite")} == {0o600}


def test_once_imported_the_term_needs_neither_its_old_stores_nor_its_times_nor_its_zone(released, cli, monkeypatch):
    cli("backup", "-o", "../first.zip")
    copy = shutil.copytree(".", "../copy", copy_function=shutil.copy)
    monkeypatch.chdir(copy)
    shutil.rmtree("issued")
    Path(".corrections.json").unlink()
    with machine_zone("America/Los_Angeles"):
        assert marks(cli("register", "--json").json) == marks_of_the_release(released)


def test_an_import_that_is_stopped_leaves_nothing_and_starts_again(released, cli, monkeypatch):
    def stop(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(importing, "_withdraw_repeats", stop)
        assert cli("register").status == 130
    assert Database(Path("record.sqlite")).query("SELECT name FROM sqlite_master") == []
    assert marks(cli("register", "--json").json) == marks_of_the_release(released)


@pytest.mark.parametrize("is_imported", [False, True])
def test_a_read_only_term_opens_and_refuses_what_it_could_not_keep(released, cli, monkeypatch, is_imported):
    def refuse(_):
        raise ReadOnly("errors.cannot_write", cause=Message("errors.system.denied"))

    if is_imported:
        cli("register")
    before = stored_files()
    # Permissions would not stop a test that runs as root.
    monkeypatch.setattr(Database, "create", refuse)
    assert marks(cli("register", "--json").json) == marks_of_the_release(released)
    assert [cli(*command).status for command in (("revoke", "301"), ("withdraw", 1), ("rename", "301", "777"))] == [
        2
    ] * 3
    with started() as client:
        link = f"/work/spread/my?key={released['links']['301']}"
        assert client.get(link).status_code == 200
        assert client.post(link, data={"R0": "1", "R1": "2"}).status_code == 507
    assert stored_files() == before


def test_links_releases_and_counted_checks_hold(released):
    with started() as client:
        pages = {number: client.get(f"/work/force/my?key={key}").text for number, key in released["links"].items()}
        assert client.get(f"/work/force/my?key={released['revoked']}").status_code == 404
    assert {number: "Score: " in page for number, page in pages.items()} == released["shown"]
    assert "Check (1 left)" in pages["301"] and "Check (3 left)" in pages["302"]


def test_the_platforms_accounts_hold(released):
    with staff_browser() as client:
        page = client.get("/work/force/register").text
        ledger = client.app.state.tool.ledger.read()
    assert {user: account.record_book for user, account in ledger.accounts.items()} == {"s1": "301", "s9": ""}
    assert [(cell.score, cell.due) for cell in ledger.cells.values()] == [(96, False)]
    assert 'name="user" value="s9"' in page
