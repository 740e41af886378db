"""Reports and task sheets by WeasyPrint and by the browser, and by another checkout if its folder is given.

Run it as `python -m tests.benchmarks.documents [FOLDER]`. Times are by the clock, since a browser is another process.
"""

import os
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

WORKER = """
import sys, time
from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.jobs.handout.assign import Order, make
course = Course.load(language="ru", pdf=sys.argv[1] or None)
for line in sys.stdin:
    name, number = line.split()
    start = time.perf_counter()
    assert make(Order(course, Student(RecordBook.parse(number)), name, None)).data.startswith(b"%PDF")
    print(time.perf_counter() - start, flush=True)
"""
JOBS = {"tasks/": [100 + 7 * i for i in range(20)], "reports/": ["345", "020", "118", "502", "777"]}


def start(folder, engine=""):
    settings = os.environ | {"PYTHONPATH": str(folder), "OPENBLAS_NUM_THREADS": "1"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", WORKER, engine], cwd=folder, env=settings, text=True, **pipes)


def seconds(worker, name, number):
    print(name, number, file=worker.stdin, flush=True)
    return float(worker.stdout.readline())


if __name__ == "__main__":
    with ExitStack() as stack:
        here = Path(__file__).parents[2]
        workers = {"WeasyPrint": start(here), "browser": start(here, "browser")}
        if sys.argv[1:]:
            workers["the other checkout"] = start(Path(sys.argv[1]).resolve())
        for worker in workers.values():
            stack.enter_context(worker)
        for name, numbers in JOBS.items():
            # They take turns, so that a slow spell of the machine falls on all alike. The first turn warms them up.
            turns = [{who: seconds(worker, name, n) for who, worker in workers.items()} for n in ["111", *numbers]]
            means = {who: sum(turn[who] for turn in turns[1:]) / len(numbers) for who in workers}
            for who, mean in means.items():
                print(f"{name} {who}: {mean:.2f} s each, {mean / means['WeasyPrint']:.2f} of WeasyPrint's time")
