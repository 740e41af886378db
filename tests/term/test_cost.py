"""What is done once is not done again. These count the work; tests/benchmarks/register.py times it."""

import pickle
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.grading.marker import Judged, Marker
from coursework.jobs.papers.marked_method import answers_of
from coursework.term import gradebook
from coursework.term.cache import Cache
from coursework.term.intake import files
from coursework.term.term import Term
from coursework.topics import REGISTRY
from coursework.web.staff import register as register_pages
from tests.support.staff import drop, edit, hand_in, mark, moscow, register, send_form, staff_browser
from tests.support.term import links_for, text

pytestmark = pytest.mark.usefixtures("term")


@pytest.fixture
def done(monkeypatch):
    """How often each kind of work has been done."""
    counts = Counter()

    def counted(name, function):
        def call(*arguments):
            counts[name] += 1
            return function(*arguments)

        return call

    monkeypatch.setattr(Judged, "marked", property(counted("diagnosed", Judged.marked.fget)))
    monkeypatch.setattr(Marker, "judge_sheet", counted("judged", Marker.judge_sheet))
    monkeypatch.setattr(files.File, "open", counted("opened", files.File.open))
    monkeypatch.setattr(gradebook, "assess", counted("assessed", gradebook.assess))
    # No test waits two seconds for a new file to settle.
    monkeypatch.setattr(files, "_SETTLING_NS", -1)
    return counts


def test_a_sheet_is_marked_once_and_a_scan_is_read_once(cli, done):
    drop("345/scan.pdf", b"%PDF-1.4" + bytes(200_000))
    assert mark(cli)["status"] == "needs-review" and done["opened"] == 1
    drop("345/answers.csv", text(5, 777))
    before = register(cli)
    done.clear()
    assert register(cli) == before
    assert (done["opened"], done["judged"], done["diagnosed"]) == (0, 0, 0)


def test_an_attempt_that_does_not_count_is_diagnosed_only_when_someone_looks(cli, done):
    hand_in(345, text(5, 777), moscow("2024-03-01 12:00"))
    hand_in(345, text(5, 5), moscow("2024-03-02 12:00"))
    register(cli)
    assert (done["judged"], done["diagnosed"]) == (2, 1)
    with staff_browser() as client:
        client.get("/work/force/student?number=345")
    assert done["diagnosed"] == 2


def test_a_decision_redoes_one_student(done):
    drop("a.csv", text(5, 777))
    drop("b.csv", text(5, 5, "346"))
    with staff_browser() as client:
        client.get("/work/force/student?number=345")
        client.get("/register")
        done.clear()
        send_form(client, "/work/force/student?number=345", score="80", comment="Appeal")
        client.get("/register")
    assert done == {"assessed": 1}


def test_a_hand_in_is_taken_while_registers_are_being_worked_out(monkeypatch):
    is_working = threading.Event()
    may_end = threading.Event()
    register_of = register_pages.register_of

    def slow(*arguments):
        is_working.set()
        assert may_end.wait(60)
        return register_of(*arguments)

    monkeypatch.setattr(register_pages, "register_of", slow)
    [link] = links_for(345)
    with staff_browser() as client, ThreadPoolExecutor(4) as pool:
        pages = [pool.submit(client.get, "/register") for _ in range(4)]
        assert is_working.wait(60)
        receipt = client.post(link, data={"R0": "5", "R1": "5"})
        may_end.set()
        assert "Your receipt is" in receipt.text
        assert [page.result().status_code for page in pages] == [200] * 4


def test_a_sheet_of_a_hundred_thousand_rows_is_refused_unjudged(done):
    with staff_browser() as client:
        sheet = ("a.csv", "quantity,value\n" + "R0,5\n" * 100_000)
        assert client.post(links_for(345)[0], files={"sheet": sheet}).status_code == 422
    assert not done["judged"]


@pytest.mark.parametrize("content", [None, b"", b"not a database at all" * 100])
def test_the_cache_may_be_deleted_or_spoilt(cli, content):
    drop("a.csv", text(5, 777))
    before = register(cli)
    Path("cache.sqlite").unlink()
    if content is not None:
        Path("cache.sqlite").write_bytes(content)
    assert register(cli) == before


def test_an_edit_that_bears_on_verdicts_marks_the_sheet_again(cli):
    drop("a.csv", text(5, 5.2))
    assert mark(cli)["score"] == 50
    edit("course.toml", "[grading]", "[grading]\nrelative = 0.05")
    assert mark(cli)["score"] == 100


def test_the_cache_gives_back_nothing_but_plain_data(tmp_path):
    cache = Cache(tmp_path / "cache.sqlite")
    with cache.opened():
        cache.put("slot", "1", Path)
        assert pickle.loads(pickle.dumps(Path)) is Path and cache.get("slot", "1") is None


@pytest.mark.slow
@pytest.mark.parametrize("topic", REGISTRY)
def test_every_topics_diagnosis_comes_back_from_the_cache_whole(done, topic):
    Path("course.toml").write_text(f'language = "en"\ntopic = "{topic}"\n')
    course = Course.load("course.toml")
    answers = answers_of(course, course.task(RecordBook.parse("345")))
    rows = [
        f"345,{answer.name},{answer.value * (10 if index % 2 else 1):.5g}\n" for index, answer in enumerate(answers)
    ]
    drop("a.csv", "record_book,quantity,value\n" + "".join(rows), work="")

    def feedback():
        assessment = Term.open(course).assessment(Marker(course), RecordBook.parse("345"))
        return assessment.to_json(course.settings.grading, course.words)

    first = feedback()
    done.clear()
    assert feedback() == first and first["score"] < 100
    assert not done["judged"]


def test_personal_variants_are_marked_once_by_grade_and_register_in_turn(cli, done):
    Path("course.toml").write_text(
        'language = "en"\ntopic = "simple-beam"\nvariants = "personal"\nsecret = "0123456789abcdef"\n'
    )
    assert cli("assign", "--format", "docx", "--jobs", 1).status == 0
    drop("345.csv", text(1, 2), work="")
    for command in [("grade", "submissions"), ("register",)] * 2:
        cli(*command)
    assert done["judged"] == 1
