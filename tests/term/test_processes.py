"""Several real processes on one course."""

import csv
import json
import os
import random
import sqlite3
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from coursework.common.times import now
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.grading.marker import Marker
from coursework.jobs.handout import assign
from coursework.record import database
from coursework.term.checks import checks_left
from coursework.term.hand_ins import hand_ins
from coursework.term.history import history_of
from coursework.term.links import holder_of
from coursework.term.term import Term
from coursework.web.student import hand_in as hand_in_step
from tests.support import ROOT
from tests.support.staff import edit, register, started
from tests.support.term import links_for
from tests.term.worker import SCAN

pytestmark = pytest.mark.usefixtures("term")
ASSIGN = ("--format", "docx", "--jobs", "1")


def start(*arguments):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    return subprocess.Popen([sys.executable, "-m", *arguments], env=environment, stdout=subprocess.PIPE)


def killed_at_random(first):
    """Return all that a worker acknowledged."""
    chance = random.Random(first)
    with start("tests.term.worker", str(first)) as worker:
        lines = [worker.stdout.readline() for _ in range(chance.randrange(5, 40))]
        time.sleep(chance.random() / 50)
        assert worker.poll() is None
        worker.kill()
        lines += worker.stdout.readlines()
    return [json.loads(line) for line in lines]


def write_group(name, first):
    Path(f"{name}.csv").write_text(
        "record_book,name\n" + "".join(f"{n},Student {n}\n" for n in range(first, first + 8))
    )


def printed_links(folder):
    with open(f"{folder}/instructor/links.csv", encoding="utf-8-sig") as file:
        return {row["link"].rpartition("=")[2]: row["record_book"] for row in csv.DictReader(file)}


def assert_handed_out(folder):
    course = Course.load("course.toml")
    record = Term.open(course).record
    links = printed_links(folder)
    assert len(links) == 8
    for key, number in links.items():
        assert holder_of(record, key).text == number and number in course.issued.students


@pytest.mark.slow
def test_processes_that_are_killed_at_random_lose_nothing_that_was_acknowledged():
    edit("course.toml", "[grading]", "[web]\nchecks = 5\n[grading]")
    with ThreadPoolExecutor(3) as pool:
        acknowledged = [line for lines in pool.map(killed_at_random, range(1000, 10_000, 1000)) for line in lines]
    assert {line["kind"] for line in acknowledged} >= {"handed-in", "withdrawn", "revoked", "checked"}
    course = Course.load("course.toml")
    term = Term.open(course)
    marker = Marker(course)
    assert term.record.query("PRAGMA integrity_check")[0][0] == "ok"
    for line in acknowledged:
        kind = line.pop("kind")
        number = RecordBook.parse(line.pop("number"))
        if kind == "revoked":
            assert (holder_of(term.record, line["old"]), holder_of(term.record, line["new"])) == (None, number)
        elif kind == "checked":
            assert checks_left(term.record, course, number, personal=True) == 4
        else:
            events = history_of(term, [marker], number)
            assert sum(event.kind == kind and event.details.items() >= line.items() for event in events) == 1
        for kept in hand_ins(term.record, course, number):
            assert kept.files[1].read_bytes() == SCAN


@pytest.mark.slow
def test_two_assigns_at_once_keep_each_others_tasks_and_links():
    write_group("first", 500)
    write_group("second", 600)
    runs = [start("coursework", "assign", f"{name}.csv", "-o", name, *ASSIGN) for name in ("first", "second")]
    for run in runs:
        run.communicate()
    assert [run.returncode for run in runs] == [0, 0]
    assert_handed_out("first")
    assert_handed_out("second")


def test_an_assign_that_is_interrupted_erases_nothing_of_another(cli, monkeypatch):
    def interrupted(_):
        other = start("coursework", "assign", "second.csv", "-o", "second", *ASSIGN)
        other.communicate()
        raise KeyboardInterrupt

    write_group("first", 500)
    write_group("second", 600)
    monkeypatch.setattr(assign, "make", interrupted)
    assert cli("assign", "first.csv", "-o", "first", *ASSIGN).status == 130
    assert_handed_out("second")
    assert "500" not in register(cli)


def test_a_link_that_is_revoked_during_an_assign_stays_revoked(cli, monkeypatch):
    make = assign.make

    def revoking(order):
        if order.student.record_book.text == "500":
            start("coursework", "revoke", "500").communicate()
        return make(order)

    write_group("first", 500)
    cli("assign", "first.csv", "-o", "first", *ASSIGN)
    old = next(iter(printed_links("first")))
    monkeypatch.setattr(assign, "make", revoking)
    assert cli("assign", "first.csv", "-o", "first", *ASSIGN).status == 0
    assert holder_of(Term.open(Course.load("course.toml")).record, old) is None


def test_two_servers_give_one_student_no_more_attempts_than_there_are(monkeypatch):
    outlook_of = hand_in_step.outlook_of
    all_have_counted = threading.Barrier(4)
    waits = iter(range(4))

    def counting(*arguments):
        answer = outlook_of(*arguments)
        if next(waits, None) is not None:
            all_have_counted.wait(60)
        return answer

    monkeypatch.setattr(hand_in_step, "outlook_of", counting)
    [link] = links_for(345)
    with started() as first, started() as second, ThreadPoolExecutor(4) as pool:
        sent = [pool.submit(client.post, link, data={"R0": str(n)}) for n, client in enumerate([first, second] * 2)]
        assert sorted(reply.result().status_code for reply in sent) == [200, 200, 422, 422]


def test_a_record_that_was_busy_is_not_taken_for_a_read_only_one(monkeypatch):
    monkeypatch.setattr(database, "WAIT_SECONDS", 0.1)
    [link] = links_for(345)
    with started() as client:
        with closing(sqlite3.connect("record.sqlite")) as other:
            other.execute("BEGIN IMMEDIATE")
            edit("course.toml", "attempts = 2", "attempts = 10")
            client.get("/")
        assert "1 of 10" in client.post(link, data={"R0": "5", "R1": "5"}).text


def test_a_hand_in_is_stamped_before_it_waits_for_the_record():
    [link] = links_for(345)
    with started() as client, ThreadPoolExecutor(1) as pool:
        client.get(link)
        with closing(sqlite3.connect("record.sqlite")) as other:
            other.execute("BEGIN IMMEDIATE")
            reply = pool.submit(client.post, link, data={"R0": "5", "R1": "5"})
            while not reply.running():
                time.sleep(0.01)
            time.sleep(2)
            freed = now()
        assert reply.result().status_code == 200
    course = Course.load("course.toml")
    [kept] = hand_ins(Term.open(course).record, course, RecordBook.parse("345"))
    assert kept.time < freed
