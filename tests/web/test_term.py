import contextlib
import csv
import errno
import io
import json
import os
import random
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx2
import pytest
from pypdf import PdfReader

from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.documents.drawing.qr import draw_qr
from coursework.term.hand_ins import hand_ins
from coursework.term.term import Term
from tests.support.server import serving
from tests.support.staff import send_form, started
from tests.support.term import COURSE, links_for, text, write_term

SETTINGS = COURSE.replace("[grading]", "[web]\nchecks = 2\nexample = true\n[grading]").replace("2027", "2099")
RIGHT, WRONG = {"R0": "5", "R1": "5"}, {"R0": "5", "R1": "777"}
SCAN = b"%PDF-1.4 a scan"


@pytest.fixture(autouse=True)
def own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_term(SETTINGS)
    return links_for(345)[0]


@pytest.fixture
def client():
    with started() as client:
        yield client


def kept():
    course = Course.load("course.toml")
    return hand_ins(Term.open(course).record, course, RecordBook.parse("345"))


def test_assign_prints_the_link_and_lists_it_and_the_open_pages_do_not(cli, client):
    assert cli("assign", "roster.csv", "-o", "out", "--jobs", 1).status == 0
    [first, second] = csv.DictReader(io.StringIO(Path("out/instructor/links.csv").read_text("utf-8-sig")))
    key = first["link"].rpartition("=")[2]
    assert len(key) == 32 and key not in second["link"]
    assert key in "".join(PdfReader("out/tasks/345 Student 01.pdf").pages[0].extract_text().split())
    assert "Student 01" in client.get(first["link"]).text
    public = client.get("/task?number=345").text
    assert key not in public and "Student 01" not in public and client.get("/my?number=345").status_code == 404
    assert "key=" not in PdfReader(io.BytesIO(client.get("/task.pdf?number=345").content)).pages[0].extract_text()
    new = cli("revoke", "345").out.split()[-1]
    assert [client.get(link).status_code for link in (first["link"], new, second["link"])] == [404, 200, 200]


def test_a_hand_in_is_kept_as_it_came_and_the_command_gives_the_same_mark(client, own, cli):
    sheet = text(5, 777).encode("utf-16")
    page = client.post(own, data=RIGHT, files={"sheet": ("../my.csv", sheet), "scans": ("work.pdf", SCAN)}).text
    [hand_in] = kept()
    assert hand_in.receipt in page and [path.read_bytes() for path in hand_in.files] == [sheet, SCAN]
    assert "Score" not in page
    send_form(client, "/register", release="all")
    assert "Score: 50 of 100" in client.get(own).text and "5.000" not in client.get(own).text
    assert json.loads(cli("grade", "submissions", "--json").out)["score"] == 50
    after_another = client.post(own, data=RIGHT).text
    assert "Score: 50 of 100" in after_another and "Score: 100" not in after_another


def test_a_double_click_is_one_attempt_and_attempts_end(client, own):
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(lambda _: str(client.post(own, data=WRONG).url), range(4)))) == 1
    assert [client.post(own, data={"R0": n}).status_code for n in "12"] == [200, 422] and len(kept()) == 2
    assert client.post(own, files={"scans": ("work.pdf", SCAN)}).status_code == 200


@pytest.mark.parametrize(
    "field, data",
    [("sheet", text(5, 5, "346")), ("sheet", text(5, 5, topic="simple-beam / spread")), ("scans", "<script>")],
)
def test_what_is_refused_is_not_kept_and_the_typed_answers_stay(client, own, field, data):
    response = client.post(own, data=WRONG, files={field: ("a.csv", data.encode())})
    assert response.status_code == 422 and 'value="777"' in response.text and not kept()


def test_a_full_disk_gives_an_error_and_no_receipt(client, own, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    response = client.post(own, data=RIGHT)
    assert response.status_code == 507 and "receipt" not in response.text
    assert not [path for path in Path("submissions").rglob("*") if path.is_file()]


def test_the_limit_on_checks_outlives_a_restart_and_another_number(own):
    for turn, expected in enumerate((200, 200, 403)):
        with started() as client:
            assert client.post(own + "&do=check", data=WRONG).status_code == expected
            assert client.post(f"/task?number={turn}45", data=WRONG).status_code == expected
    assert not kept()


def test_solutions_are_closed_and_an_example_stands_in(client):
    assert [client.get(route).status_code for route in ("/solution?number=345", "/explorer")] == [403, 403]
    assert "those of no variant" in client.get("/work/spread/example").text
    assert "A &lt;b&gt;spread&lt;/b&gt; load" in client.get("/work/spread/task?number=345").text


@pytest.mark.parametrize(
    "route",
    [
        "register",
        "register.xlsx",
        "student",
        "by-hand",
        "student-file",
        "diagram.png",
        "review",
        "next",
        "file",
        "scan.jpg",
    ],
)
def test_a_students_link_opens_no_staff_page(client, own, route):
    assert client.get(own.replace("/my?", f"/{route}?number=345&")).status_code == 403


def test_staff_decisions_count_in_the_commands_too(client, own, cli):
    client.post(own, data=WRONG)
    work = "/work/force/student?number=345"
    for refused in (
        {"score": "80"},
        {"score": "many", "comment": "x"},
        {"score": "9", "comment": "x", "attempt": "s0"},
    ):
        assert send_form(client, work, **refused).status_code == 422
    assert [line["event"] for line in cli("history", "345", "--json").json] == ["handed-in"]
    for fields, score in (
        ({"quantity": "R1", "verdict": "correct"}, 100),
        ({"score": "80"}, 80),
        ({"score": "-10"}, 70),
    ):
        assert f"Score: {score} of 100" in send_form(client, work, comment="=Why", **fields).text
        assert json.loads(cli("grade", "submissions", "--json").out)["score"] == score


def test_a_file_that_is_nobodys_is_given_to_a_student(client, own):
    Path("submissions/force").mkdir(parents=True)
    Path("submissions/force/mine.csv").write_text("quantity,value\nR0,5\nR1,5\n")
    send_form(client, "/register", file="submissions/force/mine.csv", number="345")
    send_form(client, "/register", release="all")
    assert "Score: 100 of 100" in client.get(own).text


@pytest.mark.slow
def test_killing_the_server_loses_no_receipt_and_leaves_no_half_file(cli):
    waiting, receipts, chance = links_for(*range(1000, 1200)), {}, random.Random(1)
    scan = SCAN + bytes(200_000)

    def send(address, link):
        with contextlib.suppress(httpx2.TransportError):
            response = http.post(address + link[1:], data=RIGHT, files={"scans": ("s.pdf", scan)})
            receipts[link] = response.headers["location"].rpartition("=")[2]

    with httpx2.Client(trust_env=False, timeout=60) as http:
        while waiting:
            with serving() as server, ThreadPoolExecutor(8) as pool:
                enough = min(len(receipts) + chance.randrange(40, 90), 200)
                sent = [pool.submit(send, server.address, link) for link in waiting]
                while len(receipts) < enough and not all(future.done() for future in sent):
                    time.sleep(chance.random() / 100)
                server.process.kill()
            assert len(receipts) >= enough
            waiting = [link for link in waiting if link not in receipts]
    folders = list(Path("submissions/force").glob("*/2*"))
    assert sorted(folder.name[-8:] for folder in folders) == sorted(receipts.values())
    assert all((folder / "02 s.pdf").read_bytes() == scan for folder in folders)
    records = list(map(json.loads, cli("grade", "submissions", "--json").out.splitlines()))
    assert [(record["score"], record["attempts"]) for record in records] == [(100, 1)] * 200


def test_the_qr_code_has_finders_in_its_top_corners():
    drawing = draw_qr("https://example.org/")
    [strokes] = drawing.strokes.values()
    widths = [round((stroke[1][0] - stroke[0][0]) / (24 / 25)) for stroke in strokes if stroke[2][1] == 0]
    assert (widths[0], widths[-1]) == (7, 7)


def test_a_whole_report_in_word_gives_the_answers_in_its_last_table(cli, client, own):
    """The program's own report has the working, and tables of other values, before its table of answers."""
    Path("course.toml").write_text('language = "en"\n[[assignment]]\nname = "force"\n')
    assert cli("report", "345", "-o", "report.docx").status == 0
    report = {"sheet": ("report.docx", Path("report.docx").read_bytes())}
    assert "Score: 100" in client.post(own + "&do=check", files=report).text
    assert "The answers read from report.docx" in client.post(own + "&do=prepare", files=report).text
    client.post(own, files=report)
    assert [path.name for path in kept()[0].files] == ["01 answers.csv", "02-attached report.docx"]
    assert json.loads(cli("grade", "submissions", "--json").out)["score"] == 100
