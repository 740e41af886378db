"""300 students open their page and hand in, with a 300 kB scan, within one minute: python -m tests.benchmarks.hand_in"""

import random
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx2

from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.jobs.authoring.init import init
from coursework.jobs.papers.report import answers_of
from tests.support.server import serving
from tests.support.term import links_for

STUDENTS, SECONDS = 300, 60


def main():
    with tempfile.TemporaryDirectory() as folder:
        init(Course.load(language="en"), Path(folder))
        course, chance = Course.load(folder), random.Random(1)
        numbers = [RecordBook.parse(str(220000 + 3 * n)) for n in range(STUDENTS)]
        keys = dict(zip(numbers, links_for(*numbers, course=folder), strict=True))
        typed = {s: {a.name: f"{a.value:.4g}" for a in answers_of(course, course.task(s))} for s in keys}
        moments = sorted(chance.uniform(0, SECONDS) for _ in keys)
        with serving(cwd=folder) as server, httpx2.Client(trust_env=False, timeout=60, follow_redirects=True) as http:

            def hand_in(student, moment):
                time.sleep(max(0, start + moment - time.monotonic()))
                link = server.address + keys[student][1:]
                http.get(link)
                before = time.monotonic()
                page = http.post(link, data=typed[student], files={"scans": ("scan.pdf", b"%PDF" + bytes(300_000))})
                return time.monotonic() - before, "Your receipt is" in page.text

            http.get(server.address)
            start = time.monotonic()
            with ThreadPoolExecutor(STUDENTS) as pool:
                times, received = zip(*pool.map(hand_in, keys, moments), strict=True)
    median, p95 = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    print(f"{sum(received)} receipts of {STUDENTS}; to the receipt's page: median {median:.2f} s, p95 {p95:.2f} s")


if __name__ == "__main__":
    main()
