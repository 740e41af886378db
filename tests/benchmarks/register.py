"""What a term's register costs: python -m tests.benchmarks.register [STUDENTS]

The term is simulated: four works, three attempts at each, a scan of 3 MB with every attempt, and a third of the sheets
faulty. A student's twelve scans are hard links to one file, so they take less room, and cost as much to hash as any.
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx2

from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.jobs.papers.marked_method import answers_of
from coursework.term.issuing import handing_out
from coursework.term.links import give_links
from coursework.term.term import Term
from tests.benchmarks.timing import seconds
from tests.support import ROOT
from tests.support.server import serving

TOPICS = ("foundation-beam", "simple-beam", "continuous-beam", "frame")
SCAN_BYTES = 3_000_000
SETTINGS = """language = "en"
timezone = "Europe/Moscow"
[grading]
penalty = 0.2
signs = "consistent"
other_variant = "review"
"""
WORK = '[[assignment]]\nname = "rgr{}"\ntopic = "{}"\ndeadline = 2099-03-15\nattempts = 4\n'


def typed(answers, figures, fault=None):
    """A fault is a power of ten in one group, one mistyped answer, or every answer from the middle on being off."""
    values = {}
    for index, answer in enumerate(answers):
        is_wrong = (answer.group == answers[-1].group, index == 1, 2 * index >= len(answers))
        factor = (10, 1.7, 1.3)[fault] if fault is not None and is_wrong[fault] else 1
        values[answer.name] = f"{answer.value * factor:.{figures}e}"
    return values


def write_term(folder, count):
    (folder / "course.toml").write_text(SETTINGS + "".join(WORK.format(*pair) for pair in enumerate(TOPICS, 1)))
    numbers = [220000 + 7 * index for index in range(count)]
    (folder / "roster.csv").write_text("record_book,name\n" + "".join(f"{n},Student {n}\n" for n in numbers))
    (folder / "scans").mkdir()
    for number in numbers:
        (folder / "scans" / str(number)).write_bytes(f"%PDF-1.4 {number}".encode().ljust(SCAN_BYTES))
    course = Course.load(folder)
    term = Term.open(course)
    students = list(term.people().listed.values())
    for work in course.works:
        with handing_out(term, work, students):
            pass
        for index, number in enumerate(numbers):
            answers = answers_of(work, work.task(number))
            for attempt in range(3):
                fault = index // 3 % 3 if (index + attempt) % 3 == 0 else None
                name = f"2026-03-0{attempt + 1}_10-00-00.{index:06d}-{work.name[-1]}{number:07x}"
                (home := work.submissions / str(number) / name).mkdir(parents=True)
                rows = (
                    f"{number},{name},{value},{work.label}\n"
                    for name, value in typed(answers, 4 + attempt, fault).items()
                )
                (home / "01 answers.csv").write_text("record_book,quantity,value,topic\n" + "".join(rows))
                os.link(folder / "scans" / str(number), home / "02 scan.pdf")
    time.sleep(2)  # A file that has only just been written is not taken for unchanged.
    return give_links(term.record, term.people().listed)


def register(folder):
    """Return the seconds and the peak megabytes of the whole command."""
    command = [sys.executable, "-m", "coursework", "register", "--json"]
    start = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(command, cwd=folder, env=os.environ | {"PYTHONPATH": str(ROOT)}, **quiet)
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) in (0, 1)
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def commands(folder, count):
    first, megabytes = register(folder)
    again = min(register(folder)[0] for _ in range(3))
    print(f"{count} students: the first register {first:.1f} s and {megabytes:.0f} MB")
    print(f"{count} students: unchanged {again:.2f} s, which is {again / first:.3f} of that")
    return first


def pages(folder, keys):
    work = Course.load(folder)
    (folder / "cache.sqlite").unlink()
    answers = {number: typed(answers_of(work, work.task(number)), 3) for number in keys}
    scan = b"%PDF" + bytes(SCAN_BYTES)
    with serving(cwd=folder) as server, httpx2.Client(trust_env=False, timeout=600) as http:
        http.get(server.staff_link)
        page = f"{server.address}work/rgr1/register"

        def hand_in(number):
            start = time.perf_counter()
            reply = http.post(
                f"{server.address}my?key={keys[number]}", data=answers[number], files={"scans": ("s.pdf", scan)}
            )
            taken = time.perf_counter() - start
            assert "Your receipt is" in http.get(server.address + reply.headers["location"]).text
            return taken, time.perf_counter() - start

        with ThreadPoolExecutor(32) as pool:
            registers = [pool.submit(http.get, page) for _ in range(2)]
            sent = []
            for number in keys:
                time.sleep(0.5)
                if all(one.done() for one in registers):
                    break
                sent.append(pool.submit(hand_in, number))
        for title, times in zip(
            ("taken", "receipt shown"), zip(*(one.result() for one in sent), strict=True), strict=True
        ):
            p95 = statistics.quantiles(times, n=20)[-1]
            print(
                f"{len(times)} hand-ins during two registers, {title}: median {statistics.median(times):.2f} s, p95 {p95:.2f} s"
            )
        time.sleep(2)
        mark = re.search(r'name="mark" value="(\w+)"', http.get(page).text)[1]
        print(
            f"The register's page, unchanged: {statistics.median(seconds(lambda: http.get(page)) for _ in range(5)):.2f} s"
        )
        student = f"{server.address}work/rgr1/student?number=220000"
        attempt = re.search(r'name="attempt" value="(\w+)"', http.get(student).text)[1]
        assert (
            http.post(student, data={"mark": mark, "attempt": attempt, "score": "50", "comment": "x"}).status_code
            == 303
        )
        print(f"The register's page after a decision: {seconds(lambda: http.get(page)):.2f} s")
        long = {"sheet": ("a.csv", "quantity,value\n" + "M1,5\n" * 100_000)}
        link = f"{server.address}my?key={keys[RecordBook.parse('220000')]}"
        print(f"A sheet of 100 000 rows is refused in {seconds(lambda: http.post(link, files=long)):.2f} s")


def main(count=300):
    with tempfile.TemporaryDirectory() as small, tempfile.TemporaryDirectory() as large:
        write_term(Path(small), count // 10)
        keys = write_term(Path(large), count)
        few, many = commands(small, count // 10), commands(large, count)
        print(f"Ten times the students cost {many / few:.1f} times as much")
        pages(Path(large), keys)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
