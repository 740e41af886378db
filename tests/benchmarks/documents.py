"""Warm reports, task sheets and a whole `assign` against another checkout's, by CPU time.

Run it as `python -m tests.benchmarks.documents FOLDER`.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import command_times, print_ratio

WORKER = """
import resource, sys, time
from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.jobs.handout.assign import Order, make
course = Course.load(language="ru")
for line in sys.stdin:
    name, number = line.split()
    start = time.process_time()
    assert make(Order(course, Student(RecordBook.parse(number)), name, None)).data.startswith(b"%PDF")
    print(time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, flush=True)
"""


def start(folder):
    settings = os.environ | {"PYTHONPATH": str(folder), "OPENBLAS_NUM_THREADS": "1"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", WORKER], cwd=folder, env=settings, text=True, **pipes)


def ask(worker, name, number):
    print(name, number, file=worker.stdin, flush=True)
    return tuple(map(float, worker.stdout.readline().split()))


if __name__ == "__main__":
    count = int(sys.argv[2]) if sys.argv[2:] else 100
    jobs = {"tasks/": [100 + 7 * i for i in range(count)], "reports/": ["345", "020", "118", "502", "777"]}
    with start(Path(sys.argv[1]).resolve()) as theirs, start(Path(__file__).parents[2]) as ours:
        for name, numbers in jobs.items():
            # They take turns, so that a slow spell of the machine falls on both alike. The first turn warms them up.
            _, *turns = [(ask(theirs, name, n), ask(ours, name, n)) for n in ["111", *numbers]]
            before, now = (sum(turn[side][0] for turn in turns) for side in (0, 1))
            print(f"{len(turns)} {name} {now:.2f} s against {before:.2f} s: {before / now:.2f} times as fast")
            print(f"  {turns[len(turns) // 5][1][1]:.0f} MB after a fifth of them, {turns[-1][1][1]:.0f} MB after all")
    with tempfile.TemporaryDirectory() as folder:
        roster = Path(folder, "roster.csv")
        roster.write_text("\n".join(["record_book", *map(str, jobs["tasks/"])]))
        arguments = ["assign", str(roster), "-o", "out", "--jobs", "1", "--lang", "ru"]
        print_ratio(f"assign for {count}", command_times(sys.argv[1], arguments, rounds=5))
