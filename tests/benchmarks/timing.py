"""What the benchmarks share. They print figures and assert nothing: run them with `python -m tests.benchmarks.NAME`."""

import os
import resource
import time

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def seconds(job):
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def best_of(jobs, rounds):
    """Each job's least time. They take turns, so that a slow spell of the machine falls on all alike."""
    times = [[seconds(job) for job in jobs] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def peak_megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
