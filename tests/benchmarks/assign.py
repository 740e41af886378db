"""`assign` on one core and on two, and a worker's memory after 30 and after 300 task sheets."""

import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.benchmarks.timing import peak_megabytes, seconds

# isort: split
from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.jobs.handout.assign import Order, make


def assign(jobs, count, *flags):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "r.csv").write_text("record_book\n" + "\n".join(str(100 + 7 * i) for i in range(count)))
        command = [sys.executable, "-m", "coursework", "assign", "r.csv", "-o", "out", "--jobs", str(jobs), *flags]
        return seconds(lambda: subprocess.run(command, cwd=folder, capture_output=True, check=True))


if __name__ == "__main__":
    for count, *flags in ([120], [20, "--reports"]):
        one, two = assign(1, count, *flags), assign(2, count, *flags)
        # Cores that share a cache or a host do not double the work even for two separate programs.
        with ThreadPoolExecutor(2) as pool:
            side_by_side = max(run.result() for run in [pool.submit(assign, 1, count, *flags) for _ in range(2)])
        print(f"{count} students {flags}: {one:.0f} s on one core, {two:.0f} s on two, {one / two:.2f} times faster")
        print(f"  two separate one-core runs do {2 * one / side_by_side:.2f} times the work of one", flush=True)
    course = Course()
    for count in range(1, 301):
        make(Order(course, Student(RecordBook.parse(str(3 * count))), "tasks/", None))
        if count in (30, 300):
            print(f"a worker after {count} students: {peak_megabytes():.0f} MB")
