"""What the benchmarks share. They print figures and assert nothing: run them with `python -m tests.benchmarks.NAME`."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median, quantiles

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def seconds(job):
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def best_of(jobs, rounds):
    """Each job's least time. They take turns, so that a slow spell of the machine falls on all alike."""
    times = [[seconds(job) for job in jobs] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def command_times(other, arguments, rounds):
    """The CPU times of a whole command in the checkout `other` and in ours, a pair for each round.

    They take turns, each in a new folder. A first round, which is not counted, compiles the bytecode of both.
    """
    with tempfile.TemporaryDirectory() as bytecode:
        settings = os.environ | {"PYTHONPYCACHEPREFIX": bytecode, "PYTHONDONTWRITEBYTECODE": ""}

        def spent(checkout):
            before = resource.getrusage(resource.RUSAGE_CHILDREN)
            with tempfile.TemporaryDirectory() as folder:
                command, own = [sys.executable, "-m", "coursework", *arguments], {"PYTHONPATH": str(checkout)}
                subprocess.run(command, cwd=folder, env=settings | own, capture_output=True, check=True)
            after = resource.getrusage(resource.RUSAGE_CHILDREN)
            return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

        return [(spent(Path(other).resolve()), spent(Path(__file__).parents[2])) for _ in range(rounds + 1)][1:]


def print_ratio(title, pairs):
    before, now = map(median, zip(*pairs, strict=True))
    low, middle, high = quantiles([theirs / ours for theirs, ours in pairs], method="inclusive")
    print(f"{title}: {now:.3f} s against {before:.3f} s, {middle:.2f} times as fast (quartiles {low:.2f}, {high:.2f})")


def peak_megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
