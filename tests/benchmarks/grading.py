"""`grade --json` on 1000 and 10 000 simulated sheets, a third of them with a slip, each in a file of its own.

With a folder that holds another release, 1000 sheets are graded by both at once, and their CPU times compared.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.students import foundation_beam as students


def write_class(folder, count, faulty=True):
    draw = random.Random(1)
    for index in range(count):
        number, habits, values = f"{20_000 + index}", students.any_habits(draw), None
        while faulty and index % 3 == 0 and not values:
            values = students.slipped(number, draw.choice(students.CAUSES), habits, draw)
        Path(folder, f"{number}.csv").write_text(students.long_csv(number, values or students.sheet(number, habits)))


def start(folder, tree="."):
    command = [sys.executable, "-m", "coursework", "grade", folder, "--json"]
    return subprocess.Popen(command, cwd=tree, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def grade(count):
    with tempfile.TemporaryDirectory() as folder:
        write_class(folder, count)
        began = time.perf_counter()
        megabytes = os.wait4(start(folder).pid, 0)[2].ru_maxrss / 1024
        seconds = time.perf_counter() - began
    print(f"{count} sheets: {seconds:.1f} s, {megabytes:.0f} MB", flush=True)
    return seconds


def compare(release, faulty, runs=3):
    with tempfile.TemporaryDirectory() as folder:
        write_class(folder, 1000, faulty)
        for _ in range(runs):
            children = [start(folder, tree) for tree in (release, ".")]
            old, new = (sum(os.wait4(child.pid, 0)[2][:2]) for child in children)
            print(f"{'a third' if faulty else 'none'} faulty: {new:.1f} s against {old:.1f} s, {new / old:.2f} times")


if __name__ == "__main__":
    if sys.argv[1:]:
        compare(sys.argv[1], faulty=True)
        compare(sys.argv[1], faulty=False)
    else:
        few = grade(1000)
        print(f"ten times as many cost {grade(10_000) / few:.1f} times as much")
